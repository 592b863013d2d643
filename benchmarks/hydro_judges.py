"""The grid's program, written afresh for two outside solvers. The tests use these too."""

import logging
import time
from typing import Any, NamedTuple

import numpy as np

from windfirm.studies.hydro_grid.model.grid import Grid, Store
from windfirm.studies.hydro_grid.parameters.plants import Generator


class Verdict(NamedTuple):
    """An outside solver's optimum."""

    cost: float
    """Fuel, operation and new capacity over the record, $."""
    new_capacity_mw: float
    solver_cpu_s: float
    """CPU time of the solver's own call, without building the model."""


def _running_cost_per_mwh(plant: Generator) -> float:
    return plant.fuel_price_per_gj / (0.278 * plant.efficiency) + plant.variable_cost_per_mwh


def ipopt(grid: Grid, **settings: float) -> Verdict:
    """The nonlinear program in Ipopt, through CasADi, with exact derivatives.

    `settings` are Ipopt's own options.
    """
    import casadi

    problem, dam, steps, hours = casadi.Opti(), grid.hydro, grid.steps, grid.step_s / 3600

    def variable(most: Any, size: int = steps, guess: float = 0.0) -> Any:
        value = problem.variable(size)
        problem.subject_to(problem.bounded(0, value, most))
        problem.set_initial(value, guess)
        return value

    def reservoir(million_m3: float, net_inflow: Any) -> Any:
        start = dam.start_fill * million_m3
        inner = variable(million_m3, steps - 1, start)
        volume = casadi.vertcat(inner, start)
        problem.subject_to(volume - casadi.vertcat(start, inner) == net_inflow * grid.step_s / 1e6)
        return volume

    outflow, spill, pumped = variable(dam.max_outflow_m3_per_s), variable(np.inf), 0
    if dam.pumping:
        pumped = variable(dam.max_pumped_m3_per_s or dam.max_outflow_m3_per_s)
        reservoir(dam.lower_storage_million_m3, outflow + spill - pumped - variable(np.inf))
    volume = reservoir(dam.storage_million_m3, grid.inflow_m3_per_s + pumped - outflow - spill)
    head = dam.min_head_m + (dam.max_head_m - dam.min_head_m) * volume / dam.storage_million_m3
    supply = 9.81e-3 * head * (dam.turbine_efficiency * outflow - pumped / dam.pump_efficiency)
    supply += variable(grid.wind_mw)
    cost = built = casadi.MX(0)
    for plant in grid.generators:
        capacity = plant.capacity_mw
        output = variable(np.inf if plant.is_peak else capacity)
        if plant.is_peak:
            limit = plant.max_new_capacity_mw
            new = variable(np.inf if limit is None else limit, 1)
            capacity, built = capacity + new, built + new
            problem.subject_to(output <= capacity)
            cost += plant.new_capacity_cost_per_mw_year * new * steps * hours / 8760
        for sign, ramp_h in ((1, plant.ramp_up_h), (-1, plant.ramp_down_h)):
            if ramp_h:
                problem.subject_to(sign * casadi.diff(output) <= capacity * hours / ramp_h)
        cost += _running_cost_per_mwh(plant) * hours * casadi.sum1(output)
        supply += output
    problem.subject_to(supply >= grid.demand_mw)
    problem.minimize(cost)
    options = {"print_time": False, "record_time": True, "detect_simple_bounds": True}
    problem.solver("ipopt", options, {"print_level": 0, "sb": "yes", **settings})
    found = problem.solve()
    return Verdict(found.value(cost), found.value(built), found.stats()["t_proc_total"])


def _add_battery(network: Any, store: Store, years: float) -> None:
    """One whose energy is tied to its power, as PyPSA's storage unit requires."""
    hours, given_mw = store.size.hours or np.nan, store.size.power_mw
    network.add(
        "StorageUnit",
        "battery",
        bus="grid",
        p_nom_extendable=True,
        p_nom_min=given_mw or 0,
        p_nom_max=given_mw or np.inf,
        max_hours=hours * store.usable_share,
        efficiency_store=store.one_way_efficiency,
        efficiency_dispatch=store.one_way_efficiency,
        cyclic_state_of_charge=True,
        capital_cost=(store.cost_per_mw_year + hours * store.cost_per_mwh_year) * years,
    )


