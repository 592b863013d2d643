"""The study's tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.common.numerals import amount, percent
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.tables import Table, settings_table
from windfirm.studies.hydro_grid.results import (
    WITHOUT_DAM,
    against_base,
    fleets,
    peak_energy_gwh,
    record_hours,
    settings,
    speed_correlation,
    wind_value_per_mwh,
)


def _table(
    results: Results, columns: Mapping[str, tuple[Any, str]], note: str = "", **options: Any
) -> Table:
    """`columns` hold values and their format. A "$" in a unit becomes the run's currency."""
    symbol = settings(results).symbol
    million = f"{symbol} million" if symbol.isalpha() else f"{symbol}M"
    named = {
        name.replace("($M/", f"({million}/").replace("($/", f"({symbol}/"): column
        for name, column in columns.items()
    }
    frame = pd.DataFrame({name: np.asarray(values) for name, (values, _) in named.items()})
    return Table(frame, {name: style for name, (_, style) in named.items()}, note, **options)


def _has_battery(results: Results) -> bool:
    return any(case.battery for case in settings(results).cases)


def _case_column(results: Results, cases: xr.Dataset) -> dict[str, tuple[Any, str]]:
    titles = settings(results).case_titles
    return {"Case": ([titles[name] for name in cases["case"].to_numpy()], "")}


def _record_note(results: Results) -> str:
    hours = record_hours(results)
    return "" if hours == 8760 else f" Yearly figures are scaled from {hours:,g} hours."


def installed_capacity(results: Results) -> Table:
    """Table 1."""
    parameters, cases = settings(results), fleets(results)
    columns = _case_column(results, cases)
    for plant in parameters.generators:
        if (standing := cases["capacity_mw"].sel(generator=plant.name)).any():
            columns[f"{plant.title} (MW)"] = (standing, ",.0f")
    if parameters.hydro is not None:
        columns["Hydropower (MW)"] = (cases["hydro_capacity_mw"], ",.0f")
    columns["Wind (MW)"] = (cases["wind_capacity_mw"], ",.0f")
    for farm in parameters.wind_farms:
        if any(farm.name in case.wind_mw for case in parameters.cases):
            sizes = [float(case.rated_mw(farm)) for case in parameters.cases]
            columns[f"At {farm.title} (MW)"] = (sizes, ",.0f")
        elif farm.has_mast and farm.name in results["series"]["farm"]:
            counts = [case.turbines.get(farm.name, 0) for case in parameters.cases]
            columns[f"{farm.title} (turbines of {farm.turbine_mw:g} MW)"] = (counts, ",.0f")
    peak_mw = float(results["series"]["load_mw"].max())
    with_reserve = amount(peak_mw * (1 + parameters.reserve_margin), "MW")
    note = f"The load peaks at {amount(peak_mw, 'MW')}, and with its reserve at {with_reserve}."
    if parameters.reserve_held_as == "capacity":
        note += f" The reserve of {percent(parameters.reserve_margin)} is held, and not burnt."
    if _has_battery(results):
        note += " Batteries are in extra_batteries."
    return _table(results, columns, note)


def data_summary(results: Results) -> Table:
    """Table 2. Settings that no case uses are left out."""
    parameters, built = settings(results), results["series"]["farm"]
    left_out = ["generators", "wind_farms", "cases", "hydro_alternatives"]
    if not _has_battery(results):
        left_out += ["battery", "cost_of_capital"]
    farms = [farm for farm in parameters.wind_farms if farm.name in built]
    if not any(farm.has_mast for farm in farms):
        left_out.append("wind_shear")
        if parameters.hydro is None:
            left_out.append("rescale")
    if not farms:
        left_out.append("wind_cost")
    frames = [settings_table(parameters, leave_out=left_out).frame]
    for key, entries in (("generators", parameters.generators), ("wind_farms", farms)):
        for entry in entries:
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
    for plant in settings(results).generators:
        cost = change["generator_cost"].sel(generator=plant.name)
        columns[f"Change in cost: {plant.title} ($M/year)"] = (cost / 1e6, ",.1f")
    note = "A peaker's cost is its capacity, fuel and O&M. Wind is counted as delivered."
    if _has_battery(results):
        columns["Change in cost: battery ($M/year)"] = (change["battery_cost"] / 1e6, ",.1f")
        columns["Battery's net saving ($M/year)"] = (change["battery_saving"] / 1e6, ",.1f")
        note += " Wind's cost for each MWh and tonne is that of the same case without the battery."
    if settings(results).carbon_price_per_t:
        columns["Change in carbon payments ($M/year)"] = (change["carbon_cost"] / 1e6, ",.1f")
        note += " The cost of CO2 saved leaves out carbon payments."
    columns |= {
        "Net cost ($M/year)": (change["net_cost"] / 1e6, ",.1f"),
        "Net cost of wind ($/MWh)": (change["wind_cost_per_mwh"], ".2f"),
        "CO2 saved (Mt/year)": (change["co2_saved_t"] / 1e6, ".3f"),
        "Cost of CO2 saved ($/t)": (change["cost_per_t_co2"], ".2f"),
    }
    if (base_mw := float(results["cases"]["peak_mw"][0])) >= 0.001:
        note += f" The base case builds {amount(base_mw, 'MW')} of peakers itself."
    return _table(results, columns, note + _record_note(results), transpose=True)


