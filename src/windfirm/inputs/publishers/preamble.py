"""What a table says of itself above its header: its clock, its stamps and its unit."""

import re
from typing import Any

from windfirm.inputs.messages import Undecided, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.spec import InputSpec
from windfirm.inputs.tables.table import Table
from windfirm.inputs.time.find_columns import find_time_columns
from windfirm.inputs.units import parse_unit, unknown_unit
from windfirm.inputs.values.columns import unit_of
from windfirm.inputs.zones import named_zone, zone_in_preamble

_STAMPS = re.compile(r"stamps?\b.{0,30}?\b(?:(end)|beginning|start) of (?:the|each|its)", re.I)
_UNIT = re.compile(r"(?:\bin|^\W*units?\s*[:=]?) +(\S+?)\.?$", re.IGNORECASE | re.MULTILINE)


def _zone(table: Table, spec: InputSpec) -> tuple[str, str] | None:
    """Where the table names its clock, and that clock."""
    used = find_time_columns(table, spec).parts
    for name in (table.names[used[part]] for part in ("date", "time", "hour") if part in used):
        if zone := named_zone(name):
            return f"the header '{name}'", zone
    for name, cells in zip(table.names, table.sample, strict=True):
        one_name = len(set(cells)) == 1 and "/" in cells[0] and re.search(r"(?i)zone|^tz", name)
        if one_name and (zone := named_zone(cells[0])):
            return f"the column '{name}'", zone
    if not (said := zone_in_preamble(table.preamble)):
        return None
    line, zone = said
    if zone is None and spec.timezone is None:
        raise Undecided(
            f"{table.origin}: says '{line[:80]}', which is no clock that windfirm knows. Name it, "
            f"as in {setting('timezone', 'America/Chicago')}.",
            timezone="UTC",
        )
    return (f"the line '{line[:80]}'", zone) if zone else None


def stated_settings(table: Table, spec: InputSpec, quality: Quality) -> dict[str, Any]:
    """The settings that a table states. A unit in its title goes to each column that has none."""
    settings: dict[str, Any] = {}
    if said := _zone(table, spec):
        where, settings["timezone"] = said
        if spec.timezone is None:
            quality.assume(f"The clock is taken from {where}.")
        elif spec.timezone != said[1] and not re.search("(?i)header.*(utc|gmt)", where):
            quality.note(f"{where} names the clock {said[1]}", 1, "read as `timezone` says")
    if stamps := _STAMPS.search(table.preamble):
        settings["stamps"] = "end" if stamps[1] else "start"
    units = {unit for text in _UNIT.findall(table.preamble) if (unit := parse_unit(text))}
    if len(units) == 1:
        for index, name in enumerate(table.names):
            if not (unit_of(table, index) or unknown_unit(name) or "(" in name):
                table.units[index] = next(iter(units))
    return settings
