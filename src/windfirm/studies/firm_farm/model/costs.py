"""What a design costs a year, by part.

Sizes and flows may be in MW or in shares of nameplate, for one design or in arrays for several.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from windfirm.components import battery_life
from windfirm.components.battery import Battery
from windfirm.components.battery_life import Installed, Use
from windfirm.components.finance import HOURS_PER_YEAR, capital_recovery_factor
from windfirm.studies.firm_farm.parameters import Gas, Parameters

Means = Mapping[str, Any]
"""Each of `dispatch.TOTALS`, as a mean over the time series, and these in money an hour:

- `sales`: all output at the price of its step.
- `gas_sales`: the gas turbine's part of that.
- `imbalance`: what the settlement of deviations adds to `sales`.
- `forgone`: the most that the wind alone could earn through the grid connection, less what it
  does earn, directly or through the battery. If absent, it is curtailment and losses at one price.
"""

_TINY = 1e-100


class Cost(NamedTuple):
    """Money a year."""

    capital: float
    upkeep: float
    """Fixed and variable O&M, with the gas turbine's starts."""
    fuel: float
    """With the price of its CO2."""
    replacement: float
    energy_not_delivered: float
    """Curtailment and losses, less what the battery gains by shifting energy."""
    gas_credit: float = 0.0
    """What the gas turbine's output earns, as a negative cost."""
    imbalance: float = 0.0


def battery_loss_mw(battery: Battery, means: Means) -> float:
    """The mean power that charging and discharging turn into heat."""
    one_way = battery.one_way_efficiency
    return means["charged"] * (1 - one_way) + means["discharged"] * (1 / one_way - 1)


def drawn_mwh_per_year(battery: Battery, means: Means) -> float:
    """Energy that leaves the cells in a year."""
    return HOURS_PER_YEAR * means["discharged"] / battery.one_way_efficiency


def mean_charge(battery: Battery, usable_mwh: float, means: Means) -> float:
    """The cells' mean state of charge, from 0 to 1."""
    return battery.lowest_charge + battery.window * means["stored"] / (usable_mwh + _TINY)


def use_of(battery: Battery, energy_mwh: float, usable_mwh: float, means: Means) -> Use:
    """How hard a battery of `energy_mwh` when new is worked."""
    cycles = drawn_mwh_per_year(battery, means) / (energy_mwh + _TINY)
    return Use(cycles, mean_charge(battery, usable_mwh, means))


def sizing_age_years(parameters: Parameters) -> float:
    """The age at which a battery is simulated.

    A compliance rate must hold to the end of its life. Revenue is earned throughout, so without a
    rate the age is the mean of each year's middle, weighted as money is discounted.
    """
    life = parameters.battery.lifetime_years
    if parameters.has_target:
        return life
    ages = (np.arange(60) + 0.5) * life / 60
    return float(np.average(ages, weights=(1 + parameters.cost_of_capital) ** -ages))


def capacity_counted_on(parameters: Parameters, use: Use) -> float:
    """The share of the new capacity that is left at `sizing_age_years`."""
    battery = parameters.battery
    left = battery_life.capacity_left(battery, use, sizing_age_years(parameters))
    return np.maximum(left, battery.worn_out_capacity)


def bought_for(
    battery: Battery,
    power_mw: float,
    usable_mwh: float,
    means: Means,
    age_years: float | None = None,
) -> Installed:
    """The smallest battery that still does this work at the end of its life, or at `age_years`."""
    drawn, charge = drawn_mwh_per_year(battery, means), mean_charge(battery, usable_mwh, means)
    return battery_life.install(battery, power_mw, usable_mwh, drawn, charge, age_years)


def fuel_mmbtu_per_year(gas: Gas, means: Means) -> float:
    """The no-load share is burnt whenever the turbine runs or starts, and the rest with output."""
    full_load_mw = gas.no_load_fuel * means["running"] + (1 - gas.no_load_fuel) * means["gas"]
    return gas.heat_rate_mmbtu_per_mwh * HOURS_PER_YEAR * full_load_mw


def yearly_cost(
    parameters: Parameters,
    battery: Installed,
    gas_mw: float,
    means: Means,
    capacity_share: float | None = None,
) -> Cost:
    """The cost of a `battery` and of a gas turbine that ran at these `means`.

    `capacity_share` is that of `capacity_counted_on`; by default, that of the end of life.
    """
    gas, rate, cells = parameters.gas, parameters.cost_of_capital, parameters.battery
    spare_mwh, starts_mw, gas_sales = None, 0.0, 0.0
    if parameters.accounting == "current":
        share = battery.capacity_left if capacity_share is None else capacity_share
        spare_mwh = battery_life.oversize_mwh(cells, battery, share)
        starts_mw, gas_sales = means.get("starts", 0.0), means.get("gas_sales", 0.0)
    stored = battery_life.yearly_cost(cells, battery, rate, spare_mwh)
    gas_kw, recovery = 1000 * gas_mw, capital_recovery_factor(rate, gas.lifetime_years)
    running = means["gas"] * gas.variable_cost_per_mwh + starts_mw * gas.start_cost_per_mw
    fuel_price = gas.fuel_price_per_mmbtu + gas.co2_t_per_mmbtu * parameters.carbon_price_per_t
    forgone = means.get("forgone")
    if forgone is None:
        lost_mw = means["curtailed"] + battery_loss_mw(cells, means)
        forgone = lost_mw * parameters.energy_price_per_mwh
    return Cost(
        capital=stored.capital + gas_kw * gas.capital_cost_per_kw * recovery,
        upkeep=stored.upkeep + gas_kw * gas.fixed_cost_per_kw_year + HOURS_PER_YEAR * running,
        fuel=fuel_mmbtu_per_year(gas, means) * fuel_price,
        replacement=stored.replacement,
        energy_not_delivered=HOURS_PER_YEAR * forgone,
        gas_credit=0.0 - HOURS_PER_YEAR * gas_sales,
        imbalance=0.0 - HOURS_PER_YEAR * means.get("imbalance", 0.0),
    )
