"""The search of `windfirm firm`, and one design's year beside SAM's ramp smoothing.

SAM needs an environment of its own, with numpy and nrel-pysam. Name its Python in SAM_PYTHON.
"""

import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import xarray as xr

from windfirm import api
from windfirm.studies.firm_farm.model.sizing import replay
from windfirm.studies.firm_farm.model.wind import record_of, series_named
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import Controller, Design

Rows = list[dict[str, object]]

NAMEPLATE_MW, BATTERY_MW, BATTERY_MWH, LIMIT = 52.0, 5.2, 5.2, 0.05


def _rows(*rows: tuple[str, float, str]) -> Rows:
    return [dict(zip(("benchmark", "value", "unit"), row, strict=True)) for row in rows]


def _wind(days: float, step_s: float) -> xr.Dataset:
    return api.read_input("long_wind", synthetic={"days": days}, step_s=step_s)


def _search_s(wind: xr.Dataset) -> float:
    start = time.perf_counter()
    api.firm_farm(wind, "schedule")
    return time.perf_counter() - start


def measure() -> Rows:
    """Elapsed time of the search for hourly schedules and its test, on all cores, once compiled."""
    _search_s(_wind(5, 600))
    short_s, long_s = (_search_s(_wind(days, 600)) for days in (73, 730))
    return _rows(
        ("firm, two years at 10 min", long_s, "s"),
        ("firm, a year at 1 min", _search_s(_wind(365, 60)), "s"),
        ("firm, ten times the record", long_s / short_s, "times"),
    )


def _violations(output_mw: np.ndarray) -> int:
    """Minutes in which output moves by over the limit, with 1% of it forgiven to both."""
    return int((np.abs(np.diff(output_mw)) > 1.01 * LIMIT * NAMEPLATE_MW).sum())


def _sam(wind_mw: np.ndarray) -> dict[str, np.ndarray]:
    if not (python := os.environ.get("SAM_PYTHON")):
        raise RuntimeError("Set SAM_PYTHON to a Python that has numpy and nrel-pysam.")
    sizes = map(str, (NAMEPLATE_MW, BATTERY_MW, BATTERY_MWH, LIMIT))
    with tempfile.TemporaryDirectory() as folder:
        wind, out = Path(folder, "wind.npy"), Path(folder, "out.npz")
        np.save(wind, wind_mw)
        script = Path(__file__).with_name("sam_ramp.py")
        subprocess.run([python, script, wind, out, *sizes], check=True)
        return dict(np.load(out))


def measure_beside_sam() -> Rows:
    """The same new battery under the same limit. Neither controller is tuned to this wind."""
    farm = record_of(series_named(_wind(365, 60), None, "farm"), None)
    parameters = Parameters.model_validate({"promise": {"kind": "ramp", "limit": LIMIT}})
    design = Design(
        battery_mw=BATTERY_MW, battery_mwh=BATTERY_MWH, usable_share=0.9, controller=Controller()
    )
    replay(farm, design, parameters).plant.trace()
    start = time.process_time()
    ours = replay(farm, design, parameters).plant.trace()
    seconds = time.process_time() - start
    wind_mw = ours["wind_mw"].to_numpy()
    sam = _sam(wind_mw)
    outputs = {"windfirm": ours["output_mw"].to_numpy(), "SAM": sam["output_mw"]}
    return _rows(
        ("ramp smoothing, windfirm", seconds, "s"),
        ("ramp smoothing, SAM", float(sam["seconds"]), "s"),
        ("ramp violations, the wind alone", _violations(wind_mw), "minutes"),
        ("ramp violations, SAM's plan", _violations(sam["planned_mw"]), "minutes"),
        *((f"ramp violations, {x}", _violations(y), "minutes") for x, y in outputs.items()),
        *((f"wind delivered, {x}", 100 * y.sum() / wind_mw.sum(), "%") for x, y in outputs.items()),
    )
