"""Counting the edges between the new cells, and the bound on zᵀAz that guides it.

Sort the new cells of two old cells by z, and let G[i, j] be the edges from the cells up to i to the
cells up to j. Summing by parts, their share of zᵀAz is a constant plus Σ G[i, j]·Δ_i·Δ_j, with
Δ >= 0 the steps of z. So any lower bounds on G give one on zᵀAz.
"""

import numpy as np

from enumerate.compiled import inner, kernel
from verifier._methods.refinement.frame import LEVEL_BITS, Frame
from verifier._methods.refinement.merging import Splits
from verifier._methods.refinement.node import Integers, Partition, leaf_kernel

_IMPOSSIBLE = 2**50  # any cost is sound for a pair that no graph has; this is above any slack


@leaf_kernel
def _least_corners(
    sizes: Integers,
    totals: Integers,
    rows: tuple[int, int],
    columns: tuple[int, int],
    corners: Integers,
) -> None:
    """Lower bounds on G for one block, into `corners`. The two ranges of cells are equal or
    disjoint; totals[0] counts a row's edge ends among the columns, totals[1] the reverse."""
    same = rows[0] == columns[0]
    for i in range(rows[0], rows[1]):
        for j in range(columns[0], columns[1]):
            corners[i, j] = 0
    for side in range(2):
        (first, end), (other_first, other_end) = (columns, rows) if side else (rows, columns)
        whole, inside = 0, 0
        for j in range(other_first, other_end):
            whole += sizes[j]
        ends = 0
        for j in range(other_first, other_end):
            inside += sizes[j]
            ends += totals[1 - side, j]
            # A vertex sends inside what the outside has no room for; and the later vertices
            # take no more of the inside's edge ends than they can.
            forced, untaken = 0, ends
            for i in range(first, end):
                untaken -= min(totals[side, i], sizes[i] * (inside - (same and i <= j)))
            for i in range(first, end):
                forced += max(totals[side, i] - sizes[i] * (whole - inside - (same and i > j)), 0)
                untaken += min(totals[side, i], sizes[i] * (inside - (same and i <= j)))
                a, b = (j, i) if side else (i, j)
                corners[a, b] = max(corners[a, b], forced, untaken)


@leaf_kernel
def _block_sum(
    z: Integers, rows: tuple[int, int], columns: tuple[int, int], corners: Integers
) -> int:
    """Σ f[i, j]·z_i·z_j, for the f whose corner sums these are."""
    total = 0
    for i in range(rows[0], rows[1]):
        step = (z[i + 1] if i + 1 < rows[1] else 0) - z[i]
        for j in range(columns[0], columns[1]):
            total += corners[i, j] * step * ((z[j + 1] if j + 1 < columns[1] else 0) - z[j])
    return total


@leaf_kernel
def _own_terms(frame: Frame, size: int, residuals: int, z: int) -> int:
    """At most a cell's share of 2zᵀ(A - U)X - U·zᵀz. Two roundings cost 2|z| each."""
    return z * (2 * residuals - size * (frame.level * z >> LEVEL_BITS)) - 4 * size * abs(z)


@leaf_kernel
def _is_graphic(
    sizes: Integers, totals: Integers, rows: tuple[int, int], columns: tuple[int, int]
) -> bool:
    """False if the cells of highest degree want more edges than the others can give them."""
    same = rows[0] == columns[0]
    for least in range(rows[0], rows[1]):
        vertices, wanted = 0, 0
        for i in range(rows[0], rows[1]):
            if totals[0, i] * sizes[least] >= totals[0, least] * sizes[i]:
                vertices += sizes[i]
                wanted += totals[0, i]
        for j in range(columns[0], columns[1]):
            itself = same and totals[0, j] * sizes[least] >= totals[0, least] * sizes[j]
            wanted -= min(totals[1, j], sizes[j] * (vertices - itself))
        if wanted > 0:
            return False
    return True


@kernel()
def pair_tables(
    frame: Frame, splits: Splits, z: Integers, own: Integers, tables: Integers, places: Integers
) -> None:
    """Splits the bound on the first term of (*) into `own`, by split, and a table for each two
    cells a < b, which starts at tables[places[a, b]]. z is by part, and rises with e."""
    starts, firsts, room = splits.starts, splits.firsts, 2 * frame.order
    sizes, values = np.empty(room, np.int64), np.empty(room, np.int64)
    totals, corners = np.empty((2, room), np.int64), np.empty((room, room), np.int64)
    for a in range(len(places)):
        for ours in range(firsts[a], firsts[a + 1]):
            middle, own[ours] = starts[ours + 1] - starts[ours], 0
            for i in range(middle):
                part = starts[ours] + i
                sizes[i], values[i] = splits.sizes[part], z[part]
                own[ours] += _own_terms(frame, sizes[i], splits.residuals[part], z[part])
            for b in range(a, len(places)):
                for i in range(middle):
                    totals[0, i] = totals[1, i] = splits.totals[starts[ours] + i, b]
                if a == b:
                    own[ours] += _least_share(sizes, totals, values, middle, middle, corners)
                    continue
                place = places[a, b] + (ours - firsts[a]) * (firsts[b + 1] - firsts[b])
                for theirs in range(firsts[b], firsts[b + 1]):
                    end = middle
                    for part in range(starts[theirs], starts[theirs + 1]):
                        sizes[end], values[end] = splits.sizes[part], z[part]
                        totals[1, end] = splits.totals[part, a]
                        end += 1
                    tables[place] = _least_share(sizes, totals, values, middle, end, corners)
                    place += 1


