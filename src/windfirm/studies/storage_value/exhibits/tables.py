"""The study's tables."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import xarray as xr

from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.tables import Table, settings_table
from windfirm.studies.storage_value.exhibits.caveats import calm_warning
from windfirm.studies.storage_value.parameters.names import (
    APPLICATIONS,
    EFFICIENCY,
    MAINTENANCE,
    PROPERTIES,
    READINGS,
    ROUNDINGS,
    main_capital_cost,
    properties_of,
)
from windfirm.studies.storage_value.results import (
    by_group,
    capital_sensitivities,
    money_of,
    reanalysis_changes,
    settings,
    spike_warning,
    technology,
    zero_points,
)

_MEANING = "A sensitivity is the per cent of cost saved by each per cent of improvement."


def _cost_heading(results: Results) -> str:
    return f"Cost ({money_of(results)(1000, digits=4)} a year)"


def _properties(results: Results, key: str) -> Table:
    store = technology(results, key)
    rows = [
        (
            PROPERTIES[name].label,
            getattr(store, name),
            PROPERTIES[name].units_in(money_of(results)),
            name,
        )
        for name in properties_of(store)
    ]
    note = f"Each setting is a key of storage_value.technologies.{key}."
    if store.max_c_rate:
        note += f" It has at most {store.max_c_rate:g} MW for each MWh."
    if store.pulse_limits:
        limits = ", ".join(f"{x.share:.0%} over {x.duration_s:,g} s" for x in store.pulse_limits)
        note += f" Mean discharge may reach these shares of the power limit: {limits}."
    return Table(pd.DataFrame(rows, columns=["Property", "Value", "Unit", "Setting"]), note=note)


def nas_properties(results: Results) -> Table:
    """Table 3.1."""
    return _properties(results, "nas")


def li_ion_properties(results: Results) -> Table:
    """Table 3.2."""
    return _properties(results, "li_ion")


def flywheel_properties(results: Results) -> Table:
    """Table 3.3."""
    return _properties(results, "flywheel")


def supercapacitor_properties(results: Results) -> Table:
    """Table 3.4."""
    return _properties(results, "supercapacitor")


def _record(results: Results, job: str) -> xr.Dataset:
    if job not in settings(results).jobs:
        raise Unsupported(f"this run does not cost {APPLICATIONS[job].lower()}.")
    return results["services"].sel(application=job)


def _application(
    results: Results, job: str, keys: tuple[str, ...], *more: tuple[Any, ...]
) -> Table:
    """An application's time series, `more` rows, and the settings that start as `keys`."""
    record = _record(results, job)
    known = settings_table(settings(results)).frame
    rows = [
        ("Modelled period (days)", round(float(record["record_days"]), 3), "From the input."),
        ("Time step (s)", float(record["step_s"]), "From the input."),
        *more,
        *known[known["Setting"].str.startswith(keys)].itertuples(index=False, name=None),
    ]
    frame = pd.DataFrame(rows, columns=known.columns)
    return Table(frame, note="Names in lower case are keys of the storage_value section.")


def regulation_parameters(results: Results) -> Table:
    """Table 3.5."""
    return _application(results, "regulation", ("regulation.", "energy_safety_factor"))


def peak_shaving_parameters(results: Results) -> Table:
    """Table 3.6."""
    day = ("Peak day", results["services"].attrs["peak_day"], "From the input, in its local time.")
    return _application(results, "peak_shaving", ("peak_shaving.",), day)


def _wind(results: Results, job: str, *more: tuple[Any, ...]) -> Table:
    parameters = settings(results)
    turbine, smoothing = parameters.turbine, parameters.wind_smoothing
    keys = ("wind_smoothing.wind_mw", "wind_smoothing.model", "energy_safety_factor")
    price = round(float(_record(results, job)["energy_price_per_mwh"]), 2)
    name = f"Price of lost energy ({money_of(results).per('MWh')})"
    more += ((name, price, "The gas turbine's marginal cost, unless given."),)
    if smoothing.model == "ramp_limit":
        return _application(results, job, (*keys, "wind_smoothing.ramp_limit"), *more)
    ramp = round(turbine.ramp_per_min * turbine.capacity_mw / 6 / smoothing.wind_mw, 4)
    followed = ("Wind ramp that the turbine follows", ramp, "Share of wind capacity in 10 s.")
    return _application(results, job, (*keys, "wind_smoothing.target", "deadband"), followed, *more)


def baseload_wind_parameters(results: Results) -> Table:
    """Table 3.7."""
    return _wind(results, "baseload_wind")


