import pytest


def test_a_year_of_danish_wind(layout, span):
    wind = layout("wind_forecast", "wind-power-dk_2013_hourly.xls", column="DK*", combine="sum")
    assert span(wind) == ("2012-12-31T23:00", "2013-12-31T22:00", 3600)
    assert float(wind["value"].sum()) / 1e6 == pytest.approx(11.10, abs=0.005)


def test_regulating_prices_lie_on_either_side_of_the_spot_price(layout):
    file = "../nordpool/{}-prices_2017_hourly_eur.csv"
    spot = layout("energy_price", file.format("elspot"), column="DK1")["value"].to_numpy()[:, 0]
    both = layout("regulation_price", file.format("regulating"), column=["DK1 Up", "DK1 Down"])
    up, down = both["value"].to_numpy().T
    assert (spot.size, both.attrs["currency"]) == (8760, "EUR")
    assert ((down <= spot + 0.1) & (spot <= up + 0.1)).mean() > 0.99
