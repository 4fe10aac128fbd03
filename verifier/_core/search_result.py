"""What a search returns."""

from collections.abc import Hashable
from dataclasses import InitVar, dataclass
from typing import TYPE_CHECKING, Protocol

from verifier._core.records import DegreeCounts, networkx_graph

if TYPE_CHECKING:
    import networkx as nx

Edge = tuple[Hashable, Hashable]


class _Network(Protocol):
    def to_networkx(self) -> "nx.Graph": ...


@dataclass(frozen=True, kw_only=True)
class SearchResult:
    """The best graph of a search. It is a minimizer only when `optimal` says so."""

    n: int
    m: int
    rho: float
    graph6: str  # empty beyond 1,000 vertices, where it could take 800 MB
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
    budget_bound: float | None = None  # proven, for every graph within the caller's limits
    converged: bool = True  # if not, `rho` or `rho_before` may be a little too low
    dropped: tuple[str, ...] = ()  # by `simplify` and `largest_component`, and from the lists
    obstacle: str | None = None  # why nothing can be changed under `protect` and `candidates`
    # No field, because the fields are the JSON keys. `dataclasses.replace` still copies it.
    _network: InitVar[_Network | None] = None

    def __post_init__(self, network: _Network | None) -> None:
        object.__setattr__(self, "_network", network)

    @property
    def threshold(self) -> float:
        return 1 / self.rho

    @property
    def gap(self) -> float:
        return 0.0 if self.optimal else max(self.rho - self.lower_bound, 0.0)

    def graph(self) -> "nx.Graph":
        """The graph, with the starting graph's names and attributes if there was one."""
        import networkx as nx

        if network := vars(self).get("_network"):
            return network.to_networkx()
        return nx.relabel_nodes(networkx_graph(self.graph6), dict(enumerate(self.names or ())))
