"""Find a table's time columns, and turn them into one stamp for each row."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windfirm.errors import UserError
from windfirm.inputs import stamps
from windfirm.inputs.cells import parse_stamp
from windfirm.inputs.clock import Clock, Mask, refuse_unnamed_clock
from windfirm.inputs.columns import find_named, mostly
from windfirm.inputs.messages import listing, setting
from windfirm.inputs.numbers import parse_numbers
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import DAY, HOUR, SECOND, Floats, Stamps
from windfirm.inputs.spec import InputSpec, as_list, time_zone
from windfirm.inputs.stamps import NONE, Parsed
from windfirm.inputs.tables.header import TIME_NAME
from windfirm.inputs.tables.table import Column, Table, plain

_PARTS = {
    "hour": r"he|(delivery|opr|operating|trading)?(hour|hr)(end|ending|beginning|start|starting)?",
    "interval": r"(delivery|settlement)?interval",
    "minute": r"min|minutes?",
    "second": r"sec|seconds?",
    "flag": r"(is)?dst(flag)?|repeat(ed)?hour(flag)?",
    "year": r"year|yr|yyyy",
    "month": r"month|mo",
    "day": r"day",
}
_NOT_THE_TIME = re.compile("posted|publish|issue|created|updated|modified")
_ENDING = re.compile(r"\b(end|ending)\b|^he$|deliveryhour|(hour|interval|period|time)end")


def _words(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", name).lower()


def _ends(name: str) -> bool:
    return bool(_ENDING.search(_words(name)) or _ENDING.search(plain(name)))


def _header_zone(name: str) -> str | None:
    found = re.search(r"\b(?:utc|gmt)\b ?([+-]\d\d?(?::?\d\d)?)?", _words(name))
    return f"UTC{found[1] or ''}" if found else None


@dataclass
class TimeColumns:
    """The columns that make the stamps, by their part in it; and every column about time."""

    parts: dict[str, int]
    spoken_for: set[int]


def _holds(cells: list[str]) -> tuple[bool, bool]:
    """Whether a column has dates, and whether it has times of day other than midnight."""
    parsed = [each for cell in cells[:60] if (each := parse_stamp(cell))]
    return any(date for date, _ in parsed), any(time and time[0] for _, time in parsed)


def find_time_columns(table: Table, spec: InputSpec) -> TimeColumns:
    """The columns named in the entry, else those that the headers and cells point to."""
    names = [plain(name) for name in table.names]
    parts = {
        part: index
        for part, pattern in _PARTS.items()
        for index, name in reversed(list(enumerate(names)))
        if re.fullmatch(pattern, name)
    }
    timed = {i: _holds(cells) for i, cells in enumerate(table.sample) if mostly(cells, "time")}
    named = [i for i, name in enumerate(names) if TIME_NAME.search(name) and table.sample[i]]
    counted = [
        i
        for i in [*named, *([0] if names[0] == "column1" and len(names) > 1 else [])]
        if i not in timed and i not in parts.values() and mostly(table.sample[i], "number")
        if names[i] != "data" and not re.search("realtime|uptime|downtime|runtime", names[i])
        if i in named or re.match(r"\d{5}", table.sample[i][0])
    ]
    spoken_for = {*timed, *parts.values(), *counted[:1]}
    if spec.time_column:
        given = [find_named(table, name, "time_column")[0] for name in as_list(spec.time_column)]
        spoken_for |= set(given)
        kept = {key: i for key, i in parts.items() if key in ("flag", "interval") and given[1:]}
        second = "hour" if given[-1] == parts.get("hour") or given[-1] not in timed else "time"
        return TimeColumns(kept | dict(zip(("date", second), given, strict=False)), spoken_for)

    dated = [i for i, (date, _) in timed.items() if date and not _NOT_THE_TIME.search(names[i])]
    whole = [i for i in dated if timed[i][1]]
    clocks = [i for i, (date, _) in timed.items() if not date and i != parts.get("hour")]

    def best(indices: list[int]) -> int:
        return min(indices, key=lambda i: (_ends(table.names[i]), not _header_zone(table.names[i])))

    flag = {"flag": parts["flag"]} if "flag" in parts else {}
    if whole:
        return TimeColumns(flag | {"date": best(whole)}, spoken_for)
    if not ({"year", "month", "day"} <= set(parts) and not dated):
        parts = {key: i for key, i in parts.items() if key not in ("year", "month", "day")}
        if not (dates := dated or counted or (named if spec.time_format else [])):
            return TimeColumns({"time": clocks[0]} if clocks else {}, spoken_for)
        parts["date"] = best(dates)
    if clocks:
        kept = {key: i for key, i in parts.items() if key in ("date", "year", "month", "day")}
        parts = kept | flag | {"time": best(clocks)}
    return TimeColumns(parts, spoken_for | set(parts.values()))


@dataclass
class TimeAxis:
    """One stamp for each row of a table. A row with none has NONE."""

    stamps: Stamps
    utc: bool
    ending: bool = False
    flags: Mask | None = None
    by_hour: bool = False
    step: int | None = None
    """The step, where the layout fixes it."""

    def in_utc(self, rows: Mask | slice, spec: InputSpec, origin: str, quality: Quality) -> Stamps:
        """The stamps of one series' rows."""
        wall = self.stamps[rows]
        if self.utc:
            return wall
        if spec.timezone is None:
            refuse_unnamed_clock(wall, origin)
            quality.note("series whose stamps name no time zone", 1, "taken as UTC")
            return wall
        if (fixed := time_zone(spec.timezone).utcoffset(None)) is not None:
            return wall - round(fixed.total_seconds() * SECOND)
        flags = None if self.flags is None else self.flags[rows]
        clock = Clock(wall, spec.timezone, origin, flags, self.by_hour)
        return clock.ends_to_utc(quality) if self.ending else clock.to_utc(quality)


