"""Run designs over one record, and count what each misses."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.firm_farm.model import dispatch
from windfirm.studies.firm_farm.model.forecast import outlook_of
from windfirm.studies.firm_farm.model.obligation import SCHEDULE, Rules, rules_of
from windfirm.studies.firm_farm.model.wind import Array, Record
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import Controller

Settings = Mapping[str, ArrayLike]
"""Some of `dispatch.SIZES` and of a `Controller`'s settings: one value, or one for each design."""

_DEFAULTS = Controller().model_dump()


class Outcomes(NamedTuple):
    """What each of several designs did. Designs are on the last axis."""

    means: dict[str, Array]
    """Each of `dispatch.TOTALS` as a mean over the known steps, in shares of nameplate."""
    misses: Array
    """Periods or steps missed, in each block of the record."""


def _counted_by_block(record: Record, rules: Rules) -> Array:
    """The periods or steps of each block in which any wind is known."""
    places = np.flatnonzero(~np.isnan(record.wind)) + rules.late
    if rules.kind == SCHEDULE:
        places = np.unique(places // rules.horizon) * rules.horizon
    blocks = (record.wind.size - 1 + rules.late) // rules.block + 1
    return np.bincount(places // rules.block, minlength=blocks).astype(float)


def highest_share_missed(misses: Array, counted: Array, years: float, confidence: float) -> Array:
    """The share that another year would miss at most, with this `confidence`.

    Misses come in spells, so the record's blocks are the samples, and not its steps. This is
    Student's prediction bound on a ratio: it adds the record's own error to that of one more year.
    """
    misses, counted = misses[counted > 0], counted[counted > 0, None]
    share, blocks = misses.sum(axis=0) / counted.sum(), len(counted)
    if blocks < 2:
        return share
    scatter = np.square(misses - share * counted).sum(axis=0) * blocks / (blocks - 1)
    error = np.sqrt(scatter * (1 + years)) / counted.sum()
    return share + stdtrit(blocks - 1, confidence) * error


class Bench:
    """One record and one promise, on which any design can be tried."""

    def __init__(self, record: Record, parameters: Parameters) -> None:
        self.record, self.parameters = record, parameters
        self.rules = rules_of(parameters, record)
        self.counted = _counted_by_block(record, self.rules)
        self.mean_wind = float(np.nanmean(record.wind))
        self.hours = record.hours
        self._outlook = outlook_of(record, self.rules)

    def _run(self, settings: Settings, trace: Array) -> Outcomes:
        plants = np.zeros(1, dispatch.PLANTS)
        lanes = max(map(np.size, settings.values()), default=1)
        for name, values in (_DEFAULTS | dict(settings)).items():
            plants[name][0, :lanes] = values
        misses = np.zeros((self.counted.size, dispatch.LANES))
        has_gas, wind = bool(plants["gas_size"].any()), self.record.wind
        dispatch.run(plants, lanes, has_gas, self.rules, wind, self._outlook, misses, trace)
        steps = self.hours / self.rules.step_h
        means = {name: plants[f"total_{name}"][0, :lanes] / steps for name in dispatch.TOTALS}
        return Outcomes(means, misses[:, :lanes])

    def tried(self, settings: Settings) -> Outcomes:
        """The outcomes of up to `dispatch.LANES` designs."""
        return self._run(settings, np.empty((0, 0)))

    def traced(self, settings: Settings) -> tuple[Outcomes, dict[str, Array]]:
        """The outcome of one design, and each of `dispatch.TRACED` at each step."""
        trace = np.full((len(dispatch.TRACED), self.record.wind.size), math.nan)
        return self._run(settings, trace), dict(zip(dispatch.TRACED, trace, strict=True))

    def share_missed(self, outcomes: Outcomes) -> Array:
        """The share of the periods or steps that each design missed."""
        return outcomes.misses.sum(axis=0) / self.counted.sum()

    def share_missed_with_margin(self, outcomes: Outcomes) -> Array:
        """`highest_share_missed` of each design."""
        years, confidence = self.hours / HOURS_PER_YEAR, self.parameters.confidence
        return highest_share_missed(outcomes.misses, self.counted, years, confidence)
