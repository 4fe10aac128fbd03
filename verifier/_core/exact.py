"""Spectral radii as algebraic numbers, and rational bounds on them."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, total_ordering

import numpy as np
from flint import fmpq, fmpq_poly, fmpz_mat

from enumerate.graph6 import Bytes

DENOMINATOR = 10**9  # of the bounds in certificates
_GUESS_BITS = 30


@total_ordering
@dataclass(frozen=True)
class Radius:
    """The largest root of a monic irreducible polynomial whose roots are all real.

    Two radii are equal exactly when their polynomials are. `guess` only saves time.
    """

    polynomial: tuple[int, ...]  # leading coefficient first
    guess: float = field(compare=False)

    def is_below(self, bound: Fraction) -> bool:
        """A real-rooted p has every root below b exactly when p(x + b) has only positive
        coefficients (Descartes' rule of signs)."""
        shifted = self._flint(fmpq_poly([fmpq(bound.numerator, bound.denominator), 1]))
        return all(coefficient > 0 for coefficient in shifted.numer().coeffs())

    def __lt__(self, other: "Radius") -> bool:
        if self == other:
            return False
        bits = _GUESS_BITS
        while self._floor(bits) == other._floor(bits):  # ends, because the numbers differ
            bits *= 2
        return self._floor(bits) < other._floor(bits)

    def __float__(self) -> float:
        """The same double on every machine, whatever its LAPACK."""
        return self._floor(60) / 2**60

    @cached_property
    def _flint(self) -> fmpq_poly:
        return fmpq_poly(list(self.polynomial[::-1]))

    def _floor(self, bits: int) -> int:
        """⌊root · 2^bits⌋, by bisection."""
        centre, reach = math.floor(Fraction(self.guess) * 2**bits), 2 ** max(bits - 46, 0)

        def below(numerator: int) -> bool:
            return self.is_below(Fraction(numerator, 2**bits))

        while below(centre - reach) or not below(centre + reach):
            reach *= 256
        low, high = centre - reach, centre + reach
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if below(middle) else (middle, high)
        return low


def float_radius(adjacency: Bytes) -> float:
    return float(np.linalg.eigvalsh(adjacency.astype(np.float64))[-1])


def exact_radius(adjacency: Bytes) -> Radius:
    """The spectral radius: the largest root among the characteristic polynomial's factors."""
    guess = float_radius(adjacency)
    _, factors = fmpz_mat(adjacency.tolist()).charpoly().factor()
    roots = [Radius(tuple(map(int, factor.coeffs()[::-1])), guess) for factor, _ in factors]
    near = [root for root in roots if not root.is_below(Fraction(guess) - Fraction(1, 2**20))]
    return max(near or roots)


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


def proven_upper_bound(adjacency: Bytes) -> Fraction:
    """The largest (Aw)_v / w_v, for that w."""
    w = np.abs(collatz_wielandt(adjacency)[2])
    return max(map(Fraction, (adjacency @ w).tolist(), w.tolist()))
