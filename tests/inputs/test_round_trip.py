"""A known series, written in random combinations of forms, reads back as it was."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from windfirm.errors import UserError
from windfirm.inputs.cells import class_of, parse_stamp
from windfirm.inputs.ingest import ingest
from windfirm.inputs.units import split_header, unknown_unit
from windfirm.inputs.zones import named_zone, offset_h, zone_in_preamble

# Each zone, with the day before its short day and the day before its long one.
ZONES = {
    "Europe/Madrid": ("2023-03-25", "2023-10-28"),
    "Europe/London": ("2023-03-25", "2023-10-28"),
    "Europe/Helsinki": ("2023-03-25", "2023-10-28"),
    "America/Chicago": ("2023-03-11", "2023-11-04"),
    "Australia/Sydney": ("2023-09-30", "2023-04-01"),
    "Pacific/Auckland": ("2023-09-23", "2023-04-01"),
    "America/Santiago": ("2023-09-02", "2023-03-31"),
    "Asia/Kolkata": ("2023-03-25", "2023-10-28"),
}
SPELLINGS = ["%Y-%m-%d %H:%M:%S", "%d.%m.%Y %H:%M:%S", "%d %m %Y %H:%M:%S", "%d %b %Y %I:%M:%S %p"]
UNITS = {"MW": 1, "kW": 1000, "MWh": None}


def time_columns(form, time, step, spelling):
    wall, days = time.tz_localize(None), time.strftime("%Y-%m-%d")
    count = pd.Series(1, days).groupby(level=0).cumsum().to_numpy()
    return {
        "starts": lambda: {"Time": wall.strftime(spelling)},
        "ends on the old clock": lambda: {"Interval ending": (wall + step).strftime(spelling)},
        "ends on the new clock": lambda: {"Period end": (time + step).strftime(spelling)},
        "last second": lambda: {"Time": (wall + step - pd.Timedelta("1s")).strftime(spelling)},
        "ranges": lambda: {
            "Time": wall.strftime(spelling) + " - " + (wall + step).strftime(spelling)
        },
        "ranges of the day": lambda: {
            "Date": days,
            "Time": wall.strftime("%H:%M-") + (wall + step).strftime("%H:%M"),
        },
        "midnight under its day": lambda: {"Date": days, "Time": (wall + step).strftime("%H:%M")},
        "offsets": lambda: {"Time": time.strftime(f"{spelling} %z")},
        "a column of offsets": lambda: {"Time": wall.strftime(spelling), "TZ": time.strftime("%z")},
        "periods": lambda: {"Date": days, "Settlement period": count},
        "blocks": lambda: {"Date": days, "Block": count},
        "days that end at 24:00": lambda: {
            "Date": days,
            "Heure": (wall + step).strftime("%H:%M").str.replace("00:00", "24:00"),
        },
        "year and day": lambda: {
            "Year": wall.year,
            "Day of year": wall.day_of_year,
            "Clock": wall.strftime("%H:%M"),
        },
        "local beside ends in UTC": lambda: {
            "Interval": wall.strftime(spelling),
            "GMTIntervalEnd": (time + step).tz_convert(None).strftime(spelling),
        },
        "a name in the cell": lambda: {"Key": days + "-North", "Period": count},
        "hours": lambda: {"Date": days, "Hour" if step == pd.Timedelta("1h") else "Period": count},
    }[form]()


FORMS = [
    *("starts", "ends on the old clock", "ends on the new clock", "last second", "ranges"),
    *("ranges of the day", "midnight under its day", "offsets", "a column of offsets"),
    *("periods", "hours", "blocks", "days that end at 24:00", "year and day"),
    *("local beside ends in UTC", "a name in the cell"),
]


def saved(frame, layout):
    if layout == "html":
        return frame.to_html(index=False)
    if layout == "bars in cells":
        return frame.assign(Area="BZN|X;Y").to_csv(index=False)
    if layout == "distractions":
        load = frame.iloc[:, -1]
        more = {"Load type": 0, "Load SD": load / 9, "Load forecast": load + 1, "Quality": "Good"}
        return frame.assign(**more).to_csv(index=False)
    if layout == "semicolons":
        return frame.to_csv(index=False, sep=";", decimal=",")
    return "A title\n\n" * (layout == "titled") + frame.to_csv(index=False)


@settings(max_examples=200)
@given(
    zone=st.sampled_from(list(ZONES)),
    season=st.integers(0, 1),
    minutes=st.sampled_from([15, 30, 60]),
    form=st.sampled_from(FORMS),
    spelling=st.sampled_from(SPELLINGS),
    unit=st.sampled_from(list(UNITS)),
    layout=st.sampled_from(
        ["plain", "titled", "semicolons", "html", "bars in cells", "distractions"]
    ),
)
def test_any_combination(tmp_path_factory, zone, season, minutes, form, spelling, unit, layout):
    first, step = pd.Timestamp(ZONES[zone][season]), pd.Timedelta(minutes=minutes)
    ends = (each.tz_localize(zone) for each in (first, first + pd.Timedelta(days=3)))
    time = pd.date_range(*ends, freq=step, inclusive="left")
    load_mw = np.random.default_rng(1).uniform(500, 900, time.size).round(1)
    values = (load_mw * (UNITS[unit] or minutes / 60)).round(4)
    frame = pd.DataFrame(time_columns(form, time, step, spelling) | {f"Load ({unit})": values})
    path = tmp_path_factory.mktemp("saved") / "load.xls"
    path.write_text(saved(frame, layout))
    decimal = "," if layout == "semicolons" else None
    series = ingest(
        "load", {"path": path, "timezone": zone, "date_order": "dmy", "decimal": decimal}
    )
    np.testing.assert_array_equal(series["time"], time.tz_convert(None))
    np.testing.assert_allclose(series["value"][:, 0], load_mw)


@given(
    steps=st.lists(st.sampled_from([5, 10, 15, 30, 60]), min_size=2, max_size=3),
    ending=st.booleans(),
    energy=st.booleans(),
)
@example(steps=[10, 15], ending=True, energy=True)
def test_a_changing_step_keeps_each_intervals_power(tmp_path_factory, steps, ending, energy):
    lengths = np.concatenate([np.full(600 // step, step) for step in steps])
    power_mw = np.random.default_rng(2).uniform(1, 9, lengths.size)
    since = pd.to_timedelta(lengths.cumsum() - lengths * (not ending), "min")
    header, values = ("MWh", power_mw * lengths / 60) if energy else ("MW", power_mw)
    path = tmp_path_factory.mktemp("saved") / "load.csv"
    pd.Series(values, pd.Timestamp("2024-01-13") + since, name=header).to_csv(path)
    series = ingest("load", {"path": path, "stamps": "end" if ending else "start"})
    assert series["time"][0] == np.datetime64("2024-01-13")
    by_minute = series["value"][:, 0].to_numpy().repeat(series.attrs["step_s"] // 60)
    np.testing.assert_allclose(by_minute, power_mw.repeat(lengths))


PIECES = [*"0123456789:-/., T+*()[]%$€", "24", "2024", "UTC", "CET", "kWh", "per", "AM", "Jan", "²"]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=16).map("".join))
def test_no_cell_or_header_breaks_a_parser(text):
    assert class_of(text) in ("", "number", "time", "text")
    assert class_of(text) != "time" or parse_stamp(text)
    assert len(split_header(text)[0]) <= len(text) >= len(unknown_unit(text))
    assert offset_h(text) is None or abs(offset_h(text)) <= 14
    assert named_zone(text) != "" != zone_in_preamble(f"Time zone: {text}")


@pytest.mark.parametrize(
    "stamp",
    ["{t:%Y年%m月%d日 %H时%M分}", "{t:%d %m %y %Hh%M}", "day {t:%j, %H.%M}", "{t:%Y%m%d%H%M}AD"],
)
@pytest.mark.parametrize("more", [{}, {"first_stamp": "2024-01-11"}])
def test_a_step_never_stands_in_for_stamps_that_are_not_understood(read, farm, stamp, more):
    rows = "".join(f'"{stamp.format(t=time)}",{value}\n' for time, value in farm.items())
    with pytest.raises(UserError, match=r"looks like time.*time_format"):
        read("Timestamp,Power (kW)\n" + rows, step_s=600, **more)
