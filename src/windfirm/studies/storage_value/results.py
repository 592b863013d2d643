"""The views of the study's stored results that all their readers share."""

import math

import pandas as pd
import xarray as xr

from windfirm.common.money import Money
from windfirm.components.storage import StorageTechnology
from windfirm.errors import Unsupported
from windfirm.framework.datasets import Labels
from windfirm.framework.provenance import Results, inputs_of, parameters_of
from windfirm.studies.storage_value.parameters import Parameters
from windfirm.studies.storage_value.parameters.names import (
    AS_CONFIGURED,
    CAPITAL_COSTS,
    EFFICIENCY,
    ENERGY,
    LIFETIME,
    POWER,
    main_capital_cost,
)

GROUPS = {
    "capital_cost": CAPITAL_COSTS,
    "module_size": [ENERGY, POWER],
    "efficiency": [EFFICIENCY],
    "lifetime": [LIFETIME],
}
"""Properties whose sensitivities are added up in the summary."""

SERVICE_LABELS = {
    "cost_per_year": ("cost of service", "{money}/year"),
    "store_cost_per_year": ("capital repayment and fixed O&M", "{money}/year"),
    "energy_cost_per_year": ("cost of lost energy", "{money}/year"),
    "capital_cost": ("capital cost", "{money}"),
    "needed_power_mw": ("power rating needed", "MW"),
    "needed_energy_mwh": ("energy rating needed, with any safety factor", "MWh"),
    "energy_span_mwh": ("range of the state of charge", "MWh"),
    "modules": ("modules", "1"),
    "power_mw": ("power installed", "MW"),
    "energy_mwh": ("energy installed", "MWh"),
    "binding": ("the limit that sets the size", "1"),
    "discharged_mwh_per_year": ("energy discharged", "MWh/year"),
    "lost_mwh_per_year": ("round-trip losses and auxiliary load", "MWh/year"),
    "target_mw": ("the wind block's target output", "MW"),
    "target_at_edge": ("whether that target is at an edge of its search", "1"),
    "block_cost_per_mwh": ("average cost of the wind block's power", "{money}/MWh"),
}
"""What is stored of each service."""

LABELS: Labels = SERVICE_LABELS | {
    "record_days": ("length of the time series", "day"),
    "step_s": ("step of the time series", "s"),
    "energy_price_per_mwh": ("price of lost energy", "{money}/MWh"),
    "peak_day_energy_mwh": ("energy shaved on the day of the highest load", "MWh"),
    "sensitivity": ("per cent of cost saved by each per cent of improvement", "1"),
    "substitution_rate": ("marginal rate of technical substitution", "1"),
    "changed": ("whether the interpretation applies to the case", "1"),
    "factor": ("multiple of the property's own value", "1"),
    "main_capital_cost": ("capital cost at the target, of a module, a MWh or a MW", "{money}"),
}

_SIZES = ["needed_power_mw", "needed_energy_mwh", "cost_per_year"]


def settings(results: Results) -> Parameters:
    """The parameters with which the results were made."""
    return parameters_of(results["services"], Parameters)


def money_of(results: Results) -> Money:
    """The money of the results' sums."""
    return Money.of(settings(results))


def technology(results: Results, key: str) -> StorageTechnology:
    """One of the thesis's technologies, for an exhibit that is about it alone."""
    technologies = settings(results).stores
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
        f"Spikes kept in the load: {kept:,}. One spike can size the storage for peak shaving; "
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
    names = [main_capital_cost(each) for each in settings(results).stores.values()]
    capital = sensitivity.sel(property=xr.DataArray(names, dims="technology")).drop_vars("property")
    rank = 1 + (sensitivity > capital).sum("property")
    return xr.Dataset({"sensitivity": capital, "rank": rank.where(capital.notnull())})


def by_group(sensitivity: xr.DataArray) -> xr.Dataset:
    """The sensitivity to each of `GROUPS`."""
    return xr.Dataset(
        {
            name: sensitivity.sel(property=keys).sum("property", min_count=1)
            for name, keys in GROUPS.items()
        }
    )


def zero_points(results: Results) -> xr.Dataset:
    """Regulation's stores under each rule for its zero point, the run's own among them."""
    parameters = settings(results)
    if "regulation" not in parameters.jobs:
        raise Unsupported("this run does not cost frequency regulation.")
    rule = parameters.regulation
    own = rule.zero_point if rule.interval_s else "one_zero_point"
    names = ["foresight", "causal", "one_zero_point"]
    stored = [AS_CONFIGURED if name == own else name for name in names]
    found = results["readings"].sel(application="regulation", reading=stored, drop=True)
    return found.assign_coords(reading=names)


def causal_ratios(results: Results) -> pd.DataFrame:
    """Each technology's needs and cost in regulation with a causal zero point, over the run's."""
    if "readings" not in results or "causal" not in results["readings"]["reading"]:
        return pd.DataFrame(math.nan, index=[0], columns=_SIZES)
    found = results["readings"][_SIZES].sel(application="regulation", drop=True)
    ratios = found.sel(reading="causal", drop=True) / found.sel(reading=AS_CONFIGURED, drop=True)
    return ratios.to_dataframe()
