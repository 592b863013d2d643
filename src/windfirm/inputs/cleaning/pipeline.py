"""From the readings of one config entry to a checked grid in windfirm's units."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.cleaning import sensor_faults
from windfirm.inputs.cleaning.gaps import dense_span, treat_gaps, trim
from windfirm.inputs.cleaning.regular_grid import Grid, average, regularise, to_grid
from windfirm.inputs.cleaning.unit_conversion import currency_of, unit_to_use
from windfirm.inputs.kinds import Kind, Quantity
from windfirm.inputs.messages import Undecided, duration, listing, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import CAPACITY, HOUR, SECOND, Floats, Readings, shown
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.units import Unit

_LEAST_PEAK = 0.005
"""A farm that never reaches this share of its capacity is in the wrong unit."""
_ANY_SIZE = {"nameplate_mw": 1e6, "out_of_range": "clip"}


@dataclass
class Cleaned:
    """A checked grid, with what is known of each series."""

    grid: Grid
    quantity: Quantity | None
    nameplate_mw: list[float]
    height_m: list[float]
    capacity_mw: Floats | None
    filled: NDArray[np.bool_] | None = None
    """Where a value was not measured, if any was not."""
    currency: str = ""


def _joined(parts: list[Readings], origin: str) -> Readings:
    """One series from its parts in several files, in the first part's unit."""
    first = parts[0]
    if len(parts) == 1:
        return first
    values = []
    for part in parts:
        ours, theirs = first.unit, part.unit
        if ours and theirs and ours == replace(theirs, name=ours.name, factor=ours.factor):
            values.append(part.values * (theirs.factor / ours.factor))
        elif ours == theirs:
            values.append(part.values)
        else:
            raise UserError(
                f"{part.origin}: its units differ in kind from those of {first.origin}. Make the "
                f"headers agree, or give {setting('units')}."
            )
        if part.ending != first.ending:
            raise UserError(
                f"{part.origin}: its stamps and those of {first.origin} mark different ends of "
                f"their intervals. Make the headers agree, or give {setting('stamps')}."
            )
    stamps = np.concatenate([part.stamps for part in parts])
    step = first.step if all(part.step == first.step for part in parts) else None
    return replace(first, origin=origin, stamps=stamps, values=np.concatenate(values), step=step)


def _keep(series: Readings, start: int, end: int, quality: Quality) -> None:
    inside = (series.stamps >= start) & (series.stamps < end)
    if not inside.any():
        raise UserError(
            f"{series.origin}: runs from {shown(series.stamps.min())} to "
            f"{shown(series.stamps.max())}, so {setting('start')} and {setting('end')} leave "
            "nothing. Change them."
        )
    if not inside.all():
        quality.note("values outside `start` and `end`", (~inside).sum(), "left out")
        series.stamps, series.values = series.stamps[inside], series.values[inside]


def _gridded(
    parts: list[Readings], kind: Kind, spec: InputSpec, origin: str, quality: Quality
) -> tuple[Grid, list[Unit | None]]:
    """The series side by side, each in base units or as a share of capacity."""
    by_name: dict[str, list[Readings]] = {}
    for part in parts:
        by_name.setdefault(part.name, []).append(part)
    # An entry's `units` apply to every column, so they are offered only if all have the same.
    if len(names := {x.unit and x.unit.name for x in parts if x.name != CAPACITY}) == 1 and all(
        names
    ):
        quality.understood["units"] = names.pop()
    parts.clear()
    capacity_last = sorted(by_name, key=lambda name: name == CAPACITY)
    all_series = [_joined(by_name.pop(name), origin) for name in capacity_last]
    start = spec.moment(spec.start) if spec.start else -(2**62)
    end = spec.moment(spec.end) if spec.end else 2**62
    steps = []
    for series in all_series:
        # First loosely, since a stamp may yet move back by a step; then exactly.
        _keep(series, start - 24 * HOUR, end + 24 * HOUR, quality)
        steps.append(regularise(series, spec, quality))
        _keep(series, start, end, quality)
    if span := dense_span(all_series, min(steps), spec):
        for series in all_series:
            _keep(series, *span, quality)
    _check_step(
        max(*steps, *(x.longest_step for x in all_series)) / SECOND, kind, spec, origin, quality
    )
    grid = to_grid(all_series, steps, origin)
    for values, series in zip(grid.values.T, all_series, strict=True):
        if unit := series.unit:
            energy = unit.per_interval and series.name != CAPACITY
            values *= unit.factor * (HOUR / grid.step if energy else 1)
    return grid, [series.unit for series in all_series if series.name != CAPACITY]


