"""What is known about the minimum of a class, from theorems, catalogs, records and certificates."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from enumerate import graph6
from enumerate.graph6 import Bytes
from verifier._core.balance import is_ideally_balanced
from verifier._core.classes import has_semiregular_member, hofmeister_bound, hong_nikiforov_bound
from verifier._core.exact import Radius, exact_radius, float_radius, proven_upper_bound
from verifier._core.families import bicyclic_pair
from verifier._core.graphs import is_almost_regular, order_and_size
from verifier._core.records import ClassResult
from verifier._methods.certificates.certify import accepted
from verifier._methods.certificates.prover import QUICK, certify_with
from verifier._methods.certificates.sequences import hofmeister_slack
from verifier._methods.certificates.witness import find_witness, routine_steps
from verifier._store import shipped
from verifier._store.certificates import to_line

MAX_DENSE_ORDER = 1000
_MOST_SLACK = 52  # about n/4 is needed; the number of sequences soars with it


@dataclass(frozen=True)
class Knowledge:
    """The class's minimum lies in [lower, upper]."""

    lower: float
    upper: float
    best: float | None = None  # the least radius known
    best_graph: str | None = None
    best_is_minimum: bool = False
    conjecture_holds: bool = False

    @cached_property
    def ceiling(self) -> Fraction | None:
        """An exact bound from the best graph: whatever is above it is no minimizer."""
        return proven_upper_bound(graph6.decode(self.best_graph)) if self.best_graph else None

    @cached_property
    def best_radius(self) -> Radius:
        assert self.best_graph is not None
        return exact_radius(graph6.decode(self.best_graph))


@lru_cache(maxsize=4096)
def knowledge_of(n: int, m: int) -> Knowledge:
    """Where nothing shipped or proven gives the minimum, this takes a short search."""
    if known := _settled(n, m):
        return known
    if known := _narrowed(n, m):
        return known
    if n > MAX_DENSE_ORDER:
        return Knowledge(hofmeister_bound(n, m), hong_nikiforov_bound(n, m))
    steps = min(max(routine_steps(n, m), 200_000), 2 * 10**9 // n**2)
    return _from_witness(find_witness(n, m, steps, 0))


def knowledge_given(candidate: Bytes) -> Knowledge:
    """The same, with a search's graph in place of the short search when it is good enough."""
    n, m = order_and_size(candidate)
    if known := _settled(n, m):
        return known
    if known := _narrowed(n, m):
        return known
    known = _from_witness(candidate)
    if n <= 200 and not known.conjecture_holds:
        return knowledge_of(n, m)
    return known


def is_optimal_by_structure(adjacency: Bytes) -> bool:
    """Whether the graph meets a lower bound that is proven here and now, with no stored answer."""
    n, m = order_and_size(adjacency)
    if m == n - 1:
        return is_almost_regular(adjacency)
    if m == n + 1 and n >= 7:
        return any((adjacency == known).all() for known in bicyclic_pair(n))
    if not is_ideally_balanced(adjacency):
        return False
    return minimum_by_theorem(n, m) is not None or _from_witness(adjacency).best_is_minimum


def _certified_by(witness: Bytes, rho: float) -> ClassResult | None:
    """The checked certificate that this witness gives at little cost, if any."""
    n, m = order_and_size(witness)
    slack = hofmeister_slack(n, m, Fraction(rho))
    if slack > _MOST_SLACK or not is_almost_regular(witness):
        return None
    return accepted(to_line(certify_with(witness, QUICK)), n, m)


def minimum_by_theorem(n: int, m: int) -> float | None:
    """For trees, and for classes with regular or semiregular bipartite graphs."""
    if m == n - 1:
        return 2 * math.cos(math.pi / (n + 1))
    if 2 * m % n == 0 or has_semiregular_member(n, m):
        return hofmeister_bound(n, m)
    return None


def _settled(n: int, m: int) -> Knowledge | None:
    rho, graph = minimum_by_theorem(n, m), None
    if found := shipped.minimum(n, m):
        rho, graph = found.rho, found.witness
    elif m == n + 1 and 7 <= n <= MAX_DENSE_ORDER:
        theta = bicyclic_pair(n)[0]
        rho, graph = float_radius(theta), graph6.encode(theta)
    return None if rho is None else Knowledge(rho, rho, rho, graph, True, True)


def _narrowed(n: int, m: int) -> Knowledge | None:
    """The interval in which refinement left a class, and the best graph that is stored."""
    found = shipped.refined(n, m)
    if not (found and found.status == "holds" and found.rho_lower and found.rho_upper):
        return None
    record = shipped.records().get((n, m))
    graphs = filter(None, (found.witness, record and record.graph6))
    rho, text = min((float_radius(graph6.decode(graph)), graph) for graph in graphs)
    return Knowledge(found.rho_lower, found.rho_upper, rho, text, False, True)


def _from_witness(witness: Bytes) -> Knowledge:
    n, m = order_and_size(witness)
    rho, text = float_radius(witness), graph6.encode(witness)
    proof = _certified_by(witness, rho)
    if proof is None:
        return Knowledge(hofmeister_bound(n, m), min(rho, hong_nikiforov_bound(n, m)), rho, text)
    holds = proof.status == "holds"
    if holds and is_ideally_balanced(witness):
        return Knowledge(rho, rho, rho, text, True, True)
    assert proof.rho_lower is not None and proof.rho_upper is not None
    return Knowledge(proof.rho_lower, proof.rho_upper, rho, text, False, holds)