@leaf_kernel
def _least_share(
    sizes: Integers, totals: Integers, z: Integers, middle: int, end: int, corners: Integers
) -> int:
    """Of zᵀAz, for the edges between the cells before `middle` and those from there to `end`;
    or among the former, if there are no others."""
    rows, columns = (np.int64(0), middle), (middle if middle < end else 0, end)
    if not _is_graphic(sizes, totals, rows, columns):
        return _IMPOSSIBLE
    _least_corners(sizes, totals, rows, columns, corners)
    return _block_sum(z, rows, columns, corners) * (1 + (middle < end))


@inner()
def _sorted_start(
    frame: Frame, new: Partition, z: Integers
) -> tuple[Integers, Integers, Integers, Integers, int]:
    """The new cells' order by home and z; where each home starts in it; their sizes; the least G;
    and with that G, a lower bound on the first term of (*)."""
    count, k = len(new.sizes), new.totals.shape[1]
    order, starts = np.zeros(count, np.int64), np.zeros(k + 1, np.int64)
    total = -frame.slack
    for i in range(count):
        home = new.homes[i]
        starts[home + 1] = i + 1
        total += _own_terms(frame, new.sizes[i], new.residuals[i], z[i])
        place = order[i] = i
        while place > starts[home] and z[order[place - 1]] > z[i]:
            order[place - 1], order[place] = i, order[place - 1]
            place -= 1
    sizes, values = np.empty(count, np.int64), np.empty(count, np.int64)
    for i in range(count):
        sizes[i], values[i] = new.sizes[order[i]], z[order[i]]
    totals, corners = np.empty((2, count), np.int64), np.zeros((count, count), np.int64)
    for a in range(k):
        for b in range(a, k):
            rows, columns = (starts[a], starts[a + 1]), (starts[b], starts[b + 1])
            for i in range(rows[0], rows[1]):
                totals[0, i] = new.totals[order[i], b]
            for j in range(columns[0], columns[1]):
                totals[1, j] = new.totals[order[j], a]
            _least_corners(sizes, totals, rows, columns, corners)
            total += _block_sum(values, rows, columns, corners) * (1 + (a != b))
    return order, starts, sizes, corners, total


@leaf_kernel
def _before(corners: Integers, i: int, j: int, top: int, left: int) -> int:
    """G[i, j] - f[i, j] for i <= j, in the block that starts at (top, left)."""
    total = corners[i - 1, j] if i > top else 0
    if j > left:
        total += corners[min(i, j - 1), max(i, j - 1)]
    if i > top and j > left:
        total -= corners[i - 1, j - 1]
    return total


@kernel()
def cheapest_edges(frame: Frame, new: Partition, z: Integers, edges: Integers) -> int:
    """A lower bound on the first term of (*). The f whose G is the least, which need not be
    possible, is added to `edges` for guessing a better z."""
    order, starts, _, corners, bound = _sorted_start(frame, new, z)
    for i in range(len(new.sizes)):
        top = starts[new.homes[i]]
        for j in range(i, len(new.sizes)):
            left = starts[new.homes[j]]
            value = corners[i, j] - _before(corners, i, j, top, left)
            edges[order[i], order[j]] += value
            edges[order[j], order[i]] += value if i < j else 0
    return bound


