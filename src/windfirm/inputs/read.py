"""From an entry's files to readings: choose the columns, parse them, and put the times in UTC."""

import re
from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from windfirm.errors import UserError
from windfirm.inputs.kinds import Kind
from windfirm.inputs.limits import MAX_SERIES
from windfirm.inputs.messages import listing, setting
from windfirm.inputs.publishers import Layout, known_dialect, known_stack, recognise
from windfirm.inputs.publishers.preamble import stated_settings
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import CAPACITY, Readings, Stamps
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.tables import damaged_as_message, tables_in
from windfirm.inputs.tables.table import Column, Table, check_rows, plain, words
from windfirm.inputs.time.find_columns import TimeColumns, find_time_columns, undated_times
from windfirm.inputs.time.local_to_utc import Mask
from windfirm.inputs.time.parse_cells import NONE
from windfirm.inputs.time.row_timestamps import TimeAxis, build_axis
from windfirm.inputs.time.second_clock import compare_clocks
from windfirm.inputs.units import currency_in, split_header, unknown_unit
from windfirm.inputs.values import side_columns, vocabulary
from windfirm.inputs.values.choice import value_columns
from windfirm.inputs.values.columns import encoding_advice, find_named, garbled_names, unit_of
from windfirm.inputs.values.long_tables import column_as_series, series_rows
from windfirm.inputs.values.numbers import Numbers, Unsettled, parse_numbers
from windfirm.inputs.values.reshape import (
    dates_apart_from_names,
    one_row_an_interval,
    with_its_date,
)

_MOST_CLOSING_ROWS = 20


@dataclass
class _Columns:
    """The part that each column of a table plays."""

    time: TimeColumns
    values: list[int]
    capacity: list[int]
    flags: list[int]
    units: list[int]

    @classmethod
    def of(cls, table: Table, kind: Kind, spec: InputSpec, quality: Quality) -> "_Columns":
        def named(key: str) -> list[int]:
            return [find_named(table, name, key)[0] for name in as_list(getattr(spec, key))]

        time, capacity = find_time_columns(table, spec), named("capacity_column")
        others = {*time.spoken_for, *capacity, *named("series_column"), *named("quality_column")}
        values = value_columns(table, others, kind, spec, quality)
        if len(values) > MAX_SERIES:
            raise UserError(
                f"{table.origin}: gives {len(values):,} series, past the limit of {MAX_SERIES}. "
                f"Narrow {setting('column')}."
            )
        taken = {*values, *time.spoken_for, *named("series_column")}
        flags = [i for i in side_columns.flag_columns(table, spec) if i not in taken]
        return cls(time, values, capacity, flags, side_columns.unit_columns(table))


def _refuse_unstamped_values(
    table: Table, stamped: Mask, time_cells: list[Column], valued: Mask, quality: Quality
) -> None:
    """Stop at a value with no timestamp. Blank rows, notes and totals are only counted."""
    last = stamped.size - 1 - int(stamped[::-1].argmax()) if stamped.any() else stamped.size
    for row in map(int, np.flatnonzero(valued & ~stamped)[:1000]):
        texts = [str(cells[row].as_py() or "") for cells in time_cells]
        text = " ".join(texts).strip()
        closing = last < row <= last + _MOST_CLOSING_ROWS and not re.search(r"\d", texts[0])
        if not (closing or (stamped.any() and vocabulary.TOTAL.search(words(text)))):
            raise UserError(
                f"{table.origin}, {table.place(row)}: '{text[:60]}' is not a date and time, but "
                f"the row has a value. Correct it, or describe it with {setting('time_format')}."
            )
    skipped = (~stamped).sum()
    quality.note("rows with no timestamp, such as blanks, notes or totals", skipped, "skipped")


def _refuse_text(
    table: Table, name: str, cells: Column, rows: np.ndarray, spec: InputSpec, quality: Quality
) -> None:
    if rows.size and spec.out_of_range != "remove":
        row = int(rows[0])
        raise UserError(
            f"{table.origin}, {table.place(row)}: '{str(cells[row])[:60]}' in '{name}' is not a "
            f"number ({rows.size:,} such cells in all). Correct them, or treat them as missing "
            f"with {setting('out_of_range', 'remove')}."
        )
    quality.note("cells that are not numbers", rows.size, "treated as missing")


def _numbers(table: Table, index: int, cells: Column, spec: InputSpec, quality: Quality) -> Numbers:
    name = table.names[index]
    if pa.types.is_temporal(cells.type) or pa.types.is_nested(cells.type):
        raise UserError(f"{table.origin}: '{name}' is not numbers. Change {setting('column')}.")
    numbers = parse_numbers(cells, table, name, spec.decimal, quality.understood.get("decimal"))
    if numbers.decimal:
        quality.understood["decimal"] = numbers.decimal
    return numbers


