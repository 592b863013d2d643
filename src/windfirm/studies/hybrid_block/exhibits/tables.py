"""The study's tables."""

import math

import pandas as pd
import xarray as xr

from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results, parameters_of
from windfirm.reporting.tables import Table, settings_table
from windfirm.studies.hybrid_block.exhibits.summary import summarise
from windfirm.studies.hybrid_block.parameters import KEPT_OF_A_BLOCK, Parameters
from windfirm.studies.hybrid_block.results import (
    SENSITIVITIES,
    WIND_SHARES,
    cheapest_designs,
    cost_changes_pct,
    fails_in_a_calm,
    money_of,
    sweep_title,
    swept,
)

_CALM = "A target above the gas turbine's capacity fails in a calm, once storage is empty."


def _per_mwh(results: Results) -> str:
    return money_of(results["scan"]).per("MWh")


def _sizes(values: xr.DataArray, digits: int = 3) -> tuple[xr.DataArray, str]:
    """A column whose smallest number above zero shows `digits` figures, at any scale."""
    smallest = min(values.to_numpy()[values.to_numpy() > 0], default=1.0)
    return values, f",.{max(digits - 1 - math.floor(math.log10(smallest) + 1e-9), 0)}f"


def _calm_note(*results: xr.Dataset) -> str:
    if not any(fails_in_a_calm(designs).any() for designs in results):
        return ""
    return " Some of these targets are above the gas turbine's capacity, and fail in a calm."


def _table(columns: dict[str, tuple[xr.DataArray, str]], note: str = "") -> Table:
    frame = pd.DataFrame({name: values.to_numpy() for name, (values, _) in columns.items()})
    return Table(frame, {name: style for name, (_, style) in columns.items()}, note)


def _block_columns(designs: xr.Dataset) -> dict[str, tuple[xr.DataArray, str]]:
    return {
        "Wind capacity (MW)": _sizes(designs["wind_mw"], 2),
        "Target (MW)": _sizes(designs["target_mw"]),
        "Energy from wind (%)": (100 * designs["wind_share"], ".0f"),
    }


def base_case_inputs(results: Results) -> Table:
    """Table 1."""
    parameters = parameters_of(results["scan"], Parameters)
    unused = ["sweeps", "stretches", "texas", "time_steps_s", "wind_capacity_shares"]
    unused += [
        f"technologies.{key}." for key in parameters.technologies.keys() - parameters.compared
    ]
    table = settings_table(parameters, leave_out=unused)
    frame = table.frame
    says_nothing = frame["Setting"].str.startswith("technologies.") & (
        (frame["Value"] == 0) | frame["Setting"].str.endswith(".label")
    )
    return Table(frame[~says_nothing], note="Each setting is a key of the hybrid_block section.")


def cost_and_emissions(results: Results) -> Table:
    """Table 2, for every wind capacity of the scan."""
    designs = cheapest_designs(results)
    storage_pct = 100 * designs["storage_cost_per_mwh"] / designs["cost_per_mwh"]
    columns = _block_columns(designs) | {
        f"Cost ({_per_mwh(results)})": (designs["cost_per_mwh"], ".1f"),
        "Storage's part of cost (%)": (storage_pct, ".1f"),
        "CO2 (t/MWh)": (designs["co2_t_per_mwh"], ".3f"),
        "NOx (g/MWh)": (designs["nox_g_per_mwh"], ".0f"),
        "Modules": (designs["modules"], ",.0f"),
        "Storage installed (MWh)": _sizes(designs["installed_energy_mwh"], 2),
        "Fails in a calm": (fails_in_a_calm(designs), ""),
        "Firm target (MW)": _sizes(designs["firm_target_mw"]),
        f"Firm cost ({_per_mwh(results)})": (designs["firm_cost_per_mwh"], ".1f"),
    }
    return _table(
        columns,
        f"Costs include the prices of CO2 and NOx. {_CALM} "
        "The firm target is the cheapest that the gas turbine can carry alone.",
    )


def headline_block(results: Results) -> Table:
    """The block of the headline, beside the cheapest with its wind that holds in a calm."""
    summary = summarise(results)
    names = [
        "Target (MW)",
        f"Cost ({_per_mwh(results)})",
        "Share of energy from wind",
        "Storage power needed (MW)",
        "Storage energy needed (MWh)",
        "Modules",
    ]
    rows = [
        {
            "Block": label,
            "Wind capacity (MW)": summary["block_wind_mw"],
            "Turbine (MW)": summary["gas_mw"],
            **{
                n: summary[f"{prefix}_{key}"] for n, key in zip(names, KEPT_OF_A_BLOCK, strict=True)
            },
            "Fails in a calm": summary[f"{prefix}_target_mw"] > summary["gas_mw"],
        }
        for prefix, label in [("block", "Headline"), ("firm", "Cheapest that the turbine carries")]
    ]
    frame = pd.DataFrame(rows)
    formats = {name: _sizes(xr.DataArray(frame[name]))[1] for name in frame.columns[1:-1]}
    formats |= {"Share of energy from wind": ".1%", "Modules": ",.0f"}
    return Table(frame, formats, _CALM, transpose=True)


