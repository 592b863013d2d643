"""One case, from the shared series to its schedule and totals; and all cases gathered."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import xarray as xr

from windfirm.common.money import Money
from windfirm.common.numerals import amount
from windfirm.common.schema import suggest
from windfirm.errors import UserError
from windfirm.framework.datasets import labelled
from windfirm.studies.hydro_grid.model.degradation import (
    Wear,
    cycles_per_year,
    solve_aged,
    store_of,
    wear_at,
)
from windfirm.studies.hydro_grid.model.grid import (
    Array,
    Grid,
    Schedule,
    battery_cost,
    carbon_cost,
    generator_costs,
    head_m,
    pump_mw,
    shortfall_mw,
    surplus_mw,
    system_cost,
    turbine_mw,
)
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.results.labels import LABELS

OFF_MW = 0.01
"""Less power than this is none."""
_OF_A_DAM = ("head_m", "fixed_head_m", "upper_million_m3", "lower_million_m3")


def grid_of(series: xr.Dataset, parameters: Parameters, case: str) -> Grid:
    """The data of one case or hydro alternative."""
    if case not in parameters.case_names:
        raise UserError(f"hydro_grid has no case '{case}'. {suggest(case, parameters.case_names)}")
    fleet, dam = parameters.case_and_dam(case)
    farms = {farm.name: farm for farm in parameters.wind_farms}
    rated_mw = [fleet.rated_mw(farms[name]) for name in series["farm"].to_numpy()]
    reserve_mw, store = None, None
    if parameters.reserve_held_as == "capacity":
        reserve_mw = parameters.reserve_margin * series["load_mw"].to_numpy()
    if fleet.battery is not None:
        unworked = wear_at(parameters.battery, 0.0)
        store = store_of(parameters.battery, fleet.battery, unworked, parameters.cost_of_capital)
    return Grid(
        step_s=parameters.step_s,
        demand_mw=series["demand_mw"].to_numpy(),
        wind_mw=np.array(rated_mw) @ series["wind_per_unit"].to_numpy(),
        inflow_m3_per_s=series["inflow_m3_per_s"].to_numpy().sum(axis=0),
        generators=[
            plant.updated(capacity_mw=fleet.capacity_mw.get(plant.name, plant.capacity_mw))
            for plant in parameters.generators
        ],
        hydro=dam,
        carbon_price_per_t=parameters.carbon_price_per_t,
        reserve_mw=reserve_mw,
        store=store,
    )


def _why_infeasible(grid: Grid, schedule: Schedule, time: Any) -> str:
    """Spill and surplus are free, so demand with its reserve is the one thing that can fail."""
    needed_mw = grid.demand_mw + (0 if grid.reserve_mw is None else grid.reserve_mw)
    plants_mw = grid.each("capacity_mw").sum() + grid.each("max_new_capacity_mw").sum()
    if grid.store is not None:
        given_mw = grid.store.size.given[0]
        plants_mw += (grid.store.size.max_power_mw or np.inf) if given_mw is None else given_mw
    lacking_mw = needed_mw - plants_mw - grid.wind_mw - grid.hydro.capacity_mw
    fix = "Add capacity, or give a generator new_capacity_cost_per_mw_year with no limit"
    if lacking_mw.max() > 0:
        worst = int(lacking_mw.argmax())
        return (
            f"demand cannot be met for lack of capacity in {(lacking_mw > 0).sum():,} steps. At "
            f"{time[worst]:%Y-%m-%d %H:%M} UTC it is {amount(needed_mw[worst], 'MW')} with the "
            f"reserve, {_tenths(lacking_mw[worst])} MW more than all plants and the wind can give. "
            f"{fix}."
        )
    unserved = (
        f"{_tenths(schedule.unserved_mw.sum() * grid.step_h)} MWh unserved, from "
        f"{time[int((schedule.unserved_mw > 0).argmax())]:%Y-%m-%d %H:%M} UTC on"
    )
    if grid.hydro.capacity_mw == 0:
        return (
            "demand and its reserve cannot be met for lack of stored energy. The battery has the "
            f"power, but its capacity or the energy to charge it leaves {unserved}. {fix}; or give "
            "the battery more energy_mwh."
        )
    return (
        "demand cannot be met for lack of water. The plants are large enough, but with the "
        f"reservoir ending as full as it began, the dam's flow or head leaves {unserved}. "
        f"{fix}; or add inflow, storage or pumping."
    )


def _tenths(value: float) -> str:
    return f"{value:,.1f}" if value >= 0.1 else f"{value:.2g}"


def _by_step(grid: Grid, schedule: Schedule) -> dict[str, Any]:
    head = head_m(grid.hydro, schedule.upper_million_m3)
    series = {
        "wind_available_mw": grid.wind_mw,
        "wind_mw": schedule.wind_mw,
        "hydro_mw": turbine_mw(grid.hydro, schedule.outflow_m3_per_s, head),
        "pump_mw": pump_mw(grid.hydro, schedule.pumped_m3_per_s, head),
        "surplus_mw": surplus_mw(grid, schedule),
        "battery_output_mw": schedule.battery.output_mw,
        "stored_mwh": schedule.battery.stored_mwh,
        "outflow_m3_per_s": schedule.outflow_m3_per_s,
        "pumped_m3_per_s": schedule.pumped_m3_per_s,
        "spill_m3_per_s": schedule.spill_m3_per_s,
        "upper_million_m3": schedule.upper_million_m3,
        "lower_million_m3": schedule.lower_million_m3,
        "head_m": head,
        # Wind costs nothing to run, so the multiplier of equation 6 is that of demand.
        "wind_shadow_price_per_mwh": schedule.price_per_mwh,
    }
    by_step = {name: ("time", values) for name, values in series.items()}
    return {"thermal_mw": (("generator", "time"), schedule.thermal_mw), **by_step}


def _by_generator(grid: Grid, schedule: Schedule, added_cost: Array) -> dict[str, Any]:
    energy_mwh = schedule.thermal_mw.sum(axis=1) * grid.step_h / grid.years
    fuel_gj = energy_mwh * grid.each("fuel_gj_per_mwh")
    running = schedule.thermal_mw > OFF_MW
    spare_mw = (grid.each("capacity_mw") + schedule.new_capacity_mw)[:, None] - schedule.thermal_mw
    totals = {
        "capacity_mw": grid.each("capacity_mw"),
        "new_capacity_mw": schedule.new_capacity_mw,
        "energy_mwh": energy_mwh,
        "fuel_gj": fuel_gj,
        "co2_t": fuel_gj * grid.each("co2_t_per_gj"),  # Equation 17.
        "generator_cost": generator_costs(grid, schedule) / grid.years + added_cost,
        "running_h": running.sum(axis=1) * grid.step_h,
        "off_h": (~running).sum(axis=1) * grid.step_h,
        "part_load_h": (running & (spare_mw > OFF_MW)).sum(axis=1) * grid.step_h,
        "shutdowns": (running[:, :-1] & ~running[:, 1:]).sum(axis=1),
    }
    return {name: ("generator", values) for name, values in totals.items()}


def _at_fixed_head(grid: Grid, fixed: Schedule, given_cost: float) -> dict[str, float]:
    """The totals that a fixed head gives, NaN if it fails demand, and its worst shortfall."""
    dam = grid.hydro
    head = head_m(dam, dam.start_fill * dam.storage_million_m3)
    hydro_mwh = turbine_mw(dam, fixed.outflow_m3_per_s.sum(), head) * grid.step_h
    totals = {
        "fixed_head_cost": system_cost(grid, fixed) / grid.years + given_cost,
        "fixed_head_peak_mw": fixed.new_capacity_mw.sum(),
        "fixed_head_hydro_mwh": hydro_mwh / grid.years,
    }
    if fixed.unserved_mw.max() > OFF_MW:
        totals = dict.fromkeys(totals, np.nan)
    return {"fixed_head_m": head, **totals, "fixed_head_shortfall_mw": shortfall_mw(grid, fixed)}


def _of_battery(grid: Grid, schedule: Schedule, wear: Wear) -> dict[str, float]:
    given_mwh = np.sum(np.maximum(schedule.battery.output_mw, 0)) * grid.step_h
    return {
        "battery_mw": schedule.battery.power_mw,
        "battery_mwh": schedule.battery.energy_mwh,
        "battery_cost": battery_cost(grid, schedule) / grid.years,
        "battery_discharge_mwh": given_mwh / grid.years,
        "battery_cycles": cycles_per_year(grid, schedule),
        "battery_capacity_left": wear.capacity_left,
        "battery_life_years": wear.life_years,
    }


def dispatch_case(series: xr.Dataset, parameters: Parameters, case: str) -> xr.Dataset:
    """One case's least-cost schedule. Money, energy and CO2 are for a year of 8,760 hours."""
    grid = grid_of(series, parameters, case)
    try:
        grid, solution, wear = solve_aged(grid, parameters.battery, parameters.cost_of_capital)
    except ArithmeticError as error:
        raise UserError(
            f"hydro_grid, case '{case}': {error}. Check the units of settings and inputs."
        ) from error
    schedule, fixed, programs = solution
    if schedule.unserved_mw.max() > OFF_MW / 10:
        reason = _why_infeasible(grid, schedule, series.indexes["time"])
        raise UserError(f"hydro_grid, case '{case}': {reason}")
    fleet, _ = parameters.case_and_dam(case)
    wind_capacity_mw = fleet.wind_capacity_mw or parameters.rated_wind_mw(fleet)
    wind_cost = wind_capacity_mw * parameters.wind_cost_per_mw_year
    added_mw = [parameters.added_capacity_mw(fleet, plant) for plant in parameters.generators]
    added_cost = grid.each("added_capacity_cost_per_mw_year") * added_mw
    given_cost = wind_cost + added_cost.sum()
    result = xr.Dataset(
        _by_step(grid, schedule) | _by_generator(grid, schedule, added_cost),
        {"case": case, "generator": [p.name for p in grid.generators], "time": series["time"]},
        {"step_s": grid.step_s},
    )
    totals = {
        "cost": system_cost(grid, schedule) / grid.years + given_cost,
        "carbon_cost": carbon_cost(grid, schedule) / grid.years,
        "wind_cost": wind_cost,
        "wind_capacity_mw": wind_capacity_mw,
        "hydro_capacity_mw": grid.hydro.capacity_mw,
        "peak_mw": schedule.new_capacity_mw.sum(),
        **{
            f"{name}_mwh": float(result[f"{name}_mw"].sum()) * grid.step_h / grid.years
            for name in ("wind", "wind_available", "hydro", "pump")
        },
        "residual_mw": shortfall_mw(grid, schedule),
        "linear_programs": programs,
    }
    totals |= _at_fixed_head(grid, fixed, given_cost) | _of_battery(grid, schedule, wear)
    result["is_alternative"] = case != fleet.name
    result = result.assign({name: float(value) for name, value in totals.items()})
    if parameters.hydro is None:
        result = result.assign({name: result[name].where(False) for name in _OF_A_DAM})
    return labelled(result, LABELS, Money.of(parameters))


def dispatch_cases(
    series: xr.Dataset, parameters: Parameters, threads: int = 1
) -> dict[str, xr.Dataset]:
    """Every case and hydro alternative, by `case_<name>`. Threads share out whole cases."""

    def dispatch(name: str) -> xr.Dataset:
        return dispatch_case(series, parameters, name)

    with ThreadPoolExecutor(threads) as pool:
        results = pool.map(dispatch, parameters.case_names)
        return {f"case_{name}": x for name, x in zip(parameters.case_names, results, strict=True)}


def gather_cases(cases: Sequence[xr.Dataset], parameters: Parameters) -> xr.Dataset:
    """Cases along the dimension `case`, in the order of the config, with their settings."""
    by_name = {str(case["case"].item()): case for case in cases}
    ordered = [by_name[name] for name in parameters.case_names if name in by_name]
    gathered = xr.concat(ordered, "case", data_vars="all", join="exact")
    return gathered.assign_attrs(parameters=parameters.model_dump_json())
