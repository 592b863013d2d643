"""Batteries, carbon and reserve on a grid with no dam, by hand and against PyPSA."""

from dataclasses import replace

import numpy as np
import pytest
import xarray as xr

from windfirm.components.battery import Battery
from windfirm.studies.hydro_grid.model.dispatch import dispatch_case
from windfirm.studies.hydro_grid.model.grid import (
    Grid,
    Store,
    shortfall_mw,
    spare_mw,
    surplus_mw,
    system_cost,
)
from windfirm.studies.hydro_grid.model.solver import solve
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.parameters.plants import NO_DAM, BatterySize, Generator, Hydro

CHEAP = Generator(
    name="cheap", capacity_mw=100, efficiency=0.5, fuel_price_per_gj=2.78, co2_t_per_gj=0.139
)
"""$20 and 1 t a MWh."""
DEAR = CHEAP.updated(name="dear", fuel_price_per_gj=13.9, co2_t_per_gj=0.0278)
"""$100 and 0.2 t a MWh."""
PEAKER = DEAR.updated(capacity_mw=0, new_capacity_cost_per_mw_year=87_600)


def store(**size):
    return Store(BatterySize(**size), 0.9, 0.8, 2.0, 8760 * 2.0, 8760 * 3.0)


def grid(demand, generators, step_s=1800, hydro=NO_DAM, wind=0.0, **more):
    ones = np.ones(len(demand))
    return Grid(step_s, demand * ones, wind * ones, 0 * ones, generators, hydro, **more)


def test_a_carbon_price_turns_the_merit_order():
    for price, running, hourly in ((90, [80, 0], 80 * 110), (110, [0, 80], 80 * 122)):
        case = grid([80] * 4, [CHEAP, DEAR], carbon_price_per_t=price)
        schedule = solve(case).schedule
        assert schedule.thermal_mw[:, 0] == pytest.approx(running)
        assert system_cost(case, schedule) == pytest.approx(2 * hourly)


@pytest.mark.parametrize(
    ("size", "given_mw"),
    [
        ({"power_mw": 10, "energy_mwh": 100}, 10 * 0.81),
        ({"power_mw": 10, "energy_mwh": 5}, 5 * 0.8 * 0.9 * 2),
        ({"power_mw": 10, "hours": 0.5}, 5 * 0.8 * 0.9 * 2),
        ({"energy_mwh": 20, "hours": 2}, 10 * 0.81),
    ],
)
def test_a_given_battery_is_held_to_its_power_and_its_usable_energy(size, given_mw):
    case = grid([50, 150], [CHEAP, DEAR], store=store(**size))
    schedule = solve(case).schedule
    battery = schedule.battery
    assert battery.output_mw == pytest.approx([-given_mw / 0.81, given_mw])
    fuel = 20 * (150 + given_mw / 0.81) + 100 * (50 - given_mw)
    assert system_cost(case, schedule) == pytest.approx(fuel / 2 + 2 * 10 + 3 * battery.energy_mwh)


@pytest.mark.parametrize(
    ("size", "power_mw", "energy_mwh"),
    [
        ({}, 20 / 0.81, 10 / 0.9 / 0.8),
        ({"hours": 2}, 20 / 0.81, 40 / 0.81),
        ({"max_power_mw": 10}, 10, 4.5 / 0.8),
    ],
)
def test_a_chosen_battery_takes_the_peak_and_no_more(size, power_mw, energy_mwh):
    battery = solve(grid([50, 120], [CHEAP, PEAKER], store=store(**size))).schedule.battery
    assert (battery.power_mw, battery.energy_mwh) == pytest.approx((power_mw, energy_mwh))


def test_reserve_held_as_capacity_is_built_and_not_burnt():
    case = grid([90, 100], [CHEAP, PEAKER], wind=[30, 4], reserve_mw=np.array([9.0, 10]))
    schedule = solve(case).schedule
    assert schedule.thermal_mw == pytest.approx(np.array([[60, 96], [0, 0]]))
    assert schedule.new_capacity_mw == pytest.approx([0, 6])
    assert spare_mw(case, schedule) == pytest.approx([46, 10])
    assert schedule.price_per_mwh == pytest.approx([20, 20 + 20])
    assert shortfall_mw(replace(case, reserve_mw=np.array([9.0, 13])), schedule) == pytest.approx(3)


