"""What a result records about the inputs and parameters behind it."""

import json
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

import xarray as xr

from windfirm import __version__
from windfirm.common.schema import Section

Results = Mapping[str, xr.Dataset]
"""A study's result Datasets, by the stem of their files."""

S = TypeVar("S", bound=Section)

_KINDS = {"synthetic": "synthetic input", "public": "public input", "user": "user's input"}


def inputs_of(datasets: Iterable[xr.Dataset]) -> dict[str, dict[str, Any]]:
    """Kind, file hashes and quality record of each input behind ingested series or results."""
    records: dict[str, dict[str, Any]] = {}
    for dataset in datasets:
        attrs = dataset.attrs
        if "inputs" in attrs:
            records |= json.loads(attrs["inputs"])
        elif "input" in attrs:
            records[attrs["input"]] = {
                "kind": attrs["kind"],
                "files": json.loads(attrs.get("files", "{}")),
                "quality": json.loads(attrs.get("quality", "{}")),
            } | ({"currency": attrs["currency"]} if "currency" in attrs else {})
    return dict(sorted(records.items()))


def input_kind(datasets: Iterable[xr.Dataset], name: str) -> str | None:
    """Whether an input was "synthetic", "public" or the "user"'s. None if it was not read."""
    return inputs_of(datasets).get(name, {}).get("kind")


def input_label(datasets: Iterable[xr.Dataset]) -> str:
    """The words that go on every output, such as "synthetic input"."""
    records = inputs_of(datasets)
    groups = {
        label: names
        for kind, label in _KINDS.items()
        if (names := [name for name, record in records.items() if record["kind"] == kind])
    }
    if len(groups) == 1:
        return next(iter(groups))
    mixed = "; ".join(f"{label} ({', '.join(names)})" for label, names in groups.items())
    return mixed or "parameters only"


def stamp(
    result: xr.Dataset,
    study: str,
    parameters: Section,
    sources: Iterable[xr.Dataset],
    typed: Iterable[str] = (),
) -> xr.Dataset:
    """`result` with the study, parameters and inputs that made it.

    `typed` are the keys that the user gave at their default values.
    """
    sources = list(sources)
    return result.assign_attrs(
        study=study,
        input_kind=input_label(sources),
        inputs=json.dumps(inputs_of(sources)),
        parameters=parameters.model_dump_json(),
        typed=json.dumps(list(typed)),
        windfirm_version=__version__,
    )


def typed_keys(result: xr.Dataset) -> list[str]:
    """The keys that the user gave at their default values. Earlier releases did not store them."""
    return json.loads(result.attrs.get("typed", "[]"))


def parameters_of(result: xr.Dataset, schema: type[S]) -> S:
    """The parameters with which a stamped result was made."""
    return schema.model_validate_json(result.attrs["parameters"])
