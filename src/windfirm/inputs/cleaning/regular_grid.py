"""Put stamped readings on a regular grid, and average a grid to a longer step."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.cleaning import meters, uneven
from windfirm.inputs.cleaning.step_changes import at_one_step, close_intervals, common_step
from windfirm.inputs.limits import MAX_VALUES
from windfirm.inputs.messages import Undecided, duration, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import CAPACITY, DAY, HOUR, SECOND, Floats, Readings, Stamps, shown
from windfirm.inputs.spec import InputSpec

_JITTER = "timestamps slightly off the step"
_FIRST_SUNDAY = 3
"""In days since 1970."""
_USUAL_STEPS = SECOND * np.array(
    [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1200, 1800, 3600, 86400]
)


@dataclass
class Grid:
    """Values at equal steps, one column a series. Times are microseconds since 1970, in UTC."""

    start: int
    step: int
    values: Floats
    names: list[str]

    def stamp(self, row: int | np.integer) -> int:
        """The start of one row's interval."""
        return self.start + int(row) * self.step

    def cut(self, first: int, stop: int) -> "Grid":
        """The rows from `first` up to `stop`."""
        return Grid(self.stamp(first), self.step, self.values[first:stop], self.names)


def _jitter_allowed(step: int) -> int:
    return int(min(max(2 * SECOND, step / 50), 0.45 * step))


