"""What a publisher's layout means but does not say: its clock, its units, rows to leave out."""

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windfirm.inputs.cells import parse_stamp
from windfirm.inputs.columns import mostly
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import DAY
from windfirm.inputs.spec import InputSpec
from windfirm.inputs.stamps import NONE, parse_stamps, parse_times
from windfirm.inputs.tables.table import Table, plain
from windfirm.inputs.units import parse_unit


@dataclass
class Layout:
    """A table, with the settings that its publisher implies. The user's own come first."""

    table: Table
    defaults: dict[str, Any] = field(default_factory=dict)
    date_order: str | None = None
    """Used only where the dates do not show their order."""


def _without(table: Table, index: int, pattern: str, what: str, quality: Quality) -> Table:
    """`table` less the rows whose cell in one column matches `pattern`."""
    cells = table.load([index])[0].cast(pa.string())
    keep = pc.invert(pc.match_substring_regex(cells, pattern).fill_null(False))
    rows = np.flatnonzero(keep)
    quality.note(what, len(cells) - rows.size, "left out")
    return Table(
        table.origin,
        table.names,
        table.sample,
        lambda wanted: [column.filter(keep) for column in table.load(wanted)],
        lambda row: table.place(int(rows[row])),
        table.units,
        table.preamble,
        table.delimiter,
    )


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
    """A column for each day, as PJM publishes its signal, turned into one column."""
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
    count = int(timed[-1]) + 1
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


def _state_units(table: Table, pattern: str, spelling: str) -> None:
    for index, name in enumerate(table.names):
        if re.search(pattern, plain(name)) and (unit := parse_unit(spelling)):
            table.units.setdefault(index, unit)


def recognise(table: Table, spec: InputSpec, quality: Quality) -> Layout:
    """Apply what is known of PJM's, BPA's, ERCOT's, AESO's and the Water Survey's layouts."""
    names = [plain(name) for name in table.names]
    if by_day := _clock_and_days(table):
        return Layout(_stacked(table, *by_day, spec, quality))
    if re.search(r"\bBPA\b", table.preamble) and "datetime" in names:
        _state_units(table, "load|wind|hydro|thermal|interchange|ver|fossil|nuclear", "MW")
        return Layout(table, {"timezone": "America/Los_Angeles"}, "mdy")
    if {"dstflag", "repeatedhourflag"} & set(names) and "deliverydate" in names:
        _state_units(table, "price|mcpc|^(regup|regdn|rrs|nspin|ecrs)$", "/MWh")
        _state_units(table, "stwpf|wgrpp|hsl|gen|actual", "MW")
        if "settlementpointtype" in names:
            # A load zone is listed plain and weighted by energy. Trades settle at the plain price.
            what = "energy-weighted load zone prices"
            table = _without(table, names.index("settlementpointtype"), r"EW\s*$", what, quality)
        return Layout(table, {"timezone": "America/Chicago"}, "mdy")
    if {"location", "locationtype", "spp"} <= set(names):
        # gridstatus drops the mark that tells a load zone's two prices apart.
        _state_units(table, "^spp$", "/MWh")
        return Layout(table, {"duplicates": "mean", "series_column": "Location"})
    if {"startdate", "he", "actualail"} <= set(names):
        # Its `time` column is wrong on the nights when the clock goes back.
        _state_units(table, "ail", "MW")
        return Layout(table, {"time_column": ["start_date", "he"], "timezone": "America/Edmonton"})
    if {"id", "param", "date", "value"} <= set(names):
        _state_units(table, "^value$", "m3/s")
        table = _without(table, names.index("param"), r"^\s*2", "rows of water level", quality)
        return Layout(table, {"column": "Value", "series_column": "ID"})
    return Layout(table)
