"""The study's headline numbers, and the views of its results that its outputs share."""

import math

import xarray as xr

from windfirm.errors import Unsupported
from windfirm.provenance import Results, inputs_of, parameters_of
from windfirm.studies.regulation_sizing.parameters import Parameters


def farm_names(results: Results) -> list[str]:
    """The farms, largest first."""
    return [str(name) for name in results["farms"]["farm"].to_numpy()]


def other_farms(results: Results) -> list[str]:
    """The farms after the largest, for the exhibits of the report's small farm."""
    if others := farm_names(results)[1:]:
        return others
    raise Unsupported("This exhibit is for a second, smaller farm, and the run has only one.")


def make_labels(results: Results) -> dict[str, str]:
    """The name of each make that is compared, by its key."""
    makes = parameters_of(results["life"], Parameters).offered
    labels = {key: make.label or key for key, make in makes.items()}
    return labels if len(set(labels.values())) == len(labels) else {key: key for key in makes}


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
    return tried.isel(where)


def gap_note(results: Results) -> str:
    """A sentence on the gaps in the wind record, and on what was done about them."""
    quality = inputs_of(results.values()).get("long_wind", {}).get("quality", {})
    treated = [
        f"{each['count']:,} {each['finding']}, {each['action']}"
        for each in quality.get("findings", [])
        if each["finding"].startswith(("missing steps", "steps outside"))
    ]
    if not treated:
        return "The record has no gaps."
    left_out = bool(results["farms"]["left_out_h"].any())
    skipped = " A schedule with a missing step is not simulated." * left_out
    return f"Gaps in the record: {'; '.join(treated)}.{skipped}"


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers of the largest farm. Those of its chosen battery are for year 1."""
    name = farm_names(results)[0]
    farm = results["farms"].sel(farm=name)
    run = results["battery"].sel(
        farm=name,
        size_mwh=float(farm["chosen_battery_mwh"]),
        factor=float(farm["summary_factor"]),
        year=1,
    )
    best = cheapest_battery(results, name)
    found = {
        "battery_mwh": "size_mwh",
        "factor": "factor",
        "lifetime_cost": "lifetime_cost",
        "shortfalls_per_year": "shortfalls_per_year",
        "feathered_mwh_per_year": "feathered_mwh_per_year",
    }
    of_farm = ("nameplate_mw", "record_nameplate_mw", "swing_mw", "converter_mw", "missing_steps")
    allowed = results["search"]["allowed_shortfalls_per_year"].sel(farm=name)
    return {
        **{key: float(farm[key]) for key in (*of_farm, "chosen_battery_mwh")},
        "record_days": float(farm["days"] - farm["left_out_h"] / 24),
        **{
            key: float(run[key])
            for key in ("factor", "wind_mwh", "feathered_mwh", "shortfall_mwh", "shortfalls")
        },
        "allowed_shortfalls_per_year": float(allowed),
        **{f"cheapest_{k}": math.nan if best is None else float(best[v]) for k, v in found.items()},
    }


def headline(summary: dict[str, float]) -> str:
    """The finding in a sentence or two, from the numbers of `summarise`."""
    farm = f"{summary['nameplate_mw']:g} MW of wind"
    if summary["record_nameplate_mw"] != summary["nameplate_mw"]:
        farm += f", scaled from a farm of {summary['record_nameplate_mw']:g} MW,"
    task = (
        f"{farm} to hourly schedules with at most "
        f"{summary['allowed_shortfalls_per_year']:g} shortfalls a year"
    )
    cost = summary["cheapest_lifetime_cost"]
    if cost is None or math.isnan(cost):
        text = f"No battery that was tried holds {task}."
    else:
        text = (
            f"The cheapest battery that holds {task} has {summary['converter_mw']:g} MW and "
            f"{summary['cheapest_battery_mwh']:g} MWh, at a correction factor of "
            f"{summary['cheapest_factor']:g}. It costs ${cost / 1e6:.1f} million over the project, "
            "feathered wind included."
        )
    if summary["record_days"] < 330:
        text += f" The record has only {summary['record_days']:.0f} days, too few for rare ramps."
    return text
