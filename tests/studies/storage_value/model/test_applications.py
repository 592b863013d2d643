import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from windfirm.components.storage import StorageTechnology, Store
from windfirm.errors import UserError
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.storage_value.analysis import Study
from windfirm.studies.storage_value.model.alignment import pair_load
from windfirm.studies.storage_value.model.peak_shaving import PeakShaving
from windfirm.studies.storage_value.model.regulation import Regulation
from windfirm.studies.storage_value.model.wind_smoothing import (
    RampLimit,
    energy_price_per_mwh,
    limit_ramp,
)
from windfirm.studies.storage_value.parameters import Parameters, WindSmoothing
from windfirm.studies.storage_value.parameters.names import APPLICATIONS

BASE = Parameters()
PLAIN = StorageTechnology(
    label="plain", round_trip_efficiency=0.64, lifetime_years=10, capital_cost_per_mwh=1000
)
NAN = math.nan


def replay(power_mw, step_s, technology, store):
    """The share of each of a store's limits that a trace uses."""
    one_way = math.sqrt(technology.round_trip_efficiency)
    stored = [0.0]
    for power in power_mw.tolist():
        stored.append(stored[-1] - (power / one_way if power > 0 else power * one_way))
    pulses = [0.0]
    for limit in technology.pulse_limits:
        steps = max(round(limit.duration_s / step_s), 1)
        total = np.pad(np.maximum(power_mw, 0), steps).cumsum()
        mean_mw = (total[steps:] - total[:-steps]).max() / steps
        pulses.append(mean_mw / (limit.share * store.power_mw))
    return {
        "power": np.abs(power_mw).max() / store.power_mw,
        "energy": np.ptp(stored) * step_s / 3600 / store.energy_mwh,
        "pulse": max(pulses),
    }


@pytest.fixture(scope="module", params=["block", "ramp_limit"])
def study(request, small_inputs):
    return Study(small_inputs, BASE.updated(wind_smoothing={"model": request.param}))


@pytest.mark.parametrize("job", APPLICATIONS)
@pytest.mark.parametrize("key", BASE.technologies)
def test_a_sized_store_breaks_no_limit_and_its_binding_limit_is_tight(study, key, job):
    case = study.cases[key, job]
    application, technology = case.application, case.technology
    stores = {}
    for whole in (True, False):
        store = application.serve(technology, case.target_mw, whole_modules=whole).store
        trace = application.trace(technology, store, case.target_mw)
        used = replay(trace, application.step_s, technology, store)
        used["energy"] *= 1 if job == "peak_shaving" else BASE.energy_safety_factor
        assert max(used.values()) <= 1 + 1e-7
        stores[whole] = store
    if not math.isnan(case.target_mw):
        # A block's rating also covers surpluses, which a full store leaves to curtailment.
        events = application.operation(technology.round_trip_efficiency, case.target_mw).events
        used["power"] = max(used["power"], events.largest_mw / store.power_mw)
    for limit in store.binding.split(" and "):
        assert used[limit] == pytest.approx(1, abs=1e-4)
    assert stores[True].modules == math.ceil(round(stores[False].modules, 9))


def test_regulation_on_a_square_wave_by_hand(series):
    # (50 - z) / 0.8 = (50 + z) * 0.8 gives 39.02 MW out and 60.98 MW in, 7.5 minutes each.
    wave = series(np.tile([1, -1], 8), 450)
    service = Regulation(wave, BASE.updated(cost_of_capital=0)).serve(PLAIN, NAN)
    out_mw, in_mw = 64 / 1.64, 100 / 1.64
    assert service.store.power_mw == pytest.approx(in_mw)
    assert service.store.energy_mwh == pytest.approx(2 * out_mw / 0.8 / 8)
    bought = (in_mw - out_mw) / 2 * 8760 * 50
    assert service.cost_per_year == pytest.approx(service.store.energy_mwh * 100 + bought)


@given(st.lists(st.floats(-1, 1), min_size=2, max_size=40), st.floats(0.05, 1))
def test_zero_points_equal_a_root_finder_on_the_clock(series, values, efficiency):
    signal = series(values, 60, "2008-04-01T00:10")
    found = Regulation(signal, BASE).profile(efficiency)
    for steps in np.split(np.arange(len(values)), range(5, len(values), 15)):
        asked = 50 * np.array(values)[steps]

        def drawn(zero, asked=asked):
            return np.where(asked > zero, (asked - zero) / efficiency, asked - zero).sum()

        assert found[steps] == pytest.approx(asked - brentq(drawn, -51, 51), abs=1e-6)


def test_one_zero_point_needs_more_energy_and_too_short_an_interval_is_refused(small_inputs):
    def energy_mwh(interval_s):
        parameters = BASE.updated(regulation={"interval_s": interval_s})
        return Regulation(small_inputs["regulation_signal"], parameters).duty(0.8, NAN).energy_mwh

    assert energy_mwh(None) > energy_mwh(900)
    with pytest.raises(UserError, match="interval_s"):
        energy_mwh(2)


