"""Cutting one class into subtrees for a job array, and joining what the parts have stored."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import Any

from verifier._methods.refinement import saved
from verifier._methods.refinement.best import Best, Judge, Place
from verifier._methods.refinement.branch import FIRST_ALLOWANCE, Branch
from verifier._methods.refinement.children import grain_at
from verifier._methods.refinement.dispatch import without_dead_branches
from verifier._methods.refinement.meter import Meter
from verifier._methods.refinement.slices import Progress, Slice
from verifier._runs.folder import Checkpoints, digest

COUNT = 256
_TRUNK_SLICES = 4


class Subtrees:
    """All parts work out the same trunk, and each takes some of its branches. A part's checkpoint
    names the trunk, so parts that disagree about it only waste their work."""

    def __init__(self, n: int, m: int, checkpoints: Checkpoints) -> None:
        self._n, self._m, self._checkpoints = n, m, checkpoints
        self._key = {"refine": [n, m], "stage": "trunk"}
        self._stored = checkpoints.load(self._key)

    def part(self, numbers: Sequence[int]) -> tuple[Any, Progress]:
        """The checkpoint's key and the progress of these subtrees."""
        if self._stored is None:
            self._checkpoints.save(self._key, saved.to_json(self._trunk()))
            self._stored = self._checkpoints.load(self._key)
        numbers = list(numbers)
        plans = self._checkpoints.load(key := self._plan_key(numbers[0]))
        if plans != numbers:
            self._checkpoints.save(key, numbers)
        return self._part_key(numbers), self._progress_of(numbers)

    def joined(self) -> Progress | None:
        """The whole class, as far as the parts have got; None if there were none."""
        if self._stored is None:
            return None
        parts, left = [], set(range(COUNT))
        for first in range(COUNT):
            numbers = self._checkpoints.load(self._plan_key(first))
            if numbers and left.issuperset(numbers):
                parts.append(self._progress_of(numbers))
                left.difference_update(numbers)
        parts.append(self._fresh(sorted(left)))
        best = reduce(Best.or_better, (part.best for part in parts))
        branches = [branch for part in parts for branch in part.branches]
        nodes = self._stored["nodes"] + sum(part.nodes for part in parts)
        return without_dead_branches(Progress(best, branches, nodes, parts[0].work))

    def _trunk(self) -> Progress:
        progress = Slice(self._n, self._m)().progress
        for _ in range(_TRUNK_SLICES):
            if progress.branches:
                more = Slice(self._n, self._m, progress)().progress
                totals = progress.nodes + more.nodes, progress.work + more.work
                progress = Progress(more.best, more.branches, *totals)
        copies = -(-COUNT // max(len(progress.branches), 1))
        judge, lowest_first = Judge(progress.best), sorted(progress.branches, key=lambda b: b.floor)
        branches = [part for branch in lowest_first for part in _divided(branch, copies, judge)]
        return progress._replace(branches=branches)

    def _progress_of(self, numbers: list[int]) -> Progress:
        stored = self._checkpoints.load(self._part_key(numbers))
        return saved.from_json(stored) if stored else self._fresh(numbers)

    def _fresh(self, numbers: list[int]) -> Progress:
        trunk = saved.from_json(self._stored)
        branches = [branch for number in numbers for branch in trunk.branches[number::COUNT]]
        return trunk._replace(branches=branches, nodes=0)

    def _plan_key(self, first: int) -> Any:
        return self._key | {"stage": "plan", "first": first}

    def _part_key(self, numbers: list[int]) -> Any:
        return self._key | {"stage": "part", "trunk": digest(self._stored), "subtrees": numbers}


def _divided(branch: Branch, copies: int, judge: Judge) -> list[Branch]:
    portion = branch.portion
    if copies > 1 and portion.grain is None:
        level = min(branch.target or judge.level, judge.level)
        x = Place(branch.node).vector_for(level)
        portion = portion._replace(grain=grain_at(branch.node, x, level, Meter(FIRST_ALLOWANCE)))
    shares = portion.splits.divided(copies)
    return [replace(branch, portion=portion._replace(splits=share)) for share in shares]