def _parsed(
    table: Table, columns: _Columns, kind: Kind, spec: InputSpec, file_index: int, quality: Quality
) -> tuple[TimeAxis, dict[int, Numbers], dict[str, Mask]]:
    """Each row's timestamp, each column's numbers, and each series' rows."""
    parts, numeric = columns.time.parts, columns.values + columns.capacity
    wanted = list(dict.fromkeys([*parts.values(), *numeric]))
    with damaged_as_message(table.origin):
        cells = dict(zip(wanted, table.load(wanted), strict=True))
    check_rows(table.origin, quality.rows + len(cells[wanted[0]]))
    axis = build_axis(table, parts, cells, spec, file_index, quality)
    compare_clocks(table, parts, axis, spec, quality)
    numbers = {index: _numbers(table, index, cells[index], spec, quality) for index in numeric}
    stamped = axis.stamps != NONE
    if not stamped.all():
        valued = np.logical_or.reduce([~np.isnan(each.values) for each in numbers.values()])
        dates_first = sorted(set(parts) - {"flag"}, key=lambda x: (x not in ("date", "year"), x))
        time_cells = [cells[parts[part]] for part in dates_first]
        _refuse_unstamped_values(table, stamped, time_cells, valued, quality)
    spoken_for = {*columns.time.spoken_for, *wanted, *columns.flags}
    series = series_rows(table, spoken_for, axis.stamps, kind, spec) or {"": stamped}
    used = reduce(np.logical_or, series.values())
    for index, each in numbers.items():
        bad = side_columns.flagged_bad(table, columns.flags, index, used, spec, quality)
        if bad is not None:
            each.values, each.faulty = (
                np.where(bad, np.nan, each.values),
                each.faulty[~bad[each.faulty]],
            )
        faulty = each.faulty[used[each.faulty]]
        _refuse_text(table, table.names[index], cells[index], faulty, spec, quality)
    quality.rows += int(used.sum())
    return axis, numbers, series


def _in_utc(
    axis: TimeAxis, own: Mask, values: np.ndarray, spec: InputSpec, origin: str, quality: Quality
) -> tuple[Stamps, Mask | slice]:
    """The timestamps of one series, and the rows that they belong to."""
    rows: Mask | slice = slice(None) if own.all() else own
    try:
        return axis.in_utc(rows, spec, origin, quality), rows
    except UserError:
        # A blank needs no timestamp, and may sit in the hour that a clock skips.
        valued = own & ~np.isnan(values)
        if not valued.any() or (valued == own).all():
            raise
        return axis.in_utc(valued, spec, origin, quality), valued


def _with_units(series: Readings, table: Table, index: int, in_rows: list[str]) -> Readings:
    """`series` with what its header, else its rows, say of its unit and currency."""
    header = table.names[index]
    stated = [unit_of(table, index), series.unit, *(split_header(text)[1] for text in in_rows)]
    unit = next(filter(None, stated), None)
    unknown = "" if unit else table.unknown_units.get(index) or unknown_unit(header)
    currency = next(filter(None, map(currency_in, [header, *in_rows])), "")
    return replace(series, unit=unit, unknown_unit=unknown, currency=currency)


def _record_choice(table: Table, names: list[str], spec: InputSpec, quality: Quality) -> None:
    if spec.select:
        quality.understood["select"] = spec.select
    if names != ["signal"]:
        quality.understood.setdefault("column", names if names[1:] else names[0])
        quality.assume(f"Values are read from {listing(names)}.")
    if garbled := garbled_names(table):
        fix = encoding_advice(table)[0]
        quality.note("names of columns that look garbled", len(garbled), f"kept. {fix}")


def _read_table(
    table: Table, kind: Kind, spec: InputSpec, file_index: int, quality: Quality
) -> list[Readings]:
    spec = column_as_series(table, spec)
    columns = _Columns.of(table, kind, spec, quality)
    axis, numbers, series = _parsed(table, columns, kind, spec, file_index, quality)
    pa.default_memory_pool().release_unused()
    readings = []
    for label, own in series.items():
        if not own.any():
            raise UserError(
                f"{table.origin}: has no row with a timestamp. Check {setting('time_column')}."
            )
        in_rows = side_columns.units_in_rows(table, columns.units, label, own)
        for index, each in numbers.items():
            stamps, rows = _in_utc(axis, own, each.values, spec, table.origin, quality)
            header = table.names[index]
            name = f"{label} {header}".strip() if columns.values[1:] else label or header
            found = Readings(
                CAPACITY if index in columns.capacity else name,
                table.origin,
                stamps,
                each.values[rows],
                each.unit,
                axis.ending,
                axis.step,
                label,
                zone_assumed=not (axis.utc or spec.timezone),
                height_m=table.heights_m.get(index) or vocabulary.height_in(header),
            )
            readings.append(_with_units(found, table, index, in_rows))
    _record_choice(table, [table.names[index] for index in columns.values], spec, quality)
    return readings


