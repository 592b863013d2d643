import runpy
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from windfirm.framework.files import workflow_root
from windfirm.inputs.ingest import ingest
from windfirm.studies.hydro_grid.model.series import prepare_series
from windfirm.studies.hydro_grid.parameters import Parameters


@pytest.fixture(scope="session")
def judges():
    return SimpleNamespace(**runpy.run_path(str(workflow_root() / "benchmarks/hydro_judges.py")))


@pytest.fixture(scope="session")
def grid_inputs():
    names = ("grid_load", "river_flow", "mast_wind")
    return {name: ingest(name, {"synthetic": {}}) for name in names}


@pytest.fixture(scope="session")
def year(grid_inputs):
    return prepare_series(**grid_inputs, parameters=Parameters())


@pytest.fixture(scope="session")
def own_input():
    """An input as it would be ingested from a user's file."""

    def build(name, values, start="2003-01-01", step_s=3600, clock="UTC", kind="user"):
        values = np.asarray(values, float).reshape(len(values), -1)
        time = pd.date_range(start, periods=len(values), freq=f"{step_s}s")
        count = values.shape[1]
        return xr.Dataset(
            {"value": (("time", "series"), values), "height_m": ("series", [67.0] * count)},
            {"time": time, "series": [f"s{n}" for n in range(count)]},
            {"input": name, "step_s": step_s, "timezone": clock, "kind": kind},
        )

    return build
