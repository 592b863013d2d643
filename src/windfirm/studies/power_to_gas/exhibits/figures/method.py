"""Figures 1 to 8, which explain the method."""

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from windfirm.common.numerals import significant
from windfirm.framework.provenance import Results, input_kind, parameters_of
from windfirm.reporting.diagram import Diagram
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, CYCLE, legend, new_figure
from windfirm.studies.power_to_gas.parameters import Parameters
from windfirm.studies.power_to_gas.parameters.scope import kept_turbine

_FORECAST = "Forecast power (% of capacity)"
_ERROR = "Error (% of forecast)"
_DENSITY = "Probability density (1/%)"


def principle(results: Results) -> Plot:
    """Figure 1."""
    chart = Diagram()
    chart.box((10, 50), (18, 22), "Wind fleet", COLOURS["wind"])
    chart.box((46, 50), (20, 22), "Declared\npower")
    chart.box((89, 50), (20, 22), "Electricity grid")
    chart.box((46, 89), (20, 18), "Gas turbines", COLOURS["gas"])
    chart.box((46, 11), (20, 18), "Electrolysers", COLOURS["electrolyser"])
    chart.box((89, 89), (20, 18), "Gas grid")
    chart.box((89, 11), (20, 18), "Gas grid")
    chart.box((10, 11), (18, 18), "Curtailed\nwind", COLOURS["published"])
    for start, end, colour, place, text in [
        ((19, 50), (36, 50), "wind", (27.5, 57), "uncertain\npower"),
        ((56, 50), (79, 50), "load", (67.5, 55), "firm power"),
        ((46, 80), (46, 61), "gas", (55, 70.5), "wind below\ndeclared"),
        ((46, 39), (46, 20), "wind", (55, 29.5), "wind above\ndeclared"),
        ((79, 89), (56, 89), "gas", (67.5, 94), "natural gas"),
        ((56, 11), (79, 11), "electrolyser", (67.5, 16), "hydrogen"),
        ((36, 11), (19, 11), "published", (27.5, 18), "more than\nthey can take"),
    ]:
        chart.arrow(start, end, colour=COLOURS[colour])
        chart.label(place, text)
    return chart.plot()


def _histogram(ax: Axes, values: xr.DataArray, label: str = "") -> None:
    edges = np.linspace(0, 100, values.size + 1)
    ax.stairs(values, edges, fill=True, color=COLOURS["wind"], alpha=0.75, label=label)
    ax.set(xlim=(0, 100), xlabel=_FORECAST)


def _share_of_time(curves: xr.Dataset) -> str:
    return f"Share of time per {100 / curves.sizes['forecast_pct']:g}% bin (%)"


def _is_sized_on_synthetic_wind(curves: xr.Dataset) -> bool:
    recorded = parameters_of(curves, Parameters).design_for == "recorded"
    return input_kind([curves], "fleet_forecast" if recorded else "fleet_wind") == "synthetic"


def production_distribution(results: Results) -> Plot:
    """Figure 2."""
    curves = results["curves"]
    figure, ax = new_figure(height_in=2.8)
    source = "Calibrated beta distribution" if _is_sized_on_synthetic_wind(curves) else "Measured"
    mean, sd = (float(curves[f"{name}_production_pct"]) for name in ("mean", "sd"))
    _histogram(ax, curves["frequency_pct"], f"{source} (standard deviation {sd:.1f}%)")
    ax.axvline(mean, color="black", ls="--", lw=1, label=f"Mean ({mean:.1f}%)")
    ax.set(xlabel="Output (% of capacity)", ylabel=_share_of_time(curves))
    legend(figure)
    return Plot(figure, curves[["frequency_pct"]].to_dataframe())


