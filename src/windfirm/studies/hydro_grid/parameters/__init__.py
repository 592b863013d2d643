"""Settings of the grid. The defaults are those of Benitez et al. (2007), Tables 1, 2 and 4."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from windfirm.common.schema import Count, NonNegative, Positive, Section, Share, Sweep, suggest
from windfirm.components.battery import Battery
from windfirm.components.power_curves import ENERCON_E70, VESTAS_V80
from windfirm.studies.hydro_grid.parameters.plants import (
    NO_DAM,
    BatterySize,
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
"""The sign and the name of each code. Any other is printed as it is."""


class Case(Labelled):
    """One fleet of plants."""

    capacity_mw: dict[str, NonNegative] = {}
    """Standing capacity by generator, where it differs from that in `generators`."""
    turbines: dict[str, Count] = {}
    """Number of turbines by wind farm."""
    wind_mw: dict[str, Positive] = {}
    """Capacity by wind farm, in place of a number of turbines."""
    wind_capacity_mw: Positive | None = None
    """The wind capacity that is paid for. Null is the sum of the farms' ratings."""
    battery: BatterySize | None = None
    """Its battery, of the kind in `hydro_grid.battery`. Null is none."""

    @property
    def farms(self) -> list[str]:
        """The names of the wind farms that it has."""
        return [*self.turbines, *self.wind_mw]

    def rated_mw(self, farm: WindFarm) -> float:
        """Its capacity at one farm."""
        return self.wind_mw.get(farm.name, self.turbines.get(farm.name, 0) * (farm.turbine_mw or 0))


class HydroAlternative(Labelled):
    """A case with a changed dam. The change itself is not costed."""

    case: str | None = None
    """The case that it changes. Null is the first with wind."""
    turbine_factor: Positive = 1.0
    """Multiplies the most water through the turbines."""
    storage_factor: Positive = 1.0
    """Multiplies the upper reservoir's volume, over the same range of head."""
    pumping: bool | None = None
    """Whether there are pumps. Null is as in `hydro`."""


_GAS = {"fuel_price_per_gj": 6.0, "co2_t_per_gj": 0.056}
_GENERATORS = [
    {"name": "coal", "label": "Coal", "capacity_mw": 4700, "efficiency": 0.37}
    | {"fuel_price_per_gj": 1.9, "co2_t_per_gj": 0.094, "variable_cost_per_mwh": 0.61}
    | {"ramp_up_h": 3, "ramp_down_h": 3},
    {"name": "gas", "label": "Combined-cycle gas", "capacity_mw": 4000, "efficiency": 0.49}
    | {**_GAS, "variable_cost_per_mwh": 4.36, "ramp_up_h": 2, "ramp_down_h": 2},
    {"name": "peak", "label": "Open-cycle gas", "efficiency": 0.30, **_GAS}
    | {"variable_cost_per_mwh": 3.95, "new_capacity_cost_per_mw_year": 66_000},
]
_FARMS = [
    WindFarm(
        name="north",
        label="Northern farm",
        turbine_mw=1.8,
        hub_height_m=67,
        power_curve_kw=VESTAS_V80,
        capacity_factor=0.361,
    ),
    WindFarm(
        name="south",
        label="Southern farm",
        turbine_mw=2.0,
        hub_height_m=113,
        power_curve_kw=ENERCON_E70,
        capacity_factor=0.1645,
    ),
]
_CASES = [
    Case(name="base", label="Base"),
    *(
        Case(name=name, label=label, capacity_mw={"coal": coal}, turbines=n, wind_capacity_mw=mw)
        for name, label, coal, n, mw in [
            ("single_medium", "One farm, medium", 3700, {"north": 1539}, None),
            ("single_high", "One farm, high", 2700, {"north": 3078}, None),
            ("double_medium", "Two farms, medium", 3700, {"north": 778, "south": 700}, 2805),
            ("double_high", "Two farms, high", 2700, {"north": 1556, "south": 1400}, 5610),
        ]
    ),
]
_ALTERNATIVES = [
    HydroAlternative(
        name=name,
        label="Added " + name.replace("_", ", "),
        turbine_factor=turbines,
        storage_factor=storage,
        pumping=pumping,
    )
    for name, turbines, storage, pumping in [
        ("storage", 1, 2, False),
        ("pumps", 1, 1, True),
        ("turbines", 1.5, 1, False),
        ("turbines_pumps", 1.5, 1, True),
        ("turbines_storage", 1.5, 2, False),
        ("turbines_storage_pumps", 1.5, 2, True),
    ]
]


def _require(names: Iterable[str], entries: Iterable[Labelled], place: str, among: str) -> None:
    known = [entry.name for entry in entries]
    for name in names:
        if name not in known:
            raise ValueError(
                f"{place} names '{name}', which is not in {among}. {suggest(name, known)}"
            )


class Parameters(Section):
    """The `hydro_grid` section of the config."""

    reserve_margin: NonNegative = 0.1
    """The reserve, as a share of each step's load."""
    reserve_held_as: Literal["energy", "capacity"] = "energy"
    """`energy` adds the reserve to demand and burns fuel for it, as the paper does. `capacity`
    only keeps that much spare at every step."""
    carbon_price_per_t: NonNegative = 0.0
    """Paid on the CO2 of every generator, in every case. It counts in the dispatch."""
    currency: Annotated[str, Field(pattern=r"^[A-Z]{3}$")] = "CAD"
    """The code of the prices' currency. It labels sums, and converts none."""
    price_year: Annotated[int, Field(ge=1900, le=2200)] = 2004
    """The year of the prices. It labels sums, and converts none. The paper states no year, and
    takes its plants' costs from a report of 2004."""
    step_s: Annotated[Positive, Field(ge=60, le=86400)] = 3600.0
    """The program's step. Every input is averaged to it."""
    generators: Annotated[list[Generator], Field(min_length=1, max_length=30)] = [
        Generator.model_validate(entry) for entry in _GENERATORS
    ]
    """The thermal plants. Your list replaces this one whole."""
    hydro: Hydro | None = Hydro()
    """The dam. `hydro: null` is a grid with none, which needs no `river_flow`."""
    battery: Battery = Battery()
    """The kind of battery that cases may have. Its default prices are in US dollars of 2023."""
    cost_of_capital: Share = 0.05
    """Turns a battery's price into a yearly cost. Other plants' costs are given by the year."""
    wind_farms: Annotated[list[WindFarm], Field(max_length=200)] = _FARMS
    """The sites at which cases may put wind."""
    wind_shear: Share = 0.14
    """Exponent of the power law that carries speeds to hub height."""
    wind_cost_per_mw_year: NonNegative = 155_000.0
    """Fixed cost of wind turbines."""
    cases: Annotated[list[Case], Sweep] = _CASES
    """The fleets to dispatch. The first is the base, against which the others are costed."""
    hydro_alternatives: Annotated[
        list[HydroAlternative], Field(max_length=200, validate_default=True)
    ] = _ALTERNATIVES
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
        if changes and changes != _ALTERNATIVES:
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
                if self.cases != _CASES:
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
                    f"{place} counts turbines at '{farm.name}', which is a record of power: give "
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

    @property
    def symbol(self) -> str:
        """The sign of `currency`, or its code."""
        return CURRENCIES.get(self.currency, (self.currency,))[0]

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

    No file shows a plant's fuel or a dam's head. Those are the paper's, written out to be replaced,
    and the caveats list each one until it is.
    """
    if input_name == "grid_load":
        gas, peaker = _GENERATORS[1] | {"capacity_mw": float(f"{peak:.3g}")}, _GENERATORS[2]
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