def pypsa_at_fixed_head(grid: Grid) -> Verdict:
    """The same grid in PyPSA with the head of the starting volume. Water is in m3/s and hours."""
    import pypsa

    dam, hours = grid.hydro, grid.step_s / 3600
    head = dam.min_head_m + dam.start_fill * (dam.max_head_m - dam.min_head_m)
    pypsa.options.api.legacy_string_dtype = False
    network = pypsa.Network()
    network.set_snapshots(range(grid.steps))
    network.snapshot_weightings[:] = hours
    network.add("Carrier", "AC")
    network.add("Bus", ["grid", "upper", "lower"])
    network.add("Load", "demand", bus="grid", p_set=grid.demand_mw)
    network.add("Load", "river", bus="upper", p_set=-grid.inflow_m3_per_s)
    network.add("Generator", "wind", bus="grid", p_nom=1, p_max_pu=grid.wind_mw)
    for name, bus in (("surplus", "grid"), ("release", "lower")):
        network.add("Generator", name, bus=bus, p_nom=1e6, p_min_pu=-1, p_max_pu=0)
    sunk = 0.0
    for plant in grid.generators:
        fixed = (plant.new_capacity_cost_per_mw_year or 0) * grid.steps * hours / 8760
        limit = np.inf if plant.max_new_capacity_mw is None else plant.max_new_capacity_mw
        sunk += fixed * plant.capacity_mw
        network.add(
            "Generator",
            f"plant {plant.name}",
            bus="grid",
            p_nom=0 if plant.is_peak else plant.capacity_mw,
            p_nom_extendable=plant.is_peak,
            p_nom_min=plant.capacity_mw,
            p_nom_max=plant.capacity_mw + limit,
            capital_cost=fixed,
            marginal_cost=_running_cost_per_mwh(plant)
            + grid.carbon_price_per_t * plant.co2_t_per_gj / (0.278 * plant.efficiency),
            ramp_limit_up=hours / plant.ramp_up_h if plant.ramp_up_h else np.nan,
            ramp_limit_down=hours / plant.ramp_down_h if plant.ramp_down_h else np.nan,
        )
    links = [
        ("turbine", "upper", "lower", dam.max_outflow_m3_per_s, dam.turbine_efficiency),
        ("spillway", "upper", "lower", 1e6, 0.0),
    ]
    reservoirs = {"upper": dam.storage_million_m3}
    if dam.pumping:
        most = dam.max_pumped_m3_per_s or dam.max_outflow_m3_per_s
        links.append(("pump", "lower", "upper", most, -1 / dam.pump_efficiency))
        reservoirs["lower"] = dam.lower_storage_million_m3
    for name, source, sink, most, gain in links:
        power = {"bus2": "grid", "efficiency2": 9.81e-3 * head * gain}
        network.add("Link", name, bus0=source, bus1=sink, p_nom=most, **power)
    last = np.arange(grid.steps) == grid.steps - 1
    for bus, million_m3 in reservoirs.items():
        size = million_m3 * 1e6 / 3600
        ends = {
            "e_min_pu": np.where(last, dam.start_fill, 0),
            "e_max_pu": np.where(last, dam.start_fill, 1),
        }
        network.add("Store", bus, bus=bus, e_nom=size, e_initial=dam.start_fill * size, **ends)
    if grid.store is not None:
        _add_battery(network, grid.store, grid.steps * hours / 8760)

    for name in ("pypsa", "linopy"):
        logging.getLogger(name).setLevel(logging.ERROR)
    network.optimize.create_model(include_objective_constant=False)
    start = time.process_time()
    status = network.optimize.solve_model(
        solver_name="highs", io_api="direct", solver_options={"output_flag": False, "threads": 1}
    )
    seconds = time.process_time() - start
    if status != ("ok", "optimal"):
        raise ArithmeticError(f"PyPSA ended with {status}")
    plants = network.generators.query("p_nom_extendable")
    built = float((plants["p_nom_opt"] - plants["p_nom_min"]).sum())
    return Verdict(network.objective - sunk, built, seconds)
