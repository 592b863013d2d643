"""The study's tables."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.tables import Table
from windfirm.studies.power_to_gas.exhibits.names import (
    cases_key,
    in_money,
    scenario_name,
    scenarios_key,
)
from windfirm.studies.power_to_gas.parameters import GasGrid, Parameters, Scenario
from windfirm.studies.power_to_gas.results import money_of, settings_of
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
    "installed_per_kw": ("Installed cost (€/kW)", ",.0f"),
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
    "errors": ("Designed for", BELIEFS.get),
}
_SURPLUS = "Surplus price (€/MWh)"
_LIMIT = "Search limit"
_LIMIT_NOTE = (
    " A search limit marks a design that is no true optimum: more gas turbines would be better "
    "(park), as always when they pay as base load, or a lower dispatch probability would."
)


def _finished(results: Results, table: Table, key: str = "") -> Table:
    """`table` with its headings in the run's currency, and the `key` to its letters."""
    money = money_of(results)
    frame = table.frame.rename(columns=lambda name: in_money(name, money))
    formats = {in_money(name, money): style for name, style in table.formats.items()}
    note = f"{key}. {table.note}" if key else table.note
    return Table(frame, formats, note.strip(), table.transpose)


def _table(
    results: Results, cases: xr.Dataset, names: list[str], note: str = "", transpose: bool = False
) -> Table:
    """A row for each case that has a value, labelled by its coordinates."""
    dims, money = [str(dim) for dim in cases[names[0]].dims], money_of(results)
    rows = cases.to_dataframe(dims).reset_index().dropna(subset=names, how="all")
    if "value" in names:
        rows = rows.dropna(subset="value")
    labels = _LABELS | {"setting": ("Setting", lambda name: in_money(SETTINGS[name], money))}
    frame = pd.DataFrame(
        {labels[dim][0]: rows[dim].map(labels[dim][1]) for dim in dims if dim in labels}
        | {_COLUMNS[name][0]: rows[name] for name in names}
    )
    limits = [rows[name] for name in ("at_park_limit", "at_probability_limit") if name in rows]
    if np.any(limits):
        frame[_LIMIT] = np.select(limits, ["park", "probability"], "none")
        note += _LIMIT_NOTE
    key = (cases_key if "turbine" in dims else scenarios_key)(settings_of(results))
    formats = dict(_COLUMNS[name] for name in names)
    return _finished(results, Table(frame, formats, note, transpose), key)


def gas_grid_capacity(results: Results) -> Table:
    """Table 1."""
    parameters = settings_of(results)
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


_Assumption = tuple[str, float, list[float]]
"""A heading, a value, and the values over which it is swept."""


def _plant_costs(parameters: Parameters, scenario: Scenario) -> list[_Assumption]:
    """Each plant's installed cost, which is what the config takes, and its equipment's part."""
    sweeps, markup = parameters.sweeps, parameters.installation_factor
    costs = [
        (
            "Electrolyser",
            scenario.electrolyser_investment_per_kw,
            sweeps.electrolyser_equipment_per_kw,
        )
    ]
    for key, turbine in parameters.studied_turbines.items():
        installed = turbine.investment_per_kw * scenario.turbine_investment_factor
        swept = sweeps.turbine_equipment_per_kw.get(key, [])
        costs.append((f"{turbine.label} turbine", installed, swept))
    rows: list[_Assumption] = []
    for name, installed, swept in costs:
        rows.append((f"{name}, installed (€/kW)", installed, [markup * each for each in swept]))
        rows.append((f"{name} equipment (€/kW)", installed / markup, swept))
    return rows


def _running_costs(parameters: Parameters, scenario: Scenario) -> list[_Assumption]:
    plant = parameters.electrolyser
    costs = [("Electrolyser", plant.fixed_cost_in(scenario), plant.variable_cost_per_mwh)]
    for each in parameters.studied_turbines.values():
        costs.append(
            (f"{each.label} turbine", each.fixed_cost_per_kw_year, each.variable_cost_per_mwh)
        )
    rows: list[_Assumption] = []
    for name, fixed, variable in costs:
        rows.append((f"{name} fixed cost (€/kW/year)", fixed, []))
        rows.append((f"{name} variable cost (€/MWh)", variable, []))
    return rows


