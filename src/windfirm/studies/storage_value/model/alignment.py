"""Which stretch of the load the wind follows (Hittinger 2012, section 3.8.2.4)."""

import datetime as dt
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.errors import UserError
from windfirm.inputs.spec import time_zone
from windfirm.studies.storage_value.model.service import Array, unbroken
from windfirm.studies.storage_value.parameters import WindSmoothing


class PairedLoad(NamedTuple):
    """The load at each step of a wind time series."""

    shape: Array
    """As a share of its highest value in that stretch."""
    description: str


def _span(series: xr.Dataset) -> tuple[pd.Timestamp, pd.Timestamp]:
    """When a time series starts and ends, in its own time zone."""
    first, last = pd.DatetimeIndex(series["time"].to_numpy()[[0, -1]], tz="UTC").tz_convert(
        time_zone(series.attrs["timezone"])
    )
    return first, last + pd.Timedelta(seconds=float(series.attrs["step_s"]))


def _candidates(
    wind_start: pd.Timestamp, load_span: tuple[pd.Timestamp, pd.Timestamp], settings: WindSmoothing
) -> list[pd.Timestamp]:
    """Times of the load that may stand for the wind's start, best first."""

    def on(day: dt.date) -> pd.Timestamp:
        naive = pd.Timestamp.combine(day, wind_start.time())
        return naive.tz_localize(load_span[0].tzinfo, ambiguous=True, nonexistent="shift_forward")

    if settings.load_start:
        return [on(settings.load_start)]
    years = range(load_span[0].year, load_span[1].year + 1) if settings.pair_years else ()
    shifts = sorted((year - wind_start.year for year in years), key=abs)
    day = pd.Timestamp(wind_start.date())
    return [wind_start, *(on((day + pd.DateOffset(years=n)).date()) for n in shifts if n)]


def pair_load(fast_wind: xr.Dataset, load: xr.Dataset, settings: WindSmoothing) -> PairedLoad:
    """The load that goes with the wind, joined by straight lines between the steps' middles."""
    (wind_start, wind_end), (load_start, load_end) = _span(fast_wind), _span(load)
    for start in _candidates(wind_start, (load_start, load_end), settings):
        if load_start <= start and start + (wind_end - wind_start) <= load_end:
            break
    else:
        raise UserError(
            f"load: runs from {load_start:%Y-%m-%d %H:%M %Z} to {load_end:%Y-%m-%d %H:%M %Z}, and "
            f"has no stretch to pair with fast_wind, which runs from {wind_start:%Y-%m-%d %H:%M %Z}"
            f" to {wind_end:%Y-%m-%d %H:%M %Z}. Set storage_value.wind_smoothing.load_start to a "
            f"day that is followed by {(wind_end - wind_start) / pd.Timedelta(days=1):.1f} days of "
            "load, or shorten fast_wind with `start` and `end`."
        )

    def middles_s(series: xr.Dataset) -> Array:
        return (np.arange(series.sizes["time"]) + 0.5) * float(series.attrs["step_s"])

    offset_s = (start - load_start).total_seconds()
    load_mw = np.interp(middles_s(fast_wind) + offset_s, middles_s(load), unbroken(load, "load"))
    local = f"{start.tz_convert(load_start.tzinfo):%Y-%m-%d %H:%M %Z}"
    if load_mw.max() <= 0 or load_mw.min() < 0:
        raise UserError(
            f"load: the stretch from {local}, which the wind block must follow, is all zero or "
            "falls below zero. Choose another with storage_value.wind_smoothing.load_start."
        )
    paired = f"wind from {wind_start:%Y-%m-%d %H:%M %Z} with load from {local}"
    return PairedLoad(load_mw / load_mw.max(), "joined on time" if start == wind_start else paired)
