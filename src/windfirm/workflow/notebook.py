"""Run a study's notebook with papermill, in this environment's own kernel."""

import json
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import jupytext
import nbformat
import papermill
import zmq
from traitlets.config import Config

from windfirm.framework.files import StrPath, atomic

_KERNEL = "windfirm"
_LONGEST_SOCKET_FOLDER = 80
"""Bytes. A socket's whole path has at most 103 on macOS and 107 on Linux."""


@contextmanager
def _transport() -> Iterator[dict[str, str]]:
    """Unix sockets in a private folder, which no other user can reach; else TCP on loopback."""
    if os.name != "posix" or not zmq.has("ipc"):
        yield {}
        return
    # A cluster's TMPDIR is often too deep for a socket.
    deep = len(os.fsencode(tempfile.gettempdir())) > _LONGEST_SOCKET_FOLDER
    with tempfile.TemporaryDirectory(dir="/tmp" if deep else None) as folder:
        yield {"transport": "ipc", "ip": str(Path(folder, "k"))}


def execute_notebook(source: StrPath, output: StrPath, run: str) -> None:
    """Execute a jupytext notebook on `results/<run>` under the working directory."""
    notebook = jupytext.read(source)
    notebook.metadata["kernelspec"] = {"name": _KERNEL, "language": "python", "display_name": ""}
    with tempfile.TemporaryDirectory() as scratch, _transport() as transport:
        # A kernel spec of our own, since an installed "python3" may be another environment's.
        spec = Path(scratch, "kernels", _KERNEL, "kernel.json")
        spec.parent.mkdir(parents=True)
        # This kernel starts sooner without debugging and tab completion, which it never uses.
        # It finds the library where this process did, which may be outside a conda environment.
        launch = (
            "import os, sys; sys.modules.update(debugpy=None, jedi=None); "
            "sys.path.append(os.environ['WINDFIRM_LIBRARY']); "
            "from windfirm.common.process import start_quickly; start_quickly(); "
            "from ipykernel.kernelapp import launch_new_instance; launch_new_instance()"
        )
        command = [sys.executable, "-P", "-c", launch, "-f", "{connection_file}"]
        command.append("--HistoryManager.enabled=False")
        spec.write_text(json.dumps({"argv": command, "language": "python", "display_name": ""}))
        nbformat.write(notebook, Path(scratch, "in.ipynb"))
        private = {"JUPYTER_PATH": scratch, "JUPYTER_RUNTIME_DIR": scratch, "IPYTHONDIR": scratch}
        private["WINDFIRM_LIBRARY"] = str(Path(__file__).resolve().parents[2])
        with patch.dict(os.environ, private):
            executed = papermill.execute_notebook(
                Path(scratch, "in.ipynb"),
                None,
                parameters={"run": run},
                kernel_name=_KERNEL,
                progress_bar=False,
                start_timeout=300,
                config=Config(KernelManager=transport),
                shutdown_kernel="immediate",
            )
    # The reader opens it in whichever Python kernel they have.
    executed.metadata["kernelspec"] |= {"name": "python3", "display_name": "Python 3"}
    executed.metadata.pop("papermill", None)
    with atomic(output) as scratch_file:
        nbformat.write(executed, scratch_file)
