"""NREL's wind resource files: the WIND Toolkit's CSV, and the System Advisor Model's SRW."""

import re
from dataclasses import replace
from typing import Any

from windfirm.inputs.publishers.layout import Layout, names_of
from windfirm.inputs.quality import Quality
from windfirm.inputs.spec import InputSpec
from windfirm.inputs.tables.header import Stack
from windfirm.inputs.tables.table import Table
from windfirm.inputs.zones import named_zone

_FIELDS = {"temperature", "pressure", "speed", "direction"}
_HOURS_A_YEAR = 8760


def stack(rows: list[list[str]]) -> Stack | None:
    """The site, a description, then the names, the units and the heights.

    A name that is there at several heights gets its height added, as in "Speed 80m".
    """
    for index, names in enumerate(rows[:3]):
        given = [name.lower() for name in names if name]
        if not (index and "speed" in given and set(given) <= _FIELDS and rows[index + 3 :]):
            continue
        units, heights = rows[index + 1 : index + 3]
        if any(re.fullmatch(r"[-\d.]+", cell) for cell in units):
            return None
        pairs = zip(names, heights, strict=False)
        own = [f"{name} {at}m" if name and names.count(name) > 1 else name for name, at in pairs]
        return Stack(index, index + 3, own)
    return None


def _toolkit(table: Table) -> Layout | None:
    """The first line gives the site's zone, and then the one that the data were asked in."""
    zones = re.match(r"SiteID \S+ Site Timezone (\S+) Data Timezone (\S+)", table.preamble)
    if not zones:
        return None
    site, data = (named_zone(f"UTC+{hours}".replace("+-", "-")) for hours in zones.groups())
    return Layout(replace(table, offset=data), {"timezone": site}) if site and data else None


def _resource_file(table: Table) -> Layout | None:
    """An SRW file has no timestamps. Its first line gives the year, step and number of rows."""
    fields = {re.sub(r"\d.*", "", name) for name in names_of(table)}
    if not ("speed" in fields and fields <= _FIELDS and table.preamble):
        return None
    defaults: dict[str, Any] = {}
    site = [*table.above[0], *[""] * 10] if table.above else [""] * 10
    if re.fullmatch(r"(19|20)\d\d", site[4]):
        defaults["first_stamp"] = f"{site[4]}-01-01"
    if re.fullmatch(r"\d+", site[9]) and int(site[9]) and int(site[9]) % _HOURS_A_YEAR == 0:
        defaults["step_s"] = 3600 * _HOURS_A_YEAR / int(site[9])
    elif site[8] == "1" or len(table.load([0])[0]) == _HOURS_A_YEAR:
        defaults["step_s"] = 3600
    heights = enumerate(table.above[-1] if table.above else [])
    table.heights_m = {i: float(x) for i, x in heights if re.fullmatch(r"\d+(\.\d+)?", x)}
    return Layout(table, defaults)


def layout(table: Table, spec: InputSpec, quality: Quality) -> Layout | None:
    """Only the speeds are of use."""
    return _toolkit(table) or _resource_file(table)
