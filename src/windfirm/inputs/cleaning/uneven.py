"""Readings at uneven times, as a historian stores them on change, averaged over time."""

import numpy as np

from windfirm.errors import UserError
from windfirm.inputs.limits import MAX_VALUES, SHORT_GAP_STEPS
from windfirm.inputs.messages import duration, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import SECOND, Readings, Stamps
from windfirm.inputs.spec import InputSpec

_IRREGULAR_SHARE = 0.25


def _longest_hold(spec: InputSpec, step: int) -> float:
    """A reading stands until the next, unless that is further off than the gaps that are filled."""
    return max(SHORT_GAP_STEPS * step if spec.max_gap_s is None else spec.max_gap_s * SECOND, step)


def is_stored_on_change(stamps: Stamps, own_step: int, spec: InputSpec) -> bool:
    """Whether ordered readings, to be averaged to a longer step, mostly keep to no step at all."""
    step = round((spec.step_s or 0) * SECOND)
    if step <= own_step or stamps[-1] - stamps[0] < 1.1 * own_step * stamps.size:
        return False
    lengths = np.diff(stamps)
    held = lengths <= _longest_hold(spec, step)
    repeated = np.diff(lengths) == 0
    steady = np.append(repeated, False) & np.append(False, repeated)
    irregular = held & (lengths > 1.5 * own_step) & ~steady
    return bool(lengths[irregular].sum() > _IRREGULAR_SHARE * lengths[held].sum())


def _durations(stamps: Stamps, usual: int, step: int, spec: InputSpec) -> Stamps:
    """How long each reading stands: until the next, or for the `usual` time before a gap."""
    lengths = np.diff(stamps)
    gap = lengths > _longest_hold(spec, step)
    punctual = np.abs(lengths - usual) <= usual / 10
    if lengths[punctual].sum() > (1 - _IRREGULAR_SHARE) * lengths[~gap].sum():
        gap = lengths >= 2 * usual
    alone = (
        np.minimum(usual, step - stamps % step) if usual <= step else np.full(stamps.size, usual)
    )
    return np.append(np.where(gap, np.minimum(alone[:-1], lengths), lengths), alone[-1])


def _one_in_each_step(steps: Stamps) -> bool:
    """Whether readings are each step's own value, written a little late, and so not held over."""
    return bool((np.diff(steps) == 1).mean() >= 0.9)


def average_by_time(series: Readings, usual: int, spec: InputSpec, quality: Quality) -> int:
    """Average ordered readings to `step_s`, each by how long it stood. Return that step."""
    step = round((spec.step_s or 0) * SECOND)
    # A timestamp that ends its interval stands for the time before it, so time is run backwards.
    sign = -1 if series.ending else 1
    stamps, values = sign * series.stamps[::sign], series.values[::sign]
    ends = stamps + _durations(stamps, usual, step, spec)
    firsts = stamps // step
    if _one_in_each_step(firsts):
        ends = np.minimum(ends, (firsts + 1) * step)
    counts = (ends - 1) // step - firsts + 1
    if counts.sum() > MAX_VALUES:
        raise UserError(
            f"{series.origin}: holds too many steps of {duration(step / SECOND)}. Give a longer "
            f"{setting('step_s')}."
        )
    # One piece for each reading in each step that it reaches.
    row = np.repeat(np.arange(stamps.size), counts)
    reached = firsts[row] + np.arange(row.size) - (counts.cumsum() - counts)[row]
    stood = np.minimum(ends[row], (reached + 1) * step) - np.maximum(stamps[row], reached * step)
    weights = np.where(np.isnan(values[row]), 0, stood / step)
    bins, which = np.unique(reached, return_inverse=True)
    covered = np.bincount(which, weights)
    shares = weights / np.where(covered, covered, np.nan)[which]
    means = np.bincount(which, shares * np.nan_to_num(values[row]))
    length = duration(step / SECOND)
    action = f"averaged to {length}, each for as long as it stood"
    quality.note("unevenly spaced readings", stamps.size, action)
    unread = bins.size - np.unique(firsts).size
    quality.note("steps with no reading of their own", unread, "given the last reading")
    series.stamps, series.values = sign * bins[::sign] * step, means[::sign].astype(float)
    return step
