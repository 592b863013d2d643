"""Run a study's notebook with papermill, in this environment's own kernel."""

import json
import os
import sys
import tempfile
from pathlib import Path
from unittest.mock import patch

import jupytext
import nbformat
import papermill

from windfirm.files import StrPath, atomic

_KERNEL = "windfirm"


def execute_notebook(source: StrPath, output: StrPath, run: str) -> None:
    """Execute a jupytext notebook on `results/<run>` under the working directory."""
    notebook = jupytext.read(source)
    notebook.metadata["kernelspec"] = {"name": _KERNEL, "language": "python", "display_name": ""}
    with tempfile.TemporaryDirectory() as scratch:
        # A kernel spec of our own, since an installed "python3" may be another environment's.
        spec = Path(scratch, "kernels", _KERNEL, "kernel.json")
        spec.parent.mkdir(parents=True)
        command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        spec.write_text(json.dumps({"argv": command, "language": "python", "display_name": ""}))
        nbformat.write(notebook, Path(scratch, "in.ipynb"))
        private = {"JUPYTER_PATH": scratch, "JUPYTER_RUNTIME_DIR": scratch, "IPYTHONDIR": scratch}
        with patch.dict(os.environ, private):
            executed = papermill.execute_notebook(
                Path(scratch, "in.ipynb"),
                None,
                parameters={"run": run},
                kernel_name=_KERNEL,
                progress_bar=False,
                start_timeout=300,
            )
    # The reader opens it in whichever Python kernel they have.
    executed.metadata["kernelspec"] |= {"name": "python3", "display_name": "Python 3"}
    executed.metadata.pop("papermill", None)
    with atomic(output) as scratch_file:
        nbformat.write(executed, scratch_file)
