"""Ensembles through the workflow."""

import json
import re
import shutil
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from windfirm.config.run import load_config
from windfirm.ensemble.exhibits import write_exhibits
from windfirm.ensemble.gather import gather
from windfirm.ensemble.plan import Plan
from windfirm.ensemble.run import run_member
from windfirm.framework.files import read_dataset, workflow_root
from windfirm.framework.outline import study_names

pytestmark = pytest.mark.slow


def summary_of(build, study):
    summary = json.loads((build.results / study / "summary.json").read_text())
    del summary["input_kind"]
    return {key: np.nan if value is None else value for key, value in summary.items()}


def test_a_thousand_members_are_planned_as_a_thousand_jobs(snakemake, tmp_path):
    example = workflow_root() / "config/examples/ensemble.yaml"
    arguments = ["--dry-run", "--configfile", example, "--config", "ensemble={seeds: 1000}"]
    # The limit only stops a runaway. benchmarks/run.py measures the time.
    plan = snakemake(tmp_path, *arguments, timeout=600).stdout
    assert re.search(r"^run_hybrid_block_member +1000$", plan, re.MULTILINE)


def test_the_gathered_ensemble_starts_from_the_headline_of_the_run(quick_build):
    folder = quick_build.results / "ensemble/hybrid_block"
    ensemble, summary = (
        read_dataset(folder / "ensemble.nc"),
        summary_of(quick_build, "hybrid_block"),
    )
    assert list(ensemble["member"].data) == ["own", "resample-0001", "resample-0002"]
    assert {key: float(ensemble[key][0]) for key in summary} == pytest.approx(summary)
    assert len(set(ensemble["wind_capacity_factor"].data)) == 3
    provided = ensemble["store_provided"].sel(member="own", limit="Energy rating")
    assert provided == pytest.approx(summary["storage_energy_mwh_at_40pct_wind_capacity"])
    table = pd.read_csv(folder / "tables/extra_percentiles.csv", index_col="Quantity")
    median = float(ensemble["wind_capacity_factor"][1:].mean())
    assert table.loc["wind_capacity_factor", "P50"] == pytest.approx(median)


def test_a_larger_ensemble_runs_only_its_new_members(quick_build, tmp_path):
    shutil.copytree(quick_build.folder, tmp_path / "copy")
    build = replace(quick_build, folder=tmp_path / "copy")
    plan = build.run("--dry-run", "--config", "ensemble={resamples: 3}")
    assert re.findall(r"output: .*/members/(.*)\.json", plan) == ["resample-0003"]


def test_a_members_verdicts_are_those_of_the_whole_run(quick_build, tmp_path):
    study, quick = "regulation_sizing", workflow_root() / "config/quick.yaml"
    config = load_config(quick, {"ensemble": {"seeds": 2, "studies": [study], "conclusions": True}})
    plan = Plan(config, str(quick_build.folder / "resources/quick"), str(tmp_path))
    own = run_member(json.loads(plan.task(study, "own")))
    tables = [file for file in plan.exhibit_files(study) if file.endswith("verdicts.md")]
    write_exhibits(gather([own, own], **plan.attrs(study)), tables)
    counts = pd.read_csv(tmp_path / f"ensemble/{study}/tables/extra_verdicts.csv")
    verdicts = pd.read_csv(quick_build.results / study / "conclusions.csv")["verdict"]
    assert list(counts["Holds"]) == [2 if each == "holds" else 0 for each in verdicts]
    assert (counts[["Holds", "Fails", "Untestable"]].sum(axis="columns") == 2).all()


@pytest.mark.parametrize("study", study_names())
def test_any_study_can_be_repeated_over_seeds(quick_build, study, tmp_path):
    quick = workflow_root() / "config/quick.yaml"
    config = load_config(quick, {"ensemble": {"seeds": 2, "studies": [study]}})
    plan = Plan(config, str(quick_build.folder / "resources/quick"), str(tmp_path))
    own, other = (run_member(json.loads(plan.task(study, name))) for name in plan.members[study])
    assert own["summary"] == pytest.approx(summary_of(quick_build, study), nan_ok=True)
    assert other["summary"].keys() == own["summary"].keys()
    assert other["summary"] != pytest.approx(own["summary"], nan_ok=True)
    tables = [file for file in plan.exhibit_files(study) if file.endswith(".md")]
    write_exhibits(gather([own, other], **plan.attrs(study)), tables)
    table = pd.read_csv(tmp_path / f"ensemble/{study}/tables/extra_percentiles.csv")
    assert list(table["Quantity"]) == list(own["summary"])
