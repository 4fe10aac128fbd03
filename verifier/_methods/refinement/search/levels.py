"""The levels at which to make passes.

A pass at the minimum is short, and one a little above it can be endless. So each pass has an
allowance of work. One that ends raises the floor, and one that does not calls for a lower level.
Only `best`, `floor` and `memory` bear on the result; the rest is advice for the next pass.
"""

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction

from verifier._methods.refinement.meter import Meter, OutOfTime, TooWide
from verifier._methods.refinement.one_round.children import Child
from verifier._methods.refinement.one_round.merging import NEARNESSES
from verifier._methods.refinement.search.best import Best, Judge
from verifier._methods.refinement.search.dive import dive, improvise, plunge
from verifier._methods.refinement.search.memory import Memory
from verifier._methods.refinement.search.passes import Overflow, Pass

FIRST_ALLOWANCE = 2_000_000
_GROWTH = 1.06  # of the allowance, after each pass that does not end
_GROWTH_AT_A_JUMP = 1.25  # if the pass before did end, the work may have a jump that must be paid
_FAILURES_PER_DIVE = 8
_HEAVY_WORK = 30_000_000
_TOO_WIDE_A_TURN, _MOST_TOO_WIDE = 5, 100  # passes whose lists did not fit in memory
_ABOVE_ALL = Fraction(2**10)


@dataclass(frozen=True)
class Progress:
    """Where a search stands. No almost regular graph is below both `floor` and `best`."""

    best: Best
    floor: Fraction = Fraction(0)
    is_settled: bool = False  # whether `best` is the minimum
    level: Fraction = _ABOVE_ALL  # of the next pass, unless the best radius is lower
    rise: Fraction = _ABOVE_ALL  # of the level, if that pass ends
    allowance: int = 0
    last_work: int = 0  # of the pass before, if it ended
    failures: int = 0
    too_wide: int = 0
    turn: int = 0  # among the ways to merge
    nodes: int = 0
    work: int = 0
    memory: Memory = field(default_factory=Memory, compare=False)  # no checkpoint holds it

    @property
    def can_go_on(self) -> bool:
        return not self.is_settled and self.too_wide < _MOST_TOO_WIDE

    @property
    def lower_bound(self) -> Fraction:
        """A proven lower bound on the least radius of an almost regular graph."""
        reached = Fraction(self.best.radius.floor(64), 2**64)
        return reached if self.is_settled else min(reached, self.floor)


def after_a_pass(progress: Progress, judge: Judge, roots: list[Child], deadline: float) -> Progress:
    """The progress after one more pass. The judge holds the best graph."""
    level = min(progress.level, judge.level)
    meter = Meter(max(progress.allowance, FIRST_ALLOWANCE), deadline)
    nearness = NEARNESSES[progress.turn % len(NEARNESSES)]
    attempt = Pass(judge, level, meter, nearness, progress.memory)
    overflow = attempt.run(roots)
    work = min(meter.spent, 2 * meter.allowance)
    progress = replace(progress, level=level, allowance=meter.allowance)
    if overflow and work > max(_HEAVY_WORK, meter.allowance // 2):  # other merging may be quicker
        progress = replace(progress, turn=progress.turn + 1)
    if overflow is None and level >= judge.level:
        progress = replace(progress, is_settled=True)
    elif overflow is None:
        progress = _raised(progress, work)
    else:
        progress = replace(progress, floor=max(progress.floor, overflow.floor))
        if overflow.expansion.obstacle is OutOfTime:
            improvise(overflow.node, judge)
        else:
            progress = _lowered(progress, overflow)
            work += _look_for_a_better_graph(progress, overflow, level, judge, deadline)
            if judge.level < level:  # a better graph gives the level to try
                progress = replace(progress, level=judge.level)
    nodes = progress.nodes + attempt.nodes
    return replace(progress, best=judge.best, nodes=nodes, work=progress.work + work)


def _look_for_a_better_graph(
    progress: Progress, overflow: Overflow, level: Fraction, judge: Judge, deadline: float
) -> int:
    """Shows the judge some graphs of the node where a pass has run out, and returns the work."""
    found, height = overflow.expansion.children, level - overflow.radius
    meter = Meter(progress.allowance, deadline)
    if found and 1000 * (found[-1].floor - overflow.radius) < height:
        plunge(overflow.node, level, judge, meter)
    work = min(meter.spent, meter.allowance)
    if progress.failures % _FAILURES_PER_DIVE == 0:
        improvise(overflow.node, judge)
        work += dive(overflow.node, height, judge, deadline)
    return work


def _raised(progress: Progress, work: int) -> Progress:
    """The level rises in growing steps, and faster while the work stays the same."""
    is_flat = 4 * work < 5 * progress.last_work
    return replace(
        progress,
        floor=max(progress.floor, progress.level),
        level=progress.level + progress.rise,
        rise=progress.rise * (3 if is_flat else Fraction(3, 2)),
        allowance=max(progress.allowance, 3 * work),
        last_work=work,
    )


def _lowered(progress: Progress, overflow: Overflow) -> Progress:
    """The level goes halfway to the lowest child that the pass met, from that node's λ or the
    floor. With no child to go by, it goes an eighth of the way to the level that failed."""
    found, obstacle = overflow.expansion
    base = max(progress.floor, overflow.radius)
    room = max(progress.level - base, Fraction(1, 2**1000))
    if found:
        height = rise = _rounded(max(found[-1].floor - base, room / 8) / 2)
    else:
        height, rise = _rounded(room / 8), _rounded(room / 2)
    too_wide = progress.too_wide + (obstacle is TooWide)
    if obstacle is TooWide and too_wide % _TOO_WIDE_A_TURN == 0:
        # No allowance gets past this node, so the nodes above it must be merged anew too.
        progress = replace(progress, turn=progress.turn + 1, memory=Memory())
    return replace(
        progress,
        level=Fraction(math.ceil((base + height) * height.denominator), height.denominator),
        rise=rise,
        allowance=int(progress.allowance * (_GROWTH_AT_A_JUMP if progress.last_work else _GROWTH)),
        last_work=0,
        failures=progress.failures + 1,
        too_wide=too_wide,
    )


def _rounded(length: Fraction) -> Fraction:
    """About the same length, with an odd numerator of ten bits, which keeps levels short."""
    bits = max(length.denominator.bit_length() - length.numerator.bit_length() + 10, 0)
    return Fraction(math.floor(length * 2**bits) | 1, 2**bits)
