"""The base of every config section, and the number types that they share."""

import difflib
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Self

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


class Section(BaseModel):
    """A closed, immutable group of settings. A field's docstring is its entry in the manual."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        use_attribute_docstrings=True,
        defer_build=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        for key in data if isinstance(data, dict) else ():
            if key not in cls.model_fields:
                raise PydanticCustomError(
                    "unknown_key",
                    "unknown key '{key}'. {hint}",
                    {"key": str(key), "hint": suggest(key, cls.model_fields)},
                )
        return data

    def unused_inputs(self) -> set[str]:
        """In a study's `Parameters`: the inputs of its outline that these settings leave unread."""
        return set()

    def updated(self, **changes: Any) -> Self:
        """A checked copy with `changes` merged in, as in ``updated(turbine={"startup_s": 0})``."""
        return self.model_validate(merged(self.model_dump(), changes))
