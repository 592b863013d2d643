"""What a user's own farm and market are told, and how steady the measure of variability is."""

import numpy as np
import pytest

from windfirm import api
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
    assert hourly.caveats.inherited[0].key == "constant_regulation"


def test_a_coarse_step_a_short_record_and_another_currency_are_all_said(hourly):
    assert "Steps of 60 min cannot test a limit of 40%" in hourly.headline
    assert np.isnan(hourly.summary["ramp_40pct_variability_ratio"])
    warnings = " ".join(hourly.caveats.warnings)
    assert "Yearly figures are scaled up from" in warnings
    assert "Energy prices are in EUR" in warnings and hourly.caveats.money.startswith("EUR")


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
