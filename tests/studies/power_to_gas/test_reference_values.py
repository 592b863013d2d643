"""The generators' statistics, and values from a separate implementation of the same readings."""

import numpy as np
import pytest
from scipy import stats

from windfirm.inputs.ingest import ingest
from windfirm.studies.power_to_gas.analysis import run_headline
from windfirm.studies.power_to_gas.model.forecast_errors import production_mw


def outside_e(designs, name):
    return designs[name].sel(design="given").drop_sel(scenario="E").values


def test_the_printed_designs_against_a_separate_implementation(designs):
    npv = [[708, 605], [771, 647], [395, 350], [653, 601], [1585, 1272]]
    co2 = [[-741, -666], [-801, -658], [156, 118], [18, -1], [-1455, -837]]
    assert outside_e(designs, "npv_meur") == pytest.approx(np.array(npv), abs=1)
    assert outside_e(designs, "avoided_co2_kt") == pytest.approx(np.array(co2), abs=1)


def test_the_optimal_electrolysers_against_a_separate_implementation(designs):
    best = designs["electrolyser_mw"].sel(design="optimum").to_series()
    expected = {("B", "ad"): 670, ("C", "ad"): 663, ("C", "hd"): 743, ("A", "hd"): 75}
    assert {case: best[case] for case in expected} == pytest.approx(expected, abs=2)


def test_npv_is_the_papers_outside_scenario_e(designs):
    printed = [[710, 609], [773, 651], [392, 355], [655, 603], [1582, 1274]]
    assert outside_e(designs, "npv_meur") == pytest.approx(np.array(printed), rel=0.015)


@pytest.mark.parametrize("seed", [1, 7])
def test_synthetic_fleet_has_the_stand_in_distribution(seed):
    fleet = ingest("fleet_wind", {"synthetic": {"seed": seed}})
    share = production_mw(fleet, 1)
    assert (share.size, fleet.attrs["step_s"]) == (8760, 3600)
    assert share.sum() * 16_000 / 1e6 == pytest.approx(49.7, abs=0.01)
    assert share.std() == pytest.approx(0.18, abs=1e-4)
    assert stats.kstest(share, stats.beta(2.150, 3.913).cdf).statistic < 1e-3
    assert np.corrcoef(share[1:], share[:-1])[0, 1] > 0.95


def test_synthetic_forecasts_have_the_assumed_spread_through_both_clock_changes():
    fleet = ingest("fleet_forecast", {"synthetic": {"seed": 3}})
    forecast, actual = fleet["value"].transpose("series", "time").values
    error = actual / forecast - 1
    assert (error.size, fleet.attrs["step_s"]) == (365 * 96, 900)
    assert [error.mean(), error.std()] == pytest.approx([0, 0.08], abs=1e-3)
    assert stats.kurtosis(error) > 2


def test_public_inputs(public_inputs, parameters):
    results = run_headline(public_inputs, parameters)
    wind, replay = public_inputs["fleet_wind"], results["replay"]
    available = float((wind["value"] / wind["capacity_mw"]).sum()) * 16_000 / 1e6
    unbalanced = results["designs"].sel(design="unbalanced", scenario="Ref")
    assert unbalanced["available_twh"].values == pytest.approx(available)
    # With no balancing, the share that is lost does not depend on the distribution.
    assert unbalanced["lost_wind_pct"].values == pytest.approx(100 * 3.27 / 49.7, abs=0.02)
    assert (replay["retuned_npv_meur"] <= replay["npv_meur"].sel(errors="recorded") + 0.1).all()
    assumed = replay.sel(errors="assumed")
    assert (assumed["probability_pct"] < assumed["promised_probability_pct"] - 20).all()
