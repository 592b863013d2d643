"""Equations 1 to 16 as a linear program in HiGHS, with hydropower linearised about a schedule.

Water is counted in units of one m3/s over one step, so that its balances have coefficients of one.
Spill, and release from the lower reservoir, are the slacks of those balances.
"""

from collections.abc import Iterator
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from windfirm.studies.hydro_grid.grid import (
    Array,
    Grid,
    Schedule,
    head_m,
    net_hydro_mw,
    pump_mw,
    turbine_mw,
)

Rows = tuple[dict[str, Any], Array]
"""Coefficients by block of columns, and the upper bounds of the rows that they make."""

_WEAR_PER_M3_PER_S_HOUR = 1e-4
"""Breaks ties, $: spare water is spilt, and not run while wind is curtailed. It is in no result."""
_AT_ZERO, _BASIC, _AT_MOST = range(3)
_DEVEX = 1
"""HiGHS's code for a pricing rule that, unlike its default, costs nothing to start from a basis."""


class Program:
    """One grid's program. Each solve starts from the basis on which the last one ended."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self._million_m3 = grid.step_s / 1e6
        self._size: dict[str, int] = {}
        self._at: dict[str, slice] = {}
        self._cost, self._lower, self._upper = np.zeros((3, 0))
        self._add_columns()
        water = list(self._water_rows())
        rows = [*water, *self._plant_rows()]
        self._linear = sparse.vstack([self._matrix(blocks) for blocks, _ in rows], format="csr")
        self._limits = np.concatenate([limit for _, limit in rows])
        # Few of the plants' rows ever bind, so each joins the program only once it is broken.
        self._used = np.arange(len(water) * grid.steps)
        self._highs = highspy.Highs()
        self._highs.silent()
        self._highs.setOptionValue("threads", 1)
        self._highs.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)
        self._highs.setOptionValue("simplex_scale_strategy", 0)  # The units do it better.
        self._highs.setOptionValue("simplex_update_limit", 500)  # Each update is dense.
        values, status = self._merit_order()
        self._used = np.append(self._used, self._broken_rows(values))
        self._basis = self._first_basis(status)

    def _add(self, name: str, upper: Any, cost: float = 0.0, size: int | None = None) -> None:
        size = size or self.grid.steps
        self._size[name] = size
        self._at[name] = slice(self._cost.size, self._cost.size + size)
        self._cost = np.append(self._cost, np.full(size, cost))
        self._lower = np.append(self._lower, np.zeros(size))
        self._upper = np.append(self._upper, np.broadcast_to(upper, size))

    def _add_columns(self) -> None:
        """Equations 1, 2, 6 and 10 to 13."""
        grid, hydro = self.grid, self.grid.hydro
        for index, plant in enumerate(grid.generators):
            most_new = np.inf if plant.max_new_capacity_mw is None else plant.max_new_capacity_mw
            most_new = most_new if plant.is_peak else 0.0
            yearly = plant.new_capacity_cost_per_mw_year or 0.0
            most = plant.capacity_mw + most_new
            self._add(f"thermal{index}", most, plant.cost_per_mwh * grid.step_h)
            self._add(f"new{index}", most_new, yearly * grid.years, size=1)
        if np.isfinite(self._upper).all():
            # Demand may be beyond this grid. A ruinous last resort shows where, and by how much.
            self._add("unserved", np.inf, 1e3 * max(self._cost.max(), 1e3))
        self._add("wind", grid.wind_mw)
        wear = _WEAR_PER_M3_PER_S_HOUR * grid.step_h
        self._add("outflow", hydro.max_outflow_m3_per_s, wear)
        volumes = {"upper": hydro.storage_million_m3}
        if hydro.pumping:
            self._add("pumped", hydro.pump_limit_m3_per_s, wear)
            volumes["lower"] = hydro.lower_storage_million_m3
        self._start = {}
        for name, volume in volumes.items():
            self._add(name, volume / self._million_m3)
            self._start[name] = hydro.start_fill * volume / self._million_m3
            last = self._at[name].stop - 1
            self._lower[last] = self._upper[last] = self._start[name]

    def _water_rows(self) -> Iterator[Rows]:
        """Equation 8, and the balance of both reservoirs together."""
        same = sparse.eye_array(self.grid.steps)
        change = same - sparse.eye_array(self.grid.steps, k=-1)
        first = np.arange(self.grid.steps) == 0
        inflow = self.grid.inflow_m3_per_s + first * self._start["upper"]
        yield {"upper": change, "outflow": same, "pumped": -same}, inflow
        if self.grid.hydro.pumping:
            yield {"upper": change, "lower": change}, inflow + first * self._start["lower"]

    def _plant_rows(self) -> Iterator[Rows]:
        """Equations 4 and 5, and equation 2 for a plant whose size is chosen."""
        grid = self.grid
        same = sparse.eye_array(grid.steps, format="csr")
        for index, plant in enumerate(grid.generators):
            limits = [(same, 1.0)] if plant.is_peak else []
            for sign, hours in ((1, plant.ramp_up_h), (-1, plant.ramp_down_h)):
                if hours > grid.step_h:
                    limits.append((sign * (same[1:] - same[:-1]), grid.step_h / hours))
            for output, share in limits:
                shares = np.full(output.shape[0], share)
                new = sparse.csr_array(-shares[:, None] * plant.is_peak)
                yield {f"thermal{index}": output, f"new{index}": new}, shares * plant.capacity_mw

    def _matrix(self, blocks: dict[str, Any]) -> Any:
        height = next(iter(blocks.values())).shape[0]
        sizes = self._size.items()
        return sparse.hstack([blocks.get(name, sparse.coo_array((height, n))) for name, n in sizes])

    def _broken_rows(self, values: Array) -> Any:
        broken = self._linear @ values > self._limits + 1e-7
        broken[self._used] = False
        return np.flatnonzero(broken)

    def _merit_order(self) -> tuple[Array, Any]:
        """Each column's value and status if the cheapest plants serve the load, with no dam."""
        grid = self.grid
        values, status = np.zeros(self._cost.size), np.full(self._cost.size, _AT_ZERO)
        order = ["wind", *(f"thermal{n}" for n in grid.each("cost_per_mwh").argsort())]
        order += ["unserved"] * ("unserved" in self._at)
        left_mw, is_open = grid.demand_mw.copy(), np.ones(grid.steps, bool)
        for at in (self._at[name] for name in order):
            values[at] = np.clip(left_mw, 0, self._upper[at])
            left_mw -= self._upper[at]
            status[at] = np.where(is_open, np.where(left_mw > 0, _AT_MOST, _BASIC), _AT_ZERO)
            is_open &= left_mw > 0
        return values, status

    def _first_basis(self, status: Any) -> highspy.HighsBasis:
        """A start that saves most pivots: the merit order, with all water kept to the last step."""
        grid = self.grid
        status[self._at["upper"]][:-1] = _BASIC
        status[self._at["outflow"]][-1] = _BASIC
        rows = np.full(grid.steps + self._used.size, _BASIC)
        rows[: grid.steps], rows[grid.steps : 2 * grid.steps] = _AT_ZERO, _AT_MOST
        kinds = highspy.HighsBasisStatus
        codes = np.array([kinds.kLower, kinds.kBasic, kinds.kUpper], dtype=object)
        basis = highspy.HighsBasis()
        basis.col_status, basis.row_status = codes[status].tolist(), codes[rows].tolist()
        basis.valid, basis.alien = True, False
        return basis

    def _demand_rows(self, about: Schedule | None) -> tuple[Any, Array]:
        """Equation 16 with equations 7, 9 and 15 to first order, and its lower bounds."""
        grid, hydro = self.grid, self.grid.hydro
        ones = np.ones(grid.steps)
        volume, mw_per_m = ones * hydro.start_fill * hydro.storage_million_m3, 0 * ones
        if about is not None:
            volume, mw_per_m = about.upper_million_m3, net_hydro_mw(hydro, about, 1.0)
        mw_per_million_m3 = mw_per_m * hydro.head_m_per_million_m3
        slopes = {f"thermal{index}": ones for index in range(len(grid.generators))} | {
            "wind": ones,
            "unserved": ones,
            "outflow": turbine_mw(hydro, 1.0, head_m(hydro, volume)),
            "pumped": -pump_mw(hydro, 1.0, head_m(hydro, volume)),
            "upper": mw_per_million_m3 * self._million_m3,
        }
        matrix = self._matrix({name: sparse.diags_array(slope) for name, slope in slopes.items()})
        return matrix, grid.demand_mw + mw_per_million_m3 * volume

    def solve(self, about: Schedule | None = None, reach: float = np.inf) -> tuple[Schedule, float]:
        """The best schedule and its objective, with flows within `reach` m3/s of those of `about`.

        With no schedule to linearise about, the head is fixed at that of the starting volume.
        """
        demand, demand_mw = self._demand_rows(about)
        lower, upper = self._lower.copy(), self._upper.copy()
        for name in ("outflow", "pumped"):
            if about is not None and name in self._at:
                at, flow = self._at[name], getattr(about, f"{name}_m3_per_s")
                lower[at], upper[at] = np.clip([flow - reach, flow + reach], 0, upper[at])
        matrix = sparse.vstack([demand, self._linear[self._used]]).tocsc()
        self._highs.passModel(
            self._cost.size,
            matrix.shape[0],
            matrix.nnz,
            highspy.MatrixFormat.kColwise.value,
            highspy.ObjSense.kMinimize.value,
            0.0,
            self._cost,
            lower,
            upper,
            np.append(demand_mw, np.full(self._used.size, -np.inf)),
            np.append(np.full(demand_mw.size, np.inf), self._limits[self._used]),
            matrix.indptr,
            matrix.indices,
            matrix.data,
            np.zeros(self._cost.size, np.int32),
        )
        self._highs.setBasis(self._basis)
        while (broken := self._broken_rows(values := self._run())).size:
            rows, no_floor = self._linear[broken], np.full(broken.size, -np.inf)
            entries = (rows.nnz, rows.indptr, rows.indices, rows.data)
            self._highs.addRows(broken.size, no_floor, self._limits[broken], *entries)
            self._used = np.append(self._used, broken)
        self._basis = self._highs.getBasis()
        duals = self._highs.getSolution().row_dual[: self.grid.steps]
        prices = np.maximum(duals, 0) / self.grid.step_h
        return self._schedule(values, prices), float(self._cost @ values)

    def _run(self) -> Array:
        self._highs.run()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            self._highs.clearSolver()  # New coefficients can leave the old basis near singular.
            self._highs.run()
        if (status := self._highs.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
            raise ArithmeticError(f"HiGHS ended with '{self._highs.modelStatusToString(status)}'")
        return np.clip(self._highs.getSolution().col_value, self._lower, self._upper)

    def _schedule(self, values: Array, price_per_mwh: Array) -> Schedule:
        grid, plants = self.grid, range(len(self.grid.generators))

        def block(name: str) -> Array:
            return values[self._at[name]] if name in self._at else np.zeros(grid.steps)

        kept = np.diff(block("upper"), prepend=self._start["upper"])
        spill = grid.inflow_m3_per_s + block("pumped") - block("outflow") - kept
        return Schedule(
            thermal_mw=np.array([block(f"thermal{index}") for index in plants]),
            new_capacity_mw=np.concatenate([block(f"new{index}") for index in plants]),
            wind_mw=block("wind"),
            outflow_m3_per_s=block("outflow"),
            pumped_m3_per_s=block("pumped"),
            spill_m3_per_s=np.maximum(spill, 0),
            upper_million_m3=block("upper") * self._million_m3,
            lower_million_m3=block("lower") * self._million_m3,
            unserved_mw=block("unserved"),
            price_per_mwh=price_per_mwh,
        )
