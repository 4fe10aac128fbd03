"""The degree sequences that Hofmeister's bound lets compete with a witness."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from verifier._core.classes import least_square_sum

Integers = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Sequences:
    """A table: row s has counts[s, i] vertices of degree degrees[i]."""

    degrees: Integers
    counts: Integers

    def __len__(self) -> int:
        return len(self.counts)

    def where(self, rows: NDArray[np.bool_] | list[int]) -> "Sequences":
        return Sequences(self.degrees, self.counts[rows])

    def use(self, columns: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """For each row, whether it has a vertex of one of these degrees."""
        return self.counts @ columns > 0

    def expanded(self, row: int) -> list[int]:
        return np.repeat(self.degrees, self.counts[row])[::-1].tolist()

    def pairs(self, row: int) -> list[list[int]]:
        """[degree, count] for each degree present."""
        return np.column_stack([self.degrees, self.counts[row]])[self.counts[row] > 0].tolist()

    def graphical(self) -> NDArray[np.bool_]:
        """Erdős-Gallai, which needs testing only where the degree changes."""
        at_least = self.degrees[:, None] >= self.degrees  # [i, cut]
        top = self.counts @ at_least
        wanted = (self.counts * self.degrees) @ at_least
        reach = np.minimum(self.degrees[:, None], top[:, None, :]) * ~at_least
        offered = np.einsum("si,sic->sc", self.counts, reach)
        return np.all(wanted <= top * (top - 1) + offered, axis=1)


def almost_regular_sequence(n: int, m: int) -> Sequences:
    """For a class without regular graphs."""
    d, k = divmod(2 * m, n)
    return Sequences(np.array([d, d + 1]), np.array([[n - k, k]]))


def hofmeister_slack(n: int, m: int, upper: Fraction) -> int:
    """How much Σdeg² may exceed the almost regular sum in a graph with ρ <= upper."""
    return math.floor(n * upper**2) - least_square_sum(n, m)


def competitors(n: int, m: int, upper: Fraction) -> Sequences:
    """All that are not almost regular and fit the slack, the most even first."""
    d, k = divmod(2 * m, n)
    budget = hofmeister_slack(n, m, upper) // 2
    reach = (1 + math.isqrt(1 + 8 * budget)) // 2  # the largest t with t(t-1)/2 <= budget
    offsets = np.arange(max(1 - reach, 1 - d), min(reach, n - 1 - d) + 1)
    counts = _outliers(int(offsets[0]), int(offsets[-1]), budget).copy()
    if len(counts):
        zero = -offsets[0]
        counts[:, zero + 1] = k - counts @ offsets
        counts[:, zero] = n - counts.sum(axis=1)
    return Sequences(offsets + d, counts[(counts >= 0).all(axis=1)])


@lru_cache(maxsize=64)
def _outliers(lowest: int, highest: int, budget: int) -> Integers:
    """The ways to spend from 1 to `budget` on offsets t outside {0, 1}, at t(t-1)/2 each."""
    counts, spent = np.zeros((1, highest - lowest + 1), np.int64), np.zeros(1, np.int64)
    for column, t in enumerate(range(lowest, highest + 1)):
        if price := t * (t - 1) // 2:
            rows, copies = np.nonzero(spent[:, None] + price * np.arange(budget + 1) <= budget)
            counts, spent = counts[rows], spent[rows] + price * copies
            counts[:, column] = copies
    return counts[np.argsort(spent, kind="stable")[1:]]
