"""Seeded generators, one module for each input.

A module has ``write(folder, seed, days, count)``. It writes raw files in a publisher's layout and
returns the config entry, or list of entries, that reads them, with paths relative to `folder`.
"""

import json
from importlib import import_module
from pathlib import Path
from typing import Any

from windfirm.errors import UserError
from windfirm.framework.files import write_text
from windfirm.inputs.limits import too_long_to_generate
from windfirm.inputs.spec import Synthetic, as_list

MANIFEST = "entries.json"
"""Written last, so that its presence shows a whole set of files."""


def synthesise(name: str, settings: Synthetic, folder: Path) -> None:
    """Write one input's raw files, and the manifest that says how to read them."""
    if fault := too_long_to_generate(name, settings.days, settings.count):
        raise UserError(f"{fault}.")
    folder.mkdir(parents=True, exist_ok=True)
    generator = import_module(f"{__name__}.{name}")
    entries = generator.write(folder, settings.seed, settings.days, settings.count)
    write_text(folder / MANIFEST, json.dumps(as_list(entries), indent=2))


def written_entries(folder: Path) -> list[dict[str, Any]]:
    """The entries that read the files in `folder`."""
    return json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
