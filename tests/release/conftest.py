"""Each release, taken from git, and a project that it built."""

import io
import os
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path

import pytest

from windfirm.framework.files import workflow_root

FORMAT_VERSIONS = {"66cfcde": 1, "d918810": 2}


@dataclass(frozen=True)
class Release:
    source: Path
    format_version: int

    def python(self, *arguments, cwd=None):
        """Run Python with the release's library in place of today's."""
        private = {"PYTHONPATH": str(self.source / "src")}
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(
            command, cwd=cwd, env=os.environ | private, text=True, capture_output=True
        )
        assert done.returncode == 0, (done.stdout + done.stderr)[-4000:]
        return done.stdout

    def windfirm(self, *arguments, cwd=None):
        """Run the release's program."""
        return self.python("-c", "from windfirm.cli import main; main()", *arguments, cwd=cwd)


@pytest.fixture(scope="session", params=FORMAT_VERSIONS)
def release(request, tmp_path_factory):
    commit = request.param
    done = subprocess.run(["git", "archive", commit], cwd=workflow_root(), capture_output=True)
    if done.returncode:
        assert not os.environ.get("CI"), done.stderr
        pytest.skip(f"needs a git checkout whose history has commit {commit}")
    found = Release(tmp_path_factory.mktemp("release"), FORMAT_VERSIONS[commit])
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        archive.extractall(found.source, filter="data")
    library = found.python("-c", "import windfirm; print(windfirm.__file__)")
    assert library.startswith(str(found.source))
    return found


@pytest.fixture(scope="session")
def old_run(release, tmp_path_factory):
    """The results of the release's quick run, or the run that WINDFIRM_RUN_OF_FORMAT_<n> names."""
    if given := os.environ.get(f"WINDFIRM_RUN_OF_FORMAT_{release.format_version}"):
        return Path(given).resolve()
    if " " in sys.executable:
        pytest.skip("the release cannot build from an environment with a space in its path")
    folder = tmp_path_factory.mktemp("project")
    (folder / "config.yaml").write_bytes((release.source / "config/quick.yaml").read_bytes())
    release.windfirm("run", "--cores", 2, cwd=folder)
    return folder / "results/quick"
