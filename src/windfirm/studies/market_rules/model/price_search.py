"""The evolutionary search for a battery's two prices (Hittinger 2012, section 4.8.2)."""

from collections.abc import Callable

import numpy as np

from windfirm.studies.market_rules.model.kernels import Array

_PAIRS = 32
_PARENTS = 4
_DARING = np.geomspace(0.4, 3, _PAIRS)
"""How far each child strays, in the parents' spread. The bold ones escape a false summit."""
_SAMPLE = 4000
"""About how many steps set the scale of the search."""
_SETTLED = 3e-4
"""The search ends once the parents' gains differ by less than this share."""


def best_pair(
    gains: Callable[[Array, Array], Array], signal: Array, generations: int, seed: int
) -> tuple[float, float]:
    """The buy-below and sell-above prices, $/MWh, for which `gains` is highest.

    The first generation is spread over the usual prices in `signal`, $/MWh. Each later one is bred
    around the best pair so far, by the differences among the best few. A pair may go anywhere from
    under the lowest price to over the highest, so the search has no edge that matters.
    """
    rng = np.random.default_rng(seed)
    # The search is even among ordinary prices and logarithmic among spikes.
    sample = signal[:: (signal.size // _SAMPLE) | 1]
    low, middle, high = np.sort(sample)[(np.array([0.1, 0.5, 0.9]) * sample.size).astype(int)]
    scale = max((high - low) / 4, 1e-3)
    ends = np.arcsinh((np.array([signal.min(), signal.max()]) - middle) / scale) + np.array(
        [-0.1, 0.1]
    )

    def prices(points: Array) -> Array:
        return middle + scale * np.sinh(points)

    spread = (rng.permuted(np.tile(np.arange(_PAIRS), (2, 1)), axis=1) + 0.5) / _PAIRS
    usual = np.clip([[-3, 3], [-2, np.inf]], *ends)
    brood = usual[:, :1] + spread * np.diff(usual)
    parents, earned = np.empty((2, 0)), np.empty(0)
    for _ in range(generations + 1):
        brood = np.sort(brood.clip(*ends), axis=0)
        tried, results = np.hstack([parents, brood]), np.append(earned, gains(*prices(brood)))
        best = np.argsort(-results, kind="stable")[:_PARENTS]
        parents, earned = tried[:, best], results[best]
        if earned[0] - earned[-1] < _SETTLED * earned[0]:
            break
        differences = parents[:, 1:] - parents[:, :1]
        reach = np.sqrt(np.mean(differences**2, axis=1, keepdims=True))
        brood = parents[:, :1] + reach * _DARING * rng.standard_normal((2, _PAIRS))
    buy_below, sell_above = prices(parents[:, 0])
    return float(buy_below), float(sell_above)
