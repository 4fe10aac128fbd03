"""A user's graph, held sparsely."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from verifier._core.errors import InputError

if TYPE_CHECKING:
    import networkx as nx

MAX_VERTICES = 100_000
MAX_EDGES = 1_000_000


@dataclass(frozen=True, eq=False)
class Network:
    """A simple graph: `edges` has one row (u, v), u < v, an edge, and indexes into `names`."""

    names: Sequence[Hashable]
    edges: NDArray[np.int64]

    @classmethod
    def from_adjacency(cls, matrix: NDArray[np.uint8]) -> "Network":
        return cls(range(len(matrix)), np.argwhere(np.triu(matrix)))

    @classmethod
    def from_networkx(cls, graph: "nx.Graph") -> "Network":
        import networkx as nx

        if not isinstance(graph, nx.Graph) or graph.is_directed() or graph.is_multigraph():
            raise InputError(f"expected an undirected networkx.Graph, not {type(graph).__name__}")
        if not 0 < len(graph) <= MAX_VERTICES or graph.number_of_edges() > MAX_EDGES:
            limits = f"1 to {MAX_VERTICES:,} vertices and at most {MAX_EDGES:,} edges"
            raise InputError(f"a graph must have {limits}")
        index, edges = {name: place for place, name in enumerate(graph)}, []
        for u, v, weight in graph.edges(data="weight", default=1):
            if u == v:
                raise InputError(f"a loop at {u!r}; graphs must be simple")
            if weight != 1:
                raise InputError(
                    f"the edge {(u, v)!r} has the weight {weight!r}; "
                    "pass networkx.Graph(list(graph.edges)) to drop the weights"
                )
            edges.append((index[u], index[v]))
        return cls(list(graph), np.sort(np.array(edges, np.int64).reshape(-1, 2), axis=1))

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
