"""Figures 9 to 15, which show the optima."""

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from windfirm.common.money import Money
from windfirm.common.numerals import significant
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, CYCLE, MARKERS, legend, new_figure
from windfirm.studies.power_to_gas.exhibits.figures.cases import (
    case_frame,
    label_cases,
    millions,
    plotted,
    stack,
)
from windfirm.studies.power_to_gas.exhibits.names import scenario_name
from windfirm.studies.power_to_gas.parameters.scope import is_own_case, own_scenarios
from windfirm.studies.power_to_gas.results import money_of, settings_of
from windfirm.studies.power_to_gas.results.views import (
    case_names,
    designs_of,
    lead_case,
    ranked_turbines,
    unbalanced_cases,
)

_LOSSES = {
    "electrolysis_loss_twh": ("Lost in electrolysis", COLOURS["flywheel"]),
    "lost_wind_twh": ("Curtailed wind", COLOURS["curtailed"]),
}


def _cubic_weights(knots: np.ndarray, points: np.ndarray) -> np.ndarray:
    """The weights that interpolate at `points` from the four `knots` nearest to each."""
    count = min(knots.size, 4)
    first = (np.searchsorted(knots, points) - 2).clip(0, knots.size - count)
    weights = np.zeros((points.size, knots.size))
    for row, (point, start) in enumerate(zip(points, first, strict=True)):
        offsets = (knots[start : start + count] - point) / np.ptp(knots)
        weights[row, start : start + count] = np.linalg.inv(np.vander(offsets))[-1]
    return weights


def _smooth_surface(grid: xr.Dataset) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """One map's NPV on a fine grid, through the computed points, so that contours are curves."""
    sizes_mw, parks_mw = grid["electrolyser_mw"].to_numpy(), grid["turbine_mw"].to_numpy()
    x, y = (np.linspace(0, knots[-1], 100) for knots in (sizes_mw, parks_mw))
    npv = grid["npv_meur"].transpose("turbines", "electrolyser_mw").to_numpy()
    return x, y, _cubic_weights(parks_mw, y) @ npv @ _cubic_weights(sizes_mw, x).T


def _contours(
    ax: Axes, grid: xr.Dataset, levels: np.ndarray, top_mw: float, optimum: tuple[float, float]
) -> None:
    """Labelled contours, with no label near another, an edge or the `optimum`."""
    filled = ax.contourf(*_smooth_surface(grid), levels, cmap="Blues", alpha=0.55, extend="both")
    lines = ax.contour(filled, colors="#333333", linewidths=0.5, linestyles="solid")
    ax.set_ylim(0, top_mw)
    placed = [ax.transLimits.transform(optimum)]
    for label in ax.clabel(lines, fmt="%g", fontsize="small", inline=False):
        place = ax.transLimits.transform(label.get_position())
        clear = all(np.hypot(*(place - other)) > 0.12 for other in placed)
        if clear and place.min() > 0.06 and place.max() < 0.94:
            label.set_bbox({"fc": "white", "alpha": 0.75, "lw": 0, "boxstyle": "round,pad=0.1"})
            placed.append(place)
        else:
            label.remove()
    ax.grid(visible=False)


def _map_title(label: str, best: xr.Dataset, money: Money) -> str:
    if best["no_optimum"]:
        return f"{label}: no optimum"
    limit = ", at the search's limit" if best["at_park_limit"] else ""
    return f"{label}: at best {money(1e6 * float(best['npv_meur']))}{limit}"


