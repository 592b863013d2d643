"""A rebuild redoes what a change affects, no more, and gives the same numbers."""

import csv
import json
import os
import re
import shutil
import signal
import subprocess
import time
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import pytest
from pydantic import ValidationError

from windfirm.common.sourcecode import closure, module_file
from windfirm.framework.files import workflow_root
from windfirm.framework.outline import outline, study_names
from windfirm.workflow.plan import parts

pytestmark = pytest.mark.slow


@pytest.fixture
def build(quick_build, tmp_path):
    """A copy of the finished run, which a test may change."""
    shutil.copytree(quick_build.folder, tmp_path / "copy")
    return replace(quick_build, folder=tmp_path / "copy")


def summary(build, *arguments):
    lines = build.run("--summary", *arguments).splitlines()
    return list(csv.DictReader((line for line in lines if "\t" in line), delimiter="\t"))


def planned(build, *arguments):
    """The files that the next run would write."""
    rows = summary(build, *arguments)
    return {Path(row["output_file"]) for row in rows if row["plan"] == "update pending"}


def studies_in(files):
    return {part for file in files for part in file.parent.parts} & set(study_names())


def models_in(files):
    return {file for file in files if file.suffix == ".nc" or file.parent.name == "members"}


def inputs_in(files):
    return {file.stem for file in files if file.parts[0] == "resources"}


def assert_reruns_model_and_outputs(files, study):
    folder = Path("results/quick", study)
    assert {file for file in models_in(files) if file.parent == folder}
    assert {folder / "summary.json", folder / "notebook.ipynb"} <= files
    assert folder / "figures" / f"{outline(study).figures[0].name}.png" in files


def state(*folders):
    files = (file for folder in folders for file in folder.rglob("*") if file.is_file())
    return {file: (file.stat().st_mtime_ns, file.read_bytes()) for file in files}


@contextmanager
def edited(build, *modules):
    """Add a line to modules in the copy of the source, and put them back."""
    assert build.source != workflow_root()
    files = [build.source / module_file(module).relative_to(workflow_root()) for module in modules]
    before = {file: (file.read_bytes(), file.stat()) for file in files}
    try:
        for file, (text, _) in before.items():
            file.write_bytes(text + b"\nEDITED = True\n")
        yield
    finally:
        for file, (text, stat) in before.items():
            file.write_bytes(text)
            os.utime(file, ns=(stat.st_atime_ns, stat.st_mtime_ns))


def test_clean_builds_on_one_core_and_on_two_agree(quick_build, new_build, tmp_path):
    single = new_build(tmp_path)
    single.run("tables", "ensemble", "--cores", 1)
    quick_build.assert_same_numbers(single.results)


def test_a_second_run_does_nothing(build):
    before = state(build.folder / "results", build.folder / "resources")
    assert "Nothing to be done" in build.run("--cores", 1)
    assert state(build.folder / "results", build.folder / "resources") == before


def nudges(settings):
    """Each number of a section, a little smaller, as a nested change."""
    for key, value in settings.items():
        if isinstance(value, float) and value:
            yield {key: 0.99 * value}
        elif isinstance(value, dict):
            yield from ({key: change} for change in nudges(value))


@pytest.mark.parametrize("study", study_names())
def test_a_changed_parameter_reruns_its_study_alone(build, study):
    parameters = getattr(build.config, study)
    for change in nudges(parameters.model_dump()):
        with suppress(ValidationError):
            assert parameters.updated(**change) != parameters
            break
    mine = build.folder / "mine.yaml"
    mine.write_text(json.dumps(json.loads(mine.read_text()) | {study: change}))
    files = planned(build)
    assert_reruns_model_and_outputs(files, study)
    assert studies_in(files) == {study}
    assert not inputs_in(files)


