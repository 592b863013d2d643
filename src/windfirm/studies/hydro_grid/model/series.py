"""Demand, inflow and each wind farm's power, on the program's steps."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from scipy.optimize import brentq

from windfirm.common.schema import suggest
from windfirm.components.wind import speed_at_height, turbine_power_kw
from windfirm.errors import UserError
from windfirm.framework.datasets import labelled
from windfirm.studies.hydro_grid.model.alignment import Array, Pairing, clock_of, one_series, pair
from windfirm.studies.hydro_grid.parameters import Parameters, When
from windfirm.studies.hydro_grid.parameters.plants import WindFarm
from windfirm.studies.hydro_grid.results.labels import LABELS

MAX_STEPS = 35_200
"""Four years of hours, or one of quarter hours. Time and memory grow faster than length."""
_SPEED_FACTORS = np.geomspace(0.2, 5, 41)
_VARIABLES = {
    "river": ("inflow_m3_per_s", "flow_factor"),
    "farm": (
        "wind_per_unit",
        "hub_speed_m_per_s",
        "speed_factor",
        "unscaled_capacity_factor",
        "record_mw",
    ),
}
_BY_STEP = ("inflow_m3_per_s", "wind_per_unit", "hub_speed_m_per_s")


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


def _source_of(farm: WindFarm, source: xr.Dataset, position: int) -> xr.Dataset:
    """A farm's series in its input: the one that it names, or the one at its `position`."""
    names = [str(name) for name in source["series"].to_numpy()]
    place, named = f"hydro_grid.wind_farms, '{farm.name}'", farm.mast or farm.series
    if named is not None and named not in names:
        raise UserError(f"{place}: {farm.input} has no '{named}'. {suggest(named, names)}")
    if named is None and position >= len(names):
        raise UserError(
            f"{place}: is farm {position + 1}, but {farm.input} has only {len(names)} series. Add "
            f"one, name one with `{'mast' if farm.has_mast else 'series'}`, or list your own "
            "wind_farms and cases."
        )
    return one_series(source, names.index(named) if named else position)


def _farm_sources(
    parameters: Parameters, inputs: Mapping[str, xr.Dataset]
) -> Iterator[tuple[WindFarm, xr.Dataset]]:
    """Each farm with its series, but for those that no case builds and that have none."""
    built = {name for case in parameters.cases for name in case.farms}
    seen: Counter[str] = Counter()
    for farm in parameters.wind_farms:
        position, source = seen[farm.input], inputs.get(farm.input)
        seen[farm.input] += 1
        if source is not None and (farm.name in built or position < source.sizes["series"]):
            yield farm, _source_of(farm, source, position)


def _output(farm: WindFarm, hub_speed: Array, pairing: Pairing) -> Array:
    """Power over rating. Speeds become power before they are averaged, as the curve is bent."""
    assert farm.power_curve_kw is not None and farm.turbine_mw is not None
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


def _mast_farm(
    farm: WindFarm, mast: xr.Dataset, pairing: Pairing, parameters: Parameters
) -> dict[str, Any]:
    assert farm.hub_height_m is not None
    speed = speed_at_height(
        mast["value"].to_numpy(), float(mast["height_m"]), farm.hub_height_m, parameters.wind_shear
    )
    factor = 1.0
    if farm.capacity_factor is not None and _applies(parameters.rescale, mast):
        factor = _speed_factor(farm, speed, pairing, farm.capacity_factor)
    return {
        "wind_per_unit": _output(farm, factor * speed, pairing),
        "hub_speed_m_per_s": pairing.mean(factor * speed),
        "speed_factor": factor,
        "unscaled_capacity_factor": _output(farm, speed, pairing).mean(),
        "record_mw": np.nan,
    }


def _recorded_farm(record: xr.Dataset, pairing: Pairing) -> dict[str, Any]:
    nameplate_mw = float(record["nameplate_mw"])
    per_unit = np.maximum(pairing.mean(record["value"].to_numpy()), 0) / nameplate_mw
    return {
        "wind_per_unit": per_unit,
        "hub_speed_m_per_s": np.full(per_unit.size, np.nan),
        "speed_factor": 1.0,
        "unscaled_capacity_factor": per_unit.mean(),
        "record_mw": nameplate_mw,
    }


def _river(river: xr.Dataset, pairing: Pairing, wanted_m3_per_s: float | None) -> dict[str, Any]:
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
    return {"inflow_m3_per_s": factor * flow, "flow_factor": factor}


def _side_by_side(dim: str, entries: Mapping[str, dict[str, Any]], steps: int) -> xr.Dataset:
    """The farms or the rivers along `dim`. There may be none."""
    variables = {}
    for name in _VARIABLES[dim]:
        shape = {dim: len(entries)} | ({"time": steps} if name in _BY_STEP else {})
        values = np.reshape([entry[name] for entry in entries.values()], list(shape.values()))
        variables[name] = (list(shape), values)
    return xr.Dataset(variables, {dim: np.array(list(entries), str)})


def _needed(parameters: Parameters, **given: xr.Dataset | None) -> dict[str, xr.Dataset]:
    """Those of the `given` inputs that the settings use."""
    inputs = {}
    for name in (name for name in given if name not in parameters.unused_inputs()):
        if (source := given[name]) is None:
            raise UserError(f"hydro_grid: these settings need the input {name}. Pass it.")
        inputs[name] = source
    return inputs


def prepare_series(
    grid_load: xr.Dataset,
    river_flow: xr.Dataset | None = None,
    mast_wind: xr.Dataset | None = None,
    parameters: Parameters | None = None,
    wind_farms: xr.Dataset | None = None,
    long_wind: xr.Dataset | None = None,
) -> xr.Dataset:
    """The series that every case shares, with each scaling and pairing that made them."""
    parameters = parameters or Parameters()
    winds = {"mast_wind": mast_wind, "wind_farms": wind_farms, "long_wind": long_wind}
    inputs = _needed(parameters, river_flow=river_flow, **winds)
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
    rivers, farms, masts = {}, {}, []
    if parameters.hydro is not None:
        flows, total = inputs["river_flow"], parameters.hydro.mean_inflow_m3_per_s
        count = flows.sizes["series"]
        wanted = None if total is None or not _applies(parameters.rescale, flows) else total / count
        for river in (one_series(flows, index) for index in range(count)):
            rivers[str(river["series"].item())] = _river(river, paired(river), wanted)
    for farm, source in _farm_sources(parameters, inputs):
        masts.append(str(source["series"].item()))
        farms[farm.name] = (
            _mast_farm(farm, source, paired(source), parameters)
            if farm.has_mast
            else _recorded_farm(source, paired(source))
        )
    parts = [
        _side_by_side("river", rivers, time.size),
        _side_by_side("farm", farms, time.size).assign(mast=("farm", np.array(masts, str))),
    ]
    burnt = parameters.reserve_margin if parameters.reserve_held_as == "energy" else 0.0
    factors = [1.0, *parts[0]["flow_factor"].to_numpy(), *parts[1]["speed_factor"].to_numpy()]
    stretches = [each.assign(paired_factor=x) for each, x in zip(stretches, factors, strict=True)]
    record = pd.concat(stretches).reset_index(drop=True).rename_axis("stretch")
    record["paired_series"] = record["paired_series"].astype(object)
    series = (
        xr.merge([*parts, record.to_xarray()])
        .assign_coords(time=time.to_numpy())
        .assign(load_mw=("time", load_mw), demand_mw=("time", load_mw * (1 + burnt)))
        .assign_attrs(step_s=step_s, timezone=clock_of(load))
    )
    return labelled(series, LABELS)