def error_density(results: Results) -> Plot:
    """Figure 3."""
    curves = results["curves"]
    error, density = curves["error_pct"].to_numpy(), curves["error_density"].to_numpy()
    mark, below = float(curves["marked_error_pct"]), float(curves["below_marked_pct"])
    figure, ax = new_figure(height_in=2.8)
    for side, colour, label in [
        (error <= mark, "shortfall", f"Below {mark:g}%: {below:.1f}% of the time"),
        (error >= mark, "wind", f"Above {mark:g}%: {100 - below:.1f}% of the time"),
    ]:
        ax.fill_between(error[side], density[side], color=COLOURS[colour], alpha=0.6, label=label)
    ax.plot(error, density, color="black", lw=1)
    ax.set(xlabel=_ERROR, ylabel=_DENSITY, ylim=(0, None))
    legend(figure)
    return Plot(figure, curves[["error_density"]].to_dataframe())


def energy_by_forecast(results: Results) -> Plot:
    """Figure 4."""
    curves = results["curves"]
    data = curves[["energy_twh", "low_energy_twh", "high_energy_twh"]].to_dataframe()
    figure, ax = new_figure(height_in=2.8)
    band = f"Range of the error at {float(curves['confidence_pct']):g}% confidence"
    low, high = data["low_energy_twh"], data["high_energy_twh"]
    ax.fill_between(data.index, low, high, color=COLOURS["wind"], alpha=0.25, lw=0, label=band)
    total = f"Forecast: {significant(data['energy_twh'].sum())} TWh/year in all"
    ax.plot(data["energy_twh"], ".-", color=COLOURS["wind"], label=total)
    ax.set(xlabel=_FORECAST, xlim=(0, 100), ylim=(0, None))
    ax.set_ylabel(f"Energy per {100 / len(data):g}% bin (TWh/year)")
    legend(figure)
    return Plot(figure, data)


def dispatch_example(results: Results) -> Plot:
    """Figure 5."""
    day = results["example_day"]
    data = day.drop_vars([name for name, x in day.items() if not x.ndim]).to_dataframe()
    power = pd.concat([data, data.tail(1)])
    hours = np.arange(len(power)) * day.attrs["step_s"] / 3600
    figure, (top, bottom) = new_figure(2, height_in=4.6, sharex=True)
    for name, colour, dashes, label in [
        ("forecast_mw", "wind", ":", "Forecast"),
        ("actual_mw", "wind", "-", "Available wind"),
        ("declared_mw", "load", "-", "Declared"),
    ]:
        top.step(hours, power[name], dashes, where="post", color=COLOURS[colour], lw=1, label=label)
    gap = power["actual_mw"] - power["declared_mw"]
    covered, taken = -power["turbine_mw"], power["electrolyser_mw"]
    park, size = (significant(float(day[name])) for name in ("park_mw", "electrolyser_size_mw"))
    for low, high, colour, label in [
        (0, taken, "electrolyser", f"Electrolysers ({size} MW)"),
        (taken, np.maximum(gap, taken), "curtailed", "Remaining surplus"),
        (0, covered, "gas", f"Gas turbines ({park} MW)"),
        (covered, covered - power["shortfall_mw"], "peak", "Shortfall"),
    ]:
        bottom.fill_between(hours, low, high, step="post", label=label, fc=COLOURS[colour], lw=0)
    bottom.axhline(0, color="black", lw=0.7)
    top.set(title="Wind and declaration", ylabel="Power (MW)")
    bottom.set(title="The gap between them", ylabel="Wind less declared (MW)", xlim=(0, hours[-1]))
    bottom.set_xlabel(f"Hours from {data.index[0]:%Y-%m-%d %H:%M} UTC")
    legend(figure, columns=4)
    return Plot(figure, data)


def part_load_efficiency(results: Results) -> Plot:
    """Figure 6."""
    curves = results["curves"]
    data = curves["efficiency_ratio"].to_series().dropna()
    figure, ax = new_figure(height_in=2.8)
    turbines = parameters_of(curves, Parameters).studied_turbines
    by_curve: dict[tuple[float, ...], list[str]] = {}
    for key in turbines:
        by_curve.setdefault(tuple(data[key]), []).append(key)
    for index, keys in enumerate(by_curve.values()):
        colour, dashes = (CYCLE[-index], ":") if index else (COLOURS["gas"], "-")
        label = " and ".join(turbines[key].label for key in keys)
        ax.plot(100 * data[keys[0]], dashes, color=colour, lw=2, label=label)
    ax.set(xlabel="Load (% of capacity)", ylabel="Efficiency (% of nominal)")
    legend(figure)
    return Plot(figure, data.to_frame())


