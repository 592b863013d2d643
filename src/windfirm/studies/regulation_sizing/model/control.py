"""Schedules, and the storage that holds a farm to them: sections 4.2 and 6.1 of EPS (2014)."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.regulation_sizing.model import kernels
from windfirm.studies.regulation_sizing.model.wind import GAS_HOURS, WindFarm
from windfirm.studies.regulation_sizing.parameters import Parameters

Array = NDArray[np.float64]


def _earlier(by_hour: Array, hours: int) -> Array:
    return np.concatenate([np.full(hours, np.nan), by_hour])[: by_hour.size]


def expected_wind_mw(wind_mw: Array, method: str, parameters: Parameters) -> Array:
    """The wind that a schedule beginning at each hour expects, from `wind_mw` by hour and step.

    `method` is a key of `METHODS` (section 6.1). The previous day is the six hours that ended 24
    hours earlier, as in Table 6. Where its history is missing, the previous day gives way to the
    last six hours, those to the last minutes, and those to the hour's own first step.
    """
    if method == "recent":
        steps = wind_mw.shape[1]
        window = parameters.recent_min / 60 * steps
        # The oldest step of the window may lie only partly within it.
        weights = np.minimum(window - np.arange(np.ceil(window - 1e-9)), 1)[::-1]
        guess = _earlier(wind_mw[:, -weights.size :] @ (weights / weights.sum()), 1)
        return np.where(np.isnan(guess), wind_mw[:, 0], guess)
    lags = {
        "six_hours": dict.fromkeys(range(1, GAS_HOURS + 1), 1 / GAS_HOURS),
        "previous_day": dict.fromkeys(range(25, 25 + GAS_HOURS), 1 / GAS_HOURS),
        "weighted": dict(enumerate(parameters.gas.hour_weights, start=1)),
    }[method]
    means = wind_mw.mean(axis=1)
    guess = np.sum([weight * _earlier(means, lag) for lag, weight in lags.items()], axis=0)
    simpler = "six_hours" if method == "previous_day" else "recent"
    return np.where(np.isnan(guess), expected_wind_mw(wind_mw, simpler, parameters), guess)


@dataclass(frozen=True)
class Operation:
    """One run of storage. Each array is by period, and zero in a period with a gap."""

    schedule_mw: Array
    stored_mwh: Array
    """At the period's start."""
    feathered_mwh: Array
    shortfall_mwh: Array
    charged_mwh: Array
    discharged_mwh: Array
    moved_mwh: Array
    """Into storage, by period and step."""

    @property
    def shortfalls(self) -> NDArray[np.bool_]:
        """Whether each schedule was missed."""
        return self.shortfall_mwh > kernels.ROUNDING_MWH


class Tally(NamedTuple):
    """What a search needs to know of one run. Each array is by period."""

    shortfalls: int
    schedule_mw: Array
    feathered_mwh: Array
    shortfall_mwh: Array

    @property
    def missed(self) -> NDArray[np.bool_]:
        """Whether each schedule was missed."""
        return self.shortfall_mwh > kernels.ROUNDING_MWH


