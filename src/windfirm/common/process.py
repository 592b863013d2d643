"""Quick starts and ends for windfirm's own processes. The Python API changes none of this."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager


def start_quickly() -> None:
    """Call this before the numerical libraries are imported."""
    # Imports, compiling and drawing make many small objects that last, so look for garbage seldom.
    gc.set_threshold(100_000)
    # Every xarray for Python 3.11 imports dask if it can, only to ask whether an array is dask's.
    # Later ones take any entry for dask in `sys.modules` to mean that it is in use.
    if sys.version_info < (3, 12):
        sys.modules.setdefault("dask", None)  # type: ignore[arg-type]


@contextmanager
def whole_process() -> Iterator[None]:
    """The frame around all that a command or a job does, after which its process ends."""
    start_quickly()
    try:
        yield
    finally:
        # Spare the process a last search of every module for garbage.
        gc.freeze()
