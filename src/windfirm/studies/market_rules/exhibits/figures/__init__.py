"""The study's figures."""

from windfirm.studies.market_rules.exhibits.figures.by_farm import (
    forecast_by_farm,
    ramp_by_farm,
    revenue_by_rmse,
    revenue_by_variability,
)
from windfirm.studies.market_rules.exhibits.figures.sweeps import (
    fee_effects,
    feebate_summary,
    forecast_matching,
    frontier,
    model_structure,
    ramp_limits,
    rule_summary,
    underforecasting,
    up_ramp_limits,
)
from windfirm.studies.market_rules.exhibits.figures.traces import (
    anchored_ramp,
    battery_operation,
    economic_curtailment,
    output_by_price,
    power_spectra,
    prices,
    tight_and_loose_limits,
)

__all__ = [
    "anchored_ramp",
    "battery_operation",
    "economic_curtailment",
    "fee_effects",
    "feebate_summary",
    "forecast_by_farm",
    "forecast_matching",
    "frontier",
    "model_structure",
    "output_by_price",
    "power_spectra",
    "prices",
    "ramp_by_farm",
    "ramp_limits",
    "revenue_by_rmse",
    "revenue_by_variability",
    "rule_summary",
    "tight_and_loose_limits",
    "underforecasting",
    "up_ramp_limits",
]
