"""The study's figures."""

import math
import textwrap
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from windfirm.common.numerals import amount
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.diagram import Diagram
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import (
    COLOURS,
    CYCLE,
    MARKERS,
    is_narrow,
    legend,
    new_figure,
    technology_colours,
)
from windfirm.studies.storage_value.exhibits.figures import bars
from windfirm.studies.storage_value.parameters.names import (
    APPLICATIONS,
    AS_CONFIGURED,
    EFFICIENCY,
    LIFETIME,
    MAINTENANCE,
    PROPERTIES,
    READINGS,
    properties_of,
)
from windfirm.studies.storage_value.results import GROUPS, money_of, settings, technology

_ROWS = {
    "Capital cost": GROUPS["capital_cost"],
    "Module power or energy": GROUPS["module_size"],
    "Life": GROUPS["lifetime"],
    "Round-trip efficiency": GROUPS["efficiency"],
    "Fixed O&M": [name for name in PROPERTIES if name.startswith("fixed_cost")],
    "Maintenance power": [MAINTENANCE],
}
"""The properties that are added up in each row of `every_technology`."""


def _cost_label(results: Results) -> str:
    return f"Cost ({money_of(results).symbol} million a year)"


def method(results: Results) -> Plot:
    """Figure 3.1."""
    chart = Diagram(height_in=2.9, narrow_height_in=3.4)
    inputs = [
        "Signal, load or wind,\nand the service's rules",
        "Efficiency, module size,\nmaintenance power",
        "Prices, lifetime,\ndiscount rate",
    ]
    models = [
        "Application\ncharge and discharge\nat every step",
        "Storage\nthe smallest size\nthat can follow it",
        "Cost\ncapital, O&M\nand lost energy",
    ]
    for x, given, model in zip((13, 50, 87), inputs, models, strict=True):
        chart.box((x, 88), (24, 20), given)
        chart.box((x, 50), (24, 30), model, COLOURS["storage"])
        chart.arrow((x, 78), (x, 65))
    for x, carried in ((25, "power\nprofile"), (62, "size and\nlosses")):
        chart.arrow((x, 50), (x + 13, 50))
        chart.label((x + 6.5, 59), carried)
    chart.box(
        (87, 12), (24, 20), f"Cost of service,\n{money_of(results).symbol} a year", COLOURS["wind"]
    )
    chart.arrow((87, 35), (87, 22))
    chart.box((40, 12), (44, 20), "Improve one property and repeat:\nthe change is its sensitivity")
    chart.arrow((75, 12), (62, 12))
    return chart.plot()


def flywheel_regulation_curves(results: Results) -> Plot:
    """Figure 3.2."""
    names = properties_of(technology(results, "flywheel"))
    if "regulation" not in settings(results).jobs:
        raise Unsupported("this run does not cost frequency regulation.")
    case = {"technology": "flywheel", "application": "regulation", "property": names}
    costs = results["curves"]["cost_per_year"].sel(case)
    slopes = results["sensitivities"]["sensitivity"].sel(case).sel(rounding="whole")
    figure, (performance, prices) = new_figure(1, 2, narrow_height_in=5.0, sharey=True)
    for index, name in enumerate(names):
        ax = prices if "cost" in name or name == LIFETIME else performance
        ax.plot(
            100 * costs["factor"],
            costs.sel(property=name) / 1e6,
            color=CYCLE[index % len(CYCLE)],
            marker=MARKERS[index % len(MARKERS)],
            label=f"{PROPERTIES[name].label} ({float(slopes.sel(property=name)):.2f})",
        )
    performance.set(title="Performance", xlabel="Property (% of its base value)")
    prices.set(title="Prices and life", xlabel="Property (% of its base value)")
    for ax in (performance, prices) if is_narrow() else (performance,):
        ax.set_ylabel(_cost_label(results))
    legend(figure, columns=2, title="Property (sensitivity by the thesis's method)")
    return Plot(figure, xr.merge([costs, slopes], compat="equals").to_dataframe().reset_index())


def nas_sensitivities(results: Results) -> Plot:
    """Figure 3.3."""
    return bars.boxes(results, "nas")


def li_ion_sensitivities(results: Results) -> Plot:
    """Figure 3.4."""
    return bars.boxes(results, "li_ion")


def flywheel_sensitivities(results: Results) -> Plot:
    """Figure 3.5."""
    return bars.boxes(results, "flywheel")


def supercapacitor_sensitivities(results: Results) -> Plot:
    """Figure 3.6."""
    return bars.boxes(results, "supercapacitor")


def nas_reanalysis(results: Results) -> Plot:
    """Figure 3.7."""
    return bars.points(results, "nas")


def li_ion_reanalysis(results: Results) -> Plot:
    """Figure 3.8."""
    return bars.points(results, "li_ion")


def flywheel_reanalysis(results: Results) -> Plot:
    """Figure 3.9."""
    return bars.points(results, "flywheel")


def supercapacitor_reanalysis(results: Results) -> Plot:
    """Figure 3.10."""
    return bars.points(results, "supercapacitor")


def _panel_for_each(jobs: list[str], rows: int) -> tuple[Figure, list[Axes]]:
    """One panel above another, each with room for `rows` technologies."""
    height_in = 0.9 + len(jobs) * (0.34 + 0.19 * rows)
    sizes: dict[str, Any] = {"height_in": height_in, "narrow_height_in": height_in + 0.3}
    figure, axes = new_figure(len(jobs), sharex=True, squeeze=False, **sizes)
    for ax, job in zip(axes.flat, jobs, strict=True):
        ax.set(ylim=(rows - 0.4, -0.6), title=APPLICATIONS[job])
        ax.grid(axis="y", visible=False)
    return figure, list(axes.flat)


