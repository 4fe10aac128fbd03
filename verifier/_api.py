"""The public functions. Each imports what it needs, so that `import verifier` stays quick."""

from os import PathLike
from typing import TYPE_CHECKING, Literal

from verifier._core.errors import InputError
from verifier._core.records import ClassResult, Inspection, SearchResult, Verification

if TYPE_CHECKING:
    import networkx as nx


def verify(
    max_n: int,
    *,
    min_n: int = 2,
    method: Literal["auto", "exhaustive", "pruned", "certificate"] = "auto",
    jobs: int | None = None,
    out: str | PathLike[str] | None = None,
) -> Verification:
    """Tests Hong's conjecture afresh on every class H(n,m) with min_n <= n <= max_n.

    The conjecture (Hong 1993): a connected graph whose spectral radius is least for its order
    and size has degrees that differ by at most 1.

    >>> outcome = verify(6)
    >>> outcome.verdict, len(outcome.classes)
    ('holds', 25)
    """
    from pathlib import Path

    from verifier._jobs.request import Request
    from verifier._jobs.verification import run_verification
    from verifier._runs.executor import Executor

    folder = None if out is None else Path(out)
    request = Request(min_n=min_n, max_n=max_n, method=method, out=folder)
    with Executor(jobs) as executor:
        return run_verification(request, executor)


def catalog(n: int, m: int, *, recompute: bool = False, allow_long: bool = False) -> ClassResult:
    """The exact minimum of H(n,m) with its minimizers: shipped, or else enumerated now.

    A class that would take over a minute raises InputError unless `allow_long` is set.

    >>> result = catalog(10, 24)
    >>> result.count, result.polynomial
    (46, (1, -4, -4))
    """
    from verifier._jobs.lookup import look_up
    from verifier._jobs.request import Request
    from verifier._runs.executor import Executor

    if m is None:
        raise InputError("m must be an integer, not None")
    request = Request(min_n=n, max_n=n, size=m, method="pruned", allow_long=allow_long)
    with Executor() as executor:
        return look_up(request, executor, recompute)[0]


def minimizers(n: int, m: int, *, allow_long: bool = False) -> "list[nx.Graph]":
    """Every minimizer of H(n,m), one for each isomorphism class.

    >>> [sorted(degree for _, degree in graph.degree) for graph in minimizers(5, 7)]
    [[2, 3, 3, 3, 3]]
    """
    result = catalog(n, m, allow_long=allow_long)
    if len(result.minimizers) != result.count:
        raise InputError(
            f"H({n},{m}) has {result.count:,} minimizers, too many for a list; "
            f"stream them with `minimizers catalog {n} {m} --format graph6`"
        )
    return list(result.graphs())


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
) -> SearchResult:
    """Looks for a graph of small spectral radius in H(n,m), or rewires `start`.

    With `steps`, a seed repeats its graph on one machine. Ctrl-C ends the search early, and the
    result says so. The engine "paper" is that of Kostić, Dražić, Savić and Stanić (2024).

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

    request = SearchRequest(
        n=n,
        m=m,
        start=None if start is None else Network.from_networkx(start),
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


def inspect(graph: "nx.Graph") -> Inspection:
    """The spectral radius of a simple unweighted graph, and its standing in its class.

    >>> import networkx as nx
    >>> inspect(nx.petersen_graph()).minimizer
    True
    >>> report = inspect(nx.complete_bipartite_graph(4, 6))
    >>> report.minimizer, round(report.gap, 4)
    (False, 0.0706)
    """
    from verifier._jobs.inspection import inspect_network
    from verifier._networks.network import Network

    return inspect_network(Network.from_networkx(graph))
