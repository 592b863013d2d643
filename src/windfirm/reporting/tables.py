"""Make a study's tables and headline numbers, and write them."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from numbers import Real
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import BaseModel

from windfirm.errors import Unsupported
from windfirm.files import StrPath, write_text
from windfirm.outline import outline
from windfirm.provenance import Results, input_label
from windfirm.reporting.formats import to_csv, to_latex, to_markdown


@dataclass(frozen=True)
class Table:
    """Numbers at full precision, and how to print them."""

    frame: pd.DataFrame
    """One record a row. Column names are for readers, and carry their units."""
    formats: Mapping[str, str] = field(default_factory=dict)
    """Format specifications by column, such as ",.1f"."""
    note: str = ""
    transpose: bool = False
    """Print one record a column. The CSV keeps one a row."""

    def rows(self) -> list[list[str]]:
        """The header and then the cells, as they are printed."""
        columns = [
            [str(name), *(_cell(value, self.formats.get(name)) for value in values)]
            for name, values in self.frame.items()
        ]
        return columns if self.transpose else [list(row) for row in zip(*columns, strict=True)]


def _cell(value: Any, specification: str | None = None) -> str:
    if pd.api.types.is_bool(value):
        return "yes" if value else "no"
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return "–"
    if not isinstance(value, Real):
        return str(value)
    text = format(value, specification or ",.10g")
    return text.lstrip("+-") if not text.strip("+-0.%") else text


def _settings(section: BaseModel, prefix: str) -> Iterator[tuple[str, Any, str]]:
    for name, info in type(section).model_fields.items():
        value = getattr(section, name)
        if isinstance(value, BaseModel):
            yield from _settings(value, f"{prefix}{name}.")
        elif isinstance(value, dict) and all(isinstance(v, BaseModel) for v in value.values()):
            for key, inner in value.items():
                yield from _settings(inner, f"{prefix}{name}.{key}.")
        elif value is not None and value != []:
            if isinstance(value, list | dict):
                value = json.dumps(section.model_dump(mode="json")[name]).replace('"', "")
            yield prefix + name, value, " ".join((info.description or "").split())


def settings_table(section: BaseModel, leave_out: Iterable[str] = ()) -> Table:
    """The settings of a config section, but for keys that start with one of `leave_out`."""
    rows = [row for row in _settings(section, "") if not row[0].startswith(tuple(leave_out))]
    return Table(pd.DataFrame(rows, columns=["Setting", "Value", "Meaning"]))


def write_table(table: Table, stem: Path, label: str) -> None:
    """Write one table as `stem`.csv, .md and .tex, each marked with the input `label`."""
    rows, note = table.rows(), f"{table.note} Built on {label}.".strip()
    write_text(stem.with_suffix(".csv"), to_csv(table.frame.assign(input_kind=label)))
    write_text(stem.with_suffix(".md"), to_markdown(rows, note))
    write_text(stem.with_suffix(".tex"), to_latex(rows, note))


def write_tables(study: str, results: Results, folder: StrPath) -> None:
    """Write every table of a study to `folder`."""
    module = import_module(f"windfirm.studies.{study}.tables")
    for exhibit in outline(study).tables:
        try:
            table = getattr(module, exhibit.function)(results)
        except Unsupported as reason:
            table = Table(pd.DataFrame({"Not available": [str(reason)]}))
        write_table(table, Path(folder, exhibit.name), input_label(results.values()))


def write_summary(study: str, results: Results, path: StrPath) -> None:
    """Write a study's headline numbers as flat JSON. One that cannot be computed is null."""
    numbers = import_module(f"windfirm.studies.{study}.summary").summarise(results)
    summary = {key: float(x) if math.isfinite(x) else None for key, x in numbers.items()}
    labelled = summary | {"input_kind": input_label(results.values())}
    write_text(path, json.dumps(labelled, indent=2) + "\n")


def read_summary(path: StrPath) -> dict[str, Any]:
    """What `write_summary` wrote, with NaN again for a number that could not be computed."""
    summary = json.loads(Path(path).read_bytes())
    return {key: math.nan if value is None else value for key, value in summary.items()}
