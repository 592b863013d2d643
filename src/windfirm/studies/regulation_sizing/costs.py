"""What batteries and gas stores cost: sections 5.2 and 6.3 of EPS (2014). All money is in $."""

import math
from typing import NamedTuple

from windfirm.components.finance import capital_recovery_factor
from windfirm.studies.regulation_sizing.parameters import Gas, Make, Money


class BatteryCost(NamedTuple):
    """The present value of each part of a battery's cost."""

    initial_cost: float
    replacement_cost: float
    loss_cost: float
    feathered_cost: float


class GasStore(NamedTuple):
    """What is bought to store gas."""

    modules: float
    sites: float
    cost: float


def initial_cost(make: Make, money: Money, converter_mw: float, size_mwh: float) -> float:
    """The cost to install a battery."""
    plant = make.converter_cost_per_mw * converter_mw + make.pack_cost_per_mwh * size_mwh
    return money.interconnection_cost + plant


def discounted_replacements(life_years: float, money: Money) -> float:
    """The present value of paying 1 for each later set of packs.

    Packs are replaced at multiples of their life in whole years, before the project ends. A life
    under one year is not rounded.
    """
    if life_years >= money.project_years:
        return 0.0
    interval_years = math.floor(life_years) or life_years
    count = math.ceil(money.project_years / interval_years) - 1
    rate = (1 + money.discount_rate) ** interval_years - 1
    return 1 / capital_recovery_factor(rate, count)


def battery_cost(
    make: Make,
    money: Money,
    converter_mw: float,
    size_mwh: float,
    life_years: float,
    charged_mwh_per_year: float,
    feathered_mwh_per_year: float = 0.0,
) -> BatteryCost:
    """A battery's cost over the project. Table 5 leaves out feathered energy."""
    annuity = 1 / capital_recovery_factor(money.discount_rate, money.project_years)
    packs = discounted_replacements(life_years, money)
    lost_mwh = charged_mwh_per_year * (1 - make.round_trip_efficiency)
    return BatteryCost(
        initial_cost(make, money, converter_mw, size_mwh),
        packs * make.replacement_cost_per_mwh * size_mwh,
        annuity * money.loss_price_per_mwh * lost_mwh,
        annuity * money.feathered_price_per_mwh * feathered_mwh_per_year,
    )


def gas_store(gas: Gas, size_mwh: float) -> GasStore:
    """The modules and sites that hold `size_mwh`, and their cost. NaN gives NaN."""
    if math.isnan(size_mwh):
        return GasStore(math.nan, math.nan, math.nan)
    modules = math.ceil(size_mwh / gas.module_mwh - 1e-9)
    sites = math.ceil(modules / gas.modules_per_site)
    cost = gas.fixed_cost * (modules > 0) + gas.site_cost * sites + gas.module_cost * modules
    return GasStore(modules, sites, cost)
