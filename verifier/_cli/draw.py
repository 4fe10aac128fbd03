"""Draw the minimizers of a class, or its best known graph, coloured by degree."""

import argparse
from pathlib import Path

from verifier._core.classes import require_integer, require_size

_LARGEST_ORDER = 200


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("n", type=int, metavar="N")
    parser.add_argument("m", type=int, metavar="M")
    parser.add_argument(
        "--out", type=Path, required=True, metavar="FILE", help=".svg, .png, .pdf, or .tex for TikZ"
    )
    parser.add_argument(
        "--limit", type=int, default=48, metavar="K", help="the most graphs drawn (default: 48)"
    )


def run(arguments: argparse.Namespace) -> int:
    from enumerate.graph6 import decode
    from verifier._api.searching import search
    from verifier._jobs.knowledge import knowledge_of
    from verifier._report.drawing import picture, require_known_suffix
    from verifier._runs.files import write_atomically
    from verifier._store import shipped

    n = require_integer("for a drawing, n", arguments.n, 2, _LARGEST_ORDER)
    m, limit = require_size(n, arguments.m), require_integer("--limit", arguments.limit, 1, 500)
    require_known_suffix(arguments.out)
    if listed := shipped.enumerated(n, m):
        graphs, rho = listed.minimizers[:limit], listed.rho
        share = "all" if len(graphs) == listed.count else f"{len(graphs)} of"
        what = f"{share} {listed.count} minimizers" if listed.count != 1 else "the only minimizer"
    else:
        known = knowledge_of(n, m)
        # A theorem gives the radius alone; the search stops at the first graph that has it.
        graphs, rho = (known.best_graph or search(n, m, steps=10**7).graph6,), known.best
        what = "a minimizer" if known.best_is_minimum else "best known graph, not proven"
    title = f"H({n},{m}): {what}, radius {rho:.8f}"
    write_atomically(arguments.out, picture(list(map(decode, graphs)), title, arguments.out.suffix))
    print(title)
    return 0
