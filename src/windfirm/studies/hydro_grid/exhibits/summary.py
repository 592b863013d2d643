"""The study's headline numbers."""

import math

import numpy as np

from windfirm.common.numerals import amount, money, significant
from windfirm.framework.provenance import Results
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.results import (
    against_base,
    fleets,
    settings,
)

_WIND_COST = "_wind_cost_per_mwh"
_MOST_CASES_TOLD = 4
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
    return summary


def _span(texts: list[str]) -> str:
    return texts[0] if texts[0] == texts[-1] else f"{texts[0]} to {texts[-1]}"


def _what_it_builds(summary: dict[str, float], name: str, wind_mw: float) -> str:
    parts = [f"{amount(wind_mw, 'MW')} of wind"] if wind_mw else []
    if (battery_mw := summary.get(f"{name}_battery_mw")) is not None:
        size = f"{amount(battery_mw, 'MW')} and {amount(summary[f'{name}_battery_mwh'], 'MWh')}"
        parts.append(f"a battery of {size}" if battery_mw > _NONE_MW else "no battery")
    peak_mw = summary[f"{name}_peak_mw"]
    parts.append(f"{amount(peak_mw, 'MW') + ' of' if peak_mw > _NONE_MW else 'no'} new peak plant")
    return f"{', '.join(parts[:-1])} and {parts[-1]}" if parts[1:] else parts[0]


def _case_by_case(summary: dict[str, float], parameters: Parameters | None) -> str:
    """The base, and then the cheapest of the other cases."""
    base, *others = (key.removesuffix("_peak_mw") for key in summary if key.endswith("_peak_mw"))
    symbol, titles, wind_mw = "$", {}, {}
    if parameters is not None:
        symbol, titles = parameters.symbol, parameters.case_titles
        wind_mw = {case.name: parameters.rated_wind_mw(case) for case in parameters.cases}

    def told(name: str) -> str:
        builds = _what_it_builds(summary, name, wind_mw.get(name, 0))
        return f"'{titles.get(name, name)}', with {builds},"

    sentences = [f"The case {told(base)} costs {money(summary['base_cost'], symbol)} a year."]
    others.sort(key=lambda name: summary[f"{name}_net_cost"])
    for name in others[:_MOST_CASES_TOLD]:
        net = summary[f"{name}_net_cost"]
        change = f"{money(abs(net), symbol)} {'less' if net < 0 else 'more'}"
        is_same = abs(net) <= 1e-7 * summary["base_cost"]
        sentences.append(f"{told(name)} costs {'the same' if is_same else change}.")
    if others[_MOST_CASES_TOLD:]:
        sentences.append("Table 3 has the dearer cases.")
    return " ".join(sentences)


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in a few sentences, from the numbers of `summarise`."""
    parameters = settings(results) if results else None
    costs = {
        key.removesuffix(_WIND_COST): value
        for key, value in summary.items()
        if key.endswith(_WIND_COST) and value is not None and math.isfinite(value)
    }
    if not costs or any(key.endswith("_battery_mwh") for key in summary):
        return _case_by_case(summary, parameters)
    symbol = parameters.symbol if parameters else "$"
    per_mwh = _span([money(cost, symbol) for cost in sorted(costs.values())])
    peaks = sorted(round(summary[f"{name}_peak_mw"], 6) for name in costs)
    peak = f"{_span([significant(mw) for mw in peaks])} MW of" if peaks[-1] else "no"
    return (
        f"Wind has a net cost to the grid of {per_mwh} for each MWh that it delivers, with {peak} "
        f"new peak plant. The base case costs {money(summary['base_cost'], symbol)} a year."
    )
