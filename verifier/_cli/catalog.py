"""Print the minimizers of an order or of one class, shipped or computed."""

import argparse
import sys

from verifier._cli import shared
from verifier._core.records import overall_verdict
from verifier._jobs.request import Request
from verifier._methods.table import NAMES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("n", type=int, metavar="N", help="the number of vertices")
    parser.add_argument("m", type=int, metavar="M", nargs="?", help="of edges (default: every)")
    parser.add_argument(
        "--format", choices=("table", "json", "csv", "graph6", "latex"), default="table"
    )
    parser.add_argument("--recompute", action="store_true", help="ignore the shipped data")
    parser.add_argument(
        "--method",
        choices=NAMES,
        default="auto",
        help="certificate gives a proven interval at once, in place of the minimizers",
    )
    shared.add_enumeration(parser)


def run(arguments: argparse.Namespace) -> int:
    options = shared.enumeration_options(arguments)
    request = Request(min_n=arguments.n, max_n=arguments.n, size=arguments.m, **options)
    from verifier._jobs.lookup import look_up
    from verifier._report import catalog_tables
    from verifier._store.catalog import json_lines

    each_minimizer = print if arguments.format == "graph6" else None
    with shared.executor_for(arguments) as executor:
        classes = look_up(request, executor, arguments.recompute, each_minimizer)
    if request.part:
        return shared.part_stored(arguments)
    arguments.status = shared.EXIT_STATUS[overall_verdict(classes)]
    if each_minimizer:
        return arguments.status
    writers = {
        "table": catalog_tables.table_lines,
        "json": json_lines,
        "csv": catalog_tables.csv_lines,
        "latex": catalog_tables.latex_lines,
    }
    sys.stdout.writelines(writers[arguments.format](classes))
    if arguments.method == "auto" and any(result.count is None for result in classes):
        shared.notify("where no minimizers are listed, enumeration is long or out of reach")
    if any(result.count and not result.minimizers for result in classes):
        shared.notify("too many minimizers to show; --format graph6 or --out DIR lists them")
    return arguments.status
