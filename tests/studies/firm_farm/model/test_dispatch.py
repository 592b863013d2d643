"""Audits of the trace, for any design under any promise."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from windfirm.studies.firm_farm.model.sizing import replay
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import Design

SLACK = 1e-7
shares = st.floats(0, 1)
promises = st.one_of(
    st.fixed_dictionaries(
        {
            "kind": st.just("schedule"),
            "period_min": st.sampled_from([10, 30, 60]),
            "notice_min": st.sampled_from([0, 20, 90]),
            "tolerance": st.sampled_from([0, 0.03]),
        }
    ),
    st.fixed_dictionaries(
        {
            "kind": st.just("ramp"),
            "limit": st.floats(0.01, 0.2),
            "window_min": st.sampled_from([10, 40]),
        }
    ),
    st.fixed_dictionaries({"kind": st.just("floor"), "floor_mw": st.floats(0.1, 5)}),
)
steering = (
    "smoothing",
    "wind_trust",
    "offer",
    "target_charge",
    "correction",
    "gas_trust",
    "gas_charge",
    "gas_hold",
)
designs = st.builds(
    Design,
    battery_mw=st.sampled_from([0, 0.5, 3]),
    battery_mwh=st.sampled_from([3, 12]),
    usable_share=st.just(0.7),
    gas_mw=st.sampled_from([0, 1, 4]),
    controller=st.fixed_dictionaries(dict.fromkeys(steering, shares)),
)


def missed_and_counted(steps, promise, slack):
    """Recount from the output alone, forgiving `slack` MW."""
    output = steps["output_mw"]
    if promise["kind"] == "ramp":
        lags = range(1, promise["window_min"] // 10 + 1)
        change = pd.concat([output.diff(lag).abs() for lag in lags], axis=1).max(axis=1)
        return (change > 10 * promise["limit"] + slack).sum(), output.count()
    if promise["kind"] == "floor":
        return (output < promise["floor_mw"] - slack).sum(), output.count()
    periods = steps.dropna().groupby(lambda time: time.floor(f"{promise['period_min']}min"))
    assert (periods["promised_mw"].nunique() == 1).all()
    astray = (output - steps["promised_mw"]).abs().dropna() > 10 * promise["tolerance"] + slack
    return astray.groupby(periods.ngroup()).any().sum(), periods.ngroups


@settings(max_examples=90)
@given(promise=promises, design=designs, seed=st.integers(0, 50))
def test_energy_is_conserved_every_limit_kept_and_the_share_recounted(
    record, gusty, promise, design, seed
):
    wind = gusty(seed, 600)
    wind[200:230] = np.nan
    parameters = Parameters(promise=promise, gas={"startup_min": 20})
    answer = replay(record(wind, start="2024-01-01T00:20"), design, parameters)
    every, numbers = answer.plant.trace().to_dataframe(), answer.plant.numbers()
    assert every.iloc[200:230].isna().all(axis=None)
    steps = every.dropna()
    made = steps["wind_mw"] - steps["curtailed_mw"] + steps["battery_mw"] + steps["gas_mw"]
    np.testing.assert_allclose(steps["output_mw"], made, atol=SLACK)
    battery, one_way = steps["battery_mw"], 0.85**0.5
    drawn = np.where(battery > 0, battery / one_way, battery * one_way) / 6
    start = design.controller.target_charge * design.usable_mwh
    if promise["kind"] == "floor":
        start = steps["stored_mwh"].iloc[0] + drawn[0]
    np.testing.assert_allclose(steps["stored_mwh"], start - drawn.cumsum(), atol=SLACK)

    assert battery.abs().max() <= design.battery_mw + SLACK
    assert steps["stored_mwh"].between(0, design.usable_mwh + SLACK).all()
    assert steps["curtailed_mw"].between(0, steps["wind_mw"] + SLACK).all()
    assert steps["output_mw"].between(-SLACK, 10 + SLACK).all()
    running = steps["gas_mw"][steps["gas_mw"] > 0]
    assert running.between(0.3 * design.gas_mw - SLACK, design.gas_mw + SLACK).all()

    # The model forgives 1e-8 MW of this farm's output as rounding.
    (least, counted), (most, _) = (missed_and_counted(every, promise, x) for x in (2e-8, 5e-9))
    assert least <= round(counted * (1 - numbers["kept_share"]), 6) <= most
    assert numbers["curtailed_mwh_per_year"] == pytest.approx(
        8760 * steps["curtailed_mw"].mean(), abs=1e-5
    )
    assert numbers["gas_mwh_per_year"] == pytest.approx(8760 * steps["gas_mw"].mean(), abs=1e-5)
    lost = 8760 * (6 * drawn - battery).mean()
    assert numbers["battery_loss_mwh_per_year"] == pytest.approx(lost, abs=1e-5)


@given(promise=promises, design=designs, change=st.integers(30, 280))
def test_later_wind_leaves_the_earlier_trace_as_it_was(record, gusty, promise, design, change):
    wind = gusty(1, 300)
    other = np.concatenate([wind[:change], gusty(2, 300)[change:]])
    # A floor's battery starts as the whole series leaves it, so its start is held here.
    parameters = Parameters(promise=promise, accounting="0.1")
    one, two = (replay(record(x), design, parameters).plant.trace() for x in (wind, other))
    assert one.isel(time=slice(change)).equals(two.isel(time=slice(change)))
    if promise["kind"] == "schedule":
        declared = slice(change + promise["notice_min"] // 10 + 1)
        assert one["promised_mw"][declared].equals(two["promised_mw"][declared])


def test_gas_starts_late_and_runs_on_at_its_least_load(record):
    wind = [0.5] * 3 + [0] * 4 + [0.5] * 17
    gas = {"startup_min": 20, "run_on_min": 10, "minimum_load": 0.25}
    parameters = Parameters(promise={"kind": "floor", "floor_mw": 2}, gas=gas)
    answer = replay(record(wind), Design(gas_mw=2), parameters)
    assert list(answer.plant.trace()["gas_mw"][:11]) == [0, 0, 0, 0, 0, 2, 2, 0.5, 0.5, 0.5, 0]
    assert answer.numbers()["kept_share"] == pytest.approx(22 / 24)
    # Seven steps of no-load fuel at 2 MW, and 5.5 MW-steps of output, in 24 steps.
    fuel = 9.717 * (0.2 * 7 * 2 + 0.8 * 5.5) / 24 * 8760
    assert answer.numbers()["fuel_per_year"] == pytest.approx(4 * fuel)


def test_a_perfect_forecast_is_declared_as_it_stands(record):
    wind = np.repeat([0.2, 0.7, 0.1, 0.9, 0.4], 6)
    design = Design(controller={"forecast_weight": 1})
    trace = replay(record(wind, forecast=wind), design, Parameters()).plant.trace()
    np.testing.assert_allclose(trace["promised_mw"][6:], 10 * wind[6:])
    assert not trace["missed"].any()
