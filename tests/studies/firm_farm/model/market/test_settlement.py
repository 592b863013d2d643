"""Revenue, recounted from the trace in plain Python, and against Horns Rev's own sums."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from windfirm.studies.firm_farm.analysis import record_from
from windfirm.studies.firm_farm.model.market import foresight
from windfirm.studies.firm_farm.model.market.settlement import settle

BANDS = [{"beyond": 0.1, "short": 1.1, "long": 0.9}, {"beyond": 0.15, "short": 2, "long": 0}]
PROMISES = [
    {"kind": "none"},
    {"kind": "bid"},
    {"kind": "schedule"},
    {"kind": "schedule", "kept": 0.9, "tolerance": 0.05},
    {"kind": "demand", "demand_mw": 4},
    {"kind": "demand", "demand_mw": 4, "kept": 0.8, "per": "month"},
    {"kind": "floor", "floor_mw": 2},
    {"kind": "ramp", "window_min": 60},
]


@pytest.mark.parametrize(
    ("deviation", "money"),
    [(0.05, 2.0), (0.2, 4 + 1.8 + 0), (-0.12, -4 - 0.88), (-0.2, -4 - 2.2 - 4)],
)
def test_each_band_prices_only_its_own_part(deviation, money):
    bands = np.array([list(band.values()) for band in BANDS])
    assert settle(deviation, 40.0, 40.0, 40.0, bands) == pytest.approx(money)


def _recounted(output, position, price, short, long, bands):
    """Money an hour for a 10 MW farm, taking one band off the deviation at a time."""
    money, left, passed = position * price, abs(output - position), 0.0
    for band in [*bands, None]:
        part = min(left, 10 * band["beyond"] - passed) if band else left
        money += part * long if output > position else -part * short
        left, passed = left - part, passed + part
        if band:
            short = max(short, price + (band["short"] - 1) * abs(price))
            long = min(long, price + (band["long"] - 1) * abs(price))
    return money


@settings(max_examples=40, deadline=None)
@given(
    seed=st.integers(0, 1000),
    promise=st.sampled_from(PROMISES),
    step_s=st.sampled_from([1200, 3600]),
    power=st.sampled_from([0, 1, 6]),
    hours=st.floats(0.5, 6),
    export_mw=st.floats(4, 12),
    bands=st.sampled_from([[], BANDS]),
    single_price=st.booleans(),
    reserve=st.floats(0, 1),
)
def test_the_books_balance_and_foresight_is_never_beaten(
    noisy, plant, seed, promise, step_s, power, hours, export_mw, bands, single_price, reserve
):
    inputs = noisy(seed, days=4, step_s=step_s, start="2024-01-30")
    inputs["long_wind"]["value"][30:33] = np.nan
    if single_price:
        inputs["short_price"] = inputs["long_price"] = inputs["short_price"].assign(
            value=inputs["short_price"]["value"] - 8
        )
    trading = {"low_reserve": reserve, "high_reserve": reserve / 2, "hurdle": 3}
    size, market = (power, power * hours), {"bands": bands}
    ran = plant(inputs, promise, size, trading, export_mw=export_mw, market=market)
    trace, step_h = ran.trace().to_dataframe().dropna(subset="wind_mw"), step_s / 3600

    price, short, long = (
        inputs[name]["value"].sel(time=trace.index, method="ffill").to_numpy()[:, 0]
        for name in ("day_ahead_price", "short_price", "long_price")
    )
    has_position = promise["kind"] in ("bid", "schedule", "demand")
    position = trace["promised_mw"] if has_position else trace["output_mw"]
    rows = zip(trace["output_mw"], position, price, short, long, strict=True)
    revenue = 8760 * np.mean([_recounted(*row, bands) for row in rows])
    assert ran.numbers()["revenue_per_year"] == pytest.approx(revenue, rel=1e-9, abs=1e-3)
    assert 8760 * trace["revenue"].mean() / step_h == pytest.approx(revenue, rel=1e-9, abs=1e-3)
    assert foresight.revenue_per_year(ran) >= revenue - 1

    battery, one_way = trace["battery_mw"].to_numpy(), 0.85**0.5
    drawn = step_h * np.where(battery > 0, battery / one_way, battery * one_way)
    np.testing.assert_allclose(-np.diff(trace["stored_mwh"]), drawn[1:], atol=1e-9)
    supplied = trace["wind_mw"] - trace["curtailed_mw"] + battery
    np.testing.assert_allclose(trace["output_mw"], supplied, atol=1e-9)
    assert trace["output_mw"].between(-1e-9, export_mw + 1e-9).all()
    assert (trace["curtailed_mw"] <= trace["wind_mw"] + 1e-9).all()
    assert np.abs(battery).max() <= power + 1e-9


@pytest.mark.slow
def test_horns_rev_earns_its_three_sums_to_the_euro(measured, settings_for, plant):
    inputs = measured("Horns Rev") | measured("Horns Rev's imbalance")
    record = record_from(inputs, settings_for(inputs, "bid", currency="EUR"))
    prices, wind, forecast = record.prices, record.wind, record.forecast
    assert (record.hours, round(160 * wind.sum())) == (8759, 720_379)
    assert round(160 * wind @ prices.price) == 19_577_258

    curtailing = plant(measured("Horns Rev"), "none", currency="EUR").numbers()
    assert round(curtailing["revenue_per_year"] * 8759 / 8760) == 19_709_575

    rows = zip(wind - forecast, prices.price, prices.short, prices.long, strict=True)
    settled = sum(settle(*row, prices.bands) for row in rows)
    assert round(160 * (forecast @ prices.price + settled)) == 18_992_065
