"""Short records whose every step is worked by hand."""

import numpy as np
import pytest

from windfirm.components.storage import StorageTechnology, Store
from windfirm.studies.hybrid_block.model import kernels
from windfirm.studies.hybrid_block.model.operation import Simulator
from windfirm.studies.hybrid_block.model.recharging import fill_dips
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.hybrid_block.parameters import Block

# Steps are 2 minutes, in which the turbine moves 4 MW between 8 and 20. The band is 1 MW wide
# at a target of 20, and the store keeps 80% each way.
STEP_S, STEPS_AN_HOUR = 120, 30
TURBINE = {"capacity_mw": 20, "ramp_per_min": 0.1, "startup_s": 240, "minimum_run_s": 360}
BLOCK = Block(deadband=0.05, recharge="prompt", energy_safety_factor=3, turbine=TURBINE)
CELLS = StorageTechnology(label="cells", round_trip_efficiency=0.64, lifetime_years=10)


def simulate(wind_mw, technology=CELLS, shape=None, **changes):
    record = WindRecord(np.array(wind_mw) / 40, STEP_S)
    return Simulator(record, BLOCK.updated(**changes), technology, shape)


def rows(wind_mw, target_mw=20, **changes):
    simulator = simulate(wind_mw, **changes)
    operation = simulator.operate(40, target_mw)
    return operation, simulator.trace(operation)


def test_a_lull_and_a_gust():
    operation, (gas, storage, curtailed, drawdown) = rows([12, 2, 2, 2, 2, 2, 2, 2, 14, 14, 14])
    assert gas == pytest.approx([8, 12, 16, 20, 20, 20, 20, 19.375, 15.375, 11.375, 8])
    assert storage == pytest.approx([0, 5, 1, -2, -2, -2, -2, -1.375, 0, 0, 0])
    assert curtailed == pytest.approx([0] * 8 + [8.375, 4.375, 1])
    assert drawdown[:4] * STEPS_AN_HOUR == pytest.approx([0, 6.25, 7.5, 5.9])
    energies = {
        "wind_available_mwh": 68,
        "wind_used_mwh": 54.25,
        "gas_mwh": 170.125,
        "gas_dumped_mwh": 0,
        "discharged_mwh": 6,
        "charged_mwh": 9.375,
        "delivered_mwh": 221,
        "drawdown_mwh": 7.5,
    }
    assert {key: getattr(operation, key) * STEPS_AN_HOUR for key in energies} == pytest.approx(
        energies
    )
    assert (operation.duty.power_mw, operation.duty.energy_mwh) == pytest.approx((7, 0.75))
    # With no recharging it is 5 and 1 MW short, then 7 and 3 over, then 1 over at its low limit.
    events = operation.events
    assert (events.count, events.duration_s, events.largest_mw) == (2, 480, 7)
    assert (events.energy_kwh, events.largest_kwh) == pytest.approx((16_000 / 30, 10_000 / 30))
    assert (events.spells, events.spell_duration_s) == (2, 600)


def test_gas_is_dumped_below_the_low_limit():
    operation, _ = rows([2, 3], target_mw=5)
    assert operation.wind_used_mwh == 0
    assert operation.gas_dumped_mwh * STEPS_AN_HOUR == pytest.approx(2 * 2.75)
    assert operation.delivered_mwh * STEPS_AN_HOUR == pytest.approx(2 * 5.25)


def test_a_turbine_stops_and_starts_unless_it_must_run():
    wind = [10, 30, 30, 10, 10, 10, *[10] * 6]
    operation, trace = rows(wind)
    assert trace[kernels.GAS, :7].tolist() == [10, 0, 0, 0, 0, 8, 12]
    assert (operation.starts, operation.duty.power_mw) == (1, 9)
    operation, trace = rows(wind, must_run=True)
    assert trace[kernels.GAS, :5].tolist() == [10, 8, 8, 10, 10]
    assert (operation.starts, operation.duty.power_mw) == (0, 0)
    assert rows([30, 30], must_run=True)[1][kernels.GAS].tolist() == [8, 8]


def test_a_start_up_that_ends_inside_a_step_leaves_time_to_ramp():
    _, trace = rows([30, 2, 2, *[10] * 12], turbine={"startup_s": 150})
    assert trace[kernels.GAS, :3].tolist() == [0, 0, 8 + 3]


@pytest.mark.parametrize(("reaction_s", "power_mw"), [(0, 0), (60, 1), (120, 3), (240, 3)])
def test_a_late_turbine_leaves_the_store_a_fall_that_it_could_follow(reaction_s, power_mw):
    operation, trace = rows([8, 8, *[4] * 8], reaction_s=reaction_s)
    assert operation.events.largest_mw == pytest.approx(power_mw)
    assert trace[kernels.STORAGE, 2] == pytest.approx(power_mw)


def test_the_target_follows_a_shape():
    operation, trace = rows([0] * 8, target_mw=10, shape=[1.2, 1.2, 2, *[1.6] * 5])
    assert trace[kernels.GAS, :3].tolist() == [12, 12, 16]
    assert trace[kernels.STORAGE, 2] == operation.events.largest_mw == 3


