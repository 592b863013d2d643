"""Find the columns that make a table's stamps."""

import re
from dataclasses import dataclass

from windfirm.inputs.cells import parse_stamp
from windfirm.inputs.messages import Undecided, listing, setting
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.tables.header import TIME_NAME
from windfirm.inputs.tables.table import Table, plain
from windfirm.inputs.values.columns import find_named, mostly
from windfirm.inputs.zones import offset_h

_PARTS = {
    "hour": r"he|(delivery|opr|operating|trading)?(hour|hr|hora|ora|stunde|heure)s?"
    r"(end|ending|beginning|start|starting|number|no)?",
    "period": r"(settlement|trading|delivery|market)?(period|periodo)(id|no|number)?|sp|tp|isp|ptu"
    r"|tradinginterval|halfhour|quarter(hour)?",
    "interval": r"(delivery|settlement)?interval",
    "minute": r"min|minutes?",
    "second": r"sec|seconds?",
    "flag": r"(is)?dst(flag)?|repeat(ed)?hour(flag)?",
    "year": r"year|yr|yyyy",
    "month": r"month|mo",
    "day": r"day",
}
_DAY_PARTS = ("year", "month", "day")
_NOT_THE_TIME = re.compile("posted|publish|issue|created|updated|modified")
_NO_TIME_AT_ALL = re.compile("realtime|leadtime|uptime|downtime|runtime|lifetime|validated|^data$")
_ENDING = re.compile(r"\b(end|ending|he)\b|^to$|deliveryhour|(hour|interval|period|time)end")


@dataclass
class TimeColumns:
    """The columns that make the stamps, by their part in it; and every column about time."""

    parts: dict[str, int]
    spoken_for: set[int]


