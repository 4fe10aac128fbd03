"""How a graph that a search found stands in its class."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from enumerate import graph6
from verifier._core.exact import float_below
from verifier._core.graphs import degree_counts
from verifier._jobs.knowledge import MAX_DENSE_ORDER, Knowledge, knowledge_given, knowledge_of
from verifier._jobs.lower_bounds import rayleigh_quotient
from verifier._jobs.verdict import judge
from verifier._networks.network import Network

_FORMULA_ERROR = 4  # in last places, of a square root, a cosine or a stored bound


def standing_of(
    graph: Network, rho: float, perron: NDArray[np.float64] | None = None
) -> dict[str, Any]:
    """The fields of a SearchResult that describe the graph. A large one needs its `perron`."""
    if graph.n <= MAX_DENSE_ORDER:
        adjacency = graph.adjacency()
        text, known = graph6.encode(adjacency), knowledge_given(adjacency)
    else:
        text, known = "", knowledge_of(graph.n, graph.m)
    optimal = judge(graph, perron, known)[0] is True
    degrees = graph.degrees()
    return {
        "n": graph.n,
        "m": graph.m,
        "rho": rho,
        "graph6": text,
        "degrees": degree_counts(degrees),
        "almost_regular": bool(np.ptp(degrees) <= 1),
        "lower_bound": min(_below_minimum(graph.n, graph.m, known), rho),
        "optimal": optimal,
    }


def _below_minimum(n: int, m: int, known: Knowledge) -> float:
    """`known.lower` is a rounded number, and may be an eigensolver's; this is never too high."""
    if known.best_is_minimum and known.best_graph:
        adjacency = graph6.decode(known.best_graph)
        perron = np.linalg.eigh(adjacency.astype(np.float64))[1][:, -1]
        lower = rayleigh_quotient(Network.from_adjacency(adjacency), perron)
    else:
        lower = Fraction(known.lower - _FORMULA_ERROR * math.ulp(known.lower))
    return float_below(max(lower, Fraction(2 * m, n)))  # exact, where the class has regular graphs
