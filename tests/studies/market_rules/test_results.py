"""Check values on measured data, and what the outputs make of the results."""

import json

import numpy as np
import pytest
import xarray as xr
from scipy import stats

from windfirm.errors import Unsupported
from windfirm.framework.outline import outline
from windfirm.framework.provenance import parameters_of, stamp
from windfirm.reporting.figures import draw
from windfirm.reporting.scorecard import score
from windfirm.reporting.tables import write_summary, write_tables
from windfirm.studies.market_rules import analysis
from windfirm.studies.market_rules.exhibits import tables
from windfirm.studies.market_rules.exhibits.summary import headline, summarise
from windfirm.studies.market_rules.migration import upgraded
from windfirm.studies.market_rules.parameters import Parameters
from windfirm.studies.market_rules.parameters.scenarios import MODERATE
from windfirm.studies.market_rules.results import effects

SMALL = Parameters().updated(
    fees_per_mwh=[10],
    tariffs_per_mw_month=[680],
    ramp_limits_per_15min=[0.2, 0.4],
    penalties=[5],
    forecast={"deadbands": [0.1]},
    battery={"generations": 2},
)


def run(inputs, parameters=SMALL):
    results = analysis.run_all(inputs, parameters)
    return {k: stamp(v, "market_rules", parameters, inputs.values()) for k, v in results.items()}


@pytest.fixture(scope="module")
def results(synthetic_inputs):
    return run(synthetic_inputs)


def test_check_values_on_ercot_in_2024(public_inputs):
    """These come from a separate implementation, with the thesis's estimator."""
    as_thesis = SMALL.updated(variability={"estimator": "thesis"}, penalty_scale=1)
    found = analysis.compare_rules(as_thesis, **public_inputs)
    assert found["example"].sizes["time"] == 32_928
    rules = found["rules"].sel(period_min=30).squeeze("farm")
    base = rules.sel(scenario="base")
    for label, revenue, variability in [
        ("must_run", 33_323_842, 1 / 2.083),
        ("base", 33_609_000, 1),
        ("up_ramp 40% 5x", 33_593_348, 0.684),
        ("ramp 40% 5x", 33_589_334, 0.586),
        ("ramp 2% 5x", 32_619_628, 0.526),
    ]:
        one = rules.sel(scenario=label)
        assert float(one["revenue"]) == pytest.approx(revenue, abs=1)
        assert float(one["amplitude"] / base["amplitude"]) == pytest.approx(variability, abs=5e-4)
    assert effects.effects(found)["curtailed_pct"]["base"] == pytest.approx(7.41, abs=0.005)


def test_the_default_penalty_on_ercot_in_2024(public_inputs):
    """From the same separate implementation."""
    as_thesis = SMALL.updated(variability={"estimator": "thesis"})
    summary = summarise(analysis.run_headline(public_inputs, as_thesis))
    assert summary["ramp_40pct_revenue"] == pytest.approx(33_600_449, abs=1)
    assert summary["ramp_40pct_variability_ratio"] == pytest.approx(0.679, abs=5e-4)


def test_results_stored_before_the_penalty_had_a_scale_keep_theirs(results):
    settings = json.loads(results["battery"].attrs["parameters"])
    del settings["penalty_scale"]
    stored = results["battery"].assign_attrs(format_version=1, parameters=json.dumps(settings))
    assert parameters_of(upgraded("battery", stored), Parameters).penalty_scale == 1


def test_the_headline_run_and_two_threads_give_the_same(synthetic_inputs, results):
    assert summarise(analysis.run_headline(synthetic_inputs, SMALL)) == summarise(results)
    xr.testing.assert_equal(
        analysis.value_batteries(SMALL, 2, **synthetic_inputs), results["battery"]
    )


def test_no_rule_makes_money_from_nothing(results):
    rules = results["rules"]
    base = rules["revenue"].sel(scenario="base", drop=True)
    assert (rules["revenue"] + rules["payments"] <= base * (1 + 1e-12)).all()
    farms = effects.by_farm(results)
    returned, kept = (
        (farms[name] * base).sum("farm") for name in ("feebate_pct", "with_payments_pct")
    )
    np.testing.assert_allclose(returned, kept, atol=1e-3)


def test_the_break_even_subsidy_restores_total_revenue(results):
    totals = results["rules"].sum("farm")
    subsidy = effects.effects(results)["break_even_subsidy_per_mwh"].to_numpy()
    restored = totals["revenue"] + totals["payments"] + subsidy * totals["energy_mwh"]
    np.testing.assert_allclose(restored, float(totals["revenue"].sel(scenario="base")))


