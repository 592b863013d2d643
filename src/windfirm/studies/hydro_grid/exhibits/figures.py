"""The study's figures."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

from windfirm.common.numerals import amount, percent, significant
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import (
    COLOURS,
    CYCLE,
    is_narrow,
    legend,
    new_figure,
    ordered_colours,
    technology_colours,
)
from windfirm.studies.hydro_grid.parameters.plants import Generator
from windfirm.studies.hydro_grid.results import (
    WITHOUT_DAM,
    against_base,
    fleets,
    idle_hours,
    money_of,
    record_hours,
    settings,
)

_DASHES = ["-", "--", ":"]
_MOST_PANELS = 6
_STEADY_SHARE = 0.05
"""An output whose range is under this share of the largest capacity would fill a flat panel."""
_MOST_DAYS_BY_STEP = 45
"""A longer time series is drawn by the day, since its steps would merge into a solid block."""


def _date_axis(ax: Axes, time: xr.DataArray) -> None:
    locator = AutoDateLocator(minticks=3, maxticks=7 if is_narrow() else 14)
    ax.xaxis.set_major_locator(locator)
    ax.xaxis.set_major_formatter(ConciseDateFormatter(locator, show_offset=False))
    first, last = time.to_numpy()[[0, -1]]
    ax.set(xlabel=f"Time (UTC), from {pd.Timestamp(first):%Y-%m-%d}", xlim=(first, last))


def _trace(ax: Axes, results: Results, power: xr.DataArray, colour: str) -> None:
    """Power at each step or, on a long time series, each day's range and mean."""
    if record_hours(results) <= 24 * _MOST_DAYS_BY_STEP:
        ax.plot(power["time"], power, color=colour, lw=0.8)
        return
    days = power.to_series().resample("1D", origin="start").agg(["min", "max", "mean"])
    span = days.index, days["min"], days["max"]
    ax.fill_between(*span, step="post", color=colour, alpha=0.3, lw=0, label="Each day's range")
    ax.step(days.index, days["mean"], where="post", color=colour, lw=0.7, label="Each day's mean")


def _trace_legend(ax: Axes) -> None:
    if ax.get_legend_handles_labels()[0] and (figure := ax.get_figure(root=True)):
        legend(figure, ax, columns=2)


def wind_power(results: Results) -> Plot:
    """Figure 1."""
    case = max(settings(results).cases, key=lambda case: len(case.farms))
    if not case.farms:
        raise Unsupported("no case has wind.")
    chosen = results["cases"].sel(case=case.name)
    power, capacity_mw = chosen["wind_available_mw"], float(chosen["wind_capacity_mw"])
    figure, ax = new_figure(height_in=3.1)
    _trace(ax, results, power, COLOURS["wind"])
    idle_h = float(idle_hours(results).sel(case=case.name))
    ax.set(
        title=f"{case.title}: {amount(capacity_mw, 'MW')}, capacity factor "
        f"{percent(float(power.mean()) / capacity_mw)}, "
        + (f"no power for {amount(idle_h, 'h')}" if idle_h else "never without power"),
        ylabel="Wind power (MW)",
        ylim=(0, None),
    )
    _date_axis(ax, power["time"])
    _trace_legend(ax)
    return Plot(figure, power.to_dataframe())


def reservoir_inflow(results: Results) -> Plot:
    """Figure 2."""
    inflow = results["series"]["inflow_m3_per_s"]
    if not inflow.sizes["river"]:
        raise Unsupported(WITHOUT_DAM)
    figure, ax = new_figure(height_in=2.9)
    colours = [COLOURS["hydro"], *ordered_colours(inflow.sizes["river"] + 1)[1:-1]]
    names = [str(name) for name in inflow["river"].to_numpy()]
    ax.stackplot(inflow["time"], inflow, labels=names, colors=colours, lw=0)
    mean = float(inflow.sum("river").mean())
    ax.axhline(mean, color="black", ls="--", lw=0.7, label=f"Mean, {amount(mean, 'm³/s')}")
    ax.set(ylabel="Inflow (m³/s)")
    _date_axis(ax, inflow["time"])
    legend(figure, columns=3)
    return Plot(figure, inflow.transpose("time", "river").to_pandas())


