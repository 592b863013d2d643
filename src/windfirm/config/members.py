"""Which members an ensemble has, and the settings of each. The Snakefile loads this module."""

import hashlib
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from pydantic import ValidationError
from pydantic_core import to_jsonable_python

from windfirm.common.schema import Section, merged, suggest
from windfirm.config.ensemble import (
    MAX_MEMBERS,
    RESAMPLED_INPUT,
    RESAMPLED_STUDY,
    Ensemble,
    Records,
)
from windfirm.framework.contract import inputs_of_study
from windfirm.framework.outline import outline
from windfirm.inputs.spec import Inputs, InputSpec, as_list


@dataclass(frozen=True)
class Point:
    """One combination of the grid's values, and the study's settings with them in place."""

    values: dict[str, Any]
    parameters: Section
    inputs: Inputs


@dataclass(frozen=True)
class Member:
    """One run of a study's headline: one record at one point of the grid."""

    point: Point
    records: Records
    draw: int
    """Number of the record. Zero is the run's own."""

    @property
    def name(self) -> str:
        """The stem of its file. It stays the same when the ensemble grows."""
        record = f"{self.records.removesuffix('s')}-{self.draw:04}" if self.draw else "own"
        if not self.point.values:
            return record
        text = json.dumps(self.point.values, sort_keys=True)
        return f"{record}_{hashlib.sha256(text.encode()).hexdigest()[:12]}"

    def entries(self, name: str) -> list[InputSpec]:
        """The entries of one input, each seed moved on by the number of the draw."""
        shift = self.draw if self.records == "seeds" else 0
        return [
            entry.updated(synthetic={"seed": entry.synthetic.seed + shift})
            if entry.synthetic and shift
            else entry
            for entry in as_list(getattr(self.point.inputs, name))
        ]


def _studies_of(key: str, studies: list[str]) -> list[str]:
    """Those of the run's `studies` that a key of the grid changes."""
    section, _, rest = key.partition(".")
    if section == "inputs":
        name = rest.partition(".")[0]
        if name not in Inputs.model_fields:
            raise ValueError(f"grid: {key}: no such input. {suggest(name, Inputs.model_fields)}")
        return [study for study in studies if name in outline(study).inputs]
    if section not in studies or not rest:
        hint = "" if section in studies else f" {suggest(section, [*studies, 'inputs'])}"
        raise ValueError(
            f"grid: {key}: a key is a study of the run, or inputs, then a dot and a setting.{hint}"
        )
    return [section]


def _nested(path: list[str], value: Any) -> Any:
    return {path[0]: _nested(path[1:], value)} if path else value


def _point(values: dict[str, Any], parameters: Section, inputs: Inputs) -> Point:
    changes: dict[str, Any] = {}
    entries: dict[str, Any] = dict(inputs)
    for key, value in values.items():
        section, *path = key.split(".")
        if section != "inputs":
            changes = merged(changes, _nested(path, value))
        elif len(path) == 1:
            entries[path[0]] = value
        elif isinstance(entry := entries[path[0]], list):
            raise ValueError(f"grid: {key}: this input is a list. Vary inputs.{path[0]} whole")
        else:
            entry = entry.model_dump() if isinstance(entry, Section) else entry
            entries[path[0]] = merged(entry, _nested(path[1:], value))
    try:
        changed = parameters.updated(**changes) if changes else parameters
        return Point(values, changed, Inputs.model_validate(entries))
    except ValidationError as error:
        fault = error.errors()[0]
        place = f"{'.'.join(map(str, fault['loc']))}: " if fault["loc"] else ""
        cause = fault["msg"].removeprefix("Value error, ")
        raise ValueError(f"grid: at {json.dumps(values)}: {place}{cause}") from None


def _records(settings: Ensemble, study: str, points: list[Point]) -> tuple[Records, int]:
    """How a study's records vary, and how many there are with the run's own."""
    if settings.resamples and study == RESAMPLED_STUDY:
        return "resamples", settings.resamples + 1
    seeded = [
        any(
            entry.synthetic
            for name in inputs_of_study(study, p.parameters)
            for entry in as_list(getattr(p.inputs, name))
        )
        for p in points
    ]
    if settings.seeds and all(seeded):
        return "seeds", settings.seeds
    if settings.seeds and any(seeded):
        raise ValueError(f"seeds: a point of the grid leaves {study} no synthetic input to redraw")
    return "own", 1


def _check_size(study: str, count: int) -> None:
    if count > MAX_MEMBERS:
        raise ValueError(
            f"{study} would have {count:,} members, past the limit of {MAX_MEMBERS:,}. "
            "Use fewer records or a coarser grid"
        )


def _members(settings: Ensemble, run: Mapping[str, Any], study: str) -> list[Member]:
    keys = [key for key in settings.grid if study in _studies_of(key, run["studies"])]
    _check_size(study, math.prod(len(settings.grid[key]) for key in keys))
    lists = [to_jsonable_python(settings.grid[key]) for key in keys]
    for key, values in zip(keys, lists, strict=True):
        plain = [float(value) if type(value) is int else value for value in values]
        if len({json.dumps(value, sort_keys=True) for value in plain}) < len(values):
            raise ValueError(f"grid: {key}: a value is given twice")
    points = [
        _point(dict(zip(keys, values, strict=True)), run[study], run["inputs"])
        for values in product(*lists)
    ]
    records, count = _records(settings, study, points)
    _check_size(study, len(points) * (count - (records == "resamples")))
    if records == "own" and not keys:
        return []
    return [Member(point, records, draw) for point in points for draw in range(count)]


def _check_every_setting_acts(
    settings: Ensemble, studies: list[str], chosen: list[str], found: Mapping[str, list[Member]]
) -> None:
    for key in settings.grid:
        if not set(_studies_of(key, studies)) & set(chosen):
            raise ValueError(f"grid: {key}: changes none of the studies that are repeated")
    kinds = {members[0].records for members in found.values()}
    if settings.seeds and "seeds" not in kinds:
        raise ValueError(
            "seeds: none of the repeated studies has a synthetic input. "
            f"For a measured {RESAMPLED_INPUT}, use resamples"
        )
    if settings.resamples and "resamples" not in kinds:
        raise ValueError(f"resamples: only {RESAMPLED_STUDY} is resampled: add it to the studies")
    for study in settings.studies or []:
        if study not in found:
            raise ValueError(f"studies: no seeds, resamples or key of the grid varies {study}")


def members_by_study(settings: Ensemble, run: Mapping[str, Any]) -> dict[str, list[Member]]:
    """The members of each study that is repeated. `run` is the rest of the config, by section.

    Raises `ValueError` for a setting that is wrong, or that would change nothing.
    """
    for study in settings.studies or []:
        if study not in run["studies"]:
            hint = suggest(study, run["studies"])
            raise ValueError(f"studies: '{study}' is not a study of this run. {hint}")
    if not (settings.seeds or settings.resamples or settings.grid or settings.studies):
        return {}
    chosen = [study for study in run["studies"] if study in (settings.studies or run["studies"])]
    found = {study: members for study in chosen if (members := _members(settings, run, study))}
    _check_every_setting_acts(settings, run["studies"], chosen, found)
    return found
