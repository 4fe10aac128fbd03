"""Check certificates with the stand-alone checker, and say what they prove."""

import argparse
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from verifier._cli import shared


@dataclass(frozen=True)
class _FileTask:
    check: Callable[[Path], Any]
    path: Path
    weight: float

    def __call__(self) -> Any:
        return self.check(self.path)


_BYTES_WORTH_PROCESSES = 2_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", type=Path, metavar="DIR_OR_FILE")
    parser.add_argument("--jobs", type=int, metavar="J", help="cores to use (default: all)")
    parser.set_defaults(scheduler=None)


def run(arguments: argparse.Namespace) -> int:
    from verifier import checker

    def on_all_cores(check: Callable[[Path], Any], files: list[Path]) -> Iterator[Any]:
        tasks = [_FileTask(check, path, _size(path)) for path in files]
        size = sum(task.weight for task in tasks)
        if size < _BYTES_WORTH_PROCESSES:
            yield from map(check, files)
            return
        with shared.executor_for(arguments) as executor:
            yield from (
                report for _, report in executor.run(tasks, "checking", size, processes=True)
            )

    statement, arguments.status = checker.outcome(arguments.path, on_all_cores)
    print(statement, end="")
    return arguments.status


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0  # the checker will say what is wrong with it
