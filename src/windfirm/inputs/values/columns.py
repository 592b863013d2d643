"""Find a table's columns by name, and say what their cells are."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.cells import class_of, tidy
from windfirm.inputs.messages import Undecided, listing, nearest, setting
from windfirm.inputs.tables.header import TIME_NAME
from windfirm.inputs.tables.table import Column, Table, plain, words
from windfirm.inputs.units import Unit, split_header
from windfirm.inputs.values import vocabulary

_ENCODINGS = ("shift_jis", "gbk", "cp1251", "euc_kr", "big5", "cp1253", "cp1254", "cp1250")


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


def garbled_names(table: Table) -> list[str]:
    """The names that look like another script's bytes, read as Western European letters."""
    strange = r"\ufffd|[^\0-\x7f]{3}|([^\0-\x7f].?){3}|[^\W\d][¹³¼½¾¿±¶ðþ]\w"
    return [name for name in table.names if table.undecoded and re.search(strange, name)]


def encoding_advice(table: Table) -> tuple[str, str | None]:
    """A fix for garbled names, and the encoding, if any, in which most of them are known words."""

    def known_words(encoding: str) -> int:
        text = table.undecoded.decode(encoding, "replace")
        foreign = {words(x) for x in re.split(r"[,;\t\r\n]", text) if not x.isascii()}
        patterns = (*vocabulary.KNOWN, TIME_NAME)
        return sum(any(each.search(name) for each in patterns) for name in foreign)

    best = max(_ENCODINGS, key=known_words)
    if known_words(best):
        return f"Give {setting('encoding', best)}", best
    return f"Give the file's {setting('encoding')}, such as cp1250, cp1251, gbk or shift_jis", None


def refuse_garbled(table: Table) -> None:
    """Stop if a column cannot be chosen or found because the names are not legible."""
    if garbled := garbled_names(table):
        fix, encoding = encoding_advice(table)
        raise Undecided(
            f"{table.origin}: the names of its columns are garbled, as in {listing(garbled[:2])}. "
            f"{fix}.",
            **({"encoding": encoding} if encoding else {}),
        )


def find_named(table: Table, name: str, key: str) -> list[int]:
    """The columns that a setting names."""
    found = matching(name, table.names)
    if not found:
        refuse_garbled(table)
        headless = all(each.startswith("column ") for each in table.names[1:] or table.names)
        fix = f"Say which row has the names with {setting('header_row')}"
        raise UserError(
            f"{table.origin}: has no column '{name}'. {nearest(name, table.names)} "
            f"{fix if headless else f'Change {setting(key)}'}."
        )
    if len(found) > 1 and "*" not in name:
        raise UserError(
            f"{table.origin}: columns {listing(index + 1 for index in found)} are all called "
            f"'{name}'. If another row tells them apart, list both rows in "
            f"{setting('header_row')}. Otherwise rename them."
        )
    return found


def unit_of(table: Table, index: int) -> Unit | None:
    """The unit in a column's header, or in the row below it."""
    return split_header(table.names[index])[1] or table.units.get(index)


def labels_of(column: Column) -> tuple[list[str], NDArray[np.intp]]:
    """The distinct labels of a column, and each row's index among them."""
    text = column.cast(pa.string()).fill_null("")
    cells = text.unique()
    names, merged = np.unique([tidy(cell) for cell in cells.to_pylist()], return_inverse=True)
    return names.tolist(), merged[np.asarray(pc.index_in(text, cells))]