def _maps(results: Results, scenario: str, turbines: list[str]) -> Plot:
    maps = results["maps"].sel(scenario=scenario, turbine=turbines)
    classes = settings_of(results).turbines
    grids = {key: maps.sel(turbine=key).dropna("turbines", how="all") for key in turbines}
    top_mw = min(float(grid["turbine_mw"].max()) for grid in grids.values())
    # Levels crowd toward the top, where the choice is made: the worst tenth shares one.
    shown = maps["npv_meur"].where(maps["turbine_mw"] <= 1.001 * top_mw)
    lowest, highest = np.nanquantile(shown, [0.1, 1])
    levels = np.asarray(MaxNLocator(12, steps=[1, 2, 2.5, 5, 10]).tick_values(lowest, highest))
    figure, axes = new_figure(1, len(turbines), sharey=True, squeeze=False)
    for ax, (key, grid) in zip(axes.flat, grids.items(), strict=True):
        best = designs_of(results).sel(scenario=scenario, turbine=key)
        place = float(best["electrolyser_mw"]), float(best["turbine_mw"])
        _contours(ax, grid, levels, top_mw, place)
        if not best["no_optimum"]:
            ax.plot(*place, "k*", ms=9, clip_on=False, zorder=10, label="Optimum")
        ax.set(
            xlabel="Electrolysers (MW)",
            title=_map_title(classes[key].label, best, money_of(results)),
        )
    axes[0, 0].set_ylabel("Gas turbines (MW)")
    axes[0, 0].plot([], [], color="#333333", lw=0.5, label=f"NPV ({millions(results)})")
    legend(figure, title=f"Scenario {scenario_name(scenario, settings_of(results))}")
    return Plot(figure, maps.to_dataframe().dropna())


def _mapped(results: Results, scenario: str, papers: list[str]) -> list[str]:
    """The classes to map: the paper's choice, or in a user's own case as many of the best."""
    if not is_own_case(*case_names(results)):
        return [key for key in papers if key in results["maps"]["turbine"]]
    ranked = ranked_turbines(results, scenario)
    return [key for key in ranked if key in results["maps"]["turbine"]][: len(papers)]


def reference_maps(results: Results) -> Plot:
    """Figure 9."""
    mapped = results["maps"]["scenario"].to_numpy().tolist()
    lead, _ = lead_case(results)
    scenario = lead if lead in mapped else mapped[0]
    return _maps(results, scenario, _mapped(results, scenario, ["hd", "ad"]))


def incentive_map(results: Results) -> Plot:
    """Figure 13."""
    mapped = results["maps"]["scenario"].to_numpy().tolist()
    scenario = [*own_scenarios(mapped)[1:], "C"][0]
    if scenario not in mapped:
        raise Unsupported("this run has neither scenario C nor a second of its own. See Figure 9.")
    return _maps(results, scenario, _mapped(results, scenario, ["ad"]))


