"""What a build ends on: each study's answer with its caveats, or the message of a failure."""

import csv
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations_with_replacement
from pathlib import Path
from typing import Any, NamedTuple

from windfirm.commands.terminal import paragraph
from windfirm.framework.conclusion import tally
from windfirm.framework.outline import outline
from windfirm.reporting.plan import is_on_own_input, place_of

_ENTRY = r"^\d{4}-\d\d-\d\d \S+ "
_ALL = 99


class Detail(NamedTuple):
    """How much is said of each study. What is left out is counted, and is in the report."""

    warnings: int
    assumptions: int
    """The most that are named, of the main ones."""
    listed: bool = True
    """Whether each assumption has a line with its key, and each input is named with its kind."""
    roomy: bool = False
    """Whether the question is asked, and a blank line follows."""
    titled: bool = True
    """Whether the study's title has a line. If not, its answer follows its name."""


_DETAILS = (
    Detail(_ALL, 5, roomy=True),
    Detail(_ALL, 3, roomy=True),
    Detail(_ALL, 3),
    Detail(_ALL, 2, listed=False),
    Detail(3, 2, listed=False),
    Detail(1, 2, listed=False),
    Detail(1, 1, listed=False),
    Detail(0, 2, listed=False),
    Detail(0, 1, listed=False),
    Detail(0, 1, listed=False, titled=False),
    Detail(0, 0, listed=False, titled=False),
)
"""From the most to the least."""


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def _basis(said: Mapping[str, Any], in_full: bool) -> list[str]:
    """The kind of input, any scaling, and the money."""
    kind, money = said["input_kind"], said["money"]
    if not in_full:
        if kinds := re.findall(r"(\S+) input \(", kind):
            kind = f"{' and '.join(kinds)} input"
        money = re.sub(", with some prices in .*", " and other money", money)
    return [each for each in (kind, said["scaled"], money) if each]


def _verdicts(folder: Path) -> list[str]:
    with (folder / "conclusions.csv").open(encoding="utf-8", newline="") as file:
        count = tally(csv.DictReader(file))
    tested = count["holds"] + count["fails"]
    return [f"{count['holds']} of {tested} tested claims hold"] if tested else []


def _read(folder: Path) -> dict[str, Any]:
    return json.loads((folder / "headline.json").read_bytes())


def answer(study: str, folder: Path, detail: Detail = _DETAILS[0]) -> Iterator[str]:
    """The paragraphs on one study, from its `folder` of results."""
    said, shape = _read(folder), outline(study)
    warnings, assumed = said["warnings"], said["inherited"]
    main = [each for each in assumed if each.get("main")] or assumed
    named = main[: detail.assumptions]

    if detail.titled:
        yield paragraph(f"{study}: {shape.title}", "  ", first="")
    if detail.roomy:
        yield paragraph(shape.question + (f" After {shape.paper}." if shape.paper else ""), "  ")
    notes = [*_basis(said, detail.listed), *_verdicts(folder)]
    if named and not detail.listed:
        notes.append(f"assumes {', '.join(each['what'] for each in named)}")
    if (unsaid := len(warnings) - detail.warnings) > 0:
        notes.append(_counted(unsaid, "more warning" if detail.warnings else "warning"))
    if detail.roomy:
        yield paragraph(said["headline"], "  ")
        yield paragraph(f"({'; '.join(notes)})", "  ")
    else:
        lead = "  " if detail.titled else f"{study}: "
        yield paragraph(f"{said['headline']} ({'; '.join(notes)})", "  ", first=lead)
    for warning in warnings[: detail.warnings]:
        yield paragraph(warning, "    ", first="  ! ")
    if named and detail.listed:
        share = f" ({len(named)} of {len(assumed)})" if len(named) < len(assumed) else ""
        yield f"  Main assumptions{share}, and the key that changes each:"
        for each in named:
            yield paragraph(f"{each['what']}: {each['key']}", "    ", first="  - ")
    if detail.roomy:
        yield ""


def answers(studies: Iterable[str], results: Path, most_lines: int) -> list[str]:
    """The lines on some studies of a run, in as much detail as fits in `most_lines`."""
    said = {study: _read(results / study) for study in studies}
    ordered = sorted(said, key=lambda study: place_of(study, said[study]))
    own = {study for study in said if is_on_own_input(said[study])}
    # The studies on the user's own files keep their detail longest.
    for of_own, of_others in combinations_with_replacement(_DETAILS, 2):
        details = {study: of_own if study in own else of_others for study in ordered}
        blocks = (answer(study, results / study, detail) for study, detail in details.items())
        lines = [line for block in blocks for each in block for line in each.split("\n")]
        if len(lines) <= most_lines:
            break
    return lines


def _text_of(log: str) -> str:
    return Path(log).read_text("utf-8", "replace") if Path(log).is_file() else ""


def _entries(logs: Iterable[str], level: str) -> list[str]:
    """What windfirm logged at `level` in some jobs' logs, without repeats."""
    pattern = rf"{_ENTRY}{level} windfirm\S* (.*?)(?={_ENTRY}|\Z)"
    found = (each for log in logs for each in re.findall(pattern, _text_of(log), re.M | re.S))
    return list(dict.fromkeys(each.strip().removeprefix("windfirm: ") for each in found))


def warnings_in(logs: Iterable[str]) -> list[str]:
    """The warnings of the jobs that ran."""
    return [paragraph(each, "  ", first="! ") for each in _entries(logs, "WARNING")]


def _crash(rule: str, logs: Sequence[str]) -> str:
    """How a job ended that gave no message. Nothing, if it finished or never began."""
    log = next((each for each in logs if Path(each).is_file()), None)
    if log is None or any(each.startswith("Wrote ") for each in _entries([log], "INFO")[-1:]):
        return ""
    text = _text_of(log).strip()
    if "Traceback" not in text:
        return f"{rule} was stopped, perhaps for want of memory or time. Its log is {log}."
    return f"{rule} failed with {text.splitlines()[-1][:300]}\nIts traceback is in {log}."


def failure(failed: Sequence[tuple[str, Sequence[str]]], errors: Sequence[str]) -> str:
    """Why a build failed: its jobs' own messages if any job did, and else Snakemake's.

    When one job of a group fails on a cluster, Snakemake reports them all. Their logs tell which
    of them finished, and which never began.
    """
    told = [each for _, logs in failed for each in _entries(logs, "ERROR")]
    crashes = [_crash(rule, logs) for rule, logs in failed if not _entries(logs, "ERROR")]
    messages = [*told, *filter(None, crashes)]
    unstarted = [rule for rule, logs in failed if not any(Path(log).is_file() for log in logs)]
    if not messages and unstarted:
        messages = [f"{unstarted[0]} failed before it began."]
    if not messages:
        messages = [each.strip()[:1500] for each in errors[:1]]
    return "\n".join(dict.fromkeys(messages))
