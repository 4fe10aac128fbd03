"""A good member of a class, and an exact upper bound on its spectral radius."""

import math
from fractions import Fraction

import numpy as np

from enumerate.graph6 import Bytes
from verifier._exact import float_radius
from verifier._search.construct import balanced_graph, is_ideally_balanced
from verifier._search.vns import improve

DENOMINATOR = 10**9


def routine_steps(n: int, m: int) -> int:
    """Sparse classes need a search to close, and small ones can afford one. In the rest, the
    constructed graph is within about 1e-5 of the best."""
    if 2 * m < 6 * n:
        return 1500 * n
    return 20_000 if n <= 30 else 0


def find_witness(n: int, m: int, steps: int, seed: int, start: Bytes | None = None) -> Bytes:
    graph = balanced_graph(n, m, np.random.default_rng([seed, n, m])) if start is None else start
    if steps == 0 or m == n - 1 or is_ideally_balanced(graph):
        return graph
    return improve(graph, steps, seed)


def collatz_wielandt(adjacency: Bytes) -> tuple[float, Fraction, list[int]]:
    """ρ, a rational U just above it, and a positive integer w with Aw <= Uw."""
    n, degrees = len(adjacency), adjacency.sum(axis=1)
    largest = int(degrees.max())
    if degrees.min() == largest:
        return float(largest), Fraction(largest), [1] * n
    rho = float_radius(adjacency)
    upper = Fraction(math.ceil(rho * DENOMINATOR + 0.1), DENOMINATOR)
    # Solving (U - A)w = c·1 gives every row the slack c, however small its Perron entry, and
    # rounding w costs a row at most half of U + Δ.
    w = np.linalg.solve(float(upper) * np.eye(n) - adjacency, np.full(n, 4.0 * largest))
    return rho, upper, np.rint(w).astype(np.int64).tolist()
