"""The optimum, against the maps, another optimiser and finer quadrature."""

import numpy as np
import pytest
from scipy.optimize import minimize

from windfirm.studies.power_to_gas.model.balance import Design
from windfirm.studies.power_to_gas.model.designs import (
    appraised_designs,
    best_row,
    design_at,
    gaussian_planners,
    npv_by_probability,
    npv_maps,
)
from windfirm.studies.power_to_gas.model.sensitivity import find_parity, sweep_settings


def test_doubling_the_quadrature_moves_npv_by_under_a_thousandth(forecast_mw, parameters, designs):
    finer = parameters.updated(quadrature={key: 2 * n for key, n in parameters.quadrature})
    npv = appraised_designs(gaussian_planners(forecast_mw, finer), finer)["npv_meur"]
    change = abs(npv / designs["npv_meur"] - 1).sel(design=["optimum", "given"])
    assert 0 < change.max() < 1e-3


def test_no_mapped_or_given_design_beats_the_optimum(planners, parameters, designs):
    best = designs["npv_meur"].sel(design="optimum")
    mapped = npv_maps(planners, parameters, designs)["npv_meur"]
    assert mapped.notnull().all()
    assert (mapped <= best + 1e-6).all()
    assert (mapped.max(["electrolyser_mw", "turbines"]) > 0.99 * best).all()
    assert mapped.isel(electrolyser_mw=0, turbines=0).values == pytest.approx(0, abs=0.01)
    assert (npv_by_probability(planners, parameters, designs)["npv_meur"] <= best + 1e-6).all()
    assert (designs["npv_meur"] <= best).all()


@pytest.mark.parametrize(("name", "key"), [("B", "ad"), ("C", "hd"), ("E", "ad")])
def test_a_simplex_search_finds_the_same_optimum(planners, parameters, designs, name, key):
    planner, scenario, best = (
        planners[key],
        parameters.scenarios[name],
        design_at(designs, name, key),
    )
    found = {
        turbines: minimize(
            lambda x, n=turbines: -planner.npv(scenario, Design(1000 * x[0], n, x[1])) / 1e6,
            [0.3, 0.95],
            method="Nelder-Mead",
        )
        for turbines in range(best.turbines - 2, best.turbines + 3)
    }
    winner = min(found, key=lambda turbines: found[turbines].fun)
    assert winner == best.turbines
    assert found[winner].x == pytest.approx([best.electrolyser_mw / 1000, best.factor], abs=1e-3)


@pytest.mark.parametrize("error_sd", [0.0797, 0.2])
def test_no_neighbouring_park_is_better(forecast_mw, parameters, error_sd):
    # At the first spread, two parks in the reference scenario all but tie.
    planner = gaussian_planners(forecast_mw, parameters.updated(error_sd=error_sd))["ad"]
    for scenario in parameters.scenarios.values():
        best = planner.optimum(scenario)
        for step in (-1, 1):
            size_mw = max(best.electrolyser_mw - 35 * step, 0) if best.electrolyser_mw else 0
            rival = planner.retuned(scenario, Design(size_mw, best.turbines + step, best.factor))
            assert planner.npv(scenario, rival) <= planner.npv(scenario, best)


def test_nothing_is_built_when_nothing_pays(planners, parameters):
    dear = parameters.scenarios["Ref"].updated(
        turbine_investment_factor=100, electrolyser_investment_per_kw=2000
    )
    row = best_row(planners["ad"], dear)
    assert (row["electrolyser_mw"], row["turbine_mw"], row["npv_meur"]) == (0, 0, 0)
    assert row["probability_pct"] == pytest.approx(75)
    assert np.isnan([row["irr_pct"], row["payback_years"], row["turbine_efficiency_pct"]]).all()


@pytest.mark.parametrize(
    ("change", "flags"),
    [
        ({}, set()),
        ({"electricity_price_per_mwh": 100}, {"at_park_limit"}),
        ({"unbalance_cost_per_mwh": 0}, {"at_probability_limit"}),
        ({"green_gas_incentive_per_mwh": 300}, set()),
    ],
)
def test_a_design_at_an_edge_of_the_search_is_flagged(planners, parameters, change, flags):
    row = best_row(planners["ad"], parameters.scenarios["Ref"].updated(**change))
    assert {name for name in row if name.startswith("at_") and row[name]} == flags


