"""The frame around every script: its log, and plain messages for a user's mistakes."""

import logging
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Any

from windfirm.common.process import whole_process
from windfirm.errors import UserError


@contextmanager
def job(snakemake: Any) -> Iterator[None]:
    """Send the job's output to its log. Show a `UserError` on the terminal with no traceback.

    A script imports the library inside this block, so that a failed import is logged too.
    """
    with whole_process(), Path(snakemake.log[0]).open("w", encoding="utf-8", buffering=1) as log:
        terminal = logging.StreamHandler(sys.stderr)
        terminal.setLevel(logging.WARNING)
        layout = "%(asctime)s %(levelname)s %(name)s %(message)s"
        logging.basicConfig(format=layout, stream=log, force=True)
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