class _Builder:
    def __init__(
        self, table: Table, parts: dict[str, int], columns: dict[int, Column], spec: InputSpec
    ) -> None:
        self.table, self.parts, self.spec = table, parts, spec
        self.columns = {part: columns[index] for part, index in parts.items()}

    def name(self, part: str) -> str:
        return self.table.names[self.parts[part]]

    def numbers(self, part: str) -> Floats:
        column = self.columns[part]
        if part == "hour" and not pa.types.is_floating(column.type):
            # "02:00" and "02*" are both hour 2.
            column = pc.replace_substring_regex(column.cast(pa.string()), r"(:00)*\*?\s*$", "")
        return parse_numbers(column, self.table, self.name(part), known=".").values

    def dates(self, known_order: str | None) -> Parsed:
        if "date" not in self.parts:
            year, month, day = map(self.numbers, ("year", "month", "day"))
            parsed = stamps.from_numbers(1e4 * year + 100 * month + day)
            return parsed or Parsed(np.full(year.size, NONE), False)
        where, spec = f"{self.table.origin}, column '{self.name('date')}'", self.spec
        if spec.time_format is None and mostly(self.table.sample[self.parts["date"]], "number"):
            elapsed = bool(re.search(r"[(\[_ ](s|sec|seconds)\b", self.name("date").lower()))
            if parsed := stamps.from_numbers(self.numbers("date"), elapsed):
                return parsed
            raise UserError(
                f"{where}: its numbers are neither Excel dates nor epoch times. If they count "
                f"seconds, put '(s)' in the header. Otherwise name the stamps in "
                f"{setting('time_column')}."
            )
        column = self.columns["date"]
        return stamps.parse_stamps(column, where, spec.time_format, spec.date_order, known_order)

    def hours(self, axis: TimeAxis) -> Floats:
        """The start of each row's interval, in hours from midnight."""
        hours, name = self.numbers("hour").copy(), self.name("hour")
        if self.spec.stamps:
            ending = self.spec.stamps == "end"
        elif _ends(name) or re.search("begin|start", plain(name)):
            ending = _ends(name)
        elif (hours == 0).any() != (hours == 24).any():
            ending = bool((hours == 24).any())
        else:
            raise UserError(
                f"{self.table.origin}: the hours in '{name}' could be numbered from 0 or from 1. "
                f"Give {setting('stamps', 'start')} for 0 to 23, or end for 1 to 24."
            )
        if "minute" in self.parts or (hours % 1 > 0).any():
            axis.ending = self.spec.stamps == "end"
            seconds = self.numbers("second") if "second" in self.parts else 0
            minutes = self.numbers("minute") if "minute" in self.parts else 0
            return hours - (ending and not axis.ending) + minutes / 60 + seconds / 3600
        for day in np.unique(axis.stamps[hours == 25]):
            # Hour 25 is the repeated hour if it stands in that place. If last, hours 3 on are late.
            today = np.flatnonzero(axis.stamps == day)
            own = hours[today]
            in_place = 25 not in (own[0], own[-1])
            hours[today] = np.where(own == 25, 2, own) if in_place else own - (own > 2)
        hours[(hours < ending) | (hours > 23 + ending)] = np.nan
        axis.by_hour, axis.ending, axis.step = True, False, HOUR
        if "interval" not in self.parts:
            return hours - ending
        interval = self.numbers("interval")
        count = 4 if plain(self.name("interval")) == "deliveryinterval" else np.nanmax(interval)
        axis.step = round(HOUR / count)
        return hours - ending + (interval - 1) / count


