"""The ways in which each cell can split within the budget of Σe²."""

import math
from operator import mul
from typing import Any, NamedTuple

import numpy as np

from enumerate.compiled import kernel
from verifier._methods.refinement.frame import LEVEL_BITS, Frame
from verifier._methods.refinement.meter import Meter, TooWide
from verifier._methods.refinement.node import Integers, Node, Partition, leaf_kernel

_ROOMS = (2_000, 200_000, 6_000_000)  # entries in all of a node's lists; the last is 50 MB a copy
_GLANCE = 1000


class FineSplits(NamedTuple):
    """A split of a cell is a multiset of its vectors of neighbour counts."""

    vectors: Integers  # a row for each
    residuals: Integers
    parts: Integers  # the splits, one after another, as rows (vector, copies) by rising residual
    starts: Integers  # of each split in `parts`, and the end
    costs: Integers  # each split's Σe²
    firsts: Integers  # each cell's first split, and the end


def cell_splits(node: Node, frame: Frame, meter: Meter) -> FineSplits | None:
    """None when some cell has no split."""
    sizes, parents, edges = np.array(node.sizes), np.array(node.parents), node.edges
    radius, listed, least = math.isqrt(frame.budget), [], []
    offsets = frame.offsets.tolist()  # a whole cell's sum needs more than 64 bits on the way
    for cell, size in enumerate(node.sizes):
        given = cell, sizes, parents, edges[cell], frame.offsets, frame.bases[cell], radius
        vectors, residuals = _all_vectors(given, len(sizes), meter)
        total = size * int(frame.bases[cell]) + sum(map(mul, edges[cell].tolist(), offsets))
        order = residuals.argsort(kind="stable")
        listed.append((vectors[order], residuals[order], total))
        least.append(_least_cost(residuals[order], 0, size, total))
        if least[-1] < 0 or sum(least) > frame.budget:
            return None
    found = {}
    for cell in sorted(range(len(sizes)), key=lambda cell: len(listed[cell][0])):
        room = frame.budget - sum(least) + least[cell]
        found[cell] = _all_multisets((*listed[cell], sizes[cell], edges[cell], room), meter)
        if not len(found[cell][2]):
            return None
        least[cell] = int(found[cell][2].min())
    parts, lengths, costs = zip(*(found[cell] for cell in range(len(sizes))), strict=True)
    all_vectors, all_residuals, _ = zip(*listed, strict=True)
    counts = list(map(len, all_residuals))
    for rows, before in zip(parts, np.cumsum([0, *counts]), strict=False):
        rows[:, 0] += before
    return FineSplits(
        np.concatenate(all_vectors),
        np.concatenate(all_residuals),
        np.concatenate(parts),
        np.concatenate([[0], *lengths]).cumsum(),
        np.concatenate(costs),
        np.cumsum([0, *map(len, costs)]),
    )


def _all_vectors(given: tuple[Any, ...], k: int, meter: Meter) -> tuple[Integers, Integers]:
    for room in _ROOMS:
        length = room // k**2 + 16
        vectors, residuals = np.empty((length, k), np.int64), np.empty(length, np.int64)
        found, work = _vectors(*given, np.empty((9, k), np.int64), vectors, residuals, meter.left)
        meter.spend(work)
        if found >= 0:
            return vectors[:found], residuals[:found]
    raise TooWide


def _all_multisets(given: tuple[Any, ...], meter: Meter) -> tuple[Integers, Integers, Integers]:
    backwards = given[0][::-1]
    extremes = np.array([np.minimum.accumulate(backwards), np.maximum.accumulate(backwards)])
    for room in _ROOMS:
        length = room // extremes.shape[2] ** 2 + 100
        parts, (lengths, costs) = np.empty((length, 2), np.int64), np.empty((2, length), np.int64)
        found, used, work = _multisets(*given, extremes, parts, lengths, costs, meter.left)
        meter.spend(work)
        if found >= 0:
            return parts[:used], lengths[:found], costs[:found]
    raise TooWide


