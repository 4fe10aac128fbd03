"""What a search returns."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from verifier._core.records import DegreeCounts, networkx_graph

if TYPE_CHECKING:
    import networkx as nx

Edge = tuple[Hashable, Hashable]


@dataclass(frozen=True, kw_only=True)
class SearchResult:
    """The best graph of a search. It is a minimizer only when `optimal` says so."""

    n: int
    m: int
    rho: float
    graph6: str
    degrees: DegreeCounts
    almost_regular: bool
    lower_bound: float  # proven, for the whole class
    optimal: bool
    engine: str
    seed: int  # with `steps`, reproduces this graph in one run
    steps: int
    runs: int
    t_first: float  # the paper's columns: mean seconds, and percentages over the runs
    agap: float
    std: float
    interrupted: bool = False
    # When the search began from the caller's graph
    names: tuple[Hashable, ...] | None = None
    rho_before: float | None = None
    remove: tuple[Edge, ...] = ()
    add: tuple[Edge, ...] = ()

    @property
    def threshold(self) -> float:
        return 1 / self.rho

    @property
    def gap(self) -> float:
        return max(self.rho - self.lower_bound, 0.0)

    def graph(self) -> "nx.Graph":
        """The graph, with the starting graph's vertex names if there was one."""
        import networkx as nx

        return nx.relabel_nodes(networkx_graph(self.graph6), dict(enumerate(self.names or ())))
