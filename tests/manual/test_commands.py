"""Every command in the README, the tutorial and the page on own data runs as it is typed.

`make` and `make test` are left to `.ci/run`, which runs them first.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from windfirm.framework.files import workflow_root
from windfirm.inputs.ingest import ingest

ROOT = workflow_root()
LEFT_OUT = re.compile(r"^(make|source \.venv|pip install)\b.*$", re.MULTILINE)


def commands_of(page):
    blocks = re.findall(r"^```sh\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.M | re.S)
    return LEFT_OUT.sub("", "".join(blocks))


def run_as_typed(page, folder):
    wind = ingest("long_wind", {"synthetic": {"days": 40}})
    share = wind["value"].to_pandas().iloc[:, 0] / float(wind["nameplate_mw"][0])
    power = (8200 * share).resample("10min").mean().round(1)
    pd.DataFrame({"Power (kW)": power}).rename_axis("Time").to_csv(folder / "scada.csv")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    environment.pop("WINDFIRM_MIRROR", None)
    script = commands_of(page)
    assert script.count("windfirm ") >= 3
    done = subprocess.run(
        ["bash", "-ec", script], cwd=folder, env=environment, text=True, capture_output=True
    )
    assert done.returncode == 0, (done.stdout + done.stderr)[-4000:]
    return done.stdout


def test_the_readme(built, tmp_path):
    """In a copy of the clone after `make`, so that `snakemake` has little left to build."""
    for name in ("Snakefile", "workflow", "scripts", "config", "envs"):
        (tmp_path / name).symlink_to(ROOT / name)
    for name in ("results/default", "resources/default", "resources/raw", ".snakemake"):
        if (source := built.parents[1] / name).exists():
            shutil.copytree(source, tmp_path / name)
    assert "Synthetic input" in run_as_typed("README.md", tmp_path)
    assert (tmp_path / "answer.html").is_file()


@pytest.mark.slow
def test_the_own_data_recipe_runs_one_study_on_the_users_farm(tmp_path):
    run_as_typed("docs/own-data.md", tmp_path)
    (headline,) = tmp_path.glob("my-farm/results/*/*/headline.json")
    assert headline.parent.name == "firm_farm" and "user's input" in headline.read_text("utf-8")


@pytest.mark.slow
def test_the_tutorial(tmp_path):
    run_as_typed("docs/tutorial.md", tmp_path)
    assert {"answer.html", "answer.xlsx"} <= {file.name for file in tmp_path.iterdir()}
