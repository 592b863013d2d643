"""The study's figures."""

import numpy as np
import pandas as pd

from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, CYCLE, legend, new_figure
from windfirm.studies.firm_farm.exhibits.tables import at_the_promise
from windfirm.studies.firm_farm.exhibits.wording import PARTS
from windfirm.studies.firm_farm.parameters.design import MIXES
from windfirm.studies.firm_farm.results import settings

_LOOKS = {
    "curtailment": {"color": COLOURS["coal"], "marker": "s"},
    "battery": {"color": COLOURS["storage"], "marker": "o", "lw": 3, "ms": 7},
    "gas": {"color": COLOURS["gas"], "marker": "^"},
    "battery_and_gas": {"color": "black", "marker": "x", "ls": "--", "lw": 1},
}
_MOST_POINTS = 2500


def _cost_axis(results: Results) -> str:
    return f"Cost ({settings(results).currency}/MWh of available wind)"


def cost_against_share_kept(results: Results) -> Plot:
    """What each mix costs as the promise tightens."""
    curve, promise = results["curve"], settings(results).promise
    cost = curve["cost_per_mwh"].where(curve["keeps"] > 0).to_pandas()
    if cost.isna().all(axis=None):
        raise Unsupported("no mix keeps the promise at any of the shares.")
    figure, ax = new_figure()
    places = np.arange(len(cost))
    for mix in (mix for mix in MIXES if mix.name in cost and cost[mix.name].notna().any()):
        ax.plot(places, cost[mix.name], label=mix.label, **_LOOKS[mix.name])  # type: ignore[arg-type]
    ax.axvline(cost.index.get_loc(promise.kept), color="#999999", lw=1, ls=":", label="Promised")
    ax.set_xticks(places, [f"{100 * share:.6g}" for share in cost.index])
    ax.set(xlabel=f"Share of {promise.counted_in} kept (%)", ylabel=_cost_axis(results))
    if cost.min(axis=None) > 0 and cost.max(axis=None) > 20 * cost.min(axis=None):
        ax.set_yscale("log")
    else:
        ax.set_ylim(bottom=0)
    legend(figure, columns=5)
    return Plot(figure, cost.add_suffix("_cost_per_mwh").reset_index())


def _not_bought(label: str, row: pd.Series) -> str:
    """What a mix may buy, and does not."""
    means = next(mix.means for mix in MIXES if mix.label == label)
    unused = [name for name in sorted(means) if not row[f"{name}_mw"]]
    return f"\nno {' or '.join(unused)}" if unused else ""


def cost_by_part(results: Results) -> Plot:
    """Where the money goes under each mix that keeps the promise."""
    rows = at_the_promise(results).query("keeps > 0")
    if rows.empty:
        raise Unsupported("no mix keeps the promise.")
    data = pd.DataFrame({x: rows[f"{x}_per_year"] / rows["wind_mwh_per_year"] for x in PARTS})
    figure, ax = new_figure(height_in=2.8)
    names = [name.replace(" wind ", "\nwind ") for name in data.index]
    colours = [CYCLE[0], CYCLE[5], COLOURS["gas"], CYCLE[3], COLOURS["curtailed"]]
    starts = data.cumsum(axis=1) - data
    for (part, label), colour in zip(PARTS.items(), colours, strict=True):
        if data[part].any() or part == "energy_not_delivered":
            bars = ax.barh(names, data[part], 0.6, starts[part], color=colour, label=label)
    totals = [f"{data.loc[x].sum():,.3g}{_not_bought(x, rows.loc[x])}" for x in data.index]
    ax.bar_label(bars, totals, padding=3)
    ax.invert_yaxis()
    ax.grid(axis="y", visible=False)
    ax.set(xlabel=_cost_axis(results), xlim=(0, 1.45 * data.sum(axis=1).max() or 1))
    legend(figure, columns=5)
    return Plot(figure, data.add_suffix("_per_mwh").reset_index())


def worst_week(results: Results) -> Plot:
    """The best plant in the week in which it misses most."""
    week, answer = results["week"], results["answer"]
    data = week.to_dataframe()
    days = np.arange(len(data)) * week.attrs["step_s"] / 86400
    every = slice(None, None, len(data) // _MOST_POINTS + 1)
    shown, at = data.iloc[every], days[every]
    rows = 2 if answer["battery_mwh"] > 0 else 1
    figure, axes = new_figure(
        rows, height_in=3 + rows / 2, sharex=True, squeeze=False, height_ratios=[3, 1][:rows]
    )
    top, bottom = axes[0, 0], axes[-1, 0]
    top.fill_between(at, shown["wind_mw"], color="#BFD9EC", lw=0, label="Available wind")
    if answer["gas_mw"] > 0:
        top.fill_between(at, shown["gas_mw"], color=COLOURS["gas"], alpha=0.6, lw=0, label="Gas")
    top.plot(at, shown["output_mw"], color="black", lw=0.7, label="Output")
    first = (data["missed"] > 0) & ~(data["missed"].shift() > 0)
    if first.any():
        marks = days[first], np.full(first.sum(), 1.05 * data["wind_mw"].max())
        top.plot(*marks, "v", color=COLOURS["gas"], label="Promise broken")
    top.set(ylabel="Power (MW)", ylim=(0, None))
    if rows == 2:
        bottom.fill_between(at, shown["stored_mwh"], color=COLOURS["storage"], lw=0)
        bottom.set(ylabel="Stored\n(MWh)", ylim=(0, 1.05 * float(answer["usable_mwh"])))
    bottom.set(xlabel=f"Days from {data.index[0]:%Y-%m-%d %H:%M} UTC", xlim=(0, days[-1]))
    legend(figure, top)
    return Plot(figure, data.reset_index())


def battery_fade(results: Results) -> Plot:
    """What is left of the battery in each year, against what the promise needs."""
    answer, window = results["answer"], settings(results).battery.window
    if not answer["battery_mwh"] > 0:
        raise Unsupported("the best plant has no battery.")
    usable_mwh = window * float(answer["battery_mwh"]) * results["fade"].to_dataframe()
    data = usable_mwh.set_axis(["usable_mwh", "usable_by_age_alone_mwh"], axis=1)
    figure, ax = new_figure(height_in=3)
    ax.plot(data["usable_by_age_alone_mwh"], color=CYCLE[5], label="With age alone")
    ax.plot(data["usable_mwh"], color=COLOURS["storage"], label="With age and cycling")
    ax.axhline(float(answer["usable_mwh"]), color="black", ls="--", lw=1, label="Counted on")
    ax.set(xlabel="Year", ylabel="Usable energy (MWh)", ylim=(0, None), xlim=(0, data.index[-1]))
    legend(figure)
    return Plot(figure, data.reset_index())
