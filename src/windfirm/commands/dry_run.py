"""What `windfirm run --dry-run` prints: one line for each rule, under the reason that it runs."""

import os
from collections.abc import Iterator, Sequence

from windfirm.commands.progress import Job
from windfirm.commands.terminal import table

_REASONS = {
    "Forced execution": "they are forced",
    "Incomplete output files": "they were interrupted",
    "Missing output files": "their outputs are missing",
    "Params have changed": "their settings, raw files or code have changed",
    "Code has changed": "their settings, raw files or code have changed",
    "Updated input files": "their inputs are newer than their outputs",
    "Input files updated by another job": "they read what another job writes",
    "Set of input files has changed": "they have other inputs than before",
}
"""Snakemake's words, and ours. A job with several reasons is listed under the first."""


def _reason(job: Job) -> str:
    return next((ours for words, ours in _REASONS.items() if words in job.reason), job.reason)


def _made(jobs: Sequence[Job]) -> str:
    """The one file that the jobs of a rule write, or the folder that holds them and a count."""
    files = [file for job in jobs for file in job.outputs]
    if len(files) == 1:
        return files[0]
    return f"{os.path.commonpath(files)}/ ({len(files):,} files)"


def planned(jobs: Sequence[Job]) -> Iterator[str]:
    """The paragraphs on the jobs that would run. Targets, which write nothing, are left out."""
    by_reason: dict[str, dict[str, list[Job]]] = {}
    writing = [job for job in jobs if job.outputs]
    for job in writing:
        by_reason.setdefault(_reason(job), {}).setdefault(job.rule, []).append(job)
    for reason, rules in by_reason.items():
        yield f"These would run because {reason}:"
        rows = [[rule, _made(same)] for rule, same in rules.items()]
        rows.sort(key=lambda row: row[1])
        yield table(rows, left=(0, 1), indent="  ")
    if not writing:
        yield "Nothing to be done: all is up to date."
    else:
        yield f"{len(writing):,} {'job' if len(writing) == 1 else 'jobs'}. Nothing was built."
