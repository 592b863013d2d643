"""What a design costs a year, by part. Sizes and flows may be in MW or in shares of nameplate."""

from collections.abc import Mapping
from typing import NamedTuple

from windfirm.components import battery_life
from windfirm.components.battery import Battery
from windfirm.components.battery_life import Installed, Use
from windfirm.components.finance import HOURS_PER_YEAR, capital_recovery_factor
from windfirm.studies.firm_farm.parameters import Parameters

Means = Mapping[str, float]
"""Each of `dispatch.TOTALS`, as a mean over the record."""


class Cost(NamedTuple):
    """Money a year."""

    capital: float
    upkeep: float
    fuel: float
    replacement: float
    energy_not_delivered: float


def battery_loss_mw(battery: Battery, means: Means) -> float:
    """The mean power that charging and discharging turn into heat."""
    one_way = battery.one_way_efficiency
    return means["charged"] * (1 - one_way) + means["discharged"] * (1 / one_way - 1)


def drawn_mwh_per_year(battery: Battery, means: Means) -> float:
    """Energy that leaves the cells in a year."""
    return HOURS_PER_YEAR * means["discharged"] / battery.one_way_efficiency


def mean_charge(battery: Battery, usable_mwh: float, means: Means) -> float:
    """The cells' mean state of charge, from 0 to 1."""
    filled = means["stored"] / usable_mwh if usable_mwh > 0 else 0.0
    return battery.lowest_charge + battery.window * filled


def use_of(battery: Battery, energy_mwh: float, usable_mwh: float, means: Means) -> Use:
    """How hard a battery of `energy_mwh` when new is worked."""
    cycles = drawn_mwh_per_year(battery, means) / energy_mwh if energy_mwh > 0 else 0.0
    return Use(cycles, mean_charge(battery, usable_mwh, means))


def bought_for(battery: Battery, power_mw: float, usable_mwh: float, means: Means) -> Installed:
    """The smallest battery that still does this work at the end of its life."""
    drawn, charge = drawn_mwh_per_year(battery, means), mean_charge(battery, usable_mwh, means)
    return battery_life.install(battery, power_mw, usable_mwh, drawn, charge)


def yearly_cost(parameters: Parameters, battery: Installed, gas_mw: float, means: Means) -> Cost:
    """The cost of a `battery` and of a gas unit that ran at these `means`.

    The unit burns its no-load share whenever it runs or starts, and the rest in proportion to its
    output. Its electricity earns nothing here: it is made only to keep the promise.
    """
    gas, rate = parameters.gas, parameters.cost_of_capital
    stored = battery_life.yearly_cost(parameters.battery, battery, rate)
    gas_kw, gas_mwh = 1000 * gas_mw, HOURS_PER_YEAR * means["gas"]
    gas_capital = (
        gas_kw * gas.capital_cost_per_kw * capital_recovery_factor(rate, gas.lifetime_years)
    )
    gas_upkeep = gas_kw * gas.fixed_cost_per_kw_year + gas_mwh * gas.variable_cost_per_mwh
    idle_mwh = gas.no_load_fuel * HOURS_PER_YEAR * means["running"]
    fuel_mmbtu = gas.heat_rate_mmbtu_per_mwh * (idle_mwh + (1 - gas.no_load_fuel) * gas_mwh)
    lost_mwh = HOURS_PER_YEAR * (means["curtailed"] + battery_loss_mw(parameters.battery, means))
    return Cost(
        capital=stored.capital + gas_capital,
        upkeep=stored.upkeep + gas_upkeep,
        fuel=fuel_mmbtu * gas.fuel_price_per_mmbtu,
        replacement=stored.replacement,
        energy_not_delivered=lost_mwh * parameters.energy_price_per_mwh,
    )
