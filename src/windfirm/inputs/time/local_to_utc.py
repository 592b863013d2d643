"""From the readings of a local clock to UTC, across both changes of daylight saving time."""

import datetime as dt
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.messages import Undecided, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import DAY, HOUR, Stamps, on_the_clock
from windfirm.inputs.spec import time_zone
from windfirm.inputs.time.parse_cells import NONE

Mask = NDArray[np.bool_]

_QUARTER = HOUR // 4


def _localised(wall: Stamps, zone: str, daylight: bool) -> Stamps:
    """UTC, taking a repeated reading on its first pass if `daylight`; NONE for a skipped one."""
    first, last = wall.min() // _QUARTER, wall.max() // _QUARTER
    if last - first + 1 < wall.size / 4:
        # Clocks change on the quarter hour, so a fine record needs only one look-up for each.
        quarters = np.arange(first, last + 1) * _QUARTER
        starts = _localised(quarters, zone, daylight)[wall // _QUARTER - first]
        return np.add(starts, wall % _QUARTER, out=starts, where=starts != NONE)
    index = pd.DatetimeIndex(wall.view("datetime64[us]"))
    ambiguous = np.full(wall.size, daylight)
    return index.tz_localize(time_zone(zone), ambiguous=ambiguous, nonexistent="NaT").asi8.copy()


@dataclass
class Clock:
    """One series' clock readings, in the file's order."""

    wall: Stamps
    zone: str
    origin: str
    flags: Mask | None = None
    """The file's flag of the repeated hour, or of daylight time."""
    by_hour: bool = False
    """Whether the readings were built from a date and the number of an hour."""

    def _second_pass(self, rows: NDArray[np.intp], quality: Quality) -> Mask:
        """Which of one night's repeated readings belong to the second pass."""
        wall = self.wall[rows]
        if self.flags is not None and self.flags[rows].any():
            # A flag that is also set before the repeated hour marks daylight time.
            evening = (self.wall < wall.min()) & (self.wall > wall.min() - DAY)
            return self.flags[rows] ^ self.flags[evening].any()
        newest_first = self.wall[0] > self.wall[-1]
        wall = wall[::-1] if newest_first else wall
        back = np.flatnonzero(np.diff(wall) < 0)
        if back.size > 1:
            raise UserError(
                f"{self.origin}: the clock shows {on_the_clock(wall[0])} twice in {self.zone}, "
                "and the rows there are in no order that tells which is which. Keep the rows "
                "in the order in which they were measured, or write timestamps with offsets."
            )
        if back.size:
            second = np.arange(wall.size) > back[0]
        else:
            first, stop = (np.searchsorted(wall, wall, side) for side in ("left", "right"))
            second = 2 * (np.arange(wall.size) - first) >= stop - first
        action = "told apart by their order" if second.any() else "taken as its first pass"
        quality.note("rows in the clock's repeated hour", rows.size, action)
        return second[::-1] if newest_first else second

    def _renumbered(self) -> Stamps:
        """Readings, where a publisher numbers the hours of a 23-hour day in another way.

        Hours ending 1, 2, 4 need nothing. In 1, 3, 4 the 3 is the hour before the change. In
        1, 2, 3 ... 23 every later hour is one ahead of its number.
        """
        wall = self.wall.copy()
        skipped = _localised(wall, self.zone, True) == NONE
        for hour in np.unique(wall[skipped] // HOUR):
            hours, today = self.wall // HOUR, self.wall // DAY == hour // 24
            if not (hours == hour - 1).any():
                wall[hours == hour] -= HOUR
            elif (hours[today] % 24).max() == 22:
                wall[today & (hours >= hour)] += HOUR
        return wall

    def _fix_for_skipped(self, skipped: Mask) -> str:
        """One reading at the change itself ends an interval. A whole hour is standard time."""
        wall = self.wall[skipped]
        finer = (self.wall % HOUR).any()
        if finer and not (wall % HOUR).any():
            return f"If timestamps mark the ends of intervals, give {setting('stamps', 'end')}"
        before = pd.Timestamp(wall[0] - DAY, unit="us").to_pydatetime()
        offset = dt.timezone(
            before.replace(tzinfo=time_zone(self.zone)).utcoffset() or dt.timedelta()
        )
        return f"If it keeps standard time all year, give {setting('timezone', offset)}"

    def to_utc(self, quality: Quality) -> Stamps:
        """The readings in UTC."""
        if not (self.wall % DAY).any():
            # Daily values keep to standard time, so that every day has 24 hours.
            start = pd.Timestamp(self.wall[0], unit="us").to_pydatetime()
            zoned = start.replace(tzinfo=time_zone(self.zone))
            offset = pd.Timedelta(zoned.utcoffset()) - pd.Timedelta(zoned.dst() or 0)
            return self.wall - offset // pd.Timedelta(microseconds=1)
        if self.by_hour:
            self.wall = self._renumbered()
        utc = _localised(self.wall, self.zone, daylight=True)
        if (utc == NONE).any():
            skipped = on_the_clock(self.wall[(utc == NONE).argmax()])
            raise UserError(
                f"{self.origin}: has a value at {skipped}, a time "
                f"that clocks in {self.zone} skip. {self._fix_for_skipped(utc == NONE)}."
            )
        later = _localised(self.wall, self.zone, daylight=False)
        repeated = np.flatnonzero(later != utc)
        nights = (self.wall[repeated] + DAY // 2) // DAY
        for night in np.unique(nights):
            rows = repeated[nights == night]
            second = rows[self._second_pass(rows, quality)]
            utc[second] = later[second]
        return utc

    def ends_to_utc(self, quality: Quality) -> Stamps:
        """The same for timestamps that end intervals, which at a change may be on either clock."""
        # The new clock, the old clock, or numbered hours: whichever tells most timestamps apart.
        shifts = [0, 1] if (self.wall % HOUR).any() else [0, 1, HOUR]
        clocks = {x: replace(self, wall=self.wall - x, by_hour=x == HOUR) for x in shifts}
        distinct = {}
        for shift, clock in clocks.items():
            with suppress(UserError):
                distinct[shift] = np.unique(replace(clock).to_utc(Quality())).size
                if distinct[shift] == self.wall.size:
                    break
        best = max(distinct, key=distinct.__getitem__, default=1)
        return clocks[best].to_utc(quality) + best


def midnights_in_utc(days: Stamps, zone: str) -> Stamps:
    """The moment at which each local day begins."""
    index = pd.DatetimeIndex(days.view("datetime64[us]"))
    first = np.ones(days.size, bool)
    return index.tz_localize(time_zone(zone), ambiguous=first, nonexistent="shift_forward").asi8


def refuse_unnamed_clock(wall: Stamps, origin: str, numbered: bool = False) -> None:
    """Stop if timestamps with no zone skip exactly the hour that clocks skip on a spring Sunday.

    Spring is March and April in the north, and September and October in the south. Where the
    intervals of a day are `numbered`, the hour that is absent may be its last.
    """
    steps = np.abs(np.diff(wall))
    if steps.size < 3 or not 0 < (step := int(np.median(steps[:1000]))) <= HOUR:
        return
    for row in np.flatnonzero(steps == step + HOUR)[:1000]:
        before = int(min(wall[row], wall[row + 1]))
        # Timestamps that end their intervals stop on the hour, and not a step short of it.
        start = pd.Timestamp(before + (step if before % HOUR or step == HOUR else 0), unit="us")
        spring_sunday = start.month in (3, 4, 9, 10) and start.day_of_week == 6
        at_night = start.hour <= 3 or (numbered and start.hour == 23)
        if spring_sunday and at_night and start.minute == 0:
            raise Undecided(
                f"{origin}: the hour from {start} is absent, as it is on a clock that changes to "
                f"daylight saving time. Give its time zone, as in "
                f"{setting('timezone', 'America/Chicago')}, or UTC if the hour is a gap.",
                timezone="UTC",
                duplicates="first",
            )
