"""The study's figures."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from windfirm.errors import Unsupported
from windfirm.provenance import Results, parameters_of
from windfirm.reporting.diagram import Diagram
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import (
    COLOURS,
    MARKERS,
    legend,
    new_figure,
    ordered_colours,
    technology_colours,
)
from windfirm.studies.hybrid_block.parameters import Parameters
from windfirm.studies.hybrid_block.summary import SENSITIVITIES, cheapest_designs, swept

_COST = "Average cost ($/MWh)"
_WIND = "Energy from wind (%)"


def _cost_curve(ax: Axes, designs: xr.Dataset, index: int, **style: Any) -> None:
    marker = MARKERS[index % len(MARKERS)]
    ax.plot(100 * designs["wind_share"], designs["cost_per_mwh"], marker=marker, **style)
    ax.set(xlabel=_WIND, ylabel=_COST)


def scenario_structure(results: Results) -> Plot:
    """Figure 1."""
    scan = results["scan"]
    chart = Diagram()
    chart.box((13, 80), (24, 24), "Wind record\nand turbine limits", COLOURS["wind"])
    chart.box((13, 20), (24, 24), "Prices, lifetimes,\ncost of capital")
    chart.box((50, 80), (32, 32), "Operation\nturbine, store and\ncurtailment, step by step")
    chart.box((50, 20), (32, 32), "Costs\nstorage modules, capital,\nfuel and emissions")
    size = f"{scan.sizes['wind_capacity_share']} wind capacities\n× {scan.sizes['run']} targets"
    chart.box((88, 68), (22, 28), f"Scan\n{size}")
    chart.box((88, 14), (22, 24), "Cheapest block at\neach wind capacity", COLOURS["storage"])
    chart.arrow((25, 80), (34, 80))
    chart.arrow((25, 20), (34, 20))
    chart.arrow((50, 64), (50, 36))
    chart.label((39, 50), "storage duty,\nfuel burnt")
    chart.arrow((88, 82), (88, 90), (66, 90))
    chart.label((78, 94), "next block")
    chart.arrow((66, 28), (71, 28), (71, 62), (77, 62))
    chart.label((66, 47), "$/MWh")
    chart.arrow((88, 54), (88, 26))
    return chart.plot()


def block_concept(results: Results) -> Plot:
    """Figure 2."""
    day = results["example_day"]
    size = min(max(round(1200 / day.attrs["step_s"]), 10), day.sizes["time"])
    peak = int(np.abs(day["storage_mw"].to_numpy()).argmax())
    first = int(np.clip(peak - size // 2, 0, day.sizes["time"] - size))
    part = day.isel(time=slice(first, first + size)).to_dataframe()
    minutes = np.arange(size) * day.attrs["step_s"] / 60
    stages = {
        "Wind": (part["wind_mw"], "wind"),
        "Wind and gas": (part["wind_mw"] + part["gas_mw"], "gas"),
        "With storage and curtailment": (part["output_mw"], "storage"),
    }
    figure, axes = new_figure(1, 3, height_in=2.8, sharey=True)
    for ax, (title, (power, colour)) in zip(axes, stages.items(), strict=True):
        ax.plot(minutes, power, color=COLOURS[colour])
        ax.axhline(day.attrs["target_mw"], color="black", ls="--", lw=0.7, label="Target")
        ax.set(title=title, xlabel="Time (min)")
    axes[0].set(ylabel="Power (MW)", ylim=(0, None))
    legend(figure)
    return Plot(figure, part)


def sample_day(results: Results) -> Plot:
    """Figure 3."""
    day = results["example_day"]
    hours = np.arange(day.sizes["time"]) * day.attrs["step_s"] / 3600
    figure, (top, bottom) = new_figure(2, height_in=4.4, sharex=True, height_ratios=[2, 1])
    for name, colour, label in [
        ("wind_mw", "wind", "Wind available"),
        ("gas_mw", "gas", "Gas turbine"),
        ("output_mw", "load", "Delivered"),
    ]:
        top.plot(hours, day[name], color=COLOURS[colour], lw=0.5, label=label)
    bottom.plot(hours, day["storage_mw"], color=COLOURS["storage"], lw=0.7, label="Storage")
    top.set(ylabel="Power (MW)", ylim=(0, None))
    start = pd.Timestamp(day["time"].to_numpy()[0])
    bottom.set(xlabel=f"Hours from {start:%Y-%m-%d %H:%M} UTC", ylabel="Discharge (MW)")
    bottom.set_xlim(0, hours[-1])
    legend(figure)
    for line in figure.legends[0].get_lines():
        line.set_linewidth(1.5)
    return Plot(figure, day.to_dataframe())


def cost_by_target(results: Results) -> Plot:
    """Figure 4."""
    scan, best = results["scan"], cheapest_designs(results)
    count = scan.sizes["wind_capacity_share"]
    columns = min(count, 5)
    rows = -(-count // columns)
    figure, axes = new_figure(rows, columns, height_in=1 + 1.7 * rows, sharey=True, squeeze=False)
    for index, ax in enumerate(axes.flat):
        if index >= count:
            ax.set_axis_off()
            continue
        runs = scan.isel(wind_capacity_share=index).sortby("target_mw")
        ax.plot(runs["target_mw"], runs["cost_per_mwh"], ".-", lw=1, ms=3, label="Feasible block")
        failed = runs["target_mw"][runs["cost_per_mwh"].isnull()]
        at_top = {"transform": ax.get_xaxis_transform(), "color": COLOURS["published"]}
        ax.plot(failed, np.full(failed.size, 0.98), "x", ms=3, label="Insufficient", **at_top)
        chosen = best.isel(wind_capacity_share=index)
        ax.plot(chosen["target_mw"], chosen["cost_per_mwh"], "ko", mfc="none", label="Cheapest")
        ax.set(title=f"{float(runs['wind_mw']):.0f} MW of wind", yscale="log", xlim=(0, None))
    figure.supxlabel("Target output (MW)")
    figure.supylabel(_COST)
    legend(figure)
    return Plot(figure, scan[["target_mw", "cost_per_mwh"]].to_dataframe())


def cost_by_component(results: Results) -> Plot:
    """Figure 5."""
    parameters = parameters_of(results["scan"], Parameters)
    parts = {
        "gas_cost_per_mwh": ("Gas turbine, fuel and emissions", COLOURS["gas"]),
        "wind_cost_per_mwh": ("Wind", COLOURS["wind"]),
        "storage_cost_per_mwh": (
            parameters.storage.label,
            technology_colours(list(parameters.technologies))[parameters.technology],
        ),
    }
    data = cheapest_designs(results)[["wind_share", "cost_per_mwh", *parts]].to_dataframe()
    figure, ax = new_figure()
    places, bottom = np.arange(len(data)), np.zeros(len(data))
    for name, (label, colour) in parts.items():
        bars = ax.bar(places, data[name], bottom=bottom, color=colour, label=label, width=0.7)
        bottom += data[name].to_numpy()
    ax.bar_label(bars, [f"{cost:.0f}" for cost in data["cost_per_mwh"]], padding=2)
    ticks = [f"{row.wind_share:.0%}\n{row.wind_mw:.0f} MW" for row in data.itertuples()]
    ax.set_xticks(places, ticks)
    ax.set(xlabel="Energy from wind, and wind capacity", ylabel=_COST)
    ax.set_ylim(top=1.08 * bottom.max())
    ax.grid(axis="x", visible=False)
    legend(figure)
    return Plot(figure, data)


def cost_of_smoothing(results: Results) -> Plot:
    """Figure 6."""
    designs = cheapest_designs(results)
    gas, wind = float(designs["cost_per_mwh"][0]), float(designs["raw_wind_cost_per_mwh"])
    designs["unsmoothed_cost_per_mwh"] = gas + (wind - gas) * designs["wind_share"]
    data = designs[["wind_share", "cost_per_mwh", "unsmoothed_cost_per_mwh"]].to_dataframe()
    figure, ax = new_figure()
    _cost_curve(ax, designs, 0, color=COLOURS["storage"], label="Flat output")
    percent, unsmoothed = 100 * data["wind_share"], data["unsmoothed_cost_per_mwh"]
    ax.plot(percent, unsmoothed, "--", color=COLOURS["wind"], label="Gas and unsmoothed wind")
    gap = {"color": COLOURS["curtailed"], "alpha": 0.35, "lw": 0, "label": "Cost of smoothing"}
    ax.fill_between(percent, unsmoothed, data["cost_per_mwh"], **gap)
    ax.set_ylim(bottom=0)
    legend(figure)
    return Plot(figure, data)


def cost_by_technology(results: Results) -> Plot:
    """Figure 7."""
    sweep = results["sweep_technology"]
    technologies = parameters_of(sweep, Parameters).technologies
    figure, ax = new_figure()
    for index, (key, colour) in enumerate(technology_colours(list(technologies)).items()):
        label = technologies[key].label
        _cost_curve(ax, sweep.sel(technology=key), index, color=colour, label=label)
    if sweep["cost_per_mwh"].max() > 10 * sweep["cost_per_mwh"].min():
        ax.set_yscale("log")
    legend(figure)
    return Plot(figure, sweep[["wind_share", "cost_per_mwh"]].to_dataframe())


def _sensitivity(results: Results, sweep: str, style: str, scale: float = 1) -> Plot:
    designs = swept(results, sweep)
    figure, ax = new_figure()
    for index, colour in enumerate(ordered_colours(designs.sizes[sweep])):
        case = designs.isel({sweep: index})
        shown = case["record_capacity_factor" if sweep == "capacity_factor" else sweep]
        label = style.format(scale * float(shown)) + (" (base)" if case["is_base"] else "")
        _cost_curve(ax, case, index, color=colour, label=label)
    ax.set_ylim(bottom=0)
    absent = np.setdiff1d(results[f"sweep_{sweep}"][sweep], designs[sweep])
    if absent.size:
        listed = ", ".join(style.format(scale * value) for value in absent)
        ax.set_title(f"No stretch of this record is near {listed}", fontsize=8, style="italic")
    legend(figure, title=SENSITIVITIES[sweep])
    return Plot(figure, designs[["wind_share", "cost_per_mwh"]].to_dataframe())


def gas_price_sensitivity(results: Results) -> Plot:
    """Figure 8."""
    return _sensitivity(results, "gas_price_per_mmbtu", "{:g}")


def cost_of_capital_sensitivity(results: Results) -> Plot:
    """Figure 9."""
    return _sensitivity(results, "cost_of_capital", "{:g}%", 100)


def capacity_factor_sensitivity(results: Results) -> Plot:
    """Figure 10."""
    if swept(results, "capacity_factor").sizes["capacity_factor"] < 2:
        rule = parameters_of(results["scan"], Parameters).stretches
        raise Unsupported(
            f"the wind record has no stretch of {rule.shortest_days:g} to {rule.longest_days:g} "
            "days near any capacity factor in hybrid_block.sweeps.capacity_factor."
        )
    return _sensitivity(results, "capacity_factor", "{:.0f}%", 100)


def deadband_sensitivity(results: Results) -> Plot:
    """Figure 11."""
    return _sensitivity(results, "deadband", "{:g}%", 100)


def time_step(results: Results) -> Plot:
    """Storage size and cost as the same wind is averaged over longer steps."""
    steps = results["time_steps"]
    if steps.sizes["step_s"] < 2:
        raise Unsupported("no step in hybrid_block.time_steps_s is a multiple of the record's.")
    panels = {
        "storage_power_mw": "Storage power (MW)",
        "storage_energy_mwh": "Storage energy (MWh)",
        "cost_per_mwh": _COST,
    }
    figure, axes = new_figure(3, height_in=5.6, sharex=True)
    for ax, (name, label) in zip(axes, panels.items(), strict=True):
        for index, colour in enumerate(ordered_colours(steps.sizes["wind_capacity_share"])):
            block = steps.isel(wind_capacity_share=index)
            wind = f"{float(block['wind_mw']):.0f} MW"
            ax.plot(block["step_s"], block[name], marker=MARKERS[index], color=colour, label=wind)
        ax.set(ylabel=label, xscale="log")
    seconds = steps["step_s"].to_numpy()
    axes[-1].set_xticks(seconds, [f"{s:g} s" if s < 60 else f"{s / 60:g} min" for s in seconds])
    axes[-1].tick_params(axis="x", labelrotation=30)
    axes[-1].set_xlabel("Time step")
    legend(figure, title="Wind capacity")
    return Plot(figure, steps[list(panels)].to_dataframe())
