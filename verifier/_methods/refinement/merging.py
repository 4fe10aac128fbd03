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
from verifier._methods.refinement.splits import FineSplits

# Of a step between residuals that some cell is sure to make. It is no simple ratio, so that no
# step falls right on the line.
NEARNESS = 0.1937
_NOISE = 4096  # in residuals that are in fact equal


class Splits(NamedTuple):
    """Each split of a cell is a run of parts, by rising residual."""

    sizes: Integers  # by part
    totals: Integers  # [part, cell]: its edge ends there
    residuals: Integers  # by part: Σe
    starts: Integers  # of each split among the parts, and the end
    costs: Integers  # by split: at most Σe²
    firsts: Integers  # each cell's first split, and the end


def merged(fine: FineSplits) -> tuple[Splits, NDArray[np.bool_]]:
    """Also says, for each split, whether the vertices of each part surely have equal vectors.

    If anything is merged, there is a cell that splits in every one of its ways."""
    vector, copies = fine.parts.T
    e, heads = fine.residuals[vector], fine.starts[:-1]
    steps = np.diff(e, prepend=0)
    steps[heads] = 0
    sure = np.minimum.reduceat(np.maximum.reduceat(steps, heads), fine.firsts[:-1]).max()
    opens = steps >= (int(sure * NEARNESS) if sure > _NOISE else 0)
    opens[heads] = True
    totals, residuals = fine.vectors[vector] * copies[:, None], e * copies
    if opens.all():
        splits = Splits(copies.copy(), totals, residuals, fine.starts, fine.costs, fine.firsts)
        return splits, np.ones(len(heads), np.bool_)

    edges = np.flatnonzero(opens)
    sizes, totals, residuals = (np.add.reduceat(a, edges) for a in (copies, totals, residuals))
    starts = np.searchsorted(edges, fine.starts)
    content = np.column_stack([sizes, totals]).astype(np.int16)
    raw, places = content.tobytes(), (starts * content.strides[0]).tolist()
    keys = [raw[start:end] for start, end in pairwise(places)]
    leaders: list[int] = []  # for each split, the first of its cell that merges into the same
    for first, end in pairwise(fine.firsts.tolist()):
        seen: dict[bytes, int] = {}
        leaders += [seen.setdefault(keys[split], split) for split in range(first, end)]
    costs, uniform = fine.costs.copy(), np.diff(starts) == np.diff(fine.starts)
    np.minimum.at(costs, leaders, fine.costs)
    np.logical_and.at(uniform, leaders, uniform.copy())
    kept = np.equal(leaders, np.arange(len(leaders)))
    parts, lengths = kept.repeat(np.diff(starts)), np.diff(starts)[kept]
    starts = np.concatenate([[0], lengths.cumsum()])
    firsts = np.searchsorted(np.flatnonzero(kept), fine.firsts)
    splits = Splits(sizes[parts], totals[parts], residuals[parts], starts, costs[kept], firsts)
    return splits, uniform[kept]
