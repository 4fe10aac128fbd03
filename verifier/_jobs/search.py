"""A whole search: checks the request, spreads the runs, and reports the best graph."""

import math
import statistics
from dataclasses import dataclass, replace

import numpy as np

from enumerate import graph6
from verifier._core.classes import require_integer, require_size
from verifier._core.errors import InputError
from verifier._core.exact import float_radius
from verifier._core.graphs import degree_counts, is_almost_regular, is_connected
from verifier._core.search_result import Edge, SearchResult
from verifier._jobs.knowledge import MAX_DENSE_ORDER, is_optimal_by_structure, knowledge_given
from verifier._jobs.verdict import judge
from verifier._networks.network import Network
from verifier._runs.executor import Executor
from verifier._search.paper import time_limit
from verifier._search.run import RunOutcome, SearchRun

ENGINES = ("vns", "paper")
DEFAULT_SECONDS = 3.0


@dataclass(frozen=True, kw_only=True)
class SearchRequest:
    n: int | None = None
    m: int | None = None
    start: Network | None = None
    engine: str = "vns"
    seconds: float | None = None
    steps: int | None = None
    seed: int = 0
    runs: int | None = None
    keep_degrees: bool = False
    max_changes: int | None = None


def run_search(request: SearchRequest, executor: Executor) -> SearchResult:
    first = _first_run(request)
    # A count of steps promises the same graph, however many cores there are.
    racing = request.runs is None and first.steps is None
    runs = executor.width() if racing else 1 if request.runs is None else request.runs
    runs = require_integer("runs", runs, 1, 1_000_000)
    if first.seconds and (first.engine == "paper" or runs > executor.width()):
        source = (
            " (the paper's Table 1)" if request.seconds is None and first.engine == "paper" else ""
        )
        executor.say(
            f"Time limit: {first.seconds:g} s a run{source}; runs: {runs}, "
            f"{min(runs, executor.width())} at a time. Ctrl-C prints the best so far."
        )
    tasks = (replace(first, seed=first.seed + run) for run in range(runs))
    outcomes: list[RunOutcome] = []
    try:
        for _, outcome in executor.run(tasks, "searching", runs, salvage=True):
            outcomes.append(outcome)
            if racing and outcome.optimal:
                executor.wind_down()
    except KeyboardInterrupt:
        if not outcomes:
            raise
        return replace(_report(request, first, outcomes), interrupted=True)
    return _report(request, first, outcomes)


def _first_run(request: SearchRequest) -> SearchRun:
    if request.engine not in ENGINES:
        raise InputError(f"the engine must be 'vns' or 'paper', not {request.engine!r}")
    n, m, start = _class_and_start(request)
    seconds, steps, max_changes = request.seconds, request.steps, request.max_changes
    if steps is not None:
        if seconds is not None:
            raise InputError("give seconds or steps, not both")
        steps = require_integer("steps", steps, 0, 2**62)
    elif seconds is None and request.engine == "paper":
        seconds = time_limit(n)
    elif seconds is None:
        seconds = DEFAULT_SECONDS
    elif not (isinstance(seconds, int | float) and 0 < seconds < math.inf):
        raise InputError(f"seconds must be a positive number, not {seconds!r}")
    if max_changes is not None:
        max_changes = require_integer("the number of changes", max_changes, 0)
    return SearchRun(
        n,
        m,
        request.engine,
        require_integer("the seed", request.seed, 0),
        seconds,
        steps,
        start,
        request.keep_degrees,
        max_changes,
        # The paper stops by the clock alone.
        is_optimal=is_optimal_by_structure if request.engine == "vns" else None,
    )


def _class_and_start(request: SearchRequest) -> tuple[int, int, str | None]:
    start = request.start
    if start is None:
        if request.n is None or request.m is None:
            raise InputError("give N and M, or a graph to start from")
        if request.keep_degrees or request.max_changes is not None:
            raise InputError("keeping degrees and limiting changes need a graph to start from")
        n = require_integer("for a search, n", request.n, 2, MAX_DENSE_ORDER)
        return n, require_size(n, request.m), None
    if request.engine == "paper":
        raise InputError("the paper's engine builds its own start; use the engine 'vns'")
    if request.n not in (None, start.n) or request.m not in (None, start.m):
        raise InputError(
            f"the starting graph has n = {start.n} and m = {start.m}; leave out N and M"
        )
    require_integer("for a search, the number of vertices", start.n, 2, MAX_DENSE_ORDER)
    if not is_connected(adjacency := start.adjacency()):
        raise InputError("the starting graph is not connected")
    return start.n, start.m, graph6.encode(adjacency)


def _report(request: SearchRequest, run: SearchRun, outcomes: list[RunOutcome]) -> SearchResult:
    least = min(outcome.rho for outcome in outcomes)
    best = min((o for o in outcomes if o.rho <= least + 1e-12), key=lambda o: o.seed)
    errors = [round(100 * (outcome.rho - least) / least, 10) for outcome in outcomes]
    adjacency = graph6.decode(best.graph6)
    knowledge = knowledge_given(adjacency)
    optimal = judge(Network.from_adjacency(adjacency), None, knowledge)[0] is True
    result = SearchResult(
        n=run.n,
        m=run.m,
        rho=best.rho,
        graph6=best.graph6,
        degrees=degree_counts(adjacency.sum(axis=1)),
        almost_regular=is_almost_regular(adjacency),
        lower_bound=best.rho if optimal else knowledge.lower,
        optimal=optimal,
        engine=run.engine,
        seed=best.seed,
        steps=best.steps,
        runs=len(outcomes),
        t_first=statistics.fmean(outcome.t_first for outcome in outcomes),
        agap=statistics.fmean(errors),
        std=statistics.pstdev(errors),
    )
    if request.start is None:
        return result
    before, names = request.start.adjacency(), tuple(request.start.names)

    def named(pairs: np.ndarray) -> tuple[Edge, ...]:
        return tuple((names[u], names[v]) for u, v in np.argwhere(np.triu(pairs)).tolist())

    return replace(
        result,
        names=names,
        rho_before=float_radius(before),
        remove=named(before > adjacency),
        add=named(adjacency > before),
    )
