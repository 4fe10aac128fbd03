"""Lower bounds on ρ in exact arithmetic. Floats only propose the vectors; any vector would do."""

import math
import operator
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from verifier._networks.network import Network

Floats = NDArray[np.float64]
_ROOT_BITS = 64


def rayleigh_quotient(graph: Network, vector: Floats) -> Fraction:
    """xᵀAx / xᵀx, with x so near the vector that a Perron vector gives ρ to the last bit."""
    x = _integers(vector, 40)  # 2^17 neighbours' entries add up within 63 bits
    sums = np.zeros(graph.n, np.int64)
    np.add.at(sums, graph.edges[:, 0], x[graph.edges[:, 1]])
    entries = x.tolist()
    return Fraction(2 * sum(map(operator.mul, entries, sums.tolist())), sum(e * e for e in entries))


def budget_bound(start: Network, budget: int, keep_degrees: bool, vector: Floats) -> Fraction:
    """Of every graph that lacks at most `budget` of the start's edges and has as many new ones.

    ρ >= xᵀAx / xᵀx. With c the least entry of x, a new edge brings c² or more, so a change loses
    at most x_u x_v - c². If degrees are kept, so is Σ(x_u + x_v) over the edges; then (x_u - c)
    (x_v - c) may stand for x_u x_v, and is at least 0 on a new edge.
    """
    x = _integers(vector, 21)  # 2^20 products add up within 63 bits
    u, v, least = x[start.edges[:, 0]], x[start.edges[:, 1]], x.min()
    losses = (u - least) * (v - least) if keep_degrees else u * v - least * least
    spared = start.m - min(budget, start.m)
    loss = np.partition(losses, spared)[spared:].sum() if budget else 0
    bound = Fraction(2 * (int(u @ v) - int(loss)), int(x @ x))
    return max(bound, _by_degrees(start)) if keep_degrees else bound


def _by_degrees(graph: Network) -> Fraction:
    """ρ² is at least the largest degree (a star is a subgraph) and the mean square (Hofmeister)."""
    degrees = graph.degrees()
    square = max(Fraction(int(degrees.max())), Fraction(int(degrees @ degrees), graph.n))
    return Fraction(math.isqrt(math.floor(square * 4**_ROOT_BITS)), 2**_ROOT_BITS)


def _integers(vector: Floats, bits: int) -> NDArray[np.int64]:
    sizes = np.abs(vector)
    return np.rint(sizes / sizes.max() * 2**bits).astype(np.int64)
