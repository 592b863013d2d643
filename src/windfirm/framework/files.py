"""Whole-or-nothing writing, hashes, and the NetCDF files that windfirm stores."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from windfirm.errors import Unsupported, UserError

if TYPE_CHECKING:
    import xarray as xr

FORMAT_VERSION = 3
"""Version of the layout of ingested series and results. Raising it needs a migration."""

StrPath = str | os.PathLike[str]


def workflow_root() -> Path:
    """The folder that holds the Snakefile and config/: inside a wheel, or the checkout."""
    package = Path(__file__).resolve().parents[1]
    bundled = package / "_bundled"
    return bundled if bundled.is_dir() else package.parents[1]


def sha256(path: StrPath) -> str:
    """Hex digest of a file's bytes."""
    with Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@contextmanager
def atomic(path: StrPath) -> Iterator[Path]:
    """Yield a scratch path with the same suffix, which replaces `path` if the block succeeds."""
    target = Path(path)
    scratch = target.with_name(f".{target.stem}.{os.getpid()}.part{target.suffix}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield scratch
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise UserError(
            f"{target}: cannot be written ({error.strerror or error}). "
            "Check that the path is a file in a writable folder, on a disk with space."
        ) from error


def write_text(path: StrPath, text: str) -> None:
    """Write UTF-8 text, whole or not at all."""
    with atomic(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")


def write_dataset(dataset: "xr.Dataset", path: StrPath) -> None:
    """Write NetCDF, whole or not at all, stamped with the format version."""
    # A long series of measurements hardly shrinks, and packing it takes as long as reading it did.
    encoding = {
        name: {"zlib": True, "complevel": 1}
        for name, variable in dataset.variables.items()
        if variable.dtype.kind in "fiuM" and variable.size > 1000
        if name != "value" or variable.size < 10**6
    }
    stamped = dataset.drop_encoding().assign_attrs(format_version=FORMAT_VERSION)
    with atomic(path) as scratch:
        stamped.to_netcdf(scratch, engine="netcdf4", encoding=encoding)


def read_dataset(path: StrPath) -> "xr.Dataset":
    """Load an ingested series or a result into memory, leaving the file closed."""
    import xarray as xr

    try:
        dataset = xr.load_dataset(path, engine="netcdf4", decode_timedelta=False)
    except OSError as error:
        raise UserError(
            f"{path}: cannot be read as NetCDF ({error.strerror or error}). "
            "Delete it if it is there, and run the workflow again."
        ) from error
    version = dataset.attrs.get("format_version", FORMAT_VERSION)
    if version > FORMAT_VERSION:
        raise UserError(
            f"{path}: has format version {version}, and this windfirm reads up to "
            f"{FORMAT_VERSION}. Upgrade windfirm."
        )
    return dataset


class _StoredResults(dict[str, "xr.Dataset"]):
    """Results in an earlier format, which may lack the files that were added since."""

    def __missing__(self, stem: str) -> "xr.Dataset":
        raise Unsupported(
            f"an earlier release stored these results, with no {stem}.nc. Build the study again."
        )


def _is_older(result: "xr.Dataset") -> bool:
    return result.attrs.get("format_version", FORMAT_VERSION) < FORMAT_VERSION


def read_results(paths: Iterable[StrPath]) -> dict[str, "xr.Dataset"]:
    """Load a study's result files, by their stems, in today's layout."""
    from windfirm.framework import contract
    from windfirm.framework.outline import outline, study_names

    results = {Path(path).stem: read_dataset(path) for path in paths}
    older = [stem for stem, result in results.items() if _is_older(result)]
    for stem in older:
        study = results[stem].attrs.get("study")
        if study in study_names() and stem in outline(study).results:
            results[stem] = contract.migration(study).upgraded(stem, results[stem])
    return _StoredResults(results) if older else results


def read_study(study: str, folder: StrPath) -> dict[str, "xr.Dataset"]:
    """Load every result that was stored in a study's own `folder`."""
    from windfirm.framework.outline import outline

    shape = outline(study)
    paths = {stem: Path(folder, f"{stem}.nc") for stem in shape.results}
    results = read_results(path for path in paths.values() if path.is_file())
    excused = shape.added_results if isinstance(results, _StoredResults) else []
    for stem, path in paths.items():
        if stem not in results and stem not in excused:
            raise UserError(f"{path}: does not exist. Build {study}, or name the run's folder.")
    return results
