"""A total or a mean that stands among the series that it was made from."""

import numpy as np

from windfirm.inputs.cleaning.regular_grid import Grid
from windfirm.inputs.messages import Undecided, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import Floats
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.tables.table import plain
from windfirm.inputs.values.vocabulary import MEAN, TOTAL, name_words

_TOLERANCE = 0.05
"""A farm's meter reads a little less than its turbines, by the losses in its cables."""


def _agree(one: Floats, other: Floats) -> bool:
    """Whether two series are the same, wherever they are not near zero."""
    telling = np.abs(other) > 0.1 * np.fmax.reduce(np.abs(other))
    telling &= ~np.isnan(one)
    close = np.abs(one - other)[telling] <= _TOLERANCE * np.abs(other[telling])
    return bool(close.size >= 5 and close.mean() >= 0.9)


def _made_from_the_rest(values: Floats, names: list[str]) -> dict[int, str]:
    """Each series whose values are the total or the mean of the others, and which of those."""
    said = [name_words(name) for name in names]
    worded = [i for i, x in enumerate(said) if TOTAL.search(x) or MEAN.search(x)]
    if len(worded) == len(names):
        worded = [i for i, x in enumerate(said) if TOTAL.search(x)]
    parts = [index for index in range(len(names)) if index not in worded]
    found = {}
    if len(parts) > 2:
        largest = parts[np.nansum(np.abs(values[:, parts]), axis=0).argmax()]
        rest = [index for index in parts if index != largest]
        if _agree(values[:, largest], np.nansum(values[:, rest], axis=1)):
            found[largest], parts = "total", rest
    total = np.nansum(values[:, parts], axis=1)
    for index in worded if parts else []:
        if _agree(values[:, index], total):
            found[index] = "total"
        elif _agree(values[:, index], total / len(parts)):
            found[index] = "mean"
    return found


def _is_asked_for(name: str, spec: InputSpec) -> bool:
    """Whether the entry gives a series by its own name, and not by a pattern."""
    asked = {plain(each) for each in as_list(spec.select) + as_list(spec.column) if "*" not in each}
    return bool(asked & {plain(name), plain(name_words(name))})


def _refuse_named_total(names: list[str], spec: InputSpec, origin: str) -> None:
    """Stop at a total that is not of these parts alone, since it may still include them."""
    parts = [name for name in names if not TOTAL.search(name_words(name))]
    totals = [name for name in names if name not in parts and not _is_asked_for(name, spec)]
    if parts and totals:
        key = "select" if spec.select or not spec.column else "column"
        raise Undecided(
            f"{origin}: '{totals[0]}' is named like a total, and would be counted beside its "
            f"parts. List the series to combine, as in {setting(key, parts)}."
        )


def totals_among(
    grid: Grid, count: int, spec: InputSpec, origin: str, quality: Quality
) -> list[int]:
    """The series, among the first `count`, to leave out of `combine` as they repeat the others.

    One that the entry asks for by its own name is only reported.
    """
    if count < 2:
        return []
    values, names = grid.values[:: len(grid.values) // 20_000 + 1, :count], grid.names[:count]
    left_out = []
    found = _made_from_the_rest(values, names)
    for column, what in found.items():
        leave = spec.combine and not _is_asked_for(names[column], spec)
        finding = f"series, '{names[column]}', that is the {what} of the others"
        quality.note(finding, 1, "left out" if leave else "kept")
        if leave:
            left_out.append(column)
    if spec.combine:
        _refuse_named_total([x for i, x in enumerate(names) if i not in found], spec, origin)
    return left_out
