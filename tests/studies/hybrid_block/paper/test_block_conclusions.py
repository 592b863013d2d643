"""The scope of the paper's claims, the experiments, and the arithmetic behind each cause."""

import numpy as np
import pytest

from windfirm import api
from windfirm.components.finance import capital_recovery_factor
from windfirm.framework.caveat import Caveats
from windfirm.framework.provenance import stamp
from windfirm.inputs.ingest import ingest
from windfirm.reporting.conclusions import judge
from windfirm.studies.hybrid_block.analysis.one_block import size_block
from windfirm.studies.hybrid_block.exhibits.summary import headline, summarise
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.hybrid_block.paper import experiments
from windfirm.studies.hybrid_block.parameters import Parameters

SMALL = {
    "wind_capacity_shares": [0.2, 0.6, 0.9],
    "sweeps": {
        "gas_price_per_mmbtu": [10],
        "cost_of_capital": [0.12],
        "deadband": [0],
        "capacity_factor": [0.2],
    },
    "stretches": {"shortest_days": 0.2, "longest_days": 0.4},
    "time_steps_s": [3600],
}


@pytest.fixture(scope="module")
def wind():
    return ingest("fast_wind", {"synthetic": {"days": 1}})


@pytest.fixture(scope="module")
def results(wind):
    return api.run_study("hybrid_block", {"fast_wind": wind}, SMALL).results


def relabelled(results, wind, **changes):
    """The same numbers under other settings, so that only the scope can change a verdict."""
    settings = Parameters().updated(**SMALL).updated(**changes)
    return {stem: stamp(x, "hybrid_block", settings, [wind]) for stem, x in results.items()}


def verdicts(results):
    return judge("hybrid_block", results).set_index("key")


def test_a_users_own_plant_is_not_judged_against_the_papers(results, wind):
    assert (verdicts(results)["verdict"] != "untestable").sum() > 15
    own = verdicts(relabelled(results, wind, turbine={"ramp_per_min": 0.5}))
    assert set(own["verdict"]) == {"untestable"}
    assert own["note"].str.contains("turbine.ramp_per_min").all()
    assert "/MWh" in own.loc["flat_power_costs_70", "computed"]


@pytest.mark.parametrize("changes", [{"currency": "EUR"}, {"gas_price_per_mmbtu": 6}])
def test_other_prices_leave_only_the_physical_claims(results, wind, changes):
    found = verdicts(relabelled(results, wind, **changes))["verdict"]
    assert found["flat_power_costs_70"] == "untestable"
    assert found["hourly_steps_hide_the_store"] == "holds"


def test_seventy_dollars_is_claimed_only_for_good_wind(results):
    assert verdicts(results).loc["flat_power_costs_70", "verdict"] != "untestable"
    poor = results | {"scan": results["scan"].assign(capacity_factor=0.3)}
    assert "this wind has 0.30" in verdicts(poor).loc["flat_power_costs_70", "note"]


def test_the_highest_wind_share_is_of_the_whole_scan(results):
    scan = results["scan"].sel(wind_capacity_share=0.9)
    highest = scan["wind_share"].where(scan["target_mw"] >= 40).max()
    sweep = results["sweep_capacity_factor"]
    assert sweep["highest_wind_share"][sweep["is_base"]].item() == pytest.approx(float(highest))


def test_every_sum_is_printed_in_the_users_currency(results, wind):
    euros = relabelled(results, wind, currency="EUR")
    said = headline(summarise(euros), euros)
    assert "€" in said and "$" not in said and len(said) <= 250
    study = api.Study("hybrid_block", euros)
    assert "Cost (€/MWh)" in study.table("table-02").columns
    assert study.figure("fig-05").axes[0].get_ylabel() == "Average cost (€/MWh)"


def test_a_gas_turbine_that_must_run_assumes_no_start_up_time():
    def keys(**changes):
        return dict(Caveats.of_settings(Parameters(**changes).of_one_block()).inherited)

    assert keys().keys() - keys(must_run=True).keys() == {
        "must_run",
        "turbine.startup_s",
        "turbine.minimum_run_s",
    }
    assert not [key for key in keys() if "flywheel" in key or "texas" in key]


def test_each_experiment_changes_one_property(wind):
    def share(series):
        return WindRecord.from_input(series).share

    poor = wind.assign(value=0.4 * wind["value"])
    before = share(poor)
    assert share(experiments.with_faster_wind(poor)).mean() == pytest.approx(0.46)
    smoothed, calmer = (
        share(change(poor))
        for change in (experiments.as_seven_turbines, experiments.with_deeper_calms)
    )
    assert smoothed.mean() == pytest.approx(before.mean(), abs=0.002)
    assert np.diff(smoothed).std() < 0.5 * np.diff(before).std()
    assert calmer.mean() == pytest.approx(before.mean())
    assert (calmer < 0.01).mean() > (before < 0.01).mean()
    two_days = poor.isel(time=np.tile(np.arange(8640), 2)).assign(value=lambda x: x["value"] + 0.1)
    assert (share(experiments.with_a_calm_day(two_days)) == 0).sum() == 8640


def test_table_4s_largest_step_needs_no_storage_on_a_small_farm():
    # With 43 MW of wind the largest event is 1.5 MW beyond the band, after 25 MW a minute of ramp.
    step = (1.5 + 0.5 + 25 / 6) / 43
    assert (round(43 * step, 1), round(25 * step, 1)) == (6.2, 3.6)
    record = WindRecord(np.repeat([0.5, 0.5 - step, 0.5], 30), 10)
    assert size_block(record, Parameters(), 43, 100).numbers()["largest_event_mw"] == pytest.approx(
        1.5
    )
    assert size_block(record, Parameters(deadband=0), 25, 100).numbers()["modules"] == 0


def test_table_2_gives_the_texas_example_more_than_5pct():
    recovery, mwh = capital_recovery_factor(0.08, 20), 100 * 8760
    more_wind = (72 / 1.08 - 43) * 1.5e6 * recovery / mwh
    more_modules = 60 / 1.08 * (240_000 * recovery + 8000) / mwh - 0.31
    assert more_wind + more_modules == pytest.approx(5.9, abs=0.05)
    cost = 65 + more_wind + more_modules - 0.2 * 21
    # One more point of wind energy saves at most that share of gas's whole cost, less wind's O&M.
    lowest = cost - 0.01 * (62 - 15)
    assert (round(100 * (lowest / 62 - 1)), round(100 * (cost / 62 - 1))) == (7, 8)
