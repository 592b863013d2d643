"""The bound, and a demand's sizing, against hand-worked cases and PyPSA."""

import pytest

from windfirm.studies.firm_farm import analysis
from windfirm.studies.firm_farm.model.market import foresight


def test_with_foresight_a_bid_has_no_imbalance(plant, noisy):
    inputs = noisy(3)
    selling = foresight.revenue_per_year(plant(inputs, "none", (3, 6)))
    assert foresight.revenue_per_year(plant(inputs, "bid", (3, 6))) == pytest.approx(selling)


def test_under_a_single_price_foresight_does_not_bet_on_it(plant, series):
    inputs = {
        "long_wind": series([5] * 48, nameplate_mw=10),
        "wind_forecast": series([4] * 48),
        "short_price": series([20, 90] * 24),
        "long_price": series([20, 90] * 24),
    }
    ran = plant(inputs, "bid", market={"price": 50})
    assert foresight.revenue_per_year(ran) == pytest.approx(8760 * (4 * 50 + 55))


@pytest.mark.parametrize(
    ("promise", "mean_mw"),
    [({"kind": "floor", "floor_mw": 2}, (5, 2)), ({"kind": "demand", "demand_mw": 4}, (5, 3.92))],
)
def test_foresight_keeps_the_promise_at_negative_prices(plant, series, promise, mean_mw):
    inputs = {
        "long_wind": series([5] * 48, nameplate_mw=10),
        "day_ahead_price": series([40, -10] * 24),
    }
    by_hand = 8760 * (40 * mean_mw[0] - 10 * mean_mw[1]) / 2
    assert foresight.revenue_per_year(plant(inputs, promise)) == pytest.approx(by_hand)


@pytest.mark.parametrize("limit", ["_PIECE_STEPS", "_MOST_STEPS"])
def test_a_long_record_gets_a_bound_that_is_only_a_little_looser(plant, noisy, monkeypatch, limit):
    ran = plant(noisy(4, days=20, step_s=1200), "none", (3, 6), export_mw=8)
    exact = foresight.revenue_per_year(ran)
    monkeypatch.setattr(foresight, limit, 500)
    assert exact < foresight.revenue_per_year(ran) < 1.01 * exact


@pytest.mark.slow
def test_the_bound_is_what_pypsa_finds(plant, measured, rival):
    ran = plant(measured("Horns Rev"), "none", (40, 80), export_mw=120, currency="EUR")
    record, parameters = ran.simulator.record, ran.simulator.parameters
    theirs = rival.pypsa_plant(160 * record.wind, parameters, 120, record.prices.price, (40, 80))
    ours = foresight.revenue_per_year(ran) * record.hours / 8760
    assert ours == pytest.approx(theirs.revenue, abs=1)


@pytest.mark.slow
def test_a_demand_is_sized_as_pypsa_sizes_it(measured, settings_for, rival):
    inputs = {"long_wind": measured("Horns Rev")["long_wind"]}
    promise = {"kind": "demand", "demand_mw": 60, "kept": 0.85}
    plain = {"means": ["battery"], "confidence": 0.5, "energy_price_per_mwh": 0}
    parameters = settings_for(inputs, promise, **plain)
    ours = analysis.solve(inputs, parameters).numbers()
    theirs = rival.pypsa_plant(inputs["long_wind"]["value"].to_numpy()[:, 0], parameters, 160)
    assert ours["baseline_kept_share"] == pytest.approx(0.7916, abs=5e-5)
    assert ours["kept_share"] >= 0.85
    assert ours["cost_per_year"] == pytest.approx(theirs.battery_cost, rel=0.02)
    assert ours["battery_mw"] == pytest.approx(theirs.battery_mw, rel=0.02)
    assert ours["battery_mwh"] == pytest.approx(theirs.battery_mwh, rel=0.02)
