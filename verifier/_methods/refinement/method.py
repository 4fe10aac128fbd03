"""Refinement as a method: its classes' slices, their checkpoints, and the merge."""

import math
import sys
import time
from collections.abc import Iterator, Sequence
from types import ModuleType
from typing import Any

from enumerate.nauty import canonical_forms
from verifier._core.records import ClassResult
from verifier._methods.method import Batch, Method, Reach, Results, Scope
from verifier._methods.refinement import saved, subtrees
from verifier._methods.refinement.best import Best
from verifier._methods.refinement.dispatch import Dispatcher, floor_of
from verifier._methods.refinement.leaves import FirstLeaf
from verifier._methods.refinement.listing import ListTask
from verifier._methods.refinement.results import checked_witness, result_of, with_listing
from verifier._methods.refinement.slices import Outcome, Progress, Slice
from verifier._runs.folder import Checkpoints
from verifier._store import shipped

Key = tuple[int, int]
_CLASSES_WORTH_PROCESSES, _WITNESSES_WORTH_PROCESSES = 250, 60
_LAST_EASY_ORDER = 16
_SECONDS_BETWEEN_SAVES = 5


class Refinement(Method):
    name = "refine"
    order_reach = Reach(30, 30, "too many classes resist past order 30, so name one N M")
    class_reach = Reach(100, 100, "its sums are sized for 100 vertices")
    exact = lists_on_request = needs_proofs = shows_proofs = True
    stored = staticmethod(shipped.refined)

    def __init__(self, scope: Scope, proofs: Results) -> None:
        super().__init__(scope, proofs)
        # Only where the certificate holds is every minimizer known to be almost regular.
        self._classes = [key for key in sorted(proofs) if proofs[key].status == "holds"]
        self._checkpoints = Checkpoints(scope.out) if scope.out else None
        self._keys: dict[Key, Any] = {key: {"refine": list(key)} for key in self._classes}
        self._open: dict[Key, Dispatcher] = {}
        self._ended: dict[Key, Progress] = {}
        self._found: dict[Key, tuple[str, ...]] = {}
        self._unstarted, self._saved_at = 0, time.monotonic()
        self._seconds = scope.seconds or math.inf

    @staticmethod
    def kernels(n: int, m: int | None) -> list[ModuleType]:
        return []

    def pieces(self) -> Sequence[Any]:
        """Classes; or the subtrees of a single class."""
        return range(subtrees.COUNT) if self._is_single else self._classes

    @property
    def _is_single(self) -> bool:
        return self.scope.size is not None and bool(self._classes)

    def batch(self, pieces: Sequence[Any]) -> Batch:
        if not self._is_single:
            self._unstarted = count = len(pieces)
            many = count > _CLASSES_WORTH_PROCESSES or self.scope.orders[-1] > _LAST_EASY_ORDER
            return Batch(self._starts(pieces), count, "refining", many)
        if pieces:
            (key,) = self._classes
            if progress := self._resumed_subtrees(key, pieces):
                self._go_on(key, progress, self._seconds)
            else:  # most classes end in their first slice, before workers would have started
                self.absorb(first := Slice(key[0], key[1], None, self._seconds), first())
        return Batch([], 0, "refining", bool(self._open))

    def _resumed_subtrees(self, key: Key, numbers: Sequence[int]) -> Progress | None:
        if self._checkpoints is None:
            return None
        cut = subtrees.Subtrees(*key, self._checkpoints)
        if len(numbers) < subtrees.COUNT:
            self._keys[key], progress = cut.part(numbers)
            return progress
        at_hand = filter(None, [self._resumed(key), cut.joined()])
        return max(at_hand, key=lambda each: (not each.branches, floor_of(each)), default=None)

    def _resumed(self, key: Key) -> Progress | None:
        stored = self._checkpoints and self._checkpoints.load(self._keys[key])
        return saved.from_json(stored) if stored else None

    def _starts(self, keys: Sequence[Key]) -> Iterator[Slice]:
        for key in keys:
            self._unstarted -= 1
            if (progress := self._resumed(key)) is None:
                yield Slice(key[0], key[1], None, self._seconds)
            elif dispatcher := self._go_on(key, progress, self._seconds):
                yield dispatcher.deal(1)

    def _go_on(self, key: Key, progress: Progress, seconds: float) -> Dispatcher | None:
        dispatcher = Dispatcher(*key, progress, seconds)
        if not dispatcher.can_deal:
            self._end(key, progress)
            return None
        self._open[key] = dispatcher
        return dispatcher

    def follow_up(self) -> Slice | None:
        hands = 1 if self._unstarted else self.scope.executor.width()
        ready = [each for each in self._open.values() if each.can_deal]
        idlest = min(ready, key=lambda each: len(each.running), default=None)
        if idlest is None or len(idlest.running) >= hands:
            return None
        return idlest.deal(hands - len(idlest.running))

    def absorb(self, task: Slice, outcome: Outcome) -> None:
        key = task.n, task.m
        if task.progress is None:
            self._save(key, outcome.progress)
            self._go_on(key, outcome.progress, self._seconds - outcome.seconds)
            return
        dispatcher = self._open[key]
        dispatcher.take(task, outcome)
        if not dispatcher.can_deal and not dispatcher.running:
            self._save(key, progress := self._open.pop(key).progress())
            self._end(key, progress)
        elif time.monotonic() > self._saved_at + _SECONDS_BETWEEN_SAVES:
            began = time.monotonic()
            for each, waiting in self._open.items():
                self._save(each, progress := waiting.progress())
                self._report(each, progress)
            self._saved_at = began + 10 * (time.monotonic() - began)  # wide frontiers save slowly

    def _end(self, key: Key, progress: Progress) -> None:
        """The lowest branch is all that a result needs."""
        lowest = sorted(progress.branches, key=lambda branch: branch.floor)[:1]
        self._ended[key] = progress._replace(branches=lowest)

    def _save(self, key: Key, progress: Progress) -> None:
        if self._checkpoints:
            self._checkpoints.save(self._keys[key], saved.to_json(progress))

    def _report(self, key: Key, progress: Progress) -> None:
        if self._is_single and sys.stderr.isatty():
            width = float(progress.best.radius) - float(floor_of(progress))
            counts = f"{progress.nodes:,} nodes, {len(progress.branches):,} open"
            self.scope.executor.say(f"H({key[0]},{key[1]}): {counts}, interval {width:.1e} wide")

    def merge(self) -> Iterator[list[ClassResult]]:
        self._choose_witnesses()
        for n in self.scope.orders:
            order = {m: self.proofs[n, m] for m in self.scope.sizes(n)}
            searched = {m: self._ended[n, m] for m in order if (n, m) in self._ended}
            built = [checked_witness(n, m, progress) for m, progress in searched.items()]
            for (m, progress), form in zip(searched.items(), canonical_forms(built), strict=True):
                order[m] = result_of(order[m], progress, form)
            if self.scope.limit is not None:
                self._list(n, order)
            yield list(order.values())

    def _choose_witnesses(self) -> None:
        tasks = [
            FirstLeaf(n, m, progress.best.radius, self._seconds)
            for (n, m), progress in self._ended.items()
            if not progress.branches and not progress.best.is_start
        ]
        many = len(tasks) > _WITNESSES_WORTH_PROCESSES
        for task, leaf in self.scope.executor.run(tasks, "witnesses", len(tasks), processes=many):
            if leaf:
                progress = self._ended[task.n, task.m]
                self._ended[task.n, task.m] = progress._replace(best=Best(task.minimum, leaf))

    def _list(self, n: int, order: dict[int, ClassResult]) -> None:
        scope, self._found = self.scope, {}
        assert scope.limit is not None
        tasks = [
            ListTask(n, m, self._ended[n, m].best.radius, scope.limit, self._seconds, scope.geng)
            for m, result in order.items()
            if result.rho is not None
        ]
        many = len(tasks) > 1 and n > 11
        for task, listing in scope.executor.run(tasks, "listing", len(tasks), processes=many):
            order[task.m] = with_listing(order[task.m], listing)
            if scope.streaming and not listing.whole:
                self._found[n, task.m] = listing.graphs

    def minimizers(self, result: ClassResult) -> Iterator[str]:
        return iter(result.minimizers or self._found.get((result.n, result.m), ()))
