"""The money and the CO2, worked by hand."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from windfirm.studies.power_to_gas.model.balance import Design, Flows
from windfirm.studies.power_to_gas.model.economics import (
    Accounts,
    internal_rate_of_return,
    payback_year,
)
from windfirm.studies.power_to_gas.parameters import Parameters

PAPER = Parameters()
FLOWS, UNBALANCED = Flows(100, 10, 2, 20, 50, 1, 0.1, 0.2), Flows(95, 0, 17, 0, 0, 4, 0.25, 0)
DESIGN = Design(30, 2, 0.9)
INVESTMENT = 30 * 270e3 + 70 * 400e3
# Scenario C taxes gas €40/t x 0.202 t/MWh, and pays hydrogen €20/MWh more.
HOURLY = 65 * 25 + 195 * 3 + 6 * (25 + 20 + 8.08) - 50 * (27.5 + 8.08) - 1.5 * 10 - 2.25 * 20
CASH_FLOW = 0.62 * (8760 * HOURLY - 30 * 10e3 - 70 * 15e3)


def accounts(parameters=PAPER, **prices):
    return Accounts(parameters, PAPER.scenarios["C"].updated(**prices), PAPER.turbines["ad"])


def npv(rate, years=20, written_off=10):
    tax_saved = sum(0.38 / written_off / (1 + rate) ** n for n in range(1, written_off + 1))
    earned = sum(CASH_FLOW / (1 + rate) ** n for n in range(1, years + 1))
    return earned - INVESTMENT * (1 - tax_saved)


def test_every_index_of_a_design():
    row = accounts().appraise(DESIGN, FLOWS, UNBALANCED)
    assert npv(row.pop("irr_pct") / 100) == pytest.approx(0, abs=1)
    payback = int(row.pop("payback_years"))
    assert npv(0.07, payback - 1) < 0 <= npv(0.07, payback) and payback > 10
    twh, gas_kt, grid_kt = 8760e-6, 8760e-6 * 202, 8760e-6 * 367
    assert row == pytest.approx(
        {
            "electrolyser_mw": 30,
            "turbines": 2,
            "turbine_mw": 70,
            "declared_factor": 0.9,
            "probability_pct": 90,
            "npv_meur": npv(0.07) / 1e6,
            "investment_meur": 36.1,
            "cash_flow_meur": CASH_FLOW / 1e6,
            "available_twh": 112 * twh,
            "wind_delivered_twh": 100 * twh,
            "hydrogen_twh": 6 * twh,
            "electrolysis_loss_twh": 4 * twh,
            "lost_wind_twh": 2 * twh,
            "turbine_twh": 20 * twh,
            "fuel_twh": 50 * twh,
            "shortfall_twh": twh,
            "lost_wind_pct": 200 / 112,
            "electrolyser_equivalent_h": 2920,
            "electrolyser_full_load_h": 1752,
            "turbine_equivalent_h": 8760 * 2 / 7,
            "turbine_full_load_h": 876,
            "turbine_efficiency_pct": 40,
            "hydrogen_co2_kt": 6 * gas_kt,
            "fuel_co2_kt": -50 * gas_kt,
            "wind_co2_kt": 5 * grid_kt,
            "reserve_co2_kt": 3 * grid_kt,
            "avoided_co2_kt": 8 * grid_kt - 44 * gas_kt,
            "avoided_with_turbine_credit_co2_kt": 28 * grid_kt - 44 * gas_kt,
        }
    )


@pytest.mark.parametrize(("years", "asked", "written_off"), [(20, 0, 0), (20, 4, 4), (6, 10, 6)])
def test_plant_is_written_off_within_its_life(years, asked, written_off):
    books = accounts(PAPER.updated(lifetime_years=years, depreciation_years=asked))
    assert books.npv(DESIGN, FLOWS, UNBALANCED) == pytest.approx(npv(0.07, years, written_off))


def test_hydrogen_with_a_price_of_its_own_leaves_the_fuel_as_it_was():
    books = accounts(hydrogen_price_per_kg=5)
    assert books.hydrogen_per_mwh == pytest.approx(5 / 0.03333 + 20)
    assert books.fuel_per_mwh == pytest.approx(27.5 + 8.08)


def test_the_planners_terms_are_those_of_the_npv():
    books, idle = accounts(), Flows(*8 * [0])
    worth, cost = books.electrolyser_terms
    taken = idle._replace(electrolyser_mw=3)
    assert books.npv(Design(7, 0, 0), taken, idle) == pytest.approx(3 * worth - 7 * cost)


def test_the_prices_past_which_there_is_no_optimum():
    # Fuel is 35.58 / 0.4003, upkeep 2.25 + 15 / 8.76, and capital 400 x 0.733 / 6.568 / 8.76.
    assert accounts(electricity_price_per_mwh=98.0).turbines_pay_as_base_load
    assert not accounts(electricity_price_per_mwh=97.9).turbines_pay_as_base_load
    # Hydrogen earns 0.6 x 53.08, less upkeep of 1.5 + 10 / 8.76 and capital of 3.44.
    assert accounts(electricity_price_per_mwh=25.7).hydrogen_pays_on_bought_power
    assert not accounts(electricity_price_per_mwh=25.8).hydrogen_pays_on_bought_power


@given(st.floats(1e-3, 50), st.integers(1, 100))
def test_npv_is_zero_at_the_internal_rate(cash_flow, years):
    rate = internal_rate_of_return(1, cash_flow, years)
    assert sum(cash_flow / (1 + rate) ** n for n in range(1, years + 1)) == pytest.approx(1)


def test_payback_is_discounted_and_may_never_come():
    assert payback_year(100, 50, 0, 20) == 2
    assert payback_year(100, 50, 0.07, 20) == 3
    assert math.isnan(payback_year(100, 6, 0.07, 20))
    assert math.isnan(internal_rate_of_return(100, -1, 20))
