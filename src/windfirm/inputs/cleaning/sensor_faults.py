"""Values that a sensor or a logger got wrong: fill values, spikes, frozen and impossible ones."""

import numpy as np
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.cleaning.gaps import rows_of, runs
from windfirm.inputs.cleaning.regular_grid import Grid
from windfirm.inputs.kinds import Quantity
from windfirm.inputs.messages import Undecided, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import SECOND, Floats, Readings, shown
from windfirm.inputs.spec import InputSpec, as_list

_FILL_VALUES = (
    *(-999999, -99999, -9999, -999, -99, -9999.99, -9999.9, -999.99, -999.9, -99.99, -99.9),
    *(-99.999, -999.999, -999.25, -8888, -7999, -6999, -888, -9999999, -99999.9),
    *(999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999, 9999999),
    *(-32768, -32767, 32767, 65535, -2147483648, -2147483647, 2147483647, 4294967295),
)
_OFTEN_REAL = 999
_FEWEST_REPEATS = 5
_NEVER_REAL = 1e19
"""NetCDF fills with 9.97e36, and other formats with 1e20, 1e30 or the largest float."""

RANGES: dict[Quantity | None, tuple[float, float]] = {
    "power": (0, np.inf),
    "speed": (0, 80),
    "flow": (0, np.inf),
    "signal": (-1, 1),
}
"""What is possible, in base units. Wind power also ends at its capacity."""
SMALL_EXCESS = 0.25
"""The share of a range by which a value may leave it and still be clipped unasked."""
_FEW_FAULTS = 0.05
SPIKE_STEPS = 6
"""A spike is this many times the series' 99th-percentile step from both of its neighbours."""
FROZEN_S, FROZEN_STEPS = 1800, 12
"""A sensor is frozen if it repeats one value for this long, and for this many steps."""
DEAD_S = {"speed": 24 * 3600, "wind power": 72 * 3600, "power": 3 * 3600}
"""A sensor is dead if it gives exactly zero for this long. A river or signal may rightly do so."""


def drop_fill_values(
    series: Readings, quantity: Quantity | None, spec: InputSpec, quality: Quality
) -> None:
    """Turn the declared fill values into gaps, and stop at likely ones that are not declared."""
    values = series.values
    if max(-np.fmin.reduce(values), np.fmax.reduce(values)) >= _NEVER_REAL:
        huge = np.abs(values) >= _NEVER_REAL
        quality.note("default fill values, such as 1e37", huge.sum(), "treated as missing")
        series.values = values = np.where(huge, np.nan, values)
    if spec.fill_values is not None:
        filled = np.isin(values, as_list(spec.fill_values))
        quality.note("fill values", filled.sum(), "treated as missing")
        series.values = np.where(filled, np.nan, values)
        return
    lowest, highest = np.fmin.reduce(values), np.fmax.reduce(values)
    for code in _FILL_VALUES:
        possible = lowest <= code <= highest and (quantity != "price" or abs(code) >= 9999)
        if possible and _is_a_code(values, code, code in (lowest, highest)):
            suspect = values == code
            raise Undecided(
                f"{series.origin}: '{series.name}' is {code:.10g} at "
                f"{shown(series.stamps[suspect.argmax()])} ({suspect.sum():,} such values in all), "
                f"which looks like a fill value for missing data. If it is, give "
                f"{setting('fill_values', f'{code:.10g}')}; if it is real, any other number.",
                fill_values=float(code),
            )
    if quantity in ("power", "speed", "flow") and lowest < 0:
        _note_repeated_negative(values, highest, quality)


def _jump_to(values: Floats, suspect: NDArray[np.bool_]) -> float:
    """How far, typically, the readings on either side of a run of one value are from it."""
    starts, lengths = runs(suspect)
    rows = np.concatenate([starts - 1, starts + lengths])
    beside = values[rows[(rows >= 0) & (rows < values.size)]]
    beside = beside[~np.isnan(beside)]
    return float(np.median(np.abs(beside - values[starts[0]]))) if beside.size else np.inf


def _stands_out(values: Floats, code: float, count: int) -> bool:
    """Whether a value is far commoner than any other of about its size."""
    near = values[(np.abs(values - code) <= 0.5 * abs(code)) & (values != code)]
    return count >= _FEWEST_REPEATS * np.unique(near, return_counts=True)[1].max(initial=1)


def _is_a_code(values: Floats, code: float, extreme: bool) -> bool:
    """Whether a usual fill value is one here: far from all readings, or leapt to again and again.

    A real reading near it, or beyond it, proves nothing.
    """
    suspect = values == code
    if not (count := int(suspect.sum())):
        return False
    if extreme and code != _OFTEN_REAL:
        others = values[~suspect & ~np.isnan(values)]
        if not others.size or np.abs(others - code).min() > 0.1 * abs(code):
            return True
    if _jump_to(values, suspect) <= 0.25 * abs(code):
        return False
    return (extreme and code < 0 and code % 1 > 0) or _stands_out(values, code, count)


