"""The cheapest converter for a battery of one size and correction factor."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.studies.regulation_sizing.model import kernels
from windfirm.studies.regulation_sizing.model.control import Controller, Tally
from windfirm.studies.regulation_sizing.model.costs import (
    BatteryCost,
    battery_cost,
    feathered_cost,
    service_years,
    upkeep_cost,
)
from windfirm.studies.regulation_sizing.model.cycles import (
    count_by_depth,
    depth_classes,
    life_years,
    rated_cycles,
)
from windfirm.studies.regulation_sizing.parameters import Make, Parameters

Array = NDArray[np.float64]

DUTY = (
    "shortfalls_per_year",
    "most_shortfalls_in_a_year",
    "shortfall_mwh_per_year",
    "feathered_mwh_per_year",
)
"""How a design holds its schedules."""
PRICED = (
    *(f"design_{name}" for name in DUTY),
    "converter_mw",
    "life_years",
    *BatteryCost._fields,
    "upkeep_cost",
    "lifetime_cost",
)
"""What is known of a design that keeps the limit on shortfalls."""


class Trial(NamedTuple):
    """One size and factor."""

    duty: Array
    """`DUTY` of its cheapest design, or with the largest converter if it has none."""
    priced: Array
    """`PRICED` by make, each with its cheapest converter. NaN where none keeps the limit."""


def allowed_shortfalls(controller: Controller, per_year: float) -> int:
    """The most schedules that may be missed in the whole record."""
    return math.floor((per_year + 1e-9) * controller.simulated_years)


class Designer:
    """Tries converters of `ratings_mw`, which rise, on one farm's hourly schedules."""

    def __init__(self, controller: Controller, parameters: Parameters, ratings_mw: Array) -> None:
        self.controller, self.parameters, self.ratings_mw = controller, parameters, ratings_mw
        self.years = controller.simulated_years
        self.allowed = allowed_shortfalls(controller, parameters.shortfalls_per_year)
        self.makes = list(parameters.offered.values())
        depths = depth_classes(parameters.battery.depth_bin)
        self.rated = [rated_cycles(make, depths) for make in self.makes]

    def trial(self, size_mwh: float, factor: float) -> Trial:
        """Each make's cheapest design, simulated within its converter's rating."""

        @cache
        def tally(place: int) -> Tally:
            return self.controller.tally(size_mwh, factor, self.ratings_mw[place])

        best = np.full((len(self.makes), len(PRICED)), np.nan)
        for place in self._candidates(tally):
            priced = self._priced(size_mwh, factor, self.ratings_mw[place], tally(place))
            cheaper = np.isnan(best[:, -1]) | (priced[:, -1] < best[:, -1])
            best[cheaper] = priced[cheaper]
        if np.isnan(best).all():
            return Trial(self._duty(tally(self.ratings_mw.size - 1)), best)
        return Trial(best[np.nanargmin(best[:, -1]), : len(DUTY)], best)

    def _candidates(self, tally: Callable[[int], Tally]) -> Iterator[int]:
        """The least rating that keeps the limit, and each larger one that saved wind may repay."""
        largest = self.ratings_mw.size - 1
        if tally(largest).shortfalls > self.allowed:
            return
        least = self._first_guess(tally(largest))
        while tally(least).shortfalls > self.allowed:
            least += 1
        while least > 0 and tally(least - 1).shortfalls <= self.allowed:
            least -= 1
        yield least
        saved_mwh = tally(least).feathered_mwh.sum() - tally(largest).feathered_mwh.sum()
        most_saved = feathered_cost(self.parameters.money, saved_mwh / self.years)
        price_per_mw = min(make.converter_cost_per_mw for make in self.makes)
        for place in range(least + 1, largest + 1):
            if price_per_mw * (self.ratings_mw[place] - self.ratings_mw[least]) >= most_saved:
                return
            if tally(place).shortfalls <= self.allowed:
                yield place

    def _first_guess(self, run: Tally) -> int:
        """The rating that would just keep the limit, if it changed none of this run's schedules."""
        asked_mw = run.schedule_mw - self.controller.envelopes[:, kernels.LEAST]
        held_mw = asked_mw[self.controller.whole & ~run.missed]
        spare = self.allowed - run.shortfalls
        if spare >= held_mw.size:
            return 0
        needed_mw = -np.partition(-held_mw, spare)[spare]
        return int(np.searchsorted(self.ratings_mw[:-1], needed_mw))

    def _duty(self, run: Tally) -> Array:
        return np.array(
            [
                run.shortfalls / self.years,
                self.controller.by_year(run.missed).max(),
                run.shortfall_mwh.sum() / self.years,
                run.feathered_mwh.sum() / self.years,
            ]
        )

    def _priced(self, size_mwh: float, factor: float, converter_mw: float, tally: Tally) -> Array:
        """`PRICED` by make. NaN for one whose packs cannot give this power."""
        battery, money = self.parameters.battery, self.parameters.money
        run = replace(self.controller, limit_mw=converter_mw).operate(size_mwh, factor)
        counts = count_by_depth(
            self.controller.farm, run.moved_mwh, size_mwh, battery.counting, battery.depth_bin
        ).sum(axis=0)
        charged = run.charged_mwh.sum() / self.years
        feathered = run.feathered_mwh.sum() / self.years
        duty = self._duty(tally)
        priced = np.full((len(self.makes), len(PRICED)), np.nan)
        for row, make, curve in zip(priced, self.makes, self.rated, strict=True):
            if _can_give(make, converter_mw, size_mwh):
                life = service_years(make, float(life_years(counts, curve, self.years)))
                cost = battery_cost(make, money, converter_mw, size_mwh, life, charged, feathered)
                upkeep = upkeep_cost(make, money, converter_mw, size_mwh)
                row[:] = *duty, converter_mw, life, *cost, upkeep, sum(cost) + upkeep
        return priced


def _can_give(make: Make, converter_mw: float, size_mwh: float) -> bool:
    return make.most_mw_per_mwh is None or converter_mw <= make.most_mw_per_mwh * size_mwh + 1e-9
