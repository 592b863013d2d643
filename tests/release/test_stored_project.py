"""A project that a release built opens whole under today's code."""

import io
import json
import math
import runpy
import shutil

import pandas as pd
import pytest
import xarray as xr

from windfirm import api
from windfirm.framework.files import read_dataset
from windfirm.reporting.formats import to_csv

pytestmark = pytest.mark.slow

STUDIES = [
    "hybrid_block",
    "storage_value",
    "market_rules",
    "hydro_grid",
    "regulation_sizing",
    "power_to_gas",
]
each_study = pytest.mark.parametrize("name", [*STUDIES, "firm_farm"], indirect=True)


@pytest.fixture
def name(request, old_run):
    if not (old_run / request.param).is_dir():
        pytest.skip("the release had no such study")
    return request.param


def built(old_run, name, kind):
    """The stem and numbers of each exhibit that the release could make."""
    frames = {file.stem: pd.read_csv(file) for file in (old_run / name / kind).glob("*.csv")}
    assert len(frames) > 1
    return {k: v for k, v in frames.items() if v.columns[0][:3].lower() != "not"}


@each_study
def test_every_stored_variable_and_summary_number_is_there(release, old_run, name):
    study = api.open_study(name, old_run)
    for file in (old_run / name).glob("*.nc"):
        stored = xr.load_dataset(file, decode_timedelta=False)
        assert stored.attrs["format_version"] == release.format_version
        assert file.stem not in study.results or set(stored) <= set(study.results[file.stem])
    then = json.loads((old_run / name / "summary.json").read_text())
    assert study.input_kind == then.pop("input_kind")
    then = {key: math.nan if value is None else value for key, value in then.items()}
    assert study.summary[list(then)].to_dict() == pytest.approx(then, nan_ok=True)
    assert "nan" not in study.headline.replace("$", " ").split()
    assert set(study.conclusions["verdict"]) <= {"holds", "fails", "untestable"}


@each_study
def test_every_table_is_there_with_its_columns(old_run, name):
    study, lost = api.open_study(name, old_run), {}
    for stem, then in built(old_run, name, "tables").items():
        header = pd.read_csv(io.StringIO(to_csv(study.table(stem)))).columns
        lost[stem] = sorted(set(then.columns) - set(header))
    assert not {stem: columns for stem, columns in lost.items() if columns}


@each_study
def test_every_figure_is_drawn(old_run, name):
    study = api.open_study(name, old_run)
    for stem in built(old_run, name, "figures"):
        texts = [text.get_text() for ax in study.figure(stem).axes for text in ax.texts]
        assert not [text for text in texts if text.startswith("Not drawn")], stem


@each_study
def test_the_releases_notebook_runs(release, old_run, name, tmp_path, monkeypatch, capsys):
    text = (release.source / f"workflow/notebooks/{name}.py").read_text(encoding="utf-8")
    script = tmp_path / "notebook.py"
    script.write_text(text.replace('run = "default"', f'run = "{old_run.name}"'), "utf-8")
    monkeypatch.chdir(old_run)
    assert runpy.run_path(str(script))["study"].folder == old_run / name
    assert "Image" in capsys.readouterr().out


def test_its_series_open_and_feed_todays_models(old_run):
    files = list((old_run.parents[1] / "resources" / old_run.name).glob("*.nc"))
    series = {file.stem: read_dataset(file) for file in files}
    assert len(series) == 13
    assert all(api.findings(each).columns.size == 3 for each in series.values())
    assert api.size_block(series["fast_wind"], 25, 100)[0]["cost_per_mwh"] > 0


def test_it_is_compared_with_a_study_that_is_built_again_in_it(old_run, windfirm, tmp_path):
    if old_run.name != "quick":
        pytest.skip("is for the quick run")
    shutil.copytree(old_run.parents[1] / "results", tmp_path / "results")
    shutil.copytree(old_run.parents[1] / "resources/quick", tmp_path / "resources/quick")
    shutil.copytree(old_run.parents[1] / ".snakemake", tmp_path / ".snakemake")
    configs = (old_run.parents[1] / name for name in ("config.yaml", "config/quick.yaml"))
    shutil.copy(next(file for file in configs if file.exists()), tmp_path / "config.yaml")
    done = windfirm("run", "results/quick/power_to_gas/summary.json", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    for file in tmp_path.glob("results/quick/power_to_gas/*.nc"):
        assert read_dataset(file).attrs["format_version"] > 1
    done = windfirm("compare", old_run, "quick", "--out", "both.html", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert all(name in done.stdout for name in STUDIES)
