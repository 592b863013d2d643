"""A sparse linear program, written a block of variables or constraints at a time, for HiGHS."""

from collections.abc import Sequence

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

Array = NDArray[np.float64]
Columns = NDArray[np.int64]


def _each(size: int, *values: ArrayLike) -> Array:
    return np.array([np.broadcast_to(value, size) for value in values], float)


class LinearProgram:
    """It maximises its variables' total gain."""

    def __init__(self) -> None:
        self._columns: list[Array] = []
        self._rows: list[Array] = []
        self._entries: list[Array] = []

    def variables(self, size: int, low: ArrayLike, high: ArrayLike, gain: ArrayLike = 0) -> Columns:
        """Add `size` variables, and return their columns."""
        first = sum(block.shape[1] for block in self._columns)
        self._columns.append(_each(size, low, high, gain))
        return first + np.arange(size)

    def constrain(
        self,
        low: ArrayLike,
        terms: Sequence[tuple[ArrayLike, Columns]],
        high: ArrayLike,
        groups: Columns | None = None,
    ) -> None:
        """Hold the sum of factor × variable between `low` and `high`: by element, or by group."""
        rows = np.arange(terms[0][1].size) if groups is None else groups
        first = sum(block.shape[1] for block in self._rows)
        self._rows.append(_each(int(rows.max(initial=-1)) + 1, low, high))
        self._entries += [_each(rows.size, x, first + rows, columns) for x, columns in terms]

    def maximum(self) -> float:
        """The largest gain, or NaN if HiGHS finds none."""
        (low, high, gain), (row_low, row_high) = np.hstack(self._columns), np.hstack(self._rows)
        factors, rows, columns = np.hstack(self._entries)
        shape = (row_low.size, low.size)
        matrix = sparse.csc_array((factors, (rows.astype(int), columns.astype(int))), shape)
        program = highspy.HighsLp()
        program.num_row_, program.num_col_ = shape
        program.col_cost_, program.col_lower_, program.col_upper_ = -gain, low, high
        program.row_lower_, program.row_upper_ = row_low, row_high
        program.a_matrix_.start_, program.a_matrix_.index_ = matrix.indptr, matrix.indices
        program.a_matrix_.value_ = matrix.data
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.passModel(program)
        solver.run()
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return np.nan
        return -solver.getObjectiveValue()
