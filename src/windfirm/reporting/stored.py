"""A study's answer and verdicts, read back from its folder of results."""

import csv
import json
from pathlib import Path
from typing import Any

from windfirm.framework import contract
from windfirm.reporting.agreement import read_scorecards
from windfirm.reporting.tables import read_summary


def read_answer(study: str, folder: Path) -> dict[str, Any]:
    """What `write_headline` wrote. A folder in format 1 has only its summary to go on."""
    if (folder / "headline.json").is_file():
        return json.loads((folder / "headline.json").read_bytes())
    summary = read_summary(folder / "summary.json")
    said = {
        "headline": contract.summary(study).headline(summary),
        "input_kind": summary["input_kind"],
    }
    return said | {"money": "", "scaled": "", "inherited": [], "warnings": []}


def read_conclusions(folder: Path) -> list[dict[Any, Any]]:
    """The rows of a folder's `conclusions.csv`, which one in format 1 lacks."""
    file = folder / "conclusions.csv"
    return read_scorecards([file]).to_dict("records") if file.is_file() else []


def why_not_drawn(figure: Path) -> str:
    """The reason that the inputs cannot support a figure, from its CSV. Nothing, if they can."""
    with figure.with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        rows = csv.reader(file)
        return next(rows)[0] if next(rows)[0] == "not_available" else ""
