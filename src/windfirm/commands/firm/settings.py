"""From the flags, a config and a saved design to the study's settings."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from windfirm.common.declared import typed_defaults
from windfirm.common.schema import merged
from windfirm.config.run import Config, load_config, read_config_file
from windfirm.errors import UserError
from windfirm.studies.firm_farm.model.sizing import read_saved
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import Design
from windfirm.studies.firm_farm.parameters.market import SERIES, multiple_of
from windfirm.studies.firm_farm.parameters.shorthand import INPUTS, KEYS, setting_of, settings_layer

_PROMISES_OF = {
    "kept": ("schedule", "ramp", "floor", "demand"),
    "period_min": ("schedule",),
    "notice_min": ("schedule",),
    "tolerance": ("schedule",),
    "limit": ("ramp",),
    "window_min": ("ramp",),
    "floor_mw": ("floor",),
    "demand": ("demand",),
    "per": ("demand",),
    "gate": ("bid",),
    "forecast": ("schedule", "bid"),
    "forecast_file": ("schedule", "bid"),
    "short_price": ("schedule", "demand", "bid"),
    "long_price": ("schedule", "demand", "bid"),
}
_NEEDED = {"floor": "floor_mw", "demand": "demand"}
_SHARES = ("kept", "limit", "tolerance", "discount_rate")
_EXAMPLE: dict[str, dict[str, Any]] = {
    "ramp": {"limit": 0.2, "window_min": 60},
    "floor": {"floor_mw": 5},
    "demand": {"demand": SERIES, "kept": 0.8},
    "none": {"price": SERIES},
    "bid": {"price": SERIES, "short_price": SERIES, "long_price": SERIES},
}
"""What `--example` takes for each promise where the user gives nothing."""


@dataclass(frozen=True)
class Request:
    """What the user asks."""

    parameters: Parameters
    typed: list[str]
    """The keys that they gave at their default values."""
    columns: dict[str, str]
    """The column that a flag names, by input."""
    entries: dict[str, Any]
    """The inputs that their config gives."""
    open_keys: set[str]
    """The keys of the section that they left alone."""
    design: Design | None = None
    saved: Mapping[str, Any] | None = None
    """The JSON of that design."""


def flag_of(name: str) -> str:
    """The flag of one of the command's arguments."""
    return f"--{name.replace('_', '-')}"


def _names_a_column(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return text != SERIES and multiple_of(text) is None
    return False


def _read_json(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except OSError as error:
        raise UserError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None
    except (ValueError, RecursionError) as error:
        raise UserError(
            f"{path}: is not JSON ({error}). Give what `windfirm firm --json` printed."
        ) from None


def _typed_in(saved: Mapping[str, Any]) -> list[str]:
    typed = saved.get("typed")
    return [str(key) for key in typed] if isinstance(typed, list) else []


def _refuse_strays(kind: str, flags: Mapping[str, Any]) -> None:
    for name, kinds in _PROMISES_OF.items():
        if name in flags and kind not in kinds:
            raise UserError(
                f"{flag_of(name)} is for --promise {' or '.join(kinds)}, and the promise is {kind}."
            )


def _with_flags(parameters: Parameters, terms: Mapping[str, Any]) -> Parameters:
    needed = _NEEDED.get(kind := terms.get("promise", parameters.promise.kind))
    if needed and terms.get(needed, setting_of(parameters, needed)) is None:
        raise UserError(f"--promise {kind} needs its level: give {flag_of(needed)}.")
    try:
        return parameters.updated(**settings_layer(terms))
    except ValidationError as error:
        fault = error.errors()[0]
    key, text = ".".join(map(str, fault["loc"])), fault["msg"].removeprefix("Value error, ")
    name = next((name for name in terms if KEYS[name] == key), None)
    if name is None:
        section = [flag_of(name) for name in terms if KEYS[name].startswith(f"{key or 'fixed'}.")]
        raise UserError(f"{', '.join(section) or key or 'The settings'}: {text}.")
    value, text = terms[name], text.replace("'series'", "a column")
    shown = f"{value:g}" if isinstance(value, float) else value
    hint = ""
    if name in _SHARES and 1 < value <= 100:
        hint = f" Write a share as {value:g}% or {value / 100:g}, not {value:g}."
    raise UserError(f"{flag_of(name)} {shown}: {text}.{hint}")


def _refuse_changes(saved: Parameters, terms: Mapping[str, Any], section: dict[str, Any]) -> None:
    """A replay may repeat what its design holds, as it must to name its series, and no more."""
    layers = {flag_of(name): settings_layer({name: value}) for name, value in terms.items()}
    for flag, layer in (layers | {"--configfile": section}).items():
        # A repeated --kept says nothing new about whether the target binds.
        layer = merged(layer, {"promise": {"enforced": saved.promise.enforced}})
        try:
            is_same = saved.updated(**layer) == saved
        except ValidationError:
            is_same = False
        if not is_same:
            raise UserError(f"--design has its own plant, promise and prices. Leave out {flag}.")


def request_of(flags: Mapping[str, Any]) -> Request:
    """What the command's arguments ask. `flags` holds those that were given."""
    configfile = flags.get("configfile")
    config = load_config(configfile or {})
    written = Config.native_keys(read_config_file(configfile)) if configfile else {}
    section = written.get("firm_farm") or {}
    entries = {name: getattr(config.inputs, name) for name in written.get("inputs") or {}}
    terms = {name: flags[name] for name in KEYS if name in flags}
    named = {name: terms[name] for name in INPUTS if _names_a_column(terms.get(name, "0"))}
    terms |= dict.fromkeys(named, SERIES)
    columns = {INPUTS[name]: column for name, column in named.items()}

    if path := flags.get("design"):
        design, parameters = read_saved(saved := _read_json(path), str(path))
        _refuse_strays(terms.get("promise", parameters.promise.kind), flags)
        _refuse_changes(parameters, terms, section)
        return Request(parameters, _typed_in(saved), columns, entries, set(), design, saved)

    base = config.firm_farm
    _refuse_strays(kind := terms.get("promise", base.promise.kind), flags)
    given = merged(section, settings_layer(terms))
    if flags.get("example") and "promise" not in section:
        terms = _EXAMPLE.get(kind, {}) | terms
    parameters = _with_flags(base, terms)
    return Request(
        parameters,
        typed_defaults(parameters, given),
        columns,
        entries,
        Parameters.model_fields.keys() - given,
    )
