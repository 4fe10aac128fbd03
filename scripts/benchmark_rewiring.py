"""Rewiring beside the plain greedy, on seeded graphs. Both run in this process, on one core.

GREEDY_SECONDS in the environment limits the greedy's time on one graph (default: 60); the budgets
that it has not reached by then are left out.
"""

import math
import os
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import networkx as nx
import numpy as np
from measure import MINIMIZERS, measure, run_parts, show
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import eigsh

from verifier import SearchResult
from verifier._jobs.search import SearchRequest, run_search
from verifier._networks.network import Network
from verifier._runs.executor import Executor

BUDGETS = (1, 10, 100)
GREEDY_SECONDS = float(os.environ.get("GREEDY_SECONDS", 60))
TIE = 1e-10


def grid_like(n: int) -> nx.Graph:
    """A square grid with a diagonal in one cell of twenty."""
    side, rng = math.isqrt(n), np.random.default_rng(1)
    graph = nx.grid_2d_graph(side, side)
    cells = np.argwhere(rng.random((side - 1, side - 1)) < 0.05).tolist()
    graph.add_edges_from(((i, j), (i + 1, j + 1)) for i, j in cells)
    return graph


FAMILIES = {
    "preferential": lambda n: nx.barabasi_albert_graph(n, 3, seed=1),
    "small-world": lambda n: nx.connected_watts_strogatz_graph(n, 6, 0.1, seed=1),
    "clustered": lambda n: nx.powerlaw_cluster_graph(n, 4, 0.5, seed=1),
    "grid-like": grid_like,
}


class Reached(NamedTuple):
    changes: int
    rho: float
    seconds: float


def greedy(start: Network) -> Iterator[Reached]:
    """Adds the missing edge with the least product of Perron entries, removes the non-bridge
    with the greatest, and recomputes."""

    def matrix_of(edges: np.ndarray) -> csr_array:
        ends = np.concatenate([edges, edges[:, ::-1]]).astype(np.int32)
        return csr_array((np.ones(len(ends)), tuple(ends.T)), shape=(start.n, start.n))

    began, edges = time.process_time(), start.edges
    matrix, guess = matrix_of(edges), np.ones(start.n)
    for changes in range(max(BUDGETS) + 1):
        values, vectors = eigsh(matrix, 1, which="LA", v0=guess)
        seconds = time.process_time() - began
        yield Reached(changes, values[0], seconds)
        if seconds > GREEDY_SECONDS:
            return
        x = np.abs(vectors[:, 0])
        low = np.argpartition(x, 60)[:60]  # the lowest vertex has a non-neighbour among these
        taken = matrix[low][:, low].toarray() + np.eye(60)
        first, second = divmod(np.where(taken, np.inf, np.outer(x[low], x[low])).argmin(), 60)
        edges = np.vstack([edges, [low[first], low[second]]])
        products = x[edges[:, 0]] * x[edges[:, 1]]
        while True:
            rest = np.delete(edges, products.argmax(), axis=0)
            matrix = matrix_of(rest)
            if connected_components(matrix, directed=False, return_labels=False) == 1:
                break
            products[products.argmax()] = -1
        edges = rest


def rewire(start: Network, changes: int, steps: int | None) -> tuple[SearchResult, float]:
    """With the time of the whole job: its checks and its bound too."""
    with Executor(1) as executor:
        began = time.process_time()
        found = run_search(SearchRequest(start=start, max_changes=changes, steps=steps), executor)
        return found, time.process_time() - began


def seconds_to_match(start: Network, peer: Reached) -> float:
    for steps in (1, 4_000, 16_000, 250_000, 1_000_000):
        found, seconds = rewire(start, peer.changes, steps)
        if found.rho <= peer.rho + TIE:
            return seconds
    return math.inf


def compare(*orders: int) -> None:
    rewire(Network.from_networkx(nx.star_graph(30)), 3, 200_000)  # loads the kernels
    print(f"{'graph':13}{'n':>7}{'K':>4}{'before':>11}{'greedy':>15}{'default run':>15}", end="")
    print(f"{'':7}{'bound':>11}{'greedy, s':>11}{'to match':>10}")
    for n in orders:
        for name, family in FAMILIES.items():
            graph = Network.from_networkx(family(n))
            start = Network(range(graph.n), graph.edges)  # neither side carries attributes
            with Executor(1):  # one BLAS thread
                peers = [peer for peer in greedy(start) if peer.changes in BUDGETS]
            for peer in peers:
                ratio = seconds_to_match(start, peer) / peer.seconds
                found = rewire(start, peer.changes, None)[0]
                lead = peer.rho - found.rho
                verdict = "better" if lead > TIE else "WORSE" if lead < -TIE else "equal"
                print(
                    f"{name:13}{start.n:7}{peer.changes:4}{found.rho_before:11.5f}"
                    f"{peer.rho:15.10f}{found.rho:15.10f}{verdict:>7}{found.budget_bound:11.5f}"
                    f"{peer.seconds:11.2f}{ratio:9.2f}x",
                    flush=True,
                )


def small() -> None:
    """200 and 1,000 vertices. "To match" is our time to the greedy's ρ, over the greedy's."""
    compare(200, 1000)


def medium() -> None:
    """10,000 vertices."""
    compare(10_000)


def large() -> None:
    """100,000 vertices."""
    compare(100_000)


def limit() -> None:
    """The command with K = 100 and --steps 1, from reading to writing, against a tenth."""
    with tempfile.TemporaryDirectory() as folder:
        file, out, tenth = Path(folder, "edges.txt"), Path(folder, "new.txt"), {}
        command = MINIMIZERS, "search", "--start", file, "--out", out, "--steps", 1
        for n in (10_000, 100_000):
            nx.write_edgelist(nx.barabasi_albert_graph(n, 10, seed=1), file, data=False)
            for flags in ((), ("--keep-degrees",)):
                cost = measure(*command, "--max-changes", 100, *flags)
                name = f"{n:,} vertices, {10 * n - 100:,} edges {'(keep)' if flags else ''}"
                show(name, cost, tenth.setdefault(flags, cost))


if __name__ == "__main__":
    run_parts(__doc__, small, medium, large, limit)
