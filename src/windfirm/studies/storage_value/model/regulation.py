"""Frequency regulation (Hittinger 2012, section 3.8.2.1)."""

import math

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from windfirm.components.compiled import kernel
from windfirm.errors import UserError
from windfirm.studies.storage_value.model.service import Array, FixedProfile, unbroken
from windfirm.studies.storage_value.parameters import Parameters

_NEWTON_STEPS = 100
_NOISE_MW = 1e-10


@kernel
def follow_causally(
    asked_mw: Array, lengths: NDArray[np.int64], interval_steps: float, one_way: float
) -> Array:
    """The storage's power, MW, when each interval's zero point uses nothing of that interval.

    The zero point is the steady power that would bring the storage back to its first charge in
    `interval_steps`, if the signal were silent. `lengths` has the steps of each interval that the
    record holds, and `one_way` is the efficiency of charging and of discharging
    (Hittinger 2012, equation 3.5).
    """
    power_mw = np.empty(asked_mw.size)
    step, drawn = 0, 0.0
    for length in lengths:
        zero_mw = (drawn / one_way if drawn > 0 else drawn * one_way) / interval_steps
        for _ in range(length):
            power = asked_mw[step] - zero_mw
            drawn += power / one_way if power > 0 else power * one_way
            power_mw[step] = power
            step += 1
    return power_mw


class Regulation(FixedProfile):
    """Follow a signal about a zero point that is bought in each interval to keep the charge."""

    def __init__(self, signal: xr.Dataset, parameters: Parameters) -> None:
        settings, step_s = parameters.regulation, float(signal.attrs["step_s"])
        self.asked_mw = unbroken(signal, "regulation_signal") * settings.service_mw / 2
        super().__init__(parameters, self.asked_mw.size, step_s, settings.energy_price_per_mwh)
        self._starts = np.zeros(1, dtype=int)
        if settings.interval_s is not None:
            if settings.interval_s < 2 * step_s:
                raise UserError(
                    f"storage_value.regulation.interval_s: {settings.interval_s:g} s holds fewer "
                    f"than two of the signal's {step_s:g} s steps, so the zero point would cancel "
                    "the signal. Lengthen the interval, or give a finer signal."
                )
            stamps_ms = signal["time"].to_numpy().astype("datetime64[ms]").astype(np.int64)
            interval = stamps_ms // round(1000 * settings.interval_s)
            self._starts = np.flatnonzero(np.diff(interval, prepend=interval[0] - 1))
        self._lengths = np.diff(self._starts, append=self.asked_mw.size)

    def profile(self, efficiency: float) -> Array:
        """The signal less each interval's zero point, MW, at a round-trip `efficiency`."""
        settings = self.parameters.regulation
        if settings.zero_point == "causal" and settings.interval_s:
            steps = settings.interval_s / self.step_s
            return follow_causally(self.asked_mw, self._lengths, steps, math.sqrt(efficiency))
        return self._follow_with_foresight(efficiency)

    def _follow_with_foresight(self, efficiency: float) -> Array:
        """Each zero point leaves the storage unchanged over its own interval.

        What an interval draws from the storage falls with its zero point, piecewise linear and
        convex, so Newton's method ends on the exact root.
        """
        power_mw = self.asked_mw
        for _ in range(_NEWTON_STEPS):
            weight = np.where(power_mw > 0, 1 / efficiency, 1.0)
            drawn = np.add.reduceat(weight * power_mw, self._starts)
            shift_mw = drawn / np.add.reduceat(weight, self._starts)
            if np.abs(shift_mw).max() < _NOISE_MW * self.parameters.regulation.service_mw:
                return np.where(np.abs(power_mw) > _NOISE_MW, power_mw, 0.0)
            power_mw = power_mw - np.repeat(shift_mw, self._lengths)
        raise RuntimeError("the zero points did not converge")
