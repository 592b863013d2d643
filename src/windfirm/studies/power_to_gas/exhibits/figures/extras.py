"""Figures that the paper does not have."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator

from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, MARKERS, is_narrow, legend, new_figure
from windfirm.studies.power_to_gas.exhibits.figures.cases import (
    case_frame,
    label_cases,
    millions,
    stack,
)
from windfirm.studies.power_to_gas.exhibits.names import in_money, scenario_name
from windfirm.studies.power_to_gas.parameters.scope import kept_scenarios, kept_turbine
from windfirm.studies.power_to_gas.results import money_of, settings_of
from windfirm.studies.power_to_gas.results.views import (
    BELIEFS,
    CAUSES,
    SETTINGS,
    case_names,
    forgone_by_cause,
    lead_case,
    npv_forgone_meur,
)

_BELIEF_COLOURS = {"assumed": "#E69F00", "fitted": "#332288", "recorded": "#000000"}
_BELIEF_WIDTHS = {"assumed": 2.6, "fitted": 1.1, "recorded": 1.1}
"""The first is wide, so that it shows where the second lies on it."""
_DASHES = ["-", "--", ":", "-."]
_HATCHES = ["//", "\\\\", "||", "--"]
_CAUSE_COLOURS = {"shape": "#CC79A7", "width": "#56B4E9", "distribution": "#999999"}
_AXES = {
    "electrolyser_equipment_per_kw": "Electrolyser (€/kW installed)",
    "turbine_equipment_per_kw": "Gas turbine (€/kW installed)",
    "unbalance_cost_per_mwh": "Shortfall charge (€/MWh)",
    "carbon_tax_per_t": "Carbon price (€/t)",
    "green_gas_incentive_per_mwh": "Hydrogen incentive (€/MWh)",
    "error_sd": "Error spread (share of forecast)",
}
"""Where an axis says more than the tables' name for its setting."""
_SIZES = ["electrolyser_mw", "turbine_mw", "npv_meur", "at_park_limit"]


def _sizes(ax: Axes, x: xr.DataArray, optima: xr.Dataset, index: int, case: str) -> None:
    """Both sizes against `x`. A band stands for designs that are only the largest tried."""
    marker = MARKERS[index % len(MARKERS)]
    style: dict[str, Any] = {"ls": _DASHES[index % 4], "marker": marker, "ms": 3.5, "lw": 1.1}
    limited = optima["at_park_limit"].to_numpy()
    for name, colour, fill, label in [
        ("turbine_mw", "gas", None, "Gas turbines"),
        ("electrolyser_mw", "electrolyser", "white", "Electrolysers"),
    ]:
        size_mw = np.where(limited, np.nan, optima[name])
        ax.plot(x, size_mw, color=COLOURS[colour], mfc=fill, label=f"{label} ({case})", **style)
    values = x.to_numpy()[np.isfinite(x.to_numpy())]
    edges = np.concatenate([values[:1], (values[:-1] + values[1:]) / 2, values[-1:]])
    band: dict[str, Any] = {
        "fc": "#00000012",
        "ec": "#999999",
        "lw": 0,
        "hatch": _HATCHES[index % 4],
    }
    for first, last in np.flatnonzero(np.diff(limited, prepend=False, append=False)).reshape(-1, 2):
        ax.axvspan(edges[first], edges[last], label=f"No optimum ({case})", zorder=0.5, **band)


