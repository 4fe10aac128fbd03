"""The best graph so far, and what it rules out."""

import math
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq_poly, fmpz_mat, fmpz_poly

from verifier._core.exact import Radius, largest_eigenvalue
from verifier._methods.refinement.node import Node
from verifier._methods.refinement.one_round import guesses
from verifier._methods.refinement.one_round.frame import rayleigh_quotient

FIRST_BITS = 120
_MOST_BITS = 2048  # a nearer miss is not cut, and its leaves decide
_SPARE_BITS = 12  # of a test vector, below the size of the residuals that it must tell apart


class Best(NamedTuple):
    radius: Radius
    graph: str | Node = ""  # graph6, or a leaf

    def or_better(self, other: "Best") -> "Best":
        return other if other.radius < self.radius else self


def leaf_radius(leaf: Node, guess: float) -> Radius:
    return largest_eigenvalue(list(map(list, leaf.quotient.matrix)), guess)


class Place:
    """A node's Perron vector, and the lower bound on λ that it gives."""

    def __init__(self, node: Node) -> None:
        self._node, self._bits, self.radius = node, 0, Fraction(0)
        self.is_tied = False  # if set, λ is at least the best radius, and just about equals it
        self._sharpen(guesses.FLOAT_BITS)

    def vector_for(self, level: Fraction) -> list[int]:
        """Its precision follows level - λ, which is about the square of the residuals."""
        while 0 <= (level - self.radius) * 4 ** (self._bits - _SPARE_BITS) < 1:
            if self._bits > _MOST_BITS:
                break
            self._sharpen(2 * self._bits)
        return self._vector

    def _sharpen(self, bits: int) -> None:
        self._bits, self._vector = bits, guesses.perron_vector(self._node, bits)
        self.radius = max(rayleigh_quotient(self._node, self._vector), self.radius)


class Judge:
    """`level` is just above the best radius, and nearer whenever a node comes close."""

    def __init__(self, best: Best) -> None:
        self.best, self._bits = best, FIRST_BITS
        self._set_level()

    def _set_level(self) -> None:
        self.level = self.best.radius.just_above(self._bits)
        self._close = self.level - Fraction(1, 2 ** (self._bits * 7 // 8))

    def examine(self, node: Node, floor: Fraction) -> Place | None:
        """None unless the node may hold a better graph. A leaf is weighed against the best one
        instead: none of its graphs is below its λ, and some attain it."""
        if floor > self.level:
            return None
        place = self.place(node)
        if place is None or place.is_tied:
            return None
        if not node.is_leaf:
            return place if max(floor, place.radius) < self.level else None
        self.offer(Best(leaf_radius(node, float(place.radius)), node))
        return None

    def offer(self, candidate: Best) -> None:
        if candidate.radius < self.best.radius:
            self.best = candidate
            self._set_level()

    def place(self, node: Node) -> Place | None:
        """None if the node's λ is above the best radius."""
        place = Place(node)
        place.vector_for(self.level)
        while self._close < place.radius <= self.level and self._bits < _MOST_BITS:
            if self._is_eigenvalue(node):
                place.is_tied = True
                break
            self._bits *= 2
            self._set_level()
            place.vector_for(self.level)
        return place if place.radius <= self.level else None

    def _is_eigenvalue(self, node: Node) -> bool:
        """Whether the best radius is one of the quotient's."""
        scale = math.lcm(*node.sizes)
        rows = zip(node.edges.tolist(), node.sizes, strict=True)
        scaled = fmpz_mat([[entry * (scale // size) for entry in row] for row, size in rows])
        return self.best.radius.is_root_of(fmpq_poly(scaled.charpoly()(fmpz_poly([0, scale]))))
