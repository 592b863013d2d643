"""Figures that show each farm apart."""

import numpy as np
import pandas as pd

from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import CYCLE, MARKERS, legend, new_figure, ordered_colours
from windfirm.studies.market_rules.exhibits.figures.sweeps import REVENUE, RMSE, variability_axis
from windfirm.studies.market_rules.parameters.scenarios import (
    BY_FARM_DEADBAND,
    FORECAST_TRENDS,
    MODERATE,
    PREFERRED,
    Scenario,
)
from windfirm.studies.market_rules.results.effects import by_farm, describe, need_variability, trend


def _scatter(results: Results, rule: str, setting: float, column: str, label: str) -> Plot:
    every = by_farm(results)[["revenue_pct", column]].to_dataframe().reset_index()
    rows = every[(every["rule"] == rule) & (every["setting"] == setting)]
    groups = rows.groupby("penalty")
    figure, ax = new_figure(height_in=3.8)
    for index, ((penalty, farms), colour) in enumerate(
        zip(groups, ordered_colours(len(groups)), strict=True)
    ):
        style = {"ls": "", "marker": MARKERS[index % len(MARKERS)], "color": colour}
        ax.plot(farms["revenue_pct"], farms[column], label=f"{penalty:g}x penalty", **style)
    means = groups[["revenue_pct", column]].mean()
    style = {"lw": 1, "ms": 9, "mfc": "none", "mew": 0.8}
    ax.plot(means["revenue_pct"], means[column], "k*-", label="Mean of farms", **style)
    ax.set(xlabel=REVENUE, ylabel=label)
    legend(figure, columns=3)
    return Plot(figure, rows[["farm", "setting", "penalty", "revenue_pct", column]])


def ramp_by_farm(results: Results) -> Plot:
    """Figure 4.11."""
    return _scatter(
        results, "ramp", PREFERRED.setting, "variability_pct", variability_axis(results)
    )


def forecast_by_farm(results: Results) -> Plot:
    """Figure 4.14."""
    return _scatter(results, "underforecast", BY_FARM_DEADBAND, "rmse_pct", RMSE)


def _trends(results: Results, cases: tuple[Scenario, ...], trait: str) -> Plot:
    figure, axes = new_figure(1, len(cases), height_in=3.4, squeeze=False)
    frames = []
    for ax, scenario, colour, marker in zip(axes.flat, cases, CYCLE, MARKERS, strict=False):
        line = trend(results, scenario)
        x, y = line.points["x"], line.points["y"]
        label = f"{describe(scenario)}: slope {line.slope:.2g}, p = {line.p_value:.2g}"
        ax.plot(x, y, marker, color=colour, label=label)
        ends = np.array([x.min(), x.max()])
        ax.plot(ends, line.intercept + line.slope * ends, color=colour, lw=1)
        ax.set(xlabel=line.against, ylabel="Change in revenue (%)")
        if ax.get_ylim()[0] < 0 < ax.get_ylim()[1]:
            ax.axhline(0, color="black", lw=0.7)
        fitted = line.intercept + line.slope * x
        columns = {"scenario": scenario.label, trait: x, "feebate_pct": y, "fitted_pct": fitted}
        frames.append(pd.DataFrame(columns))
    axes[0, -1].plot([], [], color="#555555", lw=1, label="Least-squares line")
    legend(figure, columns=1)
    return Plot(figure, pd.concat(frames).reset_index())


def revenue_by_variability(results: Results) -> Plot:
    """Figure 4.18."""
    need_variability(results)
    return _trends(results, (MODERATE,), "variability_per_root_hz")


def revenue_by_rmse(results: Results) -> Plot:
    """Figure 4.19."""
    return _trends(results, FORECAST_TRENDS, "rmse_pct")
