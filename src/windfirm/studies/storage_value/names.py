"""The applications and the properties of a store, by their keys in the results."""

from typing import NamedTuple

from windfirm.components.storage import StorageTechnology

APPLICATIONS = {
    "regulation": "Frequency regulation",
    "peak_shaving": "Peak shaving",
    "baseload_wind": "Baseload wind",
    "load_following_wind": "Load-following wind",
}

ROUNDINGS = ("whole", "fractional")
"""Whether modules are rounded up, as in the thesis, or may be bought in parts."""


class Property(NamedTuple):
    """A field of a technology that the study varies."""

    label: str
    units: str
    better: int
    """+1 if more is an improvement, and -1 if less is."""


EFFICIENCY = "round_trip_efficiency"
MAINTENANCE = "module_maintenance_mw"

PROPERTIES = {
    EFFICIENCY: Property("Round-trip efficiency", "fraction", +1),
    "module_energy_mwh": Property("Module energy capacity", "MWh", +1),
    "module_power_mw": Property("Module power limit", "MW", +1),
    MAINTENANCE: Property("Maintenance power", "MW a module", -1),
    "capital_cost_per_module": Property("Module capital cost", "$", -1),
    "capital_cost_per_mwh": Property("Capital cost of energy", "$/MWh", -1),
    "capital_cost_per_mw": Property("Capital cost of power", "$/MW", -1),
    "fixed_cost_per_module_year": Property("Module fixed cost", "$ a year", -1),
    "fixed_cost_per_mw_year": Property("Fixed operating cost", "$/MW a year", -1),
    "lifetime_years": Property("Length of investment", "years", +1),
}

CAPITAL_COSTS = [key for key in PROPERTIES if key.startswith("capital_cost")]


def properties_of(technology: StorageTechnology) -> list[str]:
    """The properties that a technology has: those that are set and are not zero."""
    return [key for key in PROPERTIES if getattr(technology, key)]


def main_capital_cost(technology: StorageTechnology) -> str:
    """The property that prices the store itself: by the module, else by energy, else by power."""
    return next((key for key in CAPITAL_COSTS if getattr(technology, key)), CAPITAL_COSTS[0])
