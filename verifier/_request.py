"""What to verify, checked before any work starts."""

from dataclasses import dataclass
from pathlib import Path

from verifier._classes import require_integer, require_size
from verifier._errors import InputError

METHODS = ("auto", "exhaustive", "pruned", "certificate")
CROSS_CHECKS = ("vns", "paper", "off")
CLAIMS = ("almost-regular", "bipartite")
LAST_AUTO_EXHAUSTIVE = 10
LAST_PRUNED_ORDER = 12
LAST_LONG_PRUNED_ORDER = 14
LAST_GENG_ORDER = 32
# For each method: the last order run unasked, the last order at all, and what stands in the way.
_REACH = {
    "exhaustive": (11, 12, "order 12 already has 164 billion connected graphs", "pruned"),
    "pruned": (
        LAST_PRUNED_ORDER,
        LAST_LONG_PRUNED_ORDER,
        "almost regular graphs number billions from order 13 on",
        "certificate",
    ),
    "certificate": (120, 200, "the competing degree sequences multiply with n", None),
}


@dataclass(frozen=True, kw_only=True)
class Request:
    min_n: int
    max_n: int
    size: int | None = None  # of the one class wanted, when the orders are one
    method: str = "auto"
    cross_check: str = "vns"
    claim: str = "almost-regular"
    out: Path | None = None
    part: tuple[int, int] | None = None
    geng: str | None = None
    allow_long: bool = False

    def __post_init__(self) -> None:
        for name, value, choices in (
            ("method", self.method, METHODS),
            ("cross-check", self.cross_check, CROSS_CHECKS),
            ("claim", self.claim, CLAIMS),
        ):
            if value not in choices:
                raise InputError(f"the {name} must be one of {', '.join(choices)}, not {value!r}")
        require_integer("the largest order" if self.min_n != self.max_n else "n", self.max_n, 2)
        require_integer("the smallest order", self.min_n, 2, self.max_n)
        if self.size is not None:
            require_size(self.max_n, self.size)
        method = self.method_for(self.max_n)
        self._require_reach(method)
        if self.part is not None and self.out is None:
            raise InputError("--shard needs --out, the folder where the parts meet")
        if self.claim != CLAIMS[0] and (
            self.out or method == "certificate" or self.max_n > LAST_PRUNED_ORDER
        ):
            raise InputError("another claim needs enumeration up to order 12, and no --out")

    @property
    def orders(self) -> list[int]:
        return list(range(self.min_n, self.max_n + 1))

    def method_for(self, n: int) -> str:
        if self.method != "auto":
            return self.method
        return "exhaustive" if n <= LAST_AUTO_EXHAUSTIVE else "certificate"

    def _require_reach(self, method: str) -> None:
        routine, last, obstacle, alternative = _REACH[method]
        if self.size is not None and method == "pruned":  # its time is estimated instead
            routine, last, obstacle = LAST_GENG_ORDER, LAST_GENG_ORDER, "geng stops at order 32"
        elif self.size is not None and method == "certificate":
            routine = last
        if self.max_n <= (last if self.allow_long else routine):
            return
        if alternative == "pruned" and self.max_n > LAST_PRUNED_ORDER:
            alternative = "certificate"
        advice = f"use --method {alternative}" if alternative else "try `minimizers search N M`"
        if self.max_n <= last:
            advice += ", or add --allow-long"
        raise InputError(f"order {self.max_n} is out of reach for {method}: {obstacle}; {advice}")
