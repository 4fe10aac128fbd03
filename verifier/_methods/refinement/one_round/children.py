"""One round of refinement: split the cells, merge, combine, and count the edges."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from verifier._core.errors import CheckFailedError
from verifier._methods.refinement.meter import Meter, TooLong, TooWide
from verifier._methods.refinement.node import Integers, Node, Partition
from verifier._methods.refinement.one_round import (
    bands,
    combine,
    counting,
    guesses,
    layout,
    multisets,
    pair_costs,
    screening,
    vectors,
)
from verifier._methods.refinement.one_round.frame import LEVEL_BITS, Frame, Framed, frame_at
from verifier._methods.refinement.one_round.merging import Splits, merged
from verifier._methods.refinement.one_round.splits import cell_splits
from verifier._runs.warm_up import load

# The slowest to compile stand first.
KERNELS = [screening, pair_costs, counting, layout, multisets, bands, vectors, combine, guesses]
_WORK_UNMERGED = 1_000_000
_STEPS_PER_CALL = 5_000_000
# Further guesses of z, and the steps that the count may then take before more guesses pay.
_EFFORTS = ((1, 30_000), (20, 500_000), (200, 1_000_000))
# What Python spends, in the kernels' steps
_WORK_PER_CELL, _WORK_PER_PARTITION, _WORK_PER_GUESS, _WORK_PER_ENTRY = 6_000, 5_000, 2_000, 4


class Child(NamedTuple):
    floor: Fraction  # at most its λ
    node: Node


def children(
    node: Node, x: list[int], level: Fraction, meter: Meter, nearness: float
) -> Iterator[Child]:
    """Each of the node's graphs with ρ <= level belongs to one of these, unless its partition is
    equitable already. x is any test vector."""
    meter.spend(_WORK_PER_CELL * len(node.sizes))
    if (framed := frame_at(node, x, level)) is None:
        return
    if (fine := cell_splits(node, framed.frame, nearness, meter)) is None:
        return
    meter.spend(_WORK_PER_ENTRY * fine.totals.size)
    splits = merged(fine, nearness)
    if splits is fine or _may_have_unmerged_child(node, framed, fine, meter):
        yield from _children_by(node, framed, splits, meter)


def _may_have_unmerged_child(node: Node, framed: Framed, fine: Splits, meter: Meter) -> bool:
    """False if a short round without merging finds none. Merging can hide from round after round
    that no graph has the vectors in a merged cell."""
    glance = Meter(_WORK_UNMERGED)
    try:
        return any(_children_by(node, framed, fine, glance))
    except (TooLong, TooWide):
        return True
    finally:
        meter.spend(min(glance.spent, _WORK_UNMERGED))


def _children_by(node: Node, framed: Framed, splits: Splits, meter: Meter) -> Iterator[Child]:
    frame, level, norm = framed
    for new, parents, z in _partitions(node, frame, splits, meter):
        for edges, slack, shift in _edge_counts(frame, new, parents, z, meter):
            # Rayleigh for X + z, whose norm is at least that of X less that of z.
            length = norm - shift * (math.isqrt(frame.order) + 1)
            floor = level - Fraction(slack, length**2) if length > 0 else Fraction(0)
            yield Child(floor, Node.of(new.sizes, parents, edges))


def load_kernels() -> None:
    """Keeps their loading off the clock."""
    load(tuple(KERNELS))


def _partitions(
    node: Node, frame: Frame, splits: Splits, meter: Meter
) -> Iterator[tuple[Partition, Integers, Integers]]:
    """Each way to split the cells, with the new cells' parents and a first z."""
    homes = np.arange(len(node.sizes)).repeat(np.diff(splits.starts[splits.firsts]))
    # Dividing by U or more keeps the pairs' costs within a machine word.
    divisor = max(guesses.first_divisor(frame, splits), frame.level / 2**LEVEL_BITS, 2)
    z = splits.residuals // splits.sizes * 256 // math.ceil(divisor * 256)
    costs = pair_costs.pair_costs(frame, splits, z, meter)
    for found, chosen in combine.partitions(frame, splits, costs, meter):
        meter.spend(_WORK_PER_PARTITION)
        is_uniform = splits.uniform[chosen].all()
        if len(found) == len(node.sizes):
            if not is_uniform:
                raise CheckFailedError("a round of the refinement merged all that it had split")
            continue
        # The new cells go by their mean neighbour counts, an order in which no guess has a say.
        means = (splits.totals[found] << 16) // splits.sizes[found, None]
        parts = found[np.lexsort([*means.T[::-1], homes[found]])]
        new = Partition(
            splits.sizes[parts], homes[parts], splits.totals[parts], splits.residuals[parts]
        )
        parents = new.homes if is_uniform else np.array(node.parents)[new.homes]
        yield new, parents, z[parts]


def _edge_counts(
    frame: Frame, new: Partition, parents: Integers, z: Integers, meter: Meter
) -> Iterator[tuple[Integers, int, int]]:
    """Each f that is left, with its test vector's slack and a bound on the entries of its z."""
    for common, edges in _stacks(frame, new, _within_reach(frame, z), meter):
        shifts = _within_reach(frame, guesses.better_shifts(frame, new, common, edges, 1))
        slacks = screening.slacks_of_survivors(frame, new, parents, shifts, edges)
        meter.spend(10 * edges.size)
        largest = int(np.abs(shifts).max())
        for index in np.flatnonzero(slacks >= 0):
            yield edges[index], int(slacks[index]), largest


def _stacks(
    frame: Frame, new: Partition, z: Integers, meter: Meter
) -> Iterator[tuple[Integers, Integers]]:
    """Stacks of the f that (*) allows, each with the z that was used. A long count starts again
    with a better z."""
    trials = _trials(frame, new, z, meter)
    best = next(trials)
    for rounds, steps in _EFFORTS:
        for _ in range(rounds):
            if best.bound <= 0:
                best = max(best, next(trials), key=lambda trial: trial.bound)
        if best.bound > 0:
            return
        count = counting.Count(frame, new, best.layout, best.bound)
        stack = count.next_stack(steps, meter)
        if count.is_done:
            break
    while True:
        if len(stack):
            yield best.z, stack
        if count.is_done:
            return
        stack = count.next_stack(_STEPS_PER_CALL, meter)


class _Trial(NamedTuple):
    z: Integers
    layout: layout.Layout
    bound: int  # from below, on the first term of (*)


def _trials(frame: Frame, new: Partition, z: Integers, meter: Meter) -> Iterator[_Trial]:
    """Guesses of z without end. The best z is the Perron vector of a mixture of the cheapest f,
    which fictitious play approaches: each guess answers the mean of the f so far."""
    mixture = np.zeros((1, len(z), len(z)), np.int64)
    played = 0
    while True:
        meter.spend(_WORK_PER_GUESS)
        yield _Trial(z, *layout.lay_out(frame, new, z, mixture[0]))
        played += 1
        z = _within_reach(frame, guesses.better_shifts(frame, new, z, mixture, played)[0])


def _within_reach(frame: Frame, z: Integers) -> Integers:
    return np.minimum(np.maximum(z, -frame.reach), frame.reach)