@pytest.mark.parametrize(
    ("means", "held_mw"),
    [
        ({"store": store(power_mw=5, energy_mwh=100)}, 5),
        ({"store": store(power_mw=15, energy_mwh=10)}, 10 * 0.8 * 0.9),
        ({"hydro": Hydro(max_outflow_m3_per_s=10)}, 0.85 * 9.81e-3 * 10 * 99),
        ({"hydro": Hydro(storage_million_m3=0.036)}, 0.85 * 9.81e-3 * 5 * 99),
    ],
)
def test_a_store_holds_only_the_reserve_that_it_could_give_for_an_hour(means, held_mw):
    case = grid([100, 100], [CHEAP, PEAKER], reserve_mw=np.full(2, 20.0), **means)
    schedule = solve(case).schedule
    assert schedule.new_capacity_mw.sum() == pytest.approx(20 - held_mw)
    assert spare_mw(case, schedule) == pytest.approx(20)


@pytest.mark.parametrize("part", ["cost_per_mw_year", "cost_per_mwh_year"])
def test_a_battery_is_bought_up_to_its_break_even_price(part):
    # One MW in for an hour needs 0.9 / 0.8 MWh, and saves 0.81 x $100 - $20 in two hours.
    break_even = 61 * 8760 / 2 / (1 if part == "cost_per_mw_year" else 0.9 / 0.8)
    cheap = replace(store(), cost_per_mw_year=0.01, cost_per_mwh_year=0.01)
    for share, bought_mw in ((0.99, 50), (1.01, 0)):
        offer = replace(cheap, **{part: share * break_even})
        schedule = solve(grid([50, 150], [CHEAP, DEAR], 3600, store=offer)).schedule
        assert schedule.battery.power_mw == pytest.approx(bought_mw)


@pytest.mark.parametrize("seed", range(6))
def test_reserve_and_water_recounted_at_the_true_head_on_two_hour_steps(seed):
    rng = np.random.default_rng(seed)
    dam = Hydro(
        max_outflow_m3_per_s=30,
        storage_million_m3=0.4,
        lower_storage_million_m3=0.3,
        min_head_m=60,
        pumping=True,
    )
    case = grid(rng.uniform(60, 160, 12), [CHEAP, PEAKER], 7200, dam, rng.uniform(0, 30, 12))
    battery = store(power_mw=rng.choice([2, 12]), energy_mwh=20)
    case = replace(
        case, inflow_m3_per_s=np.full(12, 6.0), reserve_mw=np.full(12, 25.0), store=battery
    )
    s = solve(case).schedule
    per_flow = 9.81e-3 * (60 + 46 * s.upper_million_m3 / 0.4)
    hydro_mw = per_flow * (0.85 * s.outflow_m3_per_s - s.pumped_m3_per_s / 0.85)
    supply = s.thermal_mw.sum(axis=0) + s.wind_mw + hydro_mw + s.battery.output_mw
    assert surplus_mw(case, s) == pytest.approx(supply - case.demand_mw, abs=1e-9)
    most_flow = np.minimum(30, s.outflow_m3_per_s + s.upper_million_m3 * 1e6 / 7200)
    most_battery = np.minimum(s.battery.power_mw, s.battery.output_mw + 0.45 * s.battery.stored_mwh)
    most = 100 + s.new_capacity_mw.sum() + case.wind_mw + most_battery
    spare = most + per_flow * (0.85 * most_flow - s.pumped_m3_per_s / 0.85) - case.demand_mw
    assert spare_mw(case, s) == pytest.approx(spare)
    assert spare.min() == pytest.approx(25, abs=0.01)
    gained = (6 + s.pumped_m3_per_s - s.outflow_m3_per_s - s.spill_m3_per_s).cumsum() * 0.0072
    assert s.upper_million_m3 == pytest.approx(0.2 + gained, abs=1e-7)
    assert s.lower_million_m3[-1] == pytest.approx(0.15)
    assert (s.lower_million_m3 <= 0.15 + 0.0432 * np.arange(1, 13) - gained + 1e-7).all()
    idle = replace(s, thermal_mw=s.thermal_mw + 1)
    assert spare_mw(case, idle) == pytest.approx(spare)


def test_a_battery_that_is_charging_can_stop_and_so_holds_more_reserve():
    # The battery gives 8.1 MW in the dear step and takes 10 in the cheap one, as with no reserve.
    case = grid([50, 150], [CHEAP, DEAR], store=store(power_mw=10, energy_mwh=100))
    held = solve(replace(case, reserve_mw=np.array([155.0, 0]))).schedule
    assert held.battery.output_mw == pytest.approx([-10, 8.1])


def two_half_hours(inflow=0.0):
    time = np.datetime64("2024-01-01") + np.arange(2) * np.timedelta64(30, "m")
    return xr.Dataset(
        {
            "load_mw": ("time", [90.0, 150]),
            "demand_mw": ("time", [90.0, 150]),
            "wind_per_unit": (("farm", "time"), [[0.5, 0]]),
            "inflow_m3_per_s": (("river", "time"), [[inflow] * 2]),
        },
        {"time": time, "farm": ["site"]},
    )


