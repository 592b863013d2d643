"""Views of the stored results, which the models and the outputs share."""

from typing import Any

import xarray as xr

from windfirm.framework.provenance import Results, input_kind

LEAST_DAYS = 330
"""A shorter time series is not taken to hold a year's rare ramps."""
_DESIGN = "design_"


def farm_names(results: Results) -> list[str]:
    """The farms, largest first."""
    return [str(name) for name in results["farms"]["farm"].to_numpy()]


def kind_of_wind(results: Results) -> str:
    """Whether the wind is "synthetic", "public" or a "user" file."""
    return input_kind(results.values(), "long_wind") or "user"


def simulated_days(results: Results) -> float:
    """The days of the shortest time series, less its gaps."""
    farms = results["farms"]
    return float((farms["days"] - farms["left_out_h"] / 24).min())


def cheapest_battery(results: Results, farm: str, make: str | None = None) -> xr.Dataset | None:
    """The cheapest design tried, of one make or of any. None if none keeps the limit."""
    tried = results["search"].sel(farm=farm)
    if make is not None:
        tried = tried.sel(make=[make])
    cost = tried["lifetime_cost"]
    if not cost.notnull().any():
        return None
    where = cost.argmin(...)
    assert isinstance(where, dict)
    best = tried.isel(where)
    own: dict[str, Any] = {
        str(name).removeprefix(_DESIGN): value
        for name, value in best.data_vars.items()
        if str(name).startswith(_DESIGN)
    }
    if "converter_mw" not in best:  # Format 1 had one converter for each farm.
        own["converter_mw"] = float(results["farms"]["converter_mw"].sel(farm=farm))
    return best.assign(own)


def converter_was_searched(design: xr.Dataset) -> bool:
    """Whether a design from `cheapest_battery` had more than one rating to choose from."""
    return bool(design.get("least_converter_mw", 0) < design.get("largest_converter_mw", 0))


def edges(results: Results, farm: str, design: xr.Dataset) -> list[str]:
    """Each edge of its search at which a design from `cheapest_battery` lies, and what moves it."""
    tried = results["search"]["shortfalls_per_year"].sel(farm=farm)
    sizes = tried.dropna("size_mwh", how="all")["size_mwh"]
    size_mwh, factor, rating_mw = design["size_mwh"], design["factor"], design["converter_mw"]
    lowest, highest = tried["factor"].min(), tried["factor"].max()
    checks = {
        "the largest size tried: raise search.largest_mwh": size_mwh == sizes.max(),
        "the smallest size tried: lower search.step_mwh": size_mwh == sizes.min(),
        "the highest factor tried: add to search.factors": lowest < factor == highest < 1,
        "the lowest factor tried: add to search.factors": 0 < lowest == factor < highest,
    }
    if converter_was_searched(design):
        least_mw, largest_mw = design["least_converter_mw"], design["largest_converter_mw"]
        checks["the largest converter tried: raise search.largest_mw"] = rating_mw == largest_mw
        checks["the smallest converter tried: lower search.step_mw"] = rating_mw == least_mw
    return [text for text, applies in checks.items() if applies]
