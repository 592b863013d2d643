"""Made-up files in the layouts of real ones, with right values that were worked out in pandas."""

import json
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

from windfirm.cli import app
from windfirm.errors import UserError
from windfirm.inputs.ingest import ingest

FOLDER = Path(__file__).with_name("cases")
CASES = json.loads((FOLDER / "cases.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_it_is_read_rightly_or_refused_with_its_cause(case):
    done = CliRunner().invoke(
        app, ["inspect", str(FOLDER / case["file"]), *case["flags"], "--json"]
    )
    if done.exception:
        assert isinstance(done.exception, UserError)
        assert re.search(case["refusal"], str(done.exception))
        return
    found = json.loads(done.stdout)
    for key, right in case["right"].items():
        assert found[key] == (pytest.approx(right, rel=1e-5) if key == "mean" else right)
    assert re.search(case.get("finding", ""), json.dumps(found["findings"]))
    pasted = ingest(case["flags"][1], found["entry"])
    if found["entry"].get("gaps") == "longest":
        assert found["lowest"] <= pasted["value"].min() <= found["highest"]
        return
    measured = (
        pasted["value"].where(~pasted["filled"])
        if "gaps" in found["entry"] and "filled" in pasted
        else pasted["value"]
    )
    assert float(measured.mean()) == pytest.approx(found["mean"])


@pytest.mark.parametrize("gaps", [None, "interpolate", "keep"])
def test_a_gap_of_years_is_refused_before_a_grid_is_made(gaps, monkeypatch):
    monkeypatch.setattr("windfirm.inputs.cleaning.pipeline.to_grid", None)
    entry = {"path": FOLDER / "six-year-gap-at-1s.csv", "nameplate_mw": 10, "gaps": gaps}
    with pytest.raises(UserError, match=r"has a gap of 2,\d\d\d days"):
        ingest("fast_wind", entry)


def test_the_longest_stretch_is_taken_without_that_grid():
    entry = {"path": FOLDER / "six-year-gap-at-1s.csv", "nameplate_mw": 10, "gaps": "longest"}
    assert 10 < ingest("fast_wind", entry).sizes["time"] < 100
