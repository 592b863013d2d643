"""`windfirm firm`: the cheapest way for one farm to keep a promise."""

import json
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from windfirm.commands import reading
from windfirm.errors import UserError

if TYPE_CHECKING:
    import xarray as xr

    from windfirm.inputs.spec import InputSpec
    from windfirm.studies.firm_farm.parameters import Parameters

_TERMS = {
    "schedule": ("period_min", "notice_min", "tolerance"),
    "ramp": ("limit", "window_min"),
    "floor": ("floor_mw",),
}
_LEAVE_GAPS = ["gaps=keep", "max_gap_s=0"]


class Kind(StrEnum):
    """The promises."""

    schedule = "schedule"
    ramp = "ramp"
    floor = "floor"


def _term(text: str) -> Any:
    return typer.Option(help=text, rich_help_panel="The promise", show_default=False)


def _flag(key: str) -> str:
    return "--promise" if key == "kind" else f"--{key.replace('_', '-')}"


def _settings(configfile: Path | None, terms: dict[str, Any]) -> "Parameters":
    """The config's section, with the flags laid over its promise."""
    from pydantic import ValidationError

    from windfirm.config.run import load_config

    parameters = load_config(configfile or {}).firm_farm
    kind = terms.get("kind", parameters.promise.kind)
    for other, keys in _TERMS.items():
        if other != kind and (stray := [key for key in keys if key in terms]):
            raise UserError(f"{_flag(stray[0])} is for --promise {other}, and this is a {kind}.")
    if kind == "floor" and terms.get("floor_mw", parameters.promise.floor_mw) is None:
        raise UserError("--promise floor needs its level: give --floor-mw.")
    try:
        return parameters.updated(promise=terms)
    except ValidationError as error:
        fault = error.errors()[0]
        key = str(fault["loc"][-1])
        hint = ". Write a share as 0.99, not 99" * (key in ("kept", "limit", "tolerance"))
        raise UserError(f"{_flag(key)} {terms.get(key, ''):g}: {fault['msg']}{hint}.") from None


def _saved(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except OSError as error:
        raise UserError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None
    except (ValueError, RecursionError) as error:
        raise UserError(
            f"{path}: is not JSON ({error}). Give what `windfirm firm --json` printed."
        ) from None


def _one_series(name: str, entry: "InputSpec") -> "xr.Dataset":
    """An input as the workflow reads it, but for one farm, and at steps of up to an hour."""
    from windfirm.inputs.ingest import ingest_kind
    from windfirm.inputs.kinds import kind_of
    from windfirm.inputs.quality import Quality

    kind = replace(kind_of(name), many=False, coarsest_step_s=3600)
    return ingest_kind(kind, [entry], Quality())


@contextmanager
def _progress_bar() -> Iterator[Callable[[float], None]]:
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not sys.stderr.isatty()) as bar:
        task = bar.add_task("Searching", total=1)
        yield lambda done: bar.update(task, completed=done)


def _known(value: Any) -> Any:
    """`value` in plain types for JSON, with null for what is not known."""
    if isinstance(value, dict):
        return {key: _known(inner) for key, inner in value.items()}
    value = value.item() if hasattr(value, "item") else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


