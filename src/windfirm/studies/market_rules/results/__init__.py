"""The layout of the study's Datasets, and the views of them that all readers share."""

from windfirm.common.money import Money
from windfirm.framework.datasets import Labels
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.market_rules.parameters import Parameters

_PRICE, _AMPLITUDE, _DENSITY = "{money}/MWh", "MW/sqrt(Hz)", "MW^2/Hz"

LABELS: Labels = {
    # Coordinates
    "setting": ("fee, tariff, ramp limit or deadband", "as in the scenario's label"),
    "penalty": ("multiple of the regulation price", "1"),
    "nameplate_mw": ("nameplate capacity", "MW"),
    "period_min": ("period of the fluctuations", "min"),
    "frequency_hz": ("frequency", "Hz"),
    # overlap.nc
    "start": ("start of the time series, UTC", "1"),
    "end": ("end of the time series, UTC", "1"),
    "step_s": ("time step of the series", "s"),
    "shared_start": ("start of the span that all inputs cover, UTC", "1"),
    "shared_end": ("end of the span that all inputs cover, UTC", "1"),
    "shared_step_s": ("time step of the study", "s"),
    "lowest_subsidy_per_mwh": ("lowest subsidy in that span", _PRICE),
    "highest_subsidy_per_mwh": ("highest subsidy in that span", _PRICE),
    # rules.nc and spectra.nc
    "revenue": ("revenue over the whole span, after payments", "{money}"),
    "payments": ("penalties, fees and tariffs", "{money}"),
    "energy_mwh": ("energy delivered", "MWh"),
    "underforecast": ("share of nameplate left undeclared", "1"),
    "rmse": ("RMSE of output against the declared forecast, over nameplate", "1"),
    "fleet_rmse": ("RMSE of the farms' summed output, over their nameplate", "1"),
    "amplitude": ("variability of output", _AMPLITUDE),
    "density": ("power spectral density of output", _DENSITY),
    "fleet_amplitude": ("variability of the farms' summed output", _AMPLITUDE),
    "fleet_density": ("spectral density of summed output in each part of the span", _DENSITY),
    "partial_share": ("share of steps at which output is partly curtailed", "1"),
    "revenue_with_reserve": ("revenue with a reserve that is released to comply", "{money}"),
    "revenue_with_idle_reserve": ("revenue with a reserve that is never released", "{money}"),
    # battery.nc
    "gain_per_module_year": ("rise in revenue, less the cost of heating", "{money}/year"),
    "cycles_per_year": ("equivalent full cycles", "1/year"),
    "buy_below_per_mwh": ("price, with subsidies and penalties, below which it charges", _PRICE),
    "sell_above_per_mwh": ("price, with subsidies and penalties, above which it sells", _PRICE),
    "cost_per_module_year": ("annualised capital cost and fixed O&M", "{money}/year"),
    "recovered_share": ("gain over annualised cost", "1"),
    "break_even_per_kwh": ("break-even capital cost, with O&M in proportion", "{money}/kWh"),
    "break_even_after_fixed_per_kwh": ("break-even capital cost, with O&M kept", "{money}/kWh"),
    # example.nc
    "available_mw": ("available power", "MW"),
    "economic_mw": ("output with economic curtailment", "MW"),
    "tight_up_ramp_mw": ("output under a tight up-ramp limit", "MW"),
    "loose_up_ramp_mw": ("output under a loose up-ramp limit", "MW"),
    "up_ramp_mw": ("output under an up-ramp limit", "MW"),
    "anchored_up_ramp_mw": ("output under an anchored up-ramp limit", "MW"),
    "ramp_mw": ("output under an up-and-down limit with a penalty", "MW"),
    "hard_ramp_mw": ("output under a hard up-and-down limit", "MW"),
    "prices_battery_mw": ("discharge of the battery that follows two prices", "MW"),
    "foresight_battery_mw": ("discharge of the battery with perfect information", "MW"),
    "price_per_mwh": ("energy price", _PRICE),
    "subsidy_per_mwh": ("subsidy", _PRICE),
    "up_per_mw_h": ("price of up regulation", "{money}/MW-h"),
    "down_per_mw_h": ("price of down regulation", "{money}/MW-h"),
    "first_step": ("first step of a figure's window", "1"),
    "steps": ("length of a figure's window, in steps", "1"),
}


def settings_of(results: Results) -> Parameters:
    """The settings with which some results were made."""
    return parameters_of(results["rules"], Parameters)


def money_of(results: Results) -> Money:
    """The money that they are in."""
    return Money.of(settings_of(results))
