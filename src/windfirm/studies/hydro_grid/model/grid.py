"""One case's data, a schedule for it, and the equations of Benitez et al. (2007)."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.hydro_grid.parameters.plants import (
    MW_PER_M3_PER_S_PER_M,
    BatterySize,
    Generator,
    Hydro,
)

Array = NDArray[np.float64]

RESERVE_H = 1.0
"""A battery or a dam holds reserve only as far as it could give it for this long, or for a step."""


@dataclass(frozen=True)
class Store:
    """A battery as the program sees it: at the end of its life, and priced by the year."""

    size: BatterySize
    one_way_efficiency: float
    usable_share: float
    """Energy that can be moved, over the capacity when new."""
    max_c_rate: float
    cost_per_mw_year: float
    cost_per_mwh_year: float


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
    carbon_price_per_t: float = 0.0
    reserve_mw: Array | None = None
    """Capacity to keep spare, beyond demand."""
    store: Store | None = None

    @property
    def steps(self) -> int:
        """Length of the time series."""
        return self.demand_mw.size

    @property
    def step_h(self) -> float:
        """The step in hours."""
        return self.step_s / 3600

    @property
    def years(self) -> float:
        """The part of a yearly fixed cost that falls on the time series."""
        return self.steps * self.step_h / HOURS_PER_YEAR

    @property
    def reserve_h(self) -> float:
        """How long reserve must last."""
        return max(RESERVE_H, self.step_h)

    @property
    def running_cost_per_mwh(self) -> Array:
        """Each generator's fuel, operation and carbon."""
        return self.each("cost_per_mwh") + self.carbon_price_per_t * self.each("co2_t_per_mwh")

    def each(self, setting: str) -> Array:
        """One setting of every generator, with null as zero."""
        return np.array([getattr(plant, setting) or 0.0 for plant in self.generators])


@dataclass(frozen=True)
class Storing:
    """A battery's size and work. With no battery, all are zero."""

    power_mw: float = 0.0
    energy_mwh: float = 0.0
    """Capacity when new."""
    output_mw: Array | float = 0.0
    """Positive is discharge."""
    stored_mwh: Array | float = 0.0
    """Energy above the bottom of the usable window, at each step's end."""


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
    """What one more MWh of demand in each step would add to the least cost."""
    reserve_price_per_mwh: Array | float = 0.0
    """The part of that price which is for capacity, where the reserve is held as such."""
    battery: Storing = field(default_factory=Storing)


def head_m(hydro: Hydro, upper_million_m3: Any) -> Any:
    """The head, m, at an upper volume in million m3: Benitez et al. (2007), equation 9."""
    return hydro.min_head_m + upper_million_m3 * hydro.head_m_per_million_m3


def turbine_mw(hydro: Hydro, outflow_m3_per_s: Any, head_m: Any) -> Any:
    """Power, MW, from a flow in m3/s at a head in m: Benitez et al. (2007), equation 7."""
    return hydro.turbine_efficiency * MW_PER_M3_PER_S_PER_M * outflow_m3_per_s * head_m


def pump_mw(hydro: Hydro, pumped_m3_per_s: Any, head_m: Any) -> Any:
    """Power, MW, to lift a flow in m3/s by a head in m: Benitez et al. (2007), equation 15."""
    return MW_PER_M3_PER_S_PER_M * pumped_m3_per_s * head_m / hydro.pump_efficiency


def net_hydro_mw(hydro: Hydro, schedule: Schedule, head_m: Any) -> Array:
    """What a schedule's turbines give at `head_m`, less what its pumps take."""
    given = turbine_mw(hydro, schedule.outflow_m3_per_s, head_m)
    return given - pump_mw(hydro, schedule.pumped_m3_per_s, head_m)


def surplus_mw(grid: Grid, schedule: Schedule) -> Array:
    """Supply less demand, MW, at the true head: Benitez et al. (2007), equation 16."""
    hydro_mw = net_hydro_mw(grid.hydro, schedule, head_m(grid.hydro, schedule.upper_million_m3))
    supply_mw = schedule.thermal_mw.sum(axis=0) + schedule.wind_mw + hydro_mw
    return supply_mw + schedule.battery.output_mw - grid.demand_mw


def spare_flow_m3_per_s(grid: Grid, schedule: Schedule) -> Array:
    """The flow that the turbines could add at each step, and the reservoir keep up as reserve."""
    lasting = schedule.upper_million_m3 * 1e6 / (3600 * grid.reserve_h)
    return np.minimum(grid.hydro.max_outflow_m3_per_s - schedule.outflow_m3_per_s, lasting)


def spare_mw(grid: Grid, schedule: Schedule) -> Array:
    """What all plants, the wind and storage could give at each step beyond demand."""
    plants_mw = (grid.each("capacity_mw") + schedule.new_capacity_mw).sum()
    idle_mw = plants_mw - schedule.thermal_mw.sum(axis=0) + grid.wind_mw - schedule.wind_mw
    head = head_m(grid.hydro, schedule.upper_million_m3)
    idle_mw += turbine_mw(grid.hydro, spare_flow_m3_per_s(grid, schedule), head)
    if grid.store is not None:
        battery = schedule.battery
        lasting_mw = battery.stored_mwh * grid.store.one_way_efficiency / grid.reserve_h
        idle_mw += np.minimum(battery.power_mw - battery.output_mw, lasting_mw)
    return surplus_mw(grid, schedule) + idle_mw


def shortfall_mw(grid: Grid, schedule: Schedule) -> float:
    """The most by which a schedule misses demand or its reserve, at the true head."""
    margin_mw = surplus_mw(grid, schedule)
    if grid.reserve_mw is not None:
        margin_mw = np.minimum(margin_mw, spare_mw(grid, schedule) - grid.reserve_mw)
    return max(-float(margin_mw.min()), 0.0)


def generator_costs(grid: Grid, schedule: Schedule) -> Array:
    """Each generator's cost over all steps: Benitez et al. (2007), equation 1.

    Existing plant has no fixed cost.
    """
    fixed = grid.each("new_capacity_cost_per_mw_year") * schedule.new_capacity_mw * grid.years
    return fixed + grid.each("cost_per_mwh") * schedule.thermal_mw.sum(axis=1) * grid.step_h


def carbon_cost(grid: Grid, schedule: Schedule) -> float:
    """The charge over all steps on the CO2 of Benitez et al. (2007), equation 17."""
    co2_t = grid.each("co2_t_per_mwh") @ schedule.thermal_mw.sum(axis=1) * grid.step_h
    return grid.carbon_price_per_t * float(co2_t)


def battery_cost(grid: Grid, schedule: Schedule) -> float:
    """The battery's capital cost, O&M and replacement over all steps."""
    if grid.store is None:
        return 0.0
    power = grid.store.cost_per_mw_year * schedule.battery.power_mw
    return (power + grid.store.cost_per_mwh_year * schedule.battery.energy_mwh) * grid.years


def system_cost(grid: Grid, schedule: Schedule) -> float:
    """All that the program minimises over all steps: everything but the capacity given."""
    plants = float(generator_costs(grid, schedule).sum())
    return plants + carbon_cost(grid, schedule) + battery_cost(grid, schedule)
