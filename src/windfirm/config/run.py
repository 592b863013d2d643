"""The closed config schema, and how a user's files are laid over the defaults."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import yaml
from pydantic import (
    Field,
    PrivateAttr,
    ValidationError,
    ValidationInfo,
    create_model,
    field_validator,
)

from windfirm.common.declared import typed_defaults
from windfirm.common.schema import Section, merged, suggest
from windfirm.config.ensemble import Ensemble
from windfirm.config.figures import Figures
from windfirm.config.members import members_by_study
from windfirm.errors import UserError
from windfirm.framework import contract
from windfirm.framework.files import StrPath, workflow_root
from windfirm.framework.outline import outline, read_shipped_yaml, study_names
from windfirm.inputs.spec import Inputs

PATH_VARIABLE = r"<[a-z][a-z0-9_]*>"
"""Snakemake replaces this wherever it stands in a path, and has no way to escape it."""
_RESERVED_RUN_NAMES = {"raw", "readme.md"}


def parameters_class(study: str) -> type[Section]:
    """The schema of one study's config section."""
    return contract.parameters(study).Parameters


class _Run(Section):
    run: str = "default"
    """Name of the run. Its outputs go to `results/<run>/` and its series to `resources/<run>/`."""
    studies: list[str] = Field(default_factory=lambda: list(study_names()), min_length=1)
    """The studies to build."""
    inputs: Inputs = Field(default_factory=Inputs)
    """Where each input comes from. An entry replaces the default's entry whole."""

    @field_validator("run", mode="before")
    @classmethod
    def _one_folder(cls, name: Any) -> Any:
        if type(name) is int:
            name = str(name)
        if not isinstance(name, str):
            raise ValueError("must be text: put it in quotes")
        if not re.fullmatch(r"(?![.\s-])[^/\\{}\x00-\x1f]{1,100}(?<![.\s])", name):
            raise ValueError(
                "must be the name of one folder: 1 to 100 characters, none of / \\ { }, "
                "no dot or space at either end and no dash at the start"
            )
        if variable := re.search(PATH_VARIABLE, name):
            raise ValueError(
                f"Snakemake would take {variable[0]} for a variable: leave out < and >"
            )
        if name.lower() in _RESERVED_RUN_NAMES:
            raise ValueError("windfirm uses this name for its own files: choose another")
        return name

    @field_validator("studies")
    @classmethod
    def _known_studies(cls, names: list[str]) -> list[str]:
        for name in names:
            if name not in study_names():
                raise ValueError(f"there is no study '{name}'. {suggest(name, study_names())}")
        return [name for name in study_names() if name in names]


if TYPE_CHECKING:

    class _Studies(_Run):
        def __getattr__(self, study: str) -> Any: ...

else:
    _Studies = create_model(
        "_Studies",
        __base__=_Run,
        **{
            name: (schema, Field(default_factory=schema, description=outline(name).question))
            for name, schema in ((name, parameters_class(name)) for name in study_names())
        },
    )


class Config(_Studies):
    """A whole run: its name, its inputs, one section for each study, and its ensemble."""

    figures: Figures = Field(default_factory=Figures)
    """How figures look. A change here draws them again, and runs no model."""
    ensemble: Ensemble = Field(default_factory=Ensemble)
    """Repeats of the studies over seeds, resampled records or a grid. Off by default."""
    _given: dict[str, Any] = PrivateAttr(default_factory=dict)

    @field_validator("ensemble")
    @classmethod
    def _members_are_valid(cls, ensemble: Ensemble, info: ValidationInfo) -> Ensemble:
        # A section with a fault of its own is missing here, and is reported by itself.
        if len(info.data) == len(cls.model_fields) - 1:
            members_by_study(ensemble, info.data)
        return ensemble

    def __eq__(self, other: object) -> bool:
        """Configs are equal if their settings are, whichever of them were typed."""
        return isinstance(other, Config) and dict(self) == dict(other)

    def typed(self, study: str) -> list[str]:
        """A study's keys that the user gave at their default values. They are the user's own."""
        given = self._given.get(study)
        return typed_defaults(getattr(self, study), given) if given else []

    def inputs_read(self, *studies: str) -> list[str]:
        """The inputs that some studies read with these settings; by default, the run's studies."""
        each = (contract.inputs_of_study(s, getattr(self, s)) for s in studies or self.studies)
        return list(dict.fromkeys(name for names in each for name in names))


