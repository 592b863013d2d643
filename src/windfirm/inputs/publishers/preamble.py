"""What a table says of itself above its header: its clock, its timestamps and its unit."""

import datetime as dt
import re
from typing import Any

from windfirm.inputs.messages import Undecided, listing, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.spec import InputSpec, time_zone
from windfirm.inputs.tables.table import Table
from windfirm.inputs.time.find_columns import find_time_columns, header_offset
from windfirm.inputs.units import parse_unit, unknown_unit
from windfirm.inputs.values.columns import unit_of
from windfirm.inputs.zones import named_zone, zones_in_preamble

_STAMPS = re.compile(r"stamps?\b.{0,30}?\b(?:(end)|beginning|start) of (?:the|each|its)", re.I)
_UNIT = re.compile(r"(?:\bin|^\W*units?\s*[:=]?) +(\S+?)\.?$", re.IGNORECASE | re.MULTILINE)


def _zone(table: Table, spec: InputSpec) -> tuple[str, str] | None:
    """Where the table names its clock, and that clock."""
    used = find_time_columns(table, spec).parts
    for name in (table.names[used[part]] for part in ("date", "time", "hour") if part in used):
        if zone := named_zone(name) or header_offset(name):
            return f"the header '{name}'", zone
    for name, cells in zip(table.names, table.sample, strict=True):
        one_name = len(set(cells)) == 1 and "/" in cells[0] and re.search(r"(?i)zone|^tz", name)
        if one_name and (zone := named_zone(cells[0])):
            return f"the column '{name}'", zone
    if table.offset or not (said := zones_in_preamble(table.preamble)):
        return None
    line, zone = said[0]
    zones = list(dict.fromkeys(each for _, each in said if each))
    if spec.timezone is None and not _agree(zones):
        cause = f"says '{line[:80]}', which is no time zone that windfirm knows"
        if zones:
            cause = f"names the time zones {listing(zones)} above its header"
        raise Undecided(
            f"{table.origin}: {cause}. Give that of its timestamps, as in "
            f"{setting('timezone', zones[0] if zones else 'America/Chicago')}.",
            timezone="UTC",
        )
    return (f"the line '{line[:80]}'", zone) if zone else None


def _agree(zones: list[str]) -> bool:
    """Whether there is a zone, and any others are the same as it for a part of the year."""
    offsets = [
        {dt.datetime(2020, month, 1, tzinfo=time_zone(zone)).utcoffset() for month in (1, 7)}
        for zone in zones
    ]
    return bool(offsets and set.intersection(*offsets))


def stated_settings(table: Table, spec: InputSpec, quality: Quality) -> dict[str, Any]:
    """The settings that a table states. A unit in its title goes to each column that has none."""
    settings: dict[str, Any] = {}
    if said := _zone(table, spec):
        where, settings["timezone"] = said
        fixed_by_file = table.offset or re.search("(?i)header.*(utc|gmt)", where)
        if spec.timezone is None:
            quality.assume(f"The time zone is taken from {where}.")
        elif spec.timezone != said[1] and not fixed_by_file:
            quality.note(f"{where} names the time zone {said[1]}", 1, "read as `timezone` says")
    if stamps := _STAMPS.search(table.preamble):
        settings["stamps"] = "end" if stamps[1] else "start"
    units = {unit for text in _UNIT.findall(table.preamble) if (unit := parse_unit(text))}
    if len(units) == 1:
        for index, name in enumerate(table.names):
            if not (unit_of(table, index) or unknown_unit(name) or "(" in name):
                table.units[index] = next(iter(units))
    return settings
