import numpy as np
import pytest

from windfirm.errors import UserError


@pytest.mark.parametrize("cell", ["{t:%Y-%m-%d %H:%M}_{name}", "{name} | {t:%d.%m.%Y %H:%M}"])
def test_a_date_and_a_name_in_one_cell(read, farm, cell):
    rows = [
        f"{cell.format(t=t, name=name)},{x * share}\n"
        for t, x in farm.items()
        for name, share in (("Gas", 0.5), ("Wind", 1))
    ]
    series = read("Key,kW\n" + "".join(rows), select="Wind")
    np.testing.assert_array_equal(series["time"], farm.index)
    np.testing.assert_allclose(series["value"][:, 0], farm / 1000)


ACROSS = "," + ",".join(map(str, range(1, 25))) + "\nPrice," + ",".join(map(str, range(51, 75)))
DOWN = "Hour,Price\n" + "\n".join(f"{hour},{50 + hour}" for hour in range(1, 25))


@pytest.mark.parametrize("day", [ACROSS, DOWN], ids=["across", "down"])
def test_one_day_takes_its_date_from_its_title_or_the_entry(read, day):
    for series in (
        read(f"Exported 2024-02-01\nPrices for 2024-01-13\n{day}\n", "energy_price"),
        read(f"{day}\n", "energy_price", first_stamp="2024-01-13"),
    ):
        assert series["time"][0] == np.datetime64("2024-01-13")
        assert list(series["value"][:, 0]) == list(range(51, 75))
    with pytest.raises(UserError, match=r"no column gives the date.*first_stamp"):
        read(f"Exported 2024-02-01\n{day}\n", "energy_price")
