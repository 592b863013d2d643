import numpy as np
import pytest

from windfirm.errors import UserError


def saved(farm):
    return farm.to_csv(header=["kW"], date_format="%Y-%m-%d %I:%M")


@pytest.mark.parametrize("rows", [slice(None), slice(100, 350), slice(None, None, -1)])
def test_the_order_of_the_rows_shows_the_afternoons(read, farm, rows):
    series = read(saved(farm[rows]))
    np.testing.assert_array_equal(series["time"], farm[rows].sort_index().index)
    np.testing.assert_allclose(series["value"][:, 0], farm[rows].sort_index() / 1000)


def test_rows_sorted_by_that_clock_are_refused_whatever_duplicates_says(read, farm):
    head, *rows = saved(farm).splitlines(keepends=True)
    with pytest.raises(UserError, match="12-hour clock"):
        read(head + "".join(sorted(rows)), duplicates="first")
