"""Equations 1 to 16 of Benitez et al. (2007) as columns and rows, with a battery and a reserve.

Water is counted in units of one m3/s over one step, so that its balances have coefficients of one.
Spill, and release from the lower reservoir, are the slacks of those balances.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse

from windfirm.studies.hydro_grid.model.grid import (
    Array,
    Grid,
    Schedule,
    Store,
    Storing,
    head_m,
    net_hydro_mw,
    pump_mw,
    spare_flow_m3_per_s,
    turbine_mw,
)

Rows = tuple[dict[str, Any], Array]
"""Coefficients by block of columns, and the upper bounds of the rows that they make."""

_WEAR_PER_HOUR = 1e-4
"""Breaks ties, $ for each m3/s or MW: a store is not run while wind is curtailed. It is in no
result."""


class Equations:
    """One grid's columns, with their costs and bounds, and its rows."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.at: dict[str, slice] = {}
        self.cost, self.lower, self.upper = np.zeros((3, 0))
        self._million_m3 = grid.step_s / 1e6
        self._same = sparse.eye_array(grid.steps, format="csr")
        self._start: dict[str, float] = {}
        self._add_plants()
        is_bounded = np.isfinite(self.upper).all()
        if grid.store is not None:
            self._add_battery(grid.store)
        if is_bounded:
            # Demand may be beyond this grid. A ruinous last resort shows where, and by how much.
            self._add("unserved", np.inf, 1e3 * max(self.cost.max(), 1e3))
        self._add("wind", grid.wind_mw)
        self._add_dam()

    def _add(self, name: str, upper: Any, cost: float = 0.0, size: int | None = None) -> None:
        size = size or self.grid.steps
        self.at[name] = slice(self.cost.size, self.cost.size + size)
        self.cost = np.append(self.cost, np.full(size, cost))
        self.lower = np.append(self.lower, np.zeros(size))
        self.upper = np.append(self.upper, np.broadcast_to(upper, size))

    def _fix_last(self, name: str, value: float) -> None:
        last = self.at[name].stop - 1
        self.lower[last] = self.upper[last] = value

    def _add_plants(self) -> None:
        """Equations 1 and 2."""
        grid = self.grid
        for index, plant in enumerate(grid.generators):
            most_new = np.inf if plant.max_new_capacity_mw is None else plant.max_new_capacity_mw
            most_new = most_new if plant.is_peak else 0.0
            yearly = plant.new_capacity_cost_per_mw_year or 0.0
            running = grid.running_cost_per_mwh[index] * grid.step_h
            self._add(f"thermal{index}", plant.capacity_mw + most_new, running)
            self._add(f"new{index}", most_new, yearly * grid.years, size=1)

    def _add_battery(self, store: Store) -> None:
        grid, (power_mw, energy_mwh) = self.grid, store.size.given
        most_mw = (store.size.max_power_mw or np.inf) if power_mw is None else power_mw
        most_mwh = np.inf if energy_mwh is None else energy_mwh
        self._add("battery_mw", most_mw, store.cost_per_mw_year * grid.years, size=1)
        self._add("battery_mwh", most_mwh, store.cost_per_mwh_year * grid.years, size=1)
        for name, given in (("battery_mw", power_mw), ("battery_mwh", energy_mwh)):
            if given is not None:
                self._fix_last(name, given)
        for name in ("charge", "discharge"):
            self._add(name, most_mw, _WEAR_PER_HOUR * grid.step_h)
        self._add("stored", store.usable_share * most_mwh)
        if grid.reserve_mw is not None:
            self._add("spare_battery", np.inf)

    def _add_dam(self) -> None:
        """Equations 10 to 13."""
        hydro, wear = self.grid.hydro, _WEAR_PER_HOUR * self.grid.step_h
        self._add("outflow", hydro.max_outflow_m3_per_s, wear)
        volumes = {"upper": hydro.storage_million_m3}
        if hydro.pumping:
            self._add("pumped", hydro.pump_limit_m3_per_s, wear)
            volumes["lower"] = hydro.lower_storage_million_m3
        for name, volume in volumes.items():
            self._add(name, volume / self._million_m3)
            self._start[name] = hydro.start_fill * volume / self._million_m3
            self._fix_last(name, self._start[name])
        if self.grid.reserve_mw is not None:
            self._add("spare_flow", hydro.max_outflow_m3_per_s)

    def stacked(self, rows: list[Rows]) -> tuple[Any, Array]:
        """The matrix of `rows` over all columns, and their bounds."""
        matrix = sparse.vstack([self._matrix(blocks) for blocks, _ in rows], format="csr")
        return matrix, np.concatenate([limit for _, limit in rows])

    def _matrix(self, blocks: dict[str, Any]) -> Any:
        parts = [(self.at[name].start, x.tocoo()) for name, x in blocks.items() if name in self.at]
        values = np.concatenate([block.data for _, block in parts])
        rows = np.concatenate([block.row for _, block in parts])
        columns = np.concatenate([start + block.col for start, block in parts])
        matrix = sparse.csr_array((values, (rows, columns)), (parts[0][1].shape[0], self.cost.size))
        matrix.eliminate_zeros()
        return matrix

    def _every_step(self, coefficient: Any) -> Any:
        """The block of a single column that is in every step's row."""
        return sparse.coo_array(np.full((self.grid.steps, 1), coefficient, float))

    def water_rows(self) -> Iterator[Rows]:
        """Equation 8, and the balance of both reservoirs together."""
        same = self._same
        change = same - sparse.eye_array(self.grid.steps, k=-1)
        first = np.eye(1, self.grid.steps)[0]
        inflow = self.grid.inflow_m3_per_s + first * self._start["upper"]
        yield {"upper": change, "outflow": same, "pumped": -same}, inflow
        if self.grid.hydro.pumping:
            yield {"upper": change, "lower": change}, inflow + first * self._start["lower"]

    def exact_rows(self) -> Iterator[Rows]:
        """Those that hold with equality: the battery's balance, which ends as it began."""
        grid, store, same = self.grid, self.grid.store, self._same
        if store is None:
            return
        flows = {
            "stored": same - same[np.arange(grid.steps) - 1],
            "charge": -same * grid.step_h * store.one_way_efficiency,
            "discharge": same * grid.step_h / store.one_way_efficiency,
        }
        yield flows, np.zeros(grid.steps)
        if store.size.hours is not None and None in store.size.given:
            one = sparse.eye_array(1)
            yield {"battery_mwh": one, "battery_mw": -store.size.hours * one}, np.zeros(1)

    def limit_rows(self) -> Iterator[Rows]:
        """The limits of every plant and store that a column's own bounds cannot state."""
        yield from self._plant_rows()
        if self.grid.store is not None:
            yield from self._battery_rows(self.grid.store)
        if self.grid.reserve_mw is not None:
            same, ones = self._same, np.ones(self.grid.steps)
            yield {"spare_flow": same, "outflow": same}, self.grid.hydro.max_outflow_m3_per_s * ones
            lasting = same * self.grid.step_h / self.grid.reserve_h
            yield {"spare_flow": same, "upper": -lasting}, 0 * ones

    def _plant_rows(self) -> Iterator[Rows]:
        """Equations 4 and 5, and equation 2 for a plant whose size is chosen."""
        grid, same = self.grid, self._same
        for index, plant in enumerate(grid.generators):
            limits = [(same, 1.0)] if plant.is_peak else []
            for sign, hours in ((1, plant.ramp_up_h), (-1, plant.ramp_down_h)):
                if hours > grid.step_h:
                    limits.append((sign * (same[1:] - same[:-1]), grid.step_h / hours))
            for output, share in limits:
                shares = np.full(output.shape[0], share)
                blocks = {f"thermal{index}": output}
                if plant.is_peak:
                    blocks[f"new{index}"] = sparse.csr_array(-shares[:, None])
                yield blocks, shares * plant.capacity_mw

    def _battery_rows(self, store: Store) -> Iterator[Rows]:
        same, one, zeros = self._same, sparse.eye_array(1), np.zeros(self.grid.steps)
        power = self._every_step(-1)
        yield {"battery_mw": one, "battery_mwh": -store.max_c_rate * one}, np.zeros(1)
        yield {"charge": same, "discharge": same, "battery_mw": power}, zeros
        yield {"stored": same, "battery_mwh": self._every_step(-store.usable_share)}, zeros
        if self.grid.reserve_mw is not None:
            called = {"spare_battery": same, "discharge": same, "charge": -same}
            yield called | {"battery_mw": power}, zeros
            lasting = same * store.one_way_efficiency / self.grid.reserve_h
            yield {"spare_battery": same, "stored": -lasting}, zeros

    def _storage_terms(
        self, about: Schedule | None, with_spare: bool
    ) -> tuple[dict[str, Any], Array]:
        """The power of the battery and the dam, with equations 7, 9 and 15 to first order.

        The power is the slopes times their columns, less the constant that is returned with them.
        """
        grid, hydro = self.grid, self.grid.hydro
        ones = np.ones(grid.steps)
        volume, mw_per_m = ones * hydro.start_fill * hydro.storage_million_m3, 0 * ones
        if about is not None:
            volume, mw_per_m = about.upper_million_m3, net_hydro_mw(hydro, about, 1.0)
            if with_spare:
                mw_per_m = mw_per_m + turbine_mw(hydro, spare_flow_m3_per_s(grid, about), 1.0)
        mw_per_million_m3 = mw_per_m * hydro.head_m_per_million_m3
        slopes = {
            "unserved": ones,
            "discharge": ones,
            "charge": -ones,
            "outflow": turbine_mw(hydro, 1.0, head_m(hydro, volume)),
            "pumped": -pump_mw(hydro, 1.0, head_m(hydro, volume)),
            "upper": mw_per_million_m3 * self._million_m3,
        }
        if with_spare:
            slopes |= {"spare_battery": ones, "spare_flow": slopes["outflow"]}
        blocks = {name: sparse.diags_array(slope) for name, slope in slopes.items()}
        return blocks, mw_per_million_m3 * volume

    def demand_rows(self, about: Schedule | None) -> tuple[Any, Array]:
        """Equation 16, linearised about a schedule or at a fixed head, and its lower bounds."""
        blocks, constant_mw = self._storage_terms(about, with_spare=False)
        plants = [f"thermal{index}" for index in range(len(self.grid.generators))]
        blocks |= dict.fromkeys([*plants, "wind"], self._same)
        return self._matrix(blocks), self.grid.demand_mw + constant_mw

    def reserve_rows(self, about: Schedule | None) -> Iterator[Rows]:
        """All that could be called on covers demand and the reserve. Both sides are negated."""
        grid = self.grid
        if grid.reserve_mw is None:
            return
        blocks, constant_mw = self._storage_terms(about, with_spare=True)
        new = [f"new{index}" for index, plant in enumerate(grid.generators) if plant.is_peak]
        blocks |= dict.fromkeys(new, self._every_step(1))
        standing_mw = grid.each("capacity_mw").sum() + grid.wind_mw
        needed_mw = grid.demand_mw + grid.reserve_mw + constant_mw - standing_mw
        yield {name: -block for name, block in blocks.items()}, -needed_mw

    def schedule(self, values: Array, energy_price: Array, reserve_price: Array) -> Schedule:
        """The columns' `values` by name, with each step's multipliers in $/MWh."""
        grid, plants = self.grid, range(len(self.grid.generators))

        def block(name: str) -> Array:
            return values[self.at[name]] if name in self.at else np.zeros(grid.steps)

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
            price_per_mwh=energy_price + reserve_price,
            reserve_price_per_mwh=reserve_price,
            battery=Storing(
                power_mw=float(block("battery_mw")[0]),
                energy_mwh=float(block("battery_mwh")[0]),
                output_mw=block("discharge") - block("charge"),
                stored_mwh=block("stored"),
            ),
        )