def hourly(days, level=50.0):
    load = np.full((len(days), 24), level)
    for day, hours in zip(load, days, strict=True):
        day[list(hours)] = list(hours.values())
    return load.ravel()


def test_peak_shaving_by_hand(series):
    # The second day is lower than the peak but needs more energy: 3 h of 4 MW.
    load = hourly([{12: 100}, {11: 99, 12: 99, 13: 99}, {9: 80, 10: 80, 11: 80, 12: 78}, {9: 70}])
    job = PeakShaving(series(load, 3600), BASE)
    service = job.serve(PLAIN, NAN)
    assert job.peak_day() == ("2008-04-01", pytest.approx(5))
    assert (service.store.power_mw, service.store.energy_mwh) == pytest.approx((5, 12 / 0.8))
    trace = job.trace(PLAIN, service.store, NAN)
    net = job.load_mw - trace
    # Energy sets the third day's plateau, (318 - 12) / 4, and power sets the fourth's.
    assert net[:96].reshape(4, 24).max(axis=1) == pytest.approx([95, 95, 76.5, 65], abs=1e-3)
    assert trace[47:52] == pytest.approx(np.full(5, -12 / 0.64 / 5), abs=1e-3)
    assert service.lost_mwh_per_year == pytest.approx(-trace.sum() * 365 / 4)


def test_recharging_keeps_to_the_local_night_across_a_clock_change(series):
    load = series(hourly([{20: 100}] * 4), 3600, "2008-03-08", "America/Los_Angeles")
    job = PeakShaving(load, BASE)
    trace = job.trace(PLAIN, job.serve(PLAIN, NAN).store, NAN)
    charging = job.clock[trace < 0]
    assert set(charging.hour) == {23, 0, 1, 2, 3}
    assert list(charging[charging.day == 9].hour) == [0, 1, 3, 23]


def test_recharging_never_passes_the_cap(series):
    job = PeakShaving(series(hourly([{12: 100, 23: 94.5}, {}]), 3600), BASE)
    trace = job.trace(PLAIN, job.serve(PLAIN, NAN).store, NAN)
    assert trace[23:28] == pytest.approx([-0.5, *[-(5 / 0.64 - 0.5) / 4] * 4])


def test_a_pulse_limit_longer_than_the_night_is_kept(series):
    slow = PLAIN.updated(pulse_limits=[{"duration_s": 9 * 3600, "share": 0.1}])
    load = series(hourly([{22: 90}, {4: 100}, {22: 80}, {4: 80}]), 3600)
    job = PeakShaving(load, BASE.updated(technologies={"slow": slow.model_dump()}))
    store = job.serve(slow, NAN).store
    assert replay(job.trace(slow, store, NAN), 3600, slow, store)["pulse"] == pytest.approx(1)


@pytest.mark.parametrize(
    ("load", "message"),
    [
        (hourly([{1: 100}]), "hours kept for recharging"),
        (hourly([{12: 100}, {}], level=94.9), "cannot recharge"),
        (hourly([{12: 100}])[:14], "at least a day"),
        (hourly([{12: NAN}]), "no value"),
    ],
)
def test_a_load_that_cannot_be_shaved_says_why(series, load, message):
    with pytest.raises(UserError, match=message):
        PeakShaving(series(load, 3600), BASE).serve(PLAIN, NAN)


def test_a_ramp_limit_by_hand(series):
    # 100 MW falls to 80 at 6 MW a step: the store gives 14, 8 and 2 MW.
    record = WindRecord.from_input(series([1, *[0.8] * 20], 10))
    duty = RampLimit(record, BASE.updated(wind_smoothing={"wind_mw": 100})).duty(0.64, NAN)
    assert (duty.power_mw, duty.energy_mwh) == pytest.approx((14, 2 * 24 / 0.8 / 360))


@given(st.lists(st.floats(0, 67), min_size=2, max_size=60), st.floats(0, 30))
def test_a_limited_farm_keeps_its_ramp_and_makes_no_energy(wind, rating_mw):
    storage, output = limit_ramp(np.array(wind), 4.0, rating_mw, 0.9)
    assert np.abs(np.diff(output)).max() <= 4 + 1e-9
    assert (output <= wind + storage + 1e-8).all()
    assert np.where(storage > 0, storage / 0.9, storage * 0.9).cumsum().min() >= -1e-9


@pytest.mark.parametrize(
    ("wind_start", "settings", "first_hour", "described"),
    [
        ("2012-04-02T12:00", {}, 29, "joined on time"),
        ("2019-04-02T12:00", {}, 36, "with load from 2012-04-02 12:00 PDT"),
        ("2019-09-09T12:00", {"load_start": "2012-04-03"}, 60, "2012-04-03 12:00 PDT"),
    ],
)
def test_the_load_is_paired_by_time_or_by_date(series, wind_start, settings, first_hour, described):
    load = series(np.arange(96) + 0.5, 3600, "2012-04-01T07:00", "America/Los_Angeles")
    paired = pair_load(series(np.zeros(120), 60, wind_start), load, WindSmoothing(**settings))
    hours = first_hour + (np.arange(120) + 0.5) / 60
    assert paired.shape == pytest.approx(hours / hours.max())
    assert described in paired.description


