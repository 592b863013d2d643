"""Settings of the balancing study. The defaults are those of Guandalini et al. (2015)."""

import math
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
from windfirm.studies.power_to_gas.parameters.cases import (
    PRINTED_DESIGNS,
    SCENARIOS,
    TURBINES,
    GivenDesign,
    Scenario,
    TurbineClass,
)
from windfirm.studies.power_to_gas.parameters.scope import PAPER_FLEET_MW

BelowOne = Annotated[Number, Field(ge=0, lt=1)]
ErrorSpread = Annotated[Number, Field(ge=0.001, le=0.35)]

MAX_TURBINES = 2000
"""Most turbines among which the optimum is sought."""
HYDROGEN_KWH_PER_KG = 33.33
"""Hydrogen's lower heating value."""


class Electrolyser(Section):
    """The electrolysers, which are modular enough to take any load at one efficiency."""

    efficiency: Efficiency = 0.6
    """Hydrogen, at its lower heating value, over electricity."""
    fixed_cost_per_kw_year: NonNegative = 10.0
    """Fixed operating cost, €."""
    variable_cost_per_mwh: NonNegative = 1.5
    """Operating cost, € for each MWh of electricity taken."""


class Sweeps(Section):
    """The sensitivity analysis. One setting moves at a time, and the base case is added."""

    scenarios: Annotated[list[str], Sweep] = ["Ref", "B"]
    """The scenarios from which the settings move."""
    electrolyser_equipment_per_kw: Annotated[list[Positive], Sweep] = [
        100,
        200,
        300,
        500,
        1000,
        2000,
    ]
    """Costs before installation, €."""
    turbine_equipment_per_kw: dict[str, Annotated[list[NonNegative], Sweep]] = {
        "ad": [200, 250, 300],
        "hd": [150, 200, 250],
    }
    """Costs before installation, €, for each turbine class."""
    electricity_price_per_mwh: Annotated[list[Positive], Sweep] = [40, 50, 60, 70, 80, 90, 100]
    """Prices, €."""
    gas_price_per_mwh: Annotated[list[NonNegative], Sweep] = [20, 25, 30, 35, 40, 45]
    """Prices, €."""
    unbalance_cost_per_mwh: Annotated[list[NonNegative], Sweep] = [0, 50, 100, 150, 250, 300]
    """Charges, €."""
    carbon_tax_per_t: Annotated[list[NonNegative], Sweep] = [0, 30, 45, 60]
    """Taxes, €."""
    green_gas_incentive_per_mwh: Annotated[list[NonNegative], Sweep] = [0, 10, 20]
    """Incentives, €."""
    error_sd: Annotated[list[ErrorSpread], Sweep] = [0.04, 0.12]
    """Standard deviations of the relative forecast error. Not swept for recorded errors."""
    hydrogen_price_per_kg: Annotated[list[NonNegative], Sweep] = [2, 4, 6, 8]
    """Prices, €. Swept only from a scenario that has a hydrogen price."""


class Parity(Section):
    """The search for the gas price at which electrolysers and turbines are equal in size."""

    scenarios: Annotated[list[str], Sweep] = ["A", "D"]
    """The scenarios whose gas price moves."""
    price_ratios: Annotated[list[Positive], Sweep] = [1.4, 1.6, 1.8, 2.0, 2.2, 2.4, 2.6]
    """Ratios of electricity price to gas price. A crossing between two of them is bisected."""


class Quadrature(Section):
    """The fineness of the integrals."""

    forecast_levels: Annotated[Count, Field(ge=8, le=1024)] = 48
    """Bins of the production distribution."""
    panels_per_turbine: Annotated[Count, Field(le=64)] = 4
    """Panels in each tooth of the park's fuel curve."""


class Country(Section):
    """One row of the paper's Table 1."""

    gas_billion_m3_per_year: NonNegative
    """Natural gas carried, in normal cubic metres."""
    wind_and_solar_twh_per_year: Positive
    """Electricity from wind and sun."""