def load_following_parameters(results: Results) -> Table:
    """Table 3.8."""
    pairing = results["services"].attrs["load_pairing"]
    return _wind(results, "load_following_wind", ("Load", pairing, "How load and wind are paired."))


def block_parameters(results: Results) -> Table:
    """Table 3.9."""
    if not settings(results).wind_jobs:
        raise Unsupported("this run costs no wind application.")
    others = ["technologies", "compared_technologies", "applications", "regulation"]
    others += ["peak_shaving", "wind_smoothing", "variation"]
    table = settings_table(settings(results), [*others, "cost_target", "wide_range"])
    return Table(table.frame, note="Each setting is a key of the storage_value section.")


def _long(results: Results, columns: Mapping[str, tuple[xr.DataArray, str]], note: str) -> Table:
    """One row for each combination of labels at which some column has a value."""
    frame = pd.DataFrame({name: values.to_series() for name, (values, _) in columns.items()})
    frame = frame.dropna(how="all").reset_index()
    labels = {
        "technology": {key: each.label for key, each in settings(results).stores.items()},
        "application": APPLICATIONS,
        "property": {key: each.label for key, each in PROPERTIES.items()},
        "reading": {key: each.label for key, each in READINGS.items()},
    }
    for name in labels.keys() & frame.columns:
        frame[name] = frame[name].map(labels[name])
    frame = frame.rename(columns={name: name.capitalize() for name in labels})
    return Table(frame, {name: style for name, (_, style) in columns.items()}, note.strip())


def technologies(results: Results) -> Table:
    """Every technology's properties, side by side."""
    rows = [
        {"Technology": store.label}
        | {
            f"{each.label} ({each.units_in(money_of(results))})": getattr(store, k) or None
            for k, each in PROPERTIES.items()
        }
        for store in settings(results).stores.values()
    ]
    return Table(pd.DataFrame(rows), transpose=True)


def cost_of_service(results: Results) -> Table:
    """The storage for each service, and its cost."""
    services = results["services"].transpose("application", ...)
    whole = services.sel(rounding="whole")
    fractional = services["cost_per_year"].sel(rounding="fractional")
    columns = {
        _cost_heading(results): (whole["cost_per_year"] / 1000, ",.0f"),
        "Of it, lost energy": (whole["energy_cost_per_year"] / 1000, ",.1f"),
        "Cost with fractional modules": (fractional / 1000, ",.0f"),
        "Power needed (MW)": (whole["needed_power_mw"], ",.2f"),
        "Energy needed (MWh)": (whole["needed_energy_mwh"], ",.2f"),
        "Modules": (whole["modules"], ",.0f"),
        "Power installed (MW)": (whole["power_mw"], ",.2f"),
        "Energy installed (MWh)": (whole["energy_mwh"], ",.2f"),
        "Binding limit": (whole["binding"], ""),
        "Block's target (MW)": (whole["target_mw"], ".1f"),
        f"Block's power ({money_of(results).per('MWh')})": (whole["block_cost_per_mwh"], ".2f"),
    }
    note = "Energy needed includes any safety factor."
    if whole["target_mw"].count():
        note += " Each wind block has its own target: rank those by the cost of its power."
    notes = filter(None, [note, calm_warning(results), spike_warning(results)])
    return _long(results, columns, " ".join(notes))


def sensitivities(results: Results) -> Table:
    """Every sensitivity, with its range in the re-analysis."""
    base = results["sensitivities"]["sensitivity"]
    varied = results["reanalysis"]["sensitivity"]
    columns = {}
    for rounding in ROUNDINGS:
        cases = varied.sel(rounding=rounding).stack(case=["changed_property", "factor"])
        columns[f"With {rounding} modules"] = (base.sel(rounding=rounding), ".3f")
        columns[f"Lowest, {rounding}"] = (cases.min("case"), ".2f")
        columns[f"Highest, {rounding}"] = (cases.max("case"), ".2f")
    note = f"{_MEANING} Lowest and highest are over the re-analysis."
    if settings(results).variation.hold_modules:
        note += " With whole modules, a better efficiency saves none, as in the thesis."
    return _long(results, columns, note)


def substitution_rates(results: Results) -> Table:
    """Equation 3.3, for every pair of properties."""
    rates = results["sensitivities"]["substitution_rate"].sel(rounding="whole")
    columns = {each.label: (rates.sel(other_property=k), ",.2f") for k, each in PROPERTIES.items()}
    note = (
        "Improving the row's property by 1% saves as much as improving the column's by this many "
        "per cent, with whole modules. A dash marks a column that is absent or has no effect."
    )
    return _long(results, columns, note)