@kernel()
def can_split_again(
    frame: Frame, new: Partition, parents: Integers, z: Integers, edges: Integers, slacks: Integers
) -> Integers:
    """The finished f that a look at their next split, with the test vector X + z, leaves alive.
    It spares the others a frame of their own: whole neighbour counts force too large residuals."""
    sizes, count, found = new.sizes, len(new.sizes), 0
    alive, offsets = np.empty(len(edges), np.int64), np.empty(count, np.int64)
    scratch, residuals = np.empty((9, count), np.int64), np.empty(_GLANCE, np.int64)
    vectors = np.empty((_GLANCE, count), np.int64)
    for index in range(len(edges)):
        if slacks[index] < 0:
            continue
        if slacks[index] <= frame.slack:  # else z has gained nothing, and sums might overflow
            # As in the frame, but three roundings leave each residual within 4 of the true one.
            radius = _root_above((slacks[index] // 16 + 1) * frame.width)
            radius += 4 * _root_above(frame.order)
            room, values = radius * radius, z[index]
            for i in range(count):
                offsets[i] = frame.offsets[new.homes[i]] + values[i]
            for i in range(count):
                moved = frame.level * values[i] >> LEVEL_BITS
                base, total = frame.bases[new.homes[i]] - moved, new.residuals[i] - sizes[i] * moved
                row = edges[index, i]
                for j in range(count):
                    total += row[j] * values[j]
                listed, work = -1, 0
                if sizes[i] > 1:
                    given = i, sizes, parents, row, offsets, base, radius
                    listed, work = _vectors(*given, scratch, vectors, residuals, np.int64(_GLANCE))
                whole = listed >= 0 and work <= _GLANCE
                room -= _forced_cost(residuals, listed if whole else -1, sizes[i], total, radius)
                if room < 0:
                    break
            if room < 0:
                continue
        alive[found] = index
        found += 1
    return alive[:found]


@leaf_kernel
def _forced_cost(residuals: Integers, listed: int, size: int, total: int, radius: int) -> int:
    """A lower bound on a cell's Σe², as in `_least_cost`, or more than radius². The first `listed`
    residuals are all that it can have within the radius; -1 if they are not known."""
    if abs(total) > size * radius:
        return radius * radius + 1
    if listed < 0:
        return (abs(total) // size) ** 2 * size
    a, b = -radius - 1, radius + 1
    for index in range(listed):
        e = residuals[index]
        a = max(a, e) if size * e <= total else a
        b = min(b, e) if size * e >= total else b
    if a < -radius or b > radius:
        return radius * radius + 1
    return (a + b) * total - size * a * b


@leaf_kernel
def _root_above(value: int) -> int:
    root = int(math.sqrt(value))
    while root * root < value:
        root += 1
    return root


@kernel(_nrt=False)
def _vectors(
    cell: int,
    sizes: Integers,
    parents: Integers,
    row: Integers,
    offsets: Integers,
    base: int,
    radius: int,
    scratch: Integers,
    vectors: Integers,
    residuals: Integers,
    allowance: int,
) -> tuple[int, int]:
    """Writes the neighbour counts that a vertex of the cell can have with |e| <= radius, and
    their residuals. Returns how many, or -1 if there is no room; and the work."""
    k, size = len(sizes), sizes[cell]
    low, high, extra = scratch[0], scratch[1], scratch[2]  # a count is low + extra
    spare = scratch[3]  # by parent: the neighbours there that are still to place
    for j in range(k):
        spare[j], extra[j] = 0, -1
    for j in range(k):
        most = sizes[j] - (j == cell)
        low[j], high[j] = max(row[j] - (size - 1) * most, 0), min(most, row[j])
        spare[parents[j]] += row[j] - size * low[j]
        base += low[j] * offsets[j]
    for j in range(k):
        spare[j] //= size
    # After cell j, in its parent: the room and the extreme offsets. In later parents: the
    # extreme sums.
    room, cheap, dear, below, above = scratch[4], scratch[5], scratch[6], scratch[7], scratch[8]
    below[k - 1] = above[k - 1] = 0
    least, greatest, free = 0, 0, 0
    for j in range(k - 1, -1, -1):
        if j < k - 1:
            below[j], above[j] = below[j + 1], above[j + 1]
            if parents[j] != parents[j + 1]:
                below[j] += spare[parents[j + 1]] * least
                above[j] += spare[parents[j + 1]] * greatest
                free = 0
        room[j], cheap[j], dear[j] = free, least, greatest
        if high[j] > low[j]:
            least = min(least, offsets[j]) if free else offsets[j]
            greatest = max(greatest, offsets[j]) if free else offsets[j]
            free += high[j] - low[j]

    found, work, j = 0, 0, 0
    while j >= 0 and work <= allowance:
        work += 1
        parent = parents[j]
        step = 1 if extra[j] >= 0 else max(spare[parent] - room[j], 0)
        extra[j] = max(extra[j], 0) + step
        spare[parent] -= step
        base += step * offsets[j]
        if spare[parent] < 0 or extra[j] > high[j] - low[j]:
            spare[parent] += extra[j]
            base -= extra[j] * offsets[j]
            extra[j] = -1
            j -= 1
        elif (
            base + below[j] + spare[parent] * cheap[j] > radius
            or base + above[j] + spare[parent] * dear[j] < -radius
        ):
            continue
        elif j < k - 1:
            j += 1
        elif found == len(residuals):
            return -1, work
        else:
            for index in range(k):
                vectors[found, index] = low[index] + extra[index]
            residuals[found] = base
            found += 1
    return found, work


@kernel(_nrt=False)
def _least_cost(residuals: Integers, first: int, count: int, total: int) -> int:
    """A lower bound on Σe² over `count` values from the sorted residuals[first:] that add up to
    `total`, or -1 if none do. No value lies between a and b, so each has (e - a)(e - b) >= 0."""
    low, high = first, len(residuals) - 1
    if low > high or not count * residuals[low] <= total <= count * residuals[high]:
        return -1
    while high - low > 1:
        middle = (low + high) // 2
        if count * residuals[middle] < total:
            low = middle
        else:
            high = middle
    a, b = residuals[low], residuals[high]
    return max((a + b) * total - count * a * b, 0)


@kernel()
def _multisets(
    vectors: Integers,
    residuals: Integers,
    total: int,
    size: int,
    row: Integers,
    budget: int,
    extremes: Integers,
    parts: Integers,
    lengths: Integers,
    costs: Integers,
    allowance: int,
) -> tuple[int, int, int]:
    """Writes the multisets of `size` vectors that add up to `row` with Σe² <= budget. `extremes`
    has each count's least and greatest value among the last 1, 2, ... vectors. Returns how many
    there are, or -1 if there is no room; how many parts; and the work."""
    count, k = vectors.shape
    chosen, left = np.empty(size, np.int64), row.copy()
    depth, v, cost, found, used, work = 0, 0, 0, 0, 0, 0
    while work <= allowance:
        work += 3
        rest = size - depth - 1
        if v == count or residuals[v] * (rest + 1) > total:  # the later ones are larger still
            depth -= 1
            if depth < 0:
                break
            v = chosen[depth]
            total, cost = total + residuals[v], cost - residuals[v] ** 2
            for j in range(k):
                left[j] += vectors[v, j]
            v += 1
            continue
        e = residuals[v]
        if rest == 0 and e < total:
            v = _first_at_least(residuals, v, total)
            continue
        more = _least_cost(residuals, v, rest, total - e) if rest else 0
        fits = more >= 0 and cost + e * e + more <= budget
        for j in range(k):
            if not fits:
                break
            low, high = extremes[0, count - 1 - v, j], extremes[1, count - 1 - v, j]
            fits = rest * low <= left[j] - vectors[v, j] <= rest * high
        chosen[depth] = v
        if fits and rest:
            depth, total, cost = depth + 1, total - e, cost + e * e
            for j in range(k):
                left[j] -= vectors[v, j]
            continue
        if fits:
            if used + size > len(parts):
                return -1, used, work
            lengths[found], costs[found] = 0, cost + e * e
            for index in range(size):
                if index == 0 or chosen[index] != chosen[index - 1]:
                    parts[used, 0], parts[used, 1] = chosen[index], 0
                    lengths[found] += 1
                    used += 1
                parts[used - 1, 1] += 1
            found += 1
            work += size
        v += 1
    return found, used, work


@leaf_kernel
def _first_at_least(values: Integers, low: int, wanted: int) -> int:
    high = len(values)
    while low < high:
        middle = (low + high) // 2
        if values[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    return low
