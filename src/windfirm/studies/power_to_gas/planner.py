"""Choose the electrolysers, the turbines and the declaration together (section 4)."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq, minimize_scalar

from windfirm.studies.power_to_gas.balance import Design, Flows, Integrator, surplus
from windfirm.studies.power_to_gas.economics import Accounts
from windfirm.studies.power_to_gas.outlook import Outlook
from windfirm.studies.power_to_gas.parameters import Parameters, Scenario, TurbineClass
from windfirm.studies.power_to_gas.park import Array

PROBABILITIES = (0.001, 0.9999)
"""The dispatch probabilities between which the optimum is sought."""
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


class Planner:
    """Finds the best designs for one outlook and class of turbine, at any prices.

    Flows do not depend on prices, so they are tabulated once, for every size of park and a grid of
    declarations. Each search scans that whole table and then refines its best cells.
    """

    def __init__(self, outlook: Outlook, turbine: TurbineClass, parameters: Parameters) -> None:
        self.outlook, self.turbine, self.parameters = outlook, turbine, parameters
        self.most = parameters.most_turbines(turbine)
        self.flows = self._integrator(self.most).flows
        boldest, safest = map(outlook.factor, PROBABILITIES)
        self._factors = np.linspace(safest, max(boldest, safest + 1e-3), _FACTORS)
        self._reaches_mw = parameters.wind_capacity_mw * np.linspace(0, 1, _REACHES) ** 2
        self._unbalanced: dict[float, tuple[Design, Flows]] = {}

    def _integrator(self, most: int) -> Integrator:
        panels = self.parameters.quadrature.panels_per_turbine
        return Integrator(self.outlook, self.turbine, panels, most)

    @cached_property
    def _table(self) -> tuple[Flows, Array, Array]:
        """By factor: each park's flows and excess, and the surplus beyond each reach."""
        parks = np.arange(self.most + 1)
        flows, excess_mw, beyond_mw = [], [], []
        for factor in self._factors:
            flows.append(np.broadcast_arrays(*self.flows(Design(0.0, parks, factor))))
            excess_mw.append(surplus(self.outlook, factor, parks * self.turbine.unit_mw)[1])
            beyond_mw.append(surplus(self.outlook, factor, self._reaches_mw)[1])
        return Flows(*np.swapaxes(flows, 0, 1)), np.array(excess_mw), np.array(beyond_mw)

    def accounts(self, scenario: Scenario) -> Accounts:
        """The accounts of this class of turbine."""
        return Accounts(self.parameters, scenario, self.turbine)

    def unbalanced(self, scenario: Scenario) -> tuple[Design, Flows]:
        """The best declaration with no balancing, and its flows.

        One more declared MWh earns the price if it is met and pays the unbalance cost if not.
        """
        cost = scenario.unbalance_cost_per_mwh
        probability = float(
            np.clip(cost / (cost + scenario.electricity_price_per_mwh), *PROBABILITIES)
        )
        if probability not in self._unbalanced:
            design = Design(0.0, 0, self.outlook.factor(probability))
            self._unbalanced[probability] = design, self.flows(design)
        return self._unbalanced[probability]

    def npv(self, scenario: Scenario, design: Design) -> Any:
        """Net present value, €."""
        _, unbalanced = self.unbalanced(scenario)
        return self.accounts(scenario).npv(design, self.flows(design), unbalanced)

    def appraise(self, scenario: Scenario, design: Design) -> dict[str, float]:
        """The indexes of a design, which may be larger than any that is searched."""
        flows = self._integrator(design.turbines).flows(design)
        return self.accounts(scenario).appraise(design, flows, self.unbalanced(scenario)[1])

    def _electrolyser_mw(self, scenario: Scenario, turbines: int, factor: float) -> float:
        """The size at which one more MW would run just often enough to pay for itself."""
        worth, cost = self.accounts(scenario).electrolyser_terms
        park_mw, largest_mw = turbines * self.turbine.unit_mw, self.parameters.wind_capacity_mw

        def gain(size_mw: float) -> float:
            idle = float(self.outlook.tail(factor, -park_mw - size_mw).probability)
            return worth * (1 - idle) - cost

        if gain(0) <= 0:
            return 0.0
        return largest_mw if gain(largest_mw) >= 0 else brentq(gain, 0, largest_mw, xtol=1e-4)

    def _refined(self, scenario: Scenario, at: Callable[[float], Design], place: float) -> Design:
        """The best of the designs `at` each factor within a row or so of `place` in the table."""
        bounds = np.interp([place - 1, place + 1], np.arange(_FACTORS), self._factors)
        found = minimize_scalar(
            lambda factor: -self.npv(scenario, at(factor)),
            bounds=tuple(bounds),
            options={"xatol": 1e-4 * (bounds[1] - bounds[0])},
        )
        return at(float(found.x))

    def optimum(self, scenario: Scenario) -> Design:
        """The design with the highest net present value."""
        flows, excess_mw, beyond_mw = self._table
        accounts, parks = self.accounts(scenario), np.arange(self.most + 1)
        nothing, unbalanced = self.unbalanced(scenario)
        npv = accounts.npv(Design(0.0, parks, np.nan), flows, unbalanced)
        # Electrolysers pay from the top of the park up to a reach that does not depend on the park.
        worth, cost = accounts.electrolyser_terms
        forgone = max(worth, 0) * beyond_mw + cost * self._reaches_mw
        park_mw, reach_mw = parks * self.turbine.unit_mw, self._reaches_mw[forgone.argmin(axis=1)]
        gain = max(worth, 0) * excess_mw + cost * park_mw - forgone.min(axis=1, keepdims=True)
        places, heights = _peaks(npv + np.where(reach_mw[:, None] > park_mw, gain, 0))

        def refined(turbines: int) -> Design:
            def at(factor: float) -> Design:
                return Design(self._electrolyser_mw(scenario, turbines, factor), turbines, factor)

            return self._refined(scenario, at, places[turbines])

        close = heights >= heights.max() - _CLOSE * abs(heights.max())
        rivals = [int(turbines) for turbines in heights.argsort()[-3:] if close[turbines]]
        candidates = [nothing, *map(refined, rivals)]
        return max(candidates, key=lambda design: round(self.npv(scenario, design)))

    def limits_met(self, design: Design) -> dict[str, bool]:
        """Whether a design lies at the edge of the search, and so is no true optimum."""
        margin = 0.01 * (self._factors[1] - self._factors[0])
        inside = self._factors[0] + margin < design.factor < self._factors[-1] - margin
        return {"at_park_limit": design.turbines >= self.most, "at_probability_limit": not inside}

    def retuned(self, scenario: Scenario, design: Design) -> Design:
        """The same plant, with the best declaration for this outlook."""
        flows, excess_mw, beyond_mw = self._table
        accounts, park = self.accounts(scenario), design.turbines
        reach_mw = park * self.turbine.unit_mw + design.electrolyser_mw
        overflow_mw = [np.interp(reach_mw, self._reaches_mw, row) for row in beyond_mw]
        column = Flows(*(flow[:, park] for flow in flows))
        column = column._replace(electrolyser_mw=excess_mw[:, park] - overflow_mw)
        place = float(accounts.yearly_income(design, column).argmax())
        return self._refined(scenario, lambda factor: design._replace(factor=factor), place)

    def best_declarations(
        self, scenario: Scenario, electrolyser_mw: Array, turbines: NDArray[np.int_]
    ) -> list[Design]:
        """The best declaration for each pair of sizes, with the turbines varying fastest."""
        sizes, parks = (a.ravel() for a in np.meshgrid(electrolyser_mw, turbines, indexing="ij"))
        npv = np.array([self.npv(scenario, Design(sizes, parks, f)) for f in self._factors])
        factors = np.interp(_peaks(npv)[0], np.arange(_FACTORS), self._factors)
        return list(map(Design, sizes, parks, factors))
