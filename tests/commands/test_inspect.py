import json
import re
import shlex

import numpy as np
import pandas as pd
import pytest
import yaml
from typer.testing import CliRunner

from windfirm.cli import app
from windfirm.config.run import load_config
from windfirm.errors import UserError
from windfirm.inputs.ingest import ingest

ROWS = "Zeit;Leistung (kW)\n13.01.2024 01:00;1000,5\n13.01.2024 01:10;\n13.01.2024 01:20;2000,5\n"


@pytest.fixture
def file(tmp_path):
    (tmp_path / "it's $5 & é.csv").write_text(ROWS)
    return tmp_path / "it's $5 & é.csv"


def test_json_and_plot(windfirm, file, tmp_path):
    plot = tmp_path / "seen.png"
    done = windfirm("inspect", file, "--json", "--timezone", "Europe/Berlin", "--plot", plot)
    found = json.loads(done.stdout)
    assert {key: found[key] for key in ("rows", "step_s", "start", "end", "missing", "mean")} == {
        "rows": 3,
        "step_s": 600,
        "start": "2024-01-13T00:00:00Z",
        "end": "2024-01-13T00:20:00Z",
        "missing": 1,
        "mean": pytest.approx(1.5005),
    }
    assert plot.read_bytes().startswith(b"\x89PNG")


def test_the_entry_that_it_prints_reads_the_file(windfirm, file):
    done = windfirm("inspect", file, "--input", "long_wind", "--nameplate-mw", "3")
    entry = yaml.safe_load(done.stdout.partition("Config entry\n")[2])["inputs"]["long_wind"]
    assert float(ingest("long_wind", entry)["value"].mean()) == pytest.approx(1.5005)


def test_a_mistake_is_a_message(windfirm, tmp_path):
    done = windfirm("inspect", tmp_path / "absent.csv")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith(f"windfirm: {tmp_path / 'absent.csv'}: no such file")


def test_turbines_that_share_a_nameplate_are_summed_and_gaps_get_a_treatment(windfirm, tmp_path):
    time = pd.date_range("2024-01-13", periods=60, freq="10min").delete(slice(20, 40))
    kw = np.random.default_rng(1).uniform(0, 2000, (40, 4)).round()
    pd.DataFrame(kw, time, [f"T{n} (kW)" for n in range(4)]).to_csv(tmp_path / "four.csv")
    flags = ["--input", "long_wind", "--column", "T*", "--nameplate-mw", 8.2]
    done = windfirm("inspect", tmp_path / "four.csv", *flags)
    config = load_config(yaml.safe_load(done.stdout.partition("Config entry\n")[2]))
    farm = ingest("long_wind", config.inputs.long_wind)
    assert dict(farm.sizes) == {"time": 60, "series": 1}
    assert float(farm["value"][0, 0]) == pytest.approx(kw[0].sum() / 1000)
    assert (config.regulation_sizing.farms, config.regulation_sizing.tie) == ([], None)


def inspected(*arguments):
    done = CliRunner().invoke(app, ["inspect", *map(str, arguments), "--json"])
    return str(done.exception) if done.exception else json.loads(done.stdout)


@pytest.mark.parametrize("name", ["Wind north", "Wind $5 'A'", 'Wind "B", net', "Wind: [x] #1"])
def test_advice_is_in_the_users_form_and_works_as_pasted(tmp_path, name):
    time = pd.date_range("2024-01-13", periods=3, freq="h")
    frame = pd.DataFrame({f"{name} forecast": 1.5, "Wind forecast 2": 2.5, "Actual": 3.5}, time)
    for file in ("flags.csv", "config.csv"):
        frame.to_csv(tmp_path / file)
    flags = ["--input", "fleet_forecast", "--nameplate-mw", 5, "--units", "MW"]
    (advice,) = re.findall("`(.*?)`", inspected(tmp_path / "flags.csv", *flags))
    assert inspected(tmp_path / "flags.csv", *flags, *shlex.split(advice))["mean"] == 2.5
    entry = {"path": tmp_path / "config.csv", "nameplate_mw": 5, "units": "MW"}
    with pytest.raises(UserError) as refusal:
        ingest("fleet_forecast", entry)
    (advice,) = re.findall("`(.*?)`", str(refusal.value))
    assert ingest("fleet_forecast", entry | yaml.safe_load(advice))["value"].mean() == 2.5


@pytest.mark.parametrize(("name", "gaps"), [("long_wind", "keep"), ("wind_farms", "longest")])
def test_the_entry_invents_no_values_for_long_gaps(tmp_path, name, gaps):
    time = pd.date_range("2024-01-13", periods=100, freq="10min").delete(slice(20, 92))
    pd.Series(np.arange(28) / 10, time).to_csv(tmp_path / "a.csv", header=["MW"])
    found = inspected(tmp_path / "a.csv", "--input", name, "--nameplate-mw", 3)
    assert (found["missing"], found["entry"]["gaps"]) == (72, gaps)


def test_wind_is_first_of_all_a_farms_power(file):
    assert "Give `--input long_wind`" in inspected(file, "--input", "wind")
