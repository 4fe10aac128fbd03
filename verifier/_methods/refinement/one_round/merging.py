"""Putting off the fine distinctions: vertices with nearly equal residuals stay in one cell.

Telling them apart now would multiply the edge counts to try, long before their difference
matters. Any merging is sound, because a merged cell keeps only its totals, and the next round
looks at its vertices afresh.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from verifier._methods.refinement.node import Integers
from verifier._methods.refinement.one_round.splits import FineSplits

Flags = NDArray[np.bool_]
# Of a step between residuals that some cell is sure to make. It is no simple ratio, so that no
# step falls right on the line.
NEARNESS = 0.1937
# A search mostly does better with more merging. Where that is slow, it takes the next.
NEARNESSES = (0.4137, NEARNESS, 0.0937)
_NOISE = 4096  # in residuals that are in fact equal


class Splits(NamedTuple):
    """Each split of a cell is a run of parts, by rising ⌊mean residual⌋."""

    sizes: Integers  # by part
    totals: Integers  # [part, cell]: its edge ends there
    residuals: Integers  # by part: Σe
    starts: Integers  # of each split among the parts, and the end
    costs: Integers  # by split: at most Σe²
    firsts: Integers  # each cell's first split, and the end


def unmerged(fine: FineSplits) -> tuple[Splits, Flags]:
    """The splits with a part for each vector, and that all of them are uniform."""
    vector, copies = fine.parts.T
    totals = fine.vectors[vector] * copies[:, None]
    residuals = fine.residuals[vector] * copies
    splits = Splits(copies.copy(), totals, residuals, fine.starts, fine.costs, fine.firsts)
    return splits, np.ones(len(fine.costs), np.bool_)


def merged(fine: FineSplits, nearness: float | None) -> tuple[Splits, Flags]:
    """The merged splits; and whether each is uniform, with one vector in each of its parts."""
    splits, uniform = unmerged(fine)
    heads = np.flatnonzero(_opens_a_part(fine, NEARNESS if nearness is None else nearness))
    if len(heads) == len(fine.parts):
        return splits, uniform
    splits = splits._replace(
        sizes=np.add.reduceat(splits.sizes, heads),
        totals=np.add.reduceat(splits.totals, heads),
        residuals=np.add.reduceat(splits.residuals, heads),
        starts=np.searchsorted(heads, fine.starts),
    )
    return _without_repeats(splits, np.diff(splits.starts) == np.diff(fine.starts))


def _opens_a_part(fine: FineSplits, nearness: float) -> Flags:
    """For each row of the fine splits, whether it stays apart from the row before."""
    steps = np.diff(fine.residuals[fine.parts[:, 0]], prepend=0)
    steps[fine.starts[:-1]] = 0
    largest_of_split = np.maximum.reduceat(steps, fine.starts[:-1])
    # One cell makes such a step in each of its splits, so that cell is never merged whole.
    sure = np.minimum.reduceat(largest_of_split, fine.firsts[:-1]).max()
    opens = steps >= (sure * nearness if sure > _NOISE else 0)
    opens[fine.starts[:-1]] = True
    return opens


def _without_repeats(splits: Splits, uniform: Flags) -> tuple[Splits, Flags]:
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
    kept = np.equal(standing_for, np.arange(len(keys)))
    lengths = np.diff(splits.starts)
    parts = kept.repeat(lengths)
    starts = np.concatenate([[0], lengths[kept].cumsum()])
    firsts = np.searchsorted(np.flatnonzero(kept), splits.firsts)
    by_part = splits.sizes[parts], splits.totals[parts], splits.residuals[parts]
    return Splits(*by_part, starts, costs[kept], firsts), all_uniform[kept]
