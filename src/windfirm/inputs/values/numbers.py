"""A column of numbers as people write them: decimal commas, thousands marks, signs and units."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from windfirm.inputs.cells import BLANKS
from windfirm.inputs.messages import Undecided, setting
from windfirm.inputs.readings import Floats
from windfirm.inputs.tables.table import Column, Table
from windfirm.inputs.units import Unit, parse_unit

_GROUPED = r"^[+-]?[1-9]\d{0,2}%s\d{3}$"
"""Could be a thousands mark or a decimal mark."""
_STRICT = {
    ".": r"^[+-]?((\d+|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d+)?$",
    ",": r"^[+-]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?|,\d+)(e[+-]?\d+)?$",
}
_SUFFIX = r"(?P<unit>%|[kmg]?wh?)$"
_REWRITES = (
    (r"[\s\x{a0}\x{202f}\x{2009}\x{200b}\x{feff}'’\"=$€£]", ""),
    (r"^[−–]", "-"),
    (r"^\((.+)\)$", r"-\1"),
    (r"^([\d.,]+)-$", r"-\1"),
)


class Unsettled(Undecided):
    """This table leaves a setting open that another table of the same input may settle."""


@dataclass
class Numbers:
    """A parsed column. A cell that is blank or faulty is NaN."""

    values: Floats
    faulty: NDArray[np.intp]
    """Rows that hold something other than a number or a blank."""
    unit: Unit | None = None
    decimal: str | None = None
    """The decimal mark, where the column proves it."""


def _matches(column: Column, pattern: str) -> Any:
    return pc.match_substring_regex(column, pattern)


def _some(mask: Any) -> bool:
    return bool(pc.any(mask).as_py())


def _floats(column: Column) -> Numbers:
    values = np.asarray(pc.cast(column, pa.float64(), safe=False))
    infinite = np.flatnonzero(np.isinf(values))
    return Numbers(
        np.where(np.isinf(values), np.nan, values) if infinite.size else values, infinite
    )


def _decimal_mark(text: Column, table: Table, name: str, known: str | None) -> str | None:
    """The mark that the cells prove; None if it does not matter or is `known` from elsewhere."""
    fits = {mark: _matches(text, pattern) for mark, pattern in _STRICT.items()}
    point, comma = (pc.sum(pc.and_not(fits[a], fits[b])).as_py() or 0 for a, b in (".,", ",."))
    if point or comma:
        return "." if point >= comma else ","
    for mark in () if known else ",.":
        grouped = _matches(text, _GROUPED % f"[{mark}]")
        if not _some(grouped):
            continue
        # Three decimals on every marked value, and none on the small ones, is no rounding rule.
        mixed = _some(_matches(text, r"^-?\d{3}$")) and len(pc.filter(text, grouped).unique()) > 9
        if mark == "," and mixed:
            return "."
        if mark == "," or mixed or table.delimiter == ";":
            row = pc.index(grouped, True).as_py()
            raise Unsettled(
                f"{table.origin}, {table.place(row)}: in '{name}', the mark in {text[row]} could "
                f"be a decimal mark or a thousands separator. Give {setting('decimal', '.')} if "
                "decimals follow a point, or a comma if they follow that.",
                decimal=mark,
            )
    return None


def parse_numbers(
    column: Column, table: Table, name: str, given: str | None = None, known: str | None = None
) -> Numbers:
    """Parse with the `given` decimal mark, else the one shown, else the one `known` elsewhere."""
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if not (pa.types.is_string(column.type) or pa.types.is_large_string(column.type)):
        return _floats(column)
    head = column[:100_000]
    plain_points = _some(_matches(head, r"^-?0\.|\.(\d\d?|\d{4,})$")) or not _some(
        pc.match_substring(column, ".")
    )
    if given == "." or (given is None and plain_points):
        try:
            return _floats(column)
        except pa.ArrowInvalid:
            pass

    # Work on the distinct cells, of which there are far fewer than rows.
    cells = column.unique().drop_null()
    text = pc.utf8_lower(pc.utf8_trim_whitespace(pc.utf8_normalize(cells, "NFKC")))
    blank = pc.is_in(text, pa.array(BLANKS))
    for pattern, replacement in _REWRITES:
        text = pc.replace_substring_regex(text, pattern, replacement)
    suffixes = pc.extract_regex(text, r"\d" + _SUFFIX).drop_null().field("unit").unique()
    unit = parse_unit(suffixes[0].as_py()) if len(suffixes) == 1 else None
    if unit:
        text = pc.replace_substring_regex(text, _SUFFIX, "")
    rows = pc.index_in(column, cells)
    located = Table(table.origin, [], [], table.load, delimiter=table.delimiter)
    located.place = lambda cell: table.place(pc.index(rows, cell).as_py())
    proved = None if given else _decimal_mark(text, located, name, known)
    mark = given or proved or known or "."
    good = _matches(text, _STRICT[mark])
    text = pc.replace_substring(text, "," if mark == "." else ".", "")
    text = pc.if_else(good, pc.replace_substring(text, ",", "."), None)
    parsed = _floats(pc.cast(text, pa.float64()).take(rows))
    faulty = pc.fill_null(pc.invert(pc.or_(good, blank)).take(rows), False)
    return Numbers(parsed.values, np.union1d(parsed.faulty, np.flatnonzero(faulty)), unit, proved)
