"""The study's two jobs, each from ingested inputs to Datasets."""

from collections.abc import Mapping

import xarray as xr

from windfirm.studies.power_to_gas.curves import method_curves
from windfirm.studies.power_to_gas.designs import (
    appraised_designs,
    gaussian_planners,
    npv_by_probability,
    npv_maps,
)
from windfirm.studies.power_to_gas.outlook import forecast_record, production_mw
from windfirm.studies.power_to_gas.parameters import Parameters
from windfirm.studies.power_to_gas.replay import describe_errors, example_day, replay_designs
from windfirm.studies.power_to_gas.sensitivity import find_parity, sweep_settings


def optimise_balancing(fleet_wind: xr.Dataset, parameters: Parameters) -> dict[str, xr.Dataset]:
    """All that the paper computes: the optima, the NPV around them, and their sensitivities."""
    forecast_mw = production_mw(fleet_wind, parameters.wind_capacity_mw)
    planners = gaussian_planners(forecast_mw, parameters)
    designs = appraised_designs(planners, parameters)
    return {
        "curves": method_curves(forecast_mw, parameters),
        "designs": designs,
        "maps": npv_maps(planners, parameters, designs),
        "probabilities": npv_by_probability(planners, parameters, designs),
        "sweeps": sweep_settings(forecast_mw, planners, parameters),
        "parity": find_parity(planners, parameters),
    }


def replay_record(
    fleet_wind: xr.Dataset, fleet_forecast: xr.Dataset, parameters: Parameters
) -> dict[str, xr.Dataset]:
    """The optima under assumed and recorded errors, run through the record step by step.

    The two inputs are not joined. `fleet_wind` gives only the distribution on which the paper's
    design is chosen, so it may come from another year or place.
    """
    assumed = gaussian_planners(production_mw(fleet_wind, parameters.wind_capacity_mw), parameters)
    record = forecast_record(fleet_forecast, parameters.wind_capacity_mw)
    replay, trace = replay_designs(record, assumed, parameters)
    return {
        "replay": replay,
        "trace": trace,
        "errors": describe_errors(record, parameters),
        "example_day": example_day(record, assumed, parameters),
    }


def run_headline(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Only the results that `summary.summarise` reads."""
    forecast_mw = production_mw(inputs["fleet_wind"], parameters.wind_capacity_mw)
    planners = gaussian_planners(forecast_mw, parameters)
    record = forecast_record(inputs["fleet_forecast"], parameters.wind_capacity_mw)
    return {
        "designs": appraised_designs(planners, parameters),
        "replay": replay_designs(record, planners, parameters)[0],
    }


def run_all(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Every result of the study, by the stem of its file."""
    wind, forecast = inputs["fleet_wind"], inputs["fleet_forecast"]
    return optimise_balancing(wind, parameters) | replay_record(wind, forecast, parameters)
