import xarray as xr


def test_speeds_at_two_heights_are_told_apart(read, span):
    head = "1,Town,CO,USA,2012,39.7,-105.2,1800,1,8760\nA site\nSpeed,Direction,Speed,Direction\n"
    text = head + "m/s,Degrees,m/s,Degrees\n50,50,80,80\n" + "6,200,7,210\n6.5,200,7.5,210\n"
    speed = read(text, "mast_wind", column="Speed 80m", height_m=80, step_s=3600)
    assert span(speed) == ("2012-01-01T00:00", "2012-01-01T01:00", 3600)
    assert list(speed["value"][:, 0]) == [7, 7.5]


def test_the_header_gives_the_step_and_the_height(read):
    head = "1,Town,CO,USA,2012,39.7,-105.2,1800,1,105120\nA site\nSpeed,Direction\nm/s,deg\n90,90\n"
    speed = read(head + "6,200\n6.5,200\n", "mast_wind")
    assert (speed.attrs["step_s"], list(speed["height_m"])) == (300, [90])


def test_the_toolkit_is_one_series_in_utc_and_in_local_time(layout):
    name = "35.2018863_-101.945027_2012_wtk_v2_60min_{}_tz.csv"
    entry = {"height_m": 100, "gaps": "keep", "timezone": "America/Chicago", "end": "2012-02-28"}
    both = [layout("mast_wind", name.format(zone), **entry)["value"] for zone in ("utc", "local")]
    utc, local = xr.align(*both)
    assert utc.size == both[1].size == 58 * 24
    xr.testing.assert_equal(utc, local)
