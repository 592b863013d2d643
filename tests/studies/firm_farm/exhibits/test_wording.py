"""Each sentence is said where it is true, and only there."""

import pytest

from windfirm.studies.firm_farm.exhibits.wording import basis
from windfirm.studies.firm_farm.exhibits.wording.cautions import warnings
from windfirm.studies.firm_farm.exhibits.wording.decision import (
    finding,
    headline_of,
    unused_technologies,
)
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.results import ANSWER_LABELS

SOUND = dict.fromkeys(ANSWER_LABELS, float("nan")) | {
    **{"nameplate_mw": 100, "battery_mw": 20, "battery_mwh": 40, "gas_mw": 0, "first_cost": 16e6},
    **{"record_days": 365, "gap_days": 0, "step_s": 600, "counted": 8760, "searched": 1},
    **{"wind_mwh_per_year": 3e5, "curtailed_mwh_per_year": 1.5e4, "imbalance_per_year": 0},
    **{"cost_per_year": 3e6, "cost_per_mwh": 10, "cost_per_delivered_mwh": 25, "keeps": 1},
    **{"kept_share": 0.99299, "baseline_kept_share": 0.4, "held_out_kept_share": 0.992},
    **{"margin_supported": 1, "at_longest_battery": 0, "at_largest_battery": 0},
    **{"revenue_per_year": 12e6, "baseline_revenue_per_year": 10e6, "horizon_years": 15},
    **{"npv": 2e6, "irr": 0.09, "payback_years": 8, "held_out_gain_per_year": 1e5},
}
TRADING = {"promise": {"kind": "none"}, "market": {"price": "series"}}
NOTHING = {"battery_mw": 0, "battery_mwh": 0, "npv": 0, "break_even_price_share": 0.5}


def said(words, numbers=None, **settings):
    found = words(SOUND | (numbers or {}), Parameters.model_validate(settings))
    return found if isinstance(found, str) else " ".join(found)


def test_a_sound_answer_has_no_warning_and_never_rounds_its_compliance_up():
    assert said(warnings) == ""
    assert "compliance rate is 99.29%, against 40% for the wind alone" in said(finding)


@pytest.mark.parametrize(
    ("numbers", "settings", "words"),
    [
        (
            {"curtailed_mwh_per_year": 1.8e5},
            {},
            "60% of the wind. Per MWh delivered, it costs $25.",
        ),
        ({"zero_declared_share": 0.35}, {}, "zero in 35% of hours"),
        ({"forecast_coverage_share": 0.02}, {}, "covers only 2%"),
        ({}, {"energy_price_per_mwh": 0}, "curtailing it costs nothing"),
        ({"held_out_kept_share": 0.9882}, {}, "only 98.82% on the other half"),
        ({"counted": 500}, {}, "allow 5 violations"),
        ({}, {"promise": {"kind": "ramp", "window_min": 10}}, "ramps within the window"),
        ({}, {"gas": {"startup_min": 12}}, "start-up from 12 min to 20 min"),
        ({"gas_mw": 5, "cost_per_year": -1}, {}, "profits on its own sales"),
        ({"best_days_gain_share": 0.6}, TRADING, "Ten days give 60%"),
    ],
)
def test_a_doubtful_answer_is_warned_of(numbers, settings, words):
    assert words in said(warnings, numbers, **settings)


def test_confidence_is_stated_only_where_supported_and_the_test_is_of_the_method():
    assert "95% sure" in said(basis.evidence)
    unsupported = said(basis.evidence, {"margin_supported": 0})
    assert "95%" not in unsupported and "cannot show how sure" in unsupported
    assert "test of the method: two other designs" in unsupported


@pytest.mark.parametrize(
    ("numbers", "settings", "opening"),
    [
        ({}, {}, "At these prices, buy a battery of 20 MW and 40 MWh"),
        ({"held_out_gain_per_year": -1}, {}, "Do not buy yet"),
        (
            {"npv": -1},
            {"fixed": {"battery_mw": 20}},
            "At these prices, a battery of 20 MW and 40 MWh does not pay",
        ),
        (NOTHING, {}, "Buy nothing: no battery pays"),
        (NOTHING, {"means": []}, "Nothing is bought"),
    ],
)
def test_a_market_answer_leads_with_the_decision(numbers, settings, opening):
    assert said(finding, numbers, **TRADING, **settings).startswith(opening)


def test_the_break_even_price_is_a_share_of_the_users_quote():
    quote = {"capital_cost_per_kw": 300, "capital_cost_per_kwh": 200}
    assert "at about $150/kW plus $100/kWh" in said(finding, NOTHING, **TRADING, battery=quote)


@pytest.mark.parametrize(("more", "words"), [(5e5, "at most $500,000"), (1e-7, "next to nothing")])
def test_the_foresight_bound_is_set_against_the_revenue(more, words):
    assert words in said(basis.evidence, {"foresight_revenue_per_year": 12e6 + more}, **TRADING)


def test_only_a_schedule_with_no_imbalance_price_is_told_to_try_one():
    assert "--short-price" in said(basis.left_out)
    assert "--short-price" not in said(basis.left_out, market={"short_price": "2x"})
    assert "charging from the grid" in said(basis.left_out, **TRADING)


def test_the_users_own_upkeep_and_degradation_are_listed_as_theirs():
    parameters = Parameters(battery={"fixed_cost_share": 0.01, "fade_factor": 2})
    own = {each.key for each in basis.own_assumptions(parameters, ["cost_of_capital"])}
    assert own == {"battery.fixed_cost_share", "battery.fade_factor", "cost_of_capital"}


def test_a_technology_that_is_left_out_gets_one_line():
    def mixes(**sizes):
        return {k: {"battery_mw": b, "gas_mw": g, "keeps": 1} for k, (b, g) in sizes.items()}

    never = mixes(battery=(1, 0), gas=(0, 0), battery_and_gas=(1, 0))
    assert unused_technologies(never) == ["A gas turbine does not pay."]
    beaten = mixes(battery=(1, 0), gas=(0, 1), battery_and_gas=(0, 1))
    assert unused_technologies(beaten) == ["A battery does not pay beside a gas turbine."]


@pytest.mark.parametrize(
    ("numbers", "settings"),
    [
        ({"gas_mw": 12.5}, {"promise": {"period_min": 15, "notice_min": 1440, "kept": 0.9975}}),
        ({"keeps": 0}, {"promise": {"kind": "demand", "demand_mw": 60, "per": "month"}}),
        ({}, TRADING),
        (NOTHING, TRADING),
    ],
)
def test_the_headline_is_two_short_sentences(numbers, settings):
    headline = said(headline_of, numbers, **settings)
    assert len(headline) <= 250 and headline.count(". ") == 1
