import numpy as np
import pandas as pd
import pytest

from windfirm.errors import UserError


@pytest.mark.parametrize(
    ("header", "suffix", "zone"),
    [
        ("MTU (CET/CEST)", "", "Europe/Brussels"),
        ("MTU", " (CET/CEST)", "Europe/Brussels"),
        ("MTU (EET/EEST)", "", "Europe/Athens"),
        ("MTU", " (UTC)", "UTC"),
    ],
)
def test_the_clock_comes_from_the_file(read, span, header, suffix, zone):
    time = pd.date_range("2023-10-28 20:00", periods=40, freq="15min", tz="UTC").tz_convert(zone)
    starts = time.tz_localize(None)
    cells = [
        f"{t:%d.%m.%Y %H:%M} - {t + pd.Timedelta('15min'):%d.%m.%Y %H:%M}{suffix}" for t in starts
    ]
    rows = "".join(f'"BZN|X","{cell}","n/e","{100 + n}"\n' for n, cell in enumerate(cells))
    head = f'"Area","{header}","Biomass - Actual Aggregated [MW]",'
    head += '"Wind Onshore - Actual Aggregated [MW]"\n'
    offshore = head.replace("Biomass", "Wind Offshore")
    with pytest.raises(UserError, match='column: "Wind Offshore'):
        read(offshore + rows.replace("n/e", "5"), "fleet_wind", nameplate_mw=200)
    wind = read(offshore + rows, "fleet_wind", nameplate_mw=200)
    assert span(wind) == ("2023-10-28T20:00", "2023-10-29T05:45", 900)
    np.testing.assert_array_equal(wind["value"][:, 0], 100 + np.arange(40))


def test_labels_on_the_stamps_of_the_long_night_alone(read, span):
    time = pd.date_range("2025-10-25 22:00", periods=7, freq="h", tz="UTC").tz_convert(
        "Europe/Berlin"
    )
    ends = [f"{t:%d/%m/%Y %H:%M:%S}" + f" ({t:%Z})" * (t.hour == 2) for t in time]
    rows = "".join(f"{ends[n]} - {ends[n + 1]},{50 + n}\n" for n in range(6))
    price = read("MTU (CET/CEST),Day-ahead Price (EUR/MWh)\n" + rows, "energy_price")
    assert span(price) == ("2025-10-25T22:00", "2025-10-26T03:00", 3600)
    assert list(price["value"][:, 0]) == [50, 51, 52, 53, 54, 55]


def test_the_current_export_with_its_bar_and_its_empty_columns(read):
    head = '"MTU (CET/CEST)","Area","Sequence","Day-ahead Price (EUR/MWh)",'
    head += '"Intraday Period (CET/CEST)","Intraday Price (EUR/MWh)"\n'
    row = (
        '"13/01/2025 0{0}:00:00 - 13/01/2025 0{1}:00:00","BZN|FR","Without Sequence","5{0}","",""\n'
    )
    price = read(head + "".join(row.format(n, n + 1) for n in range(4)), "energy_price")
    assert list(price["value"][:, 0]) == [50, 51, 52, 53]
