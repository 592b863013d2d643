"""The one table reader. A file's first bytes decide its kind, whatever its name."""

import bz2
import gzip
import lzma
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from fnmatch import fnmatch
from functools import partial
from pathlib import Path
from typing import IO, Any

from windfirm.errors import UserError
from windfirm.inputs import limits
from windfirm.inputs.messages import nearest, setting
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.tables import arrays, html, mesh, workbook
from windfirm.inputs.tables.header import Dialect, Hints, Stack
from windfirm.inputs.tables.table import NoTable, Table
from windfirm.inputs.tables.text import text_table

_PACKERS: dict[bytes, Any] = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}
_NOT_DATA = ("*__macosx/*", ".*", "*/.*", "*/", "*readme*", "*licen[cs]e*", "*.pdf", "*.xml")
_DEEPEST = 3


@contextmanager
def damaged_as_message(origin: str) -> Iterator[None]:
    """Turn a library's complaint about a file, whichever class it raises, into a message."""
    try:
        yield
    except (UserError, MemoryError):
        raise
    except PermissionError:
        raise UserError(f"{origin}: may not be read. Close it, or check its permissions.") from None
    except Exception as error:
        raise UserError(
            f"{origin}: cannot be read ({str(error)[:200]}). It may be damaged, cut off or locked "
            "with a password. Export or copy it again."
        ) from error


def _check_size(origin: str, size: int, packed: int, limit: int) -> None:
    if size > limit or size > max(limits.MAX_PACKING * packed, limits.ANY_PACKING_BYTES):
        raise UserError(
            f"{origin}: unpacks to more than the limit of {limit // 2**30} GiB, or of "
            f"{limits.MAX_PACKING} times its packed size. Save a shorter time series."
        )


def _unpacked(
    opener: Callable[[], IO[bytes]],
    packed: int,
    origin: str,
    spec: InputSpec,
    hints: Hints,
    depth: int,
) -> Iterator[Table]:
    if depth == _DEEPEST:
        raise UserError(f"{origin}: is packed more than {_DEEPEST} times over. Unpack it.")
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "unpacked")
        with opener() as source, path.open("wb") as target:
            while block := source.read(2**24):
                _check_size(origin, target.tell() + len(block), packed, limits.MAX_UNPACKED_BYTES)
                target.write(block)
        yield from _tables(path, origin, spec, hints, depth + 1)


def _chosen(
    parts: Iterable[tuple[str, Callable[[], Any]]], wanted: list[str], origin: str
) -> Iterator[Table]:
    """The tables of the wanted parts; by default, of every part that holds one."""
    readers = dict(parts)
    names = [] if wanted else list(readers)
    for pattern in wanted:
        matches = [n for n in readers if n == pattern or fnmatch(n.lower(), pattern.lower())]
        if not matches:
            hint = nearest(pattern, readers)
            raise UserError(f"{origin}: has no part '{pattern}'. {hint} Change {setting('sheet')}.")
        names += matches
    found = False
    for name in dict.fromkeys(names):
        try:
            tables = readers[name]()
            yield from [tables] if isinstance(tables, Table) else tables
            found = True
        except NoTable:
            if wanted:
                raise
    if not found:
        raise NoTable(f"{origin}: is empty of data. Check that it is the right file, and whole.")


def _zipped(path: Path, origin: str, spec: InputSpec, hints: Hints, depth: int) -> Iterator[Table]:
    wanted, packed = as_list(spec.sheet), path.stat().st_size
    with zipfile.ZipFile(path) as archive:
        size = sum(member.file_size for member in archive.infolist())
        if {"[Content_Types].xml", "mimetype", "xl/workbook.xml"} & set(archive.namelist()):
            _check_size(origin, size, packed, limits.MAX_WORKBOOK_BYTES)
            yield from _chosen(workbook.sheets(path, origin, hints), wanted, origin)
            return
        _check_size(origin, size, packed, limits.MAX_UNPACKED_BYTES)
        names = [
            name
            for name in sorted(archive.namelist())
            if not any(fnmatch(name.lower(), pattern) for pattern in _NOT_DATA)
        ]
        # With one member, `sheet` can only mean a part of that member.
        inner, wanted = (spec, []) if len(names) == 1 else (spec.updated(sheet=None), wanted)

        def member(name: str) -> Iterator[Table]:
            opener = partial(archive.open, name)
            return _unpacked(opener, packed, f"{origin}, member '{name}'", inner, hints, depth)

        yield from _chosen(((name, partial(member, name)) for name in names), wanted, origin)


