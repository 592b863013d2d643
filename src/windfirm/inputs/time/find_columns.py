"""Find the columns that make a table's timestamps, by their names and by their cells."""

import re
from dataclasses import dataclass

import numpy as np

from windfirm.errors import UserError
from windfirm.inputs.cells import parse_stamp
from windfirm.inputs.messages import Undecided, listing, setting
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.tables.header import TIME_NAME
from windfirm.inputs.tables.table import Table, plain, words
from windfirm.inputs.time.parse_cells import from_numbers
from windfirm.inputs.values.columns import find_named, mostly, unit_of
from windfirm.inputs.values.numbers import parse_numbers
from windfirm.inputs.values.vocabulary import is_identifier
from windfirm.inputs.zones import offset_h

_PARTS = {
    "hour": r"he|(delivery|opr|operating|trading)?(hour|hr|hora|ora|stunde|heure|uur|saat)s?"
    r"(end|ending|beginning|start|starting|number|no)?",
    "period": r"(settlement|trading|delivery|market)?(period|periodo)(id|no|number)?|sp|tp|isp|ptu"
    r"|tradinginterval|halfhour|quarter(hour)?",
    "interval": r"(delivery|settlement)?interval",
    "minute": r"min|minutes?|minuto",
    "second": r"sec|seconds?",
    "flag": r"(is)?dst(flag)?|repeat(ed)?hour(flag)?",
    "year": r"year|yr|yyyy|jahr|année|año|ano|anno|jaar|år|年",
    "month": r"month|mo|monat|mois|mes|mese|maand|月",
    "day": r"day(ofyear|number|no|index)?|doy|j(ulian)?day|yday|julian|jour|d[ií]a|giorno|dag|日",
}
_DAY_PARTS = ("year", "month", "day")
_MARKS = ("flag", "zone")
_NOT_THE_TIME = re.compile("posted|publish|issue|created|updated|modified|lastchanged")
_NO_TIME_AT_ALL = re.compile("realtime|leadtime|uptime|downtime|runtime|lifetime|validated|^data$")
_ENDING = re.compile(
    r"\b(end|ending|he|ende|fin)\b|^(to|bis)$|deliveryhour|(hour|interval|period|time)end"
)
_PERIODS_A_DAY = {each * hours for each in (1, 2, 3, 4, 6, 12, 60) for hours in (23, 24, 25)}


@dataclass
class TimeColumns:
    """The columns that make the timestamps, by their part in it; and every column about time."""

    parts: dict[str, int]
    spoken_for: set[int]


def says_end(name: str) -> bool:
    """Whether a header says that its times end their intervals."""
    return bool(_ENDING.search(words(name)) or _ENDING.search(plain(name)))


def says_start(name: str) -> bool:
    """Whether a header says that its times start their intervals."""
    return bool(re.search("begin|start|^from|from$", plain(name)))


def header_offset(name: str) -> str | None:
    """The offset of a header that names UTC or GMT, and no zone with daylight saving time."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", name).lower()
    label = r"(?:(?<![a-z])(?:utc|gmt)|(?:utc|gmt)(?![a-z]))"
    found = re.search(rf"{label} ?([+-](?:1[0-4]|0?\d)(?::?[0-5]\d)?(?!\d))?(?!/)", spaced)
    return f"UTC{found[1] or ''}" if found else None


def is_named_for_time(name: str) -> bool:
    """Whether a header is that of a date or a time."""
    return bool(TIME_NAME.search(plain(name)) and not _NO_TIME_AT_ALL.search(plain(name)))


def _holds(cells: list[str]) -> tuple[bool, bool]:
    """Whether a column has dates, and whether it has times of day other than midnight."""
    parsed = [each for cell in cells[::3] + cells[:30] if (each := parse_stamp(cell))]
    return any(date for date, _ in parsed), any(time and time[0] for _, time in parsed)


def _holds_zones(name: str, cells: list[str]) -> bool:
    """Whether a column gives each row's offset. WEST alone is more often a place than a zone."""
    labels = {cell.lower() for cell in cells}
    if not labels or any(offset_h(label) is None for label in labels):
        return False
    doubtful = labels <= {"west", "z"} or not any(label[0].isalpha() for label in labels)
    return not doubtful or bool(re.search("timezone|^tz|offset", plain(name)))


