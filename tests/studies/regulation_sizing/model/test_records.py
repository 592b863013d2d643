import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError

from windfirm.errors import UserError
from windfirm.inputs.ingest import ingest
from windfirm.studies.regulation_sizing.analysis import run_headline, size_stores
from windfirm.studies.regulation_sizing.exhibits.summary import headline, summarise
from windfirm.studies.regulation_sizing.model.wind import wind_farms
from windfirm.studies.regulation_sizing.parameters import Parameters

OWN = Parameters(farms=[])
SMALL_SEARCH = Parameters(search={"factors": [0.5], "step_mwh": 10})


def test_the_generator_has_the_printed_energy_and_swing(synthetic_mw):
    printed = [([152_666, 162_228], 48.25, 52), ([56_320, 59_083], 17, 17)]
    for power, (yearly_mwh, swing_mw, nameplate_mw) in zip(synthetic_mw, printed, strict=True):
        assert power.reshape(2, -1).sum(axis=1) / 60 == pytest.approx(yearly_mwh, rel=0.003)
        hours = pd.Series(power).rolling(60)
        assert (hours.max() - hours.min()).max() == pytest.approx(swing_mw, abs=0.3)
        assert power.min() >= 0 and power.max() <= nameplate_mw


def test_a_short_synthetic_record_is_read_back_as_the_start_of_the_full_one(synthetic_mw):
    read = ingest("long_wind", {"synthetic": {"seed": 7, "days": 2}})
    assert read["nameplate_mw"].values.tolist() == [52, 17]
    assert read["value"].values == pytest.approx(np.transpose(synthetic_mw)[:2880], abs=6e-4)


def test_check_values_on_la_haute_borne(mirror):
    long_wind = ingest("long_wind", {"source": "la_haute_borne"}, public_dir=mirror)
    # The separate implementation steers gas by the battery's intercept, and 5.8 hours.
    farms = [farm.updated(gas_intercept_mwh=1.2) for farm in SMALL_SEARCH.farms]
    results = size_stores(long_wind, SMALL_SEARCH.updated(farms=farms, gas={"slope_h": 5.8}))
    battery, gas = results["battery"], results["gas"].sel(scheduling="recent")
    for runs, size_mwh, factor, expected in [
        (battery, 35, 0.2, [117.2, 64.4, 39]),
        (battery, 25, 0.5, [669.8, 22.2, 8]),
        (gas, 200, 0.8, [193.1, 4.1, 2]),
    ]:
        run = runs.sel(farm="52 MW", size_mwh=size_mwh, factor=factor, year=1)
        ours = [float(run[name]) for name in ("feathered_mwh", "shortfall_mwh", "shortfalls")]
        assert ours == pytest.approx(expected, abs=0.1)
    summary = summarise(results)
    assert [summary["feathered_mwh"], summary["shortfall_mwh"]] == pytest.approx(
        [669.8, 22.2], abs=0.1
    )
    assert "scaled from 8.2 MW" in headline(summary, results)


def test_a_farm_a_tenth_the_size_needs_a_tenth_of_the_energy(record, synthetic_mw):
    inputs = {"long_wind": record(synthetic_mw[0][:28800])}
    large, small = (
        summarise(run_headline(inputs, SMALL_SEARCH.updated(farms=[farm], search={"step_mwh": 5})))
        for farm in ({}, {"nameplate_mw": 5.2})
    )
    assert large["feathered_mwh"] > 0
    for key in ("feathered_mwh", "shortfall_mwh", "converter_mw", "chosen_battery_mwh"):
        assert small[key] == pytest.approx(large[key] / 10)


def test_farms_take_the_nearest_series_and_its_own_span(record):
    late = np.where(np.arange(4320) < 1470, np.nan, 5.0)
    long_wind = record({"big": np.full(4320, 50.0), "late": late}, nameplate_mw=[100, 10])
    large, small = wind_farms(long_wind, Parameters())
    assert (large.series, large.wind_mw.shape, large.wind_mw.mean()) == ("big", (72, 60), 26)
    assert (small.series, small.wind_mw.shape, small.wind_mw.mean()) == ("late", (47, 60), 8.5)
    assert small.start == np.datetime64("2020-01-02T01:00")


def test_a_step_that_does_not_divide_an_hour_keeps_its_energy(farm_of):
    wind_mw = np.random.default_rng(0).uniform(0, 52, 240)
    farm = farm_of(wind_mw, 420)
    assert farm.wind_mw.shape == (28, 9)
    by_hour = np.repeat(wind_mw, 7).reshape(28, 60).mean(axis=1)
    assert farm.wind_mw.mean(axis=1) == pytest.approx(by_hour)


@pytest.mark.parametrize(("days", "years"), [(2, 1), (366, 1), (379, 1), (380, 2), (731, 2)])
def test_a_short_remainder_joins_the_last_year(farm_of, days, years):
    assert len(farm_of(np.ones(96 * days), 900).years) == years


@pytest.mark.parametrize(
    ("farms", "message"),
    [
        ([{"series": "nort"}], "Did you mean 'north'"),
        ([{}], "could be any of several"),
        ([{"series": "north"}] * 2, "same series and nameplate"),
        ([{"series": "north", "bin_mw": 1e-6}], "bin_mw"),
    ],
)
def test_farms_that_cannot_be_resolved_are_refused(record, farms, message):
    long_wind = record({"north": np.ones(1440), "south": np.ones(1440)})
    with pytest.raises(UserError, match=message):
        wind_farms(long_wind, Parameters(farms=farms))


@pytest.mark.parametrize("steps", [2, 600])
def test_a_record_under_a_day_is_refused(record, steps):
    with pytest.raises(UserError, match="Give a longer time series"):
        wind_farms(record(np.ones(steps), start="2020-01-01T00:10"), OWN)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"compared_makes": ["safft"]}, "Did you mean 'saft'"),
        ({"gas": {"hour_weights": [0.5, 0.2]}}, "sum to 1"),
        ({"makes": {"saft": {"cycle_life": [[0.8, 3000], [0.1, 9000]]}}}, "depths that rise"),
        ({"farms": [{"reserve_battery_mwh": 40}]}, "smaller chosen_battery_mwh"),
        ({"tie": {"grid": {"shedding_drops_hz": [1, 0.5]}}}, "must rise"),
    ],
)
def test_settings_that_contradict_are_refused(settings, message):
    with pytest.raises(ValidationError, match=message):
        Parameters().updated(**settings)


@pytest.mark.slow
def test_on_la_haute_borne_the_converter_and_the_gas_store_are_searched(mirror):
    long_wind = ingest("long_wind", {"source": "la_haute_borne"}, public_dir=mirror)
    farm = Parameters().farms[0]
    summary = summarise(size_stores(long_wind, Parameters(farms=[farm])))
    assert summary["cheapest_lifetime_cost"] <= 53e6
    assert summary["cheapest_converter_mw"] < 0.6 * farm.converter_mw
    assert summary["smallest_gas_mwh"] < min(farm.gas_mwh)
