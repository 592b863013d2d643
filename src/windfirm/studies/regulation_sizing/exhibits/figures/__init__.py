"""The study's figures."""

import numpy as np
import pandas as pd

from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results, parameters_of
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, MARKERS, legend, new_figure, technology_colours
from windfirm.studies.regulation_sizing.exhibits.figures.search import search_map
from windfirm.studies.regulation_sizing.exhibits.figures.tie import trip_figure
from windfirm.studies.regulation_sizing.parameters import Parameters
from windfirm.studies.regulation_sizing.results.designs import farm_names
from windfirm.studies.regulation_sizing.results.views import make_labels, other_farms

_DEPTH = "Depth of discharge (%)"
_COUNTINGS = {"published": "The report's counting rule", "rainflow": "Rainflow counting"}
_PALETTE = {"xtreme": "lead_acid", "saft": "li_ion"}


def _make_colours(results: Results) -> dict[str, str]:
    keys = {key: _PALETTE.get(key, key) for key in make_labels(results)}
    colours = technology_colours(list(keys.values()))
    return {key: colours[technology] for key, technology in keys.items()}


def _worst_case(results: Results, farms: list[str], hours: int) -> Plot:
    figure, axes = new_figure(len(farms), height_in=1.4 + 2 * len(farms), squeeze=False)
    frames = []
    for ax, farm in zip(axes.flat, farms, strict=True):
        need = results["needs"].sel(farm=farm, period_h=hours)
        need = need.dropna("start_mw", subset=["desired_mwh"])
        start_mw = need["start_mw"]
        fitted = need["fitted_intercept_mwh"] + need["fitted_slope_h"] * start_mw
        ax.plot(start_mw, need["worst_mwh"], "o-", color=COLOURS["wind"], label="Worst case")
        colour = COLOURS["storage" if hours == 1 else "gas"]
        ax.plot(start_mw, need["desired_mwh"], color=colour, label="Controller's target")
        title = f"{farm} farm, {float(need['store_mwh']):g} MWh of storage"
        if fitted.notnull().any():
            ax.plot(start_mw, fitted, "--", color="black", linewidth=0.9, label="Fitted line")
        ax.set(title=title, xlabel="Starting power (MW)", ylabel=f"Energy for {hours} h (MWh)")
        ax.set(xlim=(0, None), ylim=(0, None))
        shown = need[["worst_mwh", "desired_mwh"]].assign(fitted_mwh=fitted)
        frames.append(shown.to_dataframe().reset_index())
    legend(figure)
    return Plot(figure, pd.concat(frames))


def hourly_need_large_farm(results: Results) -> Plot:
    """Figure 1."""
    return _worst_case(results, farm_names(results)[:1], 1)


def hourly_need_small_farm(results: Results) -> Plot:
    """Figure 2."""
    return _worst_case(results, other_farms(results), 1)


def cycle_life(results: Results) -> Plot:
    """Figure 3."""
    rated = results["life"]["rated_cycles"]
    makes = parameters_of(results["life"], Parameters).offered
    colours = _make_colours(results)
    figure, ax = new_figure()
    for key, label in make_labels(results).items():
        curve = 100 * rated["depth"], rated.sel(make=key)
        if makes[key].life_is_calibrated:
            ax.plot(*curve, "--", color=colours[key], label=f"{label} (calibrated)")
            continue
        ax.plot(*curve, color=colours[key], label=label)
        depth, cycles = np.transpose(makes[key].cycle_life)
        ax.plot(100 * depth, cycles, "o", color=colours[key], markersize=6, mec="black")
    if not all(make.life_is_calibrated for make in makes.values()):
        ax.plot([], [], "o", color="white", markersize=6, mec="black", label="Printed or given")
    ax.set(xlabel=_DEPTH, ylabel="Cycles to the end of life", yscale="log", xlim=(0, 100))
    ax.yaxis.set_major_formatter("{x:,.0f}")
    legend(figure, columns=2)
    return Plot(figure, rated.to_dataframe())


