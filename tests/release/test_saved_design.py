"""A design that `windfirm firm --json` of a release saved replays as it was saved."""

import json

import numpy as np
import pandas as pd
import pytest

pytestmark = pytest.mark.slow

PROMISES = {
    "schedule": [],
    "ramp": ["--promise", "ramp", "--window-min", "10"],
    "floor": ["--promise", "floor", "--floor-mw", "5"],
}


@pytest.fixture(scope="module")
def farm(tmp_path_factory):
    times = pd.date_range("2023-01-01", periods=6 * 24 * 40, freq="10min", tz="UTC")
    walk = np.cumsum(np.random.default_rng(1).normal(0, 0.08, times.size))
    power = pd.Series(25 + 25 * np.sin(walk), times, name="power_mw").round(3)
    file = tmp_path_factory.mktemp("farm") / "farm.csv"
    power.rename_axis("time").to_csv(file)
    return file


def numbers(report, path=""):
    for key, value in report.items():
        if isinstance(value, dict):
            yield from numbers(value, f"{path}{key}.")
        elif isinstance(value, int | float):
            yield path + key, value


@pytest.mark.parametrize("promise", PROMISES)
def test_a_saved_design_gives_the_numbers_that_it_gave(release, windfirm, farm, promise, tmp_path):
    if release.format_version < 2:
        pytest.skip("the release had no `windfirm firm`")
    saved = tmp_path / "design.json"
    flags = ["--nameplate-mw", 50, "--json"]
    saved.write_text(release.windfirm("firm", farm, *flags, *PROMISES[promise]))
    then = dict(numbers(json.loads(release.windfirm("firm", farm, *flags, "--design", saved))))
    done = windfirm("firm", farm, *flags, "--design", saved)
    assert done.returncode == 0, done.stderr
    now = dict(numbers(json.loads(done.stdout)))
    assert len(then) > 20
    assert {key: now.get(key) for key in then} == pytest.approx(then, rel=1e-6)
