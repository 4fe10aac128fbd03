"""Searching a class, and rewiring a network."""

from typing import TYPE_CHECKING, Literal

from verifier._core.errors import InputError
from verifier._core.search_result import SearchResult

if TYPE_CHECKING:
    import networkx as nx


def search(
    n: int | None = None,
    m: int | None = None,
    *,
    start: "nx.Graph | None" = None,
    engine: Literal["vns", "paper"] = "vns",
    seconds: float | None = None,
    steps: int | None = None,
    seed: int = 0,
    runs: int | None = None,
    keep_degrees: bool = False,
    max_changes: int | None = None,
    jobs: int | None = None,
    simplify: bool = False,
    largest_component: bool = False,
) -> SearchResult:
    """Looks for a graph of small spectral radius in H(n,m), or rewires `start`.

    With `steps`, a seed repeats its graph on one machine. Ctrl-C ends the search early, and the
    result says so. The engine "paper" is that of Kostić, Dražić, Savić and Stanić (2024).
    A `start` of more than 1,000 vertices needs `max_changes`. `simplify` and `largest_component`
    are as for `inspect`.

    >>> found = search(10, 24, steps=10_000)
    >>> round(found.rho, 8), found.optimal
    (4.82842712, True)
    >>> import networkx as nx
    >>> found = search(start=nx.star_graph("habc"), steps=1_000)
    >>> len(found.remove), nx.is_isomorphic(found.graph(), nx.path_graph(4))
    (1, True)
    """
    from verifier._jobs.search import SearchRequest, run_search
    from verifier._networks.network import Network
    from verifier._runs.executor import Executor

    if start is None and (simplify or largest_component):
        raise InputError("simplify and largest_component need a graph to start from")
    request = SearchRequest(
        n=n,
        m=m,
        start=None if start is None else Network.from_networkx(start, simplify, largest_component),
        engine=engine,
        seconds=seconds,
        steps=steps,
        seed=seed,
        runs=runs,
        keep_degrees=keep_degrees,
        max_changes=max_changes,
    )
    with Executor(jobs) as executor:
        return run_search(request, executor)
