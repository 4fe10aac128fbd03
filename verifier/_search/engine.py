"""What the two engines have in common."""

import sys
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator

from enumerate.graph6 import Bytes
from verifier._core.exact import float_radius

# A graph replaces the incumbent only when it is better by more than an eigensolver's rounding.
IMPROVEMENT = 1e-12


def tie_width(rho: float) -> float:
    """Radii this close count as equal when fewer changes are sought: rounding grows with ρ."""
    return IMPROVEMENT * max(rho / 4, 1)


class Engine(ABC):
    """Iterating an engine searches, with a pause every few hundredths of a second.

    No choice depends on the clock or on the budget, so a longer run repeats a shorter one.
    """

    def __init__(self, start: Bytes) -> None:
        self.best, self.rho = start, float_radius(start)
        self.steps = 0
        self.step_limit = sys.maxsize
        self.found_at = self._now()

    @abstractmethod
    def __iter__(self) -> Iterator[None]: ...

    @abstractmethod
    def settle(self) -> None:
        """Brings `best`, `rho` and `found_at` up to date; call it after the last pause."""

    def _now(self) -> tuple[int, float]:
        return self.steps, time.monotonic()
