"""The ways in which each cell can split within the budget of Σe²."""

import math
from typing import NamedTuple

import numpy as np

from enumerate.compiled import kernel
from verifier._methods.refinement.frame import LEVEL_BITS, Frame
from verifier._methods.refinement.meter import Meter
from verifier._methods.refinement.node import Integers, Node, leaf_kernel

_MOST_ENTRIES = 2_000_000  # so that all lists of a node fit in a few hundred MB
_GLANCE = 2000


class Splits(NamedTuple):
    """A split of a cell is a multiset of its vectors of neighbour counts."""

    vectors: Integers  # a row for each
    residuals: Integers
    cells: Integers  # whose vector it is
    ranks: Integers  # its place by cell, then in lexicographic order
    parts: Integers  # the splits, one after another, as rows (vector, copies) by rising residual
    starts: Integers  # of each split in `parts`, and the end
    costs: Integers  # each split's Σe²
    firsts: Integers  # each cell's first split, and the end


def cell_splits(node: Node, frame: Frame, meter: Meter) -> Splits | None:
    """None when some cell has no split."""
    sizes, parents, edges = np.array(node.sizes), np.array(node.parents), node.edges
    radius, listed, least, ranks = math.isqrt(frame.budget), [], [], []
    for cell, size in enumerate(node.sizes):
        vectors, residuals, work = _vectors(
            cell, sizes, parents, edges[cell], frame.offsets, frame.bases[cell], radius, meter.left
        )
        meter.spend(work)
        total = size * int(frame.bases[cell]) + int(edges[cell] @ frame.offsets)
        order = residuals.argsort(kind="stable")
        ranks.append(order + cell * _MOST_ENTRIES)
        listed.append((vectors[order], residuals[order], total))
        least.append(_least_cost(residuals[order], 0, size, total))
        if least[-1] < 0 or sum(least) > frame.budget:
            return None
    found = {}
    for cell in sorted(range(len(sizes)), key=lambda cell: len(listed[cell][0])):
        room = frame.budget - sum(least) + least[cell]
        *found[cell], work = _multisets(*listed[cell], sizes[cell], edges[cell], room, meter.left)
        meter.spend(work)
        if not len(found[cell][2]):
            return None
        least[cell] = int(found[cell][2].min())
    parts, lengths, costs = zip(*(found[cell] for cell in range(len(sizes))), strict=True)
    vectors, residuals, _ = zip(*listed, strict=True)
    counts = list(map(len, residuals))
    for rows, before in zip(parts, np.cumsum([0, *counts]), strict=False):
        rows[:, 0] += before
    return Splits(
        np.concatenate(vectors),
        np.concatenate(residuals),
        np.repeat(np.arange(len(sizes)), counts),
        np.concatenate(ranks),
        np.concatenate(parts),
        np.concatenate([[0], *lengths]).cumsum(),
        np.concatenate(costs),
        np.cumsum([0, *map(len, costs)]),
    )


