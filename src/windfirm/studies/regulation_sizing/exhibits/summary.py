"""The study's headline numbers."""

import math

from windfirm.common.numerals import amount, money
from windfirm.framework.provenance import Results
from windfirm.studies.regulation_sizing.results.designs import (
    LEAST_DAYS,
    cheapest_battery,
    converter_was_searched,
    farm_names,
)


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


def _farm_in_words(summary: dict[str, float]) -> str:
    farm = f"{amount(summary['nameplate_mw'], 'MW', 4)} of wind"
    if math.isclose(summary["record_nameplate_mw"], summary["nameplate_mw"]):
        return farm
    return f"{farm}, scaled from a farm of {amount(summary['record_nameplate_mw'], 'MW', 4)},"


def _is_known(value: float | None) -> bool:
    return value is not None and math.isfinite(value)


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The cheapest battery and the smallest gas store, from the numbers of `summarise`."""
    misses = summary["allowed_shortfalls_per_year"]
    schedules = f"all but {misses:g} hourly schedules a year" if misses else "every hourly schedule"
    task = f"{_farm_in_words(summary)} to {schedules}"
    text = f"No battery that was tried holds {task}"
    if _is_known(summary["cheapest_lifetime_cost"]):
        power = amount(summary.get("cheapest_converter_mw", summary["converter_mw"]), "MW")
        best = None if results is None else cheapest_battery(results, farm_names(results)[0])
        given = "the given " * (best is not None and not converter_was_searched(best))
        text = (
            f"The cheapest battery holding {task} has {given}{power} and "
            f"{amount(summary['cheapest_battery_mwh'], 'MWh')}, and costs "
            f"{money(summary['cheapest_lifetime_cost'])} over the project"
        )
    if summary["record_days"] < LEAST_DAYS:
        text += f", judged on only {summary['record_days']:.0f} days"
    if _is_known(summary.get("smallest_gas_mwh")):
        text += f". Six-hour schedules need {amount(summary['smallest_gas_mwh'], 'MWh')} of gas"
    return f"{text}."
