"""From an entry's files to readings: choose the columns, parse them, and put the stamps in UTC."""

import re
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from windfirm.errors import UserError
from windfirm.inputs.kinds import Kind
from windfirm.inputs.limits import MAX_SERIES
from windfirm.inputs.messages import listing, setting
from windfirm.inputs.publishers import Layout, known_stack, recognise
from windfirm.inputs.publishers.preamble import stated_settings
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import CAPACITY, Readings
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.tables import damaged_as_message, tables_in
from windfirm.inputs.tables.table import Column, Table, check_rows, plain
from windfirm.inputs.time.local_to_utc import Mask
from windfirm.inputs.time.parse_cells import NONE
from windfirm.inputs.time.row_timestamps import build_axis, find_time_columns
from windfirm.inputs.units import split_header, unknown_unit
from windfirm.inputs.values.columns import (
    column_as_series,
    find_named,
    series_rows,
    unit_of,
    value_columns,
)
from windfirm.inputs.values.numbers import Numbers, Unsettled, parse_numbers
from windfirm.inputs.values.reshape import one_row_an_interval


def _stamped_rows(
    table: Table, stamped: Mask, time_cells: list[Column], valued: Mask, quality: Quality
) -> None:
    """Stop at a value with no stamp. Blank rows, notes and a closing total are only counted."""
    last = stamped.size - 1 - int(stamped[::-1].argmax()) if stamped.any() else stamped.size
    for row in map(int, np.flatnonzero(valued & ~stamped)[:100]):
        text = " ".join(str(cells[row].as_py() or "") for cells in time_cells).strip()
        if row < last or re.search(r"\d", text) or row > last + 20:
            raise UserError(
                f"{table.origin}, {table.place(row)}: '{text[:60]}' is not a date and time, but "
                f"the row has a value. Correct it, or describe the stamps with "
                f"{setting('time_format')} or {setting('date_order')}."
            )
    quality.note("rows with no stamp, such as blanks, notes or totals", (~stamped).sum(), "skipped")


def _refuse_text(
    table: Table, name: str, cells: Column, rows: np.ndarray, spec: InputSpec, quality: Quality
) -> None:
    if rows.size and spec.out_of_range != "remove":
        row = int(rows[0])
        raise UserError(
            f"{table.origin}, {table.place(row)}: '{str(cells[row])[:60]}' in '{name}' is not a "
            f"number ({rows.size:,} such cells in all). Correct it, check {setting('decimal')}, or "
            f"treat such cells as missing with {setting('out_of_range', 'remove')}."
        )
    quality.note("cells that are not numbers", rows.size, "treated as missing")


def _read_table(
    table: Table, kind: Kind, spec: InputSpec, file_index: int, quality: Quality
) -> list[Readings]:
    time = find_time_columns(table, spec)
    spec = column_as_series(table, spec)
    rated = [
        find_named(table, name, "capacity_column")[0] for name in as_list(spec.capacity_column)
    ]
    chosen = value_columns(table, time.spoken_for | set(rated), kind, spec, quality)
    if len(chosen) > MAX_SERIES:
        raise UserError(
            f"{table.origin}: gives {len(chosen):,} series, past the limit of {MAX_SERIES}. "
            f"Narrow {setting('column')}."
        )
    wanted = list(dict.fromkeys([*time.parts.values(), *chosen, *rated]))
    with damaged_as_message(table.origin):
        cells = dict(zip(wanted, table.load(wanted), strict=True))
    check_rows(table.origin, quality.rows + len(cells[wanted[0]]))
    axis = build_axis(table, time.parts, cells, spec, file_index, quality)
    numbers: dict[int, Numbers] = {}
    for index in chosen + rated:
        name, known = table.names[index], quality.understood.get("decimal")
        if pa.types.is_temporal(cells[index].type) or pa.types.is_nested(cells[index].type):
            raise UserError(f"{table.origin}: '{name}' is not numbers. Change {setting('column')}.")
        numbers[index] = parse_numbers(cells[index], table, name, spec.decimal, known)
        if numbers[index].decimal:
            quality.understood["decimal"] = numbers[index].decimal

    stamped = axis.stamps != NONE
    if not stamped.all():
        valued = np.logical_or.reduce([~np.isnan(each.values) for each in numbers.values()])
        stamp_cells = [cells[i] for part, i in time.parts.items() if part != "flag"]
        _stamped_rows(table, stamped, stamp_cells, valued, quality)
    labelled = series_rows(table, time.spoken_for | set(wanted), axis.stamps, kind, spec)
    used = stamped & np.logical_or.reduce(list(labelled.values())) if labelled else stamped
    for index, each in numbers.items():
        faulty = each.faulty[used[each.faulty]]
        _refuse_text(table, table.names[index], cells[index], faulty, spec, quality)
    quality.rows += int(used.sum())
    cells.clear()
    pa.default_memory_pool().release_unused()

    readings = []
    for label, own in (labelled or {"": stamped}).items():
        for index, each in numbers.items():
            # A blank needs no stamp, and may sit in the hour that a clock skips.
            mask = own & stamped
            blank = mask & np.isnan(each.values)
            rows: Mask | slice = slice(None) if mask.all() else mask
            try:
                stamps = axis.in_utc(rows, spec, table.origin, quality) if mask.any() else None
            except UserError:
                if not blank.any() or (blank == mask).all():
                    raise
                rows = mask & ~blank
                stamps = axis.in_utc(rows, spec, table.origin, quality)
            if stamps is None:
                continue
            header = table.names[index]
            name = " ".join(filter(None, [label, header if not label or chosen[1:] else ""]))
            unit = unit_of(table, index) or each.unit
            name = CAPACITY if index in rated else name
            values = each.values[rows]
            unknown = "" if unit else table.unknown_units.get(index) or unknown_unit(header)
            when = axis.ending, axis.step
            readings.append(
                Readings(name, table.origin, stamps, values, unit, *when, label, unknown)
            )
    if not readings:
        raise UserError(f"{table.origin}: has no row with a stamp. Check {setting('time_column')}.")
    names = [table.names[index] for index in chosen]
    if spec.select:
        quality.understood["select"] = spec.select
    if names != ["signal"]:
        quality.understood.setdefault("column", names if names[1:] else names[0])
        quality.assume(f"Values are read from {listing(names)}.")
    return readings