def reanalysis_summary(results: Results) -> Table:
    """How much the sensitivities move when one property is changed."""
    columns = {}
    others = ["changed_property", "factor", "property"]
    for rounding in ROUNDINGS:
        changes, own = reanalysis_changes(results, rounding)
        columns["Points"] = (changes.count(others), ",.0f")
        columns[f"Mean change, {rounding} modules"] = (changes.mean(others), ".3f")
        columns[f"In the changed property, {rounding}"] = (own.mean(others), ".3f")
    note = (
        "Changes are absolute differences from the base case. A case that costs nothing, or whose "
        "storage cannot be recharged, gives no points."
    )
    return _long(results, columns, note)


def cost_targets(results: Results) -> Table:
    """The sensitivity to capital cost before and after it meets its target."""
    base, met = (capital_sensitivities(results, stem) for stem in ("sensitivities", "cost_targets"))
    after = results["cost_targets"]["main_capital_cost"]
    stores, symbol = settings(results).stores.values(), money_of(results).symbol
    before = after.copy(data=[getattr(store, main_capital_cost(store)) for store in stores])
    columns = {
        f"Price ({symbol})": (before.broadcast_like(base), ",.0f"),
        f"Price at the target ({symbol})": (after.broadcast_like(base), ",.0f"),
        "Sensitivity": (base["sensitivity"], ".3f"),
        "Sensitivity at the target": (met["sensitivity"], ".3f"),
        "Change (%)": (100 * (met["sensitivity"] / base["sensitivity"] - 1), "+.0f"),
        "Rank": (base["rank"], ".0f"),
        "Rank at the target": (met["rank"], ".0f"),
    }
    note = "Prices are of a module, or else of a MWh. Rank 1 is the most sensitive property."
    if "readings" in results:  # Format 1 chose it again.
        note += " Each wind block keeps its output."
    return _long(results, columns, note)


def wide_range_sensitivities(results: Results) -> Table:
    """Sensitivities to efficiency and maintenance power, over one step and over a wide range."""
    small = results["sensitivities"]["sensitivity"].sel(rounding="whole")
    wide, ranges = results["wide_ranges"]["sensitivity"], settings(results).wide_range
    columns = {
        "Efficiency, one step": (small.sel(property=EFFICIENCY), ".3f"),
        "Efficiency, wide range": (wide.sel(property=EFFICIENCY), ".3f"),
        "Maintenance, one step": (small.sel(property=MAINTENANCE), ".3f"),
        "Maintenance, wide range": (wide.sel(property=MAINTENANCE), ".3f"),
    }
    note = (
        f"{_MEANING} The wide ranges start at {ranges.lowest_efficiency:.0%} efficiency and at "
        f"maintenance of {100 * ranges.lowest_maintenance:g}% of a module's power."
    )
    return _long(results, columns, note)


def regulation_zero_points(results: Results) -> Table:
    """The storage for frequency regulation under each rule for its zero point."""
    stores = zero_points(results)
    ratio = stores["cost_per_year"] / stores["cost_per_year"].sel(reading="foresight", drop=True)
    columns = {
        "Power needed (MW)": (stores["needed_power_mw"], ",.1f"),
        "Energy needed (MWh)": (stores["needed_energy_mwh"], ",.1f"),
        "Binding limit": (stores["binding"], ""),
        _cost_heading(results): (stores["cost_per_year"] / 1000, ",.0f"),
        "Cost over that with foresight": (ratio, ".2f"),
    }
    note = (
        "Foresight knows each interval's signal in advance. Without it, the zero point knows only "
        "the state of charge. With no rebalancing, one zero point serves the whole signal."
    )
    return _long(results, columns, note)


def readings(results: Results) -> Table:
    """Each case as configured, and under each other interpretation that applies to it."""
    found = results["readings"]
    cases = found.where(found["changed"] == 1)
    slopes = by_group(cases["sensitivity"])
    columns = {
        _cost_heading(results): (cases["cost_per_year"] / 1000, ",.0f"),
        "Binding limit": (cases["binding"], ""),
        "Block's target (MW)": (cases["target_mw"], ".1f"),
        "Sensitivity to capital cost": (slopes["capital_cost"], ".2f"),
        "Sensitivity to efficiency": (slopes["efficiency"], ".2f"),
    }
    others = [READINGS[name] for name in found["reading"].to_numpy()[1:]]
    keys = " ".join(f"{each.label}: {each.setting}." for each in others)
    note = f"Sensitivities allow fractions of a module. {keys} {calm_warning(results)}"
    return _long(results, columns, note)
