"""The study's headline numbers."""

import math

import pandas as pd
import xarray as xr

from windfirm.common.numerals import amount, percent, significant
from windfirm.framework.provenance import Results, input_kind
from windfirm.studies.storage_value.parameters.names import (
    APPLICATIONS,
    EFFICIENCY,
)
from windfirm.studies.storage_value.results import (
    GROUPS,
    by_group,
    money_of,
    settings,
    technology,
    zero_points,
)

_MAIN_INPUTS = {"regulation": "regulation_signal", "peak_shaving": "load"}


def best_buy(results: Results, job: str) -> str:
    """The key of the technology that gives a service cheapest.

    Each wind block has its own target, so those are ranked by the cost of the block's power.
    """
    services = results["services"].sel(application=job, rounding="whole")
    block = services["block_cost_per_mwh"]
    return (block if block.count() else services["cost_per_year"]).idxmin().item()


def _regulation_sizes(results: Results) -> dict[str, float]:
    parameters = settings(results)
    own, causal = dict.fromkeys(["power_mw", "energy_span_mwh"], math.nan), {}
    if "li_ion" in parameters.stores and "regulation" in parameters.jobs:
        store = results["services"].sel(application="regulation", rounding="whole")
        own = _power_and_span(store)
        if "readings" in results:
            causal = _power_and_span(zero_points(results).sel(reading="causal"))
    return {f"regulation_{name}": size for name, size in own.items()} | {
        f"causal_regulation_{name}": causal.get(name, math.nan) for name in own
    }


def _power_and_span(stores: xr.Dataset) -> dict[str, float]:
    store = stores.sel(technology="li_ion")
    return {
        "power_mw": float(store["needed_power_mw"]),
        "energy_span_mwh": float(store["energy_span_mwh"]),
    }


def _efficiency_range(results: Results) -> dict[str, float]:
    means = pd.Series([math.nan])
    if "readings" in results:
        efficiency = results["readings"]["sensitivity"].sel(property=EFFICIENCY)
        means = efficiency.mean(["technology", "application"]).to_series()
    return {
        "lowest_mean_sensitivity_to_efficiency": float(means.min()),
        "highest_mean_sensitivity_to_efficiency": float(means.max()),
    }


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers.

    The regulation sizes are Li-ion's. Sensitivities are means over every technology and
    application, with fractional modules; the lowest and highest are over the interpretations.
    """
    services = results["services"].sel(rounding="whole")
    costs = services["cost_per_year"].reindex(application=list(APPLICATIONS)).to_series()
    means = by_group(results["sensitivities"]["sensitivity"].sel(rounding="fractional")).mean()
    return {
        **_regulation_sizes(results),
        "peak_day_energy_mwh": float(services["peak_day_energy_mwh"]),
        **{f"mean_sensitivity_to_{name}": float(means[name]) for name in GROUPS},
        **_efficiency_range(results),
        **{f"lowest_cost_per_year_{job}": float(costs[:, job].min()) for job in APPLICATIONS},
        **{f"cost_per_year_{job}_{key}": cost for (key, job), cost in costs.to_dict().items()},
    }


def _own_job(results: Results) -> str | None:
    """The first service that runs on a user's input, or else the run's only one."""
    jobs = settings(results).jobs
    kinds = [input_kind([results["services"]], _MAIN_INPUTS.get(job, "fast_wind")) for job in jobs]
    own = [job for job, kind in zip(jobs, kinds, strict=True) if kind == "user"]
    return own[0] if own else jobs[0] if len(jobs) == 1 else None


def _service_in_words(results: Results, job: str, key: str) -> str:
    parameters, services = settings(results), results["services"]
    if job == "regulation":
        return f"A regulation band of {amount(parameters.regulation.service_mw, 'MW')}"
    if job == "peak_shaving":
        shaving = parameters.peak_shaving
        peak_mw = shaving.peak_mw or services.attrs["load_peak_mw"]
        cut = amount(shaving.reduction * peak_mw, "MW")
        return f"Taking {cut} off a peak of {amount(peak_mw, 'MW')}"
    wind = f"Smoothing {amount(parameters.wind_smoothing.wind_mw, 'MW')} of wind"
    if job not in parameters.block_jobs:
        return wind
    target_mw = float(services["target_mw"].loc[key, job, "whole"])
    return f"{wind} into a block of {amount(target_mw, 'MW', 4)}"


def _saving(sensitivity: float) -> str:
    return f"{significant(round(sensitivity, 2), 2)}%"


def _own_headline(results: Results, job: str) -> str:
    key = best_buy(results, job)
    case = {"technology": key, "application": job}
    service, store = _service_in_words(results, job, key), results["services"].sel(case)
    store = store.sel(rounding="whole")
    if store["binding"] == "none":
        return f"{service} needs no storage on this time series."
    size = f"{amount(float(store['power_mw']), 'MW')}, {amount(float(store['energy_mwh']), 'MWh')}"
    said = (
        f"{service} is cheapest with {technology(results, key).label} ({size}), at "
        f"{money_of(results)(float(store['cost_per_year']))} a year."
    )
    slopes = by_group(results["sensitivities"]["sensitivity"].sel(case).sel(rounding="fractional"))
    capital, efficiency = float(slopes["capital_cost"]), float(slopes["efficiency"])
    if math.isnan(capital + efficiency):
        return said
    effect = f"{'saves' if efficiency >= 0 else 'adds'} {_saving(abs(efficiency))}"
    return f"{said} A 1% cut in capital cost saves {_saving(capital)}; 1% more efficiency {effect}."


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in two sentences. With `results`, it is of the user's own service, if any."""
    if results is not None and (job := _own_job(results)):
        return _own_headline(results, job)
    known = {key: x for key, x in summary.items() if isinstance(x, float) and math.isfinite(x)}
    names = ("capital_cost", "lifetime", "efficiency")
    capital, life, efficiency = (known.get(f"mean_sensitivity_to_{name}") for name in names)
    if capital is None or life is None or efficiency is None:
        return "No storage with a capital cost is needed on these time series."
    rate = ""
    if results is not None:
        rate = f", at a discount rate of {percent(settings(results).cost_of_capital)}"
    said = (
        f"On average, 1% less capital cost saves {_saving(capital)} of the cost of a storage "
        f"service, 1% longer life {_saving(life)} and 1% higher efficiency "
        f"{_saving(efficiency)}{rate}."
    )
    if (module := known.get("mean_sensitivity_to_module_size")) is None:
        return said
    return f"{said} In modular storage, 1% more power or energy per module saves {_saving(module)}."
