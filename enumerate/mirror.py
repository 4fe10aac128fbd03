"""Every connected graph of an order, from geng's graphs with at most half of all pairs joined.

A graph with more edges is the complement of exactly one of those, and geng takes under half the
time for them.
"""

from collections.abc import Generator, Iterable
from dataclasses import dataclass

import numpy as np

from enumerate.compiled import kernel
from enumerate.geng import Shard
from enumerate.graph6 import OFFSET, Bytes, vertex_pairs

_BLOCK = 1024  # graphs whose columns fit the first-level cache


@dataclass(frozen=True)
class MirroredShard(Shard):
    """Of a whole order up to 16. Its stream must go through `unfolded`."""

    def arguments(self) -> list[str]:
        return [str(self.n), f"0:{self.n * (self.n - 1) // 4}", f"{self.residue}/{self.modulus}"]


def unfolded(batches: Iterable[Bytes], n: int) -> Generator[Bytes, None, None]:
    """The connected ones among the graphs, and among their denser complements."""
    earlier, later = (ends.astype(np.uint8) for ends in vertex_pairs(n))
    for batch in batches:
        wanted = _wanted(batch, n, earlier, later)
        lines = np.empty((2 * len(batch), batch.shape[1]), np.uint8)
        if count := _write(batch, wanted, len(earlier), lines):
            yield lines[:count]


@kernel(cache=True, nogil=True)
def _wanted(batch: Bytes, n: int, earlier: Bytes, later: Bytes) -> Bytes:
    """[0]: whether each graph is connected. [1]: whether its complement is, and has more edges.
    The inner loops run across graphs, so that they vectorize."""
    wanted, everyone = np.empty((2, len(batch)), np.uint8), np.uint16((1 << n) - 1)
    for first in range(0, len(batch), _BLOCK):
        rows = min(_BLOCK, len(batch) - first)
        around, edges = np.zeros((n, rows), np.uint16), np.zeros(rows, np.uint16)
        digits, reached = np.empty(rows, np.uint16), np.empty(rows, np.uint16)
        for bit in range(len(earlier)):
            if bit % 6 == 0:
                for row in range(rows):
                    digits[row] = batch[first + row, 1 + bit // 6] - OFFSET
            u, v, mask = earlier[bit], later[bit], np.uint16(32 >> bit % 6)
            for ours, theirs in ((around[u], np.uint16(1 << v)), (around[v], np.uint16(1 << u))):
                for row in range(rows):
                    ours[row] |= theirs if np.uint16(digits[row] & mask) else np.uint16(0)
            for row in range(rows):
                edges[row] += np.uint16(digits[row] & mask) != 0
        for side in range(2):
            flip, before, total = np.uint16(everyone * side), -1, 0
            for row in range(rows):
                reached[row] = 1
            while total != before:  # the sets only grow, so an equal total means no change
                for v in range(n):
                    ours, mask = around[v], np.uint16(1 << v)
                    for row in range(rows):
                        more = np.uint16(ours[row] ^ flip)
                        reached[row] |= more if np.uint16(reached[row] & mask) else np.uint16(0)
                before, total = total, 0
                for row in range(rows):
                    total += reached[row]
            for row in range(rows):
                new = side == 0 or 2 * edges[row] != len(earlier)
                wanted[side, first + row] = new and reached[row] == everyone
    return wanted


@kernel(cache=True, nogil=True)
def _write(batch: Bytes, wanted: Bytes, pairs: int, lines: Bytes) -> int:
    """A byte outside graph6's range stays outside, for the sieve to see."""
    width, count = batch.shape[1], 0
    flips = np.zeros(width, np.uint8)
    for side in range(2):
        for bit in range(pairs * side):
            flips[1 + bit // 6] |= 32 >> bit % 6
        for row in range(len(batch)):
            for place in range(width):
                lines[count, place] = ((batch[row, place] - OFFSET) ^ flips[place]) + OFFSET
            count += wanted[side, row]
    return count
