"""The applications and the properties of storage, by their keys in the results."""

from typing import NamedTuple

from windfirm.common.money import Money
from windfirm.components.storage import StorageTechnology

APPLICATIONS = {
    "regulation": "Frequency regulation",
    "peak_shaving": "Peak shaving",
    "baseload_wind": "Baseload wind",
    "load_following_wind": "Load-following wind",
}

ROUNDINGS = ("whole", "fractional")
"""Whether modules are rounded up, as in the thesis, or may be bought in parts."""


class Reading(NamedTuple):
    """An interpretation, where the thesis leaves its method open or asks for the impossible."""

    label: str
    setting: str
    """The config that makes it the run's own."""


AS_CONFIGURED = "as_configured"

READINGS = {
    AS_CONFIGURED: Reading("This run", ""),
    "foresight": Reading("Regulation with foresight", "regulation.zero_point: foresight"),
    "causal": Reading("Regulation without foresight", "regulation.zero_point: causal"),
    "one_zero_point": Reading("Regulation never rebalanced", "regulation.interval_s: null"),
    "nas_thesis": Reading(
        "NaS with the thesis's pulse limits", "technologies.nas.pulse_limits: nas_thesis"
    ),
    "nas_handbook": Reading(
        "NaS with EPRI's pulse limits", "technologies.nas.pulse_limits: nas_handbook"
    ),
    "cheapest": Reading("Cheapest output", "wind_smoothing.target: cheapest"),
    "firm": Reading("Output that holds in a calm", "wind_smoothing.target: firm"),
    "valley_fill": Reading("Slow recharging", "recharge: valley_fill"),
    "prompt": Reading("Immediate recharging", "recharge: prompt"),
}


class Property(NamedTuple):
    """A field of a technology that the study varies."""

    label: str
    units: str
    better: int
    """+1 if more is an improvement, and -1 if less is."""

    def units_in(self, money: Money) -> str:
        """Its unit, with the symbol of a run's own currency."""
        return self.units.replace("$", money.symbol)


EFFICIENCY = "round_trip_efficiency"
ENERGY, POWER = "module_energy_mwh", "module_power_mw"
MAINTENANCE = "module_maintenance_mw"
LIFETIME = "lifetime_years"

PROPERTIES = {
    EFFICIENCY: Property("Round-trip efficiency", "fraction", +1),
    ENERGY: Property("Module energy capacity", "MWh", +1),
    POWER: Property("Module power limit", "MW", +1),
    MAINTENANCE: Property("Maintenance power", "MW a module", -1),
    "capital_cost_per_module": Property("Module capital cost", "$", -1),
    "capital_cost_per_mwh": Property("Capital cost of energy", "$/MWh", -1),
    "capital_cost_per_mw": Property("Capital cost of power", "$/MW", -1),
    "fixed_cost_per_module_year": Property("Module fixed cost", "$ a year", -1),
    "fixed_cost_per_mw_year": Property("Fixed operating cost", "$/MW a year", -1),
    LIFETIME: Property("Length of investment", "years", +1),
    "fixed_cost_per_mwh_year": Property("Fixed cost of energy", "$/MWh a year", -1),
}

CAPITAL_COSTS = [key for key in PROPERTIES if key.startswith("capital_cost")]


def properties_of(technology: StorageTechnology) -> list[str]:
    """The properties that a technology has: those that are set and are not zero."""
    return [key for key in PROPERTIES if getattr(technology, key)]


def main_capital_cost(technology: StorageTechnology) -> str:
    """The property that prices the storage itself: by the module, else by energy, else by power."""
    return next((key for key in CAPITAL_COSTS if getattr(technology, key)), CAPITAL_COSTS[0])
