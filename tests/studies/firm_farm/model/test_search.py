import logging

import numpy as np
import pytest

from windfirm import api
from windfirm.inputs.ingest import ingest
from windfirm.studies.firm_farm.exhibits import wording
from windfirm.studies.firm_farm.model.sizing import best_plant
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
    assert wording.finding(answer.numbers(), answer.asked).startswith("Nothing on offer keeps")
    assert 0 < answer.numbers()["kept_share"] < 0.9


def test_a_richer_mix_never_costs_more(record, gusty):
    mixes = solved(record(gusty(4, 3000)), {"kind": "floor", "floor_mw": 1, "kept": 0.97}).by_mix()
    assert [best["keeps"] for best in mixes.values()] == [False, True, True, True]
    assert mixes["gas"]["battery_mw"] == mixes["battery"]["gas_mw"] == 0
    costs = [mixes[name]["cost_per_year"] for name in ("battery_and_gas", "battery", "gas")]
    assert costs[0] <= 1.0102 * min(costs[1:])


def test_a_rough_second_half_shows_on_the_unseen_wind(record, gusty):
    wind = np.concatenate([0.3 + 0.02 * gusty(1, 3000), gusty(2, 3000)])
    answer = solved(record(wind), {"kept": 0.97})
    numbers = answer.numbers()
    assert numbers["held_out_kept_share"] < 0.9 < 0.97 < numbers["kept_share"]
    assert any("other half" in text for text in wording.warnings(numbers, answer.asked))


def test_a_good_forecast_lowers_the_cost(record, gusty):
    wind, promise = gusty(5, 3000), {"kept": 0.95, "notice_min": 360}
    blind, told = (solved(record(wind, forecast=x), promise).numbers() for x in (None, wind))
    assert told["cost_per_mwh"] < 0.5 * blind["cost_per_mwh"]


@pytest.mark.parametrize(("year", "plain_cost"), [(2014, 19.1), (2015, 17.6)])
def test_la_haute_borne_keeps_its_promise_in_the_other_year(mirror, year, plain_cost):
    both = ingest("long_wind", {"source": "la_haute_borne"}, public_dir=mirror)
    seen, unseen = (both.sel(time=str(each)) for each in (year, 4029 - year))
    sized, _ = api.firm_farm(seen, "schedule", kept=0.99)
    assert sized["cost_per_mwh"] < 1.15 * plain_cost
    assert sized["record_days"] < 364.9, "steps that were filled are left out"
    assert api.firm_farm(unseen, design=sized.attrs["design"])[0]["kept_share"] >= 0.99
