"""The study's figures."""

import math
import textwrap
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from windfirm.errors import Unsupported
from windfirm.provenance import Results
from windfirm.reporting.diagram import Diagram
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import (
    COLOURS,
    CYCLE,
    MARKERS,
    legend,
    new_figure,
    technology_colours,
)
from windfirm.studies.storage_value.names import APPLICATIONS, PROPERTIES, properties_of
from windfirm.studies.storage_value.summary import settings, spike_warning, technology

_SENSITIVITY = "Cost saved (%) by 1% of improvement"
_WIDTH = 0.2
_SHADES = ["#0072B2", "#D55E00", "#56B4E9", "#999999"]
"""One for each application. No storage technology has these colours."""


def method(results: Results) -> Plot:
    """Figure 3.1."""
    chart = Diagram(height_in=2.9)
    inputs = [
        "Signal, load or wind,\nand the service's rules",
        "Efficiency, module size,\nmaintenance power",
        "Prices, lifetime,\ncost of capital",
    ]
    models = [
        "Application\ncharge and discharge\nat every step",
        "Storage\nthe smallest store\nthat can follow it",
        "Cost\ncapital, operation\nand lost energy",
    ]
    for x, given, model in zip((13, 50, 87), inputs, models, strict=True):
        chart.box((x, 88), (24, 20), given)
        chart.box((x, 50), (24, 30), model, COLOURS["storage"])
        chart.arrow((x, 78), (x, 65))
    for x, carried in ((25, "power\nprofile"), (62, "size and\nlosses")):
        chart.arrow((x, 50), (x + 13, 50))
        chart.label((x + 6.5, 59), carried)
    chart.box((87, 12), (24, 20), "Cost of service,\n$ a year", COLOURS["wind"])
    chart.arrow((87, 35), (87, 22))
    chart.box((40, 12), (44, 20), "Improve one property and repeat:\nthe change is its sensitivity")
    chart.arrow((75, 12), (62, 12))
    return chart.plot()


def flywheel_regulation_curves(results: Results) -> Plot:
    """Figure 3.2."""
    names = properties_of(technology(results, "flywheel"))
    case = {"technology": "flywheel", "application": "regulation", "property": names}
    costs = results["curves"]["cost_per_year"].sel(case)
    slopes = results["sensitivities"]["sensitivity"].sel(case).sel(rounding="whole")
    figure, ax = new_figure(height_in=4.0)
    for index, name in enumerate(names):
        ax.plot(
            100 * costs["factor"],
            costs.sel(property=name) / 1e6,
            color=CYCLE[index % len(CYCLE)],
            marker=MARKERS[index % len(MARKERS)],
            label=f"{PROPERTIES[name].label} ({float(slopes.sel(property=name)):.2f})",
        )
    ax.set(xlabel="Property (% of its base value)", ylabel="Cost of service ($ million a year)")
    legend(figure, columns=3, title="Property (sensitivity)")
    return Plot(figure, xr.merge([costs, slopes], compat="equals").to_dataframe().reset_index())


def _varied(results: Results, key: str, rounding: str) -> tuple[xr.DataArray, xr.DataArray]:
    """A technology's sensitivities in the base case, and in each `case` of the re-analysis."""
    names = properties_of(technology(results, key))
    chosen = {"technology": key, "rounding": rounding, "property": names}
    varied = results["reanalysis"]["sensitivity"].sel(chosen).sel(changed_property=names)
    base = results["sensitivities"]["sensitivity"].sel(chosen)
    return base, varied.stack(case=["changed_property", "factor"])


