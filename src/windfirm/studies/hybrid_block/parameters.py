"""Settings of the hybrid block. The defaults are those of Hittinger (2012), Table 2.1."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from windfirm.common.declared import Assumed, Priced, Unlisted
from windfirm.common.money import Currency, PriceYear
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
from windfirm.components.storage import NAS_PULSE_LIMITS, StorageTechnology
from windfirm.components.turbine import GasTurbine

BelowOne = Annotated[Number, Field(ge=0, lt=1)]
_SWEPT = Unlisted("the values of a sweep")

HEADLINE_SHARE = 0.4
"""Wind's share of capacity in the block that the paper dwells on: 67 MW beside 100 MW of gas."""

PAPER_PRICE_YEAR = 2010
"""The year of the paper's dollars (Appendix A.4)."""

KEPT_OF_A_BLOCK = (
    "target_mw",
    "cost_per_mwh",
    "wind_share",
    "storage_power_mw",
    "storage_energy_mwh",
    "modules",
)
"""What is reported of the headline's block, and of the cheapest that the turbine can carry."""

_TECHNOLOGIES = {
    "nas": StorageTechnology(
        label="NaS battery",
        round_trip_efficiency=0.75,
        lifetime_years=20,
        module_power_mw=0.25,
        module_energy_mwh=0.36,
        module_maintenance_mw=0.0022,
        capital_cost_per_module=240_000,
        fixed_cost_per_module_year=8_000,
        pulse_limits=NAS_PULSE_LIMITS,
    ),
    "flywheel": StorageTechnology(
        label="Flywheel",
        round_trip_efficiency=0.9,
        lifetime_years=20,
        module_power_mw=1.5,
        module_energy_mwh=0.005,
        module_maintenance_mw=0.045,
        capital_cost_per_module=720_000,
        fixed_cost_per_module_year=78_000,
    ),
    "supercapacitor": StorageTechnology(
        label="Supercapacitor",
        round_trip_efficiency=0.7,
        lifetime_years=20,
        capital_cost_per_mw=60_000,
        capital_cost_per_mwh=143_000_000,
        fixed_cost_per_mw_year=13_000,
    ),
}


class WindCosts(Section):
    """What the wind farm costs."""

    lifetime_years: Annotated[Positive, Assumed("wind farm life", "years")] = 20.0
    """Length of the investment."""
    capital_cost_per_kw: Annotated[NonNegative, Priced("wind farm", per="kW", main=True)] = 1500.0
    """Capital cost."""
    fixed_cost_per_kw_year: Annotated[NonNegative, Priced("wind fixed O&M", per="kW-year")] = 0.0
    """Fixed O&M. The paper has none."""
    variable_cost_per_mwh: Annotated[NonNegative, Priced("wind variable O&M", per="MWh")] = 15.0
    """Variable O&M, on wind that is not curtailed."""
    tax_credit_per_mwh: Annotated[NonNegative, Priced("wind tax credit", per="MWh")] = 0.0
    """Production tax credit, on wind that is not curtailed."""


class Block(Section):
    """A block's plant, control and prices: all but its storage, wind capacity and target."""

    synonyms = {
        "discount_rate": Synonym("cost_of_capital"),
        "carbon_price_per_t": Synonym("co2_price_per_t"),
    }

    deadband: Annotated[BelowOne, Assumed("deadband", "%")] = 0.005
    """How far output may stray from the target, as a share of the target."""
    recharge: Annotated[
        Literal["valley_fill", "dips_first", "prompt"],
        Assumed("the slowest recharging that balances"),
    ] = "valley_fill"
    """`valley_fill` recharges at the lowest turbine level that balances. `dips_first` fills the
    dips in the turbine's output before it does so, as the paper does. `prompt` recharges at
    once."""
    reaction_s: Annotated[NonNegative, Assumed("gas turbine reaction time", "s")] = 0.0
    """How late the gas turbine responds to a change in the wind. In the paper it has no delay."""
    must_run: Annotated[bool, Assumed("a gas turbine that stops when wind meets the target")] = (
        False
    )
    """The gas turbine never stops: wind is curtailed to keep it at its minimum stable load."""
    energy_safety_factor: Annotated[
        Number, Field(ge=1), Assumed("safety factor on storage energy")
    ] = 2.0
    """The storage's energy rating over its deepest discharge."""
    cost_of_capital: Annotated[BelowOne, Assumed("discount rate", "%", main=True)] = 0.08
    """The discount rate, as a yearly fraction."""
    gas_price_per_mmbtu: Annotated[NonNegative, Priced("fuel", per="MMBtu", main=True)] = 5.0
    """Fuel price."""
    co2_price_per_t: Annotated[NonNegative, Priced("CO2", per="t")] = 25.0
    """Carbon price."""
    nox_price_per_t: Annotated[NonNegative, Priced("NOx", per="t")] = 750.0
    """NOx price."""
    turbine: GasTurbine = GasTurbine()
    """The gas turbine."""
    wind: WindCosts = WindCosts()
    """The wind farm's costs."""
    currency: Currency = "USD"
    """The currency of all prices, such as EUR. It labels them and converts nothing."""
    price_year: PriceYear = PAPER_PRICE_YEAR
    """The year of all prices. It labels them and converts nothing."""

    def unused_keys(self) -> set[str]:
        """The limits on starts and stops, for a gas turbine that never stops."""
        return {"turbine.startup_s", "turbine.minimum_run_s"} if self.must_run else set()


