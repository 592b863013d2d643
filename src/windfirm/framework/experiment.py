"""A shipped run with one property changed, which shows why a conclusion fails on that run."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import xarray as xr


@dataclass(frozen=True)
class Experiment:
    """A study's `paper/experiments.py` lists these by name, as `EXPERIMENTS`."""

    run: str
    """The shipped run that it starts from, such as "public"."""
    change: str
    """What differs, as a phrase: "wind speeds raised to a capacity factor of 0.46"."""
    settings: Mapping[str, Any] = field(default_factory=dict)
    """Laid over the study's section of that run's config."""
    inputs: Mapping[str, Callable[[xr.Dataset], xr.Dataset]] = field(default_factory=dict)
    """For an input's name, a function from the run's series to the changed one."""