def _cells_fit(part: str, cells: list[str]) -> bool:
    """Whether cells can be what their header calls them."""
    if part == "hour":
        # Dates, ranges such as "00 - 01" and times such as 00:15 do not number the hours.
        timed = r"\d\s*[-–/]\s*\d|\d[:h](?!00)\d\d"
        return not any(re.search(timed, cell) for cell in cells)
    if part == "period":
        return all(re.fullmatch(r"\D{0,8}\d{1,4}(\.0)?", cell) for cell in cells[:20])
    return part not in ("day", "year") or mostly(cells, "number")


def _named_parts(table: Table) -> dict[str, int]:
    columns = list(enumerate(zip(table.names, table.sample, strict=True)))[::-1]
    parts = {
        part: index
        for part, pattern in _PARTS.items()
        for index, (name, cells) in columns
        if re.fullmatch(pattern, plain(re.sub(r"\(.*\)", "", name) if part == "hour" else name))
        if _cells_fit(part, cells)
    }
    names = [plain(name) for name in table.names]
    if {"monat", "tag"} <= set(names):  # In English, a tag is the name of a signal.
        parts["day"] = names.index("tag")
    numbered = "interval" in parts and mostly(table.sample[parts["interval"]], "number")
    if numbered and "hour" not in parts:
        parts.setdefault("period", parts.pop("interval"))
    zones = [index for index, column in columns if _holds_zones(*column)]
    return parts | {"zone": min(zones)} if zones else parts


def _numbers_are_stamps(cells: list[str]) -> bool:
    """Whether cells such as 202401310600 can be nothing but dates."""
    compact = r"(19|20)\d\d(0\d|1[0-2])[0-3]\d([0-2]\d([0-5]\d){0,2})?(\.0)?"
    return len(set(cells)) > 1 and all(re.fullmatch(compact, cell) for cell in cells)


def _counted(table: Table, taken: set[int]) -> list[int]:
    """The columns of numbers that may be timestamps, the likeliest first."""

    def may_be(index: int, name: str, cells: list[str]) -> bool:
        unnamed = index == 0 and name == "column 1" and table.names[1:]
        return bool(
            is_named_for_time(name)
            or (unnamed and re.match(r"\d{5}", cells[0]))
            or (_numbers_are_stamps(cells) and not is_identifier(name))
        )

    found = [
        index
        for index, (name, cells) in enumerate(zip(table.names, table.sample, strict=True))
        if index not in taken and mostly(cells, "number") and may_be(index, name, cells)
    ]

    def rank(index: int) -> tuple[bool, int]:
        cells = table.sample[index]
        return not re.match(r"\d{5}", cells[0]), -len(set(cells)) if _numbers_are_stamps(
            cells
        ) else 0

    return sorted(found, key=rank)


def _is_epoch(cells: list[str]) -> bool:
    first = cells[0]
    parsed = from_numbers(np.array([float(first)])) if re.fullmatch(r"\d{10,19}", first) else None
    return bool(parsed and parsed.utc)


def states_its_offset(table: Table, index: int) -> bool:
    """Whether a column's times are unambiguous, by its header or by its cells."""
    stamp = parse_stamp(table.sample[index][0])
    written = bool(stamp and stamp[1] and stamp[1].offset is not None)
    return written or bool(header_offset(table.names[index])) or _is_epoch(table.sample[index])


