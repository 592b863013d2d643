"""The `windfirm` program."""

import sys
from typing import Annotated

import typer

from windfirm import __version__
from windfirm.commands.compare import compare
from windfirm.commands.figure import figure
from windfirm.commands.firm.command import firm
from windfirm.commands.inspect import inspect
from windfirm.commands.project import defaults, init, run, run_help
from windfirm.commands.size import size
from windfirm.errors import UserError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.command()(firm)
app.command()(init)
app.command(
    context_settings={"allow_extra_args": True, "ignore_unknown_options": True},
    options_metavar="[STUDY | TARGET]... [OPTIONS]",
    epilog=run_help(),
)(run)
app.command()(figure)
app.command()(compare)
app.command()(inspect)
app.command()(size)
app.command()(defaults)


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
    """What it costs to make wind power firm."""


def main() -> None:
    """Run the program. A user's mistake ends it with a message and status 1."""
    try:
        app()
    except UserError as error:
        sys.exit(f"windfirm: {error}")
