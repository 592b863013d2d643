"""Printed numbers, and values from a separate implementation of the same model."""

import numpy as np
import pytest
import xarray as xr
from scipy import signal, stats

from windfirm.config.run import load_config
from windfirm.framework.files import workflow_root
from windfirm.inputs.ingest import ingest
from windfirm.inputs.synthetic.fast_wind import farm_power
from windfirm.studies.hybrid_block.analysis import scan_designs, sweep_designs
from windfirm.studies.hybrid_block.analysis.one_block import size_block
from windfirm.studies.hybrid_block.model.costs import raw_wind_cost_per_mwh
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.hybrid_block.parameters import Parameters
from windfirm.studies.hybrid_block.results import cheapest_designs

BASE = Parameters()


def gas_only(**changes):
    return size_block(WindRecord(np.zeros(10), 10), BASE.updated(**changes), 0, 100).design


def test_gas_alone():
    design = gas_only()
    # Capital and fixed cost, fuel, CO2, NOx and variable cost.
    by_hand = (620 * 0.088827 + 10) / 8.76 + 8.93 * 5 + 0.34 * 25 + 50e-6 * 750 + 1.4
    assert design.cost_per_mwh == pytest.approx(by_hand, abs=1e-3)
    assert round(design.cost_per_mwh) == 62
    assert (design.co2_t_per_mwh, design.nox_g_per_mwh) == pytest.approx((0.34, 50))


@pytest.mark.parametrize(
    ("changes", "percent"),
    [
        ({"gas_price_per_mmbtu": 10}, 72),
        ({"cost_of_capital": 0.06}, -2),
        ({"cost_of_capital": 0.12}, 4),
    ],
)
def test_gas_alone_sensitivities(changes, percent):
    assert round(100 * (gas_only(**changes).cost_per_mwh / gas_only().cost_per_mwh - 1)) == percent


def test_co2_can_follow_the_fuel():
    design = gas_only(turbine={"fuel_co2_t_per_mmbtu": 0.0531})
    assert design.co2_t_per_mwh == pytest.approx(8.93 * 0.0531)


def test_raw_wind():
    assert raw_wind_cost_per_mwh(BASE, 0.46) == pytest.approx(52.9, abs=0.05)


@pytest.fixture(scope="module")
def measured(mirror):
    entry = load_config(workflow_root() / "config/public.yaml").inputs.fast_wind
    return WindRecord.from_input(ingest("fast_wind", entry))


@pytest.mark.parametrize(
    ("wind_mw", "events", "largest_mw", "largest_kwh"),
    [(25, 10, 2.129, 5.91), (66.667, 364, 19.198, 180.9), (150, 1488, 78.249, 7673)],
)
def test_events_on_the_measured_turbine(measured, wind_mw, events, largest_mw, largest_kwh):
    numbers = size_block(measured, BASE, wind_mw, 100).numbers()
    assert numbers["events"] == events
    assert numbers["largest_event_mw"] == pytest.approx(largest_mw, abs=1e-3)
    assert numbers["largest_event_kwh"] == pytest.approx(largest_kwh, rel=1e-3)


def test_synthetic_wind_has_the_statistics_that_the_paper_gives():
    wind = farm_power(seed=1)
    steps = np.diff(wind)
    assert wind.size == 15 * 8640
    assert wind.mean() == pytest.approx(0.46, abs=0.005)
    assert np.convolve(wind[::60], np.ones(720) / 720, "valid").min() <= 0.205
    assert np.abs(steps).max() == pytest.approx(0.14, abs=0.01)
    assert (np.abs(steps) > 0.109).mean() == pytest.approx(0.0014, rel=0.2)
    assert stats.kurtosis(steps) > 1
    frequency, power = signal.welch(wind, fs=0.1, nperseg=8192)
    band = (frequency > 1e-4) & (frequency < 2e-2)
    slope = np.polyfit(np.log(frequency[band]), np.log(power[band]), 1)[0]
    assert slope == pytest.approx(-5 / 3, abs=0.15)


def test_synthetic_wind_has_calms_and_no_run_of_steps_beyond_table_4():
    wind = farm_power(seed=2)
    assert 0.07 <= (wind < 0.01).mean() <= 0.13
    assert np.convolve(wind, np.ones(360), "valid").min() == 0
    steps = np.diff(wind)
    assert np.corrcoef(steps[1:], steps[:-1])[0, 1] == pytest.approx(0.19, abs=0.03)
    # The largest event at 67 MW is 4.9 MW beyond the band of 0.5, with a ramp of 25 MW a minute.
    behind_mw = [66.67 * np.abs(wind[n:] - wind[:-n]).max() - n * 25 / 6 for n in range(1, 13)]
    assert max(behind_mw) == pytest.approx(4.9 + 0.5, abs=0.05)


@pytest.fixture(scope="module")
def day():
    return ingest("fast_wind", {"synthetic": {"days": 1}})


def test_the_scan_has_200_runs_whatever_the_threads(day):
    scan = scan_designs(day, BASE)
    assert scan["target_mw"].shape == (10, 20)
    assert scan["cost_per_mwh"].isnull().any()
    best = cheapest_designs({"scan": scan})
    assert best["cost_per_mwh"].values == pytest.approx(scan["cost_per_mwh"].min("run").values)
    xr.testing.assert_identical(scan, scan_designs(day, BASE, threads=2))


@pytest.mark.parametrize(("sweep", "value"), [("gas_price_per_mmbtu", 10), ("deadband", 0.05)])
def test_a_point_of_a_sweep_is_a_whole_scan(day, sweep, value):
    swept = sweep_designs(day, BASE, sweep).sel({sweep: value})
    alone = cheapest_designs({"scan": scan_designs(day, BASE.updated(**{sweep: value}))})
    np.testing.assert_array_equal(swept["cost_per_mwh"], alone["cost_per_mwh"])