def firm(  # noqa: C901, PLR0912
    file: Annotated[Path | None, typer.Argument(help="A time series of wind power.")] = None,
    promise: Annotated[Kind | None, _term("What the farm owes. By default, a schedule.")] = None,
    kept: Annotated[
        float | None, _term("Share of periods or steps in which it holds: 0.99.")
    ] = None,
    period_min: Annotated[float | None, _term("Schedule: length of a flat period: 60.")] = None,
    notice_min: Annotated[float | None, _term("Schedule: how far ahead it is declared: 0.")] = None,
    tolerance: Annotated[float | None, _term("Schedule: leeway, a share of nameplate: 0.")] = None,
    limit: Annotated[float | None, _term("Ramp: most change, a share of nameplate: 0.1.")] = None,
    window_min: Annotated[float | None, _term("Ramp: the window of that change: 1.")] = None,
    floor_mw: Annotated[float | None, _term("Floor: the least output.")] = None,
    forecast: Annotated[str | None, _term("Schedule: the column of your own forecast.")] = None,
    forecast_file: Annotated[Path | None, _term("The forecast's file, if it is another.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    design: Annotated[
        Path | None,
        typer.Option(metavar="FILE.json", help="Replay what --json printed, with no search."),
    ] = None,
    trace: Annotated[
        Path | None, typer.Option(metavar="OUT.nc", help="Save every step as NetCDF.")
    ] = None,
    configfile: Annotated[
        Path | None, typer.Option(help="A config whose firm_farm section has your prices.")
    ] = None,
    column: reading.Column = None,
    units: reading.Units = None,
    nameplate_mw: reading.NameplateMw = None,
    timezone: reading.Timezone = None,
    step_s: reading.StepS = None,
    options: reading.Options = None,
    example: Annotated[bool, typer.Option("--example", help="Use a synthetic farm.")] = False,
) -> None:
    """Find the cheapest mix of curtailment, battery and gas that keeps a promise."""
    from windfirm.commands.firm.memo import print_memo, report_of
    from windfirm.commands.firm.trace import write_trace
    from windfirm.framework.provenance import stamp
    from windfirm.studies.firm_farm.model.sizing import best_plant, read_saved, replay
    from windfirm.studies.firm_farm.model.wind import record_of

    for source in filter(None, (file, design, forecast_file, configfile)):
        if trace and trace.exists() and source.exists() and trace.samefile(source):
            raise UserError(f"--trace {trace} would overwrite an input. Choose another name.")
    if trace and not trace.resolve().parent.is_dir():
        raise UserError(f"--trace {trace}: there is no folder {trace.parent}.")
    given = {"kind": promise and promise.value, "kept": kept, "period_min": period_min}
    given |= {"notice_min": notice_min, "tolerance": tolerance, "limit": limit}
    given |= {"window_min": window_min, "floor_mw": floor_mw}
    terms = {key: value for key, value in given.items() if value is not None}
    saved, plan = None, None
    if design:
        plan, parameters = read_saved(saved := _saved(design), str(design))
        changed = [
            _flag(k) for k, value in terms.items() if getattr(parameters.promise, k) != value
        ]
        if conflict := changed or ["--configfile"] * bool(configfile):
            raise UserError(f"--design has its own promise and prices. Leave out {conflict[0]}.")
        if nameplate_mw is None and not any(x.startswith("nameplate") for x in options or []):
            nameplate_mw = saved.get("nameplate_mw")
    else:
        parameters = _settings(configfile, terms)
    if (forecast or forecast_file) and parameters.promise.kind != "schedule":
        raise UserError("--forecast is for --promise schedule.")

    flags = (units, nameplate_mw, timezone, step_s, [*_LEAVE_GAPS, *(options or [])])
    if example:
        import tempfile

        from windfirm.commands.firm.example import write_example

        with tempfile.TemporaryDirectory() as folder:
            write_example(file := Path(folder, "example.csv"))
            entry = reading.entry_from_flags(file, "Power", None, 50)
            inputs = [_one_series("long_wind", entry).assign_attrs(kind="synthetic")]
        if not as_json:
            print("Synthetic input: an example farm, and not a real one.\n")
    elif file is None:
        raise UserError("Give a FILE of wind power, or try --example.")
    else:
        inputs = [_one_series("long_wind", reading.entry_from_flags(file, column, *flags))]
    if forecast or forecast_file:
        if forecast_file:
            flags = (units, nameplate_mw, timezone, None, _LEAVE_GAPS)
        entry = reading.entry_from_flags(forecast_file or file, forecast, *flags)
        inputs.append(_one_series("wind_forecast", entry))
    record = record_of(*(each.isel(series=0) for each in inputs))
    if plan:
        answer = replay(record, plan, parameters)
    else:
        with _progress_bar() as show:
            answer = best_plant(record, parameters, show)
    if trace:
        write_trace(stamp(answer.plant.trace(), "firm_farm", parameters, inputs), trace)
    report = report_of(answer, inputs, saved)
    if as_json:
        print(json.dumps(_known(report), indent=2))
    else:
        print_memo(report, parameters)
