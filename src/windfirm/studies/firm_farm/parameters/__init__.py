"""The promise, the technologies that may keep it, and their prices."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from windfirm.common.declared import Assumed, Priced
from windfirm.common.money import Currency, PriceYear
from windfirm.common.schema import NonNegative, Number, Positive, Section, Share, Synonym
from windfirm.components.battery import PRICE_YEAR, Battery
from windfirm.studies.firm_farm.parameters.market import SERIES, EnergyPrice, Market

Kind = Literal["schedule", "ramp", "floor", "demand", "bid", "none"]
Technology = Literal["battery", "gas"]
Kept = Annotated[Number, Field(ge=0.5, le=1)]
Minutes = Annotated[Number, Field(gt=0, le=1440)]
Price = Annotated[NonNegative, Field(le=1e12)]
Size = Annotated[NonNegative, Field(le=1e10)]

_USUAL_RATE = 0.99


class Promise(Section):
    """What the farm owes the grid."""

    kind: Kind = "schedule"
    """`schedule` is a flat output for each period, declared ahead. `ramp` limits how fast output
    changes. `floor` is a minimum output. `demand` is a share of a profile's energy. `bid` is a
    day-ahead position whose deviations are settled. With `none` the farm only sells."""
    kept: Kept = _USUAL_RATE
    """The compliance rate: a share of the periods (schedule), of the steps (ramp, floor) or of the
    energy (demand)."""
    enforced: bool | None = None
    """Whether `kept` must be reached when the market puts a price on shortfalls. If null, it must
    only where `kept` differs from its default."""
    period_min: Minutes = 60.0
    """Schedule: length of a period. Periods are counted from midnight UTC."""
    notice_min: Annotated[NonNegative, Field(le=2880)] = 0.0
    """Schedule: the lead time, from the declaration to the start of its period."""
    tolerance: Annotated[Share, Field(lt=1)] = 0.0
    """Schedule: how far output may stray from what was declared, as a share of nameplate."""
    limit: Annotated[Share, Field(gt=0)] = 0.1
    """Ramp: the most that output may change within a window, as a share of nameplate."""
    window_min: Minutes = 1.0
    """Ramp: length of that window."""
    floor_mw: Positive | None = None
    """Floor: the minimum output."""
    demand_mw: EnergyPrice | None = None
    """Demand: a flat demand, or `series` for the input `demand`."""
    per: Literal["year", "month"] = "year"
    """Demand: whether `kept` is owed over the whole time series, or in each month."""

    @field_validator("demand_mw")
    @classmethod
    def _demand_is_positive(cls, demand_mw: float | str | None) -> float | str | None:
        if isinstance(demand_mw, float) and demand_mw <= 0:
            raise ValueError("needs a number above 0, or 'series'")
        return demand_mw

    @model_validator(mode="after")
    def _has_its_level(self) -> Self:
        if self.kind == "floor" and self.floor_mw is None:
            raise ValueError("a floor needs its level: give floor_mw")
        if self.kind == "demand" and self.demand_mw is None:
            raise ValueError("a demand needs its level: give demand_mw")
        return self

    @property
    def counted_in(self) -> str:
        """What `kept` is a share of."""
        if self.kind == "demand":
            return "each month's energy" if self.per == "month" else "the energy"
        if self.kind != "schedule":
            return "steps"
        return "hours" if self.period_min == 60 else "periods"


class Gas(Section):
    """Prices and heat rate are those of a combustion turbine in NREL's Annual Technology Baseline
    2025. One unit of any size can be bought. Once it has started, it follows at once."""

    startup_min: Annotated[NonNegative, Field(le=1440), Assumed("gas start-up time", "min")] = 10.0
    """Time from the call to the first output. Assumed."""
    run_on_min: Annotated[NonNegative, Field(le=1440), Assumed("gas minimum run time", "min")] = (
        30.0
    )
    """How long it runs on after it was last needed, which is also its shortest run. Assumed."""
    minimum_load: Annotated[Share, Assumed("gas minimum stable load", "%")] = 0.3
    """Minimum stable load, as a share of its size. Assumed."""
    heat_rate_mmbtu_per_mwh: Annotated[Positive, Assumed("heat rate", "MMBtu/MWh")] = 9.717
    """Fuel for each MWh at full load."""
    no_load_fuel: Annotated[Share, Assumed("no-load fuel", "%")] = 0.2
    """Share of full load's fuel that it burns whatever its output, and while starting. Assumed."""
    co2_t_per_mmbtu: Annotated[NonNegative, Field(le=1)] = 0.0531
    """CO2 from burning the fuel. The default is that of natural gas."""
    fuel_price_per_mmbtu: Annotated[Price, Priced("fuel", per="MMBtu", main=True)] = 4.0
    """Assumed. The US Annual Energy Outlook 2025 gives $2.5 to $5.7, by region, up to 2040."""
    capital_cost_per_kw: Annotated[Price, Priced("gas turbine", per="kW")] = 1105.8
    """Capital cost."""
    fixed_cost_per_kw_year: Annotated[Price, Priced("gas fixed O&M", per="kW-year")] = 26.6
    """Fixed O&M."""
    variable_cost_per_mwh: Annotated[Price, Priced("gas variable O&M", per="MWh")] = 8.5
    """Variable O&M."""
    start_cost_per_mw: Annotated[Price, Priced("a gas start", per="MW")] = 90.3
    """Wear of one start, for each MW of the unit's size, without fuel. It is the $56 of 2004 in
    ReEDS' startcost.csv, inflated by ReEDS' deflator. Give 0 if your variable O&M covers starts."""
    lifetime_years: Annotated[Number, Field(ge=1, le=100), Assumed("gas turbine life", "years")] = (
        25.0
    )
    """Length of the investment. Assumed."""


