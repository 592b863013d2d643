import numpy as np
import pytest
import xarray as xr

from windfirm.inputs.synthetic.long_wind import farm_powers
from windfirm.studies.regulation_sizing.model.wind import wind_farms
from windfirm.studies.regulation_sizing.parameters import Parameters


@pytest.fixture(scope="session")
def record():
    """An ingested `long_wind` from one array, or from a dictionary of them by name."""

    def build(values, step_s=60, nameplate_mw=52.0, start="2020-01-01"):
        columns = values if isinstance(values, dict) else {"A": values}
        table = np.column_stack(list(columns.values())).astype(float)
        time = np.datetime64(start, "s") + np.arange(len(table)) * step_s
        nameplates = np.broadcast_to(nameplate_mw, len(columns)).astype(float)
        return xr.Dataset(
            {"value": (("time", "series"), table), "nameplate_mw": ("series", nameplates)},
            {"time": time, "series": list(columns)},
            {"step_s": step_s, "input": "long_wind", "kind": "user"},
        )

    return build


@pytest.fixture(scope="session")
def farm_of(record):
    """A 52 MW farm with the given wind and settings."""

    def build(values, step_s=60, **settings):
        return wind_farms(record(values, step_s), Parameters(farms=[settings]))[0]

    return build


@pytest.fixture(scope="session")
def synthetic_mw():
    """Both synthetic farms, over two years."""
    return farm_powers(seed=7)
