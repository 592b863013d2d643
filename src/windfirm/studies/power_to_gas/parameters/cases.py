"""What is compared: scenarios, classes of turbine and designs, and those of the paper."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from windfirm.common.declared import Assumed, Priced, Sized
from windfirm.common.schema import Efficiency, NonNegative, Number, Positive, Section, Synonym

Units = Annotated[Number, Field(ge=0, le=10_000, multiple_of=1)]


class Scenario(Section):
    """Prices and investment costs. A key that is left out has the paper's reference value."""

    synonyms: ClassVar[Mapping[str, Synonym]] = {"carbon_price_per_t": Synonym("carbon_tax_per_t")}

    electrolyser_investment_per_kw: Annotated[
        Positive, Priced("installed electrolysers", per="kW", main=True)
    ] = 720.0
    """Installed cost, for each kW of electricity taken."""
    turbine_investment_factor: Annotated[NonNegative, Assumed("turbine capital cost factor")] = 1.0
    """Multiplies each turbine class's `investment_per_kw`."""
    electricity_price_per_mwh: Annotated[Positive, Priced("electricity", per="MWh", main=True)] = (
        65.0
    )
    """Paid for energy that is declared and delivered."""
    surplus_price_per_mwh: Annotated[NonNegative, Priced("surplus wind", per="MWh")] = 0.0
    """Paid for wind above the declared power that no electrolyser takes: the long imbalance price.
    It must be below the electricity price. At 0, as in the paper, that wind is curtailed."""
    gas_price_per_mwh: Annotated[NonNegative, Priced("natural gas", per="MWh", main=True)] = 25.0
    """Price of natural gas. Turbines pay `fuel_price_factor` times this."""
    hydrogen_price_per_kg: Annotated[NonNegative | None, Priced("hydrogen", per="kg")] = None
    """Earned by hydrogen. With none it earns the gas price and the carbon price on that gas."""
    unbalance_cost_per_mwh: Annotated[NonNegative, Priced("shortfall", per="MWh", main=True)] = (
        195.0
    )
    """The imbalance charge on energy that is declared and not delivered. That energy also earns no
    electricity price."""
    green_gas_incentive_per_mwh: Annotated[
        NonNegative, Priced("a hydrogen incentive", per="MWh")
    ] = 0.0
    """Earned by hydrogen on top of its price."""
    carbon_tax_per_t: Annotated[NonNegative, Priced("CO2", per="t")] = 15.0
    """The carbon price, charged on fuel and credited for the gas that hydrogen replaces."""

    def unused_keys(self) -> set[str]:
        """A factor that changes nothing."""
        return {"turbine_investment_factor"} if self.turbine_investment_factor == 1 else set()

    @model_validator(mode="after")
    def _declaring_earns_more(self) -> Self:
        if self.surplus_price_per_mwh >= self.electricity_price_per_mwh:
            raise ValueError(
                f"surplus_price_per_mwh ({self.surplus_price_per_mwh:g}) must be below "
                f"electricity_price_per_mwh ({self.electricity_price_per_mwh:g}), or a farm would "
                "gain nothing by declaring any power"
            )
        return self


class TurbineClass(Section):
    """One kind of gas turbine, of which a fleet holds a whole number."""

    label: str
    """Name in figures and tables."""
    unit_mw: Annotated[Positive, Sized("unit size", "MW")]
    """Capacity of one turbine."""
    efficiency: Annotated[Efficiency, Assumed("efficiency", "%")]
    """Nominal electricity over fuel."""
    investment_per_kw: Annotated[Positive, Priced("installed cost", per="kW")]
    """Installed cost."""
    fixed_cost_per_kw_year: Annotated[NonNegative, Priced("fixed O&M", per="kW-year")]
    """Fixed O&M."""
    variable_cost_per_mwh: Annotated[NonNegative, Priced("variable O&M", per="MWh")]
    """Variable O&M, without fuel and carbon."""
    minimum_load: Annotated[Number, Field(ge=0, le=0.5), Assumed("minimum stable load", "%")] = 0.5
    """Minimum stable load, as a share of capacity. At most 0.5."""
    small_gaps: Literal["cycle", "spill"] = "cycle"
    """Asked for less, a lone turbine runs at its minimum for part of the step, or curtails wind."""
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
