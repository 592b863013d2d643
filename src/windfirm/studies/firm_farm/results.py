"""The layout of the study's results, and the views that all their readers share."""

import math

from windfirm.framework.datasets import Labels
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.firm_farm.parameters import Parameters

SOUND_DAYS = 330
"""A shorter time series lacks a season."""
FEWEST_VIOLATIONS = 10
"""A compliance rate means little on a time series that allows fewer violations than this."""
LARGE_STEP = 0.2
"""A change between two steps is large if it is over this share of nameplate."""
COST_PARTS = (
    "capital",
    "upkeep",
    "fuel",
    "replacement",
    "energy_not_delivered",
    "gas_credit",
    "imbalance",
)
"""With `_per_year`, the numbers that add up to `cost_per_year`."""

_YEARLY, _PRICE = "{money}/year", "{money}/MWh"

PLANT_LABELS: Labels = {
    "battery_mw": ("battery power", "MW"),
    "battery_mwh": ("battery capacity when new", "MWh"),
    "gas_mw": ("gas turbine capacity", "MW"),
    "cost_per_year": ("cost of keeping the promise", _YEARLY),
    "cost_per_mwh": ("cost for each MWh of available wind", _PRICE),
    "cost_per_delivered_mwh": ("cost for each MWh delivered", _PRICE),
    "kept_share": ("compliance rate", "1"),
    "life_years": ("life of the cells", "year"),
    "capacity_left_share": ("share of the new capacity that is left", "1"),
    "sized_at_years": ("age of the cells in the simulation", "year"),
    "usable_mwh": ("usable energy at that age", "MWh"),
    "cycles_per_year": ("equivalent full cycles", "1/year"),
    "first_cost": ("capital cost", "{money}"),
    "capital_per_year": ("annualised capital cost", _YEARLY),
    "upkeep_per_year": ("O&M, with gas starts", _YEARLY),
    "fuel_per_year": ("fuel, with its carbon price", _YEARLY),
    "replacement_per_year": ("replacement of cells", _YEARLY),
    "energy_not_delivered_per_year": ("curtailment and losses, less gains by shifting", _YEARLY),
    "gas_credit_per_year": ("earnings of the gas turbine's output, as a negative cost", _YEARLY),
    "imbalance_per_year": ("cost of imbalance", _YEARLY),
    "sales_per_year": ("output at the price of its step", _YEARLY),
    "revenue_per_year": ("revenue: sales, less the cost of imbalance", _YEARLY),
    "wind_mwh_per_year": ("available wind", "MWh/year"),
    "delivered_mwh_per_year": ("energy delivered", "MWh/year"),
    "curtailed_mwh_per_year": ("wind curtailed", "MWh/year"),
    "battery_loss_mwh_per_year": ("battery losses", "MWh/year"),
    "gas_mwh_per_year": ("gas turbine output", "MWh/year"),
    "short_mwh_per_year": ("energy short of what is owed", "MWh/year"),
    "gas_starts_per_year": ("gas turbine starts", "1/year"),
    "co2_t_per_year": ("CO2 from the gas turbine", "t/year"),
    "keeps": ("1 if the plant keeps the promise", "1"),
}
"""The numbers of any one plant: in `answer`, and for each mix and compliance rate in `curve`."""

ANSWER_LABELS: Labels = {
    **PLANT_LABELS,
    "curtailed_share": ("share of the wind that is curtailed", "1"),
    "held_out_kept_share": ("out-of-sample compliance of two plants, each sized on one half", "1"),
    "promised_share": ("compliance rate that is owed", "1"),
    "has_target": ("1 if that rate must be reached", "1"),
    "bound_kept_share": ("lower prediction bound on another year's compliance", "1"),
    "margin_supported": ("1 if the data support the stated confidence", "1"),
    "baseline_kept_share": ("compliance with nothing bought and no precautions", "1"),
    "baseline_keeps": ("1 if curtailment alone keeps the promise", "1"),
    "worst_month_kept_share": ("compliance in the worst month", "1"),
    "battery_out_kept_share": ("compliance with the battery out of service", "1"),
    "battery_out_curtailed_share": ("share curtailed with the battery out of service", "1"),
    "worst_shortfall_mw": ("deepest shortfall", "MW"),
    "mean_shortfall_mw": ("mean shortfall while there is one", "MW"),
    "longest_shortfall_h": ("longest shortfall", "h"),
    "shortfalls_per_year": ("spells of shortfall", "1/year"),
    "baseline_worst_shortfall_mw": ("deepest shortfall with nothing bought", "MW"),
    "zero_declared_share": ("share of the time for which zero is declared", "1"),
    "largest_step_mw": ("largest change of output between steps", "MW"),
    "large_steps_per_year": ("changes of output over 20% of nameplate", "1/year"),
    "wind_largest_step_mw": ("largest change of the wind between steps", "MW"),
    "wind_large_steps_per_year": ("changes of the wind over 20% of nameplate", "1/year"),
    "baseline_cost_per_year": ("cost of the same promise with nothing bought", _YEARLY),
    "baseline_revenue_per_year": ("revenue under the same promise with nothing bought", _YEARLY),
    "foresight_revenue_per_year": ("revenue of the same plant with perfect foresight", _YEARLY),
    "in_sample_gain_per_year": ("gain over buying nothing, net of all costs", _YEARLY),
    "held_out_gain_per_year": ("the same gain for two plants, each sized on one half", _YEARLY),
    "npv": ("net present value of what is bought, against buying nothing", "{money}"),
    "irr": ("internal rate of return", "1"),
    "payback_years": ("undiscounted payback time", "year"),
    "horizon_years": ("length of the cash flow", "year"),
    "gain_per_year": ("gain in revenue in the first year", _YEARLY),
    "best_days_gain_share": ("share of that gain from its ten best days", "1"),
    "break_even_price_share": ("factor on the battery's prices at which NPV is zero", "1"),
    "break_even_battery_mw": ("power of the battery that breaks even", "MW"),
    "break_even_battery_mwh": ("capacity of the battery that breaks even", "MWh"),
    "searched": ("1 for a search, and 0 for a replay", "1"),
    "at_longest_battery": ("1 if the battery has the most hours that are searched", "1"),
    "at_largest_battery": ("1 if the battery has the most power that is searched", "1"),
    "nameplate_mw": ("nameplate of the farm", "MW"),
    "capacity_factor": ("capacity factor", "1"),
    "record_days": ("time for which the wind is known", "day"),
    "gap_days": ("time in gaps", "day"),
    "step_s": ("time step", "s"),
    "counted": ("periods or steps that are judged", "1"),
    "has_forecast": ("1 if a forecast is given", "1"),
    "forecast_coverage_share": ("share of the steps that the forecast covers", "1"),
    "window_steps": ("steps in a schedule's period or a ramp's window", "1"),
    "gas_startup_min": ("gas start-up time, rounded up to whole steps", "min"),
}

