"""How long a class would take, from a sample of its shards."""

import contextlib
import time
from dataclasses import dataclass, replace
from typing import NamedTuple

from enumerate.geng import Shard, stream
from verifier._methods.enumeration.plan import SECONDS_PER_UNIT
from verifier._methods.enumeration.scan import ScanTask
from verifier._runs.executor import Executor
from verifier._runs.task import raise_if_stopped

_SAMPLES, _SLIVERS = 6, 60
_DEADLINE_SECONDS = 8.0


class Estimate(NamedTuple):
    core_seconds: float
    measured: bool  # False: a sampled shard outran its deadline, so it may take far longer


@dataclass(frozen=True)
class _Probe:
    shard: Shard
    geng: str
    weight: float = 1.0

    def __call__(self) -> float | None:
        """The seconds that geng takes, which is nearly all of a scan; None past the deadline."""
        began = time.monotonic()

        def poll() -> None:
            raise_if_stopped()
            if time.monotonic() > began + _DEADLINE_SECONDS:
                raise TimeoutError

        with contextlib.suppress(TimeoutError):
            for _ in stream(self.geng, self.shard, poll):
                pass
            return time.monotonic() - began
        return None


def estimate_time(tasks: list[ScanTask], jobs: int) -> Estimate:
    by_formula = SECONDS_PER_UNIT * sum(task.weight for task in tasks)
    if len(tasks) <= _SAMPLES and tasks[0].count_only:
        # geng meets far more dead ends among regular graphs than the formula knows of.
        tasks = [
            replace(tasks[0], shard=replace(tasks[0].shard, residue=i, modulus=_SLIVERS))
            for i in range(_SLIVERS)
        ]
    if len(tasks) <= _SAMPLES:  # the sample would be the whole job
        return Estimate(by_formula, True)
    sample = [tasks[(2 * i + 1) * len(tasks) // (2 * _SAMPLES)] for i in range(_SAMPLES)]
    total = 0.0
    with Executor(jobs) as local:
        for _, seconds in local.run((_Probe(t.shard, t.geng) for t in sample), "sampling", 0):
            if seconds is None:
                return Estimate(max(by_formula, _DEADLINE_SECONDS * len(tasks)), False)
            total += seconds
    return Estimate(total / _SAMPLES * len(tasks), True)


def duration(seconds: float) -> str:
    for unit, length in (("years", 365 * 86400), ("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:,.0f} {unit}"
    return f"{seconds:.0f} s" if seconds >= 1.5 else "1 s"