def batteries(results: Results) -> Table:
    """Each case's battery: its size, its cost and its degradation."""
    chosen = [case for case in settings(results).cases if case.battery]
    if not chosen:
        raise Unsupported("no case has a battery.")
    cases = results["cases"].sel(case=[case.name for case in chosen])
    built = cases.where(cases["battery_mwh"] > 0)
    sizing = [case.battery is not None and None in case.battery.given for case in chosen]
    columns = _case_column(results, cases) | {
        "Size": (["chosen" if each else "given" for each in sizing], ""),
        "Power (MW)": (cases["battery_mw"], ",.0f"),
        "Energy when new (MWh)": (cases["battery_mwh"], ",.0f"),
        "Cost ($M/year)": (cases["battery_cost"] / 1e6, ",.2f"),
        "Discharge (GWh/year)": (cases["battery_discharge_mwh"] / 1e3, ",.1f"),
        "Cycles a year": (built["battery_cycles"], ",.0f"),
        "Life of cells (years)": (built["battery_life_years"], ".1f"),
        "Capacity then left (%)": (100 * built["battery_capacity_left"], ".1f"),
    }
    note = (
        "Each battery is run as it will be at the end of its cells' life. Its cost is capital, "
        "O&M and any replacement. A cycle is the capacity when new."
    )
    return _table(results, columns, note + _record_note(results))


def hydro_alternatives(results: Results) -> Table:
    """Table 4, with each change's saving."""
    parameters, cases = settings(results), results["cases"]
    if not parameters.hydro_alternatives:
        raise Unsupported("hydro_alternatives is empty." if parameters.hydro else WITHOUT_DAM)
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
    return _table(results, columns, note + _record_note(results))


def plant_operation(results: Results) -> Table:
    """The counts that the paper gives in its text."""
    parameters = settings(results)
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
    note = "Hours and shutdowns are counted over the time series. Starts are not costed."
    return _table(results, columns, note + _record_note(results))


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
    return _table(results, columns, note)


def fixed_head_error(results: Results) -> Table:
    """The fixed-head result less the true one."""
    if settings(results).hydro is None:
        raise Unsupported(WITHOUT_DAM)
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
        results,
        columns,
        f"Errors are the result at a head fixed at {float(cases['fixed_head_m'][0]):g} m less the "
        "true result. The shortfall is the demand that a schedule misses when its flows are put "
        "into the nonlinear equations; at a fixed head, it is that of one of many equally cheap "
        "schedules. A dash for cost means that demand cannot be met at the fixed head.",
    )


def wind_sites(results: Results) -> Table:
    """What the paper says of its sites, for these."""
    series = results["series"]
    output, titles = (
        series["wind_per_unit"],
        {f.name: f.title for f in settings(results).wind_farms},
    )
    if not series.sizes["farm"]:
        raise Unsupported("no case has wind.")
    return _table(
        results,
        {
            "Farm": ([titles[name] for name in series["farm"].to_numpy()], ""),
            "Mast" if series["record_mw"].isnull().all() else "Series": (series["mast"], ""),
            "Unscaled capacity factor": (series["unscaled_capacity_factor"], ".3f"),
            "Factor on speed": (series["speed_factor"], ".3f"),
            "Capacity factor": (output.mean("time"), ".3f"),
            "Mean speed at hub (m/s)": (series["hub_speed_m_per_s"].mean("time"), ".1f"),
            "Steps with no power (%)": (100 * (output < 1e-9).mean("time"), ".1f"),
            "Correlation with the first": (speed_correlation(results), ".2f"),
        },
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
    return _table(results, columns, note)
