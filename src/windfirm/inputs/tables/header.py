"""Find the header, the units row and the first row of data among a file's first rows."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from typing import NamedTuple

from windfirm.errors import UserError
from windfirm.inputs.cells import class_of, tidy
from windfirm.inputs.messages import Undecided, listing, setting
from windfirm.inputs.spec import as_list
from windfirm.inputs.tables.table import NoTable, plain
from windfirm.inputs.units import Unit, parse_unit, unknown_unit
from windfirm.inputs.zones import named_zone

TIME_NAME = re.compile(
    r"time|date|stamp|epoch|unix|datum|zeit|fecha|tarih|tijd|aika|时间|時間|日期|日時|日付|дата|время"
    r"|^(t|ts|day|utc|tid|data|dato)$"
)
"""Matches the `plain` header of a column of times."""
_STATISTIC = re.compile(r"avg|mean|average|min|max|std|smp|tot|sum|wvc", re.IGNORECASE)


@dataclass
class Head:
    """What lies above the data."""

    names: list[str]
    units: dict[int, Unit]
    preamble: str
    first_row: int
    sample: list[list[str]]
    unknown_units: dict[int, str] = field(default_factory=dict)
    above: list[list[str]] = field(default_factory=list)


class Dialect(NamedTuple):
    """What a publisher knows of a text file from its first lines."""

    delimiter: str
    part_of: Callable[[bytes], str | None] | None = None
    """In a file of several tables, the name of the one that a line belongs to."""


class Stack(NamedTuple):
    """A header of several rows. Rows are counted from 0, among those that were read."""

    header: int
    first: int | None = None
    """The first row of data, if it is known."""
    names: list[str] | None = None
    """Names to use in place of the header's."""


@dataclass(frozen=True)
class Hints:
    """What is known of a table's layout before its file is read."""

    header_row: int | list[int] | None = None
    data_row: int | None = None
    known_stack: Callable[[list[list[str]]], Stack | None] = lambda _: None
    delimiter: str | None = None
    known_dialect: Callable[[list[str]], Dialect | None] = lambda _: None
    last_row: int | None = None

    def stack(self, rows: list[list[str]], numbers: list[int], origin: str) -> Stack | None:
        """The header among the first `rows`, whose `numbers` are as the user counts them."""
        if self.header_row is None:
            return self.known_stack([[tidy(cell) for cell in row] for row in rows])
        wanted = sorted(as_list(self.header_row))
        absent = [number for number in wanted if number not in numbers[:-1]]
        if absent or (self.data_row or 0) > numbers[-1]:
            raise UserError(
                f"{origin}: has no names on row {(absent or wanted)[0]} with data below them. Rows "
                f"are counted from 1, up to {len(numbers)}. Change {setting('header_row')}."
            )
        *upper, lowest = (numbers.index(number) for number in wanted)
        names = [tidy(cell) for cell in rows[lowest]]
        for index in upper[::-1]:
            names = _under([tidy(cell) for cell in rows[index]], names)
        later = [index for index, number in enumerate(numbers) if number >= (self.data_row or 0)]
        return Stack(lowest, later[0] if self.data_row else None, names)


def _under(groups: list[str], names: list[str]) -> list[str]:
    """Each name after that of its group, which spans the blank cells to its right."""
    joined, group = [], ""
    for over, name in zip_longest(groups, names, fillvalue=""):
        group = over or group
        joined.append(f"{group} {name}".strip() if name and name != group else over or name)
    return joined


def _repeats(names: list[str]) -> int:
    given = [name for name in names if name]
    return len(given) - len(set(given))


def _with_groups(header: list[str], above: list[list[str]], key: int) -> list[str]:
    """The header, joined to the rows over it for as long as they tell its names apart."""
    while above and sum(map(bool, above[-1][key + 1 :])) > 1:
        groups = [""] * (key + 1) + above[-1][key + 1 :]
        joined = _under(groups, header)
        if _repeats(joined) >= _repeats(header):
            break
        joined[key] = joined[key] or above[-1][key]
        header = joined
        above.pop()
    return header