@dataclass(frozen=True)
class Controller:
    """A farm's schedules, ready to be held with storage of any size."""

    farm: WindFarm
    period_h: int
    expected_mw: Array
    """By period. NaN for one with a gap."""
    slope_h: float
    limit_mw: float
    intercept_mwh: float | None = None
    """None is the farm's, which is the battery's."""
    corrects_when_full: bool = True
    """See `Parameters.full_storage`."""

    @classmethod
    def battery(cls, farm: WindFarm, parameters: Parameters) -> Self:
        """Hourly schedules, held within the converter's rating."""
        expected_mw = cls._expected(farm, 1, "recent", parameters)
        slope_h, corrects = parameters.battery.slope_h, parameters.full_storage == "corrected"
        return cls(farm, 1, expected_mw, slope_h, farm.converter_mw, None, corrects)

    @classmethod
    def gas(cls, farm: WindFarm, parameters: Parameters, method: str = "recent") -> Self:
        """Six-hour schedules, held with no limit on power."""
        expected_mw = cls._expected(farm, GAS_HOURS, method, parameters)
        slope_h, corrects = parameters.gas.slope_h, parameters.full_storage == "corrected"
        return cls(farm, GAS_HOURS, expected_mw, slope_h, np.inf, farm.gas_intercept_mwh, corrects)

    @staticmethod
    def _expected(farm: WindFarm, hours: int, method: str, parameters: Parameters) -> Array:
        broken = np.isnan(farm.periods(hours)).any(axis=1)
        guess = expected_wind_mw(farm.wind_mw, method, parameters)[::hours][: broken.size]
        return np.where(broken, np.nan, guess)

    @property
    def whole(self) -> NDArray[np.bool_]:
        """Whether each period is free of gaps, and so is simulated."""
        return ~np.isnan(self.expected_mw)

    @cached_property
    def envelopes(self) -> Array:
        """The bounds of each period's wind: see `kernels.outline_periods`."""
        wind_mw = self.farm.periods(self.period_h)
        envelopes = np.empty((len(wind_mw), 5))
        kernels.outline_periods(wind_mw, self.farm.step_h, envelopes)
        return envelopes

    @property
    def simulated_years(self) -> float:
        """The time that is simulated."""
        return float(self.whole.sum()) * self.period_h / HOURS_PER_YEAR

    def by_year(self, values: NDArray[np.float64] | NDArray[np.bool_]) -> Array:
        """Sum values by period over each year of the record."""
        year = self.farm.year_index(np.arange(values.size) * self.period_h)
        return np.bincount(year, values, len(self.farm.years)).astype(float)

    def desired_mwh(self, wind_mw: Array, size_mwh: float) -> Array:
        """The target energy, MWh, at each power: the red line of Figures 1, 2 and 5."""
        intercept = self.farm.intercept_mwh if self.intercept_mwh is None else self.intercept_mwh
        line_mwh = intercept + self.slope_h * wind_mw
        return np.minimum(line_mwh, size_mwh) if self.corrects_when_full else line_mwh

    def _first_stored_mwh(self, desired_mwh: Array, size_mwh: float) -> float:
        return float(min(desired_mwh[self.whole.argmax()], size_mwh))

    def _uncorrected_from_mwh(self, size_mwh: float) -> float:
        return np.inf if self.corrects_when_full else float(size_mwh - kernels.ROUNDING_MWH)

    def tally(
        self,
        size_mwh: float,
        factor: float,
        limit_mw: float | None = None,
        most_shortfalls: float = np.inf,
    ) -> Tally:
        """The shortfalls of `operate`, found faster. It gives up once past `most_shortfalls`."""
        desired_mwh = self.desired_mwh(self.expected_mw, size_mwh)
        totals = np.zeros((kernels.SHORTFALL + 1, desired_mwh.size))
        shortfalls = kernels.tally_schedules(
            self.farm.periods(self.period_h),
            self.envelopes,
            self.expected_mw,
            desired_mwh,
            self.farm.step_h,
            float(size_mwh),
            float(self.limit_mw if limit_mw is None else limit_mw),
            float(factor),
            self._first_stored_mwh(desired_mwh, size_mwh),
            float(most_shortfalls),
            totals,
            self._uncorrected_from_mwh(size_mwh),
        )
        schedule_mw, feathered_mwh = totals[kernels.SCHEDULE], totals[kernels.FEATHERED]
        return Tally(shortfalls, schedule_mw, feathered_mwh, totals[kernels.SHORTFALL])

    def operate(self, size_mwh: float, factor: float, stored_mwh: float | None = None) -> Operation:
        """Hold every schedule with storage that begins at its target, or at `stored_mwh`.

        EPS (2014), Equation 1: schedule, MW = expected + (stored - desired) × factor ÷ period, at
        least zero, with energies in MWh and the period in hours. The factor has no unit.
        """
        wind_mw = self.farm.periods(self.period_h)
        desired_mwh = self.desired_mwh(self.expected_mw, size_mwh)
        if stored_mwh is None:
            stored_mwh = self._first_stored_mwh(desired_mwh, size_mwh)
        totals, moved_mwh = np.zeros((6, len(wind_mw))), np.zeros(wind_mw.shape)
        kernels.hold_schedules(
            wind_mw,
            self.expected_mw,
            desired_mwh,
            self.farm.step_h,
            float(size_mwh),
            float(self.limit_mw),
            float(factor),
            float(stored_mwh),
            totals,
            moved_mwh,
            self._uncorrected_from_mwh(size_mwh),
        )
        return Operation(
            schedule_mw=totals[kernels.SCHEDULE],
            stored_mwh=totals[kernels.STORED],
            feathered_mwh=totals[kernels.FEATHERED],
            shortfall_mwh=totals[kernels.SHORTFALL],
            charged_mwh=totals[kernels.CHARGED],
            discharged_mwh=totals[kernels.DISCHARGED],
            moved_mwh=moved_mwh,
        )
