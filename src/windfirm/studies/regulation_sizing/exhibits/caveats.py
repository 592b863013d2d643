"""What a reader must know before acting on the cheapest battery or the gas store."""

import math
from collections.abc import Iterator

from windfirm.common.declared import Inherited
from windfirm.common.numerals import amount, money, percent, significant
from windfirm.framework.caveat import Caveats, unchanged
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.regulation_sizing.parameters import Parameters
from windfirm.studies.regulation_sizing.results.designs import (
    LEAST_DAYS,
    cheapest_battery,
    converter_was_searched,
    edges,
    farm_names,
    kind_of_wind,
    simulated_days,
)

_FOR_PLANNERS = (
    "These stores never fade, and are sized on the record that judges them. "
    "To plan a purchase, use `windfirm firm`."
)
_REPORT = Parameters()
_LARGE_SHARE = 0.2
"""An inherited cost is warned of once it is this share of the answer."""


def _scaled(results: Results) -> str:
    farms = results["farms"]
    targets: dict[str, list[str]] = {}
    for own_mw, mw in zip(farms["record_nameplate_mw"], farms["nameplate_mw"], strict=True):
        if not math.isclose(own_mw, mw):
            targets.setdefault(amount(float(own_mw), "MW"), []).append(significant(float(mw)))
    parts = [f"from {own} to {' and '.join(sizes)} MW" for own, sizes in targets.items()]
    return f"wind scaled {', '.join(parts)}" if parts else ""


def _of_the_tie(parameters: Parameters) -> list[Inherited]:
    tie = parameters.tie
    if tie is None:
        return []
    lost = " or ".join(amount(outage.lost_mw, "MW") for outage in tie.outages.values())
    whole = Inherited("tie", f"the Railbelt's tie line, which loses {lost}; null leaves it out")
    parts = [
        Inherited("tie.single_line", "the Railbelt's loss of its only tie line"),
        Inherited("tie.second_line", "the Railbelt's loss of one of two tie lines"),
        Inherited("tie.proposed_battery_mw", "the design that the report proposes"),
        Inherited("tie.grid", f"an assumed grid with {amount(tie.grid.load_mw, 'MW')} of load"),
    ]
    return unchanged(parameters, [whole]) or unchanged(parameters, parts)


def _reports_makes(parameters: Parameters) -> list[str]:
    """The makes that are compared, and of which some price is still the report's."""
    prices = ("converter_cost_per_mw", "pack_cost_per_mwh", "replacement_cost_per_mwh")
    return [
        make.label or key
        for key, make in parameters.offered.items()
        if key in _REPORT.makes
        and any(getattr(make, name) == getattr(_REPORT.makes[key], name) for name in prices)
    ]


def _priced_as_in_the_report(parameters: Parameters) -> list[str]:
    """What still has its price of 2014."""
    prices = [
        Inherited("money.interconnection_cost", "interconnection"),
        Inherited("money.loss_price_per_mwh", "losses"),
        Inherited("money.feathered_price_per_mwh", "feathered wind"),
        Inherited("gas.module_cost", "gas storage"),
    ]
    return [*_reports_makes(parameters), *(each.what for each in unchanged(parameters, prices))]


def _mixes_years(parameters: Parameters) -> bool:
    later = parameters.money.price_year != _REPORT.money.price_year
    return later and bool(_priced_as_in_the_report(parameters))


def _money(parameters: Parameters) -> str:
    kept = ", and of 2014 where the report's prices are kept" * _mixes_years(parameters)
    return f"US dollars of {parameters.money.price_year}{kept}"


