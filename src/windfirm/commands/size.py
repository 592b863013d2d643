"""`windfirm size`: one hybrid block on one wind file."""

import json
import math
from pathlib import Path
from typing import Annotated, Any

import typer

from windfirm.commands import reading
from windfirm.errors import UserError

_LINES = {
    "target_mw": ("Target", "{:,.1f} MW"),
    "cost_per_mwh": ("Average cost", "${:,.2f}/MWh"),
    "storage_cost_per_mwh": ("  of which storage", "${:,.2f}/MWh"),
    "wind_share": ("Energy from wind", "{:.1%}"),
    "storage_power_mw": ("Storage power needed", "{:,.3f} MW"),
    "storage_energy_mwh": ("Storage energy needed", "{:,.3f} MWh"),
    "modules": ("Modules", "{:,}"),
    "events": ("Events with no store", "{:,}"),
    "largest_event_mw": ("Largest event, power", "{:,.3f} MW"),
    "largest_event_kwh": ("Largest event, energy", "{:,.1f} kWh"),
}


def _print_report(numbers: dict[str, Any]) -> None:
    print(
        f"{numbers['wind_mw']:g} MW of wind, {numbers['gas_mw']:g} MW of gas and "
        f"{numbers['technology']}, on {numbers['record_days']:.4g} days at "
        f"{numbers['step_s']:g} s with a capacity factor of {numbers['capacity_factor']:.3f}\n"
    )
    for key, (name, style) in _LINES.items():
        print(f"{name:<24}{style.format(numbers[key])}")
    if numbers["findings"]:
        print("\nFound in the file:")
    for found in numbers["findings"]:
        print(f"  {found['finding']} ({found['count']:,}): {found['action']}")


def size(
    file: Annotated[Path, typer.Argument(help="A record of wind power.", show_default=False)],
    wind_mw: Annotated[float, typer.Option(help="Wind capacity to which the record is scaled.")],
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
) -> None:
    """Size the store that lets wind and a gas turbine deliver flat power."""
    from windfirm.config import load_config
    from windfirm.files import write_dataset
    from windfirm.inputs.ingest import ingest
    from windfirm.provenance import stamp
    from windfirm.studies.hybrid_block.record import WindRecord
    from windfirm.studies.hybrid_block.sizing import size_block

    if trace and trace.exists() and file.exists() and trace.samefile(file):
        raise UserError(f"--trace {trace} would overwrite the wind record. Choose another name.")
    parameters = load_config(configfile or {}).hybrid_block
    entry = reading.entry_from_flags(file, column, units, nameplate_mw, timezone, step_s, options)
    wind = ingest("fast_wind", entry)
    record = WindRecord.from_input(wind)
    block = size_block(record, parameters, wind_mw, target_mw)
    if trace:
        write_dataset(stamp(block.trace(), "hybrid_block", parameters, [wind]), trace)

    numbers: dict[str, Any] = {
        "wind_mw": wind_mw,
        "gas_mw": parameters.turbine.capacity_mw,
        "technology": parameters.storage.label,
        **{key: None if math.isnan(x) else x for key, x in block.numbers().items()},
        "capacity_factor": record.capacity_factor,
        "record_days": record.hours / 24,
        "step_s": record.step_s,
        "findings": json.loads(wind.attrs["quality"])["findings"],
    }
    if as_json:
        print(json.dumps(numbers, indent=2))
    else:
        _print_report(numbers)
