import re

import pytest
import yaml
from snakemake.common.configfile import load_configfile

from windfirm.commands.project import snakemake_command
from windfirm.config.run import load_config
from windfirm.errors import UserError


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
