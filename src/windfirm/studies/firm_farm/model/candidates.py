"""The cost of a batch of designs, and how far each is from keeping the promise."""

from typing import Any, NamedTuple

import numpy as np

from windfirm.components import battery_life
from windfirm.components.battery_life import Installed, Use
from windfirm.studies.firm_farm.model import costs
from windfirm.studies.firm_farm.model.simulator import Outcomes, Simulator
from windfirm.studies.firm_farm.model.wind import Array


class Candidate(NamedTuple):
    """One design that was tried, for a nameplate of 1 MW."""

    settings: dict[str, float]
    battery: Installed
    cost: float
    """A year."""
    excess: float
    """The logarithm of its violations, with the margin, over those allowed; 0 if they are fewer."""
    place: dict[str, float]
    """Where it lies on each axis of its search."""

    @property
    def keeps(self) -> bool:
        """Whether it keeps the promise with the margin."""
        return self.excess <= 0

    @property
    def means(self) -> set[str]:
        """The technologies that it buys."""
        sizes = {"battery": self.settings["power"], "gas": self.settings["gas_size"]}
        return {name for name, size in sizes.items() if size}

    @property
    def rank(self) -> tuple[float, float]:
        """Lower is better: the nearest to keeping the promise, and then the cheapest."""
        return round(self.excess, 3) + (not self.keeps), self.cost


class Batch(NamedTuple):
    """Several designs, with one value for each in every array."""

    settings: dict[str, Array]
    battery: Installed
    cost: Array
    excess: Array

    def best(self, places: dict[str, Array]) -> Candidate:
        """The one that ranks first, given where each lies on the axes."""
        lane = np.lexsort((self.cost, self.excess.round(3) + (self.excess > 0)))[0]

        def of_lane(values: Any) -> float:
            return float(values[lane])

        return Candidate(
            settings={name: of_lane(values) for name, values in self.settings.items()},
            battery=Installed(*map(of_lane, self.battery)),
            cost=of_lane(self.cost),
            excess=of_lane(self.excess),
            place={name: of_lane(values) for name, values in places.items()},
        )


def usable_of(simulator: Simulator, settings: dict[str, Any], energy: Any) -> Any:
    """What is usable of a battery of `energy` when new, after the degradation of its own use.

    The use is that of a first simulation in which age alone has degraded it. If cycling takes
    much more, the battery would also cycle less, so a second simulation gives a secant step.
    """
    parameters, battery = simulator.parameters, simulator.parameters.battery

    def left_after(use: Use) -> Any:
        return energy * battery.window * costs.capacity_counted_on(parameters, use)

    def left_if_run_with(usable: Any) -> Any:
        means = simulator.tried(settings | {"usable": usable}).means
        return left_after(costs.use_of(battery, energy, usable, means))

    most = left_after(Use(0.0))
    least = left_if_run_with(most)
    if np.all(least > 0.92 * most):
        return least
    regained, lost = np.maximum(left_if_run_with(least) - least, 0), np.maximum(most - least, 0)
    return least + regained * lost / np.maximum(regained + lost, 1e-100)


def _excess(simulator: Simulator, outcomes: Outcomes, fitted: int) -> Array:
    """A design with no violations passes even where its margin does not: the time series is then
    too short to show more, and the answer makes no claim about another year."""
    if not simulator.parameters.has_target:
        return np.zeros(outcomes.misses.shape[1])
    allowed, one = 1 - simulator.parameters.promise.kept, simulator.one_violation
    missed = simulator.share_missed_with_margin(outcomes, fitted)
    excess = np.log((missed + one) / (allowed + one)).clip(0)
    return np.where(simulator.share_missed(outcomes) > 1e-12, excess, 0.0)


def judged(simulator: Simulator, settings: dict[str, Any], fitted: int) -> Batch:
    """Run designs of which `fitted` settings were searched, and buy the battery that each needs."""
    parameters, cells = simulator.parameters, simulator.parameters.battery
    settings = dict(settings)
    if (energy := settings.pop("energy", None)) is not None:
        settings["usable"] = usable_of(simulator, settings, energy)
    outcomes = simulator.tried(settings)
    power, usable, means = settings["power"], settings["usable"], outcomes.means
    if energy is not None:
        battery = battery_life.aged(
            cells, power, energy, costs.use_of(cells, energy, usable, means)
        )
    elif power.any():
        battery = costs.bought_for(cells, power, usable, means, costs.sizing_age_years(parameters))
    else:
        battery = Installed(power, usable, power + cells.lifetime_years, power + 1)
    share = None
    if not parameters.has_target:
        use = costs.use_of(cells, battery.energy_mwh, usable, means)
        share = costs.capacity_counted_on(parameters, use)
    cost: Any = sum(costs.yearly_cost(parameters, battery, settings["gas_size"], means, share))
    return Batch(settings, battery, cost, _excess(simulator, outcomes, fitted))
