"""Search H(N,M) for a graph of small spectral radius, or rewire your own network."""

import argparse
import json
import sys
from collections.abc import Iterator
from dataclasses import asdict
from itertools import islice
from typing import TYPE_CHECKING

from verifier._cli import reading, shared
from verifier._core.errors import InputError
from verifier._core.search_result import SearchResult
from verifier._report.text import degrees_text, name_text

if TYPE_CHECKING:
    from verifier._networks.network import Network


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("n", type=int, metavar="N", nargs="?", help="the number of vertices")
    parser.add_argument("m", type=int, metavar="M", nargs="?", help="the number of edges")
    parser.add_argument("--engine", choices=("vns", "paper"), default="vns")
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument(
        "--seconds", type=float, metavar="S", help="for each run (default: 3, or the paper's limit)"
    )
    budget.add_argument("--steps", type=int, metavar="K", help="for each run; repeatable")
    parser.add_argument("--seed", type=int, default=0, metavar="K", help="of the first run")
    parser.add_argument(
        "--runs", type=int, metavar="R", help="default: one a core, or one with --steps"
    )
    parser.add_argument("--start", metavar="FILE", help="the network to rewire; - for stdin")
    reading.add_input_format(parser)
    parser.add_argument("--keep-degrees", action="store_true", help="of every vertex of --start")
    parser.add_argument("--max-changes", type=int, metavar="K", help="move at most K of its edges")
    shared.add_workers(parser)
    shared.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    from verifier._jobs.search import SearchRequest, run_search

    names = ("n", "m", "engine", "seconds", "steps", "seed", "runs", "keep_degrees", "max_changes")
    options = {name: getattr(arguments, name) for name in names}
    request = SearchRequest(start=_starting_graph(arguments), **options)
    with shared.executor_for(arguments) as executor:
        found = run_search(request, executor)
    if not found.almost_regular:
        limited = arguments.keep_degrees or arguments.max_changes is not None
        advice = "It is a counterexample only if it is a minimizer; `minimizers inspect` may tell."
        cause = "Your limits may be the cause." if limited else advice
        print(f"WARNING: THE BEST GRAPH IS NOT ALMOST REGULAR. {cause}", file=sys.stderr)
    if arguments.json:
        derived = {"threshold": found.threshold, "gap": found.gap}
        before = {"threshold_before": found.rho_before and 1 / found.rho_before}
        print(json.dumps({"format": 1, **asdict(found), **derived, **before}))
    else:
        print(*_report(found), sep="\n")
    if found.interrupted:
        shared.notify("interrupted; this is the best graph so far")
    return 3 if found.interrupted else 0


def _starting_graph(arguments: argparse.Namespace) -> "Network | None":
    if arguments.start is None:
        return None
    from verifier._networks.readers.detect import read_graphs

    graphs = list(islice(read_graphs(arguments.start, arguments.format, shared.notify), 2))
    if len(graphs) > 1:
        raise InputError(f"{arguments.start} holds several graphs; --start takes one")
    return graphs[0]


def _report(found: SearchResult) -> Iterator[str]:
    standing = "proven optimal" if found.optimal else "best found, not proven optimal"
    balance = "almost regular" if found.almost_regular else "NOT ALMOST REGULAR"
    yield f"H({found.n},{found.m}): {standing}"
    if found.rho_before:
        yield f"before       rho {found.rho_before:.10f}, threshold {1 / found.rho_before:.10f}"
    yield f"rho          {found.rho:.10f}"
    yield f"threshold    {found.threshold:.10f}"
    yield f"lower bound  {found.lower_bound:.10f} (proven; gap {found.gap:.2e})"
    yield f"degrees      {degrees_text(found.degrees)} ({balance})"
    yield (
        f"runs         {found.runs}: best {found.rho:.8f}, t_first {found.t_first:.4f} s, "
        f"agap {found.agap:.4f}%, std {found.std:.4f}%"
    )
    yield f"found by     --engine {found.engine} --seed {found.seed} --steps {found.steps}"
    yield f"graph6       {found.graph6}"
    if found.names is not None:
        yield f"edges moved  {len(found.remove)}"
    for verb, edges in (("remove", found.remove), ("add", found.add)):
        yield from (f"{verb} {name_text(u)} {name_text(v)}" for u, v in edges)
