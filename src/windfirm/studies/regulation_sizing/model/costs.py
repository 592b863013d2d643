"""What batteries and gas storage cost, in the run's money: sections 5.2 and 6.3 of EPS (2014)."""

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


def installed_mwh(make: Make, converter_mw: float, size_mwh: float) -> float:
    """The packs to buy for `size_mwh` of storage: more, if the converter would pass the C-rate."""
    if make.most_mw_per_mwh is None:
        return size_mwh
    return max(size_mwh, converter_mw / make.most_mw_per_mwh)


def _plant_cost(make: Make, converter_mw: float, size_mwh: float) -> float:
    packs_mwh = installed_mwh(make, converter_mw, size_mwh)
    return make.converter_cost_per_mw * converter_mw + make.pack_cost_per_mwh * packs_mwh


def initial_cost(make: Make, money: Money, converter_mw: float, size_mwh: float) -> float:
    """A battery's capital cost: the "Initial" columns of EPS (2014), Table 5."""
    return money.interconnection_cost + _plant_cost(make, converter_mw, size_mwh)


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


def _over_the_project(money: Money, cost_per_year: float) -> float:
    return cost_per_year / capital_recovery_factor(money.discount_rate, money.project_years)


def feathered_cost(money: Money, feathered_mwh_per_year: float) -> float:
    """The present value of the wind that is curtailed over the project."""
    return _over_the_project(money, money.feathered_price_per_mwh * feathered_mwh_per_year)


def upkeep_cost(make: Make, money: Money, converter_mw: float, size_mwh: float) -> float:
    """The present value of fixed O&M over the project. It is not in the report."""
    return _over_the_project(money, make.upkeep_share * _plant_cost(make, converter_mw, size_mwh))


def service_years(make: Make, cycled_years: float) -> float:
    """The life of packs that cycling alone would wear out in `cycled_years`."""
    if make.upkeep_includes_augmentation:
        cycled_years = math.inf
    return min(cycled_years, make.longest_life_years or math.inf)


def battery_cost(
    make: Make,
    money: Money,
    converter_mw: float,
    size_mwh: float,
    life_years: float,
    charged_mwh_per_year: float,
    feathered_mwh_per_year: float = 0.0,
) -> BatteryCost:
    """A battery's cost over the project (EPS 2014, section 5.2), but for `upkeep_cost`.

    `life_years` is the life that cycling allows. Table 5 leaves out curtailment.
    """
    packs = discounted_replacements(service_years(make, life_years), money)
    lost_mwh = charged_mwh_per_year * (1 - make.round_trip_efficiency)
    return BatteryCost(
        initial_cost(make, money, converter_mw, size_mwh),
        packs * make.replacement_cost_per_mwh * installed_mwh(make, converter_mw, size_mwh),
        _over_the_project(money, money.loss_price_per_mwh * lost_mwh),
        feathered_cost(money, feathered_mwh_per_year),
    )


def gas_store(gas: Gas, size_mwh: float) -> GasStore:
    """The modules and sites that hold `size_mwh`, and their cost (EPS 2014, section 6.3)."""
    if math.isnan(size_mwh):
        return GasStore(math.nan, math.nan, math.nan)
    modules = math.ceil(size_mwh / gas.module_mwh - 1e-9)
    sites = math.ceil(modules / gas.modules_per_site)
    fixed_cost = gas.fixed_cost if modules else 0.0
    cost = fixed_cost + gas.site_cost * sites + gas.module_cost * modules
    return GasStore(modules, sites, cost)
