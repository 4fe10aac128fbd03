"""Certifying whole orders: tasks, acceptance by the checker, and one file an order."""

import contextlib
import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from verifier import checker
from verifier._core.errors import CheckFailedError
from verifier._core.records import ClassResult
from verifier._methods.certificates import degree_classes, prover, simplex
from verifier._methods.method import Batch, Method, Reach, Results, Scope
from verifier._runs.task import raise_if_stopped
from verifier._search import construct, moves
from verifier._store import certificates, shipped

_CLASSES_PER_TASK = 48
_WITNESSES_KEPT_TO = 30  # past this order they would fill the memory; they are in the files
_CLASSES_WORTH_PROCESSES = 400


def accepted(line: bytes, n: int, m: int, keep_witness: bool = True) -> ClassResult:
    """The only way from a fresh certificate to a result: through the checker."""
    try:
        checker.check_line(line, n, m)
    except checker.Rejected as error:
        raise CheckFailedError(f"the checker rejected a fresh certificate: {error}") from error
    return certificates.summarize(json.loads(line), keep_witness)


@dataclass(frozen=True)
class CertifyTask:
    n: int
    stored: tuple[tuple[int, bytes | None], ...]  # each size, with an earlier run's certificate
    keep_witnesses: bool
    tight: bool

    @property
    def weight(self) -> float:
        return len(self.stored) * _cost(self.n)

    def __call__(self) -> list[tuple[bytes, ClassResult]]:
        return [self._settle(m, line) for m, line in self.stored]

    def _settle(self, m: int, line: bytes | None) -> tuple[bytes, ClassResult]:
        raise_if_stopped()
        if line is not None:
            with contextlib.suppress(CheckFailedError):  # a damaged one is found afresh
                if (result := accepted(line, self.n, m, self.keep_witnesses)).status == "holds":
                    return line, result
        line = certificates.to_line(prover.prove_class(self.n, m, self.tight))
        return line, accepted(line, self.n, m, self.keep_witnesses)


def _cost(n: int) -> float:
    return 1 + (n / 60) ** 2


class Certificates(Method):
    """What `out` holds is checked again and kept. Each order is written there once complete."""

    name = "certificate"
    order_reach = Reach(120, 200, "the competing degree sequences multiply with n")
    class_reach = order_reach._replace(routine=200)

    def __init__(self, scope: Scope, proofs: Results) -> None:
        super().__init__(scope, proofs)
        self._results: Results = {}
        self._lines: dict[int, dict[int, bytes]] = defaultdict(dict)
        self._manifest_entries: list[dict[str, Any]] = []
        self._manifest_folder = scope.out if scope.size is None else None

    @staticmethod
    def stored(n: int, m: int) -> ClassResult | None:
        return shipped.certified(n).get(m)

    @staticmethod
    def kernels(n: int, m: int | None) -> list[ModuleType]:
        if m is not None and (m < n or 2 * m % n == 0):
            return []
        return [moves, degree_classes, simplex, construct]

    def pieces(self) -> list[int]:
        return self.scope.orders

    def batch(self, pieces: Sequence[int]) -> Batch:
        classes = {n: len(self.scope.sizes(n)) for n in pieces}
        total = sum(classes.values())
        weight = sum(count * _cost(n) for n, count in classes.items())
        tasks = (task for n in pieces for task in self._tasks(n))
        many = total > _CLASSES_WORTH_PROCESSES
        return Batch(tasks, weight, "certifying", many)

    def _tasks(self, n: int) -> Iterator[CertifyTask]:
        scope, sizes = self.scope, self.scope.sizes(n)
        path = scope.out and certificates.certificate_path(scope.out, n, scope.size)
        stored = certificates.stored_lines(path, n) if path else {}
        single = scope.size is not None
        # Degree bounds for another method need no tight interval, unless the user will see it.
        tight = not scope.supporting or scope.out is not None or single
        for first in range(0, len(sizes), _CLASSES_PER_TASK):
            chunk = tuple((m, stored.get(m)) for m in sizes[first:][:_CLASSES_PER_TASK])
            yield CertifyTask(n, chunk, single or n <= _WITNESSES_KEPT_TO, tight)

    def commit(self) -> None:
        if self._manifest_folder:
            certificates.claim_orders(self._manifest_folder, self.scope.orders)

    def absorb(self, task: CertifyTask, outcome: list[tuple[bytes, ClassResult]]) -> None:
        n, scope = task.n, self.scope
        for line, result in outcome:
            self._results[n, result.m], self._lines[n][result.m] = result, line
        if len(self._lines[n]) < len(scope.sizes(n)):
            return
        lines = self._lines.pop(n)
        if scope.out:
            path = certificates.certificate_path(scope.out, n, scope.size)
            digest = certificates.write_certificates(path, n, lines)
            self._manifest_entries.append(certificates.manifest_entry(n, self._order(n), digest))

    def merge(self) -> Iterator[list[ClassResult]]:
        if folder := self._manifest_folder:
            certificates.write_manifest(folder, self.scope.orders, self._manifest_entries)
        return map(self._order, self.scope.orders)

    def _order(self, n: int) -> list[ClassResult]:
        return [self._results[n, m] for m in self.scope.sizes(n)]
