"""What a record asks of a study's store, for the studies that double a store to be safe.

A study's module has ``demands(inputs, parameters, results, own)``, which returns a `Demand` for
each limit of the store. `own(name)` loads an input of the run's own record. The plant must be the
same on every record, so that demands can be compared.
"""

from typing import NamedTuple


class Demand(NamedTuple):
    """One limit of a store, on one record."""

    limit: str
    units: str
    plant: str
    """What the store serves, in words."""
    needed: float
    """The least that serves this record. Infinite if no store does."""
    provided: float
    """What the study would install after seeing only this record. NaN if no store serves it."""
