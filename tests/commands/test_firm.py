import json

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from typer.testing import CliRunner

from windfirm import api
from windfirm.cli import app
from windfirm.commands.firm.series import read_inputs
from windfirm.commands.firm.settings import request_of
from windfirm.errors import UserError


def invoke(*flags):
    done = CliRunner().invoke(app, ["firm", *map(str, flags)], catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.stdout


@pytest.fixture
def firm(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    time = pd.date_range("2024-01-13", periods=2000, freq="10min", tz="UTC")
    kw = 2500 + 2400 * np.sin(np.random.default_rng(1).normal(0, 0.1, time.size).cumsum())
    price = np.where(time.hour == 18, 900, 20)
    frame = pd.DataFrame({"Power (kW)": kw, "Expected (kW)": kw, "Spot (EUR/MWh)": price}, time)
    frame.drop(time[900:1100]).to_csv("scada.csv")
    (tmp_path / "quick.yaml").write_text("firm_farm: {effort: 0.1}", "utf-8")

    def run(*flags):
        if "--design" not in flags:
            flags = [*flags, "--nameplate-mw", "5", "--configfile", "quick.yaml"]
        return invoke("scada.csv", "--column", "Power", *flags)

    return run


def test_its_json_replays_to_the_same_numbers_and_each_format_holds_the_same_trace(firm, tmp_path):
    (tmp_path / "d.json").write_text(firm("--kept", "95%", "--json", "--trace", "a.nc"))
    first = json.loads((tmp_path / "d.json").read_text())
    again = json.loads(firm("--design", "d.json", "--json", "--trace", "b.csv"))
    keys = "battery_mw battery_mwh gas_mw cost_per_year cost_per_mwh kept_share life_years npv"
    assert [again[key] for key in keys.split()] == pytest.approx([first[k] for k in keys.split()])
    assert first["promised_share"] == 0.95 <= first["kept_share"] and first["keeps"] is True
    assert again["held_out_kept_share"] is None and again["mixes"] == {}
    assert firm("--design", "d.json", "--trace", "c.parquet").startswith("This design keeps")
    trace = xr.load_dataset("a.nc").to_dataframe().tz_localize("UTC")
    assert trace["output_mw"].isna().sum() == 200
    for table in (pd.read_csv("b.csv", parse_dates=["time"]), pd.read_parquet("c.parquet")):
        assert list(table["time"]) == list(trace.index)
        assert set(table["input_kind"]) == {"user's input"}
        np.testing.assert_allclose(table[list(trace)], trace, rtol=1e-8, atol=1e-9)


def test_the_memo_says_what_is_assumed_and_what_is_doubtful(firm):
    memo = " ".join(firm("--promise", "ramp", "--currency", "EUR", "--discount-rate", "7%").split())
    for words in (
        "for 5 MW of wind",
        "too coarse",
        "record is short",
        "still US dollars",
        "Gaps of",
        "Your own: discount rate of 7%.",
        "Outages",
    ):
        assert words in memo
    assert "95% sure" not in memo


def test_a_forecast_is_a_column(firm):
    flags = ["--notice-min", 240, "--kept", 0.9, "--gas-mw", 0, "--json"]
    blind, told = (json.loads(firm(*flags, *more)) for more in ([], ["--forecast", "Expected"]))
    assert told["cost_per_mwh"] < blind["cost_per_mwh"]


def test_a_market_answer_takes_its_prices_currency_and_replays_with_its_series(firm, tmp_path):
    flags = ["--promise", "none", "--price", "Spot", "--battery-mw", 1, "--battery-mwh", 2]
    (tmp_path / "d.json").write_text(firm(*flags, "--json"))
    found = json.loads((tmp_path / "d.json").read_text())
    assert found["answer"].startswith("At these prices, a battery of 1 MW and 2 MWh pays")
    assert "€" in found["answer"] and found["npv"] > 0
    assert found["baseline_revenue_per_year"] < found["revenue_per_year"]
    again = json.loads(firm("--design", "d.json", "--price", "Spot", "--json"))
    assert again["npv"] == pytest.approx(found["npv"])
    with pytest.raises(UserError, match="Name its column with --price"):
        firm("--design", "d.json")
    with pytest.raises(UserError, match="Leave out --price"):
        firm("--design", "d.json", "--price", 40)

    read = {"gaps": "keep", "max_gap_s": 0}
    wind = api.read_input("long_wind", "scada.csv", column="Power", nameplate_mw=5, **read)
    price = api.read_input("day_ahead_price", "scada.csv", column="Spot", **read)
    sizes = {"battery_mw": 1, "battery_mwh": 2}
    numbers, _ = api.firm_farm(wind, "none", {"effort": 0.1}, price=price, **sizes)
    assert numbers["npv"] == pytest.approx(found["npv"])
    assert numbers.attrs["answer"] == found["answer"]


def test_each_flag_sets_its_key():
    flags = {"promise": "demand", "demand": "3", "per": "month", "price": "40", "seed": 4}
    flags |= {"short_price": "1.5x", "long_price": "Down", "export_mw": 4.0, "gas_mw": 0.0}
    flags |= {"battery_cost_per_kw": 1.0, "battery_cost_per_kwh": 222.63, "fuel_price": 5.0}
    request = request_of(flags)
    given, market = request.parameters, request.parameters.market
    assert (given.promise.demand_mw, given.promise.per, given.seed) == (3, "month", 4)
    assert (market.price, market.short_price, market.long_price) == (40, "1.5x", "series")
    assert (given.battery.capital_cost_per_kw, given.battery.capital_cost_per_kwh) == (1, 222.63)
    assert (given.export_mw, given.offered) == (4, {"battery"})
    assert request.columns == {"long_price": "Down"}
    assert request.typed == ["battery.capital_cost_per_kwh"] and given.gas.fuel_price_per_mmbtu == 5
    assert not given.has_target and request_of(flags | {"kept": 0.99}).parameters.has_target


def test_a_market_file_is_read_in_the_farms_time_zone_and_joined_to_its_flag(firm, tmp_path):
    hours = pd.date_range("2024-01-13", periods=400, freq="h", name="time")
    pd.DataFrame({"Spot (EUR/MWh)": hours.hour}, hours).to_csv("spot.csv")
    pd.DataFrame({"Up (EUR/MWh)": 50 + hours.hour}, hours).to_csv("up.csv")
    flags = {"file": tmp_path / "scada.csv", "column": "Power", "nameplate_mw": 5}
    flags |= {"market": ["spot.csv", "up.csv"], "price": "Spot", "short_price": "Up"}
    inputs = read_inputs(flags := flags | {"timezone": "Europe/Paris"}, request_of(flags))
    noon = [inputs[x]["value"].sel(time="2024-01-14T12:00") for x in inputs if x != "long_wind"]
    assert [each.item() for each in noon] == [13, 63]


@pytest.mark.slow
@pytest.mark.parametrize("promise", ["schedule", "ramp", "floor", "demand", "bid", "none"])
def test_the_example_answers_each_promise_and_says_that_it_is_synthetic(promise, firm):
    memo = invoke("--example", "--promise", promise, "--configfile", "quick.yaml")
    assert memo.startswith("Synthetic input (wind")
    assert "50 MW of wind" in " ".join(memo.split())
    assert "not known" not in memo and "nan" not in memo.split()


def test_the_saved_example_stays_synthetic_and_never_replaces_a_users_file(firm):
    invoke("--write-example", "sample.csv")
    flags = {"file": "sample.csv", "column": "Power", "nameplate_mw": 50}
    assert read_inputs(flags, request_of(flags))["long_wind"].attrs["kind"] == "synthetic"
    with pytest.raises(UserError, match="that file exists"):
        invoke("--write-example", "scada.csv")


def test_a_public_source_stands_for_a_file(mirror, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    flags = {"source": "ercot_azure_sky_2024"}
    wind = read_inputs(flags, request_of(flags))["long_wind"]
    assert (wind.attrs["kind"], wind["nameplate_mw"].item()) == ("public", 350)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--kept", 99], "0.99, not 99"),
        (["--kept", "nan"], "--kept"),
        (["--discount-rate", 7], "7% or 0.07"),
        (["--promise", "floor"], "--floor-mw"),
        (["--promise", "demand"], "--demand"),
        (["--promise", "floor", "--floor-mw", 6], "nameplate, 5 MW"),
        (["--limit", 0.1], "is for --promise ramp"),
        (["--promise", "none", "--kept", 0.9], "--kept is for"),
        (["--promise", "bid", "--gate", "noon"], "--gate noon: needs a time of day"),
        (["--period-min", 25], "not a whole number"),
        (["--battery-mw", 2, "--battery-mwh", 1], "C-rate"),
        (["--battery-mw", -1], "--battery-mw -1"),
        (["--price", "Spat"], "--price Spat: scada.csv"),
        (["--market", "scada.csv"], "such as --price"),
        (["--example"], "only one of FILE and --example"),
        (["--trace", "scada.csv"], "overwrite"),
        (["--xlsx", "answer.csv"], "ends in .xlsx"),
        (["--report", "no/answer.html"], "no folder"),
        (["--design", "scada.csv"], "is not JSON"),
    ],
)
def test_a_mistake_is_a_message(firm, flags, message):
    with pytest.raises(UserError, match=message):
        firm(*flags)
