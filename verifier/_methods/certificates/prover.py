"""Finding the certificate of one class: a witness, then the rules, cheapest first."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from enumerate.graph6 import Bytes, encode
from verifier._core.classes import least_square_sum, leaves_excluded
from verifier._core.exact import DENOMINATOR, collatz_wielandt, float_radius
from verifier._core.graphs import is_almost_regular, order_and_size
from verifier._methods.certificates.degree_classes import (
    almost_regular_rule,
    find_degree_class_rule,
)
from verifier._methods.certificates.rule import SAFETY, Rule, excludes
from verifier._methods.certificates.sequences import Sequences, almost_regular_sequence, competitors
from verifier._methods.certificates.vertex_types import find_vertex_type_rule
from verifier._methods.certificates.witness import find_witness, routine_steps
from verifier._search.construct import graph_with_degrees
from verifier._search.vns import improve

Certificate = dict[str, Any]


class Effort(NamedTuple):
    extra_steps: int  # of search for the witness
    tuning_steps: int  # of x, for each vertex-type rule
    depth: int


BARE = Effort(0, 0, 0)
QUICK = Effort(0, 4, 1)
EFFORTS = (QUICK, Effort(500_000, 10, 1), Effort(20_000_000, 16, 2))
_FLOOR_TUNING_STEPS = 6
_HUNT_STEPS = 2_000_000
_MOST_FAILURES = 4  # a class that will stay open anyway is not worth an LP for each sequence
_TYPES_TIGHTEN_BELOW = 6  # average degree; above it they add little to the lower bound


def prove_class(n: int, m: int, tight: bool = True) -> Certificate:
    """A certificate, which is marked open only after every effort has failed. Unless its
    interval is to be `tight`, the first try spends nothing on search or on LPs."""
    if not tight and not (certificate := certify_with(find_witness(n, m, 0, 0), BARE))["open"]:
        return certificate
    witness = None
    for seed, effort in enumerate(EFFORTS):
        witness = find_witness(n, m, routine_steps(n, m) + effort.extra_steps, seed, witness)
        certificate = certify_with(witness, effort)
        if not certificate["open"]:
            return certificate
    assert witness is not None
    rivals = [_best_with_degrees(sequence) for sequence in certificate["open"][:20]]
    best = min([witness, *(rival for rival in rivals if rival is not None)], key=float_radius)
    return certificate if best is witness else certify_with(best, EFFORTS[-1])


def certify_with(witness: Bytes, effort: Effort) -> Certificate:
    """The certificate that this witness and this effort give. It may be open."""
    n, m = order_and_size(witness)
    rho, upper, vector = collatz_wielandt(witness)
    rules: list[Rule] = []
    survivors: list[list[list[int]]] = []
    lower_rule = None
    if 2 * m % n == 0:
        label, lower = "regular", upper.numerator * DENOMINATOR
    elif m == n - 1:
        label, lower = "tree", _round_down(rho)
    else:
        label, rules, left = _exclude(competitors(n, m, upper), n, m, upper, effort)
        survivors = [left.pairs(row) for row in range(len(left))]
        balanced = almost_regular_sequence(n, m)
        lower = math.isqrt(least_square_sum(n, m) * DENOMINATOR**2 // n)
        floor, rule = _floor_rule(balanced, rho, effort)
        bound = _round_down(floor)
        if not survivors and bound > lower:
            lower, lower_rule = bound, rule.to_json()
        elif survivors:
            label = "open"
            if not is_almost_regular(witness) and excludes(rule, balanced, float(upper))[0]:
                label, rules = "counterexample", [*rules, rule]
    return {
        "n": n,
        "m": m,
        "rule": "tree" if m == n - 1 else label,
        "witness": encode(witness),
        "upper": [upper.numerator, upper.denominator],
        "vector": vector,
        "rules": [rule.to_json() for rule in rules],
        "open": survivors,
        "lower": [lower, DENOMINATOR],
        "lower_rule": lower_rule,
    }


def _round_down(bound: float) -> int:
    return math.floor((bound - SAFETY) * DENOMINATOR)


def _exclude(
    sequences: Sequences, n: int, m: int, upper: Fraction, effort: Effort
) -> tuple[str, list[Rule], Sequences]:
    """The name of the costliest rule needed, the rules to store, and the sequences left."""
    label = "hofmeister"
    if not len(sequences):
        return label, [], sequences
    if leaves_excluded(n, m):
        label, sequences = "leaf", sequences.where(~sequences.use(sequences.degrees == 1))
        spiders = sequences.use(sequences.degrees >= 4)
        if 3 * upper**2 < 16 and spiders.any():  # a spider with four legs has ρ = 4/√3
            label, sequences = "spider", sequences.where(~spiders)
    if len(sequences):
        label, sequences = "degree-classes", sequences.where(sequences.graphical())

    level, left = float(upper), np.ones(len(sequences), np.bool_)
    found: list[tuple[Rule, NDArray[np.bool_]]] = []
    for depth in range(effort.depth + 1):
        failures = 0
        for row in np.flatnonzero(left).tolist():
            if not left[row] or (depth and failures >= _MOST_FAILURES):
                continue
            rule: Rule | None
            if depth:
                rule = find_vertex_type_rule(sequences, row, level, depth, effort.tuning_steps)
            else:
                rule = find_degree_class_rule(sequences, row, level + SAFETY)
            if rule and ((excluded := excludes(rule, sequences, level)) & left).any():
                found.append((rule, excluded))
                left &= ~excluded
                label = ("degree-classes", "vertex-types", "types-of-types")[depth]
            failures += left[row]
    return label, _without_redundant(found), sequences.where(left)


def _without_redundant(found: list[tuple[Rule, NDArray[np.bool_]]]) -> list[Rule]:
    if len(found) == 1:
        return [found[0][0]]
    cover = sum(excluded.astype(np.int64) for _, excluded in found)
    needed = []
    for rule, excluded in found:
        if np.all((cover - excluded > 0)[excluded]):
            cover = cover - excluded
        else:
            needed.append(rule)
    return needed


def _floor_rule(balanced: Sequences, rho: float, effort: Effort) -> tuple[float, Rule]:
    """The best lower bound found for the almost regular graphs, and its rule."""
    rule = almost_regular_rule(balanced)
    floor = rule.bounds(balanced)[0]
    if effort.depth and balanced.degrees[0] < _TYPES_TIGHTEN_BELOW and floor < rho - 1e-7:
        close_enough = rho - 1 / DENOMINATOR
        finer = find_vertex_type_rule(balanced, 0, close_enough, 1, _FLOOR_TUNING_STEPS)
        if finer and (higher := finer.bounds(balanced)[0]) > floor:
            return higher, finer
    return floor, rule


def _best_with_degrees(sequence: list[list[int]]) -> Bytes | None:
    """The hunt for a counterexample among the graphs with one surviving sequence."""
    degrees = [degree for degree, count in sequence for _ in range(count)]
    start = graph_with_degrees(degrees, np.random.default_rng(0))
    return None if start is None else improve(start, _HUNT_STEPS, 0, keep_degrees=True)
