"""An ambiguous or faulty file gives a message with its cause and fix. Repairs are counted."""

import gzip
import io

import numpy as np
import pandas as pd
import pytest

from windfirm.errors import UserError
from windfirm.inputs import limits
from windfirm.inputs.tables import table


def csv(farm, header="Power (kW)", **options):
    return farm.rename_axis("time").to_csv(header=[header], lineterminator="\n", **options)


def changed(farm, rows, value):
    copy = farm.astype(object)
    copy.iloc[rows] = value
    return copy


def parquet(farm):
    return farm.to_frame("kW").to_parquet()


def workbook(farm):
    farm.to_excel(buffer := io.BytesIO(), engine="xlsxwriter")
    return buffer.getvalue()


def clock_time(farm):
    time = pd.date_range("2024-03-09", periods=farm.size, freq="10min", tz="America/Chicago")
    return csv(farm.set_axis(time.tz_localize(None)))


FAULTS = {
    "day or month first": (
        lambda f: csv(f[:200], date_format="%d/%m/%Y %H:%M"),
        "11/01/2024 are ambiguous.*date_order: dmy",
        {"date_order": "dmy"},
    ),
    "thousands or decimals": (
        lambda f: csv(f.clip(1000).map("{:,.0f}".format), sep=";"),
        "line 2: .*decimal mark or a thousands separator",
        {"decimal": "."},
    ),
    "several columns": (
        lambda f: pd.DataFrame({"gross_kw": f, "net_kw": f}).to_csv(),
        "several candidate columns: 'gross_kw', 'net_kw'.*column: gross_kw",
        {"column": "net"},
    ),
    "no units": (lambda f: csv(f, "power"), "unknown units.*`units`", {"units": "kW"}),
    "kW as MW": (lambda f: csv(f, "MW"), "far above the nameplate.*`units`", {"units": "kW"}),
    "kW as W": (lambda f: csv(f, "Power (W)"), "never passes.*`units`", {"units": "kW"}),
    "duplicates": (
        lambda f: csv(pd.concat([f, f[5:6] + 1])),
        "00:50:00 UTC has conflicting duplicate.*duplicates: first",
        {"duplicates": "first"},
    ),
    "fill value": (
        lambda f: csv(changed(f, 7, -9999)),
        "-9999 at 2024-01-11 01:10.*fill_values: -9999",
        {"fill_values": -9999},
    ),
    "text": (
        lambda f: csv(changed(f, 7, "Comm fail")),
        "line 9: 'Comm fail'.*not a number",
        {"out_of_range": "remove"},
    ),
    "long gap": (
        lambda f: csv(f.drop(f.index[50:80])),
        "gap of 5 h from 2024-01-11 08:20.*gaps: keep",
        {"gaps": "hold"},
    ),
    "stray stamp": (
        lambda f: csv(f) + "2099-01-01 00:00:00,5\n",
        "2099-01-01 00:00:00 UTC is far from the rest.*end",
        {"end": "2025-01-01"},
    ),
    "uneven stamps": (
        lambda f: csv(f).replace("01-12 00:10", "01-12 00:13"),
        "uneven.*00:13.*`step_s`",
        {"step_s": 600},
    ),
    "unnamed clock": (clock_time, "daylight saving.*timezone: ", {"timezone": "America/Chicago"}),
    "bad stamp": (lambda f: csv(f).replace("01-12 00:10", "01-32 00:10"), "line 147: '2024", None),
    "too coarse": (lambda f: csv(f[::12]), "2 h is too coarse for long_wind.*1 h", None),
    "empty": (lambda f: "", "is empty", None),
    "header only": (lambda f: csv(f[:0]), "no rows", None),
    "cut in a stamp": (lambda f: csv(f)[:-15], "cut off", None),
    "cut in a number": (lambda f: csv(f)[:-4], "cut off", None),
    "cut gzip": (lambda f: gzip.compress(csv(f).encode())[:-50], "cut off", None),
    "cut Parquet": (lambda f: parquet(f)[:-50], "cut off", None),
    "cut workbook": (lambda f: workbook(f)[:-50], "cut off", None),
    "bare comma": (lambda f: csv(f).replace(".", ","), "line 2: has 3 cells", None),
    "a picture": (lambda f: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "Save it", None),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_message_names_the_file_the_cause_and_a_setting_that_works(read, farm, fault):
    save, message, fix = FAULTS[fault]
    with pytest.raises(UserError, match=rf"farm\.csv.*{message}"):
        read(save(farm))
    if fix:
        series = read(save(farm), **fix)
        expected = farm[: series.sizes["time"]].median() / 1000
        assert float(series["value"].median()) == pytest.approx(expected, rel=0.1)


def test_a_mistyped_column_gets_the_nearest(read, farm):
    with pytest.raises(UserError, match=r"Did you mean 'Power \(kW\)'"):
        read(csv(farm), column="powre (kW)")


@pytest.mark.parametrize(
    ("gaps", "expected"),
    [
        ("interpolate", [1, 2, 3, 4, 5, 6, 7]),
        ("hold", [1, 2, 3, 4, 4, 4, 7]),
        ("zero", [1, 2, 3, 4, 0, 0, 7]),
        ("keep", [1, 2, 3, 4, np.nan, np.nan, 7]),
        ("longest", [1, 2, 3, 4]),
    ],
)
def test_short_gaps_are_filled_and_long_ones_treated_as_chosen(read, findings, gaps, expected):
    power = pd.Series([1, None, 3, 4, None, None, 7], pd.date_range("2024-01-01", None, 7, "10min"))
    series = read(csv(power, "MW"), nameplate_mw=8, max_gap_s=600, gaps=gaps)
    np.testing.assert_allclose(series["value"][:, 0], expected)
    assert findings(series)["missing steps in gaps of up to 10 min"] == 1
    assert findings(series)["missing steps in longer gaps"] == 2


@pytest.mark.parametrize(("rule", "expected"), [("first", 2), ("last", 4), ("mean", 3)])
def test_conflicting_duplicates_follow_the_rule(read, findings, rule, expected):
    rows = (
        "time,MW\n2024-01-01 00:00,1\n2024-01-01 00:10,2\n2024-01-01 00:20,1\n2024-01-01 00:10,4\n"
    )
    series = read(rows, duplicates=rule)
    assert list(series["value"][:, 0]) == [1, expected, 1]
    assert findings(series)["conflicting duplicates"] == 1


def test_averaging_comes_before_clipping(read, findings):
    power = pd.Series(
        [-0.2, 0.4, -0.2, -0.2, 5.1, 5.3], pd.date_range("2024-01-01", None, 6, "5min")
    )
    series = read(csv(power, "MW"), step_s=600)
    np.testing.assert_allclose(series["value"][:, 0], [0.1, 0, 5])
    assert findings(series)["values below 0"] == findings(series)["values above capacity"] == 1


def test_a_frozen_sensor_is_flagged_and_a_calm_is_not(read, farm, findings):
    series = read(csv(changed(changed(farm, slice(10, 40), 1234.5), slice(200, 300), 0)))
    assert findings(series)["repeats from a frozen sensor"] == 29


def test_a_spike_is_reported_and_removed_only_on_request(read, farm, findings):
    load = csv(changed(farm + 5000, 100, 20000), "MW")
    kept, removed = read(load, "load"), read(load, "load", spikes="remove")
    assert findings(kept)["spikes in 'MW', the largest at 2024-01-11 16:40:00 UTC"] == 1
    assert kept["value"][100] == 20000
    assert removed["value"][100] == pytest.approx(5000 + farm.iloc[[99, 101]].mean())


def test_a_stray_stamp_is_refused_even_when_gaps_may_be_filled(read, farm):
    seconds = farm.set_axis(pd.date_range("2024-01-01", periods=farm.size, freq="s"))
    with pytest.raises(UserError, match="far from the rest"):
        read(csv(seconds) + "2099-01-01 00:00:00,5\n", gaps="interpolate")
    with pytest.raises(UserError, match="past the limit"):
        read(csv(seconds) + csv(seconds.shift(75 * 365, "D")), gaps="interpolate")


def test_limits_on_rows_and_unpacked_size(read, farm, monkeypatch):
    monkeypatch.setattr(table, "MAX_ROWS", 100)
    for content in (csv(farm), parquet(farm)):
        with pytest.raises(UserError, match="432 rows, past the limit of 100"):
            read(content)
    monkeypatch.setattr(limits, "ANY_PACKING_BYTES", 1000)
    with pytest.raises(UserError, match="unpacks to more than the limit"):
        read(gzip.compress(b"0\n" * 10**6))


def test_a_coarse_fast_wind_is_used_only_on_request_and_with_a_warning(read, farm, findings):
    with pytest.raises(UserError, match=r"10 min is too coarse.*step_s: 600"):
        read(csv(farm / 5000, "pu"), "fast_wind", nameplate_mw=None)
    series = read(as_input="fast_wind", nameplate_mw=None, step_s=600)
    assert findings(series)["series at 10 min, which hides the swings that size storage"] == 1
    np.testing.assert_allclose(series["value"][:, 0] / series["nameplate_mw"][0], farm / 5000)


def test_a_growing_fleet_keeps_its_capacity_and_a_farm_cannot_have_one(read):
    rows = "time,share (%),size (MW)\n2024-01-01 00:00,50,100\n2024-01-01 01:00,50,120\n"
    fleet = read(rows, "fleet_wind", capacity_column="size")
    assert (list(fleet["value"][:, 0]), list(fleet["capacity_mw"])) == ([50, 60], [100, 120])
    with pytest.raises(UserError, match="only for fleet_wind"):
        read(rows, "wind_farms", capacity_column="size")


@pytest.mark.parametrize(("code", "reading"), [(-99, -97.5), (-99.9, -120.4), (999.9, 1001.2)])
def test_a_reading_near_a_fill_value_does_not_hide_it(read, farm, code, reading):
    rows = np.flatnonzero(farm > 2000)[5:100:9]
    text = csv(changed(changed(farm, rows, code), 3, reading))
    with pytest.raises(UserError, match=f"fill_values: {code}"):
        read(text)
    assert int(read(text, fill_values=code)["filled"].sum()) == rows.size


def test_a_turbine_that_tops_out_at_such_a_value_is_not_suspected(read, farm):
    assert float(read(csv((farm / 3).clip(upper=999.9)))["value"].max()) == pytest.approx(0.9999)


def test_an_unusual_fill_value_is_reported(read, farm, findings):
    series = read(csv(changed(farm, np.flatnonzero(farm > 2000)[5:50:9], -1)))
    assert findings(series)["readings of exactly -1, which may be a fill value"] == 5