def sensitivities(results: Results) -> Plot:
    """The optimal sizes over the ranges of Table 2, with plant at its installed cost."""
    (_, turbine), parameters = lead_case(results), settings_of(results)
    sweeps = results["sweeps"].sel(turbine=turbine)
    settings = sweeps["setting"].to_numpy()
    rows = -(-settings.size // 2)
    figure, axes = new_figure(
        rows,
        2,
        height_in=0.9 + 1.65 * rows,
        sharey=True,
        narrow_columns=2,
        narrow_height_in=1.4 + 1.6 * rows,
    )
    for ax, setting in zip(axes.flat, settings, strict=False):
        scale = parameters.installation_factor if "equipment" in setting else 1
        for index, name in enumerate(sweeps["scenario"].to_numpy()):
            optima = sweeps.sel(setting=setting, scenario=name)
            _sizes(ax, scale * optima["value"], optima, index, scenario_name(name, parameters))
        label = in_money((SETTINGS | _AXES)[setting], money_of(results))
        ax.set_xlabel(label.replace(" (", "\n(") if is_narrow() else label)
        ax.xaxis.set_major_locator(MaxNLocator(3 if is_narrow() else 6, steps=[1, 2, 4, 5, 10]))
    for ax in axes.flat[settings.size :]:
        ax.set_axis_off()
    axes[0, 0].set_xscale("log")
    axes[0, 0].xaxis.set_major_formatter("{x:,g}")
    axes[0, 0].xaxis.set_major_locator(LogLocator(subs=(1,) if is_narrow() else (1, 3)))
    figure.supylabel(f"Optimal capacity (MW): {parameters.turbines[turbine].label}")
    legend(figure, columns=2)
    return Plot(figure, sweeps[["value", *_SIZES]].to_dataframe().dropna(subset="value"))


def price_parity(results: Results) -> Plot:
    """The optimal sizes as the gas price moves."""
    parity, parameters = results["parity"], settings_of(results)
    count = parity.sizes["scenario"]
    columns = min(count, 3)
    rows = -(-count // columns)
    figure, axes = new_figure(rows, columns, height_in=1 + 2.2 * rows, sharey=True, squeeze=False)
    for ax, name in zip(axes.flat, parity["scenario"].to_numpy(), strict=False):
        for index, key in enumerate(parity["turbine"].to_numpy()):
            optima = parity.sel(scenario=name, turbine=key)
            turbine = parameters.turbines[key].label
            _sizes(ax, optima["price_ratio"], optima, index, turbine)
            if np.isfinite(ratio := float(optima["parity_ratio"])):
                label = f"Equal sizes ({turbine})"
                ax.axvline(ratio, color="black", ls=_DASHES[index % 4], lw=0.7, label=label)
        ax.set(title=scenario_name(name, parameters), xlabel="Electricity price over gas price")
    for ax in axes.flat[count:]:
        ax.set_axis_off()
    figure.supylabel("Optimal capacity (MW)")
    legend(figure, columns=parity.sizes["turbine"])
    return Plot(figure, parity[[*_SIZES, "parity_ratio"]].to_dataframe())


def forecast_errors(results: Results) -> Plot:
    """The record's errors beside the two Gaussians."""
    errors, replay = results["errors"], results["replay"]
    assumed_pct = 100 * settings_of(results).error_sd
    fitted_pct = float(np.hypot(replay["error_sd_pct"], replay["error_bias_pct"]))
    figure, (left, right) = new_figure(1, 2, height_in=3)
    for key, label in BELIEFS.items():
        density = errors["density"].sel(errors=key)
        line = "." if key == "recorded" else "-"
        style = {"color": _BELIEF_COLOURS[key], "lw": _BELIEF_WIDTHS[key], "label": label}
        left.semilogy(errors["error_pct"], density.where(density > 0), line, **style)
    peak = float(errors["density"].max())
    left.set(xlabel="Error (% of forecast)", ylim=(peak / 5e3, 1.5 * peak))
    left.set_ylabel("Density of forecast energy (1/%)")
    right.plot(errors["forecast_pct"], errors["rms_error_pct"], "k.-", lw=0.8)
    for key, rms_pct in (("assumed", assumed_pct), ("fitted", fitted_pct)):
        right.axhline(rms_pct, color=_BELIEF_COLOURS[key], lw=_BELIEF_WIDTHS[key], zorder=1.5)
    right.set(xlabel="Forecast power (% of capacity)", ylabel="RMS error (% of forecast)")
    right.set(xlim=(0, 100), ylim=(0, 1.15 * max(right.get_ylim())))
    legend(figure)
    frames = errors[["density"]], errors[["rms_error_pct", "steps"]]
    return Plot(figure, pd.concat(each.to_dataframe().reset_index() for each in frames))


def gaussian_cost(results: Results) -> Plot:
    """What the assumed design forgoes, by cause, and how the traced one falls behind."""
    replay = results["replay"].assign(forgone_meur=npv_forgone_meur(results))
    parameters = settings_of(results)
    gain = results["trace"]["gain_so_far_meur"]
    stride = max(gain.sizes["time"] // 400, 1)
    gain = gain.isel(time=slice((gain.sizes["time"] - 1) % stride, None, stride))
    start = pd.Timestamp(results["trace"]["time"].to_numpy()[0])
    days = (gain["time"].to_index() - start) / pd.Timedelta(days=1)
    limited = replay["at_park_limit"].any("errors")
    figure, (top, bottom) = new_figure(2, height_in=6, narrow_height_in=7.2)
    causes = forgone_by_cause(results)
    rows = case_frame(causes.assign(at_park_limit=limited))
    largest = rows[list(CAUSES)].abs().max()
    drawn = [key for key in CAUSES if largest[key] >= 0.005 * largest.max()]
    stack(top, rows, {key: (CAUSES[key], _CAUSE_COLOURS[key]) for key in drawn})
    label_cases(top, rows, results)
    top.set(title="Cost of assuming Gaussian errors", ylabel=f"NPV forgone ({millions(results)})")
    scenarios, turbines = case_names(results)
    scenario = kept_scenarios([parameters.traced_scenario], scenarios)[0]
    turbine = kept_turbine(parameters.traced_turbine, turbines)
    for key in ("assumed", "fitted"):
        style = {"color": _BELIEF_COLOURS[key], "lw": _BELIEF_WIDTHS[key]}
        behind = gain.sel(errors="recorded") - gain.sel(errors=key)
        bottom.plot(days, behind, label=f"Design for the {key} Gaussian", **style)
    bottom.set(
        xlabel=f"Days from {start:%Y-%m-%d} UTC",
        ylabel=f"Cumulative loss ({millions(results)})",
        title=f"Loss over time in {scenario} {turbine.upper()}",
    )
    legend(figure, columns=2)
    frames = replay[["forgone_meur"]], causes.rename({key: f"{key}_meur" for key in CAUSES})
    tables = (each.to_dataframe().reset_index() for each in (*frames, gain.to_dataset()))
    return Plot(figure, pd.concat(tables))
