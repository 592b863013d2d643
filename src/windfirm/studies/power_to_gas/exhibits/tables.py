"""The study's tables."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results, parameters_of
from windfirm.reporting.tables import Table
from windfirm.studies.power_to_gas.parameters import GasGrid, Parameters, Scenario
from windfirm.studies.power_to_gas.results.views import (
    BELIEFS,
    CAUSES,
    SETTINGS,
    designs_of,
    forgone_by_cause,
    lead_case,
    npv_forgone_meur,
    unbalanced_cases,
)

_COLUMNS = {
    "electrolyser_mw": ("Electrolysers (MW)", ",.0f"),
    "turbine_mw": ("Turbines (MW)", ",.0f"),
    "probability_pct": ("Dispatch probability (%)", ".1f"),
    "npv_meur": ("NPV (M€)", ",.0f"),
    "payback_years": ("Payback (years)", ".0f"),
    "irr_pct": ("IRR (%)", ".1f"),
    "avoided_co2_kt": ("Avoided CO2 (kt/year)", ",.0f"),
    "avoided_with_turbine_credit_co2_kt": ("With credit for turbine power (kt/year)", ",.0f"),
    "lost_wind_twh": ("Lost wind (TWh/year)", ".2f"),
    "lost_wind_pct": ("Lost wind (%)", ".2f"),
    "electrolyser_equivalent_h": ("Electrolyser equivalent hours", ",.0f"),
    "electrolyser_full_load_h": ("Electrolyser hours at full load", ",.0f"),
    "turbine_equivalent_h": ("Turbine equivalent hours", ",.0f"),
    "turbine_full_load_h": ("Turbine hours at full load", ",.0f"),
    "turbine_efficiency_pct": ("Turbine efficiency (%)", ".2f"),
}
_INDEXES = list(_COLUMNS)
_COLUMNS |= {
    "wind_delivered_twh": ("Wind to the grid (TWh/year)", ".2f"),
    "shortfall_twh": ("Shortfall (TWh/year)", ".2f"),
    "value": ("Value", ",.4g"),
    "is_base": ("Base case", ""),
    "parity_ratio": ("Electricity price over gas price", ".2f"),
    "parity_gas_price_per_mwh": ("Gas price (€/MWh)", ".1f"),
    "promised_probability_pct": ("Promised probability (%)", ".1f"),
    "promised_npv_meur": ("Promised NPV (M€)", ",.0f"),
    "forgone_meur": ("NPV forgone (M€)", ",.0f"),
    "retuned_npv_meur": ("NPV with declaration retuned (M€)", ",.0f"),
}
_COLUMNS |= {cause: (f"{label} (M€)", ",.0f") for cause, label in CAUSES.items()}
_LABELS: dict[str, tuple[str, Any]] = {
    "scenario": ("Scenario", str),
    "turbine": ("Turbine", str.upper),
    "setting": ("Setting", SETTINGS.get),
    "errors": ("Designed for", BELIEFS.get),
}
_LIMIT = "Search limit"
_LIMIT_NOTE = (
    " A search limit marks a design that is no true optimum: a larger park would be better (as it "
    "always is when turbines pay as base load), or a lower dispatch probability."
)


def _parameters(results: Results) -> Parameters:
    return parameters_of(results["designs"], Parameters)


def _table(cases: xr.Dataset, names: list[str], note: str = "", transpose: bool = False) -> Table:
    """A row for each case that has a value, labelled by its coordinates."""
    dims = [str(dim) for dim in cases[names[0]].dims]
    rows = cases.to_dataframe(dims).reset_index().dropna(subset=names, how="all")
    if "value" in names:
        rows = rows.dropna(subset="value")
    frame = pd.DataFrame(
        {_LABELS[dim][0]: rows[dim].map(_LABELS[dim][1]) for dim in dims if dim in _LABELS}
        | {_COLUMNS[name][0]: rows[name] for name in names}
    )
    limits = [rows[name] for name in ("at_park_limit", "at_probability_limit") if name in rows]
    if np.any(limits):
        frame[_LIMIT] = np.select(limits, ["park", "probability"], "none")
        note += _LIMIT_NOTE
    return Table(frame, dict(_COLUMNS[name] for name in names), note, transpose)


def gas_grid_capacity(results: Results) -> Table:
    """Table 1."""
    parameters = _parameters(results)
    if parameters.compared_scenarios and parameters.gas_grid == GasGrid():
        raise Unsupported("the paper's national gas grids are no part of this run's system.")
    grid, storable = parameters.gas_grid, results["curves"]["storable_twh"].to_numpy()
    renewable = np.array([each.wind_and_solar_twh_per_year for each in grid.countries.values()])
    columns = {
        "Country": list(grid.countries),
        "Gas carried (billion m³/year)": [
            c.gas_billion_m3_per_year for c in grid.countries.values()
        ],
        "Electricity for hydrogen (TWh/year)": storable,
        "Wind and solar (TWh/year)": renewable,
        "Share of wind and solar (%)": 100 * storable / renewable,
    }
    return Table(
        pd.DataFrame(columns),
        dict.fromkeys(list(columns)[2:], ".1f"),
        f"Hydrogen is {100 * grid.hydrogen_share:g}% of the volume, at "
        f"{grid.hydrogen_kwh_per_m3:g} kWh/m³ and {parameters.electrolyser.efficiency:.0%} "
        "efficiency.",
    )


def economic_assumptions(results: Results) -> Table:
    """Table 2."""
    parameters, sweeps = _parameters(results), _parameters(results).sweeps
    scenario, _ = lead_case(results)
    reference, markup = parameters.scenarios[scenario], parameters.installation_factor
    rows: list[tuple[str, float, list[float]]] = [
        (
            SETTINGS["electrolyser_equipment_per_kw"],
            reference.electrolyser_investment_per_kw / markup,
            sweeps.electrolyser_equipment_per_kw,
        )
    ]
    for key, turbine in parameters.studied_turbines.items():
        equipment = turbine.investment_per_kw * reference.turbine_investment_factor / markup
        swept = sweeps.turbine_equipment_per_kw.get(key, [])
        rows.append((f"{turbine.label} turbine equipment (€/kW)", equipment, swept))
    for name in results["sweeps"]["setting"].to_numpy()[2:]:
        value = getattr(parameters if name == "error_sd" else reference, name)
        rows.append((SETTINGS[name], np.nan if value is None else value, getattr(sweeps, name)))
    plants: dict[str, Any] = {f"{t.label} turbine": t for t in parameters.studied_turbines.values()}
    for label, plant in ({"Electrolyser": parameters.electrolyser} | plants).items():
        rows.append((f"{label} fixed cost (€/kW/year)", plant.fixed_cost_per_kw_year, []))
        rows.append((f"{label} variable cost (€/MWh)", plant.variable_cost_per_mwh, []))
    columns = ["Setting", "Reference", "Swept from", "Swept to"]
    return Table(
        pd.DataFrame(
            [(*row[:2], min(row[2], default=np.nan), max(row[2], default=np.nan)) for row in rows],
            columns=columns,
        ),
        dict.fromkeys(columns[1:], ",.4g"),
        f"The reference is scenario {scenario}. Equipment costs are the installed costs of Table 3 "
        f"over {markup:g}. {_cash_flow_note(parameters)}",
    )


def _cash_flow_note(p: Parameters) -> str:
    years = min(p.depreciation_years, p.lifetime_years)
    note = (
        f"Cash flows last {p.lifetime_years} years, are taxed at {100 * p.tax_rate:g}% "
        f"{f'after depreciation over {years:g} years' if years else 'with no depreciation'} and "
        f"are discounted at {100 * p.discount_rate:g}%."
    )
    if p.fuel_price_factor != 1:
        calibrated = p.fuel_price_factor == Parameters().fuel_price_factor
        note += f" Turbines pay {p.fuel_price_factor:g} times the gas price"
        note += ", a factor calibrated to the paper's results." if calibrated else "."
    return note


def _prices(scenario: Scenario) -> dict[str, float]:
    return {SETTINGS[key]: x for key, x in scenario if key in SETTINGS and x is not None}


def scenarios(results: Results) -> Table:
    """Table 3."""
    parameters = _parameters(results)
    rows = [
        {"Scenario": name, "Electrolyser (€/kW)": scenario.electrolyser_investment_per_kw}
        | {
            f"{key.upper()} turbine (€/kW)": t.investment_per_kw
            * scenario.turbine_investment_factor
            for key, t in parameters.studied_turbines.items()
        }
        | _prices(scenario)
        for name, scenario in parameters.studied_scenarios.items()
    ]
    return Table(pd.DataFrame(rows), note="Plant costs include installation.", transpose=True)


def no_balancing(results: Results) -> Table:
    """Table 4."""
    names = ["probability_pct", "wind_delivered_twh", "lost_wind_twh", "lost_wind_pct"]
    return _table(unbalanced_cases(results), [*names, "shortfall_twh"], transpose=True)


def _indexes(results: Results, kind: str) -> Table:
    parameters = _parameters(results)
    classes = (f"{key.upper()}: {t.label}" for key, t in parameters.studied_turbines.items())
    errors = "the recorded" if parameters.design_for == "recorded" else "Gaussian"
    note = (
        f"{'; '.join(classes)}. Figures are for {errors} errors. Money and CO2 are measured "
        "against no balancing. Avoided CO2 follows the paper, which gives the turbines' own "
        "electricity no credit. Hours are yearly."
    )
    return _table(designs_of(results, kind), _INDEXES, note, transpose=True)


def optimal_designs(results: Results) -> Table:
    """Table 5."""
    return _indexes(results, "optimum")


def given_designs(results: Results) -> Table:
    """Table 5's indexes, at the designs in the config."""
    if designs_of(results, "given")["npv_meur"].isnull().all():
        raise Unsupported("given_designs has no design for this fleet. The paper's are for 16 GW.")
    return _indexes(results, "given")


