"""From raw series to the program's, and the generators of the synthetic ones."""

import numpy as np
import pandas as pd
import pytest

from windfirm.components.power_curves import ENERCON_E70, VESTAS_V80
from windfirm.components.wind import speed_at_height, turbine_power_kw
from windfirm.errors import UserError
from windfirm.inputs.ingest import ingest
from windfirm.inputs.synthetic.grid_load import hourly_load
from windfirm.inputs.synthetic.mast_wind import SITES, mast_speeds
from windfirm.studies.hydro_grid.model.alignment import pair
from windfirm.studies.hydro_grid.model.series import prepare_series
from windfirm.studies.hydro_grid.parameters import Parameters


@pytest.fixture
def prepared(own_input):
    def prepare(load=None, river=None, mast=None, **changes):
        return prepare_series(
            own_input("grid_load", [1000] * 48) if load is None else load,
            own_input("river_flow", [10, 30], step_s=86400) if river is None else river,
            own_input("mast_wind", [[8, 8]] * 48) if mast is None else mast,
            Parameters().updated(**changes),
        )

    return prepare


def test_height_scaling_and_power_curves():
    assert speed_at_height(np.array(10.0), 30, 67, 0.14) == pytest.approx(11.19, abs=0.005)
    speeds = np.array([0, 3, 4, 7.5, 15, 25, 25.1, np.nan])
    expected = [0, 0, 7, 580.5, 1800, 1800, 0, np.nan]
    assert turbine_power_kw(speeds, VESTAS_V80) == pytest.approx(expected, nan_ok=True)
    assert turbine_power_kw(np.array([3, 14]), ENERCON_E70).tolist() == [18, 2050]


def test_speeds_become_power_before_they_are_averaged(prepared, own_input):
    gusty = own_input("mast_wind", [[0, 0], [16, 0]] * 144, step_s=600)
    assert prepared(mast=gusty)["wind_per_unit"].sel(farm="north").values == pytest.approx(0.5)


def test_a_users_series_are_scaled_only_when_asked(prepared):
    series = prepared()
    assert series["demand_mw"].values == pytest.approx(1100)
    assert series["inflow_m3_per_s"][0].values == pytest.approx([10] * 24 + [30] * 24)
    assert series["wind_per_unit"][0].values == pytest.approx(721 / 1800)
    scaled = prepared(rescale="always")
    assert scaled["wind_per_unit"].mean("time").values == pytest.approx([0.361, 0.1645])
    assert float(scaled["flow_factor"][0]) == pytest.approx(400 / 20)
    assert scaled["paired_factor"].values[1:3] == pytest.approx([20, 7.7466 / 8], rel=1e-4)


def test_series_are_joined_on_time_across_unequal_steps(own_input):
    source = own_input("mast_wind", np.arange(20), "2002-12-31 23:10", step_s=2400).isel(series=0)
    pairing, _ = pair(source, pd.date_range("2003-01-01", periods=2, freq="h"), 3600, None)
    assert pairing.mean(source["value"].values) == pytest.approx([1.5, (10 * 2 + 40 * 3 + 40) / 60])


def test_other_years_are_paired_by_date_and_standard_hour(own_input):
    stamps = pd.date_range("2001-05-01", "2002-05-01", freq="h", inclusive="left")
    code = stamps.month * 10_000 + stamps.day * 100 + stamps.hour
    source = own_input("mast_wind", code, stamps[0] - pd.Timedelta("1h"), clock="Europe/Paris")
    local = pd.date_range("2004-01-01", "2005-01-01", freq="h", inclusive="left")
    time = local + pd.Timedelta("7h")
    pairing, record = pair(source.isel(series=0), time, 3600, "America/Edmonton")
    day = np.where((local.month == 2) & (local.day == 29), 28, local.day)
    assert (pairing.mean(code.to_numpy()) == local.month * 10_000 + day * 100 + local.hour).all()
    assert record["taken_from"].astype(str).tolist() == [
        "2001-12-31 23:00:00",
        "2001-04-30 23:00:00",
    ]


