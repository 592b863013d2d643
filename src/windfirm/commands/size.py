"""`windfirm size`: one hybrid block on one wind file."""

import json
import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from windfirm.commands import reading
from windfirm.commands.terminal import paragraph, table
from windfirm.common.money import Money
from windfirm.common.numerals import amount, percent, significant
from windfirm.errors import UserError

if TYPE_CHECKING:
    import xarray as xr

    from windfirm.inputs.spec import InputSpec
    from windfirm.studies.hybrid_block.analysis.one_block import SizedBlock
    from windfirm.studies.hybrid_block.model.wind import WindRecord
    from windfirm.studies.hybrid_block.parameters import Parameters

_FLAGS = {"turbine.capacity_mw": "--gas-mw", "reaction_s": "--reaction-s", "must_run": "--must-run"}
_FEW = 5


def _answer(numbers: dict[str, Any], money: Money) -> list[list[str]]:
    target = amount(numbers["target_mw"], "MW", 4)
    lines = {
        "Target": f"{target} (fails in a calm)" if numbers["fails_in_a_calm"] else target,
        "Average cost": f"{money(numbers['cost_per_mwh'], 'MWh', 4)}, in {numbers['money']}",
        "Cost of storage in it": money(numbers["storage_cost_per_mwh"], "MWh"),
        "Energy from wind": percent(numbers["wind_share"], 3),
    }
    if not numbers["storage_power_mw"]:
        return [*map(list, lines.items()), ["Storage needed", "none"]]
    lines["Storage power needed"] = amount(numbers["storage_power_mw"], "MW", 4)
    lines["Storage energy needed"] = amount(numbers["storage_energy_mwh"], "MWh", 4)
    if numbers["modules"]:
        lines["Modules"] = f"{numbers['modules']:,}"
    lines["Violations with no storage"] = (
        f"{numbers['events']:,}, of up to {amount(numbers['largest_event_mw'], 'MW', 4)} "
        f"and {amount(numbers['largest_event_kwh'], 'kWh', 4)}"
    )
    return [*map(list, lines.items())]


def _series(days: float, step_s: float, capacity_factor: float) -> str:
    return f"{days:.4g} days at {step_s:g} s with a capacity factor of {capacity_factor:.3f}"


def _print_check(numbers: dict[str, Any]) -> None:
    days, hours = numbers["check_record_days"], numbers["check_hours_out_of_band"]
    series = _series(days, numbers["check_step_s"], numbers["check_capacity_factor"])
    title = paragraph(f"The same block out of sample, on {numbers['check_file']}: {series}")
    print(f"\n{title}\n")
    outside = f"{significant(hours)} ({percent(hours / 24 / days)} of the time)"
    rows = [
        ["Hours below the deadband", outside if hours else "none"],
        ["Energy not served", amount(numbers["check_unserved_mwh"], "MWh") if hours else "none"],
    ]
    print(table(rows, left=(0, 1)))


def _print_list(title: str, items: list[str]) -> None:
    if items:
        print(f"\n{title}:")
    for item in items:
        print(paragraph(item, indent="    ", first="  "))


def _print_assumed(assumed: list[dict[str, Any]]) -> None:
    """The main assumptions, each with the flag or key that changes it, and a count of the rest."""
    if not assumed:
        return
    shown = [each for each in assumed if each["main"]] or assumed[:_FEW]
    print("\nAssumed from the paper (keys go in the hybrid_block section of --configfile):")
    rows = [[each["what"], each["flag"] or each["key"]] for each in shown]
    print(table(rows, left=(0, 1), indent="  "))
    if more := len(assumed) - len(shown):
        print(f"  and {more} more, which --json lists under from_the_paper")


def _print_reading(numbers: dict[str, Any], prefix: str, name: str) -> None:
    findings = numbers[f"{prefix}findings"]
    found = [f"{each['finding']} ({each['count']:,}): {each['action']}" for each in findings]
    _print_list(f"Found in {name}", found)
    _print_list(f"Assumed in reading {name}", numbers[f"{prefix}assumptions"])


