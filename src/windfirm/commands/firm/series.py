"""From the flags to the checked time series: the wind, its forecast, the prices and a demand."""

import json
import tempfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import xarray as xr

from windfirm.commands import reading
from windfirm.commands.firm import example
from windfirm.commands.firm.settings import Request, flag_of
from windfirm.errors import UserError
from windfirm.inputs.ingest import ingest, ingest_kind
from windfirm.inputs.kinds import kind_of
from windfirm.inputs.quality import Quality
from windfirm.inputs.retrieval.sources import sources
from windfirm.inputs.spec import InputSpec
from windfirm.studies.firm_farm.parameters.market import SERIES
from windfirm.studies.firm_farm.parameters.shorthand import INPUTS, setting_of

Flags = Mapping[str, Any]

_LEAVE_GAPS = ["gaps=keep", "max_gap_s=0"]
_READING = ("column", "units", "nameplate_mw", "timezone", "step_s", "options")
_OF_THE_WIND_ALONE = {
    *("column", "select", "series_column", "combine", "name", "units", "nameplate_mw"),
    *("running_total", "spikes", "frozen", "out_of_range"),
}
"""The reading options that say nothing about another column of the same file."""


def _one_series(name: str, entry: InputSpec) -> xr.Dataset:
    series = ingest_kind(replace(kind_of(name), many=False), [entry], Quality())
    if not (isinstance(entry.path, str) and example.is_example(Path(entry.path))):
        return series
    # Nothing was measured, so there is no sensor to doubt.
    quality = json.dumps(json.loads(series.attrs["quality"]) | {"findings": []})
    return series.assign_attrs(kind="synthetic", credit=example.CREDIT, files="{}", quality=quality)


def _from_source(entry: InputSpec, name: str) -> InputSpec:
    return entry.updated(path=None, source=name)


def _entry(place: str | Path, column: str | None, *settings: Any) -> InputSpec:
    """The entry for a file or, if there is no such file, the public data set of that name."""
    entry = reading.entry_from_flags(place, column, *settings)
    is_public = str(place) in sources() and not Path(place).exists()
    return _from_source(entry, str(place)) if is_public else entry


def _wind_entry(flags: Flags, request: Request) -> InputSpec:
    column, units, nameplate_mw, timezone, step_s, options = map(flags.get, _READING)
    options = [*_LEAVE_GAPS, *(options or [])]
    has_own = "source" in flags or any(each.startswith("nameplate") for each in options)
    if request.saved and nameplate_mw is None and not has_own:
        nameplate_mw = request.saved.get("nameplate_mw")
    place = flags.get("file") or flags["source"]
    entry = reading.entry_from_flags(place, column, units, nameplate_mw, timezone, step_s, options)
    return _from_source(entry, flags["source"]) if "source" in flags else entry


def _forecast(flags: Flags, wind: InputSpec | None) -> xr.Dataset:
    column = flags.get("forecast")
    if "forecast_file" in flags:
        of_wind = (wind.units, wind.nameplate_mw, wind.timezone) if wind else (None, None, None)
        entry = _entry(flags["forecast_file"], column, *of_wind, None, _LEAVE_GAPS)
    elif wind:
        entry = wind.updated(column=column)
    else:
        raise UserError("--forecast names a column of FILE. Give FILE, or --forecast-file.")
    return _one_series("wind_forecast", entry)


def _in_market_file(name: str, column: str, place: str, flags: Flags) -> xr.Dataset:
    """A file that names its own time zone keeps it. Any other is read in that of --timezone."""
    options = ["gaps=keep", *flags.get("market_set", [])]
    entry = _entry(place, column, None, None, None, None, options)
    if entry.timezone or entry.source or "timezone" not in flags:
        return _one_series(name, entry)
    try:
        series = _one_series(name, entry)
        if series.attrs["timezone"] != "UTC":
            return series
    except UserError:
        pass  # A change of the clocks cannot be read without the time zone.
    return _one_series(name, entry.updated(timezone=flags["timezone"]))


def _beside_the_wind(name: str, column: str, wind: InputSpec, flags: Flags) -> xr.Dataset:
    own = reading.entry_from_flags("-", column, options=flags.get("market_set")).options()
    return _one_series(name, wind.updated(**dict.fromkeys(_OF_THE_WIND_ALONE) | own))


