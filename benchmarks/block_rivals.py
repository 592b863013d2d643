"""The block scan beside the same model in plain Python, and beside one bare compiled pass."""

import time
import timeit

import numba
import numpy as np
import xarray as xr
from plain_block import PlainSimulator

from windfirm.inputs.ingest import ingest
from windfirm.studies.hybrid_block.analysis import scan_designs
from windfirm.studies.hybrid_block.model.search import search_targets
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.hybrid_block.parameters import Parameters


@numba.njit
def _bare_pass(series: np.ndarray) -> float:
    """The least that a step-by-step model can do: carry one sum from each step to the next."""
    total = 0.0
    for value in series:
        total += value
    return total


def plain_costs(wind: xr.Dataset, parameters: Parameters, wind_mw: list[float]) -> np.ndarray:
    """The cost of every run of the scan, by wind capacity, in plain Python."""
    simulator = PlainSimulator(WindRecord.from_input(wind), parameters, parameters.storage)
    scan = [search_targets(simulator, each) for each in wind_mw]
    return np.array([[r.design.cost_per_mwh if r.design else np.nan for r in row] for row in scan])


def measure() -> list[dict[str, object]]:
    """CPU time on one core, for 200 runs on 15 days. Fails if the two models' costs differ."""
    wind, parameters = ingest("fast_wind", {"synthetic": {}}), Parameters()
    scan, share = scan_designs(wind, parameters), WindRecord.from_input(wind).share
    _bare_pass(share)
    clock = {"timer": time.process_time, "repeat": 3}
    scan_s = min(timeit.repeat(lambda: scan_designs(wind, parameters), number=1, **clock))
    pass_s = min(timeit.repeat(lambda: _bare_pass(share), number=2000, **clock)) / 2000

    start = time.process_time()
    costs = plain_costs(wind, parameters, scan["wind_mw"].to_numpy().tolist())
    plain_s = time.process_time() - start
    np.testing.assert_allclose(costs, scan["cost_per_mwh"], rtol=1e-8)
    rows = [
        ("block scan, compiled", scan_s, "s"),
        ("block scan, plain Python", plain_s, "s"),
        ("block scan, speed-up over plain Python", plain_s / scan_s, "times"),
        ("one bare compiled pass over the series", 1e3 * pass_s, "ms"),
        ("one run of the scan, in bare passes", scan_s / costs.size / pass_s, "times"),
    ]
    return [dict(zip(("benchmark", "value", "unit"), row, strict=True)) for row in rows]
