import pytest

from windfirm.config.run import load_config
from windfirm.framework.files import workflow_root
from windfirm.inputs.ingest import ingest
from windfirm.studies.power_to_gas.model.designs import appraised_designs, gaussian_planners
from windfirm.studies.power_to_gas.model.forecast_errors import production_mw
from windfirm.studies.power_to_gas.parameters import Parameters


@pytest.fixture(scope="session")
def parameters():
    return Parameters()


@pytest.fixture(scope="session")
def fleet_wind():
    return ingest("fleet_wind", {"synthetic": {}})


@pytest.fixture(scope="session")
def short_forecast():
    return ingest("fleet_forecast", {"synthetic": {"days": 20}})


@pytest.fixture(scope="session")
def forecast_mw(fleet_wind):
    return production_mw(fleet_wind, 16_000)


@pytest.fixture(scope="session")
def planners(forecast_mw, parameters):
    return gaussian_planners(forecast_mw, parameters)


@pytest.fixture(scope="session")
def designs(planners, parameters):
    return appraised_designs(planners, parameters)


@pytest.fixture(scope="session")
def public_inputs(mirror):
    entries = load_config(workflow_root() / "config" / "public.yaml").inputs
    names = ("fleet_wind", "fleet_forecast")
    return {name: ingest(name, getattr(entries, name), public_dir=mirror) for name in names}
