import logging
from dataclasses import replace

import numpy as np
import pytest

from windfirm import api
from windfirm.inputs.ingest import ingest
from windfirm.studies.firm_farm import analysis
from windfirm.studies.firm_farm.model.sizing import best_plant, searched, simulator_for
from windfirm.studies.firm_farm.parameters import Parameters


def solved(wind, promise, **settings):
    return best_plant(wind, Parameters(promise=promise, **{"effort": 0.3} | settings))


def test_a_battery_under_a_floor_costs_what_pypsa_finds(record, gusty):
    import pypsa

    logging.disable(logging.INFO)
    wind = np.concatenate([np.ones(60), gusty(3, 1400)])
    battery = {"fade_factor": 0, "lowest_charge": 0, "highest_charge": 1, "max_c_rate": 10}
    promise = {"kind": "floor", "floor_mw": 1.5, "kept": 1}
    settings = {"means": ["battery"], "battery": battery, "energy_price_per_mwh": 0, "effort": 1}
    ours = solved(record(wind), promise, **settings).numbers()

    grid = pypsa.Network(snapshots=range(wind.size))
    grid.snapshot_weightings = grid.snapshot_weightings / 6
    grid.add("Bus", ["farm", "cells"])
    grid.add("Generator", "wind", bus="farm", p_nom=10, p_max_pu=wind)
    grid.add("Load", "floor", bus="farm", p_set=1.5)
    grid.add(
        "Store", "cells", bus="cells", e_nom_extendable=True, e_cyclic=True, capital_cost=222_630
    )
    link = {"efficiency": 0.85**0.5, "p_nom_extendable": True}
    grid.add("Link", "in", bus0="farm", bus1="cells", capital_cost=356_280, **link)
    grid.add("Link", "out", bus0="cells", bus1="farm", **link)

    def one_converter(network, _):
        size = network.model["Link-p_nom"]
        network.model.add_constraints(
            size.sel(name="in", drop=True) - 0.85**0.5 * size.sel(name="out", drop=True) == 0
        )

    grid.optimize(
        extra_functionality=one_converter, log_to_console=False, include_objective_constant=False
    )
    logging.disable(logging.NOTSET)
    assert ours["kept_share"] == 1
    assert 0.9999 <= ours["first_cost"] / grid.objective < 1.005


def test_the_answer_for_each_mw_is_the_same_at_any_size(record, gusty):
    small, large = (
        solved(record(gusty(1, 4000), nameplate_mw=mw), {"kept": 0.97}).numbers()
        for mw in (0.4, 400)
    )
    assert small["battery_mw"] > 0
    for key in ("battery_mw", "battery_mwh", "gas_mw", "cost_per_year"):
        assert 1000 * small[key] == pytest.approx(large[key])


def test_where_curtailing_is_enough_nothing_is_bought(record):
    sawtooth = np.tile(np.linspace(0.6, 0.2, 100), 20)
    numbers = solved(record(sawtooth), {"kind": "ramp", "window_min": 10, "kept": 1}).numbers()
    assert (numbers["battery_mw"], numbers["gas_mw"], numbers["kept_share"]) == (0, 0, 1)
    assert numbers["curtailed_mwh_per_year"] > 0


def test_a_floor_above_the_mean_wind_cannot_live_on_a_first_charge(record, gusty):
    answer = solved(record(gusty(1, 1000)), {"kind": "floor", "floor_mw": 6}, means=["battery"])
    assert not answer.keeps
    assert 0 < answer.numbers()["kept_share"] < 0.9


def test_a_richer_mix_never_costs_more(record, gusty):
    mixes = solved(record(gusty(4, 3000)), {"kind": "floor", "floor_mw": 1, "kept": 0.97}).by_mix()
    assert [best["keeps"] for best in mixes.values()] == [False, True, True, True]
    assert mixes["gas"]["battery_mw"] == mixes["battery"]["gas_mw"] == 0
    for name, best in mixes.items():
        assert best["pays"] == all(best[f"{x}_mw"] for x in ("battery", "gas") if x in name)
    costs = [mixes[name]["cost_per_year"] for name in ("battery_and_gas", "battery", "gas")]
    assert costs[0] <= 1.0051 * min(costs[1:])


def test_a_rough_second_half_shows_on_the_unseen_wind(record, gusty):
    wind = np.concatenate([0.3 + 0.02 * gusty(1, 3000), gusty(2, 3000)])
    answer = solved(record(wind), {"kept": 0.97})
    numbers = answer.numbers()
    assert numbers["held_out_kept_share"] < 0.9 < 0.97 < numbers["kept_share"]
    assert not numbers["margin_supported"]


def test_a_good_forecast_lowers_the_cost(record, gusty):
    wind, promise = gusty(5, 3000), {"kept": 0.95, "notice_min": 360}
    blind, told = (solved(record(wind, forecast=x), promise).numbers() for x in (None, wind))
    assert told["cost_per_mwh"] < 0.5 * blind["cost_per_mwh"]


