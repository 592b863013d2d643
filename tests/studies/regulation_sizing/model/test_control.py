from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windfirm.errors import UserError
from windfirm.studies.regulation_sizing.model.control import Controller, expected_wind_mw
from windfirm.studies.regulation_sizing.model.minimum_size import smallest_on_average_mwh
from windfirm.studies.regulation_sizing.model.requirements import (
    fitted_line,
    largest_swing_mw,
    worst_energy_mwh,
)
from windfirm.studies.regulation_sizing.parameters import METHODS, Parameters

DEFAULTS = Parameters()


@pytest.mark.parametrize(
    ("wind_mw", "stored_mwh", "size_mwh", "printed_mw", "within_mw"),
    # The report reads 17 MWh off its chart in the second example; the line gives 17.8.
    [(7, 8, 10, 7.2, 0.005), (20, 20, 25, 20.6, 0.17)],
)
def test_the_reports_worked_schedules(
    farm_of, wind_mw, stored_mwh, size_mwh, printed_mw, within_mw
):
    farm = farm_of(np.full(1440, wind_mw), converter_mw=50)
    run = Controller.battery(farm, DEFAULTS).operate(size_mwh, 0.2, stored_mwh)
    assert run.schedule_mw[0] == pytest.approx(printed_mw, abs=within_mw)
    assert run.stored_mwh[1] == pytest.approx(stored_mwh - (run.schedule_mw[0] - wind_mw))


def test_table_6_follows_from_the_wind_that_it_implies(farm_of):
    """Each period's mean wind is its printed schedule less the energy used over six hours."""
    schedules = np.array([18.4, 10.1, 0.3, 0.0, 20.4, 46.2, 45.8, 8.2])
    used_mwh = np.array([58.8, 58.5, 1.4, -117.5, -147.5, 3.5, 217.4, -43.8])
    stored_mwh = [123, 64.2, 5.8, 4.4, 121.9, 269.5, 266.0, 48.6]
    wind_mw = np.repeat(schedules - used_mwh / 6, 360)
    for period in range(1, 8):
        controller = Controller.gas(farm_of(wind_mw), DEFAULTS, "six_hours")
        controller.expected_mw[:period] = np.nan
        run = controller.operate(300, 0.8, stored_mwh[period])
        assert run.schedule_mw[period] == pytest.approx(schedules[period], abs=0.55)


def test_a_drop_empties_the_store_and_a_rise_fills_it(farm_of):
    # Full at 10 MWh. Hour 2 needs 20 MWh; hour 3 is scheduled at 0 and gets 30 MWh.
    farm = farm_of(np.repeat([20, 0, 30] + [30] * 21, 60), converter_mw=50)
    run = Controller.battery(farm, DEFAULTS).operate(10, 0.5)
    assert run.schedule_mw[:4] == pytest.approx([20, 20, 0, 30])
    assert run.shortfall_mwh[:4] == pytest.approx([0, 10, 0, 0])
    assert run.feathered_mwh[:4] == pytest.approx([0, 0, 20, 0])
    assert run.shortfalls.sum() == 1


def test_a_small_converter_falls_short_with_energy_in_store(farm_of):
    farm = farm_of(np.repeat([20, 10] + [10] * 22, 60), converter_mw=4)
    run = Controller.battery(farm, DEFAULTS).operate(25, 0)
    assert (run.shortfall_mwh[1], run.discharged_mwh[1]) == pytest.approx((6, 4))


