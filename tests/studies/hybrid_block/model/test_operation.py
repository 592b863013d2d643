import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from windfirm.components.noise import power_law_noise
from windfirm.errors import UserError
from windfirm.studies.hybrid_block.analysis.one_block import size_block
from windfirm.studies.hybrid_block.model.costs import price
from windfirm.studies.hybrid_block.model.datasets import trace_dataset
from windfirm.studies.hybrid_block.model.operation import Simulator
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.hybrid_block.parameters import Parameters, Stretches

BASE = Parameters()
TINY = 1e-6


def gusty(seed, size=1500, step_s=10.0):
    noise = power_law_noise(np.random.default_rng(seed), size, 10, corner_s=3000)
    return WindRecord(np.clip(0.45 + 0.35 * noise, 0, 1), step_s)


def runs_of(flags):
    """Start and end of each run of True."""
    return np.flatnonzero(np.diff(np.r_[False, flags, False])).reshape(-1, 2)


def test_start_up_worked_by_hand():
    # At one-minute steps, 120 MW of wind covers the target for 5 minutes and then dies.
    # The turbine gives nothing for 10 steps, then 40, 65, 90 and 100 MW.
    wind = np.r_[np.ones(5), np.zeros(15), np.full(600, 0.5)]
    block = size_block(WindRecord(wind, 60), BASE.updated(recharge="prompt"), 120, 100)
    trace, numbers = block.trace(), block.numbers()
    assert trace["gas_mw"][:19].values.tolist() == [0] * 15 + [40, 65, 90, 100]
    shortfalls = [99.5] * 10 + [59.5, 34.5, 9.5]
    assert trace["storage_mw"][5:18].values == pytest.approx(shortfalls)
    assert trace["curtailed_mw"][0] == pytest.approx(19.5)
    delivered_mwh = sum(shortfalls) / 60
    assert numbers["largest_event_kwh"] == pytest.approx(1000 * delivered_mwh)
    assert numbers["storage_power_mw"] == pytest.approx(99.5)
    assert numbers["storage_energy_mwh"] == pytest.approx(2 * delivered_mwh / np.sqrt(0.75))
    # 99.5 MW lasts over 5 minutes, for which a module gives 4.5 x 50 kW.
    assert numbers["modules"] == np.ceil(99.5 / 0.225)
    assert block.design.store.binding == "pulse"


def test_start_up_cannot_be_cancelled_and_the_minimum_run_is_served():
    wind = np.r_[1, 0.5, np.ones(100)]
    gas = size_block(WindRecord(wind, 60), BASE, 120, 100).trace()["gas_mw"].values
    assert gas.tolist() == [0] * 11 + [40] * 60 + [0] * 31


@given(
    seed=st.integers(0, 10_000),
    step_s=st.sampled_from([2.0, 10.0, 60.0]),
    wind_mw=st.floats(0, 400),
    target_mw=st.floats(10, 125),
    deadband=st.sampled_from([0, 0.005, 0.1]),
    recharge=st.sampled_from(["valley_fill", "prompt"]),
    follows_load=st.booleans(),
)
def test_traces_keep_every_limit(
    seed, step_s, wind_mw, target_mw, deadband, recharge, follows_load
):
    record = gusty(seed, step_s=step_s)
    parameters = BASE.updated(deadband=deadband, recharge=recharge)
    shape = 1 + follows_load * 0.2 * np.sin(np.arange(record.share.size) / 200)
    simulator = Simulator(record, parameters, parameters.storage, shape)
    operation = simulator.operate(wind_mw, target_mw)
    assume(operation)
    design = price(operation, parameters, parameters.storage)
    trace = {name: x.values for name, x in trace_dataset(simulator, design).items()}
    gas, storage, stored = trace["gas_mw"], trace["storage_mw"], trace["stored_mwh"]
    target, hours, full = target_mw * shape, step_s / 3600, operation.duty.energy_mwh

    assert (np.abs(trace["output_mw"] - target) <= deadband * target + TINY).all()
    assert (trace["curtailed_mw"] >= 0).all()
    assert trace["output_mw"].sum() * hours == pytest.approx(operation.delivered_mwh)

    root = np.sqrt(0.75)
    drawn = np.where(storage > 0, storage / root, storage * root) * hours
    assert stored == pytest.approx(full - drawn.cumsum(), abs=TINY)
    assert stored.min() >= 0 and stored.max() <= full
    assert np.abs(storage).max() <= operation.duty.power_mw + TINY
    assert design.store.energy_mwh >= full - TINY

    on = gas > 0
    assert ((gas[on] >= 40) & (gas[on] <= 100)).all()
    assert (np.abs(np.diff(gas))[on[1:] & on[:-1]] <= 25 * step_s / 60 + TINY).all()
    for start, end in runs_of(on):
        if start > 0:
            assert gas[start] == 40
            assert not on[start - round(600 / step_s) : start].any()
            assert end == gas.size or (end - start) * step_s >= 3600


