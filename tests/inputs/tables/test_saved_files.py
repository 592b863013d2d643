"""A file as people save it gives the clean file's result."""

import gzip
import zipfile

import numpy as np
import pandas as pd
import pytest
import xarray as xr


def text(farm, stamp="%Y-%m-%d %H:%M", number=str, head="time,Power (kW)", mark=","):
    spell = stamp if callable(stamp) else lambda time: time.strftime(stamp)
    return "\n".join([head, *(f"{spell(t)}{mark}{number(x)}" for t, x in farm.items())]) + "\n"


def assert_same(series, farm):
    np.testing.assert_array_equal(series["time"], farm.index)
    np.testing.assert_allclose(series["value"][:, 0], farm / 1000, rtol=1e-9)


def german(x):
    return f"{x:,.1f}".translate(str.maketrans(",.", ".,"))


def ending_at_24(time):
    end = time + pd.Timedelta("10min")
    return f"{time:%Y-%m-%d} 24:00" if end.day != time.day else f"{end:%Y-%m-%d %H:%M}"


def jittered(time):
    return str(time + pd.Timedelta(seconds=(time.minute * 7 + time.hour) % 3 - 1))


SAVED = {
    "byte-order mark": lambda f: text(f).encode("utf-8-sig"),
    "UTF-16": lambda f: text(f, head="time\tPower (kW)", mark="\t").encode("utf-16"),
    "UTF-16 with no mark": lambda f: text(f).encode("utf-16-le"),
    "code page": lambda f: text(f, head="Horodaté,Puissance générée (kW)").encode("cp1252"),
    "CRLF": lambda f: text(f).replace("\n", "\r\n"),
    "CR": lambda f: ("Title\n\n" + text(f)).replace("\n", "\r"),
    "no last line end": lambda f: text(f).rstrip(),
    "decimal commas": lambda f: text(f, "%d.%m.%Y %H:%M", german, "Zeit;Leistung [kW]", ";"),
    "sep line": lambda f: text(f, head="sep=;\ntime;kW", mark=";"),
    "thousands": lambda f: text(f, number=lambda x: f'"{x:,.1f}"'),
    "thin spaces": lambda f: text(f, number=lambda x: f"{x:,.1f}".replace(",", "\u202f")),
    "unit in cells": lambda f: text(f, number=lambda x: f"{x} kW", head="time,power"),
    "titles": lambda f: "Farm export\nMade,2024-02-01\n\n" + text(f),
    "units row": lambda f: text(f, head="Site,North\ntime,power\n,kW"),
    "logger rows": lambda f: text(f, head="TIMESTAMP,P\nTS,kW\n,Avg"),
    "empty rows": lambda f: text(f).replace("\n2024", "\n,\n\n2024"),
    "total row": lambda f: text(f) + f"Total,{f.sum()}\n",
    "closing note": lambda f: (text(f) + "Exporté le 1 mai\n").encode("cp1252"),
    "repeated header": lambda f: text(f[:99]) + text(f[99:]),
    "padding": lambda f: text(f, head="  TIME , POWER_KW ", mark=" , "),
    "spare columns": lambda f: text(f).replace("\n", ",,\n"),
    "spaces": lambda f: text(f, head="time power_kw", mark="   "),
    "ISO with Z": lambda f: text(f, "%Y-%m-%dT%H:%M:%S.000Z"),
    "offset": lambda f: text(f, lambda t: t.tz_localize("UTC").tz_convert("Asia/Kolkata")),
    "US": lambda f: text(f, lambda t: f"{t.month}/{t.day}/{t:%y %I:%M:%S %p}"),
    "day first": lambda f: text(f, "%d/%m/%Y %H:%M"),
    "month name": lambda f: text(f, '"%b %d, %Y %H:%M"'),
    "two columns": lambda f: text(f, "%d-%b-%y,%H:%M", head="Date,Time,Power (kW)"),
    "five columns": lambda f: text(f, "%Y,%m,%d,%H,%M", head="Year,Month,Day,Hour,Minute,kW"),
    "compact": lambda f: text(f, "%Y%m%d%H%M"),
    "Excel serials": lambda f: text(f, lambda t: f"{t.timestamp() / 86400 + 25569:.6f}"),
    "epoch seconds": lambda f: text(f, lambda t: int(t.timestamp())),
    "epoch milliseconds": lambda f: text(f, lambda t: int(t.timestamp()) * 1000),
    "24:00": lambda f: text(f, ending_at_24, head="Interval ending,Power (kW)"),
    "newest first": lambda f: text(f[::-1]),
    "jitter": lambda f: text(f, jittered),
    "exact repeats": lambda f: text(pd.concat([f, f[:20]])),
    "watts": lambda f: text(f * 1000, head="time,Power (W)"),
    "per unit": lambda f: text(f / 5000, head="time,power_pu"),
    "energy": lambda f: text(f / 6, head="time,Energy (kWh)"),
    "other quantities": lambda f: text(f, head="time,wind (m/s),Power (kW)", mark=",7.5,"),
    "gzip": lambda f: gzip.compress(text(f).encode()),
}


@pytest.mark.parametrize("saved", SAVED)
def test_text(read, farm, saved):
    assert_same(read(SAVED[saved](farm)), farm)


