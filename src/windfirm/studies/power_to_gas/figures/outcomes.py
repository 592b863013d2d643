"""Figures 9 to 15, which show the optima."""

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from windfirm.provenance import Results, parameters_of
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, CYCLE, MARKERS, legend, new_figure
from windfirm.studies.power_to_gas.figures.cases import case_frame, label_cases, plotted, stack
from windfirm.studies.power_to_gas.parameters import Parameters
from windfirm.studies.power_to_gas.summary import designs_of, unbalanced_cases

_LOSSES = {
    "electrolysis_loss_twh": ("Lost in electrolysis", COLOURS["flywheel"]),
    "lost_wind_twh": ("Lost wind", COLOURS["curtailed"]),
}


def _maps(results: Results, scenario: str, turbines: list[str]) -> Plot:
    maps = results["maps"].sel(scenario=scenario, turbine=turbines)
    classes = parameters_of(maps, Parameters).turbines
    npv = maps["npv_meur"]
    levels = MaxNLocator(14, steps=[1, 2, 2.5, 5, 10]).tick_values(
        npv.min().item(), npv.max().item()
    )
    top_mw = maps["turbine_mw"].where(npv.notnull()).max(["turbines", "electrolyser_mw"]).min()
    figure, axes = new_figure(1, len(turbines), sharey=True, squeeze=False)
    for ax, key in zip(axes.flat, turbines, strict=True):
        grid = maps.sel(turbine=key).dropna("turbines", how="all")
        best = designs_of(results).sel(scenario=scenario, turbine=key)
        surface = grid["electrolyser_mw"], grid["turbine_mw"], grid["npv_meur"].T
        filled = ax.contourf(*surface, levels=levels, cmap="Blues", alpha=0.55)
        lines = ax.contour(filled, colors="#333333", linewidths=0.5)
        ax.set_ylim(0, top_mw)
        for label in ax.clabel(lines, fmt="%g", fontsize=7):
            x, y = ax.transLimits.transform(label.get_position())
            label.set_visible(0.03 < x < 0.97 and 0.03 < y < 0.97)
        place = best["electrolyser_mw"], best["turbine_mw"]
        ax.plot(*place, "k*", ms=9, clip_on=False, label="Optimum")
        ax.grid(visible=False)
        ax.set_xlabel("Electrolysers (MW)")
        limit = ", at the search's limit" * bool(best["at_park_limit"])
        ax.set_title(f"{classes[key].label}: at best {float(best['npv_meur']):,.0f} M€{limit}")
    axes[0, 0].set_ylabel("Turbines (MW)")
    axes[0, 0].plot([], [], color="#333333", lw=0.5, label=f"NPV in scenario {scenario} (M€)")
    legend(figure)
    return Plot(figure, maps.to_dataframe().dropna())


def reference_maps(results: Results) -> Plot:
    """Figure 9."""
    return _maps(results, "Ref", ["hd", "ad"])


def incentive_map(results: Results) -> Plot:
    """Figure 13."""
    return _maps(results, "C", ["ad"])


def optimal_sizes(results: Results) -> Plot:
    """Figure 10."""
    rows = case_frame(designs_of(results))
    parts = {
        "turbine_mw": ("Turbines", COLOURS["gas"]),
        "electrolyser_mw": ("Electrolysers", COLOURS["electrolyser"]),
    }
    figure, ax = new_figure(height_in=3)
    stack(ax, rows, parts)
    label_cases(ax, rows)
    ax.set_ylabel("Installed power (MW)")
    legend(figure)
    return Plot(figure, plotted(rows, list(parts)))


def _with_unbalanced(results: Results) -> pd.DataFrame:
    """The cases with no balancing, each named for its first scenario, and then the optima."""
    none = unbalanced_cases(results).to_dataframe()
    none.index = pd.Index([f"{names.split(', ')[0]}\nnone" for names in none.index], name="case")
    return pd.concat([none, case_frame(designs_of(results))])


