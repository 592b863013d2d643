"""`windfirm compare`: runs side by side, in the terminal and as one page."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from windfirm.commands.terminal import paragraph
from windfirm.errors import UserError
from windfirm.framework.conclusion import tally_sentence

if TYPE_CHECKING:
    from windfirm.reporting.compare import Compared

MAX_RUNS = 8
_MOST_SETTINGS = 8


def _lines(names: Sequence[str], compared: "Compared") -> Iterator[str]:
    def item(label: str, values: Sequence[str]) -> str:
        return paragraph(f"{label}: {' | '.join(values)}", "      ", first="    ")

    yield f"\n{compared.study}"
    for name, side in zip(names, compared.sides, strict=True):
        if side is None:
            yield paragraph(f"{name}: not built.", "  ")
            continue
        said, rows = side.answer, side.conclusions.values()
        basis = "; ".join(filter(None, [said["input_kind"], said["scaled"], said["money"]]))
        verdict = tally_sentence(rows) if rows else ""
        yield paragraph(f"{name} ({basis}): {said['headline']} {verdict}", "    ", first="  ")
    if sum(side is not None for side in compared.sides) < 2:
        return
    order, settings = f"({' | '.join(names)})", compared.settings
    yield paragraph(f"Settings that differ {order}:" if settings else "No setting differs.", "  ")
    yield from (item(key, values) for key, *values in settings[:_MOST_SETTINGS])
    if len(settings) > _MOST_SETTINGS:
        yield f"    and {len(settings) - _MOST_SETTINGS} more, on the page"
    if compared.conclusions:
        changed = compared.changed
        yield paragraph(
            f"Verdicts that differ {order}:" if changed else "No verdict differs.", "  "
        )
        for each in changed:
            statement = next(row["conclusion"] for row in each if row).rstrip(".")
            yield item(statement, [row["verdict"] if row else "–" for row in each])


def compare(
    runs: Annotated[
        list[str], typer.Argument(help="Two or more runs: names in results/, or folders.")
    ],
    out: Annotated[
        Path | None, typer.Option(help="The page. By default compare.html, beside the first run.")
    ] = None,
) -> None:
    """Show what differs between runs: their settings, headlines and verdicts.

    Example: windfirm compare default public
    """
    from windfirm.reporting.compare import compare_runs, find_run
    from windfirm.reporting.page.write import write_comparison

    if not 2 <= len(runs) <= MAX_RUNS:
        raise UserError(f"Name 2 to {MAX_RUNS} runs, as in: windfirm compare default public")
    if out and out.suffix.lower() not in (".html", ".htm"):
        raise UserError(f"--out {out}: must end in .html.")
    folders = [find_run(run) for run in runs]
    names = [folder.resolve().name for folder in folders]
    names = names if len(set(names)) == len(names) else runs
    studies = compare_runs(folders)
    page = out or folders[0].parent / "compare.html"
    write_comparison(names, studies, page)
    lines = [line for each in studies for line in _lines(names, each)]
    print("\n".join(lines).lstrip("\n"), f"Page: {page}", sep="\n\n")