def test_the_yearly_totals_of_a_dam_that_holds_reserve():
    dam = {"max_outflow_m3_per_s": 20, "storage_million_m3": 900, "start_fill": 0.25}
    settings = {"hydro": dam, "hydro_alternatives": [], "reserve_held_as": "capacity"}
    parameters = Parameters(
        **settings,
        step_s=1800,
        generators=[CHEAP, PEAKER],
        wind_farms=[{"name": "site", "input": "long_wind"}],
        cases=[{"name": "a"}],
    )
    case, per_flow = dispatch_case(two_half_hours(5.0), parameters, "a"), 0.85 * 9.81e-3 * 95.5
    assert float(case["fixed_head_hydro_mwh"]) == pytest.approx(5 * per_flow * 8760)
    assert float(case["fixed_head_peak_mw"]) == pytest.approx(1.1 * 150 - 100 - 20 * per_flow)
    assert case["part_load_h"].values.tolist() == [0.5, 0.5]


def test_the_yearly_totals_of_a_case():
    series = two_half_hours()
    battery = Battery(round_trip_efficiency=0.81, fade_factor=0, lifetime_years=10)
    parameters = Parameters(
        step_s=1800,
        hydro=None,
        generators=[CHEAP, PEAKER],
        carbon_price_per_t=10,
        cost_of_capital=0,
        battery=battery.updated(capital_cost_per_kw=100, capital_cost_per_kwh=200),
        wind_farms=[{"name": "site", "input": "long_wind"}],
        cases=[{"name": "a", "wind_mw": {"site": 60}, "battery": {"power_mw": 10, "hours": 4}}],
    )
    case, hours = dispatch_case(series, parameters, "a"), 8760 / 2
    cheap_mwh, dear_mwh, battery_cost = 170 * hours, 41.9 * hours, 9e6 * (1 / 10 + 0.025)
    plants = [20 * cheap_mwh, 100 * dear_mwh + 41.9 * 87_600]
    carbon = 10 * (cheap_mwh + 0.2 * dear_mwh)
    expected = {
        "energy_mwh": [cheap_mwh, dear_mwh],
        "fuel_gj": [cheap_mwh / 0.139, dear_mwh / 0.139],
        "co2_t": [cheap_mwh, 0.2 * dear_mwh],
        "generator_cost": plants,
        "running_h": [1, 0.5],
        "off_h": [0, 0.5],
        "part_load_h": [0.5, 0],
        "carbon_cost": carbon,
        "battery_cost": battery_cost,
        "battery_discharge_mwh": 8.1 * hours,
        "battery_cycles": 9 * hours / 40,
        "wind_mwh": 30 * hours,
        "cost": sum(plants) + carbon + battery_cost + 60 * 155_000,
        "fixed_head_cost": sum(plants) + carbon + battery_cost + 60 * 155_000,
        "fixed_head_peak_mw": 41.9,
    }
    for name, value in expected.items():
        assert case[name].values == pytest.approx(value), name


@pytest.mark.slow
@pytest.mark.parametrize("size", [{"power_mw": 20, "hours": 3}, {"hours": 3}])
def test_a_battery_costs_what_pypsa_finds(judges, size):
    rng, day = np.random.default_rng(16), np.sin(np.arange(336) * np.pi / 12)
    case = grid(
        110 + 35 * day + rng.normal(0, 5, 336),
        [CHEAP.updated(ramp_up_h=4, ramp_down_h=3), PEAKER],
        step_s=3600,
        wind=rng.uniform(0, 40, 336),
        carbon_price_per_t=15,
        store=store(**size),
    )
    schedule, verdict = solve(case).schedule, judges.pypsa_at_fixed_head(case)
    assert schedule.battery.power_mw > 5
    assert system_cost(case, schedule) == pytest.approx(verdict.cost, rel=1e-6)
    assert schedule.new_capacity_mw.sum() == pytest.approx(verdict.new_capacity_mw, abs=1e-3)


def test_on_two_hour_steps_a_dam_holds_the_reserve_that_it_could_give_for_two_hours():
    dam = Hydro(storage_million_m3=0.036)
    case = grid([100, 100], [CHEAP, PEAKER], 7200, dam, reserve_mw=np.full(2, 20.0))
    held_mw = 0.85 * 9.81e-3 * 2.5 * 99
    assert solve(case).schedule.new_capacity_mw.sum() == pytest.approx(20 - held_mw)
