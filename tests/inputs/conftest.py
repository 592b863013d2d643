import json

import numpy as np
import pandas as pd
import pytest

from windfirm.inputs.ingest import ingest


@pytest.fixture(scope="session")
def farm():
    """Three days of a 5 MW farm at 10 minutes, in kW. The days past the 12th show their order."""
    time = pd.date_range("2024-01-11", periods=432, freq="10min")
    walk = np.random.default_rng(1).normal(0, 0.1, time.size).cumsum()
    return pd.Series((2500 + 2400 * np.sin(walk)).round(1), time)


@pytest.fixture
def read(tmp_path):
    """Ingest text or bytes, or the files that a test wrote itself, as a 5 MW farm by default."""

    def run(content=None, as_input="long_wind", **options):
        if content is not None:
            data = content.encode() if isinstance(content, str) else content
            (tmp_path / "farm.csv").write_bytes(data)
        if as_input in ("long_wind", "wind_farms", "fast_wind"):
            options.setdefault("nameplate_mw", 5)
        return ingest(
            as_input, {"path": str(tmp_path / options.pop("path", "farm.csv")), **options}
        )

    return run


@pytest.fixture(scope="session")
def findings():
    """The count of each finding in an ingested series."""
    return lambda series: {
        each["finding"]: each["count"] for each in json.loads(series.attrs["quality"])["findings"]
    }
