"""`windfirm init` and `windfirm run`: the workflow in a folder of the user's own."""

import json
import os
import shlex
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from windfirm.errors import UserError
from windfirm.framework.files import sha256, workflow_root, write_text
from windfirm.framework.outline import study_names

CONFIG_NAME = "config.yaml"

_STARTER = """\
# windfirm reads this file on `windfirm run`. It holds only what differs from the defaults,
# which `windfirm defaults` prints with their meanings.

# Results go to results/<run>/, with report.html on top.
run: mine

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


def init(
    folder: Annotated[Path, typer.Argument(help="It is made if it does not exist.")] = Path(),
) -> None:
    """Start a project: write a short config.yaml, unless there is one."""
    path = folder / CONFIG_NAME
    if os.path.lexists(path):
        raise UserError(f"{path}: exists already, and is left as it is. Choose another folder.")
    write_text(path, _STARTER)
    enter = "" if folder == Path() else f"cd {shlex.quote(str(folder))} && "
    print(f"Wrote {path}. Edit it, then: {enter}windfirm run --cores 2")


def defaults() -> None:
    """Print every setting with its default and its meaning."""
    print((workflow_root() / "config/default.yaml").read_text(encoding="utf-8"), end="")


def _shipped(argument: str) -> str:
    """The installed copy of a config or profile that is named as it is in a checkout."""
    flag, equals, name = argument.rpartition("=")
    inside = name.startswith(("config/", "workflow/profiles/")) and ".." not in name
    if inside and not Path(name).exists() and (workflow_root() / name).exists():
        return f"{flag}{equals}{workflow_root() / name}"
    return argument


def _for_snakemake(config: str) -> str:
    """Check that a config parses. Snakemake gets a copy of one that is empty or in UTF-16."""
    from windfirm.config.run import load_config, read_config_file

    settings = read_config_file(config)
    if settings and not Path(config).read_bytes().startswith((b"\xff\xfe", b"\xfe\xff")):
        return config
    load_config(config)
    copy = Path(".snakemake", "configs", f"{sha256(config)[:16]}.json")
    write_text(copy, json.dumps(settings, default=str))
    return str(copy)


def _with_readable_configs(arguments: list[str]) -> Iterator[str]:
    listing_configs = False
    for argument in arguments:
        if argument.startswith("-"):
            flag, equals, value = argument.partition("=")
            listing_configs = flag in ("--configfile", "--configfiles")
            yield f"{flag}={_for_snakemake(value)}" if listing_configs and equals else argument
            listing_configs &= not equals
        else:
            yield _for_snakemake(argument) if listing_configs else argument


def snakemake_command(arguments: list[str]) -> list[str]:
    """The call of Snakemake that `windfirm run` stands for."""

    def given(*flags: str) -> bool:
        return any(argument.startswith(flags) for argument in arguments)

    root, ours = workflow_root(), []
    if not given("--configfile", "--help", "-h", "--version"):
        if not Path(CONFIG_NAME).is_file():
            raise UserError(
                f"{Path.cwd() / CONFIG_NAME}: does not exist. Write one with `windfirm init`, or "
                "name another with --configfile."
            )
        ours += ["--configfile", CONFIG_NAME]
    if not given("--cores", "-c", "--jobs", "-j", "--profile"):
        ours += ["--cores", "all"]
    if not given("--workflow-profile"):
        ours += ["--workflow-profile", str(root / "workflow/profiles/default")]
    # Last, since it takes one value and so cannot swallow a target that follows.
    ours += ["--snakefile", str(root / "Snakefile")]
    whole = _with_readable_configs([*ours, *map(_shipped, arguments)])
    return [sys.executable, "-m", "snakemake", *whole]


def run_help() -> str:
    """What `windfirm run --help` says after its options."""
    paragraphs = [
        f"Studies: {', '.join(study_names())}. Name one or more to build only those.",
        "Other targets: figures, tables, report, ensemble, or the path of any output.",
        "--configfile FILE: another config, such as the shipped config/public.yaml, "
        "config/today.yaml or config/quick.yaml.",
        "--cores N: by default, all.",
        "--config KEY=VALUE: change a setting for this run.",
        "--dry-run: list the jobs and why each would run.",
        "--forceall: build everything again.",
        "--unlock: lift the lock that a killed build left.",
        "--profile workflow/profiles/slurm: run on a cluster.",
        "-h: all of Snakemake's flags.",
    ]
    return "\n\n".join(paragraphs)


def run(
    context: typer.Context,
    full_log: Annotated[
        bool, typer.Option("--full-log", help="Print all that Snakemake says, as it runs.")
    ] = False,
) -> None:
    """Build the results of config.yaml in this folder. Other arguments go to Snakemake."""
    arguments = snakemake_command(context.args)[3:]
    from windfirm.commands.build import build

    build(arguments, full_log)
