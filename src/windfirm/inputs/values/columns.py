"""Choose a table's columns of values and, in a long table, its series."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.cells import class_of, tidy
from windfirm.inputs.kinds import Kind
from windfirm.inputs.limits import MAX_SERIES
from windfirm.inputs.messages import Undecided, listing, nearest, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import Stamps
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.tables.table import Column, Table, plain
from windfirm.inputs.units import Unit, split_header

_IDENTIFIER = re.compile(
    r"((wind)?(turbine|farm)|wtg|unit|station|site|gauge|asset|node|series)?(id|no|number|name)?"
    r"|index|param|record"
)
_WIND = (
    r"^(?!.*(speed|dir|forecast|capacity|curtail|consumption)).*(wind|eolic|[eé]olien|tuuli|vind)"
)


def mostly(cells: list[str], wanted: str) -> bool:
    """Whether most of the cells that are not blank are numbers, times or text."""
    classes = [each for cell in cells[:100] if (each := class_of(cell))]
    return 2 * classes.count(wanted) >= len(classes) > 0


def matching(pattern: str, names: list[str]) -> list[int]:
    """The names that `pattern` means: exactly, else without case, spaces or units, else by `*`."""
    pieces = ".*".join(re.escape(plain(piece)) for piece in pattern.split("*"))
    tests = (
        lambda name: name == pattern,
        lambda name: re.fullmatch(pieces, plain(name)),
        lambda name: re.fullmatch(pieces, plain(split_header(name)[0])),
        lambda name: plain(name) == plain(split_header(pattern)[0]) and not split_header(name)[1],
    )
    found = ([i for i, name in enumerate(names) if test(name)] for test in tests)
    return next(filter(None, found), [])


def find_named(table: Table, name: str, key: str) -> list[int]:
    """The columns that a setting names."""
    found = matching(name, table.names)
    if not found:
        raise UserError(
            f"{table.origin}: has no column '{name}'. {nearest(name, table.names)} Change "
            f"{setting(key)}; `header_row` if those are not the names; `encoding` if they look "
            "garbled; `sheet` to skip a part."
        )
    if len(found) > 1 and "*" not in name:
        raise UserError(
            f"{table.origin}: columns {listing(index + 1 for index in found)} are all called "
            f"'{name}'. Rename them, and choose one with {setting(key)}."
        )
    return found


def unit_of(table: Table, index: int) -> Unit | None:
    """The unit in a column's header, or in the row below it."""
    return split_header(table.names[index])[1] or table.units.get(index)


def is_identifier(name: str) -> bool:
    """Whether a header is that of a name or a number that tells series apart."""
    return bool(plain(name) and _IDENTIFIER.fullmatch(plain(name)))


def _hinted(hint: str, names: dict[int, str]) -> list[int]:
    return [i for i, name in names.items() if re.search(hint, plain(split_header(name)[0]))]


def _likeliest_first(names: dict[int, str], kind: Kind) -> list[str]:
    """Names, with those that fit the input at the front."""
    hints = [_WIND] * (kind.wind_power or not kind.quantity) + list(kind.hints)
    fits = [set(_hinted(hint, names)) for hint in hints]
    return [names[i] for i in sorted(names, key=lambda i: [i not in each for each in fits])]


def value_columns(
    table: Table, spoken_for: set[int], kind: Kind, spec: InputSpec, quality: Quality
) -> list[int]:
    """The columns named in the entry, else the only one that could be meant."""
    numeric = [
        index
        for index, cells in enumerate(table.sample)
        if index not in spoken_for and not mostly(cells, "text")
        if cells or not table.names[index].startswith("column ")
    ]
    if spec.column:
        chosen = []
        for name in as_list(spec.column):
            found = find_named(table, name, "column")
            chosen += [index for index in found if index in numeric] if found[1:] else found
        if chosen:
            return list(dict.fromkeys(chosen))
    if not numeric:
        raise UserError(
            f"{table.origin}: has no column of numbers among {listing(table.names)}. Check that it "
            f"is the right file, or name the values in {setting('column')}."
        )
    units = {index: unit_of(table, index) for index in numeric}
    candidates = [i for i in numeric if not is_identifier(table.names[i])] or numeric
    if spoken_for - {0} and len(candidates) > 1 and table.names[0] == "column 1":
        candidates = [index for index in candidates if index]  # A spreadsheet's row numbers.
    wanted = kind.quantity
    fitting = [i for i in candidates if not (u := units[i]) or wanted in (None, u.quantity)]
    names = {index: table.names[index] for index in fitting or candidates}
    if len(names) == 1:
        return list(names)
    hinted = [_hinted(hint, names) for hint in kind.hints]
    if kind.roles:
        chosen = [found[0] for found in hinted] if all(len(f) == 1 for f in hinted) else []
    else:
        chosen = next(filter(None, hinted), [])
        if kind.needs in ("nameplate", "capacity") or not wanted:
            # Any other column in units of power could as well be the farm's output.
            powers = [i for i in names if (u := units[i]) and u.quantity == "power"]
            windy = _hinted(_WIND, names) if kind.wind_power and not chosen else []
            chosen = windy or sorted({*chosen, *powers})
        chosen = chosen if len(chosen) == 1 else []
    if not chosen:
        likely = _likeliest_first(names, kind)
        wish = f"[{', '.join(kind.roles)}]" if kind.roles else likely[0]
        every = ', or take them all with `column: "*"`' if kind.many and wanted else ""
        raise Undecided(
            f"{table.origin}: has several candidate columns: {listing(likely)}. Choose with a "
            f"setting such as {setting('column', wish)}{every}.",
            column=likely[: len(kind.roles) or 1],
        )
    read = listing(table.names[index] for index in chosen)
    quality.note("columns of numbers to choose from", len(names), f"read {read}")
    return chosen