def _best(table: Table, indices: list[int]) -> int:
    """The column that says most plainly when, and of those, one that starts its intervals."""

    def first_stamp(index: int) -> object:
        return parse_stamp(table.sample[index][0])

    def rank(index: int) -> tuple[bool, bool, bool]:
        name = table.names[index]
        return not states_its_offset(table, index), says_end(name), not says_start(name)

    best = min(indices, key=rank)
    rivals = [i for i in indices if rank(i) == rank(best) and first_stamp(i) != first_stamp(best)]
    if rivals and rank(best)[0] and first_stamp(best) and _holds(table.sample[best])[1]:
        # Times of issue repeat, and so cannot stamp the rows.
        name = table.names[max((best, *rivals), key=lambda i: len(set(table.sample[i])))]
        raise Undecided(
            f"{table.origin}: {listing(table.names[i] for i in (best, *rivals))} give different "
            f"times for one row. Choose one, as in {setting('time_column', name)}.",
            time_column=name,
        )
    return best


def _counts_periods(table: Table, index: int) -> bool:
    """Whether a column counts each day's periods from 0 or 1, whatever it is called."""
    name, cells = table.names[index], table.sample[index]
    whole = cells and all(re.fullmatch(r"\d{1,4}(\.0)?", cell) for cell in cells[:20])
    series = re.search(r"turb|wtg|unit|station|site|node|zone|farm|plant|member", plain(name))
    if not whole or series or is_identifier(name) or unit_of(table, index):
        return False
    values = parse_numbers(table.load([index])[0], table, name, ".").values
    numbers, counts = np.unique(values[~np.isnan(values)], return_counts=True)
    run = int(np.argmax(np.append(numbers, np.inf) != numbers[0] + np.arange(numbers.size + 1)))
    even = counts[: run * 9 // 10].min(initial=counts[0]) >= np.median(counts[:run]) / 2
    return bool(numbers[0] <= 1 and run in _PERIODS_A_DAY and numbers.size - run < 2 and even)


def _time_of_day(table: Table, date: int, taken: set[int]) -> dict[str, int]:
    """For dates that repeat, a column of numbers that tells a day's rows apart."""
    dates = table.sample[date]
    if len(set(dates)) > len(dates) / 2:
        return {}
    free = [i for i, x in enumerate(table.sample) if i not in taken and mostly(x, "number")]
    named = [
        i for i in free if is_named_for_time(table.names[i]) or "hhmm" in plain(table.names[i])
    ]
    counting = (index for index in free[:8] if _counts_periods(table, index))
    found = next(counting, named[0] if named else None)
    return {} if found is None else {"hour": found}


def _as_given(table: Table, spec: InputSpec, named: dict[str, int]) -> dict[str, int]:
    """The part of each column in `time_column`, from its place in the list and its cells."""
    given = [find_named(table, name, "time_column")[0] for name in as_list(spec.time_column)]
    wanted = ("flag", "interval", "zone") if given[1:] else ("zone",)
    parts = {key: index for key, index in named.items() if key in wanted and index not in given}
    first = table.sample[given[0]]
    date = ["date"]
    if given[1:] and first and re.fullmatch(r"(19|20)\d\d(\.0)?", first[0]):
        date = ["year", "month", "day"] if _is_month(table, given, named) else ["year", "day"]
    elif first and re.fullmatch(r"\d{1,4}(\.\d+)?", first[0]) and _is_day(given, named, spec):
        date = ["day"]
    rest = given[len(date) :]
    if rest and mostly(table.sample[rest[0]], "time") and rest[0] != named.get("hour"):
        within = ["time"]
    elif rest == [named.get("period")]:
        within = ["period"]
    else:
        counts = rest[1:] and rest[1] in (named.get("interval"), named.get("period"))
        within = ["hour", "interval"] if counts else ["hour", "minute", "second"]
    if len(rest) > len(within):
        raise UserError(
            f"{table.origin}: '{table.names[given[-1]]}' has no part in a timestamp. Give the date "
            f"and then the time in {setting('time_column')}."
        )
    return parts | dict(zip(date + within, given, strict=False))


def _is_day(given: list[int], named: dict[str, int], spec: InputSpec) -> bool:
    return bool(given[1:] or (given[0] == named.get("day") and spec.first_stamp))


def _is_month(table: Table, given: list[int], named: dict[str, int]) -> bool:
    """Whether the column after the year is the month, and not the day of the year."""
    if given[1] in (named.get("month"), named.get("day")) or len(given) < 3:
        return given[1] == named.get("month") and len(given) > 2
    months = parse_numbers(table.load([given[1]])[0], table, "", ".").values
    return np.fmax.reduce(months) <= 12 and mostly(table.sample[given[2]], "number")


def _date_parts(
    table: Table, named: dict[str, int], dated: list[int], counted: list[int], spec: InputSpec
) -> dict[str, int]:
    """The column of dates, or the numbers that make one."""
    numbers = {key: index for key, index in named.items() if key in _DAY_PARTS}
    if not dated and {"year", "day"} <= set(numbers):
        return numbers
    if not dated and "day" in numbers and re.match(r"\d{5}", table.sample[numbers["day"]][0]):
        return {"date": numbers["day"]}
    if dated or counted:
        return {"date": _best(table, dated) if dated else counted[0]}
    spelt = [i for i, name in enumerate(table.names) if is_named_for_time(name) and table.sample[i]]
    if spec.time_format and spelt:
        return {"date": _best(table, spelt)}
    # With a step and no times of day, the rows are unbroken steps from `first_stamp`.
    by_steps = spec.step_s and not any(mostly(cells, "time") for cells in table.sample)
    return numbers if set(numbers) == {"day"} and not by_steps else {}


def dated_columns(table: Table) -> dict[int, bool]:
    """Each column whose dates can stamp the rows, and whether it has times of day too."""
    held = {i: _holds(cells) for i, cells in enumerate(table.sample) if mostly(cells, "time")}
    return {
        index: timed
        for index, (dated, timed) in held.items()
        if dated and not _NOT_THE_TIME.search(plain(table.names[index]))
    }


def _found(
    table: Table, named: dict[str, int], timed: list[int], counted: list[int], spec: InputSpec
) -> dict[str, int]:
    dated = dated_columns(table)
    marks = {key: index for key, index in named.items() if key in _MARKS}
    if whole := [index for index, with_times in dated.items() if with_times]:
        epochs = [] if spec.timezone else [i for i in counted if _is_epoch(table.sample[i])]
        epochs = [i for i in epochs if not _NOT_THE_TIME.search(plain(table.names[i]))]
        return marks | {"date": _best(table, whole + epochs)}
    clocks = [i for i in timed if not _holds(table.sample[i])[0] and i != named.get("hour")]
    date = _date_parts(table, named, list(dated), counted, spec)
    if clocks:
        return date | marks | {"time": _best(table, clocks)}
    if not date:
        return {}
    within = {key: index for key, index in named.items() if key not in _DAY_PARTS}
    if not {"hour", "period"} & set(within):
        day = date.get("date", date.get("day", 0))
        within |= _time_of_day(table, day, {*named.values(), *date.values()})
    return date | within


def undated_times(table: Table, spec: InputSpec) -> str | None:
    """The header of a table's times of day or numbered hours, if nothing gives it a date."""
    parts, named = find_time_columns(table, spec).parts, _named_parts(table)
    index = parts.get("time", named.get("hour", named.get("period")))
    unread = any(is_named_for_time(x) for i, x in enumerate(table.names) if i != index)
    if {"date", "day"} & set(parts) or index is None or unread:
        return None
    # With a step, numbered rows are unbroken steps from `first_stamp`.
    return None if spec.step_s and "time" not in parts else table.names[index]


def find_time_columns(table: Table, spec: InputSpec) -> TimeColumns:
    """The columns named in the entry, else those that the headers and cells point to."""
    named = _named_parts(table)
    timed = [index for index, cells in enumerate(table.sample) if mostly(cells, "time")]
    counted = _counted(table, {*timed, *named.values()})
    if spec.time_column:
        parts = _as_given(table, spec, named)
    else:
        parts = _found(table, named, timed, counted, spec)
    stamps = [index for index in counted if _numbers_are_stamps(table.sample[index])]
    return TimeColumns(parts, {*timed, *named.values(), *counted[:1], *stamps, *parts.values()})
