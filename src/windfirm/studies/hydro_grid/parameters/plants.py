"""Settings of the grid's plants: thermal generators, wind farms, batteries and the dam."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from windfirm.common.declared import Assumed, Priced, Sized
from windfirm.common.schema import Efficiency, NonNegative, Positive, Section, Share

Name = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]{0,59}$")]

MWH_PER_GJ = 0.278
"""As rounded in equation 3."""
MW_PER_M3_PER_S_PER_M = 9.81e-3
"""The power of falling water: gravity times density, in equations 7, 14 and 15."""


class Labelled(Section):
    """An entry of a list."""

    name: Name
    """Its key in results and file names: small letters, digits and underscores."""
    label: str | None = None
    """Its name in figures and tables, if not `name`."""

    @property
    def title(self) -> str:
        """What a reader sees."""
        return self.label or self.name


class Generator(Labelled):
    """A thermal plant, or all the plants of one kind."""

    capacity_mw: Annotated[NonNegative, Sized("capacity", "MW")] = 0.0
    """Existing capacity, unless a case says otherwise."""
    efficiency: Annotated[Efficiency, Assumed("efficiency", "%")]
    """Electricity out over fuel in."""
    fuel_price_per_gj: Annotated[NonNegative, Priced("fuel", per="GJ", main=True)]
    """Price of fuel."""
    variable_cost_per_mwh: Annotated[NonNegative, Priced("variable O&M", per="MWh")] = 0.0
    """Variable O&M, without fuel."""
    co2_t_per_gj: NonNegative
    """CO2 from its fuel."""
    ramp_up_h: NonNegative = 0.0
    """Time to go from nothing to full capacity. Zero is no limit."""
    ramp_down_h: NonNegative = 0.0
    """Time to go from full capacity to nothing. Zero is no limit."""
    new_capacity_cost_per_mw_year: Annotated[
        Positive | None, Priced("new capacity", per="MW-year")
    ] = None
    """If set, this is a peaker: the dispatch adds capacity at this annualised cost."""
    max_new_capacity_mw: NonNegative | None = None
    """The most that the dispatch may add. Null is no limit."""
    added_capacity_cost_per_mw_year: Annotated[
        NonNegative | None, Priced("added capacity", per="MW-year")
    ] = None
    """Annualised cost of capacity that a case gives it beyond the base case's. With null, such
    capacity is free, and a warning says so."""

    def unused_keys(self) -> set[str]:
        """A capacity of zero assumes no plant."""
        return set() if self.capacity_mw else {"capacity_mw"}

    @model_validator(mode="after")
    def _limit_needs_a_cost(self) -> Self:
        if self.max_new_capacity_mw is not None and not self.is_peak:
            raise ValueError("max_new_capacity_mw needs new_capacity_cost_per_mw_year")
        return self

    @property
    def is_peak(self) -> bool:
        """Whether it is a peaker, whose size the dispatch chooses."""
        return self.new_capacity_cost_per_mw_year is not None

    @property
    def fuel_gj_per_mwh(self) -> float:
        """Fuel in GJ for each MWh: Benitez et al. (2007), equation 3."""
        return 1 / (MWH_PER_GJ * self.efficiency)

    @property
    def cost_per_mwh(self) -> float:
        """Fuel and variable O&M for each MWh: Benitez et al. (2007), equation 1."""
        return self.fuel_price_per_gj * self.fuel_gj_per_mwh + self.variable_cost_per_mwh

    @property
    def co2_t_per_mwh(self) -> float:
        """Tonnes of CO2 for each MWh: Benitez et al. (2007), equation 17."""
        return self.co2_t_per_gj * self.fuel_gj_per_mwh


class WindFarm(Labelled):
    """A site: a mast's speeds and a kind of turbine, or a time series of wind power."""

    input: Literal["mast_wind", "wind_farms", "long_wind"] = "mast_wind"
    """The input that holds its wind. `wind_farms` and `long_wind` are time series of power with a
    nameplate, and need none of the settings below but `series`."""
    series: str | None = None
    """Its series in an input of power. By default the first such farm takes the first, and so
    on."""
    mast: str | None = None
    """Its series in `mast_wind`. By default the first farm takes the first series, and so on."""
    turbine_mw: Positive | None = None
    """Rating of one turbine. A mast needs it."""
    hub_height_m: Positive | None = None
    """Height to which the mast's speeds are carried. A mast needs it."""
    power_curve_kw: Annotated[
        Annotated[list[tuple[NonNegative, NonNegative]], Field(min_length=2)] | None,
        Assumed("the paper's turbine and power curve"),
    ] = None
    """One turbine's power, as [m/s, kW] pairs. It gives nothing beyond the first and last. A mast
    needs it."""
    capacity_factor: Annotated[Positive, Field(lt=1)] | None = None
    """Where `rescale` applies, the speeds are multiplied by the factor that gives this."""

    @model_validator(mode="after")
    def _fits_its_input(self) -> Self:
        turbine = ("turbine_mw", "hub_height_m", "power_curve_kw")
        if self.has_mast and (lacking := [key for key in turbine if getattr(self, key) is None]):
            raise ValueError(
                f"a farm on a mast needs {' and '.join(lacking)}. For a series of power in MW, "
                "give it `input: wind_farms` or `input: long_wind`"
            )
        for key in ("series",) if self.has_mast else ("mast", *turbine, "capacity_factor"):
            if getattr(self, key) is not None:
                raise ValueError(f"{key} has no use with `input: {self.input}`: remove it")
        return self

    @model_validator(mode="after")
    def _plausible_curve(self) -> Self:
        if self.power_curve_kw is None or self.turbine_mw is None:
            return self
        if any(low[0] >= high[0] for low, high in pairwise(self.power_curve_kw)):
            raise ValueError("the speeds of power_curve_kw must rise")
        top_kw = max(power for _, power in self.power_curve_kw)
        if not 0.5 <= top_kw / (1000 * self.turbine_mw) <= 1.5:
            raise ValueError(
                f"power_curve_kw reaches {top_kw:g} kW but turbine_mw is {self.turbine_mw:g}: "
                "check the units of both"
            )
        return self

    @property
    def has_mast(self) -> bool:
        """Whether its power is worked out from speeds."""
        return self.input == "mast_wind"


