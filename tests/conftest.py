import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from windfirm.framework.files import workflow_root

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


@pytest.fixture(scope="session")
def built():
    """The results of a finished default run."""
    folder = os.environ.get("WINDFIRM_BUILT")
    if not folder:
        pytest.skip("needs a build: run `make`, and set WINDFIRM_BUILT=results/default")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def snakemake():
    """Run the workflow in a folder: ``snakemake(folder, "--cores", "1", "tables")``."""

    def run(folder, *arguments, check=True, **options):
        command = [sys.executable, "-m", "snakemake", "--snakefile", workflow_root() / "Snakefile"]
        done = subprocess.run(
            [*command, *arguments],
            cwd=folder,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            **options,
        )
        assert done.returncode == 0 or not check, done.stdout
        return done

    return run


@pytest.fixture(scope="session")
def windfirm():
    """Run the program as a user does: ``windfirm("size", file, "--json")``."""

    def run(*arguments, **options):
        command = [Path(sys.executable).with_name("windfirm"), *map(str, arguments)]
        return subprocess.run(command, text=True, capture_output=True, **options)

    return run