def _inherited(parameters: Parameters) -> list[Inherited]:
    prices, gas, makes = parameters.money, parameters.gas, _reports_makes(parameters)
    curves = [make.cycle_life for make in _REPORT.makes.values()]
    borrowed = [
        Inherited(f"makes.{key}.cycle_life", f"a life curve of 2014 for {make.label or key}")
        for key, make in parameters.offered.items()
        if make.cycle_life in curves and (make.label or key) not in makes
    ]
    quotes = [Inherited("makes", f"the prices and lives of 2014 for {', '.join(makes)}")]
    plant = [
        Inherited("farms", "the report's farms of 52 and 17 MW; [] is each series as it is"),
        Inherited(
            "money.interconnection_cost",
            f"{money(prices.interconnection_cost)} to connect a battery of any size",
        ),
    ]
    rules = [
        Inherited(
            "money.feathered_price_per_mwh",
            f"feathered wind at {money(prices.feathered_price_per_mwh, per='MWh')}",
        ),
        Inherited(
            "money.loss_price_per_mwh", f"losses at {money(prices.loss_price_per_mwh, per='MWh')}"
        ),
        Inherited("money.discount_rate", f"a discount rate of {percent(prices.discount_rate)}"),
        Inherited("money.project_years", f"a project of {prices.project_years} years"),
        Inherited(
            "shortfalls_per_year", f"{parameters.shortfalls_per_year:g} missed schedules a year"
        ),
        Inherited(
            "battery.slope_h",
            f"a controller that stores {parameters.battery.slope_h:g} MWh for each MW of wind",
        ),
        Inherited(
            "gas.module_cost",
            f"gas storage at the prices of 2014, in modules of {amount(gas.module_mwh, 'MWh')}",
        ),
    ]
    return [
        *unchanged(parameters, plant),
        *_of_the_tie(parameters),
        *quotes * bool(makes),
        *borrowed,
        *unchanged(parameters, rules),
    ]


def _of_the_battery(results: Results, farm: str, parameters: Parameters) -> Iterator[str]:
    best = cheapest_battery(results, farm)
    if best is None:
        yield (
            f"No battery that was tried keeps the limit for the {farm} farm. Raise "
            "search.largest_mwh, battery.slope_h, shortfalls_per_year or the converter's rating."
        )
        return
    if at_edge := edges(results, farm, best):
        yield f"The cheapest battery for the {farm} farm has {'; and '.join(at_edge)}."
    if not converter_was_searched(best):
        yield (
            f"The {farm} farm's converter is given, and another may cost less. "
            "To search it, set the farm's search_converter."
        )
    connection = parameters.money.interconnection_cost
    share = connection / float(best["lifetime_cost"]) if connection else 0
    if connection == _REPORT.money.interconnection_cost and share > _LARGE_SHARE:
        yield (
            f"The Railbelt's interconnection, {money(connection)}, is {percent(share)} of the "
            f"{farm} farm's cost. Set money.interconnection_cost."
        )


def _of_the_gas(results: Results, farm: str, parameters: Parameters) -> Iterator[str]:
    gas = results["smallest"].sel(farm=farm, store="gas")
    size_mwh = float(gas["size_mwh"])
    if math.isnan(size_mwh):
        yield (
            f"No gas store up to {amount(float(gas['largest_tried_mwh']), 'MWh')} keeps the limit "
            f"for the {farm} farm. Raise gas.slope_h or shortfalls_per_year."
        )
    elif size_mwh == gas["least_tried_mwh"]:
        yield f"The gas store for the {farm} farm is the smallest that was tried."
    elif (filled := size_mwh * (1 + parameters.gas.margin) / parameters.gas.module_mwh) < 0.5:
        yield (
            f"The gas store for the {farm} farm fills {percent(filled)} of one module, and is "
            "priced as a whole one. Set gas.module_mwh and its costs."
        )


def _warnings(results: Results, parameters: Parameters) -> Iterator[str]:
    if (days := simulated_days(results)) < LEAST_DAYS:
        yield f"Yearly figures are scaled up from {significant(days)} days of wind."
    for farm in farm_names(results):
        yield from _of_the_battery(results, farm, parameters)
        if "smallest" in results:
            yield from _of_the_gas(results, farm, parameters)
    if parameters.money.interconnection_cost == 0:
        yield "No cost of connecting the battery is included. Set money.interconnection_cost."
    if _mixes_years(parameters):
        yield f"Still at prices of 2014: {', '.join(_priced_as_in_the_report(parameters))}."
    if kind_of_wind(results) == "user":
        yield _FOR_PLANNERS


def caveats(results: Results) -> Caveats:
    """The money, the scaling, what is still the report's, and where an answer is weak."""
    parameters = parameters_of(results["farms"], Parameters)
    return Caveats(
        _money(parameters),
        _scaled(results),
        _inherited(parameters),
        list(_warnings(results, parameters)),
    )