@kernel(cache=True, nogil=True)
def can_split_again(
    frame: Frame, splits: Splits, cells: Integers, z: Integers, edges: Integers, slacks: Integers
) -> Integers:
    """The finished f that a look at their next split, with the test vector X + z, leaves alive.
    It spares the others a frame of their own: whole neighbour counts force too large residuals."""
    count, alive, found = len(cells), np.empty(len(edges), np.int64), 0
    sizes, parents = np.empty(count, np.int64), np.empty(count, np.int64)
    for i in range(count):
        sizes[i], parents[i] = cells[i, 1], splits.cells[cells[i, 0]]
    for index in range(len(edges)):
        if slacks[index] < 0:
            continue
        if slacks[index] <= frame.slack:  # else z has gained nothing, and sums might overflow
            # As in the frame, but three roundings leave each residual within 4 of the true one.
            radius = _root_above((slacks[index] // 16 + 1) * frame.width)
            radius += 4 * _root_above(frame.order)
            room, values = radius * radius, z[index]
            for i in range(count):
                e = splits.residuals[cells[i, 0]] - (frame.level * values[i] >> LEVEL_BITS)
                room -= _forced_cost(i, sizes, parents, edges[index, i], values, e, radius)
                if room < 0:
                    break
            if room < 0:
                continue
        alive[found] = index
        found += 1
    return alive[:found]


@kernel(nogil=True)
def _forced_cost(
    cell: int,
    sizes: Integers,
    parents: Integers,
    row: Integers,
    z: Integers,
    base: int,
    radius: int,
) -> int:
    """A lower bound on the cell's Σe², as in `_least_cost`, or more than radius²."""
    size, total = sizes[cell], sizes[cell] * base
    for j in range(len(row)):
        total += row[j] * z[j]
    if abs(total) > size * radius:
        return radius * radius + 1
    if size == 1:
        return total * total
    _, residuals, work = _vectors(cell, sizes, parents, row, z, base, radius, np.int64(_GLANCE))
    if not 0 <= work <= _GLANCE:
        return 0
    a, b = -radius - 1, radius + 1
    for e in residuals:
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


@kernel(cache=True, nogil=True)
def _vectors(
    cell: int,
    sizes: Integers,
    parents: Integers,
    row: Integers,
    offsets: Integers,
    base: int,
    radius: int,
    allowance: int,
) -> tuple[Integers, Integers, int]:
    """The neighbour counts that a vertex of the cell can have with |e| <= radius, in
    lexicographic order; their residuals; and the work, which is -1 if the list is too long."""
    k, size = len(sizes), sizes[cell]
    low, high = np.zeros(k, np.int64), np.zeros(k, np.int64)
    spare = np.zeros(k, np.int64)  # by parent: the neighbours there that `low` leaves to place
    for j in range(k):
        most = sizes[j] - (j == cell)
        low[j], high[j] = max(row[j] - (size - 1) * most, 0), min(most, row[j])
        spare[parents[j]] += row[j] - size * low[j]
        base += low[j] * offsets[j]
    for j in range(k):
        spare[j] //= size
    # After cell j, in its parent: the room and the extreme offsets. In later parents: the
    # extreme sums.
    room, cheap, dear = np.zeros(k, np.int64), np.zeros(k, np.int64), np.zeros(k, np.int64)
    below, above = np.zeros(k, np.int64), np.zeros(k, np.int64)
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

    vectors, residuals = np.empty(16 * k, np.int64), np.empty(16, np.int64)
    extra, found, work, j = np.full(k, -1), 0, 0, 0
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
        elif found * k * k > 4 * _MOST_ENTRIES:
            work = -1
            break
        else:
            vectors, residuals = _roomy(vectors, (found + 1) * k), _roomy(residuals, found + 1)
            for index in range(k):
                vectors[found * k + index] = low[index] + extra[index]
            residuals[found] = base
            found += 1
    return vectors[: found * k].reshape(found, k), residuals[:found], work


@kernel(cache=True, nogil=True, _nrt=False)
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


@kernel(cache=True, nogil=True)
def _multisets(
    vectors: Integers,
    residuals: Integers,
    total: int,
    size: int,
    row: Integers,
    budget: int,
    allowance: int,
) -> tuple[Integers, Integers, Integers, int]:
    """The multisets of `size` vectors that add up to `row` with Σe² <= budget: their parts, their
    lengths and their costs; and the work, which is -1 if the list is too long."""
    count, k = vectors.shape
    lowest, highest = vectors.copy(), vectors.copy()  # from each vector on
    for v in range(count - 2, -1, -1):
        for j in range(k):
            lowest[v, j] = min(lowest[v, j], lowest[v + 1, j])
            highest[v, j] = max(highest[v, j], highest[v + 1, j])
    parts, lengths, costs = np.empty(32, np.int64), np.empty(8, np.int64), np.empty(8, np.int64)
    chosen, left = np.empty(size, np.int64), row.copy()
    depth, v, cost, found, used, work = 0, 0, 0, 0, 0, 0
    while work <= allowance:
        work += 1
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
            fits = rest * lowest[v, j] <= left[j] - vectors[v, j] <= rest * highest[v, j]
        chosen[depth] = v
        if fits and rest:
            depth, total, cost = depth + 1, total - e, cost + e * e
            for j in range(k):
                left[j] -= vectors[v, j]
            continue
        if fits:
            if used * k > 4 * _MOST_ENTRIES:
                work = -1
                break
            parts = _roomy(parts, used + 2 * size)
            lengths, costs = _roomy(lengths, found + 1), _roomy(costs, found + 1)
            lengths[found], costs[found] = 0, cost + e * e
            for index in range(size):
                if index == 0 or chosen[index] != chosen[index - 1]:
                    parts[used], parts[used + 1] = chosen[index], 0
                    lengths[found] += 1
                    used += 2
                parts[used - 1] += 1
            found += 1
            work += size
        v += 1
    return parts[:used].reshape(used // 2, 2), lengths[:found], costs[:found], work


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


@kernel(nogil=True)
def _roomy(values: Integers, length: int) -> Integers:
    if length <= len(values):
        return values
    grown = np.empty(2 * length, np.int64)
    for index in range(len(values)):
        grown[index] = values[index]
    return grown
