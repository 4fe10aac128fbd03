"""One class's search, dealt out in slices and put together again, in any order of arrival."""

import math
import time
from fractions import Fraction

from verifier._methods.refinement.frontier import MOST_BYTES, Agenda
from verifier._methods.refinement.slices import Outcome, Progress, Slice

_MOST_DEALT = 400


class Dispatcher:
    """`seconds` runs only while some slice of the class does."""

    def __init__(self, n: int, m: int, progress: Progress, seconds: float) -> None:
        self.n, self.m, self.seconds_left = n, m, seconds
        self._best, self._agenda = progress.best, Agenda(progress.branches)
        self._nodes, self._work = progress.nodes, progress.work
        self.running: list[Slice] = []
        self._heard_at, self._search_at = -math.inf, 0

    @property
    def can_deal(self) -> bool:
        return bool(self._agenda) and self.seconds_left > 0

    def deal(self, hands: int) -> Slice:
        """The next branches, leaving as many for each other hand."""
        branches, room = [], MOST_BYTES // 16
        for _ in range(min(-(-len(self._agenda) // hands), _MOST_DEALT)):
            branches.append(self._agenda.pop())
            if (room := room - branches[-1].bytes_held) < 0:
                break
        # A better graph narrows the interval, so the VNS gets a turn as the work doubles.
        if searching := self._work >= self._search_at:
            self._search_at = 2 * self._work
        progress = Progress(self._best, branches, 0, self._work)
        self.running.append(Slice(self.n, self.m, progress, self.seconds_left, searching))
        return self.running[-1]

    def take(self, task: Slice, outcome: Outcome) -> None:
        self.running.remove(task)
        now, (best, branches, nodes, work) = time.monotonic(), outcome.progress
        self.seconds_left -= min(outcome.seconds, now - self._heard_at)
        self._best, self._heard_at = self._best.or_better(best), now
        self._nodes, self._work = self._nodes + nodes, self._work + work
        self._agenda.extend(branches)

    def progress(self) -> Progress:
        """With the branches that are out, as they were dealt."""
        dealt = [b for task in self.running if task.progress for b in task.progress.branches]
        waiting = [*self._agenda.branches(), *dealt]
        return without_dead_branches(Progress(self._best, waiting, self._nodes, self._work))


def without_dead_branches(progress: Progress) -> Progress:
    level = progress.best.radius.just_above(256)
    return progress._replace(branches=[b for b in progress.branches if b.floor < level])


def floor_of(progress: Progress) -> Fraction:
    """A lower bound on the class's minimum."""
    reached = Fraction(progress.best.radius.floor(64), 2**64)
    return min([reached, *(branch.floor for branch in progress.branches)])
