"""The study's two jobs, each from ingested inputs to Datasets."""

from collections.abc import Mapping

import xarray as xr

from windfirm.errors import UserError
from windfirm.studies.power_to_gas.model.curves import method_curves
from windfirm.studies.power_to_gas.model.designs import (
    Planners,
    appraised_designs,
    gaussian_planners,
    npv_by_probability,
    npv_maps,
    planners_for,
)
from windfirm.studies.power_to_gas.model.forecast_errors import (
    RecordedOutlook,
    extent,
    forecast_record,
    production_mw,
)
from windfirm.studies.power_to_gas.model.gas_fleet import Array
from windfirm.studies.power_to_gas.model.replay import describe_errors, example_day, replay_designs
from windfirm.studies.power_to_gas.model.sensitivity import find_parity, sweep_settings
from windfirm.studies.power_to_gas.parameters import Parameters
from windfirm.studies.power_to_gas.results import described

_Datasets = Mapping[str, xr.Dataset]


def _basis(inputs: _Datasets, parameters: Parameters) -> tuple[xr.Dataset, Array, Planners]:
    """The input on which plant is sized, its forecasts in MW, and the planners that size it."""
    if parameters.design_for == "assumed":
        forecast_mw = production_mw(inputs["fleet_wind"], parameters.wind_capacity_mw)
        return inputs["fleet_wind"], forecast_mw, gaussian_planners(forecast_mw, parameters)
    if "fleet_forecast" not in inputs:
        raise UserError("power_to_gas.design_for: 'recorded' needs the input fleet_forecast.")
    record = forecast_record(inputs["fleet_forecast"], parameters.wind_capacity_mw)
    outlook = RecordedOutlook.of(record)
    return inputs["fleet_forecast"], outlook.forecast_mw, planners_for(outlook, parameters)


def _described(results: _Datasets, parameters: Parameters) -> dict[str, xr.Dataset]:
    return {stem: described(result, parameters) for stem, result in results.items()}


def optimise(parameters: Parameters, **inputs: xr.Dataset) -> dict[str, xr.Dataset]:
    """The optima, the NPV around them and their sensitivities, for the errors of `design_for`."""
    fleet, forecast_mw, planners = _basis(inputs, parameters)
    designs = appraised_designs(planners, parameters).assign_attrs(extent(fleet))
    results = {
        "curves": method_curves(forecast_mw, parameters),
        "designs": designs,
        "maps": npv_maps(planners, parameters, designs),
        "probabilities": npv_by_probability(planners, parameters, designs),
        "sweeps": sweep_settings(forecast_mw, planners, parameters),
        "parity": find_parity(planners, parameters),
    }
    return _described(results, parameters)


def replay(parameters: Parameters, **inputs: xr.Dataset) -> dict[str, xr.Dataset]:
    """The optima under assumed and recorded errors, run through the record step by step.

    The two inputs are not joined. `fleet_wind` gives only the distribution on which the paper's
    design is chosen, so it may come from another year or place.
    """
    _, forecast_mw, _ = _basis(inputs, parameters)
    assumed = gaussian_planners(forecast_mw, parameters)
    record = forecast_record(inputs["fleet_forecast"], parameters.wind_capacity_mw)
    replayed, trace = replay_designs(record, assumed, parameters)
    results = {
        "replay": replayed.assign_attrs(extent(inputs["fleet_forecast"])),
        "trace": trace,
        "errors": describe_errors(record, parameters),
        "example_day": example_day(record, assumed, parameters),
    }
    return _described(results, parameters)


def optimise_balancing(fleet_wind: xr.Dataset, parameters: Parameters) -> dict[str, xr.Dataset]:
    """All that the paper computes: `optimise` on a distribution of forecasts."""
    return optimise(parameters, fleet_wind=fleet_wind)


def replay_record(
    fleet_wind: xr.Dataset, fleet_forecast: xr.Dataset, parameters: Parameters
) -> dict[str, xr.Dataset]:
    """`replay` on both inputs."""
    return replay(parameters, fleet_wind=fleet_wind, fleet_forecast=fleet_forecast)


def run_headline(inputs: _Datasets, parameters: Parameters) -> dict[str, xr.Dataset]:
    """Only the results that `summary.summarise` reads."""
    fleet, _, planners = _basis(inputs, parameters)
    designs = appraised_designs(planners, parameters).assign_attrs(extent(fleet))
    return {
        "designs": described(designs, parameters),
        "replay": replay(parameters, **inputs)["replay"],
    }


def run_all(inputs: _Datasets, parameters: Parameters) -> dict[str, xr.Dataset]:
    """Every result of the study, by the stem of its file."""
    return optimise(parameters, **inputs) | replay(parameters, **inputs)
