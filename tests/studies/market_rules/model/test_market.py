"""Inputs are joined on time, and what cannot be joined is refused."""

import logging

import numpy as np
import pytest
from pydantic import ValidationError

from windfirm.errors import UserError
from windfirm.studies.market_rules.analysis import run_headline
from windfirm.studies.market_rules.exhibits.summary import headline, summarise
from windfirm.studies.market_rules.model import market as joining
from windfirm.studies.market_rules.model.market import join
from windfirm.studies.market_rules.parameters import Parameters

DEFAULTS = Parameters()


@pytest.fixture
def inputs(inputs_for):
    return inputs_for(np.arange(16.0), 100 + np.arange(16.0))


def test_series_meet_by_time_and_not_by_position(inputs, series):
    hourly = {"down": [1, 2, 3, 4], "up": [5, 6, 7, 8]}
    inputs["regulation_price"] = series("regulation_price", hourly, 3600, "2023-12-31T23:00")
    farms = {"old": np.arange(16.0), "new": [np.nan, *np.arange(15.0)]}
    inputs["wind_farms"] = series("wind_farms", farms, 900, "2024-01-01T00:15", 100)
    market = join(inputs, DEFAULTS)
    assert market.time[[0, -1]].astype("datetime64[m]").astype(str).tolist() == [
        "2024-01-01T00:30",
        "2024-01-01T02:45",
    ]
    assert market.available_mw[:, 0].tolist() == [1, 0]
    assert market.price_per_mwh[0] == 102
    assert market.up_per_mw_h.tolist() == [6] * 2 + [7] * 4 + [8] * 4
    assert market.down_per_mw_h[0] == 2


def test_ten_minute_power_is_averaged_into_the_markets_steps(inputs, series):
    wind = {"farm": [9, 30, 60, 90, 9]}
    inputs["wind_farms"] = series("wind_farms", wind, 600, "2024-01-01T00:20", 100)
    market = join(inputs, DEFAULTS)
    assert market.available_mw[0] == pytest.approx([40, 80])
    assert market.price_per_mwh.tolist() == [102, 103]


def test_hourly_power_sets_the_step(inputs, series):
    inputs["wind_farms"] = series("wind_farms", {"farm": [1, 2]}, 3600, nameplate_mw=100)
    market = join(inputs, DEFAULTS)
    assert (market.step_s, market.price_per_mwh.tolist()) == (3600, [101.5, 105.5])
    with pytest.raises(UserError, match="no period under 120 min"):
        run_headline(inputs, DEFAULTS.updated(variability={"periods_min": [30]}))


def test_no_overlap_is_an_error_that_gives_each_span(inputs, series):
    inputs["energy_price"] = series("energy_price", {"hub": [1] * 4}, start="2008-06-01")
    with pytest.raises(UserError) as error:
        join(inputs, DEFAULTS)
    assert "energy_price 'hub': 2008-06-01 00:00 to 2008-06-01 01:00" in str(error.value)
    assert str(error.value).count("2024-01-01 00:00 to 2024-01-01 04:00") == 4


@pytest.mark.parametrize(("priced_days", "short"), [(100, False), (50, True)])
def test_a_short_overlap_is_reported(inputs_for, series, caplog, priced_days, short):
    inputs = inputs_for(np.random.default_rng(0).uniform(0, 100, 9600), 30)
    inputs["energy_price"] = series("energy_price", {"hub": [30] * 96 * priced_days})
    with caplog.at_level(logging.WARNING):
        text = headline(summarise(run_headline(inputs, DEFAULTS)))
    assert ("On only 50 days" in text) is short
    assert ("overlap is short" in caplog.text) is short


def test_the_credit_follows_the_local_month(inputs_for):
    inputs = inputs_for([1] * 28, 30)
    inputs["energy_price"].attrs["timezone"] = "America/Chicago"
    parameters = DEFAULTS.updated(subsidy={"monthly_credit_per_mwh": {"2023-12": 5}})
    assert join(inputs, parameters).subsidy_per_mwh.tolist() == [26] * 24 + [24] * 4


def test_forecasts_are_scaled_and_matched_to_farms_by_name(inputs, series):
    inputs["wind_farms"] = series("wind_farms", {"a": [1, 1], "b": [1, 1]}, nameplate_mw=50)
    inputs["wind_forecast"] = series("wind_forecast", {"west": [100, 200, 400]})
    market = join(inputs, DEFAULTS)
    assert market.forecast_share.tolist() == [[0.25, 0.5]] * 2
    assert "highest value, 400 MW" in market.overlap.attrs["forecast"]
    inputs["wind_forecast"] = series("wind_forecast", {"b": [10, 10], "a": [25, 25]})
    assert join(inputs, DEFAULTS).forecast_share[:, 0].tolist() == [0.5, 0.2]
    inputs["wind_forecast"] = series("wind_forecast", {"b": [10, 10], "c": [25, 25]})
    with pytest.raises(UserError, match="the farms are a, b"):
        join(inputs, DEFAULTS)


def test_persistence_needs_no_forecast(inputs):
    del inputs["wind_forecast"]
    parameters = DEFAULTS.updated(forecast={"source": "persistence", "persistence_h": 1})
    assert 100 * join(inputs, parameters).forecast_share[0, 3:8] == pytest.approx([0, 0, 1, 2, 3])


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("wind_farms", np.nan, "'farm' lacks 1 values, the first at 2024-01-01 01:00"),
        ("regulation_price", -1, "negative at 1 steps, the first at 2024-01-01 01:00"),
    ],
)
def test_values_that_would_mislead_are_refused(inputs, name, value, message):
    inputs[name]["value"][4] = value
    with pytest.raises(UserError, match=message):
        join(inputs, DEFAULTS)


def test_limits_and_names_are_checked(inputs, monkeypatch):
    with pytest.raises(UserError, match="Did you mean 'farm'"):
        join(inputs, DEFAULTS).example_farm("fram")
    with pytest.raises(ValidationError, match="Shorten one of the lists"):
        Parameters(penalties=list(range(200)), ramp_limits_per_15min=[0.1] * 20)
    monkeypatch.setattr(joining, "MAX_FARM_STEPS", 15)
    with pytest.raises(UserError, match="limit of 15"):
        join(inputs, DEFAULTS)
