"""What a battery is worth in a market, and where the revenue comes from."""

import numpy as np
import pandas as pd
from matplotlib.colors import TwoSlopeNorm

from windfirm.common.money import Money
from windfirm.common.numerals import significant
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, CYCLE, legend, new_figure
from windfirm.studies.firm_farm.exhibits.wording.phrases import buys
from windfirm.studies.firm_farm.results import numbers, settings

_PLANT_COSTS = ("capital", "upkeep", "fuel", "replacement")
_BAR_COLOURS = {"Total": CYCLE[0], "Gain": COLOURS["storage"], "Loss": COLOURS["gas"]}


def _money_of_market(results: Results) -> Money:
    parameters = settings(results)
    if not (parameters.market.is_given or parameters.trades):
        raise Unsupported("no market prices are given.")
    return Money.of(parameters)


def _in_round_units(largest: float, money: Money) -> tuple[float, str]:
    """A divisor for sums up to `largest`, and the unit that it leaves."""
    for size, word in ((1e6, " million"), (1e3, " thousand")):
        if largest >= size:
            return size, money.symbol + word
    return 1, money.symbol


def npv_by_size(results: Results) -> Plot:
    """NPV over the battery's power and energy."""
    money, known = _money_of_market(results), numbers(results)
    grid = results["npv_grid"]
    if "npv" not in grid or grid["npv"].isnull().all():
        raise Unsupported("no range of battery sizes was costed.")
    npv = pd.DataFrame(grid["npv"].transpose("battery_mw", "battery_mwh").to_pandas())
    size, unit = _in_round_units(npv.abs().max(axis=None), money)
    shown = npv / size
    figure, ax = new_figure(height_in=3.4)
    reach = float(shown.abs().max(axis=None)) or 1
    norm = TwoSlopeNorm(0, -1.6 * reach, 2.2 * (max(shown.max(axis=None), 0) or reach))
    ax.imshow(shown, cmap="RdBu", norm=norm, origin="lower", aspect="auto")
    for (row, column), value in np.ndenumerate(shown):
        if np.isfinite(value):
            words = significant(value, 2).replace("-", "−")
            ax.text(column, row, words, ha="center", va="center", fontsize="small")
    if known["battery_mw"]:
        place = [
            np.interp(known[axis.name], axis, np.arange(axis.size))
            for axis in (npv.columns, npv.index)
        ]
        outline = {"mfc": "none", "mec": "black", "mew": 1.2}
        ax.plot(*place, "o", ms=24, label="The answer", **outline)
        legend(figure, markerscale=0.4)
    ax.set_xticks(range(npv.shape[1]), [significant(each, 2) for each in npv.columns])
    ax.set_yticks(range(npv.shape[0]), [significant(each, 2) for each in npv.index])
    ax.set(title=f"NPV ({unit})", xlabel="Battery energy (MWh)", ylabel="Battery power (MW)")
    ax.grid(visible=False)
    return Plot(figure, grid["npv"].to_dataframe().reset_index())


def _revenue_steps(results: Results) -> pd.DataFrame:
    """From the wind's worth to what the owner keeps: each part, or a total of those above it."""
    known = numbers(results)
    lost, gas = known["energy_not_delivered_per_year"], -known["gas_credit_per_year"]
    shifted = "Shifting, curtailment\nand losses" if known["battery_mw"] else "Curtailment"
    steps = [
        ("All saleable wind\nat the price", known["sales_per_year"] + lost - gas, True),
        (shifted, -lost, False),
        ("Gas output", gas, False),
        ("Imbalance", -known["imbalance_per_year"], False),
        ("Revenue", known["revenue_per_year"], True),
    ]
    if buys(known):
        plant = sum(known[f"{part}_per_year"] for part in _PLANT_COSTS)
        steps += [
            ("The plant's\nyearly cost", -plant, False),
            ("Net of the plant", known["revenue_per_year"] - plant, True),
            ("With nothing\nbought", known["baseline_revenue_per_year"], True),
        ]
    frame = pd.DataFrame(steps, columns=["part", "per_year", "is_total"])
    return frame[frame["is_total"] | (frame["per_year"].abs() > 1e-9 * abs(steps[0][1]))]


def revenue_by_part(results: Results) -> Plot:
    """The year's revenue, part by part."""
    money, steps = _money_of_market(results), _revenue_steps(results)
    size, unit = _in_round_units(steps["per_year"].abs().max(), money)
    figure, ax = new_figure(
        height_in=1.2 + 0.36 * len(steps), narrow_height_in=1.3 + 0.36 * len(steps)
    )
    decimals = 2 if steps["per_year"].abs().max() < 100 * size else 1
    reached, ends = 0.0, [0.0]
    for place, (_, per_year, is_total) in enumerate(steps.itertuples(index=False)):
        value, start = per_year / size, 0.0 if is_total else reached
        kind = "Total" if is_total else "Gain" if value > 0 else "Loss"
        ax.barh(place, value, 0.62, start, color=_BAR_COLOURS[kind], label=kind)
        reached = start + value
        ends.append(reached)
        words = format(value, f"{'' if is_total else '+'},.{decimals}f").replace("-", "−")
        end = max(start, reached), place
        ax.annotate(words, end, (4, 0), textcoords="offset points", va="center")
    ax.set_yticks(range(len(steps)), steps["part"])
    ax.set(xlabel=f"{unit} a year", ylim=(len(steps) - 0.5, -0.5))
    ax.set_xlim(min(ends), max(ends) + 0.25 * np.ptp(ends) or 1)
    ax.grid(axis="y", visible=False)
    legend(figure)
    return Plot(figure, steps.assign(part=steps["part"].str.replace("\n", " ")))
