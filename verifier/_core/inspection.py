"""What an inspection returns."""

from dataclasses import dataclass

from verifier._core.records import DegreeCounts


@dataclass(frozen=True, kw_only=True)
class Inspection:
    """How one graph stands in its class. A disconnected graph has no class, hence no bounds."""

    n: int
    m: int
    degrees: DegreeCounts
    rho: float
    converged: bool  # False: the iteration ran out, and the last digits of rho may be too low
    connected: bool
    minimizer: bool | None  # None unless proven
    reason: str
    lower_bound: float | None = None  # on the class's minimum; both are proven
    upper_bound: float | None = None
    best_known: float | None = None
    best_is_minimum: bool = False
    dropped: tuple[str, ...] = ()  # by `simplify` and `largest_component`, as in "3 loops"

    @property
    def threshold(self) -> float | None:
        return 1 / self.rho if self.rho else None

    @property
    def gap(self) -> float | None:
        """ρ less the best known radius; negative for a graph that beats it."""
        return None if self.best_known is None else round(self.rho - self.best_known, 12) + 0.0
