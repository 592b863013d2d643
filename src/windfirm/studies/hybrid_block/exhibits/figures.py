"""The study's figures."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from windfirm.common.numerals import amount, significant
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results, parameters_of
from windfirm.reporting.diagram import Diagram
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import (
    COLOURS,
    MARKERS,
    is_narrow,
    legend,
    new_figure,
    ordered_colours,
    technology_colours,
)
from windfirm.studies.hybrid_block.parameters import Parameters
from windfirm.studies.hybrid_block.results import (
    SENSITIVITIES,
    cheapest_designs,
    fails_in_a_calm,
    swept,
)

_COST = "Average cost ($/MWh)"
_WIND = "Energy from wind (%)"
_FAILS = "Target fails in a calm"


def _cost_curve(ax: Axes, designs: xr.Dataset, index: int, **style: Any) -> None:
    """A line of designs. Those whose target is above the turbine's capacity are hollow."""
    marker = MARKERS[index % len(MARKERS)]
    percent, cost, failing = (
        100 * designs["wind_share"],
        designs["cost_per_mwh"],
        fails_in_a_calm(designs),
    )
    ax.plot(percent, cost, marker=marker, **style)
    ax.plot(percent[failing], cost[failing], marker, color=style["color"], mfc="white", zorder=3)
    ax.set(xlabel=_WIND, ylabel=_COST)


def _plotted(designs: xr.Dataset, *more: str) -> pd.DataFrame:
    shown = designs[["wind_share", "cost_per_mwh", *more]].to_dataframe()
    return shown.assign(fails_in_a_calm=fails_in_a_calm(designs).to_numpy().ravel())


def _name_hollow_markers(ax: Axes, designs: xr.Dataset) -> None:
    if fails_in_a_calm(designs).any():
        ax.plot([], [], "o", color=COLOURS["published"], mfc="white", label=_FAILS)


def _fit_costs(ax: Axes, costs: xr.DataArray) -> None:
    """From zero, or by powers of ten where the dearest designs would flatten the rest."""
    if 0 < 6 * costs.min() < costs.max():
        ax.set_yscale("log")
    else:
        ax.set_ylim(bottom=min(0, float(costs.min())))


def scenario_structure(results: Results) -> Plot:
    """Figure 1."""
    scan = results["scan"]
    chart = Diagram(3.2, 3.4)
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
    size = min(max(round(600 / day.attrs["step_s"]), 10), day.sizes["time"])
    peak = int(np.abs(day["storage_mw"].to_numpy()).argmax())
    first = int(np.clip(peak - size // 2, 0, day.sizes["time"] - size))
    part = day.isel(time=slice(first, first + size)).to_dataframe()
    minutes = np.arange(size) * day.attrs["step_s"] / 60
    stages = {
        "Wind": (part["wind_mw"], "wind"),
        "Wind and gas": (part["wind_mw"] + part["gas_mw"], "gas"),
        "With storage and curtailment": (part["output_mw"], "storage"),
    }
    target = day.attrs["target_mw"]
    band = day.attrs["deadband"] * target
    reach = 1.15 * max(float((part["wind_mw"] + part["gas_mw"] - target).abs().max()), 2 * band)
    figure, axes = new_figure(1, 3, height_in=2.6, narrow_height_in=5)
    for ax, (title, (power, colour)) in zip(axes, stages.items(), strict=True):
        ax.plot(minutes, power, color=COLOURS[colour], lw=1)
        ax.set(title=title, xlabel="Time (min)", ylabel="Power (MW)")
    for ax in axes[1:]:
        ax.axhline(target, color="black", ls="--", lw=0.7, label="Target")
        shade = {"color": COLOURS["curtailed"], "alpha": 0.6, "lw": 0}
        ax.axhspan(target - band, target + band, label="Deadband", **shade)
        if reach:
            ax.set_ylim(target - reach, target + reach)
    axes[0].set_ylim(bottom=0)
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
    gas_mw = parameters_of(scan, Parameters).turbine.capacity_mw
    figure, (whole, near) = new_figure(1, 2, height_in=3.4, narrow_height_in=5.2)
    for index, colour in enumerate(ordered_colours(scan.sizes["wind_capacity_share"])):
        runs = scan.isel(wind_capacity_share=index).sortby("target_mw")
        label = f"{amount(float(runs['wind_mw']), 'MW')} of wind" if index else "Gas alone"
        for ax in (whole, near):
            style = {"color": colour, "lw": 1, "ms": 3, "label": label}
            ax.plot(runs["target_mw"], runs["cost_per_mwh"], ".-", **style)
    for ax in (whole, near):
        ax.plot(best["target_mw"], best["cost_per_mwh"], "ko", mfc="none", ms=5, label="Cheapest")
        ax.set(xlabel="Target output (MW)", ylabel=_COST)
    whole.set_yscale("log" if scan["cost_per_mwh"].min() > 0 else "linear")
    whole.set(title="Every run", xlim=(0, None))
    lowest, highest = (float(x) for x in (best["target_mw"].min(), best["target_mw"].max()))
    near.set(title="Near the cheapest", xlim=(lowest - 0.15 * gas_mw, highest + 0.1 * gas_mw))
    if (least := float(best["cost_per_mwh"].min())) > 0:
        near.set_ylim(0.93 * least, 1.25 * float(best["cost_per_mwh"].max()))
    for ax in (whole, near):
        left, right = ax.get_xlim()
        ax.axvspan(gas_mw, right, color=COLOURS["shortfall"], alpha=0.12, lw=0, label=_FAILS)
        ax.set_xlim(left, right)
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
            technology_colours(list(parameters.compared))[parameters.technology],
        ),
    }
    designs = cheapest_designs(results)
    data = _plotted(designs, *parts)
    figure, ax = new_figure()
    places, bottom = np.arange(len(data)), np.zeros(len(data))
    for name, (label, colour) in parts.items():
        bars = ax.bar(places, data[name], bottom=bottom, color=colour, label=label, width=0.7)
        bottom += data[name].to_numpy()
    letters = "x-small" if is_narrow() else "medium"
    totals = [f"{row.cost_per_mwh:,.0f}{'*' * row.fails_in_a_calm}" for row in data.itertuples()]
    ax.bar_label(bars, totals, padding=2, fontsize=letters)
    ticks = [f"{100 * r.wind_share:.0f}\n{significant(r.wind_mw, 2)}" for r in data.itertuples()]
    ax.set_xticks(places, ticks, fontsize=letters)
    ax.set(xlabel="Energy from wind (%), over wind capacity (MW)", ylabel=_COST)
    if data["fails_in_a_calm"].any():
        ax.set_title(f"* {_FAILS}", loc="left", fontsize="small", style="italic")
    ax.set_ylim(top=1.08 * bottom.max())
    ax.grid(axis="x", visible=False)
    legend(figure)
    return Plot(figure, data)


