"""A whole search: checks the request, spreads the runs, and reports the best graph."""

from enumerate import graph6
from verifier._core.classes import require_integer, require_size
from verifier._core.errors import InputError
from verifier._core.search_result import SearchResult
from verifier._jobs.knowledge import MAX_DENSE_ORDER, is_optimal_by_structure
from verifier._jobs.rewire import run_rewiring
from verifier._jobs.search_runs import (
    DEFAULT_SECONDS,
    SearchRequest,
    effort_of,
    run_all,
    run_statistics,
)
from verifier._jobs.standing import standing_of
from verifier._methods.certificates.certify import Certificates
from verifier._networks.network import Network
from verifier._runs.executor import Executor
from verifier._runs.warm_up import warm_up
from verifier._search.engine import IMPROVEMENT
from verifier._search.paper import time_limit
from verifier._search.run import SearchRun, kernels_of

ENGINES = ("vns", "paper")


def run_search(request: SearchRequest, executor: Executor) -> SearchResult:
    if request.engine not in ENGINES:
        raise InputError(f"the engine must be 'vns' or 'paper', not {request.engine!r}")
    if request.start is not None:
        return run_rewiring(request, executor).result
    first = _first_run(request)
    warm_up([*kernels_of(first.engine), *Certificates.kernels(first.n, first.m)], executor)
    outcomes, interrupted = run_all(request, first, executor)
    least = min(outcome.rho for outcome in outcomes)
    best = min((o for o in outcomes if o.rho <= least + IMPROVEMENT), key=lambda o: o.seed)
    return SearchResult(
        **standing_of(Network.from_adjacency(graph6.decode(best.graph6)), best.rho),
        **run_statistics(outcomes),
        engine=request.engine,
        seed=best.seed,
        steps=best.steps,
        interrupted=interrupted,
    )


def _first_run(request: SearchRequest) -> SearchRun:
    if request.n is None or request.m is None:
        raise InputError("give N and M, or a graph to start from")
    if request.keep_degrees or request.max_changes is not None:
        raise InputError("keeping degrees and limiting changes need a graph to start from")
    n = require_integer("for a search, n", request.n, 2, MAX_DENSE_ORDER)
    m = require_size(n, request.m)
    paper = request.engine == "paper"
    seconds, steps = effort_of(request, time_limit(n) if paper else DEFAULT_SECONDS)
    seed = require_integer("the seed", request.seed, 0)
    # The paper stops by the clock alone.
    is_optimal = None if paper else is_optimal_by_structure
    return SearchRun(n, m, request.engine, seed, seconds, steps, is_optimal=is_optimal)
