"""What a build ends on: each study's answer with its caveats, or the message of a failure."""

import csv
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from windfirm.commands.terminal import paragraph
from windfirm.framework.conclusion import tally_sentence

_ENTRY = r"^\d{4}-\d\d-\d\d \S+ "


def answer(study: str, folder: Path) -> Iterator[str]:
    """The lines on one study, from its `folder` of results."""
    said = json.loads((folder / "headline.json").read_bytes())
    with (folder / "conclusions.csv").open(encoding="utf-8", newline="") as file:
        conclusions = list(csv.DictReader(file))
    basis = "; ".join(filter(None, [said["input_kind"], said["scaled"], said["money"]]))
    verdict = f" {tally_sentence(conclusions)}" if conclusions else ""
    yield paragraph(f"{study} ({basis}): {said['headline']}{verdict}", "  ", first="")
    for warning in said["warnings"]:
        yield paragraph(warning, "    ", first="  ! ")
    if said["inherited"]:
        yield "  Assumed for you, and the key that changes each:"
        for each in said["inherited"]:
            yield paragraph(f"{each['what']}: {each['key']}", "    ", first="  - ")


def _entries(logs: Iterable[str], level: str) -> list[str]:
    """What windfirm logged at `level` in some jobs' logs, without repeats."""
    pattern = rf"{_ENTRY}{level} windfirm\S* (.*?)(?={_ENTRY}|\Z)"
    texts = (Path(log).read_text("utf-8", "replace") for log in logs if Path(log).is_file())
    found = (each for text in texts for each in re.findall(pattern, text, re.M | re.S))
    return list(dict.fromkeys(each.strip().removeprefix("windfirm: ") for each in found))


def warnings_in(logs: Iterable[str]) -> list[str]:
    """The warnings of the jobs that ran."""
    return [paragraph(each, "  ", first="! ") for each in _entries(logs, "WARNING")]


def _crash(rule: str, logs: Sequence[str]) -> str:
    log = next((Path(each) for each in logs if Path(each).is_file()), None)
    if log is None:
        return f"{rule} failed before it began."
    text = log.read_text("utf-8", "replace").strip()
    if "Traceback" not in text:
        return f"{rule} was stopped, perhaps for want of memory. Its log is {log}."
    return f"{rule} failed with {text.splitlines()[-1][:300]}\nIts traceback is in {log}."


def failure(failed: Sequence[tuple[str, Sequence[str]]], errors: Sequence[str]) -> str:
    """Why a build failed: its jobs' own messages if any job did, and else Snakemake's."""
    messages = [
        message
        for rule, logs in failed
        for message in _entries(logs, "ERROR") or [_crash(rule, logs)]
    ]
    if not messages:
        messages = [each.strip()[:1500] for each in errors[:1]]
    return "\n".join(dict.fromkeys(messages))
