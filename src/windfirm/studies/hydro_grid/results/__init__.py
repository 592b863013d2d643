"""The views of the study's stored results that all their readers share."""

import numpy as np
import xarray as xr

from windfirm.common.money import Money
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.hydro_grid.parameters import Parameters

WITHOUT_DAM = "the grid has no dam."


def settings(results: Results) -> Parameters:
    """The settings with which the results were made."""
    return parameters_of(results["cases"], Parameters)


def money_of(results: Results) -> Money:
    """The currency and year of the run's prices."""
    return Money.of(settings(results))


def fleets(results: Results) -> xr.Dataset:
    """The cases without the hydro alternatives. The first is the base."""
    cases = results["cases"]
    return cases.isel(case=~cases["is_alternative"].to_numpy().astype(bool))


def _with_base_battery(results: Results, by_case: xr.Dataset) -> xr.Dataset:
    """For each case, the values of its twin with the base's battery. NaN where it has none."""
    parameters, names, twins = settings(results), by_case["case"].to_numpy(), []
    for name in names:
        fleet, _ = parameters.case_and_dam(name)
        twin = parameters.with_base_battery(fleet)
        if twin is fleet:
            twins.append(name)
        else:
            twins.append(twin.name if twin and name == fleet.name else "")
    return by_case.reindex(case=twins).assign_coords(case=names)


def against_base(results: Results) -> xr.Dataset:
    """What each case changes from the base, a year. A ratio to nothing, or to less, is NaN.

    Wind's cost for each MWh and each tonne is taken from the case's twin with the base's battery,
    and `battery_saving` is the gap to that twin. Without a twin they are NaN.
    """
    cases = results["cases"]
    totals = cases.drop_dims("time").drop_vars("is_alternative")
    change = totals - totals.isel(case=0, drop=True)
    of_wind = _with_base_battery(results, change)
    adds_wind = (of_wind["wind_mwh"] > 1e-3) & (of_wind["wind_available_mwh"] > 1e-3)
    wind_mwh = of_wind["wind_mwh"].where(adds_wind)
    # A carbon price is a payment for CO2, and no part of the cost of avoiding it.
    spent = of_wind["cost"] - of_wind["carbon_cost"]
    saved_t = -of_wind["co2_t"].sum("generator")
    yearly_load_mwh = 8760 * float(results["series"]["load_mw"].mean())
    return xr.Dataset(
        {
            "wind_investment": change["wind_cost"],
            "generator_cost": change["generator_cost"],
            "battery_cost": change["battery_cost"],
            "carbon_cost": change["carbon_cost"],
            "net_cost": change["cost"],
            "battery_saving": of_wind["cost"] - change["cost"],
            "wind_cost_per_mwh": of_wind["cost"] / wind_mwh,
            "fixed_head_wind_cost_per_mwh": of_wind["fixed_head_cost"] / wind_mwh,
            "co2_saved_t": -change["co2_t"].sum("generator"),
            "cost_per_t_co2": spent / saved_t.where(adds_wind & (saved_t > 1e-3)),
            "wind_penetration": cases["wind_mwh"] / yearly_load_mwh,
            "peak_mw": cases["peak_mw"],
        }
    )


def wind_value_per_mwh(cases: xr.Dataset) -> xr.DataArray:
    """The shadow price weighted by the wind available: the saving from a slightly larger farm."""
    available = cases["wind_available_mw"]
    total = available.sum("time")
    return (cases["wind_shadow_price_per_mwh"] * available).sum("time") / total.where(total > 0)


def peak_energy_gwh(results: Results) -> xr.DataArray:
    """A year's output of the peakers in each case."""
    peak = [plant.is_peak for plant in settings(results).generators]
    return results["cases"]["energy_mwh"].isel(generator=peak).sum("generator") / 1e3


def record_hours(results: Results) -> float:
    """The length of the time series."""
    return results["cases"].sizes["time"] * float(results["cases"].attrs["step_s"]) / 3600


def idle_hours(results: Results) -> xr.DataArray:
    """Hours in which each case's wind farms give nothing."""
    cases = results["cases"]
    return (cases["wind_available_mw"] < 1e-6).sum("time") * cases.attrs["step_s"] / 3600


def speed_correlation(results: Results) -> np.ndarray:
    """The correlation of each farm's hub speed with the first farm's."""
    speed = results["series"]["hub_speed_m_per_s"]
    if not speed.sizes["farm"]:
        return np.zeros(0)
    return xr.corr(speed, speed.isel(farm=0, drop=True), "time").to_numpy()
