"""Hours and settlement periods that are numbered within each day, short and long days too."""

from typing import NamedTuple

import numpy as np

from windfirm.inputs.messages import Undecided, setting
from windfirm.inputs.readings import DAY, HOUR, SECOND, Floats, Stamps
from windfirm.inputs.spec import InputSpec
from windfirm.inputs.time.find_columns import says_end, says_start
from windfirm.inputs.time.local_to_utc import Mask

_PERIODS_AN_HOUR = (1, 2, 3, 4, 6, 12, 20, 30, 60)


class Numbered(NamedTuple):
    """When each row's interval starts."""

    hours: Floats
    """From midnight; NaN for a number that no day has."""
    elapsed: Mask
    """Rows whose `hours` have really passed since midnight. The others' are on the clock."""
    step: int


def late_midnights_as_24(hours: Floats, days: Stamps) -> Floats:
    """`hours`, with 24 for a 0 that closes its day."""
    changes = np.flatnonzero(np.diff(hours, prepend=np.nan) != 0)
    own, day = hours[changes], days[changes]
    closing = (own[1:] == 0) & (own[:-1] == 23) & (day[1:] == day[:-1])
    return np.where(hours == 0, 24, hours) if 2 * closing.sum() > (own == 0).sum() else hours


def hours_end(hours: Floats, name: str, spec: InputSpec, origin: str) -> bool:
    """Whether hours are numbered by their ends, from 1, and not by their starts, from 0."""
    if spec.stamps:
        return spec.stamps == "end"
    if says_end(name) or says_start(name):
        return says_end(name)
    zeros, lasts = (hours == 0).sum(), (hours == 24).sum()
    if zeros > lasts or (lasts and not zeros):
        return not zeros
    raise Undecided(
        f"{origin}: the hours in '{name}' could be numbered from 0 or from 1. Give "
        f"{setting('stamps', 'start')} for 0 to 23, or end for 1 to 24.",
        stamps="start" if zeros else "end",
    )


def numbered_hours(starts: Floats, days: Stamps) -> Numbered:
    """Whole hours counted from 0. A long day has one more, which is 24.

    If that stands among the others, it is the second pass of the hour beside it. If it closes the
    day, that day's hours are a plain count, and the zone decides which of them repeats.
    """
    hours, elapsed = starts.copy(), np.zeros(starts.size, bool)
    for day in np.unique(days[starts == 24]):
        rows = np.flatnonzero(days == day)
        extra = starts[rows] == 24
        first = int(extra.argmax())
        before, after = starts[rows[:first]], starts[rows[first:]][~extra[first:]]
        if before.size and after.size and abs(before[-1] - after[0]) == 1:
            hours[rows[extra]] = min(before[-1], after[0])
        else:
            elapsed[rows] = True
    hours[(hours < 0) | (hours > 24)] = np.nan
    return Numbered(hours, elapsed, HOUR)


def numbered_periods(periods: Floats, name: str, spec: InputSpec, origin: str) -> Numbered:
    """Periods that are counted from each midnight, whose length follows from a day's number."""
    known = periods[np.isfinite(periods) & (periods >= 0)]
    first = 0 if (known == 0).any() else 1
    most = known.max(initial=0) + 1 - first
    fitting = [each for each in _PERIODS_AN_HOUR if most / each in (23, 24, 25)]
    if not (fitting or spec.period_s or spec.step_s):
        raise Undecided(
            f"{origin}: '{name}' counts up to {most:g} periods a day, which does not show their "
            f"length. Give it in seconds, with {setting('period_s')}.",
            period_s=max(DAY // SECOND // max(most, 1), 1),
        )
    step = round((spec.period_s or (3600 / fitting[0] if fitting else spec.step_s or 0)) * SECOND)
    hours = (periods - first) * step / HOUR
    hours[~((hours >= 0) & (hours * HOUR < DAY + HOUR))] = np.nan
    return Numbered(hours, np.full(periods.size, step <= HOUR), step)


def as_times_of_day(numbers: Floats) -> Floats | None:
    """Hours since midnight, if numbers are times such as 1430 or 143000, or fractions of a day."""
    distinct = np.unique(numbers[np.isfinite(numbers)])
    if distinct.size < 2 or distinct[0] < 0:
        return None
    if distinct[-1] <= 1 and (distinct % 1).any():
        return 24 * numbers
    counts_on = distinct.size > 0.9 * distinct[-1]
    if distinct[-1] < 100 or counts_on or (distinct % 100 >= 60).any() or distinct[-1] > 240000:
        return None
    with_seconds = numbers if distinct[-1] > 2400 else 100 * numbers
    return with_seconds // 10000 + with_seconds // 100 % 100 / 60 + with_seconds % 100 / 3600


def late_midnights(wall: Stamps) -> Mask | None:
    """The rows of one series that close a day, but are written 00:00 under that day's date."""
    midnights = np.flatnonzero(wall % DAY == 0)
    if not midnights.size or midnights.size == wall.size:
        return None
    back = 1 if wall[0] // DAY > wall[-1] // DAY else -1

    def neighbour(distance: int) -> Stamps:
        return wall[np.clip(midnights + distance * back, 0, wall.size - 1)]

    own, before, earlier, after = (neighbour(distance) for distance in (0, 1, 2, -1))
    closing = (own + DAY - before == before - earlier) & (before > own)
    closing &= (after == own) | (after // DAY != own // DAY)
    return wall % DAY == 0 if 2 * closing.sum() >= midnights.size else None
