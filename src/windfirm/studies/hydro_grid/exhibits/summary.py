"""The study's headline numbers."""

import math

import numpy as np

from windfirm.common.money import Money
from windfirm.common.numerals import amount, significant
from windfirm.framework.provenance import Results
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.results import (
    against_base,
    fleets,
    settings,
)

_WIND_COST = "_wind_cost_per_mwh"
_NONE_MW = 1e-6


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers: for each case but the hydro alternatives, by its name."""
    cases, change = fleets(results), against_base(results)
    summary = {"base_cost": float(cases["cost"][0])}
    for index, name in enumerate(cases["case"].to_numpy()):
        summary[f"{name}_peak_mw"] = float(cases["peak_mw"][index])
        for key in ("net_cost", "wind_cost_per_mwh", "cost_per_t_co2") if index else ():
            summary[f"{name}_{key}"] = float(change[key].sel(case=name))
        if np.isfinite(cases["battery_capacity_left"][index]):
            for key in ("battery_mw", "battery_mwh"):
                summary[f"{name}_{key}"] = float(cases[key][index])
            summary[f"{name}_battery_saving"] = float(change["battery_saving"].sel(case=name))
    return summary


def _span(texts: list[str]) -> str:
    return texts[0] if texts[0] == texts[-1] else f"{texts[0]} to {texts[-1]}"


def _known(summary: dict[str, float], ending: str) -> dict[str, float]:
    """The numbers whose keys have this `ending`, by case."""
    return {
        key.removesuffix(ending): value
        for key, value in summary.items()
        if key.endswith(ending) and value is not None and math.isfinite(value)
    }


def _of_wind(summary: dict[str, float], money: Money, parameters: Parameters | None) -> str:
    batteries = _known(summary, "_battery_mw")
    costs = _known(summary, _WIND_COST)
    costs = {name: cost for name, cost in costs.items() if name not in batteries} or costs
    if not costs:
        return ""
    per_mwh = _span([money(cost) for cost in sorted(costs.values())])
    peaks = sorted(round(summary[f"{name}_peak_mw"], 6) for name in costs)
    peak = f"{_span([significant(mw) for mw in peaks])} MW of" if peaks[-1] else "no"
    price = ""
    if parameters is not None:
        price = f" at {money(parameters.wind_cost_per_mw_year / 1000, 'kW')} a year"
    return f"Wind{price} has a net cost to the grid of {per_mwh}/MWh, with {peak} new peakers."


def _of_battery(summary: dict[str, float], money: Money) -> str:
    """The battery that saves most, against the same case with the base's battery."""
    base = next(iter(_known(summary, "_peak_mw")))
    savings = {k: x for k, x in _known(summary, "_battery_saving").items() if k != base}
    if not savings:
        return ""
    name = max(savings, key=lambda each: savings[each])
    power_mw, energy_mwh = summary[f"{name}_battery_mw"], summary[f"{name}_battery_mwh"]
    if power_mw <= _NONE_MW:
        return "No battery pays for itself."
    size = f"{amount(power_mw, 'MW')}, {amount(energy_mwh, 'MWh')}"
    verb = "saves" if savings[name] > 0 else "loses"
    return f"A {size} battery {verb} {money(abs(savings[name]))} a year after its own cost."


def _of_totals(summary: dict[str, float], money: Money, titles: dict[str, str]) -> str:
    """The base, and the cheapest of the other cases."""
    text = f"The base case costs {money(summary['base_cost'])} a year"
    if nets := _known(summary, "_net_cost"):
        name = min(nets, key=lambda each: nets[each])
        change = f"{money(abs(nets[name]))} {'less' if nets[name] < 0 else 'more'}"
        is_same = abs(nets[name]) <= 1e-7 * summary["base_cost"]
        text += f", and '{titles.get(name, name)}' {'the same' if is_same else change}"
    return f"{text}."


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in two sentences, from the numbers of `summarise`."""
    parameters = settings(results) if results else None
    money = Money.of(parameters or Parameters())
    wind, battery = _of_wind(summary, money, parameters), _of_battery(summary, money)
    if wind:
        return f"{wind} {battery or 'That counts the fuel saved, but no cost of starts or lines.'}"
    totals = _of_totals(summary, money, parameters.case_titles if parameters else {})
    return f"{totals} {battery}".strip()
