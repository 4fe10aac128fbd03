"""The theorem where it applies, and a certificate of format 2 for each other class."""

from collections.abc import Iterator, Sequence
from types import ModuleType

from verifier._core.classes import LAST_ORDER, MAX_DENSE_ORDER
from verifier._core.records import ClassResult
from verifier._core.theorem import rule_for
from verifier._core.theorem_results import METHOD, theorem_result
from verifier._methods.certificates.certify import Certificates
from verifier._methods.method import Reach
from verifier._store import certificates

_LAST_CERTIFIED_ORDER = 300


class Theorem(Certificates):
    """Of a whole order, it makes records only for the classes that need a certificate."""

    name = METHOD
    order_reach = Reach(200, _LAST_CERTIFIED_ORDER, "its sparse classes need certificates")
    class_reach = Reach(LAST_ORDER, LAST_ORDER, "a double could not tell its bounds apart")

    @staticmethod
    def stored(n: int, m: int) -> ClassResult | None:
        return None

    @staticmethod
    def kernels(n: int, m: int | None) -> list[ModuleType]:
        if n > _LAST_CERTIFIED_ORDER or (m is not None and rule_for(n, m)):
            return []
        return Certificates.kernels(n, m)

    def pieces(self) -> list[int]:
        """A class that is past the reach of both gets no file."""
        size = self.scope.size
        return [
            n
            for n in self.scope.orders
            if n <= _LAST_CERTIFIED_ORDER or size is None or rule_for(n, size)
        ]

    def _version(self, n: int) -> int:
        """Stored certificates of format 1 prove more, so they are kept."""
        if n in self.scope.orders_without_theorem:
            return 1
        path = self._path(n)
        stored = certificates.stored_file(path, n) if path else None
        return stored.version if stored else 2

    def _needing_lines(self, n: int, version: int) -> Sequence[int]:
        sizes = self.scope.sizes(n)
        return sizes if version == 1 else [m for m in sizes if rule_for(n, m) is None]

    def merge(self) -> Iterator[list[ClassResult]]:
        n, m = self.scope.orders[0], self.scope.size
        for order in super().merge():
            yield order if order or m is None else [theorem_result(n, m, n <= MAX_DENSE_ORDER)]
