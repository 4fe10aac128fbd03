"""The branch and bound, lowest floor first, in slices that any worker can take up.

What holds throughout: every almost regular graph that beats the best one lies in an open branch
whose floor is at most its radius.
"""

import heapq
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import count

from verifier._methods.refinement.best import Judge
from verifier._methods.refinement.branch import FIRST_ALLOWANCE, LARGEST_ALLOWANCE, Attempt, Branch
from verifier._methods.refinement.children import Child, children, grain_at
from verifier._methods.refinement.meter import Meter, OutOfTime, TooLong, TooWide
from verifier._methods.refinement.node import Node

MOST_BYTES = 16_000_000  # of one node's children, and of a frontier before it goes depth first
_WORK_PER_CHILD = 2_000
_MOST_SEEN = 20_000
_MOST_DIVED = 30
_WORK_PER_BRANCH = 30_000


class Agenda:
    """Open branches by floor; but the deepest first while they take much memory."""

    def __init__(self, branches: Iterable[Branch] = ()) -> None:
        self._heap: list[tuple[int, float, Fraction, int, Branch]] = []
        self._stuck: list[Branch] = []
        self._bytes, self._deepest_first, self._serial = 0, False, count()
        self.extend(branches)

    def __len__(self) -> int:
        """How many can be worked on."""
        return len(self._heap)

    def branches(self) -> list[Branch]:
        return [*(entry[-1] for entry in self._heap), *self._stuck]

    def extend(self, branches: Iterable[Branch]) -> None:
        for branch in branches:
            if branch.stuck:
                self._stuck.append(branch)
                continue
            depth = -len(branch.node.sizes) if self._deepest_first else 0
            floor = branch.floor  # whose float spares most comparisons of fractions
            heapq.heappush(self._heap, (depth, float(floor), floor, next(self._serial), branch))
            self._bytes += branch.bytes_held

    def pop(self) -> Branch:
        crowded = self._bytes > (MOST_BYTES // 2 if self._deepest_first else MOST_BYTES)
        if crowded != self._deepest_first:
            waiting = [entry[-1] for entry in self._heap]
            self._heap, self._bytes, self._deepest_first = [], 0, crowded
            self.extend(waiting)
        branch = heapq.heappop(self._heap)[-1]
        self._bytes -= branch.bytes_held
        return branch


class Frontier:
    """`work` is what the class has had so far: the more, the more a try may take."""

    def __init__(self, judge: Judge, branches: Iterable[Branch], work: int = 0) -> None:
        self.judge, self.agenda = judge, Agenda(branches)
        self.nodes, self.work = 0, work
        # A higher level makes the earlier children again.
        self._seen: dict[Node, Fraction] = {}

    def advance(self, work: int, deadline: float) -> None:
        limit = self.work + work
        while self.agenda and self.work < limit:
            branch = self.agenda.pop()
            try:
                self.agenda.extend(self._followers(branch, deadline))
            except OutOfTime:
                self.agenda.extend([branch])
                return

    def _followers(self, branch: Branch, deadline: float) -> list[Branch]:
        """The branches that take this one's place."""
        if branch.floor > self.judge.level:
            return []
        self.work += _WORK_PER_BRANCH
        if (place := self.judge.examine(branch.node, branch.floor)) is None:
            return []
        fair = min(max(self.work // 8, FIRST_ALLOWANCE), LARGEST_ALLOWANCE)
        floor, allowance = max(branch.floor, place.radius), branch.allowance or fair
        branch = replace(branch, floor=floor, allowance=allowance)
        attempt = Attempt(branch, place.radius, self.judge.level)
        if branch.target is not None and branch.target <= floor:
            return [replace(branch, target=None, probing=0)]
        level, meter, found = attempt.level, Meter(allowance, deadline), []
        room = MOST_BYTES // branch.bytes_held // 2
        self.nodes += 1
        x = place.vector_for(level)
        try:
            for child in children(branch.node, x, level, branch.portion, meter):
                meter.spend(_WORK_PER_CHILD)
                found.append(child)
                if len(found) > room:
                    failed = attempt.after_too_many(min(child.floor for child in found))
                    break
            else:
                rest = attempt.after_success(meter.spent)
                followers = list(self._unseen(found, branch, remember=bool(rest)))
                self._weigh_leaves(followers)
                return [*followers, *rest]
        except TooLong:
            failed = attempt.after_too_long()
        except TooWide:
            failed = attempt.after_too_wide()
        finally:
            self.work += meter.spent
        self._dive(found, meter.spent // 2, deadline)
        if self.judge.level < level:  # what failed was not what is needed now
            return [replace(branch, target=None, probing=0)]
        if branch.portion.is_whole and not failed[0].portion.is_whole:
            grain = grain_at(branch.node, x, level, Meter(allowance, deadline))
            return [replace(each, portion=each.portion._replace(grain=grain)) for each in failed]
        return failed

    def _weigh_leaves(self, branches: list[Branch]) -> None:
        """The lowest one at once, because a better graph shortens every list."""
        if leaves := [branch for branch in branches if branch.node.is_leaf]:
            lowest = min(leaves, key=lambda branch: branch.floor)
            self.judge.examine(lowest.node, lowest.floor)

    def _dive(self, found: list[Child], work: int, deadline: float) -> None:
        """Looks for a better graph under the lowest children of a failed try."""
        lowest = heapq.nsmallest(_MOST_DIVED, found, key=lambda child: child.floor)
        branches = (Branch(node, floor) for floor, node in lowest)
        dive = Frontier(self.judge, branches)
        dive.advance(work, deadline)
        self.nodes, self.work = self.nodes + dive.nodes, self.work + dive.work

    def _unseen(self, found: list[Child], parent: Branch, remember: bool) -> Iterable[Branch]:
        if len(self._seen) > _MOST_SEEN:
            self._seen.clear()
        for floor, node in found:
            if self._seen and self._seen.get(node, parent.floor + 1) <= parent.floor:
                continue
            if remember:
                self._seen[node] = parent.floor
            yield Branch(node, max(floor, parent.floor))
