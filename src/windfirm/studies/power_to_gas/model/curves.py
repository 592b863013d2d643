"""The curves with which the paper explains its method (Figures 2 to 4 and 6 to 8; Table 1)."""

import numpy as np
import xarray as xr
from scipy.special import ndtr, ndtri

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.framework.datasets import gridded
from windfirm.studies.power_to_gas.model.forecast_errors import normal_density
from windfirm.studies.power_to_gas.model.gas_fleet import Array, efficiency_ratio, run_park
from windfirm.studies.power_to_gas.parameters import Parameters, TurbineClass
from windfirm.studies.power_to_gas.parameters.scope import kept_turbine

_PARKS = (7, 23)
_MARKED_ERROR, _PRINTED_RANGE, _CONFIDENCE = -0.05, 0.2, 0.999
_PATHWAY_FORECAST, _PATHWAY_PROBABILITY, _PATHWAY_PARK = 0.4, 0.9, 0.05


def _production(forecast_mw: Array, parameters: Parameters) -> xr.Dataset:
    share = forecast_mw / parameters.wind_capacity_mw
    edges = np.linspace(0, 1, 41)
    counts, _ = np.histogram(share.clip(max=1), edges)
    power_mw, _ = np.histogram(share.clip(max=1), edges, weights=forecast_mw)
    energy_twh = HOURS_PER_YEAR * power_mw / share.size / 1e6
    deviation = parameters.error_sd * ndtri((1 + _CONFIDENCE) / 2)
    return xr.Dataset(
        {
            "frequency_pct": ("forecast_pct", 100 * counts / share.size),
            "energy_twh": ("forecast_pct", energy_twh),
            "low_energy_twh": ("forecast_pct", energy_twh * max(1 - deviation, 0)),
            "high_energy_twh": ("forecast_pct", energy_twh * (1 + deviation)),
            "confidence_pct": 100 * _CONFIDENCE,
            "mean_production_pct": 100 * share.mean(),
            "sd_production_pct": 100 * share.std(),
        },
        {"forecast_pct": 50 * (edges[:-1] + edges[1:])},
    )


def _errors(sd: float) -> xr.Dataset:
    error = np.union1d(np.linspace(-4 * sd, 4 * sd, 240), _MARKED_ERROR)
    return xr.Dataset(
        {
            "error_density": ("error_pct", normal_density(error / sd) / sd / 100),
            "marked_error_pct": 100 * _MARKED_ERROR,
            "below_marked_pct": 100 * ndtr(_MARKED_ERROR / sd),
            "within_20_pct": 100 * (2 * ndtr(_PRINTED_RANGE / sd) - 1),
        },
        {"error_pct": 100 * error},
    )


def _example_turbine(parameters: Parameters) -> TurbineClass:
    return parameters.turbines[kept_turbine("ad", parameters.studied_turbines)]


def _pathway_turbines(parameters: Parameters) -> int:
    park_mw = _PATHWAY_PARK * parameters.wind_capacity_mw
    return max(round(park_mw / _example_turbine(parameters).unit_mw), 1)


def _efficiencies(parameters: Parameters) -> xr.Dataset:
    load = np.linspace(0, 1, 101)
    ratios = [
        np.where(load >= turbine.minimum_load, efficiency_ratio(turbine, load), np.nan)
        for turbine in parameters.studied_turbines.values()
    ]
    turbine, steps = _example_turbine(parameters), np.linspace(0, 1, 11)
    running = np.arange(1.0, max(*_PARKS, _pathway_turbines(parameters)) + 1)[:, None]
    lowest = np.maximum(running - 1, turbine.minimum_load)
    power_mw = (lowest + steps * (running - lowest)) * turbine.unit_mw
    output_mw, fuel_mw = run_park(turbine, power_mw.clip(min=1e-9), running)
    return xr.Dataset(
        {
            "efficiency_ratio": (("turbine", "load_pct"), ratios),
            "park_output_mw": (("running", "step"), output_mw),
            "park_efficiency_pct": (("running", "step"), 100 * output_mw / fuel_mw),
        },
        {
            "turbine": list(parameters.studied_turbines),
            "load_pct": 100 * load,
            "running": running[:, 0].astype(int),
            "step": steps,
            "park": list(_PARKS),
        },
    )


def _pathway(parameters: Parameters) -> xr.Dataset:
    """The forecast errors between which each plant runs, at one forecast."""
    forecast_mw = _PATHWAY_FORECAST * parameters.wind_capacity_mw
    turbines = _pathway_turbines(parameters)
    width = turbines * _example_turbine(parameters).unit_mw / forecast_mw
    full_load = -parameters.error_sd * ndtri(_PATHWAY_PROBABILITY)
    return xr.Dataset(
        {
            "pathway_turbines": turbines,
            "pathway_forecast_pct": 100 * _PATHWAY_FORECAST,
            "pathway_probability_pct": 100 * _PATHWAY_PROBABILITY,
            "pathway_edges_pct": ("edge", 100 * (full_load + width * np.array([0, 1, 1.75]))),
        },
        {"edge": ["turbines full", "declared", "electrolysers full"]},
    )


def _gas_grids(parameters: Parameters) -> xr.Dataset:
    grid = parameters.gas_grid
    kwh_per_m3 = grid.hydrogen_share * grid.hydrogen_kwh_per_m3 / parameters.electrolyser.efficiency
    rows = [
        {"storable_twh": country.gas_billion_m3_per_year * kwh_per_m3}
        for country in grid.countries.values()
    ]
    return gridded(rows, country=grid.countries)


def method_curves(forecast_mw: Array, parameters: Parameters) -> xr.Dataset:
    """The distributions and efficiencies that go into the integrals."""
    parts = [
        _production(forecast_mw, parameters),
        _errors(parameters.error_sd),
        _efficiencies(parameters),
        _pathway(parameters),
        _gas_grids(parameters),
    ]
    return xr.merge(parts, compat="equals", join="exact")
