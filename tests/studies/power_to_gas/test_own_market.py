"""A user's own prices: a price for surplus wind, another currency, and what they are told."""

import numpy as np
import pytest
from scipy.optimize import minimize

from windfirm import api
from windfirm.framework.contract import maker
from windfirm.framework.outline import outline
from windfirm.studies.power_to_gas.exhibits.names import scenario_name
from windfirm.studies.power_to_gas.model.balance import Design
from windfirm.studies.power_to_gas.model.economics import Accounts
from windfirm.studies.power_to_gas.model.forecast_errors import RecordedOutlook
from windfirm.studies.power_to_gas.model.optimiser import Planner
from windfirm.studies.power_to_gas.parameters import SCENARIOS, TURBINES, Parameters, Scenario

OURS = {"electrolyser_investment_per_kw": 1800, "carbon_price_per_t": 70}
SMALL = {
    "currency": "GBP",
    "compared_scenarios": ["Ours"],
    "compared_turbines": ["ad"],
    "largest_park_share": 0.1,
    "map_points": 3,
    "quadrature": {"forecast_levels": 8, "panels_per_turbine": 1},
    "parity": {"price_ratios": [2]},
}


def own_study(fleet_wind, short_forecast, **prices):
    inputs = {"fleet_wind": fleet_wind, "fleet_forecast": short_forecast}
    return api.run_study("power_to_gas", inputs, SMALL | {"scenarios": {"Ours": OURS | prices}})


@pytest.fixture(scope="module")
def unpaid(fleet_wind, short_forecast):
    return own_study(fleet_wind, short_forecast)


@pytest.fixture(scope="module")
def paid(fleet_wind, short_forecast):
    return own_study(fleet_wind, short_forecast, surplus_price_per_mwh=45)


def test_with_a_surplus_price_the_best_declaration_is_the_best_of_a_direct_count(parameters):
    rng = np.random.default_rng(0)
    forecast = rng.uniform(1000, 9000, 4000)
    actual = forecast * rng.normal(1, 0.1, forecast.size)
    planner = Planner(RecordedOutlook(forecast, actual), TURBINES["ad"], parameters)
    scenario = Scenario(surplus_price_per_mwh=40)

    def hourly_income(factor):
        over = actual - factor * forecast
        return np.mean(65 * (actual - over.clip(0)) + 40 * over.clip(0) + 195 * over.clip(max=0))

    design, flows = planner.unbalanced(scenario)
    factors = np.arange(0.7, 1.1, 0.001)
    assert design.factor == pytest.approx(max(factors, key=hourly_income), abs=0.001)
    income = planner.accounts(scenario).yearly_income(design, flows)
    assert income == pytest.approx(8760 * hourly_income(design.factor))


def test_with_a_surplus_price_no_other_design_beats_the_optimum(planners):
    planner = planners["ad"]
    scenario = SCENARIOS["E"].updated(surplus_price_per_mwh=15)
    best = planner.optimum(scenario)
    assert 0 < best.electrolyser_mw < planner.optimum(SCENARIOS["E"]).electrolyser_mw
    for turbines in range(best.turbines - 1, best.turbines + 2):
        rival = minimize(
            lambda x, n=turbines: -planner.npv(scenario, Design(1000 * x[0], n, x[1])) / 1e6,
            [0.5, 0.9],
            method="Nelder-Mead",
        )
        assert -rival.fun <= planner.npv(scenario, best) / 1e6 + 0.01
    retuned = planner.retuned(scenario, best._replace(factor=0.5))
    assert retuned.factor == pytest.approx(best.factor, abs=1e-3)


def test_surplus_that_is_sold_is_delivered_and_lowers_the_npv(unpaid, paid):
    assert 0 < paid.summary["npv_meur"] < unpaid.summary["npv_meur"] / 2
    best = paid.results["designs"].sel(design="optimum").squeeze()
    assert float(best["wind_delivered_twh"]) == pytest.approx(49.7, abs=0.01)
    assert best["lost_wind_twh"] == 0 and best["wind_co2_kt"] == pytest.approx(0, abs=1e-6)
    assert "surplus wind earns £45/MWh" in paid.headline and len(paid.headline) <= 250


def test_unpaid_surplus_is_warned_of_unless_the_user_chose_it(
    unpaid, paid, fleet_wind, short_forecast
):
    chosen = own_study(fleet_wind, short_forecast, surplus_price_per_mwh=0)
    key = "scenarios.Ours.surplus_price_per_mwh"
    warned = [key in " ".join(each.caveats.warnings) for each in (unpaid, paid, chosen)]
    assert warned == [True, False, False]


def test_a_surplus_price_must_be_below_the_electricity_price(paid):
    with pytest.raises(ValueError, match="must be below electricity_price_per_mwh"):
        Scenario(surplus_price_per_mwh=65)
    assert paid.results["sweeps"]["value"].sel(setting="electricity_price_per_mwh").min() == 50


def test_fixed_om_can_follow_each_scenarios_capital_cost():
    parameters = Parameters().updated(electrolyser={"fixed_cost_share": 0.04}, tax_rate=0)
    accounts = Accounts(parameters.updated(discount_rate=0), SCENARIOS["A"], TURBINES["ad"])
    # 270 for each kW, and 4% of it in each of 20 years.
    assert accounts.electrolyser_terms[1] == pytest.approx(1000 * 270 * 1.8)


def test_a_typed_electrolyser_price_is_in_every_table_of_prices(unpaid):
    assumptions = unpaid.table("table-02").set_index("Setting")["Reference"]
    swept = unpaid.table("extra_sensitivity")
    assert assumptions["Electrolyser, installed (£/kW)"] == 1800
    assert unpaid.table("table-03")["Electrolyser (£/kW)"].item() == 1800
    assert swept["Installed cost (£/kW)"][swept["Base case"]].iloc[0] == 1800


def test_tables_and_results_are_in_the_users_currency(unpaid):
    assert unpaid.results["designs"]["npv_meur"].attrs["units"] == "MGBP"
    for exhibit in outline("power_to_gas").tables:
        if exhibit.name not in ("table-01_gas-grid-capacity", "extra_given-designs"):
            table = maker("power_to_gas", "tables", exhibit)(unpaid.results)
            text = f"{table.rows()}{table.note}"
            assert "€" not in text, exhibit.name
            assert "AD" not in text or "AD: Aero-derivative" in text, exhibit.name
    assert "not converted to pounds sterling of 2015" in unpaid.caveats.warnings[-1]
    assumed = [each.what for each in unpaid.caveats.inherited]
    assert "natural gas at €25/MWh" in assumed and not any("CO2 at" in x for x in assumed)


def test_a_scenario_keeps_its_description_only_while_that_is_true(parameters):
    assert scenario_name("B", parameters) == "B: cheaper plant, expensive gas"
    cheap_gas = parameters.updated(scenarios={"B": {"gas_price_per_mwh": 10}})
    assert scenario_name("B", cheap_gas) == "B: prices of Table 3"
