"""A slice of one class's search, as a task."""

import math
import time
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from enumerate import graph6
from verifier._core.exact import exact_radius
from verifier._methods.refinement.one_round.children import load_kernels
from verifier._methods.refinement.search.best import Best, Judge
from verifier._methods.refinement.search.levels import Progress, after_a_pass
from verifier._methods.refinement.search.passes import live_roots
from verifier._search.construct import balanced_graph
from verifier._search.vns import improve

WORK = 200_000_000  # a second or two


class Outcome(NamedTuple):
    progress: Progress
    seconds_left: float


@dataclass(frozen=True, eq=False)
class Slice:
    """`progress` is None at the start. `seconds` is what the class has left."""

    n: int
    m: int
    progress: Progress | None = None
    seconds: float = math.inf

    @property
    def weight(self) -> float:
        return float(self.progress is None)

    def __call__(self) -> Outcome:
        if not needs_search(self.n, self.m):
            return Outcome(Progress(starting_graph(self.n, self.m), is_settled=True), self.seconds)
        load_kernels()
        deadline = time.monotonic() + self.seconds
        progress = self.progress or Progress(starting_graph(self.n, self.m))
        judge, limit = Judge(progress.best), progress.work + WORK
        roots = live_roots(self.n, self.m, judge)
        while True:
            progress = after_a_pass(progress, judge, roots, deadline)
            seconds_left = deadline - time.monotonic()
            if not progress.can_go_on or progress.work >= limit or seconds_left <= 0:
                return Outcome(progress, seconds_left)


def needs_search(n: int, m: int) -> bool:
    """False where the path, or any connected regular graph, is a minimizer."""
    return m > n and 2 * m % n > 0


def starting_graph(n: int, m: int) -> Best:
    """A good almost regular graph, which depends on the class alone if that needs no search."""
    graph = balanced_graph(n, m, np.random.default_rng([n, m]))
    if needs_search(n, m):
        graph = improve(graph, 100 * n * min(n, 30), 0)
    return Best(exact_radius(graph), graph6.encode(graph))
