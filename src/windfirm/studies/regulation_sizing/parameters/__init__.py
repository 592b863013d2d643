"""Settings of the regulation study. The defaults are those of EPS (2014), where it prints them."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, model_validator

from windfirm.common.declared import Assumed, Calibrated, Priced, Sized
from windfirm.common.money import Currency
from windfirm.common.schema import (
    Count,
    NonNegative,
    Number,
    Positive,
    Section,
    Share,
    Sweep,
    Synonym,
    suggest,
)
from windfirm.studies.regulation_sizing.parameters.makes import REPORT_MAKES, Make
from windfirm.studies.regulation_sizing.parameters.tie import Tie

Sizes = Annotated[list[Positive], Sweep]
Factors = Annotated[list[Share], Sweep]

METHODS = {
    "recent": "Last minutes",
    "six_hours": "Last six hours",
    "previous_day": "Previous day",
    "weighted": "Weighted hours",
}
"""The ways to guess the next six hours of wind, and their names for readers."""


class Farm(Section):
    """A farm to study. A size left null is that of the report's 52 MW farm, in proportion."""

    series: str | None = None
    """Its series in `long_wind`. Null takes the one with the nearest nameplate."""
    nameplate_mw: Positive | None = None
    """The capacity to which the series is scaled. Null leaves it as it is."""
    converter_mw: Positive | None = None
    """Power rating of the tabulated batteries. Null is the largest swing within an hour, rounded
    up."""
    search_converter: bool | None = None
    """Whether the search for the cheapest battery chooses its power rating too. Null does so
    unless `converter_mw` is given."""
    battery_mwh: Sizes | None = None
    """Battery sizes to tabulate."""
    chosen_battery_mwh: Positive | None = None
    """The battery of the figures and the summary. It is tabulated too."""
    reserve_battery_mwh: Positive | None = None
    """A larger battery to cost, run as the chosen one with the rest in reserve. Null is none."""
    gas_mwh: Sizes | None = None
    """Gas storage sizes to tabulate, as the electricity that the gas makes."""
    chosen_gas_mwh: Positive | None = None
    """The gas storage to cost, before its margin."""
    intercept_mwh: NonNegative | None = None
    """The controller's target for stored energy when there is no wind."""
    gas_intercept_mwh: NonNegative | None = None
    """The same for gas. Null is `intercept_mwh`, if that is given. The 52 MW farm's is calibrated
    to the report's Table 6."""
    cycle_threshold_mw: NonNegative | None = None
    """Battery power below this is left out of the report's count of cycles."""
    bin_mw: Positive | None = None
    """Width of the classes of starting power in the worst-case curves."""
    costed_charge_mwh_per_year: NonNegative | None = None
    """Charging on which Table 5 prices losses. Null takes it from the simulation, as the search
    for the cheapest battery always does. The defaults are calibrated to the report's Table 5."""

    @model_validator(mode="after")
    def _reserve_is_larger(self) -> Self:
        reserve, chosen = self.reserve_battery_mwh, self.chosen_battery_mwh
        if reserve and not (chosen and chosen < reserve):
            raise ValueError("reserve_battery_mwh needs a smaller chosen_battery_mwh beside it")
        return self


LARGE_FARM = Farm(
    nameplate_mw=52,
    converter_mw=50,
    search_converter=True,
    battery_mwh=[20, 25, 30, 35],
    chosen_battery_mwh=25,
    reserve_battery_mwh=42,
    gas_mwh=[200, 225, 250, 300],
    chosen_gas_mwh=210,
    intercept_mwh=1.2,
    gas_intercept_mwh=4.1,
    cycle_threshold_mw=0.5,
    bin_mw=2,
    costed_charge_mwh_per_year=23_304,
)
SMALL_FARM = Farm(
    nameplate_mw=17,
    converter_mw=17,
    search_converter=True,
    battery_mwh=[8, 10, 12, 14],
    chosen_battery_mwh=10,
    gas_mwh=[65, 75, 85, 100],
    chosen_gas_mwh=70,
    intercept_mwh=1.2,
    gas_intercept_mwh=1.34,
    cycle_threshold_mw=0.5,
    bin_mw=1,
    costed_charge_mwh_per_year=10_739,
)


class Battery(Section):
    """The battery that holds each hour's schedule."""

    slope_h: Annotated[NonNegative, Assumed("battery target", "MWh per MW of wind")] = 0.83
    """The controller's target for stored energy, in MWh for each MW of wind."""
    factors: Factors = [0.2, 0.5]
    """Correction factors to tabulate: the share of the gap to the target closed in a schedule."""
    summary_factor: Share = 0.5
    """The factor of the summary. It is tabulated too."""
    life_factor: Share = 0.2
    """The factor at which Tables 4 and 5 count cycles."""
    counting: Literal["published", "rainflow"] = "published"
    """The count of cycles behind every cost. Lives are given for both."""
    depth_bin: Annotated[Number, Field(ge=0.001, le=0.5)] = 0.02
    """Width of the classes of depth. A cycle counts at the top of its class."""


class Money(Section):
    """What a battery costs over the project."""

    price_year: Annotated[Count, Field(ge=1900, le=2200)] = 2014
    """The year of the prices. It labels sums, and converts none."""
    project_years: Annotated[Count, Field(le=100), Assumed("project life", "years")] = 20
    """Length of the project."""
    discount_rate: Annotated[Share, Assumed("discount rate", "%")] = 0.05
    """Yearly rate, as a fraction."""
    interconnection_cost: Annotated[NonNegative, Priced("battery interconnection", main=True)] = (
        2_250_000.0
    )
    """Building, transformer and breakers. The default is the report's, for any size."""
    loss_price_per_mwh: Annotated[NonNegative, Priced("battery losses", per="MWh")] = 100.0
    """Value of energy lost in the battery."""
    feathered_price_per_mwh: Annotated[
        NonNegative, Priced("curtailed wind", per="MWh", main=True)
    ] = 100.0
    """Value of curtailed ("feathered") wind. Only the search for the cheapest battery counts it."""
    currency: Currency = "USD"
    """The currency of the prices. It labels sums, and converts none."""


