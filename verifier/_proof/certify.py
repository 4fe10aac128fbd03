"""Certifying whole orders: tasks, acceptance by the checker, and one file an order."""

import contextlib
import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from verifier import checker
from verifier._classes import sizes_of
from verifier._errors import CheckFailedError
from verifier._formats import certificates
from verifier._records import ClassResult
from verifier._runs.executor import Executor
from verifier._runs.task import raise_if_stopped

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
        from verifier._proof.prover import prove_class

        line = certificates.to_line(prove_class(self.n, m, self.tight))
        return line, accepted(line, self.n, m, self.keep_witnesses)


def _cost(n: int) -> float:
    return 1 + (n / 60) ** 2


def certify(
    orders: list[int],
    size: int | None,
    executor: Executor,
    out: Path | None,
    tight: bool = True,
    manifest: bool = True,
) -> dict[tuple[int, int], ClassResult]:
    """Every class of these orders, or the one of this size. What `out` holds is checked again
    and kept; each order is written there as soon as it is complete."""
    sizes = {n: sizes_of(n) if size is None else range(size, size + 1) for n in orders}

    def tasks() -> Iterator[CertifyTask]:
        for n in orders:
            path = out and certificates.certificate_path(out, n, size)
            stored = certificates.stored_lines(path, n) if path else {}
            for first in range(0, len(sizes[n]), _CLASSES_PER_TASK):
                chunk = tuple((m, stored.get(m)) for m in sizes[n][first:][:_CLASSES_PER_TASK])
                yield CertifyTask(n, chunk, size is not None or n <= _WITNESSES_KEPT_TO, tight)

    claim = out if manifest and size is None else None
    if claim:
        certificates.claim_orders(claim, orders)
    results: dict[tuple[int, int], ClassResult] = {}
    lines: dict[int, dict[int, bytes]] = defaultdict(dict)
    entries = []
    total_weight = sum(len(sizes[n]) * _cost(n) for n in orders)
    many = sum(map(len, sizes.values())) > _CLASSES_WORTH_PROCESSES
    for task, settled in executor.run(tasks(), "certifying", total_weight, processes=many):
        n = task.n
        for line, result in settled:
            results[n, result.m], lines[n][result.m] = result, line
        if len(lines[n]) == len(sizes[n]):
            complete = lines.pop(n)
            if out:
                path = certificates.certificate_path(out, n, size)
                digest = certificates.write_certificates(path, n, complete)
                whole = (results[n, m] for m in sizes[n])
                entries.append(certificates.manifest_entry(n, whole, digest))
    if claim:
        certificates.write_manifest(claim, orders, entries)
    return results
