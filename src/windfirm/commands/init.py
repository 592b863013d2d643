"""`windfirm init`: a first config, for the user's own file if one is given."""

import os
import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from windfirm.commands import reading
from windfirm.commands.own import own_sections, readers_of
from windfirm.commands.project import CONFIG_NAME
from windfirm.commands.terminal import paragraph
from windfirm.errors import UserError
from windfirm.framework import contract
from windfirm.framework.files import write_text
from windfirm.framework.outline import known_study, outline

if TYPE_CHECKING:
    from windfirm.inputs.spec import InputSpec

_HEADER = """\
# windfirm reads this file on `windfirm run`. It holds only what differs from the defaults,
# which `windfirm defaults` prints with their meanings.

# Results go to results/<run>/, with report.html on top.
run: mine

"""

_PROMISE_EXAMPLE = """
# By default the farm keeps 99% of hourly schedules. To ask about your own promise and prices:
# firm_farm:
#   promise: {kind: schedule, notice_min: 60, kept: 0.98}
#   battery: {capital_cost_per_kw: 200, capital_cost_per_kwh: 160}
"""

_EXAMPLES = """\
# All seven studies are built unless you list some: firm_farm, hybrid_block, storage_value,
# market_rules, hydro_grid, regulation_sizing, power_to_gas.
# studies: [hybrid_block]

# Every input is synthetic until you name a file for it.
# `windfirm inspect FILE --input NAME` checks a file, and prints its entry and the keys below.
# inputs:
#   fast_wind:
#     path: scada.csv
#     column: Power
#     units: kW
#     nameplate_mw: 10.5
#     timezone: America/Chicago

# A study keeps its paper's plant and prices until you give your own. These keys do that, with
# numbers that only show the form. Each run lists what is still the paper's.
# firm_farm:
#   promise: {kind: schedule, kept: 0.99}
# hybrid_block:
#   wind_mw: 10.5
#   turbine: {capacity_mw: 15}
#   texas: null
# storage_value:
#   regulation: {service_mw: 10}
#   peak_shaving: {peak_mw: 40}
#   wind_smoothing: {wind_mw: 10.5}
#   turbine: {capacity_mw: 15}
# market_rules:
#   forecast: {source: persistence}
#   constant_regulation: {up_per_mw_h: 16, down_per_mw_h: 13}
#   subsidy: {tax_credit_per_mwh: 0, renewable_credit_per_mwh: 0, monthly_credit_per_mwh: null}
# hydro_grid:
#   hydro: null
#   reserve_held_as: capacity
#   generators: [{name: gas, capacity_mw: 11000, efficiency: 0.5, fuel_price_per_gj: 8,
#                 co2_t_per_gj: 0.056}]
#   cases: [{name: today}, {name: with_battery, battery: {}}]
# regulation_sizing:
#   farms: []
#   tie: null
#   money: {interconnection_cost: 0}
# power_to_gas:
#   wind_capacity_mw: 300
#   design_for: recorded
#   compared_scenarios: [Ref]
#   turbines: {ad: {unit_mw: 3}, hd: {unit_mw: 3}}
"""


def _input_for(study: str | None, input_name: str | None) -> tuple[str, str]:
    """The study to run and the input that the file is, where the user named one, both or none."""
    from windfirm.inputs.kinds import kind_of

    if input_name is None:
        study = known_study(study or "firm_farm")
        inputs = outline(study).inputs
        return study, next((name for name in inputs if kind_of(name).wind_power), inputs[0])
    readers = readers_of(kind_of(input_name).name)
    if study is not None and known_study(study) not in readers:
        listed = ", ".join(outline(study).inputs)
        raise UserError(f"--input {input_name}: {study} does not read it. Choose from: {listed}.")
    return study or readers[0], input_name


def _own_config(spec: "InputSpec", study: str, input_name: str, folder: Path) -> tuple[str, str]:
    """The config that runs one study on a file from `folder`, and a sentence on what it holds."""
    import yaml

    from windfirm.commands.inspect import read_with_entry
    from windfirm.config.run import load_config
    from windfirm.inputs.kinds import kind_of

    if study == "firm_farm" and input_name == "long_wind":
        # As `windfirm firm` does, since a straight line over a gap is too easy to firm.
        spec = spec.updated(**({"gaps": "keep", "max_gap_s": 0} | spec.options()))
    series, entry = read_with_entry(kind_of(input_name), spec)
    if not Path(entry["path"]).is_absolute():
        entry["path"] = os.path.relpath(Path(entry["path"]).resolve(), folder.resolve())
    sizes = series.get("nameplate_mw", series.get("capacity_mw"))
    size_mw = None if sizes is None else float(sizes.max())
    text = yaml.safe_dump({"inputs": {input_name: entry}}, sort_keys=False, allow_unicode=True)
    text += own_sections(input_name, size_mw, float(series["value"].max()), study)
    if study == "firm_farm":
        text += _PROMISE_EXAMPLE

    read = contract.inputs_of_study(study, getattr(load_config(yaml.safe_load(text)), study))
    said = f"It runs {study} on {spec.path}, as the input {input_name}."
    if input_name not in read:
        said = f"It runs {study}, which reads {input_name} only with other settings than these."
    if others := [name for name in read if name != input_name]:
        said += f" These inputs stay synthetic until you name files: {', '.join(others)}."
    return text, said


def init(
    folder: Annotated[Path, typer.Argument(help="It is made if it does not exist.")] = Path(),
    data: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Your time series, such as a SCADA file.")
    ] = None,
    study: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The one study to run. With --data, firm_farm."),
    ] = None,
    input_name: Annotated[
        str | None,
        typer.Option("--input", metavar="NAME", help="What --data is. By default, wind power."),
    ] = None,
    column: reading.Column = None,
    units: reading.Units = None,
    nameplate_mw: reading.NameplateMw = None,
    timezone: reading.Timezone = None,
    step_s: reading.StepS = None,
    options: reading.Options = None,
) -> None:
    """Start a project: write a short config.yaml, unless there is one.

    With --data it checks your file, and the config runs one study on that file alone.

    Example: windfirm init my-farm --data scada.csv --nameplate-mw 8.2
    """
    path = folder / CONFIG_NAME
    if os.path.lexists(path):
        raise UserError(f"{path}: exists already, and is left as it is. Choose another folder.")
    flags = (column, units, nameplate_mw, timezone, step_s, options)
    if data is not None:
        spec = reading.entry_from_flags(data, *flags)
        text, said = _own_config(spec, *_input_for(study, input_name), folder)
    elif input_name or any(flags):
        raise UserError("Those flags say how to read a file. Name it with --data FILE.")
    elif study is not None:
        chosen = f"studies: [{known_study(study)}]"
        text = _EXAMPLES.replace("# studies: [hybrid_block]", chosen)
        said = f"It runs {study} on synthetic input until you edit it."
    else:
        text, said = _EXAMPLES, "It runs every study on synthetic input until you edit it."
    write_text(path, _HEADER + text)
    enter = "" if folder == Path() else f"cd {shlex.quote(str(folder))} && "
    print(paragraph(f"Wrote {path}. {said}"), f"Next: {enter}windfirm run", sep="\n")