class Search(Section):
    """The search for the cheapest battery."""

    factors: Factors = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]
    """Correction factors to try, here and for the smallest battery and gas storage."""
    step_mwh: Positive | None = None
    """Spacing of the sizes. Null is a round number near 1% of an hour at nameplate."""
    largest_mwh: Positive | None = None
    """Largest size. Null is 1.25 hours at nameplate, and the intercept."""
    step_mw: Positive | None = None
    """Spacing of the converter's ratings. Null is a round number near 1% of nameplate."""
    largest_mw: Positive | None = None
    """Largest rating. Null is the nameplate, rounded up to a step."""


class Gas(Section):
    """The compressed gas that holds each six-hour schedule."""

    slope_h: Annotated[NonNegative, Calibrated("gas storage target", "MWh per MW of wind")] = 5.71
    """The controller's target for stored energy, in MWh for each MW of wind. It is calibrated to
    the report's Table 6."""
    factors: Factors = [0.5, 0.8]
    """Correction factors to tabulate. Table 6 uses the highest."""
    hour_weights: Annotated[list[Share], Field(min_length=1, max_length=24)] = [
        0.5, 0.2, 0.1, 0.1, 0.05, 0.05,
    ]  # fmt: skip
    """Weights of past hours in the weighted schedule, latest first. They sum to 1."""
    margin: Annotated[NonNegative, Assumed("gas storage margin", "%")] = 0.25
    """Emergency capacity, as a share of the need."""
    module_mwh: Annotated[Positive, Sized("gas storage module", "MWh")] = 40.91
    """Electricity from one module's gas."""
    modules_per_site: Count = 6
    """Most modules at one power station."""
    fixed_cost: Annotated[NonNegative, Priced("gas storage project", calibrated=True)] = 1_725_000.0
    """Cost of any project. This and the next two are calibrated to the report's totals."""
    site_cost: Annotated[NonNegative, Priced("gas storage site", calibrated=True)] = 3_600_000.0
    """Cost of each site."""
    module_cost: Annotated[NonNegative, Priced("gas storage module", calibrated=True)] = 1_325_000.0
    """Cost of each module."""

    @model_validator(mode="after")
    def _weights_sum_to_one(self) -> Self:
        if abs(sum(self.hour_weights) - 1) > 1e-6:
            raise ValueError(f"hour_weights must sum to 1, not {sum(self.hour_weights):g}")
        return self


class Parameters(Section):
    """The battery and gas storage that hold a wind farm to its schedule."""

    synonyms: ClassVar[Mapping[str, Synonym]] = {
        key: Synonym(f"money.{key}") for key in ("discount_rate", "currency", "price_year")
    }

    farms: Annotated[
        list[Farm], Field(max_length=20), Sized("the report's farms of 52 and 17 MW", main=True)
    ] = [LARGE_FARM, SMALL_FARM]
    """The farms to study. `[]` takes every series of `long_wind` at its own nameplate."""
    shortfalls_per_year: Annotated[
        NonNegative, Assumed("limit", "shortfalls a year", main=True)
    ] = 12.0
    """Most schedules in an average year that storage may fail to hold."""
    recent_min: Annotated[Positive, Field(le=60)] = 5.0
    """A schedule starts from the mean wind of this many minutes before it."""
    full_storage: Literal["corrected", "uncorrected"] = "corrected"
    """How a schedule is set when storage is full. `corrected` applies the report's Equation 1, with
    a target no higher than the capacity. `uncorrected` follows its Table 6: the target is not
    capped, and full storage gets no correction."""
    battery: Battery = Battery()
    """The one-hour controller, and how cycles are counted."""
    makes: dict[str, Make] = REPORT_MAKES
    """Batteries on offer. A new key adds one. The life curves of `xtreme` and `altair` are
    calibrated to the report's Table 4."""
    compared_makes: Annotated[list[str], Sweep] | None = None
    """The keys of `makes` to use. Null is all."""
    money: Money = Money()
    """Discounting and prices."""
    search: Search = Search()
    """The search for the cheapest battery."""
    gas: Gas = Gas()
    """The six-hour controller, and the cost of gas storage."""
    tie: Tie | None = Tie()
    """The loss of the tie line. Null is a farm with no such duty."""

    @model_validator(mode="after")
    def _makes_exist(self) -> Self:
        for key in self.compared_makes or []:
            if key not in self.makes:
                raise ValueError(f"compared_makes: no make '{key}'. {suggest(key, self.makes)}")
        return self

    @property
    def offered(self) -> dict[str, Make]:
        """The makes that are compared."""
        return {key: self.makes[key] for key in self.compared_makes or self.makes}

    @property
    def currency(self) -> str:
        """That of `money`."""
        return self.money.currency

    @property
    def price_year(self) -> int:
        """That of `money`."""
        return self.money.price_year

    def unused_keys(self) -> set[str]:
        """The makes that are not compared."""
        return {f"makes.{key}" for key in self.makes if key not in self.offered}


def own_settings(input_name: str, nameplate_mw: float | None, peak: float) -> dict[str, Any]:
    """The keys that study each of a user's series at its own size, with no part of the Railbelt."""
    return {"farms": [], "tie": None, "money": {"interconnection_cost": 0}}
