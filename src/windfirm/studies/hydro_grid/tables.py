"""The study's tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.errors import Unsupported
from windfirm.provenance import Results, parameters_of
from windfirm.reporting.tables import Table, settings_table
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.summary import (
    against_base,
    fleets,
    speed_correlation,
    wind_value_per_mwh,
)


def _parameters(results: Results) -> Parameters:
    return parameters_of(results["cases"], Parameters)


def _table(columns: Mapping[str, tuple[Any, str]], note: str = "", **options: Any) -> Table:
    frame = pd.DataFrame({name: np.asarray(values) for name, (values, _) in columns.items()})
    return Table(frame, {name: style for name, (_, style) in columns.items()}, note, **options)


def _case_column(results: Results, cases: xr.Dataset) -> dict[str, tuple[Any, str]]:
    titles = _parameters(results).case_titles
    return {"Case": ([titles[name] for name in cases["case"].to_numpy()], "")}


def _record_note(results: Results) -> str:
    hours = results["cases"].sizes["time"] * results["cases"].attrs["step_s"] / 3600
    return "" if hours == 8760 else f" Yearly figures are scaled from a record of {hours:,g} hours."


def installed_capacity(results: Results) -> Table:
    """Table 1."""
    parameters, cases = _parameters(results), fleets(results)
    columns = _case_column(results, cases)
    for plant in parameters.generators:
        if (standing := cases["capacity_mw"].sel(generator=plant.name)).any():
            columns[f"{plant.title} (MW)"] = (standing, ",.0f")
    columns["Hydropower (MW)"] = (cases["hydro_capacity_mw"], ",.0f")
    columns["Wind (MW)"] = (cases["wind_capacity_mw"], ",.0f")
    for farm in parameters.wind_farms:
        counts = [case.turbines.get(farm.name, 0) for case in parameters.cases]
        columns[f"{farm.title} (turbines of {farm.turbine_mw:g} MW)"] = (counts, ",.0f")
    series = results["series"]
    return _table(
        columns,
        f"The load peaks at {float(series['load_mw'].max()):,.0f} MW, and demand with its reserve "
        f"at {float(series['demand_mw'].max()):,.0f} MW.",
    )


def data_summary(results: Results) -> Table:
    """Table 2."""
    parameters = _parameters(results)
    lists = ["generators", "wind_farms", "cases", "hydro_alternatives"]
    frames = [settings_table(parameters, leave_out=lists).frame]
    for key in lists[:2]:
        for entry in getattr(parameters, key):
            frame = settings_table(entry, leave_out=["name", "label", "power_curve_kw"]).frame
            frames.append(frame.assign(Setting=f"{key}: {entry.name}: " + frame["Setting"]))
    return Table(pd.concat(frames), note="Each setting is a key of the hydro_grid section.")


def cost_of_wind(results: Results) -> Table:
    """Table 3."""
    change = against_base(results).sel(case=fleets(results)["case"][1:])
    if not change.sizes["case"]:
        raise Unsupported("there is no case to compare with the base.")
    columns = _case_column(results, change) | {
        "New peak plant (MW)": (change["peak_mw"], ",.0f"),
        "Wind's share of load (%)": (100 * change["wind_penetration"], ".1f"),
        "Wind turbines ($M/year)": (change["wind_investment"] / 1e6, ",.1f"),
    }
    for plant in _parameters(results).generators:
        cost = change["generator_cost"].sel(generator=plant.name)
        columns[f"Change in cost: {plant.title} ($M/year)"] = (cost / 1e6, ",.1f")
    columns |= {
        "Net cost ($M/year)": (change["net_cost"] / 1e6, ",.1f"),
        "Net cost of wind ($/MWh)": (change["wind_cost_per_mwh"], ".2f"),
        "CO2 saved (Mt/year)": (change["co2_saved_t"] / 1e6, ".3f"),
        "Cost of CO2 saved ($/t)": (change["cost_per_t_co2"], ".2f"),
    }
    note = "A peak plant's cost is its capacity, fuel and operation. Wind is counted as delivered."
    if (base_mw := float(results["cases"]["peak_mw"][0])) >= 0.5:
        note += f" The base case builds {base_mw:,.0f} MW of peak plant itself."
    return _table(columns, note + _record_note(results), transpose=True)


def peak_energy_gwh(results: Results) -> xr.DataArray:
    """A year's output of the peak plants in each case."""
    peak = [plant.is_peak for plant in _parameters(results).generators]
    return results["cases"]["energy_mwh"].isel(generator=peak).sum("generator") / 1e3


def hydro_alternatives(results: Results) -> Table:
    """Table 4, with each change's saving."""
    parameters, cases = _parameters(results), results["cases"]
    if not parameters.hydro_alternatives:
        raise Unsupported("hydro_alternatives is empty.")
    names = [each.name for each in parameters.hydro_alternatives]
    names = [*dict.fromkeys(parameters.case_and_dam(name)[0].name for name in names), *names]
    fleet, dams = zip(*map(parameters.case_and_dam, names), strict=True)
    chosen = cases.sel(case=names)
    saving = cases["cost"].sel(case=[each.name for each in fleet]).values - chosen["cost"].values
    columns = _case_column(results, chosen) | {
        "Hydropower (MW)": (chosen["hydro_capacity_mw"], ",.0f"),
        "Upper reservoir (million m³)": ([dam.storage_million_m3 for dam in dams], ",.0f"),
        "Pumps": ([dam.pumping for dam in dams], ""),
        "Peak plant (MW)": (chosen["peak_mw"], ",.0f"),
        "Its output (GWh/year)": (peak_energy_gwh(results).sel(case=names), ",.1f"),
        "Pumping (GWh/year)": (chosen["pump_mwh"] / 1e3, ",.1f"),
        "Saving ($M/year)": (saving / 1e6, ",.2f"),
    }
    note = (
        "Savings leave out the cost of the works. A larger reservoir spans the same range of head, "
        "and so is slower to raise it."
    )
    return _table(columns, note + _record_note(results))


