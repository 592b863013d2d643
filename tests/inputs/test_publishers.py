"""The publishers' own files, against plain readings of them and facts printed elsewhere."""

import zipfile

import numpy as np
import pandas as pd
import pytest

from windfirm.config import load_config
from windfirm.errors import UserError
from windfirm.files import workflow_root
from windfirm.inputs.ingest import ingest


@pytest.fixture
def layout(mirror):
    return lambda name, file, **entry: ingest(name, {"path": mirror / "layouts" / file, **entry})


@pytest.fixture
def public(mirror):
    inputs = load_config(workflow_root() / "config/public.yaml").inputs
    return lambda name: ingest(name, getattr(inputs, name), public_dir=mirror)


def span(series):
    first, last = series["time"].to_numpy()[[0, -1]].astype("datetime64[m]")
    return str(first), str(last), series.attrs["step_s"]


def test_pjm_columns_of_days_equal_the_matlab_copies(layout, public):
    file = "regd_2020-07-16_to_23_recovered.csv"
    week = layout("regulation_signal", file, timezone="America/New_York")
    days = public("regulation_signal")
    assert span(week) == ("2020-07-16T04:00", "2020-07-24T03:59", 2)
    np.testing.assert_allclose(week["value"].sel(time=days["time"]), days["value"], atol=1e-6)


def test_pjm_closing_midnight_row_is_no_part_of_its_day(layout, mirror):
    series = layout("regulation_signal", "08 2017.csv", gaps="keep")
    plain = pd.read_csv(mirror / "layouts/08 2017.csv", index_col=0)[:-1]
    assert span(series) == ("2017-08-01T16:00", "2017-08-02T23:59", 2)
    np.testing.assert_allclose(series["value"].dropna("time")[:, 0], plain.to_numpy().T.ravel())


def test_pjm_workbook_needs_its_sheet_named(tmp_path):
    clock = pd.date_range("2020-01-01", periods=43200, freq="2s")[::30]
    days = pd.DataFrame(0.5, clock.time, pd.date_range("2017-08-01", periods=2))
    with pd.ExcelWriter(tmp_path / "08 2017.xlsx", engine="xlsxwriter") as book:
        days.to_excel(book, sheet_name="Dynamic")
        (-days).to_excel(book, sheet_name="Traditional")
    with pytest.raises(UserError, match="sheet: Dynamic"):
        ingest("regulation_signal", {"path": tmp_path / "08 2017.xlsx"})
    series = ingest("regulation_signal", {"path": tmp_path / "08 2017.xlsx", "sheet": "Dynamic"})
    assert span(series) == ("2017-08-01T00:00", "2017-08-02T23:59", 60)
    assert (series["value"] == 0.5).all()


def test_bpa_workbook_and_live_feed(layout):
    book = layout("load", "WindGenTotalLoadYTD_2014_short.xls", gaps="keep")
    assert span(book) == ("2014-01-01T08:00", "2015-01-01T07:55", 300)
    assert list(book["value"][[0, -1], 0]) == [5965, 7547]
    feed = layout("load", "wind_tsv.csv")
    assert span(feed) == ("2014-04-15T17:10", "2014-04-15T18:05", 300)


def test_bpa_year_has_every_step_and_loses_its_spike(public):
    load = public("load")["value"][:, 0].to_series()
    assert load.size == 366 * 288
    assert load.tz_localize("UTC").tz_convert("America/Los_Angeles").idxmax().day_of_year == 16


def test_ercot_reports(layout, mirror):
    rows = pd.read_csv(mirror / "layouts/np6-905-cd.csv", index_col=[3, 4]).SettlementPointPrice
    for point, kind in (("HB_PAN", "HU"), ("LZ_WEST", "LZ"), ("LZ_RAYBN", "LZ")):
        price = layout("energy_price", "np6-905-cd.csv", select=point)
        assert span(price) == ("2026-09-29T16:00", "2026-09-29T16:00", 900)
        assert price["value"].item() == rows[point, kind]

    rows = pd.read_csv(mirror / "layouts/np4-188-cd.csv").pivot(
        index="HourEnding", columns="AncillaryType", values="MCPC"
    )
    np.testing.assert_array_equal(
        layout("regulation_price", "np4-188-cd.csv")["value"], rows[["REGUP", "REGDN"]]
    )
    forecast = layout("wind_forecast", "np4-732-cd-history-current.csv", column="STWPF_LZ_WEST")
    assert span(forecast) == ("2026-09-05T15:00", "2026-09-05T17:00", 3600)

    year = layout("regulation_price", "NP4-181-ER_DAMASMCPC_2015.zip")
    with zipfile.ZipFile(mirror / "layouts/NP4-181-ER_DAMASMCPC_2015.zip") as archive:
        rows = pd.read_csv(archive.open(archive.namelist()[0]))
    assert span(year) == ("2015-01-01T06:00", "2016-01-01T05:00", 3600)
    np.testing.assert_array_equal(year["value"], rows[["REGUP ", "REGDN"]])


def test_gridstatus_load_zones_are_listed_twice(mirror, findings):
    entry = {"source": "ercot_rtm_2024", "select": "LZ_WEST"}
    price = ingest("energy_price", entry, public_dir=mirror)
    twice = findings(price)
    assert twice["repeated rows"] + twice["conflicting duplicates"] == price.sizes["time"] == 35136


def test_water_survey_export_agrees_with_the_mesh_file(layout, public):
    options = {"start": "2003-01-01", "end": "2004-01-01", "timezone": "America/Edmonton"}
    survey, mesh = layout("river_flow", "05BB001*.csv", **options), public("river_flow")
    np.testing.assert_array_equal(survey["time"], mesh["time"])
    np.testing.assert_allclose(survey["value"][:, 0], mesh["value"][:, 0], rtol=1e-3)


@pytest.mark.slow
def test_alberta_load_is_that_of_benitez_et_al(public):
    load = public("grid_load")["value"]
    assert (load.size, round(float(load.sum()) / 1e6, 3), load.max()) == (8760, 62.714, 8786)


def test_elia_year_and_la_haute_borne(public, findings):
    elia = public("fleet_forecast")
    assert span(elia) == ("2013-12-31T23:00", "2014-12-31T22:45", 900)
    assert (
        sum(n for name, n in findings(elia).items() if name.startswith("missing steps in")) == 465
    )
    assert findings(public("long_wind"))["conflicting duplicates"] == 48
