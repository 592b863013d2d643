"""The nonlinear program, solved as a sequence of linear ones."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from windfirm.studies.hydro_grid.model.grid import (
    Array,
    Grid,
    Schedule,
    head_m,
    net_hydro_mw,
    spare_flow_m3_per_s,
    surplus_mw,
    turbine_mw,
)
from windfirm.studies.hydro_grid.model.linear_program import Program

RESIDUAL_MW = 1e-4
"""The most by which linearised hydropower may differ from the true one at the end."""
COST_TOLERANCE = 1e-8
"""A relative gain below this is none."""
MAX_PROGRAMS = 200


class Solution(NamedTuple):
    """The least-cost schedule, and the one that a fixed head leads to."""

    schedule: Schedule
    fixed_head: Schedule
    programs: int
    """Linear programs solved."""


def _linearisation_error_mw(grid: Grid, old: Schedule, new: Schedule) -> Array:
    """True less linearised hydropower: the product of the changes in flow and in head."""
    rise_m = head_m(grid.hydro, new.upper_million_m3) - head_m(grid.hydro, old.upper_million_m3)
    return net_hydro_mw(grid.hydro, new, rise_m) - net_hydro_mw(grid.hydro, old, rise_m)


def _reserve_error_mw(grid: Grid, old: Schedule, new: Schedule) -> Array:
    """What the dam's spare flow adds to that error, where the reserve is held as capacity."""
    if grid.reserve_mw is None:
        return np.zeros(grid.steps)
    rise_m = head_m(grid.hydro, new.upper_million_m3) - head_m(grid.hydro, old.upper_million_m3)
    more_flow = spare_flow_m3_per_s(grid, new) - spare_flow_m3_per_s(grid, old)
    return turbine_mw(grid.hydro, more_flow, rise_m)


def _without_spare_wind(grid: Grid, schedule: Schedule) -> Schedule:
    """Equation 16 allows more supply than demand. Wind that is not needed counts as curtailed."""
    spare_mw = np.clip(surplus_mw(grid, schedule), 0, schedule.wind_mw)
    spare_mw[spare_mw <= RESIDUAL_MW] = 0
    return replace(schedule, wind_mw=schedule.wind_mw - spare_mw)


def solve(grid: Grid, program: Program | None = None) -> Solution:
    """Minimise equation 1 of Benitez et al. (2007). Unmet demand is left in `unserved_mw`.

    Each program is linearised about the last one's schedule. The optimum is not at a vertex, so the
    schedules end by hopping round it; whenever one gains nothing, flows are held nearer to it.
    `program` is the grid's own, where the caller has one with a better start.
    """
    program = program or Program(grid)
    fixed_head, _ = program.solve()
    if grid.hydro.capacity_mw == 0:
        return Solution(_without_spare_wind(grid, fixed_head), fixed_head, 1)
    schedule, merit, reach = fixed_head, np.inf, np.inf
    for count in range(2, MAX_PROGRAMS + 1):
        old, old_merit = schedule, merit
        schedule, objective = program.solve(old, reach)
        error_mw = _linearisation_error_mw(grid, old, schedule)
        reserve_error_mw = _reserve_error_mw(grid, old, schedule)
        # What the schedule would cost if its errors were made good at the margin.
        worth = (
            schedule.price_per_mwh * error_mw + schedule.reserve_price_per_mwh * reserve_error_mw
        )
        merit = objective - float(worth.sum()) * grid.step_h
        gain, least = old_merit - merit, COST_TOLERANCE * max(objective, 1.0)
        if abs(gain) <= least and np.abs([error_mw, reserve_error_mw]).max() <= RESIDUAL_MW:
            return Solution(_without_spare_wind(grid, schedule), fixed_head, count)
        if gain <= least:
            moves = [
                schedule.outflow_m3_per_s - old.outflow_m3_per_s,
                schedule.pumped_m3_per_s - old.pumped_m3_per_s,
            ]
            reach = float(np.abs(moves).max()) / 4 or reach
    raise ArithmeticError(f"the head had not settled after {MAX_PROGRAMS} linear programs")