def test_the_answer_depends_on_the_seed_and_not_on_the_cores(record, gusty):
    def design(seed, threads):
        parameters = Parameters(promise={"kept": 0.95}, effort=0.1, seed=seed)
        return best_plant(record(gusty(1, 1500)), parameters, threads=threads).plant.design

    assert design(0, 1) == design(0, 5) != design(1, 1)


@pytest.mark.parametrize(
    "fixed",
    [
        {"battery_mw": 3.3, "battery_mwh": 33},
        {"battery_mw": 0.7, "gas_mw": 0},
        {"battery_mwh": 0.9, "gas_mw": 0},
        {"battery_mw": 0, "gas_mw": 1.1},
    ],
)
def test_a_fixed_size_is_bought_and_the_rest_is_tuned_for_it(record, gusty, fixed):
    answer = solved(record(gusty(1, 3000)), {"kept": 0.95}, fixed=fixed, effort=0.15)
    numbers = answer.numbers()
    assert {key: numbers[key] for key in fixed} == fixed
    assert numbers["keeps"]
    assert numbers["curtailed_share"] < answer.baseline.outcome.means["curtailed"][0] / 0.3
    assert numbers["battery_mw"] <= numbers["battery_mwh"] * (1 + 1e-9)
    usable_mwh = 0.9 * numbers["capacity_left_share"] * numbers["battery_mwh"]
    assert numbers["usable_mwh"] <= 1.02 * usable_mwh
    assert "battery_mwh" not in fixed or numbers["usable_mwh"] >= 0.98 * usable_mwh


@pytest.mark.slow
@pytest.mark.parametrize(("short_price", "buys"), [(55, False), (2000, True)])
def test_with_a_short_price_paying_is_one_of_the_options(record, gusty, short_price, buys):
    market = {"price": 50, "short_price": short_price}
    promise = {"kind": "demand", "demand_mw": 2}
    numbers = solved(record(gusty(1, 3000)), promise, market=market).numbers()
    assert (numbers["first_cost"] > 0, numbers["npv"] > 0, numbers["keeps"]) == (buys, buys, True)
    assert buys or numbers["kept_share"] < 0.9
    assert (numbers["held_out_gain_per_year"] > 0) == buys


@pytest.mark.slow
@pytest.mark.parametrize(("kept", "millions"), [(0.85, 11.3), (0.9, 27.6)])
def test_horns_rev_meets_a_demand_at_the_cost_of_a_linear_program(mirror, kept, millions):
    inputs = {"long_wind": ingest("long_wind", {"source": "horns_rev_2017"}, public_dir=mirror)}
    battery = {"fade_factor": 0, "lowest_charge": 0, "highest_charge": 1}
    promise = {"kind": "demand", "demand_mw": 60, "kept": kept}
    settings = {"means": ["battery"], "confidence": 0.5, "energy_price_per_mwh": 0}
    parameters = Parameters(promise=promise, battery=battery, **settings)
    numbers = analysis.solve(inputs, parameters).numbers()
    assert numbers["baseline_kept_share"] == pytest.approx(0.7916, abs=1e-4)
    assert numbers["cost_per_year"] == pytest.approx(1e6 * millions, rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("step", [1, -1], ids=["forward", "reversed"])
def test_a_battery_is_found_for_a_perfect_forecast_a_day_ahead(mirror, step):
    farm = ingest("wind_farms", {"source": "ercot_azure_sky_2024"}, public_dir=mirror)
    parameters = Parameters(promise={"notice_min": 1440}, means=["battery"])
    wind = analysis.record_from({"long_wind": farm}, parameters)
    shares = wind.wind[::step].copy()
    simulator = simulator_for(replace(wind, wind=shares, forecast=shares), parameters)
    numbers = searched(simulator, parameters).plant.numbers()
    # Curtailment alone costs over $20.
    assert numbers["battery_mw"] > 50
    assert numbers["cost_per_mwh"] < 8


@pytest.mark.parametrize(("year", "plain_cost"), [(2014, 19.1), (2015, 17.6)])
def test_la_haute_borne_keeps_its_promise_in_the_other_year(mirror, year, plain_cost):
    both = ingest("long_wind", {"source": "la_haute_borne"}, public_dir=mirror)
    seen, unseen = (both.sel(time=str(each)) for each in (year, 4029 - year))
    sized, _ = api.firm_farm(seen, "schedule", kept=0.99)
    assert sized["cost_per_mwh"] < 1.15 * plain_cost
    assert sized["record_days"] < 364.9, "steps that were filled are left out"
    assert sized["margin_supported"] == (sized["held_out_kept_share"] >= 0.99)
    assert api.firm_farm(unseen, design=sized.attrs["design"])[0]["kept_share"] >= 0.99
