"""The study's tables."""

import math
from typing import Any

import pandas as pd
import xarray as xr

from windfirm.common.numerals import percent
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results, parameters_of
from windfirm.reporting.tables import Table
from windfirm.studies.regulation_sizing.exhibits.columns import Columns, rows_of, table_of
from windfirm.studies.regulation_sizing.parameters import METHODS, Parameters
from windfirm.studies.regulation_sizing.parameters.makes import REPORT_MAKES
from windfirm.studies.regulation_sizing.parameters.tie import OUTAGES
from windfirm.studies.regulation_sizing.results.designs import (
    cheapest_battery,
    converter_was_searched,
    edges,
    farm_names,
)
from windfirm.studies.regulation_sizing.results.views import (
    described_tie,
    gap_note,
    make_labels,
    other_farms,
)

_FARM: Columns = {"farm": ("Farm", "")}
_SIZE: Columns = {"size_mwh": ("Size (MWh)", "g")}
_FACTOR: Columns = {"factor": ("Correction factor", "g")}
_MISSES: Columns = {
    "feathered_mwh": ("Feathered (MWh)", ",.1f"),
    "shortfall_mwh": ("Shortfall (MWh)", ",.1f"),
}
_GAS: Columns = {
    "gas_mwh": ("Gas (MWh)", ",.1f"),
    "gas_modules": ("Modules", ".0f"),
    "gas_sites": ("Sites", ".0f"),
    "gas_cost": ("Gas storage ($M)", ",.2f"),
}
_PURPOSES = {"wind": "Wind alone"} | {
    key: f"Wind and loss of the tie, {name.lower()}" for key, name in OUTAGES.items()
}


def _yearly(results: Results, runs: xr.Dataset, farms: list[str], schedules: str) -> Table:
    frame = rows_of(runs.sel(farm=farms), "farm", "year", "size_mwh", "factor")
    frame = frame.dropna(subset="shortfalls")
    frame["feathered_pct"] = 100 * frame["feathered_mwh"] / frame["wind_mwh"]
    columns = _FARM | {"year": ("Year", "d"), "days": ("Days", ".0f")} | _SIZE | _FACTOR
    columns |= {"wind_mwh": ("Wind (MWh)", ",.0f")} | _MISSES
    columns |= {"feathered_pct": ("Feathered (%)", ".1f"), "shortfalls": (schedules, ".0f")}
    return table_of(results, frame, columns, f"Feathered wind is curtailed. {gap_note(results)}")


def battery_large_farm(results: Results) -> Table:
    """Table 1."""
    return _yearly(results, results["battery"], farm_names(results)[:1], "Hours short")


def battery_small_farm(results: Results) -> Table:
    """Table 2."""
    return _yearly(results, results["battery"], other_farms(results), "Hours short")


def _by_make(results: Results, values: dict[str, xr.DataArray], style: str, note: str) -> Table:
    """One row a battery, and a column for each make and each of `values`."""
    life = results["life"]
    columns = _FARM | _SIZE | {"working_mwh": ("Used for wind (MWh)", "g")}
    shown = life[["working_mwh"]]
    for key, label in make_labels(results).items():
        for heading, value in values.items():
            shown[f"{key}: {heading}"] = value.sel(make=key).reset_coords(drop=True)
            columns[f"{key}: {heading}"] = (f"{label}, {heading}", style)
    frame = rows_of(shown, "farm", "size_mwh").dropna(subset="working_mwh")
    return table_of(results, frame, columns, note)


def battery_life(results: Results) -> Table:
    """Table 4, by both counts."""
    lives = results["life"]["life_years"]
    values = {f"{c} (years)": lives.sel(counting=c) for c in lives["counting"].to_numpy()}
    parameters = parameters_of(results["life"], Parameters)
    factor = parameters.battery.life_factor
    note = f"By cycling alone, over all years, at a correction factor of {factor:g}."
    labels = make_labels(results)
    fitted = [labels[key] for key, make in parameters.offered.items() if make.life_is_calibrated]
    if fitted:
        note += f" Calibrated to the report's lives: {', '.join(fitted)}."
    return _by_make(results, values, ",.1f", note)


