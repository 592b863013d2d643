import re

import numpy as np
import pandas as pd
import pytest

from windfirm import api
from windfirm.config.run import read_config_file
from windfirm.framework.files import workflow_root, write_dataset
from windfirm.framework.outline import outline


@pytest.fixture(scope="module")
def power():
    time = pd.date_range("2024-06-01", periods=4320, freq="10s", tz="Europe/Paris")
    walk = np.random.default_rng(3).normal(0, 0.08, time.size).cumsum()
    return pd.Series(1000 + 900 * np.sin(walk), time)


@pytest.fixture(scope="module")
def wind(power):
    return api.read_input("fast_wind", power, units="kW", nameplate_mw=2)


def test_pandas_xarray_and_a_file_give_the_same_input(power, wind, tmp_path):
    np.testing.assert_allclose(wind["value"][:, 0], power / 1000)
    assert str(wind["time"].to_numpy()[0]).startswith("2024-05-31T22:00")
    assert wind.attrs["timezone"] == "Europe/Paris"
    power.to_csv(tmp_path / "wind.csv", header=["kW"])
    frame = power.rename("Power (kW)").rename_axis("when").reset_index()
    for data in (frame, wind["value"], wind["value"].T, tmp_path / "wind.csv"):
        again = api.read_input("fast_wind", data, nameplate_mw=2)
        np.testing.assert_allclose(again["value"], wind["value"])
        np.testing.assert_array_equal(again["time"], wind["time"])


def test_data_in_memory_is_checked_like_a_file(power):
    with pytest.raises(api.UserError, match=r"^the Series given for fast_wind: .*far above"):
        api.read_input("fast_wind", power, units="MW", nameplate_mw=2)
    gappy = api.read_input("fast_wind", power.drop(power.index[5]), units="kW", nameplate_mw=2)
    assert api.findings(gappy)["count"].tolist() == [1]


def test_a_block_holds_its_target(wind):
    numbers, trace = api.size_block(wind, 67, 100, {"deadband": 0.01})
    assert float(abs(trace["output_mw"] - 100).max()) <= 1 + 1e-9
    assert numbers["storage_power_mw"] >= float(trace["storage_mw"].max()) > 0
    with pytest.raises(api.UserError, match="no longer all 10 s"):
        api.size_block(wind.isel(time=slice(None, None, 6)), 67)
    with pytest.raises(api.UserError, match="Did you mean 'deadband'"):
        api.size_block(wind, 67, parameters={"dedband": 0.01})


def test_a_study_runs_in_memory_and_opens_from_disk(wind, tmp_path):
    quick = read_config_file(workflow_root() / "config/quick.yaml")["hybrid_block"]
    study = api.run_study("hybrid_block", {"fast_wind": wind}, quick)
    assert set(study.results) == set(outline("hybrid_block").results)
    assert study.summary["gas_only_cost_per_mwh"] == pytest.approx(62, abs=0.5)
    assert set(study.table("table-02")["input_kind"]) == {"user's input"}
    assert study.figure("fig-05").axes
    for stem, result in study.results.items():
        write_dataset(result, tmp_path / "hybrid_block" / f"{stem}.nc")
    pd.testing.assert_series_equal(api.open_study("hybrid_block", tmp_path).summary, study.summary)


@pytest.mark.slow
def test_the_examples_in_the_manual_run(power, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (5 * power).tz_localize(None).rename_axis("Time").to_csv("scada.csv", header=["Power"])
    page = (workflow_root() / "docs/python.md").read_text()
    names = {}
    for block in re.findall(r"```python\n(.*?)```", page, flags=re.DOTALL):
        exec(block, names)
    assert names["numbers"]["target_mw"] == 100
    assert (tmp_path / "cost.pdf").is_file()
