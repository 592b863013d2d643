"""Figures of what each rule does to all the farms."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from windfirm.framework.provenance import Results
from windfirm.reporting.diagram import Diagram
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, CYCLE, MARKERS, legend, new_figure, ordered_colours
from windfirm.studies.market_rules.parameters.scenarios import BASE, FORECAST_RULES, RULES, SUMMARY
from windfirm.studies.market_rules.results import effects as views
from windfirm.studies.market_rules.results import money_of
from windfirm.studies.market_rules.results.effects import (
    effects,
    need_variability,
    on_grid,
    period_name,
)

REVENUE = "Change in revenue (%)"
RMSE = "RMSE against the forecast (% of nameplate)"
_KEYS = ["rule", "setting", "penalty"]
_LABEL_SPACING = 0.042
"""As a share of a panel's height."""
_LOOKS = {
    "base": ("black", "+"),
    "must_run": ("black", "*"),
    "fee": (CYCLE[4], "s"),
    "tariff": (CYCLE[7], "P"),
    "up_ramp": (CYCLE[5], "^"),
    "ramp": (CYCLE[0], "o"),
    "forecast": (CYCLE[3], "D"),
    "underforecast": (CYCLE[1], "v"),
    "hard_ramp": (CYCLE[2], "X"),
    "anchored_up_ramp": ("#999933", "<"),
    "anchored_ramp": (CYCLE[6], ">"),
}


def variability_axis(results: Results) -> str:
    """The label of a change in variability, if the results show any."""
    need_variability(results)
    return f"Change in {period_name(results)} variability (%)"


def _look(rule: str) -> dict[str, Any]:
    return dict(zip(("color", "marker"), _LOOKS[rule], strict=True))


def model_structure(results: Results) -> Plot:
    """Figure 4.3."""
    sizes = results["rules"].sizes
    chart = Diagram()
    farms = f"{sizes['farm']} farms" if sizes["farm"] > 1 else "1 farm"
    chart.box((12, 85), (22, 22), f"Available wind\n{farms}", COLOURS["wind"])
    chart.box((12, 50), (22, 26), "Energy and\nregulation prices,\nsubsidies, forecast")
    chart.box((12, 15), (22, 22), f"Market rule\n{sizes['scenario']} settings", COLOURS["gas"])
    responses = {85: "Economic\ncurtailment", 50: "Curtailed\nreserve", 15: "Battery"}
    for height, response in responses.items():
        chart.box((43, height), (18, 22), response, COLOURS["storage"])
        chart.arrow((23, height), (34, height))
        chart.arrow((52, height), (57, height), (57, 50), (62, 50))
    chart.ax.plot([28, 28], [15, 85], color="#333333", lw=1)
    chart.box((70, 50), (16, 34), "Output that\nearns most at\neach step")
    for height, text in {80: "Revenue and\npenalties", 20: "Variability\nand RMSE"}.items():
        chart.box((91, height), (16, 22), text)
        chart.arrow((78, 50), (91, 50), (91, height + (11 if height < 50 else -11)))
    return chart.plot()