def optimal_sizes(results: Results) -> Plot:
    """Figure 10."""
    best, parameters = designs_of(results), settings_of(results)
    scenarios, turbines = case_names(results)
    parts = {
        "turbine_mw": ("Gas turbines", COLOURS["gas"]),
        "electrolyser_mw": ("Electrolysers", COLOURS["electrolyser"]),
    }
    columns = min(len(turbines), 2)
    rows, panel_in = -(-len(turbines) // columns), 0.7 + 0.4 * len(scenarios)
    figure, axes = new_figure(
        rows,
        columns,
        height_in=0.4 + rows * panel_in,
        narrow_height_in=0.4 + len(turbines) * panel_in,
        sharex=True,
        sharey=True,
        squeeze=False,
    )
    places = np.arange(len(scenarios))
    for ax, key in zip(axes.flat, turbines, strict=False):
        optima = best.sel(turbine=key)
        for shift, (name, (label, colour)) in zip((-0.19, 0.19), parts.items(), strict=True):
            bars = ax.barh(places + shift, optima[name], 0.38, color=colour, label=label)
            sizes = zip(optima[name].to_numpy(), optima["at_park_limit"].to_numpy(), strict=True)
            texts = [f"{'≥' if limit else ''}{significant(size, 2)}" for size, limit in sizes]
            ax.bar_label(bars, texts, padding=2, fontsize="small")
        ax.set(title=parameters.turbines[key].label, xlabel="Optimal capacity (MW)")
        ax.grid(axis="y", visible=False)
    for ax in axes.flat[len(turbines) :]:
        ax.set_axis_off()
    names = [scenario_name(name, parameters).replace(", ", ",\n") for name in scenarios]
    axes[0, 0].set_yticks(places, names)
    largest_mw = max(float(best[name].max()) for name in parts)
    axes[0, 0].set(xlim=(0, 1.25 * largest_mw or 1), ylim=(len(scenarios) - 0.5, -0.5))
    legend(figure)
    return Plot(figure, plotted(case_frame(best), list(parts)))


def _with_unbalanced(results: Results) -> pd.DataFrame:
    """The cases with no balancing, each named for its first scenario, and then the optima."""
    none = unbalanced_cases(results).to_dataframe()
    none.index = pd.Index([f"{names.split(', ')[0]}\nnone" for names in none.index], name="case")
    return pd.concat([none, case_frame(designs_of(results))])


def probability_and_losses(results: Results) -> Plot:
    """Figure 11."""
    rows, losses = _with_unbalanced(results), dict(reversed(_LOSSES.items()))
    figure, (top, bottom) = new_figure(2, height_in=4.4, narrow_height_in=5.2, sharex=True)
    top.plot(range(len(rows)), rows["probability_pct"], "ko")
    top.set_ylabel("Probability of\ndelivery (%)")
    stack(bottom, rows, losses)
    label_cases(bottom, rows, results)
    bottom.set_ylabel("Energy lost\n(TWh/year)")
    legend(figure)
    return Plot(figure, plotted(rows, ["probability_pct", *losses]))


def npv_by_probability(results: Results) -> Plot:
    """Figure 12."""
    _, turbine = lead_case(results)
    curves = results["probabilities"].sel(turbine=turbine)
    best = designs_of(results).sel(turbine=turbine)
    figure, ax = new_figure()
    for index, name in enumerate(curves["scenario"].to_numpy()):
        style = {"color": CYCLE[index % len(CYCLE)], "marker": MARKERS[index % len(MARKERS)]}
        npv, peak = curves["npv_meur"].sel(scenario=name), best.sel(scenario=name)
        dashes = ["-", "--", ":"][index // len(CYCLE)]
        label = scenario_name(name, settings_of(results))
        ax.plot(npv["probability_pct"], npv, dashes, markevery=[], ms=6, label=label, **style)
        ax.plot(peak["probability_pct"], peak["npv_meur"], ms=6, **style)
    ax.set(xlabel="Probability of delivery (%)", ylabel=f"NPV ({millions(results)})")
    ax.set_title(settings_of(results).turbines[turbine].label)
    legend(figure, columns=2, title="Scenario, marked at its optimum")
    return Plot(figure, curves.to_dataframe())


def energy_balance(results: Results) -> Plot:
    """Figure 14."""
    rows = _with_unbalanced(results)
    rows["turbine_loss_twh"] = rows["fuel_twh"] - rows["turbine_twh"]
    wind = {
        "hydrogen_twh": ("Hydrogen", COLOURS["electrolyser"]),
        **_LOSSES,
    }
    gas = {
        "turbine_twh": ("Turbine output", COLOURS["gas"]),
        "turbine_loss_twh": ("Lost in turbines", COLOURS["coal"]),
    }
    figure, (top, bottom) = new_figure(2, height_in=5, narrow_height_in=5.8, sharex=True)
    stack(top, rows, wind)
    available = significant(rows["available_twh"].max())
    top.set(title=f"Wind not sold as power, of {available} TWh/year", ylabel="Energy (TWh/year)")
    top.grid(axis="x", visible=False)
    stack(bottom, rows, gas)
    label_cases(bottom, rows, results)
    bottom.set(title="Turbine fuel", ylabel="Energy (TWh/year)")
    legend(figure, columns=3)
    return Plot(figure, plotted(rows, ["wind_delivered_twh", *wind, *gas]))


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
        "avoided_co2_kt": ("Net, no credit for turbine power", "black"),
        "avoided_with_turbine_credit_co2_kt": ("Net, with that credit", "white"),
    }
    figure, ax = new_figure(height_in=4.2, narrow_height_in=4.6)
    stack(ax, rows, parts)
    for shift, (name, (label, fill)) in zip((-0.14, 0.14), totals.items(), strict=True):
        ax.plot(np.arange(len(rows)) + shift, rows[name], "kD", mfc=fill, label=label)
    ax.axhline(0, color="black", lw=0.6)
    label_cases(ax, rows, results)
    ax.set_ylabel("Avoided CO2 (kt/year)")
    legend(figure, columns=3)
    return Plot(figure, plotted(rows, [*parts, *totals]))
