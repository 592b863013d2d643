"""A time series whose step changes, and timestamps on the last second of their intervals."""

import math

import numpy as np

from windfirm.errors import UserError
from windfirm.inputs.limits import MAX_VALUES
from windfirm.inputs.messages import duration, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import DAY, SECOND, Readings, Stamps, shown

_FEWEST_STEPS = 6
"""So many equal steps in a row are a step of the time series's, and not gaps."""
_MINUTE, _QUARTER = 60 * SECOND, 900 * SECOND


def _stretches(stamps: Stamps) -> tuple[Stamps, Stamps]:
    """The first row and the step of each long run of equal steps among ordered timestamps."""
    steps = np.diff(stamps)
    firsts = np.flatnonzero(np.concatenate([[True], steps[1:] != steps[:-1]]))[: steps.size]
    long = np.diff(firsts, append=steps.size) >= _FEWEST_STEPS
    firsts = firsts[long & (steps[firsts] > 0) & (steps[firsts] <= DAY)]
    return firsts, steps[firsts]


def common_step(stamps: Stamps, usual: int) -> int:
    """The longest step that divides the `usual` one and every other that the time series keeps."""
    distinct = stamps if (new := np.diff(stamps) > 0).all() else stamps[np.append(True, new)]
    step = math.gcd(usual, *np.unique(_stretches(distinct)[1]).tolist())
    return step if step >= SECOND or step == usual else usual


def _own_steps(stamps: Stamps, step: int) -> Stamps | None:
    """How long each row lasts from its timestamp; None if all last `step`."""
    firsts, steps = _stretches(stamps)
    if (steps == step).all():
        return None
    latest = np.searchsorted(firsts, np.arange(stamps.size), "right") - 1
    return np.minimum(steps[latest.clip(0)], np.diff(stamps, append=stamps[-1] + DAY))


def at_one_step(series: Readings, step: int, quality: Quality) -> None:
    """Spread each longer interval over steps of `step`: an energy is shared out, all else held."""
    sign = -1 if series.ending else 1
    stamps, values = sign * series.stamps[::sign], series.values[::sign]
    if (own := _own_steps(stamps, step)) is None:
        return
    counts = own // step
    if counts.sum() > MAX_VALUES // 4:
        raise UserError(
            f"{series.origin}: its step changes from {duration(own.max() / SECOND)} to "
            f"{duration(step / SECOND)}, which is too many steps to hold. Take one part, with "
            f"{setting('start')} or {setting('end')}."
        )
    energy = bool(series.unit and series.unit.per_interval)
    within = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
    spread = np.repeat(stamps, counts) + step * within
    values = np.repeat(values / counts if energy else values, counts)
    series.stamps, series.values = sign * spread[::sign], values[::sign]
    series.longest_step = int(own.max())
    change = shown(sign * stamps[(counts != counts[0]).argmax()])
    quality.note(
        f"values at a step of up to {duration(own.max() / SECOND)}; the step changes at {change}",
        (counts > 1).sum(),
        f"{'shared out over' if energy else 'held through'} steps of {duration(step / SECOND)}",
    )


def close_intervals(series: Readings, step: int, quality: Quality) -> None:
    """Take timestamps such as 00:14:59, or 00:59 for an hour, as the ends of their intervals."""
    if step < _MINUTE:
        return
    lacking = -series.stamps[:10_000] % math.gcd(step, _QUARTER)
    usual = int(np.median(lacking))
    last_minute = usual == _MINUTE and step % _QUARTER == 0
    if (0 < usual <= SECOND or last_minute) and (lacking == usual).mean() > 0.9:
        what = "minute" if last_minute else "second"
        quality.note(
            f"timestamps on an interval's last {what}", series.stamps.size, "taken as its end"
        )
        series.stamps, series.ending = series.stamps + usual, True