def _key_column(classes: list[list[str]]) -> tuple[int, str] | None:
    """The column that tells rows of data from others: the first of times, else of numbers."""
    filled = [row for row in classes if any(row)]
    later = [row for row in filled if set(row) - {"", "text"}] or filled
    counts = [Counter(column) for column in zip(*later[len(later) // 2 :], strict=True)]
    for wanted in ("time", "number"):
        for index, count in enumerate(counts):
            if count[wanted] and count[wanted] >= 0.4 * count.total():
                return index, wanted
    return None


def _describes_the_row_above(row: list[str], above: list[str], key: int) -> bool:
    """Whether `row` is a row of units, or the like, under a header."""
    if any(cell and not over for cell, over in zip(row[key + 1 :], above[key + 1 :], strict=True)):
        return not row[key] and all(_STATISTIC.fullmatch(cell) for cell in row if cell)
    stated = any(parse_unit(cell) for cell in row)
    if not stated and _repeats(_under(above, row)) < _repeats(above):
        return False
    if plain(row[key]) == plain(above[key]) or not row[key]:
        return True
    named = TIME_NAME.search(plain(row[key])) and plain(row[key]) not in ("utc", "ts")
    bracketed = all(cell[0] in "([-" for cell in row if cell)
    return bracketed or (stated and (not named or bool(TIME_NAME.search(plain(above[key])))))


def _numbers_the_columns(row: list[str]) -> bool:
    """Whether a row counts the hours or periods of a day, and so is a header."""
    numbers = [int(cell) for cell in row if cell.isascii() and cell.isdigit() and len(cell) < 4]
    return (
        len(numbers) >= 23 and numbers[0] < 2 and numbers == [*range(numbers[0], numbers[-1] + 1)]
    )


def _first_data_row(rows: list[list[str]], origin: str) -> tuple[int, int, str]:
    """The first row of data, and the column that shows it with that column's class."""
    classes = [[class_of(cell) for cell in row] for row in rows]
    for index, row in enumerate(rows[:-1]):
        if _numbers_the_columns(row) and "time" not in classes[index]:
            classes[: index + 1] = [["text"] * len(row)] * (index + 1)
            break
    found = _key_column(classes)
    if found is None:
        state = "has no rows of numbers or times" if any(map(any, rows)) else "is empty"
        undivided = len(rows) > 2 and len(rows[0]) == 1 and re.search(r"\d\D+\d", rows[-1][0])
        fix = f"Say what separates its cells with {setting('delimiter')}"
        raise NoTable(f"{origin}: {state}. {fix if undivided else 'Check that it is whole'}.")
    key, key_class = found

    def data_cells(row: list[str]) -> int:
        return row.count("number") + row.count("time") if row[key] == key_class else 0

    enough = min(2, max(map(data_cells, classes)))
    first = next(index for index, row in enumerate(classes) if data_cells(row) >= enough)
    # Rows of data may begin with blank or faulty values.
    while first and (classes[first - 1][key] == key_class or not any(rows[first - 1])):
        first -= 1
    return first, key, key_class


def _header_and_notes(above: list[list[str]], key: int) -> tuple[list[str], list[list[str]]]:
    """Take the names, and the rows of units or the like under them, off the end of `above`."""
    notes: list[list[str]] = []
    while (
        above
        and above[-1][0].startswith("#")
        and sum(map(bool, above[-1])) < min(2, len(above[-1]))
    ):
        above.pop()
    while len(above) > 1 and len(notes) < 3 and _describes_the_row_above(above[-1], above[-2], key):
        notes.append(above.pop())
    return above.pop() if above else [], notes


def _sample(body: list[list[str]], header: list[str], time_column: int | None) -> list[list[str]]:
    """Each column's cells that are not blank."""
    sample = [[cell for cell in column if cell] for column in zip(*body, strict=True)]
    while len(sample) > 1 and not sample[-1] and not "".join(header[len(sample) - 1 :]):
        sample.pop()
    # A faulty row with more cells than the header must not pass for a further column.
    named = max((index + 1 for index, name in enumerate(header) if name), default=0)
    if time_column is not None and named > time_column + 1:
        del sample[named:]
    return sample


def _over_their_values(header: list[str], body: list[list[str]]) -> list[str]:
    """Names in the order of the columns of data, where extra tabs only line them up for the eye."""
    filled = [index for index, column in enumerate(zip(*body, strict=True)) if any(column)]
    names = [name for name in header if name]
    padded = len(filled) > 2 and all(later - one > 1 for one, later in pairwise(filled))
    if not padded or len(names) != len(filled):
        return header
    placed = dict(zip(filled, names, strict=True))
    return [placed.get(index, "") for index in range(filled[-1] + 1)]


def _stated_units(notes: list[list[str]]) -> tuple[dict[int, Unit], dict[int, str]]:
    """By column, the units in the rows under a header, and what only looks like one."""
    cells = [(index, cell) for row in notes for index, cell in enumerate(row)]
    units = {index: unit for index, cell in cells if (unit := parse_unit(cell))}
    return units, {index: text for index, cell in cells if (text := unknown_unit(f"({cell})"))}


def _names(header: list[str], notes: list[list[str]], count: int, key: int) -> list[str]:
    names = [
        " ".join(name.lstrip("# ").split()) or f"column {index + 1}"
        for index, name in enumerate([*header, *[""] * count][:count])
    ]
    if zone := next((row[key].strip("()[]") for row in notes if named_zone(row[key])), None):
        names[key] += f" ({zone})"
    return names


def refuse_second_table(rows: list[list[str]], numbers: list[int], head: Head, origin: str) -> None:
    """Stop where, among the first `rows`, other names stand over more rows of data."""
    known = {tuple(plain(cell) for cell in row if cell) for row in head.above}
    named = sum(not name.startswith("column ") for name in head.names)
    last_data = head.first_row
    for index in range(head.first_row, len(rows) - 1):
        cells = [cell for cell in map(tidy, rows[index]) if cell]
        if any(class_of(cell) in ("number", "time") for cell in cells):
            last_data = index
        elif len(cells) >= max(2, named / 2) and tuple(map(plain, cells)) not in known:
            below = [class_of(tidy(cell)) for cell in rows[index + 1]]
            if below.count("number") + below.count("time") > 1 and any(map(class_of, cells)):
                last = numbers[last_data]
                raise Undecided(
                    f"{origin}: another table, of {listing(cells, 3)}, starts on row "
                    f"{numbers[index]}. Read the first with {setting('last_row', last)}.",
                    last_row=last,
                )


def find_head(raw_rows: list[list[str]], origin: str, stack: Stack | None = None) -> Head:
    """Split the first rows of a table into preamble, header, units and data."""
    width = max(map(len, raw_rows), default=0)
    rows = [[tidy(cell) for cell in row] + [""] * (width - len(row)) for row in raw_rows]
    skipped = 0 if stack is None else stack.first or stack.header + 1
    first, key, key_class = _first_data_row(rows[skipped:], origin)
    if stack is None:
        above = [row for row in rows[:first] if any(row)]
        header, notes = _header_and_notes(above, key)
        header = _with_groups(header, above, key)
    else:
        first = stack.first or skipped + first
        above, notes = rows[: stack.header], rows[stack.header + 1 : first]
        header = stack.names or rows[stack.header]
    header = _over_their_values(header, rows[first:])
    sample = _sample(rows[first:], header, key if key_class == "time" else None)
    units, unknown = _stated_units(notes)
    preamble = "\n".join(" ".join(filter(None, row)) for row in above)
    names = _names(header, notes, len(sample), key)
    return Head(names, units, preamble, first, sample, unknown, rows[:first])
