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


class Reading(NamedTuple):
    """A way to read the method where the thesis leaves it open, or asks for the impossible."""

    label: str
    setting: str
    """The config that makes it the run's own."""


AS_CONFIGURED = "as_configured"

READINGS = {
    AS_CONFIGURED: Reading("As configured", ""),
    "foresight": Reading("Zero point from foresight", "regulation.zero_point: foresight"),
    "causal": Reading("Causal zero point", "regulation.zero_point: causal"),
    "one_zero_point": Reading("One zero point", "regulation.interval_s: null"),
    "nas_thesis": Reading("Thesis's pulse limits", "technologies.nas.pulse_limits: nas_thesis"),
    "nas_handbook": Reading(
        "Handbook's pulse limits", "technologies.nas.pulse_limits: nas_handbook"
    ),
    "cheapest": Reading("Cheapest target", "wind_smoothing.target: cheapest"),
    "firm": Reading("Firm target", "wind_smoothing.target: firm"),
    "valley_fill": Reading("Slowest recharge", "recharge: valley_fill"),
    "prompt": Reading("Prompt recharge", "recharge: prompt"),
}


class Property(NamedTuple):
    """A field of a technology that the study varies."""

    label: str
    units: str
    better: int
    """+1 if more is an improvement, and -1 if less is."""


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
    """The property that prices the store itself: by the module, else by energy, else by power."""
    return next((key for key in CAPITAL_COSTS if getattr(technology, key)), CAPITAL_COSTS[0])
