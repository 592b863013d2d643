"""A lithium iron phosphate battery: its losses, limits, life and prices.

`battery_life` ages and prices one, and `battery_flow` charges it step by step.
"""

from typing import Annotated, Self

from pydantic import Field, model_validator

from windfirm.common.schema import Efficiency, NonNegative, Number, Positive, Section, Share

PRICE_CREDIT = (
    "NREL's Annual Technology Baseline 2025, moderate case, in 2023 US dollars, as held in "
    "inputs/plant_characteristics of ReEDS-Model/ReEDS at 22e7ec5"
)
"""Where the default prices, round trip and lifetime come from. Those files state no units."""
PRICE_YEAR = 2023
"""The year of the default prices' dollars."""


class Battery(Section):
    """The prices, round trip and lifetime are those of NREL's Annual Technology Baseline 2025."""

    round_trip_efficiency: Efficiency = 0.85
    """Energy out over energy in. Charge and discharge each take its square root."""
    lowest_charge: Share = 0.05
    """Bottom of the usable window, as a share of the capacity that is left. Assumed."""
    highest_charge: Share = 0.95
    """Top of the usable window, as a share of the capacity that is left. Assumed."""
    max_c_rate: Positive = 1.0
    """Most MW for each MWh bought. The prices, and the tests of fade, are of batteries of hours."""
    lifetime_years: Annotated[Positive, Field(le=50)] = 15.0
    """Length of the investment. Cells that wear out sooner are replaced."""
    worn_out_capacity: Annotated[Share, Field(ge=0.3, lt=1)] = 0.7
    """Cells are replaced when this share of their capacity is left. Assumed."""
    temperature_c: Annotated[Number, Field(ge=10, le=45)] = 25.0
    """Temperature of the cells. The model of fade was fitted from 10 to 45 °C."""
    fade_factor: Annotated[NonNegative, Field(le=10)] = 1.0
    """Multiplies the fade of Gasper et al. (2023), to match a warranty. With 0 nothing fades."""
    capital_cost_per_kw: NonNegative = 356.28
    """Cost to buy, for each kW of power."""
    capital_cost_per_kwh: NonNegative = 222.63
    """Cost to buy, for each kWh of new capacity."""
    fixed_cost_share: Share = 0.025
    """Upkeep a year, as a share of the cost to buy."""
    fade_paid_by_upkeep: Share = 0.15
    """Share of the cells that the upkeep already pays to make good. The Baseline's upkeep includes
    that, and a cycle a day fades about this much in 15 years. Give 0 with a quote that does not."""

    @model_validator(mode="after")
    def _window_is_open(self) -> Self:
        if self.lowest_charge >= self.highest_charge:
            raise ValueError("lowest_charge must be below highest_charge")
        return self

    @property
    def one_way_efficiency(self) -> float:
        """Share of the energy that is left after a charge, or after a discharge."""
        return self.round_trip_efficiency**0.5

    @property
    def window(self) -> float:
        """Share of the capacity that may be used."""
        return self.highest_charge - self.lowest_charge
