"""The leaves at a known minimum, depth first, in an order that depends on the class alone."""

import contextlib
import time
from collections.abc import Iterator
from dataclasses import dataclass

from verifier._core.errors import CheckFailedError
from verifier._core.exact import Radius
from verifier._methods.refinement.best import Best, Judge, leaf_radius
from verifier._methods.refinement.children import Portion, children, load_kernels
from verifier._methods.refinement.meter import Meter, OutOfTime, TooLong, TooWide
from verifier._methods.refinement.node import Node, roots

_WORK_FOR_A_WITNESS = 1_000_000_000


def leaves_within(node: Node, judge: Judge, meter: Meter) -> Iterator[Node]:
    """Every leaf under the node whose λ is at most the best radius, ties included, and perhaps
    some just above it."""
    if (place := judge.place(node)) is None:
        return
    if node.is_leaf:
        yield node
    if max(node.sizes) > 1:
        level = judge.level
        for child in children(node, place.vector_for(level), level, Portion(), meter):
            if child.floor <= level:
                yield from leaves_within(child.node, judge, meter)


def optimal_leaves(n: int, m: int, minimum: Radius, meter: Meter) -> Iterator[Node]:
    judge = Judge(Best(minimum))
    for root in roots(n, m):
        for leaf in leaves_within(root, judge, meter):
            radius = leaf_radius(leaf, minimum.guess)
            if radius < minimum:
                raise CheckFailedError(
                    f"a second pass finds a graph of H({n},{m}) below its minimum"
                )
            if radius == minimum:
                yield leaf


@dataclass(frozen=True)
class FirstLeaf:
    """Which of several optimal leaves a search meets depends on how it was split. This one does
    not. The outcome is None if it takes too long to reach."""

    n: int
    m: int
    minimum: Radius
    seconds: float
    weight: float = 1.0

    def __call__(self) -> Node | None:
        load_kernels()
        meter = Meter(_WORK_FOR_A_WITNESS, time.monotonic() + self.seconds)
        with contextlib.suppress(OutOfTime, TooLong, TooWide):
            for leaf in optimal_leaves(self.n, self.m, self.minimum, meter):
                return leaf
            raise CheckFailedError(f"a second pass finds no minimizer of H({self.n},{self.m})")
        return None
