"""Certifying whole orders: tasks, acceptance by the checker, and one file an order."""

import contextlib
import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from types import ModuleType
from typing import Any

from verifier import checker
from verifier._core.errors import CheckFailedError
from verifier._core.records import LAST_ORDER_WITH_WITNESSES, ClassResult
from verifier._core.theorem_results import METHOD
from verifier._methods.certificates import degree_classes, prover, simplex
from verifier._methods.method import Batch, Method, Reach, Results, Scope
from verifier._runs.task import raise_if_stopped
from verifier._search import construct, moves
from verifier._store import certificates, shipped

# By format. The second has only the sparse classes, which are the slow ones.
_CLASSES_PER_TASK = {1: 48, 2: 24}
_CLASSES_WORTH_PROCESSES = 400


def accepted(
    line: bytes, n: int, m: int, keep_witness: bool = True, version: int = 1
) -> ClassResult:
    """The only way from a fresh certificate to a result: through the checker."""
    with _checking():
        checker.check_line(line, n, m, version)
    result = certificates.summarize(json.loads(line), keep_witness)
    return result if version == 1 else replace(result, method=METHOD)


@contextlib.contextmanager
def _checking() -> Iterator[None]:
    try:
        yield
    except checker.Rejected as error:
        raise CheckFailedError(f"the checker rejected a fresh certificate: {error}") from error


@dataclass(frozen=True)
class CertifyTask:
    n: int
    stored: tuple[tuple[int, bytes | None], ...]  # each size, with an earlier run's certificate
    keep_witnesses: bool
    tight: bool
    version: int

    @property
    def weight(self) -> float:
        return len(self.stored) * _cost(self.n)

    def __call__(self) -> list[tuple[bytes, ClassResult]]:
        return [self._settle(m, line) for m, line in self.stored]

    def _settle(self, m: int, line: bytes | None) -> tuple[bytes, ClassResult]:
        raise_if_stopped()
        if line is not None:
            with contextlib.suppress(CheckFailedError):  # a damaged one is found afresh
                if (result := self._accepted(line, m)).status == "holds":
                    return line, result
        line = certificates.to_line(prover.prove_class(self.n, m, self.tight, self.version))
        return line, self._accepted(line, m)

    def _accepted(self, line: bytes, m: int) -> ClassResult:
        return accepted(line, self.n, m, self.keep_witnesses, self.version)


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
        self._plans: dict[int, tuple[int, Sequence[int]]] = {}  # by order: format, sizes with lines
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

    def _version(self, n: int) -> int:
        """The format of the order's file."""
        return 1

    def _needing_lines(self, n: int, version: int) -> Sequence[int]:
        return self.scope.sizes(n)

    def _path(self, n: int) -> Path | None:
        return self.scope.out and certificates.certificate_path(self.scope.out, n, self.scope.size)

    def batch(self, pieces: Sequence[int]) -> Batch:
        for n in pieces:
            version = self._version(n)
            self._plans[n] = version, self._needing_lines(n, version)
        classes = {n: len(sizes) for n, (_, sizes) in self._plans.items()}
        weight = sum(count * _cost(n) for n, count in classes.items())
        tasks = (task for n in pieces for task in self._tasks(n))
        many = sum(classes.values()) > _CLASSES_WORTH_PROCESSES
        return Batch(tasks, weight, "certifying", many)

    def _tasks(self, n: int) -> Iterator[CertifyTask]:
        """At least one, whose outcome has the order's file written."""
        scope, path, (version, sizes) = self.scope, self._path(n), self._plans[n]
        file = certificates.stored_file(path, n) if path else None
        stored = file.lines if file and file.version == version else {}
        single = scope.size is not None
        # Degree bounds for another method need no tight interval, unless the user will see it.
        tight = single or (version == 1 and (not scope.supporting or scope.out is not None))
        keep_witnesses = single or n <= LAST_ORDER_WITH_WITNESSES
        length = _CLASSES_PER_TASK[version]
        for first in range(0, max(len(sizes), 1), length):
            chunk = tuple((m, stored.get(m)) for m in sizes[first:][:length])
            yield CertifyTask(n, chunk, keep_witnesses, tight, version)

    def commit(self) -> None:
        if self._manifest_folder:
            certificates.claim_orders(self._manifest_folder, self._manifest_head())

    def _manifest_head(self) -> dict[str, Any]:
        method = "auto" if self.scope.orders_without_theorem else self.name
        return certificates.manifest_head(method, self.scope.orders, self.scope.allow_long)

    def absorb(self, task: CertifyTask, outcome: list[tuple[bytes, ClassResult]]) -> None:
        n = task.n
        for line, result in outcome:
            self._results[n, result.m], self._lines[n][result.m] = result, line
        if len(self._lines[n]) == len(self._plans[n][1]):
            self._finish(n, task.version, self._lines.pop(n))

    def _finish(self, n: int, version: int, lines: dict[int, bytes]) -> None:
        sizes, labels = self.scope.sizes(n), {m: str(self._results[n, m].rule) for m in lines}
        with _checking():
            counts = checker.label_counts(n, sizes, labels)
        self.left_to_theorem[n] = counts.total() - len(lines)
        if path := self._path(n):
            digest = certificates.write_certificates(path, version, n, sizes, lines)
            self._manifest_entries.append(certificates.manifest_entry(n, counts, digest))

    def merge(self) -> Iterator[list[ClassResult]]:
        if folder := self._manifest_folder:
            certificates.write_manifest(folder, self._manifest_head(), self._manifest_entries)
        for n in self.scope.orders:
            sizes = self._plans[n][1] if n in self._plans else ()
            yield [self._results[n, m] for m in sizes]
