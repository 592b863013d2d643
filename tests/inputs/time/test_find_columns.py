"""Dates and times of day are found by their cells, and `time_column` can always say which."""

import numpy as np
import pytest

from windfirm.errors import UserError

SPELT = {
    "day of the year": ("Year,DOY,Time", "{t:%Y},{t.day_of_year},{t:%H:%M}", {}),
    "logger's hhmm": ("Year,Day,HHMM", "{t:%Y},{t.day_of_year},{hhmm}", {}),
    "hhmm as an hour": ("Date,Hour", "{t:%Y%m%d},{hhmm}", {}),
    "hhmmss": ("Date,Time", "{t:%Y-%m-%d},{t:%H%M%S}", {}),
    "fraction of a day": ("Date,Time", "{t:%Y-%m-%d},{fraction}", {}),
    "French hours": ("Date,Heure", "{t:%d.%m.%Y},{t:%Hh%M}", {}),
    "time under any name": ("Gün,Dilim", "{t:%d.%m.%Y},{t:%H:%M}", {}),
    "slots from 1": ("Date,コマ", "{t:%Y/%m/%d},{slot}", {}),
    "lettered periods": ("Date,Period", "{t:%Y/%m/%d},P{slot}", {}),
    "compact under any name": ("Key", "{t:%Y%m%d%H%M}", {}),
    "German parts": ("Jahr,Monat,Tag,Stunde,Minute", "{t:%Y,%m,%d,%H,%M}", {}),
    "day 1 on": ("Day,Time", "{day},{t:%H:%M}", {"first_stamp": "2024-01-11"}),
    "day of a given year": ("Day,Time", "{t.day},{t:%H:%M}", {"first_stamp": "2024-01-01"}),
    "named days and slots": (
        "D,S",
        "{day},{slot}",
        {"first_stamp": "2024-01-11", "time_column": ["D", "S"]},
    ),
    "named year and day": ("Y,N,C", "{t:%Y,%j,%H:%M}", {"time_column": ["Y", "N", "C"]}),
    "named parts": ("a,b,c,d,e", "{t:%Y,%m,%d,%H,%M}", {"time_column": [*"abcde"]}),
}


@pytest.mark.parametrize("form", SPELT)
def test_it_reads_back(read, farm, form):
    head, cells, entry = SPELT[form]
    rows = []
    for n, (t, x) in enumerate(farm.items()):
        numbers = {"hhmm": 100 * t.hour + t.minute, "slot": n % 144 + 1, "day": n // 144 + 1}
        rows.append(f"{cells.format(t=t, fraction=n % 144 / 144, **numbers)},{x}\n")
    series = read(f"{head},Power (kW)\n" + "".join(rows), **entry)
    np.testing.assert_array_equal(series["time"], farm.index)
    np.testing.assert_allclose(series["value"][:, 0], farm / 1000)


def test_periods_of_any_length(read):
    text = "Date,Period,Flow (m3/s)\n" + "".join(
        f"2024-01-{day},{period},{day + period}\n" for day in (13, 14) for period in range(1, 7)
    )
    with pytest.raises(UserError, match=r"counts up to 6 periods.*`period_s`"):
        read(text, "river_flow")
    assert read(text, "river_flow", period_s=14400)["time"][-1] == np.datetime64("2024-01-14T20")


def test_numbered_days_ask_for_their_first_date(read, farm):
    rows = "".join(f"{t.day},{t:%H:%M},{x}\n" for t, x in farm.items())
    with pytest.raises(UserError, match=r"numbers the days.*first_stamp"):
        read("Day,Time,Power (kW)\n" + rows)
