"""What one cell of text is: blank, a number, a date or time, or something else."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from windfirm.inputs.readings import HOUR, SECOND
from windfirm.inputs.zones import OFFSETS_H

BLANKS = (
    *("", "-", "--", "---", "—", "–", ".", "?", "na", "n/a", "n.a.", "n/e", "nan", "nat", "null"),
    *("none", "#n/a", "#nv", "#value!", "#div/0!", "missing", "no data", "\\n", "\x1a", "<na>"),
)
"""Lower-case spellings of a missing value."""

_CELLS_REMEMBERED = 8192
"""A table's first cells are looked at by each step that finds its layout."""
_NUMBER = re.compile(
    r"[(+−–-]?\s?[$€£]?\s?[+−-]?(\d[\d.,'’ ]*|[.,]\d+)(e[+-]?\d+)?\)?-?\s?(%|[$€£]|[kmg]?wh?)?",
    re.IGNORECASE,
)
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_TIME = re.compile(
    r"(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?\s*"
    rf"\(?({'|'.join(OFFSETS_H)}|dst|\*)?\s*(?:([+-])(\d\d?):?(\d\d)?)?\)?",
    re.IGNORECASE,
)
_RANGE = re.compile(r"(.+?)(?:\s+(?:-|to|bis)\s+|\s*[–—]\s*|(?<=[\dZ])/(?=\d{4}-))(\d.*)")
_HOUR_RANGE = re.compile(r"([01]?\d|2[0-3])\s*[-–]\s*([01]?\d|2[0-4])")
_TIME_START = re.compile(r"(?:^|(?<=\d)[t_]|[\s,]+(?:at )?)(?=\d\d?:\d\d)", re.IGNORECASE)


class Date(NamedTuple):
    """Three numbers, and their order where the spelling shows it."""

    parts: tuple[int, int, int]
    order: str | None


class Time(NamedTuple):
    """Microseconds since midnight, and ahead of UTC where an offset is written."""

    since_midnight: int
    offset: int | None
    labelled: bool = False
    """Whether the offset comes from a name such as CEST."""


def tidy(cell: str) -> str:
    """A cell without padding, invisible marks, or a spreadsheet's guards against conversion."""
    text = cell if cell.isascii() else unicodedata.normalize("NFKC", cell)
    text = text.strip().strip("\ufeff\u200b\u200e\u200f\0").strip()
    return text.removeprefix("=").strip("\"'").strip()


def parse_date(text: str) -> Date | None:
    """A date in figures, or with its month's English name."""
    if match := re.fullmatch(r"(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?", text):
        first, mark, middle, last = match.groups()
        if len(first) < 4 and len(last) < 2:
            return None
        order = "ymd" if len(first) == 4 else "dmy" if mark == "." else None
        return Date((int(first), int(middle), int(last)), order)
    if match := re.fullmatch(r"(\d{4}) (\d\d?) (\d\d?)|(\d\d?) (\d\d?) ((?:19|20)\d\d)", text):
        first, middle, last = (int(part) for part in match.groups() if part)
        return Date((first, middle, last), "ymd" if match[1] else None)
    if re.fullmatch(r"(19|20)\d\d[01]\d[0-3]\d", text):
        return Date((int(text[:4]), int(text[4:6]), int(text[6:])), "ymd")
    lower = re.sub(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(st|nd|rd|th)", "", text.lower())
    words, numbers = re.findall(r"[^\W\d_]+", lower), re.findall(r"\d+", lower)
    short = len(numbers) == 2 and max(map(len, numbers)) <= 4 and ":" not in text
    if len(words) == 1 and words[0][:3] in _MONTHS and short:
        year, day = numbers if len(numbers[0]) == 4 else numbers[::-1]
        return Date((int(year), _MONTHS.index(words[0][:3]) + 1, int(day)), "ymd")
    return None


def parse_time(text: str) -> Time | None:
    """A time of day up to 24:00, on a 24- or 12-hour clock, with or without a zone."""
    if not (match := _TIME.fullmatch(text)):
        return None
    hour, minute, second, half, zone, sign, offset_h, offset_min = match.groups()
    if half and not 1 <= int(hour) <= 12:
        return None
    hours = int(hour) % 12 + 12 * (half.lower() == "p") if half else int(hour)
    seconds = float((second or "0").replace(",", "."))
    since = hours * HOUR + round((60 * int(minute) + seconds) * SECOND)
    if int(minute) > 59 or seconds >= 61 or since > 24 * HOUR + 2 * SECOND:
        return None
    if sign:
        minutes = 60 * int(offset_h) + int(offset_min or 0)
        return Time(since, int(f"{sign}{minutes}") * 60 * SECOND)
    # "DST" and a star mark the repeated hour, which the order of the rows tells apart.
    ahead_h = OFFSETS_H.get((zone or "").lower())
    return (
        Time(since, None) if ahead_h is None else Time(since, round(ahead_h * HOUR), bool(ahead_h))
    )


def start_of_range(text: str) -> str | None:
    """The first half of "start - end", as in "00 - 01" or "1.1.2024 00:00 - 1.1.2024 00:15"."""
    if hours := _HOUR_RANGE.fullmatch(text):
        return f"{hours[1]}:00" if (int(hours[2]) - int(hours[1])) % 24 == 1 else None
    halves = _RANGE.fullmatch(text)
    return halves[1] if halves and (":" in halves[1]) == (":" in halves[2]) else None


@lru_cache(maxsize=_CELLS_REMEMBERED)
def parse_stamp(text: str) -> tuple[Date | None, Time | None] | None:
    """A date, a time or both; None for anything else. A range gives its start."""
    text = start_of_range(text) or text
    # German files number the two passes of the repeated hour 2A and 2B.
    text = re.sub(r"(?<=\d)[AB](?=:\d\d)", "", text)
    text = re.sub(r"(?<![^\sT])(\d\d?) ?h ?(\d\d)$", r"\1:\2", text)
    if (hour := re.fullmatch(r"(.{6,})[ T](\d\d?)(\*?)", text)) and parse_date(hour[1]):
        text = f"{hour[1]} {hour[2]}:00"
    if match := re.fullmatch(r"(\d{8})T(\d\d)(\d\d)(\d\d)?(Z?)", text):
        text = f"{match[1]} {match[2]}:{match[3]}:{match[4] or '00'}{match[5]}"
    if not (start := _TIME_START.search(text)):
        return (date, None) if (date := parse_date(text)) else None
    before, after = text[: start.start()], text[start.end() :]
    if not before and " " in after and parse_date(after.rpartition(" ")[2]):
        after, _, before = after.rpartition(" ")
    date, time = parse_date(before), parse_time(after)
    return (date, time) if time and (date or not before) else None


@lru_cache(maxsize=_CELLS_REMEMBERED)
def class_of(cell: str) -> str:
    """Whether a cell is a "number", a "time" or "text"; "" for a blank."""
    if cell.lower() in BLANKS:
        return ""
    if not any(map(str.isdigit, cell)) or len(cell) > 80:
        return "text"
    if not re.fullmatch(r"-?\d*\.?\d*", cell) and parse_stamp(cell):
        return "time"
    return "number" if _NUMBER.fullmatch(cell) else "text"
