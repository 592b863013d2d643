"""What a user's own farm and market are told, and how steady the measure of variability is."""

import numpy as np
import pytest

from windfirm import api
from windfirm.framework.contract import maker
from windfirm.framework.outline import outline
from windfirm.studies.market_rules.model.market import join
from windfirm.studies.market_rules.model.operation import Farm
from windfirm.studies.market_rules.model.variability import amplitudes
from windfirm.studies.market_rules.parameters import Parameters
from windfirm.studies.market_rules.parameters.scenarios import BASE, PREFERRED

FEW = {
    "fees_per_mwh": [10],
    "ramp_limits_per_15min": [0.1, 0.4],
    "penalties": [5],
    "battery": {"generations": 1},
    "constant_regulation": {},
    "forecast": {"deadbands": [0.1], "source": "persistence"},
}


@pytest.fixture(scope="module")
def hourly(inputs_for):
    """Ten days of hourly power, with prices in euros and nothing else."""
    rng = np.random.default_rng(0)
    inputs = inputs_for(rng.uniform(0, 100, 240), rng.normal(20, 50, 240), step_s=3600)
    price = inputs["energy_price"].assign_attrs(currency="EUR")
    given = {"wind_farms": inputs["wind_farms"], "energy_price": price}
    return api.run_study("market_rules", given, FEW)


def test_no_input_that_a_setting_replaces_is_made_or_labelled(hourly):
    assert hourly.input_kind == "user's input"
    assert "up regulation at $16/MW-h" in [each.what for each in hourly.caveats.inherited]


def test_a_coarse_step_a_short_record_and_another_currency_are_all_said(hourly):
    assert "steps of 60 min cannot test a limit of 40%" in hourly.headline
    assert np.isnan(hourly.summary["ramp_40pct_variability_ratio"])
    warnings = " ".join(hourly.caveats.warnings)
    assert "Yearly figures are scaled up from" in warnings
    assert "The prices of energy_price are in EUR" in warnings


@pytest.fixture(scope="module")
def in_euros(inputs_for):
    """Quarter hours with no negative price, and the user's own battery."""
    rng = np.random.default_rng(0)
    inputs = inputs_for(rng.uniform(0, 100, 480), rng.uniform(0, 90, 480))
    given = {name: inputs[name] for name in ("wind_farms", "energy_price")}
    battery = {"generations": 1, "capital_cost_per_kw": 300, "capital_cost_per_kwh": 250}
    own = {"currency": "EUR", "price_year": 2024, "discount_rate": 0, "battery": battery}
    return api.run_study("market_rules", given, FEW | own)


def test_a_battery_can_be_priced_by_its_power_and_energy(in_euros):
    # 200 kW and 360 kWh cost 150,000, which is 7,500 in each of 20 years. O&M adds 8,000.
    assert float(in_euros.results["battery"]["cost_per_module_year"]) == pytest.approx(15_500)
    with pytest.raises(ValueError, match="but not both"):
        Parameters().updated(battery={"capital_cost_per_kw": 1, "capital_cost_per_module": 2})


def test_tables_and_results_are_in_the_users_currency(in_euros):
    assert in_euros.results["rules"]["revenue"].attrs["units"] == "EUR"
    for exhibit in outline("market_rules").tables:
        if exhibit.name != "extra_regressions":
            table = maker("market_rules", "tables", exhibit)(in_euros.results)
            assert "$" not in f"{table.rows()}{table.note}", exhibit.name
    assert "US production tax credit at $21/MWh of 2009" in in_euros.caveats.warnings[-1]


def test_a_users_market_is_not_judged_against_west_texas(in_euros, hourly):
    verdicts = in_euros.conclusions.set_index("key")
    for key, reason in {
        "a_loose_limit_does_much_for_little": "negative prices are frequent",
        "a_battery_never_pays": "sodium-sulfur",
        "tight_bands_are_cheap": "system operator's forecast",
    }.items():
        assert verdicts["verdict"][key] == "untestable" and reason in verdicts["note"][key]
    assert "% removed" in verdicts["computed"]["a_loose_limit_does_much_for_little"]
    assert "steps of 15 min" in hourly.conclusions.set_index("key")["note"]["a_reserve_never_pays"]


def test_dropping_four_weeks_moves_the_measured_farms_figure_by_under_5_points(public_inputs):
    parameters = Parameters()
    market = join(public_inputs, parameters)
    outputs = [Farm(market, 0, rule, parameters).operate().output_mw for rule in (PREFERRED, BASE)]

    def spread(estimator):
        measure = parameters.variability.updated(estimator=estimator)
        ruled, free = (
            np.array([amplitudes(each[96 * days :], 900, [30], measure) for days in range(29)])
            for each in outputs
        )
        return np.ptp(ruled / free)

    assert spread("auto") < 0.05 < spread("thesis")
