"""One case, from the shared series to its schedule and totals; and all cases gathered."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr

from windfirm.errors import UserError
from windfirm.schema import suggest
from windfirm.studies.hydro_grid.grid import (
    Grid,
    Schedule,
    generator_costs,
    head_m,
    pump_mw,
    surplus_mw,
    turbine_mw,
)
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.solver import solve

OFF_MW = 0.01
"""Less power than this is none."""


def grid_of(series: xr.Dataset, parameters: Parameters, case: str) -> Grid:
    """The data of one case or hydro alternative."""
    if case not in parameters.case_names:
        raise UserError(f"hydro_grid has no case '{case}'. {suggest(case, parameters.case_names)}")
    fleet, dam = parameters.case_and_dam(case)
    rated_mw = [fleet.turbines.get(f.name, 0) * f.turbine_mw for f in parameters.wind_farms]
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
    )


def _why_infeasible(grid: Grid, schedule: Schedule, time: Any) -> str:
    """Spill and surplus are free, so demand is the one requirement that can fail."""
    plants_mw = grid.each("capacity_mw").sum() + grid.each("max_new_capacity_mw").sum()
    lacking_mw = grid.demand_mw - plants_mw - grid.wind_mw - grid.hydro.capacity_mw
    fix = "Add capacity, or give a generator new_capacity_cost_per_mw_year with no limit"
    if lacking_mw.max() > 0:
        worst = int(lacking_mw.argmax())
        return (
            f"demand cannot be met for lack of capacity in {(lacking_mw > 0).sum():,} steps. At "
            f"{time[worst]:%Y-%m-%d %H:%M} UTC it is {grid.demand_mw[worst]:,.0f} MW with the "
            f"reserve, {lacking_mw[worst]:,.1f} MW more than all plants and the wind can give. "
            f"{fix}."
        )
    return (
        "demand cannot be met for lack of water. The plants are large enough, but with the "
        "reservoir ending as full as it began, the dam's flow or head leaves "
        f"{schedule.unserved_mw.sum() * grid.step_h:,.1f} MWh unserved, from "
        f"{time[int((schedule.unserved_mw > 0).argmax())]:%Y-%m-%d %H:%M} UTC on. "
        f"{fix}; or add inflow, storage or pumping."
    )


def _trace(grid: Grid, schedule: Schedule) -> dict[str, Any]:
    head = head_m(grid.hydro, schedule.upper_million_m3)
    by_units = {
        "MW": {
            "wind_available_mw": grid.wind_mw,
            "wind_mw": schedule.wind_mw,
            "hydro_mw": turbine_mw(grid.hydro, schedule.outflow_m3_per_s, head),
            "pump_mw": pump_mw(grid.hydro, schedule.pumped_m3_per_s, head),
            "surplus_mw": surplus_mw(grid, schedule),
        },
        "m3/s": {
            f"{flow}_m3_per_s": getattr(schedule, f"{flow}_m3_per_s")
            for flow in ("outflow", "pumped", "spill")
        },
        "1e6 m3": {
            "upper_million_m3": schedule.upper_million_m3,
            "lower_million_m3": schedule.lower_million_m3,
        },
        "m": {"head_m": head},
        # Wind costs nothing to run, so the multiplier of equation 6 is that of equation 16.
        "$/MWh": {"wind_shadow_price_per_mwh": schedule.price_per_mwh},
    }
    return {"thermal_mw": (("generator", "time"), schedule.thermal_mw, {"units": "MW"})} | {
        name: ("time", values, {"units": units})
        for units, group in by_units.items()
        for name, values in group.items()
    }


def _by_generator(grid: Grid, schedule: Schedule) -> dict[str, Any]:
    energy_mwh = schedule.thermal_mw.sum(axis=1) * grid.step_h / grid.years
    fuel_gj = energy_mwh * grid.each("fuel_gj_per_mwh")
    running = schedule.thermal_mw > OFF_MW
    spare_mw = (grid.each("capacity_mw") + schedule.new_capacity_mw)[:, None] - schedule.thermal_mw
    totals = {
        "capacity_mw": (grid.each("capacity_mw"), "MW"),
        "new_capacity_mw": (schedule.new_capacity_mw, "MW"),
        "energy_mwh": (energy_mwh, "MWh/year"),
        "fuel_gj": (fuel_gj, "GJ/year"),
        "co2_t": (fuel_gj * grid.each("co2_t_per_gj"), "t/year"),  # Equation 17.
        "generator_cost": (generator_costs(grid, schedule) / grid.years, "$/year"),
        "running_h": (running.sum(axis=1) * grid.step_h, "h"),
        "off_h": ((~running).sum(axis=1) * grid.step_h, "h"),
        "part_load_h": ((running & (spare_mw > OFF_MW)).sum(axis=1) * grid.step_h, "h"),
        "shutdowns": ((running[:, :-1] & ~running[:, 1:]).sum(axis=1), "1"),
    }
    return {name: ("generator", x, {"units": units}) for name, (x, units) in totals.items()}


def _at_fixed_head(grid: Grid, fixed: Schedule, wind_cost: float) -> dict[str, tuple[float, str]]:
    """The totals that a fixed head gives, NaN if it fails demand, and its worst shortfall."""
    valid = 1.0 if fixed.unserved_mw.max() <= OFF_MW else np.nan
    dam, yearly = grid.hydro, valid * grid.step_h / grid.years
    head = head_m(dam, dam.start_fill * dam.storage_million_m3)
    cost = generator_costs(grid, fixed).sum() / grid.years + wind_cost
    return {
        "fixed_head_m": (head, "m"),
        "fixed_head_cost": (valid * cost, "$/year"),
        "fixed_head_peak_mw": (valid * fixed.new_capacity_mw.sum(), "MW"),
        "fixed_head_hydro_mwh": (
            turbine_mw(dam, fixed.outflow_m3_per_s.sum(), head) * yearly,
            "MWh/year",
        ),
        "fixed_head_shortfall_mw": (max(-surplus_mw(grid, fixed).min(), 0), "MW"),
    }


def dispatch_case(series: xr.Dataset, parameters: Parameters, case: str) -> xr.Dataset:
    """One case's least-cost schedule. Money, energy and CO2 are for a year of 8,760 hours."""
    grid = grid_of(series, parameters, case)
    try:
        schedule, fixed, programs = solve(grid)
    except ArithmeticError as error:
        raise UserError(
            f"hydro_grid, case '{case}': {error}. Check the units of settings and inputs."
        ) from error
    if schedule.unserved_mw.max() > OFF_MW / 10:
        reason = _why_infeasible(grid, schedule, series.indexes["time"])
        raise UserError(f"hydro_grid, case '{case}': {reason}")
    fleet, _ = parameters.case_and_dam(case)
    wind_capacity_mw = fleet.wind_capacity_mw or parameters.rated_wind_mw(fleet)
    wind_cost = wind_capacity_mw * parameters.wind_cost_per_mw_year
    result = xr.Dataset(
        _trace(grid, schedule) | _by_generator(grid, schedule),
        {"case": case, "generator": [p.name for p in grid.generators], "time": series["time"]},
        {"step_s": grid.step_s},
    )
    totals = {
        "cost": (float(result["generator_cost"].sum()) + wind_cost, "$/year"),
        "wind_cost": (wind_cost, "$/year"),
        "wind_capacity_mw": (wind_capacity_mw, "MW"),
        "hydro_capacity_mw": (grid.hydro.capacity_mw, "MW"),
        "peak_mw": (schedule.new_capacity_mw.sum(), "MW"),
        **{
            f"{name}_mwh": (
                float(result[f"{name}_mw"].sum()) * grid.step_h / grid.years,
                "MWh/year",
            )
            for name in ("wind", "wind_available", "hydro", "pump")
        },
        "residual_mw": (max(-float(result["surplus_mw"].min()), 0), "MW"),
        "linear_programs": (programs, "1"),
    } | _at_fixed_head(grid, fixed, wind_cost)
    result["is_alternative"] = case != fleet.name
    return result.assign({k: ((), float(x), {"units": units}) for k, (x, units) in totals.items()})


def gather_cases(cases: Sequence[xr.Dataset], parameters: Parameters) -> xr.Dataset:
    """Cases along the dimension `case`, in the order of the config."""
    by_name = {str(case["case"].item()): case for case in cases}
    ordered = [by_name[name] for name in parameters.case_names if name in by_name]
    return xr.concat(ordered, "case", data_vars="all", join="exact")