def _usual_step(ordered: Stamps) -> int:
    """The step of ordered timestamps, seen through jitter, repeats and gaps."""
    middle = max(ordered.size // 2 - 250_000, 0)
    steps = np.diff(ordered[middle : middle + 500_000])
    if not steps.any():
        steps = np.diff(ordered)
    lengths, counts = np.unique(steps[steps > 0], return_counts=True)
    commonest = int(lengths[counts.argmax()])
    if counts.max() > 0.9 * counts.sum():
        return commonest
    near = steps[np.abs(steps - commonest) <= max(4 * SECOND, commonest / 25)]
    usual = int(_USUAL_STEPS[np.abs(_USUAL_STEPS - near.mean()).argmin()])
    return usual if abs(usual - near.mean()) <= min(0.1 * usual, 2 * SECOND) else commonest


def _by_row_order(stamps: Stamps, step: int) -> Stamps | None:
    """One step for each row, if no timestamp is more than a second from that.

    With no row missing, order settles even a jitter of half a step or more.
    """
    lag = stamps - np.arange(stamps.size) * step
    if np.ptp(lag) > 2 * SECOND:
        return None
    centre = int(np.median(lag[:100_000]))
    rounded = round(centre / step) * step
    return stamps - lag + (rounded if np.abs(lag - rounded).max() <= SECOND else centre)


def _snap(stamps: Stamps, step: int) -> Stamps | None:
    """Ordered timestamps moved to the nearest grid, or None if some are too far from any."""
    if not (np.diff(stamps) % step).any():
        return stamps
    turns = np.exp(2j * np.pi * (stamps[:100_000] % step) / step).mean()
    grain = SECOND if step > 2 * SECOND else 1000
    for phase in (0, round(np.angle(turns) / (2 * np.pi) * step / grain) * grain):
        snapped = (stamps - phase + step // 2) // step * step + phase
        if np.abs(snapped - stamps).max() <= _jitter_allowed(step):
            return snapped
    return _by_row_order(stamps, step)


def _refuse_stray(series: Readings, step: int) -> None:
    """Stop at a few timestamps that lie further from the rest than the rest is long."""
    stamps = series.stamps
    few = max(1, min(stamps.size // 100, 100))
    low, high = few, stamps.size - 1 - few
    if high <= low:
        return
    reach = max(int(stamps[high] - stamps[low]), 1000 * step, 30 * DAY)
    for stray, key in ((stamps[0], "start"), (stamps[-1], "end")):
        if not stamps[low] - reach <= stray <= stamps[high] + reach:
            raise UserError(
                f"{series.origin}: the timestamp {shown(stray)} is far from the rest, which run "
                f"from about {shown(stamps[low])} to {shown(stamps[high])}. Correct that row, or "
                f"leave it out with {setting(key, 'YYYY-MM-DD')}."
            )


def _fix_for_clashes(times: Stamps, clash: NDArray[np.bool_], zone_assumed: bool) -> str:
    """The one fix that the pattern of conflicting duplicates points to."""
    if clash.mean() > 0.25 and clash.sum() > 10:
        if not (np.diff(times) % DAY).any():
            return f"If a column has the time of day, add it to {setting('time_column')}"
        return f"If the rows are several series, give the {setting('series_column')} of their names"
    clashing = times[clash]
    sundays = (clashing + DAY // 2) // DAY % 7 == _FIRST_SUNDAY
    if zone_assumed and sundays.all() and ((clashing + HOUR) % DAY <= 5 * HOUR).all():
        return f"That is when daylight saving time ends, so give {setting('timezone')}"
    return f"Keep one of each with {setting('duplicates', 'first')}"


def _merge_repeats(series: Readings, spec: InputSpec, quality: Quality) -> None:
    stamps, values = series.stamps, series.values
    new = np.concatenate([[True], stamps[1:] != stamps[:-1]])
    if new.all():
        return
    starts = np.flatnonzero(new)
    low, high = np.fmin.reduceat(values, starts), np.fmax.reduceat(values, starts)
    clash = high > low
    extra = np.diff(starts, append=stamps.size) - 1
    quality.note("repeated rows", extra[~clash].sum(), "dropped")
    if clash.any():
        if spec.duplicates in (None, "stop"):
            first = clash.argmax()
            raise Undecided(
                f"{series.origin}: {shown(stamps[starts[first]])} has conflicting duplicate values "
                f"of '{series.name}', {low[first]:g} and {high[first]:g} ({clash.sum():,} such "
                f"times in all). {_fix_for_clashes(stamps[starts], clash, series.zone_assumed)}.",
                duplicates="first",
            )
        known = ~np.isnan(values)
        if spec.duplicates == "mean":
            count = np.maximum(np.add.reduceat(known, starts, dtype=int), 1)
            chosen = np.add.reduceat(np.where(known, values, 0), starts) / count
        elif spec.duplicates == "first":
            rows = np.where(known, np.arange(values.size), values.size - 1)
            chosen = values[np.minimum.reduceat(rows, starts)]
        else:
            chosen = values[np.maximum.reduceat(np.where(known, np.arange(values.size), 0), starts)]
        low = np.where(clash, chosen, low)
        quality.note("conflicting duplicates", extra[clash].sum(), f"kept the {spec.duplicates}")
    series.stamps, series.values = stamps[starts], low


def _finer_grid(ordered: Stamps, spec: InputSpec) -> int | None:
    """The step of a grid that holds every reading, where most of its steps have none."""
    lengths = np.diff(ordered)
    step = int(np.gcd.reduce(lengths))
    shown_by_some = (lengths == step).sum() >= max(3, 0.03 * lengths.size)
    divides = not round((spec.step_s or 0) * SECOND) % step
    return step if step > SECOND and shown_by_some and divides else None


def _refuse_uneven(series: Readings, step: int, averageable: bool) -> UserError:
    row = int(np.argmax(np.diff(series.stamps) % step > 0)) + 1
    fix = "Energies cannot be averaged, so correct the timestamps"
    if averageable:
        fix = f"Average the readings to one step with {setting('step_s')}"
    return UserError(
        f"{series.origin}: the timestamps are uneven. Most are {duration(step / SECOND)} apart, "
        f"but {shown(series.stamps[row])} follows {shown(series.stamps[row - 1])}. {fix}."
    )


def _put_in_order(series: Readings, quality: Quality) -> None:
    # At one second, jitter of a second looks like many repeats and rows out of order.
    opening = np.diff(series.stamps[:1000])
    if (opening <= 0).sum() > 20 and (even := _by_row_order(series.stamps, SECOND)) is not None:
        quality.note(_JITTER, (even != series.stamps).sum(), "placed by the order of the rows")
        series.stamps = even
    if (backward := int((series.stamps[1:] < series.stamps[:-1]).sum())) > 0:
        order = np.argsort(series.stamps, kind="stable")
        series.stamps, series.values = series.stamps[order], series.values[order]
        quality.note("rows out of time order", backward, "sorted")


def _own_step(series: Readings, spec: InputSpec, quality: Quality) -> int:
    if series.step:
        return series.step
    if series.stamps[0] == series.stamps[-1]:
        if spec.step_s is None:
            raise UserError(
                f"{series.origin}: '{series.name}' has only one time, {shown(series.stamps[0])}, "
                f"so it has no step. If the file is whole, give {setting('step_s')}."
            )
        return round(spec.step_s * SECOND)
    step = common_step(series.stamps, _usual_step(series.stamps))
    if spec.stamps != "start":
        close_intervals(series, step, quality)
    return step


def _onto_a_grid(series: Readings, step: int, spec: InputSpec, quality: Quality) -> int:
    """Settle jitter and repeats, or average uneven readings over time. Return the step."""
    snapped = _snap(series.stamps, step)
    if snapped is None and (finer := _finer_grid(series.stamps, spec)):
        step, snapped = finer, series.stamps
    averageable = not (series.unit and series.unit.per_interval)
    if snapped is None and not (averageable and spec.step_s):
        raise _refuse_uneven(series, step, averageable)
    on_change = (
        averageable and not series.step and uneven.is_stored_on_change(series.stamps, step, spec)
    )
    if snapped is None or on_change:
        _merge_repeats(series, spec, quality)
        return uneven.average_by_time(series, _usual_step(series.stamps), spec, quality)
    moved = 0 if snapped is series.stamps else (snapped != series.stamps).sum()
    quality.note(_JITTER, moved, "moved to the nearest step")
    series.stamps = snapped
    _merge_repeats(series, spec, quality)
    if series.name != CAPACITY and meters.is_running_total(series, spec):
        meters.take_differences(series, step, quality)
    elif not series.step:
        at_one_step(series, step, quality)
    return step


def regularise(series: Readings, spec: InputSpec, quality: Quality) -> int:
    """Put one series on a grid, stamped by the start of each interval, and return its step."""
    _put_in_order(series, quality)
    step = _own_step(series, spec, quality)
    _refuse_stray(series, step)
    step = _onto_a_grid(series, step, spec, quality)
    if not series.step:
        quality.assume(
            f"Each timestamp is taken as its interval's {'end' if series.ending else 'start'}."
        )
    if series.ending:
        series.stamps = series.stamps - step
        quality.understood["stamps"] = "end"
    return step


def empty_grid(start: int, last: int, step: int, names: list[str], origin: str) -> Grid:
    """A grid with no values yet, unless it would pass the limit."""
    rows = (last - start) // step + 1
    if rows * len(names) > MAX_VALUES:
        raise UserError(
            f"{origin}: {shown(start)} to {shown(last)} at {duration(step / SECOND)} is "
            f"{rows * len(names):,} values, past the limit of {MAX_VALUES:,}. Look for a wrong "
            f"timestamp, or take a part with {setting('start')} and {setting('end')}."
        )
    return Grid(start, step, np.full((rows, len(names)), np.nan), names)


def to_grid(all_series: list[Readings], steps: list[int], origin: str) -> Grid:
    """Regularised series side by side, joined on time."""
    start = min(int(series.stamps[0]) for series in all_series)
    step = min(steps)
    for series, own in zip(all_series, steps, strict=True):
        if own != step or (int(series.stamps[0]) - start) % step:
            raise UserError(
                f"{origin}: the series do not share one time grid: '{series.name}' has a step of "
                f"{duration(own / SECOND)} from {shown(series.stamps[0])}, and another "
                f"{duration(step / SECOND)} from {shown(start)}. List each as an entry of its "
                f"own, all with the same {setting('step_s')}."
            )
    last = max(int(series.stamps[-1]) for series in all_series)
    grid = empty_grid(start, last, step, [series.name for series in all_series], origin)
    for column, series in enumerate(all_series):
        grid.values[(series.stamps - start) // step, column] = series.values
    return grid


def average(grid: Grid, step_s: float, origin: str, quality: Quality) -> Grid:
    """Means over a longer step. An interval at either end that is not whole is dropped."""
    step = round(step_s * SECOND)
    if step == grid.step:
        return grid
    if step % grid.step:
        raise UserError(
            f"{origin}: its step is {duration(grid.step / SECOND)}, and {step_s:g} s is not a "
            f"whole number of those. Give a multiple in {setting('step_s')}, or leave it out."
        )
    group = step // grid.step
    on_the_clock = grid.start % grid.step == 0 and step < DAY
    skip = (-grid.start % step) // grid.step if on_the_clock else 0
    count = (len(grid.values) - skip) // group
    if count < 1:
        raise UserError(f"{origin}: is shorter than one step. Lower {setting('step_s', step_s)}.")
    whole = grid.values[skip : skip + count * group]
    quality.note("values in a part interval at an end", grid.values.size - whole.size, "dropped")
    quality.note(
        f"values at {duration(grid.step / SECOND)}", whole.size, f"averaged to {duration(step_s)}"
    )
    return Grid(grid.stamp(skip), step, whole.reshape(count, group, -1).mean(axis=1), grid.names)
