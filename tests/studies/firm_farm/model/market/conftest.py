import runpy
from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest
import xarray as xr

from windfirm.framework.files import workflow_root
from windfirm.inputs.ingest import ingest
from windfirm.studies.firm_farm import analysis
from windfirm.studies.firm_farm.model import sizing
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import Design

IDEAL = {"fade_factor": 0, "lowest_charge": 0, "highest_charge": 1, "max_c_rate": 100}


def _series(values, step_s=3600, start="2024-01-01", nameplate_mw=None, **attrs):
    time = np.datetime64(start, "us") + np.arange(len(values)) * np.timedelta64(step_s, "s")
    data = xr.Dataset(
        {"value": (("time", "series"), np.array(values, float)[:, None])},
        {"time": time, "series": ["x"]},
        {"step_s": float(step_s), "kind": "user", "timezone": "UTC"} | attrs,
    )
    return data.assign(nameplate_mw=("series", [nameplate_mw])) if nameplate_mw else data


def _settings(inputs, promise, **changes):
    keys = {"day_ahead_price": "price", "short_price": "short_price", "long_price": "long_price"}
    market = {key: "series" for name, key in keys.items() if name in inputs}
    forecast = "wind_forecast" if "wind_forecast" in inputs else None
    promise = {"kind": promise} if isinstance(promise, str) else promise
    given = Parameters(promise=promise, market=market, battery=IDEAL, forecast=forecast)
    return given.updated(**changes)


def _plant(inputs, promise, size=(0, 0), trading=None, **changes):
    parameters = _settings(inputs, promise, **changes)
    design = Design(battery_mw=size[0], battery_mwh=size[1], usable_share=1, trading=trading or {})
    return sizing.replay(analysis.record_from(inputs, parameters), design, parameters).plant


def _noisy(seed, days=10, step_s=3600, start="2024-01-01", **attrs):
    rng, hours = np.random.default_rng(seed), 24 * days

    def wandering(size):
        return np.convolve(rng.standard_normal(size + 5), np.ones(6) / 6**0.5, "valid")

    forecast = (5 + 3 * wandering(hours)).clip(0, 10)
    wind = np.repeat(forecast, 3600 // step_s) + 1.5 * wandering(hours * 3600 // step_s)
    price = 30 + 25 * np.sin(np.arange(hours) * np.pi / 12) + 15 * wandering(hours)
    system = 20 * wandering(hours)
    return {
        "long_wind": _series(wind.clip(0, 10), step_s, start, 10, **attrs),
        "wind_forecast": _series(forecast, 3600, start),
        "day_ahead_price": _series(price, 3600, start, **attrs),
        "short_price": _series(price + system.clip(0), 3600, start),
        "long_price": _series(price + system.clip(max=0), 3600, start),
    }


@pytest.fixture(scope="session")
def series():
    """An ingested series, from its values."""
    return _series


@pytest.fixture(scope="session")
def settings_for():
    """Settings that read every given input, with a battery that does not age."""
    return _settings


@pytest.fixture(scope="session")
def plant():
    """A battery of a given MW and usable MWh, run on some inputs under a promise."""
    return _plant


@pytest.fixture(scope="session")
def noisy():
    """Seeded inputs of a 10 MW farm, with a forecast, negative prices and two imbalance prices."""
    return _noisy


@pytest.fixture(scope="session")
def measured(mirror):
    """Inputs from the publishers' own files: `measured("Horns Rev")`."""
    regulating = {"source": "nord_pool_regulating_2017"}
    entries = {
        "Horns Rev": {
            "long_wind": {"source": "horns_rev_2017"},
            "day_ahead_price": {"source": "nord_pool_day_ahead_2017"},
        },
        "Horns Rev's imbalance": {
            "wind_forecast": {"source": "horns_rev_forecast_2017"},
            "short_price": regulating | {"column": "DK1 Up"},
            "long_price": regulating | {"column": "DK1 Down"},
        },
        "Azure Sky": {
            "long_wind": {"source": "ercot_azure_sky_2024", "step_s": 3600},
            "day_ahead_price": {"source": "ercot_dam_2024", "select": "HB_WEST"},
        },
    }
    return cache(
        lambda case: {k: ingest(k, entry, public_dir=mirror) for k, entry in entries[case].items()}
    )


@pytest.fixture(scope="session")
def rival():
    """The benchmark's PyPSA models."""
    return SimpleNamespace(**runpy.run_path(str(workflow_root() / "benchmarks/firm_market.py")))
