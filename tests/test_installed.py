"""The package as a user installs it, in an environment that cannot see the checkout's source."""

import json
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pandas as pd
import pytest

from windfirm.config.run import read_config_file
from windfirm.framework.files import workflow_root
from windfirm.inputs.synthetic.fast_wind import farm_power

pytestmark = pytest.mark.slow


def call(*command, cwd=None):
    done = subprocess.run(list(map(str, command)), cwd=cwd, text=True, capture_output=True)
    assert done.returncode == 0, (done.stdout + done.stderr)[-4000:]
    return done.stdout


def install(requirement, folder):
    """A new environment with `requirement`. It borrows the dependencies, to need no network."""
    venv.create(folder, symlinks=True)
    python = folder / "bin/python"
    packages = call(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").strip()
    Path(packages, "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    options = ["--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed"]
    call(python, "-m", "pip", "install", *options, requirement)
    assert call(python, "-c", "import windfirm; print(windfirm.__file__)").startswith(packages)
    return folder / "bin/windfirm"


def test_a_wheel_inspects_sizes_and_builds_a_study_on_a_file_from_a_spreadsheet(tmp_path):
    call(
        sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, workflow_root()
    )
    windfirm = install(next(tmp_path.glob("*.whl")), tmp_path / "environment")
    project = tmp_path / "l'été d'Ana"
    call(windfirm, "init", project)

    share = farm_power(seed=4, days=0.5)
    time = pd.date_range("2024-10-26 22:00", periods=share.size, freq="10s", tz="Europe/Berlin")
    rows = pd.DataFrame({"Datum": time.strftime("%d.%m.%Y"), "Zeit": time.strftime("%H:%M:%S")})
    rows["Leistung [kW]"] = (10500 * share).round(1)
    name = 'Süd "A" {1}.csv'
    text = "Windpark Süd\n\n" + rows.to_csv(sep=";", decimal=",", index=False)
    (project / name).write_text(text, encoding="utf-16", newline="\r\n")

    flags = [name, "--nameplate-mw", 10.5, "--timezone", "Europe/Berlin", "--json"]
    seen = json.loads(call(windfirm, "inspect", *flags, cwd=project))
    assert (seen["rows"], seen["missing"]) == (share.size, 0)
    assert seen["mean"] == pytest.approx(10.5 * share.mean(), rel=1e-5)
    sized = json.loads(call(windfirm, "size", *flags, "--wind-mw", 200 / 3, cwd=project))

    quick = read_config_file(workflow_root() / "config/quick.yaml")["hybrid_block"]
    quick["technologies"] = {"nas": {"label": "NaS {1}"}}
    settings = {"studies": ["hybrid_block"], "inputs": {"fast_wind": seen["entry"]}}
    with (project / "config.yaml").open("a") as config:
        for key, value in (settings | {"hybrid_block": quick}).items():
            config.write(f"{key}: {json.dumps(value)}\n")
    call(windfirm, "run", "--cores", 2, cwd=project)
    summary = json.loads((project / "results/mine/hybrid_block/summary.json").read_text())
    assert summary["input_kind"] == "user's input"
    built = summary["cost_per_mwh_at_40pct_wind_capacity"]
    assert built == pytest.approx(sized["cost_per_mwh"], rel=0.02)
    assert "does not apply" in (project / "results/mine/report.html").read_text()


def test_a_git_address_installs_the_whole_workflow(tmp_path):
    if not (workflow_root() / ".git").exists():
        pytest.skip("needs a git checkout")
    windfirm = install(f"git+{workflow_root().as_uri()}", tmp_path / "environment")
    call(windfirm, "init", cwd=tmp_path)
    assert "results/mine/report.html" in call(windfirm, "run", "--dry-run", cwd=tmp_path)