def _one_each(key: str, spec: InputSpec, names: list[str], origin: str) -> list[float]:
    given = as_list(getattr(spec, key))
    if len(given) not in (0, 1, len(names)):
        raise UserError(
            f"{origin}: has {len(names)} series ({listing(names)}), but {setting(key)} has "
            f"{len(given)} numbers. Give one, or one for each."
        )
    return given * len(names) if len(given) == 1 else given


def _combined(grid: Grid, count: int, how: str, relative: bool, quality: Quality) -> Grid:
    own = grid.values[:, :count]
    merged = own.mean(axis=1) if how == "mean" or relative else own.sum(axis=1)
    quality.note("series", count, f"combined into their {how}")
    values = np.column_stack([merged, grid.values[:, count:]])
    return Grid(grid.start, grid.step, values, [how, *grid.names[count:]])


def _require(kind: Kind, spec: InputSpec, has_capacity: bool, relative: bool, origin: str) -> None:
    rated = has_capacity or spec.nameplate_mw is not None
    if kind.needs == "height" and spec.height_m is None:
        message = f"{origin}: the anemometer's height is needed. Give {setting('height_m')}."
        raise Undecided(message, height_m=80)
    if not rated and kind.needs == "capacity":
        raise Undecided(
            f"{origin}: the installed capacity is needed. Give {setting('capacity_column')}, or "
            f"one number in {setting('nameplate_mw')}.",
            **_ANY_SIZE,
        )
    if not rated and (kind.needs == "nameplate" or (relative and kind.quantity == "power")):
        raise Undecided(
            f"{origin}: the nameplate capacity is needed, and is never guessed from the data. "
            f"Give {setting('nameplate_mw')}.",
            **_ANY_SIZE,
        )


def _check_step(own_s: float, kind: Kind, spec: InputSpec, origin: str, quality: Quality) -> None:
    step_s = max(own_s, spec.step_s or 0)
    if step_s <= kind.coarsest_step_s:
        return
    if kind.scaled and spec.step_s:
        finding = f"series at {duration(step_s)}, which hides the swings that size a store"
        quality.note(finding, 1, "used as `step_s` asks, so storage comes out too small")
        return
    anyway = f", or accept that with {setting('step_s', f'{step_s:g}')}" if kind.scaled else ""
    raise UserError(
        f"{origin}: a step of {duration(step_s)} is too coarse for {kind.name}, which needs "
        f"{duration(kind.coarsest_step_s)} or less: averaging hides the swings that its study "
        f"measures. Give a finer record in `path` and no longer `step_s`{anyway}."
    )


def _refuse_tiny(values: Floats, name: str, capacity: float, spec: InputSpec, origin: str) -> None:
    peak = np.fmax.reduce(values)
    if 0 < peak < _LEAST_PEAK * capacity and spec.out_of_range in (None, "stop"):
        raise UserError(
            f"{origin}: '{name}' never passes {peak:g} MW, against a nameplate of {capacity:g} MW. "
            f"Check {setting('units')} and {setting('nameplate_mw')}. If both are right, "
            f"{setting('out_of_range', 'clip')} accepts the file."
        )


def _note_shared_nameplate(values: Floats, nameplate_mw: float, quality: Quality) -> None:
    """Several series that fit one nameplate together, and none alone, are probably turbines."""
    if values.shape[1] < 2 or not np.fmax.reduce(values, axis=None) < 0.75 * nameplate_mw:
        return
    if np.nansum(values, axis=1).max() <= 1.1 * nameplate_mw:
        action = "each taken as a whole farm; if they are its turbines, give `combine: sum`"
        quality.note("series that together fit one nameplate", values.shape[1], action)
        quality.understood["combine"] = "sum"


