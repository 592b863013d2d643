"""The study's headline numbers, and the views of its results that its outputs share."""

import math

import numpy as np
import xarray as xr

from windfirm.provenance import Results

_WIND_COST = "_wind_cost_per_mwh"


def fleets(results: Results) -> xr.Dataset:
    """The cases without the hydro alternatives. The first is the base."""
    cases = results["cases"]
    return cases.isel(case=~cases["is_alternative"].to_numpy().astype(bool))


def against_base(results: Results) -> xr.Dataset:
    """What each case changes from the base, a year. A ratio to nothing, or to less, is NaN."""
    cases = results["cases"]
    totals = cases.drop_dims("time").drop_vars("is_alternative")
    change = totals - totals.isel(case=0, drop=True)
    wind_mwh = change["wind_mwh"].where(change["wind_mwh"] > 1e-3)
    saved_t = -change["co2_t"].sum("generator")
    yearly_load_mwh = 8760 * float(results["series"]["load_mw"].mean())
    return xr.Dataset(
        {
            "wind_investment": change["wind_cost"],
            "generator_cost": change["generator_cost"],
            "net_cost": change["cost"],
            "wind_cost_per_mwh": change["cost"] / wind_mwh,
            "fixed_head_wind_cost_per_mwh": change["fixed_head_cost"] / wind_mwh,
            "co2_saved_t": saved_t,
            "cost_per_t_co2": change["cost"] / saved_t.where(saved_t > 1e-3),
            "wind_penetration": cases["wind_mwh"] / yearly_load_mwh,
            "peak_mw": cases["peak_mw"],
        }
    )


def wind_value_per_mwh(cases: xr.Dataset) -> xr.DataArray:
    """The shadow price weighted by the wind available: the saving from a slightly larger farm."""
    available = cases["wind_available_mw"]
    total = available.sum("time")
    return (cases["wind_shadow_price_per_mwh"] * available).sum("time") / total.where(total > 0)


def idle_hours(results: Results) -> xr.DataArray:
    """Hours of the record in which each case's wind farms give nothing."""
    cases = results["cases"]
    return (cases["wind_available_mw"] < 1e-6).sum("time") * cases.attrs["step_s"] / 3600


def speed_correlation(results: Results) -> np.ndarray:
    """The correlation of each farm's hub speed with the first farm's."""
    speed = results["series"]["hub_speed_m_per_s"]
    return xr.corr(speed, speed.isel(farm=0, drop=True), "time").to_numpy()


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers: for each case but the hydro alternatives, by its name."""
    cases, change = fleets(results), against_base(results)
    summary = {"base_cost": float(cases["cost"][0])}
    for index, name in enumerate(cases["case"].to_numpy()):
        summary[f"{name}_peak_mw"] = float(cases["peak_mw"][index])
        for key in ("net_cost", "wind_cost_per_mwh", "cost_per_t_co2") if index else ():
            summary[f"{name}_{key}"] = float(change[key].sel(case=name))
    return summary


def _span(values: list[float], style: str) -> str:
    low, high = (style.format(value).replace("$-", "-$") for value in (min(values), max(values)))
    return low if low == high else f"{low} to {high}"


def headline(summary: dict[str, float]) -> str:
    """The finding in a sentence or two, from the numbers of `summarise`."""
    base = f"The base case costs ${summary['base_cost'] / 1e6:,.0f} million a year."
    costs = {
        key.removesuffix(_WIND_COST): value
        for key, value in summary.items()
        if key.endswith(_WIND_COST) and value is not None and math.isfinite(value)
    }
    if not costs:
        return f"{base} No other case adds wind to it."
    peaks = [summary[f"{name}_peak_mw"] for name in costs]
    return (
        f"Wind has a net cost to the grid of {_span(list(costs.values()), '${:.0f}')} for each MWh "
        f"that it delivers, with {_span(peaks, '{:,.0f}')} MW of new peak plant. {base}"
    )