def battery_cost(results: Results) -> Table:
    """Table 5."""
    life = results["life"]
    parameters = parameters_of(life, Parameters)
    total = f"{parameters.money.project_years} years ($M)"
    note = f"With lives from the {parameters.battery.counting} count. Curtailment is not costed."
    note += " Each battery has its farm's tabulated converter, not the cheapest one."
    if any(make.most_mw_per_mwh for make in parameters.offered.values()):
        note += " A make with a C-rate limit is costed with the packs that this converter needs."
    if any(farm.costed_charge_mwh_per_year is not None for farm in parameters.farms):
        note += " Losses are priced on the charging given in config, not the simulation's."
    values = {"initial ($M)": life["initial_cost"], total: life["project_cost"]}
    return _by_make(results, values, ",.2f", note)


def first_schedules(results: Results) -> Table:
    """Table 6."""
    opening = results["opening"].drop_dims("time_h")
    frame = rows_of(opening, "scheduling", "start_h").replace({"scheduling": METHODS})
    columns = {
        "scheduling": ("Method", ""),
        "start_h": ("Hour", "d"),
        "stored_mwh": ("In store (MWh)", ",.1f"),
        "schedule_mw": ("Schedule (MW)", ",.1f"),
        "used_mwh": ("Drawn from store (MWh)", ",.1f"),
    }
    note = (
        f"The {farm_names(results)[0]} farm, with storage of {float(opening['size_mwh']):g} MWh "
        f"and a correction factor of {float(opening['factor']):g}."
    )
    return table_of(results, frame, columns | _MISSES, note)


def gas_large_farm(results: Results) -> Table:
    """Table 7."""
    runs = results["gas"].sel(scheduling="recent")
    return _yearly(results, runs, farm_names(results)[:1], "Schedules short")


def gas_small_farm(results: Results) -> Table:
    """Table 8."""
    runs = results["gas"].sel(scheduling="recent")
    return _yearly(results, runs, other_farms(results), "Schedules short")


def _with_proposal(frame: pd.DataFrame) -> pd.DataFrame:
    """The plans, and in a last row the design that config proposes."""
    proposed = frame.tail(1).assign(farm=None, purpose="Proposed in config")
    for name in frame.filter(regex="^proposed_"):
        proposed[name.removeprefix("proposed_")] = proposed[name]
    proposed["make"] = proposed["battery_make"]
    return pd.concat([frame, proposed], ignore_index=True)


def _recommendation_note(results: Results) -> str:
    parameters = parameters_of(results["plans"], Parameters)
    stores = "the smallest tabulated storage"
    if "smallest" in results:
        stores = "the cheapest battery and the smallest gas storage"
    note = (
        f"Wind needs {stores} with at most {parameters.shortfalls_per_year:g} shortfalls a year; "
        f"a dash means that none will do. Gas for wind alone has a margin of "
        f"{percent(parameters.gas.margin)}."
    )
    if parameters.tie is not None:
        whose = "the Railbelt's" if parameters.tie == Parameters().tie else "the"
        note += f" The reserve for {whose} tie line is added to that design, with no new search."
    return note


def recommendations(results: Results) -> Table:
    """The executive summary's table, for every farm and purpose."""
    plans = results["plans"].drop_dims("outage", errors="ignore")
    searched = "cheapest_make" in plans
    frame = rows_of(plans.sel(sizing="cheapest" if searched else "smallest"), "farm", "purpose")
    frame = frame.replace({"purpose": _PURPOSES})
    frame["make"] = frame["cheapest_make" if searched else "battery_make"]
    note = _recommendation_note(results)
    if "proposed_battery_cost" in plans:
        frame = _with_proposal(frame)
        note += " The last row is priced, not computed from the wind."
    if any(make.most_mw_per_mwh for make in parameters_of(plans, Parameters).offered.values()):
        note += " A battery's energy is raised where its make's C-rate calls for it."
    frame["make"] = frame["make"].map(make_labels(results)).where(frame["battery_mwh"].notna())
    columns = _FARM | {
        "purpose": ("Purpose", ""),
        "make": ("Make", ""),
        "battery_mw": ("Battery (MW)", "g"),
        "battery_mwh": ("Battery (MWh)", ",.4g"),
        "battery_cost": ("Battery installed ($M)", ",.2f"),
    }
    return table_of(results, frame, columns | _GAS, note)