def sensitivity_summary(results: Results) -> Table:
    """Table 3."""
    rows = []
    for sweep in SENSITIVITIES:
        name = sweep_title(sweep, money_of(results["scan"]))
        values = swept(results, sweep)[sweep].to_numpy()
        style = ".4g" if sweep == "gas_price_per_mmbtu" else ".1%"
        changes = [cost_changes_pct(results, sweep, share) for share in WIND_SHARES]
        for end, value in enumerate([values[0], values[-1]]):
            rows.append([name, format(value, style), *(change[end] for change in changes)])
    columns = [f"Change in cost at {share:.0%} wind energy (%)" for share in WIND_SHARES]
    return Table(
        pd.DataFrame(rows, columns=["Setting", "Value", *columns]),
        dict.fromkeys(columns, "+.1f"),
        "Costs are interpolated between the cheapest designs. "
        "A dash means that no design reaches that share of wind."
        + _calm_note(*(swept(results, sweep) for sweep in SENSITIVITIES)),
    )


def fluctuation_events(results: Results) -> Table:
    """Table 4, for every wind capacity of the scan."""
    designs = cheapest_designs(results).isel(wind_capacity_share=slice(1, None))
    columns = _block_columns(designs) | {
        "Events": (designs["events"], ",.0f"),
        "Mean spacing (s)": (designs["event_spacing_s"], ",.0f"),
        "Mean length (s)": (designs["mean_event_s"], ",.0f"),
        "Mean energy (kWh)": _sizes(designs["mean_event_kwh"], 2),
        "Largest energy (kWh)": _sizes(designs["largest_event_kwh"], 2),
        "Largest power (MW)": _sizes(designs["largest_event_mw"], 2),
        f"Storage cost ({_per_mwh(results)})": (designs["storage_cost_per_mwh"], ".2f"),
        "Fails in a calm": (fails_in_a_calm(designs), ""),
    }
    return _table(columns, f"Power and energy are measured from the edge of the deadband. {_CALM}")


def time_outside_the_band(results: Results) -> Table:
    """Events beside spells, which also count the surplus at the minimum stable load."""
    designs = cheapest_designs(results).isel(wind_capacity_share=slice(1, None))
    in_spells = designs["mean_spell_s"] / designs["spell_spacing_s"]
    columns = {
        "Wind capacity (MW)": _sizes(designs["wind_mw"], 2),
        "Time in events (%)": (100 * designs["event_time_share"], ".1f"),
        "Time in spells (%)": (100 * in_spells, ".1f"),
        "Mean spacing of spells (s)": (designs["spell_spacing_s"], ",.0f"),
        "Mean length of spells (s)": (designs["mean_spell_s"], ",.0f"),
    }
    return _table(columns, "The blocks are those of Table 4. A dash means no spell is recorded.")


def texas_example(results: Results) -> Table:
    """The worked example of the paper's section 3."""
    texas = results["texas"]
    example = parameters_of(texas, Parameters).texas
    if example is None:
        raise Unsupported("this run leaves out the paper's example (hybrid_block.texas is null).")
    if texas["cost_per_mwh"].isnull().all():
        raise Unsupported("no storage can hold this block at its target on this wind.")
    plain = texas.sel(tax_credit="without")
    columns = {
        "Battery": (plain["battery"].copy(data=["As given", "Sized on this wind"]), ""),
        "Modules": (plain["modules"], ",.0f"),
        "Large enough": (plain["modules"] >= plain["modules"].sel(battery="sized"), ""),
        "Energy from wind (%)": (100 * plain["wind_share"], ".0f"),
        f"Cost ({_per_mwh(results)})": (plain["cost_per_mwh"], ".1f"),
        f"With tax credit ({_per_mwh(results)})": (
            texas["cost_per_mwh"].sel(tax_credit="with"),
            ".1f",
        ),
    }
    return _table(
        columns,
        f"{example.gas_mw:g} MW of gas and {example.wind_mw:g} MW of wind; the credit is "
        f"{money_of(texas)(example.tax_credit_per_mwh, 'MWh')}. It asks for a capacity factor of "
        f"{example.capacity_factor:.2f}; the nearest {float(texas['record_days']):.1f} days of "
        f"this wind have {float(texas['capacity_factor']):.2f}.",
    )


def yearly_cycles(results: Results) -> Table:
    """Equivalent full cycles a year of each technology's cheapest designs."""
    sweep = results["sweep_technology"].isel(wind_capacity_share=slice(1, None))
    columns = {"Wind capacity (MW)": _sizes(sweep["wind_mw"], 2)}
    for key, technology in parameters_of(sweep, Parameters).compared.items():
        cycles = sweep["cycles_per_year"].sel(technology=key)
        columns[f"{technology.label} (cycles a year)"] = (cycles, ",.1f")
    note = "Yearly discharge over installed energy. A dash means no storage."
    return _table(columns, note + _calm_note(sweep))
