"""PJM's regulation signal: times of day down the side, and a column for each day."""

from typing import Any

import numpy as np
import pyarrow as pa

from windfirm.errors import UserError
from windfirm.inputs.cells import parse_stamp
from windfirm.inputs.messages import setting
from windfirm.inputs.publishers.layout import Layout
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import DAY
from windfirm.inputs.spec import InputSpec
from windfirm.inputs.tables.table import Table
from windfirm.inputs.time.parse_cells import NONE, parse_stamps, parse_times
from windfirm.inputs.values.columns import mostly


def _clock_and_days(table: Table) -> tuple[int, list[int]] | None:
    """The column of times of day and those headed by a date, if the table has a column a day."""
    days = [i for i, name in enumerate(table.names) if (day := parse_stamp(name)) and day[0]]
    for index, cells in enumerate(table.sample if days else []):
        if mostly(cells, "time") and (first := parse_stamp(cells[0])) and not first[0]:
            return index, days
    return None


def _stacked(
    table: Table, clock_index: int, wanted: list[int], spec: InputSpec, quality: Quality
) -> Table:
    """A column for each day, turned into one column."""
    headers = pa.chunked_array([[table.names[index] for index in wanted]])

    def days_if(order: str | None) -> Any:
        return parse_stamps(headers, table.origin, None, spec.date_order, order).stamps

    # PJM writes the month first. Only days that follow each other can show otherwise.
    days = days_if("mdy")
    if days.size > 1 and (np.abs(np.diff(days_if("dmy"))) == DAY).all():
        days = days_if("dmy")
    clock, *columns = table.load([clock_index, *wanted])
    since, _ = parse_times(clock)
    timed = np.flatnonzero(since != NONE)
    count = int(timed[-1]) + 1 if timed.size else 0
    if timed.size > 1 and since[timed[-1]] % DAY == 0:
        count -= 1
        quality.note("closing midnight values", days.size, "dropped: they belong to the next day")
    valid = (since[:count] != NONE) & (days[:, None] != NONE)
    time = np.where(valid, days[:, None] + since[:count], NONE).ravel()
    if len({column.type for column in columns}) > 1:
        columns = [column.cast(pa.string()) for column in columns]
    values = pa.chunked_array([chunk for column in columns for chunk in column[:count].chunks])
    return Table.of(
        table.origin,
        ["time", "signal"],
        [pa.array(time.view("datetime64[us]"), from_pandas=True), values],
        place=lambda row: f"{table.place(row % count)}, day {table.names[wanted[row // count]]}",
        delimiter=table.delimiter,
    )


def layout(table: Table, spec: InputSpec, quality: Quality) -> Layout | None:
    """Its workbook holds two signals, of which the user must name one."""
    if not (by_day := _clock_and_days(table)):
        return None
    if spec.sheet is None and table.origin.endswith("sheet 'Traditional'"):
        raise UserError(
            f"{table.origin}: PJM's workbook holds two signals. Choose "
            f"{setting('sheet', 'Dynamic')} for RegD, or Traditional for RegA."
        )
    return Layout(_stacked(table, *by_day, spec, quality))