@pytest.mark.parametrize("kind", ["xlsx", "parquet", "nc", "zip"])
def test_other_kinds_of_file(read, farm, tmp_path, kind):
    path, frame = tmp_path / f"my farm's été [1].{kind}", farm.to_frame("Power (kW)")
    if kind == "xlsx":
        with pd.ExcelWriter(path, engine="xlsxwriter") as book:
            pd.DataFrame({"Notes": ["none"]}).to_excel(book, sheet_name="About", index=False)
            frame.rename_axis("time").to_excel(book, sheet_name="Data", startrow=2, startcol=1)
    elif kind == "parquet":
        frame.to_parquet(path)
    elif kind == "nc":
        power = xr.DataArray(farm.to_numpy(), {"time": farm.index}, attrs={"units": "kW"})
        power.to_dataset(name="power").to_netcdf(path)
    else:
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("b.csv", text(farm[200:]))
            archive.writestr("a.csv", text(farm[:200]))
            archive.writestr("__MACOSX/._a.csv", b"\0\5\x16")
    assert_same(read(path=path.name), farm)


def test_one_file_of_a_glob_settles_the_date_order_of_the_others(read, farm, tmp_path):
    for day, part in farm.groupby(farm.index.day):
        head = "time,Power (kW)" if day % 2 else "time,POWER [kW]"
        (tmp_path / f"day{day}.csv").write_text(text(part, "%d/%m/%Y %H:%M", head=head))
    assert_same(read(path="day*.csv"), farm)


def test_wide_long_and_one_file_each_give_the_same_farms(read, farm, tmp_path):
    wide = pd.DataFrame({"east": farm, "west": farm / 2}).rename_axis("time")
    long = wide.melt(ignore_index=False, var_name="farm", value_name="power")
    for name in wide:
        wide[name].rename("power").to_csv(tmp_path / f"{name}.txt")
    options = {"as_input": "wind_farms", "units": "kW"}
    for series in (
        read(wide.to_csv(), column="*", **options),
        read(long.to_csv(), **options),
        read(long.sort_index().to_csv(), select=["East", "west"], **options),
        read(long.to_csv(), column=["east", "west"], **options),
        read(path="*.txt", **options),
    ):
        assert list(series["series"]) == ["east", "west"]
        np.testing.assert_allclose(series["value"], wide / 1000)
    assert_same(read(long.to_csv(), units="kW", combine="sum", nameplate_mw=10), farm * 1.5)


@pytest.mark.parametrize("step", ["2min", "1h"])
@pytest.mark.parametrize("order", ["oldest first", "newest first", "sorted by clock", "ends"])
def test_clock_time_across_both_changes(read, step, order):
    time = pd.date_range("2024-03-01", "2024-11-20", freq=step, tz="America/Chicago")
    load = pd.Series(1000.0 + np.arange(time.size), time.tz_localize(None))
    options = {"timezone": "America/Chicago"}
    if order == "ends":
        load.index += pd.Timedelta(step)
        options["stamps"] = "end"
    saved = {"newest first": load[::-1], "sorted by clock": load.sort_index(kind="stable")}
    series = read(saved.get(order, load).to_csv(header=["MW"]), "load", **options)
    np.testing.assert_array_equal(series["time"], time.tz_convert(None))
    np.testing.assert_array_equal(series["value"][:, 0], load)


@pytest.mark.parametrize(
    ("date", "hours", "flag"),
    [
        ("03/10/2024", [1, 2, *range(4, 25)], "N"),
        ("03/10/2024", [1, *range(3, 25)], "N"),
        ("03/10/2024", [*range(1, 24)], "N"),
        *(("11/03/2024", [1, 2, *range(2, 25)], flag) for flag in ("Y", "true", "1", "N")),
        ("11/03/2024", [*range(1, 26)], "N"),
        ("11/03/2024", [1, 2, 25, *range(3, 25)], "N"),
    ],
)
def test_hours_ending_on_short_and_long_days(read, date, hours, flag):
    rows = [f"{date},{h:02}:00,{i},{flag if i == 2 else 'N'}\n" for i, h in enumerate(hours)]
    if flag != "N":
        rows[1], rows[2] = rows[2], rows[1]
    series = read("Delivery Date,Hour Ending,Price,DSTFlag\n" + "".join(rows), "energy_price")
    midnight = pd.Timestamp(date, tz="America/Chicago").tz_convert(None)
    np.testing.assert_array_equal(series["time"], pd.date_range(midnight, None, len(hours), "h"))
    np.testing.assert_array_equal(series["value"][:, 0], range(len(hours)))


@pytest.mark.parametrize("step", ["1s", "2s", "3s", "10s"])
def test_a_fast_record_survives_a_jitter_of_a_second(read, farm, step):
    time = pd.date_range("2024-01-01", periods=farm.size, freq=step)
    shaken = time + pd.to_timedelta(np.random.default_rng(2).integers(-1, 2, farm.size), "s")
    series = read(text(farm.set_axis(shaken), "%Y-%m-%d %H:%M:%S"), "fast_wind")
    assert_same(series, farm.set_axis(time))


def test_a_file_with_no_stamps_takes_its_step_from_the_entry(read, farm):
    series = read(farm.to_csv(index=False, header=["kW"]), step_s=600, first_stamp="2024-01-11")
    assert_same(series, farm)
