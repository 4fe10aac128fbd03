"""Check certificates and minima with the stand-alone checkers, and say what they prove."""

import argparse
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from verifier._cli import shared
from verifier._core.classes import require_integer

_BYTES_WORTH_PROCESSES = 2_000_000
_BYTES_LIKE_A_MINIMUM = 10_000  # of certificates take about as long


@dataclass(frozen=True)
class _Task:
    check: Callable[[Any], Any]
    item: Any  # a file of certificates, or the claim of a minimum

    @property
    def weight(self) -> float:
        if not isinstance(self.item, Path):
            return _BYTES_LIKE_A_MINIMUM
        try:
            return self.item.stat().st_size
        except OSError:
            return 0  # the checker will say what is wrong with it

    def __call__(self) -> Any:
        return self.check(self.item)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("path", type=Path, nargs="?", metavar="DIR_OR_FILE")
    what.add_argument("--shipped", action="store_true", help="check the installed data")
    parser.add_argument("--minima", action="store_true", help="confirm the catalogs' minima too")
    parser.add_argument("--max-n", type=int, metavar="N", help="leave out the larger orders")
    parser.add_argument("--jobs", type=int, metavar="J", help="cores to use (default: all)")
    parser.set_defaults(scheduler=None, status=shared.EXIT_STATUS["open"])


def run(arguments: argparse.Namespace) -> int:
    from verifier import checker, minima_checker
    from verifier._store.shipped import DATA

    def on_all_cores(check: Callable[[Any], Any], items: list[Any]) -> Iterator[Any]:
        tasks = [_Task(check, item) for item in items]
        weight = sum(task.weight for task in tasks)
        if weight < _BYTES_WORTH_PROCESSES:
            yield from map(check, items)
            return
        with shared.executor_for(arguments) as executor:
            for _, answer in executor.run(tasks, "checking", weight, processes=True):
                yield answer

    last = math.inf if arguments.max_n is None else require_integer("--max-n", arguments.max_n, 2)
    path = DATA if arguments.shipped else arguments.path
    check = minima_checker.conclusion if arguments.minima else checker.check_path
    statement, arguments.status = checker.outcome(path, check, on_all_cores, last)
    print(statement, end="")
    return arguments.status
