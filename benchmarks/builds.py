"""Time and peak memory of real builds on the default inputs, on two cores.

Each starts in an empty folder with an empty cache of compiled kernels, as a first build does.
"""

import ast
import csv
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from windfirm.framework.files import workflow_root
from windfirm.framework.outline import study_names

Rows = list[dict[str, object]]


def _build(name: str, folder: str, *arguments: str) -> Rows:
    command = [sys.executable, "-m", "snakemake", "--snakefile", workflow_root() / "Snakefile"]
    environment = os.environ | {"NUMBA_CACHE_DIR": f"{folder}/kernels"}
    with tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        process = subprocess.Popen(
            [*command, "--cores", "2", *arguments],
            cwd=folder,
            env=environment,
            stdout=log,
            stderr=log,
        )
        # The kernel's own count, which takes in every job. Snakemake's files only hold samples.
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            raise RuntimeError(f"{name} failed:\n{log.read()[-4000:]}")
    peak_mb = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return [
        {"benchmark": f"{name}, elapsed", "value": seconds, "unit": "s"},
        {"benchmark": f"{name}, CPU", "value": usage.ru_utime + usage.ru_stime, "unit": "s"},
        {"benchmark": f"{name}, peak memory of a process", "value": peak_mb, "unit": "MB"},
    ]


def _tightest_requests(folder: str) -> Rows:
    """The rules that come nearest to the memory and the time that they ask a cluster for."""
    memory, runtime = [], []
    for file in Path(folder, "results/default/benchmarks").glob("*.tsv"):
        job = next(csv.DictReader(file.read_text().splitlines(), delimiter="\t"))
        asked = ast.literal_eval(job["resources"])
        runtime.append((float(job["s"]) / 60 / asked["runtime"], job["rule_name"]))
        if job["max_rss"] not in ("NA", "-"):
            memory.append((float(job["max_rss"]) / asked["mem_mib"], job["rule_name"]))
    return [
        {"benchmark": f"most of a rule's {what} used ({rule})", "value": 100 * share, "unit": "%"}
        for what, (share, rule) in (("mem_mb", max(memory)), ("runtime", max(runtime)))
    ]


def measure() -> Rows:
    """The whole default build, and a second run that has nothing to do."""
    with tempfile.TemporaryDirectory() as folder:
        return [
            *_build("default build", folder, "--benchmark-extended"),
            *_tightest_requests(folder),
            *_build("run with nothing to do", folder),
        ]


def measure_studies() -> Rows:
    """Each study by itself, from generating its inputs to its notebook."""
    rows = []
    for study in study_names():
        with tempfile.TemporaryDirectory() as folder:
            rows += _build(f"{study} alone", folder, study)
    return rows


def measure_planning() -> Rows:
    """A dry run of an ensemble of 1,000 members."""
    example = workflow_root() / "config/examples/ensemble.yaml"
    arguments = ["--dry-run", "--configfile", str(example), "--config", "ensemble={seeds: 1000}"]
    with tempfile.TemporaryDirectory() as folder:
        return _build("planning 1,000 members", folder, *arguments)
