"""Get a pinned public file from the mirror or from its origin, checked by its hash."""

import io
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from importlib.util import find_spec
from pathlib import Path

from windfirm.errors import UserError
from windfirm.framework.files import atomic, sha256
from windfirm.inputs.retrieval.sources import RemoteFile, Wheel

RETRIES = 3
TIMEOUT_S = 60


def _download(url: str, digest: str, scratch: Path, retries: int) -> Path:
    import pooch

    store = pooch.Pooch(scratch, "", {"file": f"sha256:{digest}"}, {"file": url}, retries)
    downloader = pooch.HTTPDownloader(progressbar=True, timeout=TIMEOUT_S, chunk_size=2**16)
    return Path(store.fetch("file", downloader=downloader))


def _pip(scratch: Path) -> list[str]:
    """A way to run pip. An environment that uv or pipx made has none of its own."""
    if find_spec("pip"):
        return [sys.executable, "-m", "pip"]
    borrowed = scratch / "environment"
    made = subprocess.run(
        [sys.executable, "-m", "venv", borrowed], capture_output=True, check=False
    )
    places = os.pathsep.join(str(borrowed / folder) for folder in ("bin", "Scripts"))
    found = shutil.which("pip", path=places) if made.returncode == 0 else shutil.which("pip3")
    if found is None:
        raise ValueError("it needs pip, and this Python can make no environment that has it")
    return [found]


def _from_wheel(wheel: Wheel, scratch: Path, retries: int) -> Path:
    """Let pip find the wheel, so that the user's own index and proxy apply. Nothing is run."""
    command = [*_pip(scratch), "download", "--no-deps", "--only-binary=:all:"]
    command += ["--ignore-requires-python", "--disable-pip-version-check", f"--retries={retries}"]
    done = subprocess.run(
        [*command, "--dest", str(scratch), wheel.requirement], stdout=sys.__stderr__, check=False
    )
    if done.returncode:
        raise ValueError(f"pip could not download {wheel.requirement}")
    (file,) = scratch.glob("*.whl")
    if sha256(file) != wheel.sha256:
        raise ValueError(f"the SHA256 hash of {file.name} is not the pinned one")
    content = file.read_bytes()
    for member in wheel.members:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            content = archive.read(member)
    (scratch / "file").write_bytes(content)
    return scratch / "file"


def _advice(file: RemoteFile, target: Path) -> str:
    origin = file.url
    if file.wheel:
        inside = ", inside ".join(reversed(file.wheel.members))
        origin = f"{inside}, inside the Python wheel {file.wheel.requirement},"
    return (
        f"Download {origin} and save it as {target} (sha256 {file.sha256}). Or set "
        f"WINDFIRM_MIRROR to a folder that holds it as {file.name}."
    )


def verify(file: RemoteFile, path: Path) -> None:
    """Stop unless `path` holds exactly the pinned bytes."""
    if sha256(path) != file.sha256:
        raise UserError(
            f"{path}: is not the pinned file, since its sha256 differs. Delete it. "
            + _advice(file, path)
        )


def retrieve(file: RemoteFile, target: Path, retries: int = RETRIES) -> Path:
    """Put a verified copy of `file` at `target`, whole or not at all.

    With WINDFIRM_MIRROR set, the network is never used.
    """
    if target.is_file():
        verify(file, target)
        return target
    with tempfile.TemporaryDirectory() as scratch:
        if mirror := os.environ.get("WINDFIRM_MIRROR"):
            found = Path(mirror).expanduser() / file.name
            if not found.is_file():
                raise UserError(
                    f"{found}: is not in the folder that WINDFIRM_MIRROR names. Unset that to "
                    f"download the file. {_advice(file, found)}"
                )
        else:
            try:
                if file.wheel:
                    found = _from_wheel(file.wheel, Path(scratch), retries)
                else:
                    found = _download(str(file.url), file.sha256, Path(scratch), retries)
            except (OSError, ValueError) as error:
                raise UserError(
                    f"{file.name}: could not be retrieved ({error}). {_advice(file, target)}"
                ) from None
        verify(file, found)
        with atomic(target) as part:
            shutil.copyfile(found, part)
    return target
