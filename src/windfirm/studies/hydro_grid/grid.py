"""One case's data, a schedule for it, and the paper's equations as they are printed."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.hydro_grid.plants import MW_PER_M3_PER_S_PER_M, Generator, Hydro

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Grid:
    """All that the operator knows. Each series has one value a step."""

    step_s: float
    demand_mw: Array
    wind_mw: Array
    """Wind power available."""
    inflow_m3_per_s: Array
    generators: list[Generator]
    hydro: Hydro

    @property
    def steps(self) -> int:
        """Length of the record."""
        return self.demand_mw.size

    @property
    def step_h(self) -> float:
        """The step in hours."""
        return self.step_s / 3600

    @property
    def years(self) -> float:
        """The part of a yearly fixed cost that falls on the record."""
        return self.steps * self.step_h / HOURS_PER_YEAR

    def each(self, setting: str) -> Array:
        """One setting of every generator, with null as zero."""
        return np.array([getattr(plant, setting) or 0.0 for plant in self.generators])


@dataclass(frozen=True)
class Schedule:
    """The operator's decisions. Volumes are those at each step's end."""

    thermal_mw: Array
    """By generator and step."""
    new_capacity_mw: Array
    """By generator."""
    wind_mw: Array
    """Wind power delivered."""
    outflow_m3_per_s: Array
    pumped_m3_per_s: Array
    spill_m3_per_s: Array
    upper_million_m3: Array
    lower_million_m3: Array
    unserved_mw: Array
    price_per_mwh: Array
    """What one more MWh of demand in each step would add to the least cost, $."""


def head_m(hydro: Hydro, upper_million_m3: Any) -> Any:
    """Equation 9."""
    return hydro.min_head_m + upper_million_m3 * hydro.head_m_per_million_m3


def turbine_mw(hydro: Hydro, outflow_m3_per_s: Any, head_m: Any) -> Any:
    """Equation 7."""
    return hydro.turbine_efficiency * MW_PER_M3_PER_S_PER_M * outflow_m3_per_s * head_m


def pump_mw(hydro: Hydro, pumped_m3_per_s: Any, head_m: Any) -> Any:
    """Equation 15."""
    return MW_PER_M3_PER_S_PER_M * pumped_m3_per_s * head_m / hydro.pump_efficiency


def net_hydro_mw(hydro: Hydro, schedule: Schedule, head_m: Any) -> Array:
    """What a schedule's turbines give at `head_m`, less what its pumps take."""
    given = turbine_mw(hydro, schedule.outflow_m3_per_s, head_m)
    return given - pump_mw(hydro, schedule.pumped_m3_per_s, head_m)


def surplus_mw(grid: Grid, schedule: Schedule) -> Array:
    """Supply less demand (equation 16), with the head that the schedule's volumes give."""
    hydro_mw = net_hydro_mw(grid.hydro, schedule, head_m(grid.hydro, schedule.upper_million_m3))
    return schedule.thermal_mw.sum(axis=0) + schedule.wind_mw + hydro_mw - grid.demand_mw


def generator_costs(grid: Grid, schedule: Schedule) -> Array:
    """Each generator's term of equation 1 over the record, $. Standing plant has no fixed cost."""
    fixed = grid.each("new_capacity_cost_per_mw_year") * schedule.new_capacity_mw * grid.years
    return fixed + grid.each("cost_per_mwh") * schedule.thermal_mw.sum(axis=1) * grid.step_h
