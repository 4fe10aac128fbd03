"""The two ways to enumerate: every connected graph, or the degrees that a certificate leaves."""

from collections.abc import Iterator, Sequence
from types import ModuleType

from enumerate import mirror, sieve
from enumerate.nauty import build_fingerprint, find_geng
from verifier._core.errors import InputError
from verifier._core.records import ClassResult
from verifier._methods.enumeration import merge, plan
from verifier._methods.enumeration.enumeration import Enumeration
from verifier._methods.enumeration.estimate import duration, estimate_time
from verifier._methods.enumeration.scan import ClassScan, ScanTask
from verifier._methods.method import Batch, Method, Reach, Results, Scope
from verifier._store import shipped

_QUICK_SECONDS, _LONG_SECONDS, _HOPEFUL_SECONDS = 1, 60, 240


def _seconds(n: int, m: int) -> float:
    """On one core, roughly."""
    return plan.SECONDS_PER_UNIT * plan.pruned_work(n, m)


class _Enumerating(Method):
    exact = True
    stored = staticmethod(shipped.enumerated)

    def __init__(self, scope: Scope, proofs: Results) -> None:
        super().__init__(scope, proofs)
        self._geng = find_geng(scope.geng)
        self._build = build_fingerprint(self._geng) if scope.out or scope.executor.remote else None
        self._shards = Enumeration(scope.out, scope.scratch)

    @staticmethod
    def kernels(n: int, m: int | None) -> list[ModuleType]:
        return [sieve]

    def batch(self, pieces: Sequence[ScanTask]) -> Batch:
        spool = self.scope.streaming and not self.scope.executor.remote
        self._pending = scans = self._shards.pending(pieces, spool)
        return Batch(scans, sum(task.weight for task in scans), "enumerating")

    def absorb(self, task: ScanTask, outcome: list[ClassScan]) -> None:
        self._shards.finish(task, outcome)

    def merge(self) -> Iterator[list[ClassResult]]:
        return (self._shards.results(n, self.name, self.scope.executor) for n in self.scope.orders)

    def minimizers(self, result: ClassResult) -> Iterator[str]:
        return self._shards.minimizers(result, self.scope.executor)

    def removed(self) -> tuple[tuple[str, int], ...]:
        return self._shards.removed()


class Exhaustive(_Enumerating):
    name = "exhaustive"
    order_reach = class_reach = Reach(11, 12, "order 12 already has 164 billion connected graphs")

    @staticmethod
    def kernels(n: int, m: int | None) -> list[ModuleType]:
        return [sieve, mirror] if m is None and n >= plan.FIRST_MIRRORED else [sieve]

    def pieces(self) -> list[ScanTask]:
        return [
            task
            for n in self.scope.orders
            for task in plan.exhaustive_tasks(n, self.scope.size, self._geng, self._build)
        ]

    def merge(self) -> Iterator[list[ClassResult]]:
        for n in self.scope.orders:
            merge.check_census(n, self._shards.scans(n))
        return super().merge()


class Pruned(_Enumerating):
    name = "pruned"
    order_reach = Reach(12, 14, "almost regular graphs number billions from order 13 on")
    class_reach = Reach(32, 32, "geng stops at order 32")  # its time is estimated instead
    needs_proofs = True

    @classmethod
    def is_worth_trying(cls, n: int, m: int | None, insisting: bool) -> bool:
        if m is None:
            return True
        return not plan.is_hopeless(n, m) if insisting else _seconds(n, m) < _HOPEFUL_SECONDS

    @classmethod
    def is_quick(cls, n: int, m: int) -> bool:
        """Past order 16 the estimate misses geng's dead ends."""
        return n <= 16 and _seconds(n, m) < _QUICK_SECONDS

    def pieces(self) -> list[ScanTask]:
        if self.scope.size is not None and plan.is_hopeless(self.scope.orders[0], self.scope.size):
            raise self._refusal("is out of reach, even with --allow-long")
        proofs = (self.proofs[key] for key in sorted(self.proofs))
        return [task for p in proofs for task in plan.pruned_tasks(p, self._geng, self._build)]

    def commit(self) -> None:
        scans, executor = self._pending, self.scope.executor
        if self.scope.size is None or self.scope.allow_long or not scans:
            return
        estimate, cores = estimate_time(scans, executor.jobs), executor.width()
        seconds = estimate.core_seconds / min(cores, len(scans))
        outlook = (
            f"{'about' if estimate.measured else 'at least'} {duration(seconds)} on {cores} cores"
        )
        if seconds > _LONG_SECONDS or not estimate.measured:
            raise self._refusal(f"would take {outlook}: add --allow-long to run it")
        executor.say(f"Enumerating this class should take {outlook}.")

    def _refusal(self, reason: str) -> InputError:
        (proof,) = self.proofs.values()
        instead = f"--method certificate proves {proof.rho_lower} <= rho <= {proof.rho_upper}"
        return InputError(f"enumerating H({proof.n},{proof.m}) {reason}; {instead}")