def _saw_tooth(curves: xr.Dataset, turbines: int) -> pd.DataFrame:
    park = curves[["park_output_mw", "park_efficiency_pct"]].sel(running=slice(turbines))
    data = park.to_dataframe(["running", "step"]).reset_index().drop(columns="step")
    load_pct = 100 * data["park_output_mw"] / data["park_output_mw"].max()
    return data.assign(turbines=turbines, load_pct=load_pct)


def park_efficiency(results: Results) -> Plot:
    """Figure 7."""
    curves = results["curves"]
    parks = [_saw_tooth(curves, int(turbines)) for turbines in curves["park"]]
    turbines = parameters_of(curves, Parameters).studied_turbines
    label = turbines[kept_turbine("ad", turbines)].label
    figure, ax = new_figure(height_in=3)
    for park, colour in zip(parks, [COLOURS["gas"], "black"], strict=True):
        name = f"{park['turbines'].iloc[0]} turbines ({label})"
        ax.plot(park["load_pct"], park["park_efficiency_pct"], color=colour, lw=1.1, label=name)
    ax.set(xlabel="Fleet load (% of capacity)", ylabel="Fleet efficiency (%)", xlim=(0, 101))
    legend(figure)
    return Plot(figure, pd.concat(parks))


def fuel_pathway(results: Results) -> Plot:
    """Figure 8."""
    curves = results["curves"]
    forecast_pct = float(curves["pathway_forecast_pct"])
    error, density = curves["error_pct"].to_numpy(), curves["error_density"].to_numpy()
    edges = np.clip([-np.inf, *curves["pathway_edges_pct"].to_numpy(), np.inf], error[0], error[-1])
    park = _saw_tooth(curves, int(curves["pathway_turbines"]))
    figure, (first, second, third) = new_figure(1, 3, height_in=2.8)
    _histogram(first, curves["frequency_pct"], "All forecasts")
    first.axvline(
        forecast_pct, color="black", ls="--", lw=1, label=f"Forecast of {forecast_pct:g}%"
    )
    first.set(ylabel=_share_of_time(curves), title="Forecasts")
    zones = {
        "peak": "Shortfall, turbines at full load",
        "gas": "Turbines at part load",
        "electrolyser": "Electrolysers",
        "curtailed": "Remaining surplus",
    }
    for low, high, (colour, label) in zip(edges, edges[1:], zones.items(), strict=False):
        x = np.linspace(low, high, 60)
        style = {"color": COLOURS[colour], "alpha": 0.6, "lw": 0}
        second.fill_between(x, np.interp(x, error, density), label=label, **style)
    second.plot(error, density, color="black", lw=1)
    second.set(xlabel=_ERROR, ylabel=_DENSITY, ylim=(0, None), title="Errors at one forecast")
    third.plot(park["load_pct"], park["park_efficiency_pct"], color=COLOURS["gas"], lw=1)
    third.set(xlabel="Fleet load (% of capacity)", ylabel="Fleet efficiency (%)", xlim=(0, 101))
    third.set_title("Gas turbines")
    legend(figure, columns=3)
    panels = {
        "a": (curves["forecast_pct"], curves["frequency_pct"]),
        "b": (error, density),
        "b, edges": (edges[1:-1], np.interp(edges[1:-1], error, density)),
        "c": (park["load_pct"], park["park_efficiency_pct"]),
    }
    frames = (
        pd.DataFrame({"panel": panel, "x": np.asarray(x), "y": np.asarray(y)})
        for panel, (x, y) in panels.items()
    )
    return Plot(figure, pd.concat(frames))
