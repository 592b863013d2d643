"""The study's headline numbers."""

import math

from windfirm.common.money import Money
from windfirm.common.numerals import amount
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.regulation_sizing.parameters import Parameters
from windfirm.studies.regulation_sizing.parameters.makes import REPORT_MAKES
from windfirm.studies.regulation_sizing.results.designs import (
    LEAST_DAYS,
    cheapest_battery,
    farm_names,
)
from windfirm.studies.regulation_sizing.results.views import make_labels


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers of the largest farm. Those of its chosen battery are for year 1."""
    name = farm_names(results)[0]
    farm = results["farms"].sel(farm=name)
    run = results["battery"].sel(
        farm=name,
        size_mwh=float(farm["chosen_battery_mwh"]),
        factor=float(farm["summary_factor"]),
        year=1,
    )
    best = cheapest_battery(results, name)
    found = {
        "converter_mw": "converter_mw",
        "battery_mwh": "size_mwh",
        "factor": "factor",
        "lifetime_cost": "lifetime_cost",
        "shortfalls_per_year": "shortfalls_per_year",
        "feathered_mwh_per_year": "feathered_mwh_per_year",
    }
    of_farm = ("nameplate_mw", "record_nameplate_mw", "swing_mw", "converter_mw", "missing_steps")
    allowed = results["search"]["allowed_shortfalls_per_year"].sel(farm=name)
    smallest = {}
    if "smallest" in results:
        sizes = results["smallest"]["size_mwh"].sel(farm=name).to_series()
        smallest = {f"smallest_{store}_mwh": float(size) for store, size in sizes.items()}
    return {
        **{key: float(farm[key]) for key in (*of_farm, "chosen_battery_mwh")},
        "record_days": float(farm["days"] - farm["left_out_h"] / 24),
        **{
            key: float(run[key])
            for key in ("factor", "wind_mwh", "feathered_mwh", "shortfall_mwh", "shortfalls")
        },
        "allowed_shortfalls_per_year": float(allowed),
        **{f"cheapest_{k}": math.nan if best is None else float(best[v]) for k, v in found.items()},
        **smallest,
    }


def _is_known(value: float | None) -> bool:
    return value is not None and math.isfinite(value)


def _battery_in_words(summary: dict[str, float], results: Results | None) -> str:
    """Its size and cost. With `results`, also its make and the year of its prices."""
    power = amount(summary.get("cheapest_converter_mw", summary["converter_mw"]), "MW")
    size = f"{power}, {amount(summary['cheapest_battery_mwh'], 'MWh')} battery"
    best = None if results is None else cheapest_battery(results, farm_names(results)[0])
    if results is None or best is None:
        return f"a {size} that costs {Money.of(Parameters())(summary['cheapest_lifetime_cost'])}"
    parameters, key = parameters_of(results["farms"], Parameters), best["make"].item()
    money = Money.of(parameters)
    is_reports = parameters.makes[key] == REPORT_MAKES.get(key)
    year = Parameters().price_year if is_reports else money.year
    return (
        f"a {size}: {money(summary['cheapest_lifetime_cost'])} over "
        f"{parameters.money.project_years} years at prices of {year} ({make_labels(results)[key]})"
    )


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The cheapest battery and the smallest gas storage, from the numbers of `summarise`."""
    misses = summary["allowed_shortfalls_per_year"]
    schedules = f"all but {misses:g} hourly schedules a year" if misses else "every hourly schedule"
    farm = f"{amount(summary['nameplate_mw'], 'MW', 4)} of wind"
    if not math.isclose(summary["record_nameplate_mw"], summary["nameplate_mw"]):
        farm += f" (scaled from {amount(summary['record_nameplate_mw'], 'MW', 4)})"
    task = f"{farm} to {schedules}"
    text = f"No battery that was tried holds {task}"
    if _is_known(summary["cheapest_lifetime_cost"]):
        text = f"Holding {task} is cheapest with {_battery_in_words(summary, results)}"
    if summary["record_days"] < LEAST_DAYS:
        text += f", judged on only {summary['record_days']:.0f} days"
    if _is_known(summary.get("smallest_gas_mwh")):
        gas = amount(summary["smallest_gas_mwh"], "MWh")
        text += f". Six-hour schedules need {gas} of stored gas"
    return f"{text}."
