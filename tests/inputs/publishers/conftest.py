"""The publishers' own files are held against plain readings of them and facts printed elsewhere."""

import pytest

from windfirm.config.run import load_config
from windfirm.framework.files import workflow_root
from windfirm.inputs.ingest import ingest


@pytest.fixture
def layout(mirror):
    return lambda name, file, **entry: ingest(name, {"path": mirror / "layouts" / file, **entry})


@pytest.fixture
def public(mirror):
    inputs = load_config(workflow_root() / "config/public.yaml").inputs
    return lambda name: ingest(name, getattr(inputs, name), public_dir=mirror)


@pytest.fixture(scope="session")
def span():
    """The first and last step of an ingested series, and its step."""

    def of(series):
        first, last = series["time"].to_numpy()[[0, -1]].astype("datetime64[m]")
        return str(first), str(last), series.attrs["step_s"]

    return of
