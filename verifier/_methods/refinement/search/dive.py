"""Descents to a good leaf. They prove nothing, but a better graph shortens every list."""

import contextlib
from fractions import Fraction

import numpy as np

from enumerate import graph6
from verifier._core.exact import exact_radius
from verifier._core.graphs import is_almost_regular, is_in_class
from verifier._methods.refinement.even_graph import even_graph
from verifier._methods.refinement.meter import Meter, OutOfTime, TooLong, TooWide
from verifier._methods.refinement.node import Node
from verifier._methods.refinement.one_round.children import children
from verifier._methods.refinement.one_round.merging import NEARNESS
from verifier._methods.refinement.search.best import Best, Judge
from verifier._methods.refinement.search.passes import WORK_PER_VISIT, expand, weigh_lowest_leaf

_TRIES_AT_A_NODE = 10
_WORK_PER_TRY = 1_500_000


def dive(node: Node, height: Fraction, judge: Judge, deadline: float) -> int:
    """Shows the judge the leaves on one way down from the node, and returns the work. The first
    level is so high above the node's λ."""
    work = 0
    while place := judge.examine(node, Fraction(0)):
        for _ in range(_TRIES_AT_A_NODE):
            meter = Meter(_WORK_PER_TRY, deadline)
            level = min(place.radius + height, judge.level)
            found, obstacle = expand(node, place, level, meter, NEARNESS)
            work += min(meter.spent, _WORK_PER_TRY)
            if found or not (obstacle or level < judge.level):
                break
            height = (level - place.radius) * (Fraction(1, 8) if obstacle else 3)
        if not found:
            break
        weigh_lowest_leaf(found, judge)
        node = found[-1].node
    return work


def plunge(node: Node, level: Fraction, judge: Judge, meter: Meter) -> None:
    """Shows the judge the first leaf within the level. Each child is entered as it is made, which
    suits a node whose children all tie with it: no level thins those out."""

    def enter(node: Node, floor: Fraction) -> None:
        meter.spend(WORK_PER_VISIT)
        if place := judge.examine(node, floor):
            for child in children(node, place.vector_for(level), level, meter, NEARNESS):
                enter(child.node, child.floor)
                if judge.level < level:
                    return

    with contextlib.suppress(OutOfTime, TooLong, TooWide):
        enter(node, Fraction(0))


def improvise(node: Node, judge: Judge) -> None:
    """Shows the judge a graph with the node's edge counts, evenly spread. It is seldom a
    minimizer, but it narrows the interval of a class that does not settle."""
    graph = even_graph(np.array(node.sizes), node.edges)
    if is_in_class(graph, len(graph), int(node.edges.sum()) // 2) and is_almost_regular(graph):
        judge.offer(Best(exact_radius(graph), graph6.encode(graph)))
