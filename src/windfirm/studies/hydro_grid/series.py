"""Demand, inflow and each wind farm's power, on the program's steps."""

import numpy as np
import pandas as pd
import xarray as xr
from scipy.optimize import brentq

from windfirm.components.wind import speed_at_height, turbine_power_kw
from windfirm.errors import UserError
from windfirm.schema import suggest
from windfirm.studies.hydro_grid.pairing import Array, Pairing, clock_of, one_series, pair
from windfirm.studies.hydro_grid.parameters import Parameters, When
from windfirm.studies.hydro_grid.plants import WindFarm

MAX_STEPS = 35_200
"""Four years of hours, or one of quarter hours. Time and memory grow faster than length."""
_SPEED_FACTORS = np.geomspace(0.2, 5, 41)


def _applies(when: When, source: xr.Dataset) -> bool:
    return when == "always" or (when == "stand_ins" and source.attrs["kind"] != "user")


def _steps(grid_load: xr.Dataset, step_s: float) -> pd.DatetimeIndex:
    count = int(grid_load.sizes["time"] * grid_load.attrs["step_s"] / step_s + 1e-9)
    if not 2 <= count <= MAX_STEPS:
        raise UserError(
            f"grid_load: makes {count:,} steps of {step_s:g} s, and hydro_grid takes 2 to "
            f"{MAX_STEPS:,}. Choose a period with start and end, or change hydro_grid.step_s."
        )
    return grid_load.indexes["time"][0] + pd.to_timedelta(np.arange(count) * step_s, unit="s")


def _mast(mast_wind: xr.Dataset, farm: WindFarm, position: int) -> xr.Dataset:
    names = [str(name) for name in mast_wind["series"].to_numpy()]
    place = f"hydro_grid.wind_farms, '{farm.name}'"
    if farm.mast is not None and farm.mast not in names:
        raise UserError(f"{place}: mast_wind has no '{farm.mast}'. {suggest(farm.mast, names)}")
    if farm.mast is None and position >= len(names):
        raise UserError(
            f"{place}: is farm {position + 1}, but mast_wind has only {len(names)} series. "
            "Add a mast, name one with `mast`, or list your own wind_farms and cases."
        )
    return one_series(mast_wind, names.index(farm.mast) if farm.mast else position)


def _output(farm: WindFarm, hub_speed: Array, pairing: Pairing) -> Array:
    """Power over rating. Speeds become power before they are averaged, as the curve is bent."""
    return pairing.mean(turbine_power_kw(hub_speed, farm.power_curve_kw)) / 1000 / farm.turbine_mw


def _speed_factor(farm: WindFarm, hub_speed: Array, pairing: Pairing, wanted: float) -> float:
    """The least factor that gives the capacity factor. Far greater ones do too, by cutting out."""

    def excess(factor: float) -> float:
        return float(_output(farm, factor * hub_speed, pairing).mean()) - wanted

    first = next((n for n, factor in enumerate(_SPEED_FACTORS) if excess(factor) >= 0), 0)
    if first == 0:
        raise UserError(
            f"hydro_grid.wind_farms, '{farm.name}': no factor from 0.2 to 5 on its mast's speeds "
            f"gives a capacity_factor of {wanted:g}. Change that, or set hydro_grid.rescale: never."
        )
    return brentq(excess, *_SPEED_FACTORS[first - 1 : first + 1], xtol=1e-9)


def _farm(farm: WindFarm, mast: xr.Dataset, pairing: Pairing, parameters: Parameters) -> xr.Dataset:
    speed = speed_at_height(
        mast["value"].to_numpy(), float(mast["height_m"]), farm.hub_height_m, parameters.wind_shear
    )
    factor = 1.0
    if farm.capacity_factor is not None and _applies(parameters.rescale, mast):
        factor = _speed_factor(farm, speed, pairing, farm.capacity_factor)
    return xr.Dataset(
        {
            "wind_per_unit": ("time", _output(farm, factor * speed, pairing), {"units": "1"}),
            "hub_speed_m_per_s": ("time", pairing.mean(factor * speed), {"units": "m/s"}),
            "speed_factor": ((), factor, {"units": "1"}),
            "unscaled_capacity_factor": ((), _output(farm, speed, pairing).mean(), {"units": "1"}),
            "mast": str(mast["series"].item()),
        },
        {"farm": farm.name},
    )


def _river(river: xr.Dataset, pairing: Pairing, wanted_m3_per_s: float | None) -> xr.Dataset:
    name, flow, factor = str(river["series"].item()), pairing.mean(river["value"].to_numpy()), 1.0
    if flow.min() < 0:
        raise UserError(f"river_flow, series '{name}': is negative in places. Correct the file.")
    if wanted_m3_per_s is not None:
        if not flow.any():
            raise UserError(
                f"river_flow, series '{name}': is dry throughout, so it cannot be scaled to "
                "hydro.mean_inflow_m3_per_s. Leave it out, or set hydro_grid.rescale: never."
            )
        factor = wanted_m3_per_s / flow.mean()
    return xr.Dataset(
        {
            "inflow_m3_per_s": ("time", factor * flow, {"units": "m3/s"}),
            "flow_factor": ((), factor, {"units": "1"}),
        },
        {"river": name},
    )


def prepare_series(
    grid_load: xr.Dataset, river_flow: xr.Dataset, mast_wind: xr.Dataset, parameters: Parameters
) -> xr.Dataset:
    """The series that every case shares, with each scaling and pairing that made them."""
    step_s, load = parameters.step_s, grid_load.isel(series=0)
    time, stretches = _steps(grid_load, step_s), []
    if gaps := int(load["value"].isnull().sum()):
        raise UserError(
            f"grid_load: {gaps:,} values are missing. Fill them, as with gaps: interpolate."
        )

    def paired(source: xr.Dataset) -> Pairing:
        clock = clock_of(load) if _applies(parameters.pair_by_calendar, source) else None
        pairing, parts = pair(source, time, step_s, clock)
        name = f"{source.attrs['input']}: {source['series'].item()}"
        stretches.append(parts.assign(paired_series=name))
        return pairing

    load_mw = paired(load).mean(load["value"].to_numpy())
    count, total = river_flow.sizes["series"], parameters.hydro.mean_inflow_m3_per_s
    wanted = (
        None if total is None or not _applies(parameters.rescale, river_flow) else total / count
    )
    rivers = [one_series(river_flow, index) for index in range(count)]
    masts = [(farm, _mast(mast_wind, farm, n)) for n, farm in enumerate(parameters.wind_farms)]
    parts = [
        xr.concat([_river(river, paired(river), wanted) for river in rivers], "river"),
        xr.concat([_farm(farm, mast, paired(mast), parameters) for farm, mast in masts], "farm"),
    ]
    factors = [1.0, *parts[0]["flow_factor"].to_numpy(), *parts[1]["speed_factor"].to_numpy()]
    stretches = [each.assign(paired_factor=x) for each, x in zip(stretches, factors, strict=True)]
    record = pd.concat(stretches).reset_index(drop=True).rename_axis("stretch")
    record["paired_series"] = record["paired_series"].astype(object)
    return (
        xr.merge([*parts, record.to_xarray()])
        .assign_coords(time=time.to_numpy())
        .assign(
            load_mw=("time", load_mw, {"units": "MW"}),
            demand_mw=("time", load_mw * (1 + parameters.reserve_margin), {"units": "MW"}),
        )
        .assign_attrs(step_s=step_s, timezone=clock_of(load))
    )
