"""Series laid on the program's steps: on their own dates, or by calendar from other years."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.spec import time_zone

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Pairing:
    """The part of a series that each of the program's steps takes."""

    first: Array
    """Where each step begins, counted in the series' own steps."""
    length: float
    """How many of those it covers."""

    def _sums(self, values: Array) -> Array:
        running = np.append(0, np.cumsum(values))
        edges = [self.first, self.first + self.length]
        start, end = np.interp(edges, np.arange(running.size), running)
        return end - start

    def mean(self, values: Array) -> Array:
        """The mean in each step of `values`, which hold over the series' own steps."""
        return self._sums(np.nan_to_num(values)) / self.length

    def covered(self, values: Array) -> NDArray[np.bool_]:
        """Whether each step has values throughout."""
        return self._sums(np.isfinite(values).astype(float)) >= self.length * (1 - 1e-6)


def one_series(source: xr.Dataset, index: int) -> xr.Dataset:
    """One series of an input, over its own span."""
    series = source.isel(series=index)
    known = np.isfinite(series["value"].to_numpy())
    return series.isel(time=slice(known.argmax(), known.size - known[::-1].argmax()))


def clock_of(source: xr.Dataset) -> str:
    """The time zone of one series of an input."""
    return str(source["timezone"].item() if "timezone" in source else source.attrs["timezone"])


def _standard_offset(clock: str, when: pd.Timestamp) -> pd.Timedelta:
    local = when.tz_localize("UTC").tz_convert(time_zone(clock))
    return pd.Timedelta(local.utcoffset()) - pd.Timedelta(local.dst() or 0)


def _at(source: xr.Dataset, starts: pd.DatetimeIndex, step_s: float) -> Pairing:
    seconds = (starts - source.indexes["time"][0]).total_seconds().to_numpy()
    return Pairing(seconds / source.attrs["step_s"], step_s / source.attrs["step_s"])


def _stretches(time: pd.DatetimeIndex, taken: pd.DatetimeIndex, years: Any) -> pd.DataFrame:
    firsts = np.flatnonzero(np.diff(years, prepend=np.nan))
    lasts = np.append(firsts[1:], time.size) - 1
    columns = {"first_step": time[firsts], "last_step": time[lasts], "taken_from": taken[firsts]}
    return pd.DataFrame(columns)


def pair(
    source: xr.Dataset, time: pd.DatetimeIndex, step_s: float, calendar_clock: str | None
) -> tuple[Pairing, pd.DataFrame]:
    """Lay one series of an input on the steps that start at `time`, and list what went where.

    A series that covers them all is joined on time. Otherwise, if `calendar_clock` gives the grid's
    time zone, each step takes the same date and hour, in each place's standard time, from the
    nearest year that has it. 29 February takes the 28th of a year that has none.
    """
    values = source["value"].to_numpy()
    covered = _at(source, time, step_s).covered(values)
    taken, years = time.to_numpy().copy(), np.zeros(time.size)
    if not covered.all() and calendar_clock:
        covered[:] = False
        own = source.indexes["time"]
        local = time + _standard_offset(calendar_clock, time[0])
        offset = _standard_offset(clock_of(source), own[0])
        shifts = range(own[0].year - time[-1].year - 1, own[-1].year - time[0].year + 2)
        for shift in sorted(shifts, key=abs):
            starts = local + pd.DateOffset(years=shift) - offset
            found = ~covered & _at(source, starts, step_s).covered(values)
            taken[found], years[found] = starts[found], shift
            covered |= found
    if not covered.all():
        fix = "Give a series that covers the load, or shorten grid_load with start and end."
        if not calendar_clock:
            fix += " To take it from other years, set hydro_grid.pair_by_calendar: always."
        raise UserError(
            f"{source.attrs['input']}, series '{source['series'].item()}': has no value for "
            f"{(~covered).sum():,} of the load's {time.size:,} steps"
            f"{' in any year' if calendar_clock else ''}, the first at "
            f"{time[~covered][0]:%Y-%m-%d %H:%M} UTC. {fix}"
        )
    starts = pd.DatetimeIndex(taken)
    return _at(source, starts, step_s), _stretches(time, starts, years)