def cheapest_batteries(results: Results) -> Table:
    """The cheapest design of each make, for each farm."""
    rows, remarks, any_found = [], [], False
    for farm in farm_names(results):
        found = []
        for key, label in make_labels(results).items():
            row: dict[str, Any] = {"farm": farm, "label": label}
            if (best := cheapest_battery(results, farm, key)) is None:
                remarks.append("A dash means that no battery keeps the limit.")
            else:
                any_found = True
                row |= {str(name): value.values.item() for name, value in best.variables.items()}
                remarks += [f"A design has {edge}." for edge in edges(results, farm, best)]
                if not converter_was_searched(best):
                    remarks.append(f"The {farm} farm's converter is given, not searched.")
            found.append(row)
        rows += sorted(found, key=lambda row: row.get("lifetime_cost", math.inf))
    parameters = parameters_of(results["search"], Parameters)
    limit = f"at most {parameters.shortfalls_per_year:g} shortfalls in an average year"
    if not any_found:
        raise Unsupported(
            f"No battery that was tried has {limit}. Raise shortfalls_per_year, battery.slope_h, "
            "or the farm's intercept_mwh or converter_mw."
        )
    columns = _FARM | {"label": ("Make", ""), "converter_mw": ("Power (MW)", "g")} | _SIZE | _FACTOR
    columns |= {
        "shortfalls_per_year": ("Shortfalls a year", ".1f"),
        "most_shortfalls_in_a_year": ("In the worst year", ".0f"),
        "feathered_mwh_per_year": ("Feathered (MWh a year)", ",.0f"),
        "life_years": ("Life (years)", ",.1f"),
        "initial_cost": ("Initial ($M)", ",.2f"),
        "replacement_cost": ("Replacements ($M)", ",.2f"),
        "loss_cost": ("Losses ($M)", ",.2f"),
        "feathered_cost": ("Feathered wind ($M)", ",.2f"),
    }
    if any(make.upkeep_share for make in parameters.offered.values()):
        columns["upkeep_cost"] = ("Upkeep ($M)", ",.2f")
    columns["lifetime_cost"] = ("Lifetime cost ($M)", ",.2f")
    note = f"Present values, for {limit}. {gap_note(results)}"
    if any(make in REPORT_MAKES.values() for make in parameters.offered.values()):
        note += " The built-in makes have the report's prices of 2014."
    return table_of(results, pd.DataFrame(rows), columns, " ".join([note, *dict.fromkeys(remarks)]))


def smallest_stores(results: Results) -> Table:
    """The smallest battery and gas store that keep the limit, for each farm."""
    frame = rows_of(results["smallest"], "farm", "store")
    frame["store"] = frame["store"].map({"battery": "Battery, 1 h", "gas": "Gas, 6 h"})
    columns = _FARM | {"store": ("Store and schedule", "")} | _SIZE | _FACTOR
    columns |= {
        "shortfalls_per_year": ("Shortfalls a year", ".1f"),
        "feathered_mwh_per_year": ("Feathered (MWh a year)", ",.0f"),
    }
    note = (
        "With no margin. The battery has its farm's tabulated converter. A dash means that no "
        "size keeps the limit."
    )
    return table_of(results, frame, columns, note)


def gas_storage_costs(results: Results) -> Table:
    """The cases of section 6.3."""
    plans = results["plans"].drop_dims("outage", errors="ignore").sel(sizing="chosen")
    frame = rows_of(plans, "farm", "purpose").replace({"purpose": _PURPOSES})
    note = (
        "From each farm's chosen_gas_mwh, which is by default the report's in proportion, and is "
        "not searched. The default prices are calibrated to the report's."
    )
    return table_of(results, frame, _FARM | {"purpose": ("Purpose", "")} | _GAS, note)