def economic_assumptions(results: Results) -> Table:
    """Table 2."""
    parameters, money, (scenario, _) = settings_of(results), money_of(results), lead_case(results)
    reference = parameters.scenarios[scenario]
    rows = _plant_costs(parameters, reference)
    for name in results["sweeps"]["setting"].to_numpy()[2:]:
        value = getattr(parameters if name == "error_sd" else reference, name)
        swept = getattr(parameters.sweeps, name)
        rows.append((SETTINGS[name], np.nan if value is None else value, swept))
    rows.append((_SURPLUS, reference.surplus_price_per_mwh, []))
    rows += _running_costs(parameters, reference)
    columns = ["Setting", "Reference", "Swept from", "Swept to"]
    cells = [
        (in_money(name, money), value, min(swept, default=np.nan), max(swept, default=np.nan))
        for name, value, swept in rows
    ]
    return Table(
        pd.DataFrame(cells, columns=columns),
        dict.fromkeys(columns[1:], ",.4g"),
        f"The reference is scenario {scenario_name(scenario, parameters)}. Equipment is the "
        f"installed cost over {parameters.installation_factor:g}. The unbalance cost is the "
        f"imbalance charge on a shortfall. {_cash_flow_note(parameters)}",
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
    prices = {SETTINGS[key]: x for key, x in scenario if key in SETTINGS and x is not None}
    return prices | {_SURPLUS: scenario.surplus_price_per_mwh}


def scenarios(results: Results) -> Table:
    """Table 3."""
    parameters = settings_of(results)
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
    table = Table(pd.DataFrame(rows), note="Plant costs include installation.", transpose=True)
    return _finished(results, table, cases_key(parameters))


def no_balancing(results: Results) -> Table:
    """Table 4."""
    names = ["probability_pct", "wind_delivered_twh", "lost_wind_twh", "lost_wind_pct"]
    return _table(results, unbalanced_cases(results), [*names, "shortfall_twh"], transpose=True)


def _indexes(results: Results, kind: str) -> Table:
    parameters = settings_of(results)
    errors = "the recorded" if parameters.design_for == "recorded" else "Gaussian"
    note = (
        f"Figures are for {errors} errors. Money and CO2 are measured "
        "against no balancing. Avoided CO2 follows the paper, which gives the turbines' own "
        "electricity no credit. Hours are yearly. Lost wind is curtailed, and the dispatch "
        "probability is that of delivering the declared power."
    )
    return _table(results, designs_of(results, kind), _INDEXES, note, transpose=True)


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
    sweeps, markup = results["sweeps"], settings_of(results).installation_factor
    is_equipment = sweeps["setting"].isin(
        ["electrolyser_equipment_per_kw", "turbine_equipment_per_kw"]
    )
    sweeps = sweeps.assign(installed_per_kw=(markup * sweeps["value"]).where(is_equipment))
    names = ["value", "is_base", *_INDEXES[:4], "installed_per_kw"]
    return _table(results, sweeps, names, f"Installed cost is {markup:g} times that of equipment.")


def parity_prices(results: Results) -> Table:
    """The prices at which the two technologies are equal in size."""
    names = ["parity_ratio", "parity_gas_price_per_mwh"]
    rows = results["parity"][names].to_dataframe(["scenario", "turbine"]).reset_index()
    rows["turbine"] = rows["turbine"].str.upper()
    table = Table(
        rows.set_axis(["Scenario", "Turbine", *(_COLUMNS[name][0] for name in names)], axis=1),
        dict(_COLUMNS[name] for name in names),
        "Below this ratio the electrolysers are the larger. A dash means that the sizes do not "
        "cross within parity.price_ratios.",
    )
    return _finished(results, table, cases_key(settings_of(results)))


def replayed_designs(results: Results) -> Table:
    """Designs for three beliefs about the errors, each run through the record."""
    replay = results["replay"].assign(forgone_meur=npv_forgone_meur(results))
    names = [*_INDEXES[:2], "promised_probability_pct", "probability_pct", "promised_npv_meur"]
    names += ["npv_meur", "forgone_meur", "retuned_npv_meur", "lost_wind_twh", "shortfall_twh"]
    note = (
        f"The time series has {float(replay['record_days']):,.0f} days, scaled to a year. Its "
        f"errors have a bias of {float(replay['error_bias_pct']):+.1f}% and a standard deviation "
        f"of {float(replay['error_sd_pct']):.1f}%. A promise is what the design's own errors "
        "predict. The other figures come from the replay, against no balancing."
    )
    return _table(results, replay, names, note)


def gaussian_cost_parts(results: Results) -> Table:
    """What the design for the assumed errors forgoes on the record, by cause."""
    if "same_forecasts_npv_meur" not in results["replay"]:
        raise Unsupported("these results do not separate the causes. Build the study again.")
    total = npv_forgone_meur(results).sel(errors="assumed", drop=True)
    note = (
        "The assumed errors are corrected in turn: the recorded forecasts, then the recorded "
        "width and bias, then the recorded errors. Each part is what that step gains, and the last "
        "includes the way that errors vary with the forecast."
    )
    parts = forgone_by_cause(results).assign(forgone_meur=total)
    return _table(results, parts, ["forgone_meur", *reversed(CAUSES)], note)
