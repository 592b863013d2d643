"""What a publisher's layout means but does not say: its clock, its units, rows to leave out.

Each module has `layout(table, spec, quality)`, which returns a `Layout` for a table of its own and
None for any other. One whose header has several rows also has `stack(rows)`, and one that must
see a text file's raw lines before they are divided into cells has `dialect(lines)`.
"""

from dataclasses import replace

from windfirm.inputs.publishers import (
    aemo,
    aeso,
    bpa,
    campbell,
    entsoe,
    ercot,
    gridstatus,
    nord_pool,
    nrel,
    pjm,
    usgs,
    water_survey,
)
from windfirm.inputs.publishers.layout import Layout
from windfirm.inputs.quality import Quality
from windfirm.inputs.spec import InputSpec
from windfirm.inputs.tables.header import Dialect, Stack
from windfirm.inputs.tables.table import Table

__all__ = ["Layout", "known_dialect", "known_stack", "recognise"]

_LAYOUTS = {
    "PJM": pjm.layout,
    "BPA": bpa.layout,
    "ERCOT": ercot.layout,
    "gridstatus": gridstatus.layout,
    "AESO": aeso.layout,
    "AEMO": aemo.layout,
    "ENTSO-E": entsoe.layout,
    "Nord Pool": nord_pool.layout,
    "the Water Survey of Canada": water_survey.layout,
    "the USGS": usgs.layout,
    "Campbell Scientific": campbell.layout,
    "NREL": nrel.layout,
}


def known_dialect(lines: list[str]) -> Dialect | None:
    """How a text file is divided, if its first lines show its publisher."""
    return aemo.dialect(lines) or entsoe.dialect(lines)


def known_stack(rows: list[list[str]]) -> Stack | None:
    """Where the names and the data are, among the first rows of a layout with a stacked header."""
    return campbell.stack(rows) or usgs.stack(rows) or nrel.stack(rows)


def recognise(table: Table, spec: InputSpec, quality: Quality) -> Layout:
    """Apply what is known of the table's publisher, if it has one."""
    for publisher, layout_of in _LAYOUTS.items():
        if layout := layout_of(table, spec, quality):
            return replace(layout, publisher=publisher)
    return Layout(table)