class FixedSizes(Section):
    """Sizes that are given, and so not searched. 0 rules a technology out."""

    battery_mw: Size | None = None
    """The battery's power."""
    battery_mwh: Size | None = None
    """The battery's capacity when new."""
    gas_mw: Size | None = None
    """The gas turbine's capacity."""

    @model_validator(mode="after")
    def _battery_is_whole(self) -> Self:
        if 0 in (self.battery_mw, self.battery_mwh) and (self.battery_mw or self.battery_mwh):
            raise ValueError("a battery needs both power and energy: set both to 0, or neither")
        return self

    def _technologies(self, above_zero: bool) -> frozenset[Technology]:
        sizes: list[tuple[Technology, float | None]] = [
            ("battery", self.battery_mw),
            ("battery", self.battery_mwh),
            ("gas", self.gas_mw),
        ]
        return frozenset(name for name, x in sizes if x is not None and (x > 0) == above_zero)

    @property
    def bought(self) -> frozenset[Technology]:
        """The technologies that every answer must have."""
        return self._technologies(above_zero=True)

    @property
    def ruled_out(self) -> frozenset[Technology]:
        """The technologies that are fixed at 0."""
        return self._technologies(above_zero=False)


class Parameters(Section):
    """Any price can be replaced by a quote. If one is in another currency, all must be."""

    synonyms: ClassVar[Mapping[str, Synonym]] = {"discount_rate": Synonym("cost_of_capital")}

    promise: Promise = Field(default_factory=Promise)
    """What the farm owes the grid."""
    market: Market = Field(default_factory=Market)
    """The prices of energy and of imbalance."""
    export_mw: Annotated[Positive, Field(le=1e10)] | None = None
    """The grid connection. Wind above it can still charge the battery. If null, it is the
    farm's nameplate."""
    means: list[Technology] = ["battery", "gas"]
    """The technologies that may be bought. Wind can always be curtailed."""
    fixed: FixedSizes = Field(default_factory=FixedSizes)
    """Sizes that are not searched. The controller is still tuned for them."""
    battery: Battery = Field(default_factory=Battery)
    """The battery on offer."""
    gas: Gas = Field(default_factory=Gas)
    """The gas turbine on offer."""
    energy_price_per_mwh: Annotated[Price, Priced("energy", per="MWh", main=True)] = 50.0
    """What a MWh is worth at any hour, where `market.price` is not given. Assumed."""
    carbon_price_per_t: Annotated[Price, Priced("CO2", per="t")] = 0.0
    """Paid on the gas turbine's CO2, and counted with its fuel."""
    cost_of_capital: Annotated[Share, Assumed("discount rate", "%", main=True)] = 0.07
    """The discount rate: a fraction a year, net of inflation. Assumed."""
    currency: Currency = "$"
    """Symbol or code of the prices' currency. It is a label: nothing is converted."""
    price_year: PriceYear = PRICE_YEAR
    """The year of that money. It is a label too."""
    confidence: Annotated[Share, Field(ge=0.5, le=0.999)] = 0.95
    """How sure it must be that the promise holds in another year. With 0.5 there is no margin."""
    effort: Annotated[Number, Field(ge=0.1, le=20)] = 1.0
    """Multiplies the number of designs that the search tries."""
    seed: Annotated[int, Field(ge=0, lt=2**32)] = 0
    """Seed of the search."""
    accounting: Literal["current", "0.1"] = "current"
    """`0.1` marks a design or result that version 0.1 saved, so that it keeps its numbers. There,
    gas earns nothing, starts are free, a floor's battery starts full, and O&M is credited for all
    degradation."""
    farm: str | None = None
    """Study: which series of `long_wind` is the farm. By default, the first."""
    forecast: str | None = None
    """Study: the farm's own forecast, for a schedule or a bid. It is a series of `long_wind`, or
    `wind_forecast` for that input."""
    synthetic_step_min: Minutes = 10.0
    """Study: synthetic wind is averaged to this step, where the promise can still be judged.
    Measured wind keeps its own."""
    curve_shares: Annotated[list[Kept], Field(max_length=20)] = [0.9, 0.97, 0.997]
    """Study: the other compliance rates at which each mix is costed."""

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        power, energy, c_rate = (
            self.fixed.battery_mw,
            self.fixed.battery_mwh,
            self.battery.max_c_rate,
        )
        if power and energy and power > c_rate * energy * (1 + 1e-9):
            raise ValueError(
                f"a battery of {power:g} MW needs at least {power / c_rate:g} MWh at its C-rate "
                f"limit of {c_rate:g}. Change a size, or battery.max_c_rate"
            )
        if self.trades and self.fixed.gas_mw:
            raise ValueError(f"gas is not dispatched with the promise '{self.promise.kind}'")
        if self.promise.enforced is False and not (self.trades or self._prices_shortfalls):
            raise ValueError(
                "promise.enforced can be false only for a schedule or a demand with a "
                "market.short_price"
            )
        return self

    @property
    def trades(self) -> bool:
        """Whether the farm owes no compliance rate, and only trades."""
        return self.promise.kind in ("none", "bid")

    @property
    def _prices_shortfalls(self) -> bool:
        return self.promise.kind in ("schedule", "demand") and self.market.prices_deviations

    @property
    def has_target(self) -> bool:
        """Whether `promise.kept` must be reached. If not, the lowest total cost wins."""
        if self.trades:
            return False
        if self.promise.enforced is not None:
            return self.promise.enforced
        return not self._prices_shortfalls or self.promise.kept != _USUAL_RATE

    @property
    def offered(self) -> frozenset[Technology]:
        """The technologies that an answer may have."""
        allowed = (frozenset(self.means) | self.fixed.bought) - self.fixed.ruled_out
        return allowed - {"gas"} if self.trades else allowed

    def unused_inputs(self) -> set[str]:
        """The series that these settings do not name."""
        unused = self.market.unused_inputs()
        if self.promise.kind != "demand" or self.promise.demand_mw != SERIES:
            unused.add("demand")
        if self.forecast != "wind_forecast":
            unused.add("wind_forecast")
        return unused

    def unused_keys(self) -> set[str]:
        """What is not on offer, and what the market or an earlier accounting replaces."""
        unused: set[str] = {name for name in ("battery", "gas") if name not in self.offered}
        if self.market.price is not None:
            unused.add("energy_price_per_mwh")
        if self.promise.kind != "bid":
            unused.add("market.gate")
        if not self.trades:
            unused.add("market.published")
        if self.accounting == "0.1":
            unused.add("gas.start_cost_per_mw")
        return unused


def own_settings(input_name: str, nameplate_mw: float | None, peak: float) -> dict[str, Any]:
    """None are needed: the farm is taken at its own size."""
    return {}
