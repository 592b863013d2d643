"""The figures of what blocks cost: Figures 4 to 11, and the effect of the time step."""

import math
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from windfirm.common.numerals import amount, significant
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results, parameters_of
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import (
    COLOURS,
    CYCLE,
    MARKERS,
    is_narrow,
    legend,
    new_figure,
    ordered_colours,
    technology_colours,
)
from windfirm.studies.hybrid_block.parameters import Parameters
from windfirm.studies.hybrid_block.results import (
    cheapest_designs,
    fails_in_a_calm,
    money_of,
    sweep_title,
    swept,
)

_WIND = "Energy from wind (%)"
_CAPACITY = "Wind's share of capacity (%)"
_FAILS = "Target fails in a calm"
_MOST_CURVES = 5


def _cost_label(result: xr.Dataset) -> str:
    return f"Average cost ({money_of(result).per('MWh')})"


def _curve(
    ax: Axes, designs: xr.Dataset, x: xr.DataArray, y: xr.DataArray, index: int, **style: Any
) -> None:
    """A line of designs. Those whose target is above the turbine's capacity are hollow."""
    marker = MARKERS[index % len(MARKERS)]
    failing = fails_in_a_calm(designs).to_numpy()
    ax.plot(x, y, marker=marker, **style)
    ax.plot(x[failing], y[failing], marker, color=style["color"], mfc="white", zorder=3)


def _cost_curve(ax: Axes, designs: xr.Dataset, index: int, **style: Any) -> None:
    _curve(ax, designs, 100 * designs["wind_share"], designs["cost_per_mwh"], index, **style)
    ax.set(xlabel=_WIND, ylabel=_cost_label(designs))


def _plotted(designs: xr.Dataset, *more: str) -> pd.DataFrame:
    shown = designs[["wind_share", "cost_per_mwh", *more]].to_dataframe()
    return shown.assign(fails_in_a_calm=fails_in_a_calm(designs).to_numpy().ravel())


def _name_hollow_markers(ax: Axes, designs: xr.Dataset) -> None:
    if fails_in_a_calm(designs).any():
        ax.plot([], [], "o", color=COLOURS["published"], mfc="white", label=_FAILS)


def _fit_costs(ax: Axes, costs: xr.DataArray) -> None:
    """From zero, or by powers of ten where the highest costs would flatten the rest."""
    if 0 < 6 * costs.min() < costs.max():
        ax.set_yscale("log")
    else:
        ax.set_ylim(bottom=min(0, float(costs.min())))


def _few_capacities(scan: xr.Dataset, parameters: Parameters) -> list[int]:
    """The places of gas alone, the headline's wind, and a few more, spread over the scan."""
    shares = scan["wind_capacity_share"].to_numpy()
    stride = math.ceil(shares.size / _MOST_CURVES)
    return sorted(
        {*range(0, shares.size, stride), int(np.searchsorted(shares, parameters.headline_share))}
    )


def cost_by_target(results: Results) -> Plot:
    """Figure 4."""
    scan = results["scan"]
    parameters = parameters_of(scan, Parameters)
    gas_mw, shown = parameters.turbine.capacity_mw, _few_capacities(scan, parameters)
    best = cheapest_designs(results).isel(wind_capacity_share=shown)
    figure, ax = new_figure()
    for index, place in enumerate(shown):
        runs = scan.isel(wind_capacity_share=place).sortby("target_mw")
        label = f"{amount(float(runs['wind_mw']), 'MW')} of wind" if place else "Gas alone"
        style = {"color": CYCLE[index], "marker": MARKERS[index], "ms": 3, "lw": 1.1}
        ax.plot(runs["target_mw"], runs["cost_per_mwh"], label=label, **style)
    ax.plot(best["target_mw"], best["cost_per_mwh"], "ko", mfc="none", ms=8, label="Cheapest")
    right = max(1.6 * gas_mw, 1.2 * float(best["target_mw"].max()))
    ax.axvspan(gas_mw, right, color=COLOURS["shortfall"], alpha=0.12, lw=0, label=_FAILS)
    ax.set(xlabel="Target output (MW)", ylabel=_cost_label(scan), xlim=(0, right))
    if (least := float(best["cost_per_mwh"].min())) > 0:
        ax.set(yscale="log", ylim=(0.8 * least, 5 * float(best["cost_per_mwh"].max())))
    legend(figure, columns=4)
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
    if (failing := data["fails_in_a_calm"].to_numpy()).any():
        hatched: dict[str, Any] = {"fill": False, "hatch": "..", "ec": "black", "lw": 0.4}
        ax.bar(places[failing], bottom[failing], width=0.7, label=_FAILS, **hatched)
    size = "x-small" if is_narrow() else "medium"
    ax.bar_label(bars, [f"{cost:,.0f}" for cost in bottom], padding=2, fontsize=size)
    ax.set_xticks(places, [f"{100 * share:.0f}" for share in data["wind_share"]], fontsize=size)
    top = ax.secondary_xaxis("top")
    top.set_xticks(places, [significant(mw, 2) for mw in data["wind_mw"]], fontsize=size)
    top.set_xlabel(
        f"Wind capacity (MW), with {amount(parameters.turbine.capacity_mw, 'MW')} of gas"
    )
    ax.set(xlabel=_WIND, ylabel=_cost_label(designs))
    ax.set_ylim(top=1.1 * bottom.max())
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
    figure, (costs, shares) = new_figure(1, 2, height_in=3.2, narrow_height_in=4.8)
    capacity = 100 * sweep["wind_capacity_share"]
    for index, (key, colour) in enumerate(technology_colours(list(technologies)).items()):
        designs, style = (
            sweep.sel(technology=key),
            {"color": colour, "label": technologies[key].label},
        )
        _curve(costs, designs, capacity, designs["cost_per_mwh"], index, **style)
        _curve(shares, designs, capacity, 100 * designs["wind_share"], index, **style)
    costs.set(xlabel=_CAPACITY, ylabel=_cost_label(sweep))
    shares.set(xlabel=_CAPACITY, ylabel=_WIND, ylim=(0, None))
    _name_hollow_markers(shares, sweep)
    _fit_costs(costs, sweep["cost_per_mwh"])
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
    title = sweep_title(sweep, money_of(designs))
    absent = np.setdiff1d(results[f"sweep_{sweep}"][sweep], designs[sweep])
    if absent.size:
        listed = ", ".join(style.format(scale * value) for value in absent)
        title += f" (not in this wind: {listed})"
    legend(figure, columns=4 if designs.sizes[sweep] > 5 else None, title=title)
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
            f"the wind has no stretch of {rule.shortest_days:g} to {rule.longest_days:g} "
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
        raise Unsupported("no step in hybrid_block.time_steps_s is a multiple of the input's.")
    panels = {
        "storage_power_mw": "Storage power (MW)",
        "storage_energy_mwh": "Storage energy (MWh)",
        "cost_per_mwh": _cost_label(steps),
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
