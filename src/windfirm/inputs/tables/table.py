"""A table from any kind of file, whose columns are loaded only when they are wanted."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
import pyarrow as pa

from windfirm.errors import UserError
from windfirm.inputs.limits import MAX_ROWS
from windfirm.inputs.units import Unit

SAMPLE_ROWS = 400

Column = Any
"""A pyarrow ChunkedArray: of text from a text file, and as it was stored from any other."""


class NoTable(UserError):
    """A file, sheet or member holds no rows of data."""


def plain(name: str) -> str:
    """A header without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())


def words(name: str) -> str:
    """A header as lower-case words with no accents: "ActiveP_avg10" gives "active p avg 10"."""
    letters = unicodedata.normalize("NFKD", name.replace("ı", "i").replace("ł", "l"))
    text = unicodedata.normalize("NFC", re.sub(r"(?<=[A-Za-z])[\u0300-\u036f]+", "", letters))
    text = re.sub(r"[kMG]Wh?|[kM]VAr", lambda unit: f" {unit[0].lower()} ", text)
    joints = r"(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=[A-Z][a-z]|\d)|(?<=\d)(?=[A-Za-z])"
    return " ".join(re.findall(r"[^\W_]+", re.sub(joints, " ", text))).lower()


def check_rows(origin: str, rows: float) -> None:
    """Refuse more rows than the limit."""
    if rows > MAX_ROWS:
        raise UserError(
            f"{origin}: has about {rows:,.0f} rows, past the limit of {MAX_ROWS:,}. Use a shorter "
            "time series."
        )


@dataclass
class Table:
    """Headers, the first rows as text, and a way to load whole columns."""

    origin: str
    """The file, and its sheet or member, as a message names it."""
    names: list[str]
    sample: list[list[str]]
    """For each column, its first cells that are not blank."""
    load: Callable[[Sequence[int]], list[Column]]
    place: Callable[[int], str] = lambda row: f"row {row + 1:,}"
    """Where a row of data is in the file."""
    units: dict[int, Unit] = field(default_factory=dict)
    """Units stated apart from the headers, by column."""
    preamble: str = ""
    delimiter: str = ""
    unknown_units: dict[int, str] = field(default_factory=dict)
    """What stands in the place of a unit and is not understood, by column."""
    offset: str = ""
    """The offset from UTC that its timestamps are known to keep, whatever the user's own zone."""
    above: list[list[str]] = field(default_factory=list)
    """Every row before the first row of data, as it stands in the file."""
    heights_m: dict[int, float] = field(default_factory=dict)
    """Heights stated apart from the headers, by column."""
    undecoded: bytes = b""
    """The file's first bytes, if its encoding is a guess."""

    def only(self, keep: Any) -> Self:
        """The rows for which `keep` is true."""
        rows = np.flatnonzero(keep)
        return replace(
            self,
            load=lambda wanted: [column.take(rows) for column in self.load(wanted)],
            place=lambda row: self.place(int(rows[row])),
        )

    @classmethod
    def of(cls, origin: str, names: Sequence[str], columns: Sequence[Any], **more: Any) -> Self:
        """A table of arrays that are in memory already."""
        held = [
            each if isinstance(each, pa.ChunkedArray) else pa.chunked_array([each])
            for each in columns
        ]
        if not held or not len(held[0]):
            raise NoTable(f"{origin}: is empty. Check that it is the right file, and whole.")
        check_rows(origin, len(held[0]))
        sample = [_first_cells(column) for column in held]
        return cls(origin, list(names), sample, lambda wanted: [held[i] for i in wanted], **more)


def _first_cells(column: Column) -> list[str]:
    head = column[: 250 * SAMPLE_ROWS].drop_null()[:SAMPLE_ROWS]
    if pa.types.is_timestamp(head.type):
        head = head.cast(pa.timestamp("s", head.type.tz), safe=False)
    return [text for cell in head.to_pylist() if (text := str(cell).strip())]
