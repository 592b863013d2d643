"""Exports of ENTSO-E's Transparency Platform."""

import re
from dataclasses import replace

from windfirm.inputs.publishers.layout import Layout
from windfirm.inputs.quality import Quality
from windfirm.inputs.spec import InputSpec
from windfirm.inputs.tables.header import Dialect
from windfirm.inputs.tables.table import Table


def dialect(lines: list[str]) -> Dialect | None:
    """Cells are quoted and divided by commas. An area, such as "BZN|FR", holds a bar."""
    return Dialect(",") if lines and re.match(r'("Area",)?"MTU[^"]*","', lines[0]) else None


def layout(table: Table, spec: InputSpec, quality: Quality) -> Layout | None:
    """A market time unit reads "start - end", day first. Its header or cells name the clock."""
    for index, (name, cells) in enumerate(zip(table.names, table.sample, strict=True)):
        if not (cells and re.match(r"(MTU|Time)\b", name) and " - " in cells[0]):
            continue
        if clock := re.search(r"\((UTC|\w+/\w+)\)$", cells[0]):
            offset = "UTC" if clock[1] == "UTC" else ""
            table = replace(table, preamble=f"Time zone: {clock[1]}", offset=offset)
        if name.startswith("MTU") or clock or re.search(r"\(\w+/\w+\)", name):
            return Layout(table, {"time_column": table.names[index]}, "dmy")
    return None
