"""Tables in other shapes, turned into a row for each interval and a cell for each thing."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windfirm.inputs.cells import BLANKS, parse_stamp, start_of_range
from windfirm.inputs.messages import Undecided, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import DAY
from windfirm.inputs.tables.table import Column, Table
from windfirm.inputs.units import split_header
from windfirm.inputs.values.columns import mostly, unit_of
from windfirm.inputs.values.vocabulary import is_identifier

_FEWEST = 23
_NUMBERED = re.compile(r"([^\W\d_]{1,8}|hour ?ending)?[ _]?(\d{1,3})[ab*h]?", re.IGNORECASE)
_OF_A_DAY = re.compile(r"|h\w*|[pq]|sp|period\w*|block|slot|interval|ora|stunde|uur|saat")
_MOST_SERIES_OF_A_DAY = 50
"""With more rows than this and no dates, numbered columns are series, and not intervals."""
_IN_A_DAY = {23, 24, 25, 46, 48, 50, 92, 96, 100, 144, 288}
_DATE = r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?-[A-Za-z]{3}-\d{2,4}|(?:19|20)\d{6}"
_WHEN = rf"(?P<when>(?:{_DATE})(?:[ T]\d\d?:\d\d(?::\d\d)?)?)"
_NOT_THE_DAY = rf"(?i)(creat|export|generat|updat|print|erstellt|emisi)\D{{0,20}}(?:{_DATE})"
_JOINED = (
    rf"^\s*{_WHEN}[-_ |:/]*(?P<name>[^-_ |:/\d].*)$",
    rf"^\s*(?P<name>.*?[^-_ |:/])[-_ |:/]+{_WHEN}\s*$",
)


def _with_column(table: Table, index: int, name: str, column: Column) -> Table:
    """`table` with a column replaced, or added at its end."""

    def load(wanted: Sequence[int]) -> list[Column]:
        others = [each for each in wanted if each != index]
        loaded = dict(zip(others, table.load(others) if others else [], strict=True))
        return [loaded.get(each, column) for each in wanted]

    cells = Table.of(table.origin, [name], [column]).sample[0]
    names = [*table.names[:index], name, *table.names[index + 1 :]]
    sample = [*table.sample[:index], cells, *table.sample[index + 1 :]]
    return replace(table, names=names, sample=sample, load=load)


def dates_apart_from_names(table: Table, quality: Quality) -> Table:
    """`table`, with cells such as "06/14/23-Wind" divided if no other column has dates."""
    if any(mostly(x, "time") and (parse_stamp(x[0]) or [1])[0] for x in table.sample):
        return table
    for index, cells in enumerate(table.sample):
        for pattern in _JOINED if mostly(cells, "text") else ():
            found = [match for cell in cells if (match := re.match(pattern, cell))]
            names = {match["name"] for match in found}
            # One short word in capitals is more likely a time zone that is not known.
            zone = all(re.fullmatch(r"[A-Z]{2,4}T|.*\d:\d\d.*|.*(UTC|GMT).*", x) for x in names)
            if len(found) < 0.9 * len(cells) or zone or len(names) > len(found) / 2 + 1:
                continue
            halves = pc.extract_regex(table.load([index])[0].cast(pa.string()), pattern)
            name = table.names[index]
            quality.assume(f"Each cell of '{name}' is a date and the name of a series.")
            dated = _with_column(table, index, name, pc.struct_field(halves, "when"))
            labels = pc.struct_field(halves, "name")
            return _with_column(dated, len(table.names), f"name in {name}", labels)
    return table


def _timed_intervals(names: dict[int, str]) -> tuple[str, dict[int, str]] | None:
    parsed = {index: parse_stamp(name) for index, name in names.items()}
    times = {index: x[1].since_midnight for index, x in parsed.items() if x and x[1] and not x[0]}
    if len(times) < _FEWEST:
        return None
    first = min(times)
    ranges = start_of_range(names[first]) or re.search(r"\d-\d", names[first])
    if ranges or times[first] == 0 or all(since % DAY for since in times.values()):
        return "time", {index: names[index] for index in times}
    return "time ending", {i: names[i] if times[i] else "24:00" for i in times}


def _numbered_intervals(names: dict[int, str]) -> tuple[str, dict[int, str]] | None:
    found = {
        index: match[2]
        for index, name in names.items()
        if (match := _NUMBERED.fullmatch(name))
        if _OF_A_DAY.fullmatch((match[1] or "").lower().replace(" ", ""))
    }
    numbers = sorted(set(map(int, found.values())))
    if len(numbers) not in _IN_A_DAY or numbers[0] > 1 or numbers[-1] > len(numbers):
        return None
    header = "period" if len(numbers) > 25 else "hour ending" if numbers[0] else "hour beginning"
    return header, found


def _intervals(table: Table) -> tuple[str, dict[int, str]] | None:
    """A header for the intervals of a day, and what each column of values gives under it."""
    names = {index: split_header(name)[0] for index, name in enumerate(table.names)}
    return _timed_intervals(names) or _numbered_intervals(names)


def with_its_date(table: Table, first_date: str | None, shape: str, quality: Quality) -> Table:
    """A table of one day, with a column for the date that the entry or its title gives."""
    title = re.sub(_NOT_THE_DAY, "", table.preamble)
    dates = sorted(set(re.findall(rf"(?<![\d:])(?:{_DATE})(?!\d|\W{{1,3}}\d\d?:\d\d)", title)))
    if first_date is None and len(dates) != 1:
        raise Undecided(
            f"{table.origin}: {shape}, but no column gives the date. If it is of one day, give "
            f"that with {setting('first_stamp', 'YYYY-MM-DD')}.",
            first_stamp="2001-01-01",
        )
    date = first_date[:10] if first_date else dates[0]
    quality.assume(
        f"A table's date is taken from {'`first_stamp`' if first_date else 'its title'}."
    )
    rows = len(table.load([0])[0])
    return _with_column(table, len(table.names), "date", pa.chunked_array([[date] * rows]))


def _day_columns(table: Table) -> list[int] | None:
    """The column of dates, or those of year, month and day; None if rows have times of day."""
    dated = [index for index, cells in enumerate(table.sample) if mostly(cells, "time")]
    for cell in (cell for index in dated for cell in table.sample[index][:20]):
        if (stamp := parse_stamp(cell)) and stamp[1] and stamp[1].since_midnight:
            return None
    parts = r"(?i)year|month|day|date|doy|day of year"
    return dated or [i for i, name in enumerate(table.names) if re.fullmatch(parts, name)]


def one_row_an_interval(table: Table, quality: Quality, first_date: str | None = None) -> Table:
    """`table` as it is, unless it has a row a day. Blank cells give no row."""
    if len(table.names) < _FEWEST or (days := _day_columns(table)) is None:
        return table
    if not (found := _intervals(table)):
        return table
    header, intervals = found
    if not days:
        if len(table.sample[min(intervals)]) > _MOST_SERIES_OF_A_DAY:
            return table
        shape = "the intervals of a day run across its columns"
        table, days = with_its_date(table, first_date, shape, quality), [len(table.names)]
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
    return replace(
        table,
        names=long.names,
        sample=long.sample,
        load=long.load,
        place=long.place,
        units=units,
        unknown_units={},
    )
