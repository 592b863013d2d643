import numpy as np
import pandas as pd
import pytest

BAD = slice(410, 413)


def flagged(farm, name, good, bad):
    frame = pd.DataFrame({"Power (kW)": farm, name: good})
    frame.iloc[BAD] = [0, bad]
    return frame.to_csv()


@pytest.mark.parametrize(
    ("name", "good", "bad"),
    [
        ("Quality", "Good", "Bad (comm failure)"),
        ("Status", "OK", "INVALID"),
        ("Qualität", "gültig", "ungültig"),
        ("OPC quality", 192, 24),
        ("is_valid", True, False),
        ("Power_QC", "Good", "Error"),
    ],
)
def test_a_reading_flagged_bad_is_missing(read, farm, name, good, bad):
    series = read(flagged(farm, name, good, bad))
    assert list(np.flatnonzero(series["filled"])) == [410, 411, 412]
    assert not read(flagged(farm, name, good, bad), good_flags="*")["value"][BAD].any()


def test_codes_are_counted_until_the_good_ones_are_named(read, farm, findings):
    text = flagged(farm, "QC flag", 0, 3)
    assert findings(read(text))["readings flagged '3' in 'QC flag'"] == 3
    assert int(read(text, good_flags=0)["filled"].sum()) == 3
    named = read(flagged(farm, "Kz", "W", "E"), quality_column="Kz", good_flags="W")
    assert int(named["filled"].sum()) == 3


def test_a_turbines_fault_and_another_sensors_flag_leave_the_power_alone(read, farm):
    assert "filled" not in read(flagged(farm, "Status", "OK", "Fault"))
    frame = pd.DataFrame({"Power (kW)": farm, "Speed (m/s)": 7.5, "Speed quality": "Bad"})
    assert "filled" not in read(frame.to_csv())