@pytest.mark.parametrize(("start", "pair_years"), [("2019-09-09", True), ("2019-04-02", False)])
def test_a_load_that_misses_the_wind_gives_both_spans(series, start, pair_years):
    wind, load = series(np.zeros(120), 60, start), series(np.ones(96), 3600, "2012-04-01")
    with pytest.raises(UserError, match=f"2012-04-01.*{start}.*load_start"):
        pair_load(wind, load, WindSmoothing(pair_years=pair_years))


def test_a_causal_zero_point_by_hand(series):
    # The first quarter hour draws 2 x 50 / 0.8 MW-steps, which the second puts back at 78.125 MW.
    # The third takes in 2 x 50 x 0.8 too much, which the fourth gives back at 32 MW.
    signal = series([1, 1, 0, 0, -1, -1, 0, 0], 450)
    job = Regulation(signal, BASE.updated(regulation={"zero_point": "causal"}))
    assert job.profile(0.64) == pytest.approx(np.repeat([50, -78.125, -50, 32], 2))
    assert job.duty(0.64, NAN).energy_mwh == pytest.approx(2 * (125 + 80) / 8)


def test_a_causal_zero_point_ignores_later_signal(small_inputs):
    signal, causal = (
        small_inputs["regulation_signal"],
        BASE.updated(regulation={"zero_point": "causal"}),
    )
    whole, start = (
        Regulation(x, causal).profile(0.8) for x in (signal, signal.isel(time=slice(1000)))
    )
    assert start == pytest.approx(whole[:1000])


def test_lost_energy_in_a_block_costs_one_more_mwh_from_the_turbine():
    curves = {"fuel_mmbtu_per_h": [[0, 200], [1, 1000]], "co2_t_per_h": [[0, 5], [1, 35]]}
    turbine = curves | {"nox_kg_per_h": [[0, 0], [1, 20]], "variable_cost_per_mwh": 2}
    price = energy_price_per_mwh(BASE.updated(turbine=turbine))
    assert price == pytest.approx(2 + 8 * 5 + 0.3 * 25 + 0.0002 * 750)


def test_a_ramp_limited_store_refills_from_the_wind_at_its_rating():
    # It draws (14 + 8 + 2) / 0.8 MW-steps, and takes back 37.5 as fast as output may fall.
    storage, output = limit_ramp(np.array([100.0, *[80] * 8]), 6.0, 14.0, 0.8)
    assert storage == pytest.approx([0, 14, 8, 2, -4, -10, -14, -9.5, 0])
    assert output == pytest.approx([100, 94, 88, 82, 76, 70, 66, 70.5, 76.5])


def test_a_square_wave_also_pays_for_each_modules_heat(series):
    heated = PLAIN.updated(module_power_mw=10, module_energy_mwh=10, module_maintenance_mw=0.1)
    job = Regulation(series(np.tile([1, -1], 8), 450), BASE)
    lost = [job.serve(each, NAN).lost_mwh_per_year for each in (PLAIN, heated)]
    assert lost[1] - lost[0] == pytest.approx(7 * 0.1 * 8760)


def test_peak_shaving_scales_the_load_or_keeps_it_and_starts_on_the_minute(series):
    load = series(np.repeat(hourly([{12: 100}, {}]), 4) / 5, 900)
    for peak_mw, cut_mw in ((None, 1), (200, 10)):
        settings = {"peak_mw": peak_mw, "charge_start_h": 23.5}
        job = PeakShaving(load, BASE.updated(peak_shaving=settings))
        store = job.serve(PLAIN, NAN).store
        assert store.power_mw == pytest.approx(cut_mw)
        assert np.flatnonzero(job.trace(PLAIN, store, NAN) < 0)[[0, 19]].tolist() == [94, 113]


@pytest.mark.parametrize(
    ("pulses", "plateau_mw"),
    [([], 80 - 5 * 4 * 0.64 / 8), ([{"duration_s": 8 * 3600, "share": 0.3}], 80 - 1.2)],
)
def test_peak_shaving_by_a_roomy_store_is_held_to_its_night_and_its_pulse(
    series, pulses, plateau_mw
):
    load = hourly([dict.fromkeys(range(9, 17), 80), {}, {12: 100}])
    job = PeakShaving(series(load, 3600), BASE.updated(peak_shaving={"reduction": 0.01}))
    trace = job.trace(PLAIN.updated(pulse_limits=pulses), Store(0, 4, 99, 0, "none"), NAN)
    assert (job.load_mw - trace)[9:17] == pytest.approx(plateau_mw, abs=1e-3)
