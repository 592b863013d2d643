"""The study's figures."""

import math
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from windfirm.common.numerals import amount, money
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.diagram import Diagram
from windfirm.reporting.figures import Plot
from windfirm.reporting.fitting import wrap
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
    PROPERTIES,
    READINGS,
    properties_of,
)
from windfirm.studies.storage_value.results import settings, spike_warning, technology


def method(results: Results) -> Plot:
    """Figure 3.1."""
    chart = Diagram(height_in=2.9, narrow_height_in=3.4)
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
        ax.set_ylabel("Cost of service ($ million a year)")
    legend(figure, columns=2, title="Property (sensitivity)")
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


def _size(service: xr.Dataset) -> str:
    if service["binding"] == "none":
        return "no store is needed"
    power, energy = float(service["power_mw"]), float(service["energy_mwh"])
    size = f"{amount(power, 'MW')}, {amount(energy, 'MWh')}"
    modules = float(service["modules"])
    if math.isnan(modules):
        return size
    return f"{size}; {modules:,.0f} modules, {service['binding'].item()} binds"


def _block(service: xr.Dataset, turbine_mw: float) -> str:
    target_mw, cost = float(service["target_mw"]), float(service["block_cost_per_mwh"])
    if math.isnan(target_mw):
        return ""
    calm = ", fails in a calm" * (target_mw > turbine_mw)
    return f"\nBlock of {amount(target_mw, 'MW', 4)} at {money(cost, per='MWh')}{calm}"


def _caption_row(ax: Axes, row: int, words: str) -> None:
    """Words above a row's bar, from the left edge."""
    style: dict[str, Any] = {"fontsize": "x-small" if is_narrow() else "small", "va": "bottom"}
    text = ax.annotate(words, (0, row), (3, 4), ("axes fraction", "data"), "offset points", **style)
    figure: Any = ax.get_figure(root=True)
    wrap(text, 0.92 * figure.bbox.width)


def costs_of_service(results: Results) -> Plot:
    """What each service costs from each technology, with the store's size and binding limit."""
    parameters = settings(results)
    stores, jobs = parameters.stores, parameters.jobs
    services = results["services"].sel(rounding="whole")
    costs = services["cost_per_year"] / 1e6
    paid = costs.where(costs > 0)
    if not paid.count():
        raise Unsupported("no service costs anything.")
    left, right = float(paid.min()) / 2, float(paid.max()) * 2
    rows_in = [0.36 if job in parameters.block_jobs and is_narrow() else 0.28 for job in jobs]
    height_in = 0.8 + sum(0.32 + row_in * len(stores) for row_in in rows_in)
    sizes: dict[str, Any] = {"height_in": height_in, "narrow_height_in": height_in + 0.3}
    figure, axes = new_figure(len(jobs), sharex=True, squeeze=False, height_ratios=rows_in, **sizes)
    colours = list(technology_colours(list(stores)).values())
    for ax, job in zip(axes.flat, jobs, strict=True):
        ends = np.maximum(costs.sel(application=job).to_numpy(), left)
        ax.hlines(range(len(stores)), left, ends, colours, lw=4.5)
        for row, (key, store) in enumerate(stores.items()):
            service = services.sel(technology=key, application=job)
            block = _block(service, parameters.turbine.capacity_mw)
            cost = "" if is_narrow() else f"{money(float(service['cost_per_year']))}; "
            words = f"{store.label}: {cost}{_size(service)}{block}"
            _caption_row(ax, row, words if is_narrow() else words.replace("\nB", "; b"))
        ax.set(xscale="log", xlim=(left, right), ylim=(len(stores) - 0.7, -0.9), yticks=[])
        ax.set_title(APPLICATIONS[job])
    if warning := spike_warning(results):
        figure.suptitle(warning, fontsize="small")
    axes.flat[-1].set_xlabel("Cost of service ($ million a year)")
    shown = ["cost_per_year", "power_mw", "energy_mwh", "modules", "binding"]
    shown += ["target_mw", "block_cost_per_mwh"]
    return Plot(figure, services[shown].to_dataframe())


def every_technology(results: Results) -> Plot:
    """Sensitivities with fractional and with whole modules, for added technologies too."""
    stores = settings(results).stores
    counts = [len(properties_of(store)) for store in stores.values()]
    height_in = 1.1 + sum(0.35 + 0.3 * count for count in counts)
    sizes: dict[str, Any] = {"height_in": height_in, "narrow_height_in": height_in + 0.5}
    figure, axes = new_figure(
        len(stores), squeeze=False, sharex=True, height_ratios=counts, **sizes
    )
    frames, bases = [], []
    for ax, (key, store) in zip(axes.flat, stores.items(), strict=True):
        base, varied = bars.varied(results, key, "fractional")
        whole = bars.varied(results, key, "whole")[0].drop_vars("rounding")
        low, high = varied.min("case"), varied.max("case")
        places = bars.draw_bars(ax, base).ravel()
        ends = (end.to_numpy().ravel() for end in (low, high))
        ax.hlines(places, *ends, color="black", lw=0.7, label="Range in the re-analysis")
        if store.module_power_mw:
            style: dict[str, Any] = {"marker": "D", "edgecolors": "black", "lw": 0.5, "zorder": 3}
            ax.scatter(whole, places, 7, "none", label="With whole modules", **style)
        ax.set_title(store.label)
        data = xr.Dataset({"fractional": base, "lowest": low, "highest": high, "whole": whole})
        frames.append(data.drop_vars("rounding").to_dataframe().reset_index())
        bases.append(base)
    axes.flat[-1].set_xlabel(bars.SENSITIVITY)
    bars.explain_negatives(figure, *bases)
    legend(figure, columns=3)
    return Plot(figure, pd.concat(frames))


def worth_of_efficiency(results: Results) -> Plot:
    """The sensitivity to efficiency of each case, under each reading that applies to it."""
    parameters, found = settings(results), results["readings"]
    stores, jobs = parameters.stores, parameters.jobs
    slopes = found["sensitivity"].sel(property=EFFICIENCY, drop=True).where(found["changed"] == 1)
    height_in = 1.0 + len(jobs) * (0.32 + 0.19 * len(stores))
    sizes: dict[str, Any] = {"height_in": height_in, "narrow_height_in": height_in + 0.3}
    figure, axes = new_figure(len(jobs), sharex=True, squeeze=False, **sizes)
    rows = range(len(stores))
    for ax, job in zip(axes.flat, jobs, strict=True):
        cases = slopes.sel(application=job)
        ax.hlines(rows, cases.min("reading"), cases.max("reading"), color="#BBBBBB", lw=1)
        for index, name in enumerate(cases["reading"].to_numpy()):
            style: dict[str, Any] = {"s": 34, "c": "none", "edgecolors": CYCLE[index - 1], "lw": 1}
            if name == AS_CONFIGURED:
                style = {"s": 12, "c": "black"}
            label, values = READINGS[name].label, cases.sel(reading=name)
            ax.scatter(values, rows, marker=MARKERS[index], label=label, zorder=3, **style)
        ax.set_yticks(rows, [store.label for store in stores.values()])
        ax.set(ylim=(len(stores) - 0.4, -0.6), title=APPLICATIONS[job])
        ax.axvline(0, color="black", lw=0.6)
        ax.grid(axis="y", visible=False)
    axes.flat[-1].set_xlabel("Cost saved (%) by 1% more efficiency")
    legend(figure, columns=3)
    return Plot(figure, slopes.to_dataframe().dropna().reset_index())
