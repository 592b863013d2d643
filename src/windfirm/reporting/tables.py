"""Make a study's tables and headline numbers, and write them."""

import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from numbers import Real
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import BaseModel

from windfirm.common.numerals import UNBOUNDED
from windfirm.errors import Unsupported
from windfirm.framework import contract
from windfirm.framework.files import StrPath, write_text
from windfirm.framework.outline import outline
from windfirm.framework.provenance import Results, input_label, inputs_of
from windfirm.reporting.formats import to_csv, to_latex, to_markdown
from windfirm.reporting.labels import caveats_of, marked_frame, remarks_on

_ROUNDING_NOISE = 1e-6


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
            [str(name), *_cells(list(values), self.formats.get(name))]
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
    if math.isinf(value):
        return UNBOUNDED
    text = format(value, specification or ",.10g")
    return text.lstrip("+-") if not text.strip("+-0.%") else text


def _cells(values: list[Any], specification: str | None) -> list[str]:
    """A column's cells, with more decimals if its largest number would have under two figures.

    A format suits the scale of a paper's plant, and a user's may be a thousand times smaller.
    """
    fixed = re.fullmatch(r"(.*)\.(\d+)f", specification or "")
    sizes = [abs(x) for x in values if isinstance(x, float) and math.isfinite(x)]
    if fixed and sizes and max(sizes) > _ROUNDING_NOISE:
        decimals = 1 - math.floor(math.log10(max(sizes)))
        whole = all(size.is_integer() for size in sizes)
        if decimals > int(fixed[2]) and not whole:
            specification = f"{fixed[1]}.{decimals}f"
    return [_cell(value, specification) for value in values]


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
            elif name == "price_year":
                value = str(value)
            yield prefix + name, value, " ".join((info.description or "").split())


def settings_table(section: BaseModel, leave_out: Iterable[str] = ()) -> Table:
    """The settings of a config section, but for keys that start with one of `leave_out`."""
    rows = [row for row in _settings(section, "") if not row[0].startswith(tuple(leave_out))]
    return Table(pd.DataFrame(rows, columns=["Setting", "Value", "Meaning"]))


def write_table(
    table: Table, stem: Path, label: str, about: Iterable[str] = (), scaled: str = ""
) -> None:
    """Write one table as `stem`.csv, .md and .tex, each marked with the input `label`.

    The printed forms also carry the remarks `about` it.
    """
    rows, note = table.rows(), f"{table.note} Built on {'; '.join([label, *about])}.".strip()
    write_text(stem.with_suffix(".csv"), to_csv(marked_frame(table.frame, label, scaled)))
    write_text(stem.with_suffix(".md"), to_markdown(rows, note))
    write_text(stem.with_suffix(".tex"), to_latex(rows, note))


def write_tables(study: str, results: Results, folder: StrPath) -> None:
    """Write every table of a study to `folder`."""
    label, caveats = input_label(results.values()), caveats_of(study, results)
    for exhibit in outline(study).tables:
        try:
            table = contract.maker(study, "tables", exhibit)(results)
        except Unsupported as reason:
            table = Table(pd.DataFrame({"Not available": [str(reason)]}))
        write_table(table, Path(folder, exhibit.name), label, remarks_on(caveats), caveats.scaled)


def write_summary(study: str, results: Results, path: StrPath) -> None:
    """Write a study's headline numbers as flat JSON. One that cannot be computed is null."""
    numbers = contract.summary(study).summarise(results)
    summary = {key: float(x) if math.isfinite(x) else None for key, x in numbers.items()}
    labelled = summary | {"input_kind": input_label(results.values())}
    write_text(path, json.dumps(labelled, indent=2) + "\n")


def _repairs(results: Results) -> Iterator[str]:
    """A sentence on each of the user's inputs in which the reader found anything."""
    for name, record in inputs_of(results.values()).items():
        found = record["quality"].get("findings", []) if record["kind"] == "user" else []
        if found:
            listed = "; ".join(f"{x['finding']} ({x['count']:,}): {x['action']}" for x in found[:3])
            if len(found) > 3:
                listed += f"; and {len(found) - 3} more, under the report's Input quality"
            yield f"Found in {name}: {listed}."


def write_headline(
    study: str, results: Results, path: StrPath, as_shipped: bool, entries: Any = None
) -> None:
    """Write a study's finding in words, with its caveats, for the terminal and the report.

    A run that is `as_shipped` sets out to be the paper's system, so nothing is listed as inherited.
    `entries` are its inputs' entries in the config, which are kept for comparing runs.
    """
    part, caveats = contract.summary(study), caveats_of(study, results)
    content = {
        "headline": part.headline(part.summarise(results), results),
        "input_kind": input_label(results.values()),
        "money": caveats.money,
        "scaled": caveats.scaled,
        "inherited": [
            {"key": f"{study}.{each.key}", "what": each.what, "main": each.main}
            for each in ([] if as_shipped else caveats.inherited)
        ],
        "warnings": [*caveats.warnings, *_repairs(results)],
        "inputs": entries or {},
        "as_shipped": as_shipped,
    }
    write_text(path, json.dumps(content, indent=2, ensure_ascii=False) + "\n")


def read_summary(path: StrPath) -> dict[str, Any]:
    """What `write_summary` wrote, with NaN again for a number that could not be computed."""
    summary = json.loads(Path(path).read_bytes())
    return {key: math.nan if value is None else value for key, value in summary.items()}
