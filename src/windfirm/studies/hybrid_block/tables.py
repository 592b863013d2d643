"""The study's tables."""

import pandas as pd
import xarray as xr

from windfirm.errors import Unsupported
from windfirm.provenance import Results, parameters_of
from windfirm.reporting.tables import Table, settings_table
from windfirm.studies.hybrid_block.parameters import Parameters
from windfirm.studies.hybrid_block.summary import (
    SENSITIVITIES,
    WIND_SHARES,
    cheapest_designs,
    cost_changes_pct,
    swept,
)


def _table(columns: dict[str, tuple[xr.DataArray, str]], note: str = "") -> Table:
    frame = pd.DataFrame({name: values.to_numpy() for name, (values, _) in columns.items()})
    return Table(frame, {name: style for name, (_, style) in columns.items()}, note)


def _block_columns(designs: xr.Dataset) -> dict[str, tuple[xr.DataArray, str]]:
    return {
        "Wind capacity (MW)": (designs["wind_mw"], ".0f"),
        "Target (MW)": (designs["target_mw"], ".0f"),
        "Energy from wind (%)": (100 * designs["wind_share"], ".0f"),
    }


def base_case_inputs(results: Results) -> Table:
    """Table 1."""
    parameters = parameters_of(results["scan"], Parameters)
    unused = ["sweeps", "stretches", "texas", "time_steps_s", "wind_capacity_shares"]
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
        "Cost ($/MWh)": (designs["cost_per_mwh"], ".1f"),
        "Storage's part of cost (%)": (storage_pct, ".1f"),
        "CO2 (t/MWh)": (designs["co2_t_per_mwh"], ".3f"),
        "NOx (g/MWh)": (designs["nox_g_per_mwh"], ".0f"),
        "Modules": (designs["modules"], ",.0f"),
        "Storage installed (MWh)": (designs["installed_energy_mwh"], ",.1f"),
    }
    return _table(columns, "Costs include the prices of CO2 and NOx.")


def sensitivity_summary(results: Results) -> Table:
    """Table 3."""
    rows = []
    for sweep, name in SENSITIVITIES.items():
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
        "A dash means that no design reaches that share of wind.",
    )


def fluctuation_events(results: Results) -> Table:
    """Table 4, for every wind capacity of the scan."""
    designs = cheapest_designs(results).isel(wind_capacity_share=slice(1, None))
    columns = _block_columns(designs) | {
        "Events": (designs["events"], ",.0f"),
        "Mean spacing (s)": (designs["event_spacing_s"], ",.0f"),
        "Mean length (s)": (designs["mean_event_s"], ",.0f"),
        "Mean energy (kWh)": (designs["mean_event_kwh"], ",.2f"),
        "Largest energy (kWh)": (designs["largest_event_kwh"], ",.1f"),
        "Largest power (MW)": (designs["largest_event_mw"], ".1f"),
        "Storage cost ($/MWh)": (designs["storage_cost_per_mwh"], ".2f"),
    }
    return _table(columns, "Power and energy are measured from the edge of the deadband.")


def texas_example(results: Results) -> Table:
    """The worked example of the paper's section 3."""
    texas = results["texas"]
    example = parameters_of(texas, Parameters).texas
    if texas["cost_per_mwh"].isnull().all():
        raise Unsupported("no store can hold this block at its target on this wind record.")
    plain = texas.sel(tax_credit="without")
    columns = {
        "Battery": (plain["battery"].copy(data=["As given", "Sized on this wind"]), ""),
        "Modules": (plain["modules"], ",.0f"),
        "Large enough": (plain["modules"] >= plain["modules"].sel(battery="sized"), ""),
        "Energy from wind (%)": (100 * plain["wind_share"], ".0f"),
        "Cost ($/MWh)": (plain["cost_per_mwh"], ".1f"),
        "With tax credit ($/MWh)": (texas["cost_per_mwh"].sel(tax_credit="with"), ".1f"),
    }
    return _table(
        columns,
        f"{example.gas_mw:g} MW of gas and {example.wind_mw:g} MW of wind; the credit is "
        f"${example.tax_credit_per_mwh:g}/MWh. The example asks for a capacity factor of "
        f"{example.capacity_factor:.2f}; the nearest {float(texas['record_days']):.1f} days of "
        f"this record have {float(texas['capacity_factor']):.2f}.",
    )


def yearly_cycles(results: Results) -> Table:
    """Equivalent full cycles a year of each technology's cheapest designs."""
    sweep = results["sweep_technology"].isel(wind_capacity_share=slice(1, None))
    columns = {"Wind capacity (MW)": (sweep["wind_mw"], ".0f")}
    for key, technology in parameters_of(sweep, Parameters).technologies.items():
        cycles = sweep["cycles_per_year"].sel(technology=key)
        columns[f"{technology.label} (cycles a year)"] = (cycles, ",.1f")
    return _table(columns, "Yearly discharge over installed energy. A dash means no store.")
