"""Files in, one checked Dataset out.

The Dataset has `value(time, series)` in MW, $/MWh, m/s, m3/s or -1..1, at equal steps in UTC,
stamped by the start of each interval, and each series' local clock in `timezone(series)`. Where
known it has `nameplate_mw(series)`, `height_m(series)` and `capacity_mw(time)`. A value is missing
only outside its own series' span, or where the entry says `gaps: keep`. Wind power in which gaps
were filled marks them in `filled(time, series)`, and a price's `currency` is an attribute.
"""

import json
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
from pydantic import ValidationError

from windfirm.errors import UserError
from windfirm.framework.files import StrPath, sha256
from windfirm.inputs.cleaning.pipeline import Cleaned, clean
from windfirm.inputs.cleaning.regular_grid import Grid, empty_grid
from windfirm.inputs.kinds import Kind, kind_of
from windfirm.inputs.messages import Undecided, advising_on, duration, listing, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.read import read_files
from windfirm.inputs.readings import SECOND, shown
from windfirm.inputs.retrieval.download import retrieve
from windfirm.inputs.retrieval.paths import files_of
from windfirm.inputs.retrieval.sources import source
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.synthetic import MANIFEST, synthesise, written_entries
from windfirm.inputs.units import BASE

Entry = InputSpec | Mapping[str, Any]

PUBLIC_FOLDER = Path("resources/raw/public")
_REREAD_BYTES = 10**8
"""Files up to this size are read again after a fault, so that one message can list every need."""
_MOST_NEEDS = 4


@dataclass
class _Located:
    """An entry with its files at hand and every reading option merged in."""

    spec: InputSpec
    files: dict[str, Path]
    kind: str
    credit: str = ""


def _checked(name: str, entry: Entry) -> InputSpec:
    try:
        return entry if isinstance(entry, InputSpec) else InputSpec.model_validate(dict(entry))
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, (name, *fault["loc"])))
        raise UserError(f"{place}: {fault['msg'].removeprefix('Value error, ')}") from None


def _locate(name: str, spec: InputSpec, public: Path, generated: Path) -> Iterator[_Located]:
    if spec.source:
        known = source(spec.source)
        for notice in known.notices:
            retrieve(notice, public / notice.name)
        files = {file.name: retrieve(file, public / file.name) for file in known.files}
        merged = _checked(name, {"source": spec.source, **known.read, **spec.options()})
        yield _Located(merged, files, spec.kind, known.credit)
    elif spec.synthetic:
        if not (generated / MANIFEST).exists():
            synthesise(name, spec.synthetic, generated)
        for written in written_entries(generated):
            merged = _checked(name, written | spec.options())
            files = {file.name: file for file in files_of(merged, generated)}
            yield _Located(merged, files, spec.kind, f"generated from seed {spec.synthetic.seed}")
    else:
        yield _Located(spec, {str(file): file for file in files_of(spec)}, spec.kind)


def origin_of(files: Sequence[StrPath]) -> str:
    """Several files as a message names them."""
    return str(files[0]) + (f" (and {len(files) - 1:,} more)" if len(files) > 1 else "")


def _names(part: Cleaned, kind: Kind, spec: InputSpec, origin: str) -> list[str]:
    found = part.grid.names
    if kind.roles:
        return list(kind.roles)
    if len(found) > 1 and not kind.many:
        fix = f"Narrow {setting('select' if spec.select else 'column')} to one"
        if kind.quantity == "power":
            fix = f"If they are parts of one whole, add them up with {setting('combine', 'sum')}"
        raise Undecided(
            f"{origin}: gives {len(found)} series ({listing(found)}), and {kind.name} takes one. "
            f"{fix}.",
            combine="sum",
        )
    if spec.name is not None and len(as_list(spec.name)) != len(found):
        raise UserError(
            f"{origin}: gives {len(found)} series ({listing(found)}). Give as many names in "
            f"{setting('name')}."
        )
    return as_list(spec.name) or found


def _side_by_side(grids: list[Grid], origins: list[str]) -> Grid:
    names = [name for grid in grids for name in grid.names]
    if len(set(names)) < len(names):
        stems = [Path(o).stem for o, grid in zip(origins, grids, strict=True) for _ in grid.names]
        names = [f"{stem}: {name}" for stem, name in zip(stems, names, strict=True)]
    if len(set(names)) < len(names):
        raise UserError(f"{origins[0]}: two series share a name. Give each its {setting('name')}.")
    first = grids[0]
    if len(grids) == 1:
        return first
    for grid, origin in zip(grids, origins, strict=True):
        if grid.step != first.step or (grid.start - first.start) % first.step:
            raise UserError(
                f"{origin}: has a step of {duration(grid.step / SECOND)} from {shown(grid.start)}, "
                f"but {origins[0]} has {duration(first.step / SECOND)} from {shown(first.start)}. "
                f"Give every entry the same {setting('step_s')}."
            )
    start = min(grid.start for grid in grids)
    last = max(grid.stamp(len(grid.values) - 1) for grid in grids)
    whole, column = empty_grid(start, last, first.step, names, origins[0]), 0
    for grid in grids:
        row, (rows, columns) = (grid.start - start) // first.step, grid.values.shape
        whole.values[row : row + rows, column : column + columns] = grid.values
        column += columns
    return whole


def _filled(parts: list[Cleaned], whole: Grid) -> Any:
    filled, column = np.zeros(whole.values.shape, bool), 0
    for part in parts:
        row, (rows, columns) = (part.grid.start - whole.start) // whole.step, part.grid.values.shape
        if part.filled is not None:
            filled[row : row + rows, column : column + columns] = part.filled
        column += columns
    return filled


