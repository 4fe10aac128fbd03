"""An open branch of the tree, and the levels at which to try it.

A node is tried at the best radius first. Where that level is loose its lists explode, so a try
has an allowance of work. After a failure the level is raised from below, for as long as the
failure took; then the try is repeated with a larger allowance, or in several portions.
"""

from dataclasses import dataclass, replace
from fractions import Fraction

from verifier._methods.refinement.children import Portion
from verifier._methods.refinement.node import Node

FIRST_ALLOWANCE = 3_000_000
LARGEST_ALLOWANCE = 200_000_000  # of one portion, unless dividing does not help
_TINY = Fraction(1, 2**100)
_MOST_PORTIONS = 4096
_BYTES_BESIDE_EDGES = 1000


@dataclass(frozen=True, slots=True)
class Branch:
    """Only `node`, `portion` and `floor` bear on soundness."""

    node: Node
    floor: Fraction  # its graphs with a smaller ρ are in other branches, if there are any
    portion: Portion = Portion()
    target: Fraction | None = None  # the level to reach next; None: the best radius
    origin: Fraction | None = None  # from where steps are measured, if not from the node's λ
    allowance: int = 0
    probing: int = 0  # the work left for levels below the target
    stuck: bool = False  # its lists do not fit in memory, even just above the floor

    @property
    def bytes_held(self) -> int:
        return _BYTES_BESIDE_EDGES + len(self.node.packed_edges)


@dataclass(frozen=True)
class Attempt:
    """One try at a branch whose node has λ near `radius`, and what follows from its outcome."""

    branch: Branch
    radius: Fraction
    top: Fraction  # just above the best radius

    @property
    def _target(self) -> Fraction:
        return min(self.branch.target or self.top, self.top)

    @property
    def _risen(self) -> Fraction:
        return self.branch.floor - self._origin

    @property
    def _origin(self) -> Fraction:
        return self.branch.origin or self.radius

    @property
    def level(self) -> Fraction:
        if self.branch.probing <= 0:
            return self._target
        room = self._target - self.branch.floor
        return self.branch.floor + room / (2 if 16 * self._risen > room else 8)

    def after_success(self, work: int) -> list[Branch]:
        branch, level = self.branch, self.level
        if level >= self.top:
            return []
        if branch.probing > 0:
            probing = branch.probing - work - branch.allowance // 12
            return [replace(branch, floor=level, probing=probing)]
        easy = branch.origin or 8 * work < branch.allowance
        rise = (level - self._origin) * (2 if easy else Fraction(1, 3))
        target = level + rise if rise > 0 else None
        allowance = max(branch.allowance, min(4 * work, LARGEST_ALLOWANCE))
        return [replace(branch, floor=level, target=target, allowance=allowance)]

    def after_too_long(self) -> list[Branch]:
        branch, portion = self._probing_below(), self.branch.portion
        if self.branch.probing > 0:
            return [replace(branch, allowance=branch.allowance * 5 // 4)]
        if branch.allowance < LARGEST_ALLOWANCE or not self._is_near_floor():
            return [replace(branch, allowance=min(3 * branch.allowance, LARGEST_ALLOWANCE))]
        # One split may be all the work, so the allowance goes on growing.
        branch = replace(branch, allowance=2 * branch.allowance)
        shares = portion.splits.divided(4 if portion.splits.modulus < _MOST_PORTIONS else 1)
        return [replace(branch, portion=portion._replace(splits=share)) for share in shares]

    def after_too_many(self, lowest: Fraction) -> list[Branch]:
        """The children would not fit in memory all at once. They crowd just above the `lowest`
        floor among them, so the levels go on from there."""
        origin = max(min(lowest, self.branch.origin or lowest), self.radius)
        base = max(origin, self.branch.floor)
        if (room := self.level - base) > max(base - origin, _TINY):
            return [replace(self.branch, origin=origin, target=base + room / 4, probing=0)]
        branch, portion = replace(self.branch, target=self.level, probing=0), self.branch.portion
        if portion.counts.modulus >= _MOST_PORTIONS:
            return [replace(branch, stuck=True)]
        if portion.splits.modulus < 16 * portion.counts.modulus:  # which repeats no counting
            portions = [portion._replace(splits=share) for share in portion.splits.divided(4)]
        else:
            portions = [portion._replace(counts=share) for share in portion.counts.divided(4)]
        return [replace(branch, portion=each) for each in portions]

    def after_too_wide(self) -> list[Branch]:
        room = self.level - self.branch.floor
        stuck = 64 * room < self._risen or room < Fraction(1, 2**300)
        return [replace(self._probing_below(), stuck=stuck)]

    def _probing_below(self) -> Branch:
        return replace(self.branch, target=self.level, probing=self.branch.allowance)

    def _is_near_floor(self) -> bool:
        """Whether the level is tight enough that its work will not be in vain."""
        room = self.level - self.branch.floor
        return room < self._risen or room < _TINY
