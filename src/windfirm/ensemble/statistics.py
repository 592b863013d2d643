"""Percentiles of an ensemble, and how often a store would have been too small."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import NDArray

Array = NDArray[np.float64]

PERCENTILES = {"P10": 0.1, "P50": 0.5, "P90": 0.9}

_ROUNDING = 1 + 1e-9


def grid_keys(ensemble: xr.Dataset) -> list[str]:
    """The settings that vary."""
    return json.loads(ensemble.attrs["grid"])


def quantities(ensemble: xr.Dataset) -> list[str]:
    """The names of the headline numbers."""
    return [str(name) for name, values in ensemble.items() if values.dims == ("member",)]


def members_frame(ensemble: xr.Dataset) -> pd.DataFrame:
    """One row for each member: its record, its settings and its headline numbers."""
    columns = ["member", "draw", *grid_keys(ensemble), *quantities(ensemble)]
    return pd.DataFrame({name: ensemble[name].to_numpy() for name in columns})


def points(ensemble: xr.Dataset) -> Iterator[tuple[dict[str, Any], xr.Dataset]]:
    """Each point of the grid, and its members with the run's own record first."""
    for _, members in ensemble.groupby("point"):
        yield {key: members[key].to_numpy()[0] for key in grid_keys(ensemble)}, members


def sample(members: xr.Dataset) -> xr.Dataset:
    """The members that count towards a spread. The record that was resampled is not a resample."""
    if members.attrs["records"] == "resamples":
        return members.isel(member=members["draw"] > 0)
    return members


def _spread(values: Array) -> dict[str, float]:
    known = values[np.isfinite(values)]
    levels = {
        key: np.quantile(known, q) if known.size else np.nan for key, q in PERCENTILES.items()
    }
    return levels | {"Members": known.size, "With no value": values.size - known.size}


def percentiles(ensemble: xr.Dataset) -> pd.DataFrame:
    """P10, P50 and P90 over the records at each point of the grid; on one record, over the grid."""
    if ensemble.attrs["records"] == "own":
        rows = [{"Quantity": q, **_spread(ensemble[q].to_numpy())} for q in quantities(ensemble)]
        return pd.DataFrame(rows)
    return pd.DataFrame(
        {
            **values,
            "Quantity": q,
            "Own record": float(members[q][0]),
            **_spread(drawn[q].to_numpy()),
        }
        for values, members in points(ensemble)
        for drawn in [sample(members)]
        for q in quantities(ensemble)
    )


def verdict_counts(ensemble: xr.Dataset) -> pd.DataFrame:
    """On how many members each conclusion holds, fails or cannot be tested, at each point."""
    return pd.DataFrame(
        {
            **values,
            "Conclusion": str(members["statement"].sel(conclusion=key).item()),
            **{
                verdict.capitalize(): int(
                    (sample(members)["verdict"].sel(conclusion=key) == verdict).sum()
                )
                for verdict in ("holds", "fails", "untestable")
            },
        }
        for values, members in points(ensemble)
        for key in ensemble["conclusion"].data
    )


def too_small(needed: Array, provided: float) -> int:
    """On how many records a store fails. With no store to be had (NaN), it fails on all."""
    return int((~(needed <= provided * _ROUNDING)).sum())


def too_small_in_pairs(needed: Array, provided: Array) -> float:
    """The share of ordered pairs in which a store sized on one record fails on the other.

    A record that no store serves sizes none, and fails every store.
    """
    sized = provided[~np.isnan(provided)]
    # A store serves the record on which it was sized, so no record fails against itself.
    failures = needed.size - np.searchsorted(np.sort(needed), sized * _ROUNDING, side="right")
    return float(failures.mean() / (needed.size - 1)) if sized.size else np.nan


def store_sizes(ensemble: xr.Dataset) -> Iterator[tuple[dict[str, Any], Array, Array]]:
    """For each point and limit: its labels, and each record's need and provision, own first."""
    for values, members in points(ensemble):
        for limit, units in zip(members["limit"].data, members["limit_units"].data, strict=True):
            needed, provided, plant = (
                members[f"store_{name}"].sel(limit=limit).to_numpy()
                for name in ("needed", "provided", "plant")
            )
            labels = {"Plant": str(plant[0]), "Limit": str(limit), "Unit": str(units)}
            if not np.isnan(needed).all():
                yield values | labels, needed, provided


def shortfalls(ensemble: xr.Dataset) -> pd.DataFrame:
    """For each limit of the store sized on the run's own record, how the other records fare."""
    rows = []
    for labels, needed, provided in store_sizes(ensemble):
        others = needed[1:]
        # No interpolation, since a need may be infinite.
        covering = np.quantile(others, PERCENTILES["P90"], method="inverted_cdf")
        failures = too_small(others, provided[0])
        row = {
            **labels,
            "Needed on own record": needed[0],
            "Provided": provided[0],
            "Covers 90% of other records": covering,
            "Other records": others.size,
            "Too small on": failures,
            "Share too small": failures / others.size,
        }
        if ensemble.attrs["records"] == "seeds":
            row["Share too small, sized on any record"] = too_small_in_pairs(needed, provided)
        rows.append(row)
    return pd.DataFrame(rows)
