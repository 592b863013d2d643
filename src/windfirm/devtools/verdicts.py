"""The manual's page of verdicts, and the README's counts of them, from the shipped runs.

`make conclusions` builds those runs, and then calls `python -m windfirm.devtools.verdicts`.
"""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from windfirm.framework.conclusion import standing, tally
from windfirm.framework.files import workflow_root, write_text
from windfirm.framework.outline import outline, study_names
from windfirm.reporting.formats import markdown_table, markdown_text
from windfirm.reporting.stored import read_conclusions

RUNS = {
    "default": "Synthetic input",
    "public": "Measured input",
    "public-fleet": "Nine measured farms",
    "today": "Measured, costs of 2025",
}
COUNTS = re.compile(r"(?<=<!-- counts -->\n).*?(?=<!-- /counts -->)", re.DOTALL)
"""The part of the README that is written here."""

Row = Mapping[Any, Any]
Verdicts = dict[str, dict[str, list[dict[Any, Any]]]]
"""The rows of `conclusions.csv`, by study and then by run."""

_BUILT_IN = {"construction": "holds by construction", "calibrated": "holds by calibration"}
_HEADER = """\
# Which of the papers' conclusions hold

<!-- Generated from the shipped runs by `make conclusions`. Do not edit. -->

Each conclusion is a test on a run's stored results, with a threshold taken from the paper's words.
None of the runs has a paper's own private data, so a failure can lie in the input, in windfirm or
in the paper. A cause is given only where an experiment showed it. A conclusion that holds by
construction or by calibration could not have failed, and is left out of the counts, as is one that
the input cannot test. Your own run gets [the same tests](outputs.md#conclusions).

{runs}
{counts}"""


def read_verdicts(results: Path) -> Verdicts:
    """The conclusions of each shipped run under `results`."""
    rows = {run: read_conclusions(results / run) for run in RUNS}
    if absent := [run for run in RUNS if not rows[run]]:
        raise SystemExit(f"{results / absent[0]}: is not built. Run `make conclusions`.")
    return {
        study: {run: own for run in RUNS if (own := [r for r in rows[run] if r["study"] == study])}
        for study in study_names()
        if outline(study).paper
    }


def _count(rows: list[dict[Any, Any]]) -> str:
    count = tally(rows)
    return f"{count['holds']} of {count['holds'] + count['fails']}"


def counts_table(verdicts: Verdicts, pages: str) -> str:
    """How many tested conclusions hold in each run. `pages` is the folder of the studies' pages."""
    rows = [["Study", RUNS["default"], RUNS["public"], RUNS["today"]]]
    for study, runs in verdicts.items():
        fleet = f"; nine farms, {_count(runs['public-fleet'])}" if "public-fleet" in runs else ""
        name = f"[{study}]({pages}/{study}.md): {outline(study).paper}"
        rows.append(
            [name, _count(runs["default"]), _count(runs["public"]) + fleet, _count(runs["today"])]
        )
    return markdown_table(rows)


def _cell(row: Row) -> str:
    verdict = _BUILT_IN[row["basis"]] if standing(row) == "built_in" else row["verdict"]
    verdict = verdict.replace("fails", "**fails**")
    return f"{verdict}: {markdown_text(row['computed'])}" if row["computed"] else verdict


def _notes(number: int, by_run: Mapping[str, Row]) -> Iterator[str]:
    """Why a conclusion fails or cannot be tested, said once for the runs that share a reason."""
    runs_by_note: dict[str, list[str]] = {}
    for run, row in by_run.items():
        if row["verdict"] != "holds":
            runs_by_note.setdefault(row["note"], []).append(f"`{run}`")
    for note, runs in runs_by_note.items():
        yield f"- **{number}** ({', '.join(runs)}): {markdown_text(note)}\n"


def _section(study: str, runs: Mapping[str, list[dict[Any, Any]]]) -> str:
    rows = [["", "Conclusion", "Paper, and test", *(RUNS[run] for run in runs)]]
    notes: list[str] = []
    for number, in_each_run in enumerate(zip(*runs.values(), strict=True), 1):
        first = in_each_run[0]
        words = (
            "{conclusion} ({where})".format_map(first),
            "{paper}. Test: {test}".format_map(first),
        )
        rows.append([str(number), *map(markdown_text, words), *map(_cell, in_each_run)])
        notes += _notes(number, dict(zip(runs, in_each_run, strict=True)))
    return f"## {study}\n\n{outline(study).paper}.\n\n{markdown_table(rows)}\n{''.join(notes)}"


def verdicts_page(verdicts: Verdicts) -> str:
    """The text of docs/conclusions.md."""
    runs = [["Column", "Config"], *([RUNS[run], f"`config/{run}.yaml`"] for run in RUNS)]
    header = _HEADER.format(runs=markdown_table(runs), counts=counts_table(verdicts, "studies"))
    return "\n".join([header, *(_section(study, runs) for study, runs in verdicts.items())])


def main() -> None:
    """Write both from `results/` under the working directory."""
    verdicts, readme = read_verdicts(Path("results")), workflow_root() / "README.md"
    write_text(workflow_root() / "docs/conclusions.md", verdicts_page(verdicts))
    counts = counts_table(verdicts, "docs/studies")
    write_text(readme, COUNTS.sub(lambda _: f"\n{counts}\n", readme.read_text(encoding="utf-8")))


if __name__ == "__main__":
    main()