def _text_tables(
    path: Path, origin: str, start: bytes, spec: InputSpec, hints: Hints
) -> Iterator[Table]:
    """A text file's table. Its publisher, if it has one, sees the raw lines first."""
    dialect = hints.known_dialect(start.decode("utf-8-sig", "replace").splitlines())
    if dialect and not hints.delimiter:
        hints = replace(hints, delimiter=dialect.delimiter)
    if not (dialect and (part_of := dialect.part_of)):
        yield text_table(path, origin, spec.encoding, hints)
        return
    with path.open("rb") as file:
        names = list(dict.fromkeys(filter(None, map(part_of, file))))

    def part(name: str) -> Iterator[Table]:
        with tempfile.TemporaryDirectory() as scratch:
            own = Path(scratch, "part")
            with path.open("rb") as source, own.open("wb") as target:
                # Other lines are emptied, so that messages count lines as the file does.
                target.writelines(line if part_of(line) == name else b"\n" for line in source)
            where = f"{origin}, table '{name}'" if names[1:] else origin
            yield text_table(own, where, spec.encoding, hints)

    parts = ((name, partial(part, name)) for name in names)
    yield from _chosen(parts, as_list(spec.sheet) or names[:1], origin)


def _tables(path: Path, origin: str, spec: InputSpec, hints: Hints, depth: int) -> Iterator[Table]:
    with path.open("rb") as file:
        start = file.read(1024)
    size, wanted = path.stat().st_size, as_list(spec.sheet)
    held_whole = start.startswith((b"MATLAB", b"RDX", b"X\n\0", b"\xd0\xcf\x11\xe0"))
    limit = limits.MAX_WORKBOOK_BYTES if held_whole else limits.MAX_UNPACKED_BYTES
    _check_size(origin, size, size, limit)
    if opener := next((o for mark, o in _PACKERS.items() if start.startswith(mark)), None):
        yield from _unpacked(partial(opener, path), size, origin, spec, hints, depth)
    elif start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        yield from _zipped(path, origin, spec, hints, depth)
    elif start.startswith(b"\xd0\xcf\x11\xe0"):
        yield from _chosen(workbook.sheets(path, origin, hints), wanted, origin)
    elif start.startswith(b"PAR1"):
        yield arrays.arrow_table(path, origin, "parquet")
    elif start.startswith(b"ORC") and any(byte < 9 for byte in start):
        yield arrays.arrow_table(path, origin, "orc")
    elif start.startswith((b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")):
        yield arrays.netcdf_table(path, origin)
    elif start.startswith(b"MATLAB"):
        yield from _chosen(arrays.matlab_variables(path, origin, wanted), wanted, origin)
    elif held_whole:
        yield from _chosen(arrays.r_frames(path, origin), wanted, origin)
    elif b"flow" in start[:80].lower() and (counts := mesh.SIGNATURE.match(start)):
        yield mesh.mesh_table(path, origin, counts)
    elif html.is_html(start):
        _check_size(origin, size, size, limits.MAX_WORKBOOK_BYTES)
        yield from _chosen(html.tables(path, origin, spec.encoding, hints), wanted, origin)
    else:
        yield from _text_tables(path, origin, start, spec, hints)


def tables_in(
    path: Path,
    spec: InputSpec,
    known_stack: Callable[[list[list[str]]], Stack | None] = lambda _: None,
    known_dialect: Callable[[list[str]], Dialect | None] = lambda _: None,
) -> Iterator[Table]:
    """Every table in a file. Each can be loaded only until the next is asked for."""
    with damaged_as_message(str(path)):
        hints = Hints(
            spec.header_row,
            spec.data_row,
            known_stack,
            spec.delimiter,
            known_dialect,
            spec.last_row,
        )
        yield from _tables(path, str(path), spec, hints, 0)
