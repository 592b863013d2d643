"""A seeded evolution strategy: active CMA-ES, after Hansen (2016), arXiv:1604.00772.

It needs only the order of its trials, so it copes with a count of violations, which has no slope.
Unlike the `cma` package, it does no work for each trial in Python, and has no global random state,
so several can run side by side in threads.
"""

import math

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_AXIS_RATE = 0.15


class CmaEs:
    """A population of `size` trials in the unit cube, which moves and stretches toward the best."""

    def __init__(
        self, start: Array, spread: float, size: int, seed: int, reach: Array | None = None
    ) -> None:
        """`reach` multiplies the first `spread` on each axis."""
        self.centre, self.spread, self.size = start.astype(float), spread, size
        self._random, dimensions = np.random.default_rng(seed), start.size
        ranks = np.log((size + 1) / 2) - np.log(np.arange(1, size + 1))
        better, worse = ranks[: size // 2], ranks[size // 2 :]
        self._weights = better / better.sum()
        self._parents = parents = float(1 / (self._weights @ self._weights))
        self._from_path = 2 / ((dimensions + 1.3) ** 2 + parents)
        from_steps = 2 * (parents - 2 + 1 / parents) / ((dimensions + 2) ** 2 + parents)
        self._from_steps = min(from_steps, 0.9 - self._from_path)
        # The worse trials count against their directions, but never so much that one vanishes.
        left = 1 - self._from_path - self._from_steps
        against = min(1 + self._from_path / self._from_steps, left / dimensions / self._from_steps)
        self._worse_weights = -against * worse / worse.sum()
        self._covariance = np.eye(dimensions) if reach is None else np.diag(reach**2)
        self._spread_path, self._covariance_path = np.zeros((2, dimensions))
        self._draws, self._steps = np.empty((2, size, dimensions))

    @property
    def width(self) -> float:
        """The population's standard deviation along a typical axis."""
        return self.spread * math.sqrt(np.median(self._covariance.diagonal()))

    def ask(self) -> Array:
        """The next trials, one a row."""
        self._draws = self._random.standard_normal(self._draws.shape)
        self._steps = self._draws @ np.linalg.cholesky(self._covariance).T
        # Folding at the faces, where clipping would pile trials up, keeps the distribution true.
        folded = 1 - np.abs(1 - (self.centre + self.spread * self._steps) % 2)
        # A little overshoot lets a trial lie on a face itself.
        return (folded * 1.04 - 0.02).clip(0, 1)

    def tell(self, scores: Array) -> None:
        """Move toward the trials with the lowest `scores`."""
        dimensions, weights, parents = self.centre.size, self._weights, self._parents
        order = np.argsort(scores, kind="stable")
        draws, steps = self._draws[order], self._steps[order]
        step = weights @ steps[: weights.size]
        self.centre = self.centre + self.spread * step

        def faded(path: Array, latest: Array, rate: float) -> Array:
            return (1 - rate) * path + math.sqrt(rate * (2 - rate) * parents) * latest

        # Steps that line up call for a wider population, and steps that cancel for a narrower one.
        rate = (parents + 2) / (dimensions + parents + 5)
        self._spread_path = faded(self._spread_path, weights @ draws[: weights.size], rate)
        by_chance = math.sqrt(dimensions) * (1 - 1 / (4 * dimensions) + 1 / (21 * dimensions**2))
        length = math.sqrt(self._spread_path @ self._spread_path)
        self.spread = min(0.5, self.spread * math.exp(rate / (1 + rate) * (length / by_chance - 1)))

        rate = (4 + parents / dimensions) / (dimensions + 4 + 2 * parents / dimensions)
        self._covariance_path = faded(self._covariance_path, step, rate)
        against = self._worse_weights * dimensions / np.square(draws[weights.size :]).sum(axis=1)
        kept = 1 - self._from_path - self._from_steps * (1 + self._worse_weights.sum())
        self._covariance = (
            kept * self._covariance
            + self._from_path * np.outer(self._covariance_path, self._covariance_path)
            + self._from_steps * (steps.T * np.concatenate([weights, against])) @ steps
        )
        # Each axis's own scale is learnt faster than the rest.
        variances = weights @ np.square(steps[: weights.size]) / self._covariance.diagonal()
        scale = np.exp(_AXIS_RATE / 2 * (variances - variances.mean()).clip(-2, 2))
        self._covariance *= np.outer(scale, scale)
        # Where all trials tie, the axes shrink at random, and must not become singular.
        self._covariance.flat[:: dimensions + 1] += 1e-10 * self._covariance.trace() + 1e-100
