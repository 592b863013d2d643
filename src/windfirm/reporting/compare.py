"""Runs side by side: what differs in their settings, their headlines and their verdicts."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from windfirm.common.numerals import significant
from windfirm.common.schema import suggest
from windfirm.errors import UserError
from windfirm.framework.files import read_study
from windfirm.framework.outline import study_names
from windfirm.framework.provenance import inputs_of
from windfirm.reporting.conclusions import judge
from windfirm.reporting.stored import read_answer, read_conclusions
from windfirm.reporting.tables import read_summary

ABSENT = "–"


@dataclass(frozen=True)
class Side:
    """One study in one run."""

    answer: dict[str, Any]
    settings: dict[str, str]
    """By dotted key, with its inputs'."""
    entries: dict[str, str]
    """How its inputs were read. A folder in format 1 does not record this."""
    numbers: dict[str, str]
    conclusions: dict[str, dict[Any, Any]]
    """By key."""


def _flat(value: Any, key: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, list) and value and all(isinstance(each, dict) for each in value):
        value = value[0] if len(value) == 1 else dict(enumerate(value))
    if isinstance(value, dict) and value:
        for name, inner in value.items():
            yield from _flat(inner, f"{key}.{name}")
    else:
        number = isinstance(value, float)
        yield (
            key,
            f"{value:.12g}" if number else json.dumps(value, ensure_ascii=False).replace('"', ""),
        )


def _side(study: str, folder: Path) -> Side:
    results, answer = read_study(study, folder), read_answer(study, folder)
    settings = dict(_flat(json.loads(next(iter(results.values())).attrs["parameters"]), study))
    for name, record in inputs_of(results.values()).items():
        files = [f"{Path(file).name} ({digest[:8]})" for file, digest in record["files"].items()]
        listed = ", ".join(files[:2]) + (f" and {len(files) - 2} more" if files[2:] else "")
        settings[f"inputs.{name}"] = f"{record['kind']}: {listed}"
    summary = read_summary(folder / "summary.json")
    numbers = {
        key: ABSENT if math.isnan(value) else significant(value, 4)
        for key, value in summary.items()
        if key != "input_kind"
    }
    rows = read_conclusions(folder) or judge(study, results).to_dict("records")
    entries = dict(_flat(answer["inputs"], "inputs")) if "inputs" in answer else {}
    return Side(answer, settings, entries, numbers, {row["key"]: row for row in rows})


def _differences(sides: Sequence[Mapping[str, str] | None]) -> list[list[str]]:
    """A row for each key on which the runs that have the study disagree."""
    present = [side for side in sides if side is not None]
    keys = dict.fromkeys(key for side in present for key in side)
    return [
        [key, *((side or {}).get(key, ABSENT) for side in sides)]
        for key in keys
        if len({side.get(key) for side in present}) > 1
    ]


@dataclass(frozen=True)
class Compared:
    """One study in each run. A run that lacks it has None."""

    study: str
    sides: list[Side | None]

    @property
    def settings(self) -> list[list[str]]:
        """Each setting that differs, with its value in each run."""
        recorded = all(side.entries for side in self.sides if side)
        return _differences(
            [x.settings | (x.entries if recorded else {}) if x else None for x in self.sides]
        )

    @property
    def numbers(self) -> list[list[str]]:
        """Each headline number that differs in its first four figures."""
        return _differences([side.numbers if side else None for side in self.sides])

    @property
    def conclusions(self) -> list[list[dict[Any, Any] | None]]:
        """For each conclusion, its row in each run."""
        keys = dict.fromkeys(key for side in self.sides if side for key in side.conclusions)
        return [
            [side.conclusions.get(key) if side else None for side in self.sides] for key in keys
        ]

    @property
    def changed(self) -> list[list[dict[Any, Any] | None]]:
        """The conclusions whose verdict is not the same in every run."""
        return [rows for rows in self.conclusions if len({r["verdict"] for r in rows if r}) > 1]


def _built(folder: Path) -> list[str]:
    return [study for study in study_names() if (folder / study / "summary.json").is_file()]


def find_run(name: str, results: Path = Path("results")) -> Path:
    """The folder of a run that is given by its name or by its path."""
    for folder in (results / name, Path(name)):
        if _built(folder):
            return folder
    runs = sorted(each.name for each in results.glob("*") if _built(each))
    hint = suggest(name, runs) if runs else "Build it with `windfirm run`."
    raise UserError(f"There is no built run '{name}', in {results}/ or at that path. {hint}")


def compare_runs(folders: Sequence[Path]) -> list[Compared]:
    """Each study that any of the runs has built."""
    built = [_built(folder) for folder in folders]
    return [
        Compared(
            study,
            [
                _side(study, folder / study) if study in studies else None
                for folder, studies in zip(folders, built, strict=True)
            ],
        )
        for study in study_names()
        if any(study in studies for studies in built)
    ]
