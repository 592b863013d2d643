"""How the plant runs through a week, and how its battery ages."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from windfirm.common.money import Money
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, CYCLE, legend, new_figure
from windfirm.studies.firm_farm.results import settings

_MOST_POINTS = 2500
_DAY = pd.Timedelta(days=1)
_OWED = {"schedule": "Schedule", "floor": "Floor", "demand": "Demand", "bid": "Position"}
_WIND_FILL = "#C9DFF0"


def _thinned(steps: pd.DataFrame) -> pd.DataFrame:
    return steps.iloc[:: len(steps) // _MOST_POINTS + 1]


def _week(results: Results) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The week's steps by time, and the same by days from its start."""
    data = results["week"].to_dataframe()
    return data, data.set_axis((data.index - data.index[0]) / _DAY)


def _draw_power(ax: Axes, steps: pd.DataFrame, results: Results) -> None:
    parameters, shown = settings(results), _thinned(steps)
    at = shown.index
    ax.fill_between(
        at, shown["wind_mw"], step="post", color=_WIND_FILL, lw=0, label="Available wind"
    )
    if shown["gas_mw"].max() > 0:
        edges = shown["wind_mw"], shown["wind_mw"] + shown["gas_mw"]
        ax.fill_between(at, *edges, step="post", color=COLOURS["gas"], lw=0, label="Gas")
    if (owed := _OWED.get(parameters.promise.kind)) and "promised_mw" in shown:
        ax.plot(shown["promised_mw"], color=CYCLE[4], lw=2.2, label=owed, drawstyle="steps-post")
    ax.plot(shown["output_mw"], color="black", lw=0.7, label="Output", drawstyle="steps-post")
    if parameters.export_mw:
        ax.axhline(parameters.export_mw, color="#555555", lw=0.8, ls=":", label="Export limit")
    ax.set(ylabel="Power (MW)", xlim=(at[0], at[-1]))
    ax.set_ylim(0, 1.15 * steps.filter(["wind_mw", "output_mw", "promised_mw"]).max(axis=None) or 1)


def _mark_violations(ax: Axes, starts: pd.Index) -> None:
    if starts.size:
        height = np.full(starts.size, 0.95 * ax.get_ylim()[1])
        ax.plot(
            starts,
            height,
            "v",
            color=COLOURS["lead_acid"],
            label="Start of a violation",
            clip_on=False,
        )


def _draw_charge(ax: Axes, steps: pd.DataFrame, results: Results) -> None:
    filled = 100 * _thinned(steps)["stored_mwh"] / float(results["answer"]["usable_mwh"])
    ax.fill_between(filled.index, filled, color=COLOURS["storage"], lw=0)
    ax.set(title="State of charge", ylabel="% of\nusable", ylim=(0, 100))
    ax.set_xlim(filled.index[0], filled.index[-1])


def _from_start(data: pd.DataFrame) -> str:
    return f"Days from {data.index[0]:%Y-%m-%d %H:%M} UTC"


def worst_week(results: Results) -> Plot:
    """The best plant in the week with most violations, and the hours around the worst one."""
    if not settings(results).has_target:
        raise Unsupported("no compliance rate is owed.")
    data, steps = _week(results)
    violated = steps["missed"] > 0
    starts = steps.index[violated & ~violated.shift(fill_value=False)]
    has_battery = bool(results["answer"]["battery_mwh"] > 0)
    heights = [2, 0.8, 2] if has_battery else [2, 2]
    figure, axes = new_figure(
        len(heights), height_in=1.4 + 0.8 * sum(heights), height_ratios=heights
    )
    whole, detail = axes[0], axes[-1]
    _draw_power(whole, steps, results)
    _mark_violations(whole, starts)
    whole.set_title("The week")
    if has_battery:
        _draw_charge(axes[1], steps, results)
    axes[-2].set_xlabel(_from_start(data))

    depth = steps.get("shortfall_mw", steps["missed"]).fillna(0)
    half_day = min(0.5, 150 * results["week"].attrs["step_s"] / 86400)
    middle = depth.idxmax() if depth.any() else steps["output_mw"].idxmin()
    near = steps.loc[middle - half_day : middle + half_day]
    first, last = near.index[[0, -1]]
    whole.axvspan(first, last, fill=False, ec="#555555", ls="--", lw=0.8, label="Detail")
    _draw_power(detail, near.set_axis(24 * (near.index - first)), results)
    _mark_violations(detail, 24 * (starts[(starts >= first) & (starts <= last)] - first))
    since = (data.index[0] + first * _DAY).round("s")
    detail.set(title="Detail", xlabel=f"Hours from {since:%Y-%m-%d %H:%M} UTC")
    legend(figure, whole)
    return Plot(figure, data.reset_index())


def week_with_prices(results: Results) -> Plot:
    """A week of prices, and what the plant does at them."""
    if "price_per_mwh" not in results["week"]:
        raise Unsupported("no market prices are given.")
    data, steps = _week(results)
    heights = [1.4, 2, 0.8] if results["answer"]["battery_mwh"] > 0 else [1.4, 2]
    figure, axes = new_figure(
        len(heights), height_in=1.2 + 0.8 * sum(heights), sharex=True, height_ratios=heights
    )
    shown, price = _thinned(steps), _thinned(steps)["price_per_mwh"]
    for name, colour in (("short", COLOURS["li_ion"]), ("long", COLOURS["hydro"])):
        if not (own := shown.get(f"{name}_price_per_mwh", price)).equals(price):
            axes[0].step(
                own.index, own, where="post", color=colour, lw=1, label=f"{name.title()} price"
            )
    axes[0].step(price.index, price, where="post", color=CYCLE[6], lw=1, label="Price")
    axes[0].set(title="Prices", ylabel=f"Price ({Money.of(settings(results)).per('MWh')})")
    _draw_power(axes[1], steps, results)
    axes[1].set_title("Power")
    if len(heights) == 3:
        _draw_charge(axes[2], steps, results)
    axes[-1].set_xlabel(_from_start(data))
    legend(figure)
    return Plot(figure, data.reset_index())


def battery_fade(results: Results) -> Plot:
    """What is left of the battery in each year, against what the answer counts on."""
    answer, window = results["answer"], settings(results).battery.window
    if not answer["battery_mwh"] > 0:
        raise Unsupported("the best plant has no battery.")
    left = results["fade"][["capacity_left_share", "left_by_age_alone_share"]].to_dataframe()
    usable_mwh = window * float(answer["battery_mwh"]) * left
    data = usable_mwh.set_axis(["usable_mwh", "usable_by_age_alone_mwh"], axis=1)
    figure, ax = new_figure(height_in=2.8)
    ax.plot(data["usable_by_age_alone_mwh"], color=CYCLE[5], label="Calendar ageing alone")
    ax.plot(data["usable_mwh"], color=COLOURS["storage"], label="With cycling")
    ax.axhline(float(answer["usable_mwh"]), color="black", ls="--", lw=1, label="Used for sizing")
    ax.set(xlabel="Year", ylabel="Usable energy (MWh)", xlim=(0, data.index[-1]))
    ax.set_ylim(0, 1.08 * data.max(axis=None))
    ax.locator_params(axis="x", integer=True)
    legend(figure)
    return Plot(figure, data.reset_index())