def test_dips_are_filled_to_their_lower_rim():
    output = np.array([5, 2, 4, 4, 1, 1, 1, 6, 0.0])
    assert fill_dips(output, 3).tolist() == [5, 4, 4, 4, 1, 1, 1, 6, 0]
    assert fill_dips(output, 99).tolist() == [5, 5, 5, 5, 5, 5, 5, 6, 0]


def test_dips_first_recharges_in_a_dip_that_valley_fill_leaves():
    # A calm draws 1.25 MW-steps. The turbine then dips once from 18 to 15, and later rests at 12.
    wind, band = [0, 2, 3, 6, 3, 3, 6, 9, 9, 9, 9, 9, 6, 3], {"deadband": 0}
    _, first = rows(wind, 21, recharge="dips_first", **band)
    _, level = rows(wind, 21, recharge="valley_fill", **band)
    assert first[kernels.STORAGE, 3] < 0 and level[kernels.STORAGE, 3] == 0
    # Five steps at the lowest level put back 1 / 0.64.
    assert level[kernels.GAS, 9] == pytest.approx(12 + 1 / 0.64 / 5, abs=0.02)


@pytest.mark.parametrize(
    ("power_mw", "energy_mwh", "pulse", "steps_short", "unserved"),
    [
        (9, 9, None, 0, 0),
        (3, 9, None, 4, 4 * 0.75),
        (9, 10 / 30, None, 2, 15 - 8),
        (5, 9, (240, 0.6), 2, 15 - 12),
        (5, 9, (180, 0.6), 2, 15 - (3.75 + 1.5 + 3.75 + 1.5)),
        (5, 9, (300, 0.6), 1, 15 - (3.75 + 3.75 + 0 + 3.75)),
        (5, 9, (60, 0.6), 4, 4 * 0.75),
    ],
)
def test_a_built_store_gives_only_what_it_can(power_mw, energy_mwh, pulse, steps_short, unserved):
    pulses = [{"duration_s": pulse[0], "share": pulse[1]}] if pulse else []
    cells = CELLS.updated(pulse_limits=pulses)
    sized = simulate([10, 10], cells).operate(40, 25)
    # In a calm of four steps the turbine is 3.75 MW below the band.
    missed = simulate([0] * 4, cells).replay(sized, Store(0, power_mw, energy_mwh, 0, "none"))
    assert missed.energy_mwh * STEPS_AN_HOUR == pytest.approx(unserved)
    assert missed.hours * STEPS_AN_HOUR == pytest.approx(steps_short)


def test_a_pulse_window_that_starts_inside_a_step_counts_that_part_of_it():
    # Over 1.5 steps it may give 6. After a step of 1, half of that step is still in the window.
    limits = kernels.Limits(9.0, 99.0, np.array([1.5]), np.array([6.0]), np.array([0, 1.0, 0]))
    trace, plant = np.zeros((4, 2)), simulate([0, 0]).plant(40, 30)
    idle = kernels.Recharge(0.0, 0.0, False)
    kernels.run(np.array([7.5 / 40, 0]), np.ones(2), plant, idle, 0.0, trace, None, None, limits)
    assert trace[kernels.STORAGE] == pytest.approx([1, 5.5])


def test_a_replay_counts_the_wind_and_the_shape_of_the_target():
    sized = simulate([10, 10]).operate(40, 25)
    # The band's edge is 0.95 x 30 MW, of which the turbine gives 20 and the wind 4.
    missed = simulate([4, 4], shape=[1.2, 1.2]).replay(sized, Store(0, 1, 9, 0, "none"))
    assert missed.energy_mwh * STEPS_AN_HOUR == pytest.approx(2 * 3.5)


def test_a_turbine_serves_its_minimum_run_before_it_stops():
    _, trace = rows([30, 10, 10, 10, 30, 30, 30, 30, *[10] * 12])
    assert (trace[kernels.GAS, :8] > 0).tolist() == [0, 0, 0, 1, 1, 1, 0, 0]


def test_the_first_step_starts_at_the_shaped_target():
    operation, trace = rows([0] * 3, target_mw=10, shape=[2, 2, 2])
    assert (trace[kernels.GAS].tolist(), operation.events.count) == ([20] * 3, 0)


@pytest.mark.parametrize(("drawn", "charged_mw"), [(0.5, 0.625), (1.8, 2), (2.4, 2)])
def test_the_last_charge_is_the_lesser_of_the_rating_and_the_room(drawn, charged_mw):
    plant, trace = simulate([0, 0]).plant(40, 10), np.zeros((4, 2))
    kernels.run(np.zeros(2), np.ones(2), plant, kernels.Recharge(2.0, 20.0, False), drawn, trace)
    assert trace[kernels.STORAGE, 0] == pytest.approx(-charged_mw)


def test_a_shortfall_inside_the_band_draws_nothing_and_the_peak_draw_is_kept():
    assert not rows([8, 3.5, 3.5])[1][kernels.STORAGE].any()
    trace = np.array([[0, 0, 0], [2, 5, -9.0], [0, 0, 0], [0, 0, 0]])
    assert kernels.totals(np.zeros(3), 1.0, trace)[6] == 5
