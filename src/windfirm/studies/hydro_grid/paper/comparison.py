"""The computed counterparts of the numbers in config/published/hydro_grid.yaml."""

import xarray as xr

from windfirm.framework.contract import Computed
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.results import (
    against_base,
    idle_hours,
    peak_energy_gwh,
    speed_correlation,
)


def computed(results: Results) -> Computed:
    """Our value of each printed quantity."""
    cases, series, change = results["cases"], results["series"], against_base(results)
    coal, gas, peak = (cases.sel(generator=name) for name in ("coal", "gas", "peak"))
    costs = change["generator_cost"] / 1e6
    investment = change["wind_investment"].where(change["wind_investment"] > 0) / 1e6
    by_case: dict[str, xr.DataArray] = {
        "hydro_capacity_mw": cases["hydro_capacity_mw"],
        "peak_mw": cases["peak_mw"],
        "wind_investment": investment,
        "wind_pct": 100 * change["wind_penetration"],
        **{f"{name}_cost": costs.sel(generator=name) for name in ("coal", "gas", "peak")},
        "net_cost": change["net_cost"] / 1e6,
        "wind_cost_per_mwh": change["wind_cost_per_mwh"],
        "co2_saved_mt": change["co2_saved_t"] / 1e6,
        "cost_per_t_co2": change["cost_per_t_co2"],
        "peak_gwh": peak_energy_gwh(results),
        "pump_gwh": cases["pump_mwh"] / 1e3,
        "peak_pct_of_wind": 100 * costs.sel(generator="peak") / investment,
        "peak_h": peak["running_h"],
        "gas_shutdowns": gas["shutdowns"],
        "gas_off_h": gas["off_h"],
        "gas_twh": gas["energy_mwh"] / 1e6,
        "coal_part_load_h": coal["part_load_h"],
        "idle_h": idle_hours(results),
        "capacity_factor": cases["wind_available_mwh"] / 8760 / cases["wind_capacity_mw"],
    }
    titles = parameters_of(cases, Parameters).case_titles
    numbers: Computed = {
        key: values.to_series().rename(titles).to_dict() for key, values in by_case.items()
    }
    return numbers | {
        "load_twh": float(series["load_mw"].mean()) * 8760 / 1e6,
        "peak_load_mw": float(series["load_mw"].max()),
        "correlation": float(speed_correlation(results)[1]),
    }
