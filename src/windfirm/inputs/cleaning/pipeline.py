"""From the readings of one config entry to a checked grid in windfirm's units."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.cleaning import sensor_faults
from windfirm.inputs.cleaning.gaps import advised_treatment, dense_span, treat_gaps, trim
from windfirm.inputs.cleaning.regular_grid import Grid, average, regularise, to_grid
from windfirm.inputs.cleaning.totals import totals_among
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
                f"{part.origin}: its timestamps and those of {first.origin} mark different ends of "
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
        # First loosely, since a timestamp may yet move back by a step; then exactly.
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
        finding = f"series at {duration(step_s)}, which hides the swings that size storage"
        quality.note(finding, 1, "used as `step_s` asks, so storage comes out too small")
        return
    fix = (
        f"Lower {setting('step_s')}"
        if own_s <= kind.coarsest_step_s
        else "Give a finer time series"
    )
    anyway = f", or accept that with {setting('step_s', f'{step_s:g}')}" if kind.scaled else ""
    raise UserError(
        f"{origin}: a step of {duration(step_s)} is too coarse for {kind.name}, which needs "
        f"{duration(kind.coarsest_step_s)} or less: averaging hides the swings that its study "
        f"measures. {fix}{anyway}."
    )


def _refuse_tiny(values: Floats, name: str, capacity: float, spec: InputSpec, origin: str) -> None:
    peak = np.fmax.reduce(values)
    if 0 < peak < _LEAST_PEAK * capacity and spec.out_of_range in (None, "stop"):
        raise UserError(
            f"{origin}: '{name}' never passes {peak:g} MW, against a nameplate of {capacity:g} MW. "
            f"The usual cause is a wrong unit, so check {setting('units')}. If it is right, give "
            f"{setting('out_of_range', 'clip')}."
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
    grid: Grid, kind: Kind, spec: InputSpec, origin: str, quality: Quality
) -> tuple[Grid, NDArray[np.bool_]]:
    """The grid with its gaps treated, at the step that is asked for; and where it was filled."""
    absent = np.isnan(grid.values)
    done = treat_gaps(grid, spec, origin, quality, advised_treatment(kind))
    if spec.step_s:
        done = average(done, spec.step_s, origin, quality)
        if np.isnan(done.values).all(axis=0).any():
            raise UserError(
                f"{origin}: every step of {duration(spec.step_s)} has a gap in it, so none has a "
                f"mean. If each reading stands until the next, give {setting('gaps', 'hold')}."
            )
    first, group = (done.start - grid.start) // grid.step, done.step // grid.step
    absent = absent[first : first + group * len(done.values)].reshape(len(done.values), group, -1)
    return done, absent.any(axis=1) & ~np.isnan(done.values)


def _without(
    grid: Grid, units: list[Unit | None], columns: list[int]
) -> tuple[Grid, list[Unit | None]]:
    if not columns:
        return grid, units
    names = [name for index, name in enumerate(grid.names) if index not in columns]
    values = np.delete(grid.values, columns, axis=1)
    return Grid(grid.start, grid.step, values, names), [
        x for i, x in enumerate(units) if i not in columns
    ]


@dataclass
class _Limits:
    """What values are possible, in base units."""

    low: float
    high: float
    nameplates_mw: list[float]

    @classmethod
    def of(cls, quantity: Quantity | None, kind: Kind, nameplates_mw: list[float]) -> "_Limits":
        low, high = sensor_faults.RANGES.get(quantity, (-np.inf, np.inf))
        if quantity == "power" and not (kind.wind_power or nameplates_mw or kind.quantity):
            low = -np.inf
        return cls(low, high, nameplates_mw if quantity == "power" else [])

    def top(self, grid: Grid, column: int) -> float | Floats:
        if CAPACITY in grid.names:
            return np.nan_to_num(grid.values[:, -1], nan=np.fmax.reduce(grid.values[:, -1]))
        return self.nameplates_mw[column] if self.nameplates_mw else self.high


def _dead_s(kind: Kind, quantity: Quantity | None) -> float:
    of_wind = kind.wind_power or (quantity == "power" and not kind.quantity)
    return sensor_faults.DEAD_S.get("wind power" if of_wind else str(quantity), np.inf)


def _series_to_check(
    parts: list[Readings], kind: Kind, spec: InputSpec, origin: str, quality: Quality
) -> tuple[Grid, Quantity | None, list[bool]]:
    """The grid after `combine`, its quantity, and which of its series are shares of capacity."""
    grid, units = _gridded(parts, kind, spec, origin, quality)
    quantity = kind.quantity or (units[0].quantity if units[0] else None)
    if quantity in ("power", None) and not kind.roles:
        grid, units = _without(grid, units, totals_among(grid, len(units), spec, origin, quality))
    relative = [bool(unit and unit.relative) for unit in units]
    if not spec.combine:
        return grid, quantity, relative
    for column, name in enumerate(grid.names[: len(units)] if units[1:] else []):
        dead_s = _dead_s(kind, quantity)
        sensor_faults.treat_frozen(grid, column, spec, quality, dead_s, f" in '{name}'")
    grid = _combined(grid, len(units), spec.combine, all(relative), quality)
    return grid, quantity, [all(relative)]


def _check_sensor(
    grid: Grid,
    column: int,
    quantity: Quantity | None,
    dead_s: float,
    spec: InputSpec,
    quality: Quality,
) -> None:
    if quantity not in ("price", "signal"):
        sensor_faults.treat_spikes(grid, column, spec, quality)
    if quantity != "price":
        sensor_faults.treat_frozen(grid, column, spec, quality, dead_s)


def _finished(
    grid: Grid, limits: _Limits, kind: Kind, spec: InputSpec, origin: str, quality: Quality
) -> Cleaned:
    """Treat the gaps, clip small excesses, and take the capacity out of the grid."""
    names = [name for name in grid.names if name != CAPACITY]
    grid = trim(grid, not kind.many, origin, quality)
    grid, unmeasured = _completed(grid, kind, spec, origin, quality)
    for column in range(len(names)):
        sensor_faults.clip(grid.values[:, column], limits.low, limits.top(grid, column), quality)
    nameplates = _one_each("nameplate_mw", spec, names, origin)
    capacity = grid.values[:, -1] if CAPACITY in grid.names else None
    if kind.needs == "capacity" and capacity is None:
        capacity = np.full(len(grid.values), float(nameplates[0]))
    own = Grid(grid.start, grid.step, grid.values[:, : len(names)], names)
    heights = _one_each("height_m", spec, names, origin)
    filled = unmeasured[:, : len(names)] if kind.wind_power and unmeasured.any() else None
    return Cleaned(own, None, nameplates, heights, capacity, filled)


def clean(
    parts: list[Readings], kind: Kind, spec: InputSpec, origin: str, quality: Quality
) -> Cleaned:
    """Check and repair readings. `parts` is emptied, to free its memory."""
    for part in parts:
        sensor_faults.drop_fill_values(part, kind.quantity, spec, quality)
        part.unit = unit_to_use(part, kind, spec, quality)
    del part
    currency = currency_of(parts, quality)
    grid, quantity, relative = _series_to_check(parts, kind, spec, origin, quality)
    names, has_capacity = grid.names[: len(relative)], CAPACITY in grid.names
    dead_s = _dead_s(kind, quantity)
    unsized = all(relative) and spec.nameplate_mw is None and not has_capacity
    if unsized and kind.scaled:
        spec = spec.updated(nameplate_mw=1)
        quality.note("per-unit series with no nameplate", len(names), "taken as a 1 MW farm")
    elif unsized and kind.quantity is None:
        quantity = "signal"
    _require(kind, spec, has_capacity, any(relative), origin)
    limits = _Limits.of(quantity, kind, _one_each("nameplate_mw", spec, names, origin))
    for column, name in enumerate(names):
        top = limits.top(grid, column)
        if quantity == "power" and np.isfinite(top).all():
            grid.values[:, column] *= top if relative[column] else 1
            _refuse_tiny(grid.values[:, column], name, float(np.max(top)), spec, origin)
        sensor_faults.check_range(grid, column, limits.low, top, spec, origin, quality)
        _check_sensor(grid, column, quantity, dead_s, spec, quality)
    one_nameplate = len(as_list(spec.nameplate_mw)) == 1 and not any(relative)
    if quantity == "power" and one_nameplate and not kind.roles:
        _note_shared_nameplate(grid.values[:, : len(names)], limits.nameplates_mw[0], quality)
    cleaned = _finished(grid, limits, kind, spec, origin, quality)
    return replace(cleaned, quantity=quantity, currency=currency)
