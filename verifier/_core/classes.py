"""The classes H(n,m) of connected graphs, and the bounds that follow from n and m alone."""

import math
import operator

from verifier._core.errors import InputError

LAST_ORDER = 10**9
MAX_DENSE_ORDER = 1000  # up to which a graph is held as a matrix, and written as graph6


def sizes_of(n: int) -> range:
    """Every m for which H(n,m) is not empty."""
    return range(n - 1, n * (n - 1) // 2 + 1)


def require_integer(name: str, value: int, lowest: int, highest: int | None = None) -> int:
    """The value as a plain int, or an error that gives the valid range."""
    try:
        value = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be an integer, not {value!r}") from None
    if highest is None and value < lowest:
        raise InputError(f"{name} must be at least {lowest}, not {value}")
    if highest is not None and not lowest <= value <= highest:
        raise InputError(f"{name} must be between {lowest} and {highest}, not {value}")
    return value


def require_size(n: int, m: int) -> int:
    sizes = sizes_of(n)
    return require_integer(f"for a connected graph on {n} vertices, m", m, sizes[0], sizes[-1])


def least_square_sum(n: int, m: int) -> int:
    """Σdeg² of an almost regular graph; every other degree sequence has more."""
    d, k = divmod(2 * m, n)
    return n * d * d + k * (2 * d + 1)


def hofmeister_bound(n: int, m: int) -> float:
    """Proposition 2's lower bound on ρ, valid for the whole class: √(Σdeg²/n)."""
    return math.sqrt(least_square_sum(n, m) / n)


def hong_nikiforov_bound(n: int, m: int) -> float:
    """Proposition 2's upper bound on ρ of an almost regular graph, hence on the minimum."""
    d, k = divmod(2 * m, n)
    return min((d - 1 + math.sqrt((d + 1) ** 2 + 4 * k)) / 2, d + 1.0)


def leaves_excluded(n: int, m: int) -> bool:
    """Proposition 4: when m > n, moving a leaf into an edge of a cycle lowers ρ."""
    return m > n


def has_semiregular_member(n: int, m: int) -> bool:
    """Whether Proposition 5 applies: a connected bipartite graph has degree d on one side and
    d + 1 on the other. Both sides must then hold m edge ends, and a connected such graph
    exists whenever that arithmetic works and m >= n - 1."""
    d, k = divmod(2 * m, n)
    return k * (d + 1) == m