def sensitivity_ranges(results: Results) -> Table:
    """The optimum at every point of every sweep."""
    return _table(results["sweeps"], ["value", "is_base", *_INDEXES[:4]])


def parity_prices(results: Results) -> Table:
    """The prices at which the two technologies are equal in size."""
    names = ["parity_ratio", "parity_gas_price_per_mwh"]
    rows = results["parity"][names].to_dataframe(["scenario", "turbine"]).reset_index()
    rows["turbine"] = rows["turbine"].str.upper()
    return Table(
        rows.set_axis(["Scenario", "Turbine", *(_COLUMNS[name][0] for name in names)], axis=1),
        dict(_COLUMNS[name] for name in names),
        "Below this ratio the electrolysers are the larger. A dash means that the sizes do not "
        "cross within parity.price_ratios.",
    )


def replayed_designs(results: Results) -> Table:
    """Designs for three beliefs about the errors, each run through the record."""
    replay = results["replay"].assign(forgone_meur=npv_forgone_meur(results))
    names = [*_INDEXES[:2], "promised_probability_pct", "probability_pct", "promised_npv_meur"]
    names += ["npv_meur", "forgone_meur", "retuned_npv_meur", "lost_wind_twh", "shortfall_twh"]
    note = (
        f"The record has {float(replay['record_days']):,.0f} days, scaled to a year. Its errors "
        f"have a bias of {float(replay['error_bias_pct']):+.1f}% and a standard deviation of "
        f"{float(replay['error_sd_pct']):.1f}%. A promise is what the design's own errors predict; "
        "the other figures come from the replay, against the record's best declaration with no "
        "balancing."
    )
    return _table(replay, names, note)


def gaussian_cost_parts(results: Results) -> Table:
    """What the design for the assumed errors forgoes on the record, by cause."""
    if "same_forecasts_npv_meur" not in results["replay"]:
        raise Unsupported("these results do not part the causes. Build the study again.")
    total = npv_forgone_meur(results).sel(errors="assumed", drop=True)
    note = (
        "The assumed errors are mended in turn: the record's own forecasts, then its width and "
        "bias, then its errors as they are. Each part is what that step gains, and the last "
        "includes the way that errors vary with the forecast."
    )
    parts = forgone_by_cause(results).assign(forgone_meur=total)
    return _table(parts, ["forgone_meur", *reversed(CAUSES)], note)
