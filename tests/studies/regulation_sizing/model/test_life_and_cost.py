from dataclasses import replace

import numpy as np
import pytest
import rainflow

from windfirm.studies.regulation_sizing.model import cycles
from windfirm.studies.regulation_sizing.model.build_options import tie_reserves_mwh
from windfirm.studies.regulation_sizing.model.control import Controller
from windfirm.studies.regulation_sizing.model.converter_sizing import PRICED, Designer
from windfirm.studies.regulation_sizing.model.costs import (
    battery_cost,
    discounted_replacements,
    gas_store,
    initial_cost,
    upkeep_cost,
)
from windfirm.studies.regulation_sizing.model.life import battery_lives, counting_example
from windfirm.studies.regulation_sizing.parameters import LARGE_FARM, SMALL_FARM, Money, Parameters
from windfirm.studies.regulation_sizing.parameters.makes import Make

DEFAULTS = Parameters()

# By size: the life of Table 4 and the initial and 20-year cost of Table 5, for each make.
PRINTED = {
    10: [(6.2, 19.25, 26.41), (6.6, 35.75, 58.84), (26.5, 51.92, 53.53)],
    12: [(8.3, 20.95, 27.04), (8, 40.75, 59.38), (30.4, 56.75, 58.36)],
    14: [(11.2, 22.65, 27.11), (9.8, 45.75, 65.91), (34.8, 61.59, 63.19)],
    25: [(5.2, 48.50, 66.95), (6.3, 89.75, 133.96), (22.4, 137.68, 141.16)],
    30: [(6.4, 52.75, 72.40), (7.4, 102.25, 152.66), (24.7, 149.76, 153.25)],
    35: [(8, 57.00, 73.28), (8.7, 114.75, 166.94), (27, 161.85, 165.33)],
    42: [(11.4, 62.95, 74.68), (11.3, 132.25, 166.44), (31.3, 178.76, 182.25)],
}
SLIPS = {("saft", 25): 146.94, ("xtreme", 30): 72.57, ("saft", 30): 151.33, ("saft", 35): 167.89}


@pytest.mark.parametrize("size_mwh", PRINTED)
def test_table_5_follows_from_the_lives_of_table_4(size_mwh):
    farm = SMALL_FARM if size_mwh < 20 else LARGE_FARM
    for (key, make), printed in zip(DEFAULTS.makes.items(), PRINTED[size_mwh], strict=True):
        life, initial, total = printed
        charged = farm.costed_charge_mwh_per_year
        cost = battery_cost(make, DEFAULTS.money, farm.converter_mw, size_mwh, life, charged)
        assert cost.initial_cost / 1e6 == pytest.approx(initial, abs=0.006)
        assert sum(cost) / 1e6 == pytest.approx(SLIPS.get((key, size_mwh), total), abs=0.02)


@pytest.mark.parametrize(("life", "count"), [(np.inf, 0), (20, 0), (19.9, 1), (5.9, 3), (0.5, 39)])
def test_undiscounted_replacements_are_their_number(life, count):
    assert discounted_replacements(life, Money(discount_rate=0)) == pytest.approx(count)


def test_feathered_wind_is_a_yearly_cost():
    cost = battery_cost(DEFAULTS.makes["saft"], DEFAULTS.money, 1, 1, 30, 0, 1000)
    assert cost.feathered_cost == pytest.approx(sum(1e5 / 1.05**year for year in range(1, 21)))


@pytest.mark.parametrize(
    ("size_mwh", "printed"), [(87.5, (3, 1, 9.3e6)), (250, (7, 2, 18.2e6)), (450, (11, 2, 23.5e6))]
)
def test_gas_stores_of_section_6_3(size_mwh, printed):
    assert gas_store(DEFAULTS.gas, size_mwh) == pytest.approx(printed)


def test_reserves_and_the_proposed_battery():
    tie = DEFAULTS.tie
    assert tie_reserves_mwh(tie, tie.single_line) == pytest.approx((16.67, 360), abs=0.005)
    assert tie_reserves_mwh(tie, tie.second_line)[1] == 180
    assert initial_cost(DEFAULTS.makes["xtreme"], DEFAULTS.money, 25, 14) == 26.65e6


def test_five_hours_hold_two_large_cycles_and_three_small():
    example = counting_example()
    energy, in_cycle = example["cycle_mwh"].values, example["in_cycle"].values
    # Triangles: 8 MW over an hour; 8.85 MW over an hour and 2.5 MW over half; 2 MW over half.
    assert energy == pytest.approx([4, -5.05, 0.5, -0.5, 0.45], abs=0.11)
    assert not in_cycle[:60].any()
    assert in_cycle[170] == in_cycle[195] == 2


def test_a_pause_or_a_ripple_does_not_end_a_cycle():
    counted = cycles.published_cycles(np.array([0.1, 2, 0, -0.4, 3, -1, 0.2, -1, 0.5]), 0.5)
    assert counted.energy_mwh.tolist() == [5, 2, 0.5]
    assert counted.start.tolist() == [1, 5, 8]


def test_572_cycles_at_5pct_use_the_printed_share_of_life(farm_of):
    moved_mwh = np.resize([1.75, -1.75], 572)
    counts = cycles.count_by_depth(farm_of(np.ones(1440)), moved_mwh, 35, "published", 0.02)
    rated = cycles.rated_cycles(DEFAULTS.makes["saft"], cycles.depth_classes(0.02))
    assert rated[[2, 39]] == pytest.approx([400_000, 3_000])
    assert 1 / cycles.life_years(counts, rated, 1) == pytest.approx([0.00143])


