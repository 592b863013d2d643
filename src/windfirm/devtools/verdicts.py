"""The manual's page of verdicts, and the README's counts of them, from the shipped runs.

`make conclusions` builds those runs, and then calls `python -m windfirm.devtools.verdicts`.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from windfirm.devtools.replication import (
    AT_THE_PAPERS_PRICES,
    RUNS,
    Outcome,
    Row,
    Verdicts,
    by_conclusion,
    outcome,
    read_verdicts,
)
from windfirm.framework import contract
from windfirm.framework.conclusion import SEEDS, standing, tally
from windfirm.framework.files import workflow_root, write_text
from windfirm.framework.outline import outline
from windfirm.reporting.formats import markdown_table, markdown_text

COUNTS = re.compile(r"(?<=<!-- counts -->\n).*?(?=<!-- /counts -->)", re.DOTALL)
"""The part of the README that is written here."""

_BUILT_IN = {"construction": "by construction", "calibrated": "by calibration"}
_WHOSE = {
    "input": "The input",
    "interpretation": "Our interpretation",
    "paper": "The paper",
    "unknown": "Not known",
}
_OUTCOMES: dict[Outcome, tuple[str, str]] = {
    "replicates": ("Main claims that replicate", "They hold wherever they could be tested."),
    "input": (
        "Main claims that depend on the input",
        "They hold on some wind, load or prices, and fail on others.",
    ),
    "interpretation": (
        "Main claims that depend on our interpretation",
        "The paper leaves a choice of method open, and under ours they fail on some input.",
    ),
    "unexplained": ("Main claims that do not replicate", "They fail, and no cause was found."),
    "paper": (
        "Where a paper contradicts itself",
        "These conclusions, main or not, are at odds with the paper's own tables or stated inputs.",
    ),
    "not_tested": (
        "Main claims with no independent test",
        "They follow from the model or from a calibration, or no input lies within their scope.",
    ),
}
_HEADER = """\
# Which of the papers' conclusions replicate

<!-- Generated from the shipped runs by `make conclusions`. Do not edit. -->

A main claim is one that a paper's abstract or summary makes. Each was tested at the paper's prices,
on five seeds of synthetic input and on measured data from other places and years. No run has a
paper's own private data, so these are tests of robustness, and not exact reproductions.
"""
_METHOD = """\
## Method

- **Test.** Each conclusion is a test on a run's stored results, with a threshold taken from the
  paper's words. Your own run gets [the same tests](outputs.md#conclusions).
- **Scope.** A paper makes a claim for some wind, prices, technologies or plant. Outside that scope
  the verdict is "untestable", and our number is still shown.
- **Counts.** A conclusion that follows from the model or from a calibration is left out of the
  counts, whether it holds or fails. So is one that is untestable.
- **Causes.** A failure is put down to the input only if the conclusion holds once that property of
  the input is changed, in an experiment, another run or another seed. This page is not written
  unless it does. Causes are given for the first seed.

`make conclusions` repeats everything here. It needs the network, or `WINDFIRM_MIRROR`. After it,
`python -m windfirm.devtools.experiments STUDY NAME` repeats one experiment.
"""


def _held(rows: Iterable[Row]) -> tuple[int, int]:
    """How many of the `rows` hold, and how many were tested."""
    count = tally(rows)
    return count["holds"], count["holds"] + count["fails"]


def _count(rows: Iterable[Row]) -> str:
    held, tested = _held(rows)
    return f"{held} of {tested}" if tested else "none in scope"


def _span(numbers: Sequence[int]) -> str:
    low, high = min(numbers), max(numbers)
    return str(low) if low == high else f"{low} to {high}"


def _count_over_seeds(rows: list[dict[Any, Any]]) -> str:
    held, tested = zip(*map(_held, zip(*(row["seeds"] for row in rows), strict=True)), strict=True)
    return f"{_span(held)} of {_span(tested)}"


def counts_table(verdicts: Verdicts, pages: str) -> str:
    """How many tested conclusions hold in each run. `pages` is the folder of the studies' pages."""
    rows = [["Study", f"{RUNS['default']}, five seeds", RUNS["public"], RUNS["today"]]]
    for study, runs in verdicts.items():
        measured = _count(runs["public"])
        if "public-fleet" in runs:
            measured += f"; nine farms, {_count(runs['public-fleet'])}"
        name = f"[{study}]({pages}/{study}.md)"
        rows.append([name, _count_over_seeds(runs["default"]), measured, _count(runs["today"])])
    return markdown_table(rows)


def _verdict(row: Row) -> str:
    """Such as "holds", or "holds on 4 of 5" for a row that has seeds."""
    seeds = [each["verdict"] for each in row.get("seeds", []) if each["verdict"] != "untestable"]
    words = f"holds on {seeds.count('holds')} of {len(seeds)}" if seeds else row["verdict"]
    return f"{words}, {_BUILT_IN[row['basis']]}" if standing(row) == "built_in" else words


def _cell(row: Row) -> str:
    return (
        f"{_verdict(row)}: {markdown_text(row['computed'])}" if row["computed"] else _verdict(row)
    )


