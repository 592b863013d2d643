"""Each study's example config gives an answer about the user's own system alone."""

import json
import re

import numpy as np
import pandas as pd
import pytest

from windfirm.config.run import load_config
from windfirm.framework.files import workflow_root
from windfirm.framework.outline import study_names
from windfirm.inputs.ingest import ingest

CONFIGS = workflow_root() / "config"
EXAMPLES = sorted((CONFIGS / "examples").glob("own-*.yaml"))


def write_users_files(folder, config, days=30):
    """The files that the examples name, made from synthetic series."""
    name = "fast_wind" if config.studies == ["hybrid_block"] else "long_wind"
    wind = ingest(name, {"synthetic": {"days": days / 30 if name == "fast_wind" else days}})
    share = wind["value"].to_pandas().iloc[:, 0] / float(wind["nameplate_mw"][0])
    share = share.rename_axis("Time")
    nameplate_kw = 2000 if name == "fast_wind" else 30_000
    (nameplate_kw * share).rename("Power").round(1).to_csv(folder / "scada.csv")
    hourly, rng = share.resample("h").mean(), np.random.default_rng(1)
    day = pd.Series(-np.cos((hourly.index.hour - 3) * np.pi / 12), hourly.index)
    load = 300 + 70 * day + rng.normal(0, 8, day.size)
    load.rename("Load").round(1).to_csv(folder / "load.csv")
    price = 40 + 20 * day - 50 * hourly + rng.normal(0, 10, day.size)
    price.rename("Price").round(2).to_csv(folder / "prices.csv")
    forecast = hourly.rolling(9, center=True, min_periods=1).mean()
    (300 * pd.DataFrame({"Forecast": forecast, "Actual": hourly})).to_csv(folder / "farm.csv")


def test_every_study_has_an_example():
    assert sorted(load_config(each).studies[0] for each in EXAMPLES) == sorted(study_names())


def test_today_differs_from_public_in_its_settings_alone():
    today, public = (load_config(CONFIGS / f"{run}.yaml") for run in ("today", "public"))
    assert today.inputs == public.inputs


@pytest.mark.slow
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_builds_whole_and_takes_no_series_or_plant_from_a_paper(
    example, tmp_path, windfirm
):
    config = load_config(example)
    write_users_files(tmp_path, config)
    done = windfirm("run", "--cores", "1", "--configfile", example, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    folder = tmp_path / "results" / config.run
    answer = json.loads((folder / config.studies[0] / "headline.json").read_text("utf-8"))
    assert answer["input_kind"] == "user's input"
    assert not re.search(r"\b(nan|inf)\b|(?<![\d.,])0 MW", answer["headline"])
    plant = re.compile(r"capacity_mw|wind_mw|peak_mw|\.(farms|tie|hydro|generators|cases)$")
    assert not [each["key"] for each in answer["inherited"] if plant.search(each["key"])]
    assert "synthetic input" not in (folder / "report.html").read_text("utf-8")