@pytest.mark.parametrize(
    ("revenue", "name"), [("revenue_pct", "kept"), ("with_payments_pct", "returned")]
)
def test_the_cheapest_rule_is_the_cheapest_of_all_that_meet_the_target(results, revenue, name):
    rows, table = effects.effects(results), tables.cheapest_rule(results).frame
    assert len(table) >= 3
    for target, lost in zip(table.iloc[:, 0], table[f"Revenue lost, {name} (%)"], strict=True):
        assert lost == pytest.approx(-rows[revenue][rows["variability_pct"] <= -target].max())
    edge = effects.frontier(results, revenue)
    assert (np.diff(edge[[revenue, "variability_pct"]], axis=0) < 0).all()
    assert edge.index[0] == "base"


def test_the_regression_and_its_significance(results):
    line = effects.trend(results, MODERATE)
    x, y = line.points["x"], line.points["y"]
    assert [line.slope, line.intercept] == pytest.approx(np.polyfit(x, y, 1))
    theirs = stats.linregress(x, y)
    assert line[-3:] == pytest.approx((theirs.stderr, theirs.rvalue**2, theirs.pvalue))
    two = {"rules": results["rules"].isel(farm=[0, 1])}
    with pytest.raises(Unsupported, match="three or more farms"):
        effects.trend(two, MODERATE)


def test_the_example_window_holds_the_curtailment(inputs_for):
    price = np.full(500, 30.0)
    price[[300, 304, 310]] = -99
    example = analysis.compare_rules(SMALL, **inputs_for([50] * 500, price))["example"]
    first, size = (int(example[x].sel(window="curtailment")) for x in ("first_step", "steps"))
    assert size == 17 * 4
    assert first + 20 < 300 and first + size - 20 > 310


@pytest.mark.slow
def test_every_printed_number_has_its_counterpart(public_inputs):
    card = score("market_rules", run(public_inputs, Parameters()), applies=True)
    assert card["quantity"][card["computed"].isna()].str.startswith("slope").all()
    assert card["quantity"].is_unique


@pytest.mark.slow
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize(
    ("steps", "step_s", "highest_mw", "finding"),
    [(1, 900, 100, "too short"), (200, 900, 0, "too steady"), (400, 3600, 100, "cannot test")],
)
def test_awkward_records_still_give_every_output(
    inputs_for, tmp_path, steps, step_s, highest_mw, finding
):
    rng = np.random.default_rng(0)
    wind, price = rng.uniform(0, highest_mw, steps), rng.normal(20, 50, steps)
    found = run(inputs_for(wind, price, step_s=step_s))
    write_tables("market_rules", found, tmp_path)
    write_summary("market_rules", found, tmp_path / "summary.json")
    assert finding in headline(summarise(found))
    for exhibit in outline("market_rules").figures:
        assert not draw("market_rules", exhibit, found).data.empty


def test_the_variability_removed_lies_inside_its_interval(results):
    summary = summarise(results)
    low, found, high = (summary[f"ramp_40pct_variability_ratio{x}"] for x in ("_low", "", "_high"))
    assert 0 < low < found < high < 1


def test_what_a_rule_changes_by_hand(inputs_for):
    # 50 MW for a day. Half of it pays $26 + $24 a MWh, and the other half -$30 + $24.
    found = analysis.compare_rules(SMALL, **inputs_for([50] * 96, [26] * 48 + [-30] * 48))
    rows = effects.effects(found)
    fee = rows.loc["fee $10/MWh"]
    assert fee["revenue_pct"] == pytest.approx(-20)
    assert fee["curtailed_pct"] == pytest.approx(50)
    assert (fee["with_payments_pct"], fee["payments_in_loss_pct"]) == pytest.approx((0, 100))
    assert rows.loc["must_run", "revenue_pct"] == pytest.approx(-12)
    assert rows.loc["must_run", "lost_per_mwh"] == pytest.approx(3)
    assert rows.loc["base", "rmse_pct"] == pytest.approx(50 / 2**0.5)
    assert rows.loc["base", "fleet_rmse_pct"] == pytest.approx(50 / 2**0.5)
    # A reserve of 1 MW forgoes a fiftieth of the energy.
    assert effects.reserve_effects(found).loc["base", "cost_pct"] == pytest.approx(2)
