"""Choose the electrolysers, the turbines and the declaration together.

It follows Guandalini et al. (2015), section 4. A "park", as there, is a fleet of gas turbines.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import brentq, minimize_scalar

from windfirm.studies.power_to_gas.model.balance import Design, Flows, Integrator, surplus
from windfirm.studies.power_to_gas.model.economics import Accounts
from windfirm.studies.power_to_gas.model.forecast_errors import Outlook
from windfirm.studies.power_to_gas.model.gas_fleet import Array
from windfirm.studies.power_to_gas.parameters import (
    MAX_TURBINES,
    Parameters,
    Scenario,
    TurbineClass,
)

PROBABILITIES = (0.001, 0.9999)
"""The dispatch probabilities open to a fleet with no balancing. The first bounds every search."""
_FACTORS = 49
_REACHES = 257
_CLOSE = 2e-4
"""Parks whose tabulated NPV is within this share of the best are refined too."""
_ROWS, _SHIFTS = np.arange(-2, 3), np.linspace(-2, 2, 201)
_QUARTIC = np.vander(_SHIFTS, 5) @ np.linalg.inv(np.vander(_ROWS))


def _peaks(values: Array) -> tuple[Array, Array]:
    """Place and height of each column's maximum, from a quartic through the five rows round it."""
    middle = values.argmax(axis=0).clip(2, len(values) - 3)
    fine = _QUARTIC @ np.take_along_axis(values, middle + _ROWS[:, None], 0)
    return middle + _SHIFTS[fine.argmax(axis=0)], fine.max(axis=0)


class _Declarations:
    """Multiples of the forecast from zero to the boldest, densest where optima usually lie."""

    def __init__(self, outlook: Outlook) -> None:
        self._usual = outlook.factor(0.8)
        self._spread = max(outlook.factor(0.16) - outlook.factor(0.84), 1e-3)
        boldest = max(outlook.factor(PROBABILITIES[0]), self._usual + 1e-3)
        self._ends = np.arcsinh((np.array([0, boldest]) - self._usual) / self._spread)
        self.rows = self.at(np.arange(_FACTORS))

    def at(self, place: ArrayLike) -> Array:
        """The multiple at a row of the table, or between two."""
        stretched = np.interp(np.asarray(place), [0, _FACTORS - 1], self._ends)
        return np.where(np.greater(place, 0), self._usual + self._spread * np.sinh(stretched), 0.0)


class _Table(NamedTuple):
    """What does not depend on prices, with a row for each declaration."""

    flows: Flows
    """With a column for each size of park, and no electrolysers."""
    excess_mw: Array
    """The mean wind above each park's declaration."""
    beyond_mw: Array
    """The mean wind beyond each reach, which is the sum of both plants' sizes."""


class _Scan(NamedTuple):
    """The best that the table shows for each size of park."""

    place: Array
    """The row of the best declaration, with a fraction."""
    npv: Array
    largest_leaves_room: bool
    """Whether electrolysers still pay beside the largest park."""

    def may_improve(self) -> bool:
        """Whether a still larger park could be better. Without electrolysers NPV has one peak."""
        return bool(self.npv[-1] > self.npv[-2]) or self.largest_leaves_room

    def rivals(self) -> list[int]:
        """The best park, and up to two that the table cannot tell from it."""
        close = self.npv >= self.npv.max() - _CLOSE * abs(self.npv.max())
        return [int(turbines) for turbines in self.npv.argsort()[-3:] if close[turbines]]