def _are_different_sites(parts: list[Readings]) -> bool:
    """Whether tables with one header cover the same time with other values, as farms do."""
    for one, other in pairwise(parts):
        _, ours, theirs = np.intersect1d(one.stamps, other.stamps, return_indices=True)
        differing = np.abs(one.values[ours] - other.values[theirs]) > 0
        if 2 * differing.sum() < min(one.values.size, other.values.size) / 2:
            return False
    return len(parts) > 1


def _name_by_role(tables: list[list[Readings]], kind: Kind) -> None:
    for parts in tables:
        if len(parts) != len(kind.roles):
            key = "select" if parts[0].label else "column"
            raise UserError(
                f"{parts[0].origin}: gives {listing(part.name for part in parts)}, but {kind.name} "
                f"takes {' and '.join(kind.roles)}. Name them in that order, as in "
                f"{setting(key, [role.upper() for role in kind.roles])}."
            )
        for part, role in zip(parts, kind.roles, strict=True):
            part.name = role


def _name_by_origin(parts: list[Readings]) -> None:
    for part in parts:
        sheet = re.search(r"'([^']*)'$", part.origin)
        part.name = sheet[1] if sheet else Path(part.origin).name.split(".")[0]
    if len({part.name for part in parts}) < len(parts):
        for part in parts:
            part.name = part.origin


def _spell_alike(tables: list[list[Readings]], all_one: bool) -> None:
    spelt: dict[str, str] = {}
    for parts in tables:
        bare = [plain(split_header(part.name)[0] or part.name) for part in parts]
        for part, key in zip(parts, bare, strict=True):
            shared = "" if all_one else key if bare.count(key) < 2 else part.name
            part.name = spelt.setdefault(shared, part.name)


def _name_series(
    tables: list[list[Readings]], kind: Kind, spec: InputSpec, quality: Quality
) -> None:
    """Give the parts of one series one name, however each table spells its header."""
    own = [[part for part in parts if part.name != CAPACITY] for parts in tables]
    firsts = [parts[0] for parts in own]
    alone = all(len(parts) == 1 and not parts[0].label for parts in own)
    several = bool(kind.many and kind.quantity)
    if kind.roles:
        _name_by_role(own, kind)
    elif alone and (spec.combine or several) and _are_different_sites(firsts):
        quality.note("tables that cover the same time", len(firsts), "read as one series each")
        _name_by_origin(firsts)
    else:
        _spell_alike(own, all_one=alone and not several)


def _with_heights(parts: list[Readings], spec: InputSpec, quality: Quality) -> InputSpec:
    """`spec` with the anemometers' heights, if it lacks them and the file gives each."""
    heights = list({part.name: part.height_m for part in parts}.values())
    if spec.height_m is not None or not all(heights) or (spec.combine and len(set(heights)) > 1):
        return spec
    quality.understood["height_m"] = heights if len(set(heights)) > 1 else heights[0]
    quality.assume("The anemometer's height is read from the header.")
    return spec.updated(height_m=quality.understood["height_m"])


def _reshaped(table: Table, spec: InputSpec, file_index: int, quality: Quality) -> Table:
    """`table` with a row for each interval, and a column of dates where it has times of day."""
    first_date = next(iter(as_list(spec.first_stamp)[file_index:]), None)
    if not spec.time_format:
        table = dates_apart_from_names(table, quality)
    table = one_row_an_interval(table, quality, first_date)
    if not spec.time_column and (name := undated_times(table, spec)):
        return with_its_date(table, first_date, f"'{name}' has times of day", quality)
    return table


def _laid_out(
    found: Table, spec: InputSpec, file_index: int, quality: Quality
) -> tuple[Layout, InputSpec]:
    """A table in the usual layout, and `spec` with what its publisher and its own words imply."""
    with damaged_as_message(found.origin):
        layout = recognise(found, spec, quality)
        if "time_column" not in layout.defaults:
            layout.table = _reshaped(layout.table, spec, file_index, quality)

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
    if spec.combine and kind.roles:
        raise UserError(f"{files[0]}: {kind.name} takes two series, so leave out `combine`.")
    read: dict[tuple[int, int], list[Readings]] = {}
    settled, waiting = spec, list(range(len(files)))
    for key in ("date_order", "decimal", "timezone"):
        quality.understood.pop(key, None)
    # A table whose dates or numbers are ambiguous waits until the others have been read.
    for last_try in (False, True):
        for file_index in waiting[:]:
            waiting.remove(file_index)
            found_tables = tables_in(files[file_index], spec, known_stack, known_dialect)
            for table_index, found in enumerate(found_tables):
                if (file_index, table_index) in read:
                    continue
                layout, settled = _laid_out(found, spec, file_index, quality)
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
    parts = [part for parts in tables for part in parts]
    return parts, _with_heights(parts, settled, quality) if kind.needs == "height" else settled
