"""The frame around every script: its log, and plain messages for a user's mistakes."""

import gc
import logging
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from importlib import import_module
from pathlib import Path
from typing import Any

from windfirm.errors import UserError


def _import_xarray_without_dask() -> None:
    """Save the second that some xarray releases spend on dask, if they find it on import.

    dask is hidden for the import alone, since other releases look for it in `sys.modules` later.
    """
    if "dask" not in sys.modules:
        sys.modules["dask"] = None  # type: ignore[assignment]
        try:
            import_module("xarray")
        finally:
            del sys.modules["dask"]


@contextmanager
def job(snakemake: Any, netcdf: bool = True) -> Iterator[None]:
    """Send the job's output to its log. Show a `UserError` on the terminal with no traceback.

    A script imports the library inside this block, so that the imports are logged and are lighter.
    One that opens no NetCDF file says so with `netcdf`.
    """
    # Imports, compiling and drawing make many small objects that last, so look for garbage seldom.
    gc.set_threshold(100_000)
    if netcdf:
        _import_xarray_without_dask()
    with Path(snakemake.log[0]).open("w", encoding="utf-8", buffering=1) as log:
        terminal = logging.StreamHandler(sys.stderr)
        terminal.setLevel(logging.WARNING)
        logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s", stream=log, force=True)
        logging.captureWarnings(True)
        logger = logging.getLogger("windfirm")
        logger.setLevel(logging.INFO)
        logger.addHandler(terminal)
        logger.info("Started %s", snakemake.rule)
        try:
            with redirect_stdout(log):
                yield
        except UserError as error:
            logger.error("\nwindfirm: %s\n", error)
            sys.exit(1)
        except Exception:
            traceback.print_exc(file=log)
            raise
        logger.info("Wrote %d files", len(snakemake.output))
    # The process is about to end, so spare it a last search of every module for garbage.
    gc.freeze()
