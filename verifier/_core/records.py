"""The frozen results that the API returns."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    import networkx as nx

Status = Literal["holds", "counterexample", "open"]
DegreeCounts = tuple[tuple[int, int], ...]  # (degree, number of vertices), by rising degree
Edge = tuple[Hashable, Hashable]


def networkx_graph(graph6: str) -> "nx.Graph":
    import networkx as nx

    return nx.from_graph6_bytes(graph6.encode())


@dataclass(frozen=True, kw_only=True, slots=True)
class ClassResult:
    """What was established about one class H(n,m). Graphs are graph6 strings."""

    n: int
    m: int
    method: str
    status: Status
    # Enumerated classes
    rho: float | None = None
    polynomial: tuple[int, ...] | None = None  # ρ's minimal one, leading coefficient first
    count: int | None = None
    minimizers: tuple[str, ...] = ()  # canonical and sorted; empty when there are too many
    generated: int | None = None
    # Certified classes
    rho_lower: float | None = None
    rho_upper: float | None = None
    rule: str | None = None
    witness: str | None = None
    open_sequences: tuple[DegreeCounts, ...] = ()
    # Any class whose status is "counterexample"
    counterexample: str | None = None

    def graphs(self) -> Iterator["nx.Graph"]:
        """`minimizers` as networkx graphs."""
        return map(networkx_graph, self.minimizers)


@dataclass(frozen=True, kw_only=True)
class Verification:
    """The outcome for a range of classes."""

    verdict: Status
    classes: tuple[ClassResult, ...]
    removed: tuple[tuple[str, int], ...] = ()  # how many graphs each rule of the filter removed
    cross_checks: tuple[tuple[str, int], ...] = ()  # how many classes passed each
    known_differences: tuple[str, ...] = ()  # from the paper
    search_misses: tuple[tuple[int, int], ...] = ()  # (n, m) where the search stayed above ρ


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


@dataclass(frozen=True, kw_only=True)
class Inspection:
    """How one graph stands in its class. A disconnected graph has no class, hence no bounds."""

    n: int
    m: int
    degrees: DegreeCounts
    rho: float
    converged: bool  # False: the iteration ran out, and the last digits of rho may be too low
    connected: bool
    minimizer: bool | None  # None unless proven
    reason: str
    lower_bound: float | None = None  # on the class's minimum; both are proven
    upper_bound: float | None = None
    best_known: float | None = None
    best_is_minimum: bool = False

    @property
    def threshold(self) -> float | None:
        return 1 / self.rho if self.rho else None

    @property
    def gap(self) -> float | None:
        """ρ less the best known radius; negative for a graph that beats it."""
        return None if self.best_known is None else round(self.rho - self.best_known, 12) + 0.0


def overall_verdict(classes: tuple[ClassResult, ...]) -> Status:
    statuses = {result.status for result in classes}
    if "counterexample" in statuses:
        return "counterexample"
    return "holds" if statuses == {"holds"} else "open"
