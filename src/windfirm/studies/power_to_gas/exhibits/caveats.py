"""What the balancing study's answer rests on."""

import math
from collections.abc import Iterator
from dataclasses import replace

import xarray as xr

from windfirm.common.declared import Inherited
from windfirm.common.money import Money
from windfirm.common.numerals import amount, percent
from windfirm.framework.caveat import Caveats, mixed_money_warning
from windfirm.framework.provenance import Results, input_kind, inputs_of, typed_keys
from windfirm.studies.power_to_gas.exhibits.summary import power
from windfirm.studies.power_to_gas.parameters import Parameters
from windfirm.studies.power_to_gas.parameters.scope import PAPER_FLEET_MW
from windfirm.studies.power_to_gas.results import settings_of
from windfirm.studies.power_to_gas.results.views import designs_of, lead_case

_WHOLE_YEAR_DAYS = 330
_COARSE_UNIT_SHARE = 0.03
_SPREAD_MISMATCH = 0.25
_MOST_NAMED = 4


def _scaled(results: Results, parameters: Parameters) -> str:
    """The inputs' own sizes, where they are not the fleet's."""
    fleet_mw = parameters.wind_capacity_mw
    sizes_mw = [results[stem].attrs.get("input_capacity_mw", 0) for stem in ("designs", "replay")]
    if not all(sizes_mw):
        # Format 1 does not hold them. Only the synthetic fleet's size is known.
        kinds = {record["kind"] for record in inputs_of([results["replay"]]).values()}
        as_made = kinds == {"synthetic"} and fleet_mw == PAPER_FLEET_MW
        return "" if as_made else f"wind scaled to {power(fleet_mw)}"
    others = [power(size) for size in sizes_mw if not math.isclose(size, fleet_mw, rel_tol=0.005)]
    if not others:
        return ""
    return f"wind scaled from {' and '.join(dict.fromkeys(others))} to {power(fleet_mw)}"


def _once_each(assumed: list[Inherited], lead: str, parameters: Parameters) -> list[Inherited]:
    """The `lead` scenario's prices, and those of the others only where they differ."""
    found: dict[str, Inherited] = {}
    scenario_of = {
        each.key: each.key.removeprefix("scenarios.").rpartition(".")[0]
        for each in assumed
        if each.key.startswith("scenarios.")
    }
    for each in sorted(assumed, key=lambda each: scenario_of.get(each.key, lead) != lead):
        if (name := scenario_of.get(each.key, lead)) == lead:
            found[each.what] = each
        else:
            what = f"scenario {name}: {each.what}"
            found.setdefault(each.what, Inherited(each.key, what, money=each.money))
    listed = list(found.values())
    if parameters.scenarios[lead].hydrogen_price_per_kg is None:
        key = f"scenarios.{lead}.hydrogen_price_per_kg"
        listed.append(Inherited(key, "hydrogen sold at the price of natural gas"))
    return listed


def _named(flags: xr.DataArray, parameters: Parameters) -> str:
    """The cases in which a flag is set, such as "scenario D (Heavy duty)"."""
    cases = flags.transpose("scenario", "turbine").to_series().to_dict()
    names = [f"{name} ({parameters.turbines[key].label})" for (name, key), x in cases.items() if x]
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return f"scenario {', '.join(names[:_MOST_NAMED])}{more}"


def _surplus_warnings(results: Results, lead: str, parameters: Parameters) -> Iterator[str]:
    key = f"scenarios.{lead}.surplus_price_per_mwh"
    is_typed = key in typed_keys(results["designs"])
    if not (parameters.scenarios[lead].surplus_price_per_mwh or is_typed):
        yield (
            "Wind above the declared power earns nothing, as in the paper. If your market pays for "
            f"it, the plant can be worth far less: set {key}."
        )


def _search_warnings(best: xr.Dataset, parameters: Parameters) -> Iterator[str]:
    for flags, warning in [
        (
            best["no_optimum"],
            "There is no optimum in {}: turbines pay as base load. The sizes shown stop at "
            "largest_park_share.",
        ),
        (
            best["at_park_limit"] & ~best["no_optimum"],
            "The gas capacity is the largest tried in {}, so it is no true optimum.",
        ),
        (
            best["at_probability_limit"],
            "The declaration is the highest tried in {}, so it is no true optimum: check "
            "unbalance_cost_per_mwh.",
        ),
        (
            best["hydrogen_pays_on_bought_power"],
            "Only the wind limits the electrolysers in {}: if they could buy power at its price, "
            "hydrogen would pay without bound.",
        ),
    ]:
        if flags.any():
            yield warning.format(_named(flags, parameters))


def _input_warnings(results: Results, parameters: Parameters) -> Iterator[str]:
    replay, gaussian = results["replay"], parameters.design_for == "assumed"
    days = {"fleet_forecast": float(replay["record_days"])}
    if gaussian:
        days["fleet_wind"] = results["designs"].attrs.get("input_days", math.inf)
    for name, length in days.items():
        if length < _WHOLE_YEAR_DAYS:
            yield (
                f"{name} has {amount(length, 'days')} of values, which stand for every year: "
                "yearly figures carry their season."
            )
    spread = float(replay["error_sd_pct"]) / 100
    measured = input_kind([replay], "fleet_forecast") != "synthetic"
    if gaussian and measured and abs(spread / parameters.error_sd - 1) > _SPREAD_MISMATCH:
        yield (
            f"Plant is sized for forecast errors of {percent(parameters.error_sd)}, and those "
            f"recorded are {percent(spread)}. To size it for those, set design_for: recorded."
        )


def _unit_warnings(parameters: Parameters) -> Iterator[str]:
    turbines = parameters.studied_turbines
    key = min(turbines, key=lambda each: turbines[each].unit_mw)
    share = turbines[key].unit_mw / parameters.wind_capacity_mw
    if share > _COARSE_UNIT_SHARE:
        yield (
            f"The smallest turbine is {percent(share)} of the wind's capacity. Smaller units may "
            f"pay better: set turbines.{key}.unit_mw."
        )


def caveats(results: Results) -> Caveats:
    """The money, the scale, what is still the paper's, and where the answer is no optimum."""
    parameters, (lead, _) = settings_of(results), lead_case(results)
    warnings = [
        *_search_warnings(designs_of(results), parameters),
        *_input_warnings(results, parameters),
        *_unit_warnings(parameters),
        *_surplus_warnings(results, lead, parameters),
    ]
    found = Caveats.of(results, Parameters, scaled=_scaled(results, parameters))
    assumed = _once_each(found.inherited, lead, parameters)
    if mixed := mixed_money_warning(assumed, Money.of(parameters)):
        warnings.append(mixed)
    return replace(found, inherited=assumed, warnings=warnings)
