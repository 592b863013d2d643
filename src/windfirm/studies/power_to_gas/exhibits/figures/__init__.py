"""The study's figures."""

from windfirm.studies.power_to_gas.exhibits.figures.extras import (
    forecast_errors,
    gaussian_cost,
    price_parity,
    sensitivities,
)
from windfirm.studies.power_to_gas.exhibits.figures.method import (
    dispatch_example,
    energy_by_forecast,
    error_density,
    fuel_pathway,
    park_efficiency,
    part_load_efficiency,
    principle,
    production_distribution,
)
from windfirm.studies.power_to_gas.exhibits.figures.outcomes import (
    avoided_emissions,
    energy_balance,
    incentive_map,
    npv_by_probability,
    optimal_sizes,
    probability_and_losses,
    reference_maps,
)

__all__ = [
    "avoided_emissions",
    "dispatch_example",
    "energy_balance",
    "energy_by_forecast",
    "error_density",
    "forecast_errors",
    "fuel_pathway",
    "gaussian_cost",
    "incentive_map",
    "npv_by_probability",
    "optimal_sizes",
    "park_efficiency",
    "part_load_efficiency",
    "price_parity",
    "principle",
    "probability_and_losses",
    "production_distribution",
    "reference_maps",
    "sensitivities",
]
