"""What a grid's answer still takes from the paper, and what else its reader must know."""

from collections.abc import Iterator

import numpy as np

from windfirm.common.declared import Inherited
from windfirm.common.numerals import amount, percent, significant
from windfirm.components.battery import PRICE_YEAR
from windfirm.framework.caveat import Caveats, unchanged
from windfirm.framework.provenance import Results, inputs_of
from windfirm.studies.hydro_grid.parameters import CURRENCIES, Parameters
from windfirm.studies.hydro_grid.results import fleets, record_hours, settings

_PLANT = {
    "capacity_mw": "{:,g} MW",
    "efficiency": "{:.0%} efficient",
    "fuel_price_per_gj": "fuel at C${:g}/GJ",
    "variable_cost_per_mwh": "C${:g}/MWh to run",
    "new_capacity_cost_per_mw_year": "C${:,g} a year for each new MW",
}
_DAM = {
    "max_outflow_m3_per_s": "turbines for {:,g} m³/s",
    "storage_million_m3": "a reservoir of {:,g} million m³",
    "min_head_m": "a lowest head of {:g} m",
    "max_head_m": "a highest head of {:g} m",
    "turbine_efficiency": "water turbines that are {:.0%} efficient",
    "start_fill": "reservoirs that begin and end {:.0%} full",
}
_PUMPS = {
    "lower_storage_million_m3": "a lower reservoir of {:,g} million m³",
    "pump_efficiency": "pumps that are {:.0%} efficient",
}
_BATTERY = {
    "capital_cost_per_kw": "US${:g}/kW",
    "capital_cost_per_kwh": "US${:g}/kWh",
    "round_trip_efficiency": "{:.0%} round trip",
    "lifetime_years": "{:g} years of life",
}


def _of_generators(ours: Parameters, paper: Parameters) -> Iterator[Inherited]:
    """A copied figure is found by its value, whatever the plant has been renamed."""
    for plant in ours.generators:
        kept = [
            words.format(value)
            for key, words in _PLANT.items()
            if (value := getattr(plant, key))
            and any(value == getattr(theirs, key) for theirs in paper.generators)
        ]
        if kept:
            yield Inherited("generators", f"Alberta's figures for {plant.title}: {', '.join(kept)}")
    if kept := [case.title for case in ours.cases[1:] if case in paper.cases]:
        most_mw = max(ours.rated_wind_mw(case) for case in ours.cases[1:] if case in paper.cases)
        what = f"which cut coal to Alberta's sizes and add up to {amount(most_mw, 'MW')} of wind"
        yield Inherited("cases", f"{len(kept)} of the paper's cases, {what}")


def _of_dam(ours: Parameters, paper: Parameters) -> Iterator[Inherited]:
    if ours.hydro is None or ours.hydro.capacity_mw == 0:
        return
    if ours.hydro == paper.hydro:
        size = amount(ours.hydro.capacity_mw, "MW")
        yield Inherited("hydro", f"Alberta's {size} dam (`hydro: null` is a grid with none)")
        return
    pumps = ours.hydro.pumping or any(each.pumping for each in ours.hydro_alternatives)
    for key, words in (_DAM | _PUMPS if pumps else _DAM).items():
        if (value := getattr(ours.hydro, key)) == getattr(paper.hydro, key):
            yield Inherited(f"hydro.{key}", words.format(value))


def _of_wind(ours: Parameters, paper: Parameters) -> Iterator[Inherited]:
    built = {name for case in ours.cases for name in case.farms}
    farms = [farm for farm in ours.wind_farms if farm.name in built]
    for farm in farms:
        if any(farm.power_curve_kw == theirs.power_curve_kw for theirs in paper.wind_farms):
            what = f"the paper's {farm.turbine_mw:g} MW turbines at {farm.title}"
            yield Inherited("wind_farms", what)
    cost = f"wind at C${paper.wind_cost_per_mw_year:,g} a year for each MW"
    yield from unchanged(ours, [Inherited("wind_cost_per_mw_year", cost)] if farms else [])
    if any(farm.has_mast for farm in farms):
        shear = Inherited("wind_shear", f"a shear exponent of {paper.wind_shear:g}")
        yield from unchanged(ours, [shear])


def _of_battery(ours: Parameters, paper: Parameters) -> Iterator[Inherited]:
    if not any(case.battery for case in ours.cases):
        return
    if kept := [
        words.format(value)
        for key, words in _BATTERY.items()
        if (value := getattr(ours.battery, key)) == getattr(paper.battery, key)
    ]:
        source = "NREL's Annual Technology Baseline 2025"
        yield Inherited("battery", f"the battery of {source}: {', '.join(kept)}")
    rate = f"a cost of capital of {percent(paper.cost_of_capital)} for the battery"
    yield from unchanged(ours, [Inherited("cost_of_capital", rate)])


