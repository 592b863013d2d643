"""The trader knows only what it may, and makes good use of that."""

import numpy as np
import pandas as pd
import pytest

from windfirm.errors import UserError
from windfirm.studies.firm_farm.model.market import foresight

DENMARK = "Europe/Copenhagen"
BASELOAD = {"kind": "demand", "demand_mw": 4}
FLOWS = ["battery_mw", "curtailed_mw", "output_mw", "stored_mwh", "promised_mw"]


def _utc(local):
    return pd.Timestamp(local, tz=DENMARK).tz_convert(None)


def _changed_from(inputs, name, local, change):
    value = inputs[name]["value"]
    later = value["time"] >= _utc(local)
    return inputs | {name: inputs[name].assign(value=value.where(~later, change(value)))}


def _flows(plant, inputs, promise):
    trace = plant(inputs, promise, (4, 30), export_mw=8).trace().to_dataframe()
    return trace[[name for name in FLOWS if name in trace]]


def _first_difference(one, other):
    return one.index[((one - other).abs() > 0).any(axis=1)][0]


@pytest.fixture
def day(series):
    """A 10 MW farm with these hourly winds and prices, and then idle hours."""

    def inputs(wind, price):
        rest = 24 - len(wind)
        return {
            "long_wind": series(wind + [0] * rest, nameplate_mw=10),
            "day_ahead_price": series(price + [1] * rest),
        }

    return inputs


def test_it_buys_in_the_cheapest_hour_and_sells_in_the_most_expensive(plant, day):
    ran = plant(day([5] * 4, [20, 10, 50, 90]), "none", (2, 1.8), battery=_keeps(0.81))
    np.testing.assert_allclose(ran.trace()["battery_mw"][:4], [0, -2, 0, 1.62], atol=1e-9)


def _keeps(round_trip):
    return {"round_trip_efficiency": round_trip}


@pytest.mark.parametrize(("hurdle", "charged"), [(33, 2), (35, 0)])
def test_it_cycles_only_if_the_gain_covers_the_wear(plant, day, hurdle, charged):
    # A MWh in the cells costs 10 / 0.9 and earns 50 × 0.9, which gains 33.9.
    ran = plant(day([5, 5], [10, 50]), "none", (2, 1.8), {"hurdle": hurdle}, battery=_keeps(0.81))
    assert -ran.trace()["battery_mw"][0] == pytest.approx(charged)


def test_wind_with_no_value_is_stored_and_the_rest_curtailed(plant, day):
    inputs = day([10, 5, 0, 0], [30, -5, 30, 30])
    trace = plant(inputs, "none", (2, 4), export_mw=7, battery=_keeps(1)).trace()
    np.testing.assert_allclose(trace["curtailed_mw"][:4], [1, 3, 0, 0], atol=1e-9)
    np.testing.assert_allclose(trace["output_mw"][:4], [7, 0, 2, 2], atol=1e-9)


def test_with_no_battery_it_bids_the_forecast_unless_the_price_clears_below_zero(plant, noisy):
    inputs = noisy(1)
    forecast, price = (inputs[name]["value"][:, 0] for name in ("wind_forecast", "day_ahead_price"))
    assert (price < 0).any()
    position = plant(inputs, "bid").trace()["promised_mw"]
    np.testing.assert_allclose(position, np.where(price < 0, 0, forecast), atol=1e-9)


@pytest.mark.parametrize("promise", ["none", "bid"])
@pytest.mark.parametrize(
    ("name", "since", "known_at"),
    [
        ("long_wind", "2024-10-28 09:15", "2024-10-28 09:15"),
        ("day_ahead_price", "2024-10-27 00:00", "2024-10-26 13:00"),
        ("day_ahead_price", "2024-10-28 00:00", "2024-10-27 13:00"),
        ("wind_forecast", "2024-10-28 00:00", "2024-10-27 12:00"),
    ],
)
def test_nothing_is_used_before_it_is_known(plant, noisy, promise, name, since, known_at):
    change = (lambda price: 20 * abs(price)) if "price" in name else (lambda wind: 10 - wind)
    firsts = []
    for seed in range(3):
        inputs = noisy(seed, days=7, step_s=900, start="2024-10-23", timezone=DENMARK)
        other = _changed_from(inputs, name, since, change)
        flows = (_flows(plant, each, promise) for each in (inputs, other))
        firsts.append(_first_difference(*flows))
    assert _utc(known_at) <= min(firsts) <= _utc(known_at) + pd.Timedelta(hours=14)


