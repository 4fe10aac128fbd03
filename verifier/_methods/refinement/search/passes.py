"""One pass through the tree at one level, depth first and the lowest child first."""

from fractions import Fraction
from typing import NamedTuple

from verifier._methods.refinement.meter import Meter, OutOfTime, TooLong, TooWide
from verifier._methods.refinement.node import Node, roots
from verifier._methods.refinement.one_round.children import Child, children
from verifier._methods.refinement.search.best import Judge, Place
from verifier._methods.refinement.search.memory import Memory

WORK_PER_VISIT, _WORK_PER_CHILD = 30_000, 20_000
_MOST_CHILDREN = 50_000


class Expansion(NamedTuple):
    children: list[Child]  # the lowest last
    obstacle: type[Exception] | None  # if there is one, some children are missing


class Overflow(NamedTuple):
    """Where a pass had to stop."""

    node: Node
    radius: Fraction  # at most the node's λ
    expansion: Expansion
    floor: Fraction  # no graph that the pass has left unseen is below it


def live_roots(n: int, m: int, judge: Judge) -> list[Child]:
    """The roots that may hold a graph as good as the best one, the lowest last."""
    every = (Child(Place(root).radius, root) for root in roots(n, m))
    return lowest_last([root for root in every if root.floor <= judge.level])


def lowest_last(nodes: list[Child]) -> list[Child]:
    return sorted(nodes, key=lambda child: child.floor, reverse=True)


def expand(node: Node, place: Place, level: Fraction, meter: Meter, nearness: float) -> Expansion:
    """The node's children at this level, as far as the meter allows."""
    found: list[Child] = []
    try:
        for child in children(node, place.vector_for(level), level, meter, nearness):
            found.append(child)
            meter.spend(_WORK_PER_CHILD)
            if len(found) > _MOST_CHILDREN:
                raise TooWide
    except (OutOfTime, TooLong, TooWide) as obstacle:
        return Expansion(lowest_last(found), type(obstacle))
    return Expansion(lowest_last(found), None)


class Pass:
    """Once `run` has returned None, every almost regular graph has ρ above the level, or is no
    better than the judge's best."""

    def __init__(
        self, judge: Judge, level: Fraction, meter: Meter, nearness: float, memory: Memory
    ) -> None:
        self._judge, self._level, self._meter, self._nearness = judge, level, meter, nearness
        self._memory = memory
        self.nodes = 0

    def run(self, starts: list[Child]) -> Overflow | None:
        stack = list(starts)
        while stack:
            floor, node = stack.pop()
            if floor > self._level:
                continue
            self._meter.spent += WORK_PER_VISIT
            place = self._judge.examine(node, floor)
            level = min(self._level, self._judge.level)
            if place is None or place.radius > level:
                continue
            self.nodes += 1
            expansion = self._expansion(node, place, level)
            if expansion.obstacle:
                weigh_lowest_leaf(expansion.children, self._judge)
                unseen = min([place.radius, *(child.floor for child in stack)])
                return Overflow(node, place.radius, expansion, unseen)
            stack += expansion.children
        return None

    def _expansion(self, node: Node, place: Place, level: Fraction) -> Expansion:
        if (known := self._memory.recall(node, level)) is not None:
            return Expansion(known, None)
        expansion = expand(node, place, level, self._meter, self._nearness)
        if not expansion.obstacle:
            self._memory.keep(node, level, expansion.children)
        return expansion


def weigh_lowest_leaf(found: list[Child], judge: Judge) -> None:
    for floor, node in reversed(found):
        if node.is_leaf:
            judge.examine(node, floor)
            return
