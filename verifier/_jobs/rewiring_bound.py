"""The budget bound of a finished rewiring: which bounds are tried, and with how much work."""

from fractions import Fraction

import numpy as np

from verifier._core.exact import float_below
from verifier._jobs.listed_bound import Cases, listed_bound
from verifier._jobs.lower_bounds import budget_bound
from verifier._networks.network import Network
from verifier._search.rewiring.relaxation import resilient_vector
from verifier._search.rewiring.run import RewireOutcome, RewireRun

_MOST_SWEEPS = 400
_PRODUCTS_A_ROUND = 500
_FEWEST_ROUNDS, _MOST_ROUNDS = 10, 2000
_FEW_PAIRS, _CHEAP_ROUNDS = 3000, 300
_MOST_STORED = 50_000_000  # rounds times pairs; the open cases then take 200 MB at most


def rewiring_bound(start: Network, run: RewireRun, outcome: RewireOutcome) -> float:
    """A proven lower bound on ρ for every graph within the run's limits."""
    # One change alone cannot keep the degrees.
    budget = 0 if run.keep_degrees and run.max_changes == 1 else run.max_changes
    # A small part of the search's own work, or a few milliseconds.
    sweeps = min(max(outcome.products // 20, 200_000 // start.m), _MOST_SWEEPS)
    vector = resilient_vector(start.edges, outcome.start.perron, outcome.best.guide, budget, sweeps)
    bound = budget_bound(start, budget, run.keep_degrees, vector)
    if run.limits and budget:
        cases = Cases(start, run.limits, budget, run.keep_degrees)
        bound = max(bound, cases.bound(cases.whole, vector), _bound_by_cases(cases, outcome))
    return float_below(bound)


def _bound_by_cases(cases: Cases, outcome: RewireOutcome) -> Fraction:
    """It gets a part of the search's work too, and on a small network a moment more."""
    rounds = outcome.products // _PRODUCTS_A_ROUND
    if len(cases.pairs) <= _FEW_PAIRS:
        rounds += _CHEAP_ROUNDS
    rounds = min(rounds, _MOST_ROUNDS, _MOST_STORED // len(cases.pairs))
    if rounds < _FEWEST_ROUNDS:  # too few to catch up with the vector that ignores the lists
        return Fraction(0)
    vector = np.hypot(outcome.start.perron, outcome.best.guide)
    goal = outcome.rho - 1e-9  # no bound can pass a graph that was found
    return listed_bound(cases, vector, goal, rounds)
