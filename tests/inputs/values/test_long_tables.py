import numpy as np
import pandas as pd
import pytest

from windfirm.errors import UserError


def long(farm, shares, names):
    rows = [
        pd.DataFrame(dict(zip(names, key, strict=True)) | {"kW": farm * share})
        for key, share in shares.items()
    ]
    return pd.concat(rows).rename_axis("time").sort_index(kind="stable").to_csv()


GRID = {("N", "Solar"): 0.1, ("N", "Wind"): 0.2, ("S", "Solar"): 0.3, ("S", "Wind"): 0.4}


@pytest.mark.parametrize(
    ("entry", "share"),
    [
        ({"select": "Wind", "combine": "sum"}, 0.6),
        ({"select": ["S", "Wind"]}, 0.4),
        ({"select": "N Wind"}, 0.2),
        ({"select": "N Wind", "series_column": ["Hub", "Fuel"]}, 0.2),
    ],
)
def test_two_columns_name_a_series(read, farm, entry, share):
    series = read(long(farm, GRID, ["Hub", "Fuel"]), "fleet_wind", nameplate_mw=5, **entry)
    np.testing.assert_allclose(series["value"][:, 0], share * farm / 1000)


def test_a_key_that_is_left_out_is_named_and_never_called_a_duplicate(read, farm):
    with pytest.raises(UserError, match=r"`series_column: \[Fuel, Hub\]`"):
        read(long(farm, GRID, ["Hub", "Fuel"]), series_column="Fuel", select="Wind")


def test_series_of_other_kinds_are_not_added_unasked(read, farm):
    with pytest.raises(UserError, match="`select: Wind`"):
        read(long(farm, GRID, ["Hub", "Fuel"]), combine="sum")


def test_a_key_can_be_a_number(read, farm):
    shares = {("A", 1): 0.1, ("A", 2): 0.2, ("B", 1): 0.3, ("B", 2): 0.35}
    series = read(long(farm, shares, ["Park", "Anlage"]), combine="sum")
    np.testing.assert_allclose(series["value"][:, 0], 0.95 * farm / 1000)


def test_a_column_of_units_gives_each_series_its_own(read, farm):
    rows = [f"{t},Power,{x},kW\n{t},Wind speed,7.5,m/s\n" for t, x in farm.items()]
    series = read("Time,Signal,Value,Unit\n" + "".join(rows), select="Power")
    np.testing.assert_allclose(series["value"][:, 0], farm / 1000)
