"""The flows, against hand-worked cases, closed forms and sampling."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.stats import norm

from windfirm.studies.power_to_gas.model.balance import Design, Integrator, dispatch
from windfirm.studies.power_to_gas.model.forecast_errors import GaussianOutlook, RecordedOutlook
from windfirm.studies.power_to_gas.parameters import Parameters

AD = Parameters().turbines["ad"]

any_design = st.builds(Design, st.floats(0, 1500), st.integers(0, 40), st.floats(0.5, 1.3))


def equation_3(load):
    return 0.7035 * load**3 - 1.9151 * load**2 + 2.0642 * load + 0.1481


@pytest.mark.parametrize(("small_gaps", "given_mw"), [("cycle", 5), ("spill", 17.5)])
def test_hand_worked_steps(small_gaps, given_mw):
    # Declared: 0.9 x 1000 + 2 x 35 = 970 MW.
    actual = np.array([850.0, 900, 928, 935, 965, 970, 1000, 1100])
    turbine = AD.updated(small_gaps=small_gaps)
    flows = dispatch(Design(50, 2, 0.9), turbine, np.full(8, 1000.0), actual)
    assert flows.turbine_mw == pytest.approx([70, 70, 42, 35, given_mw, 0, 0, 0])
    assert flows.shortfall_mw == pytest.approx([50, 0, 0, 0, 0, 0, 0, 0])
    assert flows.electrolyser_mw == pytest.approx([0, 0, 0, 0, 0, 0, 30, 50])
    assert flows.lost_wind_mw == pytest.approx([0, 0, 0, 0, given_mw - 5, 0, 0, 80])
    assert flows.short.tolist() == [True] + 7 * [False]
    assert flows.electrolyser_full.tolist() == 7 * [False] + [True]
    loads = np.array([1, 1, 0.6, 1, 0.5, 1, 1, 1])
    assert flows.fuel_mw == pytest.approx(flows.turbine_mw / (0.4 * equation_3(loads)))


@given(any_design, st.integers(0, 99))
def test_every_step_conserves_energy_and_keeps_the_limits(design, seed):
    forecast, actual = np.random.default_rng(seed).uniform(0, 3000, (2, 300))
    flows = dispatch(design, AD.updated(small_gaps="spill"), forecast, actual)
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


@given(any_design, st.sampled_from([0, 0.3, 0.5]), st.sampled_from(["cycle", "spill"]))
def test_integrating_a_record_equals_stepping_through_it(design, minimum_load, small_gaps):
    rng = np.random.default_rng(3)
    turbine = AD.updated(minimum_load=minimum_load, small_gaps=small_gaps)
    forecast = np.append(rng.uniform(0, 9000, 5000), [0, 0])
    actual = np.abs(forecast + 600 * rng.standard_t(3, forecast.size))
    integrated = Integrator(RecordedOutlook(forecast, actual), turbine, 4, 40).flows(design)
    stepped = dispatch(design, turbine, forecast, actual).mean()
    assert integrated.fuel_mw == pytest.approx(stepped.fuel_mw, rel=2e-3)
    assert [*integrated._replace(fuel_mw=stepped.fuel_mw)] == pytest.approx([*stepped], abs=1e-7)


def test_fuel_agrees_with_adaptive_quadrature_of_equation_4():
    forecast, factor, turbines = 2000.0, 0.9, 7

    def fuel(gap):
        return gap / (0.4 * equation_3(max(gap / (35 * math.ceil(gap / 35)), 0.5)))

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
