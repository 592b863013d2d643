"""Find the gaps in a grid, and treat them as the config says."""

import numpy as np
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.cleaning.regular_grid import Grid
from windfirm.inputs.kinds import Kind
from windfirm.inputs.limits import ANY_SPARSENESS_STEPS, SHORT_GAP_STEPS, SPARSEST
from windfirm.inputs.messages import Undecided, duration, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import CAPACITY, SECOND, Floats, Readings, shown
from windfirm.inputs.spec import InputSpec

Rows = NDArray[np.intp]

_ACTIONS = {
    "interpolate": "filled by a straight line",
    "hold": "filled with the last value",
    "zero": "filled with zero",
    "keep": "left missing",
    "longest": "only the longest unbroken stretch is used",
}


_ADVICE = {"keep": "Leave them out", "longest": "Use the longest unbroken stretch"}
_STUDIED_AROUND_GAPS = ("long_wind", "fleet_forecast", "series")


def advised_treatment(kind: Kind) -> str:
    """What to do with long gaps without inventing values: leave them out, where studies can."""
    return "keep" if kind.name in _STUDIED_AROUND_GAPS else "longest"


def runs(mask: NDArray[np.bool_]) -> tuple[Rows, Rows]:
    """First row and length of each run of True."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2] - edges[::2]


def rows_of(starts: Rows, lengths: Rows) -> Rows:
    """Every row of some runs."""
    return np.repeat(starts - lengths.cumsum() + lengths, lengths) + np.arange(lengths.sum())


def _fill(values: Floats, starts: Rows, lengths: Rows, method: str) -> None:
    rows = rows_of(starts, lengths)
    before, after = np.repeat(starts - 1, lengths), np.repeat(starts + lengths, lengths)
    if method == "interpolate":
        share = (rows - before) / (after - before)
        values[rows] = values[before] + share * (values[after] - values[before])
    elif method in ("hold", "zero"):
        values[rows] = values[before] if method == "hold" else 0


def dense_span(all_series: list[Readings], step: int, spec: InputSpec) -> tuple[int, int] | None:
    """Refuse a time series that is nearly all gap, before a grid is made for it.

    With `gaps: longest`, return the span of its fullest stretch instead.
    """
    series = max(all_series, key=lambda each: each.stamps.size)
    stamps = series.stamps
    if (stamps[-1] - stamps[0]) // step <= max(ANY_SPARSENESS_STEPS, SPARSEST * stamps.size):
        return None
    lengths = np.diff(stamps) - step
    if spec.gaps == "longest":
        limit = SHORT_GAP_STEPS * step if spec.max_gap_s is None else spec.max_gap_s * SECOND
        edges = np.concatenate([[0], np.flatnonzero(lengths > limit) + 1, [stamps.size]])
        best = np.diff(edges).argmax()
        if edges.size > 2:
            return int(stamps[edges[best]]), int(stamps[edges[best + 1] - 1]) + step
    worst = lengths.argmax()
    raise UserError(
        f"{series.origin}: '{series.name}' has a gap of {duration(lengths[worst] / SECOND)} from "
        f"{shown(stamps[worst] + step)}, and is nearly all gap at its step of "
        f"{duration(step / SECOND)}, past the limit of {SPARSEST} steps for each reading. "
        f"Take its longest stretch with {setting('gaps', 'longest')}."
    )


def trim(grid: Grid, together: bool, origin: str, quality: Quality) -> Grid:
    """Drop the empty rows at both ends; with `together`, those in which any series is empty."""
    known = ~np.isnan(grid.values)
    for name, own in zip(grid.names, known.T, strict=True):
        if not own.any():
            raise UserError(
                f"{origin}: '{name.strip(chr(0))}' holds no values. Choose another with "
                f"{setting('column')}."
            )
    usable = np.asarray(known.all(axis=1) if together else known.any(axis=1))
    if not usable.any():
        raise UserError(f"{origin}: its series have no time in common. Check {setting('column')}.")
    first, stop = int(usable.argmax()), len(usable) - int(usable[::-1].argmax())
    quality.note("empty steps at the start or end", first + len(usable) - stop, "dropped")
    return grid.cut(first, stop)


def treat_gaps(
    grid: Grid, spec: InputSpec, origin: str, quality: Quality, advice: str = "longest"
) -> Grid:
    """Fill short gaps, and stop at long ones, with `advice`, unless a treatment was chosen.

    A series that starts later or ends sooner than its neighbours has no gap there.
    """
    step_s = grid.step / SECOND
    limit_s = SHORT_GAP_STEPS * step_s if spec.max_gap_s is None else spec.max_gap_s
    for name, values in zip(grid.names, grid.values.T, strict=True):
        starts, lengths = runs(np.isnan(values))
        inside = (starts > 0) & (starts + lengths < values.size)
        starts, lengths = starts[inside], lengths[inside]
        if name == CAPACITY:
            _fill(values, starts, lengths, "hold")
            quality.note("missing steps of capacity", lengths.sum(), _ACTIONS["hold"])
            continue
        quality.missing += int(lengths.sum())
        short = lengths * step_s <= limit_s
        _fill(values, starts[short], lengths[short], "interpolate")
        finding = f"missing steps in gaps of up to {duration(limit_s)}"
        quality.note(finding, lengths[short].sum(), _ACTIONS["interpolate"])
        if short.all():
            continue
        if spec.gaps is None or spec.gaps == "stop":
            worst = lengths.argmax()
            raise Undecided(
                f"{origin}: '{name}' has a gap of {duration(lengths[worst] * step_s)} from "
                f"{shown(grid.stamp(starts[worst]))}, and {(~short).sum():,} in all longer than "
                f"the {duration(limit_s)} that are filled unasked. {_ADVICE[advice]} "
                f"with {setting('gaps', advice)}.",
                gaps="keep",
            )
        _fill(values, starts[~short], lengths[~short], spec.gaps)
        quality.note("missing steps in longer gaps", lengths[~short].sum(), _ACTIONS[spec.gaps])
        quality.understood["gaps"] = spec.gaps
    if spec.gaps != "longest":
        return grid
    starts, lengths = runs(~np.isnan(grid.values.sum(axis=1)))
    if not starts.size:
        raise UserError(f"{origin}: its series have no time in common. Change {setting('gaps')}.")
    best = lengths.argmax()
    quality.note("steps outside the longest stretch", len(grid.values) - lengths[best], "dropped")
    return grid.cut(int(starts[best]), int(starts[best] + lengths[best]))