def _bars(ax: Axes, heights: xr.DataArray) -> Any:
    """Bars by property, one for each application. Returns their places, shaped like `heights`."""
    names = heights["property"].to_numpy()
    places = np.arange(names.size) + _WIDTH * (np.arange(len(APPLICATIONS))[:, None] - 1.5)
    for row, (job, label) in enumerate(APPLICATIONS.items()):
        ax.bar(places[row], heights.sel(application=job), _WIDTH, color=_SHADES[row], label=label)
    labels = [textwrap.fill(PROPERTIES[name].label, 12) for name in names]
    ax.set_xticks(range(names.size), labels, fontsize=8 if names.size < 8 else 6)
    ax.axhline(0, color="black", lw=0.6)
    ax.grid(axis="x", visible=False)
    ax.use_sticky_edges = False
    return places


def _free_services(base: xr.DataArray) -> str:
    """Say which applications have no bars."""
    free = [label for job, label in APPLICATIONS.items() if base.loc[job].isnull().all()]
    if len(free) == len(APPLICATIONS):
        raise Unsupported("no service costs anything, so none has a sensitivity.")
    return f" (nothing to save in: {', '.join(free).lower()})" if free else ""


def _boxes(results: Results, key: str) -> Plot:
    base, varied = _varied(results, key, "whole")
    cases = varied.unstack("case").to_series()
    quantiles = {"lowest": 0, "lower_quartile": 0.25, "median": 0.5, "upper_quartile": 0.75}
    groups = cases.groupby(["application", "property"], sort=False)
    data = pd.DataFrame({k: groups.quantile(q) for k, q in (quantiles | {"highest": 1}).items()})
    spread = data.to_xarray().reindex_like(base)
    figure, ax = new_figure()
    places = _bars(ax, spread["median"]).ravel()
    low, lower, _, upper, high = (spread[name].to_numpy().ravel() for name in data)
    ax.vlines(places, low, high, color="black", lw=0.7)
    ax.hlines([*low, *high], *(np.tile(places, 2) + x for x in (-0.04, 0.04)), "black", lw=0.7)
    ax.bar(places, upper - lower, _WIDTH / 2, lower, fc="white", ec="black", lw=0.7, zorder=3)
    ax.set(ylabel=_SENSITIVITY, title=technology(results, key).label + _free_services(base))
    legend(figure)
    return Plot(figure, data)


def _points(results: Results, key: str) -> Plot:
    base, varied = _varied(results, key, "whole")
    figure, ax = new_figure()
    places = np.broadcast_to(_bars(ax, base)[..., None], varied.shape)
    ax.scatter(places, varied, 13, "white", edgecolors="black", lw=0.6, alpha=0.55, zorder=3)
    ax.set(ylabel=_SENSITIVITY, title=technology(results, key).label + _free_services(base))
    legend(figure)
    data = xr.Dataset({"base_case": base, "reanalysed": varied.unstack("case")})
    return Plot(figure, data.to_dataframe().reset_index())


def nas_sensitivities(results: Results) -> Plot:
    """Figure 3.3."""
    return _boxes(results, "nas")


def li_ion_sensitivities(results: Results) -> Plot:
    """Figure 3.4."""
    return _boxes(results, "li_ion")


def flywheel_sensitivities(results: Results) -> Plot:
    """Figure 3.5."""
    return _boxes(results, "flywheel")


def supercapacitor_sensitivities(results: Results) -> Plot:
    """Figure 3.6."""
    return _boxes(results, "supercapacitor")


def nas_reanalysis(results: Results) -> Plot:
    """Figure 3.7."""
    return _points(results, "nas")


def li_ion_reanalysis(results: Results) -> Plot:
    """Figure 3.8."""
    return _points(results, "li_ion")


def flywheel_reanalysis(results: Results) -> Plot:
    """Figure 3.9."""
    return _points(results, "flywheel")


def supercapacitor_reanalysis(results: Results) -> Plot:
    """Figure 3.10."""
    return _points(results, "supercapacitor")


def _size(service: xr.Dataset) -> str:
    if service["binding"] == "none":
        return "no store is needed"
    size = f"{float(service['power_mw']):,.1f} MW, {float(service['energy_mwh']):,.2f} MWh"
    modules = float(service["modules"])
    if math.isnan(modules):
        return f"{size}; both bind"
    return f"{size}; {modules:,.0f} modules, {service['binding'].item()} binds"


