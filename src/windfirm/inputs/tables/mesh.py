"""The streamflow file of the MESH hydrological model."""

import re
from pathlib import Path

import numpy as np
import pyarrow as pa

from windfirm.errors import UserError
from windfirm.inputs.tables.table import Table
from windfirm.inputs.units import parse_unit

SIGNATURE = re.compile(
    rb"[^\r\n]*[\r\n]+\s*(\d+)\s+\d+\s+\d+\s+(\d+)\s+(\d{4})\s+(\d+)\s+(\d+)\s*[\r\n]"
)
"""A title; then gauges, two counts, hours a step, and the year, day and hour of the first row."""


def mesh_table(path: Path, origin: str, counts: re.Match[bytes]) -> Table:
    """One column a gauge, named by its station number. A negative flow is a missing one."""
    gauges, step_h, year, day, hour = map(int, counts.groups())
    lines = path.read_text(encoding="latin-1").splitlines()
    names = [line.split()[2] for line in lines[2 : 2 + gauges]]
    rows = [line.split()[:gauges] for line in lines[2 + gauges :] if line.strip()]
    for number, row in enumerate(rows, start=3 + gauges):
        if len(row) < gauges:
            raise UserError(
                f"{origin}, line {number:,}: has {len(row)} flows for {gauges} gauges. The file "
                "seems cut off: copy it again."
            )
    flows = np.array(rows, dtype=float).reshape(-1, gauges)
    hours = 24 * (day - 1) + hour + step_h * np.arange(len(flows))
    time = np.datetime64(f"{year}-01-01", "s") + hours * np.timedelta64(1, "h")
    columns = [pa.array(time), *(pa.array(flow, mask=flow < 0) for flow in flows.T)]
    units = dict.fromkeys(range(1, gauges + 1), parse_unit("m3/s"))
    return Table.of(origin, ["date", *names], columns, units=units)
