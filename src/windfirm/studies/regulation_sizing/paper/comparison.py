"""The computed counterparts of the numbers in config/published/regulation_sizing.yaml."""

import math
from collections import defaultdict

import xarray as xr

from windfirm.framework.provenance import Results
from windfirm.reporting.scorecard import Computed
from windfirm.studies.regulation_sizing.results.designs import farm_names

_LABELS = {
    "size_mwh": "{:g} MWh",
    "factor": "factor {:g}",
    "year": "year {}",
    "start_h": "hour {}",
    "start_mw": "{:g} MW",
    "period_h": "{} h",
}


def _cases(values: xr.DataArray | None, *dims: str) -> dict[str, float]:
    """Values under names such as "25 MWh, factor 0.5, year 1". A case that is absent is NaN."""
    cases: dict[str, float] = defaultdict(lambda: math.nan)
    if values is None:
        return cases
    for place, value in values.transpose(*dims).to_series().items():
        parts = zip(dims, place if isinstance(place, tuple) else (place,), strict=True)
        cases[", ".join(_LABELS.get(dim, "{}").format(part) for dim, part in parts)] = value
    return cases


def _of_farm(results: Results, name: str) -> Computed:
    numbers: Computed = {}
    stores = {"battery": results["battery"], "gas": results["gas"].sel(scheduling="recent")}
    for store, whole in stores.items():
        runs = whole.sel(farm=name)
        runs["feathered_pct"] = 100 * runs["feathered_mwh"] / runs["wind_mwh"]
        for key in ("feathered_mwh", "shortfall_mwh", "feathered_pct", "shortfalls"):
            numbers[f"{store}_{key}"] = _cases(runs[key], "size_mwh", "factor", "year")
    life, needs = results["life"].sel(farm=name), results["needs"].sel(farm=name)
    published = life.sel(counting="published")
    for make in life["make"].to_numpy():
        of_make = published.sel(make=make)
        numbers[f"{make}_life"] = _cases(of_make["life_years"], "size_mwh")
        numbers[f"{make}_yearly_life"] = _cases(of_make["yearly_life_years"], "size_mwh", "year")
        for key in ("initial_cost", "project_cost"):
            numbers[f"{make}_{key}"] = _cases(of_make[key] / 1e6, "size_mwh")
    cycles = published["cycles"].sel(year=1)
    chosen = results["plans"].sel(farm=name, sizing="chosen")
    smallest = results["plans"].sel(farm=name, sizing="smallest")
    return numbers | {
        "wind_mwh": _cases(results["battery"]["wind_mwh"].sel(farm=name), "year"),
        "swing_mw": float(results["farms"]["swing_mw"].sel(farm=name)),
        "worst_mwh": _cases(needs["worst_mwh"].max("start_mw"), "period_h"),
        "worst_mwh_from": _cases(needs["worst_mwh"], "period_h", "start_mw"),
        "slope": _cases(needs["fitted_slope_h"], "period_h"),
        "cycles": _cases(cycles.sum("depth"), "size_mwh"),
        "cycles_at_6pct": _cases(cycles.sel(depth=0.06, method="nearest"), "size_mwh"),
        "gas_cost": _cases(chosen["gas_cost"] / 1e6, "purpose"),
        "gas_modules": _cases(chosen["gas_modules"], "purpose"),
        **{
            f"needed_{key}": _cases(smallest[key], "purpose")
            for key in ("battery_mw", "battery_mwh", "gas_mwh")
        },
    }


def computed(results: Results) -> Computed:
    """Our value of each printed quantity."""
    names, plans = farm_names(results), results["plans"]
    numbers: Computed = {
        f"{size}_{key}": value
        for size, name in {"large": names[0], "small": names[-1]}.items()
        for key, value in _of_farm(results, name).items()
    }
    replay = results.get("replay", xr.Dataset())
    for key in ("stored_mwh", "schedule_mw", "used_mwh"):
        numbers[f"opening_{key}"] = _cases(replay.get(key), "scheduling", "start_h")
    return numbers | {
        "battery_reserve_mwh": _cases(plans.get("battery_reserve_mwh"), "outage"),
        "gas_reserve_mwh": _cases(plans.get("gas_reserve_mwh"), "outage"),
        "proposed_battery_cost": float(plans.get("proposed_battery_cost", math.nan)) / 1e6,
        "proposed_gas_cost": float(plans.get("proposed_gas_cost", math.nan)) / 1e6,
        "least_battery_mw": _cases(results["frequency"].get("least_battery_mw"), "outage"),
    }
