"""`windfirm size`: one hybrid block on one wind file."""

import json
import math
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from windfirm.commands import reading
from windfirm.common.numerals import amount, percent, significant
from windfirm.errors import UserError

if TYPE_CHECKING:
    import xarray as xr

    from windfirm.inputs.spec import InputSpec
    from windfirm.studies.hybrid_block.model.wind import WindRecord
    from windfirm.studies.hybrid_block.parameters import Parameters

_FLAGS = {"turbine.capacity_mw": "--gas-mw", "reaction_s": "--reaction-s", "must_run": "--must-run"}
_WIDTH = 98


def _dollars(per_mwh: float) -> str:
    return f"{'-' * (per_mwh < 0)}${abs(per_mwh):,.2f}/MWh"


def _answer(numbers: dict[str, Any]) -> dict[str, str]:
    failing = " (fails in a calm)" if numbers["fails_in_a_calm"] else ""
    lines = {
        "Target": amount(numbers["target_mw"], "MW", 4) + failing,
        "Average cost": f"{_dollars(numbers['cost_per_mwh'])}, in {numbers['money']}",
        "  of which storage": _dollars(numbers["storage_cost_per_mwh"]),
        "Energy from wind": percent(numbers["wind_share"], 3),
        "Storage power needed": amount(numbers["storage_power_mw"], "MW", 4),
        "Storage energy needed": amount(numbers["storage_energy_mwh"], "MWh", 4),
        "Modules": f"{numbers['modules']:,}",
        "Events with no store": f"{numbers['events']:,}",
        "Largest event, power": amount(numbers["largest_event_mw"], "MW", 4),
        "Largest event, energy": amount(numbers["largest_event_kwh"], "kWh", 4),
    }
    if not numbers["storage_power_mw"]:
        lines |= dict.fromkeys(["Storage power needed", "Storage energy needed"], "none")
        del lines["Largest event, power"], lines["Largest event, energy"]
    return lines


def _record(days: float, step_s: float, capacity_factor: float) -> str:
    return f"{days:.4g} days at {step_s:g} s with a capacity factor of {capacity_factor:.3f}"


def _print_lines(lines: dict[str, str]) -> None:
    for name, value in lines.items():
        print(f"{name:<24}{value}")


def _print_check(numbers: dict[str, Any]) -> None:
    days, hours = numbers["check_record_days"], numbers["check_hours_out_of_band"]
    record = _record(days, numbers["check_step_s"], numbers["check_capacity_factor"])
    print(f"\nThe same block on {numbers['check_file']}, {record}\n")
    lines = {
        "Hours out of band": f"{significant(hours)} ({percent(hours / 24 / days)} of the time)",
        "Energy unserved": amount(numbers["check_unserved_mwh"], "MWh"),
    }
    _print_lines(lines if hours else dict.fromkeys(lines, "none"))


def _wrapped(text: str, hanging: int) -> str:
    lines = textwrap.fill(text, _WIDTH, subsequent_indent=" " * hanging, break_on_hyphens=False)
    return textwrap.indent(lines, "  ")


def _print_list(title: str, items: list[str]) -> None:
    if items:
        print(f"\n{title}:")
    for item in items:
        print(_wrapped(item, hanging=2))


def _print_inherited(inherited: list[dict[str, str]]) -> None:
    if not inherited:
        return
    print("\nFrom the paper (each key is in the hybrid_block section of --configfile):")
    listed = "; ".join(f"{each['what']} ({each['flag'] or each['key']})" for each in inherited)
    print(_wrapped(f"{listed}.", hanging=0))


def _print_reading(numbers: dict[str, Any], prefix: str, name: str) -> None:
    findings = numbers[f"{prefix}findings"]
    found = [f"{each['finding']} ({each['count']:,}): {each['action']}" for each in findings]
    _print_list(f"Found in {name}", found)
    _print_list(f"Assumed in reading {name}", numbers[f"{prefix}assumptions"])


def _print_report(numbers: dict[str, Any]) -> None:
    record = _record(numbers["record_days"], numbers["step_s"], numbers["capacity_factor"])
    print(
        f"{numbers['wind_mw']:g} MW of wind, {numbers['gas_mw']:g} MW of gas and "
        f"{numbers['technology']}, on {record}\n"
    )
    _print_lines(_answer(numbers))
    if "check_file" in numbers:
        _print_check(numbers)
    _print_list("Warnings", numbers["warnings"])
    _print_inherited(numbers["from_the_paper"])
    _print_reading(numbers, "", "the file")
    if "check_file" in numbers:
        _print_reading(numbers, "check_", "the file to check")


def _settings(
    configfile: Path | None, gas_mw: float | None, reaction_s: float | None, must_run: bool
) -> "Parameters":
    from windfirm.config.run import load_config
    from windfirm.studies.hybrid_block.analysis.one_block import with_turbine

    parameters = load_config(configfile or {}).hybrid_block
    if reaction_s is not None:
        if not 0 <= reaction_s < math.inf:
            raise UserError(f"The delay (--reaction-s) must be zero or more, not {reaction_s:g}.")
        parameters = parameters.updated(reaction_s=reaction_s)
    return with_turbine(parameters.updated(must_run=must_run or parameters.must_run), gas_mw)


