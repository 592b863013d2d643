"""The study's figures."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.ticker import FuncFormatter

from windfirm.errors import Unsupported
from windfirm.provenance import Results, parameters_of
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import (
    COLOURS,
    CYCLE,
    legend,
    new_figure,
    ordered_colours,
    technology_colours,
)
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.plants import Generator
from windfirm.studies.hydro_grid.summary import fleets, idle_hours

_MOST_PANELS = 6


def _parameters(results: Results) -> Parameters:
    return parameters_of(results["cases"], Parameters)


def _date_axis(ax: Axes, time: xr.DataArray) -> None:
    locator = AutoDateLocator(maxticks=14)
    ax.xaxis.set_major_locator(locator)
    ax.xaxis.set_major_formatter(ConciseDateFormatter(locator, show_offset=False))
    first, last = time.to_numpy()[[0, -1]]
    ax.set(xlabel=f"Time (UTC), from {pd.Timestamp(first):%Y-%m-%d}", xlim=(first, last))


def wind_power(results: Results) -> Plot:
    """Figure 1."""
    case = max(_parameters(results).cases, key=lambda case: len(case.turbines))
    if not case.turbines:
        raise Unsupported("no case has wind.")
    chosen = results["cases"].sel(case=case.name)
    power, capacity_mw = chosen["wind_available_mw"], float(chosen["wind_capacity_mw"])
    figure, ax = new_figure(height_in=2.9)
    ax.plot(power["time"], power, color=COLOURS["wind"], lw=0.4)
    ax.set(
        title=f"{case.title}: {capacity_mw:,.0f} MW, capacity factor "
        f"{float(power.mean()) / capacity_mw:.0%}, no power for "
        f"{float(idle_hours(results).sel(case=case.name)):,.0f} h",
        ylabel="Wind power (MW)",
        ylim=(0, None),
    )
    _date_axis(ax, power["time"])
    return Plot(figure, power.to_dataframe())


def reservoir_inflow(results: Results) -> Plot:
    """Figure 2."""
    inflow = results["series"]["inflow_m3_per_s"]
    figure, ax = new_figure(height_in=2.9)
    colours = [COLOURS["hydro"], *ordered_colours(inflow.sizes["river"] - 1)]
    names = [str(name) for name in inflow["river"].to_numpy()]
    ax.stackplot(inflow["time"], inflow, labels=names, colors=colours, lw=0)
    mean = float(inflow.sum("river").mean())
    ax.axhline(mean, color="black", ls="--", lw=0.7, label=f"Mean, {mean:,.0f} m³/s")
    ax.set(ylabel="Inflow (m³/s)")
    _date_axis(ax, inflow["time"])
    legend(figure, columns=3)
    return Plot(figure, inflow.transpose("time", "river").to_pandas())


def _dispatch(results: Results, plants: Sequence[Generator]) -> Plot:
    """The summed output of `plants` in the base case and in those with one wind farm."""
    parameters = _parameters(results)
    base, *others = parameters.cases
    cases = [base, *([case for case in others if len(case.turbines) == 1] or others)]
    cases = cases[:_MOST_PANELS]
    chosen = results["cases"].sel(
        case=[case.name for case in cases], generator=[plant.name for plant in plants]
    )
    power = chosen["thermal_mw"].sum("generator")
    capacity = (chosen["capacity_mw"] + chosen["new_capacity_mw"]).sum("generator").to_numpy()
    colour = technology_colours([plant.name for plant in parameters.generators])[plants[0].name]
    height_in = 0.9 + 1.25 * len(cases)
    figure, axes = new_figure(len(cases), height_in=height_in, sharex=True, squeeze=False)
    top_mw = max(capacity.max(), 1)
    for ax, case, output, capacity_mw in zip(axes.flat, cases, power, capacity, strict=True):
        steady = float(output.std()) < 0.002 * top_mw
        ax.plot(power["time"], output, color=colour, lw=1.0 if steady else 0.4)
        ax.set_title(f"{case.title}: {capacity_mw:,.0f} MW", loc="left")
        ax.set(ylabel="Output (MW)", ylim=(-0.03 * top_mw, 1.05 * top_mw))
    figure.suptitle(" + ".join(plant.title for plant in plants), wrap=True)
    _date_axis(axes[-1, 0], power["time"])
    return Plot(figure, power.transpose("time", "case").to_pandas().add_suffix("_mw"))


def _standing(results: Results) -> list[Generator]:
    plants = [plant for plant in _parameters(results).generators if not plant.is_peak]
    return sorted(plants, key=lambda plant: plant.cost_per_mwh)


def base_load_dispatch(results: Results) -> Plot:
    """Figure 3."""
    if not (plants := _standing(results)[:1]):
        raise Unsupported("every thermal plant is a peak plant.")
    return _dispatch(results, plants)


def mid_load_dispatch(results: Results) -> Plot:
    """Figure 4."""
    if not (plants := _standing(results)[1:]):
        raise Unsupported("the grid has no second standing plant.")
    return _dispatch(results, plants)


def peak_dispatch(results: Results) -> Plot:
    """Figure 5."""
    if not (plants := [plant for plant in _parameters(results).generators if plant.is_peak]):
        raise Unsupported("no generator has new_capacity_cost_per_mw_year.")
    return _dispatch(results, plants)


def _style(index: int) -> dict[str, str]:
    dashes = ["-", "--", ":"][index // len(CYCLE) % 3]
    return {"color": ["#000000", *CYCLE][index % len(CYCLE)], "linestyle": dashes}


def reservoir_head(results: Results) -> Plot:
    """Beyond the paper."""
    cases = fleets(results)
    head = cases["head_m"].transpose("time", "case").to_pandas()
    figure, ax = new_figure(height_in=3.2)
    for index, case in enumerate(_parameters(results).cases):
        ax.plot(head[case.name], lw=1, label=case.title, **_style(index))
    fixed_m = float(cases["fixed_head_m"][0])
    ax.axhline(fixed_m, color=COLOURS["published"], ls="--", lw=0.8, label="Fixed head")
    ax.set(ylabel="Head (m)")
    _date_axis(ax, cases["time"])
    legend(figure, columns=3)
    return Plot(figure, head.add_suffix("_m"))


def wind_shadow_price(results: Results) -> Plot:
    """Beyond the paper."""
    cases = fleets(results)
    hours = np.arange(1, cases.sizes["time"] + 1) * cases.attrs["step_s"] / 3600
    prices = pd.DataFrame(
        -np.sort(-cases["wind_shadow_price_per_mwh"].to_numpy()).T,
        pd.Index(hours, name="hours"),
        cases["case"].to_numpy(),
    )
    figure, (dearest, whole) = new_figure(1, 2, height_in=3.2, width_ratios=[1, 2])
    for index, case in enumerate(_parameters(results).cases):
        price = prices[case.name]
        dearest.plot(price.iloc[:8], marker="o", ms=3, lw=1, **_style(index))
        whole.plot(price, lw=1.1, label=case.title, **_style(index))
    dearest.set_yscale("symlog", linthresh=10)
    dearest.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
    highest, usual = (max(float(prices.iloc[row].max()), 1) for row in (0, len(prices) // 100))
    dearest.set(title="The dearest steps", ylabel="Shadow price ($/MWh)", ylim=(0, 2 * highest))
    whole.set(title="All steps, cut off above", ylim=(0, 1.25 * usual), xlim=(0, hours[-1]))
    for ax in (dearest, whole):
        ax.set(xlabel="Hours at or above the price")
    legend(figure, columns=3)
    return Plot(figure, prices.add_suffix("_per_mwh"))