def _note_repeated_negative(values: Floats, highest: float, quality: Quality) -> None:
    """Report a value below zero, such as -1, that readings leap to from far above."""
    negatives, counts = np.unique(values[values < 0], return_counts=True)
    code, count = negatives[counts.argmax()], int(counts.max())
    if count > 0.8 * counts.sum() > 2 and _jump_to(values, values == code) > 0.1 * highest:
        action = f"kept; {setting('fill_values', f'{code:.10g}')} makes them gaps"
        quality.note(f"readings of exactly {code:.10g}, which may be a fill value", count, action)


def check_range(
    grid: Grid, column: int, low: float, high: float | Floats, spec: InputSpec, origin: str,
    quality: Quality,
) -> None:  # fmt: skip
    """Stop at values far outside what is possible, or treat them as the config says."""
    values, name = grid.values[:, column], grid.names[column]
    bounded = bool(np.isfinite(high).all())
    margin = SMALL_EXCESS * (high - low) if bounded else 0.01 * abs(np.fmax.reduce(values))
    far = (values < low - margin) | (values > high + margin)
    if not far.any():
        return
    if spec.out_of_range in (None, "stop"):
        row = int(np.argmax(np.where(far, np.abs(values), 0)))
        top = float(np.broadcast_to(high, values.shape)[row])
        side = f"above the nameplate or limit of {top:g}" if values[row] > top else f"below {low:g}"
        fix = f"If those readings are faulty, give {setting('out_of_range', 'remove')}"
        if far.sum() > _FEW_FAULTS * values.size and values[row] > top:
            fix = (
                f"The usual cause is a wrong unit, such as kW read as MW: check "
                f"{setting('units')}, and then the nameplate"
            )
        raise UserError(
            f"{origin}: '{name}' comes to {values[row]:g} at {shown(grid.stamp(row))}, far {side} "
            f"({far.sum():,} such values in all). {fix}."
        )
    removing = spec.out_of_range == "remove"
    values[far] = np.nan if removing else np.clip(values, low, high)[far]
    quality.note("values far out of range", far.sum(), "removed" if removing else "clipped")


def clip(values: Floats, low: float, high: float | Floats, quality: Quality) -> None:
    """Clip small excesses, such as a turbine's own use in a calm."""
    quality.note(f"values below {low:g}", (values < low).sum(), "clipped")
    quality.note("values above capacity", (values > high * (1 + 1e-12)).sum(), "clipped")
    np.clip(values, low, high, out=values)


def treat_spikes(grid: Grid, column: int, spec: InputSpec, quality: Quality) -> None:
    """Count, and on request remove, lone readings far from both neighbours."""
    values = grid.values[:, column]
    steps = np.diff(values)
    sample = np.abs(steps[:: max(steps.size // 1_000_000, 1)])
    sample = sample[sample > 0]
    if sample.size < 100:
        return
    limit = SPIKE_STEPS * np.quantile(sample, 0.99, method="lower")
    up, down = steps > limit, steps < -limit
    rows = np.flatnonzero((up[:-1] & down[1:]) | (down[:-1] & up[1:])) + 1
    if rows.size:
        worst = shown(grid.stamp(rows[np.abs(steps[rows]).argmax()]))
        removing = spec.spikes == "remove"
        action = "removed" if removing else "kept; `spikes: remove` removes them"
        quality.note(f"spikes in '{grid.names[column]}', the largest at {worst}", rows.size, action)
        if removing:
            values[rows] = np.nan


def treat_frozen(
    grid: Grid, column: int, spec: InputSpec, quality: Quality, dead_s: float = np.inf, of: str = ""
) -> None:
    """Count, and on request remove, long repeats of one value other than a calm or full output.

    Zeros count only if they last `dead_s`. `of` names the series in the finding.
    """
    values = grid.values[:, column]
    starts, repeats = runs(values[1:] == values[:-1])
    level, top = np.abs(values[starts]), np.fmax.reduce(np.abs(values))
    long = repeats + 1 >= max(FROZEN_STEPS, FROZEN_S * SECOND / grid.step)
    frozen = long & (level > 0.01 * top) & ((level < 0.99 * top) | (repeats + 1 == values.size))
    dead = (level == 0) & ((repeats + 1) * (grid.step / SECOND) >= dead_s)
    removing = spec.frozen == "remove"
    action = "removed" if removing else "kept; `frozen: remove` removes them"
    quality.note(f"repeats from a frozen sensor{of}", repeats[frozen].sum(), action)
    quality.note(f"zeros from a dead sensor or an outage{of}", (repeats[dead] + 1).sum(), action)
    if removing:
        values[rows_of(starts[frozen] + 1, repeats[frozen])] = np.nan
        values[rows_of(starts[dead], repeats[dead] + 1)] = np.nan