def _print_report(numbers: dict[str, Any], money: Money) -> None:
    series = _series(numbers["record_days"], numbers["step_s"], numbers["capacity_factor"])
    plant = f"{numbers['wind_mw']:g} MW of wind, {numbers['gas_mw']:g} MW of gas"
    print(paragraph(f"{plant} and {numbers['technology']}, on {series}"), end="\n\n")
    print(table(_answer(numbers, money), left=(0, 1)))
    if "check_file" in numbers:
        _print_check(numbers)
    _print_list("Warnings", numbers["warnings"])
    _print_assumed(numbers["from_the_paper"])
    _print_reading(numbers, "", "the file")
    if "check_file" in numbers:
        _print_reading(numbers, "check_", "the file to check")


def _settings(
    configfile: Path | None, gas_mw: float | None, reaction_s: float | None, must_run: bool
) -> "tuple[Parameters, list[str]]":
    """The block's settings, and the keys that the user gave, which are not assumed."""
    from windfirm.config.run import load_config
    from windfirm.studies.hybrid_block.analysis.one_block import with_turbine

    config = load_config(configfile or {})
    parameters, typed = config.hybrid_block, config.typed("hybrid_block")
    if reaction_s is not None:
        if not 0 <= reaction_s < math.inf:
            raise UserError(f"The delay (--reaction-s) must be zero or more, not {reaction_s:g}.")
        parameters = parameters.updated(reaction_s=reaction_s)
        typed.append("reaction_s")
    if gas_mw is not None:
        typed.append("turbine.capacity_mw")
    parameters = parameters.updated(must_run=must_run or parameters.must_run)
    return with_turbine(parameters, gas_mw), typed


def _refuse_to_overwrite(trace: Path | None, *sources: Path | None) -> None:
    for source in sources:
        if source and trace and trace.exists() and source.exists() and trace.samefile(source):
            raise UserError(f"--trace {trace} would overwrite an input file. Choose another name.")


def _numbers(block: "SizedBlock", parameters: "Parameters", typed: list[str]) -> dict[str, Any]:
    """The answer as `--json` prints it."""
    record, caveats = block.simulator.record, block.caveats("--gas-mw", typed)
    return {
        "wind_mw": block.design.operation.wind_mw,
        "gas_mw": parameters.turbine.capacity_mw,
        "technology": parameters.storage.label,
        **{key: None if math.isnan(x) else x for key, x in block.numbers().items()},
        "capacity_factor": record.capacity_factor,
        "record_days": record.hours / 24,
        "step_s": record.step_s,
        "money": caveats.money,
        "warnings": caveats.warnings,
        "from_the_paper": [
            {"key": each.key, "flag": _FLAGS.get(each.key), "what": each.what, "main": each.main}
            for each in caveats.inherited
        ],
    }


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
    file: Annotated[Path, typer.Argument(help="A time series of wind power.", show_default=False)],
    wind_mw: Annotated[
        float | None,
        typer.Option(help="Wind capacity to which the file is scaled, if the config has none."),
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
        float | None,
        typer.Option(help="The gas turbine's capacity. By default, the paper's 100 MW."),
    ] = None,
    reaction_s: Annotated[
        float | None, typer.Option(help="The gas turbine's reaction time. By default, 0.")
    ] = None,
    must_run: Annotated[
        bool, typer.Option("--must-run", help="The gas turbine never stops.")
    ] = False,
    check: Annotated[
        Path | None,
        typer.Option(metavar="OTHER", help="Test the sized block out of sample, on this file."),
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
    """Size the storage that lets wind and a gas turbine deliver flat power.

    Example: windfirm size scada.csv --units kW --nameplate-mw 2 --wind-mw 2 --gas-mw 1.2
    """
    from windfirm.framework.files import write_dataset
    from windfirm.framework.provenance import stamp
    from windfirm.inputs.ingest import ingest
    from windfirm.studies.hybrid_block.analysis.one_block import size_block
    from windfirm.studies.hybrid_block.model.wind import WindRecord

    _refuse_to_overwrite(trace, file, check, configfile)
    if check_options and not check:
        raise UserError("--check-set says how to read the file of --check, and none is given.")
    parameters, typed = _settings(configfile, gas_mw, reaction_s, must_run)
    wind_mw = parameters.wind_mw if wind_mw is None else wind_mw
    if wind_mw is None:
        raise UserError("Give the wind capacity, to which the file is scaled, with --wind-mw.")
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
        write_dataset(stamp(block.trace(), "hybrid_block", parameters, [wind], typed), trace)

    numbers = _numbers(block, parameters, typed) | _reading(wind)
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
        _print_report(numbers, Money.of(parameters))
