"""The flows and the money, against hand-worked cases, closed forms and sampling."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.stats import norm

from windfirm.studies.power_to_gas.balance import Design, Flows, Integrator, dispatch
from windfirm.studies.power_to_gas.economics import (
    Accounts,
    internal_rate_of_return,
    payback_year,
)
from windfirm.studies.power_to_gas.outlook import GaussianOutlook, RecordedOutlook
from windfirm.studies.power_to_gas.parameters import Parameters

AD = Parameters().turbines["ad"]

any_design = st.builds(Design, st.floats(0, 1500), st.integers(0, 40), st.floats(0.5, 1.3))


def equation_3(load):
    return 0.7035 * load**3 - 1.91151 * load**2 + 2.0642 * load + 0.1481


def test_hand_worked_steps():
    # Declared: 0.9 x 1000 + 2 x 35 = 970 MW.
    actual = np.array([850.0, 900, 928, 935, 965, 970, 1000, 1100])
    flows = dispatch(Design(50, 2, 0.9), AD, np.full(8, 1000.0), actual)
    assert flows.turbine_mw == pytest.approx([70, 70, 42, 35, 17.5, 0, 0, 0])
    assert flows.shortfall_mw == pytest.approx([50, 0, 0, 0, 0, 0, 0, 0])
    assert flows.electrolyser_mw == pytest.approx([0, 0, 0, 0, 0, 0, 30, 50])
    assert flows.lost_wind_mw == pytest.approx([0, 0, 0, 0, 12.5, 0, 0, 80])
    loads = np.array([1, 1, 0.6, 1, 0.5, 1, 1, 1])
    assert flows.fuel_mw == pytest.approx(flows.turbine_mw / (0.4 * equation_3(loads)))


@given(any_design, st.integers(0, 99))
def test_every_step_conserves_energy_and_keeps_the_limits(design, seed):
    forecast, actual = np.random.default_rng(seed).uniform(0, 3000, (2, 300))
    flows = dispatch(design, AD, forecast, actual)
    declared = design.factor * forecast + 35 * design.turbines
    assert flows.wind_delivered_mw + flows.electrolyser_mw + flows.lost_wind_mw == pytest.approx(
        actual
    )
    assert flows.wind_delivered_mw + flows.turbine_mw + flows.shortfall_mw == pytest.approx(
        declared
    )
    assert np.min(flows) >= -1e-9
    assert flows.electrolyser_mw.max() <= design.electrolyser_mw
    running = flows.turbine_mw[flows.turbine_mw > 0]
    assert np.all((running >= 17.5) & (running <= 35 * design.turbines + 1e-9))


@given(any_design, st.sampled_from([0, 0.3, 0.5]))
def test_integrating_a_record_equals_stepping_through_it(design, minimum_load):
    rng, turbine = np.random.default_rng(3), AD.updated(minimum_load=minimum_load)
    forecast = np.append(rng.uniform(0, 9000, 5000), [0, 0])
    actual = np.abs(forecast + 600 * rng.standard_t(3, forecast.size))
    integrated = Integrator(RecordedOutlook(forecast, actual), turbine, 4, 40).flows(design)
    stepped = dispatch(design, turbine, forecast, actual).mean()
    assert integrated.fuel_mw == pytest.approx(stepped.fuel_mw, rel=2e-3)
    assert [*integrated._replace(fuel_mw=stepped.fuel_mw)] == pytest.approx([*stepped], abs=1e-7)


def test_fuel_agrees_with_adaptive_quadrature_of_equation_4():
    forecast, factor, turbines = 2000.0, 0.9, 7

    def fuel(gap):
        output = max(gap, 17.5)
        return output / (0.4 * equation_3(output / (35 * math.ceil(output / 35))))

    gap = norm((factor - 1) * forecast + 245, 0.08 * forecast)
    part, _ = quad(lambda x: fuel(x) * gap.pdf(x), 0, 245, points=[17.5, *range(35, 245, 35)])
    outlook = GaussianOutlook(np.full(30, forecast), 8, 0.08)
    flows = Integrator(outlook, AD, 4, turbines).flows(Design(0, turbines, factor))
    assert flows.fuel_mw == pytest.approx(part + gap.sf(245) * fuel(245), rel=1e-4)


@pytest.mark.parametrize("sizes", [(0, 24), (620, 9), (1000, 1)])
def test_monte_carlo_agrees_within_its_standard_error(forecast_mw, planners, parameters, sizes):
    rng, planner, count = np.random.default_rng(2015), planners["ad"], 400_000
    forecast = rng.choice(forecast_mw, count)
    design = Design(*sizes, 1 - 0.08 * norm.ppf(0.9))
    sampled = dispatch(design, AD, forecast, forecast * rng.normal(1, 0.08, count))
    integrated = planner.flows(design)
    income = planner.accounts(parameters.scenarios["B"]).yearly_income
    pairs = [*zip(sampled, integrated, strict=True)]
    for samples, mean in [*pairs, (income(design, sampled), income(design, integrated))]:
        assert abs(samples.mean() - mean) <= 3 * samples.std() / math.sqrt(count) + 1e-9


def test_closed_form_with_no_balancing(designs):
    for scenario, probability in (("Ref", 195 / 260), ("E", 300 / 365)):
        case, z = designs.sel(scenario=scenario, design="unbalanced"), norm.ppf(probability)
        lost = 49.7 * 0.08 * (norm.pdf(z) + z * probability)
        assert case["probability_pct"].values == pytest.approx(100 * probability)
        assert case["lost_wind_twh"].values == pytest.approx(lost, rel=1e-4)
        assert case["shortfall_twh"].values == pytest.approx(lost - 49.7 * 0.08 * z, rel=1e-4)
        assert case["npv_meur"].values == pytest.approx(0, abs=1e-9)


def test_yearly_energy_sums_to_what_was_available(designs, forecast_mw):
    parts = designs[
        ["wind_delivered_twh", "hydrogen_twh", "electrolysis_loss_twh", "lost_wind_twh"]
    ]
    assert parts.to_array().min() >= 0
    assert parts.to_array().sum("variable").values == pytest.approx(forecast_mw.sum() / 1e6)


def test_hand_worked_accounts(parameters):
    accounts = Accounts(parameters, parameters.scenarios["C"], AD)
    flows, unbalanced = Flows(100, 10, 2, 20, 50, 1, 0.1, 0.2), Flows(95, 0, 17, 0, 0, 4, 0.25, 0)
    row = accounts.appraise(Design(30, 1, 0.9), flows, unbalanced)
    hourly = 65 * 25 + 195 * 3 + 6 * (25 + 20 + 8.08) - 50 * (25 + 8.08) - 1.5 * 10 - 2.25 * 20
    cash_flow = 0.62 * (8760 * hourly - 30 * 10e3 - 35 * 15e3)
    npv = sum(cash_flow / 1.07**year for year in range(1, 21)) - 30 * 270e3 - 35 * 400e3
    assert row["npv_meur"] == pytest.approx(npv / 1e6)
    assert row["avoided_co2_kt"] == pytest.approx(8760 * (202 * (6 - 50) + 367 * (5 + 3)) / 1e6)
    credit = row["avoided_with_turbine_credit_co2_kt"] - row["avoided_co2_kt"]
    assert credit == pytest.approx(8760 * 367 * 20 / 1e6)


@given(st.floats(1e-3, 50), st.integers(1, 100))
def test_npv_is_zero_at_the_internal_rate(cash_flow, years):
    rate = internal_rate_of_return(1, cash_flow, years)
    assert sum(cash_flow / (1 + rate) ** n for n in range(1, years + 1)) == pytest.approx(1)


def test_payback_is_discounted_and_may_never_come():
    assert payback_year(100, 50, 0, 20) == 2
    assert payback_year(100, 50, 0.07, 20) == 3
    assert math.isnan(payback_year(100, 6, 0.07, 20))
    assert math.isnan(internal_rate_of_return(100, -1, 20))