def test_rainflow_on_turning_points_is_rainflow_on_every_step(farm_of, synthetic_mw):
    run = Controller.battery(farm_of(synthetic_mw[0][:14400]), DEFAULTS).operate(25, 0.2)
    ours = cycles.rainflow_cycles(run.moved_mwh)
    ranges, counts = np.transpose(rainflow.count_cycles(np.append(0, run.moved_mwh.cumsum())))
    for power in (1, 2):
        assert ours.weight @ ours.energy_mwh**power == pytest.approx(counts @ ranges**power)


def test_life_is_the_same_when_the_record_is_held_at_a_finer_step(farm_of, synthetic_mw):
    coarse = synthetic_mw[0][: 60 * 1440].reshape(-1, 10).mean(axis=1)
    lives = [
        battery_lives(farm_of(np.repeat(coarse, 600 // step_s), step_s), DEFAULTS)["life_years"]
        for step_s in (600, 60, 10)
    ]
    assert np.isfinite(lives[0]).all()
    for finer in lives[1:]:
        assert finer.values == pytest.approx(lives[0].values, rel=0.01)


def test_a_reserve_makes_the_same_cycles_shallower(farm_of, synthetic_mw):
    farm = farm_of(synthetic_mw[0][:14400], chosen_battery_mwh=25, reserve_battery_mwh=42)
    result = battery_lives(farm, DEFAULTS).sel(size_mwh=[25, 42])
    totals = result["cycles"].sum(["year", "depth"])
    assert (totals[0] == totals[1]).all()
    assert (result["life_years"].diff("size_mwh") > 0).all()


def test_rainflow_counts_the_example_of_astm_e1049():
    counted = cycles.rainflow_cycles(np.diff([-2.0, 1, -3, 5, -1, 3, -4, 4, -2]))
    totals = np.bincount(counted.energy_mwh.astype(int), counted.weight)
    assert totals.tolist() == [0, 0, 0, 0.5, 1.5, 0, 0.5, 0, 1, 0.5]


def test_upkeep_is_a_share_of_converter_and_packs_and_no_gas_costs_nothing():
    make = DEFAULTS.makes["saft"].updated(upkeep_share=0.02)
    plant = 3 * make.converter_cost_per_mw + 5 * make.pack_cost_per_mwh
    assert upkeep_cost(make, Money(discount_rate=0), 3, 5) == pytest.approx(20 * 0.02 * plant)
    assert gas_store(DEFAULTS.gas, 0) == (0, 0, 0)
    assert gas_store(DEFAULTS.gas, 2 * 40.91).modules == 2


def test_a_steady_see_saw_is_priced_by_hand(farm_of):
    # The wind swings 4 MW about a mean that each schedule hits: 1 MWh in and out, twice an hour.
    farm = farm_of(
        [24, 16, 24, 16] * 48, 900, converter_mw=5, battery_mwh=[50], chosen_battery_mwh=50
    )
    make = DEFAULTS.makes["saft"].updated(upkeep_share=0.01, cycle_life=[[0.02, 350_400], [1, 100]])
    parameters = Parameters(
        recent_min=60,
        makes={"saft": make},
        compared_makes=["saft"],
        battery={"life_factor": 0},
        money={"discount_rate": 0, "interconnection_cost": 0},
    )
    farm = replace(farm, wind_mw=np.vstack([[20, 20, 20, 20], farm.wind_mw[1:]]))
    farm = replace(farm, costed_charge_mwh_per_year=None)
    life, charged = 10 * 48 / 47, 2 * 8760 * 47 / 48
    packs, converter = 50 * make.pack_cost_per_mwh, 5 * make.converter_cost_per_mw
    total = 1.2 * (packs + converter) + 50 * make.replacement_cost_per_mwh + 20 * 12 * charged

    table = battery_lives(farm, parameters).sel(size_mwh=50, make="saft", counting="published")
    assert [table["life_years"], table["yearly_life_years"][0]] == pytest.approx([life, life])
    assert float(table["project_cost"]) == pytest.approx(total)
    designer = Designer(Controller.battery(farm, parameters), parameters, np.array([3.0, 5, 9]))
    priced = dict(zip(PRICED, designer.trial(50, 0).priced[0], strict=True))
    assert (priced["converter_mw"], priced["lifetime_cost"]) == pytest.approx((5, total))


LITHIUM = Make(
    converter_cost_per_mw=300_000,
    pack_cost_per_mwh=200_000,
    replacement_cost_per_mwh=100_000,
    round_trip_efficiency=1,
    cycle_life=[(0.06, 400_000), (0.8, 3_000)],
    longest_life_years=15,
    upkeep_share=0.025,
)
UNDISCOUNTED = Money(discount_rate=0, interconnection_cost=0)


def test_a_battery_is_costed_with_the_packs_that_its_converter_needs():
    limited = LITHIUM.updated(most_mw_per_mwh=1)
    cost = battery_cost(limited, UNDISCOUNTED, 50, 20, life_years=30, charged_mwh_per_year=0)
    assert (cost.initial_cost, cost.replacement_cost) == pytest.approx((15e6 + 10e6, 5e6))
    assert initial_cost(limited, UNDISCOUNTED, 10, 20) == 3e6 + 4e6


@pytest.mark.parametrize(("included", "replacements"), [(False, 3), (True, 1)])
def test_degradation_is_paid_once(included, replacements):
    make = LITHIUM.updated(upkeep_includes_augmentation=included)
    cost = battery_cost(make, UNDISCOUNTED, 20, 20, life_years=6, charged_mwh_per_year=0)
    assert cost.replacement_cost == pytest.approx(replacements * 2e6)


def test_augmentation_with_nothing_to_pay_for_it_is_refused():
    with pytest.raises(ValueError, match="needs an upkeep_share"):
        LITHIUM.updated(upkeep_includes_augmentation=True, upkeep_share=0)
