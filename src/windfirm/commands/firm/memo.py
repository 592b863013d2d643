"""What `windfirm firm` prints."""

import json
import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import xarray as xr

from windfirm.common.numerals import amount, money, percent, significant
from windfirm.framework.caveat import unchanged
from windfirm.inputs.messages import duration
from windfirm.studies.firm_farm.exhibits import wording
from windfirm.studies.firm_farm.model.sizing import Answer
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import MIXES

_WIDTH = 98
_FADE_SLACK = 0.01


def _of_replay(answer: Answer, saved: Mapping[str, Any]) -> list[str]:
    numbers, design, found = answer.numbers(), answer.plant.design, []
    if (made_for := saved.get("nameplate_mw")) not in (None, numbers["nameplate_mw"]):
        found.append(f"The design is for {made_for} MW of wind. Its plant is kept at that size.")
    left = answer.asked.battery.window * numbers["capacity_left_share"]
    if design.usable_share > left + _FADE_SLACK:
        found.append(
            f"This record wears the battery faster: {percent(left)} of it would be usable at the "
            f"end of its life, and the design counts on {percent(design.usable_share)}."
        )
    return found


def report_of(
    answer: Answer, inputs: Sequence[xr.Dataset], saved: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """All that is known of an answer. `saved` is the design that was replayed, if one was."""
    numbers, parameters = answer.numbers(), answer.asked
    qualities = [json.loads(each.attrs["quality"]) for each in inputs]
    return {
        **numbers,
        "answer": wording.finding(numbers, parameters, searched=saved is None),
        "money": wording.money_name(parameters),
        "mix": answer.mix.name,
        "mixes": answer.by_mix(),
        **answer.saved(),
        "warnings": [
            *wording.warnings(numbers, parameters),
            *(_of_replay(answer, saved) if saved else []),
        ],
        "findings": [each for quality in qualities for each in quality["findings"]],
        "assumptions": [each for quality in qualities for each in quality.get("assumptions", [])],
    }


def _paragraph(text: str, indent: str = "") -> None:
    print(textwrap.fill(text, _WIDTH, initial_indent=indent, subsequent_indent=indent * 2))


def _section(title: str, items: Sequence[str]) -> None:
    if items:
        print(f"\n{title}:")
    for item in items:
        _paragraph(item, "  ")


def _print_mixes(report: Mapping[str, Any], symbol: str) -> None:
    rows = [
        ["Best of each", "Battery MW", "MWh", "Gas MW", "Held back", f"{symbol}/MWh", "Kept", ""]
    ]
    for mix in (mix for mix in MIXES if mix.name in report["mixes"]):
        best = report["mixes"][mix.name]
        sizes = (
            significant(best[x]) if best[x] else "-"
            for x in ("battery_mw", "battery_mwh", "gas_mw")
        )
        held_back = wording.held_back(best)
        verdict = "best" * (mix.name == report["mix"]) if best["keeps"] else "falls short"
        cost, kept = significant(best["cost_per_mwh"]), wording.share(best["kept_share"])
        rows.append([mix.label, *sizes, held_back, cost, kept, verdict])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print()
    for first, *cells, last in rows:
        middle = (cell.rjust(width) for cell, width in zip(cells, widths[1:], strict=False))
        print("  ".join([first.ljust(widths[0]), *middle, last]).rstrip())


def _details(report: Mapping[str, Any], symbol: str) -> str:
    parts = {label.lower(): report[f"{part}_per_year"] for part, label in wording.PARTS.items()}
    shown = {name: x for name, x in parts.items() if x > 1e-4 * report["cost_per_year"]}
    listed = ", ".join(f"{name} {money(value, symbol)}" for name, value in shown.items())
    text = f"A year, in {report['money']}: {listed or 'nothing'}."
    if report["first_cost"]:
        text += f" The plant costs {money(report['first_cost'], symbol)} to buy."
    if report["battery_mwh"]:
        text += (
            f" The cells make {significant(report['cycles_per_year'])} cycles a year, and have "
            f"{percent(report['capacity_left_share'])} of their capacity after "
            f"{amount(report['life_years'], 'years')}. The shares kept are with that much."
        )
    return text


def _assumed(report: Mapping[str, Any], parameters: Parameters) -> list[str]:
    every = wording.assumptions(parameters)
    defaults = unchanged(parameters, every)
    lines = []
    if defaults:
        lines.append(
            f"Defaults: {', '.join(each.what for each in defaults)}. Prices of plant are from "
            "NREL's Annual Technology Baseline 2025. Change any under firm_farm in a --configfile."
        )
    if own := [each.what for each in every if each not in defaults]:
        lines.append(f"Your own: {', '.join(own)}.")
    if report["mixes"]:
        lines.append(
            f"The margin makes it {percent(parameters.confidence, 3)} sure to hold in another year "
            "like this record. For the unseen wind, the mix was sized on each half and run on the "
            "other."
        )
    if report["gas_mw"]:
        lines.append("The gas unit's electricity earns nothing.")
    return lines


def print_memo(report: Mapping[str, Any], parameters: Parameters) -> None:
    """The answer, as a planner could paste it."""
    _paragraph(report["answer"])
    if report["mixes"]:
        _print_mixes(report, parameters.currency)
    print()
    _paragraph(_details(report, parameters.currency))
    _section("Warnings", report["warnings"])
    _section("Assumed", _assumed(report, parameters))
    record = (
        f"{amount(report['record_days'], 'days')} at steps of {duration(report['step_s'])}, with "
        f"a capacity factor of {report['capacity_factor']:.2f}."
    )
    found = [f"{x['finding']} ({x['count']:,}): {x['action']}" for x in report["findings"]]
    _section("The record", [" ".join([record, *report["assumptions"]]), *found])
