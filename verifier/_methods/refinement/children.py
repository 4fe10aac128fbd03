"""One round of refinement: split the cells, then count the edges."""

import contextlib
import math
import zlib
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np

from verifier._core.errors import CheckFailedError
from verifier._methods.refinement import guesses, transport
from verifier._methods.refinement.combine import partitions
from verifier._methods.refinement.frame import LEVEL_BITS, Frame, frame_at
from verifier._methods.refinement.merging import Grain, grain_for, merged
from verifier._methods.refinement.meter import Meter, TooLong, TooWide
from verifier._methods.refinement.node import Integers, Node, Partition, roots
from verifier._methods.refinement.splits import can_split_again, cell_splits

_ENTRIES_AT_ONCE = 100_000
_STEPS_PER_CALL = 5_000_000
# Rounds of guessing z, and the steps that the count may then take before more rounds pay.
_EFFORTS = ((2, 30_000), (20, 500_000), (200, 1_000_000))
# What Python spends, in the kernels' steps
_WORK_PER_CELL, _WORK_PER_PARTITION, _WORK_PER_ROUND = 6_000, 5_000, 2_000


class Share(NamedTuple):
    """One of `modulus` parts of a list, by the checksums of its entries."""

    residue: int = 0
    modulus: int = 1

    def holds(self, entry: Integers) -> bool:
        return zlib.crc32(entry.astype("<i2").tobytes()) % self.modulus == self.residue

    def divided(self, parts: int) -> list["Share"]:
        return [Share(self.residue + i * self.modulus, parts * self.modulus) for i in range(parts)]


class Portion(NamedTuple):
    """The part of a node's children that one task makes. A graph must fall into the same portion
    at every level and with every guess, so all portions of a node share one `grain`."""

    splits: Share = Share()
    counts: Share = Share()
    grain: Grain | None = None  # None only while the node is undivided

    @property
    def is_whole(self) -> bool:
        return self.splits.modulus == self.counts.modulus == 1


class Child(NamedTuple):
    floor: Fraction  # at most its λ
    node: Node


def children(
    node: Node, x: list[int], level: Fraction, portion: Portion, meter: Meter
) -> Iterator[Child]:
    """Each of the node's graphs with ρ <= level belongs to one of these, in one of the portions,
    unless its partition is equitable already. x is any test vector."""
    meter.spend(_WORK_PER_CELL * len(node.sizes))
    if (framed := frame_at(node, x, level)) is None:
        return
    frame, level, norm = framed
    if (fine := cell_splits(node, frame, meter)) is None:
        return
    meter.spend(fine.parts.size * len(node.sizes))
    if portion.grain is None and not portion.is_whole:
        raise CheckFailedError("a node of the refinement was divided without a common grain")
    splits, uniform = merged(fine, portion.grain or grain_for(frame, fine))
    homes = np.arange(len(node.sizes)).repeat(np.diff(splits.starts[splits.firsts]))
    # The new cells go by their mean neighbour counts, an order in which no guess has a say.
    means = (splits.totals << 16) // splits.sizes[:, None]
    ranks = np.lexsort([*means.T[::-1], homes]).argsort()
    # Dividing by U or more keeps the pairs' costs within a machine word.
    divisor = max(guesses.first_divisor(frame, splits), frame.level / 2**LEVEL_BITS, 2)
    z = splits.residuals // splits.sizes * 256 // math.ceil(divisor * 256)
    for found, chosen in partitions(frame, splits, z, meter):
        meter.spend(_WORK_PER_PARTITION)
        if len(found) == len(node.sizes):
            if not uniform[chosen].all():
                raise CheckFailedError("a round of the refinement merged all that it had split")
            continue
        parts = found[ranks[found].argsort()]
        new = Partition(
            splits.sizes[parts], homes[parts], splits.totals[parts], splits.residuals[parts]
        )
        if portion.splits.modulus > 1 and not portion.splits.holds(np.c_[new.sizes, new.totals]):
            continue
        parents = new.homes if uniform[chosen].all() else np.array(node.parents)[new.homes]
        for edges, slack, length in _Count(frame, new, meter).survivors(
            z[parts], parents, portion.counts
        ):
            # Rayleigh for X + z, whose norm is at least that of X less that of z.
            floor = level - Fraction(slack, (norm - length) ** 2) if norm > length else Fraction(0)
            yield Child(floor, Node.of(new.sizes, parents, edges))


def grain_at(node: Node, x: list[int], level: Fraction, meter: Meter) -> Grain:
    """One for a node that is about to be divided. Any is sound; this one suits the level."""
    with contextlib.suppress(TooLong, TooWide):
        framed = frame_at(node, x, level)
        if framed and (fine := cell_splits(node, framed.frame, meter)):
            return grain_for(framed.frame, fine)
    return Grain()


@cache
def load_kernels() -> None:
    """Keeps compilation off the clock, with a node that needs every kernel."""
    for root in roots(7, 10):
        list(children(root, guesses.perron_vector(root, 0), Fraction(3), Portion(), Meter()))


class _Count:
    """Counting the edges for one partition."""

    def __init__(self, frame: Frame, new: Partition, meter: Meter) -> None:
        self._given, self._meter = (frame, new), meter
        self._reach, self._order, self._shape = frame.reach, frame.order, (len(new.sizes),) * 2

    def survivors(
        self, z: Integers, parents: Integers, share: Share
    ) -> Iterator[tuple[Integers, int, int]]:
        """Each f that is left, with its test vector's slack and a bound on the norm of its z."""
        for shift, edges in self._finished(self._within_reach(z)):
            if share.modulus > 1:
                edges = edges[list(map(share.holds, edges))]
            shifts = self._within_reach(guesses.better_shifts(*self._given, shift, edges, 1))
            slacks = transport.slacks_after(*self._given, shifts, edges)
            alive = can_split_again(*self._given, parents, shifts, edges, slacks)
            self._meter.spend(len(edges) * 10 * len(shift) ** 2)
            length = int(np.abs(shifts).max(initial=0)) * (math.isqrt(self._order) + 1)
            yield from ((edges[index], int(slacks[index]), length) for index in alive)

    def _finished(self, z: Integers) -> Iterator[tuple[Integers, Integers]]:
        """Stacks of the f that (*) allows, each with the z that was used.

        The best z is the Perron vector of a mixture of the cheapest f, which fictitious play
        approaches: each round answers the mean of the f so far."""
        found = np.empty((_ENTRIES_AT_ONCE // len(z) ** 2, *self._shape), np.int64)
        mixture, trial, best, played = np.zeros((1, *self._shape), np.int64), z, -math.inf, 0
        for rounds, steps in _EFFORTS:
            for _ in range(rounds):
                if played:
                    guess = guesses.better_shifts(*self._given, trial, mixture, played)
                    trial = self._within_reach(guess[0])
                bound = transport.cheapest_edges(*self._given, trial, mixture[0])
                played += 1
                self._meter.spend(_WORK_PER_ROUND)
                if bound > 0:
                    return
                if bound > best:
                    best, z = bound, trial
            cursor = np.zeros(self._shape, np.int64)
            written, work, done = transport.count_edges(*self._given, z, cursor, found, steps)
            self._meter.spend(work)
            if done:
                break
        while True:
            if written:
                yield z, found[:written]
            if done:
                return
            state = z, cursor, found, _STEPS_PER_CALL
            written, work, done = transport.count_edges(*self._given, *state)
            self._meter.spend(work)

    def _within_reach(self, z: Integers) -> Integers:
        return np.minimum(np.maximum(z, -self._reach), self._reach)
