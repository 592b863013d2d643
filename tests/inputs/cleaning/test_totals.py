import numpy as np
import pandas as pd
import pytest

from windfirm.errors import UserError


@pytest.fixture
def turbines(farm):
    return pd.DataFrame({"T1": 0.4 * farm, "T2": 0.5 * farm.to_numpy()[::-1]})


@pytest.mark.parametrize(
    "more", [{"Gesamt": 1}, {"Substation": 0.98}, {"Average": 0.5}, {"Sum": 1, "Mean": 0.5}]
)
def test_a_total_is_not_added_to_its_parts(read, turbines, more):
    whole = turbines.sum(axis=1)
    text = turbines.assign(**{name: share * whole for name, share in more.items()}).to_csv()
    series = read(text, column="*", combine="sum", units="kW")
    np.testing.assert_allclose(series["value"][:, 0], whole / 1000)


def test_a_total_of_more_than_these_parts_is_asked_about(read, turbines, farm):
    text = turbines.assign(Total=turbines.sum(axis=1) + 0.3 * farm).to_csv()
    with pytest.raises(UserError, match=r"'Total' is named like a total.*\[T1, T2\]"):
        read(text, column="*", combine="sum", units="kW")
    listed = read(text, column=["T1", "T2", "Total"], combine="sum", units="kW", nameplate_mw=12)
    assert float(listed["value"].mean()) > 2 * turbines.sum(axis=1).mean() / 1000
