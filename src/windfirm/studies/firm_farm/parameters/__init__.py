"""The promise, the means of keeping it, and their prices."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from windfirm.common.schema import NonNegative, Number, Positive, Section, Share
from windfirm.components.battery import PRICE_YEAR, Battery

Kind = Literal["schedule", "ramp", "floor"]
Means = Literal["battery", "gas"]
Kept = Annotated[Number, Field(ge=0.5, le=1)]
Minutes = Annotated[Number, Field(gt=0, le=1440)]
Price = Annotated[NonNegative, Field(le=1e12)]


class Promise(Section):
    """What the farm owes the grid."""

    kind: Kind = "schedule"
    """`schedule` is a flat output for each period, declared ahead. `ramp` limits how fast output
    changes. `floor` is a least output."""
    kept: Kept = 0.99
    """Share of the periods (schedule) or steps (ramp, floor) in which it must hold."""
    period_min: Minutes = 60.0
    """Schedule: length of a period. Periods are counted from midnight UTC."""
    notice_min: Annotated[NonNegative, Field(le=2880)] = 0.0
    """Schedule: how long before a period starts its output is declared."""
    tolerance: Annotated[Share, Field(lt=1)] = 0.0
    """Schedule: how far output may stray from what was declared, as a share of nameplate."""
    limit: Annotated[Share, Field(gt=0)] = 0.1
    """Ramp: the most that output may change within a window, as a share of nameplate."""
    window_min: Minutes = 1.0
    """Ramp: length of that window."""
    floor_mw: Positive | None = None
    """Floor: the least output."""

    @model_validator(mode="after")
    def _floor_has_a_level(self) -> Self:
        if self.kind == "floor" and self.floor_mw is None:
            raise ValueError("a floor needs its level: give floor_mw")
        return self

    @property
    def counted_in(self) -> str:
        """What `kept` is a share of."""
        if self.kind != "schedule":
            return "steps"
        return "hours" if self.period_min == 60 else "periods"


class Gas(Section):
    """Prices and heat rate are those of a combustion turbine in NREL's Annual Technology Baseline
    2025. One unit of any size can be bought. Once it has started, it follows at once."""

    startup_min: Annotated[NonNegative, Field(le=1440)] = 10.0
    """Time from the call to the first output. Assumed."""
    run_on_min: Annotated[NonNegative, Field(le=1440)] = 30.0
    """How long it runs on after it was last needed, which is also its shortest run. Assumed."""
    minimum_load: Share = 0.3
    """Least output while it runs, as a share of its size. Assumed."""
    heat_rate_mmbtu_per_mwh: Positive = 9.717
    """Fuel for each MWh at full load."""
    no_load_fuel: Share = 0.2
    """Share of full load's fuel that it burns whatever its output, and while starting. Assumed."""
    fuel_price_per_mmbtu: Price = 4.0
    """Assumed. The US Annual Energy Outlook 2025 gives $2.5 to $5.7, by region, up to 2040."""
    capital_cost_per_kw: Price = 1105.8
    """Cost to buy."""
    fixed_cost_per_kw_year: Price = 26.6
    """Upkeep that does not depend on use."""
    variable_cost_per_mwh: Price = 8.5
    """Upkeep for each MWh made."""
    lifetime_years: Annotated[Number, Field(ge=1, le=100)] = 25.0
    """Length of the investment. Assumed."""


class Parameters(Section):
    """Any price can be replaced by a quote. If one is in another currency, all must be."""

    promise: Promise = Field(default_factory=Promise)
    """What the farm owes the grid."""
    means: list[Means] = ["battery", "gas"]
    """What may be bought. Wind can always be held back."""
    battery: Battery = Field(default_factory=Battery)
    """The battery on offer."""
    gas: Gas = Field(default_factory=Gas)
    """The gas unit on offer."""
    energy_price_per_mwh: Price = 50.0
    """Worth of wind that is held back, or lost in the battery. Assumed."""
    cost_of_capital: Share = 0.07
    """A fraction a year, net of inflation. Assumed."""
    currency: Annotated[str, Field(min_length=1, max_length=12)] = "$"
    """Symbol or code of the prices' currency. It is a label: nothing is converted."""
    price_year: Annotated[int, Field(ge=1900, le=2200)] = PRICE_YEAR
    """The year of that money. It is a label too."""
    confidence: Annotated[Share, Field(ge=0.5, le=0.999)] = 0.95
    """How sure it must be that the promise holds in another year. With 0.5 there is no margin."""
    effort: Annotated[Number, Field(ge=0.1, le=20)] = 1.0
    """Multiplies the number of designs that the search tries."""
    farm: str | None = None
    """Study: which series of `long_wind` is the farm. By default, the first."""
    forecast: str | None = None
    """Study: a series of `long_wind` that is the farm's own forecast, for a schedule."""
    synthetic_step_min: Minutes = 10.0
    """Study: synthetic wind is averaged to this step, where the promise can still be judged.
    Measured wind keeps its own."""
    curve_shares: Annotated[list[Kept], Field(max_length=20)] = [0.9, 0.97, 0.997]
    """Study: the other shares kept at which each mix is costed."""


def own_settings(input_name: str, nameplate_mw: float | None, peak: float) -> dict[str, Any]:
    """None are needed: the farm is taken at its own size."""
    return {}