def _write_size(ax: Axes, row: int, service: xr.Dataset, middle: float) -> None:
    """The storage installed, beside its dot and on the side that has more room."""
    cost = float(service["cost_per_year"]) / 1e6
    power, energy = float(service["power_mw"]), float(service["energy_mwh"])
    words = f"{amount(power, 'MW')}, {amount(energy, 'MWh')}" if power else "no storage needed"
    cost = max(cost, ax.get_xlim()[0])
    side, align = (1, "left") if cost < middle else (-1, "right")
    style: dict[str, Any] = {"fontsize": "x-small" if is_narrow() else "small", "va": "center"}
    ax.annotate(words, (cost, row), (6 * side, 0), textcoords="offset points", ha=align, **style)


def costs_of_service(results: Results) -> Plot:
    """What each service costs from each technology, with the storage that is installed."""
    parameters = settings(results)
    stores, jobs = parameters.stores, parameters.jobs
    services = results["services"].sel(rounding="whole")
    costs = services["cost_per_year"] / 1e6
    paid = costs.where(costs > 0)
    if not paid.count():
        raise Unsupported("no service costs anything.")
    left, right = float(paid.min()) / 2, float(paid.max()) * 2
    figure, axes = _panel_for_each(jobs, len(stores))
    colours = list(technology_colours(list(stores)).values())
    for ax, job in zip(axes, jobs, strict=True):
        ax.set(xscale="log", xlim=(left, right))
        ax.scatter(paid.sel(application=job), range(len(stores)), 30, colours, zorder=3)
        ax.set_yticks(range(len(stores)), [store.label for store in stores.values()])
        for row, key in enumerate(stores):
            _write_size(
                ax, row, services.sel(technology=key, application=job), math.sqrt(left * right)
            )
    axes[-1].set_xlabel(_cost_label(results))
    shown = ["cost_per_year", "power_mw", "energy_mwh", "modules", "binding"]
    shown += ["target_mw", "block_cost_per_mwh"]
    return Plot(figure, services[shown].to_dataframe())


def _sensitivities_frame(results: Results, key: str) -> pd.DataFrame:
    base, varied = bars.varied(results, key, "fractional")
    whole = bars.varied(results, key, "whole")[0].drop_vars("rounding")
    ranges = {"lowest": varied.min("case"), "highest": varied.max("case")}
    data = xr.Dataset({"fractional": base, **ranges, "whole": whole})
    return data.drop_vars("rounding").to_dataframe().reset_index()


def every_technology(results: Results) -> Plot:
    """What each kind of property is worth, to every technology in every application."""
    stores = settings(results).stores
    slopes = results["sensitivities"]["sensitivity"].sel(rounding="fractional")
    totals = [slopes.sel(property=names).sum("property", min_count=1) for names in _ROWS.values()]
    kept = {name: total for name, total in zip(_ROWS, totals, strict=True) if total.count()}
    if not kept:
        raise Unsupported("no service costs anything, so none has a sensitivity.")
    figure, ax = new_figure(height_in=3.8, narrow_height_in=4.0)
    means = [float(total.mean()) for total in kept.values()]
    ax.barh(range(len(kept)), means, 0.8, color="#DDDDDD", label="Mean of all cases")
    for index, (key, colour) in enumerate(technology_colours(list(stores)).items()):
        values = np.array([total.sel(technology=key) for total in kept.values()])
        rows = np.arange(len(kept)) + 0.72 * ((index + 0.5) / len(stores) - 0.5)
        style: dict[str, Any] = {"marker": MARKERS[index % len(MARKERS)], "lw": 0.4, "zorder": 3}
        places = np.broadcast_to(rows[:, None], values.shape)
        ax.scatter(values, places, 20, colour, edgecolors="white", label=stores[key].label, **style)
    ax.set_yticks(
        range(len(kept)), [textwrap.fill(name, 14) if is_narrow() else name for name in kept]
    )
    ax.set(xlabel=bars.SENSITIVITY, ylim=(len(kept) - 0.5, -0.5))
    ax.axvline(0, color="black", lw=0.6)
    ax.grid(axis="y", visible=False)
    legend(figure)
    return Plot(figure, pd.concat(_sensitivities_frame(results, key) for key in stores))


def worth_of_efficiency(results: Results) -> Plot:
    """The sensitivity to efficiency of each case, under each interpretation that applies to it."""
    parameters, found = settings(results), results["readings"]
    stores, jobs = parameters.stores, parameters.jobs
    slopes = found["sensitivity"].sel(property=EFFICIENCY, drop=True).where(found["changed"] == 1)
    figure, axes = _panel_for_each(jobs, len(stores))
    rows = range(len(stores))
    for ax, job in zip(axes, jobs, strict=True):
        cases = slopes.sel(application=job)
        ax.hlines(rows, cases.min("reading"), cases.max("reading"), color="#BBBBBB", lw=1)
        for index, name in enumerate(cases["reading"].to_numpy()):
            style: dict[str, Any] = {"s": 34, "c": "none", "edgecolors": CYCLE[index - 1], "lw": 1}
            if name == AS_CONFIGURED:
                style = {"s": 12, "c": "black"}
            label, values = READINGS[name].label, cases.sel(reading=name)
            ax.scatter(values, rows, marker=MARKERS[index], label=label, zorder=3, **style)
        ax.set_yticks(rows, [store.label for store in stores.values()])
        ax.axvline(0, color="black", lw=0.6)
    axes[-1].set_xlabel("Cost saved (%) by 1% more efficiency")
    legend(figure, columns=3)
    return Plot(figure, slopes.to_dataframe().dropna().reset_index())
