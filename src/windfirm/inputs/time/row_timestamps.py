"""Turn a table's time columns into one timestamp for each row."""

import datetime as dt
import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windfirm.errors import UserError
from windfirm.inputs.cells import tidy
from windfirm.inputs.messages import Undecided, duration, listing, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import DAY, HOUR, SECOND, Floats, Stamps
from windfirm.inputs.spec import InputSpec, as_list, time_zone
from windfirm.inputs.tables.table import Column, Table, plain
from windfirm.inputs.time import numbered_periods, parse_cells
from windfirm.inputs.time.find_columns import (
    find_time_columns,
    header_offset,
    is_named_for_time,
    says_end,
)
from windfirm.inputs.time.local_to_utc import Clock, Mask, midnights_in_utc, refuse_unnamed_clock
from windfirm.inputs.time.numbered_periods import Numbered
from windfirm.inputs.time.parse_cells import NONE, Parsed
from windfirm.inputs.time.twelve_hours import with_afternoons
from windfirm.inputs.values.columns import mostly
from windfirm.inputs.values.numbers import parse_numbers
from windfirm.inputs.zones import OFFSETS_H, offset_h

_YEARS = (
    np.datetime64("1700", "us").astype(np.int64),
    np.datetime64("2250", "us").astype(np.int64),
)
"""A time outside these is a fault, and no timestamp."""
_LIKE_A_STAMP = re.compile(
    r"\d\d?[:h]\d\d|(19|20)\d\d\D{1,3}\w+\D{1,3}\d|\d\D{1,3}\w+\D{1,3}(19|20)\d\d"
    r"|(19|20)\d\d[01]\d[0-3]\d"
)


@dataclass
class TimeAxis:
    """One timestamp for each row of a table. A row with none has NONE."""

    stamps: Stamps
    utc: bool
    ending: bool = False
    flags: Mask | None = None
    by_hour: bool = False
    step: int | None = None
    """The step, where the layout fixes it."""
    midnights: Stamps | None = None
    """For a row whose timestamp is its midnight and the time really passed since, that midnight."""

    def _closing_their_days(self, wall: Stamps, spec: InputSpec, quality: Quality) -> Stamps:
        if self.step or (late := numbered_periods.late_midnights(wall)) is None:
            return wall
        quality.note("midnights written under the date before", late.sum(), "taken as 24:00")
        self.ending = spec.stamps != "start"
        return wall + DAY * late

    def _on_a_changing_clock(self, rows: Mask | slice, clock: Clock, quality: Quality) -> Stamps:
        if self.midnights is None:
            return clock.ends_to_utc(quality) if self.ending else clock.to_utc(quality)
        midnights, utc = self.midnights[rows], clock.wall.copy()
        counted = midnights != NONE
        utc[counted] += midnights_in_utc(midnights[counted], clock.zone) - midnights[counted]
        if not counted.all():
            clock.wall = clock.wall[~counted]
            clock.flags = None if clock.flags is None else clock.flags[~counted]
            utc[~counted] = clock.to_utc(quality)
        return utc

    def in_utc(self, rows: Mask | slice, spec: InputSpec, origin: str, quality: Quality) -> Stamps:
        """The timestamps of one series' rows."""
        wall = (
            self.stamps[rows] if self.step else with_afternoons(self.stamps[rows], origin, quality)
        )
        wall = self._closing_their_days(wall, spec, quality)
        if self.utc:
            return wall
        if spec.timezone is None:
            refuse_unnamed_clock(wall, origin, self.by_hour)
            quality.note("series whose timestamps name no time zone", 1, "taken as UTC")
            quality.assume(
                "The time zone is taken as UTC, since neither the file nor `timezone` names one."
            )
            return wall
        quality.assume(f"The timestamps are in {spec.timezone}.")
        if (fixed := time_zone(spec.timezone).utcoffset(None)) is not None:
            return wall - round(fixed.total_seconds() * SECOND)
        flags = None if self.flags is None else self.flags[rows]
        clock = Clock(wall, spec.timezone, origin, flags, self.by_hour)
        return self._on_a_changing_clock(rows, clock, quality)

    def shift(self, by: Stamps | int) -> None:
        """Add to each timestamp that is known. NONE makes it unknown."""
        self.stamps = np.where((self.stamps != NONE) & (by != NONE), self.stamps + by, NONE)


