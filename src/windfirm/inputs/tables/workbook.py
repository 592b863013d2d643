"""The sheets of an Excel or OpenDocument workbook."""

import datetime as dt
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pyarrow as pa
from python_calamine import CalamineWorkbook, SheetTypeEnum

from windfirm.inputs.tables.header import Hints, find_head, refuse_second_table
from windfirm.inputs.tables.table import SAMPLE_ROWS, Table


def _text(cell: Any) -> str:
    if isinstance(cell, dt.timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(cell, dt.datetime) and not 5000 < cell.microsecond < 995_000:
        # A workbook holds a time as a fraction of a day, which lands just off the second.
        cell = (cell + dt.timedelta(milliseconds=5)).replace(microsecond=0)
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def _column(cells: list[Any]) -> pa.Array:
    if all(cell == "" or type(cell) in (int, float) for cell in cells):
        return pa.array([None if cell == "" else float(cell) for cell in cells], pa.float64())
    return pa.array([_text(cell) or None for cell in cells], pa.string())


def table_of_rows(rows: list[list[Any]], origin: str, hints: Hints) -> Table:
    """The table in a sheet's rows, which are all of one length."""
    rows = rows[: hints.last_row]
    first = [[_text(cell) for cell in row] for row in rows[:SAMPLE_ROWS]]
    numbers = list(range(1, len(first) + 1))
    head = find_head(first, origin, hints.stack(first, numbers, origin))
    refuse_second_table(first, numbers, head, origin)
    body = rows[head.first_row :]
    return Table(
        origin,
        head.names,
        head.sample,
        lambda wanted: [pa.chunked_array([_column([row[i] for row in body])]) for i in wanted],
        lambda row: f"row {head.first_row + row + 1:,}",
        head.units,
        head.preamble,
        unknown_units=head.unknown_units,
        above=head.above,
    )


def sheets(
    path: Path, origin: str, hints: Hints | None = None
) -> Iterator[tuple[str, Callable[[], Table]]]:
    """Each sheet's name, and a function that reads it. A chart is no sheet."""
    with path.open("rb") as file:
        book = CalamineWorkbook.from_filelike(file)
    for name in (x.name for x in book.sheets_metadata if x.typ == SheetTypeEnum.WorkSheet):

        def read(name: str = name) -> Table:
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            return table_of_rows(rows, f"{origin}, sheet '{name}'", hints or Hints())

        yield name, read
