"""The study's headline numbers, and the views of its results that its outputs share."""

import math

import xarray as xr

from windfirm.components.storage import StorageTechnology
from windfirm.errors import Unsupported
from windfirm.provenance import Results, inputs_of, parameters_of
from windfirm.studies.storage_value.names import (
    APPLICATIONS,
    CAPITAL_COSTS,
    EFFICIENCY,
    main_capital_cost,
)
from windfirm.studies.storage_value.parameters import Parameters


def settings(results: Results) -> Parameters:
    """The parameters with which the results were made."""
    return parameters_of(results["services"], Parameters)


def technology(results: Results, key: str) -> StorageTechnology:
    """One of the thesis's technologies, for an exhibit that is about it alone."""
    technologies = settings(results).technologies
    if key not in technologies:
        raise Unsupported(f"this run has no technology '{key}'.")
    return technologies[key]


def spike_warning(results: Results) -> str:
    """A sentence on false readings left in the load, or nothing if there are none."""
    quality = inputs_of([results["services"]]).get("load", {}).get("quality", {})
    kept = sum(
        each["count"]
        for each in quality.get("findings", [])
        if each["finding"].startswith("spikes") and each["action"].startswith("kept")
    )
    warning = (
        f"Spikes kept in the load: {kept:,}. One spike can size the peak-shaving store; "
        "`spikes: remove` in the load's entry removes them."
    )
    return warning if kept else ""


def reanalysis_changes(results: Results, rounding: str) -> tuple[xr.DataArray, xr.DataArray]:
    """How far each re-analysed sensitivity lies from the base case's: all of them, and those of
    the property that was itself changed."""
    base = results["sensitivities"]["sensitivity"]
    changes = abs(results["reanalysis"]["sensitivity"] - base).sel(rounding=rounding)
    return changes, changes.where(changes["property"] == changes["changed_property"])


def capital_sensitivities(results: Results, stem: str) -> xr.Dataset:
    """The sensitivity to each technology's main capital cost in one result, and its rank among
    that technology's properties, with whole modules."""
    sensitivity = results[stem]["sensitivity"].sel(rounding="whole", drop=True)
    names = [main_capital_cost(each) for each in settings(results).technologies.values()]
    capital = sensitivity.sel(property=xr.DataArray(names, dims="technology")).drop_vars("property")
    rank = 1 + (sensitivity > capital).sum("property")
    return xr.Dataset({"sensitivity": capital, "rank": rank.where(capital.notnull())})


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers. The regulation sizes are Li-ion's; sensitivities are means over every
    technology and application, with fractional modules."""
    services = results["services"].sel(rounding="whole")
    costs = services["cost_per_year"].to_series()
    power_mw = span_mwh = math.nan
    if "li_ion" in services["technology"]:
        regulation = services.sel(technology="li_ion", application="regulation")
        power_mw = float(regulation["needed_power_mw"])
        span_mwh = float(regulation["energy_span_mwh"])
    sensitivity = results["sensitivities"]["sensitivity"].sel(rounding="fractional")
    groups = {
        "capital_cost": CAPITAL_COSTS,
        "module_size": ["module_energy_mwh", "module_power_mw"],
        "efficiency": [EFFICIENCY],
        "lifetime": ["lifetime_years"],
    }
    return {
        "regulation_power_mw": power_mw,
        "regulation_energy_span_mwh": span_mwh,
        "peak_day_energy_mwh": float(services["peak_day_energy_mwh"]),
        **{
            f"mean_sensitivity_to_{name}": float(
                sensitivity.sel(property=keys).sum("property", min_count=1).mean()
            )
            for name, keys in groups.items()
        },
        **{f"lowest_cost_per_year_{job}": float(costs[:, job].min()) for job in APPLICATIONS},
        **{f"cost_per_year_{job}_{key}": cost for (key, job), cost in costs.to_dict().items()},
    }


def headline(summary: dict[str, float]) -> str:
    """The finding in a sentence or two, from the numbers of `summarise`."""

    def saving(name: str) -> str:
        value = summary[f"mean_sensitivity_to_{name}"]
        return "an unknown share" if value is None or math.isnan(value) else f"{value:.2f}%"

    return (
        f"On average, 1% off a store's capital cost takes {saving('capital_cost')} off the cost "
        f"of its service, against {saving('efficiency')} for 1% more efficiency and "
        f"{saving('lifetime')} for 1% more life. For a store sold in modules, 1% more power and "
        f"energy in each takes off {saving('module_size')}."
    )
