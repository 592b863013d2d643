"""The battery against linear programs, a grid of prices and hand-worked cases."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from scipy.optimize import linprog

from windfirm.studies.market_rules.analysis import run_headline
from windfirm.studies.market_rules.model.battery import FarmBattery, module_cost_per_year
from windfirm.studies.market_rules.model.battery_kernels import (
    Offers,
    foresight_moves,
    threshold_gains,
)
from windfirm.studies.market_rules.model.kernels import margins
from windfirm.studies.market_rules.model.market import join
from windfirm.studies.market_rules.model.operation import Farm
from windfirm.studies.market_rules.parameters import Battery, Parameters
from windfirm.studies.market_rules.parameters.scenarios import BASE, STRICTEST, Scenario

DEFAULTS = Parameters(penalty_scale=1)
"""At this scale a penalty of 1x is the regulation price itself, which keeps the sums simple."""
ONE_WAY = 0.8**0.5


def battery_at(market, scenario=BASE, index=0, **settings):
    return FarmBattery(Farm(market, index, scenario, DEFAULTS), Battery(**settings))


def best_revenue(farm):
    """The most that a farm and one module can earn, knowing the whole record, with a fixed band.

    The unknowns at each step are wind used, charge, discharge, energy held, and MW under and over.
    """
    terms, size, step_h = farm.terms, farm.available_mw.size, farm.market.step_h
    one, none = sparse.eye(size), sparse.csr_matrix((size, size))
    value = terms.value_per_mwh
    cost = [-value, value, -value, 0 * value, terms.under_per_mw_h, terms.over_per_mw_h]
    balance = [none, -ONE_WAY * step_h * one, step_h / ONE_WAY * one, one - sparse.eye(size, k=-1)]
    limits = [
        [-one, one, none, none, none, none],  # It charges only from the wind.
        [-one, one, -one, none, -one, none],
        [one, -one, one, none, none, -one],
    ]
    highest = np.concatenate([farm.available_mw, np.repeat([0.2, 0.2, 0.36, np.inf, np.inf], size)])
    solved = linprog(
        step_h * np.concatenate(cost),
        A_ub=sparse.bmat(limits),
        b_ub=np.concatenate([np.zeros(size), -terms.low_mw, terms.high_mw]),
        A_eq=sparse.hstack([*balance, none, none]),
        b_eq=np.zeros(size),
        bounds=np.column_stack([np.zeros(highest.size), highest]),
    )
    assert solved.success
    return -solved.fun


def share_of_the_bound(battery):
    bound = best_revenue(battery.farm) - battery.alone.revenue
    return battery.with_foresight().gain / bound


@pytest.fixture(scope="module")
def market(synthetic_inputs):
    return join(synthetic_inputs, DEFAULTS)


@pytest.mark.parametrize("scenario", [BASE, Scenario("forecast", 0.1, 2.0)], ids=str)
def test_foresight_is_within_2pct_of_the_whole_record_program(market, scenario):
    assert 0.98 <= share_of_the_bound(battery_at(market, scenario, index=1)) <= 1 + 1e-6


@pytest.mark.slow
def test_foresight_is_within_2pct_on_a_measured_year(public_inputs):
    assert 0.98 <= share_of_the_bound(battery_at(join(public_inputs, DEFAULTS))) <= 1 + 1e-6


def test_seeing_the_whole_record_reaches_the_bound(market_for):
    rng = np.random.default_rng(0)
    market = market_for(rng.choice([0, 0.1, 40], 300), rng.normal(0, 60, 300))
    assert share_of_the_bound(battery_at(market, foresight_h=100)) == pytest.approx(1, abs=1e-7)


@pytest.mark.parametrize("ends_the_same", [False, True])
def test_each_move_opens_the_best_plan(ends_the_same):
    rng, size, horizon = np.random.default_rng(1), 80, 5
    cost = rng.normal(20, 30, size)
    offers = Offers(cost, cost - rng.uniform(0, 9, size), *rng.uniform(0, 0.6, (2, size)), 1.0)
    moves = foresight_moves(offers, horizon, ends_the_same)
    for step in range(size - horizon):
        held, ahead = moves[:step].sum(), slice(step, step + horizon)
        stored = np.hstack([np.tri(horizon), -np.tri(horizon)])
        plan = linprog(
            np.concatenate([offers.cost_per_mwh[ahead], -offers.gain_per_mwh[ahead]]),
            A_ub=np.vstack([stored, -stored]),
            b_ub=np.repeat([1 - held, held], horizon),
            A_eq=stored[-1:] * ends_the_same,
            b_eq=[0],
            bounds=[(0, x) for x in [*offers.most_in_mwh[ahead], *offers.most_out_mwh[ahead]]],
        ).x
        assert moves[step] == pytest.approx(plan[0] - plan[horizon], abs=1e-7)


@given(
    st.integers(0, 10_000),
    st.sampled_from(
        [BASE, STRICTEST, Scenario("up_ramp", 0.05, 1.0), Scenario("forecast", 0, 5.0)]
    ),
    st.sampled_from([1, 200]),
)
def test_schedules_keep_every_limit(market_for, seed, scenario, modules):
    rng = np.random.default_rng(seed)
    wind = rng.uniform(-30, 100, 200).clip(0)
    battery = battery_at(market_for(wind, rng.normal(0, 80, 200)), scenario, modules=modules)
    for battery_mw, gain in (battery.by_prices(10, 60), battery.with_foresight()):
        held = (
            0.25 * np.where(battery_mw < 0, -battery_mw * ONE_WAY, -battery_mw / ONE_WAY).cumsum()
        )
        assert held.min() >= -1e-9 and held.max() <= 0.36 * modules + 1e-9
        assert np.abs(battery_mw).max() <= 0.2 * modules + 1e-9
        assert (-battery_mw <= wind + 1e-9).all()
        outcome = battery.farm.with_battery(battery_mw)
        wind_used = outcome.output_mw - battery_mw
        assert (wind_used >= np.maximum(-battery_mw, 0) - 1e-9).all()
        assert (wind_used <= wind + 1e-9).all()
        assert gain == pytest.approx(outcome.revenue - battery.alone.revenue)


def test_curtailed_wind_is_free_and_negative_prices_earn_nothing(market_for):
    battery = battery_at(market_for([50] * 4, [-500, -500, 76, -500]))
    for battery_mw, gain in (battery.with_foresight(), battery.by_prices(0, 50)):
        assert battery_mw[2] == pytest.approx(0.2)
        assert (battery_mw[[0, 1, 3]] <= 0).all()
        assert gain == pytest.approx(0.05 * (76 + 24))


def test_discharge_in_a_long_fall_only_moves_the_penalty(market_for):
    # 0.2 MW at the second step saves $80/MWh of penalty there, and adds as much at the third.
    battery = battery_at(market_for([90, 60, 30, 30], 6), STRICTEST)
    assert battery.apparent_per_mwh.tolist() == [30, 110, 110, 30]
    assert battery.offers.gain_per_mwh / ONE_WAY == pytest.approx([-50, 30, 110, 30])


def test_the_search_is_seeded_and_as_good_as_a_grid(market):
    battery = battery_at(market)
    found = battery.best_prices()
    assert found == battery_at(market).best_prices()
    levels = np.concatenate([np.linspace(0, 200, 81), np.geomspace(210, 2000, 20)])
    low, high = (levels[index] for index in np.triu_indices(levels.size))
    gains = threshold_gains(battery.offers, battery.apparent_per_mwh, low, high)
    best = gains.argmax()
    assert battery.by_prices(low[best], high[best]).gain == pytest.approx(gains[best])
    assert battery.by_prices(*found).gain >= 0.98 * gains[best]


def test_yearly_cost_and_break_even_prices(synthetic_inputs):
    assert module_cost_per_year(Battery()) == pytest.approx(240_000 * 0.101852 + 8_000, rel=1e-5)
    result = run_headline(synthetic_inputs, DEFAULTS)["battery"].sel(strategy="foresight")
    gain, scaled, kept = (
        result[name].to_numpy()
        for name in ("gain_per_module_year", "break_even_per_kwh", "break_even_after_fixed_per_kwh")
    )
    assert 360 * scaled * (0.101852 + 8 / 240) == pytest.approx(gain, rel=1e-5)
    assert 360 * kept * 0.101852 + 8_000 == pytest.approx(gain, rel=1e-5)


def test_an_idle_battery_still_pays_for_its_heat(market_for):
    battery = battery_at(market_for([50] * 8, 40), modules=3)
    assert battery.gain_per_module_year(battery.with_foresight()) == pytest.approx(
        -0.0022 * 8760 * 40
    )


def test_three_modules_on_one_cheap_and_one_dear_step_by_hand(market_for):
    # Half an hour at 0.6 MW buys 0.3 MWh at $34, and sells 80% of it at $124.
    market = market_for([50] * 4, [10, 10, 100, 100], step_s=900)
    battery = battery_at(market, modules=3)
    for schedule in (battery.with_foresight(), battery.by_prices(50, 60)):
        assert schedule.gain == pytest.approx(0.24 * 124 - 0.3 * 34)
        yearly = 8760 * (schedule.gain / 3 - 0.0022 * 55)
        assert battery.gain_per_module_year(schedule) == pytest.approx(yearly)
    offers = battery.offers
    assert offers.cost_per_mwh * ONE_WAY == pytest.approx([34, 34, 124, 124])
    assert (offers.most_in_mwh[0], offers.most_out_mwh[0], offers.capacity_mwh) == pytest.approx(
        (0.15 * ONE_WAY, 0.15 / ONE_WAY, 1.08)
    )
    assert module_cost_per_year(Battery(cost_of_capital=0)) == pytest.approx(20_000)


@pytest.mark.parametrize("scenario", [STRICTEST, Scenario("forecast", 0.1, 2.0)], ids=str)
def test_each_margin_is_what_the_farm_would_earn_with_that_one_change(market_for, scenario):
    rng = np.random.default_rng(5)
    market = market_for(
        rng.uniform(0.5, 100, 30), rng.normal(0, 60, 30), *rng.uniform(0, 20, (2, 30))
    )
    battery = battery_at(market, scenario, modules=25)
    farm, wind = battery.farm, market.available_mw[0]
    for step in range(30):
        taken = min(5, wind[step])
        bought, sold = (
            4 * (farm.with_battery(power * (np.arange(30) == step)).revenue - battery.alone.revenue)
            for power in (-taken, 5)
        )
        assert battery.offers.cost_per_mwh[step] * ONE_WAY == pytest.approx(
            -bought / taken, abs=1e-6
        )
        assert battery.offers.gain_per_mwh[step] / ONE_WAY == pytest.approx(sold / 5, abs=1e-6)


def test_the_apparent_price_has_the_penalty_on_the_last_mw(market_for):
    battery = battery_at(market_for([10, 50, 90], 6), Scenario("forecast", 0.1, 2.0))
    assert battery.apparent_per_mwh.tolist() == [30 + 32, 30, 30 - 24]


def test_a_margin_counts_what_a_battery_already_delivers_and_looks_ahead_from_its_own_step(
    market_for,
):
    farm = battery_at(market_for([50], -124)).farm
    _, _, sell = margins(farm.terms, np.array([53.0]), np.array([3.0]), 2.0, 1, np.array([3.0]))
    assert sell == pytest.approx([-100])
    falls = battery_at(market_for([90] * 5 + [60, 30, 30], 6), STRICTEST, foresight_h=0.5)
    assert falls.offers.gain_per_mwh[5] / ONE_WAY == pytest.approx(30)


def best_under_a_ramp_limit(farm, modules):
    """What farm and battery can earn together, with the unknowns of `best_revenue`."""
    terms, size = farm.terms, farm.available_mw.size
    one, none = sparse.eye(size), sparse.csr_matrix((size, size))
    change = sparse.diags([np.arange(size) > 0], [0], dtype=float) @ (one - sparse.eye(size, k=-1))
    value = terms.value_per_mwh
    limits = [
        [-one, one, none, none, none, none],
        [-change, change, -change, none, -one, none],
        [change, -change, change, none, none, -one],
    ]
    balance = [
        none,
        -ONE_WAY / 4 * one,
        one / 4 / ONE_WAY,
        one - sparse.eye(size, k=-1),
        none,
        none,
    ]
    most = np.repeat([0.2 * modules, 0.2 * modules, 0.36 * modules, np.inf, np.inf], size)
    return -linprog(
        np.concatenate(
            [-value, value, -value, 0 * value, terms.under_per_mw_h, terms.over_per_mw_h]
        )
        / 4,
        A_ub=sparse.bmat(limits),
        b_ub=np.repeat([0, terms.fall_mw, terms.rise_mw], size),
        A_eq=sparse.hstack(balance),
        b_eq=np.zeros(size),
        bounds=[(0, x) for x in [*farm.available_mw, *most]],
    ).fun


def test_a_large_battery_under_a_tight_limit_gets_most_of_a_programs_gain(market_for):
    rng = np.random.default_rng(2)
    wind = np.clip(30 + rng.normal(0, 6, 60).cumsum(), 0, 100)
    battery = battery_at(market_for(wind, rng.normal(30, 10, 60)), STRICTEST, modules=100)
    with_it, without = (best_under_a_ramp_limit(battery.farm, modules) for modules in (100, 0))
    battery_mw, gain = battery.with_foresight()
    # It can gain more than it does in the program, since the farm alone has no foresight.
    assert 0.8 * (with_it - without) < gain <= with_it - battery.alone.revenue
    small = battery_at(battery.farm.market, STRICTEST, modules=10, module_power_mw=0.06)
    assert (battery.slices, small.slices) == (32, 3)
    # A slice may charge only from the wind, and not from what the earlier ones deliver.
    calm = battery_at(market_for([3, 30], 30), STRICTEST, modules=100)
    _, offers = calm._offers(0.5, np.full(2, 4.0))
    assert offers.capacity_mwh == pytest.approx(18)
    assert offers.most_in_mwh == pytest.approx(np.array([3, 10]) * ONE_WAY / 4)
    held = np.where(battery_mw < 0, -battery_mw * ONE_WAY, -battery_mw / ONE_WAY).cumsum() / 4
    assert -1e-9 <= held.min() <= held.max() <= 36 + 1e-9
    assert np.abs(battery_mw).max() <= 20 + 1e-9 and (wind + battery_mw >= -1e-9).all()