def _dispatch(results: Results, plants: Sequence[Generator]) -> Plot:
    """The summed output of `plants` in the base case and in those with at most one wind farm.

    A case in which it hardly changes is a line across the first panel.
    """
    parameters = settings(results)
    base, *others = parameters.cases
    cases = [base, *([case for case in others if len(case.farms) <= 1] or others)][:_MOST_PANELS]
    chosen = results["cases"].sel(
        case=[case.name for case in cases], generator=[plant.name for plant in plants]
    )
    power = chosen["thermal_mw"].sum("generator")
    capacity = (chosen["capacity_mw"] + chosen["new_capacity_mw"]).sum("generator").to_numpy()
    top_mw = capacity.max() if capacity.max() > 1e-6 else 1.0
    varies = np.ptp(power.to_numpy(), axis=1) > _STEADY_SHARE * top_mw
    panels = [index for index in range(len(cases)) if varies[index]] or [0]
    colour = technology_colours([plant.name for plant in parameters.generators])[plants[0].name]
    height_in = max(1.0 + 1.35 * len(panels), 3.0)
    figure, axes = new_figure(len(panels), height_in=height_in, sharex=True, squeeze=False)
    for ax, index in zip(axes.flat, panels, strict=True):
        _trace(ax, results, power[index], colour)
        size = amount(round(capacity[index], 6), "MW")
        running = percent(float((power[index] > 1e-5 * top_mw).mean()))
        ax.set_title(f"{cases[index].title}: {size}, on {running} of the time", loc="left")
        ax.set(ylim=(-0.03 * top_mw, 1.05 * top_mw))
    steady = [index for index in range(len(cases)) if index not in panels]
    for order, index in enumerate(steady):
        ends = [significant(round(x, 6)) for x in np.quantile(power[index], [0, 1])]
        label = f"{cases[index].title}: {' to '.join(dict.fromkeys(ends))} MW"
        style = {"color": CYCLE[order], "ls": _DASHES[(order + 1) % 3], "zorder": 0.9}
        axes[0, 0].axhline(float(power[index].mean()), lw=1.2, label=label, **style)
    figure.supylabel(f"{' + '.join(plant.title for plant in plants)} (MW)")
    _date_axis(axes[-1, 0], power["time"])
    _trace_legend(axes[0, 0])
    return Plot(figure, power.transpose("time", "case").to_pandas().add_suffix("_mw"))


def _merit_order(results: Results) -> list[Generator]:
    parameters = settings(results)
    return sorted(
        parameters.generators,
        key=lambda plant: plant.cost_per_mwh + parameters.carbon_price_per_t * plant.co2_t_per_mwh,
    )


def _existing(results: Results) -> list[Generator]:
    return [plant for plant in _merit_order(results) if not plant.is_peak]


def base_load_dispatch(results: Results) -> Plot:
    """Figure 3."""
    if not (plants := _existing(results)[:1]):
        raise Unsupported("every thermal plant is a peaker.")
    return _dispatch(results, plants)


def mid_load_dispatch(results: Results) -> Plot:
    """Figure 4."""
    if not (plants := _existing(results)[1:]):
        raise Unsupported("the grid has no second existing plant.")
    return _dispatch(results, plants)


def peak_dispatch(results: Results) -> Plot:
    """Figure 5."""
    if not (plants := [plant for plant in settings(results).generators if plant.is_peak]):
        raise Unsupported("no generator has new_capacity_cost_per_mw_year.")
    return _dispatch(results, plants)