def _completed(
    grid: Grid, spec: InputSpec, origin: str, quality: Quality
) -> tuple[Grid, NDArray[np.bool_]]:
    """The grid with its gaps treated, at the step that is asked for; and where it was filled."""
    absent = np.isnan(grid.values)
    done = treat_gaps(grid, spec, origin, quality)
    if spec.step_s:
        done = average(done, spec.step_s, origin, quality)
    first, group = (done.start - grid.start) // grid.step, done.step // grid.step
    absent = absent[first : first + group * len(done.values)].reshape(len(done.values), group, -1)
    return done, absent.any(axis=1) & ~np.isnan(done.values)


def clean(
    parts: list[Readings], kind: Kind, spec: InputSpec, origin: str, quality: Quality
) -> Cleaned:
    """Check and repair readings. `parts` is emptied, to free its memory."""
    for part in parts:
        sensor_faults.drop_fill_values(part, kind.quantity, spec, quality)
        part.unit = unit_to_use(part, kind, spec, quality)
    del part
    currency = currency_of(parts, quality)
    grid, units = _gridded(parts, kind, spec, origin, quality)
    quantity = kind.quantity or (units[0].quantity if units[0] else None)
    relative = [bool(unit and unit.relative) for unit in units]
    of_wind = kind.wind_power or (quantity == "power" and not kind.quantity)
    dead_s = sensor_faults.DEAD_S.get("wind power" if of_wind else str(quantity), np.inf)
    if spec.combine:
        for column, name in enumerate(grid.names[: len(units)] if units[1:] else []):
            sensor_faults.treat_frozen(grid, column, spec, quality, dead_s, f" in '{name}'")
        grid = _combined(grid, len(units), spec.combine, all(relative), quality)
        relative = [all(relative)]
    names, has_capacity = grid.names[: len(relative)], CAPACITY in grid.names
    if all(relative) and spec.nameplate_mw is None and not has_capacity:
        if kind.scaled:
            spec = spec.updated(nameplate_mw=1)
            quality.note("per-unit series with no nameplate", len(names), "taken as a 1 MW farm")
        elif kind.quantity is None:
            quantity = "signal"
    _require(kind, spec, has_capacity, any(relative), origin)
    nameplates = _one_each("nameplate_mw", spec, names, origin)

    low, limit = sensor_faults.RANGES.get(quantity, (-np.inf, np.inf))
    if quantity == "power" and not (kind.wind_power or nameplates or kind.quantity):
        low = -np.inf

    def high(grid: Grid, column: int) -> float | Floats:
        if has_capacity:
            return np.nan_to_num(grid.values[:, -1], nan=np.fmax.reduce(grid.values[:, -1]))
        return nameplates[column] if nameplates and quantity == "power" else limit

    for column, name in enumerate(names):
        top = high(grid, column)
        if quantity == "power" and np.isfinite(top).all():
            grid.values[:, column] *= top if relative[column] else 1
            _refuse_tiny(grid.values[:, column], name, float(np.max(top)), spec, origin)
        sensor_faults.check_range(grid, column, low, top, spec, origin, quality)
        if quantity not in ("price", "signal"):
            sensor_faults.treat_spikes(grid, column, spec, quality)
        if quantity != "price":
            sensor_faults.treat_frozen(grid, column, spec, quality, dead_s)
    if quantity == "power" and len(as_list(spec.nameplate_mw)) == 1 and not any(relative):
        _note_shared_nameplate(grid.values[:, : len(names)], nameplates[0], quality)

    grid, unmeasured = _completed(trim(grid, not kind.many, origin, quality), spec, origin, quality)
    for column in range(len(names)):
        sensor_faults.clip(grid.values[:, column], low, high(grid, column), quality)

    capacity = grid.values[:, -1] if has_capacity else None
    if kind.needs == "capacity" and capacity is None:
        capacity = np.full(len(grid.values), float(nameplates[0]))
    own = Grid(grid.start, grid.step, grid.values[:, : len(names)], names)
    heights = _one_each("height_m", spec, names, origin)
    filled = unmeasured[:, : len(names)] if kind.wind_power and unmeasured.any() else None
    return Cleaned(own, quantity, nameplates, heights, capacity, filled, currency)
