"""What each stored variable is, and its unit."""

from windfirm.framework.datasets import Labels
from windfirm.studies.hybrid_block.parameters import KEPT_OF_A_BLOCK

_PER_MWH = "{money}/MWh"

_DESIGN = {
    "target_mw": ("target output", "MW"),
    "cost_per_mwh": ("average cost", _PER_MWH),
    "gas_cost_per_mwh": ("cost of the gas turbine, fuel and emissions", _PER_MWH),
    "wind_cost_per_mwh": ("cost of the wind farm", _PER_MWH),
    "storage_cost_per_mwh": ("cost of storage", _PER_MWH),
    "wind_share": ("wind's share of delivered energy", "1"),
    "curtailed_share": ("share of available wind that is curtailed", "1"),
    "co2_t_per_mwh": ("CO2 emissions", "t/MWh"),
    "nox_g_per_mwh": ("NOx emissions", "g/MWh"),
    "storage_power_mw": ("storage power rating needed", "MW"),
    "storage_energy_mwh": ("storage energy rating needed", "MWh"),
    "drawdown_mwh": ("deepest discharge below full", "MWh"),
    "modules": ("storage modules", "1"),
    "installed_energy_mwh": ("storage energy installed", "MWh"),
    "cycles_per_year": ("equivalent full cycles", "1/year"),
    "starts": ("gas turbine starts", "1"),
    "events": ("excursions from the deadband with no storage", "1"),
    "event_spacing_s": ("mean time from one event's start to the next", "s"),
    "mean_event_s": ("mean length of an event", "s"),
    "mean_event_kwh": ("mean energy of an event", "kWh"),
    "largest_event_kwh": ("energy of the largest event", "kWh"),
    "largest_event_mw": ("power of the largest event", "MW"),
    "event_time_share": ("share of the time that is in events", "1"),
    "spell_spacing_s": ("mean time between spells outside the deadband, of any cause", "s"),
    "mean_spell_s": ("mean length of a spell", "s"),
}

_CHOSEN = {"block": "the headline's block", "firm": "the cheapest block that holds in a calm"}

LABELS: Labels = {
    **_DESIGN,
    **{
        f"{prefix}_{name}": (f"{_DESIGN[name][0]}, in {block}", _DESIGN[name][1])
        for prefix, block in _CHOSEN.items()
        for name in KEPT_OF_A_BLOCK
    },
    "block_gas_only_cost_per_mwh": ("average cost of the headline's target from gas", _PER_MWH),
    "raw_wind_cost_per_mwh": ("average cost of unsmoothed wind", _PER_MWH),
    "highest_wind_share": ("highest share of wind energy in the scan, at any cost", "1"),
    "cheapest_run": ("the run with the lowest cost", "1"),
    "is_base": ("whether this is the base case", "1"),
    "record_nameplate_mw": ("nameplate capacity of the wind input", "MW"),
    "record_days": ("length of the wind time series", "day"),
    "record_step_s": ("step of the wind time series", "s"),
    "record_capacity_factor": ("capacity factor of the wind time series", "1"),
    "run": ("number of the target in the scan", "1"),
    "wind_capacity_share": ("wind's share of wind and gas capacity", "1"),
    "wind_mw": ("wind capacity", "MW"),
    "step_s": ("step to which the wind is averaged", "s"),
    "capacity_factor": ("wind capacity factor", "1"),
    "gas_price_per_mmbtu": ("fuel price", "{money}/MMBtu"),
    "cost_of_capital": ("discount rate", "1/year"),
    "deadband": ("deadband, as a share of the target", "1"),
}

TRACE_LABELS: Labels = {
    "wind_mw": ("available wind", "MW"),
    "gas_mw": ("gas turbine output, without the storage's auxiliary load", "MW"),
    "storage_mw": ("storage output; positive is discharge", "MW"),
    "curtailed_mw": ("curtailment: wind first, then gas", "MW"),
    "output_mw": ("power delivered", "MW"),
    "stored_mwh": ("state of charge at the step's end", "MWh"),
}
