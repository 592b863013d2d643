"""The cheapest design of each mix that keeps the promise, with its margin.

Many short descents start from sizes far apart, and the best of them go on. The descents of one
round do not depend on each other, so they share the cores, and their number changes no result.
"""

import math
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import reduce
from itertools import chain, zip_longest
from threading import Event, Lock
from typing import NamedTuple

import numpy as np

from windfirm.studies.firm_farm.model.candidates import Candidate, judged
from windfirm.studies.firm_farm.model.cma_es import CmaEs
from windfirm.studies.firm_farm.model.obligation import TRADE
from windfirm.studies.firm_farm.model.search_space import axes_of, settings_at
from windfirm.studies.firm_farm.model.simulator import Simulator
from windfirm.studies.firm_farm.parameters.design import MIXES, Mix

Progress = Callable[[float], None]
"""Is told of each further piece of work, in generations over the whole time series."""
Place = Mapping[str, float]


class _Budget(NamedTuple):
    """Generations of each descent, in each round."""

    explore: int
    refine: int
    cross: int
    polish: int


_BUDGETS = {
    "schedule": _Budget(explore=12, refine=36, cross=24, polish=40),
    "ramp": _Budget(explore=20, refine=60, cross=24, polish=40),
    "floor": _Budget(explore=8, refine=20, cross=16, polish=24),
    "demand": _Budget(explore=20, refine=90, cross=40, polish=90),
    "priced demand": _Budget(explore=6, refine=20, cross=10, polish=12),
    # Revenue is smooth in these settings, and each generation takes far longer.
    "bid": _Budget(explore=10, refine=55, cross=0, polish=0),
    "none": _Budget(explore=6, refine=16, cross=0, polish=0),
}
_STARTS: tuple[Place, ...] = (
    {},
    {"power": 0.7, "hours": 0.5, "gas_size": 0.7, "wind_trust": 0.8, "forecast_weight": 0.98},
    {"power": 0.25, "gas_size": 0.25, "wind_trust": 0.8, "swing_allowance": 0.1, "gas_trust": 0.1},
)
"""Where descents start, on the axes that they name: middling plant, large plant and small."""
_PEAKER = {"gas_trust": 0.97, "gas_hold": 0.93, "gas_charge": 0.9, "power": 0.28}
"""Gas that starts only when needed, with a battery to cover its start-up. No small step leads
there from a turbine that always runs."""
_TOKEN = 0.02
"""A second technology under this share of nameplate that saves nothing is being dropped."""
_CONTENDER = 0.12
"""A mix is searched further if it costs no more than this share over the cheapest."""
_CLOSE = 0.04
"""And it is polished too, if it costs no more than this share over the cheapest."""
_SETTLED, _MOST_POLISHES = 0.004, 6
"""The best design is polished until a round saves no more than this share, or so many times."""
_WORTH_BUYING = 0.005
"""A further technology is bought only if it saves this share."""
_PLAIN: tuple[dict[str, float], ...] = ({}, {"wind_trust": 0.0, "offer": 0.0})
"""No precautions, and curtailing all that a calm could take, which keeps any schedule or ramp."""


class _Descent:
    """One run of CMA-ES over the axes of a mix.

    A design with too many violations is ranked by its cost and a penalty. The penalty's weight
    follows the population, so that about half stays on each side of the promise, where the
    cheapest design lies.
    """

    def __init__(
        self, simulator: Simulator, mix: Mix, start: Place, spread: float, seed: int
    ) -> None:
        self.simulator, self.mix, self.axes = simulator, mix, axes_of(simulator, mix)
        self._start = np.array([start.get(axis.name, axis.start) for axis in self.axes])
        reach = np.array([axis.reach for axis in self.axes])
        self._population = (
            CmaEs(self._start, spread, simulator.lanes, seed, reach) if self.axes else None
        )
        self._weight = 1.0
        self.best = self._generation(self._start[None])[0]
        self.latest = self.best
        """The best of its last few generations, which shows where it is heading."""
        self._recent: deque[Candidate] = deque(maxlen=5)

    def _generation(self, points: np.ndarray) -> tuple[Candidate, np.ndarray, np.ndarray]:
        settings = settings_at(self.simulator, self.axes, points, self.mix)
        batch = judged(self.simulator, settings, len(self.axes))
        places = dict(zip((axis.name for axis in self.axes), points.T, strict=True))
        return batch.best(places), batch.cost, batch.excess

    @property
    def is_open(self) -> bool:
        """Whether its population has not yet closed in on one design."""
        return self._population is not None and self._population.width > 0.004

    def advance(self) -> None:
        """One more generation."""
        if self._population is None:
            return
        best, cost, excess = self._generation(self._population.ask())
        self._population.tell(cost + self._weight * (np.abs(cost).mean() + 1) * excess)
        too_many = 2 * np.count_nonzero(excess) / excess.size - 1
        self._weight = min(max(self._weight * 1.25**too_many, 0.02), 1e3)
        self._recent.append(best)
        self.best, self.latest = min(self.best, best, key=_rank), min(self._recent, key=_rank)