def _claim(study: str, number: int, by_run: Mapping[str, Row], kind: Outcome) -> list[str]:
    """A conclusion's row in the opening lists."""
    first = by_run["default"]
    name = f"[{study} {number}](#{study})"
    if kind == "paper":
        row = next(each for each in by_run.values() if each["cause"] == "paper")
        return [name, markdown_text(first["conclusion"]), markdown_text(row["note"])]
    measured = _verdict(by_run["public"])
    if "public-fleet" in by_run:
        measured += f"; nine farms, {_verdict(by_run['public-fleet'])}"
    return [name, markdown_text(first["conclusion"]), _verdict(first), measured]


def _opening(verdicts: Verdicts) -> Iterator[str]:
    """The main claims by how they fare, and every contradiction within a paper."""
    claims: dict[Outcome, list[list[str]]] = {kind: [] for kind in _OUTCOMES}
    for study, runs in verdicts.items():
        for number, by_run in enumerate(by_conclusion(runs), 1):
            kind = outcome(by_run)
            if by_run["default"]["claim"] == "main" or kind == "paper":
                claims[kind].append(_claim(study, number, by_run, kind))
    for kind, (title, meaning) in _OUTCOMES.items():
        columns = ["Why"] if kind == "paper" else [RUNS["default"], RUNS["public"]]
        if claims[kind]:
            table = markdown_table([["Study", "Claim", *columns], *claims[kind]])
            yield f"## {title}\n\n{meaning}\n\n{table}"


def _causes_table(verdicts: Verdicts) -> str:
    rows = [["Failures, by cause", *(RUNS[run] for run in AT_THE_PAPERS_PRICES)]]
    counts = [
        Counter(r["cause"] for runs in verdicts.values() for r in runs.get(run, []))
        for run in AT_THE_PAPERS_PRICES
    ]
    rows += [[words, *(str(each[whose]) for each in counts)] for whose, words in _WHOSE.items()]
    return markdown_table(rows)


def _reason(row: Row) -> str:
    """Why a conclusion fails or cannot be tested, with what showed it."""
    note = markdown_text(row["note"])
    if row["verdict"] == "untestable":
        return f"Untestable. {note}"
    if row["cause"] == "unknown":
        return note
    if "shown" in row:
        place = "another seed" if row["shown_by"] == SEEDS else f"`{row['shown_by']}`"
        note += f" It holds in {place}: {markdown_text(row['shown']['computed'])}."
    return f"*{_WHOSE[row['cause']]}.* {note}"


def _notes(number: int, by_run: Mapping[str, Row]) -> Iterator[str]:
    """Each reason, said once for the runs that share it."""
    runs_by_reason: dict[str, list[str]] = {}
    for run, row in by_run.items():
        if row["verdict"] != "holds":
            runs_by_reason.setdefault(_reason(row), []).append(f"`{run}`")
    for reason, runs in runs_by_reason.items():
        yield f"- **{number}** ({', '.join(runs)}): {reason}\n"


def _experiments_table(study: str) -> str:
    rows = [
        [f"`{name}`", f"`{each.run}`", markdown_text(each.change)]
        for name, each in contract.experiments(study).EXPERIMENTS.items()
    ]
    return "\n" + markdown_table([["Experiment", "Starts from", "Change"], *rows]) if rows else ""


def _section(study: str, runs: Mapping[str, list[dict[Any, Any]]]) -> str:
    rows = [["", "Conclusion", "Paper, and test", *(RUNS[run] for run in runs)]]
    notes: list[str] = []
    for number, by_run in enumerate(by_conclusion(runs), 1):
        words = (
            "{conclusion} ({where})".format_map(by_run["default"]),
            "{paper}. Test: {test}".format_map(by_run["default"]),
        )
        rows.append([str(number), *map(markdown_text, words), *map(_cell, by_run.values())])
        notes += _notes(number, by_run)
    return (
        f"## {study}\n\n{outline(study).paper}. The numbers on synthetic input are of the first "
        f"seed.\n\n{markdown_table(rows)}\n{''.join(notes)}{_experiments_table(study)}"
    )


def verdicts_page(verdicts: Verdicts) -> str:
    """The text of docs/conclusions.md."""
    configs = [["Column", "Config"], *([RUNS[run], f"`config/{run}.yaml`"] for run in RUNS)]
    parts = [
        _HEADER,
        *_opening(verdicts),
        "## All conclusions\n\nHow many hold, of those that were tested:\n",
        counts_table(verdicts, "studies"),
        _causes_table(verdicts),
        _METHOD,
        markdown_table(configs),
        *(_section(study, runs) for study, runs in verdicts.items()),
    ]
    return "\n".join(parts)


def main() -> None:
    """Write both from `results/` under the working directory."""
    verdicts, readme = read_verdicts(Path("results")), workflow_root() / "README.md"
    write_text(workflow_root() / "docs/conclusions.md", verdicts_page(verdicts))
    counts = counts_table(verdicts, "docs/studies")
    write_text(readme, COUNTS.sub(lambda _: f"\n{counts}\n", readme.read_text(encoding="utf-8")))


if __name__ == "__main__":
    main()
