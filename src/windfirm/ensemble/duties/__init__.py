"""What a time series asks of a study's storage, for the studies that double its size to be safe.

A study's module has ``demands(inputs, parameters, results, own)``, which returns a `Demand` for
each limit of the storage. `own(name)` loads one of the run's own inputs. The plant must be the
same on every time series, so that demands can be compared.
"""

from typing import NamedTuple


class Demand(NamedTuple):
    """One limit of the storage, on one time series."""

    limit: str
    units: str
    plant: str
    """What the storage serves, in words."""
    needed: float
    """The least that serves this time series. Infinite if no size does."""
    provided: float
    """What the study would install after seeing only this time series. NaN if no size serves it."""
