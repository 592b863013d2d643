"""What a given design costs and changes, worked by hand."""

import json
from dataclasses import replace

import numpy as np
import pytest

from windfirm.errors import UserError
from windfirm.studies.firm_farm import analysis, results
from windfirm.studies.firm_farm.model.sizing import read_saved, replay, simulator_for
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import Design

FLOOR = {"kind": "floor", "floor_mw": 2}
LULL = [0.5] * 3 + [0] * 4 + [0.5] * 17
GAS = {"startup_min": 20, "run_on_min": 10, "minimum_load": 0.25}
LOSSLESS = {"round_trip_efficiency": 1}


def battery(mw, usable_mwh, **controller):
    energy = max(mw, usable_mwh) * 2
    return Design(
        battery_mw=mw, battery_mwh=energy, usable_share=usable_mwh / energy, controller=controller
    )


def at_prices(record, price, **settings):
    """A record whose price changes by the step, with its settings."""
    parameters = Parameters(**settings | {"market": {"price": 1} | settings.get("market", {})})
    flat = simulator_for(record, parameters).record
    spreads = {name: getattr(flat.prices, name) - 1 + price for name in ("short", "long")}
    prices = replace(flat.prices, price=np.array(price, float), **spreads)
    return replace(flat, prices=prices), parameters


def test_gas_earns_what_wind_does_and_pays_for_its_start_and_its_co2(record):
    parameters = Parameters(promise=FLOOR, gas=GAS, carbon_price_per_t=100)
    numbers = replay(record(LULL), Design(gas_mw=2), parameters).numbers()
    # One start in 4 hours, 5.5 MW-steps of output, and seven steps of no-load fuel at 2 MW.
    gas_mwh, fuel = 5.5 / 24 * 8760, 9.717 * (0.2 * 7 * 2 + 0.8 * 5.5) / 24 * 8760
    assert numbers["gas_starts_per_year"] == pytest.approx(2190)
    assert numbers["gas_credit_per_year"] == pytest.approx(-50 * gas_mwh)
    assert numbers["upkeep_per_year"] == pytest.approx(53_200 + 8.5 * gas_mwh + 2190 * 2 * 90.3)
    assert numbers["co2_t_per_year"] == pytest.approx(0.0531 * fuel)
    assert numbers["fuel_per_year"] == pytest.approx((4 + 5.31) * fuel)
    parts = sum(numbers[f"{part}_per_year"] for part in results.COST_PARTS)
    assert numbers["cost_per_year"] == pytest.approx(parts)


def test_a_design_of_version_0_2_keeps_its_accounting(record):
    saved = replay(record(LULL), Design(gas_mw=2), Parameters(promise=FLOOR, gas=GAS)).saved()
    assert read_saved(saved, "")[1].accounting == "current"
    del saved["settings"]["accounting"], saved["trading"], saved["baseline"]
    numbers = replay(record(LULL), *read_saved(saved, "")).numbers()
    assert numbers["gas_credit_per_year"] == 0
    assert numbers["upkeep_per_year"] == pytest.approx(53_200 + 8.5 * 5.5 / 24 * 8760)


def test_shortfalls_have_a_depth_and_a_length(record):
    wind = [0.5] * 3 + [0.1, 0, 0.15] + [0.5] * 10 + [0.1] + [0.5] * 7
    answer = replay(record(wind), battery(0.5, 5), Parameters(promise=FLOOR))
    expected = {
        "kept_share": 21 / 24,
        "baseline_kept_share": 20 / 24,
        "battery_out_kept_share": 20 / 24,
        "worst_shortfall_mw": 1.5,
        "baseline_worst_shortfall_mw": 2,
        "mean_shortfall_mw": 2.5 / 3,
        "longest_shortfall_h": 2 / 6,
        "shortfalls_per_year": 2 * 2190,
        "wind_largest_step_mw": 4,
        "largest_step_mw": 3.5,
        "large_steps_per_year": 4 * 2190,
    }
    assert {key: answer.numbers()[key] for key in expected} == pytest.approx(expected)


@pytest.mark.parametrize("floor_mw", [1, 3, 6])
@pytest.mark.parametrize("usable_mwh", [5, 2000])
def test_a_floor_does_no_better_once_than_when_its_wind_repeats(
    record, gusty, floor_mw, usable_mwh
):
    wind, design = np.sort(gusty(1, 600)), battery(6, usable_mwh)
    wind = np.concatenate([wind[:100], wind[:99:-1]])
    promise = {"kind": "floor", "floor_mw": floor_mw}
    once = replay(record(wind), design, Parameters(promise=promise)).plant.trace()
    from_full = Parameters(promise=promise, accounting="0.1")
    last = replay(record(np.tile(wind, 400)), design, from_full).plant.trace().tail(time=600)
    np.testing.assert_allclose(once["stored_mwh"], last["stored_mwh"], atol=1e-6)


def test_a_battery_typed_into_a_gas_design_is_used(record, gusty):
    wind, parameters = record(gusty(1, 3000)), Parameters(promise=FLOOR, gas=GAS)
    gas = replay(wind, Design(gas_mw=1), parameters)
    saved = json.loads(json.dumps(gas.saved())) | {"battery_mw": 2, "battery_mwh": 20}
    both = replay(wind, *read_saved(saved, "")).numbers()
    assert both["kept_share"] > gas.numbers()["kept_share"] + 0.05
    assert both["usable_mwh"] == pytest.approx(20 * 0.9 * both["capacity_left_share"], rel=0.01)


