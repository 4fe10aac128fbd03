"""Almost regular graphs whose two degree classes are joined as well as they can be."""

import numpy as np
from numpy.typing import NDArray

from enumerate.graph6 import Bytes
from verifier._core.families import bicyclic_pair
from verifier._core.graphs import is_almost_regular, order_and_size


def crossing_edges(n: int, m: int) -> int:
    """The most edges that an almost regular graph can have between its two degree classes."""
    d, k = divmod(2 * m, n)
    most = min(k * (d + 1), (n - k) * d, k * (n - k))
    return most - (k * (d + 1) - most) % 2  # the ends left inside a class must pair up


def is_ideally_balanced(adjacency: Bytes) -> bool:
    """Whether the graph is almost regular with the most crossing edges, and its degree classes
    form an equitable partition.

    Its Perron vector x is then constant on each class, and xᵀAx can only be larger in a graph
    with the same degrees. By cases 1 and 2 of docs/theorem.md, it is a minimizer.
    """
    degrees = adjacency.sum(axis=1, dtype=np.int64)
    to_highest = adjacency[:, degrees == degrees.max()].sum(axis=1, dtype=np.int64)
    return are_ideally_balanced(degrees, to_highest)


def are_ideally_balanced(degrees: NDArray[np.int64], to_highest: NDArray[np.int64]) -> bool:
    """The same, from each vertex's degree and its number of neighbours of the highest degree."""
    lowest, highest = degrees.min(), degrees.max()
    if highest - lowest != 1:
        return bool(highest == lowest)
    from_high, from_low = to_highest[degrees == highest], to_highest[degrees == lowest]
    is_equitable = np.ptp(from_high) == np.ptp(from_low) == 0
    most = crossing_edges(len(degrees), int(degrees.sum()) // 2)
    return bool(is_equitable and from_low.sum() == most)


def is_optimal_by_structure(adjacency: Bytes) -> bool:
    """Whether a theorem shows at a glance that this connected graph is a minimizer."""
    n, m = order_and_size(adjacency)
    if m == n - 1:
        return is_almost_regular(adjacency)
    if m == n + 1 and n >= 7:
        return any((adjacency == known).all() for known in bicyclic_pair(n))
    return is_ideally_balanced(adjacency)