def fee_effects(results: Results) -> Plot:
    """Figure 4.7."""
    need_variability(results)
    rows = effects(results).query("rule in ('base', 'fee')")
    data = pd.DataFrame({"fee_per_mwh": rows["setting"], "revenue_pct": rows["revenue_pct"]})
    spans = views.variability_changes(results).sel(scenario=list(rows.index))
    changes = spans["variability_pct"].to_pandas()
    nudge = 0.012 * data["fee_per_mwh"].max()  # Keeps the periods' intervals apart.
    figure, ax = new_figure()
    ax.plot(data["fee_per_mwh"], data["revenue_pct"], "k--", marker="x", label="Revenue")
    for index, (period, colour) in enumerate(
        zip(changes, ordered_colours(changes.shape[1]), strict=True)
    ):
        data[f"variability_{period:g}_min_pct"] = change = changes[period][rows.index]
        style = {"color": colour, "marker": MARKERS[index % len(MARKERS)]}
        fees = data["fee_per_mwh"] + nudge * (index - (changes.shape[1] - 1) / 2)
        ax.plot(fees, change, label=f"{period:g}-minute variability", **style)
        for end in ("low", "high"):
            data[f"variability_{period:g}_min_{end}_pct"] = (
                spans[f"variability_{end}_pct"].sel(period_min=period).to_numpy()
            )
        low, high = (data[f"variability_{period:g}_min_{end}_pct"] for end in ("low", "high"))
        ax.vlines(fees, low, high, color=colour, lw=0.8)
    ax.plot([], [], "|", ms=9, mew=0.8, color="#555555", label="95% interval")
    ax.set_xlabel(f"Integration fee ({money_of(results).per('MWh')})")
    ax.set_ylabel("Change from no fee (%)")
    legend(figure, columns=3)
    return Plot(figure, data)


def _grid(results: Results, rule: str, column: str, label: str) -> Plot:
    """A line for each setting, with a marker for each penalty."""
    rows = on_grid(results, rule)
    base = effects(results).loc[BASE.label]
    figure, ax = new_figure(height_in=4)
    what = "deadband" if rule in FORECAST_RULES else "limit"
    lines = rows.groupby("setting")
    colours = dict(zip(lines.groups, ordered_colours(len(lines)), strict=True))
    for setting, line in lines:
        name = f"{100 * setting:g}% {what}"
        ax.plot(line["revenue_pct"], line[column], color=colours[setting], label=name)
    for index, (penalty, points) in enumerate(rows.groupby("penalty")):
        marker, fill = MARKERS[index % len(MARKERS)], [colours[x] for x in points["setting"]]
        ax.scatter(points["revenue_pct"], points[column], 22, fill, marker=marker, zorder=3)
        ax.plot([], [], marker, color="#555555", label=f"{penalty:g}x penalty")
    ends = []
    if column == "variability_pct":
        ends = ["variability_low_pct", "variability_high_pct"]
        bars = (rows["revenue_pct"], *(rows[end] for end in ends))
        ax.vlines(*bars, color="#BBBBBB", lw=0.8, zorder=1, label="95% interval")
    ax.plot(0, base[column], "k+", ms=8, label="No rule")
    ax.set(xlabel=REVENUE, ylabel=label)
    legend(figure, columns=6)
    return Plot(figure, rows[[*_KEYS, "revenue_pct", column, *ends]])


def up_ramp_limits(results: Results) -> Plot:
    """Figure 4.8."""
    return _grid(results, "up_ramp", "variability_pct", variability_axis(results))


def ramp_limits(results: Results) -> Plot:
    """Figure 4.10."""
    return _grid(results, "ramp", "variability_pct", variability_axis(results))


def forecast_matching(results: Results) -> Plot:
    """Figure 4.12."""
    return _grid(results, "forecast", "rmse_pct", RMSE)


def underforecasting(results: Results) -> Plot:
    """Figure 4.13."""
    return _grid(results, "underforecast", "rmse_pct", RMSE)


def _selected(results: Results, revenue: str, label: str) -> Plot:
    """The rules of Table 4.3, each across its fees, tariffs or penalties."""
    every, shown = effects(results), []
    figure, ax = new_figure(height_in=4)
    ax.set(xlabel=f"{label} (%; logarithmic beyond 0.1)", ylabel=variability_axis(results))
    for rule, setting, penalty in SUMMARY:
        rows, name = every[every["rule"] == rule], RULES[rule]
        if penalty:
            rows = rows[rows["setting"] == setting]
            name += f" {100 * setting:g}%, penalty up to {rows['penalty'].max():g}x"
        else:
            highest = views.scenario_of(rows.iloc[-1])
            name += f", up to {highest.terms_in(money_of(results).symbol)}"
        ax.plot(rows[revenue], rows["variability_pct"], lw=1, label=name, **_look(rule))
        ax.plot(rows[revenue].iloc[-1], rows["variability_pct"].iloc[-1], ms=7, **_look(rule))
        shown.append(rows)
    ax.set_xscale("symlog", linthresh=0.1, linscale=0.7)
    ax.xaxis.set_major_formatter("{x:g}")
    ax.set_xlim(1.4 * min(-0.1, pd.concat(shown)[revenue].min()), 0.02)
    legend(figure, columns=2)
    return Plot(figure, pd.concat(shown)[[*_KEYS, revenue, "variability_pct"]])


