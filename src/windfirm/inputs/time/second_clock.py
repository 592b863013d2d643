"""Hold a table's timestamps against another column that gives the same times in another zone."""

import re
from contextlib import suppress

import numpy as np
import pandas as pd

from windfirm.errors import UserError
from windfirm.inputs.messages import Undecided, duration, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import HOUR, SECOND, Stamps
from windfirm.inputs.spec import InputSpec, time_zone
from windfirm.inputs.tables.table import Table, words
from windfirm.inputs.time.find_columns import dated_columns, header_offset, says_end, says_start
from windfirm.inputs.time.parse_cells import NONE, Parsed, parse_stamps
from windfirm.inputs.time.row_timestamps import TimeAxis
from windfirm.inputs.zones import OFFSETS_H, loose_readings

_PLAIN_WORDS = re.compile(
    r"date|time|stamp|zeit|datum|hour|interval|period|start|begin\w*|end\w*|lo[ck]al\w*|prevailing"
    rf"|\b({'|'.join(OFFSETS_H)}|[ecmp]pt|lt|dk|at|of|in|the|\d+)\b"
)
"""A header of these words alone names the rows' own times, and not those of some other event."""
_MOST_ROWS = 200_000
_AGREEING = 0.98
"""The share of rows that must agree. Either column may be wrong on the night of a change."""


def _twin(table: Table, used: int, spec: InputSpec, quality: Quality) -> tuple[str, Parsed] | None:
    """The other column of the rows' own times, if there is one that can be read."""
    name = table.names[used]
    others = [
        index
        for index, timed in dated_columns(table).items()
        if timed and index != used and not _PLAIN_WORDS.sub("", words(table.names[index])).strip()
    ]
    others.sort(key=lambda index: says_end(table.names[index]) != says_end(name))
    order = quality.understood.get("date_order")
    for index in others[:1]:
        with suppress(UserError):
            cells = table.load([index])[0][:_MOST_ROWS]
            return table.names[index], parse_stamps(cells, "", None, spec.date_order, order)
    return None


def _wall_in(zone: str, utc: Stamps) -> Stamps:
    times = pd.DatetimeIndex(utc.view("datetime64[us]"), tz="UTC").tz_convert(time_zone(zone))
    return times.tz_localize(None).as_unit("us").asi8


def _lead(theirs: Stamps, utc: Stamps, zones: list[str], step: int) -> int | None:
    """By how many steps, -1 to 1, `theirs` are ahead in one of the zones; None if they are not."""
    for steps in (0, 1, -1):
        for zone in zones:
            apart = theirs - _wall_in(zone, utc) - steps * step
            if (np.abs(apart) < min(step, HOUR) / 2).mean() >= _AGREEING:
                return steps
    return None


def _keeps_some_zone(theirs: Stamps, utc: Stamps, step: int) -> bool:
    """Whether times differ from UTC by one offset, or by two that are an hour apart."""
    apart = theirs - utc
    usual = np.median(apart[:1000])
    off = np.abs(apart - usual)
    steady = np.minimum(off, np.abs(off - HOUR)) < min(step, HOUR) / 2
    return bool(steady.mean() >= _AGREEING and abs(usual) <= 14 * HOUR + step)


def _stated_zones(name: str, twin: Parsed) -> list[str]:
    if twin.utc or header_offset(name):
        return ["UTC" if twin.utc else header_offset(name) or "UTC"]
    return loose_readings(name)


def _ends_like_its_twin(
    axis: TimeAxis, names: tuple[str, str], lead: int | None, quality: Quality
) -> None:
    """A header that says "ending" speaks for the other column too, if their times are the same."""
    ours, theirs = names
    if says_end(ours) or says_start(ours) or not says_end(theirs):
        return
    if lead == 0:
        axis.ending = True
    elif lead is None:
        finding = f"columns that may end their intervals, as '{theirs}' does"
        quality.note(finding, 1, f"taken as starts; {setting('timezone')} settles it")


def _against_utc(
    table: Table, names: tuple[str, str], utc: Stamps, twin: Parsed, spec: InputSpec
) -> tuple[int | None, bool]:
    """The twin's lead in steps where its zone is known, and whether `timezone` contradicts it."""
    ours, theirs = names
    step = int(np.diff(np.unique(utc)).min())
    zones = _stated_zones(theirs, twin)
    lead = _lead(twin.stamps, utc, zones or [spec.timezone or "UTC"], step)
    both_say = all(says_end(name) or says_start(name) for name in names)
    one_says = any(says_end(name) or says_start(name) for name in names)
    expected = {says_end(theirs) - says_end(ours)} if both_say or not one_says else {-1, 0, 1}
    if lead in expected if zones else _keeps_some_zone(twin.stamps, utc, step):
        return (lead if zones or spec.timezone else None), lead is None
    raise Undecided(
        f"{table.origin}: '{ours}' and '{theirs}' disagree about the time of its rows, in a way "
        f"that their time zones do not explain. Name the right one, as in "
        f"{setting('time_column', ours)}.",
        time_column=ours,
    )


def _refuse_as_utc(table: Table, names: tuple[str, str], wall: Stamps, twin: Parsed) -> None:
    """Stop if times with no zone would be taken as UTC, and another column shows they are not."""
    zones = _stated_zones(names[1], twin)
    if zones and _lead(twin.stamps, wall, zones, int(np.diff(np.unique(wall)).min())) is None:
        apart = abs(float(np.median(twin.stamps - wall))) / SECOND
        raise Undecided(
            f"{table.origin}: '{names[0]}' names no time zone, and is {duration(apart)} from "
            f"'{names[1]}'. Give its {setting('timezone')}."
        )


def compare_clocks(
    table: Table, parts: dict[str, int], axis: TimeAxis, spec: InputSpec, quality: Quality
) -> None:
    """Stop if two columns of times disagree, and let either say that the times are ends."""
    if "date" not in parts or not (found := _twin(table, parts["date"], spec, quality)):
        return
    names, twin = (table.names[parts["date"]], found[0]), found[1]
    ours = axis.stamps[:_MOST_ROWS]
    known = (ours != NONE) & (twin.stamps != NONE)
    ours, twin.stamps = ours[known], twin.stamps[known]
    if not ours.size or not np.ptp(ours):
        return
    if not axis.utc and spec.timezone is None:
        _refuse_as_utc(table, names, ours, twin)
    elif axis.utc and not spec.time_column:
        lead, elsewhere = _against_utc(table, names, ours, twin, spec)
        if elsewhere and spec.timezone not in (None, "UTC"):
            finding = f"columns of local time, such as '{names[1]}', that are not {spec.timezone}"
            quality.note(finding, 1, f"passed over for '{names[0]}'")
        if spec.stamps is None:
            _ends_like_its_twin(axis, names, lead, quality)
