import re

import yaml

from windfirm.config import load_config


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
