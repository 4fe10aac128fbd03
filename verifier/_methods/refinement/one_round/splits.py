"""The ways in which each cell can split within the budget of Σe²."""

import math
from operator import mul
from typing import NamedTuple

import numpy as np

from verifier._methods.refinement.meter import Meter, TooWide
from verifier._methods.refinement.node import Integers, Node
from verifier._methods.refinement.one_round.bands import banded_splits
from verifier._methods.refinement.one_round.frame import Frame
from verifier._methods.refinement.one_round.merging import NOISE, Splits, joined, sure_step
from verifier._methods.refinement.one_round.multisets import Menu, least_cost, multisets
from verifier._methods.refinement.one_round.vectors import SCRATCH_ROWS, list_vectors

_ROOMS = (2_000, 200_000, 6_000_000)  # entries in a cell's list; the last is 50 MB a copy
_MOST_ENTRIES = 8_000_000  # in all of a node's lists


class _Cell(NamedTuple):
    size: int
    row: Integers  # of f
    total: int  # Σe
    menu: Menu

    def fine_splits(self, budget: int, most_entries: int, meter: Meter) -> Splits | None:
        """Its splits with a part for each vector, or None if there is no room for them."""
        for room in _ROOMS:
            rows = min(room, most_entries) // len(self.row) + self.size
            found = multisets(self.menu, self.size, self.row, self.total, budget, rows, meter)
            if found is None:
                continue
            vector, copies = found.parts.T
            return Splits(
                sizes=copies,
                totals=self.menu.vectors[vector] * copies[:, None],
                residuals=self.menu.residuals[vector] * copies,
                starts=np.concatenate([[0], found.lengths]).cumsum(),
                costs=found.costs,
                firsts=np.array([0, len(found.costs)]),
                uniform=np.ones(len(found.costs), np.bool_),
            )
        return None

    def step_at_mean(self) -> int:
        """The gap in the menu around the mean residual, which each split must step over."""
        sums = self.menu.residuals * self.size
        below, above = sums[sums <= self.total].max(), sums[sums >= self.total].min()
        return int(above - below) // self.size


def cell_splits(node: Node, frame: Frame, nearness: float, meter: Meter) -> Splits | None:
    """The splits of all cells, or None when some cell has none. They are merged only where they
    would not fit otherwise."""
    cells, least = [], []
    for number, row in enumerate(node.edges):
        total = _residual_sum(node, number, row, frame)
        cell = _Cell(node.sizes[number], row, total, _menu(node, number, row, frame, meter))
        cells.append(cell)
        least.append(least_cost(cell.menu.residuals, 0, cell.size, total))
        if least[-1] < 0 or sum(least) > frame.budget:
            return None
    found: dict[int, Splits] = {}
    entries_left = _MOST_ENTRIES
    # The short lists go first: their true costs leave less of the budget to the long ones.
    for number in sorted(range(len(cells)), key=lambda number: len(cells[number].menu.residuals)):
        cell = cells[number]
        budget = frame.budget - sum(least) + least[number]
        splits = cell.fine_splits(budget, entries_left, meter)
        if splits is None:
            gap = _gap_between_bands(list(found.values()), cells, nearness)
            whole = np.array([cell.total, cell.size, *cell.row])
            splits = banded_splits(cell.menu, whole, budget, gap, meter)
        if not len(splits.costs):
            return None
        found[number] = splits
        least[number] = int(splits.costs.min())
        entries_left -= splits.totals.size
        if entries_left < 0:
            raise TooWide
    return joined([found[number] for number in range(len(cells))])


def _gap_between_bands(listed: list[Splits], cells: list[_Cell], nearness: float) -> int:
    """A share of a step that some cell is sure to make, so that this cell still splits."""
    step = max(cell.step_at_mean() for cell in cells)
    if listed:
        step = max(step, sure_step(joined(listed)))
    if step <= NOISE:
        raise TooWide
    return int(step * nearness)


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
