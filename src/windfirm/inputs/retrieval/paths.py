"""The files that a config entry's `path` names. The Snakefile loads this module."""

import glob
import re
from pathlib import Path

from windfirm.errors import UserError
from windfirm.inputs.limits import MAX_FILES
from windfirm.inputs.spec import InputSpec, as_list


def _natural(name: str) -> list[str | int]:
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"(\d+)", name))]


def _matches(pattern: str, base: Path) -> list[Path]:
    path = base / Path(pattern).expanduser()
    if path.is_file():
        return [path]
    if path.is_dir():
        raise UserError(f"{path}: is a folder. Name its files, as in `path: '{path}/*.csv'`.")
    # Brackets are far more often part of a name than a character class.
    whole = Path(glob.escape(str(base))) / str(Path(pattern).expanduser()).replace("[", "[[]")
    found = [Path(name) for name in sorted(glob.glob(str(whole), recursive=True), key=_natural)]  # noqa: PTH207
    # Excel keeps a "~$" lock file beside an open workbook.
    if files := [file for file in found if file.is_file() and not file.name.startswith("~$")]:
        return files
    raise UserError(
        f"{path}: no such file. Check `path`; a relative one starts at the working folder, "
        f"{Path.cwd()}."
    )


def files_of(spec: InputSpec, base: Path = Path()) -> list[Path]:
    """Each file once, in the order given, and in natural order within a glob."""
    files = dict.fromkeys(file for each in as_list(spec.path) for file in _matches(each, base))
    if len(files) > MAX_FILES:
        raise UserError(
            f"{spec.path}: matches {len(files):,} files, past the limit of {MAX_FILES:,}. "
            "Narrow `path`, or join the files."
        )
    return list(files)