@given(
    seed=st.integers(0, 10**6),
    size_mwh=st.floats(0.5, 300),
    factor=st.floats(0, 1),
    converter_mw=st.floats(1, 60),
    step_s=st.sampled_from([60, 600, 900]),
    method=st.sampled_from([None, *METHODS]),
)
def test_energy_is_conserved_within_every_limit(
    farm_of, seed, size_mwh, factor, converter_mw, step_s, method
):
    rng = np.random.default_rng(seed)
    wind_mw = np.clip(26 + rng.normal(0, 6, 2 * 86400 // step_s).cumsum() % 80 - 40, 0, 52)
    wind_mw[rng.integers(5, wind_mw.size - 5)] = np.nan
    farm = farm_of(wind_mw, step_s, converter_mw=converter_mw)
    controller = (
        Controller.gas(farm, DEFAULTS, method) if method else Controller.battery(farm, DEFAULTS)
    )
    run, whole = controller.operate(size_mwh, factor), controller.whole
    assert (~whole).sum() == 1
    wind_mwh = farm.periods(controller.period_h).sum(axis=1) * step_s / 3600
    delivered = run.schedule_mw * controller.period_h - run.shortfall_mwh
    kept = run.charged_mwh - run.discharged_mwh
    assert (delivered + run.feathered_mwh + kept)[whole] == pytest.approx(wind_mwh[whole], abs=1e-8)
    assert np.diff(run.stored_mwh) == pytest.approx(kept[:-1], abs=1e-8)
    level = run.stored_mwh[0] + run.moved_mwh.cumsum()
    assert level.min() > -1e-8 and level.max() < size_mwh + 1e-8
    assert np.abs(run.moved_mwh).max() <= controller.limit_mw * step_s / 3600 + 1e-9
    assert run.schedule_mw.min() >= 0


def test_each_method_reads_its_own_part_of_the_past():
    wind_mw = np.arange(48.0)[:, None] + np.arange(60) / 100
    guess = {method: expected_wind_mw(wind_mw, method, DEFAULTS) for method in METHODS}
    assert guess["recent"][30] == pytest.approx(29.57)
    assert guess["six_hours"][30] == pytest.approx(26.5 + 0.295)
    assert guess["previous_day"][30] == pytest.approx(2.5 + 0.295)
    assert guess["weighted"][30] == pytest.approx(30 - 2.15 + 0.295)
    assert guess["previous_day"][12] == guess["six_hours"][12]
    assert [values[0] for values in guess.values()] == [0, 0, 0, 0]


def test_five_minutes_take_half_of_the_third_two_minute_step():
    wind_mw = np.zeros((2, 30))
    wind_mw[0, -4:] = 100, 10, 20, 30
    assert expected_wind_mw(wind_mw, "recent", DEFAULTS)[1] == pytest.approx(55 / 2.5)


def test_swing_and_worst_case_agree_with_rolling_windows():
    wind = pd.Series(np.random.default_rng(1).uniform(0, 10, 500))
    wind[100:103] = np.nan
    windows = wind.rolling(6, min_periods=1)
    assert largest_swing_mw(wind.to_numpy(), 6) == (windows.max() - windows.min()).max()
    need = wind - wind.rolling(6).mean().shift(-6)
    expected = need.groupby(pd.cut(wind, range(0, 11, 2))).max().clip(lower=0)
    tops, worst = worst_energy_mwh(wind.to_numpy(), 6, 1 / 6, 2, 10)
    assert tops.tolist() == [2, 4, 6, 8, 10]
    assert worst == pytest.approx(expected.to_numpy())


def test_a_sudden_stop_from_25_mw_needs_150_mwh():
    tops, worst = worst_energy_mwh(np.repeat([25.0, 0], 400), 360, 1 / 60, 1, 52)
    assert worst[tops == 25] == pytest.approx(150)
    assert np.isnan(worst[tops == 30])


def test_the_line_is_fitted_below_the_size_of_the_store():
    start_mw = np.arange(1.0, 8)
    worst_mwh = np.array([1.8, 2.6, np.nan, 4.2, 9, 3, 3])
    assert fitted_line(start_mw, worst_mwh, 5) == pytest.approx((0.8, 1))
    assert np.isnan(fitted_line(start_mw, worst_mwh, 2)).all()


@pytest.mark.parametrize("hours", [1, 6])
def test_the_searchs_short_cut_misses_what_a_whole_run_misses(farm_of, hours):
    rng = np.random.default_rng(hours)
    gusts = rng.normal(0, 1, 400) * np.repeat(rng.choice([0.3, 3, 8], 20), 20)
    farm = farm_of(np.clip(25 + gusts.cumsum() / 3 + gusts, 0, 52), 900, converter_mw=9)
    make = Controller.battery if hours == 1 else Controller.gas
    controller = replace(make(farm, DEFAULTS), slope_h=0.05 * hours)
    for size_mwh, factor, limit_mw in product((2, 4, 8, 30), (0.1, 0.8), (1.5, 3, 6, 50)):
        run = replace(controller, limit_mw=limit_mw).operate(hours * size_mwh, factor)
        tally = controller.tally(hours * size_mwh, factor, limit_mw)
        assert tally.shortfalls == run.shortfalls.sum()
        for name in ("schedule_mw", "feathered_mwh", "shortfall_mwh"):
            assert getattr(tally, name) == pytest.approx(getattr(run, name), abs=1e-9)


def test_an_hours_envelope_by_hand(farm_of):
    # Holding the mean of 20 MW takes the store to -2, -3, +1 and 0 MWh.
    controller = Controller.battery(farm_of([12, 16, 36, 16] * 24, 900), DEFAULTS)
    assert controller.envelopes[0] == pytest.approx([20, 12, 36, 3, 1])
    assert controller.simulated_years == pytest.approx(1 / 365)


def test_six_hour_periods_are_summed_into_their_own_year(farm_of):
    controller = Controller.gas(farm_of(np.ones(400 * 96), 900), DEFAULTS)
    assert controller.by_year(controller.whole).tolist() == [4 * 365, 4 * 35]
    assert controller.simulated_years == pytest.approx(400 / 365)


def test_table_6_gives_full_storage_no_correction(farm_of):
    """Its block for the previous day has 300 MWh at hour 36, and schedules only 0.3 MW."""
    # The mean wind of hours 6 to 12, from the schedule and the energy used then.
    farm = farm_of(np.full(1440, 10.1 - 58.5 / 6))
    for rule, schedule_mw in (("uncorrected", 0.3), ("corrected", 39.5)):
        controller = Controller.gas(farm, Parameters(full_storage=rule), "previous_day")
        assert controller.operate(300, 0.8, 300).schedule_mw[0] == pytest.approx(
            schedule_mw, abs=0.1
        )


def test_an_uncapped_target_holds_the_schedule_down_until_storage_is_full(farm_of):
    # The target at 40 MW is 34.4 MWh. From 20 MWh, the schedule is 40 - 0.5 x 14.4 MW.
    farm = farm_of(np.full(1440, 40), converter_mw=50)
    controller = Controller.battery(farm, Parameters(full_storage="uncorrected"))
    run = controller.operate(25, 0.5, 20)
    assert run.schedule_mw[:2] == pytest.approx([32.8, 40])
    assert run.feathered_mwh[:2] == pytest.approx([2.2, 0])
    assert controller.operate(25, 0.5).stored_mwh[0] == 25


def test_the_fast_tally_follows_the_rule_for_full_storage(farm_of, synthetic_mw):
    farm = farm_of(synthetic_mw[0][: 30 * 1440])
    controller = Controller.battery(farm, Parameters(full_storage="uncorrected"))
    run = controller.operate(20, 0.5)
    assert (run.stored_mwh == 20).sum() > 20
    assert controller.tally(20, 0.5).schedule_mw == pytest.approx(run.schedule_mw, abs=1e-6)


def test_the_smallest_size_on_the_factors_mean(farm_of):
    # One fall of 10 MW lasts a whole schedule, in a day of wind.
    farm = farm_of(np.repeat([20, 10] + [10] * 22, 60), converter_mw=50)
    controller, sizes_mwh = Controller.battery(farm, DEFAULTS), np.array([6.0, 9, 12, 15])
    assert smallest_on_average_mwh(controller, sizes_mwh, [0.2, 0.5], 0) == 12
    assert smallest_on_average_mwh(controller, sizes_mwh, [0.2, 0.5], 365) == 6
    assert np.isnan(smallest_on_average_mwh(controller, sizes_mwh[:2], [0.2, 0.5], 364))


def test_hourly_wind_is_refused(farm_of):
    with pytest.raises(UserError, match="60 min is too coarse"):
        farm_of(np.full(48, 20), 3600)
