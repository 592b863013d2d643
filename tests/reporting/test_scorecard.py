import json
import math

import pytest
import xarray as xr

from windfirm.framework.files import FORMAT_VERSION, workflow_root
from windfirm.framework.outline import outline, study_names
from windfirm.reporting import scorecard
from windfirm.reporting.agreement import BASES, count_agreement, read_scorecards
from windfirm.reporting.formats import to_csv

PUBLISHED = {
    "tolerances": {"cost": {"relative": 0.05, "absolute": 1}},
    "hybrid_block": [
        {
            "key": "cost",
            "where": "Table 1",
            "quantity": "+{} case",
            "kind": "cost",
            "basis": "calibrated",
            "basis_public": "stand-in",
            "values": {1: 100, 2: -100, 3: 2, 4: 50},
            "cause": "Known.",
        },
        {
            "key": "one",
            "where": "Text",
            "quantity": "single",
            "kind": "cost",
            "basis": "independent",
            "values": 7,
        },
    ],
}
COMPUTED = {"cost": {1: 105, 2: -105.1, 3: 2.9, 4: math.nan}, "one": -math.inf}


@pytest.fixture
def score(monkeypatch):
    monkeypatch.setattr(scorecard, "_published", PUBLISHED.get)
    monkeypatch.setattr(
        "windfirm.studies.hybrid_block.paper.comparison.computed", lambda _: COMPUTED
    )

    def on(kind, applies=True):
        result = xr.Dataset(attrs={"inputs": json.dumps({"fast_wind": {"kind": kind}})})
        return scorecard.score("hybrid_block", {"scan": result}, applies)

    return on


def test_the_larger_tolerance_decides_and_a_miss_has_its_cause(score):
    rows = score("synthetic")
    assert list(rows["tolerance"]) == [5, 5, 1, 2.5, 1]
    assert list(rows["agrees"]) == ["yes", "no", "yes", "no", "no"]
    assert list(rows["note"]) == [
        "",
        "Known.",
        "",
        "These inputs do not reach this case.",
        "Cause not known.",
    ]


def test_the_basis_follows_the_input(score):
    assert [score(kind)["basis"][0] for kind in ("synthetic", "public")] == [
        "calibrated",
        "stand-in",
    ]


def test_gathering_changes_no_cell_and_counts_each_basis_apart(score, tmp_path):
    texts = [to_csv(score("synthetic")), to_csv(score("user", applies=False).assign(study="own"))]
    for index, text in enumerate(texts):
        (tmp_path / f"{index}.csv").write_text(text)
    whole = read_scorecards(sorted(tmp_path.iterdir()))
    assert to_csv(whole) == texts[0] + texts[1].partition("\n")[2]
    assert to_csv(count_agreement(whole)).splitlines() == [
        "study,basis,compared,agree,miss,not_reached,input_kind",
        "hybrid_block,independent,1,0,1,0,synthetic input",
        "hybrid_block,stand-in,0,0,0,0,synthetic input",
        "hybrid_block,calibrated,4,2,1,1,synthetic input",
    ]


@pytest.mark.parametrize("study", [name for name in study_names() if outline(name).paper])
def test_each_printed_number_has_a_known_kind_and_is_counted_once(study):
    entries = [scorecard.Printed.model_validate(each) for each in scorecard._published(study)]
    assert {entry.kind for entry in entries} <= set(scorecard._published("tolerances"))
    cases = [
        (entry.where, entry.quantity.format(case))
        for entry in entries
        for case in (entry.values if isinstance(entry.values, dict) else [None])
    ]
    assert cases and len(cases) == len(set(cases))


def test_the_manual_gives_the_columns_and_tolerances_in_force():
    manual = (workflow_root() / "docs/outputs.md").read_text(encoding="utf-8")
    for kind, entry in scorecard._published("tolerances").items():
        relative = f" {100 * entry['relative']:g}%" if "relative" in entry else ""
        absolute = f" {entry['absolute']:g}" if "absolute" in entry else ""
        assert f"| `{kind}` |{relative} |{absolute} |" in manual
    for name in [*scorecard.COLUMNS, *scorecard.EXTRA_COLUMNS, *BASES]:
        assert f"`{name}`" in manual
    assert f"`format_version`, which is {FORMAT_VERSION}." in manual


def scored(monkeypatch, tmp_path, entry, ours):
    """The rows for one entry, written as YAML so that its digits are seen."""
    folder = tmp_path / "config/published"
    folder.mkdir(parents=True)
    (folder / "tolerances.yaml").write_text("tight: {relative: 0.001}")
    words = "key: x, where: Text, quantity: '{}', kind: tight, basis: arithmetic"
    (folder / "hybrid_block.yaml").write_text(f"- {{{words}, {entry}}}")
    monkeypatch.setattr(scorecard, "workflow_root", lambda: tmp_path)
    monkeypatch.setattr(
        "windfirm.studies.hybrid_block.paper.comparison.computed", lambda _: {"x": ours}
    )
    return scorecard.score("hybrid_block", {}, True)


def test_no_tolerance_is_finer_than_the_printed_rounding(monkeypatch, tmp_path):
    ours = {1: 0.54, 2: 0.54, 3: 0.4, 4: 1000.2}
    rows = scored(monkeypatch, tmp_path, "values: {1: 0.5, 2: 0.50, 3: 0, 4: 1000}", ours)
    assert list(rows["tolerance"]) == pytest.approx([0.05, 0.005, 0.5, 1])
    assert list(rows["rule"]) == ["rounding", "", "rounding", "kind"]


def test_a_count_of_rare_events_gets_its_poisson_interval(monkeypatch, tmp_path):
    # Garwood's 95% limits are 0 to 3.689 for none, and 4.795 to 18.39 for ten.
    entry = "counts_events: true, values: {1: 0, 2: 10, 3: 10, 4: 10}"
    rows = scored(monkeypatch, tmp_path, entry, {1: 3, 2: 18, 3: 5, 4: 4})
    assert list(rows["tolerance"]) == pytest.approx([3.689, 8.39, 5.205, 5.205], abs=1e-3)
    assert list(rows["rule"]) == ["poisson", "poisson", "poisson", ""]
    assert list(count_agreement(rows).query("compared > 0")["basis"]) == ["arithmetic"]
