"""The search engines against exact minima, the paper, the baseline and each other."""

import math
import random
import statistics
import time

import numpy as np
from measure import run_parts
from threadpoolctl import threadpool_limits

import verifier
from verifier._core.classes import sizes_of
from verifier._search.construct import balanced_graph
from verifier._search.vns import Vns
from verifier._store import paper, shipped


def exact_minima() -> None:
    """The default engine, 20 seeds of 20,000 steps, on every class up to order 10."""
    classes = [(n, m) for n in range(2, 11) for m in sizes_of(n)]
    hits = sum(
        verifier.search(n, m, seed=seed, steps=20_000).optimal
        for n, m in classes
        for seed in range(20)
    )
    print(f"{hits} of {20 * len(classes)} runs reach the exact minimum")


def paper_engine() -> None:
    """The paper's engine, 20 runs of 0.25 s, on each of its rows up to order 10."""
    for orders in (range(9), [9], [10]):
        rows = [key for key in paper.paper_rows() if key[0] in orders]
        found = [verifier.search(*key, engine="paper", seconds=0.25, runs=20) for key in rows]
        print(
            f"orders up to {max(orders)}: the best run is exact on {sum(f.optimal for f in found)} "
            f"of {len(rows)} rows, all 20 are on {sum(f.optimal and f.agap == 0 for f in found)}"
        )


def large_rows() -> None:
    """The 90 rows past order 10: 1 s against the paper, 2 s against the baseline."""
    better = worse = 0
    excess = []
    for row in shipped.table("search_baseline.csv"):
        n, m = int(row["n"]), int(row["m"])
        printed = paper.paper_rows()[n, m].printed["rho"]
        difference = verifier.search(n, m, seconds=1).rho - printed
        better += difference < -paper.tolerance(printed)
        worse += difference > paper.tolerance(printed)
        excess.append(verifier.search(n, m, seconds=2).rho - float(row["rho"]))
    print(f"1 s: {better} better than the paper, {worse} worse")
    print(
        f"2 s: at most {max(excess):.1e} above the baseline; {sum(e < -1e-9 for e in excess)} below"
    )


def other_classes() -> None:
    """40 random classes outside that list: 2 s against 10 s with other seeds."""
    rng, excess, gaps = random.Random(2024), [], []
    while len(excess) < 40:
        n = rng.randint(11, 100)
        m = rng.choice(sizes_of(n)[: 2 * n] if len(excess) % 2 else sizes_of(n))  # half are sparse
        if (n, m) not in paper.paper_rows():
            quick = verifier.search(n, m, seconds=2)
            longer = quick if quick.optimal else verifier.search(n, m, seconds=10, seed=100)
            excess.append((quick.rho - longer.rho, n, m))
            gaps.append(quick.gap)
    print("largest excesses:", *(f"H({n},{m}) {e:.1e}" for e, n, m in sorted(excess)[-3:]))
    print(f"{gaps.count(0)} proven optimal; median proven gap {statistics.median(gaps):.1e}")


def _trace(
    n: int, m: int, seed: int, seconds: float, target: float = 0
) -> list[tuple[float, float]]:
    """(time, ρ) after each pause of one run on one core, its construction included."""
    with threadpool_limits(1):
        began = time.perf_counter()
        engine = Vns(balanced_graph(n, m, np.random.default_rng(seed)), seed)
        trace, pauses = [(time.perf_counter() - began, engine.rho)], iter(engine)
        while trace[-1][0] < seconds and engine.rho > target:
            next(pauses)
            trace.append((time.perf_counter() - began, engine.rho))
    return trace


def race() -> None:
    """The time the default engine needs for what the paper's engine has after 60 s."""
    _trace(20, 46, 0, 0.1)
    for n, m in ((30, 200), (50, 422), (100, 467)):
        slow = verifier.search(n, m, engine="paper", seconds=60, runs=2)
        slowest = max(_trace(n, m, seed, 60, slow.rho + 1e-12)[-1][0] for seed in range(5))
        print(
            f"H({n},{m}): {slow.rho:.8f} (first after {slow.t_first:.0f} s); the slowest of five "
            f"seeds needs {1000 * slowest:.2f} ms, {60 / slowest:,.0f} times less than 60 s"
        )


def time_to_quality() -> None:
    """Seconds on one core to come within 1e-4 ... 1e-7 of the best of a 30 s run."""
    _trace(20, 46, 0, 0.1)
    for n, m in ((100, 178), (100, 467), (100, 1944), (1000, 1780), (1000, 4670), (1000, 194_400)):
        trace = _trace(n, m, 0, 30)
        times = (
            min((t for t, rho in trace if rho <= trace[-1][1] + 10.0**-digits), default=math.nan)
            for digits in range(4, 8)
        )
        print(f"H({n},{m}):", *(f"{seconds:.3f}" for seconds in times), flush=True)


if __name__ == "__main__":
    run_parts(__doc__, exact_minima, paper_engine, large_rows, other_classes, race, time_to_quality)
