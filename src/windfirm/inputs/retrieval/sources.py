"""The public data sets of config/sources.yaml. The Snakefile loads this module."""

from functools import cache
from typing import Any

from pydantic import Field

from windfirm.common.schema import Section, suggest
from windfirm.errors import UserError
from windfirm.framework.files import workflow_root
from windfirm.framework.outline import read_shipped_yaml


class Wheel(Section):
    """A file that is published inside a Python wheel."""

    requirement: str
    sha256: str
    members: list[str]
    """The path in the wheel, then the path in each archive within it."""


class RemoteFile(Section):
    """One pinned file."""

    name: str
    """Its path under the download folder and under a mirror."""
    sha256: str
    url: str | None = None
    wheel: Wheel | None = None


class Source(Section):
    """One data set, and how to read it."""

    credit: str
    files: list[RemoteFile]
    notices: list[RemoteFile] = Field(default_factory=list)
    """Terms of use that are retrieved with the data."""
    read: dict[str, Any] = Field(default_factory=dict)


@cache
def sources() -> dict[str, Source]:
    """Every data set, by its key."""
    listed = read_shipped_yaml(workflow_root() / "config" / "sources.yaml")
    return {key: Source.model_validate(source) for key, source in listed.items()}


def source(key: str) -> Source:
    """One data set."""
    if key not in sources():
        raise UserError(f"There is no source '{key}'. {suggest(key, sources())}")
    return sources()[key]


def remote_files() -> dict[str, RemoteFile]:
    """Every file of every data set, by its name."""
    return {file.name: file for each in sources().values() for file in each.files + each.notices}
