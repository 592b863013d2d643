"""The memo, as a terminal shows it."""

from collections.abc import Sequence
from typing import Any

import xarray as xr

from windfirm.commands import terminal
from windfirm.framework.provenance import stamp
from windfirm.studies.firm_farm.analysis import results_of
from windfirm.studies.firm_farm.exhibits.memo.facts import Facts, facts_of
from windfirm.studies.firm_farm.exhibits.memo.parts import Part, opening, parts, synthetic_notice
from windfirm.studies.firm_farm.model.sizing import Answer
from windfirm.studies.firm_farm.parameters import Parameters


def report_of(
    answer: Answer, inputs: Sequence[xr.Dataset], saved: Facts | None = None
) -> dict[str, Any]:
    """The facts of an answer. `saved` is the design that was replayed, if one was."""
    results = {
        k: stamp(x, "firm_farm", answer.asked, inputs) for k, x in results_of(answer).items()
    }
    return facts_of(results, inputs, saved)


def _units_below(rows: list[list[str]]) -> list[list[str]]:
    """A table with its headings' units on a line of their own, which makes it narrower."""
    split = [heading.partition(" (") for heading in rows[0]]
    units = [f"({unit}" if unit else "" for _, _, unit in split]
    return [[name for name, _, _ in split], units, *rows[1:]] if any(units) else rows


def _print_part(part: Part, bullet: str = "  ") -> None:
    print(f"\n{part.title}")
    if part.table:
        print(terminal.table(_units_below(part.table.rows()), indent="  "))
    for line in part.lines:
        print(terminal.paragraph(line, indent="    ", first=bullet))


def print_memo(report: Facts, parameters: Parameters) -> None:
    """The answer, as a planner could paste it."""
    if notice := synthetic_notice(report):
        print(terminal.paragraph(notice), end="\n\n")
    decision, *behind = opening(report, parameters)
    print(terminal.paragraph(decision))
    print(terminal.paragraph(" ".join(behind)))
    if report["warnings"]:
        _print_part(Part("Warnings", report["warnings"]), bullet="  ! ")
    for part in parts(report, parameters):
        _print_part(part)