def costs_of_service(results: Results) -> Plot:
    """What each service costs from each technology, with the store's size and binding limit."""
    stores = settings(results).technologies
    services = results["services"].sel(rounding="whole")
    costs = services["cost_per_year"] / 1e6
    paid = costs.where(costs > 0)
    if not paid.count():
        raise Unsupported("no service costs anything.")
    left = float(paid.min()) / 2
    # The blocks' longer labels need over half of the axis.
    blocks = paid.where(services["target_mw"].notnull()).fillna(left)
    right = max(float(paid.max()) * 4, left * (float(blocks.max()) / left) ** 3)
    height_in = 0.8 + len(APPLICATIONS) * (0.35 + 0.22 * len(stores))
    figure, axes = new_figure(len(APPLICATIONS), height_in=height_in, sharex=True)
    colours = list(technology_colours(list(stores)).values())
    rows = range(len(stores))
    for ax, (job, title) in zip(axes, APPLICATIONS.items(), strict=True):
        values = costs.sel(application=job).to_numpy()
        ax.hlines(rows, left, np.maximum(values, left), colours, lw=0.8)
        ax.scatter(paid.sel(application=job), rows, 36, colours, zorder=3)
        for row, (key, cost) in enumerate(zip(stores, values, strict=True)):
            text = f"{cost:,.0f}" if cost >= 100 else f"{cost:#.3g}"
            service = services.sel(technology=key, application=job)
            if service["target_mw"].notnull():
                block = (float(service[name]) for name in ("target_mw", "block_cost_per_mwh"))
                text += " (block: {:,.0f} MW, ${:.1f}/MWh)".format(*block)
            style: dict[str, Any] = {"textcoords": "offset points", "va": "center", "fontsize": 7.5}
            ax.annotate(text, (max(cost, left), row), (6, 0), **style)
            ax.annotate(
                _size(service), (1, row), (4, 0), xycoords=("axes fraction", "data"), **style
            )
        ax.set_yticks(rows, [textwrap.fill(each.label, 30) for each in stores.values()])
        ax.set(xscale="log", xlim=(left, right), ylim=(len(stores) - 0.4, -0.6), title=title)
        ax.grid(axis="y", visible=False)
    if warning := spike_warning(results):
        figure.suptitle(textwrap.fill(warning, 100), fontsize=8)
    axes[-1].set_xlabel("Cost of service ($ million a year)")
    shown = ["cost_per_year", "power_mw", "energy_mwh", "modules", "binding"]
    shown += ["target_mw", "block_cost_per_mwh"]
    return Plot(figure, services[shown].to_dataframe())


def every_technology(results: Results) -> Plot:
    """Sensitivities with fractional and with whole modules, for added technologies too."""
    stores = settings(results).technologies
    figure, axes = new_figure(len(stores), height_in=0.8 + 1.7 * len(stores), squeeze=False)
    frames = []
    for ax, (key, store) in zip(axes.flat, stores.items(), strict=True):
        base, varied = _varied(results, key, "fractional")
        whole = _varied(results, key, "whole")[0].drop_vars("rounding")
        low, high = varied.min("case"), varied.max("case")
        places = _bars(ax, base).ravel()
        ends = (end.to_numpy().ravel() for end in (low, high))
        ax.vlines(places, *ends, color="black", lw=0.8, label="Range in the re-analysis")
        if store.module_power_mw:
            style: dict[str, Any] = {"marker": "D", "edgecolors": "black", "lw": 0.6, "zorder": 3}
            ax.scatter(places, whole, 10, "white", label="With whole modules", **style)
        ax.set_title(store.label)
        data = xr.Dataset({"fractional": base, "lowest": low, "highest": high, "whole": whole})
        frames.append(data.drop_vars("rounding").to_dataframe().reset_index())
    figure.supylabel(_SENSITIVITY)
    legend(figure, columns=3)
    return Plot(figure, pd.concat(frames))
