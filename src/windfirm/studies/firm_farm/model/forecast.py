"""What the controller knows of the wind at the end of each step. No later wind enters it."""

import math
from typing import NamedTuple

import numpy as np

from windfirm.components.compiled import kernel
from windfirm.studies.firm_farm.model.obligation import Rules
from windfirm.studies.firm_farm.model.wind import Array, Record

_LATEST, _RECENT, _SWING = 1 / 12, 2.0, 2.0
"""How far back each mean reaches, in horizons with their lead time."""


class Outlook(NamedTuple):
    """Shares of nameplate."""

    latest: Array
    recent: Array
    swing: Array
    """Mean change of `latest` within a sixth of a horizon, or within one step if that is longer."""
    forecast: Array
    """The user's forecast of each period, or NaN."""


@kernel
def _fading_mean(values: Array, steps: float) -> Array:
    """A mean over about so many `steps`. After a gap as long as that, it starts again."""
    means = np.zeros(values.size)
    mean, weight, absent = 0.0, min(1.0, 1 / steps), math.inf
    for step, value in enumerate(values):
        if math.isnan(value):
            absent += 1
        else:
            mean = value if absent > steps else mean + weight * (value - mean)
            absent = 0
        means[step] = 0.0 if absent > steps else mean
    return means


def mean_by_period(values: Array, rules: Rules) -> Array:
    """The mean of `values` over each period of a schedule."""
    after = -(values.size + rules.late) % rules.horizon
    whole = np.pad(values, (rules.late, after), mode="edge")
    return whole.reshape(-1, rules.horizon).mean(axis=1)


def outlook_of(record: Record, rules: Rules) -> Outlook:
    """The outlook over a whole record. Deep in a gap, no wind is expected."""
    reach = rules.horizon + rules.notice
    latest = _fading_mean(record.wind, max(1.0, _LATEST * rules.horizon))
    known = np.where(np.isnan(record.wind), np.nan, latest)
    lag = max(1, rules.horizon // 6)
    change = np.concatenate([np.zeros(lag), np.abs(known[lag:] - known[:-lag])])[: known.size]
    forecast = np.full(known.size, np.nan) if record.forecast is None else record.forecast
    return Outlook(
        latest=latest,
        recent=_fading_mean(record.wind, _RECENT * reach),
        swing=_fading_mean(change, max(12.0, _SWING * reach)),
        forecast=mean_by_period(forecast, rules),
    )
