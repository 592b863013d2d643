"""The study's headline numbers, and the views of its results that its outputs share."""

import xarray as xr

from windfirm.provenance import Results

BELIEFS = {
    "assumed": "Assumed Gaussian",
    "fitted": "Fitted Gaussian",
    "recorded": "Recorded errors",
}
"""The errors for which a design can be chosen."""

SETTINGS = {
    "electrolyser_equipment_per_kw": "Electrolyser equipment (€/kW)",
    "turbine_equipment_per_kw": "Turbine equipment (€/kW)",
    "electricity_price_per_mwh": "Electricity price (€/MWh)",
    "gas_price_per_mwh": "Gas price (€/MWh)",
    "unbalance_cost_per_mwh": "Unbalance cost (€/MWh)",
    "carbon_tax_per_t": "Carbon tax (€/t)",
    "green_gas_incentive_per_mwh": "Green gas incentive (€/MWh)",
    "error_sd": "Error's standard deviation",
}


def designs_of(results: Results, kind: str = "optimum") -> xr.Dataset:
    """The "optimum", "given" or "unbalanced" design, by scenario and class of turbine."""
    return results["designs"].sel(design=kind, drop=True)


def unbalanced_cases(results: Results) -> xr.Dataset:
    """The fleet with no balancing, once for each group of scenarios in which it acts alike."""
    cases = designs_of(results, "unbalanced").isel(turbine=0, drop=True)
    groups: dict[float, list[str]] = {}
    for name, factor in cases["declared_factor"].to_series().items():
        groups.setdefault(round(factor, 9), []).append(str(name))
    firsts = cases.sel(scenario=[names[0] for names in groups.values()])
    return firsts.assign_coords(scenario=[", ".join(names) for names in groups.values()])


def npv_forgone_meur(results: Results) -> xr.DataArray:
    """How far each design's replayed NPV lies below that of the design for the recorded errors."""
    npv = results["replay"]["npv_meur"]
    return npv.sel(errors="recorded", drop=True) - npv


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers. The first two are at the given designs, the rest at optima."""
    given = designs_of(results, "given")["npv_meur"].sel(turbine="ad")
    best = designs_of(results).sel(turbine="ad")
    numbers = {f"{name.lower()}_ad_npv_meur": given.sel(scenario=name) for name in ("Ref", "B")}
    for name in ("Ref", "B"):
        case, prefix = best.sel(scenario=name), f"{name.lower()}_ad"
        for key in ("electrolyser_mw", "turbine_mw", "probability_pct"):
            numbers[f"{prefix}_{key}"] = case[key]
        numbers[f"{prefix}_optimum_npv_meur"] = case["npv_meur"]
    forgone = npv_forgone_meur(results).sel(scenario="B", turbine="ad")
    numbers |= {
        "unbalanced_lost_wind_twh": designs_of(results, "unbalanced")["lost_wind_twh"][0, 0],
        "recorded_error_sd_pct": results["replay"]["error_sd_pct"],
        "b_ad_assumed_gaussian_cost_meur": forgone.sel(errors="assumed"),
        "b_ad_fitted_gaussian_cost_meur": forgone.sel(errors="fitted"),
        "optima_at_park_limit": designs_of(results)["at_park_limit"].sum(),
    }
    return {key: float(value) for key, value in numbers.items()}


def headline(summary: dict[str, float]) -> str:
    """The finding in a sentence or two, from the numbers of `summarise`."""
    text = (
        f"The best mix is {summary['ref_ad_turbine_mw']:,.0f} MW of aero-derivative turbines and "
        f"{summary['ref_ad_electrolyser_mw']:,.0f} MW of electrolysers at reference prices, and "
        f"{summary['b_ad_turbine_mw']:,.0f} MW and {summary['b_ad_electrolyser_mw']:,.0f} MW in "
        f"scenario B. Designing the second for Gaussian errors, not the recorded ones, "
        f"costs €{summary['b_ad_assumed_gaussian_cost_meur']:,.0f} million of net present value."
    )
    if summary["optima_at_park_limit"]:
        text += " Some parks are only the largest tried: see Table 5."
    return text
