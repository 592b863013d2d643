"""Series are joined on time, and what cannot be joined is refused."""

import numpy as np
import pytest
import yaml
from pydantic import ValidationError

from windfirm.errors import UserError
from windfirm.studies.firm_farm.analysis import record_from
from windfirm.studies.firm_farm.model.market.prices import mean_over_steps
from windfirm.studies.firm_farm.parameters.market import Market


@pytest.fixture
def join(series, settings_for):
    def joined(days=40, promise="none", changes=None, step_s=3600, **inputs):
        wind = np.full(days * 86400 // step_s, 5)
        inputs["long_wind"] = series(wind, step_s, nameplate_mw=10)
        return record_from(inputs, settings_for(inputs, promise, **changes or {}))

    return joined


@pytest.mark.parametrize(
    ("step_s", "means"),
    [(600, [12, 18, 24, 36, 42, 48]), (1800, [18, 42]), (450, [12, 12, 24, 24, 36, 36, 48, 48])],
)
def test_each_step_gets_the_mean_over_its_own_time(series, step_s, means):
    time = series([*means, 0], step_s)["time"].to_numpy()
    found = mean_over_steps(series([12, 24, 36, 48], 900), time, step_s)
    np.testing.assert_allclose(found, [*means, np.nan])


def test_series_are_matched_by_time_and_not_by_row(join, series):
    record = join(day_ahead_price=series(np.arange(2000), start="2023-12-31T21"))
    assert record.prices.price[:2].tolist() == [3, 4]
    assert not record.notes


def test_a_gap_is_left_out_and_reported(join, series):
    price = np.full(960, 30.0)
    price[100:103] = np.nan
    record = join(day_ahead_price=series(price))
    assert record.hours == 957
    assert "missing for 3 h of the wind's 40 days, first at 2024-01-05 04:00" in record.notes[0]


def test_a_partial_overlap_is_cut_and_reported(join, series):
    record = join(day_ahead_price=series(np.ones(960), start="2024-01-11"))
    assert (record.wind.size, record.prices.price.size) == (720, 720)
    assert "missing for 10 days" in record.notes[0]


@pytest.mark.parametrize(("start", "words"), [("2024-02-07", "only 3 days"), ("2025", "no time")])
def test_a_short_overlap_is_refused(join, series, start, words):
    with pytest.raises(UserError, match=f"{words} in common.*from 2024-01-01 00:00"):
        join(day_ahead_price=series(np.ones(960), start=start))


@pytest.mark.parametrize(
    ("price", "short", "words"),
    [
        ("EUR", "DKK", "price is in EUR, and the short price is in DKK"),
        ("EUR", "EUR", r"costs are in \$.*--currency EUR"),
        ("CAD", "$", "price is in CAD, and the plant's costs are in USD"),
    ],
)
def test_two_currencies_are_refused(join, series, price, short, words):
    given = {"day_ahead_price": price, "short_price": short}
    changes = {"currency": "USD"} if price == "CAD" else {}
    with pytest.raises(UserError, match=words):
        join(changes=changes, **{k: series(np.ones(960), currency=x) for k, x in given.items()})


@pytest.mark.parametrize(("own", "setting"), [("EUR", "€"), ("$", "CAD"), ("USD", "$")])
def test_a_symbol_and_its_code_are_one_currency(join, series, own, setting):
    price = series(np.ones(960), currency=own)
    assert join(changes={"currency": setting}, day_ahead_price=price).hours == 960


def test_a_long_price_above_the_short_one_is_refused(join, series):
    long = np.full(960, 20.0)
    long[[30, 31]] = 70
    with pytest.raises(UserError, match=r"2 of 960 steps, first at 2024-01-02 06:00 UTC \(70 ag"):
        join(changes={"market": {"short_price": 60}}, long_price=series(long))


@pytest.mark.parametrize(
    ("market", "short", "long"),
    [
        ({"short_price": "1.5x", "long_price": "0.5x"}, [60, -5], [20, -15]),
        ({"short_price": 30}, [30, 30], [30, -10]),
        ({"long_price": 0}, [40, 0], [0, 0]),
    ],
)
def test_each_form_of_an_imbalance_price(join, series, market, short, long):
    prices = join(changes={"market": market}, day_ahead_price=series([40, -10] * 480)).prices
    assert (prices.short[:2].tolist(), prices.long[:2].tolist()) == (short, long)


def test_wind_finer_than_the_settlement_is_pointed_out(join, series):
    record = join(promise="schedule", step_s=600, short_price=series(np.full(960, 90)))
    assert "--step-s 3600" in record.notes[0]


def test_a_promise_whose_battery_does_not_trade_says_so(join, series):
    record = join(promise="schedule", day_ahead_price=series(np.ones(960)))
    assert "does not shift energy" in record.notes[0]


def test_a_gate_is_read_as_yaml_leaves_it():
    assert Market(**yaml.safe_load("{gate: 12:00, published: 9:30}")).gate == "12:00"
    assert Market(published=570).published == "09:30"


@pytest.mark.parametrize(
    "market",
    [
        {"gate": 12},
        {"gate": "24:00"},
        {"price": "1.5x"},
        {"price": "nan"},
        {"short_price": True},
        {"timezone": "Copenhagen"},
        {"bands": [{"beyond": 0.1, "short": 2, "long": 0}, {"beyond": 0.2, "short": 1, "long": 0}]},
    ],
)
def test_a_senseless_setting_is_refused(market):
    with pytest.raises(ValidationError):
        Market(**market)
