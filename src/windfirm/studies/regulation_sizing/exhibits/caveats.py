"""What a reader must know before acting on the cheapest battery or the gas storage."""

import math
from collections.abc import Iterator

from windfirm.common.money import Money
from windfirm.common.numerals import amount, percent, significant
from windfirm.framework.caveat import Caveats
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
    "This battery loses no capacity, and is not tested out of sample. "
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
        cost = Money.of(_REPORT)(connection)
        yield (
            f"The Railbelt's interconnection, {cost}, is {percent(share)} of the "
            f"{farm} farm's cost. Set money.interconnection_cost."
        )


def _of_the_gas(results: Results, farm: str, parameters: Parameters) -> Iterator[str]:
    gas = results["smallest"].sel(farm=farm, store="gas")
    size_mwh = float(gas["size_mwh"])
    if math.isnan(size_mwh):
        yield (
            f"No gas storage up to {amount(float(gas['largest_tried_mwh']), 'MWh')} keeps the "
            f"limit for the {farm} farm. Raise gas.slope_h or shortfalls_per_year."
        )
    elif size_mwh == gas["least_tried_mwh"]:
        yield f"Gas storage for the {farm} farm is the smallest that was tried."
    elif (filled := size_mwh * (1 + parameters.gas.margin) / parameters.gas.module_mwh) < 0.5:
        yield (
            f"Gas storage for the {farm} farm fills {percent(filled)} of one module, and is "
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
    if kind_of_wind(results) == "user":
        yield _FOR_PLANNERS


def caveats(results: Results) -> Caveats:
    """The money, the scaling, what is still the report's, and where an answer is weak."""
    parameters = parameters_of(results["farms"], Parameters)
    warnings = _warnings(results, parameters)
    return Caveats.of(results, Parameters, scaled=_scaled(results), warnings=warnings)
