"""Quick starts and ends for windfirm's own processes. The Python API changes none of this."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def whole_process() -> Iterator[None]:
    """The frame around all that a command or a job does, after which its process ends."""
    # Imports, compiling and drawing make many small objects that last, so look for garbage seldom.
    gc.set_threshold(100_000)
    # xarray imports dask wherever it is installed, only to ask whether an array is dask's.
    sys.modules.setdefault("dask", None)  # type: ignore[arg-type]
    try:
        yield
    finally:
        # Spare the process a last search of every module for garbage.
        gc.freeze()
