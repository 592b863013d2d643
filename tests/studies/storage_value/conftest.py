import numpy as np
import pytest
import xarray as xr

from windfirm.inputs.synthetic.fast_wind import farm_power
from windfirm.inputs.synthetic.load import ZONE, load_mw
from windfirm.inputs.synthetic.regulation_signal import signal


@pytest.fixture(scope="session")
def series():
    """Make an ingested input from values."""

    def make(values, step_s, start="2008-04-01", timezone="UTC"):
        values = np.asarray(values, dtype=float)
        time = np.datetime64(start, "s") + np.arange(values.size) * np.timedelta64(step_s, "s")
        return xr.Dataset(
            {"value": (("time", "series"), values[:, None]), "nameplate_mw": ("series", [1.0])},
            coords={"time": time},
            attrs={"step_s": step_s, "timezone": timezone},
        )

    return make


@pytest.fixture(scope="session")
def small_inputs(series):
    """Hours of signal and wind, and a week of load."""
    return {
        "regulation_signal": series(signal(1, 1)[:7200], 2),
        "load": series(load_mw(1, 7), 300, "2008-03-31T07:00", ZONE),
        "fast_wind": series(farm_power(1, 0.5), 10),
    }
