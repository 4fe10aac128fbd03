"""An enumeration under way: which shards are done, and what they add up to."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from enumerate.sieve import RULES
from verifier._core.records import ClassResult
from verifier._methods.enumeration import merge
from verifier._methods.enumeration.listing import sorted_graphs, spool_is_whole
from verifier._methods.enumeration.scan import ClassScan, ScanTask
from verifier._runs.executor import Executor
from verifier._runs.folder import Checkpoints

MOST_LISTED = 20_000  # regular minimizers in a record; more go to the .g6 file alone


class Enumeration:
    def __init__(self, out: Path | None, scratch: Path) -> None:
        self._checkpoints = Checkpoints(out) if out else None
        self._spools = Checkpoints(out or scratch)
        self._scans: dict[int, dict[int, list[ClassScan]]] = defaultdict(lambda: defaultdict(list))
        self._counted: dict[tuple[int, int], list[tuple[ScanTask, int]]] = defaultdict(list)

    def pending(self, tasks: Iterable[ScanTask], spool: bool) -> list[ScanTask]:
        """Loads the stored shards and returns the others, the longest first."""
        pending = []
        for task in tasks:
            stored = self._checkpoints and self._checkpoints.load(task.key)
            if stored:
                self._absorb(task, [ClassScan(*scan) for scan in stored])
            else:
                pending.append(self._spooling(task) if spool and task.count_only else task)
        return sorted(pending, key=lambda task: -task.weight)

    def finish(self, task: ScanTask, scans: list[ClassScan]) -> None:
        if self._checkpoints:
            self._checkpoints.save(task.key, scans)
        self._absorb(task, scans)

    def scans(self, n: int) -> dict[int, list[ClassScan]]:
        return dict(sorted(self._scans[n].items()))

    def results(self, n: int, method: str, executor: Executor) -> list[ClassResult]:
        """The exact minimizers of each class of one order, once no shard is pending."""
        results = merge.canonical(
            [
                merge.counted_minimizers(n, m, parts)
                if (n, m) in self._counted
                else merge.exact_minimizers(n, m, method, parts)
                for m, parts in self.scans(n).items()
            ]
        )
        return [
            replace(result, minimizers=tuple(self.minimizers(result, executor)))
            if not result.minimizers and (result.count or 0) <= MOST_LISTED
            else result
            for result in results
        ]

    def minimizers(self, result: ClassResult, executor: Executor) -> Iterator[str]:
        """All of a class's minimizers, including those that its record only counts."""
        if result.minimizers:
            return iter(result.minimizers)
        # Workers return no graphs in bulk, so a spool that is not here is made here.
        counted = [(self._spooling(task), size) for task, size in self._counted[result.n, result.m]]
        spools = [self._spool(task) for task, _ in counted]
        missing = [task for task, size in counted if not spool_is_whole(self._spool(task), size)]
        with Executor(executor.jobs) as local:
            for _ in local.run(missing, "listing", 0):
                pass
        return sorted_graphs(spools, result.count or 0)

    def removed(self) -> tuple[tuple[str, int], ...]:
        rows = [s.removed for order in self._scans.values() for ss in order.values() for s in ss]
        return tuple(zip(RULES, map(sum, zip(*rows, strict=True)), strict=True))

    def _absorb(self, task: ScanTask, scans: list[ClassScan]) -> None:
        for scan in scans:
            self._scans[task.shard.n][scan.m].append(scan)
            if task.count_only:
                self._counted[task.shard.n, scan.m].append((task, scan.generated))

    def _spooling(self, task: ScanTask) -> ScanTask:
        return replace(task, spool=self._spool(task))

    def _spool(self, task: ScanTask) -> Path:
        return self._spools.path(task.key, ".g6.gz")
