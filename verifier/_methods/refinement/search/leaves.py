"""The leaves at a known minimum: all of them for a list, and one for a witness."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from verifier._core.errors import CheckFailedError, UnfinishedError
from verifier._core.exact import Radius
from verifier._core.quotients import coarsest
from verifier._core.records import Quotient
from verifier._methods.refinement.meter import Meter, TooLong, TooWide
from verifier._methods.refinement.node import Node, roots
from verifier._methods.refinement.one_round.children import children, load_kernels
from verifier._methods.refinement.one_round.merging import NEARNESS, NEARNESSES
from verifier._methods.refinement.search.best import Best, Judge, Place, leaf_radius

_FIRST_ALLOWANCE = 100_000_000


def leaves_within(node: Node, judge: Judge, meter: Meter) -> Iterator[Node]:
    """Every leaf under the node whose λ is at most the best radius, ties included, and perhaps
    some just above it."""
    if (place := judge.place(node)) is None:
        return
    if node.is_leaf:
        yield node
    if max(node.sizes) > 1:
        for child in _children(node, place, judge, meter, NEARNESS):
            yield from leaves_within(child, judge, meter)


def optimal_leaves(starts: Iterable[Node], minimum: Radius, meter: Meter) -> Iterator[Node]:
    """Every leaf under these nodes whose λ is the minimum."""
    judge = Judge(Best(minimum))
    for start in starts:
        for leaf in leaves_within(start, judge, meter):
            if _is_optimal(leaf, minimum):
                yield leaf


@dataclass(frozen=True)
class SecondPass:
    """Proves the minimum again, and gives a minimizer's quotient in which the search had no say."""

    n: int
    m: int
    minimum: Radius
    weight: float = 1.0

    def __call__(self) -> Quotient:
        load_kernels()
        ways, allowance = list(NEARNESSES), _FIRST_ALLOWANCE
        while ways:  # they take turns with ever more work, since one may be far quicker
            nearness = ways.pop(0)
            try:
                return self._quotient(nearness, Meter(allowance))
            except TooLong:
                ways.append(nearness)
                allowance *= 2
            except TooWide:
                continue
        raise UnfinishedError(f"the lists of a second pass in H({self.n},{self.m}) are too long")

    def _quotient(self, nearness: float, meter: Meter) -> Quotient:
        judge = Judge(Best(self.minimum))
        ends = [
            end for root in roots(self.n, self.m) for end in _ends(root, judge, meter, nearness)
        ]
        leaves = [end for end in ends if end.is_leaf and _is_optimal(end, self.minimum)]
        if leaves:
            return min(coarsest(leaf.quotient) for leaf in leaves)
        # Below a tie nothing is cut, so the first leaf there must do.
        ties = sorted(ends, key=lambda node: (node.sizes, node.packed_edges))
        for leaf in optimal_leaves(ties, self.minimum, meter):
            return coarsest(leaf.quotient)
        raise CheckFailedError(f"a second pass finds no minimizer of H({self.n},{self.m})")


def _ends(node: Node, judge: Judge, meter: Meter, nearness: float) -> Iterator[Node]:
    """The leaves under the node, and the nodes whose λ is the best radius, but none below those."""
    if (place := judge.place(node)) is None:
        return
    if node.is_leaf or place.is_tied:
        yield node
        return
    for child in _children(node, place, judge, meter, nearness):
        yield from _ends(child, judge, meter, nearness)


def _children(
    node: Node, place: Place, judge: Judge, meter: Meter, nearness: float
) -> Iterator[Node]:
    level = judge.level
    found = children(node, place.vector_for(level), level, meter, nearness)
    return (child.node for child in found if child.floor <= level)


def _is_optimal(leaf: Node, minimum: Radius) -> bool:
    radius = leaf_radius(leaf, minimum.guess)
    if radius < minimum:
        n, m = sum(leaf.sizes), leaf.edges.sum() // 2
        raise CheckFailedError(f"a second pass finds a graph of H({n},{m}) below its minimum")
    return radius == minimum