def probability_and_losses(results: Results) -> Plot:
    """Figure 11."""
    rows, losses = _with_unbalanced(results), dict(reversed(_LOSSES.items()))
    figure, (top, bottom) = new_figure(2, height_in=4, sharex=True)
    top.plot(range(len(rows)), rows["probability_pct"], "ko")
    top.set_ylabel("Dispatch probability (%)")
    stack(bottom, rows, losses)
    label_cases(bottom, rows)
    bottom.set_ylabel("Energy lost (TWh/year)")
    legend(figure)
    return Plot(figure, plotted(rows, ["probability_pct", *losses]))


def npv_by_probability(results: Results) -> Plot:
    """Figure 12."""
    curves = results["probabilities"].sel(turbine="ad")
    best = designs_of(results).sel(turbine="ad")
    figure, ax = new_figure()
    for index, name in enumerate(curves["scenario"].to_numpy()):
        style = {"color": CYCLE[index % len(CYCLE)], "marker": MARKERS[index % len(MARKERS)]}
        npv, peak = curves["npv_meur"].sel(scenario=name), best.sel(scenario=name)
        dashes = ["-", "--", ":"][index // len(CYCLE)]
        ax.plot(npv["probability_pct"], npv, dashes, markevery=[], ms=6, label=name, **style)
        ax.plot(peak["probability_pct"], peak["npv_meur"], ms=6, **style)
    ax.set(xlabel="Dispatch probability (%)", ylabel="NPV (M€)")
    legend(figure, columns=8, title="Scenario, marked at its optimum")
    return Plot(figure, curves.to_dataframe())


def energy_balance(results: Results) -> Plot:
    """Figure 14."""
    rows = _with_unbalanced(results)
    rows["turbine_loss_twh"] = rows["fuel_twh"] - rows["turbine_twh"]
    wind = {
        "wind_delivered_twh": ("Wind to the grid", COLOURS["wind"]),
        "hydrogen_twh": ("Hydrogen", COLOURS["electrolyser"]),
        **_LOSSES,
    }
    gas = {
        "turbine_twh": ("Turbine power to the grid", COLOURS["gas"]),
        "turbine_loss_twh": ("Lost in turbines", COLOURS["coal"]),
    }
    figure, (top, bottom) = new_figure(2, height_in=4.6, sharex=True, height_ratios=[3, 2])
    stack(top, rows, wind)
    available, least = rows["available_twh"].max(), rows["wind_delivered_twh"].min()
    floor = max(least - 0.4 * (available - least) - 1e-3 * available, 0)
    top.set_ylim(floor, available + 0.04 * (available - floor))
    top.set_ylabel("Wind (TWh/year)" + "\naxis cut above zero" * bool(floor))
    top.grid(axis="x", visible=False)
    stack(bottom, rows, gas)
    label_cases(bottom, rows)
    bottom.set_ylabel("Fuel (TWh/year)")
    legend(figure, columns=3)
    return Plot(figure, plotted(rows, [*wind, *gas]))


def avoided_emissions(results: Results) -> Plot:
    """Figure 15."""
    rows = case_frame(designs_of(results))
    parts = {
        "wind_co2_kt": ("Change in wind delivered", COLOURS["wind"]),
        "reserve_co2_kt": ("Shortfall avoided", COLOURS["peak"]),
        "hydrogen_co2_kt": ("Hydrogen", COLOURS["electrolyser"]),
        "fuel_co2_kt": ("Turbine fuel", COLOURS["gas"]),
    }
    totals = {
        "avoided_co2_kt": ("Net, as in the paper", "black"),
        "avoided_with_turbine_credit_co2_kt": ("Net, with credit for turbine power", "white"),
    }
    figure, ax = new_figure(height_in=3.8)
    stack(ax, rows, parts)
    for shift, (name, (label, fill)) in zip((-0.14, 0.14), totals.items(), strict=True):
        ax.plot(np.arange(len(rows)) + shift, rows[name], "kD", mfc=fill, label=label)
    ax.axhline(0, color="black", lw=0.6)
    label_cases(ax, rows)
    ax.set_ylabel("Avoided CO2 (kt/year)")
    legend(figure, columns=3)
    return Plot(figure, plotted(rows, [*parts, *totals]))
