"""A battery's degradation, which follows from its schedule and in turn limits it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from windfirm.components.battery import Battery
from windfirm.components.battery_life import Installed, Use, capacity_left, life_years, yearly_cost
from windfirm.studies.hydro_grid.model.grid import Grid, Schedule, Store
from windfirm.studies.hydro_grid.model.linear_program import Program
from windfirm.studies.hydro_grid.model.solver import Solution, solve
from windfirm.studies.hydro_grid.parameters.plants import BatterySize

FADE_TOLERANCE = 0.002
"""The degradation that a schedule is given and that it causes agree to this share of capacity."""
LIFE_TOLERANCE = 0.01
"""And the cells' lives, to this share of the life."""
_FREE_ROUNDS = 4


class Wear(NamedTuple):
    """What a battery's work does to its cells."""

    life_years: float
    capacity_left: float
    """Share of the new capacity, at the end of that life."""


def wear_at(battery: Battery, cycles_per_year: float) -> Wear:
    """The wear of cells that give `cycles_per_year` times their new capacity, resting half full."""
    use = Use(cycles_per_year)
    life = life_years(battery, use)
    return Wear(life, capacity_left(battery, use, life))


def store_of(battery: Battery, size: BatterySize, wear: Wear, cost_of_capital: float) -> Store:
    """The battery at the end of its life. `cost_of_capital` is a fraction a year."""

    def yearly(power_mw: float, energy_mwh: float) -> float:
        return sum(yearly_cost(battery, Installed(power_mw, energy_mwh, *wear), cost_of_capital))

    return Store(
        size=size,
        one_way_efficiency=battery.one_way_efficiency,
        usable_share=battery.window * wear.capacity_left,
        max_c_rate=battery.max_c_rate,
        cost_per_mw_year=yearly(1, 0),
        cost_per_mwh_year=yearly(0, 1),
    )


def cycles_per_year(grid: Grid, schedule: Schedule) -> float:
    """Energy that a year draws from the cells, over their capacity when new."""
    if grid.store is None or schedule.battery.energy_mwh < 1e-9:
        return 0.0
    given_mwh = float(np.sum(np.maximum(schedule.battery.output_mw, 0))) * grid.step_h
    return given_mwh / grid.store.one_way_efficiency / grid.years / schedule.battery.energy_mwh


def solve_aged(grid: Grid, battery: Battery, cost_of_capital: float) -> tuple[Grid, Solution, Wear]:
    """Solve again and again, until the battery has the wear that its own schedule causes.

    The first round has only calendar ageing. If the rounds hop between two schedules, the harder
    wear is kept, so that the battery is never given more than it would have.
    """
    if grid.store is None:
        return grid, solve(grid), Wear(np.nan, np.nan)
    size, program, programs, rounds, wear = grid.store.size, None, 0, 0, wear_at(battery, 0.0)
    while True:
        grid = replace(grid, store=store_of(battery, size, wear, cost_of_capital))
        program = Program(grid, after=program)
        solution = solve(grid, program)
        programs, rounds = programs + solution.programs, rounds + 1
        caused = wear_at(battery, cycles_per_year(grid, solution.schedule))
        # In tolerances, how much harder the schedule wears the cells than it was given.
        excess = np.array(
            [
                (wear.capacity_left - caused.capacity_left) / FADE_TOLERANCE,
                (1 - caused.life_years / wear.life_years) / LIFE_TOLERANCE,
            ]
        )
        if (excess if rounds > _FREE_ROUNDS else np.abs(excess)).max() <= 1:
            return grid, solution._replace(programs=programs), wear
        wear = caused
