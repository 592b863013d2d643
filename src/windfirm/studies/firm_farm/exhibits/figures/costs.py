"""What a compliance rate costs."""

from typing import Any

import numpy as np
import pandas as pd

from windfirm.common.money import Money
from windfirm.common.numerals import significant
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, CYCLE, legend, new_figure
from windfirm.studies.firm_farm.exhibits.tables import MIX_LABELS, mixes_of
from windfirm.studies.firm_farm.exhibits.wording.decision import is_distinct
from windfirm.studies.firm_farm.exhibits.wording.phrases import PARTS
from windfirm.studies.firm_farm.results import settings

_LOOKS: dict[str, dict[str, Any]] = {
    "curtailment": {"color": COLOURS["coal"], "marker": "s"},
    "battery": {"color": COLOURS["storage"], "marker": "o"},
    "gas": {"color": COLOURS["gas"], "marker": "^"},
    "battery_and_gas": {"color": COLOURS["supercapacitor"], "marker": "D", "ls": "--"},
}
_PART_COLOURS = {
    "capital": CYCLE[0],
    "upkeep": CYCLE[5],
    "fuel": COLOURS["gas"],
    "replacement": COLOURS["storage"],
    "energy_not_delivered": COLOURS["curtailed"],
    "gas_credit": CYCLE[4],
    "imbalance": COLOURS["shortfall"],
}


def _cost_axis(results: Results) -> str:
    if not (parameters := settings(results)).has_target:
        raise Unsupported("no compliance rate is owed.")
    return f"Cost ({Money.of(parameters).per('MWh')} of available wind)"


def _nines(rates: np.ndarray) -> np.ndarray:
    """Each rate's place on a log scale of violations. 100% stands one step past the rest."""
    places = -np.log10(1 - np.where(rates < 1, rates, 0))
    return np.where(rates < 1, places, places.max() + 1)


def cost_against_share_kept(results: Results) -> Plot:
    """What each mix costs as the compliance rate rises."""
    label, curve, promise = _cost_axis(results), results["curve"], settings(results).promise
    cost = pd.DataFrame(curve["cost_per_mwh"].where(curve["keeps"] > 0).to_pandas())
    drawn = cost.copy()
    for (rate, mix), row in curve.to_dataframe(["promised_share", "mix"]).iterrows():
        if not is_distinct(mix, dict(row)):
            drawn.loc[rate, mix] = np.nan
    drawn = drawn.dropna(axis=1, how="all")
    if drawn.empty:
        raise Unsupported("no mix keeps the promise at any of the compliance rates.")
    figure, ax = new_figure(height_in=3.2)
    places = _nines(cost.index.to_numpy())
    for mix in drawn:
        ax.plot(places, drawn[mix], label=MIX_LABELS[mix], ms=5, **_LOOKS[mix])
    promised = places[cost.index.get_loc(promise.kept)]
    ax.axvline(promised, color="#777777", lw=1, ls=":", label="Promised rate", zorder=1)
    ax.set_xticks(places, [f"{100 * rate:.6g}" for rate in cost.index])
    ax.set(xlabel=f"Compliance rate (% of {promise.counted_in}; log scale)", ylabel=label)
    lowest, highest = drawn.min(axis=None), drawn.max(axis=None)
    if lowest > 0 and highest > 20 * lowest:
        ax.set_yscale("log")
    elif lowest >= 0:
        ax.set_ylim(0, 1.08 * highest or 1)
    legend(figure, columns=5)
    return Plot(figure, cost.add_suffix("_cost_per_mwh").reset_index())


def cost_by_part(results: Results) -> Plot:
    """Where the money goes under each mix that keeps the promise."""
    label, rows = _cost_axis(results), mixes_of(results).query("keeps > 0")
    parts = [part for part in PARTS if f"{part}_per_year" in rows]
    data = pd.DataFrame({x: rows[f"{x}_per_year"] / rows["wind_mwh_per_year"] for x in parts})
    drawn = data[[is_distinct(str(mix), dict(row)) for mix, row in rows.iterrows()]]
    if not drawn.any(axis=None):
        raise Unsupported("no mix keeps the promise." if rows.empty else "it costs nothing.")
    figure, ax = new_figure(height_in=1.3 + 0.45 * len(drawn))
    places, costs, credits = np.arange(len(drawn)), drawn.clip(lower=0), drawn.clip(upper=0)
    starts = (costs.cumsum(axis=1) - costs).where(drawn >= 0, credits.cumsum(axis=1) - credits)
    span = costs.sum(axis=1).max() - credits.sum(axis=1).min()
    for part in (part for part in parts if drawn[part].abs().max() > 1e-3 * span):
        ax.barh(
            places, drawn[part], 0.6, starts[part], color=_PART_COLOURS[part], label=PARTS[part]
        )
    totals, has_credit = drawn.sum(axis=1), credits.any(axis=None)
    if has_credit:
        ax.plot(totals, places, "D", color="black", mec="white", ms=6, label="Net cost")
        ax.axvline(0, color="black", lw=0.8)
    for place, total, end in zip(places, totals, costs.sum(axis=1), strict=True):
        words = f"net {significant(total)}" if has_credit else significant(total)
        ax.annotate(words, (end, place), (6, 0), textcoords="offset points", va="center")
    ax.set_yticks(places, [MIX_LABELS[mix].replace(" alone", "\nalone") for mix in drawn.index])
    ax.grid(axis="y", visible=False)
    left = 1.05 * credits.sum(axis=1).min()
    ax.set(xlabel=label, xlim=(left, left + 1.3 * span), ylim=(len(drawn) - 0.5, -0.5))
    legend(figure, columns=4)
    return Plot(figure, data.rename(index=MIX_LABELS).add_suffix("_per_mwh").reset_index())
