"""The compiled filter: drops the graphs whose spectral radius is provably too large."""

from functools import cache
from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from enumerate.geng import Shard
from enumerate.graph6 import OFFSET, Bytes, body_length, decode_bodies, vertex_pairs
from enumerate.nauty import NautyError

# Every bound here is a ratio of sums of non-negative terms, so its rounding error is below
# 1e-12. A graph goes only when it loses by this much more.
MARGIN = 1e-9
RULES = ("leaf", "semiregular", "hofmeister", "upper_bound", "rayleigh", "eigensolver")
_LEAF, _SEMIREGULAR, _HOFMEISTER, _UPPER_BOUND, _RAYLEIGH, _EIGENSOLVER = range(len(RULES))
_POWER_STEPS = 60


class Sieve:
    """Filters one shard. Every array is indexed by the size m.

    A graph is dropped only when it is worse than `ceiling[m]`, an upper bound on the class's
    minimum that starts at `upper_bound[m]` and falls as good graphs pass; when its Σdeg²
    exceeds `square_limit[m]` (Proposition 5); or when it has a leaf and `no_leaves[m]`.
    """

    def __init__(
        self,
        shard: Shard,
        upper_bound: NDArray[np.float64],
        square_limit: NDArray[np.int64],
        no_leaves: NDArray[np.bool_],
        ceiling: float,
    ) -> None:
        self._shard = shard
        self._limits = (upper_bound, square_limit, no_leaves)
        self.ceiling = np.minimum(upper_bound, ceiling)
        self.census = np.zeros((len(upper_bound), 2), np.int64)  # graphs, and their total of Σdeg²
        self.removed = np.zeros((len(upper_bound), len(RULES)), np.int64)

    def feed(self, batch: Bytes) -> tuple[Bytes, NDArray[np.int64]]:
        """The rows that no bound excludes, and their sizes."""
        shard = self._shard
        kept = np.zeros(len(batch), np.int64)
        bad_row = _sift(
            batch,
            shard.n,
            shard.sizes + shard.degrees,
            *_tables(shard.n),
            *self._limits,
            self.ceiling,
            self.census,
            self.removed,
            kept,
        )
        if bad_row >= 0:
            raise NautyError(f"`{shard}` wrote a cut or garbled line, or a graph not asked for")
        return batch[kept > 0], kept[kept > 0]

    def shortlist(self, rows: Bytes, sizes: NDArray[np.int64]) -> tuple[Bytes, NDArray[np.int64]]:
        """Of some survivors, those that an eigensolver cannot tell from the best of their size."""
        matrices = decode_bodies(rows[:, 1:-1], self._shard.n)
        radii = np.linalg.eigvalsh(matrices.astype(np.float64))[:, -1]
        np.minimum.at(self.ceiling, sizes, radii)
        close = radii <= self.ceiling[sizes] + MARGIN
        np.add.at(self.removed[:, _EIGENSOLVER], sizes[~close], 1)
        return rows[close], sizes[close]


