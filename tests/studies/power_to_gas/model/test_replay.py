"""Designs on records of forecasts and outcomes, and what is refused."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from windfirm.config.run import load_config
from windfirm.errors import UserError
from windfirm.framework.outline import outline
from windfirm.framework.provenance import stamp
from windfirm.reporting.figures import write_figures
from windfirm.reporting.tables import write_tables
from windfirm.studies.power_to_gas.analysis import run_all, run_headline
from windfirm.studies.power_to_gas.exhibits.summary import summarise
from windfirm.studies.power_to_gas.model.forecast_errors import RecordedOutlook, forecast_record
from windfirm.studies.power_to_gas.model.replay import example_day, replay_designs


def record_of(forecast, actual, step_s=3600):
    time = pd.date_range("2020-01-01", periods=len(forecast), freq=f"{step_s}s")
    powers = {"forecast_mw": ("time", forecast), "actual_mw": ("time", actual)}
    return xr.Dataset(powers, {"time": time}, {"step_s": step_s})


@pytest.fixture
def replayed(planners, parameters):
    """Replay scenario B with aero-derivative turbines alone."""
    one_case = parameters.model_copy(
        update={
            "scenarios": {"B": parameters.scenarios["B"]},
            "turbines": {"ad": parameters.turbines["ad"]},
        }
    )

    def run(record):
        replay, trace = replay_designs(record, {"ad": planners["ad"]}, one_case)
        return replay.squeeze(), trace

    return run


def test_gaussian_errors_make_the_gaussian_assumption_free(replayed, forecast_mw):
    forecast = np.tile(forecast_mw, 8)
    actual = forecast * np.random.default_rng(1).normal(1, 0.08, forecast.size)
    replay, _ = replayed(record_of(forecast, actual))
    npv = replay["npv_meur"]
    assert replay["error_sd_pct"] == pytest.approx(8, rel=0.02)
    assert npv.values == pytest.approx(float(npv.sel(errors="recorded")), rel=0.005)
    assert npv.values == pytest.approx(replay["promised_npv_meur"].values, rel=0.03)


def test_the_recorded_design_is_best_and_keeps_its_promise(replayed, short_forecast):
    replay, trace = replayed(forecast_record(short_forecast, 16_000))
    best = replay.sel(errors="recorded")
    assert (replay["npv_meur"] <= replay["retuned_npv_meur"] + 0.1).all()
    assert (replay["retuned_npv_meur"] <= best["npv_meur"] + 0.1).all()
    assert best["npv_meur"] == pytest.approx(float(best["promised_npv_meur"]), rel=1e-3)
    yearly = trace["gain_so_far_meur"].isel(time=-1) * 365 / 20
    assert 10.594 * yearly.values == pytest.approx(replay["npv_meur"].values, rel=1e-4)


def test_the_step_length_does_not_change_the_yearly_figures(replayed, short_forecast):
    record = forecast_record(short_forecast, 16_000)
    halved = record_of(*(record[name].values.repeat(2) for name in record), step_s=450)
    assert replayed(halved)[0]["npv_meur"].values == pytest.approx(
        replayed(record)[0]["npv_meur"].values, rel=1e-4
    )


def test_a_perfect_forecast_needs_no_plant(replayed, forecast_mw):
    best = replayed(record_of(forecast_mw, forecast_mw))[0].sel(errors="recorded")
    assert [best[name] for name in ("electrolyser_mw", "turbine_mw", "npv_meur")] == [0, 0, 0]


def test_the_declaration_weighs_each_step_by_its_forecast():
    outlook = RecordedOutlook(np.array([0.0, 10, 10, 80]), np.array([5.0, 5, 9, 96]))
    assert [outlook.factor(p) for p in (0.95, 0.85, 0.75)] == pytest.approx([0.5, 0.9, 1.2])


def test_gaps_are_left_out_and_capacity_is_followed(short_forecast, planners, parameters):
    growth = xr.DataArray(np.linspace(0.1, 0.2, short_forecast.sizes["time"]), dims="time")
    growing = (short_forecast[["value", "capacity_mw"]] * growth).assign_attrs(step_s=900)
    growing["value"][50:1000:50, 1] = np.nan
    record, whole = (forecast_record(each, 16_000) for each in (growing, short_forecast))
    assert record.sizes["time"] == whole.sizes["time"] - 19
    xr.testing.assert_allclose(record, whole.sel(time=record["time"]))
    day = example_day(record, planners, parameters)
    assert set(np.diff(day["time"]) / np.timedelta64(1, "s")) == {900}


def test_a_useless_record_is_refused(short_forecast):
    with pytest.raises(UserError, match=r"inputs\.fleet_forecast: has 10 steps"):
        forecast_record(short_forecast.isel(time=slice(10)), 16_000)
    with pytest.raises(UserError, match="zero throughout"):
        forecast_record(short_forecast.assign(value=0 * short_forecast["value"]), 16_000)


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ({"traced_turbine": "adx"}, "Did you mean 'ad'"),
        ({"sweeps": {"scenarios": ["Z"]}}, "'Z' in sweeps.scenarios is not in scenarios"),
        ({"wind_capacity_mw": 50}, "holds 0 turbines"),
        ({"turbines": {"ad": {"part_load_coefficients": [1, -2]}}}, "put the constant first"),
        ({"turbines": {"hd": {"minimum_load": 0.6}}}, "minimum_load"),
        ({"error_sd": 8}, "error_sd"),
    ],
)
def test_a_bad_config_is_refused(section, message):
    with pytest.raises(UserError, match=message):
        load_config({"power_to_gas": section})


@pytest.mark.slow
def test_a_users_own_scenario_and_turbine_reach_every_output(fleet_wind, short_forecast, tmp_path):
    engine = {"label": "Engine", "unit_mw": 10, "efficiency": 0.46, "investment_per_kw": 700}
    engine |= {"fixed_cost_per_kw_year": 12, "variable_cost_per_mwh": 5, "minimum_load": 0.2}
    section = {
        "wind_capacity_mw": 900,
        "scenarios": {"base load": {"electricity_price_per_mwh": 150}},
        "turbines": {"engine": engine},
        "map_points": 5,
    }
    parameters = load_config({"power_to_gas": section}).power_to_gas
    inputs = {"fleet_wind": fleet_wind, "fleet_forecast": short_forecast}
    results = {
        name: stamp(result, "power_to_gas", parameters, inputs.values())
        for name, result in run_all(inputs, parameters).items()
    }
    assert set(results) == set(outline("power_to_gas").results)
    assert summarise(run_headline(inputs, parameters)) == pytest.approx(
        summarise(results), rel=0, abs=0, nan_ok=True
    )
    write_tables("power_to_gas", results, tmp_path)
    write_figures("power_to_gas", results, tmp_path)
    table = pd.read_csv(tmp_path / "table-05_optimal-designs.csv", index_col=[0, 1])
    assert table.loc[("base load", "ENGINE"), "Search limit"] == "park"
    assert "base load ENGINE*" in (tmp_path / "fig-10_optimal-sizes.csv").read_text()
