"""How much more than on its own time series a design may violate its promise in another year."""

import math

import numpy as np
from scipy.special import stdtrit

from windfirm.studies.firm_farm.model.wind import Array


def unseen_spells(years: float, confidence: float) -> float:
    """The most spells to expect in `years` like these, judged by one more year, if these had none.

    If spells come at random, the next k all fall in the further year with the probability
    (1 + years)^-k. For a short series this is the rule of three.
    """
    return -math.log(1 - confidence) * years / math.log1p(years)


def highest_share_missed(
    misses: Array, counted: Array, years: float, confidence: float, spell: float | None = None
) -> Array:
    """The share that another year would miss at most, with this `confidence`.

    Violations come in spells, so the samples are blocks of the time series, and not its steps.
    This is Student's prediction bound on a ratio: it adds the error of the series to that of one
    more year.

    That alone is too low where spells are few or long, and is zero with none. So `unseen_spells`
    are added, each as large as the mean of the blocks with violations and of one assumed `spell`.
    """
    misses, counted = misses[counted > 0], counted[counted > 0, None]
    total, blocks = counted.sum(), len(counted)
    share = misses.sum(axis=0) / total
    if blocks < 2 or confidence <= 0.5:
        return share
    scatter = np.square(misses - share * counted).sum(axis=0) * blocks / (blocks - 1)
    seen = stdtrit(blocks - 1, confidence) * np.sqrt(scatter * (1 + years))
    if spell is None:
        return share + seen / total
    usual = (share * total + spell) / (np.count_nonzero(misses, axis=0) + 1)
    return share + (seen + usual * unseen_spells(years, confidence)) / total
