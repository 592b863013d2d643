"""What is compared: scenarios, classes of turbine and designs, and those of the paper."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from windfirm.common.schema import Efficiency, NonNegative, Number, Positive, Section

Units = Annotated[Number, Field(ge=0, le=10_000, multiple_of=1)]


class Scenario(Section):
    """Prices and investment costs. A key that is left out has the paper's reference value."""

    electrolyser_investment_per_kw: Positive = 720.0
    """Installed cost, € for each kW of electricity taken."""
    turbine_investment_factor: NonNegative = 1.0
    """Multiplies each turbine class's `investment_per_kw`."""
    electricity_price_per_mwh: Positive = 65.0
    """Paid for delivered energy, €."""
    gas_price_per_mwh: NonNegative = 25.0
    """Price of natural gas, €. Turbines pay `fuel_price_factor` times this."""
    hydrogen_price_per_kg: NonNegative | None = None
    """Earned by hydrogen, €. With none it earns the gas price and the carbon tax on that gas."""
    unbalance_cost_per_mwh: NonNegative = 195.0
    """Charged on energy that is declared and not delivered, €."""
    green_gas_incentive_per_mwh: NonNegative = 0.0
    """Earned by hydrogen on top of its price, €."""
    carbon_tax_per_t: NonNegative = 15.0
    """Charged on the CO2 of fuel and credited for the gas that hydrogen replaces, €."""


class TurbineClass(Section):
    """One kind of gas turbine, of which a park holds a whole number."""

    label: str
    """Name in figures and tables."""
    unit_mw: Positive
    """Capacity of one turbine."""
    efficiency: Efficiency
    """Nominal electricity over fuel."""
    investment_per_kw: Positive
    """Installed cost, €."""
    fixed_cost_per_kw_year: NonNegative
    """Fixed operating cost, €."""
    variable_cost_per_mwh: NonNegative
    """Operating cost other than fuel and carbon, €."""
    minimum_load: Annotated[Number, Field(ge=0, le=0.5)] = 0.5
    """Lowest output of a running turbine, as a share of its capacity. At most 0.5."""
    small_gaps: Literal["cycle", "spill"] = "cycle"
    """Asked for less, a lone turbine runs at its minimum for part of the step, or spills wind."""
    part_load_coefficients: Annotated[list[Number], Field(min_length=1, max_length=8)] = [
        0.1481,
        2.0642,
        -1.9151,
        0.7035,
    ]
    """Efficiency over nominal efficiency as a polynomial in load, constant first (equation 3)."""

    @model_validator(mode="after")
    def _possible_efficiency(self) -> Self:
        for load in (self.minimum_load + (1 - self.minimum_load) * n / 100 for n in range(101)):
            ratio = sum(c * load**power for power, c in enumerate(self.part_load_coefficients))
            if not 0 < ratio <= 1.1:
                raise ValueError(
                    f"part_load_coefficients give {ratio:.3g} times the nominal efficiency at "
                    f"{load:.0%} load. It must be above 0 and at most 1.1: put the constant first"
                )
        return self


class GivenDesign(Section):
    """A design that is costed as it stands."""

    electrolyser_mw: NonNegative
    """Electricity that the electrolysers can take."""
    turbines: Units
    """Number of turbines."""
    probability: Annotated[Number, Field(gt=0, lt=1)]
    """Probability that the declared power is delivered."""


TURBINES = {
    "ad": TurbineClass(
        label="Aero-derivative",
        unit_mw=35,
        efficiency=0.40,
        investment_per_kw=500,
        fixed_cost_per_kw_year=15,
        variable_cost_per_mwh=2.25,
    ),
    "hd": TurbineClass(
        label="Heavy duty",
        unit_mw=40,
        efficiency=0.35,
        investment_per_kw=390,
        fixed_cost_per_kw_year=10,
        variable_cost_per_mwh=1.5,
    ),
}
_CHEAPER = Scenario(electrolyser_investment_per_kw=270, turbine_investment_factor=0.8)
SCENARIOS = {
    "Ref": Scenario(),
    "A": _CHEAPER,
    "B": _CHEAPER.updated(gas_price_per_mwh=40),
    "C": _CHEAPER.updated(green_gas_incentive_per_mwh=20, carbon_tax_per_t=40),
    "D": _CHEAPER.updated(
        electricity_price_per_mwh=100, gas_price_per_mwh=38, unbalance_cost_per_mwh=300
    ),
    "E": _CHEAPER.updated(
        gas_price_per_mwh=40,
        unbalance_cost_per_mwh=300,
        green_gas_incentive_per_mwh=20,
        carbon_tax_per_t=60,
    ),
}
_TABLE_5 = {
    "Ref": {"ad": (0, 24, 0.905), "hd": (0, 18, 0.907)},
    "A": {"ad": (0, 25, 0.911), "hd": (60, 18, 0.903)},
    "B": {"ad": (620, 9, 0.876), "hd": (520, 6, 0.868)},
    "C": {"ad": (660, 14, 0.898), "hd": (740, 11, 0.902)},
    "D": {"ad": (0, 33, 0.930), "hd": (240, 21, 0.922)},
    "E": {"ad": (1000, 6, 0.930), "hd": (1020, 5, 0.922)},
}
PRINTED_DESIGNS = {
    scenario: {
        turbine: GivenDesign(electrolyser_mw=size, turbines=units, probability=probability)
        for turbine, (size, units, probability) in designs.items()
    }
    for scenario, designs in _TABLE_5.items()
}
