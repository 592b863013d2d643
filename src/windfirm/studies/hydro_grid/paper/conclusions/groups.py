"""Any run's cases, picked out by the parts that they play in the paper's comparisons.

Each function raises `Unsupported` if the run has no such cases.
"""

from collections.abc import Iterable

import numpy as np
import xarray as xr

from windfirm.common.numerals import significant
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results, input_kind
from windfirm.studies.hydro_grid.results import WITHOUT_DAM, settings


def wind_cases(results: Results, farms: str = "any") -> list[str]:
    """Cases that add wind to the base but no battery, by rising size: "one" farm, "two" or "any".

    "two" stands for two or more.
    """
    parameters = settings(results)
    base, size = parameters.cases[0], parameters.rated_wind_mw
    chosen = [
        case
        for case in sorted(parameters.cases, key=size)
        if size(case) > size(base) and case.battery == base.battery
        if farms in ("any", "one" if len(case.farms) == 1 else "two")
    ]
    if not chosen:
        where = {"any": "", "one": " at one farm", "two": " at two farms"}[farms]
        raise Unsupported(f"No case adds wind{where} to the base with its battery unchanged.")
    return [case.name for case in chosen]


def ladders(results: Results) -> list[list[str]]:
    """For each set of farms, its cases by rising size, where there are two sizes or more."""
    parameters = settings(results)
    cases = {case.name: case for case in parameters.cases}
    by_farms: dict[frozenset[str], dict[float, str]] = {}
    for name in wind_cases(results):
        sizes = by_farms.setdefault(frozenset(cases[name].farms), {})
        sizes.setdefault(parameters.rated_wind_mw(cases[name]), name)
    if not (found := [list(sizes.values()) for sizes in by_farms.values() if len(sizes) > 1]):
        raise Unsupported("No wind farm is built at two sizes.")
    return found


def twins(results: Results) -> tuple[list[str], list[str]]:
    """Cases with one farm, and beside each a case with two that is within 5% of its size."""
    size = results["cases"]["wind_capacity_mw"].to_series()
    pairs = [
        (one, two)
        for one in wind_cases(results, "one")
        for two in wind_cases(results, "two")
        if abs(size[two] / size[one] - 1) <= 0.05
    ]
    if not pairs:
        raise Unsupported("No case with two farms has the size of a case with one.")
    return [one for one, _ in pairs], [two for _, two in pairs]


def alternative(results: Results, *changes: str) -> list[str]:
    """A wind case, and its alternative with just these of "turbines", "storage" and "pumps"."""
    parameters = settings(results)
    if parameters.hydro is None:
        raise Unsupported(WITHOUT_DAM.capitalize())
    for each in parameters.hydro_alternatives:
        case, dam = parameters.case_and_dam(each.name)
        steps = {
            "turbines": each.turbine_factor - 1,
            "storage": each.storage_factor - 1,
            "pumps": dam.pumping - parameters.hydro.pumping,
        }
        if case.farms and all(np.sign(step) == (name in changes) for name, step in steps.items()):
            return [case.name, each.name]
    raise Unsupported(f"No hydro alternative adds just {' and '.join(changes)} to a wind case.")


def plant_in_role(results: Results, role: str) -> xr.Dataset:
    """The totals of the "base" (cheapest), the "mid" (next) or the first "peak" plant."""
    plants = sorted(settings(results).generators, key=lambda plant: plant.cost_per_mwh)
    existing = [plant for plant in plants if not plant.is_peak]
    roles = {"base": existing, "mid": existing[1:], "peak": [p for p in plants if p.is_peak]}
    if not roles[role]:
        raise Unsupported(f"The grid has no {role}-load plant.")
    return results["cases"].drop_dims("time").sel(generator=roles[role][0].name)


def values(by_case: xr.DataArray, names: list[str]) -> np.ndarray:
    """The values of the named cases, all of which must be known."""
    found = by_case.sel(case=names).to_numpy()
    if not np.isfinite(found).all():
        raise Unsupported("A case delivers no wind or saves no CO2.")
    return found


def is_synthetic(results: Results, name: str) -> bool:
    """Whether an input was generated."""
    return input_kind(results.values(), name) == "synthetic"


def has_fitted_wind(results: Results) -> bool:
    """Whether the farms' capacity factors were made those of the paper."""
    return is_synthetic(results, "mast_wind") or bool(
        (results["series"]["speed_factor"] != 1).any()
    )


def listed(numbers: Iterable[float], unit: str = "") -> str:
    """Such as "867 and 1,876 MW"."""
    *others, last = (significant(round(float(number), 6)) for number in numbers)
    return f"{', '.join(others)} and {last}{unit}" if others else f"{last}{unit}"