def _unstamped(table: Table, rows: int, spec: InputSpec, file_index: int) -> TimeAxis:
    if spec.step_s is None:
        raise UserError(
            f"{table.origin}: has no column of dates among {listing(table.names)}. Name it in "
            f"{setting('time_column')}, with {setting('time_format')} if it is spelt unusually. "
            f"For a file with no stamps, give {setting('step_s')}."
        )
    firsts = as_list(spec.first_stamp) or ["2000-01-01"]
    if file_index >= len(firsts):
        raise UserError(
            f"{table.origin}: has no stamps. Give each file a {setting('first_stamp')}."
        )
    step = round(spec.step_s * SECOND)
    return TimeAxis(spec.moment(firsts[file_index]) + np.arange(rows) * step, True, step=step)


def build_axis(
    table: Table,
    parts: dict[str, int],
    columns: dict[int, Column],
    spec: InputSpec,
    file_index: int,
    quality: Quality,
) -> TimeAxis:
    """The stamps of a table whose time columns are loaded."""
    if "date" not in parts and "year" not in parts:
        if "time" in parts:
            raise UserError(
                f"{table.origin}: '{table.names[parts['time']]}' has times of day, but no column "
                f"has dates. Add one, or name both in {setting('time_column', '[date, time]')}."
            )
        return _unstamped(table, len(next(iter(columns.values()))), spec, file_index)
    builder = _Builder(table, parts, columns, spec)
    parsed = builder.dates(quality.understood.get("date_order"))
    if parsed.date_order:
        quality.understood["date_order"] = parsed.date_order
    headers = [builder.name(part) for part in ("date", "time") if part in parts]
    ending = spec.stamps == "end" if spec.stamps else any(map(_ends, headers))
    axis = TimeAxis(parsed.stamps, parsed.utc, ending)
    if "time" in parts or "hour" in parts:
        if "time" in parts:
            since, zoned = stamps.parse_times(builder.columns["time"])
        else:
            seconds = np.round(builder.hours(axis) * 3600)
            since = np.where(np.isnan(seconds), NONE, np.nan_to_num(seconds).astype(int) * SECOND)
            zoned = False
        valid = (axis.stamps != NONE) & (since != NONE)
        axis.stamps, axis.utc = np.where(valid, axis.stamps // DAY * DAY + since, NONE), zoned
    if not axis.utc and (zone := next(filter(None, map(_header_zone, headers)), None)):
        offset = time_zone(zone).utcoffset(None)
        shift = round(offset.total_seconds() * SECOND) if offset else 0
        axis.stamps, axis.utc = np.where(axis.stamps == NONE, NONE, axis.stamps - shift), True
    if "flag" in parts:
        text = builder.columns["flag"].cast(pa.string())
        marked = pc.match_substring_regex(text, r"^\s*(y|yes|t|true|1)\s*$", ignore_case=True)
        axis.flags = np.asarray(marked.fill_null(False))
    if zone := getattr(builder.columns.get("date", pa.nulls(0)).type, "tz", None):
        quality.understood.setdefault("timezone", zone)
    return axis
