"""The study's figures."""

from windfirm.studies.firm_farm.exhibits.figures.costs import cost_against_share_kept, cost_by_part
from windfirm.studies.firm_farm.exhibits.figures.market import npv_by_size, revenue_by_part
from windfirm.studies.firm_farm.exhibits.figures.operation import (
    battery_fade,
    week_with_prices,
    worst_week,
)

__all__ = [
    "battery_fade",
    "cost_against_share_kept",
    "cost_by_part",
    "npv_by_size",
    "revenue_by_part",
    "week_with_prices",
    "worst_week",
]
