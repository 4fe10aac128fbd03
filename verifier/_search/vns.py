"""The fast engine: a variable neighbourhood search with threshold accepting.

Each round leaves the incumbent, walks under a falling threshold and ends in a descent. The k-th
neighbourhood is the set of graphs within reach of the k-th starting threshold; the last one
also shakes the graph by unjudged moves, which is how the search leaves the almost regular graphs.
"""

import math
import sys
from collections.abc import Iterator

import numpy as np

from enumerate.graph6 import Bytes
from verifier._core.exact import float_radius
from verifier._core.graphs import order_and_size
from verifier._search import moves
from verifier._search.engine import IMPROVEMENT, Engine
from verifier._search.moves import BEST_LEVEL, CHANGES, LEVEL, THRESHOLD

_NEIGHBOURHOODS = 6
# λ stands this far above ρ: a sparse graph's second eigenvalue can equal ρ in floats.
_SHIFT = 1e-7
_SLICE_STEPS = 200_000
_SLICE_UPDATES = 40_000_000  # entries of R


def improve(start: Bytes, steps: int, seed: int, keep_degrees: bool = False) -> Bytes:
    """The best graph that a run of so many steps finds."""
    engine = Vns(start, seed, keep_degrees)
    engine.step_limit = steps
    for _ in engine:
        if engine.steps >= steps:
            break
    engine.settle()
    return engine.best


class Vns(Engine):
    """A step is one move drawn."""

    def __init__(
        self, start: Bytes, seed: int, keep_degrees: bool = False, max_changes: int | None = None
    ) -> None:
        super().__init__(start)
        self._n, self._m = order_and_size(start)
        self._rotations = not keep_degrees
        self._max_changes = self._m if max_changes is None else min(max_changes, self._m)
        self._walker = moves.new_walker(start, seed)
        self._walk_found_at = self.found_at
        self._centre: Bytes | None = None

    def __iter__(self) -> Iterator[None]:
        n, d = self._n, max(2 * self._m / self._n, 2)
        # In the expansion of ρ about the average degree d, one edge's share of the j-th term
        # is about 1/(n d^j). The thresholds span the terms that a switch can change.
        hottest, coldest = 0.5 / (n * d**2), 0.03 / (n * d**6)
        length = 4 * n * min(n, 100)
        longest = 500 * length
        limited = self._max_changes < self._m
        yield from self._descend(self.best, length)
        while True:
            for k in range(1, _NEIGHBOURHOODS + 1):
                self._load(self.best, self.rho)
                if k == _NEIGHBOURHOODS:
                    yield from self._walk(20 * k, math.inf, math.inf, most_moves=k)
                threshold = coldest * (hottest / coldest) ** (k / _NEIGHBOURHOODS)
                yield from self._walk(length, threshold, coldest)
                yield from self._walk(length // 4, 0, 0)
                self.settle()
                if limited:  # a walk rarely wins back a change it has spent, so start afresh
                    yield from self._descend(self._walker.origin, length)
            length = min(length * 3 // 2, longest)

    def settle(self) -> None:
        self._harvest()

    def adopt(self, graph: Bytes, rho: float) -> None:
        """Goes on from a graph found elsewhere. Changes still count from the start."""
        self.best, self.rho = graph, rho

    def _descend(self, graph: Bytes, length: int) -> Iterator[None]:
        """Best-improvement descent over samples, with λ following ρ down."""
        sample, most_moves = max(self._n // 4, 1), sys.maxsize
        if self._max_changes < self._m:  # each change is precious
            most_moves = self._max_changes // 4 + 1
            sample = max(length // (2 * most_moves), 1)
        rho = self.rho if graph is self.best else float_radius(graph)
        while True:
            self._load(graph, rho)
            yield from self._walk(length, 0, 0, most_moves, sample)
            graph, reached = self._harvest()
            if reached > rho - _SHIFT:
                return
            rho = reached

    def _harvest(self) -> tuple[Bytes, float]:
        """The walk's best graph and its radius. An eigensolver decides whether it is adopted."""
        if self._walker.gauges[BEST_LEVEL] >= 0:
            return self.best, math.inf
        self._walker.gauges[BEST_LEVEL] = 0
        graph = self._walker.best.copy()
        rho = float_radius(graph)
        if rho < self.rho - IMPROVEMENT:
            self.best, self.rho, self.found_at = graph, rho, self._walk_found_at
        return graph, rho

    def _load(self, graph: Bytes, rho: float) -> None:
        """Puts the walker on a graph, with a fresh R: this also clears accumulated rounding."""
        walker, n = self._walker, self._n
        if graph is not self._centre:
            matrix = 1.0 - graph
            matrix.flat[:: n + 1] += rho + _SHIFT
            self._centre, self._resolvent = graph, np.linalg.inv(matrix)
        walker.adjacency[:] = graph
        walker.resolvent[:n, :n] = self._resolvent
        walker.z[:n] = self._resolvent.sum(axis=1)
        walker.gauges[LEVEL] = walker.gauges[BEST_LEVEL] = 0
        walker.gauges[CHANGES] = np.count_nonzero(walker.origin > graph) // 2
        self._level_per_rho = float(walker.z @ walker.z)
        moves.index_neighbours(walker)

    def _walk(
        self, steps: int, first: float, last: float, most_moves: int = sys.maxsize, sample: int = 1
    ) -> Iterator[None]:
        """Walks while the threshold, in units of ρ, falls from `first` to `last`."""
        gauges = self._walker.gauges
        gauges[THRESHOLD] = first * self._level_per_rho
        cooling = (last / first) ** (1 / steps) if first > last else 1.0
        while steps > 0 and most_moves > 0:
            best_level = gauges[BEST_LEVEL]
            taken, made = moves.walk(
                self._walker,
                min(steps, max(_SLICE_STEPS, sample), self.step_limit - self.steps),
                min(most_moves, max(_SLICE_UPDATES // self._n**2, 1)),
                sample,
                cooling,
                IMPROVEMENT / 10 * self._level_per_rho,
                self._rotations,
                self._max_changes,
            )
            self.steps += taken
            steps, most_moves = steps - taken, most_moves - made
            if gauges[BEST_LEVEL] < best_level:
                self._walk_found_at = self._now()
            yield
