"""`windfirm run` and `windfirm defaults`: the workflow in a folder of the user's own."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from windfirm.errors import UserError
from windfirm.framework.files import sha256, workflow_root, write_text
from windfirm.framework.outline import study_names

CONFIG_NAME = "config.yaml"
_CONFIG_FILE_FLAGS = ("--configfile", "--configfiles")


def defaults() -> None:
    """Print every setting with its default and its meaning.

    Example: windfirm defaults > all-settings.yaml
    """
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
            listing_configs = flag in _CONFIG_FILE_FLAGS
            yield f"{flag}={_for_snakemake(value)}" if listing_configs and equals else argument
            listing_configs &= not equals
        else:
            yield _for_snakemake(argument) if listing_configs else argument


def _targets_first(arguments: list[str]) -> list[str]:
    """Move a target to the front from behind --configfile or --config, which would swallow it."""
    targets: list[str] = []
    rest: list[str] = []
    flag, values = "", 0
    for argument in arguments:
        if argument.startswith("-"):
            flag, values = argument, 0
            rest.append(argument)
            continue
        if flag in _CONFIG_FILE_FLAGS:
            is_config = argument.lower().endswith((".yaml", ".yml")) or (
                Path(argument).is_file() and not argument.startswith(("results/", "resources/"))
            )
            swallowed = not is_config
        else:
            swallowed = flag in ("--config", "-C") and "=" not in argument
        (targets if swallowed and values else rest).append(argument)
        values += 1
    return targets + rest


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
    whole = _with_readable_configs([*ours, *_targets_first([*map(_shipped, arguments)])])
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
        "--dry-run: list what would run, and why.",
        "--forceall: build everything again.",
        "--unlock: lift the lock that a killed build left.",
        "--profile workflow/profiles/slurm: run on a cluster.",
    ]
    return "\n\n".join(paragraphs)


def run(
    context: typer.Context,
    full_log: Annotated[
        bool, typer.Option("--full-log", help="Print all that Snakemake says, as it runs.")
    ] = False,
    snakemake_help: Annotated[
        bool, typer.Option("--snakemake-help", help="List all of Snakemake's flags.")
    ] = False,
) -> None:
    """Build the results of config.yaml in this folder. Other arguments go to Snakemake.

    Example: windfirm run hybrid_block --configfile config/today.yaml --cores 2
    """
    arguments = snakemake_command(["--help"] if snakemake_help else context.args)[3:]
    from windfirm.commands.build import build

    build(arguments, full_log)