def _column(flag: str, column: str, wind: InputSpec | None, flags: Flags) -> xr.Dataset:
    """The series that a flag names: in the one --market file that has it, or else in FILE."""
    name, found, faults = INPUTS[flag], {}, []
    for place in flags.get("market", []):
        try:
            found[place] = _in_market_file(name, column, place, flags)
        except UserError as error:
            faults.append(str(error))
    if len(found) > 1:
        raise UserError(
            f"{flag_of(flag)} {column}: both {' and '.join(found)} have that column. "
            "Give each series its own entry under `inputs` in a --configfile."
        )
    if found:
        return next(iter(found.values()))
    if wind and (not faults or flag == "demand"):
        try:
            return _beside_the_wind(name, column, wind, flags)
        except UserError as error:
            faults.append(str(error))
    said = "\n".join(faults) or "names a column. Give the file that has it with --market."
    said = said.replace("--set ", "--market-set ").replace("--units ", "--market-set units=")
    raise UserError(f"{flag_of(flag)} {column}: {said.replace('--column', flag_of(flag))}")


def _needed(request: Request) -> list[str]:
    """The flags whose settings ask for a series."""
    return [flag for flag in INPUTS if setting_of(request.parameters, flag) == SERIES]


def _example(flags: Flags, request: Request) -> dict[str, xr.Dataset]:
    """The example's series, read from its file as a user's would be."""
    promise, design = request.parameters.promise, request.design
    columns = {"long_wind": example.COLUMNS["wind"]}
    if (
        "forecast" in flags
        or promise.kind == "bid"
        or (design and design.controller.forecast_weight)
    ):
        columns["wind_forecast"] = flags.get("forecast", example.COLUMNS["forecast"])
    columns |= {INPUTS[flag]: example.COLUMNS[flag] for flag in _needed(request)} | request.columns
    inputs = {}
    with tempfile.TemporaryDirectory() as folder:
        example.write_example(path := Path(folder, "example.csv"))
        for name, column in columns.items():
            is_fine = name == "long_wind" and promise.kind in ("schedule", "ramp", "floor")
            nameplate_mw = example.NAMEPLATE_MW if "wind" in name else None
            entry = InputSpec(path=str(path), column=column, nameplate_mw=nameplate_mw)
            try:
                inputs[name] = _one_series(name, entry if is_fine else entry.updated(step_s=3600))
            except UserError as error:
                fault = str(error).replace(str(path), "--example").removesuffix(" Change `column`.")
                raise UserError(fault) from None
    return inputs


def _check_origin(flags: Flags, request: Request) -> None:
    names = {"file": "FILE", "example": "--example", "source": "--source"}
    origins = [shown for name, shown in names.items() if name in flags]
    if len(origins) > 1:
        raise UserError(f"Give only one of {' and '.join(origins)}.")
    if not origins and "long_wind" not in request.entries:
        raise UserError(
            "Give a FILE of wind power. To try the command without one, run "
            "`windfirm firm --example`."
        )
    unread = [] if "file" in flags or "source" in flags else list(_READING)
    if "example" in flags:
        unread += ["market", "market_set", "forecast_file"]
    if stray := next((name for name in unread if name in flags), None):
        flag = "--set" if stray == "options" else flag_of(stray)
        raise UserError(f"{flag} goes with a FILE or --source, and neither is given.")
    if "market" in flags and not request.columns:
        raise UserError("--market needs the column to read from it, such as --price DK1.")


def read_inputs(flags: Flags, request: Request) -> dict[str, xr.Dataset]:
    """Every series that the request needs, by its input's name. A flag goes before the config."""
    _check_origin(flags, request)
    if "example" in flags:
        return _example(flags, request)
    entries = request.entries
    wind = _wind_entry(flags, request) if "file" in flags or "source" in flags else None
    if wind:
        inputs = {"long_wind": _one_series("long_wind", wind)}
    else:
        inputs = {"long_wind": ingest("long_wind", entries["long_wind"])}
    if "forecast" in flags or "forecast_file" in flags:
        inputs["wind_forecast"] = _forecast(flags, wind)
    elif request.parameters.forecast == "wind_forecast":
        if "wind_forecast" not in entries:
            raise UserError("The settings need a forecast. Name its column with --forecast.")
        inputs["wind_forecast"] = ingest("wind_forecast", entries["wind_forecast"])
    for flag in _needed(request):
        if (name := INPUTS[flag]) in request.columns:
            inputs[name] = _column(flag, request.columns[name], wind, flags)
        elif name in entries:
            inputs[name] = ingest(name, entries[name])
        else:
            raise UserError(
                f"{'The design' if request.design else 'The config'} needs the series {name}. "
                f"Name its column with {flag_of(flag)}, or give it under `inputs` in --configfile."
            )
    return inputs
