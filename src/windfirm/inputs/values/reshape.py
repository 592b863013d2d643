"""A table with a row for each day and a column for each interval, turned into one column."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windfirm.inputs.cells import BLANKS, parse_stamp, start_of_range
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import DAY
from windfirm.inputs.tables.table import Table
from windfirm.inputs.units import split_header
from windfirm.inputs.values.columns import is_identifier, mostly, unit_of

_FEWEST = 23
_NUMBERED = re.compile(
    r"(h|he|hr|hour|hour ?ending|p|sp|period)?[ _]?(\d{1,3})[ab*]?", re.IGNORECASE
)
_IN_A_DAY = {23, 24, 25, 48, 50, 96, 100, 144, 288}


def _intervals(table: Table) -> tuple[str, dict[int, str]] | None:
    """A header for the intervals of a day, and what each column of values gives under it."""
    names = {index: split_header(name)[0] for index, name in enumerate(table.names)}
    parsed = {index: parse_stamp(name) for index, name in names.items()}
    times = {index: x[1].since_midnight for index, x in parsed.items() if x and x[1] and not x[0]}
    if len(times) >= _FEWEST:
        first = min(times)
        ranges = start_of_range(names[first]) or re.search(r"\d-\d", names[first])
        if ranges or times[first] == 0 or all(since % DAY for since in times.values()):
            return "time", {index: names[index] for index in times}
        return "time ending", {i: names[i] if times[i] else "24:00" for i in times}
    found = {index: x for index, name in names.items() if (x := _NUMBERED.fullmatch(name))}
    numbers = sorted({int(each[2]) for each in found.values()})
    if len(numbers) not in _IN_A_DAY or numbers[0] > 1 or numbers[-1] > len(numbers):
        return None
    header = "period" if len(numbers) > 25 else "hour ending" if numbers[0] else "hour beginning"
    return header, {index: each[2] for index, each in found.items()}


def _day_columns(table: Table) -> list[int]:
    """The column of dates, or those of year, month and day; none if rows have times of day."""
    dated = [index for index, cells in enumerate(table.sample) if mostly(cells, "time")]
    for cell in (cell for index in dated for cell in table.sample[index][:20]):
        if (stamp := parse_stamp(cell)) and stamp[1] and stamp[1].since_midnight:
            return []
    parts = r"(?i)year|month|day|date"
    return dated or [i for i, name in enumerate(table.names) if re.fullmatch(parts, name)]


def one_row_an_interval(table: Table, quality: Quality) -> Table:
    """`table` as it is, unless it has a row a day. Blank cells give no row."""
    if len(table.names) < _FEWEST or not (days := _day_columns(table)):
        return table
    if not (found := _intervals(table)):
        return table
    header, intervals = found
    labels = [
        index
        for index, cells in enumerate(table.sample)
        if index not in (*days, *intervals)
        and (mostly(cells, "text") or is_identifier(table.names[index]))
    ]
    kept = [*days, *labels]
    columns = table.load([*kept, *intervals])
    wide = [column.cast(pa.string()).combine_chunks() for column in columns[len(kept) :]]
    rows, places = np.divmod(np.arange(len(wide[0]) * len(wide)), len(wide))
    values = pa.concat_arrays(wide).take(places * len(wide[0]) + rows)
    blank = pc.is_in(pc.utf8_lower(pc.utf8_trim_whitespace(values)), pa.array(BLANKS))
    given = np.flatnonzero(pc.and_not(values.is_valid(), blank))
    rows, places, names = rows[given], places[given], list(intervals.values())
    quality.assume(f"Each row is a day, and its {len(wide)} columns are the day's intervals.")
    long = Table.of(
        table.origin,
        [*(table.names[index] for index in kept), header, "value"],
        [
            *(x.take(rows) for x in columns[: len(kept)]),
            pa.array(names).take(places),
            values.take(given),
        ],
        place=lambda row: f"{table.place(int(rows[row]))}, under '{names[places[row]]}'",
    )
    unit = unit_of(table, min(intervals))
    units = {len(kept) + 1: unit} if unit else {}
    return replace(long, units=units, preamble=table.preamble, delimiter=table.delimiter)
