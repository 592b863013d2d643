"""Delimited text, in any encoding and with any line ends."""

import codecs
import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

import pyarrow as pa
from pyarrow import csv as arrow_csv

from windfirm.errors import UserError
from windfirm.inputs.cells import class_of, tidy
from windfirm.inputs.messages import setting
from windfirm.inputs.spec import DELIMITERS
from windfirm.inputs.tables.header import Head, Hints, find_head, refuse_second_table
from windfirm.inputs.tables.table import SAMPLE_ROWS, Column, Table, check_rows

_HEAD_BYTES = 2**20
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SPACES = " "
"""As a delimiter, any run of spaces."""


def encoding_of(start: bytes, given: str | None, origin: str) -> str:
    """The encoding that a file's first bytes show, unless one is given."""
    for mark, name in _MARKS.items():
        if start.startswith(mark):
            return name
    if given and not start.startswith(codecs.BOM_UTF8):
        try:
            b"a".decode(given, "replace")
        except LookupError:
            raise UserError(
                f"{origin}: '{given}' is not an encoding. Give one such as cp1250 in "
                f"{setting('encoding')}."
            ) from None
        return codecs.lookup(given).name
    even, odd = start[0:2000:2].count(0), start[1:2000:2].count(0)
    if abs(even - odd) > 0.3 * len(start[:2000]):
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def _split(lines: Iterator[str] | list[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter == _SPACES:
        return (re.split(r"\s+(?!\d\d?:\d\d|[AP]M\b)", line.strip()) for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _filled_width(row: list[str]) -> int:
    return max((index + 1 for index, cell in enumerate(row) if cell.strip()), default=0)


def _evidence_for(mark: str, heads: list[str], body: list[str]) -> tuple[bool, bool, float] | None:
    """Whether a mark gives data at all, whether it gives a header as wide, and the share of data.

    None if it does not divide most of the rows.
    """
    try:
        rows = [next(_split([line], mark), []) for line in body]
        above = [next(_split([line], mark), []) for line in heads]
    except csv.Error:
        return None
    rows = [row for row in rows if len(row) > 1]
    if 2 * len(rows) <= len(body):
        return None
    classes = [each for row in rows[:10] for cell in row[:50] if (each := class_of(tidy(cell)))]
    share = 1 - classes.count("text") / len(classes) if classes else 0
    if mark == _SPACES and share < 0.5:
        return None
    widths = {width(row) for row in rows for width in (len, _filled_width)}
    return share > 0, any({len(row), _filled_width(row)} & widths for row in above), share


def _delimiter(lines: list[str]) -> str:
    """The mark that gives the header and the rows the same width, and most cells of data."""

    def digits(line: str) -> float:
        return sum(map(str.isdigit, line)) / (sum(map(str.isalnum, line)) or 1)

    body = [line for line in lines if re.search(r"\d", line)]
    body = body[len(body) // 2 :][:40]
    if not body:
        return ","
    usual = sorted(map(digits, body))[len(body) // 2]
    opening = lines[: lines.index(body[0])]
    heads = [line for line in opening if line.strip() and digits(line) < usual / 2][-4:]
    one_column = heads and not re.search("[,;|\t]", heads[-1])
    if one_column and all(re.fullmatch(r"-?\d+(,\d+)?", line.strip()) for line in body):
        return ";" if any("," in line for line in body) else ","
    found = {mark: _evidence_for(mark, heads, body) for mark in DELIMITERS.values()}
    fitting = {mark: evidence for mark, evidence in found.items() if evidence}
    # A space is part of many cells, so it must do better than any other mark by its header.
    if _SPACES in fitting and any(
        x[:2] >= fitting[_SPACES][:2] for m, x in fitting.items() if m != _SPACES
    ):
        del fitting[_SPACES]
    return max(fitting, key=fitting.__getitem__, default=",")


def _looks_cut(rows: list[list[str]]) -> bool:
    """Whether a last row with no line end is shorter than those before it give reason for."""
    *before, last = rows
    closing_note = len(before) > 1 and before[-1][0][:1].isdigit() and not last[0][:1].isdigit()
    if len(before) < 2 or closing_note:
        return False
    cells = [row[-1].strip() for row in before]
    if len(last) != len(before[-1]) or not last[-1].strip():
        return len(last) <= len(before[-1]) and all(cells[-2:])
    numbers = [re.fullmatch(r"-?(\d+)([.,]\d*)?", cell) for cell in [*cells, last[-1].strip()]]
    if len(before) < 10 or not all(numbers):
        return False
    wholes, parts = ([len(n[group] or "") for n in numbers if n] for group in (1, 2))
    if len(set(parts[:-1])) == 1 and parts[0]:
        return parts[-1] < parts[0]
    return parts[-1] <= 1 and wholes[-1] < min(wholes[:-1])


class _TextFile:
    """One file's rows, read quickly where they are regular and one by one where they are not."""

    def __init__(self, path: Path, origin: str, encoding: str | None, hints: Hints) -> None:
        self.path, self.origin, self.last_line = path, origin, hints.last_row
        with path.open("rb") as file:
            start = file.read(_HEAD_BYTES)
        self.encoding = encoding_of(start, encoding, origin)
        text = start.decode(self.encoding, "replace").lstrip("\ufeff")
        opening = text.rstrip("\0")[:2000]
        if len(re.findall(r"[\x00-\x08]", opening)) > 0.02 * len(opening):
            raise UserError(
                f"{origin}: is not a kind of file that windfirm reads. Save it as CSV, xlsx, "
                "Parquet or NetCDF."
            )
        lines = re.split(r"\r\n|\r|\n", text)
        if len(start) == _HEAD_BYTES:
            lines.pop()
            check_rows(origin, 0.8 * len(lines) * path.stat().st_size / _HEAD_BYTES)
        if not lines:
            raise UserError(f"{origin}: its first line is over a megabyte long. Save it as CSV.")
        guessed = self.encoding == "cp1252" and not encoding
        self.undecoded = start[:4000] if guessed else b""
        given = hints.delimiter and DELIMITERS.get(hints.delimiter, hints.delimiter)
        self.delimiter = given or _delimiter(lines[: self.last_line][:SAMPLE_ROWS])
        first = list(islice(self._records(), SAMPLE_ROWS))
        rows, numbers = [row for _, row in first], [line for line, _ in first]
        self.head: Head = find_head(rows, origin, hints.stack(rows, numbers, origin))
        refuse_second_table(rows, numbers, self.head, origin)
        self.first_line = first[self.head.first_row][0]
        ((self.width, _),) = Counter(map(len, rows[self.head.first_row :])).most_common(1)
        if self.last_line is None:
            self._refuse_cut_off()

    def _records(self) -> Iterator[tuple[int, list[str]]]:
        """Each row that is not an empty line, with the number of its first line."""
        encoding = "utf-8-sig" if self.encoding == "utf-8" else self.encoding
        with self.path.open(encoding=encoding, errors="replace", newline="") as file:
            rows, line = _split(file, self.delimiter), 0
            try:
                for row in rows:
                    if line == self.last_line:
                        return
                    if row:
                        yield line + 1, row
                    line = getattr(rows, "line_num", line + 1)
            except csv.Error as error:
                raise UserError(
                    f"{self.origin}, line {line + 1}: cannot be split into cells ({error}). "
                    "Look for a quote that is not closed."
                ) from None

    def _body(self) -> Iterator[tuple[int, list[str]]]:
        records = islice(self._records(), self.head.first_row, None)
        return (each for each in records if len(each[1]) > 1 or not self._is_note(each[1][0]))

    def _is_note(self, line: str) -> bool:
        """Whether a line of one cell in a wider table is words, which can be passed over."""
        return self.width > 1 and not any(map(str.isdigit, line.strip('" ')[:1]))

    def _on_uneven_row(self, row: arrow_csv.InvalidRow) -> str:
        return "skip" if row.actual_columns == 1 and self._is_note(row.text) else "error"

    def _refuse_cut_off(self) -> None:
        with self.path.open("rb") as file:
            mark = next((mark for mark in _MARKS if file.peek(4).startswith(mark)), b"")
            file.seek(max(self.path.stat().st_size - 2**16, 0) // 4 * 4)
            tail = (mark + file.read()).decode(self.encoding, "replace").rstrip("\x1a")
        if tail.endswith(("\n", "\r")):
            return
        lines = [line for line in tail.splitlines()[1:] if line][-21:]
        if tail.endswith("\0") or (lines and _looks_cut(list(_split(lines, self.delimiter)))):
            raise UserError(
                f"{self.origin}: seems cut off in its last line, {tail.splitlines()[-1][:60]!r}. "
                "Export or copy it again, or delete that line. If the line is whole, end it with "
                "a line break."
            )

    def _load_regular(self, wanted: Sequence[int]) -> list[Column]:
        names = [str(index) for index in range(self.width)]
        # Cells past the header are loaded too, since they must be blank.
        spare = names[len(self.head.names) :]
        chosen = list(dict.fromkeys([*map(str, wanted), *spare]))
        table = arrow_csv.read_csv(
            pa.OSFile(str(self.path)),
            arrow_csv.ReadOptions(
                skip_rows=self.first_line - 1,
                column_names=names,
                encoding=self.encoding,
                block_size=2**22,
            ),
            arrow_csv.ParseOptions(
                delimiter=self.delimiter,
                newlines_in_values=True,
                invalid_row_handler=self._on_uneven_row,
            ),
            arrow_csv.ConvertOptions(
                include_columns=chosen,
                column_types=dict.fromkeys(chosen, pa.string()),
                null_values=[""],
                strings_can_be_null=True,
            ),
        )
        if any(table[name].null_count < len(table) for name in spare):
            raise pa.ArrowInvalid("cells past the header")
        return [table[str(index)] for index in wanted]

    def _too_wide(self, line: int, row: list[str]) -> UserError:
        width = len(self.head.names)
        fix = f"If the header is another line, give {setting('header_row')}"
        if not any(class_of(tidy(cell)) == "number" for cell in row) or len(row) > 2 * width:
            fix = f"If another table starts there, give {setting('last_row', line - 1)}"
        elif self.delimiter == "," and row[width].strip().isdigit():
            fix = "If a number holds a comma, save the file with semicolons"
        return UserError(
            f"{self.origin}, line {line:,}: has {len(row)} cells under a header of {width}: "
            f"{self.delimiter.join(row)[:80]!r}. {fix}."
        )

    def _load_ragged(self, wanted: Sequence[int]) -> list[Column]:
        chunks: list[list[pa.Array]] = [[] for _ in wanted]
        body, width = self._body(), len(self.head.names)
        while batch := list(islice(body, 100_000)):
            for line, row in batch:
                if "".join(row[width:]).strip(" \x1a") and not row[0].startswith("#"):
                    raise self._too_wide(line, row)
            for own, index in zip(chunks, wanted, strict=True):
                cells = [(row[index] or None) if index < len(row) else None for _, row in batch]
                own.append(pa.array(cells, pa.string()))
        return [pa.chunked_array(own, pa.string()) for own in chunks]

    def load(self, wanted: Sequence[int]) -> list[Column]:
        if self.delimiter == _SPACES or self.last_line or self.width < len(self.head.names):
            return self._load_ragged(wanted)
        try:
            return self._load_regular(wanted)
        except (pa.ArrowInvalid, UnicodeError):
            return self._load_ragged(wanted)

    def place(self, row: int) -> str:
        line, _ = next(islice(self._body(), row, None))
        return f"line {line:,}"


def text_table(path: Path, origin: str, encoding: str | None, hints: Hints | None = None) -> Table:
    """The table in a text file."""
    file = _TextFile(path, origin, encoding, hints or Hints())
    head = file.head
    return Table(
        origin,
        head.names,
        head.sample,
        file.load,
        file.place,
        head.units,
        head.preamble,
        file.delimiter,
        head.unknown_units,
        above=head.above,
        undecoded=file.undecoded,
    )
