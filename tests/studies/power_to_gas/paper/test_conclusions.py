"""The scope of the paper's claims, and where its Table 5 disagrees with itself."""

import pytest
import yaml
from scipy.stats import norm

from windfirm.framework.files import workflow_root
from windfirm.framework.provenance import stamp
from windfirm.studies.power_to_gas.model.economics import Accounts
from windfirm.studies.power_to_gas.paper.conclusions import CONCLUSIONS
from windfirm.studies.power_to_gas.parameters import SCENARIOS, TURBINES

WIND_TWH = 49.7


@pytest.fixture(scope="module")
def printed():
    """The paper's numbers, by key and case."""
    found = {}
    for entry in yaml.safe_load(
        (workflow_root() / "config/published/power_to_gas.yaml").read_text()
    ):
        if isinstance(entry["values"], dict):
            found.setdefault(entry["key"], {}).update(entry["values"])
    return found


def implied_co2_kt(printed, case):
    """Section 3.5 on the numbers of Tables 4 and 5 alone."""
    column = {key: values.get(case, 0) for key, values in printed.items()}
    base = "E" if case.startswith("E") else "Ref"
    taken = column["best_electrolyser_mw"] * column["given_electrolyser_equivalent_h"] / 1e6
    output = column["best_turbine_mw"] * column["given_turbine_equivalent_h"] / 1e6
    fuel = 100 * output / column["given_turbine_efficiency_pct"]
    delivered = WIND_TWH - taken - column["given_lost_wind_twh"]

    def shortfall_twh(probability_pct):
        z = norm.ppf(probability_pct / 100)
        return WIND_TWH * 0.08 * (norm.pdf(z) - z * norm.sf(z))

    more_wind = delivered - printed["unbalanced_wind_delivered_twh"][base]
    before = shortfall_twh(printed["unbalanced_probability_pct"][base])
    return 202 * (0.6 * taken - fuel) + 367 * (
        more_wind + before - shortfall_twh(column["best_probability_pct"])
    )


def test_table_5_implies_that_scenario_e_avoids_more_co2_than_b(printed):
    for case, co2_kt in printed["given_avoided_co2_kt"].items():
        if case.startswith("E"):
            assert implied_co2_kt(printed, case) > co2_kt + 150
        else:
            assert implied_co2_kt(printed, case) == pytest.approx(co2_kt, abs=15)
    assert implied_co2_kt(printed, "E AD") == pytest.approx(250, abs=5)


def test_table_5s_last_electrolyser_just_pays_in_c_and_leaves_much_to_gain_in_e(
    printed, parameters
):
    def break_even_h(name):
        worth, cost = Accounts(parameters, SCENARIOS[name], TURBINES["ad"]).electrolyser_terms
        return 8760 * cost / worth

    hours = printed["given_electrolyser_full_load_h"]
    assert [hours["C AD"], hours["C HD"]] == pytest.approx([break_even_h("C")] * 2, rel=0.05)
    assert break_even_h("E") == pytest.approx(960, abs=5)
    assert min(hours["E AD"], hours["E HD"]) > 1.4 * break_even_h("E")


def in_scope(designs, parameters):
    results = {"designs": stamp(designs, "power_to_gas", parameters, [])}
    return {each.key for each in CONCLUSIONS if not any(check(results) for check in each.scope)}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"design_for": "recorded"}, set()),
        ({"scenarios": {"Ref": {"surplus_price_per_mwh": 30}}}, set()),
        ({"currency": "GBP"}, {"less_wind_is_lost"}),
        (
            {"turbines": {"ad": {"investment_per_kw": 900}}},
            {"less_wind_is_lost", "no_electrolysers_at_reference_prices"},
        ),
    ],
)
def test_a_users_own_system_is_not_judged_against_the_papers(
    designs, parameters, changes, expected
):
    assert in_scope(designs, parameters.updated(**changes)) == expected


def test_another_wind_capacity_is_in_scope_and_one_changed_scenario_spares_the_others(
    designs, parameters
):
    assert len(in_scope(designs, parameters.updated(wind_capacity_mw=8000))) == len(CONCLUSIONS)
    kept = in_scope(designs, parameters.updated(scenarios={"B": {"gas_price_per_mwh": 60}}))
    assert "electrolysers_lead_with_incentives" in kept
    assert "electrolysers_lead_with_dear_gas" not in kept