def cycle_counting(results: Results) -> Plot:
    """Figure 4."""
    example = results["counting_example"]
    frame = example[["wind_mw", "schedule_mw", "in_cycle"]].to_dataframe()
    wind, schedule = frame["wind_mw"], frame["schedule_mw"]
    figure, (top, low) = new_figure(2, height_in=4.2, sharex=True, height_ratios=[3, 2])
    top.plot(wind, color=COLOURS["wind"], label="Invented wind")
    top.plot(schedule, color=COLOURS["load"], drawstyle="steps-post", label="Schedule")
    for number, energy_mwh in example["cycle_mwh"].to_series().items():
        label, colour = ("Charge", "storage") if energy_mwh > 0 else ("Discharge", "shortfall")
        within = frame["in_cycle"] == number
        style = {"color": COLOURS[colour], "alpha": 0.6, "linewidth": 0}
        top.fill_between(frame.index, wind, schedule, within, label=label, **style)
        first_h, last_h = frame.index[within][[0, -1]]
        bar = low.bar(first_h, abs(energy_mwh), last_h - first_h, align="edge", **style)
        low.bar_label(bar, fmt="%.1f", padding=1)
    top.set(ylabel="Power (MW)")
    low.set(xlabel="Time (h)", ylabel="Cycle (MWh)", xlim=(0, 5.1))
    low.margins(y=0.25)
    figure.align_ylabels()
    legend(figure)
    return Plot(figure, frame)


def six_hour_need(results: Results) -> Plot:
    """Figure 5."""
    return _worst_case(results, farm_names(results)[:1], 6)


def first_days(results: Results) -> Plot:
    """Figure 6."""
    wind = results["opening"]["wind_mw"].to_series()
    figure, ax = new_figure(height_in=3)
    ax.plot(wind, color=COLOURS["wind"], linewidth=0.7)
    ax.set_xticks(np.arange(wind.index[0], wind.index[-1] + 1, 6))
    ax.set(xlabel="Time from the first schedule (h)", ylabel="Wind power (MW)", ylim=(0, None))
    ax.set_title(f"{farm_names(results)[0]} farm")
    ax.margins(x=0)
    return Plot(figure, wind.to_frame())


def trip_single_line(results: Results) -> Plot:
    """Figure 7."""
    return trip_figure(results, "single_line")


def trip_second_line(results: Results) -> Plot:
    """Figure 8."""
    return trip_figure(results, "second_line")


def cheapest_battery_map(results: Results) -> Plot:
    """Lifetime cost by size, for the cheapest make of each of the largest farms."""
    return search_map(results)


def cycles_by_depth(results: Results) -> Plot:
    """Both counts of cycles, for the largest farm's chosen battery."""
    name = farm_names(results)[0]
    size_mwh = float(results["farms"]["chosen_battery_mwh"].sel(farm=name))
    years = float(results["battery"]["days"].sel(farm=name).sum()) / 365
    cycles = results["life"]["cycles"].sel(farm=name, size_mwh=size_mwh).sum("year") / years
    if not cycles.any():
        raise Unsupported("The battery makes no cycles on this wind.")
    figure, ax = new_figure(height_in=3.2)
    for counting, marker in zip(cycles["counting"].to_numpy(), MARKERS, strict=False):
        counts = cycles.sel(counting=counting)
        label = f"{_COUNTINGS[counting]}: {float(counts.sum()):,.0f} a year"
        ax.plot(100 * counts["depth"], counts.where(counts > 0), marker, label=label)
    ax.set(xlabel=_DEPTH, ylabel="Cycles a year", yscale="log", xlim=(0, 102))
    ax.set_title(f"{name} farm, {size_mwh:g} MWh battery")
    legend(figure)
    return Plot(figure, cycles.to_dataframe("cycles_per_year"))
