import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml
from snakemake.cli import parse_args
from snakemake.common.configfile import load_configfile

from windfirm.commands.init import init
from windfirm.commands.own import own_sections
from windfirm.commands.project import snakemake_command
from windfirm.config.run import load_config
from windfirm.errors import UserError
from windfirm.inputs.ingest import ingest


def test_init_writes_a_config_whose_examples_are_valid_and_never_overwrites(windfirm, tmp_path):
    path = tmp_path / "my farm" / "config.yaml"
    assert windfirm("init", path.parent).returncode == 0
    assert load_config(path).run == "mine"
    examples = re.sub(r"^# ( *\w+:( .*)?)$", r"\1", path.read_text(), flags=re.MULTILINE)
    assert load_config(yaml.safe_load(examples)).inputs.fast_wind.nameplate_mw == 10.5

    path.write_text("run: precious\n")
    again = windfirm("init", cwd=path.parent)
    assert again.returncode == 1
    assert "exists already" in again.stderr
    assert path.read_text() == "run: precious\n"


def test_run_takes_the_folders_config_or_a_shipped_one(windfirm, tmp_path):
    assert "windfirm init" in windfirm("run", cwd=tmp_path).stderr
    windfirm("init", cwd=tmp_path)
    for arguments, run in (([], "mine"), (["--configfile", "config/public.yaml"], "public")):
        done = windfirm("run", "hybrid_block", "--dry-run", *arguments, cwd=tmp_path)
        assert f"results/{run}/hybrid_block/scan.nc" in done.stdout + done.stderr


@pytest.mark.parametrize("saved", ["run: été\n".encode("utf-16"), b"# run: mine\n"])
def test_snakemake_can_read_the_config_that_it_is_given(saved, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "config.yaml").write_bytes(saved)
    command = snakemake_command([])
    given = load_configfile(command[command.index("--configfile") + 1])
    assert load_config(given) == load_config("config.yaml")


def test_a_config_that_cannot_be_read_is_named_before_snakemake_starts(tmp_path):
    (tmp_path / "tabs.yaml").write_text("run: a\n\tstudies: []\n")
    with pytest.raises(UserError, match=r"tabs\.yaml, line 2"):
        snakemake_command(["tables", f"--configfile={tmp_path / 'tabs.yaml'}"])
    with pytest.raises(UserError, match=r"absent\.yaml: cannot be read"):
        snakemake_command(["--configfile", str(tmp_path / "absent.yaml"), "--cores", "1"])


@pytest.mark.parametrize(
    "arguments",
    [
        ["--configfile", "config/quick.yaml", "firm_farm", "tables"],
        ["--configfile", "config/quick.yaml", "firm_farm", "--config", "run=a", "tables"],
    ],
)
def test_a_target_may_follow_a_config(arguments):
    _, options = parse_args(snakemake_command(arguments)[3:])
    assert options.targets == ["firm_farm", "tables"]
    assert [file.name for file in map(Path, options.configfile)] == ["quick.yaml"]


@pytest.fixture
def scada(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    time = pd.date_range("2024-01-13", periods=600, freq="10s", name="time").delete(slice(20, 200))
    kw = np.random.default_rng(1).uniform(0, 2000, len(time)).round()
    pd.Series(kw, time, name="Power (kW)").to_csv("scada.csv")
    return Path("scada.csv")


@pytest.mark.parametrize(
    ("asked", "study", "name"),
    [
        ({}, "firm_farm", "long_wind"),
        ({"study": "hybrid_block"}, "hybrid_block", "fast_wind"),
        ({"input_name": "fast_wind"}, "hybrid_block", "fast_wind"),
    ],
)
def test_init_with_a_file_runs_one_study_on_that_file(scada, monkeypatch, asked, study, name):
    init(Path("my farm"), scada, nameplate_mw=2, **asked)
    monkeypatch.chdir("my farm")
    config = load_config("config.yaml")
    assert (config.studies, config.inputs_read()) == ([study], [name])
    series = ingest(name, getattr(config.inputs, name))
    assert (series.attrs["kind"], series["nameplate_mw"].item()) == ("user", 2)
    examples = re.sub(r"^# ( *\w+:( .*)?)$", r"\1", Path("config.yaml").read_text(), flags=re.M)
    if study == "firm_farm":
        assert series["value"].isnull().sum() == 180
        assert load_config(yaml.safe_load(examples)).firm_farm.promise.kept == 0.98


def test_init_writes_nothing_for_a_mistake(scada):
    with pytest.raises(UserError, match="no such file"):
        init(Path("a"), Path("absent.csv"), nameplate_mw=2)
    with pytest.raises(UserError, match="hybrid_block does not read it"):
        init(Path("a"), scada, "hybrid_block", "long_wind")
    with pytest.raises(UserError, match="--data FILE"):
        init(Path("a"), nameplate_mw=2)
    assert not Path("a").exists()


def test_the_keys_that_inspect_prints_run_one_study():
    assert load_config(yaml.safe_load(own_sections("long_wind", 8.2, 8))).studies == ["firm_farm"]
