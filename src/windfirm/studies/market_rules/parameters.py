"""Settings of the market rules. The defaults are those of Hittinger (2012), chapter 4."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from windfirm.schema import Count, Efficiency, NonNegative, Number, Positive, Section, Share, Sweep

MAX_GRID_POINTS = 2000
"""Most pairs of a ramp limit or deadband with a penalty."""

Month = Annotated[str, Field(pattern=r"^\d{4}-(0[1-9]|1[0-2])$")]

# The thesis prints the range of the monthly credit, and not its course.
_CREDITS = {f"{2008 + n // 12}-{n % 12 + 1:02}": round(5 - 3.5 * n / 23, 2) for n in range(24)}


class Subsidy(Section):
    """What a farm earns for each MWh delivered, above the price of energy."""

    tax_credit_per_mwh: NonNegative = 21.0
    """Production tax credit, $."""
    renewable_credit_per_mwh: NonNegative = 3.0
    """Renewable energy credit in any month that `monthly_credit_per_mwh` does not list, $."""
    monthly_credit_per_mwh: dict[Month, NonNegative] | None = _CREDITS
    """Renewable energy credit by month, $. The default is a stand-in that falls from $5 to $1.50
    over 2008 and 2009. Null lists no month."""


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


class Variability(Section):
    """How variability is read from the spectrum of output."""

    periods_min: Annotated[list[Positive], Sweep] = [30.0, 120.0, 480.0]
    """Periods to report. Rules are ranked at the shortest one that spans two steps."""
    segments: Count = 8
    """Stretches of the record whose spectra are averaged."""
    bins: Count = 29
    """Frequencies that are averaged around each period."""


class Battery(Section):
    """The sodium-sulfur battery that a farm may buy (Table 4.4)."""

    modules: Count = 1
    """Modules at each farm. One gives the worth of the first, which is the highest."""
    round_trip_efficiency: Efficiency = 0.8
    """Energy out over energy in. Charge and discharge each take its square root."""
    module_energy_mwh: Positive = 0.36
    """Energy that one module holds."""
    module_power_mw: Positive = 0.2
    """Limit on charge and discharge at every step. This is the 15-minute pulse rating; the
    continuous rating is 0.05."""
    module_maintenance_mw: NonNegative = 0.0022
    """Steady power for heat, bought at the price of energy."""
    capital_cost_per_module: Positive = 240_000.0
    """Cost to buy, $."""
    fixed_cost_per_module_year: NonNegative = 8_000.0
    """Fixed operating cost, $."""
    lifetime_years: Positive = 20.0
    """Length of the investment."""
    cost_of_capital: Annotated[Number, Field(ge=0, lt=1)] = 0.08
    """Yearly rate, as a fraction. Chapter 4 gives none; this is the rate of chapters 2 and 3."""
    foresight_h: Annotated[Positive, Field(le=168)] = 24.0
    """How far the battery with perfect information looks ahead."""
    plan_ends: Literal["free", "same"] = "free"
    """Whether each of its plans may end with any charge, or must end with the `same` as it began,
    as in the thesis. That makes it miss price spikes that come before a calm."""
    seed: Annotated[int, Field(ge=0)] = 1
    """Seed of the evolutionary search for the buy-below and sell-above prices."""
    generations: Annotated[Count, Field(le=1000)] = 15
    """Generations of that search, each of 16 pairs of prices."""


class Parameters(Section):
    """The rules to compare, and how farms may answer them."""

    step_s: Annotated[Number, Field(ge=60, le=3600)] = 900.0
    """The market's step. If the farms' record is coarser, its step is used."""
    subsidy: Subsidy = Subsidy()
    """Subsidies for each MWh."""
    fees_per_mwh: Annotated[list[NonNegative], Sweep] = [2.5, 5.0, 7.5, 10.0]
    """Integration fees, $."""
    tariffs_per_mw_month: Annotated[list[NonNegative], Sweep] = [680.0, 1090.0]
    """Balancing tariffs on nameplate capacity, $."""
    ramp_limits_per_15min: Annotated[list[Share], Sweep] = [0.02, 0.05, 0.1, 0.2, 0.4]
    """Changes of output allowed without penalty, as shares of nameplate."""
    penalties: Annotated[list[NonNegative], Sweep] = [0.25, 0.5, 1.0, 2.0, 5.0]
    """Penalties for output outside a ramp limit or deadband, as multiples of the regulation
    price."""
    forecast: Forecast = Forecast()
    """Forecast matching."""
    variability: Variability = Variability()
    """The measure of variability."""
    reserve_share: Share = 0.01
    """Wind held back as a reserve against falls, as a share of nameplate."""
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
