"""How much of the inputs the study could use."""

import numpy as np
import xarray as xr

SHORT_DAYS = 30
SHORT_SHARE = 0.9
"""An overlap is short if it is under `SHORT_DAYS`, or under this share of a farm's time series."""

_DAY = np.timedelta64(1, "D")


def shared_days(overlap: xr.Dataset) -> float:
    """The length of the span that every input covers."""
    return float((overlap["shared_end"] - overlap["shared_start"]) / _DAY)


def used_shares(overlap: xr.Dataset) -> xr.DataArray:
    """The share of each series that lies in that span."""
    return shared_days(overlap) / ((overlap["end"] - overlap["start"]) / _DAY)


def farm_share_used(overlap: xr.Dataset) -> float:
    """The share used of the longest farm's time series."""
    return float(used_shares(overlap)[overlap["input"] == "wind_farms"].min())


def is_short(days: float, farm_share: float) -> bool:
    """Whether an overlap is too short to pass without a warning."""
    return days < SHORT_DAYS or farm_share < SHORT_SHARE


def short_overlap(overlap: xr.Dataset) -> bool:
    """`is_short`, for a joined set of inputs."""
    return is_short(shared_days(overlap), farm_share_used(overlap))


def overlap_sentence(overlap: xr.Dataset) -> str:
    """The shared span in words."""
    start, end = (
        overlap[edge].dt.strftime("%Y-%m-%d %H:%M").item()
        for edge in ("shared_start", "shared_end")
    )
    sentence = (
        f"The inputs share {shared_days(overlap):,.1f} days, from {start} to {end} UTC, which is "
        f"{farm_share_used(overlap):.0%} of the longest farm's time series."
    )
    if short_overlap(overlap):
        sentence += " This overlap is short, and all results rest on it alone."
    return sentence
