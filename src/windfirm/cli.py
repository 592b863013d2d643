"""The `windfirm` program."""

import sys
from functools import partial
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from windfirm import __version__
from windfirm.commands.compare import compare
from windfirm.commands.figure import figure
from windfirm.commands.firm.command import firm
from windfirm.commands.init import init
from windfirm.commands.inspect import inspect
from windfirm.commands.project import defaults, run, run_help
from windfirm.commands.size import size
from windfirm.common.process import whole_process
from windfirm.errors import UserError


def _without_types_on_switches(parameters: list[Any]) -> list[Any]:
    """Typer would list a switch as taking a `<bool>`."""
    for each in parameters:
        if getattr(each, "is_flag", False):
            each.metavar = ""
    return parameters


class _Command(TyperCommand):
    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types_on_switches(super().get_params(ctx))


class _Program(TyperGroup):
    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types_on_switches(super().get_params(ctx))


app = typer.Typer(
    cls=_Program,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
_command = partial(app.command, cls=_Command)
_command()(firm)
_command()(init)
_command(
    context_settings={"allow_extra_args": True, "ignore_unknown_options": True},
    options_metavar="[STUDY | TARGET]... [OPTIONS]",
    epilog=run_help(),
)(run)
_command()(figure)
_command()(compare)
_command()(inspect)
_command()(size)
_command()(defaults)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"windfirm {__version__}")
        raise typer.Exit


@app.callback()
def _program(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version)
    ] = False,
) -> None:
    """What it costs to make wind power firm.

    Example: windfirm firm --example
    """


def main() -> None:
    """Run the program. A user's mistake ends it with a message and status 1."""
    try:
        with whole_process():
            app()
    except UserError as error:
        sys.exit(f"windfirm: {error}")
