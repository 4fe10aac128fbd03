"""Choosing a split for every cell, under costs on single splits and on pairs of them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from enumerate.compiled import kernel
from verifier._methods.refinement.frame import Frame
from verifier._methods.refinement.merging import Splits
from verifier._methods.refinement.meter import Meter, TooWide
from verifier._methods.refinement.node import Integers
from verifier._methods.refinement.transport import pair_tables

_MOST_PAIRS = 8_000_000
_WORK_PER_PAIR = 15
_STEPS_PER_CALL = 5_000_000


class _Search(NamedTuple):
    tables: Integers  # as `pair_tables` fills them
    places: Integers
    costs: Integers  # [a, split]: its cost beside the splits chosen for the cells before a
    squares: Integers  # by split: its Σe² above its cell's least
    chosen: Integers  # by cell
    spent: Integers  # [a]: what the cells before a have left of the slack and of the budget
    depth: Integers


def partitions(
    frame: Frame, splits: Splits, z: Integers, meter: Meter
) -> Iterator[tuple[Integers, Integers]]:
    """The ways to split all cells that (*) allows, each as its parts and its splits."""
    firsts, counts = splits.firsts, np.diff(splits.firsts)
    areas = np.triu(np.outer(counts, counts), 1)
    if (pairs := int(areas.sum())) > _MOST_PAIRS:
        raise TooWide
    meter.spend(pairs * _WORK_PER_PAIR)
    least = np.minimum.reduceat(splits.costs, firsts[:-1])
    search = _Search(
        tables=np.empty(pairs, np.int64),
        places=areas.cumsum().reshape(areas.shape) - areas,
        costs=np.empty((len(counts), firsts[-1]), np.int64),
        squares=splits.costs - least.repeat(counts),
        chosen=firsts[:-1] - 1,
        spent=np.full((len(counts), 2), [-frame.slack, least.sum() - frame.budget]),
        depth=np.zeros(1, np.int64),
    )
    pair_tables(frame, splits, z, search.costs[0], search.tables, search.places)
    _move_costs_forward(search, firsts)
    parts = np.empty(frame.order, np.int64)
    while search.depth[0] >= 0:
        count, work = _next_partition(search, splits, parts)
        meter.spend(work)
        if count:
            yield parts[:count], search.chosen


@kernel(_nrt=False)
def _move_costs_forward(search: _Search, firsts: Integers) -> None:
    """Leaves no table negative, and every choice's total as it was. From the last cell on, a
    split's cost is shared among its tables, and each row's least goes to that row's split."""
    own, tables = search.costs[0], search.tables
    for b in range(len(search.places) - 1, 0, -1):
        width = firsts[b + 1] - firsts[b]
        for a in range(b):
            for i in range(firsts[a], firsts[a + 1]):
                place = search.places[a, b] + (i - firsts[a]) * width - firsts[b]
                least = 2**62
                for j in range(firsts[b], firsts[b + 1]):
                    tables[place + j] += own[j] // b
                    least = min(least, tables[place + j])
                for j in range(firsts[b], firsts[b + 1]):
                    tables[place + j] -= least
                own[i] += least
        for j in range(firsts[b], firsts[b + 1]):
            own[j] %= b


@kernel(_nrt=False)
def _next_partition(search: _Search, splits: Splits, parts: Integers) -> tuple[int, int]:
    """Goes on with the search. Returns how many parts it wrote, if any, and the work."""
    tables, places, costs, squares, chosen, spent, depth = search
    firsts, a, count, work = splits.firsts, depth[0], 0, 0
    while a >= 0 and count == 0 and work < _STEPS_PER_CALL:
        chosen[a] += 1
        i, work = chosen[a], work + 1
        if i == firsts[a + 1]:
            chosen[a], a = firsts[a] - 1, a - 1
            continue
        cost, square = spent[a, 0] + costs[a, i], spent[a, 1] + squares[i]
        if cost > 0 or square > 0:  # the later cells' costs are not negative
            continue
        bound = cost
        for b in range(a + 1, len(places)):
            width, least = firsts[b + 1] - firsts[b], 1 - cost
            place = places[a, b] + (i - firsts[a]) * width - firsts[b]
            for j in range(firsts[b], firsts[b + 1]):
                costs[a + 1, j] = costs[a, j] + tables[place + j]
                if square + squares[j] <= 0:
                    least = min(least, costs[a + 1, j])
            bound, work = bound + least, work + 1 + width // 8
            if bound > 0:
                break
        if bound <= 0 and a + 1 < len(places):
            a += 1
            spent[a, 0], spent[a, 1] = cost, square
        elif bound <= 0:
            for split in chosen:
                for part in range(splits.starts[split], splits.starts[split + 1]):
                    parts[count] = part
                    count += 1
    depth[0] = a
    return count, work
