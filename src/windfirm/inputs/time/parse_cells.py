"""Columns of dates and times, as microseconds since 1970."""

import datetime as dt
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from windfirm.errors import UserError
from windfirm.inputs.cells import (
    Date,
    Time,
    parse_date,
    parse_stamp,
    parse_time,
    start_of_range,
    tidy,
)
from windfirm.inputs.messages import setting
from windfirm.inputs.readings import DAY, SECOND, Floats, Stamps
from windfirm.inputs.tables.table import Column
from windfirm.inputs.values.numbers import Unsettled

NONE = np.iinfo(np.int64).min
"""A cell that holds no timestamp."""

_EPOCH = dt.date(1970, 1, 1).toordinal()
_EXCEL_EPOCH_DAYS = 25569
_COMPACT = {8: "%Y%m%d", 10: "%Y%m%d%H", 12: "%Y%m%d%H%M", 14: "%Y%m%d%H%M%S"}


@dataclass
class Parsed:
    """One timestamp for each row."""

    stamps: Stamps
    utc: bool
    """Otherwise they are readings of a clock that is yet to be named."""
    date_order: str | None = None
    """The order of day and month, where the column proves it."""
    ends_at_24: bool = False
    """Whether its days have a 24:00 and no 00:00."""


def _midnight(date: Date | None, order: str) -> int:
    if date is None:
        return NONE
    named = dict(zip(date.order or order, date.parts, strict=True))
    year = named["y"] + (0 if named["y"] > 99 else 1900 if named["y"] > 68 else 2000)
    try:
        return (dt.date(year, named["m"], named["d"]).toordinal() - _EPOCH) * DAY
    except (ValueError, OverflowError):
        return NONE


def date_order(dates: list[Date | None], where: str, known: str | None) -> str | None:
    """The order that the dates prove; None if it does not matter or is `known` from elsewhere."""
    open_dates = [date for date in dates if date and not date.order]
    dmy, mdy = ([_midnight(date, order) for date in open_dates] for order in ("dmy", "mdy"))
    if dmy.count(NONE) != mdy.count(NONE):
        return "dmy" if dmy.count(NONE) < mdy.count(NONE) else "mdy"
    if dmy == mdy or known:
        return None
    example = next(date for date, a, b in zip(open_dates, dmy, mdy, strict=True) if a != b)
    raise Unsettled(
        f"{where}: dates such as {'/'.join(f'{part:02}' for part in example.parts)} are ambiguous: "
        f"they could be day-first or month-first. Give {setting('date_order', 'dmy')} if the day "
        "is first, or mdy if the month is.",
        date_order="dmy",
    )


def _distinct(column: Column, parse: Callable[[str], Any]) -> tuple[list[Any], Any]:
    """Each distinct cell parsed once, and each row's index among them. Blank is the last."""
    cells = column.unique().drop_null()
    rows = np.asarray(pc.index_in(column, cells).fill_null(len(cells)))
    return [*(parse(tidy(cell)) for cell in cells.to_pylist()), None], rows


def _halves(column: Column) -> tuple[Column, Column]:
    """Each cell before and after its first space."""
    dates, times = [], []
    for chunk in column.chunks:
        padded = pc.binary_join_element_wise(pc.utf8_trim_whitespace(chunk), "", " ")
        halves = pc.split_pattern(padded, " ", max_splits=1)
        dates.append(pc.list_element(halves, 0))
        times.append(pc.list_element(halves, 1))
    return pa.chunked_array(dates, pa.string()), pa.chunked_array(times, pa.string())


def _zoned(times: list[Time | None]) -> Any:
    return np.array([bool(time and time.offset is not None) for time in times])


def _without_labels(times: list[Time | None]) -> list[Time | None]:
    """A label such as CEST on only some timestamps marks a change of the clock that all keep."""
    return [Time(time.since_midnight, None) if time and time.labelled else time for time in times]


def _tight_ranges(cells: list[str]) -> bool:
    """Whether cells end as "00:15-00:30" does, where an offset would not move with the time."""
    found = [re.search(r"(\d\d?):(\d\d)-(\d\d?):(\d\d)$", cell) for cell in cells[:200]]
    minutes = [(60 * int(x[1]) + int(x[2]), 60 * int(x[3]) + int(x[4])) for x in found if x]
    lengths, ends = {(end - start) % 1440 for start, end in minutes}, {end for _, end in minutes}
    return len(ends) > len(lengths)


def are_ranges(cells: list[str]) -> bool:
    """Whether a column's first `cells` give both ends of their intervals."""
    return _tight_ranges(cells) or any(start_of_range(tidy(cell)) for cell in cells[:5])


def _as_text(column: Column) -> Column:
    text = column.cast(pa.string())
    if _tight_ranges([tidy(cell) for cell in text[:2000].drop_null().unique().to_pylist()]):
        return pc.replace_substring_regex(text, r"-\d\d?:\d\d\W*$", "")
    return text


def _ends_at_24(times: Iterable[Time | None]) -> bool:
    """Whether days have a 24:00 and no 00:00, as only the ends of intervals do."""
    since = {time.since_midnight for time in times if time}
    return DAY in since and 0 not in since


