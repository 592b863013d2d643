import numpy as np
import pytest
import xarray as xr

from windfirm.config.run import load_config
from windfirm.framework.files import workflow_root
from windfirm.inputs.ingest import ingest
from windfirm.studies.market_rules.model.market import join
from windfirm.studies.market_rules.parameters import Parameters

INPUTS = ("energy_price", "regulation_price", "wind_farms", "wind_forecast")


def _series(name, columns, step_s=900, start="2024-01-01", nameplate_mw=None):
    values = np.array(list(columns.values()), dtype=float).T
    time = np.datetime64(start, "us") + np.arange(len(values)) * np.timedelta64(step_s, "s")
    dataset = xr.Dataset(
        {"value": (("time", "series"), values)},
        coords={"time": time, "series": list(columns)},
        attrs={"input": name, "kind": "user", "step_s": step_s, "timezone": "UTC"},
    )
    if nameplate_mw is not None:
        dataset["nameplate_mw"] = ("series", np.full(len(columns), nameplate_mw, dtype=float))
    return dataset


def _inputs(wind, price, up=16.0, down=12.0, forecast=50.0, step_s=900):
    def full(values):
        return np.broadcast_to(values, len(wind))

    return {
        "wind_farms": _series("wind_farms", {"farm": wind}, step_s, nameplate_mw=100),
        "energy_price": _series("energy_price", {"hub": full(price)}, step_s),
        "regulation_price": _series(
            "regulation_price", {"up": full(up), "down": full(down)}, step_s
        ),
        "wind_forecast": _series(
            "wind_forecast", {"region": full(forecast)}, step_s, nameplate_mw=100
        ),
    }


@pytest.fixture(scope="session")
def series():
    """An ingested input from a mapping of names to values."""
    return _series


@pytest.fixture(scope="session")
def inputs_for():
    """The four inputs for one farm of 100 MW, from arrays or constants."""
    return _inputs


@pytest.fixture(scope="session")
def market_for():
    """The same, joined, with the flat subsidy of $24."""
    return lambda *args, **options: join(_inputs(*args, **options), Parameters())


@pytest.fixture(scope="session")
def synthetic_inputs():
    """Three farms over a spring clock change."""
    return {name: ingest(name, {"synthetic": {"days": 75, "count": 3}}) for name in INPUTS}


@pytest.fixture(scope="session")
def public_inputs(mirror):
    entries = load_config(workflow_root() / "config/public.yaml").inputs
    return {name: ingest(name, getattr(entries, name), public_dir=mirror) for name in INPUTS}
