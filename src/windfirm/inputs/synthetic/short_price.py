"""Hourly prices of a shortfall, in the invented market of `_market`."""

from pathlib import Path
from typing import Any

from windfirm.inputs.synthetic._market import write_column


def write(folder: Path, seed: int, days: float | None, count: int | None) -> dict[str, Any]:
    """Write the series, and say how to read it."""
    return write_column("short_price", folder, seed, days)
