import json

import numpy as np
import pandas as pd
import pytest
import xarray as xr


@pytest.fixture
def scada(tmp_path):
    """A 2 MW turbine at 80%, with one ten-second lull to 30%."""
    power = np.full(720, 1600.0) + np.arange(720) % 2 * 0.001
    power[100] = 600
    stamps = pd.date_range("2024-01-01", periods=720, freq="10s")
    file = tmp_path / "my farm.csv"
    pd.DataFrame({"time": stamps, "power": power}).to_csv(file, index=False)
    return file


READING = ["--units", "kW", "--nameplate-mw", "2"]


def test_json_and_trace(windfirm, scada, tmp_path):
    block = ["--wind-mw", "50", "--target-mw", "100", "--json", "--trace", tmp_path / "trace.nc"]
    done = windfirm("size", scada, *READING, *block)
    assert done.returncode == 0, done.stderr
    numbers = json.loads(done.stdout)
    # Wind falls by 25 MW, the turbine ramps 25/6 MW, and the band takes 0.5 MW.
    assert numbers["largest_event_mw"] == pytest.approx(25 - 25 / 6 - 0.5, abs=1e-3)
    assert (numbers["events"], numbers["modules"]) == (1, 82)
    trace = xr.load_dataset(tmp_path / "trace.nc")
    assert float(abs(trace["output_mw"] - 100).max()) == pytest.approx(0.5)
    assert trace["stored_mwh"][0] == pytest.approx(numbers["storage_energy_mwh"])
    assert trace.attrs["maintenance_mw"] == pytest.approx(82 * 0.0022)


def test_without_a_target_it_uses_the_steady_wind(windfirm, scada):
    done = windfirm("size", scada, *READING, "--wind-mw", "50")
    target = next(line for line in done.stdout.splitlines() if line.startswith("Target"))
    assert 110 < float(target.split()[1]) <= 141


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--wind-mw", "50", "--target-mw", "200"], "insufficient"),
        (["--wind-mw", "-5"], "--wind-mw"),
        (["--wind-mw", "50", "--trace", "my farm.csv"], "overwrite"),
    ],
)
def test_a_mistake_gets_a_message(windfirm, scada, arguments, message):
    done = windfirm("size", scada, *READING, *arguments, cwd=scada.parent)
    assert done.returncode == 1
    assert message in done.stderr and "Traceback" not in done.stderr


def test_what_the_user_gave_is_not_listed_as_assumed(windfirm, scada, tmp_path):
    config = tmp_path / "mine.yaml"
    config.write_text("hybrid_block: {currency: EUR, price_year: 2024, gas_price_per_mmbtu: 5}")
    flags = ["--wind-mw", "50", "--target-mw", "100", "--gas-mw", "100", "--configfile", config]
    done = windfirm("size", scada, *READING, *flags)
    assert "€" in next(line for line in done.stdout.splitlines() if "Average cost" in line)
    assert "not converted to euros of 2024" in " ".join(done.stdout.split())
    assert "wind.capital_cost_per_kw" in done.stdout
    assert "gas_price_per_mmbtu" not in done.stdout and "--gas-mw" not in done.stdout
