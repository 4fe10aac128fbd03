"""Small questions about a graph given as a dense adjacency matrix."""

import numpy as np
from numpy.typing import NDArray

from enumerate.graph6 import Bytes


def degrees_of(adjacency: Bytes) -> list[int]:
    """The degree sequence, largest first."""
    return sorted(adjacency.sum(axis=1).tolist(), reverse=True)


def is_almost_regular(adjacency: Bytes) -> bool:
    degrees = degrees_of(adjacency)
    return degrees[0] - degrees[-1] <= 1


def distances_from(adjacency: Bytes, source: int) -> NDArray[np.int64]:
    """-1 for the vertices out of reach."""
    distances = np.full(len(adjacency), -1)
    frontier, level = np.array([source]), 0
    while len(frontier):
        distances[frontier] = level
        frontier = np.flatnonzero(adjacency[frontier].any(axis=0) & (distances < 0))
        level += 1
    return distances


def is_connected(adjacency: Bytes) -> bool:
    return bool(distances_from(adjacency, 0).min() >= 0)


def is_bipartite(adjacency: Bytes) -> bool:
    """For a connected graph."""
    side = distances_from(adjacency, 0) % 2
    return not adjacency[side[:, None] == side].any()


def is_in_class(adjacency: Bytes, n: int, m: int) -> bool:
    simple = (adjacency == adjacency.T).all() and adjacency.max() <= 1 and not adjacency.trace()
    return bool(len(adjacency) == n and simple and adjacency.sum() == 2 * m) and is_connected(
        adjacency
    )


def from_edges(n: int, edges: list[tuple[int, int]]) -> Bytes:
    adjacency = np.zeros((n, n), np.uint8)
    for u, v in edges:
        adjacency[u, v] = adjacency[v, u] = 1
    return adjacency
