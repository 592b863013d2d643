"""The layout of the study's Datasets, and the views of them that all readers share."""

from collections.abc import Mapping, Sequence
from typing import Any

import xarray as xr

from windfirm.common.money import Money
from windfirm.framework import datasets
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.power_to_gas.parameters import Parameters

_MILLIONS, _ENERGY, _HOURS, _CO2 = "M{money}", "TWh/year", "h/year", "kt/year"

LABELS: datasets.Labels = {
    # A design. In the time series, `electrolyser_mw` and `turbine_mw` are each step's power.
    "electrolyser_mw": ("electrolyser capacity", "MW"),
    "turbines": ("number of gas turbines", "1"),
    "turbine_mw": ("gas turbine capacity", "MW"),
    "declared_factor": ("multiple of the forecast that is declared", "1"),
    "probability_pct": ("probability that the declared power is delivered", "%"),
    "at_park_limit": ("whether the gas capacity is the largest tried", "1"),
    "at_probability_limit": ("whether the declaration is the highest tried", "1"),
    "no_optimum": ("whether gas turbines pay as base load", "1"),
    "hydrogen_pays_on_bought_power": ("whether hydrogen would pay on bought power", "1"),
    # Its money, against no balancing
    "npv_meur": ("net present value", _MILLIONS),
    "investment_meur": ("capital cost", _MILLIONS),
    "cash_flow_meur": ("yearly cash flow after tax, without the tax that is saved", _MILLIONS),
    "payback_years": ("discounted payback period", "year"),
    "irr_pct": ("internal rate of return", "%"),
    # Its energy
    "available_twh": ("available wind", _ENERGY),
    "wind_delivered_twh": ("wind delivered to the grid", _ENERGY),
    "hydrogen_twh": ("hydrogen, at its lower heating value", _ENERGY),
    "electrolysis_loss_twh": ("losses in electrolysis", _ENERGY),
    "lost_wind_twh": ("curtailed wind", _ENERGY),
    "lost_wind_pct": ("curtailed share of the available wind", "%"),
    "turbine_twh": ("gas turbine output", _ENERGY),
    "fuel_twh": ("gas turbine fuel", _ENERGY),
    "shortfall_twh": ("energy declared and not delivered", _ENERGY),
    "electrolyser_equivalent_h": ("electrolysers' equivalent full-load hours", _HOURS),
    "electrolyser_full_load_h": ("hours with the electrolysers at full load", _HOURS),
    "turbine_equivalent_h": ("gas turbines' equivalent full-load hours", _HOURS),
    "turbine_full_load_h": ("hours with the gas turbines at full load", _HOURS),
    "turbine_efficiency_pct": ("mean gas turbine efficiency", "%"),
    # Its CO2, against no balancing
    "hydrogen_co2_kt": ("CO2 avoided by hydrogen", _CO2),
    "fuel_co2_kt": ("CO2 of turbine fuel, as a negative saving", _CO2),
    "wind_co2_kt": ("CO2 avoided by delivering more wind", _CO2),
    "reserve_co2_kt": ("CO2 avoided by a smaller shortfall", _CO2),
    "avoided_co2_kt": ("net CO2 avoided, with no credit for turbine output", _CO2),
    "avoided_with_turbine_credit_co2_kt": ("net CO2 avoided, with credit for turbine output", _CO2),
    # sweeps.nc and parity.nc
    "point": ("position in the sweep", "1"),
    "value": ("value of the swept setting", "as in the setting's name"),
    "is_base": ("whether it is the scenario's own value", "1"),
    "price_ratio": ("electricity price over gas price", "1"),
    "parity_ratio": ("price ratio at which the two capacities are equal", "1"),
    "parity_gas_price_per_mwh": ("gas price at which they are equal", "{money}/MWh"),
    # replay.nc and errors.nc
    "promised_npv_meur": ("net present value under the errors designed for", _MILLIONS),
    "promised_probability_pct": ("probability of delivery under the errors designed for", "%"),
    "retuned_npv_meur": ("net present value with the declaration refitted", _MILLIONS),
    "same_forecasts_npv_meur": ("NPV of a design for assumed errors on these forecasts", _MILLIONS),
    "error_bias_pct": ("bias of the recorded errors", "%"),
    "error_sd_pct": ("standard deviation of the recorded errors", "%"),
    "record_days": ("length of the time series of forecasts", "day"),
    "error_pct": ("error, as a share of the forecast", "%"),
    "forecast_pct": ("forecast, as a share of capacity", "%"),
    "density": ("density of forecast energy", "1/%"),
    "rms_error_pct": ("RMS error, as a share of the forecast", "%"),
    "steps": ("number of time steps", "1"),
    # curves.nc
    "frequency_pct": ("share of the time", "%"),
    "energy_twh": ("forecast energy", _ENERGY),
    "low_energy_twh": ("lower end of the error's range", _ENERGY),
    "high_energy_twh": ("upper end of the error's range", _ENERGY),
    "confidence_pct": ("confidence of that range", "%"),
    "mean_production_pct": ("mean output, as a share of capacity", "%"),
    "sd_production_pct": ("standard deviation of output, as a share of capacity", "%"),
    "error_density": ("probability density of the assumed error", "1/%"),
    "marked_error_pct": ("the error that Figure 3 marks", "%"),
    "below_marked_pct": ("probability of an error below it", "%"),
    "within_20_pct": ("probability of an error within 20%", "%"),
    "load_pct": ("load of one gas turbine", "%"),
    "efficiency_ratio": ("efficiency over nominal efficiency", "1"),
    "running": ("number of running turbines", "1"),
    "step": ("position between one start and the next", "1"),
    "park": ("number of turbines in an example fleet", "1"),
    "park_output_mw": ("output of the gas turbine fleet", "MW"),
    "park_efficiency_pct": ("efficiency of the gas turbine fleet", "%"),
    "pathway_turbines": ("number of turbines in Figure 8", "1"),
    "pathway_forecast_pct": ("forecast in Figure 8, as a share of capacity", "%"),
    "pathway_probability_pct": ("probability of delivery in Figure 8", "%"),
    "pathway_edges_pct": ("errors between which each plant runs in Figure 8", "%"),
    "storable_twh": ("electricity that the gas grid could take as hydrogen", _ENERGY),
    # trace.nc and example_day.nc
    "forecast_mw": ("forecast wind power", "MW"),
    "actual_mw": ("available wind power", "MW"),
    "declared_mw": ("declared power", "MW"),
    "wind_delivered_mw": ("wind delivered to the grid", "MW"),
    "lost_wind_mw": ("curtailed wind", "MW"),
    "fuel_mw": ("gas turbine fuel", "MW"),
    "shortfall_mw": ("power declared and not delivered", "MW"),
    "gain_so_far_meur": ("cumulative gain after tax and the cost of capital", _MILLIONS),
    "electrolyser_size_mw": ("electrolyser capacity", "MW"),
    "park_mw": ("gas turbine capacity", "MW"),
}
_UNIT_BY_ENDING = {
    "mw": "MW",
    "pct": "%",
    "meur": _MILLIONS,
    "years": "year",
    "days": "day",
    "twh": _ENERGY,
    "kt": _CO2,
    "h": _HOURS,
    "mwh": "{money}/MWh",
}
_IN_TIME_SERIES = {
    "electrolyser_mw": ("power taken by the electrolysers", "MW"),
    "turbine_mw": ("gas turbine output", "MW"),
}