@cache
def _tables(n: int) -> tuple[NDArray[np.uint64], Bytes, Bytes]:
    """For each position and six-bit value, the degrees it adds, a byte a vertex; and the two
    ends of the pair behind each bit."""
    length = body_length(n)
    ends = np.zeros((2, 6 * length), np.uint8)
    ends[:, : n * (n - 1) // 2] = vertex_pairs(n)
    incidence = np.zeros((6 * length, 8 * -(-n // 8)), np.uint8)
    for end in vertex_pairs(n):
        incidence[np.arange(len(end)), end] = 1
    bits = np.unpackbits(np.arange(64, dtype=np.uint8)[:, None], axis=1)[:, 2:]
    gains = (bits @ incidence.reshape(length, 6, -1)).view(np.uint64)
    return np.ascontiguousarray(gains.transpose(2, 0, 1)), ends[0], ends[1]


@njit(cache=True, nogil=True, error_model="numpy")
def _sift(
    batch: Bytes,
    n: int,
    asked: tuple[int, int, int, int],
    degree_gains: NDArray[np.uint64],
    earlier: Bytes,
    later: Bytes,
    upper_bound: NDArray[np.float64],
    square_limit: NDArray[np.int64],
    no_leaves: NDArray[np.bool_],
    ceiling: NDArray[np.float64],
    census: NDArray[np.int64],
    removed: NDArray[np.int64],
    kept: NDArray[np.int64],
) -> int:
    """Writes each survivor's size to `kept`. Returns the first malformed row, or -1."""
    length = batch.shape[1] - 2
    padding = (1 << (6 * length - n * (n - 1) // 2)) - 1
    packed = np.zeros(len(degree_gains), np.uint64)
    degrees = packed.view(np.uint8)
    edges = np.zeros(6 * length + 1, np.uint16)
    x, y = np.zeros(n), np.zeros(n)
    for row in range(len(batch)):
        stray = 0
        for word in range(len(packed)):
            total = np.uint64(0)
            for position in range(length):
                value = batch[row, position + 1] - OFFSET
                stray |= value
                total += degree_gains[word, position, value & 63]
            packed[word] = total
        if stray & ~63 or (batch[row, length] - OFFSET) & padding:
            return row
        if batch[row, 0] != n + OFFSET or batch[row, length + 1] != ord("\n"):
            return row
        m, squares, lowest, highest = 0, 0, n, 0
        for v in range(n):
            degree: Any = np.int64(degrees[v])
            m += degree
            squares += degree * degree
            lowest, highest = min(lowest, degree), max(highest, degree)
        m >>= 1
        if m < asked[0] or m > asked[1] or lowest < asked[2] or highest > asked[3]:
            return row
        census[m, 0] += 1
        census[m, 1] += squares

        if lowest == 1 and no_leaves[m]:
            removed[m, _LEAF] += 1
        elif squares > square_limit[m]:
            removed[m, _SEMIREGULAR] += 1
        elif squares > n * (upper_bound[m] + MARGIN) ** 2:  # Hofmeister: ρ² >= Σdeg²/n
            removed[m, _HOFMEISTER] += 1
        elif squares > n * (ceiling[m] + MARGIN) ** 2:  # which is Rayleigh for A² at x = 1
            removed[m, _RAYLEIGH] += 1
        else:
            found = 0
            for position in range(length):
                value = batch[row, position + 1] - OFFSET
                for bit in range(6):
                    edges[found] = 6 * position + bit
                    found += value >> (5 - bit) & 1
            for v in range(n):
                x[v] = degrees[v]
            below, above = _bracket_radius(edges, m, earlier, later, x, y, ceiling[m] + MARGIN)
            if below > ceiling[m] + MARGIN:
                removed[m, _UPPER_BOUND if below > upper_bound[m] + MARGIN else _RAYLEIGH] += 1
            else:
                ceiling[m] = min(ceiling[m], above)
                kept[row] = m
    return -1


@njit(cache=True, nogil=True, error_model="numpy", inline="always")
def _bracket_radius(
    edges: NDArray[np.uint16],
    m: int,
    earlier: Bytes,
    later: Bytes,
    x: NDArray[np.float64],
    y: NDArray[np.float64],
    enough: float,
) -> tuple[float, float]:
    """Bounds on ρ from a positive x, by power steps until the lower one passes `enough`."""
    below, above = 0.0, np.inf
    for _ in range(_POWER_STEPS):
        for v in range(len(x)):
            y[v] = 0.0
        for index in range(m):
            a, b = earlier[edges[index]], later[edges[index]]
            y[a] += x[b]
            y[b] += x[a]
        before, after = 0.0, 0.0
        for v in range(len(x)):
            before += x[v] * x[v]
            after += y[v] * y[v]
        below = np.sqrt(after / before)  # Rayleigh for A²: ρ >= |Ax| / |x|
        if below > enough:
            break
        above = 0.0
        for v in range(len(x)):
            above = max(above, y[v] / x[v])  # Collatz-Wielandt: ρ <= max (Ax)_v / x_v
            x[v] += y[v] / below * 2  # a shifted step, which converges on bipartite graphs too
        if above - below < MARGIN:
            break
    return below, above