@leaf_kernel
def _row_term(frame: Frame, size: int, e: int, z: int, neighbours: int) -> int:
    """At most a cell's share of the second term of (*), given Σe and Σ_j f[i, j]·z_j. The squares
    add up to no less than their mean's, and three roundings cost that mean less than 4."""
    mean = abs((e + neighbours) // size - (frame.level * z >> LEVEL_BITS))
    return max(mean - 4, 0) ** 2 // frame.width * 16 * size


@leaf_kernel
def _row_gain(frame: Frame, size: int, inside: int, total: int) -> tuple[int, int]:
    """A finished row's residuals add up to `total`, give or take 4 each. Moving its entry of the
    test vector by y adds 2y·total - y²(U·size - inside) to the first term of (*). Returns the
    best y, and at most its gain."""
    curvature = (size * ((frame.level >> (LEVEL_BITS - 8)) + 1) - 256 * inside) // 16 + 1
    y = min(16 * abs(total) // max(curvature, 16), frame.reach)
    gain = 2 * y * (abs(total) - 4 * size) - (y * y // 16 + 1) * max(curvature, 0)
    return (y if total > 0 else -y, gain) if gain > 0 else (0, 0)


@kernel()
def count_edges(
    frame: Frame,
    new: Partition,
    z: Integers,
    cursor: Integers,
    found: Integers,
    allowance: int,
) -> tuple[int, int, bool]:
    """Fills the upper triangle of f row by row, and writes to `found` each f that (*) allows.
    It starts at `cursor`, zeros at first, and leaves there the f to go on from. Returns how many
    it wrote, the work, and whether it is done."""
    order, starts, sizes, least, start_cost = _sorted_start(frame, new, z)
    count, written, work = len(new.sizes), 0, len(new.sizes) ** 2
    home, steps, later, moved = np.zeros((4, count), np.int64)
    unplaced = np.empty((count, len(starts) - 1), np.int64)  # a cell's edge ends, by home
    for i in range(count - 1, -1, -1):
        home[i] = new.homes[i]
        if i + 1 < starts[home[i] + 1]:
            steps[i], later[i] = z[order[i + 1]] - z[order[i]], later[i + 1] + sizes[i + 1]
        for other in range(len(starts) - 1):
            unplaced[i, other] = new.totals[order[i], other]
    f, most, corners = np.zeros((3, count, count), np.int64)
    costs = np.zeros((count, count), np.int64)  # before each entry
    i, j, fresh, resuming, costs[0, 0] = 0, 0, True, True, start_cost
    while i >= 0 and start_cost <= 0:
        work += 1
        before = _before(corners, i, j, starts[home[i]], starts[home[j]])
        value = f[i, j] + 1 + (i == j)
        if fresh and work > allowance:
            break
        if fresh:
            value = unplaced[i, home[j]]
            for other in range(j + 1, starts[home[j] + 1]):
                value -= min(sizes[i] * sizes[other], unplaced[other, home[i]])
            if i < j:
                room = sizes[j] * (later[i] - (home[i] == home[j]))
                value = max(value, unplaced[j, home[i]] - room)
            value = max(value, least[i, j] - before, cursor[i, j] if resuming else 0)
            value += value % 2 if i == j else 0
            pairs = sizes[i] * (sizes[j] - (i == j))
            most[i, j] = min(pairs, unplaced[i, home[j]], unplaced[j, home[i]])
        cost, resuming = 1, resuming and fresh and value == cursor[i, j]
        if value <= most[i, j]:
            excess = (before + value - least[i, j]) * (1 + (i < j))
            cost = costs[i, j] + excess * steps[i] * steps[j]
        if cost > 0:  # and a larger value would cost no less
            value = 0
        unplaced[i, home[j]] += f[i, j] - value
        unplaced[j, home[i]] += f[i, j] - value if i < j else 0
        f[i, j] = f[j, i] = value
        corners[i, j], fresh = before + value, False
        if cost > 0:
            i, j = (i, j - 1) if j > i else (i - 1, count - 1)
            continue
        if j == count - 1:
            value = z[order[i]]
            total = new.residuals[order[i]] - sizes[i] * (frame.level * value >> LEVEL_BITS)
            for other in range(count):
                total += f[i, other] * (moved[other] if other < i else z[order[other]])
            shift, gain = _row_gain(frame, sizes[i], f[i, i], total)
            moved[i], cost = value + shift, cost + gain
        if cost <= 0 and i < count - 1:
            i, j = (i, j + 1) if j < count - 1 else (i + 1, i + 1)
            costs[i, j], fresh = cost, True
        elif cost <= 0:
            if written == len(found):
                break
            for a in range(count):
                for b in range(count):
                    found[written, order[a], order[b]] = f[a, b]
            written, work = written + 1, work + 4 * count**2
    for a in range(count):
        for b in range(count):
            cursor[a, b] = f[a, b]
    return written, work, i < 0 or start_cost > 0


@kernel()
def slacks_after(frame: Frame, new: Partition, z: Integers, edges: Integers) -> Integers:
    """For each finished f with its own z: at least (X + z)ᵀ(U - A)(X + z), or -1 if (*) fails or
    f is not connected."""
    slacks, count = np.empty(len(edges), np.int64), len(new.sizes)
    queue = np.empty(count, np.int64)
    for index in range(len(edges)):
        f, values, slack, squares = edges[index], z[index], frame.slack, 0
        for i in range(count):
            size, e, neighbours = new.sizes[i], new.residuals[i], 0
            for j in range(count):
                neighbours += f[i, j] * values[j]
            slack -= _own_terms(frame, size, e, values[i]) + values[i] * neighbours
            squares += _row_term(frame, size, e, values[i], neighbours)
            queue[i] = i
        head, reached = 0, 1
        while head < reached < count:
            for place in range(reached, count):
                if f[queue[head], queue[place]]:
                    queue[reached], queue[place] = queue[place], queue[reached]
                    reached += 1
            head += 1
        slacks[index] = slack if reached == count and squares <= slack else -1
    return slacks
