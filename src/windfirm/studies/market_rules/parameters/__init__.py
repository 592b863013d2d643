"""Settings of the market rules. The defaults are those of Hittinger (2012), chapter 4."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, model_validator

from windfirm.common.declared import Assumed, Priced, Sized, Unlisted
from windfirm.common.money import Currency, PriceYear
from windfirm.common.schema import (
    Count,
    Efficiency,
    NonNegative,
    Number,
    Positive,
    Section,
    Share,
    Sweep,
    Synonym,
)

MAX_GRID_POINTS = 2000
"""Most pairs of a ramp limit or deadband with a penalty."""

Month = Annotated[str, Field(pattern=r"^\d{4}-(0[1-9]|1[0-2])$")]
_SWEPT = Unlisted("Each value is a rule that is compared, and is named in the results.")

# The thesis prints the range of the monthly credit, and not its course.
_CREDITS = {f"{2008 + n // 12}-{n % 12 + 1:02}": round(5 - 3.5 * n / 23, 2) for n in range(24)}


class Subsidy(Section):
    """What a farm earns for each MWh delivered, above the price of energy."""

    tax_credit_per_mwh: Annotated[
        NonNegative, Priced("US production tax credit", per="MWh", main=True)
    ] = 21.0
    """Production tax credit."""
    renewable_credit_per_mwh: Annotated[
        NonNegative, Priced("Texas renewable energy credit", per="MWh")
    ] = 3.0
    """Renewable energy credit in any month that `monthly_credit_per_mwh` does not list."""
    monthly_credit_per_mwh: Annotated[
        dict[Month, NonNegative] | None, Assumed("a credit for each month of 2008 and 2009 only")
    ] = _CREDITS
    """Renewable energy credit by month. The default is assumed: it falls evenly over 2008 and 2009,
    through the thesis's range of $5 to $1.50. Null lists no month."""


class Forecast(Section):
    """The rule that farms must match a forecast."""

    deadbands: Annotated[list[Share], Sweep] = [0.05, 0.1, 0.2, 0.4, 0.6]
    """How far output may stray from the forecast without penalty."""
    deadband_of: Literal["capacity", "forecast"] = "capacity"
    """Whether a deadband is a share of declared `capacity`, as in the thesis's text, or of the
    `forecast`, as in its equations 4.9 to 4.11."""
    source: Literal["input", "persistence"] = "input"
    """`input` reads `wind_forecast`. `persistence` needs none: each farm's forecast is its own
    available power `persistence_h` earlier."""
    persistence_h: Positive = 6.0
    """How far ahead a persistence forecast is made."""


class ConstantRegulation(Section):
    """Regulation prices for a market that publishes none. The defaults are the thesis's means."""

    up_per_mw_h: Annotated[NonNegative, Priced("up regulation", per="MW-h", main=True)] = 16.0
    """Price of up regulation."""
    down_per_mw_h: Annotated[NonNegative, Priced("down regulation", per="MW-h", main=True)] = 13.0
    """Price of down regulation."""


class Variability(Section):
    """How variability is read from the spectrum of output."""

    periods_min: Annotated[list[Positive], Sweep] = [30.0, 120.0, 480.0]
    """Periods to report. Rules are ranked at the shortest one that spans two steps."""
    estimator: Literal["auto", "band", "thesis"] = "auto"
    """`band` weighs every step alike over a band of periods, and is steady on one farm. `thesis`
    averages tapered `segments` over a few `bins`, and is steady only on a fleet. `auto` is `band`,
    unless `segments` or `bins` is changed."""
    band_width: Annotated[Number, Field(gt=0, le=1)] = 0.1
    """For `band`, the share by which its longest period passes its shortest: 30 to 33 minutes."""
    segments: Count = 8
    """For `thesis` and Figure 4.6, parts of the time series whose spectra are averaged."""
    bins: Count = 29
    """For `thesis`, frequencies that are averaged around each period."""

    @property
    def by_band(self) -> bool:
        """Whether the estimator in use is `band`."""
        if self.estimator != "auto":
            return self.estimator == "band"
        fields = type(self).model_fields
        return (self.segments, self.bins) == (fields["segments"].default, fields["bins"].default)


