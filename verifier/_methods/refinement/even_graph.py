"""One graph with given cells and edge counts."""

import numpy as np

from enumerate.graph6 import Bytes
from verifier._core.graphs import distances_from
from verifier._core.records import Quotient
from verifier._methods.refinement.node import Integers


def one_realization(quotient: Quotient) -> Bytes:
    sizes = np.array(quotient.sizes)
    return even_graph(sizes, sizes[:, None] * np.array(quotient.matrix))


def even_graph(sizes: Integers, edges: Integers) -> Bytes:
    """A connected graph that spreads each count as evenly as it can, which for a leaf is exactly.
    The cells must be connected, and their degrees at least 2."""
    cell_of = np.arange(len(sizes)).repeat(sizes)
    cells = [np.flatnonzero(cell_of == cell) for cell in range(len(sizes))]
    # A cell's edge ends are dealt round its vertices like cards, which evens their degrees too.
    places = np.concatenate([np.arange(size) for size in sizes])[:, None]
    dealt = (edges.cumsum(axis=1)[cell_of] + places) // sizes[cell_of, None]
    wanted = np.diff(dealt, axis=1, prepend=0)
    whole = edges == np.outer(sizes, sizes) - np.diag(sizes)
    graph = (whole[np.ix_(cell_of, cell_of)] & ~np.eye(len(cell_of), dtype=bool)).astype(np.uint8)
    for i, j in np.argwhere(np.triu((edges > 0) & ~whole)):
        for v in cells[i]:  # Havel and Hakimi's construction
            count, wanted[v, j] = wanted[v, j], 0
            chosen = cells[j][np.argsort(-wanted[cells[j], i], kind="stable")[:count]]
            graph[v, chosen] = graph[chosen, v] = 1
            wanted[chosen, i] -= 1
    return _connected(graph, cell_of)


def _connected(graph: Bytes, cell_of: Integers) -> Bytes:
    """Switches an edge on a cycle with a like edge of another component, until there is one."""
    while not (reached := distances_from(graph, 0) >= 0).all():
        ends = np.argwhere(graph)
        for a, b in ends[reached[ends[:, 0]]]:
            graph[a, b] = graph[b, a] = 0
            if distances_from(graph, a)[b] >= 0:
                break
            graph[a, b] = graph[b, a] = 1
        else:
            raise ValueError("a component has no cycle")
        alike = (cell_of[ends] == cell_of[[a, b]]).all(axis=1) & ~reached[ends[:, 0]]
        # Only where the counts are uneven can another component lack such an edge.
        c, d = ends[alike if alike.any() else ~reached[ends[:, 0]]][0]
        graph[[c, d], [d, c]] = 0
        graph[[a, d, c, b], [d, a, b, c]] = 1
    return graph
