"""A lithium iron phosphate battery: its losses, limits, life and prices.

`battery_life` ages and prices one, and `battery_flow` charges it step by step.
"""

from typing import Annotated, Self

from pydantic import Field, model_validator

from windfirm.common.declared import Assumed, Priced
from windfirm.common.money import Money
from windfirm.common.schema import Efficiency, NonNegative, Number, Positive, Section, Share

PRICE_CREDIT = (
    "NREL's Annual Technology Baseline 2025, moderate case, in 2023 US dollars, as held in "
    "inputs/plant_characteristics of ReEDS-Model/ReEDS at 22e7ec5"
)
"""Where the default prices, round trip and lifetime come from. Those files state no units."""
PRICE_YEAR = 2023
"""The year of the default prices' dollars."""
PRICE_MONEY = Money("USD", PRICE_YEAR)


class Battery(Section):
    """The prices, round trip and lifetime are those of NREL's Annual Technology Baseline 2025."""

    round_trip_efficiency: Annotated[Efficiency, Assumed("battery round-trip efficiency", "%")] = (
        0.85
    )
    """Energy out over energy in. Charge and discharge each take its square root."""
    lowest_charge: Annotated[Share, Assumed("lowest state of charge", "%")] = 0.05
    """Lowest state of charge, as a share of the capacity that is left. Assumed."""
    highest_charge: Annotated[Share, Assumed("highest state of charge", "%")] = 0.95
    """Highest state of charge, as a share of the capacity that is left. Assumed."""
    max_c_rate: Annotated[Positive, Assumed("highest C-rate")] = 1.0
    """Most MW for each MWh bought. Prices and ageing tests are of batteries of 1 h or more."""
    lifetime_years: Annotated[Positive, Field(le=50), Assumed("battery life", "years")] = 15.0
    """Length of the investment. Cells that wear out sooner are replaced."""
    worn_out_capacity: Annotated[
        Share, Field(ge=0.3, lt=1), Assumed("end-of-life capacity", "%")
    ] = 0.7
    """Cells are replaced when this share of their capacity is left. Assumed."""
    temperature_c: Annotated[Number, Field(ge=10, le=45), Assumed("cell temperature", "°C")] = 25.0
    """Temperature of the cells. The degradation model was fitted from 10 to 45 °C."""
    fade_factor: Annotated[NonNegative, Field(le=10), Assumed("factor on LFP degradation")] = 1.0
    """Multiplies the degradation of Gasper et al. (2023), to match a warranty. 0 turns it off."""
    capital_cost_per_kw: Annotated[
        NonNegative, Priced("battery power", per="kW", main=True, money=PRICE_MONEY)
    ] = 356.28
    """Capital cost for each kW of power."""
    capital_cost_per_kwh: Annotated[
        NonNegative, Priced("battery energy", per="kWh", main=True, money=PRICE_MONEY)
    ] = 222.63
    """Capital cost for each kWh of new capacity."""
    fixed_cost_share: Annotated[
        Share, Assumed("yearly battery O&M, as a share of capital,", "%")
    ] = 0.025
    """Fixed O&M a year, as a share of the capital cost."""
    fade_paid_by_upkeep: Annotated[Share, Assumed("augmentation included in O&M", "%")] = 0.15
    """Share of the cells whose augmentation the fixed O&M already pays for, as the Baseline's does.
    A cycle a day loses about this much in 15 years. Give 0 with a quote that leaves it out."""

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
