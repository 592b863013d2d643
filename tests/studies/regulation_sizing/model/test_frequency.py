import numpy as np
import pytest

from windfirm.studies.regulation_sizing.model.frequency import least_battery_mw, respond
from windfirm.studies.regulation_sizing.parameters.tie import Grid

GRID = Grid(load_mw=400, online_mva=500, inertia_s=3, load_damping=1.5, battery_full_output_hz=0.5)
LONG_S = np.linspace(0, 200, 2001)
DAMPING_MW_PER_HZ = 1.5 * 400 / 60


def test_initial_slope_is_set_by_inertia_alone():
    frequency_hz = respond(GRID, 75, 50, np.array([0, 1e-3]))["frequency_hz"]
    assert np.diff(frequency_hz) / 1e-3 == pytest.approx(-75 * 60 / (2 * 3 * 500), rel=1e-3)


def test_a_small_loss_settles_on_the_sum_of_the_droops():
    stiffness = DAMPING_MW_PER_HZ + 500 / 0.05 / 60 + 17 / 0.5
    assert 60 - respond(GRID, 5, 17, LONG_S)["frequency_hz"][-1] == pytest.approx(5 / stiffness)


def test_a_large_loss_settles_where_load_gives_way():
    end = {name: values[-1] for name, values in respond(GRID, 72, 50, LONG_S).items()}
    settled_hz = 60 - (72 - 50 - 15) / DAMPING_MW_PER_HZ
    expected = {"frequency_hz": settled_hz, "governor_mw": 15, "battery_mw": 50, "shed_mw": 0}
    assert end == pytest.approx(expected, abs=1e-4)


def test_load_is_shed_when_the_closed_form_reaches_the_first_stage():
    """With no governors or battery, frequency falls as one exponential."""
    trace = respond(GRID.updated(spinning_reserve_mw=0), 30, 0, LONG_S)
    constant_s = 2 * 3 * 500 / 60 / DAMPING_MW_PER_HZ
    crossing_s = -constant_s * np.log(1 - DAMPING_MW_PER_HZ / 30)
    assert trace["shed_mw"] == pytest.approx(0.07 * 400 * (crossing_s < LONG_S))
    assert 60 - trace["frequency_hz"][-1] == pytest.approx(2 / (1.5 * 372 / 60), rel=1e-4)


def test_the_least_battery_is_the_edge_of_shedding():
    time_s = np.linspace(0, 30, 601)
    least_mw = least_battery_mw(GRID, 75, time_s)
    assert respond(GRID, 75, least_mw - 0.2, time_s)["shed_mw"].any()
    assert not respond(GRID, 75, least_mw + 0.2, time_s)["shed_mw"].any()
    assert least_battery_mw(GRID, 5, time_s) == 0
