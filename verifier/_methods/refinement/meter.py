"""Limits on the work, the memory and the time of one node."""

import math
import time

from verifier._runs.task import raise_if_stopped


class TooLong(Exception):
    """A node took more work than it was allowed."""


class TooWide(Exception):
    """A node's lists would not fit in memory."""


class OutOfTime(Exception):
    """The class has had its seconds."""


class Meter:
    """A unit of work is one step of a kernel's inner loop, some ten nanoseconds."""

    def __init__(self, allowance: int = 2**62, deadline: float = math.inf) -> None:
        self.allowance, self.spent, self._deadline = allowance, 0, deadline

    @property
    def left(self) -> int:
        return self.allowance - self.spent

    def spend(self, work: int) -> None:
        """A kernel leaves a list unfinished only after passing `left`."""
        self.spent += work
        if self.spent > self.allowance:
            raise TooLong
        raise_if_stopped()
        if time.monotonic() > self._deadline:
            raise OutOfTime
