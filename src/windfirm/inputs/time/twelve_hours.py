"""A 12-hour clock that was saved without AM and PM."""

import numpy as np

from windfirm.errors import UserError
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import DAY, HOUR, Stamps

_HALF_DAY = 12 * HOUR


def _lacks_afternoons(wall: Stamps) -> bool:
    """Whether times keep to twelve hours of the day, and pass through them more than once."""
    hours = np.unique(wall[:: wall.size // 5000 + 1] % DAY // HOUR)
    if hours.size < 11 or hours[-1] > 12 or hours[-1] - hours[0] > 11:
        return False
    hours = wall % DAY // HOUR
    return bool(np.ptp(hours) < 12 and np.unique(wall).size < 0.8 * wall.size)


def with_afternoons(wall: Stamps, origin: str, quality: Quality) -> Stamps:
    """One series' times on a 24-hour clock. The order of the rows shows where noon falls."""
    if not _lacks_afternoons(wall):
        return wall
    days, since = wall // DAY, wall % _HALF_DAY
    order = -1 if np.median(np.sign(np.diff(since))) < 0 else 1
    days, since = days[::order], since[::order]
    new_day = np.append(True, np.diff(days) != 0)
    # The hour that repeats in autumn goes back too, but not as far.
    noon = np.append(False, np.diff(since) < -2 * HOUR) & ~new_day
    day = np.cumsum(new_day) - 1
    noons = np.bincount(day, noon)
    passed = np.cumsum(noon)
    afternoon = (passed > passed[new_day][day]) | ((day == 0) & (noons[0] == 0))
    placed = days * DAY + since + afternoon * _HALF_DAY
    one_noon_a_day = noons.max() == 1 and noons[1:-1].all() and day[-1] + 1 == np.unique(days).size
    if not one_noon_a_day or np.unique(placed).size < 0.9 * placed.size:
        raise UserError(
            f"{origin}: its times are on a 12-hour clock with no AM or PM, and the order of its "
            "rows does not show which are afternoons. Export it again with a 24-hour clock."
        )
    finding = "times on a 12-hour clock with no AM or PM"
    quality.note(finding, wall.size, "placed in the day by the order of the rows")
    return placed[::order]
