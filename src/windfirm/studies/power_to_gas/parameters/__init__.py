"""Settings of the balancing study. The defaults are those of Guandalini et al. (2015)."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, model_validator

from windfirm.common.declared import Assumed, Calibrated, Priced, Sized, Unlisted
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
_SWEPT = Unlisted("Each value is named beside its own result.")
_Prices = Annotated[list[NonNegative], Sweep, _SWEPT]
_PositivePrices = Annotated[list[Positive], Sweep, _SWEPT]

MAX_TURBINES = 2000
"""Most turbines among which the optimum is sought."""
HYDROGEN_KWH_PER_KG = 33.33
"""Hydrogen's lower heating value."""


class Electrolyser(Section):
    """The electrolysers, which are modular enough to take any load at one efficiency."""

    efficiency: Annotated[Efficiency, Assumed("electrolyser efficiency", "%")] = 0.6
    """Hydrogen, at its lower heating value, over electricity."""
    fixed_cost_per_kw_year: Annotated[
        NonNegative, Priced("electrolyser fixed O&M", per="kW-year")
    ] = 10.0
    """Fixed O&M, the same in every scenario."""
    fixed_cost_share: Annotated[Share | None, Assumed("electrolyser fixed O&M", "%")] = None
    """Fixed O&M for a year, as a share of each scenario's installed cost. If it is given,
    `fixed_cost_per_kw_year` is not used."""
    variable_cost_per_mwh: Annotated[
        NonNegative, Priced("electrolyser variable O&M", per="MWh")
    ] = 1.5
    """Variable O&M, for each MWh of electricity taken."""

    def fixed_cost_in(self, scenario: Scenario) -> float:
        """Fixed O&M for each kW and year, in whichever way it was given."""
        if self.fixed_cost_share is None:
            return self.fixed_cost_per_kw_year
        return self.fixed_cost_share * scenario.electrolyser_investment_per_kw

    def unused_keys(self) -> set[str]:
        """The fixed O&M for each kW, where it is given as a share."""
        return set() if self.fixed_cost_share is None else {"fixed_cost_per_kw_year"}


class Sweeps(Section):
    """The sensitivity analysis. One setting moves at a time, and the base case is added."""

    synonyms: ClassVar[Mapping[str, Synonym]] = {"carbon_price_per_t": Synonym("carbon_tax_per_t")}

    scenarios: Annotated[list[str], Sweep] = ["Ref", "B"]
    """The scenarios from which the settings move."""
    electrolyser_equipment_per_kw: _PositivePrices = [100, 200, 300, 500, 1000, 2000]
    """Costs before installation. Each is multiplied by `installation_factor`."""
    turbine_equipment_per_kw: Annotated[dict[str, Annotated[list[NonNegative], Sweep]], _SWEPT] = {
        "ad": [200, 250, 300],
        "hd": [150, 200, 250],
    }
    """Costs before installation, for each turbine class."""
    electricity_price_per_mwh: _PositivePrices = [40, 50, 60, 70, 80, 90, 100]
    """Electricity prices. Any that is not above a scenario's surplus price is left out."""
    gas_price_per_mwh: _Prices = [20, 25, 30, 35, 40, 45]
    """Gas prices."""
    unbalance_cost_per_mwh: _Prices = [0, 50, 100, 150, 250, 300]
    """Imbalance charges on a shortfall."""
    carbon_tax_per_t: _Prices = [0, 30, 45, 60]
    """Carbon prices."""
    green_gas_incentive_per_mwh: _Prices = [0, 10, 20]
    """Hydrogen incentives."""
    error_sd: Annotated[list[ErrorSpread], Sweep] = [0.04, 0.12]
    """Standard deviations of the relative forecast error. Not swept for recorded errors."""
    hydrogen_price_per_kg: _Prices = [2, 4, 6, 8]
    """Hydrogen prices. Swept only from a scenario that has a hydrogen price."""


