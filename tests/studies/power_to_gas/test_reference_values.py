"""The generators' statistics, and values from a separate implementation of the same readings."""

import numpy as np
import pytest
from scipy import stats

from windfirm.inputs.ingest import ingest
from windfirm.studies.power_to_gas.analysis import run_headline
from windfirm.studies.power_to_gas.designs import appraised_designs, gaussian_planners
from windfirm.studies.power_to_gas.outlook import production_mw

REFERENCE = {
    "Ref": {"npv_meur": 711, "turbine_equivalent_h": 3887, "avoided_co2_kt": -778},
    "B": {"npv_meur": 348, "electrolyser_equivalent_h": 3156, "avoided_co2_kt": 135},
}


@pytest.mark.parametrize(("minimum_load", "allowed"), [(0, 1), (0.5, 1.2)])
def test_the_printed_designs(forecast_mw, parameters, minimum_load, allowed):
    # The separate implementation lets a lone turbine run at any load.
    changed = parameters.updated(turbines={"ad": {"minimum_load": minimum_load}})
    planners = {"ad": gaussian_planners(forecast_mw, changed)["ad"]}
    given = appraised_designs(planners, changed).sel(design="given", turbine="ad")
    for scenario, values in REFERENCE.items():
        for name, value in values.items():
            assert float(given[name].sel(scenario=scenario)) == pytest.approx(value, abs=allowed)
    lost = given["lost_wind_twh"].sel(scenario=["Ref", "B"])
    assert lost.values == pytest.approx([1.29, 0.88], abs=0.005)


def test_no_balancing_and_the_optimum_of_scenario_b(designs):
    case = designs.sel(scenario="B", turbine="ad")
    assert case["lost_wind_twh"].sel(design="unbalanced") == pytest.approx(3.27, abs=0.005)
    assert case["turbine_mw"].sel(design="optimum") == 315


def test_npv_is_near_the_papers_outside_scenario_e(designs):
    printed = [[710, 609], [773, 651], [392, 355], [655, 603], [1582, 1274]]
    npv = designs["npv_meur"].sel(design="given").drop_sel(scenario="E")
    assert npv.values == pytest.approx(np.array(printed), rel=0.15)


@pytest.mark.parametrize("seed", [1, 7])
def test_synthetic_fleet_has_the_stand_in_distribution(seed):
    fleet = ingest("fleet_wind", {"synthetic": {"seed": seed}})
    share = production_mw(fleet, 1)
    assert (share.size, fleet.attrs["step_s"]) == (8760, 3600)
    assert share.sum() * 16_000 / 1e6 == pytest.approx(49.7, abs=0.01)
    assert share.std() == pytest.approx(0.19, abs=1e-4)
    assert stats.kstest(share, stats.beta(1.893, 3.446).cdf).statistic < 1e-3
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