def assemble(kind: Kind, parts: list[Cleaned], origins: list[str], quality: Quality) -> xr.Dataset:
    """Cleaned grids as one Dataset, with its quality record."""
    grid = _side_by_side([part.grid for part in parts], origins)
    time = (grid.start + np.arange(len(grid.values)) * grid.step).view("datetime64[us]")
    quantity = parts[0].quantity
    units = {"units": BASE[quantity]} if quantity else {}
    dataset = xr.Dataset(
        {"value": (("time", "series"), grid.values, units)},
        coords={"time": time, "series": grid.names},
    )
    for key, unit in (("nameplate_mw", "MW"), ("height_m", "m")):
        if any(getattr(part, key) for part in parts):
            each = [getattr(part, key) or [np.nan] * len(part.grid.names) for part in parts]
            dataset[key] = ("series", np.concatenate(each).astype(float), {"units": unit})
    if len(parts) == 1 and parts[0].capacity_mw is not None:
        dataset["capacity_mw"] = ("time", parts[0].capacity_mw, {"units": "MW"})
    if any(part.filled is not None for part in parts):
        dataset["filled"] = (("time", "series"), _filled(parts, grid), {"units": "1"})
    if currency := parts[0].currency:
        dataset.attrs["currency"] = currency
    record = {
        "rows": quality.rows,
        "step_s": grid.step / SECOND,
        "start": np.datetime_as_string(time[0], "s", "UTC"),
        "end": np.datetime_as_string(time[-1], "s", "UTC"),
        "missing": quality.missing,
        "findings": quality.findings(),
        "assumptions": quality.assumptions,
    }
    return dataset.assign_attrs(
        input=kind.name, step_s=grid.step / SECOND, quality=json.dumps(record)
    )


def _read(
    files: list[Path], kind: Kind, spec: InputSpec, quality: Quality
) -> tuple[Cleaned, InputSpec]:
    origin = origin_of(files)
    readings, spec = read_files(files, kind, spec, quality)
    part = clean(readings, kind, spec, origin, quality)
    part.grid.names = _names(part, kind, spec, origin)
    return part, spec


def _all_that_is_needed(first: Undecided, files: list[Path], kind: Kind, spec: InputSpec) -> str:
    """`first`, and every further setting that is found to be needed by reading on past each."""
    needs = [first]
    small = sum(file.stat().st_size for file in files) <= _REREAD_BYTES
    while small and needs[-1].trial and len(needs) < _MOST_NEEDS:
        spec = spec.updated(**needs[-1].trial)
        try:
            _read(files, kind, spec, Quality())
        except Undecided as need:
            if str(need) not in map(str, needs):
                needs.append(need)
                continue
        except UserError:
            pass  # It may follow from a trial setting, and not from the file.
        break
    also = (str(need).removeprefix(origin_of(files)).lstrip(":, ") for need in needs[1:])
    return "\nAlso: ".join([str(first), *also])


def _hashes(located: list[_Located]) -> dict[str, str]:
    return {name: sha256(file) for each in located for name, file in each.files.items()}


def ingest_kind(
    kind: Kind,
    entries: Sequence[Entry],
    quality: Quality,
    public_dir: StrPath = PUBLIC_FOLDER,
    synthetic_dir: StrPath | None = None,
) -> xr.Dataset:
    """`ingest` for any `Kind`, with a quality record that the caller keeps."""
    specs = [_checked(kind.name, entry) for entry in entries]
    if not specs or (len(specs) > 1 and not kind.many):
        raise UserError(f"{kind.name}: takes {'at least one' if kind.many else 'one'} entry.")
    parts, origins, zones = [], [], []
    located: list[_Located] = []
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(1) as beside:
        for index, spec in enumerate(specs):
            generated = Path(synthetic_dir or scratch, str(index))
            located += _locate(kind.name, spec, Path(public_dir), generated)
        hashing = beside.submit(_hashes, located)
        for each in located:
            files = list(each.files.values())
            origins.append(origin_of(files))
            with advising_on(each.spec.path or each.spec.source):
                try:
                    part, spec = _read(files, kind, each.spec, quality)
                except Undecided as need:
                    raise UserError(_all_that_is_needed(need, files, kind, each.spec)) from None
            parts.append(part)
            zone = spec.timezone or quality.understood.get("timezone", "UTC")
            zones += [zone] * len(parts[-1].grid.names)
    kinds = {each.kind for each in located}
    dataset = assemble(kind, parts, origins, quality).assign(timezone=("series", zones))
    return dataset.assign_attrs(
        # One synthetic series makes every result of the input synthetic.
        kind=next(name for name in ("synthetic", "user", "public") if name in kinds),
        timezone=zones[0],
        files=json.dumps(hashing.result()),
        credit="; ".join(dict.fromkeys(each.credit for each in located if each.credit)),
    )


def ingest(
    name: str,
    entry: Entry | Sequence[Entry],
    *,
    public_dir: StrPath = PUBLIC_FOLDER,
    synthetic_dir: StrPath | None = None,
) -> xr.Dataset:
    """Read, check and repair the input `name`, as its config entry or list of entries says.

    Public files are kept in `public_dir`. Synthetic files are taken from, or written to,
    `synthetic_dir`, which is temporary by default. Raises `UserError` for a fault in the files.
    """
    return ingest_kind(kind_of(name), as_list(entry), Quality(), public_dir, synthetic_dir)
