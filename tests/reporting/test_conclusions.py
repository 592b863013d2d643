import json
import re
from contextlib import suppress
from types import SimpleNamespace

import numpy as np
import pytest
import xarray as xr

from windfirm.api import open_study
from windfirm.config.run import SHIPPED_RUNS, load_config, shipped_run
from windfirm.errors import Unsupported
from windfirm.framework import contract
from windfirm.framework.conclusion import (
    EVERY_RUN,
    SEEDS,
    Cause,
    Conclusions,
    Finding,
    tally,
    tally_sentence,
)
from windfirm.framework.files import workflow_root
from windfirm.framework.outline import outline, study_names
from windfirm.reporting.conclusions import judge
from windfirm.reporting.formats import markdown_text
from windfirm.reporting.stored import read_conclusions

TOY = Conclusions()
WORDS = {"where": "Abstract", "paper": "70", "test": "under 75"}


@TOY.add("It is cheap.", **WORDS, causes={"public": "The wind is calm."})
def cheap(results):
    return Finding(results["scan"]["cost"].item() < 75, "a cost")


@TOY.add("It was fitted.", **WORDS, basis="calibrated")
def fitted(results):
    return cheap(results)


@TOY.add("It needs many farms.", **WORDS)
def many(results):
    raise Unsupported("There is one farm.")


def is_windy(results):
    return "" if results["scan"]["cost"].item() < 90 else "The paper claims it for good wind."


SCOPED = Conclusions()
SCOPED.add(
    "It is cheap.", **WORDS, scope=[is_windy], causes={EVERY_RUN: Cause("paper", "A slip.")}
)(cheap)


def test_outside_its_scope_a_conclusion_is_untestable_and_keeps_our_number(monkeypatch):
    monkeypatch.setattr(contract, "conclusions", lambda _: SimpleNamespace(CONCLUSIONS=SCOPED))
    inside, outside = (
        judge("hybrid_block", {"scan": xr.Dataset({"cost": cost})}).iloc[0] for cost in (80, 95)
    )
    assert list(inside[["verdict", "cause", "note"]]) == ["fails", "paper", "A slip."]
    assert list(outside[["verdict", "computed", "cause"]]) == ["untestable", "a cost", ""]
    assert outside["note"] == "The paper claims it for good wind."


@pytest.fixture
def rows(monkeypatch):
    monkeypatch.setattr(contract, "conclusions", lambda _: SimpleNamespace(CONCLUSIONS=TOY))

    def at(cost, run=None):
        scan = xr.Dataset({"cost": cost}, attrs={"inputs": json.dumps({"a": {"kind": "user"}})})
        return judge("hybrid_block", {"scan": scan}, run).to_dict("records")

    return at


def test_what_could_not_have_failed_is_counted_apart(rows):
    assert [row["verdict"] for row in rows(70)] == ["holds", "holds", "untestable"]
    assert "by calibration" in rows(70)[1]["note"]
    assert tally(rows(70)) == {"holds": 1, "fails": 0, "untestable": 1, "built_in": 1}
    assert tally(rows(80)) == {"holds": 0, "fails": 1, "untestable": 1, "built_in": 1}
    assert "1 of 1 tested hold; 1 more follows from" in tally_sentence(rows(70))


def test_a_cause_is_given_only_on_the_run_where_it_was_found(rows):
    notes = [rows(80, run)[0]["note"] for run in ("public", "default", None)]
    assert notes == ["The wind is calm.", "Cause not known.", "Cause not known."]


def test_a_run_is_a_shipped_one_by_its_settings_and_not_by_its_name():
    public = workflow_root() / "config/public.yaml"
    assert shipped_run(load_config(public, {"run": "mine"}), "hybrid_block") == "public"
    changed = load_config(public, {"hybrid_block": {"deadband": 0.02}})
    assert shipped_run(changed, "hybrid_block") is None
    assert shipped_run(changed, "power_to_gas") == "public"


@pytest.mark.parametrize("study", [name for name in study_names() if outline(name).paper])
def test_each_conclusion_has_its_own_key_and_causes_for_real_runs(study):
    listed = contract.conclusions(study).CONCLUSIONS
    assert len({each.key for each in listed}) == len(listed) >= 10
    runs = {run for each in listed for run in each.causes}
    assert runs <= {*SHIPPED_RUNS, EVERY_RUN}
    assert any(each.main for each in listed)


@pytest.mark.parametrize("study", [name for name in study_names() if outline(name).paper])
def test_each_cause_in_the_input_names_a_run_that_shows_it(study):
    causes = [x.cause_on(run) for x in contract.conclusions(study).CONCLUSIONS for run in x.causes]
    experiments = contract.experiments(study).EXPERIMENTS
    assert {cause.shown_by for cause in causes} <= {"", SEEDS, *SHIPPED_RUNS, *experiments}
    assert [cause for cause in causes if cause.whose == "input" and not cause.shown_by] == []
    for each in experiments.values():
        load_config(workflow_root() / f"config/{each.run}.yaml", {study: each.settings})


def scrambled(results, rng):
    """The same files, with some of their numbers scaled, shifted, reversed, zeroed or levelled."""
    changed = {name: result.copy() for name, result in results.items()}
    for result in changed.values():
        for name, values in result.items():
            if values.dtype.kind not in "fi" or not values.ndim or rng.random() < 0.5:
                continue
            numbers = values.to_numpy()
            choices = [
                numbers * rng.lognormal(0, 1.5),
                numbers * rng.lognormal(0, 1, numbers.shape),
                numbers * rng.integers(0, 2, numbers.shape),
                np.flip(numbers, rng.integers(numbers.ndim)),
                -numbers,
                numbers + rng.lognormal(0, 3),
                np.broadcast_to(numbers.take([0], rng.integers(numbers.ndim)), numbers.shape),
            ]
            result[name] = values.copy(data=choices[rng.integers(len(choices))])
    return changed


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("study", [name for name in study_names() if outline(name).paper])
def test_every_conclusion_can_fail(built, study):
    results = open_study(study, built).results
    untestable = judge(study, results).query("verdict == 'untestable'")["key"]
    unbroken = {each.key: each for each in contract.conclusions(study).CONCLUSIONS}
    for key in untestable:
        del unbroken[key]
    rng, trial = np.random.default_rng(1), results
    for _ in range(400):
        for key, conclusion in list(unbroken.items()):
            # Scrambled numbers can be such as no model gives, and no test expects.
            with suppress(Unsupported, ArithmeticError, LookupError, TypeError, ValueError):
                if not conclusion.judge(trial).holds:
                    del unbroken[key]
        if not unbroken:
            break
        trial = scrambled(results, rng)
    assert not list(unbroken)


def test_the_manual_has_the_verdicts_of_the_built_run(built):
    lines = (workflow_root() / "docs/conclusions.md").read_text("utf-8").splitlines()
    for row in read_conclusions(built):
        start = markdown_text("{conclusion} ({where})".format_map(row))
        (line,) = (line for line in lines if f"| {start} |" in line)
        default_cell = line.split(" | ")[3]
        impossible = {"holds": "holds on 0", "fails": "holds on 5", "untestable": "holds on . of 5"}
        assert not re.match(impossible[row["verdict"]], default_cell), "run `make conclusions`"
