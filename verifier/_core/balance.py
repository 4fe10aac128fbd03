"""Almost regular graphs whose two degree classes are joined as well as they can be."""

import numpy as np

from enumerate.graph6 import Bytes


def crossing_edges(n: int, m: int) -> int:
    """The most edges that an almost regular graph can have between its two degree classes."""
    d, k = divmod(2 * m, n)
    most = min(k * (d + 1), (n - k) * d, k * (n - k))
    return most - (k * (d + 1) - most) % 2  # the ends left inside a class must pair up


def is_ideally_balanced(adjacency: Bytes) -> bool:
    """Whether no almost regular graph of the same order and size has a smaller ρ, because this
    one has the most crossing edges and its two degree classes form an equitable partition.

    Its Perron vector x is then constant on each class, and xᵀAx can only be larger in a graph
    with the same degrees and no more crossing edges.
    """
    degrees = adjacency.sum(axis=1, dtype=np.int64)
    lowest, highest = degrees.min(), degrees.max()
    if highest - lowest != 1:
        return bool(highest == lowest)
    high = degrees == highest
    to_high = adjacency[:, high].sum(axis=1)
    from_high, from_low = to_high[high].tolist(), to_high[~high].tolist()
    equitable = len(set(from_high)) == len(set(from_low)) == 1
    return equitable and sum(from_low) == crossing_edges(len(adjacency), int(degrees.sum()) // 2)
