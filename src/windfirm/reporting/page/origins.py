"""Where a run came from: its inputs with their quality findings, and the software."""

import json
import platform
import re
from contextlib import suppress
from dataclasses import dataclass
from importlib import metadata
from typing import Any

import netCDF4

from windfirm import __version__
from windfirm.framework.files import FORMAT_VERSION, StrPath
from windfirm.inputs.messages import duration


@dataclass(frozen=True)
class Ingested:
    """What an ingested series records about itself."""

    name: str
    kind: str
    credit: str
    series: list[str]
    step: str
    quality: dict[str, Any]
    files: dict[str, str]
    """The sha256 of each raw file."""


def describe_input(path: StrPath) -> Ingested:
    """Read an ingested file's record, and none of its values, which may be gigabytes."""
    with netCDF4.Dataset(path) as file:
        attrs, series = file.__dict__, [str(name) for name in file["series"][:]]
    return Ingested(
        name=attrs["input"],
        kind=attrs["kind"],
        credit=attrs.get("credit", ""),
        series=series,
        step=duration(float(attrs["step_s"])),
        quality=json.loads(attrs["quality"]),
        files=json.loads(attrs["files"]),
    )


def versions() -> dict[str, str]:
    """windfirm, Python, and each installed library that windfirm requires."""
    found = {
        "windfirm": __version__,
        "file format": str(FORMAT_VERSION),
        "Python": f"{platform.python_version()} on {platform.system()} {platform.machine()}",
    }
    for requirement in metadata.requires("windfirm") or []:
        name = re.split(r"[^\w.-]", requirement)[0]
        if "extra ==" not in requirement:
            with suppress(metadata.PackageNotFoundError):
                found[name] = metadata.version(name)
    return found