def _microseconds(hours: Floats) -> Stamps:
    known = np.abs(hours) < 1e6
    return np.where(known, np.round(np.where(known, hours, 0) * 3600).astype(int) * SECOND, NONE)


class _Builder:
    def __init__(
        self, table: Table, parts: dict[str, int], columns: dict[int, Column], spec: InputSpec
    ) -> None:
        self.ends_at_24 = False
        self.dated: Mask | bool = True
        """The rows that have a date. A closing row may hold the sum of a column of hours."""
        self.table, self.parts, self.spec = table, parts, spec
        self.columns = {part: columns[index] for part, index in parts.items()}

    def name(self, part: str) -> str:
        return self.table.names[self.parts[part]]

    def numbers(self, part: str) -> Floats:
        column = self.columns[part]
        if pa.types.is_temporal(column.type) or (
            part in ("hour", "period") and not pa.types.is_floating(column.type)
        ):
            # "02:00", "02*", "2B" and "HE02" are all hour 2.
            marks = r"(?i)^\s*[a-z]+[ _]?|[ab]?(:00)*\s*(\*|x|dst)?\s*$"
            column = pc.replace_substring_regex(column.cast(pa.string()), marks, "")
        numbers = parse_numbers(column, self.table, self.name(part), known=".").values
        return np.where(self.dated, numbers, np.nan)

    def _without_a_foreign_label(self, column: Column) -> Column:
        """CST is six hours behind UTC, unless the user's own clock is called that too."""
        cells = self.table.sample[self.parts["date"]]
        label = re.search(r"[A-Z]{3,4}$", cells[0]) if cells else None
        if not (label and self.spec.timezone and pa.types.is_string(column.type)):
            return column
        for month in (1, 7):
            local = dt.datetime(2020, month, 1, tzinfo=time_zone(self.spec.timezone))
            usual = dt.timedelta(hours=OFFSETS_H.get(label[0].lower(), 99))
            if local.tzname() == label[0] and local.utcoffset() != usual:
                return pc.replace_substring_regex(column, r"\s*[A-Z]{3,4}\s*$", "")
        return column

    def _first_day(self, days: Floats, file_index: int, quality: Quality) -> int:
        """The midnight of day 0. `first_stamp` is the first day's date, or 1 January for day 1."""
        name, firsts = self.name("day"), as_list(self.spec.first_stamp)
        if file_index >= len(firsts) != 1:
            raise Undecided(
                f"{self.table.origin}: '{name}' numbers the days, and no column has dates. Give "
                f"the first day's date with {setting('first_stamp', 'YYYY-MM-DD')}.",
                first_stamp="2001-01-01",
            )
        date = dt.datetime.fromisoformat(firsts[min(file_index, len(firsts) - 1)]).date()
        number = int(np.nan_to_num(np.fmin.reduce(days)))
        if (date.month, date.day) == (1, 1):
            number = min(number, 1)
        quality.assume(f"Day {number} in '{name}' is {date}, as `first_stamp` says.")
        return int(np.datetime64(date, "us").astype(np.int64)) - number * DAY

    def numbered_dates(self, file_index: int, quality: Quality) -> Parsed:
        """From a year, a month and a day; a year and its day; or a day's number alone."""
        day = self.numbers("day")
        if "year" not in self.parts:
            axis = TimeAxis(np.full(day.size, self._first_day(day, file_index, quality)), False)
            axis.shift(_microseconds(24 * day))
            return Parsed(axis.stamps, False)
        monthly = "month" in self.parts and not np.fmax.reduce(day) > 31
        within = 100 * self.numbers("month") + day if monthly else 101
        parsed = parse_cells.from_numbers(1e4 * self.numbers("year") + within)
        axis = TimeAxis(parsed.stamps if parsed else np.full(day.size, NONE), False)
        if not monthly:
            axis.shift(_microseconds(24 * np.where((day >= 1) & (day < 368), day - 1, np.nan)))
        return Parsed(axis.stamps, False)

    def dates(self, known_order: str | None) -> Parsed:
        where, spec = f"{self.table.origin}, column '{self.name('date')}'", self.spec
        if spec.time_format is None and mostly(self.table.sample[self.parts["date"]], "number"):
            elapsed = bool(re.search(r"[(\[_ ](s|sec|seconds)\b", self.name("date").lower()))
            if parsed := parse_cells.from_numbers(self.numbers("date"), elapsed):
                return parsed
            raise UserError(
                f"{where}: its numbers are neither Excel dates nor epoch times. If they count "
                f"seconds, put '(s)' in the header. Otherwise name the timestamps with "
                f"{setting('time_column')}."
            )
        column = self._without_a_foreign_label(self.columns["date"])
        return parse_cells.parse_stamps(
            column, where, spec.time_format, spec.date_order, known_order
        )

    def _within_the_hour(self, whole: Numbered) -> Numbered:
        """Hours that are divided into numbered intervals."""
        interval = self.numbers("interval")
        quarters = plain(self.name("interval")) == "deliveryinterval"
        count = 4 if quarters else np.clip(np.nan_to_num(interval).max(), 1, 3600)
        return Numbered(whole.hours + (interval - 1) / count, whole.elapsed, round(HOUR / count))

    def _add_numbered(self, axis: TimeAxis, numbered: Numbered) -> None:
        axis.by_hour, axis.ending, axis.step = True, False, numbered.step
        if numbered.elapsed.any():
            axis.midnights = np.where(numbered.elapsed, axis.stamps, NONE)
        axis.shift(_microseconds(numbered.hours))

    def _add_times(self, axis: TimeAxis, since: Stamps) -> None:
        axis.shift(since)
        self.ends_at_24 = bool((since == DAY).any() and not (since == 0).any())

    def _add_hours(self, axis: TimeAxis, quality: Quality) -> None:
        name = self.name("hour")
        hours = numbered_periods.late_midnights_as_24(self.numbers("hour"), axis.stamps)
        ending = numbered_periods.hours_end(hours, name, self.spec, self.table.origin)
        if "minute" in self.parts or (hours % 1 > 0).any():
            axis.ending = self.spec.stamps == "end"
            seconds = self.numbers("second") if "second" in self.parts else 0
            minutes = self.numbers("minute") if "minute" in self.parts else 0
            hours = hours - (ending and not axis.ending) + minutes / 60 + seconds / 3600
            self._add_times(axis, _microseconds(hours))
            return
        quality.assume(
            f"The hours in '{name}' are numbered by their {'end' if ending else 'start'}."
        )
        whole = numbered_periods.numbered_hours(hours - ending, axis.stamps)
        self._add_numbered(
            axis, self._within_the_hour(whole) if "interval" in self.parts else whole
        )

    def _add_periods(self, axis: TimeAxis, part: str, quality: Quality) -> None:
        name = self.name(part)
        numbered = numbered_periods.numbered_periods(
            self.numbers(part), name, self.spec, self.table.origin
        )
        length = duration(numbered.step / SECOND)
        quality.assume(f"'{name}' counts periods of {length} from midnight.")
        self._add_numbered(axis, numbered)

    def _add_numbers(self, axis: TimeAxis, quality: Quality) -> None:
        """The numbers, and not their header, show whether they are hours, periods or times."""
        counts_periods = "period" in self.parts and not self._periods_divide_hours()
        part = "period" if counts_periods else "hour"
        numbers = self.numbers(part)
        times = None if self.spec.period_s else numbered_periods.as_times_of_day(numbers)
        past_hours = (numbers > 25).sum() > 0.1 * numbers.size
        if times is not None:
            quality.assume(f"The numbers in '{self.name(part)}' are times of day.")
            axis.ending |= self.spec.stamps is None and says_end(self.name(part))
            self._add_times(axis, _microseconds(times))
        elif counts_periods or past_hours or (self.spec.period_s and "interval" not in self.parts):
            self._add_periods(axis, part, quality)
        else:
            self._add_hours(axis, quality)

    def add_time_of_day(self, axis: TimeAxis, quality: Quality) -> None:
        """Where the date has a column of its own."""
        if not {"time", "hour", "period"} & set(self.parts):
            return
        self.dated = axis.stamps != NONE
        axis.stamps, axis.utc = np.where(self.dated, axis.stamps // DAY * DAY, NONE), False
        if "time" in self.parts:
            since, axis.utc = parse_cells.parse_times(self.columns["time"])
            self._add_times(axis, since)
            self.ends_at_24 &= not axis.utc
        else:
            self._add_numbers(axis, quality)

    def _periods_divide_hours(self) -> bool:
        """Beside a column of hours, periods that count to 12 at most are intervals of the hour."""
        if "hour" not in self.parts or np.nan_to_num(self.numbers("period")).max() > 12:
            return False
        self.parts = self.parts | {"interval": self.parts["period"]}
        self.columns["interval"] = self.columns["period"]
        return True

    def offsets(self) -> Stamps:
        """What the column of zones takes off each timestamp."""
        text = self.columns["zone"].cast(pa.string()).fill_null("")
        labels = text.unique()
        hours = np.array([offset_h(tidy(label)) for label in labels.to_pylist()], dtype=float)
        return _microseconds(-hours)[np.asarray(pc.index_in(text, labels))]


def _refuse_unread_times(table: Table, spec: InputSpec) -> None:
    """Stop at a column that looks like time. Only one that counts the rows can be passed over."""
    about_time = find_time_columns(table, spec).spoken_for
    for index, (name, cells) in enumerate(zip(table.names, table.sample, strict=True)):
        spelt = (
            bool(cells)
            and all(_LIKE_A_STAMP.search(x) for x in cells[:5])
            and mostly(cells, "text")
        )
        if not (cells and (spelt or index in about_time or is_named_for_time(name))):
            continue
        if mostly(cells, "number"):
            counts = parse_numbers(table.load([index])[0], table, name, ".").values
            if spec.first_stamp or (counts.size > 1 and np.ptp(np.diff(counts)) < 1e-6):
                continue
        raise UserError(
            f"{table.origin}: '{name}' looks like time, but '{cells[0][:60]}' is not understood as "
            f"a date and time. Give {setting('time_column', name)}, and describe its cells with "
            f"{setting('time_format')}, a pattern such as %d/%m/%Y %H:%M."
        )


def _unstamped(table: Table, rows: int, spec: InputSpec, file_index: int) -> TimeAxis:
    _refuse_unread_times(table, spec)
    if spec.step_s is None:
        raise UserError(
            f"{table.origin}: has no column of dates among {listing(table.names)}. Name it with "
            f"{setting('time_column')}; or, for a file with no times, give {setting('step_s')}."
        )
    firsts = as_list(spec.first_stamp) or ["2000-01-01"]
    if file_index >= len(firsts):
        raise UserError(
            f"{table.origin}: has no timestamps. Give each file a {setting('first_stamp')}."
        )
    step, first = round(spec.step_s * SECOND), spec.moment(firsts[file_index])
    if not _YEARS[0] < first < first + rows * step < _YEARS[1]:
        raise UserError(
            f"{table.origin}: its rows would not lie between the years 1700 and 2250. Check "
            f"{setting('step_s')} and {setting('first_stamp')}."
        )
    return TimeAxis(first + np.arange(rows) * step, True, step=step)


def _fix_offset(axis: TimeAxis, builder: _Builder, headers: list[str], quality: Quality) -> None:
    """Put the timestamps in UTC, if the table itself gives their offset."""
    zone = builder.table.offset or next(filter(None, map(header_offset, headers)), None)
    if axis.utc:
        quality.assume("The timestamps carry their own offset from UTC.")
    elif "zone" in builder.parts and axis.midnights is None:
        quality.assume(f"Each row's offset from UTC is read from '{builder.name('zone')}'.")
        axis.shift(builder.offsets())
        axis.utc = True
    elif zone:
        quality.assume(f"The timestamps are in {zone}, as the file says.")
        offset = time_zone(zone).utcoffset(None) or dt.timedelta()
        axis.shift(-round(offset.total_seconds() * SECOND))
        axis.utc = True


def _flags(column: Column) -> Mask:
    text = column.cast(pa.string())
    marked = pc.match_substring_regex(text, r"^\s*(y|yes|t|true|1)\s*$", ignore_case=True)
    return np.asarray(marked.fill_null(False))


def _stamped(builder: _Builder, file_index: int, quality: Quality) -> TimeAxis:
    """The date and the time of day together, and whether they end their intervals."""
    parts, spec = builder.parts, builder.spec
    if "date" in parts:
        parsed = builder.dates(quality.understood.get("date_order"))
    else:
        parsed = builder.numbered_dates(file_index, quality)
    if parsed.date_order:
        quality.understood["date_order"] = parsed.date_order
    stamped = [part for part in ("date", "time") if part in parts]
    headers = [builder.name(part) for part in stamped]
    ending = spec.stamps == "end" if spec.stamps else any(map(says_end, headers))
    ranges = any(parse_cells.are_ranges(builder.table.sample[parts[part]]) for part in stamped)
    axis = TimeAxis(parsed.stamps, parsed.utc, ending and not ranges)
    builder.add_time_of_day(axis, quality)
    if (parsed.ends_at_24 or builder.ends_at_24) and not (spec.stamps or axis.ending):
        quality.assume("Days have a 24:00 and no 00:00, so timestamps end their intervals.")
        axis.ending = True
    return axis


def build_axis(
    table: Table,
    parts: dict[str, int],
    columns: dict[int, Column],
    spec: InputSpec,
    file_index: int,
    quality: Quality,
) -> TimeAxis:
    """The timestamps of a table whose time columns are loaded."""
    if not {"date", "day"} & set(parts):
        if "time" in parts:
            raise UserError(
                f"{table.origin}: '{table.names[parts['time']]}' has times of day, but no column "
                f"has dates or numbers the days. If one does, name both, as in "
                f"{setting('time_column', ['DAY', table.names[parts['time']]])}."
            )
        first = "2000-01-01" if spec.first_stamp is None else "`first_stamp`"
        quality.assume(f"There are no timestamps: rows are taken as unbroken steps from {first}.")
        return _unstamped(table, len(next(iter(columns.values()))), spec, file_index)
    builder = _Builder(table, parts, columns, spec)
    quality.assume(f"Time is read from {listing(table.names[i] for i in sorted(parts.values()))}.")
    axis = _stamped(builder, file_index, quality)
    _fix_offset(
        axis, builder, [builder.name(x) for x in ("date", "time", "hour") if x in parts], quality
    )
    if axis.stamps.size and not _YEARS[0] < axis.stamps.min() <= axis.stamps.max() < _YEARS[1]:
        axis.stamps = np.where(
            (axis.stamps > _YEARS[0]) & (axis.stamps < _YEARS[1]), axis.stamps, NONE
        )
    if "flag" in parts:
        axis.flags = _flags(builder.columns["flag"])
    if zone := getattr(builder.columns.get("date", pa.nulls(0)).type, "tz", None):
        quality.understood.setdefault("timezone", zone)
    return axis