class BatterySize(Section):
    """A case's battery. A size that is left out is chosen for least cost: `{}` chooses both."""

    power_mw: NonNegative | None = None
    """Most power in or out."""
    energy_mwh: NonNegative | None = None
    """Capacity when new, before the usable window and degradation take their part."""
    hours: Positive | None = None
    """Ties the energy to the power, as in a four-hour battery."""
    max_power_mw: Positive | None = None
    """The most power that may be chosen. Null is no limit."""

    @model_validator(mode="after")
    def _not_overdetermined(self) -> Self:
        if None not in (self.power_mw, self.energy_mwh, self.hours):
            raise ValueError("give at most two of power_mw, energy_mwh and hours")
        if self.max_power_mw is not None and self.given[0] is not None:
            raise ValueError("max_power_mw limits a power that is chosen, and this one is given")
        return self

    @property
    def given(self) -> tuple[float | None, float | None]:
        """Its MW and MWh, each None if it is to be chosen."""
        if self.hours is not None and self.power_mw is not None:
            return self.power_mw, self.power_mw * self.hours
        if self.hours is not None and self.energy_mwh is not None:
            return self.energy_mwh / self.hours, self.energy_mwh
        return self.power_mw, self.energy_mwh


class Hydro(Section):
    """One dam that stands for all the grid's hydropower."""

    max_outflow_m3_per_s: Annotated[NonNegative, Sized("dam: turbine flow", "m³/s", main=True)] = (
        1134.0
    )
    """Most water through the turbines."""
    storage_million_m3: Annotated[Positive, Sized("dam: reservoir", "million m³")] = 2000.0
    """Usable volume of the upper reservoir."""
    start_fill: Annotated[Share, Assumed("dam: first and last fill", "%")] = 0.5
    """How full each reservoir is at the first step, and again at the last."""
    min_head_m: Annotated[Positive, Sized("dam: lowest head", "m")] = 92.0
    """Head when the upper reservoir is empty."""
    max_head_m: Annotated[Positive, Sized("dam: highest head", "m")] = 106.0
    """Head when it is full."""
    turbine_efficiency: Annotated[Efficiency, Assumed("dam: turbine efficiency", "%")] = 0.85
    """Electricity out over the water's energy."""
    mean_inflow_m3_per_s: NonNegative | None = 400.0
    """Where `rescale` applies, each river is scaled to bring an equal part of this."""
    pumping: bool = False
    """Whether water can be pumped back from a lower reservoir."""
    pump_efficiency: Annotated[Efficiency, Assumed("dam: pump efficiency", "%")] = 0.85
    """The lifted water's energy over electricity in. The paper does not print it."""
    max_pumped_m3_per_s: Positive | None = None
    """Most water through the pumps. Null is `max_outflow_m3_per_s`. The paper does not print it."""
    lower_storage_million_m3: Annotated[Positive, Sized("dam: lower reservoir", "million m³")] = (
        1000.0
    )
    """Usable volume of the lower reservoir."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.min_head_m > self.max_head_m:
            raise ValueError("min_head_m is above max_head_m")
        return self

    @property
    def capacity_mw(self) -> float:
        """Power at the greatest flow and head: Benitez et al. (2007), equation 14."""
        flow = self.max_outflow_m3_per_s
        return self.turbine_efficiency * MW_PER_M3_PER_S_PER_M * flow * self.max_head_m

    @property
    def pump_limit_m3_per_s(self) -> float:
        """The bound of equation 11."""
        return (self.max_pumped_m3_per_s or self.max_outflow_m3_per_s) if self.pumping else 0.0

    @property
    def head_m_per_million_m3(self) -> float:
        """One over the reservoir's area, in equation 9."""
        return (self.max_head_m - self.min_head_m) / self.storage_million_m3


NO_DAM = Hydro(max_outflow_m3_per_s=0)
"""What the program has in the place of `hydro: null`."""
