"""Cash flows, against cases that can be worked by hand."""

import math

import numpy as np
import pytest

from windfirm.studies.firm_farm import analysis
from windfirm.studies.firm_farm.model.market import finance

ANNUITY = 9.107914
"""Of 15 years at 7%, from a table."""
GAIN = 365 * 2 * (100 - 10)
"""A year's gain of a lossless 2 MWh that buys at 10 and sells at 100 each day."""
CHEAP = {"round_trip_efficiency": 1, "capital_cost_per_kw": 50, "capital_cost_per_kwh": 100}
AGEING = {"fade_factor": 1, "fade_paid_by_upkeep": 0}


@pytest.fixture
def market(series):
    return {
        "long_wind": series([5] * 480, nameplate_mw=10),
        "day_ahead_price": series(([10] * 12 + [100] * 12) * 20),
    }


def _pair(plant, market, **battery):
    return [plant(market, "none", size, battery=CHEAP | battery) for size in ((1, 2), (0, 0))]


def test_the_measures_of_a_plain_investment():
    flows = np.array([-100.0, 60, 60])
    assert finance.net_present_value(flows, 0.1) == pytest.approx(4.132231)
    assert finance.internal_rate_of_return(flows) == pytest.approx(0.130662, abs=1e-6)
    assert finance.payback_years(flows) == pytest.approx(5 / 3)


def test_an_investment_that_never_earns_has_no_return_and_no_payback():
    assert math.isnan(finance.internal_rate_of_return(np.array([-100.0, -5, -5])))
    assert math.isnan(finance.payback_years(np.array([-100.0, 40, 40])))


def test_payback_waits_for_a_replacement_that_undoes_it():
    assert finance.payback_years(np.array([-100.0, 120, -40, 40])) == 2.5


def test_a_battery_that_does_not_age(plant, market):
    found = finance.appraisal(*_pair(plant, market))
    price, upkeep = 250_000, 6250
    assert found["gain_per_year"] == pytest.approx(GAIN)
    assert found["npv"] == pytest.approx(ANNUITY * (GAIN - upkeep) - price)
    assert found["payback_years"] == pytest.approx(price / (GAIN - upkeep))
    assert found["best_days_gain_share"] == pytest.approx(10 / 20)
    share = ANNUITY * GAIN / (price + ANNUITY * upkeep)
    assert found["break_even_price_share"] == pytest.approx(share)


def test_each_year_earns_with_the_capacity_that_is_left(plant, market):
    flows = finance.cash_flow(*_pair(plant, market, **AGEING)).sel(year=slice(1, None))
    left = flows["capacity_left_share"].to_numpy()
    assert (np.diff(left) < 0).all()
    np.testing.assert_allclose(flows["revenue_gain"], GAIN * left)


def test_worn_cells_are_replaced_and_the_last_keep_some_value(plant, market):
    worn, bare = _pair(plant, market, **AGEING | {"fade_factor": 4})
    flows, life = finance.cash_flow(worn, bare), worn.battery.life_years
    assert 5 < life < 7.5
    bought = flows["replacement"].to_series()
    assert bought[bought != 0].to_dict() == {math.ceil(n * life): -200_000 for n in (1, 2)}
    unused = (1 - 1.07 ** (15 - 3 * life)) / (1 - 1.07**-life)
    assert flows["residual_value"][-1] == pytest.approx(200_000 * unused)


def test_the_grid_agrees_with_the_yearly_cash_flow(plant, market):
    pair = _pair(plant, market, **AGEING)
    grid = finance.npv_grid(*pair)["npv"]
    npv = finance.appraisal(*pair)["npv"]
    assert grid.sel(battery_mw=1, battery_mwh=2) == pytest.approx(npv, rel=0.01)


def test_a_battery_is_bought_just_under_its_break_even_price(noisy, settings_for):
    inputs = {name: noisy(5, days=14)[name] for name in ("long_wind", "day_ahead_price")}

    def solved(share):
        prices = {"capital_cost_per_kw": 700 * share, "capital_cost_per_kwh": 400 * share}
        parameters = settings_for(inputs, "none", battery=prices | {"max_c_rate": 1})
        return analysis.solve(inputs, parameters).numbers()

    first = solved(1)
    assert (first["battery_mw"], first["npv"]) == (0, 0)
    assert solved(0.95 * first["break_even_price_share"])["npv"] > 0
    assert solved(1.1 * first["break_even_price_share"])["battery_mw"] == 0
