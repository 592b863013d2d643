"""How far the turbine is raised so that the storage's energy balances (Appendix A.2)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from windfirm.studies.hybrid_block.model import kernels
from windfirm.studies.hybrid_block.model.kernels import Limits, Plant, Recharge

Array = NDArray[np.float64]

_NO_TRACE = np.empty((4, 0))
_NO_RECHARGE = Recharge(0.0, 0.0, False)
_DIP_TOLERANCE = 0.05
"""The longest dip to fill is found to within this share of its length."""


def fill_dips(output_mw: Array, dip_steps: int) -> Array:
    """`output_mw` with each dip that is shorter than `dip_steps` raised to its lower rim."""
    from scipy.ndimage import grey_closing

    dip_steps = min(dip_steps, output_mw.size)
    padded = np.pad(output_mw, dip_steps)
    return grey_closing(padded, size=dip_steps)[dip_steps:-dip_steps]


@dataclass(frozen=True)
class Passes:
    """Passes of one block over one time series."""

    wind: Array
    seen: Array | None
    """The wind that the turbine answers, if it is late."""
    shape: Array
    plant: Plant

    @cached_property
    def _plain_gas_mw(self) -> Array:
        return self.trace(_NO_RECHARGE)[kernels.GAS]

    def _filled_mw(self, recharge: Recharge) -> Array | None:
        return fill_dips(self._plain_gas_mw, recharge.dip_steps) if recharge.dip_steps else None

    def trace(self, recharge: Recharge, limits: Limits | None = None) -> Array:
        """Every step of one pass that starts with full storage, in the rows of `kernels`."""
        trace = np.empty((4, self.wind.size))
        block = (self.wind, self.shape, self.plant, recharge)
        kernels.run(*block, 0.0, trace, self.seen, self._filled_mw(recharge), limits)
        return trace

    def balances(self, recharge: Recharge) -> bool:
        """Whether a second pass, from where the first ended, fills the storage or ends no lower."""
        block = (self.wind, self.shape, self.plant, recharge)
        control = (self.seen, self._filled_mw(recharge), None)
        first = kernels.run(*block, 0.0, _NO_TRACE, *control)
        return first == 0 or first >= kernels.run(*block, first, _NO_TRACE, *control)


def _shortest_dips(passes: Passes, enough: Recharge) -> Recharge:
    too_short = 1
    while enough.dip_steps > max(too_short + 1, (1 + _DIP_TOLERANCE) * too_short):
        middle = max(math.isqrt(too_short * enough.dip_steps), too_short + 1)
        if passes.balances(trial := enough._replace(dip_steps=middle)):
            enough = trial
        else:
            too_short = middle
    return enough


def _lowest_level(passes: Passes, too_low: Recharge, tolerance: float) -> Recharge:
    capacity_mw = passes.plant.capacity_mw
    enough = too_low._replace(level_mw=capacity_mw)
    while enough.level_mw - too_low.level_mw > tolerance * capacity_mw:
        middle = enough._replace(level_mw=(enough.level_mw + too_low.level_mw) / 2)
        if passes.balances(middle):
            enough = middle
        else:
            too_low = middle
    return enough


def plan_recharge(passes: Passes, rating_mw: float, rule: str, tolerance: float) -> Recharge | None:
    """The least recharging under `rule` that balances storage which charges at up to `rating_mw`.

    A level is found to within `tolerance` of the turbine's capacity. None means insufficient.
    """
    if rating_mw == 0:
        return _NO_RECHARGE
    for stay_on in (False, True):
        most = Recharge(rating_mw, passes.plant.capacity_mw, stay_on)
        if not passes.balances(most):
            continue
        if rule == "prompt":
            return most
        least = most._replace(level_mw=passes.plant.low_mw)
        if passes.balances(least):
            return least
        if rule == "dips_first":
            least = least._replace(dip_steps=passes.wind.size)
            if passes.balances(least):
                return _shortest_dips(passes, least)
        return _lowest_level(passes, least, tolerance)
    return None