class Parity(Section):
    """The search for the gas price at which electrolysers and turbines are equal in size."""

    scenarios: Annotated[list[str], Sweep] = ["A", "D"]
    """The scenarios whose gas price moves."""
    price_ratios: _PositivePrices = [1.4, 1.6, 1.8, 2.0, 2.2, 2.4, 2.6]
    """Ratios of electricity price to gas price. A crossing between two of them is bisected."""


class Quadrature(Section):
    """The fineness of the integrals."""

    forecast_levels: Annotated[Count, Field(ge=8, le=1024)] = 48
    """Bins of the production distribution."""
    panels_per_turbine: Annotated[Count, Field(le=64)] = 4
    """Panels in each tooth of the turbines' fuel curve."""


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

    wind_capacity_mw: Annotated[Positive, Sized("wind capacity", "MW")] = PAPER_FLEET_MW
    """The fleet to which both inputs are scaled. For your own farm, give its nameplate."""
    design_for: Literal["assumed", "recorded"] = "assumed"
    """The errors for which plant is sized: the Gaussian, or those in `fleet_forecast`."""
    error_sd: Annotated[
        ErrorSpread, Assumed("unbiased Gaussian forecast errors", "%", main=True)
    ] = 0.08
    """Standard deviation of the Gaussian error, as a share of the forecast."""
    lifetime_years: Annotated[Count, Field(le=100), Assumed("plant life", "years")] = 20
    """Length of the investment."""
    discount_rate: Annotated[BelowOne, Assumed("discount rate", "%")] = 0.07
    """Yearly rate, as a fraction."""
    tax_rate: Annotated[BelowOne, Assumed("tax rate", "%")] = 0.38
    """Share of the yearly cash flow, less depreciation, that is taxed away."""
    depreciation_years: Annotated[
        Number, Field(ge=0, le=100, multiple_of=1), Calibrated("depreciation period", "years")
    ] = 10
    """Years over which plant is written off in equal parts, at most its life; 0 for never."""
    fuel_price_factor: Annotated[Positive, Calibrated("turbine fuel price factor")] = 1.1
    """What turbines pay for fuel, over the gas price. Calibrated to the paper's Table 5."""
    currency: Currency = "EUR"
    """The currency of all prices. It labels the results, and converts nothing. Names that end in
    `_meur` hold millions of it."""
    price_year: PriceYear = 2015
    """The year of those prices. It only labels the results."""
    installation_factor: Positive = 1.8
    """Installed cost over equipment cost. It converts the equipment costs in `sweeps`."""
    gas_co2_kg_per_mwh: NonNegative = 202.0
    """CO2 of natural gas."""
    grid_co2_kg_per_mwh: Annotated[NonNegative, Assumed("grid CO2 intensity", "kg/MWh")] = 367.0
    """CO2 of the electricity that other plants make."""
    largest_park_share: Annotated[Positive, Field(le=1)] = 0.4
    """Most gas capacity tried at first, as a share of wind capacity. It widens as needed."""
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

    def unused_keys(self) -> set[str]:
        """The scenarios and classes that are not compared, and any Gaussian that sizes nothing."""
        unused = {f"scenarios.{name}" for name in self.scenarios.keys() - self.studied_scenarios}
        unused |= {f"turbines.{key}" for key in self.turbines.keys() - self.studied_turbines}
        return unused | {"error_sd"} if self.design_for == "recorded" else unused

    def given_design(self, scenario: str, turbine: str) -> GivenDesign | None:
        """The design to cost in one case. The paper's mean nothing for another fleet or unit."""
        given = self.given_designs.get(scenario, {}).get(turbine)
        if given is None or given != PRINTED_DESIGNS.get(scenario, {}).get(turbine):
            return given
        same_units = self.turbines[turbine].unit_mw == TURBINES[turbine].unit_mw
        return given if same_units and self.wind_capacity_mw == PAPER_FLEET_MW else None

    def most_turbines(self, turbine: TurbineClass) -> int:
        """The most turbines that are tried before the search widens."""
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

    The best gas capacity is a few percent of the wind's, so a turbine is at most 1% of that.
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
