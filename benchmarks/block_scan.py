"""One scan of 200 runs on 15 days of ten-second wind, on one core."""

import time
import tracemalloc

from windfirm.inputs.ingest import ingest
from windfirm.studies.hybrid_block.analysis import scan_designs
from windfirm.studies.hybrid_block.parameters import Parameters


def measure() -> list[dict[str, object]]:
    """The scan's time, and its peak memory with 200 runs and with 1,000."""
    wind, parameters = ingest("fast_wind", {"synthetic": {}}), Parameters()
    scan_designs(wind.isel(time=slice(1000)), parameters)  # Compiles the kernels.
    start = time.process_time()
    scan_designs(wind, parameters)
    seconds = time.process_time() - start
    rows = [{"benchmark": "block scan, 200 runs", "value": seconds, "unit": "s"}]
    for levels in (10, 50):
        shares = [level / levels for level in range(levels)]
        tracemalloc.start()
        scan_designs(wind, parameters.updated(wind_capacity_shares=shares))
        peak_mb = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        name = f"block scan, peak memory with {20 * levels:,} runs"
        rows.append({"benchmark": name, "value": peak_mb, "unit": "MB"})
    return rows
