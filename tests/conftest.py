import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Seeded, and with no deadline: the first example pays for compiling a kernel.
settings.register_profile(
    "windfirm",
    derandomize=True,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("windfirm")


@pytest.fixture(scope="session")
def mirror():
    """The folder of measured files."""
    folder = os.environ.get("WINDFIRM_MIRROR")
    if not folder:
        pytest.skip("needs the measured files: set WINDFIRM_MIRROR to the folder that holds them")
    return Path(folder).resolve()
