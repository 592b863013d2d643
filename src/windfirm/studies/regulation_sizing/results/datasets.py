"""What each stored variable is, and how the farms' results are put side by side."""

from collections.abc import Mapping

import xarray as xr

from windfirm.common.money import Money
from windfirm.framework.datasets import labelled
from windfirm.studies.regulation_sizing.parameters import Parameters

_COMPLIANCE = {
    "shortfalls_per_year": ("schedules with a shortfall", "1/year"),
    "most_shortfalls_in_a_year": ("schedules with a shortfall, in the worst year", "1"),
    "shortfall_mwh_per_year": ("shortfall", "MWh/year"),
    "feathered_mwh_per_year": ("curtailed wind", "MWh/year"),
}
_BUILT = {
    "battery_mw": ("battery power", "MW"),
    "battery_mwh": ("battery energy capacity", "MWh"),
    "battery_cost": ("capital cost of the battery", "{money}"),
    "gas_mwh": ("gas storage, as the electricity that it makes", "MWh"),
    "gas_modules": ("gas storage modules", "1"),
    "gas_sites": ("gas storage sites", "1"),
    "gas_cost": ("capital cost of gas storage", "{money}"),
}
LABELS = {
    # Farms
    "series": ("series of long_wind", "1"),
    "record_nameplate_mw": ("nameplate of the time series", "MW"),
    "nameplate_mw": ("nameplate to which the farm is scaled", "MW"),
    "swing_mw": ("largest range of power within an hour", "MW"),
    "converter_mw": ("power rating of the battery's converter", "MW"),
    "chosen_battery_mwh": ("battery of the figures and summary", "MWh"),
    "intercept_mwh": ("battery's target with no wind", "MWh"),
    "gas_intercept_mwh": ("gas storage's target with no wind", "MWh"),
    "cycle_threshold_mw": ("least power that counts in a cycle", "MW"),
    "start": ("start of the first schedule", "1"),
    "step_s": ("time step", "s"),
    "days": ("length of the time series", "day"),
    "left_out_h": ("hours left out for gaps", "h"),
    "capacity_factor": ("capacity factor", "1"),
    "missing_steps": ("missing steps in the input", "1"),
    "summary_factor": ("correction factor of the summary", "1"),
    # Worst cases
    "start_mw": ("power at the start of a schedule", "MW"),
    "period_h": ("length of a schedule", "h"),
    "worst_mwh": ("most energy needed to hold the starting power", "MWh"),
    "desired_mwh": ("controller's target for stored energy", "MWh"),
    "fitted_slope_h": ("slope of the line fitted to the worst case", "h"),
    "fitted_intercept_mwh": ("intercept of the line fitted to the worst case", "MWh"),
    "store_mwh": ("storage capacity", "MWh"),
    # Operation
    "size_mwh": ("storage capacity", "MWh"),
    "factor": ("correction factor", "1"),
    "year": ("year of the time series", "1"),
    "start_h": ("start of the schedule", "h"),
    "time_h": ("time", "h"),
    "wind_mw": ("wind power", "MW"),
    "wind_mwh": ("wind energy", "MWh"),
    "schedule_mw": ("scheduled power", "MW"),
    "stored_mwh": ("stored energy at the start of the schedule", "MWh"),
    "used_mwh": ("net energy drawn from storage", "MWh"),
    "feathered_mwh": ("curtailed wind", "MWh"),
    "shortfall_mwh": ("shortfall", "MWh"),
    "shortfalls": ("schedules with a shortfall", "1"),
    "charged_mwh": ("energy charged", "MWh"),
    "discharged_mwh": ("energy discharged", "MWh"),
    # Cycles and costs
    "depth": ("depth of discharge", "1"),
    "cycle": ("number of the cycle", "1"),
    "in_cycle": ("cycle in which the step counts, or 0", "1"),
    "cycle_mwh": ("energy charged in the cycle", "MWh"),
    "threshold_mw": ("least power that counts in a cycle", "MW"),
    "cycles": ("cycles counted", "1"),
    "rated_cycles": ("cycles to the end of life", "1"),
    "working_mwh": ("capacity used for wind", "MWh"),
    "life_years": ("life of the packs", "year"),
    "yearly_life_years": ("life of the packs, from one year's cycles", "year"),
    "initial_cost": ("capital cost", "{money}"),
    "replacement_cost": ("present cost of replacement packs", "{money}"),
    "loss_cost": ("present cost of losses", "{money}"),
    "feathered_cost": ("present cost of curtailed wind", "{money}"),
    "upkeep_cost": ("present cost of fixed O&M", "{money}"),
    "project_cost": ("present cost, without curtailment", "{money}"),
    "lifetime_cost": ("present cost, with curtailment", "{money}"),
    # Searches
    **_COMPLIANCE,
    **{f"design_{k}": (f"{x}, for the make's own design", u) for k, (x, u) in _COMPLIANCE.items()},
    "allowed_shortfalls_per_year": ("limit on schedules with a shortfall", "1/year"),
    "least_converter_mw": ("smallest converter tried", "MW"),
    "largest_converter_mw": ("largest converter tried", "MW"),
    "least_tried_mwh": ("smallest capacity tried", "MWh"),
    "largest_tried_mwh": ("largest capacity tried", "MWh"),
    "mean_factor_size_mwh": ("least capacity that complies on the tabulated factors' mean", "MWh"),
    # What to build
    **_BUILT,
    **{f"proposed_{k}": (f"{x}, in the proposed design", u) for k, (x, u) in _BUILT.items()},
    "battery_make": ("cheapest make at the chosen size", "1"),
    "cheapest_make": ("make of the cheapest battery", "1"),
    "battery_reserve_mwh": ("battery reserve for loss of the tie line", "MWh"),
    "gas_reserve_mwh": ("gas reserve for loss of the tie line", "MWh"),
    # Loss of the tie line
    "time_s": ("time after the trip", "s"),
    "frequency_hz": ("frequency", "Hz"),
    "governor_mw": ("power added by governors", "MW"),
    "shed_mw": ("load shed", "MW"),
    "lost_mw": ("import lost", "MW"),
    "battery_rating_mw": ("power rating of the battery", "MW"),
    "least_battery_mw": ("least battery power that avoids load shedding", "MW"),
    "shedding_hz": ("frequency of the first load shedding", "Hz"),
}


def by_farm(parts: Mapping[str, xr.Dataset]) -> xr.Dataset:
    """One Dataset for each farm as one. Farms differ in their sizes and years, which leaves NaN."""
    whole = xr.concat(list(parts.values()), "farm", data_vars="all", join="outer")
    return whole.assign_coords(farm=list(parts))


def with_units(dataset: xr.Dataset) -> xr.Dataset:
    """`dataset` with the study's labels, in the report's money. An unknown name is a number."""
    unknown = {str(name): (str(name), "1") for name in dataset.variables}
    return labelled(dataset, unknown | LABELS, Money.of(Parameters()))