def _rank(candidate: Candidate) -> tuple[float, float]:
    return candidate.rank


def _budget(simulator: Simulator) -> _Budget:
    kind: str = simulator.parameters.promise.kind
    if kind == "demand" and not simulator.parameters.has_target:
        kind = "priced demand"
    budget = _BUDGETS[kind]
    return _Budget(*(math.ceil(each * simulator.parameters.effort) for each in budget))


def generations_of(bench: Simulator, mix: Mix) -> int:
    """About how long the search of one mix is."""
    budget = _budget(bench)
    return len(_STARTS) * budget.explore + 2 * budget.refine + budget.cross


def _without_plant(simulator: Simulator) -> list[Candidate]:
    sizes = dict.fromkeys(("power", "usable", "gas_size"), 0.0)
    plains = (*_PLAIN, simulator.plain_settings) if simulator.rules.kind != TRADE else ({},)
    each = ({name: np.array([x]) for name, x in (sizes | plain).items()} for plain in plains)
    return [judged(simulator, settings, 0).best({}) for settings in each]


def _better(simpler: Candidate, richer: Candidate) -> Candidate:
    if simpler.keeps and richer.keeps:
        saves = simpler.cost - richer.cost > _WORTH_BUYING * abs(simpler.cost)
        return richer if saves else simpler
    return min(simpler, richer, key=_rank)


def mixes_of(bench: Simulator) -> list[Mix]:
    """The mixes that may be bought, after curtailment alone, which every answer is set against."""
    offered, bought = bench.parameters.offered, bench.parameters.fixed.bought
    return [mix for mix in MIXES if not mix.means or bought <= mix.means <= offered]


