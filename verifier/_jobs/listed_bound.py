"""The budget bound under lists of edges, by splitting into cases. docs/rewiring.md has the proof.

Floats choose the vectors and the pairs to split on. Every bound is evaluated in integers.
"""

import heapq
import itertools
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from verifier._networks.network import Indices, Network
from verifier._networks.spectrum import component_count
from verifier._search.rewiring.graph import Floats, Limits
from verifier._search.rewiring.shares import Case, Point, Relaxation

_SCALE = 2**20  # with prices of at most 2, the costs of 2^20 pairs add up within 63 bits
_FIRST_ROUNDS, _ROUNDS_A_CASE = 40, 3


class Cases:
    """The graphs within the limits, divided into cases. `pairs` lists the start's edges and then
    the candidates. If any pair may be added, only the edges that stay are counted."""

    def __init__(self, start: Network, limits: Limits, budget: int, keep_degrees: bool) -> None:
        self._start, self._listed = start, limits.candidates is not None
        self.keep_degrees = keep_degrees and self._listed
        self.pairs = start.edges
        if limits.candidates is not None:
            self.pairs = np.concatenate([start.edges, limits.candidates])
        fixed, old = np.flatnonzero(~limits.removable), np.flatnonzero(limits.removable)
        new = np.arange(start.m, len(self.pairs))
        wanted = len(old) if self._listed else len(old) - budget
        self.whole = Case(fixed, old, new, wanted, budget)

    def bound(self, case: Case, vector: Floats, prices: Floats) -> Fraction:
        """A lower bound on ρ for every graph of the case, whatever the vector and the prices."""
        top = np.abs(vector).max()
        x = np.rint(np.abs(vector) / top * _SCALE).astype(np.int64)
        y = np.rint(np.clip(prices / top**2, -2, 2) * _SCALE**2).astype(np.int64)
        if not self.keep_degrees:
            y[:] = 0
        u, v = self.pairs.T
        costs = x[u] * x[v] - y[u] - y[v]
        choice = np.concatenate([costs[case.old], _least(costs[case.new], case.room)])
        total = int(costs[case.fixed].sum()) + int(_least(choice, case.wanted).sum())
        total += int(y @ self._start.degrees())
        return Fraction(2 * total, int(x @ x))

    def split(self, case: Case, pair: int) -> Iterator[Case]:
        """The case without this pair and the case with it, unless one holds no graph."""
        without = case._replace(old=case.old[case.old != pair], new=case.new[case.new != pair])
        having = without._replace(
            fixed=np.append(case.fixed, pair),
            wanted=case.wanted - 1,
            room=case.room - int(pair >= self._start.m),
        )
        return filter(self._may_hold_a_graph, (without, having))

    def _may_hold_a_graph(self, case: Case) -> bool:
        if case.room < 0 or not 0 <= case.wanted <= len(case.old) + min(len(case.new), case.room):
            return False
        if not self._listed:
            return True
        free = [case.old, case.new] if case.room else [case.old]
        usable = np.concatenate([case.fixed, *free]) if case.wanted else case.fixed
        least, most = (Network(self._start.names, self.pairs[p]) for p in (case.fixed, usable))
        if self.keep_degrees:
            degrees = self._start.degrees()
            if (least.degrees() > degrees).any() or (most.degrees() < degrees).any():
                return False
        return component_count(most) == 1


def listed_bound(
    start: Network, cases: Cases, vector: Floats, goal: float, rounds: int
) -> Fraction:
    """The least bound of any case. The weakest case is split until the `rounds` of the relaxation
    are spent, or its bound reaches the goal."""
    relaxation, serial = Relaxation(start, cases.pairs, cases.keep_degrees), itertools.count()

    def entry(case: Case, point: Point, bound: Fraction, count: int) -> tuple:
        for _ in range(count):
            point = relaxation.improved(case, point)
            bound = max(bound, cases.bound(case, point.x, point.prices))
            if bound >= goal:
                break
        return bound, next(serial), case, point

    shares = (np.arange(len(cases.pairs)) < start.m).astype(float)
    point = Point(vector / np.linalg.norm(vector), np.zeros(start.n), shares)
    first = min(rounds, _FIRST_ROUNDS)
    heap = [entry(cases.whole, point, cases.bound(cases.whole, point.x, point.prices), first)]
    for _ in range((rounds - first) // (2 * _ROUNDS_A_CASE)):
        if heap[0][0] >= goal:
            break
        bound, _, case, point = heapq.heappop(heap)
        free = np.concatenate([case.old, case.new])
        parts = (
            cases.split(case, _most_doubtful(start, cases, free, point)) if len(free) else [case]
        )
        for part in parts:
            heapq.heappush(heap, entry(part, point, bound, _ROUNDS_A_CASE))
    return heap[0][0]


def _most_doubtful(start: Network, cases: Cases, free: Indices, point: Point) -> int:
    shares = point.shares[free]
    changed = np.where(free < start.m, 1 - shares, shares)
    weights = (point.x[cases.pairs[free]] ** 2).sum(axis=1)
    return int(free[(changed * (1.01 - changed) * weights).argmax()])


def _least(costs: Indices, count: int) -> Indices:
    return np.partition(costs, count)[:count] if count < len(costs) else costs