class GasGrid(Section):
    """How much electricity national gas grids could take as hydrogen."""

    hydrogen_share: Share = 0.01
    """Hydrogen's share of the volume carried."""
    hydrogen_kwh_per_m3: Positive = 2.995
    """Lower heating value of a normal cubic metre."""
    countries: dict[str, Country] = {
        name: Country(gas_billion_m3_per_year=gas, wind_and_solar_twh_per_year=renewable)
        for name, gas, renewable in [
            ("Germany", 85, 79.7),
            ("Italy", 78, 31.5),
            ("Spain", 34, 57.7),
            ("UK", 83, 23.5),
            ("US", 690, 142.0),
            ("Japan", 121, 13.3),
        ]
    }
    """IEA figures for 2011 and 2012, as the paper quotes them. A new key adds a row."""


class Parameters(Section):
    """The `power_to_gas` section of the config."""

    wind_capacity_mw: Positive = PAPER_FLEET_MW
    """The fleet to which both inputs are scaled. For your own farm, give its nameplate."""
    design_for: Literal["assumed", "recorded"] = "assumed"
    """The errors for which plant is sized: the Gaussian, or those in `fleet_forecast`."""
    error_sd: ErrorSpread = 0.08
    """Standard deviation of the Gaussian error, as a share of the forecast."""
    lifetime_years: Annotated[Count, Field(le=100)] = 20
    """Length of the investment."""
    discount_rate: BelowOne = 0.07
    """Yearly rate, as a fraction."""
    tax_rate: BelowOne = 0.38
    """Share of the yearly cash flow, less depreciation, that is taxed away."""
    depreciation_years: Annotated[Number, Field(ge=0, le=100, multiple_of=1)] = 10
    """Years over which plant is written off in equal parts, at most its life; 0 for never."""
    fuel_price_factor: Positive = 1.1
    """What turbines pay for fuel, over the gas price. Calibrated to the paper's Table 5."""
    price_year: Annotated[Count, Field(ge=1900, le=2200)] = 2015
    """Year of the euros in which money is given. It labels results and converts nothing."""
    installation_factor: Positive = 1.8
    """Installed cost over equipment cost. It converts the equipment costs in `sweeps`."""
    gas_co2_kg_per_mwh: NonNegative = 202.0
    """CO2 of natural gas."""
    grid_co2_kg_per_mwh: NonNegative = 367.0
    """CO2 of the electricity that other plants make."""
    largest_park_share: Annotated[Positive, Field(le=1)] = 0.4
    """Largest park tried at first, as a share of wind capacity. The search widens as needed."""
    electrolyser: Electrolyser = Electrolyser()
    """The electrolysers."""
    turbines: Annotated[dict[str, TurbineClass], Field(max_length=6)] = TURBINES
    """Turbine classes to compare. A new key adds one."""
    scenarios: Annotated[dict[str, Scenario], Field(max_length=20)] = SCENARIOS
    """Economic scenarios. A new key adds one, and the first added has the headline and maps."""
    compared_scenarios: Annotated[list[str], Sweep] | None = None
    """The only scenarios to study. With none given, all are."""
    compared_turbines: Annotated[list[str], Sweep] | None = None
    """The only turbine classes to study. With none given, all are."""
    given_designs: dict[str, dict[str, GivenDesign]] = PRINTED_DESIGNS
    """Designs to cost, by scenario and class. The paper's own are costed only on its 16 GW."""
    sweeps: Sweeps = Sweeps()
    """The sensitivity analysis, over the ranges of the paper's Table 2."""
    parity: Parity = Parity()
    """The price ratio at which the two technologies are equal in size."""
    traced_scenario: str = "B"
    """The scenario whose replay is kept step by step."""
    traced_turbine: str = "ad"
    """The turbine class whose replay is kept step by step."""
    map_points: Annotated[Count, Field(ge=3, le=100)] = 21
    """Most sizes along each axis of an NPV map."""
    quadrature: Quadrature = Quadrature()
    """The fineness of the integrals."""
    gas_grid: GasGrid = GasGrid()
    """The inputs of the paper's Table 1."""

    @property
    def studied_scenarios(self) -> dict[str, Scenario]:
        """The scenarios that the run compares."""
        return {name: self.scenarios[name] for name in self.compared_scenarios or self.scenarios}

    @property
    def studied_turbines(self) -> dict[str, TurbineClass]:
        """The turbine classes that the run compares."""
        return {key: self.turbines[key] for key in self.compared_turbines or self.turbines}

    def unused_inputs(self) -> set[str]:
        """A design for recorded errors takes the distribution of forecasts from the record."""
        return {"fleet_wind"} if self.design_for == "recorded" else set()

    def given_design(self, scenario: str, turbine: str) -> GivenDesign | None:
        """The design to cost in one case. The paper's mean nothing for another fleet or unit."""
        given = self.given_designs.get(scenario, {}).get(turbine)
        if given is None or given != PRINTED_DESIGNS.get(scenario, {}).get(turbine):
            return given
        same_units = self.turbines[turbine].unit_mw == TURBINES[turbine].unit_mw
        return given if same_units and self.wind_capacity_mw == PAPER_FLEET_MW else None

    def most_turbines(self, turbine: TurbineClass) -> int:
        """The size of the largest park that is tried before the search widens."""
        return int(self.largest_park_share * self.wind_capacity_mw / turbine.unit_mw + 1e-9)

    @model_validator(mode="after")
    def _names_exist(self) -> Self:
        scenarios = {
            "the paper's figures": list(SCENARIOS),
            "given_designs": list(self.given_designs),
            "sweeps.scenarios": self.sweeps.scenarios,
            "parity.scenarios": self.parity.scenarios,
            "traced_scenario": [self.traced_scenario],
            "compared_scenarios": self.compared_scenarios or [],
        }
        turbines = {
            "the paper's figures": list(TURBINES),
            "given_designs": [key for designs in self.given_designs.values() for key in designs],
            "sweeps.turbine_equipment_per_kw": list(self.sweeps.turbine_equipment_per_kw),
            "traced_turbine": [self.traced_turbine],
            "compared_turbines": self.compared_turbines or [],
        }
        for section, uses in (("scenarios", scenarios), ("turbines", turbines)):
            known = getattr(self, section)
            for place, names in uses.items():
                for name in names:
                    if name not in known:
                        hint = suggest(name, known)
                        raise ValueError(f"'{name}' in {place} is not in {section}. {hint}")
        return self

    @model_validator(mode="after")
    def _park_can_be_searched(self) -> Self:
        for key, turbine in self.studied_turbines.items():
            if not 2 <= (most := self.most_turbines(turbine)) <= MAX_TURBINES:
                raise ValueError(
                    f"largest_park_share of wind_capacity_mw holds {most} turbines of class "
                    f"'{key}', and it must hold 2 to {MAX_TURBINES}. Change one of the two, or "
                    f"turbines.{key}.unit_mw, or leave the class out of compared_turbines"
                )
        return self


def own_settings(input_name: str, nameplate_mw: float | None, peak: float) -> dict[str, Any]:
    """The keys that size plant for the user's own fleet, at one set of prices.

    The best park is a few percent of a fleet, so turbines come in units of at most 1% of it.
    """
    capacity_mw = float(nameplate_mw or f"{peak:.3g}")
    if not capacity_mw > 0:
        return {}
    settings: dict[str, Any] = {"wind_capacity_mw": capacity_mw, "compared_scenarios": ["Ref"]}
    if input_name == "fleet_forecast":
        settings["design_for"] = "recorded"
    decade = 10.0 ** math.floor(math.log10(capacity_mw / 100))
    unit_mw = float(f"{decade * math.floor(capacity_mw / 100 / decade + 1e-9):.1g}")
    if unit_mw < min(turbine.unit_mw for turbine in TURBINES.values()):
        settings["turbines"] = {key: {"unit_mw": unit_mw} for key in TURBINES}
    return settings