def test_a_users_other_year_is_refused_until_allowed(prepared, own_input):
    old = own_input("mast_wind", [[8, 8]] * 48, "1999-01-01")
    with pytest.raises(UserError, match=r"mast_wind.*48 of the load's 48.*pair_by_calendar"):
        prepared(mast=old)
    assert prepared(mast=old, pair_by_calendar="always")["taken_from"][-1].dt.year == 1999


@pytest.mark.parametrize(
    ("role", "name", "values", "changes", "message"),
    [
        ("load", "grid_load", [1, np.nan, 1], {}, "1 values are missing"),
        ("load", "grid_load", [1], {}, "takes 2 to"),
        ("load", "grid_load", [1] * 1000, {"step_s": 60}, "60,000 steps"),
        ("mast", "mast_wind", [8] * 48, {}, "only 1 series"),
        ("mast", "mast_wind", [[8, 8], [8, np.nan]] * 24, {}, "'s1': has no value for 24"),
        ("mast", "mast_wind", [[0.1, 8]] * 48, {"rescale": "always"}, "no factor"),
        ("river", "river_flow", [0] * 48, {"rescale": "always"}, "dry throughout"),
    ],
)
def test_unusable_series_are_refused(prepared, own_input, role, name, values, changes, message):
    with pytest.raises(UserError, match=message):
        prepared(**{role: own_input(name, values)}, **changes)


def test_synthetic_inputs_have_the_printed_statistics(year):
    assert year.sizes["time"] == 8760
    assert float(year["load_mw"].sum()) == pytest.approx(62.714e6, rel=1e-5)
    assert float(year["load_mw"].max()) == 8786
    assert year["paired_factor"].values == pytest.approx(1, abs=0.005)
    assert (year["taken_from"] == year["first_step"]).all()
    monthly = year["inflow_m3_per_s"].sum("river").groupby("time.month").mean().to_series()
    assert (monthly.idxmax(), monthly.idxmin()) in {(m, w) for m in (5, 6) for w in (1, 2, 3, 12)}


@pytest.mark.slow
def test_the_synthetic_load_has_the_seasons_of_albertas(mirror):
    entry = {"source": "aeso_load", "start": "2003-01-01", "end": "2004-01-01"}
    measured = pd.Series(ingest("grid_load", entry, public_dir=mirror)["value"].to_numpy()[:, 0])
    load = hourly_load(1)
    ours, theirs = (x.groupby(load.index.month).agg(["mean", "max"]) for x in (load, measured))
    assert ours.to_numpy() == pytest.approx(theirs.to_numpy(), rel=0.01)


@pytest.mark.parametrize("seed", range(1, 6))
def test_the_synthetic_load_peaks_in_december(seed):
    load = hourly_load(seed)
    assert (load.idxmax().month, load.max()) == (12, pytest.approx(8786))


@pytest.mark.parametrize("seed", [0, 1, 7, 999])
def test_synthetic_wind_fits_on_any_seed(seed):
    speeds = mast_speeds(seed)
    first, second = (site.hourly_power(x) for site, x in zip(SITES, speeds, strict=True))
    assert [first.mean(), second.mean()] == pytest.approx([0.361, 0.1645], abs=0.002)
    assert [(first == 0).sum(), (first + second == 0).sum()] == pytest.approx([1954, 596], abs=20)
    assert np.corrcoef(*speeds)[0, 1] == pytest.approx(0.11, abs=0.03)
    assert np.max(speeds) < 40


@pytest.mark.parametrize("name", ["river_flow", "mast_wind"])
def test_days_and_count_shorten_a_generator(name):
    short = ingest(name, {"synthetic": {"days": 3, "count": 3}})
    assert (short.sizes["time"] * short.attrs["step_s"], short.sizes["series"]) == (3 * 86400, 3)
