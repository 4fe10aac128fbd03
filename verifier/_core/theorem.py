"""The theorem of docs/theorem.md: which classes it settles, and what it says of their minima.

Everything here is exact, and takes no longer for a billion vertices than for ten.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from flint import arb, ctx, fmpq, fmpz_poly

from verifier._core.exact import Radius
from verifier._core.records import Quotient

_LAST_PATH_POLYNOMIAL = 1000  # its degree and its coefficients' length grow with the order
_BITS = 64  # of a bound, after the point
_BISECTIONS = 12


class Sides(NamedTuple):
    """A class that is no join: p vertices of degree D can be independent, and q have degree E."""

    p: int
    D: int
    q: int
    E: int

    @property
    def d(self) -> int:
        return min(self.D, self.E)

    @property
    def inner_ends(self) -> int:
        """The edge ends that stay in Q, which is q·s."""
        return self.q * self.E - self.p * self.D

    @property
    def ring_width(self) -> int:
        """w: how many far vertices of the ring each vertex of Q is adjacent to."""
        width = min(self.inner_ends // self.q, self.q - 3)
        if (width + self.q) % 2 == 0:
            width -= 1
        return max(width, 0)

    @property
    def ring_strength(self) -> int:
        """c."""
        return max(0, self.ring_width - 2, 2 * self.ring_width - 6)

    @property
    def arc_strength(self) -> int:
        """c′."""
        return self.D // 2 * self.p // self.q

    @property
    def roughness(self) -> int:
        """κ·q²."""
        return self.q**2 + (self.q - 2 * (self.p * self.D % self.q)) ** 2

    def meets_criterion(self) -> bool:
        return self.roughness < self.q * (self.d * self.ring_strength + self.D * self.arc_strength)

    def bounds_witness(self, level: Fraction) -> bool:
        """Whether F(U) + κqε²/g <= 0, so that the witness has ρ <= U. It needs c or c′ positive,
        and d <= U <= d + 1."""
        h = self.D / level
        f = self.p * self.D * (h - 1) + self.q * (self.E - level)
        g = self.ring_strength + h * self.arc_strength
        return f + self.roughness * (h - 1) ** 2 / (self.q * g) <= 0


def sides_of(n: int, m: int) -> Sides | None:
    """None for a join. The class must have m > n - 1, and no regular graph."""
    d, k = divmod(2 * m, n)
    light = n - k
    if k * light <= min(k * (d + 1), light * d):
        return None
    if k * (d + 1) <= light * d:
        return Sides(k, d + 1, light, d)
    return Sides(light, d, k, d + 1)


def rule_for(n: int, m: int) -> str | None:
    """The name of the theorem that proves the conjecture in H(n,m), if one does."""
    if m == n - 1:
        return "tree"
    if 2 * m % n == 0:
        return "regular"
    sides = sides_of(n, m)
    if sides is None:
        return "join"
    if sides.p * sides.D % sides.q == 0:
        return "equitable"
    return "dense" if sides.meets_criterion() else None


class Statement(NamedTuple):
    """The class's minimum lies in [lower, upper], whether or not there is a `rule`."""

    rule: str | None
    lower: Fraction
    upper: Fraction
    radius: Radius | None = None  # the minimum, where the theorem gives it
    quotient: Quotient | None = None  # of a minimizer with one or two cells


def statement_for(n: int, m: int) -> Statement:
    rule, (d, k) = rule_for(n, m), divmod(2 * m, n)
    if rule == "tree":
        return _path(n)
    if rule == "regular":
        degree = Fraction(d)
        return Statement(rule, degree, degree, Radius((1, -d), d), Quotient((n,), ((d,),)))
    sides = sides_of(n, m)
    if sides is None:
        return _equitable(rule, Quotient((k, n - k), ((d + 1 - n + k, n - k), (k, d - k))))
    p, degree_in_p, q, _ = sides
    if rule == "equitable":
        row_of_q = p * degree_in_p // q, sides.inner_ends // q
        return _equitable(rule, Quotient((p, q), ((0, degree_in_p), row_of_q)))
    lower, above = _root_bounds(q, -sides.inner_ends, -p * degree_in_p**2)
    upper = min(_root_bounds(1, 1 - d, -d - k)[1], Fraction(d + 1))  # the paper's Proposition 2
    if sides.ring_strength or sides.arc_strength:
        upper = _witness_bound(sides, above, upper)
    return Statement(rule, lower, upper)


def _equitable(rule: str | None, quotient: Quotient) -> Statement:
    """The larger eigenvalue lies strictly between d and d + 1, so its quadratic is irreducible."""
    (a, b), (c, e) = quotient.matrix
    polynomial = 1, -a - e, a * e - b * c
    lower, upper = _root_bounds(*polynomial)
    return Statement(rule, lower, upper, Radius(polynomial, float(lower)), quotient)


def _root_bounds(a: int, b: int, c: int) -> tuple[Fraction, Fraction]:
    """Fractions just below and above the larger root of ax² + bx + c, with a > 0."""
    root = math.isqrt((b * b - 4 * a * c) << 2 * _BITS)
    below = (root - (b << _BITS)) // (2 * a)
    return Fraction(below, 2**_BITS), Fraction(below + 2, 2**_BITS)


def _witness_bound(sides: Sides, start: Fraction, ceiling: Fraction) -> Fraction:
    """Nearly the least level from `start` on that bounds the witness, or else the ceiling."""
    h = sides.D / start
    # F falls at a rate of at least q, so this step is about enough.
    step = (
        sides.roughness * (h - 1) ** 2 / sides.q**2 / (sides.ring_strength + h * sides.arc_strength)
    )
    step = Fraction(math.ceil(step * 2**_BITS), 2**_BITS)
    low, high = start, start + step
    while high < ceiling and not sides.bounds_witness(high):
        low, high = high, 2 * high - start
    if high >= ceiling:
        return ceiling
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (low, middle) if sides.bounds_witness(middle) else (middle, high)
    return high


def _path(n: int) -> Statement:
    """The radius is 2cos(π/(n + 1)), which ball arithmetic encloses."""
    with ctx.workprec(3 * _BITS):
        scaled = arb.cos_pi_fmpq(fmpq(1, n + 1)) * 2 ** (_BITS + 1)
        ends = scaled.lower().floor(), scaled.upper().ceil()
        lower, upper = (Fraction(int(end.unique_fmpz()), 2**_BITS) for end in ends)
    if n > _LAST_PATH_POLYNOMIAL:
        return Statement("tree", lower, upper)
    polynomial = tuple(map(int, fmpz_poly.cos_minpoly(2 * n + 2).coeffs()[::-1]))
    return Statement("tree", lower, upper, Radius(polynomial, float(lower)))
