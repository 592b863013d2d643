"""Settings of the grid. The defaults are those of Benitez et al. (2007), Tables 1, 2 and 4."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from windfirm.components.power_curves import ENERCON_E70, VESTAS_V80
from windfirm.schema import Count, NonNegative, Positive, Section, Share, Sweep, suggest
from windfirm.studies.hydro_grid.plants import Generator, Hydro, Labelled, WindFarm

When = Literal["stand_ins", "always", "never"]


class Case(Labelled):
    """One fleet of plants."""

    capacity_mw: dict[str, NonNegative] = {}
    """Standing capacity by generator, where it differs from that in `generators`."""
    turbines: dict[str, Count] = {}
    """Number of turbines by wind farm."""
    wind_capacity_mw: Positive | None = None
    """The wind capacity that is paid for. Null is the sum of the turbines' ratings."""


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
    """Demand is the load raised by this share."""
    step_s: Annotated[Positive, Field(ge=60, le=86400)] = 3600.0
    """The program's step. Every input is averaged to it."""
    generators: Annotated[list[Generator], Field(min_length=1, max_length=30)] = [
        Generator.model_validate(entry) for entry in _GENERATORS
    ]
    """The thermal plants. Your list replaces this one whole."""
    hydro: Hydro = Hydro()
    """The dam."""
    wind_farms: Annotated[list[WindFarm], Sweep] = _FARMS
    """The sites at which cases may put turbines."""
    wind_shear: Share = 0.14
    """Exponent of the power law that carries speeds to hub height."""
    wind_cost_per_mw_year: NonNegative = 155_000.0
    """Fixed cost of wind turbines, $."""
    cases: Annotated[list[Case], Sweep] = _CASES
    """The fleets to dispatch. The first is the base, against which the others are costed."""
    hydro_alternatives: Annotated[list[HydroAlternative], Field(max_length=200)] = _ALTERNATIVES
    """Changes to the dam, each dispatched as one more case."""
    rescale: When = "stand_ins"
    """When to scale speeds to each farm's `capacity_factor` and rivers to `mean_inflow_m3_per_s`.
    `stand_ins` scales synthetic and public inputs, and leaves your own files as they are."""
    pair_by_calendar: When = "stand_ins"
    """When wind or flow that the load's own dates lack may come from the same date and hour of the
    nearest other year. `stand_ins` allows it for synthetic and public inputs only."""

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
            _require(case.capacity_mw, self.generators, f"case '{case.name}'", "generators")
            _require(case.turbines, self.wind_farms, f"case '{case.name}'", "wind_farms")
            rated_mw = self.rated_wind_mw(case)
            if abs((case.wind_capacity_mw or rated_mw) - rated_mw) > 0.05 * rated_mw:
                raise ValueError(
                    f"case '{case.name}' has turbines of {rated_mw:g} MW, far from its "
                    f"wind_capacity_mw of {case.wind_capacity_mw:g}: give cases that fit wind_farms"
                )
        for each in self.hydro_alternatives:
            _require([each.case] if each.case else [], self.cases, f"'{each.name}'", "cases")
        return self

    @property
    def case_names(self) -> list[str]:
        """Every case and then every hydro alternative."""
        return [each.name for each in (*self.cases, *self.hydro_alternatives)]

    @property
    def case_titles(self) -> dict[str, str]:
        """What a reader sees for each of `case_names`."""
        return {each.name: each.title for each in (*self.cases, *self.hydro_alternatives)}

    def rated_wind_mw(self, case: Case) -> float:
        """The sum of a case's turbines' ratings."""
        return sum(case.turbines.get(farm.name, 0) * farm.turbine_mw for farm in self.wind_farms)

    def case_and_dam(self, name: str) -> tuple[Case, Hydro]:
        """The fleet and the dam of a case or a hydro alternative."""
        cases = {case.name: case for case in self.cases}
        if name in cases:
            return cases[name], self.hydro
        change = {each.name: each for each in self.hydro_alternatives}[name]
        first_with_wind = next((case for case in self.cases if case.turbines), self.cases[0])
        return cases[change.case or first_with_wind.name], self.hydro.updated(
            max_outflow_m3_per_s=self.hydro.max_outflow_m3_per_s * change.turbine_factor,
            storage_million_m3=self.hydro.storage_million_m3 * change.storage_factor,
            pumping=self.hydro.pumping if change.pumping is None else change.pumping,
        )
