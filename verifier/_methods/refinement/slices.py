"""A slice of one class's search, as a task."""

import math
import time
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from enumerate import graph6
from enumerate.graph6 import Bytes
from verifier._core.exact import exact_radius, float_radius
from verifier._methods.refinement.best import Best, Judge
from verifier._methods.refinement.branch import Branch
from verifier._methods.refinement.children import load_kernels
from verifier._methods.refinement.even_graph import even_graph
from verifier._methods.refinement.frontier import Frontier
from verifier._methods.refinement.node import roots
from verifier._search.construct import balanced_graph
from verifier._search.vns import improve

FIRST_WORK, WORK = 10_000_000, 60_000_000
_MOST_STEPS, _STEPS_PER_SECOND = 5_000_000, 1_000_000
_MOST_STARTS = 4


class Progress(NamedTuple):
    """Where a search stands. With no branch open, `best` is the minimum."""

    best: Best
    branches: list[Branch]
    nodes: int = 0
    work: int = 0


class Outcome(NamedTuple):
    progress: Progress  # with the nodes and the work of this slice alone
    seconds: float


@dataclass(frozen=True, eq=False)
class Slice:
    """`progress` is None at the start, and otherwise holds some of the open branches."""

    n: int
    m: int
    progress: Progress | None = None
    seconds: float = math.inf
    searching: bool = False  # whether the VNS first has a try, from the lowest branches

    @property
    def weight(self) -> float:
        return float(self.progress is None)

    def __call__(self) -> Outcome:
        n, m = self.n, self.m
        if m == n - 1 or 2 * m % n == 0:  # the path, and any connected regular graph
            graph = starting_graph(n, m)
            return Outcome(Progress(_best_of(graph, is_start=True), []), 0.0)
        load_kernels()
        began = time.monotonic()
        best, branches, _, before = self.progress or _beginning(n, m)
        if self.searching:
            steps = int(min(before // 100, _MOST_STEPS, self.seconds * _STEPS_PER_SECOND))
            best = best.or_better(_best_of(_searched(branches, steps), is_start=False))
        frontier = Frontier(Judge(best), branches, before)
        frontier.advance(WORK if self.progress else FIRST_WORK, began + self.seconds)
        best, branches = frontier.judge.best, frontier.agenda.branches()
        branches = [branch for branch in branches if branch.floor < frontier.judge.level]
        progress = Progress(best, branches, frontier.nodes, frontier.work - before)
        return Outcome(progress, time.monotonic() - began)


def starting_graph(n: int, m: int) -> Bytes:
    """It depends on the class alone, because it stays the witness if nothing beats it."""
    graph = balanced_graph(n, m, np.random.default_rng([n, m]))
    return improve(graph, 100 * n * min(n, 30), 0) if m > n and 2 * m % n else graph


def _beginning(n: int, m: int) -> Progress:
    branches = [Branch(root, Fraction(0)) for root in roots(n, m)]
    return Progress(_best_of(starting_graph(n, m), is_start=True), branches)


def _searched(branches: list[Branch], steps: int) -> Bytes:
    nodes = [branch.node for branch in branches[:_MOST_STARTS]]
    starts = [even_graph(np.array(node.sizes), node.edges) for node in nodes]
    return improve(min(starts, key=float_radius), steps, steps)


def _best_of(graph: Bytes, is_start: bool) -> Best:
    return Best(exact_radius(graph), graph6.encode(graph), is_start)
