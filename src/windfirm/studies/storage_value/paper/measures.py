"""The numbers on which conclusions rest. Each is read from stored results, or is `Unsupported`."""

import xarray as xr

from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Finding
from windfirm.framework.provenance import Results
from windfirm.studies.storage_value.paper.scope import THESIS_KEYS
from windfirm.studies.storage_value.parameters.names import APPLICATIONS, CAPITAL_COSTS
from windfirm.studies.storage_value.results import settings

MOST_CASES = 0.75
"""The share of cases in which a general trend must show. The thesis makes "few universal
statements"."""


def slopes_of(
    results: Results,
    *keys: str,
    jobs: list[str] | None = None,
    stem: str = "sensitivities",
    rounding: str = "whole",
) -> xr.DataArray:
    """The sensitivities of some of the thesis's technologies, or all, in the `jobs` with a cost."""
    present = [key for key in keys or THESIS_KEYS if key in settings(results).stores]
    if not present:
        raise Unsupported(f"This run has no technology {' or '.join(keys or THESIS_KEYS)}.")
    found = results[stem]["sensitivity"].sel(rounding=rounding, drop=True).sel(technology=present)
    costed = found.dropna("application", how="all")["application"].to_numpy().tolist()
    chosen = [job for job in jobs or APPLICATIONS if job in costed]
    if not chosen:
        wanted = " or ".join(APPLICATIONS[job].lower() for job in jobs or APPLICATIONS)
        raise Unsupported(f"This run has no storage with a cost in {wanted}.")
    return found.sel(application=chosen)


def with_capital_as_one(slopes: xr.DataArray) -> xr.DataArray:
    """`slopes` with all of a technology's capital costs added up under the first of them."""
    capital = slopes.sel(property=CAPITAL_COSTS).sum("property", min_count=1)
    others = slopes.drop_sel(property=CAPITAL_COSTS[1:])
    return others.where(others["property"] != CAPITAL_COSTS[0], capital)


def total(slopes: xr.DataArray, *names: str) -> xr.DataArray:
    """The sensitivity to the named properties together, for each case that has any of them."""
    summed = slopes.sel(property=list(names)).sum("property", min_count=1)
    cases = summed.stack(case=["technology", "application"]).dropna("case")
    if not cases.size:
        raise Unsupported(f"No storage of this run has a sensitivity to {' or '.join(names)}.")
    return cases


def best_rank(slopes: xr.DataArray, *names: str) -> xr.DataArray:
    """The best rank of any of the named properties in each case. The most sensitive is 1."""
    ranks = 1 + (slopes.rename(property="rival") > slopes).sum("rival")
    best = ranks.where(slopes.notnull()).sel(property=list(names)).min("property")
    return total(best.expand_dims(property=[names[0]]), names[0])


def span(values: xr.DataArray) -> str:
    """Such as "0.02 to 0.3"."""
    low, high = (f"{round(float(end), 2) + 0.0:g}" for end in (values.min(), values.max()))
    return low if low == high else f"{low} to {high}"


def counted(met: xr.DataArray, computed: str, share: float = 1, note: str = "") -> Finding:
    """A claim about every case, or a `share` of them, with the count of those that meet it."""
    words = f"{computed}; met in {int(met.sum())} of {met.size} cases"
    return Finding(bool(met.sum() >= share * met.size), words, note)