def column_as_series(table: Table, spec: InputSpec) -> InputSpec:
    """Take `column` as `select` where it names no column, but a series of a long table."""
    wanted = as_list(spec.column)
    if not wanted or spec.select or any(matching(name, table.names) for name in wanted):
        return spec
    for index, cells in enumerate(table.sample):
        if mostly(cells, "text") and matching(wanted[0], _labels(table.load([index])[0])[0]):
            return spec.updated(column=None, select=spec.column)
    return spec


def _labels(column: Column) -> tuple[list[str], NDArray[np.intp]]:
    """The distinct labels of a column, and each row's index among them."""
    text = column.cast(pa.string()).fill_null("")
    cells = text.unique()
    names, merged = np.unique([tidy(cell) for cell in cells.to_pylist()], return_inverse=True)
    return names.tolist(), merged[np.asarray(pc.index_in(text, cells))]


def _series_column(
    table: Table, spoken_for: set[int], stamps: Stamps, spec: InputSpec
) -> tuple[list[str], NDArray[np.intp]] | None:
    """The labels that tell apart the rows of one time, if the table is long."""
    if spec.series_column:
        return _labels(
            table.load(find_named(table, as_list(spec.series_column)[0], "series_column")[:1])[0]
        )
    candidates = [
        index
        for index, cells in enumerate(table.sample)
        if index not in spoken_for and (mostly(cells, "text") or is_identifier(table.names[index]))
    ]
    named = [name for name in as_list(spec.select) if name != "*"]
    if not candidates:
        return None
    moments = np.arange(stamps.size)
    if not (stamps[1:] > stamps[:-1]).all():
        moments = np.unique(stamps, return_inverse=True)[1]
    distinct = int(moments.max()) + 1
    if not named and distinct == stamps.size and not spec.select:
        return None
    best, most = None, 0 if named else distinct + (stamps.size - distinct) // 4
    for labels, rows in map(_labels, table.load(candidates)):
        if named and matching(named[0], labels):
            return labels, rows
        told_apart = np.unique(moments * len(labels) + rows).size
        if told_apart > most and (named or len(labels) < 0.9 * stamps.size or distinct == 1):
            best, most = (labels, rows), told_apart
    return best


def series_rows(
    table: Table, spoken_for: set[int], stamps: Stamps, kind: Kind, spec: InputSpec
) -> dict[str, NDArray[np.bool_]] | None:
    """The rows of each chosen series of a long table; None if the table is not long."""
    found = _series_column(table, spoken_for, stamps, spec)
    patterns = as_list(spec.select)
    if found is None:
        if set(patterns) - {"*"}:
            raise UserError(
                f"{table.origin}: has no column that names series, so `select` does not apply. "
                f"Choose with {setting('column')}, or give {setting('series_column')}."
            )
        return None
    labels, rows = found
    real = {i: labels[i] for i in np.unique(rows[stamps > np.iinfo(np.int64).min]) if labels[i]}
    chosen: list[int] = []
    for pattern in patterns:
        if not (matches := [i for i in matching(pattern, labels) if i in real]):
            hint = nearest(pattern, real.values())
            raise UserError(
                f"{table.origin}: has no series '{pattern}'. {hint} Change {setting('select')}."
            )
        chosen += matches
    if not patterns:
        hinted = [_hinted(hint, real) for hint in kind.hints]
        if kind.roles and all(len(each) == 1 for each in hinted):
            chosen = [each[0] for each in hinted]
        elif len(real) == 1 or spec.combine or (kind.many and kind.quantity):
            chosen = list(real)
        else:
            likely = _likeliest_first(real, kind) or ["NAME"]
            raise Undecided(
                f"{table.origin}: is a long table of {len(real):,} series: {listing(likely)}. "
                f"Choose with a setting such as {setting('select', likely[0])}, or add them up "
                f"with {setting('combine', 'sum')}.",
                select=likely[: len(kind.roles) or 1],
            )
    if len(chosen) > MAX_SERIES:
        raise UserError(
            f"{table.origin}: gives {len(chosen):,} series, past the limit of {MAX_SERIES}. "
            f"Narrow {setting('select')}."
        )
    return {labels[index]: rows == index for index in chosen}
