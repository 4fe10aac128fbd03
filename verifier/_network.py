"""A user's graph, held sparsely."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

MAX_VERTICES = 100_000
MAX_EDGES = 1_000_000


@dataclass(frozen=True, eq=False)
class Network:
    """A simple graph: `edges` has one row (u, v), u < v, an edge, and indexes into `names`."""

    names: Sequence[Hashable]
    edges: NDArray[np.int64]

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def m(self) -> int:
        return len(self.edges)

    def degrees(self) -> NDArray[np.int64]:
        return np.bincount(self.edges.ravel(), minlength=self.n)

    def adjacency(self) -> NDArray[np.uint8]:
        """The dense matrix: for small orders only."""
        matrix = np.zeros((self.n, self.n), np.uint8)
        matrix[self.edges[:, 0], self.edges[:, 1]] = 1
        return matrix | matrix.T
