"""The benchmarks compare like with like."""

import numpy as np

from windfirm.framework.files import workflow_root
from windfirm.inputs.ingest import ingest
from windfirm.studies.hybrid_block.analysis import scan_designs
from windfirm.studies.hybrid_block.parameters import Parameters


def test_the_plain_python_block_gives_the_costs_of_the_compiled_one(monkeypatch):
    monkeypatch.syspath_prepend(workflow_root() / "benchmarks")
    from block_rivals import plain_costs

    wind = ingest("fast_wind", {"synthetic": {"days": 0.1}})
    parameters = Parameters(wind_capacity_shares=[0.8])
    scan = scan_designs(wind, parameters)
    assert scan["starts"].max() > 0
    costs = plain_costs(wind, parameters, scan["wind_mw"].to_numpy().tolist())
    np.testing.assert_allclose(costs, scan["cost_per_mwh"], rtol=1e-8)
