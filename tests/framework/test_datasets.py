import pytest
import xarray as xr

from windfirm.common.money import Money
from windfirm.framework.datasets import gridded, labelled

LABELS = {"cost": ("cost of energy", "{money}/MWh"), "size_mw": ("battery power", "MW")}


def test_units_carry_the_users_currency():
    costs = gridded([{"cost": 1.0}, {}], size_mw=[5, 10])
    result = labelled(costs, LABELS, Money("€", 2024))
    assert result["cost"].attrs == {"long_name": "cost of energy", "units": "EUR/MWh"}
    assert result["size_mw"].attrs["units"] == "MW"
    assert not costs["cost"].attrs


def test_a_variable_with_no_label_is_refused():
    with pytest.raises(KeyError, match="other"):
        labelled(xr.Dataset({"other": 1.0}), LABELS)