class Battery(Section):
    """The battery that a farm may buy. The defaults are the sodium-sulfur module of Table 4.4."""

    synonyms: ClassVar[Mapping[str, Synonym]] = {"discount_rate": Synonym("cost_of_capital")}

    modules: Count = 1
    """Modules at each farm. One gives the value of the first, which is the highest."""
    round_trip_efficiency: Annotated[Efficiency, Assumed("battery round-trip efficiency", "%")] = (
        0.8
    )
    """Energy out over energy in. Charge and discharge each take its square root."""
    module_energy_mwh: Annotated[Positive, Sized("battery module energy", "MWh")] = 0.36
    """Energy that one module holds."""
    module_power_mw: Annotated[Positive, Sized("battery module power", "MW")] = 0.2
    """Limit on charge and discharge at every step. This is the 15-minute pulse rating; the
    continuous rating is 0.05."""
    module_maintenance_mw: Annotated[NonNegative, Assumed("battery heating load", "MW")] = 0.0022
    """Steady power for heat, bought at the price of energy."""
    capital_cost_per_module: Annotated[
        Positive, Priced("a sodium-sulfur battery module", main=True)
    ] = 240_000.0
    """Capital cost of one module, unless it is given for each kW and kWh."""
    capital_cost_per_kw: Annotated[NonNegative | None, Priced("battery power", per="kW")] = None
    """With `capital_cost_per_kwh`, this replaces `capital_cost_per_module`. Give one or both."""
    capital_cost_per_kwh: Annotated[NonNegative | None, Priced("battery energy", per="kWh")] = None
    """Capital cost for each kWh of `module_energy_mwh`."""
    fixed_cost_per_module_year: Annotated[
        NonNegative, Priced("battery fixed O&M", per="module-year")
    ] = 8_000.0
    """Fixed O&M."""
    lifetime_years: Annotated[Positive, Assumed("battery life", "years")] = 20.0
    """Length of the investment."""
    cost_of_capital: Annotated[Number, Field(ge=0, lt=1), Assumed("discount rate", "%")] = 0.08
    """Discount rate, as a fraction. Chapter 4 gives none; this is the rate of chapters 2 and 3."""
    foresight_h: Annotated[Positive, Field(le=168)] = 24.0
    """How far the battery with perfect information looks ahead."""
    plan_ends: Literal["free", "same"] = "free"
    """Whether each of its plans may end with any charge, or must end with the `same` as it began,
    as in the thesis. That makes it miss price spikes that come before a calm."""
    seed: Annotated[int, Field(ge=0)] = 1
    """Seed of the evolutionary search for the buy-below and sell-above prices."""
    generations: Annotated[Count, Field(le=1000)] = 15
    """Most generations of that search, each of 32 pairs of prices. It ends once it has settled."""

    @property
    def _is_priced_by_rating(self) -> bool:
        return (self.capital_cost_per_kw, self.capital_cost_per_kwh) != (None, None)

    @property
    def module_capital_cost(self) -> float:
        """The capital cost of one module, in whichever way it was given."""
        if not self._is_priced_by_rating:
            return self.capital_cost_per_module
        return 1000 * (
            (self.capital_cost_per_kw or 0) * self.module_power_mw
            + (self.capital_cost_per_kwh or 0) * self.module_energy_mwh
        )

    def unused_keys(self) -> set[str]:
        """The cost of a module, where it follows from the costs of power and energy."""
        return {"capital_cost_per_module"} if self._is_priced_by_rating else set()

    @model_validator(mode="after")
    def _has_one_capital_cost(self) -> Self:
        usual = type(self).model_fields["capital_cost_per_module"].default
        if self._is_priced_by_rating and self.capital_cost_per_module != usual:
            raise ValueError(
                "give capital_cost_per_module, or capital_cost_per_kw and capital_cost_per_kwh, "
                "but not both"
            )
        if not self.module_capital_cost:
            raise ValueError("capital_cost_per_kw or capital_cost_per_kwh must be above zero")
        return self


