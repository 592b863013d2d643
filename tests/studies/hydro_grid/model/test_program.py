"""The optimum, against hand-worked cases, the printed equations and two outside solvers."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from windfirm.studies.hydro_grid.model.dispatch import grid_of
from windfirm.studies.hydro_grid.model.grid import Grid, generator_costs
from windfirm.studies.hydro_grid.model.solver import solve
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.parameters.plants import Hydro

COAL, GAS, PEAK = Parameters().generators
NO_DAM = Hydro(max_outflow_m3_per_s=0)


def small(demand, generators, hydro=NO_DAM, wind=0.0, inflow=0.0):
    ones = np.ones(len(demand))
    return Grid(3600, demand * ones, wind * ones, inflow * ones, generators, hydro)


def cost(grid, schedule=None):
    return generator_costs(grid, schedule or solve(grid).schedule).sum()


def assert_obeys_the_paper(grid, schedule):
    """Equations 2 to 16, written out again with the true head."""
    dam, hours = grid.hydro, grid.step_s / 3600
    out, back, spill = schedule.outflow_m3_per_s, schedule.pumped_m3_per_s, schedule.spill_m3_per_s
    start = dam.start_fill * dam.storage_million_m3
    volume = start + np.cumsum(grid.inflow_m3_per_s + back - out - spill) * grid.step_s / 1e6
    assert volume == pytest.approx(schedule.upper_million_m3, abs=1e-6)
    assert volume[-1] == pytest.approx(start, abs=1e-6)
    assert -1e-6 <= volume.min() <= volume.max() <= dam.storage_million_m3 + 1e-6
    assert min(out.min(), back.min(), spill.min()) >= 0
    assert out.max() <= dam.max_outflow_m3_per_s
    assert back.max() <= dam.pumping * (dam.max_pumped_m3_per_s or dam.max_outflow_m3_per_s)
    lower = dam.start_fill * dam.lower_storage_million_m3
    for gain in (out + spill - back) * grid.step_s / 1e6:
        lower = min(lower + gain, dam.lower_storage_million_m3)
        assert lower >= -1e-6
    assert lower >= dam.start_fill * dam.lower_storage_million_m3 - 1e-6

    head = dam.min_head_m + volume / dam.storage_million_m3 * (dam.max_head_m - dam.min_head_m)
    hydro = 9.81 * 1000 * head * 1e-6 * (dam.turbine_efficiency * out - back / dam.pump_efficiency)
    supply = schedule.thermal_mw.sum(axis=0) + schedule.wind_mw + hydro + schedule.unserved_mw
    assert (grid.demand_mw - supply).max() < 0.01
    assert (schedule.wind_mw <= grid.wind_mw).all()
    plants = zip(grid.generators, schedule.thermal_mw, schedule.new_capacity_mw, strict=True)
    for plant, output, new in plants:
        capacity = plant.capacity_mw + new
        assert 0 <= output.min() <= output.max() <= capacity + 1e-5
        assert np.diff(output).max() * plant.ramp_up_h <= capacity * hours + 1e-4
        assert -np.diff(output).min() * plant.ramp_down_h <= capacity * hours + 1e-4


def test_merit_order_and_peak_plant_by_hand():
    grid = small([4000, 8000, 9000], [each.updated(ramp_up_h=0) for each in (COAL, GAS, PEAK)])
    schedule = solve(grid).schedule
    assert schedule.thermal_mw.tolist() == [[4000, 4700, 4700], [0, 3300, 4000], [0, 0, 300]]
    coal, gas, peak = 1.9 / 0.278 / 0.37 + 0.61, 6 / 0.278 / 0.49 + 4.36, 6 / 0.278 / 0.3 + 3.95
    capacity = 66_000 * 3 / 8760
    assert cost(grid) == pytest.approx(13_400 * coal + 7300 * gas + 300 * (peak + capacity))
    assert schedule.price_per_mwh == pytest.approx([coal, gas, peak + capacity])


def test_a_slow_plant_curtails_wind_and_then_overshoots():
    grid = small([300, 300, 50, 300], [COAL.updated(capacity_mw=300)], wind=[0, 250, 0, 0])
    schedule = solve(grid).schedule
    assert schedule.thermal_mw[0] == pytest.approx([300, 200, 200, 300])
    assert schedule.wind_mw == pytest.approx([0, 100, 0, 0])


def test_the_head_falls_as_the_dam_is_drawn_down():
    # The river can repay 50 m3/s for an hour: 0.18 of 1 million m3, or 18 m of head.
    dam = Hydro(max_outflow_m3_per_s=100, storage_million_m3=1, min_head_m=50, max_head_m=150)
    schedule, fixed, _ = solve(small([200, 0], [PEAK], dam, inflow=[0, 50]))
    assert schedule.outflow_m3_per_s[0] == pytest.approx(50)
    assert schedule.new_capacity_mw[0] == pytest.approx(200 - 0.85 * 9.81e-3 * 50 * 82)
    assert fixed.new_capacity_mw[0] == pytest.approx(200 - 0.85 * 9.81e-3 * 50 * 100)


def test_pumps_return_spare_wind_less_both_losses():
    dam = Hydro(min_head_m=100, max_head_m=100, pumping=True, pump_efficiency=0.8)
    schedule = solve(small([0, 100], [PEAK], dam, wind=[100, 0])).schedule
    assert schedule.thermal_mw[0] == pytest.approx([0, 100 - 100 * 0.8 * 0.85])


def test_a_flood_is_spilt_and_wind_still_goes_first():
    grid = small([500] * 6, [PEAK], Hydro(storage_million_m3=1), wind=400, inflow=5000)
    schedule = solve(grid).schedule
    assert_obeys_the_paper(grid, schedule)
    assert schedule.spill_m3_per_s.mean() > 5000 - 1134
    assert schedule.wind_mw == pytest.approx(400)


def random_grid(seed, steps=30):
    rng = np.random.default_rng(seed)
    dam = Hydro(
        storage_million_m3=rng.choice([10, 100, 2000]),
        start_fill=rng.choice([0, 0.3, 0.5, 1]),
        min_head_m=rng.choice([60, 92]),
        pumping=bool(rng.integers(2)),
        lower_storage_million_m3=rng.choice([2, 1000]),
    )
    peak = PEAK.updated(capacity_mw=rng.choice([0, 200]), ramp_up_h=rng.choice([0, 3]))
    return Grid(
        step_s=float(rng.choice([900, 3600, 7200])),
        demand_mw=rng.uniform(5000, 9500, steps),
        wind_mw=rng.choice([0, 3000, 9000]) * rng.random(steps),
        inflow_m3_per_s=rng.choice([0, 600, 3000]) * rng.random(steps),
        generators=[COAL.updated(capacity_mw=2700, ramp_down_h=5), GAS, peak],
        hydro=dam,
    )


@settings(max_examples=25)
@given(st.integers(0, 10**6))
def test_any_grid_obeys_the_nonlinear_equations(seed):
    grid = random_grid(seed)
    assert_obeys_the_paper(grid, solve(grid).schedule)


@pytest.mark.parametrize(
    ("case", "first"), [("base", 3400), ("single_high", 8400), ("turbines_pumps", 0)]
)
def test_two_weeks_cost_what_ipopt_finds(year, judges, case, first):
    grid = grid_of(year.isel(time=slice(first, first + 336)), Parameters(), case)
    schedule, verdict = solve(grid).schedule, judges.ipopt(grid)
    assert cost(grid, schedule) == pytest.approx(verdict.cost, rel=1e-6)
    assert schedule.new_capacity_mw.sum() == pytest.approx(verdict.new_capacity_mw, abs=0.05)


@pytest.mark.parametrize("seed", range(6))
def test_odd_grids_cost_what_ipopt_finds(judges, seed):
    grid = random_grid(seed)
    # By default Ipopt widens every bound a little, and a dry river then yields free water.
    verdict = judges.ipopt(grid, bound_relax_factor=1e-11)
    assert cost(grid) == pytest.approx(verdict.cost, rel=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("case", ["single_high", "turbines_pumps"])
def test_a_fixed_head_costs_what_pypsa_finds(year, judges, case):
    # Small reservoirs, so that both reach their limits within the fortnight.
    hydro = {"storage_million_m3": 40, "lower_storage_million_m3": 5}
    grid = grid_of(year.isel(time=slice(336)), Parameters().updated(hydro=hydro), case)
    fixed, verdict = solve(grid).fixed_head, judges.pypsa_at_fixed_head(grid)
    assert cost(grid, fixed) == pytest.approx(verdict.cost, rel=1e-9)
    assert fixed.new_capacity_mw.sum() == pytest.approx(verdict.new_capacity_mw, abs=1e-3)


def test_the_shadow_price_of_wind_is_a_finite_difference(year):
    grid = grid_of(year.isel(time=slice(168)), Parameters(), "single_high")
    schedule = solve(grid).schedule
    by_price = np.argsort(schedule.price_per_mwh)
    assert np.ptp(schedule.price_per_mwh[by_price[[10, -1]]]) > 100
    for step in by_price[[10, 60, 120, -1]]:
        more = replace(grid, wind_mw=grid.wind_mw + (np.arange(168) == step))
        saving = cost(grid, schedule) - cost(more)
        assert saving == pytest.approx(schedule.price_per_mwh[step], rel=5e-3)


def test_halving_the_step_changes_no_rate(year):
    plants = [each.updated(ramp_up_h=0, ramp_down_h=0) for each in (COAL, GAS, PEAK)]
    grid = replace(grid_of(year.isel(time=slice(72)), Parameters(), "base"), generators=plants)
    series = ("demand_mw", "wind_mw", "inflow_m3_per_s")
    fine = replace(grid, step_s=1800, **{name: getattr(grid, name).repeat(2) for name in series})
    coarse, halved = solve(grid).schedule, solve(fine).schedule
    assert cost(fine, halved) == pytest.approx(cost(grid, coarse), rel=1e-4)
    assert halved.price_per_mwh.mean() == pytest.approx(coarse.price_per_mwh.mean(), rel=1e-3)


def test_a_whole_year_obeys_the_nonlinear_equations(year):
    grid = grid_of(year, Parameters(), "pumps")
    assert_obeys_the_paper(grid, solve(grid).schedule)


def test_pumps_lift_no_more_than_the_lower_reservoir_holds():
    # The lower reservoir starts with 10 m3/s for an hour, however long the wind blows.
    dam = Hydro(min_head_m=100, max_head_m=100, pumping=True, lower_storage_million_m3=0.072)
    schedule = solve(small([0, 0, 0, 100], [PEAK], dam, wind=[100, 100, 100, 0])).schedule
    assert schedule.pumped_m3_per_s.sum() == pytest.approx(10)
    assert schedule.spill_m3_per_s == pytest.approx(0, abs=1e-6)
