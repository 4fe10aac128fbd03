"""A few graphs to show for a class."""

from typing import NamedTuple

from verifier._jobs.knowledge import knowledge_of
from verifier._jobs.lookup import look_up
from verifier._jobs.request import DEFAULT_LIMIT, Request
from verifier._jobs.search import SearchRequest, run_search
from verifier._runs.executor import Executor
from verifier._store import shipped


class Examples(NamedTuple):
    graphs: tuple[str, ...]
    rho: float | None
    what: str  # they are, in words


def examples_of(n: int, m: int, limit: int) -> Examples:
    """Minimizers where they are shipped or their count is; otherwise the best known graph."""
    found = shipped.minimum(n, m)
    with Executor() as executor:
        if found and not found.minimizers and (found.count or found.count_at_least):
            most = None if found.count and found.count <= DEFAULT_LIMIT else limit
            (listed,) = look_up(Request(min_n=n, max_n=n, size=m, limit=most), executor)
            graphs = listed.minimizers or listed.examples
        else:
            graphs = found.minimizers if found else ()
        if found and (graphs := graphs[:limit]):
            total = f"{found.count:,}" if found.count else f"at least {found.count_at_least:,}"
            share = "all" if len(graphs) == found.count else f"{len(graphs)} of"
            what = "the only minimizer" if found.count == 1 else f"{share} {total} minimizers"
            return Examples(graphs, found.rho, what)
        known = knowledge_of(n, m)
        # A theorem gives the radius alone; the search stops at the first graph that has it.
        search = SearchRequest(n=n, m=m, steps=10**7)
        graph = known.best_graph or run_search(search, executor).graph6
    what = "a minimizer" if known.best_is_minimum else "best known graph, not proven"
    return Examples((graph,), known.best, what)