class Parameters(Section):
    """The rules to compare, and how farms may answer them."""

    synonyms: ClassVar[Mapping[str, Synonym]] = {
        "discount_rate": Synonym("battery.cost_of_capital")
    }

    step_s: Annotated[Number, Field(ge=60, le=3600)] = 900.0
    """The market's step. If the farms' time series is coarser, its step is used."""
    currency: Currency = "USD"
    """The currency of all prices. It labels the results, and converts nothing."""
    price_year: PriceYear = 2009
    """The year of the subsidies, charges and battery costs below. It only labels the results."""
    subsidy: Subsidy = Subsidy()
    """Subsidies for each MWh."""
    fees_per_mwh: Annotated[list[NonNegative], Sweep, _SWEPT] = [2.5, 5.0, 7.5, 10.0]
    """Integration fees."""
    tariffs_per_mw_month: Annotated[list[NonNegative], Sweep, _SWEPT] = [680.0, 1090.0]
    """Balancing tariffs on nameplate capacity."""
    ramp_limits_per_15min: Annotated[list[Share], Sweep] = [0.02, 0.05, 0.1, 0.2, 0.4]
    """Changes of output allowed without penalty, as shares of nameplate."""
    penalties: Annotated[list[NonNegative], Sweep] = [0.25, 0.5, 1.0, 2.0, 5.0]
    """Penalties for output outside a ramp limit or deadband, as multiples of the regulation
    price."""
    penalty_scale: Annotated[Positive, Assumed("penalty scale", main=True)] = 0.25
    """Factor on every penalty. The thesis charges excess energy at a quarter of the hourly
    regulation price (equations 4.5 to 4.11). At 1, each MWh pays the whole price."""
    constant_regulation: ConstantRegulation | None = None
    """Prices to use at every step, such as {up_per_mw_h: 16, down_per_mw_h: 13}. The input
    `regulation_price` is then not read. Null reads it."""
    forecast: Forecast = Forecast()
    """Forecast matching."""
    variability: Variability = Variability()
    """The measure of variability."""
    reserve_share: Share = 0.01
    """Wind curtailed as a reserve against falls, as a share of nameplate."""
    battery: Battery = Battery()
    """The battery."""
    example_farm: str | None = None
    """The farm in figures that show only one. Null is the one nearest the mean capacity factor."""

    @model_validator(mode="after")
    def _grids_are_bounded(self) -> Self:
        settings = len(self.ramp_limits_per_15min) + len(self.forecast.deadbands)
        if settings * len(self.penalties) > MAX_GRID_POINTS:
            raise ValueError(
                f"{settings} ramp limits and deadbands with {len(self.penalties)} penalties make "
                f"over {MAX_GRID_POINTS:,} pairs. Shorten one of the lists"
            )
        return self

    def unused_inputs(self) -> set[str]:
        """The inputs for which a setting stands in."""
        replaced = {
            "wind_forecast": self.forecast.source == "persistence",
            "regulation_price": self.constant_regulation is not None,
        }
        return {name for name, is_replaced in replaced.items() if is_replaced}


def own_settings(input_name: str, nameplate_mw: float | None, peak: float) -> dict[str, Any]:
    """The keys that let a user's own farms run with no synthetic series of 2008 beside them."""
    by_input: dict[str, dict[str, Any]] = {
        "wind_farms": {
            "forecast": {"source": "persistence"},
            "constant_regulation": ConstantRegulation().model_dump(),
        },
        "wind_forecast": {"forecast": {"source": "input"}},
        "regulation_price": {"constant_regulation": None},
    }
    return by_input.get(input_name, {})