class Sweeps(Section):
    """The sensitivity analysis. Each value is one whole scan, and the base case is added."""

    gas_price_per_mmbtu: Annotated[list[NonNegative], Sweep, _SWEPT] = [4.0, 6.0, 8.0, 10.0]
    """Fuel prices."""
    cost_of_capital: Annotated[list[BelowOne], Sweep, _SWEPT] = [0.06, 0.10, 0.12]
    """Discount rates."""
    deadband: Annotated[list[BelowOne], Sweep] = [0.0, 0.02, 0.05, 0.10]
    """Shares of the target."""
    capacity_factor: Annotated[list[Share], Sweep] = [0.20, 0.25, 0.30, 0.35, 0.40]
    """Capacity factors to look for among stretches of the wind time series."""


class Stretches(Section):
    """How a stretch of the time series with another capacity factor is chosen."""

    shortest_days: Positive = 5.0
    """Shortest stretch."""
    longest_days: Positive = 9.0
    """Longest stretch."""
    tolerance: Share = 0.02
    """A capacity factor with no stretch this near to it is left out."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.shortest_days > self.longest_days:
            raise ValueError("shortest_days is above longest_days")
        return self


class TexasExample(Section):
    """The paper's worked example for west Texas. It uses the `nas` technology."""

    gas_mw: Positive = 108.0
    """Turbine capacity, and the target."""
    wind_mw: Positive = 72.0
    """Wind capacity."""
    capacity_factor: Share = 0.30
    """The stretch of the time series nearest to this is used."""
    modules: Count = 60
    """Battery modules installed."""
    tax_credit_per_mwh: Annotated[NonNegative, Priced("Texas tax credit", per="MWh")] = 21.0
    """Production tax credit."""


class Parameters(Block):
    """The `hybrid_block` section of the config."""

    wind_mw: Positive | None = None
    """Wind capacity of the block in the headline. By default 40% of wind and gas together."""
    target_mw: Positive | None = None
    """Flat output of the block in the headline. By default the cheapest of the scan."""
    technology: str = "nas"
    """The key in `technologies` that the main results use."""
    technologies: Annotated[dict[str, StorageTechnology], Field(max_length=20)] = _TECHNOLOGIES
    """Storage technologies to compare. A new key adds one."""
    compared_technologies: Annotated[list[str], Field(max_length=20)] | None = None
    """The keys in `technologies` that Figure 7 sets beside `technology`. By default, all."""
    wind_capacity_shares: Annotated[list[BelowOne], Sweep] = [n / 10 for n in range(10)]
    """Wind's shares of wind and gas capacity together. Gas alone (0) and 0.4 are always added."""
    sweeps: Sweeps = Sweeps()
    """The sensitivity analysis."""
    stretches: Stretches = Stretches()
    """Stretches of the time series that stand for other capacity factors."""
    texas: TexasExample | None = TexasExample()
    """The paper's worked example. With null it is left out."""
    time_steps_s: Annotated[list[Positive], Sweep] = [
        10,
        20,
        30,
        60,
        120,
        300,
        600,
        900,
        1800,
        3600,
    ]
    """Steps to which the wind is averaged. Only whole multiples of the input's step are used."""

    @model_validator(mode="after")
    def _technology_exists(self) -> Self:
        for key in [self.technology, *(self.compared_technologies or [])]:
            if key not in self.technologies:
                hint = suggest(key, self.technologies)
                raise ValueError(f"technology '{key}' is not in technologies. {hint}")
        nas = self.technologies.get("nas")
        if self.texas and (nas is None or nas.module_power_mw is None):
            raise ValueError("the Texas example needs technologies.nas, with its module size")
        return self

    @model_validator(mode="after")
    def _turbine_suits_the_wind(self) -> Self:
        if self.wind_mw and self.wind_mw > 1000 * self.turbine.capacity_mw:
            raise ValueError("wind_mw is over 1,000 times turbine.capacity_mw. Both are in MW")
        return self

    @property
    def storage(self) -> StorageTechnology:
        """The technology of the main results."""
        return self.technologies[self.technology]

    @property
    def compared(self) -> dict[str, StorageTechnology]:
        """The technologies of Figure 7, by key."""
        keys = (
            self.technologies if self.compared_technologies is None else self.compared_technologies
        )
        return {k: v for k, v in self.technologies.items() if k in keys or k == self.technology}

    def unused_keys(self) -> set[str]:
        """Also the technologies that are not compared."""
        left_out = self.technologies.keys() - self.compared.keys()
        if self.texas:
            left_out -= {"nas"}
        return super().unused_keys() | {f"technologies.{key}" for key in left_out}

    def of_one_block(self) -> Self:
        """These settings without the other technologies and the Texas example."""
        return self.model_copy(update={"compared_technologies": [], "texas": None})

    @property
    def headline_share(self) -> float:
        """Wind's share of capacity in the block of the headline."""
        if self.wind_mw is None:
            return HEADLINE_SHARE
        return round(self.wind_mw / (self.wind_mw + self.turbine.capacity_mw), 12)


def own_settings(input_name: str, nameplate_mw: float | None, peak: float) -> dict[str, Any]:
    """The user's own farm, beside a turbine in the paper's proportion, with no Texas example."""
    wind_mw = nameplate_mw or peak
    if input_name != "fast_wind" or not wind_mw > 0:
        return {}
    gas_mw = float(f"{wind_mw * (1 - HEADLINE_SHARE) / HEADLINE_SHARE:.4g}")
    return {"wind_mw": wind_mw, "turbine": {"capacity_mw": gas_mw}, "texas": None}