def test_a_fleet_of_twice_the_size_in_units_of_twice_the_size_doubles_all(
    forecast_mw, parameters, designs
):
    doubled = parameters.updated(wind_capacity_mw=32_000, turbines={"ad": {"unit_mw": 70}})
    row = best_row(gaussian_planners(2 * forecast_mw, doubled)["ad"], doubled.scenarios["B"])
    base = designs.sel(scenario="B", turbine="ad", design="optimum")
    for name in ("electrolyser_mw", "turbine_mw", "npv_meur"):
        assert row[name] == pytest.approx(2 * float(base[name]), rel=1e-4)


def test_sweeps_hold_the_base_case_and_convert_equipment_costs(forecast_mw, planners, parameters):
    few = {name: [values[-1]] for name, values in parameters.sweeps if isinstance(values, list)}
    few |= {"scenarios": ["Ref"], "electrolyser_equipment_per_kw": [150, 400]}
    few["turbine_equipment_per_kw"] = {"ad": [400 / 1.8]}
    sweeps = sweep_settings(forecast_mw, {"ad": planners["ad"]}, parameters.updated(sweeps=few))
    sweeps, reference = sweeps.squeeze(), parameters.scenarios["Ref"]
    base = sweeps["npv_meur"].where(sweeps["is_base"]).sum("point")
    assert base.values == pytest.approx(best_row(planners["ad"], reference)["npv_meur"])
    cheaper = best_row(planners["ad"], reference.updated(turbine_investment_factor=0.8))
    assert sweeps["npv_meur"].sel(setting="turbine_equipment_per_kw")[0] == pytest.approx(
        cheaper["npv_meur"]
    )
    assert sweeps["value"].sel(setting="electrolyser_equipment_per_kw").values.tolist() == [
        150,
        400,
    ]
    assert sweeps["turbine_mw"].sel(setting="error_sd").diff("point") > 0


def test_the_sizes_cross_at_the_parity_ratio(planners, parameters):
    only_ad, scenario = {"ad": planners["ad"]}, parameters.scenarios["A"]
    parity = find_parity(only_ad, parameters.updated(parity={"price_ratios": [1.5, 2.5]}))
    ratio = parity["parity_ratio"].sel(scenario="A").item()
    below, above = (
        best_row(planners["ad"], scenario.updated(gas_price_per_mwh=65 / (ratio + shift)))
        for shift in (-0.005, 0.005)
    )
    assert below["electrolyser_mw"] > below["turbine_mw"]
    assert above["electrolyser_mw"] < above["turbine_mw"]
    assert parity["parity_ratio"].values.ravel() == pytest.approx([1.8, 2.0], rel=0.1)
    beyond = find_parity(only_ad, parameters.updated(parity={"price_ratios": [2.4, 2.5]}))
    assert beyond["parity_ratio"].isnull().all()


def test_dear_hydrogen_takes_the_wind_that_a_brute_search_gives_it(planners, parameters):
    # At €8/kg a MWh earns more as hydrogen than on the grid, so nothing is worth declaring.
    planner, scenario = planners["ad"], parameters.scenarios["Ref"].updated(hydrogen_price_per_kg=8)
    best = planner.optimum(scenario)
    grid = [
        Design(size_mw, turbines, factor)
        for size_mw in np.linspace(0, 16_000, 33)
        for turbines in (0, 10)
        for factor in (0, 0.3, 0.6, 0.9)
    ]
    rival = max(grid, key=lambda design: planner.npv(scenario, design))
    assert planner.npv(scenario, best) >= planner.npv(scenario, rival)
    assert best.electrolyser_mw == pytest.approx(rival.electrolyser_mw, abs=500)
    assert best.electrolyser_mw > 8000


def test_a_search_that_starts_too_narrow_widens_to_the_same_optimum(
    forecast_mw, parameters, designs
):
    narrow = parameters.updated(largest_park_share=0.006)
    planner = gaussian_planners(forecast_mw, narrow)["ad"]
    assert planner.most == 2
    row = best_row(planner, narrow.scenarios["Ref"])
    assert row["turbines"] == design_at(designs, "Ref", "ad").turbines > 16
    assert not row["at_park_limit"]
