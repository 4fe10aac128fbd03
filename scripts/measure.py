"""What the benchmarks share. They need the extra `dev`, and an otherwise idle machine."""

import argparse
import contextlib
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import psutil

VERIFY = str(Path(sys.executable).with_name("verify-conjecture"))
MINIMIZERS = str(Path(sys.executable).with_name("minimizers"))


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the peak resident size of the process and its children together


def measure(*command: object, **variables: str) -> Cost:
    began, peak, done = time.perf_counter(), 0, threading.Event()
    process = psutil.Popen(
        list(map(str, command)), stdout=subprocess.DEVNULL, env=os.environ | variables
    )

    def watch() -> None:
        nonlocal peak
        while not done.wait(0.2):
            with contextlib.suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))

    threading.Thread(target=watch, daemon=True).start()
    _, status = os.waitpid(process.pid, 0)
    done.set()
    if status:
        raise SystemExit(f"failed: {command}")
    return Cost(time.perf_counter() - began, peak / 1e6)


def first_run(*command: object) -> Cost:
    """The cost with an empty cache of kernels."""
    with tempfile.TemporaryDirectory() as empty:
        return measure(*command, NUMBA_CACHE_DIR=empty)


def medians(commands: list[list[object]], rounds: int) -> list[Cost]:
    """The commands take turns, so that a drift in the machine's speed hits them alike."""
    table = [[measure(*command) for command in commands] for _ in range(rounds)]
    return [
        Cost(statistics.median(c.seconds for c in costs), max(c.megabytes for c in costs))
        for costs in zip(*table, strict=True)
    ]


def show(name: str, cost: Cost, peer: Cost) -> None:
    ratio = cost.seconds / peer.seconds
    print(f"{name:44} {cost.seconds:8.2f} s {ratio:7.2f}x {cost.megabytes:6.0f} MB", flush=True)


def run_parts(description: str | None, *parts: Callable[[], None]) -> None:
    by_name = {part.__name__: part for part in parts}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--only", nargs="+", choices=by_name, default=list(by_name))
    for name in parser.parse_args().only:
        print(f"\n{name}: {by_name[name].__doc__}", flush=True)
        by_name[name]()