def rule_summary(results: Results) -> Plot:
    """Figure 4.15."""
    return _selected(results, "revenue_pct", "Change in revenue")


def feebate_summary(results: Results) -> Plot:
    """Figure 4.16."""
    return _selected(results, "with_payments_pct", "Change in revenue plus payments")


def _frontier_panel(ax: Axes, rows: pd.DataFrame, edge: pd.DataFrame, revenue: str) -> None:
    for rule, points in rows.groupby("rule", sort=False):
        style = {"ls": "", "ms": 3, "alpha": 0.3, "mew": 0.5, **_look(rule)}
        ax.plot(-points["variability_pct"], -points[revenue], **style)
        best = edge[edge["rule"] == rule]
        style = {"ls": "", "ms": 4.5, "label": RULES[rule], **_look(rule)}
        ax.plot(-best["variability_pct"], -best[revenue], **style)
    steps: dict[str, Any] = {"drawstyle": "steps-pre", "lw": 1, "color": "black", "zorder": 1}
    ax.plot(-edge["variability_pct"], -edge[revenue], label="Frontier", **steps)
    ax.set_yscale("symlog", linthresh=0.01, linscale=0.5)
    ax.set_ylim(bottom=min(-0.003, 2 * -rows[revenue].max()))


def _name_settings(ax: Axes, edge: pd.DataFrame, revenue: str, symbol: str) -> None:
    """Write the settings of the frontier's points beside them, as far as there is room."""
    above = np.inf
    for _, row in edge.iloc[::-1].iterrows():
        point = -row["variability_pct"], -row[revenue]
        height = ax.transLimits.transform(ax.transScale.transform(point))[1]
        terms = views.scenario_of(row).terms_in(symbol)
        if terms and above - height > _LABEL_SPACING:
            style: dict[str, Any] = {"textcoords": "offset points", "fontsize": "small"}
            ax.annotate(terms, point, (6, -1), va="center", **style)
            above = height


def frontier(results: Results) -> Plot:
    """Revenue lost against variability removed, for every rule and setting."""
    rows = effects(results)
    panels = {
        "revenue_pct": "Payments kept",
        "with_payments_pct": "Payments returned",
    }
    data = rows[[*_KEYS, *panels, "variability_pct"]].copy()
    figure, axes = new_figure(1, 2, height_in=4.8, narrow_height_in=6.4, sharex=True, sharey=True)
    edges = {revenue: views.frontier(results, revenue) for revenue in panels}
    for ax, (revenue, title) in zip(axes, panels.items(), strict=True):
        edge = edges[revenue]
        _frontier_panel(ax, rows, edge, revenue)
        data[f"on_frontier_of_{revenue}"] = data.index.isin(edge.index)
        ax.set(title=title, xlabel=f"{period_name(results)} variability removed (%)")
    left, right = axes[0].get_xlim()
    axes[0].set_xlim(left, right + 0.25 * (right - left))
    axes[0].set_ylim(top=2 * max(0.01, -rows["revenue_pct"].min()))
    for ax, (revenue, edge) in zip(axes, edges.items(), strict=True):
        _name_settings(ax, edge, revenue, money_of(results).symbol)
    figure.supylabel("Revenue lost (%; logarithmic above 0.01)")
    legend(figure, columns=3)
    return Plot(figure, data)
