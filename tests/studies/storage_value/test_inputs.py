import numpy as np
import pytest

from windfirm.config.run import load_config
from windfirm.framework.files import workflow_root
from windfirm.framework.provenance import stamp
from windfirm.inputs.ingest import ingest
from windfirm.inputs.synthetic.load import SPIKE_MW, load_mw
from windfirm.inputs.synthetic.regulation_signal import signal
from windfirm.studies.storage_value.analysis import run_headline
from windfirm.studies.storage_value.exhibits.summary import summarise
from windfirm.studies.storage_value.model.peak_shaving import PeakShaving
from windfirm.studies.storage_value.parameters import Parameters
from windfirm.studies.storage_value.results import spike_warning


def test_the_synthetic_signal_is_read_back_whole():
    read = ingest("regulation_signal", {"synthetic": {"seed": 3, "days": 2}})
    assert (read.attrs["step_s"], read.attrs["kind"]) == (2, "synthetic")
    np.testing.assert_allclose(read["value"][:, 0], signal(3, 2)[:-1], atol=1e-6)


def test_the_synthetic_load_is_read_back_through_both_clock_changes():
    read, true = ingest("load", {"synthetic": {}}), load_mw(1)
    np.testing.assert_array_equal(read["time"], true.index.tz_convert(None))
    errors = np.sort(np.abs(read["value"].to_numpy()[:, 0] - true.to_numpy()))
    assert errors[-2] <= 0.5
    assert errors[-1] < SPIKE_MW / 50  # The false reading, removed and filled.


@pytest.mark.parametrize("seed", range(4))
def test_any_seed_has_the_statistics_that_the_thesis_gives(seed):
    values = signal(seed)
    assert abs(values.mean()) < 0.01
    assert np.count_nonzero(np.diff(np.abs(values) == 1)) / 2 >= 3
    peaks = load_mw(seed).resample("D").max()
    assert 1 <= (peaks > 0.95 * peaks.max()).sum() <= 10


def test_a_spike_that_is_kept_sizes_the_store_and_is_reported():
    warnings, energies = {}, {}
    for spikes in ("keep", "remove"):
        load = ingest("load", {"synthetic": {"days": 5}, "spikes": spikes})
        energies[spikes] = PeakShaving(load, Parameters()).peak_day()[1]
        warnings[spikes] = spike_warning({"services": stamp(load, "", Parameters(), [load])})
    assert energies["keep"] == pytest.approx(5 / 12)
    assert energies["remove"] > 5
    assert "Spikes kept in the load: 1" in warnings["keep"]
    assert not warnings["remove"]


def test_check_values_on_the_public_inputs(mirror):
    entries = load_config(workflow_root() / "config" / "public.yaml").inputs
    names = ("regulation_signal", "load", "fast_wind")
    inputs = {name: ingest(name, getattr(entries, name), public_dir=mirror) for name in names}
    results = run_headline(inputs, Parameters())
    summary = summarise(
        {k: stamp(v, "storage_value", Parameters(), []) for k, v in results.items()}
    )
    assert summary["regulation_power_mw"] == pytest.approx(80.69, abs=0.005)
    assert summary["regulation_energy_span_mwh"] == pytest.approx(11.59, abs=0.005)
    assert summary["peak_day_energy_mwh"] == pytest.approx(14.085, abs=0.0005)
    assert results["services"].attrs["peak_day"] == "2012-01-16"
    assert "with load from 2012-04-14" in results["services"].attrs["load_pairing"]


def test_energy_binds_nas_in_peak_shaving():
    parameters = Parameters()
    job = PeakShaving(ingest("load", {"synthetic": {}}), parameters)
    assert job.serve(parameters.technologies["nas"], np.nan).store.binding == "energy"
