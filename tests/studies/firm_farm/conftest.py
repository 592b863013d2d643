import numpy as np
import pytest

from windfirm.components.noise import power_law_noise
from windfirm.studies.firm_farm.model.wind import Record


def _record(wind, step_s=600, nameplate_mw=10.0, start="2024-01-01", forecast=None):
    time = np.datetime64(start, "us") + np.arange(len(wind)) * np.timedelta64(step_s, "s")
    return Record(time, np.array(wind, dtype=float), step_s, nameplate_mw, forecast)


def _gusty(seed, steps):
    noise = power_law_noise(np.random.default_rng(seed), steps, 600, 86400, 1.8)
    return np.clip(0.35 + 0.3 * noise, 0, 1).round(6)


@pytest.fixture(scope="session")
def record():
    """A record of a 10 MW farm, from shares of its nameplate."""
    return _record


@pytest.fixture(scope="session")
def gusty():
    """Seeded shares of nameplate at 10 minutes, with calms."""
    return _gusty