@pytest.mark.parametrize(("promise", "unused"), [("bid", ""), (BASELOAD, "day_ahead_price")])
def test_imbalance_prices_are_used_only_after_their_interval(plant, noisy, promise, unused):
    week = noisy(0, days=7, step_s=900, start="2024-10-23", timezone=DENMARK)
    inputs = {name: each for name, each in week.items() if name != unused}
    before, delays = _flows(plant, inputs, promise), []
    for since in pd.date_range("2024-10-28", periods=12, freq="2h"):
        other = _changed_from(inputs, "short_price", since, lambda price: price + 500)
        other = _changed_from(other, "long_price", since, lambda price: price - 500)
        delays.append(_first_difference(before, _flows(plant, other, promise)) - _utc(since))
    assert min(delays) == pd.Timedelta(hours=1)


def test_under_a_baseload_contract_it_learns_when_spot_is_high(plant, series):
    inputs = {
        "long_wind": series([2] * 240, nameplate_mw=10),
        "short_price": series(([10] * 18 + [100] * 6) * 10),
    }
    ran = plant(inputs, BASELOAD, (1, 6), market={"price": 50}, battery=_keeps(1))
    by_hour = ran.trace()["battery_mw"].to_numpy().reshape(10, 24)
    np.testing.assert_allclose(by_hour[3:, 18:], 1)
    assert ran.kept_share == pytest.approx(2 / 4)


@pytest.mark.parametrize(
    ("start", "eve", "hours"), [("2024-03-27", "2024-03-30", 23), ("2024-10-23", "2024-10-26", 25)]
)
def test_a_whole_local_day_is_fixed_at_its_gate(plant, noisy, start, eve, hours):
    inputs = noisy(2, days=7, start=start, timezone=DENMARK)
    first = pd.Timestamp(eve) + pd.Timedelta(days=1)
    through = slice(_utc(first), _utc(first + pd.Timedelta(hours=23)))
    position = _flows(plant, inputs, "bid")["promised_mw"]
    assert position[through].size == hours

    def with_other_wind(since):
        other = _changed_from(inputs, "long_wind", f"{eve} {since}", lambda value: 10 - value)
        return _flows(plant, other, "bid")["promised_mw"]

    assert with_other_wind("13:00")[: through.stop].equals(position[: through.stop])
    assert not with_other_wind("12:00")[through].equals(position[through])


@pytest.mark.parametrize(
    ("without", "words"),
    [({"wind_forecast"}, "--forecast"), ({"short_price", "long_price"}, "--short-price")],
)
def test_a_bid_names_what_it_lacks(plant, noisy, without, words):
    with pytest.raises(UserError, match=words):
        plant({name: x for name, x in noisy(0).items() if name not in without}, "bid")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("farm", "size", "export_mw", "alone", "best_gain", "plain_share"),
    [
        ("Horns Rev", (40, 80), 120, 18_477_291, 517_528, 0.80),
        ("Azure Sky", (50, 100), 350, 20_523_479, 2_615_446, 0.92),
        ("Azure Sky", (50, 100), 250, 19_786_246, 2_617_841, 0.89),
    ],
)
def test_it_gains_more_than_a_plain_dynamic_program(
    plant, measured, farm, size, export_mw, alone, best_gain, plain_share
):
    """The figures are those of a separate program over 17 states of charge, with no forecast."""
    changes = {"export_mw": export_mw, "currency": "EUR" if farm == "Horns Rev" else "USD"}
    ran, bare = (plant(measured(farm), "none", each, **changes) for each in (size, (0, 0)))
    years = ran.simulator.record.hours / 8760
    assert round(years * bare.numbers()["revenue_per_year"]) == alone
    assert years * foresight.revenue_per_year(ran) - alone == pytest.approx(best_gain, rel=1e-3)
    assert years * ran.numbers()["revenue_per_year"] - alone > (plain_share + 0.005) * best_gain
