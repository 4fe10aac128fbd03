"""The vertex-type rules: a test vector that sees one or two steps around each vertex."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations_with_replacement, islice, product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verifier._methods.certificates.rule import SAFETY, X_SCALE
from verifier._methods.certificates.sequences import Integers, Sequences
from verifier._methods.certificates.type_program import Goal, TypeProgram, TypeTable

Floats = NDArray[np.float64]
# Beyond these the LP takes minutes.
_MOST_TYPES = {1: 1_000, 2: 12_000}
_LEVELS_PER_COLOUR = 8


@dataclass(frozen=True, eq=False)
class VertexTypeRule:
    degrees: tuple[int, ...]
    depth: int
    x: Integers  # by type
    y: Integers  # by the table's edge ends

    def bounds(self, sequences: Sequences) -> Floats:
        covered = np.array([degree in self.degrees for degree in sequences.degrees.tolist()])
        inside = ~sequences.use(~covered)
        level = np.full(len(sequences), -np.inf)
        level[inside] = self.roots(sequences.counts[inside][:, covered])
        return level

    def roots(self, counts: Integers) -> Floats:
        """The bounds for rows that count the vertices of this rule's own degrees."""
        table = _table(self.degrees, self.depth)
        gain = 2 * np.bincount(table.end_type, table.end_count * self.y.astype(np.float64))
        weight = self.x.astype(np.float64) ** 2
        other_degree = np.where(np.array(self.degrees)[:, None] == table.degree, 0, np.inf)
        # Σ n_i min(gain - level·weight) is concave and piecewise linear in the level, so
        # Newton's method ends on its root.
        root = np.full(len(counts), (gain / weight).min())
        for _ in range(50):
            chosen = (gain - root[:, None, None] * weight + other_degree).argmin(axis=2)
            previous = root
            root = (counts * gain[chosen]).sum(axis=1) / (counts * weight[chosen]).sum(axis=1)
            if np.abs(root - previous).max(initial=0) <= SAFETY / 100:
                break
        return root

    def to_json(self) -> dict[str, Any]:
        ends, y = np.bincount(_table(self.degrees, self.depth).end_type), iter(self.y.tolist())
        return {
            "kind": "vertex-types" if self.depth == 1 else "types-of-types",
            "degrees": list(self.degrees),
            "x": self.x.tolist(),
            "y": [list(islice(y, count)) for count in ends.tolist()],
        }


def find_vertex_type_rule(
    sequences: Sequences, row: int, level: float, depth: int, tuning_steps: int
) -> VertexTypeRule | None:
    """The best rule found for one sequence, or the first that passes `level`. None when the
    sequence has too many types."""
    present = sequences.counts[row] > 0
    degrees, counts = tuple(sequences.degrees[present].tolist()), sequences.counts[row, present]
    if _type_count(degrees, 1) > _MOST_TYPES[1] or _type_count(degrees, depth) > _MOST_TYPES[depth]:
        return None
    (x, program), goal = _program(degrees, depth), Goal(counts, level)

    def evaluate(x: Floats) -> tuple[float, VertexTypeRule]:
        scaled = np.rint(x * X_SCALE).astype(np.int64)
        rule = VertexTypeRule(degrees, depth, scaled, program.best_y(scaled, goal))
        return rule.roots(counts[None])[0], rule

    (bound, rule), trust = evaluate(x), 0.04
    for _ in range(tuning_steps):
        if bound > level + SAFETY:
            break
        candidate = evaluate(program.better_x(rule.x / X_SCALE, trust, goal))
        if candidate[0] > bound:
            (bound, rule), trust = candidate, trust * 0.75
        else:
            trust *= 0.4
    return rule


@lru_cache(maxsize=16)
def _program(degrees: tuple[int, ...], depth: int) -> tuple[Floats, TypeProgram]:
    """The first x, and the program that tunes it."""
    x = _first_guess(degrees, depth)
    return x, TypeProgram(_table(degrees, depth), x)


def _first_guess(degrees: tuple[int, ...], depth: int) -> Floats:
    """An estimate of the Perron entry of each type."""
    shallow = _table(degrees, 1)
    roots = np.sqrt(np.array(degrees))[shallow.end_colour]
    x = shallow.degree**-0.2 * np.bincount(shallow.end_type, shallow.end_count * roots)
    x /= x.mean()
    if depth == 1:
        return x
    deep = _table(degrees, 2)
    around = np.bincount(deep.end_type, deep.end_count * x[deep.end_colour])
    # Few distinct values for each colour keep the LP small: types with equal x share their y.
    for colour in range(len(x)):
        same = deep.colour == colour
        low, width = around[same].min(), np.ptp(around[same]) / (_LEVELS_PER_COLOUR - 1)
        if width > 0:
            around[same] = low + np.rint((around[same] - low) / width) * width
    x = np.sqrt(x[deep.colour] * around)
    return x / x.mean()


def _multisets(options: int, size: int) -> int:
    return math.comb(options + size - 1, size)


def _type_count(degrees: tuple[int, ...], depth: int) -> int:
    if depth == 1:
        return sum(_multisets(len(degrees), i) for i in degrees)
    # A neighbour of degree j has one edge to us and j - 1 free ones.
    colours = sum(_multisets(len(degrees), j - 1) for j in degrees)
    return sum(_multisets(colours, i) for i in degrees)


@lru_cache(maxsize=32)
def _table(degrees: tuple[int, ...], depth: int) -> TypeTable:
    """The types in the order that the certificate format fixes."""
    columns = range(len(degrees))
    types = [(i, a) for i in columns for a in combinations_with_replacement(columns, degrees[i])]
    if depth == 2:
        types = list(_refine(types))
    ends = [
        (index, colour, count)
        for index, (_, around) in enumerate(types)
        for colour, count in Counter(around).items()
    ]
    own = np.array([(colour, len(around)) for colour, around in types])
    return TypeTable(*own.T, *np.array(ends).T)


def _refine(types: list[tuple[int, tuple[int, ...]]]) -> Iterator[tuple[int, tuple[int, ...]]]:
    joinable: dict[tuple[int, int], list[int]] = {}
    for index, (colour, around) in enumerate(types):
        for other in set(around):
            joinable.setdefault((other, colour), []).append(index)
    for index, (colour, around) in enumerate(types):
        groups = [
            combinations_with_replacement(joinable[colour, other], around.count(other))
            for other in sorted(set(around))
        ]
        yield from ((index, sum(parts, ())) for parts in product(*groups))
