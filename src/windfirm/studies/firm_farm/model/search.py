"""The cheapest design of each mix that keeps the promise, with its margin."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import NamedTuple

import numpy as np

from windfirm.components.battery_life import Installed
from windfirm.studies.firm_farm.model import costs
from windfirm.studies.firm_farm.model.cma_es import Evolution
from windfirm.studies.firm_farm.model.dispatch import LANES
from windfirm.studies.firm_farm.model.obligation import FLOOR
from windfirm.studies.firm_farm.model.search_space import axes_of, settings_at
from windfirm.studies.firm_farm.model.simulator import Bench
from windfirm.studies.firm_farm.model.wind import Array
from windfirm.studies.firm_farm.parameters.design import MIXES, Mix

Progress = Callable[[float], None]
"""Is told of each further piece of work, in generations over the whole record."""

_SEARCHES = {
    "curtailment": (3, 35),
    "battery": (2, 130),
    "gas": (1, 60),
    "battery_and_gas": (1, 80),
}
"""How many times each mix is searched from its start, and for how many generations."""
_WORTH_BUYING = 0.01
"""A further means is bought only if it saves this share, which is about the search's precision."""
_PLAIN: tuple[dict[str, float], ...] = ({}, {"wind_trust": 0.0, "offer": 0.0})
"""Holding back nothing, and all that a calm could take. The second keeps any schedule or ramp."""


class Found(NamedTuple):
    """One design that was tried, for a nameplate of 1 MW."""

    settings: dict[str, float]
    battery: Installed
    cost: float
    """A year."""
    excess: float
    """The logarithm of its misses, with the margin, over those allowed; 0 if they are fewer."""
    place: dict[str, float]
    """Where it lies on each axis of its search."""

    @property
    def keeps(self) -> bool:
        """Whether it keeps the promise with the margin."""
        return self.excess <= 0

    @property
    def means(self) -> set[str]:
        """What it buys."""
        sizes = {"battery": self.settings["power"], "gas": self.settings["gas_size"]}
        return {name for name, size in sizes.items() if size}

    @property
    def rank(self) -> tuple[float, float]:
        """Lower is better: the nearest to keeping the promise, and then the cheapest."""
        return round(self.excess, 3) + (not self.keeps), self.cost


def _lives_on_its_first_charge(bench: Bench, means: Mapping[str, float]) -> bool:
    """Whether a floor took more energy than the record gave, so that it could not be repeated."""
    made = bench.mean_wind + means["gas"] - costs.battery_loss_mw(bench.parameters.battery, means)
    return bench.rules.kind == FLOOR and made < bench.rules.level - means["short"] - 1e-9


def _judged(
    bench: Bench, settings: dict[str, Array], places: list[dict[str, float]]
) -> list[Found]:
    parameters = bench.parameters
    outcomes = bench.tried(settings)
    one_miss = 1 / bench.counted.sum()
    allowed = 1 - parameters.promise.kept + one_miss
    missed = bench.share_missed_with_margin(outcomes)
    if parameters.confidence > 0.5:
        # Each setting that is fitted to a record can dodge about one of its misses.
        missed = missed + one_miss * len(places[0]) * (missed > 0)
    excesses = np.log((missed + one_miss) / allowed).clip(0)
    found = []
    for lane, place in enumerate(places):
        one = {name: float(values[lane]) for name, values in settings.items()}
        means = {name: float(values[lane]) for name, values in outcomes.means.items()}
        battery = costs.bought_for(parameters.battery, one["power"], one["usable"], means)
        cost = sum(costs.yearly_cost(parameters, battery, one["gas_size"], means))
        excess = float(excesses[lane]) - math.log(allowed) * _lives_on_its_first_charge(
            bench, means
        )
        found.append(Found(one, battery, cost, excess, place))
    return found


def generations_of(bench: Bench, mix: Mix) -> int:
    """How long the search of one mix is. A floor has few settings to search."""
    starts, generations = _SEARCHES[mix.name]
    if bench.rules.kind == FLOOR:
        generations = min(generations, 70) * bool(mix.means)
    return starts * math.ceil(generations * bench.parameters.effort)


def _evolved(
    bench: Bench, mix: Mix, near: Mapping[str, float], seed: int, progress: Progress
) -> Iterable[Found]:
    """The best of each generation, starting `near` a known design where it has the same axes.

    A design that misses too much is ranked by its cost and a penalty. The penalty's weight follows
    the cloud, so that about half of it stays on each side of the promise, where the cheapest lies.
    """
    axes = axes_of(bench, mix)
    start = np.array([near.get(axis.name, axis.start) for axis in axes])
    cloud = Evolution(start, 0.08 if near else 0.15, LANES, seed)
    weight = 1.0
    for _ in range(generations_of(bench, mix) // _SEARCHES[mix.name][0]):
        points = cloud.ask()
        places = [dict(zip((axis.name for axis in axes), row, strict=True)) for row in points]
        found = _judged(bench, settings_at(bench, axes, points), places)
        cost, excess = np.array([(each.cost, each.excess) for each in found]).T
        cloud.tell(cost + weight * (np.median(cost) + 1) * excess)
        weight = min(max(weight * 1.25 ** (2 * np.mean(excess > 0) - 1), 0.02), 1e3)
        progress(1)
        yield min(found, key=lambda each: each.rank)


def _without_plant(bench: Bench) -> list[Found]:
    sizes = dict.fromkeys(("power", "usable", "gas_size"), 0.0)
    each = ({name: np.array([x]) for name, x in (sizes | plain).items()} for plain in _PLAIN)
    return [_judged(bench, settings, [{}])[0] for settings in each]


def _better(simpler: Found, richer: Found) -> Found:
    if simpler.keeps and richer.keeps:
        return richer if richer.cost < (1 - _WORTH_BUYING) * simpler.cost else simpler
    return min(simpler, richer, key=lambda each: each.rank)


def _best_within(mix: Mix, tried: list[Found]) -> Found:
    """The best of `tried` that buys no more than `mix` allows, whichever search found it."""
    groups = (
        [x for x in tried if x.means == each.means] for each in MIXES if each.means <= mix.means
    )
    return reduce(_better, (min(group, key=lambda x: x.rank) for group in groups if group))


def mixes_of(bench: Bench) -> list[Mix]:
    """The mixes that may be bought."""
    return [mix for mix in MIXES if mix.means <= set(bench.parameters.means)]


def cheapest(
    bench: Bench,
    mixes: list[Mix],
    progress: Progress = lambda _: None,
    near: Mapping[str, Found] | None = None,
) -> dict[str, Found]:
    """The best design of each of `mixes`, by name. One that buys less wins if it costs no more.

    `near` are the designs of a like search, from which this one starts.
    """
    tried = _without_plant(bench)
    for mix in mixes:
        so_far = _best_within(mix, tried)
        if so_far.keeps and so_far.cost == 0:
            progress(generations_of(bench, mix))
            continue
        start = near[mix.name].place if near else {}
        if not start and len(mix.means) > 1 and bench.rules.kind != FLOOR:
            start = so_far.place
        for seed in range(_SEARCHES[mix.name][0]):
            tried += _evolved(bench, mix, start, seed, progress)
    return {mix.name: _best_within(mix, tried) for mix in mixes}
