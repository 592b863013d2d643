"""A wind time series, and the coarser and shorter ones cut from it."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.studies.hybrid_block.parameters import Stretches

Array = NDArray[np.float64]

_EPOCH = np.datetime64("1970-01-01", "ns")
_STRETCH_STARTS = 2000
_STRETCH_LENGTHS = 33


@dataclass(frozen=True)
class WindRecord:
    """Wind power as a share of nameplate, at an even step."""

    share: Array
    step_s: float
    start: np.datetime64 = _EPOCH

    def __post_init__(self) -> None:
        object.__setattr__(self, "share", np.array(self.share, dtype=float))
        if self.share.ndim != 1 or self.share.size < 2:
            raise UserError("fast_wind: the block needs one series of at least two steps.")
        if missing := int(np.isnan(self.share).sum()):
            raise UserError(
                f"fast_wind: {missing} steps have no value, and the block needs an unbroken "
                "time series. Fill them with `gaps`, or choose a part with no gaps."
            )
        if self.share.min() < 0 or self.share.max() > 1 + 1e-9:
            raise UserError("fast_wind: power must lie between zero and the nameplate.")

    @classmethod
    def from_input(cls, fast_wind: xr.Dataset) -> Self:
        """The time series of an ingested `fast_wind`. Several series are summed into one farm."""
        power_mw = fast_wind["value"].sum("series", skipna=False)
        share = power_mw.to_numpy() / float(fast_wind["nameplate_mw"].sum())
        return cls(share, float(fast_wind.attrs["step_s"]), fast_wind["time"].to_numpy()[0])

    @property
    def hours(self) -> float:
        """Length of the time series."""
        return self.share.size * self.step_s / 3600

    @property
    def capacity_factor(self) -> float:
        """Mean power over nameplate."""
        return float(self.share.mean())

    def time_of(self, steps: NDArray[np.integer]) -> NDArray[np.datetime64]:
        """When each of the numbered `steps` starts."""
        return self.start + steps * np.timedelta64(round(self.step_s * 1e9), "ns")

    def part(self, first: int, size: int) -> Self:
        """`size` steps from step number `first`."""
        start = self.time_of(np.array([first]))[0]
        return replace(self, share=self.share[first : first + size], start=start)

    def delayed(self, delay_s: float) -> Array:
        """Each step's mean of the wind as it was `delay_s` earlier, taken as flat before step 0."""
        steps = np.arange(self.share.size)
        return np.interp(steps - delay_s / self.step_s, steps, self.share)

    def averaged(self, step_s: float) -> Self | None:
        """The means over a longer step; None if it is no multiple of this one, or too long."""
        factor = round(step_s / self.step_s)
        if not np.isclose(factor * self.step_s, step_s) or self.share.size < 2 * factor:
            return None
        whole = self.share[: self.share.size // factor * factor]
        return replace(self, share=whole.reshape(-1, factor).mean(axis=1), step_s=step_s)

    def stretch_near(self, capacity_factor: float, rule: Stretches) -> Self | None:
        """The unbroken stretch nearest to a capacity factor; None if the wind is too short."""
        total = np.concatenate([[0.0], np.cumsum(self.share)])
        stride = max(self.share.size // _STRETCH_STARTS, 1)
        candidates = []
        for days in np.linspace(rule.shortest_days, rule.longest_days, _STRETCH_LENGTHS):
            size = round(days * 86400 / self.step_s)
            if 2 <= size <= self.share.size:
                means = (total[size::stride] - total[:-size:stride]) / size
                best = int(np.abs(means - capacity_factor).argmin())
                candidates.append((abs(means[best] - capacity_factor), best * stride, size))
        return self.part(*min(candidates)[1:]) if candidates else None