def _dates_and_times(column: Column) -> tuple[list[Any], Any, list[Any], Any]:
    """The distinct dates with each row's index among them, and the same for times of day."""
    midnight = Time(0, None)
    first, second = _halves(column)
    dates, date_rows = _distinct(first, parse_date)
    times, time_rows = _distinct(second, lambda text: parse_time(text) if text else midnight)
    del first, second
    # Cells that one space does not divide into date and time are parsed whole.
    odd = np.array([each is None for each in dates])[date_rows]
    odd |= np.array([each is None for each in times])[time_rows]
    if odd.any():
        wholes, rows = _distinct(column.filter(odd), parse_stamp)
        date_rows, time_rows = date_rows.copy(), time_rows.copy()
        date_rows[odd], time_rows[odd] = len(dates) + rows, len(times) + rows
        dates += [each and each[0] for each in wholes]
        times += [each and (each[1] or midnight) for each in wholes]
    return dates, date_rows, times, time_rows


def _from_iso(column: Column) -> Parsed | None:
    for zone in (None, "UTC"):
        try:
            # A failed cast costs as much as a good one, so first try a few cells.
            column[:100].cast(pa.timestamp("us", zone))
            return _from_timestamps(column.cast(pa.timestamp("us", zone)))
        except pa.ArrowInvalid:
            continue
    return None


def _from_text(column: Column, where: str, given: str | None, known: str | None) -> Parsed:
    dates, date_rows, times, time_rows = _dates_and_times(column)
    proved = None if given else date_order(list(dict.fromkeys(dates)), where, known)
    days = {date: _midnight(date, given or proved or known or "mdy") for date in set(dates)}
    stamps = np.array([days[date] for date in dates])[date_rows]
    valid = (stamps != NONE) & np.array([time is not None for time in times])[time_rows]
    zoned = _zoned(times)[time_rows]
    if (valid & ~zoned).any():
        times = _without_labels(times)
        zoned = _zoned(times)[time_rows]
    if (zoned & valid).any() and (valid & ~zoned).any():
        raise UserError(
            f"{where}: some timestamps carry an offset, such as {column[(zoned & valid).argmax()]}"
            f", and some do not, such as {column[(valid & ~zoned).argmax()]}. Write them alike."
        )
    stamps += np.array([t.since_midnight - (t.offset or 0) if t else 0 for t in times])[time_rows]
    stamps[~valid] = NONE
    in_use = np.zeros(len(times), bool)
    in_use[time_rows[valid]] = True
    return Parsed(stamps, bool((zoned & valid).any()), proved, _ends_at_24(compress(times, in_use)))


def _from_timestamps(column: Column) -> Parsed:
    zone = getattr(column.type, "tz", None)
    stamps = column.cast(pa.timestamp("us", zone), safe=False).cast(pa.int64()).fill_null(NONE)
    return Parsed(np.asarray(stamps), zone is not None)


def _from_pandas(times: Any) -> Stamps:
    return np.asarray(times.as_unit("us").asi8)


def from_numbers(values: Floats, elapsed: bool = False) -> Parsed | None:
    """Times from Excel serials, epoch counts, forms like 202401310600, or `elapsed` seconds."""
    known = np.isfinite(values)
    if not known.any():
        return None
    typical = float(np.median(values[known][:100_000]))
    pattern = _COMPACT.get(len(f"{typical:.0f}")) if f"{typical:.0f}"[:2] in ("19", "20") else None
    if pattern:
        text = pd.Index(np.where(known, values, 0).astype(np.int64)).astype(str)
        compact = pd.to_datetime(text, format=pattern, errors="coerce")
        if compact.notna().sum() > 0.9 * known.sum():
            return Parsed(_from_pandas(compact), utc=False)
    utc = True
    if 1e8 <= typical < 1e19:
        scale = next(10.0**power for power in (6, 3, 0, -3) if typical * 10.0**power < 1e17)
        exact = np.round(values * scale, -3)
    elif elapsed:
        exact = np.round(values * SECOND)
    elif 10_000 < typical < 100_000:
        exact, utc = np.round((values - _EXCEL_EPOCH_DAYS) * 86400) * SECOND, False
    else:
        return None
    known &= np.abs(exact) < 2.0**60
    return Parsed(np.where(known, np.where(known, exact, 0).astype(np.int64), NONE), utc)


def parse_stamps(
    column: Column, where: str, pattern: str | None, given: str | None, known: str | None
) -> Parsed:
    """Timestamps from a column of text or of stored times, with a `given` or `known` date order."""
    if pa.types.is_timestamp(column.type) or pa.types.is_date(column.type):
        return _from_timestamps(column)
    if pattern is None:
        text = _as_text(column)
        return _from_iso(text) or _from_text(text, where, given, known)
    text = column.cast(pa.string())
    utc = "%z" in pattern
    try:
        cells = pd.Index(pc.utf8_trim_whitespace(text).to_pandas())
        times = pd.to_datetime(cells, format=pattern, errors="coerce", utc=utc)
    except (ValueError, re.error) as error:
        raise UserError(f"{where}: {setting('time_format', pattern)} is faulty: {error}") from None
    return Parsed(_from_pandas(times), utc)


def parse_times(column: Column) -> tuple[Stamps, bool]:
    """A column of times of day, less any offset; and whether it has offsets."""

    def time_of(text: str) -> Time | None:
        plain = parse_time(text) if len(text) <= len("00:00:00") else None
        return plain or (parse_stamp(text) or (None, None))[1]

    times, rows = _distinct(_as_text(column), time_of)
    if any(time and time.offset is None for time in times):
        times = _without_labels(times)
    since = [time.since_midnight - (time.offset or 0) if time else NONE for time in times]
    return np.array(since)[rows], any(time and time.offset is not None for time in times)
