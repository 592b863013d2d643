"""What a file says of its units, clock and header is heeded, or stops the read."""

import json

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from windfirm.config.run import load_config
from windfirm.errors import UserError
from windfirm.inputs.ingest import ingest


def hourly(header, values=(8, 9, 7), stamp="Time", above=""):
    time = pd.date_range("2024-07-13", periods=len(values), freq="h")
    return above + pd.Series(values, time).to_csv(header=[header], index_label=stamp)


@pytest.mark.parametrize(
    ("header", "per_mwh", "currency"),
    [
        ("Price (PLN/kWh)", 8000, "PLN"),
        ("Price [R$/MWh]", 8, "R$"),
        ("price_eur_per_kwh", 8000, "EUR"),
        ("price_eur_kwh", 8000, "EUR"),
        ("Pris (öre/kWh)", 80, None),
        ("Price (Rp./kWh)", 80, None),
        ("Price (GBp/kWh)", 80, "GBP"),
        ("Price (euro cents per kWh)", 80, "EUR"),
        ("Price (c€/kWh)", 80, "EUR"),
        ("Price (mills/kWh)", 8, None),
        ("Price ($)", 8, "$"),
    ],
)
def test_a_price_in_any_currency(read, header, per_mwh, currency):
    price = read(hourly(header), "energy_price")
    assert (price["value"][0, 0], price.attrs.get("currency")) == (per_mwh, currency)


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("energy_price", "Price (doubloons/kWh)"),
        ("energy_price", "Price (groats per kWh)"),
        ("energy_price", "Price (EUR/GJ)"),
        ("energy_price", "Price (pence)"),
        ("energy_price", "Price per 100 kWh"),
        ("load", "Load (100 MW)"),
        ("load", "Load in thousand kW"),
    ],
)
def test_a_unit_that_is_not_understood_stops(read, name, header):
    with pytest.raises(UserError, match="unknown units"):
        read(hourly(header), name)


def test_a_bare_price_that_looks_like_one_per_kwh_stops(read):
    with pytest.raises(UserError, match="low for a price per MWh"):
        read(hourly("Price", [0.08, 0.09, 0.3]), "energy_price")


def test_files_in_two_currencies_are_not_joined(read, tmp_path):
    (tmp_path / "a.csv").write_text(hourly("Price (EUR/MWh)"))
    (tmp_path / "b.csv").write_text(hourly("Price (SEK/MWh)").replace("07-13", "07-14"))
    with pytest.raises(UserError, match="different currencies"):
        read(None, "energy_price", path="*.csv")


@pytest.mark.parametrize(
    ("written", "hours_ahead"),
    [
        ({"above": "# Time zone: Australia/Sydney\n"}, 10),
        ({"above": "Timezone,(UTC+05:30) Chennai\n"}, 5.5),
        ({"above": "All times are Mountain Standard Time\n"}, -7),
        ({"above": "UTC offset: -420 min\n"}, -7),
        ({"above": "Time stamps indicate the end of the time step\n"}, 1),
        ({"stamp": "Time (EST)"}, -5),
        ({"stamp": "Time (EPT)"}, -4),
        ({"stamp": "Time (GMT/BST)"}, 1),
        ({"stamp": "Time [Europe/Athens]"}, 3),
    ],
)
def test_a_clock_in_the_header_or_above_it(read, written, hours_ahead):
    first = read(hourly("Load (MW)", **written), "load")["time"].to_numpy()[0]
    assert pd.Timestamp("2024-07-13") - first == pd.Timedelta(hours=hours_ahead)


def test_a_clock_that_is_not_known_stops_and_the_users_own_wins_with_a_note(read, findings):
    with pytest.raises(UserError, match="no time zone that windfirm knows"):
        read(hourly("Load (MW)", above="Time zone: Site local\n"), "load")
    load = read(hourly("Load (MW)", above="Time zone: UTC-7\n"), "load", timezone="UTC")
    assert load["time"][0] == np.datetime64("2024-07-13")
    assert any("UTC-07:00" in finding for finding in findings(load))


def test_chinas_cst_is_not_chicagos(read):
    text = hourly("Load (MW)").replace(":00,", ":00 CST,")
    assert read(text, "load")["time"][0] == np.datetime64("2024-07-13T06")
    assert read(text, "load", timezone="Asia/Shanghai")["time"][0] == np.datetime64("2024-07-12T16")


def test_every_assumption_is_recorded(read):
    assumed = " ".join(
        json.loads(read(hourly("Load (kW)"), "load").attrs["quality"])["assumptions"]
    )
    assert all(
        word in assumed for word in ("'Time'", "taken as UTC", "start", "in kW", "'Load (kW)'")
    )


def test_header_row_is_the_way_out_of_an_odd_stack(read):
    text = (
        "Time,Load\n\nwhen,MW\nsensor,4711\n2024-07-13 00:00,0\n" + hourly("x").partition("\n")[2]
    )
    load = read(text, "load", header_row=1, data_row=6, column="Load")
    assert list(load["value"][:, 0]) == [8, 9, 7]
    with pytest.raises(UserError, match="no names on row 2"):
        read(text, "load", header_row=2)


@pytest.mark.parametrize("names", ["H{}", "{}", "Hour {}"])
def test_a_row_a_day_of_numbered_hours(read, names):
    days = pd.DataFrame(np.arange(48).reshape(2, 24) + 500, ["2024-07-13", "2024-07-14"])
    text = days.rename(columns=lambda n: names.format(n + 1)).to_csv(index_label="Date")
    load = read(text, "load", units="MW")
    assert load["time"][0] == np.datetime64("2024-07-13")
    np.testing.assert_array_equal(load["value"][:, 0], np.arange(48) + 500)


def test_a_meter_that_is_reset_each_day(read):
    totals = np.tile(np.arange(1, 25) * 2000, 3)
    with pytest.raises(UserError, match="running_total: true"):
        read(hourly("Today (kWh)", totals), "load")
    np.testing.assert_allclose(read(None, "load", running_total=True)["value"], 2)


def test_netcdfs_default_fill_in_packed_integers(tmp_path):
    time = pd.date_range("2024-07-13", periods=3, freq="D")
    flow = ("time", np.array([100, -32767, 300], "i2"), {"units": "m3 s-1", "scale_factor": 0.1})
    xr.Dataset({"flow": flow}, {"time": time}).to_netcdf(tmp_path / "flow.nc")
    series = ingest("river_flow", {"path": tmp_path / "flow.nc"})
    np.testing.assert_allclose(series["value"][:, 0], [10, 20, 30])


def test_filled_steps_are_marked(read, farm):
    wind = read(farm.drop(farm.index[7:9]).to_csv(header=["kW"]), "wind_farms", step_s=1800)
    assert list(np.flatnonzero(wind["filled"])) == [2]


def test_one_message_lists_all_that_is_missing(read):
    text = "Time,A,B\n" + "".join(f"01/02/2024 0{n}:00,{n},{n + 1}\n" for n in range(5))
    with pytest.raises(UserError) as refusal:
        read(text, "mast_wind")
    assert all(key in str(refusal.value) for key in ("column", "date_order", "units", "height_m"))


@pytest.mark.parametrize(
    "entry", [{"path": "x.csv", "step_s": 1e-7}, {"synthetic": {"days": 7320}}]
)
def test_what_cannot_be_run_is_refused_by_the_config(entry):
    with pytest.raises(UserError, match="fast_wind"):
        load_config({"inputs": {"fast_wind": entry}})