def _words(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", name).lower()


def says_end(name: str) -> bool:
    """Whether a header says that its times end their intervals."""
    return bool(_ENDING.search(_words(name)) or _ENDING.search(plain(name)))


def says_start(name: str) -> bool:
    """Whether a header says that its times start their intervals."""
    return bool(re.search("begin|start|^from|from$", plain(name)))


def header_offset(name: str) -> str | None:
    """The offset of a header that names UTC or GMT, and no clock that changes."""
    found = re.search(r"\b(?:utc|gmt)\b ?([+-](?:1[0-4]|0?\d)(?::?[0-5]\d)?\b)?(?!/)", _words(name))
    return f"UTC{found[1] or ''}" if found else None


def is_named_for_time(name: str) -> bool:
    """Whether a header is that of a date or a time."""
    return bool(TIME_NAME.search(plain(name)) and not _NO_TIME_AT_ALL.search(plain(name)))


def _holds(cells: list[str]) -> tuple[bool, bool]:
    """Whether a column has dates, and whether it has times of day other than midnight."""
    parsed = [each for cell in cells[:60] if (each := parse_stamp(cell))]
    return any(date for date, _ in parsed), any(time and time[0] for _, time in parsed)


def _holds_zones(name: str, cells: list[str]) -> bool:
    """Whether a column gives each row's offset. WEST alone is more often a place than a clock."""
    labels = {cell.lower() for cell in cells}
    if not labels or any(offset_h(label) is None for label in labels):
        return False
    doubtful = labels <= {"west", "z"} or not any(label[0].isalpha() for label in labels)
    return not doubtful or bool(re.search("timezone|^tz|offset", plain(name)))


def _named_parts(table: Table) -> dict[str, int]:
    columns = list(enumerate(zip(table.names, table.sample, strict=True)))[::-1]
    parts = {
        part: index
        for part, pattern in _PARTS.items()
        for index, (name, cells) in columns
        if re.fullmatch(pattern, plain(re.sub(r"\(.*\)", "", name) if part == "hour" else name))
        if part != "period" or mostly(cells, "number")
        # A column of dates, or of ranges such as "00 - 01", does not number its hours.
        if part != "hour" or not any(re.search(r"\d\s*[-–/]\s*\d", cell) for cell in cells[:5])
    }
    if (
        "hour" not in parts
        and "interval" in parts
        and mostly(table.sample[parts["interval"]], "number")
    ):
        parts.setdefault("period", parts.pop("interval"))
    zones = [index for index, column in columns if _holds_zones(*column)]
    return parts | {"zone": min(zones)} if zones else parts


def _best(table: Table, indices: list[int]) -> int:
    """The column that starts its intervals, and says most plainly when."""

    def first_stamp(index: int) -> object:
        return parse_stamp(table.sample[index][0])

    def rank(index: int) -> tuple[bool, bool, bool]:
        name, stamp = table.names[index], parse_stamp(table.sample[index][0])
        has_offset = header_offset(name) or (stamp and stamp[1] and stamp[1].offset is not None)
        return says_end(name), not has_offset, not says_start(name)

    best = min(indices, key=rank)
    rivals = [i for i in indices if rank(i) == rank(best) and first_stamp(i) != first_stamp(best)]
    if rivals and rank(best)[1] and first_stamp(best) and _holds(table.sample[best])[1]:
        name = table.names[best]
        raise Undecided(
            f"{table.origin}: {listing(table.names[i] for i in (best, *rivals))} give different "
            f"times for one row. Choose one, as in {setting('time_column', name)}.",
            time_column=name,
        )
    return best


def _as_given(
    table: Table, spec: InputSpec, parts: dict[str, int], timed: set[int]
) -> dict[str, int]:
    given = [find_named(table, name, "time_column")[0] for name in as_list(spec.time_column)]
    wanted = ("flag", "interval", "zone") if given[1:] else ("zone",)
    kept = {key: index for key, index in parts.items() if key in wanted}
    second = "hour" if given[-1] == parts.get("hour") or given[-1] not in timed else "time"
    if given[-1] == parts.get("period"):
        second = "period"
    return kept | dict(zip(("date", second), given, strict=False))


def find_time_columns(table: Table, spec: InputSpec) -> TimeColumns:
    """The columns named in the entry, else those that the headers and cells point to."""
    names, parts = [plain(name) for name in table.names], _named_parts(table)
    timed = {i: _holds(cells) for i, cells in enumerate(table.sample) if mostly(cells, "time")}
    named = [i for i, name in enumerate(table.names) if is_named_for_time(name) and table.sample[i]]
    counted = [
        i
        for i in [*named, *([0] if names[0] == "column1" and len(names) > 1 else [])]
        if i not in timed and i not in parts.values() and mostly(table.sample[i], "number")
        if i in named or re.match(r"\d{5}", table.sample[i][0])
    ]
    spoken_for = {*timed, *parts.values(), *counted[:1]}
    if spec.time_column:
        parts = _as_given(table, spec, parts, set(timed))
        return TimeColumns(parts, spoken_for | set(parts.values()))

    dated = [i for i, (date, _) in timed.items() if date and not _NOT_THE_TIME.search(names[i])]
    whole = [i for i in dated if timed[i][1]]
    clocks = [i for i, (date, _) in timed.items() if not date and i != parts.get("hour")]
    marks = {key: index for key, index in parts.items() if key in ("flag", "zone")}
    if whole:
        return TimeColumns(marks | {"date": _best(table, whole)}, spoken_for)
    if dated or not set(_DAY_PARTS) <= set(parts):
        parts = {key: index for key, index in parts.items() if key not in _DAY_PARTS}
        if not (dates := dated or counted or (named if spec.time_format else [])):
            return TimeColumns({"time": clocks[0]} if clocks else {}, spoken_for)
        parts["date"] = _best(table, dates)
    if clocks:
        kept = {key: index for key, index in parts.items() if key in ("date", *_DAY_PARTS)}
        parts = kept | marks | {"time": _best(table, clocks)}
    return TimeColumns(parts, spoken_for | set(parts.values()))
