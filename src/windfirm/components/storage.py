"""Storage technologies, and the size and cost of a store that meets a duty."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Self

from pydantic import field_validator, model_validator

from windfirm.common.declared import Assumed, Priced, Sized
from windfirm.common.schema import Efficiency, NonNegative, Positive, Section, Synonym, suggest
from windfirm.components.finance import capital_recovery_factor


class PulseLimit(Section):
    """A limit on the mean discharge over any stretch of a given length."""

    duration_s: Positive
    """Length of the stretch."""
    share: Efficiency
    """Highest mean discharge, as a share of the power limit."""


NAS_PULSE_LIMITS = [
    PulseLimit(duration_s=duration_s, share=round(times_continuous / 5, 6))
    for duration_s, times_continuous in {
        30: 5.0,
        300: 4.5,
        900: 4.0,
        1800: 3.3,
        3600: 2.6,
        7200: 1.9,
        10800: 1.5,
    }.items()
]
"""A NaS module's power limit is five times its continuous rating. The 30 s and 15 min limits are
from Hittinger (2012), and the others from the EPRI-DOE Handbook of Energy Storage."""

THESIS_PULSE_LIMITS = [limit for limit in NAS_PULSE_LIMITS if limit.duration_s in (30, 900)]
"""The two that Hittinger (2012) prints, in section 3.3.1 and in the appendix of chapter 4."""

_NAMED_PULSE_LIMITS = {"nas_handbook": NAS_PULSE_LIMITS, "nas_thesis": THESIS_PULSE_LIMITS}


class StorageTechnology(Section):
    """A storage technology, bought in whole modules or, with no module size, in any size."""

    synonyms = {
        "capital_cost_per_kw": Synonym("capital_cost_per_mw", 1000),
        "capital_cost_per_kwh": Synonym("capital_cost_per_mwh", 1000),
    }

    label: str
    """Name in figures and tables."""
    round_trip_efficiency: Annotated[Efficiency, Assumed("round-trip efficiency", "%")]
    """Energy out over energy in. Charge and discharge each take its square root."""
    lifetime_years: Annotated[Positive, Assumed("life", "years")]
    """Length of the investment."""
    module_power_mw: Annotated[Positive | None, Sized("module power", "MW")] = None
    """Power limit of one module."""
    module_energy_mwh: Annotated[Positive | None, Sized("module energy", "MWh")] = None
    """Energy that one module holds."""
    module_maintenance_mw: Annotated[NonNegative, Assumed("auxiliary load per module", "MW")] = 0.0
    """Steady power that one module draws, for heat or against friction."""
    capital_cost_per_module: Annotated[
        NonNegative, Priced("capital cost", per="module", main=True)
    ] = 0.0
    """Capital cost of one module."""
    capital_cost_per_mw: Annotated[NonNegative, Priced("capital cost", per="MW")] = 0.0
    """Capital cost for each MW installed."""
    capital_cost_per_mwh: Annotated[NonNegative, Priced("capital cost", per="MWh")] = 0.0
    """Capital cost for each MWh installed."""
    fixed_cost_per_module_year: Annotated[NonNegative, Priced("fixed O&M", per="module-year")] = 0.0
    """Fixed O&M of one module."""
    fixed_cost_per_mw_year: Annotated[NonNegative, Priced("fixed O&M", per="MW-year")] = 0.0
    """Fixed O&M for each MW installed."""
    fixed_cost_per_mwh_year: Annotated[NonNegative, Priced("fixed O&M", per="MWh-year")] = 0.0
    """Fixed O&M for each MWh installed."""
    max_c_rate: Positive | None = None
    """For a technology without modules, the most MW for each MWh installed. Null sets no limit."""
    pulse_limits: Annotated[list[PulseLimit], Assumed("pulse limits")] = []
    """Limits on long discharges, each with `duration_s` and `share` of the power limit. For a
    NaS module, `nas_thesis` names the two of Hittinger (2012), and `nas_handbook` all seven."""

    def unused_keys(self) -> set[str]:
        """A module's auxiliary load, where there is none."""
        return set() if self.module_maintenance_mw else {"module_maintenance_mw"}

    @field_validator("pulse_limits", mode="before")
    @classmethod
    def _look_up_named_limits(cls, limits: object) -> object:
        if not isinstance(limits, str):
            return limits
        if limits not in _NAMED_PULSE_LIMITS:
            raise ValueError(f"needs a list or a name. {suggest(limits, _NAMED_PULSE_LIMITS)}")
        return _NAMED_PULSE_LIMITS[limits]

    @model_validator(mode="after")
    def _modules_are_whole(self) -> Self:
        if (self.module_power_mw is None) != (self.module_energy_mwh is None):
            raise ValueError("give both module_power_mw and module_energy_mwh, or neither")
        if self.module_power_mw is not None and self.max_c_rate is not None:
            raise ValueError("a module's size sets its C-rate: remove max_c_rate")
        by_module = (
            "module_maintenance_mw",
            "capital_cost_per_module",
            "fixed_cost_per_module_year",
        )
        for key in by_module:
            if self.module_power_mw is None and getattr(self, key):
                raise ValueError(f"{key} needs module_power_mw and module_energy_mwh")
        return self