class _UniqueKeyLoader(yaml.SafeLoader):
    """YAML keeps the last of two equal keys, which would drop a user's setting unseen."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    problem = f"the key '{key.value}' is given twice: join the two"
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


def read_config_file(path: StrPath) -> dict[str, Any]:
    """Parse a user's YAML file, without checking its keys."""
    try:
        content = yaml.load(Path(path).read_bytes(), _UniqueKeyLoader)
    except OSError as error:
        raise UserError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise UserError(
            f"{path}{line}: not valid YAML: {error.problem}. "
            "Indent with spaces, and put single quotes round a value that holds : # * or \\."
        ) from None
    except (yaml.YAMLError, ValueError) as error:
        raise UserError(f"{path}: cannot be read ({error}). Save it as UTF-8 YAML.") from None
    if not isinstance(content, dict | None):
        raise UserError(f"{path}: must hold 'key: value' lines, such as 'run: mine'.")
    return content or {}


def _overlay(base: Mapping[str, Any], layer: Mapping[str, Any]) -> dict[str, Any]:
    # A heading whose lines are all commented out reads as None, and changes nothing.
    layer = {
        key: value
        for key, value in layer.items()
        if value is not None or not isinstance(base.get(key), Mapping)
    }
    result = merged(base, layer)
    if isinstance(layer.get("inputs"), Mapping) and isinstance(base["inputs"], Mapping):
        result["inputs"] = {**base["inputs"], **layer["inputs"]}
    return result


def _holds(layer: Any, keys: tuple[Any, ...]) -> int:
    """How many of the leading `keys` a layer has."""
    if keys and isinstance(layer, Mapping) and keys[0] in layer:
        return 1 + _holds(layer[keys[0]], keys[1:])
    return 0


def explain(error: ValidationError, layers: Mapping[str, Mapping[str, Any]]) -> str:
    """One line for each fault, naming the last of the `layers` that set the key."""
    lines = []
    for fault in error.errors():
        keys = fault["loc"]
        wanted = (*keys, fault["ctx"]["key"]) if fault["type"] == "unknown_key" else keys
        origin = max(reversed(list(layers)), key=lambda name: _holds(layers[name], wanted))
        place = ".".join(map(str, keys)) or "top level"
        shown = fault["input"]
        found = "" if isinstance(shown, Mapping | list) else f" (found {shown!r})"
        lines.append(f"{origin}: {place}: {fault['msg'].removeprefix('Value error, ')}{found}")
    return "\n".join(lines)


@cache
def _defaults() -> dict[str, Any]:
    shipped = read_shipped_yaml(workflow_root() / "config" / "default.yaml")
    return _overlay(Config().model_dump(mode="json"), shipped)


def load_config(*sources: StrPath | Mapping[str, Any]) -> Config:
    """Lay YAML files and mappings over the defaults, in order, and check the result.

    Raises `UserError` with the file, the key and the fault.
    """
    layers: dict[str, Mapping[str, Any]] = {"config/default.yaml": _defaults()}
    settings, given = _defaults(), dict[str, Any]()
    for source in sources:
        name = "settings" if isinstance(source, Mapping) else str(source)
        layer = source if isinstance(source, Mapping) else read_config_file(source)
        try:
            layers[name] = Config.native_keys(layer)
        except ValueError as error:
            raise UserError(f"{name}: {error}.") from None
        settings = _overlay(settings, layers[name])
        given = merged(given, {k: v for k, v in layers[name].items() if v and k in study_names()})
    try:
        config = Config.model_validate(settings)
    except ValidationError as error:
        raise UserError(explain(error, layers)) from None
    config._given = given
    return config


SHIPPED_RUNS = ("default", "public", "public-fleet", "today")
"""The configs that come with windfirm. All but `today` keep the papers' prices."""


@cache
def _shipped(run: str) -> Config:
    return Config() if run == "default" else load_config(workflow_root() / f"config/{run}.yaml")


def _runs_of(study: str) -> Iterator[tuple[str, Config]]:
    for run in SHIPPED_RUNS:
        if study in _shipped(run).studies:
            yield run, _shipped(run)


def shipped_run(config: Config, study: str) -> str | None:
    """The first shipped config that gives a study these very settings and inputs, if any does."""
    names = config.inputs_read(study)
    for run, shipped in _runs_of(study):
        same_inputs = all(getattr(config.inputs, n) == getattr(shipped.inputs, n) for n in names)
        if same_inputs and getattr(config, study) == getattr(shipped, study):
            return run
    return None


def is_reference(config: Config, study: str) -> bool:
    """Whether a study has only shipped parameters and inputs, so that its paper is a fair test."""
    shipped = [each for run, each in _runs_of(study) if run != "today"]
    return getattr(config, study) in [getattr(each, study) for each in shipped] and all(
        getattr(config.inputs, name) in [getattr(each.inputs, name) for each in shipped]
        for name in config.inputs_read(study)
    )
