"""Putting off the fine distinctions: vertices with nearly equal residuals stay in one cell.

Telling them apart now would multiply the edge counts to try, long before their difference
matters. Any merging is sound, because a merged cell keeps only its totals, and the next round
looks at its vertices afresh.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from verifier._methods.refinement.frame import Frame
from verifier._methods.refinement.node import Integers
from verifier._methods.refinement.splits import FineSplits

# Of a step between residuals that some cell is sure to make. It is no simple ratio, so that no
# step falls right on the line.
NEARNESS = 0.1937
_NOISE = 4096  # in residuals that are in fact equal


class Grain(NamedTuple):
    """A rule for merging. Sorted by vector·weights, a cell's vertices part at each `step` or more.
    The `leader` cell, which cannot stay whole, parts at its largest step in any case."""

    weights: tuple[int, ...] = ()
    step: int = 0  # 0: nothing is merged
    leader: int = 0


class Splits(NamedTuple):
    """Each split of a cell is a run of parts, by rising ⌊mean residual⌋."""

    sizes: Integers  # by part
    totals: Integers  # [part, cell]: its edge ends there
    residuals: Integers  # by part: Σe
    starts: Integers  # of each split among the parts, and the end
    costs: Integers  # by split: at most Σe²
    firsts: Integers  # each cell's first split, and the end


def grain_for(frame: Frame, fine: FineSplits) -> Grain:
    """It varies with the level and the test vector."""
    steps = _steps(fine.residuals[fine.parts[:, 0]], fine.starts)
    sure = np.minimum.reduceat(np.maximum.reduceat(steps, fine.starts[:-1]), fine.firsts[:-1])
    if sure.max() <= _NOISE:
        return Grain()
    return Grain(tuple(frame.offsets.tolist()), int(sure.max() * NEARNESS), int(sure.argmax()))


def merged(fine: FineSplits, grain: Grain) -> tuple[Splits, NDArray[np.bool_]]:
    """Also says, for each split, whether the vertices of each part surely have equal vectors."""
    vector, copies = fine.parts.T
    opens = np.ones(len(vector), np.bool_)
    if grain.step:
        values = (fine.vectors @ np.array(grain.weights))[vector]
        order = _within_runs(values, fine.starts)
        steps = _steps(values[order], fine.starts)
        needed = np.full(len(fine.costs), grain.step)
        leading = slice(*fine.firsts[grain.leader : grain.leader + 2])
        largest = np.maximum.reduceat(steps, fine.starts[:-1])
        needed[leading] = np.minimum(largest[leading], grain.step)
        opens = steps >= needed.repeat(np.diff(fine.starts))
        opens[fine.starts[:-1]] = True
    totals, residuals = fine.vectors[vector] * copies[:, None], fine.residuals[vector] * copies
    if opens.all():
        splits = Splits(copies.copy(), totals, residuals, fine.starts, fine.costs, fine.firsts)
        return splits, np.ones(len(fine.costs), np.bool_)
    heads = np.flatnonzero(opens)
    sizes, totals, residuals = (
        np.add.reduceat(a[order], heads) for a in (copies, totals, residuals)
    )
    starts = np.searchsorted(heads, fine.starts)
    uniform = np.diff(starts) == np.diff(fine.starts)
    return _without_repeats(
        Splits(sizes, totals, residuals, starts, fine.costs, fine.firsts), uniform
    )


def _without_repeats(
    splits: Splits, uniform: NDArray[np.bool_]
) -> tuple[Splits, NDArray[np.bool_]]:
    """Of the splits of a cell that have become equal, the first stands for all."""
    content = np.column_stack([splits.sizes, splits.totals]).astype(np.int16)
    raw, places = content.tobytes(), (splits.starts * content[0].nbytes).tolist()
    keys = [raw[start:end] for start, end in pairwise(places)]
    standing_for: list[int] = []
    for first, end in pairwise(splits.firsts.tolist()):
        seen: dict[bytes, int] = {}
        standing_for += [seen.setdefault(keys[split], split) for split in range(first, end)]
    costs, all_uniform = splits.costs.copy(), uniform.copy()
    np.minimum.at(costs, standing_for, splits.costs)
    np.logical_and.at(all_uniform, standing_for, uniform)
    kept, lengths = np.equal(standing_for, np.arange(len(keys))), np.diff(splits.starts)
    parts = _within_runs(splits.residuals // splits.sizes, splits.starts)[kept.repeat(lengths)]
    starts = np.concatenate([[0], lengths[kept].cumsum()])
    firsts = np.searchsorted(np.flatnonzero(kept), splits.firsts)
    by_part = splits.sizes[parts], splits.totals[parts], splits.residuals[parts]
    return Splits(*by_part, starts, costs[kept], firsts), all_uniform[kept]


def _steps(values: Integers, starts: Integers) -> Integers:
    steps = np.diff(values, prepend=0)
    steps[starts[:-1]] = 0
    return steps


def _within_runs(values: Integers, starts: Integers) -> Integers:
    """The order that sorts each run."""
    return np.lexsort((values, np.arange(len(starts) - 1).repeat(np.diff(starts))))