def cost_of_smoothing(results: Results) -> Plot:
    """Figure 6."""
    designs = cheapest_designs(results)
    gas, wind = float(designs["cost_per_mwh"][0]), float(designs["raw_wind_cost_per_mwh"])
    designs["unsmoothed_cost_per_mwh"] = gas + (wind - gas) * designs["wind_share"]
    data = _plotted(designs, "unsmoothed_cost_per_mwh")
    figure, ax = new_figure()
    _cost_curve(ax, designs, 0, color=COLOURS["storage"], label="Flat output")
    percent, unsmoothed = 100 * data["wind_share"], data["unsmoothed_cost_per_mwh"]
    ax.plot(percent, unsmoothed, "--", color=COLOURS["wind"], label="Gas and unsmoothed wind")
    gap = {"color": COLOURS["curtailed"], "alpha": 0.35, "lw": 0, "label": "Cost of smoothing"}
    ax.fill_between(percent, unsmoothed, data["cost_per_mwh"], **gap)
    _name_hollow_markers(ax, designs)
    ax.set_ylim(bottom=0)
    legend(figure)
    return Plot(figure, data)


def cost_by_technology(results: Results) -> Plot:
    """Figure 7."""
    sweep = results["sweep_technology"]
    technologies = parameters_of(sweep, Parameters).compared
    figure, ax = new_figure()
    for index, (key, colour) in enumerate(technology_colours(list(technologies)).items()):
        label = technologies[key].label
        _cost_curve(ax, sweep.sel(technology=key), index, color=colour, label=label)
    _name_hollow_markers(ax, sweep)
    _fit_costs(ax, sweep["cost_per_mwh"])
    legend(figure)
    return Plot(figure, _plotted(sweep))


def _sensitivity(results: Results, sweep: str, style: str, scale: float = 1) -> Plot:
    designs = swept(results, sweep)
    figure, ax = new_figure()
    for index, colour in enumerate(ordered_colours(designs.sizes[sweep])):
        case = designs.isel({sweep: index})
        shown = case["record_capacity_factor" if sweep == "capacity_factor" else sweep]
        label = style.format(scale * float(shown)) + (" (base)" if case["is_base"] else "")
        _cost_curve(ax, case, index, color=colour, label=label)
    _name_hollow_markers(ax, designs)
    _fit_costs(ax, designs["cost_per_mwh"])
    absent = np.setdiff1d(results[f"sweep_{sweep}"][sweep], designs[sweep])
    if absent.size:
        listed = ", ".join(style.format(scale * value) for value in absent)
        ax.set_title(
            f"No stretch of this record is near {listed}", fontsize="small", style="italic"
        )
    legend(figure, title=SENSITIVITIES[sweep])
    return Plot(figure, _plotted(designs))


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
            values = block[name] if name == "cost_per_mwh" else block[name].where(block[name] > 0)
            wind = amount(float(block["wind_mw"]), "MW")
            ax.plot(block["step_s"], values, marker=MARKERS[index], color=colour, label=wind)
        ax.set(ylabel=label, xscale="log")
        if name != "cost_per_mwh" and (steps[name] > 0).any():
            ax.set_yscale("log")
    seconds = steps["step_s"].to_numpy()
    labels = [f"{s:g} s" if s < 60 else f"{s / 60:g} min" for s in seconds]
    axes[-1].set_xticks(seconds, labels, rotation=60 if is_narrow() else 30)
    axes[-1].set_xticks([], minor=True)
    axes[-1].set_xlabel("Time step")
    legend(figure, title="Wind capacity")
    return Plot(figure, steps[list(panels)].to_dataframe())
