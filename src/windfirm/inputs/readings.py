"""A series as it comes out of a file: stamped values, in the file's order and units."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from windfirm.inputs.units import Unit

Floats = NDArray[np.float64]
Stamps = NDArray[np.int64]
"""Microseconds since 1970."""

SECOND = 1_000_000
HOUR = 3600 * SECOND
DAY = 24 * HOUR

CAPACITY = "\0capacity"
"""The name under which a column of installed capacity travels beside the values."""


@dataclass
class Readings:
    """One series from one table."""

    name: str
    origin: str
    """The file, and its sheet or member, as a message names it."""
    stamps: Stamps
    """In UTC."""
    values: Floats
    unit: Unit | None = None
    """As the file states it."""
    ending: bool = False
    """Whether the timestamps end their intervals."""
    step: int | None = None
    """The step, where the layout fixes it."""
    label: str = ""
    """What marks its rows in a long table."""
    unknown_unit: str = ""
    """What the file gives for a unit, where that is not understood."""
    longest_step: int = 0
    """Where the step changes within the time series, the longest that it has."""
    currency: str = ""
    """Where the file names one apart from the unit."""
    zone_assumed: bool = False
    """Whether the times are taken as UTC only because nothing names their zone."""
    height_m: float | None = None
    """Where the header gives one."""


def on_the_clock(stamp: int | np.integer) -> str:
    """A timestamp to the second, with no zone."""
    return str(np.datetime64(int(stamp), "us").astype("datetime64[s]")).replace("T", " ")


def shown(stamp: int | np.integer) -> str:
    """A timestamp in UTC, as a message gives it."""
    return f"{on_the_clock(stamp)} UTC"