def scheduling_methods(results: Results) -> Table:
    """The four methods over the whole record, with each farm's largest gas store."""
    gas = results["gas"].isel(factor=-1)
    frame = rows_of(gas.sum("year", min_count=1), "farm", "size_mwh", "scheduling").dropna()
    frame = frame[frame["size_mwh"] == frame.groupby("farm")["size_mwh"].transform("max")]
    columns = _FARM | _SIZE | {"scheduling": ("Method", "")} | _MISSES
    columns |= {
        "shortfalls": ("Schedules short", ",.0f"),
        "discharged_mwh": ("Drawn from store (MWh)", ",.0f"),
    }
    note = f"Totals of the whole time series, at a correction factor of {float(gas['factor']):g}."
    return table_of(results, frame.replace({"scheduling": METHODS}), columns, note)


def tie_reserve(results: Results) -> Table:
    """What each outage calls for, and what frequency does."""
    described_tie(results)
    trips = results["frequency"]
    lowest, shed = trips["frequency_hz"].min("time_s"), trips["shed_mw"].max("time_s")
    shown = trips[["lost_mw", "battery_rating_mw", "least_battery_mw"]].assign(
        results["plans"][["battery_reserve_mwh", "gas_reserve_mwh"]]
    )
    columns = {
        "outage": ("Network", ""),
        "lost_mw": ("Import lost (MW)", "g"),
        "battery_rating_mw": ("Battery (MW)", "g"),
        "battery_reserve_mwh": ("Battery reserve (MWh)", ",.2f"),
        "gas_reserve_mwh": ("Gas reserve (MWh)", ",.0f"),
        "least_battery_mw": ("Least battery that avoids shedding (MW)", ",.1f"),
    }
    for case in ("with", "without"):
        shown[f"lowest_{case}"] = lowest.sel(battery=case, drop=True)
        shown[f"shed_{case}"] = shed.sel(battery=case, drop=True)
        columns[f"lowest_{case}"] = (f"Lowest frequency {case} the battery (Hz)", ".2f")
        columns[f"shed_{case}"] = (f"Load shed {case} the battery (MW)", ",.1f")
    note = "Frequency, shedding and the least battery rest on an assumed one-bus system."
    frame = rows_of(shown, "outage").replace({"outage": OUTAGES})
    return table_of(results, frame, columns, note, transpose=True)


def wind_records(results: Results) -> Table:
    """Each farm's record, and the power and energy that it calls for."""
    frame = rows_of(results["farms"], "farm")
    frame["start"] = frame["start"].dt.strftime("%Y-%m-%d %H:%M")
    columns = _FARM | {
        "series": ("Series", ""),
        "record_nameplate_mw": ("Its nameplate (MW)", "g"),
        "start": ("First schedule (UTC)", ""),
        "days": ("Days", ",.1f"),
        "step_s": ("Step (s)", ".4g"),
        "left_out_h": ("Hours left out for gaps", ",d"),
        "capacity_factor": ("Capacity factor", ".3f"),
        "swing_mw": ("Largest swing within an hour (MW)", ",.2f"),
        "converter_mw": ("Battery power (MW)", "g"),
    }
    for hours in results["needs"]["period_h"].to_numpy():
        needs = results["needs"].sel(period_h=hours).max("start_mw")
        for name, heading in {
            "worst_mwh": "worst case (MWh)",
            "fitted_slope_h": "fitted slope (h)",
            "fitted_intercept_mwh": "fitted intercept (MWh)",
        }.items():
            frame[f"{name}_{hours}"] = needs[name].to_numpy()
            columns[f"{name}_{hours}"] = (f"{hours}-hour {heading}", ",.2f")
    return table_of(results, frame, columns, gap_note(results), transpose=True)
