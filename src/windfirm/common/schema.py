"""The base of every config section, and the number types that they share."""

import difflib
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, ClassVar, NamedTuple, Self, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator
from pydantic_core import PydanticCustomError


def _not_a_flag(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("needs a number, not true or false")
    return value


Number = Annotated[float, BeforeValidator(_not_a_flag)]
Positive = Annotated[float, Field(gt=0), BeforeValidator(_not_a_flag)]
NonNegative = Annotated[float, Field(ge=0), BeforeValidator(_not_a_flag)]
Share = Annotated[float, Field(ge=0, le=1), BeforeValidator(_not_a_flag)]
Efficiency = Annotated[float, Field(gt=0, le=1), BeforeValidator(_not_a_flag)]
Count = Annotated[int, Field(ge=1), BeforeValidator(_not_a_flag)]

MAX_SWEEP_VALUES = 200
"""Most values in one swept list."""

Sweep = Field(min_length=1, max_length=MAX_SWEEP_VALUES)
"""Annotates a swept list: ``Annotated[list[Positive], Sweep]``."""


def suggest(name: object, valid: Iterable[str]) -> str:
    """Say which of the `valid` names was probably meant, or list them if none is near."""
    names = list(valid)
    if nearest := difflib.get_close_matches(str(name).lower(), names, n=1, cutoff=0.5):
        return f"Did you mean '{nearest[0]}'?"
    return f"Choose from: {', '.join(names)}."


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`base` with `changes` laid over it: mappings merge key by key, all else is replaced."""
    result = dict(base)
    for key, value in changes.items():
        both_nest = isinstance(value, Mapping) and isinstance(result.get(key), Mapping)
        result[key] = merged(result[key], value) if both_nest else value
    return result


class Synonym(NamedTuple):
    """The setting that a standard key stands for, in one section."""

    key: str
    """It may lie in an inner section, as "money.discount_rate" does."""
    factor: float = 1
    """The setting's value for a standard value of 1, such as 1,000 for kW given and MW kept."""


def _with_native_keys(annotation: Any, data: Any) -> Any:
    """`data` for a field of this type, with the standard keys of any section in it translated."""
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is None:
        is_section = isinstance(annotation, type) and issubclass(annotation, Section)
        return annotation.native_keys(data) if is_section else data
    if origin is dict and isinstance(data, Mapping):
        return {key: _with_native_keys(inner[1], each) for key, each in data.items()}
    if origin is list and isinstance(data, list):
        return [_with_native_keys(inner[0], each) for each in data]
    for each in () if origin in (dict, list) else inner:
        data = _with_native_keys(each, data)
    return data


def _place(data: dict[str, Any], standard: str, synonym: Synonym) -> dict[str, Any]:
    """`data` with the value of its `standard` key moved to the setting that this stands for."""
    value = data.pop(standard)
    if synonym.factor != 1 and type(value) in (int, float):
        value = float(f"{value * synonym.factor:.15g}")
    there: Any = data
    for key in (path := synonym.key.split(".")):
        there = there.get(key) if isinstance(there, Mapping) else None
    if there is not None and there != value:
        raise ValueError(f"{standard} and {synonym.key} are the same setting: give only one")
    for key in reversed(path):
        value = {key: value}
    return merged(data, value)


class Section(BaseModel):
    """A closed, immutable group of settings. A field's docstring is its entry in the manual."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        use_attribute_docstrings=True,
        defer_build=True,
    )

    synonyms: ClassVar[Mapping[str, Synonym]] = {}
    """The standard keys, the same in every study, that this section has under other names."""

    @classmethod
    def _translated(cls, data: dict[str, Any]) -> dict[str, Any]:
        for standard, synonym in cls.synonyms.items():
            if standard in data:
                data = _place(dict(data), standard, synonym)
        return data

    @classmethod
    def native_keys(cls, data: Any) -> Any:
        """Some settings of this section, with each standard key translated at any depth."""
        if not isinstance(data, Mapping):
            return data
        types = {name: field.annotation for name, field in cls.model_fields.items()}
        translated = cls._translated(dict(data))
        return {key: _with_native_keys(types.get(key), x) for key, x in translated.items()}

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        data = cls._translated(data) if isinstance(data, dict) else data
        for key in data if isinstance(data, dict) else ():
            if key not in cls.model_fields:
                raise PydanticCustomError(
                    "unknown_key",
                    "unknown key '{key}'. {hint}",
                    {"key": str(key), "hint": suggest(key, [*cls.model_fields, *cls.synonyms])},
                )
        return data

    def unused_inputs(self) -> set[str]:
        """In a study's `Parameters`: the inputs of its outline that these settings leave unread."""
        return set()

    def unused_keys(self) -> set[str]:
        """The keys within this section that play no part, and so are not listed as assumed."""
        return set()

    def updated(self, **changes: Any) -> Self:
        """A checked copy with `changes` merged in, as in ``updated(turbine={"startup_s": 0})``."""
        return self.model_validate(merged(self.model_dump(), self.native_keys(changes)))
