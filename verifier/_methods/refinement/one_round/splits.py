"""The ways in which each cell can split within the budget of Σe²."""

import math
from operator import mul
from typing import NamedTuple

import numpy as np

from verifier._methods.refinement.meter import Meter, TooWide
from verifier._methods.refinement.node import Integers, Node
from verifier._methods.refinement.one_round.frame import Frame
from verifier._methods.refinement.one_round.multisets import Menu, Multisets, least_cost, multisets
from verifier._methods.refinement.one_round.vectors import SCRATCH_ROWS, list_vectors

_ROOMS = (2_000, 200_000, 6_000_000)  # entries in a cell's list; the last is 50 MB a copy
_MOST_ENTRIES = 8_000_000  # in all of a node's lists


class FineSplits(NamedTuple):
    """A split of a cell is a multiset of its vectors of neighbour counts."""

    vectors: Integers  # a row for each
    residuals: Integers
    parts: Integers  # the splits, one after another, as rows (vector, copies) by rising residual
    starts: Integers  # of each split in `parts`, and the end
    costs: Integers  # each split's Σe²
    firsts: Integers  # each cell's first split, and the end


def cell_splits(node: Node, frame: Frame, meter: Meter) -> FineSplits | None:
    """The splits of all cells, or None when some cell has none."""
    cells, edges = range(len(node.sizes)), node.edges
    menus, totals, least = [], [], []
    for cell in cells:
        menus.append(_menu(node, cell, edges[cell], frame, meter))
        totals.append(_residual_sum(node, cell, edges[cell], frame))
        least.append(least_cost(menus[cell].residuals, 0, node.sizes[cell], totals[cell]))
        if least[cell] < 0 or sum(least) > frame.budget:
            return None
    found: dict[int, Multisets] = {}
    # The short lists go first: their true costs leave less of the budget to the long ones.
    for cell in sorted(cells, key=lambda cell: len(menus[cell].residuals)):
        budget = frame.budget - sum(least) + least[cell]
        given = menus[cell], node.sizes[cell], edges[cell], totals[cell], budget
        found[cell] = _all_multisets(*given, meter)
        if not len(found[cell].costs):
            return None
        if sum(len(each.parts) for each in found.values()) * len(cells) > _MOST_ENTRIES:
            raise TooWide
        least[cell] = int(found[cell].costs.min())
    return _joined(menus, [found[cell] for cell in cells])


def _residual_sum(node: Node, cell: int, row: Integers, frame: Frame) -> int:
    """Σe over the cell, which needs more than 64 bits on the way."""
    offsets = sum(map(mul, row.tolist(), frame.offsets.tolist()))
    return node.sizes[cell] * int(frame.bases[cell]) + offsets


def _menu(node: Node, cell: int, row: Integers, frame: Frame, meter: Meter) -> Menu:
    k, radius = len(node.sizes), math.isqrt(frame.budget)
    shape = np.array(node.sizes), np.array(node.parents)
    given = cell, *shape, row, frame.offsets, frame.bases[cell], radius
    scratch = np.empty((SCRATCH_ROWS, k), np.int64)
    for room in _ROOMS:
        length = room // k**2 + 16
        vectors, residuals = np.empty((length, k), np.int64), np.empty(length, np.int64)
        found, work = list_vectors(*given, scratch, vectors, residuals, meter.left)
        meter.spend(work)
        if found >= 0:
            return Menu.of(vectors[:found], residuals[:found])
    raise TooWide


def _all_multisets(
    menu: Menu, size: int, row: Integers, total: int, budget: int, meter: Meter
) -> Multisets:
    for room in _ROOMS:
        found = multisets(menu, size, row, total, budget, room // len(row) + size, meter)
        if found is not None:
            return found
    raise TooWide


def _joined(menus: list[Menu], found: list[Multisets]) -> FineSplits:
    """The cells' lists as one, with the vectors numbered across cells."""
    before = 0
    for menu, each in zip(menus, found, strict=True):
        each.parts[:, 0] += before
        before += len(menu.residuals)
    parts, lengths, costs = zip(*found, strict=True)
    return FineSplits(
        vectors=np.concatenate([menu.vectors for menu in menus]),
        residuals=np.concatenate([menu.residuals for menu in menus]),
        parts=np.concatenate(parts),
        starts=np.concatenate([[0], *lengths]).cumsum(),
        costs=np.concatenate(costs),
        firsts=np.cumsum([0, *map(len, costs)]),
    )
