"""The command's steps, in order: check the outputs, read, search, write, print."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import xarray as xr

from windfirm.commands.firm import example, memo
from windfirm.commands.firm.series import Flags, read_inputs
from windfirm.commands.firm.settings import flag_of, request_of
from windfirm.commands.firm.trace import write_trace
from windfirm.errors import UserError
from windfirm.framework.provenance import stamp
from windfirm.studies.firm_farm import analysis
from windfirm.studies.firm_farm.exhibits.memo.facts import as_json, facts_of
from windfirm.studies.firm_farm.parameters.shorthand import money_of_series

_ENDINGS = {
    "report": (".html", ".htm"),
    "xlsx": (".xlsx",),
    "write_example": (".csv",),
    "trace": (),
}
"""The flags that name an output, and the endings that it may have. A trace may have any."""


def _check_outputs(flags: Flags) -> None:
    """Refuse before the search what could not be written after it."""
    named = [flags.get(name) for name in ("file", "design", "forecast_file", "configfile")]
    read = [Path(each) for each in (*named, *flags.get("market", [])) if each]
    outputs = {name: Path(flags[name]) for name in _ENDINGS if name in flags}
    for name, path in outputs.items():
        shown, endings = f"{flag_of(name)} {path}", _ENDINGS[name]
        if path.exists() and any(each.exists() and path.samefile(each) for each in read):
            raise UserError(f"{shown} would overwrite an input. Choose another name.")
        if path.is_dir():
            raise UserError(f"{shown}: is a folder. Name a file.")
        if not path.resolve().parent.is_dir():
            raise UserError(f"{shown}: there is no folder {path.parent}.")
        if endings and path.suffix.lower() not in endings:
            raise UserError(f"{shown}: give a name that ends in {endings[0]}.")
    if len({path.resolve() for path in outputs.values()}) < len(outputs):
        raise UserError("Two outputs have the same name. Give each its own.")


@contextmanager
def _progress_bar() -> Iterator[Callable[[float], None]]:
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not sys.stderr.isatty()) as bar:
        task = bar.add_task("Searching", total=1)
        yield lambda done: bar.update(task, completed=done)


def _write_example(flags: Flags) -> None:
    if others := flags.keys() - {"write_example", "example"}:
        shown = "FILE" if "file" in others else "the other flags"
        raise UserError(f"--write-example only saves the example. Leave out {shown}.")
    path = Path(flags["write_example"])
    if path.exists() and not example.is_example(path):
        raise UserError(f"--write-example {path}: that file exists. Choose another name.")
    example.write_example(path)
    print(f"Wrote {path}: a synthetic farm of {example.NAMEPLATE_MW:g} MW, and its market.")


def run(flags: Flags) -> None:
    """Answer the command. `flags` are the arguments that were given, by name."""
    _check_outputs(flags)
    if "write_example" in flags:
        _write_example(flags)
        return
    request = request_of(flags)
    inputs = read_inputs(flags, request)
    money = {key: x for key, x in money_of_series(inputs).items() if key in request.open_keys}
    parameters, series = request.parameters.updated(**money), list(inputs.values())

    def stamped(result: xr.Dataset) -> xr.Dataset:
        return stamp(result, "firm_farm", parameters, series, request.typed)

    with _progress_bar() as show:
        answer = analysis.solve(inputs, parameters, request.design, show)
        unstamped = analysis.results_of(answer, grid="report" in flags)
    results = {stem: stamped(result) for stem, result in unstamped.items()}
    facts = facts_of(results, series, request.saved)
    if "trace" in flags:
        write_trace(stamped(answer.plant.trace()), flags["trace"])
    if "xlsx" in flags:
        from windfirm.studies.firm_farm.exhibits.memo.workbook import write_workbook

        write_workbook(facts, parameters, flags["xlsx"])
    if "report" in flags:
        from windfirm.studies.firm_farm.exhibits.memo.page import write_page

        write_page(facts, results, flags["report"])
    if "as_json" in flags:
        print(as_json(facts))
        return
    memo.print_memo(facts, parameters)
    if written := [str(flags[name]) for name in ("report", "xlsx", "trace") if name in flags]:
        print(f"\nWrote {', '.join(written)}.")