LABELS: Labels = {
    **ANSWER_LABELS,
    "pays": ("1 if the best plant of a mix has all its technologies", "1"),
    "left_by_age_alone_share": ("share of the new capacity that age alone would leave", "1"),
    "year": ("years from the investment", "year"),
}
"""The variables of `answer`, `curve`, `fade` and `npv_grid`."""

TRACE_LABELS: Labels = {
    "wind_mw": ("available wind", "MW"),
    "battery_mw": ("battery power; positive is discharge", "MW"),
    "gas_mw": ("gas turbine output", "MW"),
    "curtailed_mw": ("wind curtailed", "MW"),
    "output_mw": ("output: wind - curtailed + battery + gas", "MW"),
    "stored_mwh": ("energy above the lowest state of charge, at the step's end", "MWh"),
    "promised_mw": ("the schedule, position, floor or demand", "MW"),
    "shortfall_mw": ("output short of what is owed", "MW"),
    "missed": ("1 from the first violation to the end of its period", "1"),
    "price_per_mwh": ("price of energy", _PRICE),
    "short_price_per_mwh": ("price of a shortfall", _PRICE),
    "long_price_per_mwh": ("price of a surplus", _PRICE),
    "revenue": ("revenue in the step", "{money}"),
}
"""The variables of a trace, and of `week`."""

MONTHLY_LABELS: Labels = {
    "hours": ("time for which the wind is known", "h"),
    "wind_mwh": ("available wind", "MWh"),
    "output_mwh": ("energy delivered", "MWh"),
    "curtailed_mwh": ("wind curtailed", "MWh"),
    "gas_mwh": ("gas turbine output", "MWh"),
    "short_mwh": ("energy short of what is owed", "MWh"),
    "battery_loss_mwh": ("battery losses", "MWh"),
    "counted": ("periods or steps that are judged; for a demand, its MWh", "1"),
    "missed": ("violations; for a demand, the MWh short", "1"),
    "kept_share": ("compliance rate", "1"),
    "sales": ("output at the price of its step", "{money}"),
    "imbalance": ("cost of imbalance", "{money}"),
    "revenue": ("revenue: sales, less the cost of imbalance", "{money}"),
    "baseline_missed": ("violations with nothing bought and no precautions", "1"),
    "baseline_kept_share": ("compliance with nothing bought and no precautions", "1"),
    "baseline_revenue": ("revenue under the same promise with nothing bought", "{money}"),
}

CASH_FLOW_LABELS: Labels = {
    "year": LABELS["year"],
    "capital": ("capital cost", "{money}"),
    "revenue_gain": ("revenue, less that with nothing bought", "{money}"),
    "upkeep": ("O&M", "{money}"),
    "fuel": ("fuel, with its carbon price", "{money}"),
    "replacement": ("replacement", "{money}"),
    "residual_value": ("residual value", "{money}"),
    "net": ("net cash flow", "{money}"),
    "cumulative": ("cumulative net cash flow", "{money}"),
    "capacity_left_share": LABELS["capacity_left_share"],
}


def settings(results: Results) -> Parameters:
    """The settings of the run."""
    return parameters_of(results["answer"], Parameters)


def numbers(results: Results) -> dict[str, float]:
    """Every number of the answer, with NaN for those that an earlier release did not store."""
    stored = {str(name): float(value) for name, value in results["answer"].data_vars.items()}
    earlier = {"searched": 1.0, "has_target": 1.0, "margin_supported": 0.0}
    earlier |= {"gas_credit_per_year": 0.0, "imbalance_per_year": 0.0}
    earlier["curtailed_share"] = stored["curtailed_mwh_per_year"] / stored["wind_mwh_per_year"]
    return dict.fromkeys(ANSWER_LABELS, math.nan) | earlier | stored