def described(dataset: xr.Dataset, parameters: Parameters) -> xr.Dataset:
    """A result with its `LABELS`, in the money of its settings."""
    labels = {**LABELS, **_IN_TIME_SERIES} if "time" in dataset.dims else LABELS
    return datasets.labelled(dataset, labels, Money.of(parameters))


def with_units(dataset: xr.Dataset) -> xr.Dataset:
    """Any Dataset with labels, in euros. A name outside `LABELS` has the unit that it ends in."""
    labels = {}
    for name, variable in dataset.variables.items():
        guessed = str(name), _UNIT_BY_ENDING.get(str(name).rpartition("_")[2], "1")
        long_name, units = LABELS.get(str(name), guessed)
        labels[str(name)] = long_name, variable.attrs.get("units", units)
    return datasets.labelled(dataset, labels, Money.of(Parameters()))


def gridded(rows: Sequence[Mapping[str, Any]], **coords: Any) -> xr.Dataset:
    """`framework.datasets.gridded`, `with_units`."""
    return with_units(datasets.gridded(rows, **coords))


def settings_of(results: Results) -> Parameters:
    """The settings with which some results were made."""
    return parameters_of(results["designs"], Parameters)


def money_of(results: Results) -> Money:
    """The money that they are in."""
    return Money.of(settings_of(results))