def _inherited(ours: Parameters) -> list[Inherited]:
    paper = Parameters()
    general = [
        Inherited("reserve_margin", f"a reserve of {percent(paper.reserve_margin)} of the load"),
        Inherited("currency", "sums labelled as Canadian dollars"),
        Inherited("price_year", f"sums labelled as prices of {paper.price_year}"),
    ]
    if ours.reserve_margin:
        general.insert(1, Inherited("reserve_held_as", "fuel burnt for the reserve, as for load"))
    parts = (_of_dam, _of_generators, _of_wind, _of_battery)
    return [each for part in parts for each in part(ours, paper)] + unchanged(ours, general)


def _scaled(results: Results, parameters: Parameters) -> str:
    series, phrases = results["series"], []
    for name, key in (("wind speeds", "speed_factor"), ("rivers", "flow_factor")):
        factors = series[key].to_numpy()
        if (np.abs(factors - 1) > 0.01).any():
            phrases.append(f"{name} scaled by {', '.join(significant(x) for x in factors[:4])}")
    for farm in (farm for farm in parameters.wind_farms if not farm.has_mast):
        sizes = sorted({case.rated_mw(farm) for case in parameters.cases} - {0})
        if sizes and sizes != [own_mw := float(series["record_mw"].sel(farm=farm.name))]:
            span = "–".join(dict.fromkeys(map(significant, (sizes[0], sizes[-1]))))
            phrases.append(f"wind scaled from {amount(own_mw, 'MW')} to {span} MW")
    return "; ".join(phrases)


def _at_limits(results: Results, parameters: Parameters) -> Iterator[str]:
    cases = fleets(results)
    for case in parameters.cases:
        chosen = cases.sel(case=case.name)
        sizes = [
            (plant.title, "max_new_capacity_mw", plant.max_new_capacity_mw, new_mw)
            for plant, new_mw in zip(parameters.generators, chosen["new_capacity_mw"], strict=True)
        ]
        if case.battery is not None:
            sizes.append(
                ("the battery", "max_power_mw", case.battery.max_power_mw, chosen["battery_mw"])
            )
        for what, key, most_mw, size_mw in sizes:
            if most_mw and size_mw >= most_mw * (1 - 1e-6):
                yield (
                    f"In '{case.title}', {what} is at its {key} of {amount(most_mw, 'MW')}: "
                    "more may cost less."
                )


def _warnings(results: Results, parameters: Parameters) -> Iterator[str]:
    paper, days = Parameters(), record_hours(results) / 24
    years = days / 365.25
    if abs(years - max(round(years), 1)) > 0.02:
        yield (
            f"The record is {amount(days, 'days')} long, not whole years. Yearly sums repeat its "
            "seasons, and plant is sized for its peak alone."
        )
    is_own_load = inputs_of(results.values()).get("grid_load", {}).get("kind") == "user"
    own_plants = {p.name for p in parameters.generators} != {p.name for p in paper.generators}
    if parameters.hydro == paper.hydro and (is_own_load or own_plants):
        yield (
            "Alberta's dam is part of this grid, and lowers its cost. Describe your own under "
            "hydro_grid.hydro, or set that to null."
        )
    if any(case.battery for case in parameters.cases):
        yield "The battery is run with the whole record known, so what it saves is an upper bound."
        prices = ("capital_cost_per_kw", "capital_cost_per_kwh")
        if (parameters.currency, parameters.price_year) != ("USD", PRICE_YEAR) and any(
            getattr(parameters.battery, key) == getattr(paper.battery, key) for key in prices
        ):
            yield (
                f"The battery's prices are US dollars of {PRICE_YEAR}, and are added unconverted "
                f"to {_money(parameters)}. Give your own under hydro_grid.battery."
            )
    yield from _at_limits(results, parameters)


def _money(parameters: Parameters) -> str:
    name = CURRENCIES.get(parameters.currency, (parameters.currency,))[-1]
    return f"{name} of {parameters.price_year}"


def caveats(results: Results) -> Caveats:
    """What a reader must know before acting on the headline."""
    parameters = settings(results)
    return Caveats(
        money=_money(parameters),
        scaled=_scaled(results, parameters),
        inherited=_inherited(parameters),
        warnings=list(_warnings(results, parameters)),
    )