def test_the_export_limit_holds_and_wind_above_it_charges_the_battery(record):
    parameters = Parameters(promise=FLOOR, export_mw=6, battery=LOSSLESS)
    answer = replay(record([0, 0.9, 0.9] * 8), battery(2, 1 / 3), parameters)
    trace = answer.plant.trace().head(time=3)
    np.testing.assert_allclose(trace["output_mw"], [2, 6, 6])
    np.testing.assert_allclose(trace["curtailed_mw"], [0, 1, 3], atol=1e-9)
    # The battery sells 2 MW for a third of the time that the connection would have spilled.
    assert answer.numbers()["energy_not_delivered_per_year"] == pytest.approx(-50 * 8760 * 2 / 3)
    with pytest.raises(UserError, match="export limit"):
        replay(record(LULL), Design(), Parameters(promise=FLOOR, export_mw=1))


@pytest.mark.parametrize("promise", [{}, {"kind": "ramp", "limit": 1, "window_min": 10}])
def test_no_promise_passes_the_export_limit(record, gusty, promise):
    parameters = Parameters(promise=promise, export_mw=3)
    trace = replay(record(gusty(1, 500)), battery(2, 2), parameters).plant.trace()
    assert trace["output_mw"].max() == pytest.approx(3)


@pytest.mark.parametrize(
    ("promise", "owed_mw"),
    [
        (FLOOR, 2),
        ({"kind": "demand", "demand_mw": 3}, 3),
        ({"kind": "ramp", "limit": 1, "window_min": 10}, 0),
        ({"kind": "schedule"}, 0),
    ],
)
def test_at_a_negative_price_only_what_is_owed_is_delivered(record, promise, owed_mw):
    wind, parameters = at_prices(
        record([0.5] * 24), np.repeat([10, 20, -5, 30], 6), promise=promise
    )
    plant = replay(wind, Design(), parameters).plant
    np.testing.assert_allclose(plant.trace()["output_mw"][6:], np.repeat([5, owed_mw, 5], 6))
    # A schedule's first hour is not declared, and so is curtailed at its own price of 10.
    forgone = 5 * owed_mw + (5 * 10 if promise["kind"] == "schedule" else 0)
    assert plant.numbers()["energy_not_delivered_per_year"] == pytest.approx(2190 * forgone)


def test_a_schedules_deviations_are_settled(record):
    market = {"price": 50, "short_price": 80, "long_price": 20}
    wind = record([0] * 6 + [0.5] * 6 + [0.3] * 6 + [0.3] * 6)
    design = Design(controller={"spill": 0.4})
    numbers = replay(wind, design, Parameters(market=market)).numbers()
    # Hour 2 sells 4 of 5 MWh over its schedule of 0. Hour 3 is 2 MWh short of 5. Hour 4 is exact.
    assert numbers["revenue_per_year"] == pytest.approx(2190 * (4 * 20 + 5 * 50 - 2 * 80 + 3 * 50))
    assert numbers["imbalance_per_year"] == pytest.approx(2190 * (4 * 30 + 2 * 30))
    assert (numbers["kept_share"], numbers["zero_declared_share"]) == (0.5, 0.5)
    assert numbers["keeps"]


@pytest.mark.parametrize(("per", "kept"), [("year", 1 - 29 / 4 / 60), ("month", 0.75)])
def test_a_demand_is_a_share_of_energy(record, per, kept):
    wind = record([0.6] * 31 * 24 + [0.3] * 29 * 24, step_s=3600)
    promise = {"kind": "demand", "demand_mw": 4, "per": per, "kept": 0.8}
    answer = replay(wind, Design(), Parameters(promise=promise))
    assert answer.numbers()["kept_share"] == pytest.approx(kept)
    assert answer.keeps == (per == "year")
    assert list(answer.monthly["month"]) == ["2024-01", "2024-02"]
    np.testing.assert_allclose(answer.monthly["missed"], [0, 29 * 24])
    assert answer.numbers()["worst_month_kept_share"] == pytest.approx(0.75)


def test_months_follow_the_markets_time_zone_and_add_up_to_the_year(record, gusty):
    wind = gusty(2, 9000)
    wind[100:203] = np.nan
    parameters = Parameters(market={"timezone": "Asia/Kolkata"})
    answer = replay(record(wind, start="2024-01-31T12:00"), battery(1, 1), parameters)
    found = analysis.results_of(answer)
    months, numbers = found["monthly"], results.numbers(found)
    assert months["hours"][0] == pytest.approx(6.5)
    total = months.sum("month")
    assert 1 - total["missed"] / total["counted"] == pytest.approx(numbers["kept_share"])
    for name in ("curtailed_mwh", "battery_loss_mwh", "short_mwh", "revenue", "baseline_revenue"):
        assert 8760 * total[name] / total["hours"] == pytest.approx(numbers[f"{name}_per_year"])
    assert set(found["answer"].data_vars) == set(results.ANSWER_LABELS)


def test_the_share_that_a_forecast_covers_is_known(record):
    forecast = np.where(np.arange(48) < 12, 0.5, np.nan)
    answer = replay(record([0.5] * 48, forecast=forecast), Design(), Parameters())
    assert answer.numbers()["forecast_coverage_share"] == 0.25
