"""Inspecting one graph, in time and memory near linear in its size."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from verifier._graphs import degree_counts, is_connected
from verifier._network import Network
from verifier._records import Inspection
from verifier._standing.knowledge import knowledge_of
from verifier._standing.lanczos import largest_eigenpair
from verifier._standing.verdict import judge

_DENSE_UP_TO = 300


def inspect_network(graph: Network) -> Inspection:
    rho, perron, converged, connected = _spectrum(graph)
    facts: dict[str, Any] = {
        "n": graph.n,
        "m": graph.m,
        "degrees": degree_counts(graph.degrees()),
        "rho": rho,
        "converged": converged,
        "connected": connected,
    }
    if not connected:
        return Inspection(**facts, minimizer=False, reason="it is not connected")
    if graph.n == 1:
        return Inspection(**facts, minimizer=True, reason="it is the only graph of its order")
    known = knowledge_of(graph.n, graph.m)
    minimizer, reason = judge(graph, perron, known)
    best = rho if minimizer else known.best
    return Inspection(
        **facts,
        minimizer=minimizer,
        reason=reason,
        lower_bound=known.lower,
        upper_bound=known.upper,
        best_known=known.best if known.best_is_minimum else best,
        best_is_minimum=known.best_is_minimum or bool(minimizer),
    )


def _spectrum(graph: Network) -> tuple[float, NDArray[np.float64], bool, bool]:
    """ρ, its eigenvector, whether they converged, and whether the graph is connected."""
    if graph.n <= _DENSE_UP_TO:
        adjacency = graph.adjacency()
        values, vectors = np.linalg.eigh(adjacency.astype(np.float64))
        return float(values[-1]), vectors[:, -1], True, is_connected(adjacency)
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    ends = np.concatenate([graph.edges, graph.edges[:, ::-1]]).astype(np.int32)
    matrix = csr_array((np.ones(len(ends)), tuple(ends.T)), shape=(graph.n, graph.n))
    connected = connected_components(matrix, return_labels=False) == 1
    return *largest_eigenpair(matrix), bool(connected)