def test_valley_fill_takes_the_lowest_level_that_balances():
    # Each day has an hour 10 MW short of the band, then 23 hours that need 50 MW of gas.
    wind = np.tile(np.r_[0, np.full(23, 0.6)], 3)
    parameters = BASE.updated(deadband=0)
    block = size_block(WindRecord(wind, 3600), parameters, 100, 110)
    assert block.design.operation.recharge.level_mw == pytest.approx(50 + 10 / 0.75 / 23, abs=0.1)
    prompt = size_block(WindRecord(wind, 3600), parameters.updated(recharge="prompt"), 100, 110)
    assert prompt.trace()["gas_mw"][1:4].values == pytest.approx([60, 50 + 10 / 3, 50])


def test_an_event_in_the_last_minute_does_not_make_a_block_insufficient():
    wind = np.r_[np.full(500, 0.5), 0]
    assert size_block(WindRecord(wind, 10), BASE, 100, 100).numbers()["events"] == 1


def test_the_turbine_stays_on_when_stopping_would_drain_the_store():
    # Wind meets the target exactly or is absent, so only a turbine left running can recharge.
    wind = np.tile(np.r_[np.ones(100), np.zeros(100)], 4)
    assert size_block(WindRecord(wind, 60), BASE, 100, 100).design.operation.recharge.stay_on


def test_a_target_beyond_the_energy_available_is_insufficient():
    with pytest.raises(UserError, match="insufficient"):
        size_block(gusty(1), BASE, 50, 140)


def test_the_same_wind_held_at_a_finer_step_costs_the_same():
    wind = 0.4 + 0.3 * np.sin(np.arange(600) / 40)
    costs = [
        size_block(WindRecord(np.repeat(wind, n), 60 / n), BASE, 60, 100).design.cost_per_mwh
        for n in (1, 6)
    ]
    assert costs[0] == pytest.approx(costs[1], rel=1e-9)


def test_the_search_is_as_cheap_as_a_fine_grid():
    record = gusty(3, size=8000)
    found = size_block(record, BASE, 67).design.cost_per_mwh
    simulator = Simulator(record, BASE, BASE.storage)
    operations = (simulator.operate(67, target) for target in np.arange(60, 140, 0.5))
    assert found <= 1.001 * min(price(o, BASE, BASE.storage).cost_per_mwh for o in operations if o)


def test_records_are_averaged_and_cut():
    record = WindRecord(np.r_[np.zeros(24), np.full(24, 0.2), np.ones(25)], 3600)
    assert record.averaged(86400).share == pytest.approx([0, 0.2, 1])
    assert record.averaged(5400) is None
    stretch = record.stretch_near(0.2, Stretches(shortest_days=1, longest_days=1))
    assert stretch.capacity_factor == pytest.approx(0.2)
    assert record.stretch_near(0.2, Stretches()) is None


def test_a_record_with_gaps_is_refused():
    with pytest.raises(UserError, match="1 steps have no value"):
        WindRecord(np.array([0.1, np.nan, 0.2]), 10)