def cores() -> int:
    """How many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


Round = Iterable[tuple[_Descent, int]]
"""Descents, each with the generations that it is to run."""


@contextmanager
def _workers(threads: int | None, progress: Progress) -> Iterator[Callable[[Round], None]]:
    """A function that runs a round. An interrupt stops every thread after its generation."""
    stop, lock = Event(), Lock()

    def work(descent: _Descent, generations: int) -> None:
        for _ in range(generations):
            if stop.is_set():
                return
            descent.advance()
            with lock:
                progress(1)

    def run(descents: Round) -> None:
        slowest_first = sorted(descents, key=lambda x: -x[1] * (1 + ("gas" in x[0].mix.means)))
        for future in [pool.submit(work, *each) for each in slowest_first]:
            future.result()

    with ThreadPoolExecutor(threads or cores()) as pool:
        try:
            yield run
        finally:
            stop.set()


class _Search:
    """The descents of some mixes on one time series."""

    def __init__(self, simulator: Simulator, mixes: list[Mix]) -> None:
        self.simulator, self.mixes, self.budget = simulator, mixes, _budget(simulator)
        self.plain = _without_plant(simulator)
        self.descents: list[_Descent] = []
        self._seeds = np.random.default_rng(simulator.parameters.seed)

    def begin(self, mix: Mix, start: Place, spread: float) -> _Descent:
        seed = int(self._seeds.integers(2**63))
        self.descents.append(_Descent(self.simulator, mix, start, spread, seed))
        return self.descents[-1]

    def leaders(self, mix: Mix) -> list[_Descent]:
        return sorted((x for x in self.descents if x.mix == mix), key=lambda x: x.best.rank)

    def best_of(self, mix: Mix) -> Candidate | None:
        """The best design that buys just the technologies of `mix`."""
        tried = [each.best for each in self.leaders(mix)]
        return min(tried if mix.means else self.plain + tried, key=_rank, default=None)

    def best_within(self, mix: Mix) -> Candidate:
        """The best design that buys no more than `mix`, and no less than is fixed."""
        least = self.simulator.parameters.fixed.bought & mix.means
        found = (self.best_of(each) for each in MIXES if least <= each.means <= mix.means)
        return reduce(_better, filter(None, found))

    def contenders(self) -> list[tuple[Mix, Candidate]]:
        """The mixes near enough to the best to become it, best first, each with its design."""
        bought = self.simulator.parameters.fixed.bought
        found = [(x, best) for x in self.mixes if bought <= x.means and (best := self.best_of(x))]
        ranked = sorted(found, key=lambda pair: pair[1].rank)
        leader = ranked[0][1]
        highest = leader.cost + _CONTENDER * abs(leader.cost)

        def contends(best: Candidate) -> bool:
            smaller = min(best.settings["power"], best.settings["gas_size"])
            return best.keeps and best.cost <= highest and not 0 < smaller < _TOKEN

        return ranked[:1] + [(x, b) for x, b in ranked[1:] if not leader.keeps or contends(b)]

    def explore(self, near: Mapping[str, Candidate]) -> Round:
        """Starts that are spread over the sizes, or else the designs of a like search."""
        for mix in self.mixes:
            if mix.name in near:
                yield self.begin(mix, near[mix.name].place, 0.08), self.budget.explore
            for start in _STARTS[:1] if near else _STARTS:
                yield self.begin(mix, start, 0.15), self.budget.explore

    def refine(self) -> Round:
        """The best descent of each mix goes on. So does the next, if the mix may be polished."""
        close = [mix for mix, _ in self.contenders()]
        for mix in self.mixes:
            for descent in self.leaders(mix)[: 2 if mix in close and self.budget.polish else 1]:
                yield descent, self.budget.refine

    def _neighbours(self) -> tuple[Mix, Candidate, list[Mix]]:
        """The cheapest mix, its design, and the mixes with one technology more or less."""
        mix, best = self.contenders()[0]
        return mix, best, [each for each in self.mixes if len(each.means ^ mix.means) == 1]

    def add(self) -> Round:
        """Add a technology to the cheapest design, and reach its mix from each simpler one's."""
        mix, best, neighbours = self._neighbours()
        small = {"power": 0.25, "gas_size": 0.2}
        for other in neighbours:
            if other.means > mix.means:
                yield self.begin(other, small | best.place, 0.08), self.budget.cross
            elif simpler := self.best_of(other):
                yield self.begin(mix, small | simpler.place, 0.06), 2 * self.budget.cross
        if "gas" in mix.means and MIXES[-1] in self.mixes:
            peaker = small | best.place | _PEAKER
            peaker["gas_size"] *= 0.8
            yield self.begin(MIXES[-1], peaker, 0.05), 3 * self.budget.cross

    def remove(self) -> Round:
        """Search again from the cheapest design, with each of its technologies removed."""
        mix, best, neighbours = self._neighbours()
        for other in neighbours:
            if other.means < mix.means:
                yield self.begin(other, best.place, 0.08), self.budget.cross

    def polish(self) -> Round:
        """A fresh descent from the cheapest design, and more of each close mix's best open one."""
        ranked = self.contenders()
        (cheapest_mix, best), close = ranked[0], _CLOSE * abs(ranked[0][1].cost)
        # CMA-ES needs time in proportion to the square of the number of axes.
        generations = math.ceil(self.budget.polish * max(len(best.place) / 10, 1) ** 2)
        for mix, own_best in ranked[:2]:
            if own_best.cost <= best.cost + close:
                still_open = [each for each in self.leaders(mix) if each.is_open]
                for descent in sorted(still_open, key=lambda each: each.latest.rank)[:1]:
                    yield descent, generations
        yield self.begin(cheapest_mix, best.place, 0.06), generations

    def rounds(self, near: Mapping[str, Candidate]) -> Iterator[Round]:
        """Each round, once the one before it has run."""
        parameters, plain = self.simulator.parameters, min(self.plain, key=_rank)
        can_earn = self.simulator.record.prices is not None or parameters.export_mw
        if plain.keeps and plain.cost == 0 and not (can_earn or parameters.fixed.bought):
            return
        yield self.explore(near)
        yield self.refine()
        if not self.budget.polish:
            return
        for polished in range(math.ceil(_MOST_POLISHES * parameters.effort)):
            before = self.best_within(self.mixes[-1])
            yield chain(self.polish(), () if polished else self.add())
            after = self.best_within(self.mixes[-1])
            gain = before.cost - after.cost
            if polished and before.keeps == after.keeps and gain <= _SETTLED * abs(after.cost):
                break
        yield self.remove()


def cheapest_of_each(
    searches: Iterable[tuple[Simulator, list[Mix]]],
    progress: Progress = lambda _: None,
    near: Mapping[str, Candidate] | None = None,
    threads: int | None = None,
) -> list[dict[str, Candidate]]:
    """`cheapest`, for several simulators at once."""
    every = [_Search(simulator, mixes) for simulator, mixes in searches]
    with _workers(threads, progress) as run:
        for rounds in zip_longest(*(each.rounds(near or {}) for each in every), fillvalue=()):
            run(chain(*rounds))
    return [{mix.name: each.best_within(mix) for mix in each.mixes} for each in every]


def cheapest(
    bench: Simulator,
    mixes: list[Mix],
    progress: Progress = lambda _: None,
    near: Mapping[str, Candidate] | None = None,
    threads: int | None = None,
) -> dict[str, Candidate]:
    """The best design of each of `mixes`, by name. One that buys less wins if it costs no more.

    `near` are the designs of a like search, from which this one starts. By default, `threads` is
    the number of cores.
    """
    return cheapest_of_each([(bench, mixes)], progress, near, threads)[0]
