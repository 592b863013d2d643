"""Settings of the regulation study. The defaults are those of EPS (2014), where it prints them."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from windfirm.common.schema import (
    Count,
    Efficiency,
    NonNegative,
    Number,
    Positive,
    Section,
    Share,
    Sweep,
    suggest,
)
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
    """A larger battery to cost, run as the chosen one with the rest held back. Null is none."""
    gas_mwh: Sizes | None = None
    """Gas store sizes to tabulate, as the electricity that the gas makes."""
    chosen_gas_mwh: Positive | None = None
    """The gas store to cost, before its margin."""
    intercept_mwh: NonNegative | None = None
    """Energy that the controller wants in store when there is no wind."""
    gas_intercept_mwh: NonNegative | None = None
    """The same for gas. Null is `intercept_mwh`, if that is given. The 52 MW farm's is calibrated
    to the report's Table 6."""
    cycle_threshold_mw: NonNegative | None = None
    """Battery power below this is left out of the published count of cycles."""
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


class Make(Section):
    """One maker's battery."""

    label: str | None = None
    """Name in figures and tables. Null is its key."""
    converter_cost_per_mw: NonNegative
    """Cost of power conditioning, $."""
    pack_cost_per_mwh: NonNegative
    """Cost of the first packs, $."""
    replacement_cost_per_mwh: NonNegative
    """Cost of each later set of packs, $."""
    round_trip_efficiency: Efficiency
    """Energy out over energy in. The defaults are assumed."""
    cycle_life: Annotated[list[tuple[Efficiency, Positive]], Field(min_length=2, max_length=200)]
    """[depth from 0 to 1, cycles to the end of life] pairs, joined and extended by power laws."""
    most_mw_per_mwh: Positive | None = None
    """Most power for each MWh of packs (the C-rate) that the search may choose. Null is any."""
    longest_life_years: Annotated[Number, Field(ge=1)] | None = None
    """Packs are replaced at this age, however little they cycle. Null is the report's: no limit."""
    upkeep_share: Share = 0.0
    """Upkeep a year, as a share of the cost of converter and packs. The report counts none."""

    @property
    def life_is_calibrated(self) -> bool:
        """Whether `cycle_life` is one of the two curves that are fitted to the report's Table 4."""
        return any(self.cycle_life == _MAKES[key].cycle_life for key in ("xtreme", "altair"))

    @model_validator(mode="after")
    def _deeper_is_shorter(self) -> Self:
        if any(a[0] >= b[0] or a[1] < b[1] for a, b in pairwise(self.cycle_life)):
            raise ValueError("cycle_life needs depths that rise, with cycles that do not")
        return self


_MAKES = {
    "xtreme": Make(
        label="Xtreme Power lead-acid",
        converter_cost_per_mw=500_000,
        pack_cost_per_mwh=850_000,
        replacement_cost_per_mwh=300_000,
        round_trip_efficiency=0.85,
        cycle_life=[(0.06, 191_000), (0.8, 2_620)],
    ),
    "saft": Make(
        label="Saft Li-ion",
        converter_cost_per_mw=500_000,
        pack_cost_per_mwh=2_500_000,
        replacement_cost_per_mwh=1_250_000,
        round_trip_efficiency=0.88,
        cycle_life=[(0.06, 400_000), (0.8, 3_000)],
    ),
    "altair": Make(
        label="Altair Li-titanate",
        converter_cost_per_mw=1_500_000,
        pack_cost_per_mwh=2_417_000,
        replacement_cost_per_mwh=1_208_500,
        round_trip_efficiency=0.88,
        cycle_life=[(0.06, 321_000), (0.8, 26_900)],
    ),
}


class Battery(Section):
    """The battery that holds each hour's schedule."""

    slope_h: NonNegative = 0.83
    """MWh that the controller wants in store for each MW of wind."""
    factors: Factors = [0.2, 0.5]
    """Correction factors to tabulate: the share of the store's error that one schedule removes."""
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
    """The year whose US dollars the study's prices are in. It is a label, and converts nothing."""
    project_years: Annotated[Count, Field(le=100)] = 20
    """Length of the project."""
    discount_rate: Share = 0.05
    """Yearly rate, as a fraction."""
    interconnection_cost: NonNegative = 2_250_000.0
    """Building, transformer and breakers, $. The default is the report's, for any size."""
    loss_price_per_mwh: NonNegative = 100.0
    """Value of energy lost in the battery, $."""
    feathered_price_per_mwh: NonNegative = 100.0
    """Value of wind that is spilled, $. Only the search for the cheapest battery counts it."""


class Search(Section):
    """The search for the cheapest battery."""

    factors: Factors = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]
    """Correction factors to try, here and for the smallest battery and gas store."""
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

    slope_h: NonNegative = 5.71
    """MWh that the controller wants in store for each MW of wind. It is calibrated to the report's
    Table 6."""
    factors: Factors = [0.5, 0.8]
    """Correction factors to tabulate. Table 6 uses the highest."""
    hour_weights: Annotated[list[Share], Field(min_length=1, max_length=24)] = [
        0.5, 0.2, 0.1, 0.1, 0.05, 0.05,
    ]  # fmt: skip
    """Weights of past hours in the weighted schedule, latest first. They sum to 1."""
    margin: NonNegative = 0.25
    """Emergency capacity, as a share of the need."""
    module_mwh: Positive = 40.91
    """Electricity from one module's gas."""
    modules_per_site: Count = 6
    """Most modules at one power station."""
    fixed_cost: NonNegative = 1_725_000.0
    """Cost of any project, $. This and the next two are calibrated to the report's totals."""
    site_cost: NonNegative = 3_600_000.0
    """Cost of each site, $."""
    module_cost: NonNegative = 1_325_000.0
    """Cost of each module, $."""

    @model_validator(mode="after")
    def _weights_sum_to_one(self) -> Self:
        if abs(sum(self.hour_weights) - 1) > 1e-6:
            raise ValueError(f"hour_weights must sum to 1, not {sum(self.hour_weights):g}")
        return self


class Parameters(Section):
    """How large a battery and gas store hold a wind farm to its schedule?"""

    farms: Annotated[list[Farm], Field(max_length=20)] = [LARGE_FARM, SMALL_FARM]
    """The farms to study. `[]` takes every series of `long_wind` at its own nameplate."""
    shortfalls_per_year: NonNegative = 12.0
    """Most schedules in an average year that a store may fail to hold."""
    recent_min: Annotated[Positive, Field(le=60)] = 5.0
    """A schedule starts from the mean wind of this many minutes before it."""
    battery: Battery = Battery()
    """The one-hour controller, and how cycles are counted."""
    makes: dict[str, Make] = _MAKES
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


def own_settings(input_name: str, nameplate_mw: float | None, peak: float) -> dict[str, Any]:
    """The keys that study each of a user's series at its own size, with no part of the Railbelt."""
    return {"farms": [], "tie": None, "money": {"interconnection_cost": 0}}
