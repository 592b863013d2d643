"""Ingestion of long CSV files, against `pandas.read_csv` parsing the same stamps and values."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv

DAY_S = 86400
USUAL_ROWS = 15 * DAY_S // 10
YEAR_ROWS = 365 * DAY_S

_TIMED = """
import resource, sys, time
import pandas, xarray
from windfirm.inputs.ingest import ingest
start = time.perf_counter()
{call}
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20)
"""
_INGEST = "ingest('fast_wind', {'path': sys.argv[1], 'nameplate_mw': 10, 'timezone': 'UTC'})"
_PANDAS = "pandas.read_csv(sys.argv[1], parse_dates=['time'])"


def _write(path: Path, rows: int) -> None:
    rng = np.random.default_rng(1)
    schema = pa.schema({"time": pa.timestamp("s"), "Power (kW)": pa.float64()})
    with csv.CSVWriter(str(path), schema) as writer:
        for first in range(0, rows, 10**6):
            seconds = np.arange(first, min(first + 10**6, rows))
            power = 5000 + 4000 * np.sin(seconds / 5000) + rng.normal(0, 50, seconds.size)
            stamps = np.datetime64("2023-01-01T00:00:00") + seconds
            writer.write(pa.table([stamps, power.round(1)], schema=schema))


def _time(call: str, path: Path) -> tuple[float, float]:
    """Seconds after imports, and peak memory in GB, in a process of its own."""
    command = [sys.executable, "-c", _TIMED.format(call=call), str(path)]
    seconds, memory_gb = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.split()
    return float(seconds), float(memory_gb)


def measure() -> list[dict[str, str | float]]:
    """Time the usual record, ten times that, and a year at one second."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "scada.csv")
        best = []
        for rows in (USUAL_ROWS, 10 * USUAL_ROWS):
            _write(path, rows)
            best.append(min(_time(_INGEST, path)[0] for _ in range(3)))
        _write(path, YEAR_ROWS)
        ours, theirs = _time(_INGEST, path), _time(_PANDAS, path)
    results = [
        (f"ingest {USUAL_ROWS:,} rows", best[0], "s"),
        ("ingest ten times as many, over that", best[1] / best[0], "times"),
        ("ingest a year at 1 s", ours[0], "s"),
        ("ingest a year at 1 s, peak memory", ours[1], "GB"),
        ("pandas.read_csv on that year", theirs[0], "s"),
        ("pandas.read_csv on that year, peak memory", theirs[1], "GB"),
    ]
    return [{"benchmark": name, "value": value, "unit": unit} for name, value, unit in results]


if __name__ == "__main__":
    for row in measure():
        print("{benchmark}: {value:.3g} {unit}".format(**row))