def _other_record(entry: "InputSpec") -> "tuple[xr.Dataset, WindRecord]":
    from windfirm.inputs.ingest import ingest
    from windfirm.studies.hybrid_block.model.wind import WindRecord

    try:
        wind = ingest("fast_wind", entry)
        return wind, WindRecord.from_input(wind)
    except UserError as error:
        raise UserError(
            f"--check: {error}\nIt is read with the first file's flags. Change one for it alone "
            "with --check-set KEY=VALUE."
        ) from None


def _reading(wind: "xr.Dataset", prefix: str = "") -> dict[str, Any]:
    quality = json.loads(wind.attrs["quality"])
    return {f"{prefix}{key}": quality.get(key, []) for key in ("findings", "assumptions")}


def size(
    file: Annotated[Path, typer.Argument(help="A record of wind power.", show_default=False)],
    wind_mw: Annotated[
        float | None,
        typer.Option(help="Wind capacity to which the record is scaled, if the config has none."),
    ] = None,
    target_mw: Annotated[
        float | None, typer.Option(help="Flat output to hold. By default, the cheapest.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    trace: Annotated[
        Path | None, typer.Option(metavar="OUT.nc", help="Save every step as NetCDF.")
    ] = None,
    configfile: Annotated[
        Path | None, typer.Option(help="A config whose hybrid_block section is used.")
    ] = None,
    column: reading.Column = None,
    units: reading.Units = None,
    nameplate_mw: reading.NameplateMw = None,
    timezone: reading.Timezone = None,
    step_s: reading.StepS = None,
    options: reading.Options = None,
    gas_mw: Annotated[
        float | None, typer.Option(help="The turbine's capacity. By default, the paper's 100 MW.")
    ] = None,
    reaction_s: Annotated[
        float | None, typer.Option(help="How late the turbine answers the wind. By default, 0.")
    ] = None,
    must_run: Annotated[bool, typer.Option("--must-run", help="The turbine never stops.")] = False,
    check: Annotated[
        Path | None,
        typer.Option(metavar="OTHER", help="Replay the sized block, unchanged, on this record."),
    ] = None,
    check_options: Annotated[
        list[str] | None,
        typer.Option(
            "--check-set",
            metavar="KEY=VALUE",
            help="How OTHER differs from the first file, such as nameplate_mw=8.2. Repeatable.",
        ),
    ] = None,
) -> None:
    """Size the store that lets wind and a gas turbine deliver flat power."""
    from windfirm.framework.files import write_dataset
    from windfirm.framework.provenance import stamp
    from windfirm.inputs.ingest import ingest
    from windfirm.studies.hybrid_block.analysis.one_block import size_block
    from windfirm.studies.hybrid_block.model.wind import WindRecord
    from windfirm.studies.hybrid_block.results.inherited import from_the_paper

    for source in (file, check):
        if source and trace and trace.exists() and source.exists() and trace.samefile(source):
            raise UserError(f"--trace {trace} would overwrite a wind record. Choose another name.")
    if check_options and not check:
        raise UserError("--check-set says how to read the file of --check, and none is given.")
    parameters = _settings(configfile, gas_mw, reaction_s, must_run)
    wind_mw = parameters.wind_mw if wind_mw is None else wind_mw
    if wind_mw is None:
        raise UserError("Give the wind capacity, to which the record is scaled, with --wind-mw.")
    flags = {
        "column": column,
        "units": units,
        "nameplate_mw": nameplate_mw,
        "timezone": timezone,
        "step_s": step_s,
    }
    given = [f"{key}={value}" for key, value in flags.items() if value is not None]
    entry = reading.entry_from_flags(file, column, units, nameplate_mw, timezone, step_s, options)
    wind = ingest("fast_wind", entry)
    record = WindRecord.from_input(wind)
    if check:
        changed = [*(options or []), *given, *(check_options or [])]
        other_wind, other = _other_record(reading.entry_from_flags(check, options=changed))
    block = size_block(record, parameters, wind_mw, target_mw)
    if trace:
        write_dataset(stamp(block.trace(), "hybrid_block", parameters, [wind]), trace)

    chosen = {"turbine.capacity_mw": gas_mw, "reaction_s": reaction_s}
    numbers: dict[str, Any] = {
        "wind_mw": wind_mw,
        "gas_mw": parameters.turbine.capacity_mw,
        "technology": parameters.storage.label,
        **{key: None if math.isnan(x) else x for key, x in block.numbers().items()},
        "capacity_factor": record.capacity_factor,
        "record_days": record.hours / 24,
        "step_s": record.step_s,
        "money": f"US dollars of {parameters.price_year}",
        "warnings": block.warnings("--gas-mw"),
        "from_the_paper": [
            {"key": key, "flag": _FLAGS.get(key), "what": what}
            for key, what in from_the_paper(parameters)
            if chosen.get(key) is None
        ],
        **_reading(wind),
    }
    if check:
        numbers |= {
            "check_file": str(check),
            **block.check(other),
            **_reading(other_wind, "check_"),
        }
        numbers["warnings"] += block.check_warnings(other)
    if as_json:
        print(json.dumps(numbers, indent=2))
    else:
        _print_report(numbers)
