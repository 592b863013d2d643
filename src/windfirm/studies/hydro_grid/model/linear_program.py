"""A grid's equations as a linear program in HiGHS, with hydropower linearised about a schedule."""

from concurrent.futures import ThreadPoolExecutor
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from windfirm.studies.hydro_grid.model.equations import Equations
from windfirm.studies.hydro_grid.model.grid import Array, Grid, Schedule

_AT_ZERO, _BASIC, _AT_MOST = range(3)
_DEVEX = 1
"""HiGHS's code for a pricing rule that, unlike its default, costs nothing to start from a basis."""


class Program:
    """One grid's program. Each solve starts from the basis on which the last one ended.

    The first starts where `after` ended: a program of the same shape, with other numbers.
    """

    def __init__(self, grid: Grid, after: "Program | None" = None) -> None:
        self.grid = grid
        self._equations = equations = Equations(grid)
        water, exact = list(equations.water_rows()), list(equations.exact_rows())
        self._fixed_rows = equations.stacked([*water, *exact, *equations.limit_rows()])
        first_exact = len(water) * grid.steps
        self._exact = slice(first_exact, first_exact + sum(limit.size for _, limit in exact))
        self._linearise(None)
        self._highs = highspy.Highs()
        self._highs.silent()
        self._highs.setOptionValue("threads", 1)
        self._highs.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)
        self._highs.setOptionValue("simplex_scale_strategy", 0)  # The units do it better.
        self._highs.setOptionValue("simplex_update_limit", 500)  # Each update is dense.
        # Few limits ever bind, so each joins the program only once it is broken.
        self._used: Any = np.arange(self._exact.stop)
        if after is None:
            values, status = self._merit_order()
            self._used = np.append(self._used, self._broken_rows(values))
            self._basis: highspy.HighsBasis = self._first_basis(status)
        else:
            self._used, self._basis = after._used, after._basis

    def _linearise(self, about: Schedule | None) -> None:
        """Set every row but those of demand. The reserve's come last."""
        self._rows, self._limits = self._fixed_rows
        if reserve := list(self._equations.reserve_rows(about)):
            rows, limits = self._equations.stacked(reserve)
            self._rows = sparse.vstack([self._rows, rows], format="csr")
            self._limits = np.append(self._limits, limits)

    def _broken_rows(self, values: Array) -> Any:
        broken = self._rows @ values > self._limits + 1e-7
        broken[self._used] = False
        return np.flatnonzero(broken)

    def _merit_order(self) -> tuple[Array, Any]:
        """Each column's value and status if the cheapest plants serve the load, with no store."""
        grid, columns, upper = self.grid, self._equations.at, self._equations.upper
        values, status = self._equations.lower.copy(), np.full(upper.size, _AT_ZERO)
        order = ["wind", *(f"thermal{n}" for n in grid.running_cost_per_mwh.argsort())]
        if "unserved" in columns:
            order.append("unserved")
        left_mw, is_open = grid.demand_mw.copy(), np.ones(grid.steps, bool)
        for at in (columns[name] for name in order):
            values[at] = np.clip(left_mw, 0, upper[at])
            left_mw -= upper[at]
            status[at] = np.where(is_open, np.where(left_mw > 0, _AT_MOST, _BASIC), _AT_ZERO)
            is_open &= left_mw > 0
        return values, status

    def _first_basis(self, status: Any) -> highspy.HighsBasis:
        """A start that saves most pivots: the merit order, with all water kept to the last step."""
        steps, columns = self.grid.steps, self._equations.at
        status[columns["upper"]][:-1] = _BASIC
        status[columns["outflow"]][-1] = _BASIC
        rows = np.full(steps + self._used.size, _BASIC)
        rows[:steps], rows[steps : 2 * steps] = _AT_ZERO, _AT_MOST
        kinds = highspy.HighsBasisStatus
        codes = np.array([kinds.kLower, kinds.kBasic, kinds.kUpper], dtype=object)
        basis = highspy.HighsBasis()
        basis.col_status, basis.row_status = codes[status].tolist(), codes[rows].tolist()
        basis.valid, basis.alien = True, False
        return basis

    def _pass_model(self, about: Schedule | None, reach: float) -> None:
        equations = self._equations
        demand, demand_mw = equations.demand_rows(about)
        lower, upper = equations.lower.copy(), equations.upper.copy()
        for name in ("outflow", "pumped"):
            if about is not None and name in equations.at:
                at, flow = equations.at[name], getattr(about, f"{name}_m3_per_s")
                lower[at], upper[at] = np.clip([flow - reach, flow + reach], 0, upper[at])
        floors = np.full(self._used.size, -np.inf)
        floors[self._exact] = self._limits[self._exact]
        matrix = sparse.vstack([demand, self._rows[self._used]]).tocsc()
        self._highs.passModel(
            lower.size,
            matrix.shape[0],
            matrix.nnz,
            highspy.MatrixFormat.kColwise.value,
            highspy.ObjSense.kMinimize.value,
            0.0,
            equations.cost,
            lower,
            upper,
            np.append(demand_mw, floors),
            np.append(np.full(demand_mw.size, np.inf), self._limits[self._used]),
            matrix.indptr,
            matrix.indices,
            matrix.data,
            np.zeros(lower.size, np.int32),
        )

    def solve(self, about: Schedule | None = None, reach: float = np.inf) -> tuple[Schedule, float]:
        """The best schedule and its objective, with flows within `reach` m3/s of those of `about`.

        With no schedule to linearise about, the head is fixed at that of the starting volume.
        """
        self._linearise(about)
        self._pass_model(about, reach)
        self._highs.setBasis(self._basis)
        while (broken := self._broken_rows(values := self._run())).size:
            rows, no_floor = self._rows[broken], np.full(broken.size, -np.inf)
            entries = (rows.nnz, rows.indptr, rows.indices, rows.data)
            self._highs.addRows(broken.size, no_floor, self._limits[broken], *entries)
            self._used = np.append(self._used, broken)
        self._basis = self._highs.getBasis()
        schedule = self._equations.schedule(values, *self._prices_per_mwh())
        return schedule, float(self._equations.cost @ values)

    def _prices_per_mwh(self) -> tuple[Array, Array]:
        """The multipliers of each step's demand and of its reserve."""
        steps = self.grid.steps
        duals = np.array(self._highs.getSolution().row_dual) / self.grid.step_h
        by_row = np.zeros(self._limits.size)
        by_row[self._used] = duals[steps:]
        reserve = np.zeros(steps) if self.grid.reserve_mw is None else -by_row[-steps:]
        return np.maximum(duals[:steps], 0), np.maximum(reserve, 0)

    def _run(self) -> Array:
        # A thread's first solve fixes the number of threads for all its later ones, and HiGHS
        # refuses any other. On a thread of its own, this one neither meets nor sets that number.
        with ThreadPoolExecutor(1) as aside:
            aside.submit(self._highs.run).result()
            if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                self._highs.clearSolver()  # New coefficients can leave the old basis near singular.
                aside.submit(self._highs.run).result()
        if (status := self._highs.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
            raise ArithmeticError(f"HiGHS ended with '{self._highs.modelStatusToString(status)}'")
        values = self._highs.getSolution().col_value
        return np.clip(values, self._equations.lower, self._equations.upper)
