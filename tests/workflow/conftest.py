"""One finished quick run, shared by the slow tests of every worker."""

import fcntl
import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
import xarray as xr

from windfirm.config.run import load_config
from windfirm.framework.files import read_dataset, workflow_root
from windfirm.framework.outline import outline, study_names
from windfirm.inputs.synthetic import fast_wind

SOURCES = ("Snakefile", "config", "envs", "profiles", "scripts", "src", "workflow")


@dataclass(frozen=True)
class Build:
    """The quick config in a folder, with a user's own wind file and a small ensemble."""

    source: Path
    """The checkout, or a copy of it in which a test may edit a module."""
    folder: Path

    @property
    def results(self):
        return self.folder / "results/quick"

    @property
    def config(self):
        return load_config(self.source / "config/quick.yaml", self.folder / "mine.yaml")

    def prepare(self):
        self.folder.mkdir(parents=True, exist_ok=True)
        quick = load_config(self.source / "config/quick.yaml").inputs.fast_wind.synthetic
        entry = fast_wind.write(self.folder, quick.seed, quick.days, quick.count)
        (self.folder / entry["path"]).rename(self.folder / "scada.csv")
        settings = {
            "inputs": {"fast_wind": entry | {"path": "scada.csv"}},
            "ensemble": {"resamples": 2, "block_h": 2},
        }
        (self.folder / "mine.yaml").write_text(json.dumps(settings))
        return self

    def start(self, *arguments, **options):
        command = [sys.executable, "-m", "snakemake", *map(str, arguments)]
        command += ["--snakefile", self.source / "Snakefile"]
        command += ["--configfile", self.source / "config/quick.yaml", "mine.yaml"]
        private = {"PYTHONPATH": self.source / "src"}
        if self.source != workflow_root():
            private["NUMBA_CACHE_DIR"] = self.source / "kernels"
        return subprocess.Popen(
            command, cwd=self.folder, env=os.environ | private, text=True, **options
        )

    def run(self, *arguments, check=True):
        with self.start(*arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
            output = process.communicate()[0]
        assert (process.returncode == 0) == check, output[-6000:]
        return output

    def assert_same_numbers(self, results, studies=None):
        """Tables in another run's `results` have the same bytes, and results the same arrays."""
        folders = list(studies or [*study_names(), "ensemble/hybrid_block"])
        for folder in folders:
            ours = self.results / folder
            tables = [*ours.glob("tables/*"), *ours.glob("*.json"), *ours.glob("*.csv")]
            arrays = list(ours.glob("*.nc"))
            if folder in study_names():
                assert len(tables) > 3 * len(outline(folder).tables)
            assert arrays
            for file in tables:
                theirs = results / file.relative_to(self.results)
                assert theirs.read_bytes() == file.read_bytes(), theirs
            for file in arrays:
                theirs = results / file.relative_to(self.results)
                xr.testing.assert_equal(read_dataset(theirs), read_dataset(file))


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory):
    """A folder that all workers of one pytest run see."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session")
def new_build():
    """Prepare a `Build` in a folder, with nothing built yet. It runs the checkout's own source."""
    return lambda folder: Build(workflow_root(), folder).prepare()


@pytest.fixture(scope="session")
def quick_build(shared_folder):
    """Everything, built on two cores from a copy of the source. Read it, or copy it."""
    build = Build(shared_folder / "source", shared_folder / "quick")
    with (shared_folder / "quick.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not build.source.exists():
            build.source.mkdir()
            for name in SOURCES:
                origin = workflow_root() / name
                (shutil.copytree if origin.is_dir() else shutil.copy2)(origin, build.source / name)
            build.prepare().run("--cores", 2)
            (shared_folder / "quick.done").touch()
    assert (shared_folder / "quick.done").exists(), "the quick build failed in another test"
    return build
