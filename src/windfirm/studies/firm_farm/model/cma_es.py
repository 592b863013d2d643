"""A seeded evolution strategy: CMA-ES, with the rates of Hansen (2016), arXiv:1604.00772.

It needs only the order of its trials, so it copes with a count of misses, which has no slope.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class CmaEs:
    """A cloud of `size` trials in the unit cube, which moves and stretches toward the best."""

    def __init__(self, start: Array, spread: float, size: int, seed: int) -> None:
        self.centre, self.spread, self.size = start.astype(float), spread, size
        self._random = np.random.default_rng(seed)
        weights = np.log((size + 1) / 2) - np.log(np.arange(1, size // 2 + 1))
        self._weights = weights / weights.sum()
        self._shape = np.eye(start.size)
        self._spread_path = np.zeros(start.size)
        self._shape_path = np.zeros(start.size)
        self._trials = np.empty((size, start.size))

    def ask(self) -> Array:
        """The next trials, one a row."""
        draws = self._random.standard_normal(self._trials.shape)
        steps = draws @ np.linalg.cholesky(self._shape).T
        self._trials = self.centre + self.spread * steps
        # Folding at the faces, where clipping would pile trials up, keeps the cloud's shape true.
        folded = 1 - np.abs(1 - self._trials % 2)
        # A little overshoot lets a trial lie on a face itself.
        return np.clip(folded * 1.04 - 0.02, 0, 1)

    def tell(self, scores: Array) -> None:
        """Move toward the trials with the lowest `scores`."""
        dimensions, weights = self.centre.size, self._weights
        parents = 1 / (weights @ weights)
        best = np.argsort(scores, kind="stable")[: weights.size]
        steps = (self._trials[best] - self.centre) / self.spread
        step = weights @ steps
        self.centre = self.centre + self.spread * step

        def faded(path: Array, latest: Array, rate: float) -> Array:
            return (1 - rate) * path + np.sqrt(rate * (2 - rate) * parents) * latest

        # Steps that line up call for a wider cloud, and steps that cancel for a narrower one.
        rate = (parents + 2) / (dimensions + parents + 5)
        whitened = np.linalg.solve(np.linalg.cholesky(self._shape), step)
        self._spread_path = faded(self._spread_path, whitened, rate)
        by_chance = np.sqrt(dimensions) * (1 - 1 / (4 * dimensions) + 1 / (21 * dimensions**2))
        growth = rate / (1 + rate) * (np.linalg.norm(self._spread_path) / by_chance - 1)
        self.spread = min(0.5, self.spread * float(np.exp(growth)))

        rate = (4 + parents / dimensions) / (dimensions + 4 + 2 * parents / dimensions)
        self._shape_path = faded(self._shape_path, step, rate)
        from_path = 2 / ((dimensions + 1.3) ** 2 + parents)
        from_steps = 2 * (parents - 2 + 1 / parents) / ((dimensions + 2) ** 2 + parents)
        self._shape = (
            (1 - from_path - from_steps) * self._shape
            + from_path * np.outer(self._shape_path, self._shape_path)
            + from_steps * (steps.T * weights) @ steps
            + 1e-12 * np.eye(dimensions)
        )