def _are_different_sites(parts: list[Readings]) -> bool:
    """Whether tables with one header cover the same time with other values, as farms do."""
    for one, other in pairwise(parts):
        _, ours, theirs = np.intersect1d(one.stamps, other.stamps, return_indices=True)
        differing = np.abs(one.values[ours] - other.values[theirs]) > 0
        if 2 * differing.sum() < min(one.values.size, other.values.size) / 2:
            return False
    return len(parts) > 1


def _name_series(
    tables: list[list[Readings]], kind: Kind, spec: InputSpec, quality: Quality
) -> None:
    """Give the parts of one series one name, however each table spells its header."""
    own = [[part for part in parts if part.name != CAPACITY] for parts in tables]
    if kind.roles:
        for parts in own:
            if len(parts) != len(kind.roles):
                raise UserError(
                    f"{parts[0].origin}: gives {listing(part.name for part in parts)}, but "
                    f"{kind.name} takes {' and '.join(kind.roles)}. Name them in that order in "
                    f"{setting('column')}, or in {setting('select')} for a long table."
                )
            for part, role in zip(parts, kind.roles, strict=True):
                part.name = role
        return
    firsts = [parts[0] for parts in own]
    alone = all(len(parts) == 1 and not parts[0].label for parts in own)
    if alone and (spec.combine or (kind.many and kind.quantity)) and _are_different_sites(firsts):
        quality.note("tables that cover the same time", len(firsts), "read as one series each")
        for part in firsts:
            sheet = re.search(r"'([^']*)'$", part.origin)
            part.name = sheet[1] if sheet else Path(part.origin).name.split(".")[0]
        if len({part.name for part in firsts}) < len(firsts):
            for part in firsts:
                part.name = part.origin
        return
    spelt: dict[str, str] = {}
    for parts in own:
        bare = [plain(split_header(part.name)[0] or part.name) for part in parts]
        for part, key in zip(parts, bare, strict=True):
            if alone and not (kind.many and kind.quantity):
                key = ""
            part.name = spelt.setdefault(key if bare.count(key) < 2 else part.name, part.name)


def _laid_out(found: Table, spec: InputSpec, quality: Quality) -> tuple[Layout, InputSpec]:
    """A table in the usual layout, and `spec` with what its publisher and its own words imply."""
    with damaged_as_message(found.origin):
        layout = recognise(found, spec, quality)
        layout.table = one_row_an_interval(layout.table, quality)

    def filled(asked: InputSpec, defaults: dict[str, Any]) -> InputSpec:
        implied = {key: x for key, x in defaults.items() if getattr(asked, key) is None}
        quality.understood |= implied
        return asked.updated(**implied)

    if layout.publisher:
        quality.assume(f"The layout is taken as that of {layout.publisher}.")
    if layout.date_order:
        quality.understood.setdefault("date_order", layout.date_order)
    named = filled(spec, {key: x for key, x in layout.defaults.items() if key == "time_column"})
    return layout, filled(named, layout.defaults | stated_settings(layout.table, named, quality))


def read_files(
    files: list[Path], kind: Kind, spec: InputSpec, quality: Quality
) -> tuple[list[Readings], InputSpec]:
    """The readings of every table, and `spec` with the settings that their layout implies."""
    if spec.capacity_column and (spec.combine or (kind.quantity and kind.needs != "capacity")):
        raise UserError(
            f"{files[0]}: `capacity_column` is only for fleet_wind and fleet_forecast, with no "
            f"`combine`. Give the capacity in {setting('nameplate_mw')}."
        )
    read: dict[tuple[int, int], list[Readings]] = {}
    settled, waiting = spec, list(range(len(files)))
    for key in ("date_order", "decimal", "timezone"):
        quality.understood.pop(key, None)
    # A table whose dates or numbers are ambiguous waits until the others have been read.
    for last_try in (False, True):
        for file_index in waiting[:]:
            waiting.remove(file_index)
            for table_index, found in enumerate(tables_in(files[file_index], spec, known_stack)):
                if (file_index, table_index) in read:
                    continue
                layout, settled = _laid_out(found, spec, quality)
                try:
                    parts = _read_table(layout.table, kind, settled, file_index, quality)
                    read[file_index, table_index] = parts
                except Unsettled:
                    if last_try:
                        raise
                    waiting = list(dict.fromkeys([*waiting, file_index]))
    if order := spec.date_order or quality.understood.get("date_order"):
        first = {"d": "day", "m": "month", "y": "year"}[order[0]]
        quality.assume(f"Dates that do not show their order have the {first} first.")
    tables = [read[key] for key in sorted(read)]
    _name_series(tables, kind, settled, quality)
    return [part for parts in tables for part in parts], settled