@dataclass(frozen=True)
class Duty:
    """What a store must do, whatever it is made of."""

    power_mw: float
    energy_mwh: float
    """Energy to hold, with any safety factor already applied."""
    sustained_mw: Mapping[float, float] = field(default_factory=dict)
    """Highest mean discharge over a stretch, by the stretch's length in seconds."""


@dataclass(frozen=True)
class Store:
    """An installed store."""

    modules: float
    """Zero for a technology that has no modules."""
    power_mw: float
    energy_mwh: float
    maintenance_mw: float
    binding: str
    """What sets its size: "power", "energy", "pulse", "power and energy" or "none"."""


def store_of_modules(technology: StorageTechnology, modules: float, binding: str = "none") -> Store:
    """The store made of a given number of modules."""
    if technology.module_power_mw is None or technology.module_energy_mwh is None:
        raise ValueError(f"{technology.label} does not come in modules")
    return Store(
        modules,
        modules * technology.module_power_mw,
        modules * technology.module_energy_mwh,
        modules * technology.module_maintenance_mw,
        binding,
    )


def size_store(technology: StorageTechnology, duty: Duty, *, whole_modules: bool = True) -> Store:
    """The smallest store of a technology that meets a duty (Hittinger 2012, section 3.8.1)."""
    pulse_mw = max(
        (duty.sustained_mw[limit.duration_s] / limit.share for limit in technology.pulse_limits),
        default=0.0,
    )
    # The margin keeps rounding in a rolling mean from passing for a binding pulse limit.
    pulse_mw = pulse_mw if pulse_mw > duty.power_mw * (1 + 1e-9) else 0.0
    if technology.module_power_mw is None or technology.module_energy_mwh is None:
        power_mw = max(duty.power_mw, pulse_mw)
        if technology.max_c_rate and power_mw / technology.max_c_rate > duty.energy_mwh:
            return Store(0, power_mw, power_mw / technology.max_c_rate, 0.0, "power")
        return Store(0, power_mw, duty.energy_mwh, 0.0, "power and energy" if power_mw else "none")
    needs = {
        "none": 0.0,
        "power": duty.power_mw / technology.module_power_mw,
        "energy": duty.energy_mwh / technology.module_energy_mwh,
        "pulse": pulse_mw / technology.module_power_mw,
    }
    binding = max(needs, key=needs.__getitem__)
    modules = math.ceil(round(needs[binding], 9)) if whole_modules else needs[binding]
    return store_of_modules(technology, modules, binding)


def capital_cost(technology: StorageTechnology, store: Store) -> float:
    """The price of a store, $."""
    return (
        store.modules * technology.capital_cost_per_module
        + store.power_mw * technology.capital_cost_per_mw
        + store.energy_mwh * technology.capital_cost_per_mwh
    )


def annual_cost(technology: StorageTechnology, store: Store, cost_of_capital: float) -> float:
    """Capital repayment and fixed operating cost of a store, $ a year.

    `cost_of_capital` is a yearly rate, as a fraction (Hittinger 2012, section 3.3.2).
    """
    recovery = capital_recovery_factor(cost_of_capital, technology.lifetime_years)
    return (
        capital_cost(technology, store) * recovery
        + store.modules * technology.fixed_cost_per_module_year
        + store.power_mw * technology.fixed_cost_per_mw_year
        + store.energy_mwh * technology.fixed_cost_per_mwh_year
    )