class Planner:
    """Finds the best designs for one outlook and class of turbine, at any prices.

    Flows do not depend on prices, so they are tabulated once, for every size of park and a grid of
    declarations. Each search scans that whole table and then refines its best cells.
    """

    def __init__(self, outlook: Outlook, turbine: TurbineClass, parameters: Parameters) -> None:
        self.outlook, self.turbine, self.parameters = outlook, turbine, parameters
        self.most = parameters.most_turbines(turbine)
        # No wind reaches the top of a park of twice the fleet, so a further turbine is base load.
        self.widest = min(int(2 * parameters.wind_capacity_mw / turbine.unit_mw), MAX_TURBINES)
        self.flows = self._integrator(self.widest).flows
        self._declarations = _Declarations(outlook)
        self._reaches_mw = parameters.wind_capacity_mw * np.linspace(0, 1, _REACHES) ** 2
        self._unbalanced: dict[float, tuple[Design, Flows]] = {}
        self._tables: dict[int, _Table] = {}

    def _integrator(self, most: int) -> Integrator:
        panels = self.parameters.quadrature.panels_per_turbine
        return Integrator(self.outlook, self.turbine, panels, most)

    def _table(self, most: int) -> _Table:
        """The table for parks of up to `most` turbines."""
        if most not in self._tables:
            parks = np.arange(most + 1)
            flows, excess_mw, beyond_mw = [], [], []
            for factor in self._declarations.rows:
                flows.append(np.broadcast_arrays(*self.flows(Design(0.0, parks, factor))))
                excess_mw.append(surplus(self.outlook, factor, parks * self.turbine.unit_mw)[1])
                beyond_mw.append(surplus(self.outlook, factor, self._reaches_mw)[1])
            by_flow = Flows(*np.swapaxes(flows, 0, 1))
            self._tables[most] = _Table(by_flow, np.array(excess_mw), np.array(beyond_mw))
        return self._tables[most]

    def accounts(self, scenario: Scenario) -> Accounts:
        """The accounts of this class of turbine."""
        return Accounts(self.parameters, scenario, self.turbine)

    def unbalanced(self, scenario: Scenario) -> tuple[Design, Flows]:
        """The best declaration with no balancing, and its flows.

        One more declared MWh earns the price in place of the surplus price if it is met, and pays
        the imbalance charge if it is not.
        """
        cost = scenario.unbalance_cost_per_mwh
        gain = scenario.electricity_price_per_mwh - scenario.surplus_price_per_mwh
        probability = cost / (cost + gain)
        probability = min(max(probability, PROBABILITIES[0]), PROBABILITIES[1])
        if probability not in self._unbalanced:
            design = Design(0.0, 0, self.outlook.factor(probability))
            self._unbalanced[probability] = design, self.flows(design)
        return self._unbalanced[probability]

    def npv(self, scenario: Scenario, design: Design) -> Any:
        """Net present value."""
        _, unbalanced = self.unbalanced(scenario)
        return self.accounts(scenario).npv(design, self.flows(design), unbalanced)

    def appraise(self, scenario: Scenario, design: Design) -> dict[str, float]:
        """The indexes of a design, which may be larger than any that is searched."""
        flows = self._integrator(design.turbines).flows(design)
        return self.accounts(scenario).appraise(design, flows, self.unbalanced(scenario)[1])

    def optimum(self, scenario: Scenario) -> Design:
        """The design with the highest net present value.

        Where turbines pay as base load there is none, and this is the best of up to `most`.
        """
        scan = self._scan_widely(scenario)
        rivals = [self._best_with(scenario, park, scan.place[park]) for park in scan.rivals()]
        nothing, _ = self.unbalanced(scenario)
        # To a whole unit of money, so that nothing is built for the sake of a rounding error.
        return max([nothing, *rivals], key=lambda design: round(self.npv(scenario, design)))

    def _scan_widely(self, scenario: Scenario) -> _Scan:
        """Scan parks of up to `most` turbines, and twice as many while more could be better."""
        most, scan = self.most, self._scan(scenario, self.most)
        if self.accounts(scenario).turbines_pay_as_base_load:
            return scan
        while scan.may_improve() and most < self.widest:
            most = min(2 * most, self.widest)
            scan = self._scan(scenario, most)
        return scan

    def _scan(self, scenario: Scenario, most: int) -> _Scan:
        """Price the table, add the best electrolysers to each cell, and find each park's peak."""
        table, accounts, parks = self._table(most), self.accounts(scenario), np.arange(most + 1)
        _, unbalanced = self.unbalanced(scenario)
        turbines_alone = accounts.npv(Design(0.0, parks, np.nan), table.flows, unbalanced)
        park_mw = np.multiply(parks, self.turbine.unit_mw, dtype=np.float64)
        added = self._added_by_electrolysers(accounts, table, park_mw)
        place, npv = _peaks(turbines_alone + added)
        return _Scan(place, npv, largest_leaves_room=bool(added[round(place[-1]), -1]))

    def _added_by_electrolysers(self, accounts: Accounts, table: _Table, park_mw: Array) -> Array:
        """The NPV that the best electrolysers add to each cell of the table.

        They take the wind from the top of the park up to a reach. The best reach does not depend
        on the park: it is where the worth of the wind beyond, plus the cost of reaching, is least.
        """
        worth, cost = accounts.electrolyser_terms
        forgone = worth * table.beyond_mw + cost * self._reaches_mw
        reach_mw = self._reaches_mw[forgone.argmin(axis=1), None]
        added = worth * table.excess_mw + cost * park_mw - forgone.min(axis=1, keepdims=True)
        return np.where(reach_mw > park_mw, added, 0)

    def _best_with(self, scenario: Scenario, turbines: int, place: float) -> Design:
        """The best electrolysers and declaration for one park, near `place` in the table."""

        def at(factor: float) -> Design:
            return Design(self._electrolyser_mw(scenario, turbines, factor), turbines, factor)

        return self._refined(scenario, at, place)

    def _electrolyser_mw(self, scenario: Scenario, turbines: int, factor: float) -> float:
        """The size at which one more MW would run just often enough to pay for itself."""
        worth, cost = self.accounts(scenario).electrolyser_terms
        park_mw = turbines * self.turbine.unit_mw

        def gain(size_mw: float) -> float:
            idle = float(self.outlook.tail(factor, -park_mw - size_mw).probability)
            return worth * (1 - idle) - cost

        if gain(0) <= 0:
            return 0.0
        too_large_mw = self.parameters.wind_capacity_mw / 8
        while gain(too_large_mw) > 0:
            too_large_mw *= 2
        return brentq(gain, 0, too_large_mw, xtol=1e-7 * too_large_mw)

    def _refined(self, scenario: Scenario, at: Callable[[float], Design], place: float) -> Design:
        """The best of the designs `at` each factor within a row or so of `place` in the table."""

        def loss(factor: float) -> float:
            return -self.npv(scenario, at(factor))

        low, high = self._declarations.at([place - 1, place + 1])
        found = minimize_scalar(loss, bounds=(low, high), options={"xatol": 1e-4 * (high - low)})
        # The minimiser never tries its bounds, and declaring nothing can be best.
        return at(0.0 if low == 0 and loss(0.0) <= found.fun else float(found.x))

    def limits_met(self, design: Design, scenario: Scenario | None = None) -> dict[str, bool]:
        """Whether a design lies at an edge of the search, and so is no true optimum.

        Without the `scenario`, the edge for parks is where the search starts to widen.
        """
        if scenario is None:
            largest = design.turbines >= self.most
        else:
            endless = self.accounts(scenario).turbines_pay_as_base_load
            largest = endless or design.turbines >= self.widest
        boldest = design.factor >= self._declarations.at(_FACTORS - 1.01)
        return {"at_park_limit": largest, "at_probability_limit": bool(boldest)}

    def retuned(self, scenario: Scenario, design: Design) -> Design:
        """The same plant, with the best declaration for this outlook."""
        park = design.turbines
        table = self._table(self.most if park <= self.most else self.widest)
        reach_mw = park * self.turbine.unit_mw + design.electrolyser_mw
        overflow_mw = [np.interp(reach_mw, self._reaches_mw, row) for row in table.beyond_mw]
        column = Flows(*(flow[:, park] for flow in table.flows))
        taken_mw = table.excess_mw[:, park] - overflow_mw
        column = column._replace(
            electrolyser_mw=taken_mw, lost_wind_mw=column.lost_wind_mw - taken_mw
        )
        place = float(self.accounts(scenario).yearly_income(design, column).argmax())
        return self._refined(scenario, lambda factor: design._replace(factor=factor), place)

    def best_declarations(
        self, scenario: Scenario, electrolyser_mw: Array, turbines: NDArray[np.int_]
    ) -> list[Design]:
        """The best declaration for each pair of sizes, with the turbines varying fastest."""
        sizes, parks = (a.ravel() for a in np.meshgrid(electrolyser_mw, turbines, indexing="ij"))
        npv = [self.npv(scenario, Design(sizes, parks, f)) for f in self._declarations.rows]
        places, _ = _peaks(np.array(npv))
        return list(map(Design, sizes, parks, self._declarations.at(places)))