@pytest.mark.parametrize("age_s", [0, 10**8], ids=["newer", "older"])
def test_a_changed_raw_file_reruns_the_studies_that_read_it(build, age_s):
    scada = build.folder / "scada.csv"
    scada.write_text("".join(scada.read_text().splitlines(keepends=True)[:-1]))
    os.utime(scada, (time.time() - age_s,) * 2)
    files = planned(build)
    readers = {study for study in study_names() if "fast_wind" in outline(study).inputs}
    for study in readers:
        assert_reruns_model_and_outputs(files, study)
    assert studies_in(files) == readers
    assert inputs_in(files) == {"fast_wind"}


@pytest.mark.parametrize("study", study_names())
def test_an_edited_model_reruns_its_study_alone(build, study):
    package = f"windfirm.studies.{study}"
    shown = closure(*parts(study, "figures", "tables", "caveats", "comparison", "conclusions"))
    # No rule names this module: the analysis only imports it.
    unnamed = set(closure(f"{package}.analysis")) - {*shown, f"{package}.analysis"}
    with edited(build, max(name for name in unnamed if name.startswith(f"{package}."))):
        files = planned(build)
    assert_reruns_model_and_outputs(files, study)
    assert studies_in(files) <= {study} | ({"storage_value"} if study == "hybrid_block" else set())
    assert not inputs_in(files)


def test_an_edited_kernel_reruns_the_ensemble_too(build):
    with edited(build, "windfirm.studies.hybrid_block.model.kernels"):
        files = planned(build)
    assert Path("results/quick/ensemble/hybrid_block/members/own.json") in files


def test_an_edited_plot_reruns_no_model(build):
    plots = [f"windfirm.studies.{study}.exhibits.figures" for study in study_names()]
    with edited(build, *plots, "windfirm.ensemble.figures"):
        files = planned(build)
    redrawn = {file.parent.parent for file in files if file.suffix == ".png"}
    folders = [*study_names(), "ensemble/hybrid_block"]
    assert redrawn == {Path("results/quick", folder) for folder in folders}
    assert not models_in(files)


def test_another_look_and_format_rerun_no_model(build):
    files = planned(build, "--config", "figures={width_in: 3.5, formats: [svg]}")
    drawn = {file.parent.parent.name for file in files if file.suffix == ".svg"}
    assert drawn == set(study_names())
    assert not models_in(files) and not [file for file in files if file.suffix == ".pdf"]


def test_a_deleted_figure_reruns_no_model(build):
    deleted = {next(build.results.glob(f"{study}/figures/*.png")) for study in study_names()}
    for file in deleted:
        file.unlink()
    files = planned(build)
    assert {file.relative_to(build.folder) for file in deleted} <= files
    assert not models_in(files)


def test_a_killed_run_resumes_and_leaves_another_run_untouched(build):
    first_run = [build.results, build.folder / "resources/quick", build.folder / "resources/raw"]
    before = state(*first_run)
    second = ["tables", "--cores", 1, "--config", "run=second", "studies=[hybrid_block]"]
    results = build.folder / "results/second"
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with build.start(*second, start_new_session=True, **quiet) as process:
        # A job's log appears when it starts: wait until one model is done and the next has begun.
        while process.poll() is None and len(list(results.glob("logs/*_block_*.log"))) < 2:
            time.sleep(0.05)
        assert process.poll() is None
        os.killpg(process.pid, signal.SIGKILL)
    finished = min(results.glob("hybrid_block/*.nc"), key=lambda file: file.stat().st_mtime_ns)
    written_ns = finished.stat().st_mtime_ns
    assert not (results / "hybrid_block/summary.json").exists()

    assert "--unlock" in build.run(*second, check=False)
    build.run("--unlock")
    build.run(*second)
    build.assert_same_numbers(results, ["hybrid_block"])
    assert finished.stat().st_mtime_ns == written_ns
    assert state(*first_run) == before
    assert not planned(build)


def test_every_file_of_a_named_run_is_under_its_name(new_build, tmp_path):
    build, named = new_build(tmp_path), ["--config", "run=one"]
    others = re.findall(r"^ +(?:log|benchmark): (.*)$", build.run("--dry-run", *named), re.M)
    written = {*others, *(row["output_file"] for row in summary(build, *named))}
    assert len(written) > 100
    assert not [file for file in written if "one" not in Path(file).parts]
