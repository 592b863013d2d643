"""Settings of the grid. The defaults are those of Benitez et al. (2007), Tables 1, 2 and 4."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from windfirm.common.declared import Assumed, Priced, Sized
from windfirm.common.money import Currency, PriceYear, currency_code
from windfirm.common.schema import (
    NonNegative,
    Positive,
    Section,
    Share,
    Sweep,
    Synonym,
    suggest,
)
from windfirm.components.battery import Battery
from windfirm.studies.hydro_grid.parameters.alberta import ALTERNATIVES, CASES, FARMS, GENERATORS
from windfirm.studies.hydro_grid.parameters.cases import Case, HydroAlternative
from windfirm.studies.hydro_grid.parameters.plants import (
    NO_DAM,
    Generator,
    Hydro,
    Labelled,
    WindFarm,
)

When = Literal["stand_ins", "always", "never"]

CURRENCIES = {
    "CAD": ("$", "Canadian dollars"),
    "USD": ("$", "US dollars"),
    "AUD": ("$", "Australian dollars"),
    "NZD": ("$", "New Zealand dollars"),
    "EUR": ("€", "euros"),
    "GBP": ("£", "pounds sterling"),
}
"""The sign that stands for each code in column headings, and its name."""


def _require(names: Iterable[str], entries: Iterable[Labelled], place: str, among: str) -> None:
    known = [entry.name for entry in entries]
    for name in names:
        if name not in known:
            raise ValueError(
                f"{place} names '{name}', which is not in {among}. {suggest(name, known)}"
            )


class Parameters(Section):
    """The `hydro_grid` section of the config."""

    synonyms: ClassVar[Mapping[str, Synonym]] = {"discount_rate": Synonym("cost_of_capital")}

    reserve_margin: Annotated[NonNegative, Assumed("reserve margin", "%")] = 0.1
    """The reserve, as a share of each step's load."""
    reserve_held_as: Annotated[
        Literal["energy", "capacity"], Assumed("fuel is burnt for the reserve, as for load")
    ] = "energy"
    """`energy` adds the reserve to demand and burns fuel for it, as the paper does. `capacity`
    only keeps that much spare at every step."""
    carbon_price_per_t: Annotated[NonNegative, Priced("CO2", per="t")] = 0.0
    """Paid on the CO2 of every generator, in every case. It counts in the dispatch."""
    currency: Currency = "CAD"
    """The currency of the prices. It labels sums, and converts none."""
    price_year: PriceYear = 2004
    """The year of the prices. It labels sums, and converts none. The paper states no year, and
    takes its plants' costs from a report of 2004."""
    step_s: Annotated[Positive, Field(ge=60, le=86400)] = 3600.0
    """The time step of the dispatch. Every input is averaged to it."""
    generators: Annotated[list[Generator], Field(min_length=1, max_length=30)] = [
        Generator.model_validate(entry) for entry in GENERATORS
    ]
    """The thermal plants. Your list replaces this one whole."""
    hydro: Hydro | None = Hydro()
    """The dam. `hydro: null` is a grid with none, which needs no `river_flow`."""
    battery: Battery = Battery()
    """The kind of battery that cases may have. Its default prices are in US dollars of 2023."""
    cost_of_capital: Annotated[Share, Assumed("discount rate for the battery", "%")] = 0.05
    """The discount rate that annualises a battery's cost. Other plants' costs are yearly."""
    wind_farms: Annotated[list[WindFarm], Field(max_length=200)] = FARMS
    """The sites at which cases may put wind."""
    wind_shear: Annotated[Share, Assumed("wind shear exponent")] = 0.14
    """Exponent of the power law that carries speeds to hub height."""
    wind_cost_per_mw_year: Annotated[
        NonNegative, Priced("wind turbines", per="MW-year", main=True)
    ] = 155_000.0
    """Annualised capital cost and fixed O&M of wind turbines."""
    cases: Annotated[
        list[Case],
        Sweep,
        Sized("the paper's cases, with up to 5,610 MW of wind in place of coal", main=True),
    ] = CASES
    """The fleets to dispatch. The first is the base, against which the others are costed."""
    hydro_alternatives: Annotated[
        list[HydroAlternative], Field(max_length=200, validate_default=True)
    ] = ALTERNATIVES
    """Changes to the dam, each dispatched as one more case. With no dam there are none."""
    rescale: When = "stand_ins"
    """When to scale speeds to each farm's `capacity_factor` and rivers to `mean_inflow_m3_per_s`.
    `stand_ins` scales synthetic and public inputs, and leaves your own files as they are."""
    pair_by_calendar: When = "stand_ins"
    """When wind or flow that the load's own dates lack may come from the same date and hour of the
    nearest other year. `stand_ins` allows it for synthetic and public inputs only."""

    @field_validator("hydro_alternatives")
    @classmethod
    def _need_a_dam(
        cls, changes: list[HydroAlternative], info: ValidationInfo
    ) -> list[HydroAlternative]:
        if info.data.get("hydro", NO_DAM) is not None:
            return changes
        if changes and changes != ALTERNATIVES:
            raise ValueError(
                "these change a dam, and `hydro` is null: describe one, or remove them"
            )
        return []

    @model_validator(mode="after")
    def _names_fit(self) -> Self:
        for place, names in {
            "generators": [each.name for each in self.generators],
            "wind_farms": [each.name for each in self.wind_farms],
            "cases and hydro_alternatives": self.case_names,
        }.items():
            if twice := [name for name in names if names.count(name) > 1]:
                raise ValueError(f"the name '{twice[0]}' is used twice in {place}: change one")
        for case in self.cases:
            try:
                self._check(case)
            except ValueError as error:
                if self.cases != CASES:
                    raise
                raise ValueError(
                    f"{str(error).partition('. ')[0]}. That case is one of the paper's, which "
                    "stand until you list your own under `cases`, such as [{name: today}]"
                ) from None
        for each in self.hydro_alternatives:
            _require([each.case] if each.case else [], self.cases, f"'{each.name}'", "cases")
        return self

    def _check(self, case: Case) -> None:
        place = f"case '{case.name}'"
        _require(case.capacity_mw, self.generators, place, "generators")
        _require(case.farms, self.wind_farms, place, "wind_farms")
        for farm in self.wind_farms:
            if farm.name in case.turbines and farm.name in case.wind_mw:
                raise ValueError(
                    f"{place} has both turbines and wind_mw at '{farm.name}': give one"
                )
            if farm.name in case.turbines and not farm.has_mast:
                raise ValueError(
                    f"{place} counts turbines at '{farm.name}', which is a series of power: give "
                    "its capacity under wind_mw"
                )
        rated_mw = self.rated_wind_mw(case)
        if abs((case.wind_capacity_mw or rated_mw) - rated_mw) > 0.05 * rated_mw:
            raise ValueError(
                f"{place} has turbines of {rated_mw:g} MW, far from its wind_capacity_mw of "
                f"{case.wind_capacity_mw:g}: give cases that fit wind_farms, or use wind_mw"
            )
        if case.battery is not None:
            power_mw, energy_mwh = case.battery.given
            if power_mw is None or energy_mwh is None:
                power_mw, energy_mwh = 1.0, case.battery.hours or float("inf")
            if power_mw > self.battery.max_c_rate * energy_mwh * (1 + 1e-9):
                raise ValueError(
                    f"{place} has a battery with more than {self.battery.max_c_rate:g} MW for each "
                    "MWh: give it more energy, or raise battery.max_c_rate"
                )

    def unused_inputs(self) -> set[str]:
        """The inputs that no case needs."""
        built = {name for case in self.cases for name in case.farms}
        used: set[str] = {farm.input for farm in self.wind_farms if farm.name in built}
        unused = {"mast_wind", "wind_farms", "long_wind"} - used
        return unused if self.hydro else unused | {"river_flow"}

    def unused_keys(self) -> set[str]:
        """The settings of what no case builds."""
        built = {name for case in self.cases for name in case.farms}
        unused = {f"wind_farms.{farm.name}" for farm in self.wind_farms if farm.name not in built}
        if not built:
            unused.add("wind_cost_per_mw_year")
        if "mast_wind" in self.unused_inputs():
            unused.add("wind_shear")
        if not any(case.battery for case in self.cases):
            unused |= {"battery", "cost_of_capital"}
        if not any(self.case_and_dam(name)[1].pumping for name in self.case_names):
            unused |= {"hydro.pump_efficiency", "hydro.lower_storage_million_m3"}
        if not self.reserve_margin:
            unused.add("reserve_held_as")
        return unused

    @property
    def symbol(self) -> str:
        """What stands for `currency` in column headings."""
        code = currency_code(self.currency)
        return CURRENCIES.get(code, (code,))[0]

    @property
    def case_names(self) -> list[str]:
        """Every case and then every hydro alternative."""
        return [each.name for each in (*self.cases, *self.hydro_alternatives)]

    @property
    def case_titles(self) -> dict[str, str]:
        """What a reader sees for each of `case_names`."""
        return {each.name: each.title for each in (*self.cases, *self.hydro_alternatives)}

    def rated_wind_mw(self, case: Case) -> float:
        """The sum of a case's farms' ratings."""
        return sum(case.rated_mw(farm) for farm in self.wind_farms)

    def added_capacity_mw(self, case: Case, plant: Generator) -> float:
        """The capacity that a case gives a generator beyond what the base case gives it."""
        own_mw, base_mw = (
            each.capacity_mw.get(plant.name, plant.capacity_mw) for each in (case, self.cases[0])
        )
        return max(own_mw - base_mw, 0.0)

    def with_base_battery(self, case: Case) -> Case | None:
        """The case that has the plants and wind of `case`, and the base case's battery."""

        def fleet(each: Case) -> list[float]:
            plants = [each.capacity_mw.get(x.name, x.capacity_mw) for x in self.generators]
            paid_mw = each.wind_capacity_mw or self.rated_wind_mw(each)
            return [*plants, *map(each.rated_mw, self.wind_farms), paid_mw]

        alike = (each for each in (case, *self.cases) if fleet(each) == fleet(case))
        return next((each for each in alike if each.battery == self.cases[0].battery), None)

    def case_and_dam(self, name: str) -> tuple[Case, Hydro]:
        """The fleet and the dam of a case or a hydro alternative."""
        cases, dam = {case.name: case for case in self.cases}, self.hydro or NO_DAM
        if name in cases:
            return cases[name], dam
        change = {each.name: each for each in self.hydro_alternatives}[name]
        first_with_wind = next((case for case in self.cases if case.farms), self.cases[0])
        return cases[change.case or first_with_wind.name], dam.updated(
            max_outflow_m3_per_s=dam.max_outflow_m3_per_s * change.turbine_factor,
            storage_million_m3=dam.storage_million_m3 * change.storage_factor,
            pumping=dam.pumping if change.pumping is None else change.pumping,
        )


def own_settings(input_name: str, nameplate_mw: float | None, peak: float) -> dict[str, Any]:
    """The keys that make the study about a user's own `input_name`, whose highest value is `peak`.

    No file shows a plant's fuel or a dam's head. Those are the paper's, written out to be replaced.
    """
    if input_name == "grid_load":
        gas, peaker = GENERATORS[1] | {"capacity_mw": float(f"{peak:.3g}")}, GENERATORS[2]
        return {
            "hydro": None,
            "reserve_held_as": "capacity",
            "generators": [gas, dict(peaker)],
            "cases": [{"name": "today"}, {"name": "with_battery", "battery": {}}],
        }
    if input_name == "river_flow":
        keys = {"max_outflow_m3_per_s", "storage_million_m3", "min_head_m", "max_head_m"}
        return {"hydro": Hydro().model_dump(include=keys)}
    if input_name == "mast_wind":
        return {"cases": [{"name": "today"}, {"name": "with_wind", "wind_mw": {"north": 100}}]}
    return {}