def _style(index: int) -> dict[str, str]:
    dashes = _DASHES[index // len(CYCLE) % 3]
    return {"color": ["#000000", *CYCLE][index % len(CYCLE)], "linestyle": dashes}


def reservoir_head(results: Results) -> Plot:
    """Beyond the paper."""
    if settings(results).hydro is None:
        raise Unsupported(WITHOUT_DAM)
    cases = fleets(results)
    head = cases["head_m"].transpose("time", "case").to_pandas()
    figure, ax = new_figure(height_in=3.2)
    for index, case in enumerate(settings(results).cases):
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
    figure, ax = new_figure(height_in=3.4)
    for index, case in enumerate(settings(results).cases):
        ax.step(hours, prices[case.name], where="pre", lw=1.1, label=case.title, **_style(index))
    ax.set(
        xlim=(0, 1.01 * hours[-1]),
        ylim=(0, 1.15 * max(float(prices.iloc[len(prices) // 100].max()), 1)),
        xlabel="Hours at or above the price",
        ylabel=f"Shadow price of wind ({money_of(results).per('MWh')})",
    )
    legend(figure, columns=3)
    return Plot(figure, prices.add_suffix("_per_mwh"))


def tightest_week(results: Results) -> Plot:
    """Beyond the paper."""
    parameters, cases = settings(results), fleets(results)
    case = cases.isel(case=int(np.lexsort([cases["peak_mw"], cases["battery_mw"]])[-1]))
    steps = min(round(7 * 86400 / cases.attrs["step_s"]), cases.sizes["time"])
    net_load = results["series"]["load_mw"] - case["wind_available_mw"]
    first = np.clip(int(net_load.to_numpy().argmax()) - steps // 2, 0, cases.sizes["time"] - steps)
    week = case.isel(time=slice(first, first + steps))
    colours = technology_colours([plant.name for plant in parameters.generators])
    layers = [
        *(
            (plant.title, week["thermal_mw"].sel(generator=plant.name), colours[plant.name])
            for plant in _merit_order(results)
        ),
        ("Hydropower", week["hydro_mw"], COLOURS["hydro"]),
        ("Wind", week["wind_mw"], COLOURS["wind"]),
        ("Battery", week["battery_output_mw"].clip(0), COLOURS["storage"]),
    ]
    layers = [layer for layer in layers if layer[1].max() > 1e-6] or layers[:1]
    titles, powers, shades = zip(*layers, strict=True)
    demand = results["series"]["demand_mw"].sel(time=week["time"])
    figure, ax = new_figure(height_in=3.4)
    ax.stackplot(week["time"], *powers, labels=titles, colors=shades, lw=0, step="post")
    ax.step(week["time"], demand, where="post", color=COLOURS["load"], lw=0.9, label="Demand")
    ax.set(title=parameters.case_titles[case["case"].item()], ylabel="Power (MW)")
    _date_axis(ax, week["time"])
    legend(figure)
    columns = [f"{title} (MW)" for title in (*titles, "Demand")]
    return Plot(
        figure, pd.DataFrame(np.transpose([*powers, demand]), week.indexes["time"], columns)
    )


def _cost_parts(results: Results, change: xr.Dataset) -> list[tuple[str, np.ndarray, str]]:
    """The name, yearly change and colour of each part of the cost that changes in some case."""
    plants = settings(results).generators
    colours = technology_colours([plant.name for plant in plants])
    parts = [
        ("Wind turbines", change["wind_investment"], COLOURS["wind"]),
        *(
            (x.title, change["generator_cost"].sel(generator=x.name), colours[x.name])
            for x in plants
        ),
        ("Battery", change["battery_cost"], COLOURS["storage"]),
        ("Carbon payments", change["carbon_cost"], COLOURS["curtailed"]),
    ]
    return [(name, x.to_numpy(), colour) for name, x, colour in parts if abs(x).max() > 0.5]


def net_cost(results: Results) -> Plot:
    """Table 3, drawn."""
    cases, money = settings(results).cases[1:], money_of(results)
    if not cases:
        raise Unsupported("there is no case to compare with the base.")
    change = against_base(results).sel(case=[case.name for case in cases])
    parts, rows = _cost_parts(results, change), np.arange(len(cases))
    figure, ax = new_figure(height_in=1.4 + 0.45 * len(cases))
    ax.use_sticky_edges = False
    added, saved = np.zeros((2, len(cases)))
    for name, cost, colour in parts:
        ax.barh(rows, cost / 1e6, 0.6, np.where(cost > 0, added, saved), color=colour, label=name)
        added, saved = added + cost.clip(min=0) / 1e6, saved + cost.clip(max=0) / 1e6
    marker = {"color": "white", "markeredgecolor": "black", "markersize": 6}
    ax.plot(change["net_cost"] / 1e6, rows, "D", label="Net cost", **marker)
    ax.axvline(0, color="black", lw=0.6)
    labels = [
        f"{case.title}\nwind at {money(per_mwh, 'MWh')}" if np.isfinite(per_mwh) else case.title
        for case, per_mwh in zip(cases, change["wind_cost_per_mwh"].to_numpy(), strict=True)
    ]
    ax.set_yticks(rows, labels)
    ax.invert_yaxis()
    ax.grid(visible=False, axis="y")
    ax.set_xlabel(f"Change from the base case ({money.symbol} million a year)")
    legend(figure, columns=3)
    columns = {name: cost for name, cost, _ in parts} | {"Net cost": change["net_cost"].to_numpy()}
    frame = pd.DataFrame(columns, change.indexes["case"]).add_suffix(f" ({money.per('year')})")
    return Plot(figure, frame)