def plant_operation(results: Results) -> Table:
    """The counts that the paper gives in its text."""
    parameters = _parameters(results)
    rows = fleets(results).drop_dims("time").stack(row=["case", "generator"])
    plants = {plant.name: plant.title for plant in parameters.generators}
    columns = _case_column(results, rows) | {
        "Plant": ([plants[name] for name in rows["generator"].to_numpy()], ""),
        "Capacity (MW)": (rows["capacity_mw"] + rows["new_capacity_mw"], ",.0f"),
        "Output (GWh/year)": (rows["energy_mwh"] / 1e3, ",.0f"),
        "CO2 (Mt/year)": (rows["co2_t"] / 1e6, ".2f"),
        "Running (h)": (rows["running_h"], ",.0f"),
        "At part load (h)": (rows["part_load_h"], ",.0f"),
        "Off (h)": (rows["off_h"], ",.0f"),
        "Shutdowns": (rows["shutdowns"], ",.0f"),
    }
    note = "Hours and shutdowns are counted over the record. Starts are not costed."
    return _table(columns, note + _record_note(results))


def value_of_wind(results: Results) -> Table:
    """The multiplier of equation 6."""
    cases = results["cases"]
    price, available = cases["wind_shadow_price_per_mwh"], cases["wind_available_mwh"]
    available = available.where(available > 0)
    columns = _case_column(results, cases) | {
        "Median ($/MWh)": (price.median("time"), ",.2f"),
        "Highest ($/MWh)": (price.max("time"), ",.0f"),
        "Mean over time ($/MWh)": (price.mean("time"), ",.2f"),
        "Mean over wind ($/MWh)": (wind_value_per_mwh(cases), ",.2f"),
        "Turbines' cost ($/MWh)": (cases["wind_cost"] / available, ",.2f"),
        "Curtailed (%)": (100 * (1 - cases["wind_mwh"] / available), ".2f"),
    }
    note = "One more turbine pays for itself if the mean over wind is above the turbines' cost."
    return _table(columns, note)


def fixed_head_error(results: Results) -> Table:
    """The fixed-head result less the true one."""
    cases, change = results["cases"], against_base(results)
    hydro_mwh = cases["hydro_mwh"].where(cases["hydro_mwh"] > 0)
    wind_cost = change["fixed_head_wind_cost_per_mwh"] - change["wind_cost_per_mwh"]
    columns = _case_column(results, cases) | {
        "Cost ($M/year)": ((cases["fixed_head_cost"] - cases["cost"]) / 1e6, "+,.2f"),
        "Net cost of wind ($/MWh)": (wind_cost, "+.2f"),
        "Peak plant (MW)": (cases["fixed_head_peak_mw"] - cases["peak_mw"], "+,.0f"),
        "Hydropower (%)": (100 * (cases["fixed_head_hydro_mwh"] / hydro_mwh - 1), "+.1f"),
        "Worst shortfall (MW)": (cases["fixed_head_shortfall_mw"], ",.0f"),
        "The same, with true head (MW)": (cases["residual_mw"], ".1e"),
    }
    return _table(
        columns,
        f"Errors are the result at a head fixed at {float(cases['fixed_head_m'][0]):g} m less the "
        "true result. The shortfall is the demand that a schedule misses when its flows are put "
        "into the nonlinear equations; at a fixed head, it is that of one of many equally cheap "
        "schedules. A dash for cost means that demand cannot be met at the fixed head.",
    )


def wind_sites(results: Results) -> Table:
    """What the paper says of its sites, for these."""
    series = results["series"]
    output = series["wind_per_unit"]
    return _table(
        {
            "Farm": ([farm.title for farm in _parameters(results).wind_farms], ""),
            "Mast": (series["mast"], ""),
            "Unscaled capacity factor": (series["unscaled_capacity_factor"], ".3f"),
            "Factor on speed": (series["speed_factor"], ".3f"),
            "Capacity factor": (output.mean("time"), ".3f"),
            "Mean speed at hub (m/s)": (series["hub_speed_m_per_s"].mean("time"), ".1f"),
            "Steps with no power (%)": (100 * (output < 1e-9).mean("time"), ".1f"),
            "Correlation with the first": (speed_correlation(results), ".2f"),
        }
    )


def pairing_and_scaling(results: Results) -> Table:
    """Where each series came from."""
    series = results["series"]
    dates = {"First step": "first_step", "Last step": "last_step", "Taken from": "taken_from"}
    columns: dict[str, tuple[Any, str]] = {"Series": (series["paired_series"], "")}
    for title, name in dates.items():
        columns[title] = (series[name].dt.strftime("%Y-%m-%d %H:%M"), "")
    columns["Factor"] = (series["paired_factor"], ".3f")
    note = (
        "Times are UTC. A series that is taken from other dates keeps its season and its time of "
        "day, but shares no weather with the load."
    )
    return _table(columns, note)
