"""Each step's choice against brute force, and hand-worked cases of each rule."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windfirm.studies.market_rules.model.kernels import earnings_when_declaring
from windfirm.studies.market_rules.model.operation import Farm
from windfirm.studies.market_rules.parameters import Parameters
from windfirm.studies.market_rules.parameters.scenarios import BASE, MUST_RUN, Scenario

DEFAULTS = Parameters(penalty_scale=1)
"""At this scale a penalty of 1x is the regulation price itself, which keeps the sums simple."""


def farm(market, *scenario, parameters=DEFAULTS, **options):
    return Farm(market, 0, Scenario(*scenario), parameters, **options)


def random_market(market_for, seed, size=60):
    rng = np.random.default_rng(seed)
    wind = rng.uniform(-10, 110, size).clip(0, 100)
    up, down, forecast = (
        rng.uniform(0, 40, size),
        rng.uniform(0, 40, size),
        rng.uniform(0, 99, size),
    )
    return market_for(wind, rng.normal(-20, 50, size), up, down, forecast)


def band(rule, setting, deadband_of, before, forecast):
    """Equations 4.4 to 4.11, for 100 MW."""
    if rule == "forecast":
        width = setting * (100 if deadband_of == "capacity" else forecast)
        return forecast - width, forecast + width
    if rule.endswith("ramp") and before is not None:
        return before - 100 * setting if rule == "ramp" else -np.inf, before + 100 * setting
    return -np.inf, np.inf


@given(
    st.integers(0, 10_000),
    st.sampled_from(["base", "fee", "up_ramp", "ramp", "forecast"]),
    st.sampled_from([0, 0.02, 0.4]),
    st.sampled_from([0.25, 1.0, 5.0]),
    st.sampled_from(["capacity", "forecast"]),
)
def test_no_output_on_a_fine_grid_earns_more(market_for, seed, rule, setting, penalty, deadband_of):
    market = random_market(market_for, seed)
    fee = 25 * setting if rule == "fee" else 0
    parameters = DEFAULTS.updated(forecast={"deadband_of": deadband_of})
    penalty *= rule not in ("base", "fee")
    outcome = farm(market, rule, float(fee or setting), penalty, parameters=parameters).operate()
    before, total = None, 0
    for step, chosen in enumerate(outcome.output_mw):
        available = market.available_mw[0, step]
        assert 0 <= chosen <= available
        low, high = band(rule, setting, deadband_of, before, 100 * market.forecast_share[0, step])
        tried = np.append(np.linspace(0, available, 2001), chosen)
        charged = np.maximum(low - tried, 0) * market.up_per_mw_h[step]
        charged += np.maximum(tried - high, 0) * market.down_per_mw_h[step]
        earned = tried / 4 * (market.price_per_mwh[step] + 24 - fee) - charged / 4 * penalty
        assert earned[-1] >= earned.max() - 1e-9
        before, total = chosen, total + earned[-1]
    assert outcome.revenue == pytest.approx(total)


def test_on_a_tie_it_produces_more(market_for):
    market = market_for([40, 40, 40], [-24.01, -24, -12], down=12)
    assert farm(market, *BASE).operate().output_mw.tolist() == [0, 40, 40]
    assert farm(market, "up_ramp", 0.1, 1.0).operate().output_mw.tolist() == [0, 10, 40]


def test_must_run_fee_and_tariff(market_for):
    market = market_for([40, 40, 40], [-64, -20, 76])
    assert farm(market, *MUST_RUN).operate().revenue == 10 * (-40 + 4 + 100)
    fee = farm(market, "fee", 5.0).operate()
    assert (fee.output_mw.tolist(), fee.revenue, fee.payments) == ([0, 0, 40], 950, 50)
    tariff = farm(market, "tariff", 680.0).operate()
    assert tariff.payments == pytest.approx(3 * 100 * 680 / 2920)
    assert tariff.revenue + tariff.payments == pytest.approx(1040)


def test_a_hard_limit_is_kept_at_any_price_unless_the_wind_falls(market_for):
    market = market_for([90, 90, 90, 90, 5, 90], [0, -2000, -2000, 2000, 0, 0])
    outcome = farm(market, "hard_ramp", 0.2).operate()
    assert outcome.output_mw.tolist() == [90, 70, 50, 70, 5, 25]
    assert outcome.payments == 0


def test_an_anchored_limit_returns_to_its_line_and_keeps_charging(market_for):
    market = market_for([80] * 6, [-99, -20, 76, 76, -20, -20], down=12)
    plain = farm(market, "up_ramp", 0.1, 1.0).operate()
    anchored = farm(market, "anchored_up_ramp", 0.1, 1.0).operate()
    assert plain.output_mw.tolist() == [0, 10, 80, 80, 80, 80]
    assert anchored.output_mw.tolist() == [0, 10, 80, 80, 40, 50]
    assert (plain.payments, anchored.payments) == (60 * 3, (60 + 50) * 3)


def test_the_reserve_turns_a_fall_of_5_mw_into_4(market_for):
    """The example of section 4.8.1."""
    held = farm(market_for([100, 95, 95, 0.5], 26, up=16), "ramp", 0.02, 1.0)
    assert held.with_reserve(0.01).output_mw.tolist() == [99, 95, 94, 0.5]
    assert held.with_reserve(0.01, released=False).output_mw.tolist() == [99, 94, 94, 0]


def test_limits_and_penalties_are_per_unit_of_time(market_for):
    hourly = farm(market_for([0, 100], 76, down=12, step_s=3600), "up_ramp", 0.1, 2.0).operate()
    assert hourly.payments == (100 - 4 * 10) * 12 * 2


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("deadband", "penalty"), [(0.05, 5.0), (0.2, 0.25), (0.6, 1.0), (1, 0.0)])
def test_the_best_underforecast_is_that_of_a_full_scan(market_for, seed, deadband, penalty):
    market, rule = random_market(market_for, seed, 300), ("underforecast", deadband, penalty)
    scan = [farm(market, *rule, underforecast=x / 100).operate().revenue for x in range(100)]
    assert farm(market, *rule).underforecast == np.argmax(scan) / 100


def test_declaring_less_shrinks_the_forecast_and_the_deadband(market_for):
    market = market_for([0, 100], 76, up=16, down=12, forecast=60)
    halved = farm(market, "underforecast", 0.1, 1.0, underforecast=0.5)
    assert halved.forecast_mw.tolist() == [30, 30]
    assert halved.operate().payments == pytest.approx(25 * 4 + 65 * 3)


def test_the_penalty_scale_multiplies_every_penalty(market_for):
    market, quarter = market_for([0, 100, 0], 76), DEFAULTS.updated(penalty_scale=0.25)
    paid = farm(market, "ramp", 0.1, 2.0, parameters=quarter).operate().payments
    assert paid == pytest.approx(0.5 * 90 * (12 + 16) / 4)


def test_an_anchored_band_widens_both_ways(market_for):
    outcome = farm(market_for([80, 20, 20, 20], 76), "anchored_ramp", 0.1, 1.0).operate()
    assert outcome.payments == pytest.approx((50 + 40 + 30) * 16 / 4)


def test_a_farm_pays_to_produce_only_while_the_penalty_is_dearer(market_for):
    # Falling short of 40 MW costs $16/MWh, against losses of $10 and $20.
    market = market_for([80, 80], [-34, -44], up=16)
    assert farm(market, "forecast", 0.1, 1.0).operate().output_mw.tolist() == [40, 0]


def test_what_a_declaration_earns_is_what_the_farm_then_earns(market_for):
    market, rule = random_market(market_for, 1), ("underforecast", 0.1, 2.0)
    whole, part = (farm(market, *rule, underforecast=share) for share in (0, 0.4))
    earned = earnings_when_declaring(whole.terms, whole.available_mw, 0.6).sum() / 4
    assert earned == pytest.approx(part.operate().revenue)
