import numpy as np
import pandas as pd
import pytest

from windfirm.errors import UserError

UTC = pd.date_range("2024-03-29", periods=96, freq="h")
BERLIN = UTC.tz_localize("UTC").tz_convert("Europe/Berlin").tz_localize(None)
HOUR = pd.Timedelta("1h")


def load(read, columns, **entry):
    frame = pd.DataFrame(columns | {"Load (MW)": 100.5 + np.arange(96)})
    return read(frame.to_csv(index=False), "load", **entry)


@pytest.mark.parametrize(
    ("columns", "entry"),
    [
        ({"Local time": BERLIN, "UTCTime": UTC}, {}),
        ({"Time": BERLIN, "utc_interval_end": UTC + HOUR}, {}),
        ({"Time (CET)": BERLIN, "Time (UTC)": UTC}, {}),
        ({"Time": BERLIN, "unix": UTC.as_unit("s").asi8}, {}),
        ({"Interval start": BERLIN, "Interval end GMT": UTC + HOUR}, {"timezone": "Europe/Berlin"}),
        ({"Hour ending": UTC + 2 * HOUR, "UTC": UTC + HOUR}, {"timezone": "UTC+01:00"}),
        ({"Time (UTC)": UTC, "Forecast run": UTC.floor("D") - 12 * HOUR}, {}),
    ],
    ids=lambda each: ",".join(each),
)
def test_the_column_in_utc_settles_the_time(read, columns, entry):
    np.testing.assert_array_equal(load(read, columns, **entry)["time"], UTC)


@pytest.mark.parametrize(
    "other",
    [
        {"Time (CET)": BERLIN + 3 * HOUR},
        {"Time (UTC+02:00)": UTC + HOUR},
        {"Local time": BERLIN.where(np.arange(96) < 70, BERLIN + 5 * HOUR)},
    ],
    ids=",".join,
)
def test_two_clocks_that_disagree_stop_the_run(read, other):
    with pytest.raises(UserError, match=r"disagree.*time_column"):
        load(read, other | {"Time (UTC)": UTC})
    chosen = load(read, other | {"Time (UTC)": UTC}, time_column="Time (UTC)")
    np.testing.assert_array_equal(chosen["time"], UTC)


def test_a_local_column_is_not_taken_as_utc_beside_one_that_is(read):
    with pytest.raises(UserError, match=r"names no time zone.*`timezone`"):
        load(read, {"Local": UTC - 6 * HOUR, "UTC": UTC}, time_column="Local")


@pytest.mark.parametrize(
    "line",
    [
        "Zeitzone;MEZ",
        "Fuseau horaire : UTC+1",
        "Időzóna,Europe/Budapest",
        "時間帯 ＧＭＴ＋１",
        "Tidszon: 1",
    ],
)
def test_a_zone_above_the_header_in_any_language(read, farm, line):
    series = read(
        f"Created 2024-02-01 10:00 UTC-5\n{line}\n" + farm.rename_axis("t").to_csv(header=["kW"])
    )
    assert series["time"][0] == farm.index[0] - HOUR


def test_two_zones_above_the_header_are_not_guessed_between(read, farm):
    with pytest.raises(UserError, match=r"names the time zones.*timezone"):
        read("Uhr,UTC+1\nOrt,UTC+8\n" + farm.rename_axis("t").to_csv(header=["kW"]))
