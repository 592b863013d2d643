"""Time and peak memory of real builds on the default inputs, on two cores.

Each starts in an empty folder with an empty cache of compiled kernels, as a first build does.

    python benchmarks/builds.py COMMIT [--repeats N]

times the default build of this checkout beside that of a commit, in turns, on the same libraries.
"""

import argparse
import ast
import compileall
import csv
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from windfirm.framework.files import workflow_root
from windfirm.framework.outline import study_names

Rows = list[dict[str, object]]


def _build(name: str, folder: str, *arguments: str, source: Path | None = None) -> Rows:
    root = source or workflow_root()
    command = [sys.executable, "-m", "snakemake", "--snakefile", root / "Snakefile"]
    environment = os.environ | {
        "NUMBA_CACHE_DIR": f"{folder}/kernels",
        "PYTHONPATH": str(root / "src"),
    }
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


def _sources(commit: str, folder: Path) -> dict[str, Path]:
    """Copies of a commit and of this checkout, each with its bytecode, as an installation has."""
    then, now = folder / "then", folder / "now"
    then.mkdir()
    archive = subprocess.check_output(["git", "archive", commit], cwd=workflow_root())
    subprocess.run(["tar", "-x"], input=archive, cwd=then, check=True)
    built = shutil.ignore_patterns(".*", "__pycache__")
    for name in ("config", "envs", "profiles", "scripts", "src", "workflow"):
        shutil.copytree(workflow_root() / name, now / name, ignore=built)
    shutil.copy(workflow_root() / "Snakefile", now)
    for source in (then, now):
        compileall.compile_dir(source / "src", quiet=1)
    return {commit: then, "this checkout": now}


def measure_beside(commit: str, repeats: int = 1) -> Rows:
    """The median of some default builds of a commit and of this checkout, and their ratio."""
    with tempfile.TemporaryDirectory() as scratch:
        sources = _sources(commit, Path(scratch))
        builds: dict[str, list[Rows]] = {name: [] for name in sources}
        for _ in range(repeats):
            for name, source in sources.items():
                with tempfile.TemporaryDirectory() as folder:
                    builds[name].append(_build(name, folder, source=source))
    then, now = (
        [
            same[0] | {"value": statistics.median(row["value"] for row in same)}
            for same in zip(*repeated, strict=True)
        ]
        for repeated in builds.values()
    )
    ratio = now[0]["value"] / then[0]["value"]
    return [
        *then,
        *now,
        {"benchmark": f"elapsed, beside {commit}", "value": ratio, "unit": "times"},
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Time a first build beside a commit's.")
    parser.add_argument("commit")
    parser.add_argument("--repeats", type=int, default=1)
    asked = parser.parse_args()
    for row in measure_beside(asked.commit, asked.repeats):
        print(f"{row['benchmark']}: {row['value']:.4g} {row['unit']}")
