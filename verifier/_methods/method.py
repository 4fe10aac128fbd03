"""The interface of a method: how far it reaches, its tasks, and their merge."""

from abc import ABC, abstractmethod
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from verifier._core.classes import sizes_of
from verifier._core.records import ClassResult
from verifier._runs.executor import Executor
from verifier._runs.task import Task

Results = dict[tuple[int, int], ClassResult]


class Reach(NamedTuple):
    routine: int  # the last order that runs without --allow-long
    last: int
    obstacle: str


@dataclass(frozen=True, kw_only=True)
class Scope:
    """The classes that a method is to settle, and what it may use."""

    orders: list[int]
    size: int | None  # of the one class wanted
    executor: Executor
    scratch: Path
    out: Path | None = None
    geng: str | None = None
    allow_long: bool = False
    seconds: float | None = None  # for each class
    limit: int | None = None  # on a list that a method makes only on request; None: no request
    streaming: bool = False  # every minimizer will be asked for, however many
    supporting: bool = False  # the results only feed another method, and no user sees them
    orders_without_theorem: Container[int] = ()  # certificates alone are to prove these

    def sizes(self, n: int) -> range:
        return sizes_of(n) if self.size is None else range(self.size, self.size + 1)


class Batch(NamedTuple):
    tasks: Iterable[Task]
    weight: float
    label: str
    processes: bool = False  # for tasks that hold the GIL


class Method(ABC):
    """An instance is one run over a scope. `proofs` holds certificates, if it `needs_proofs`."""

    name: str
    order_reach: Reach
    class_reach: Reach
    exact = False  # it finds the minimum itself, to be cross-checked and catalogued
    lists_on_request = False  # it lists only up to `Scope.limit`, and heeds `Scope.seconds`
    needs_proofs = False
    shows_proofs = False  # its results carry the certificates' labels and intervals

    def __init__(self, scope: Scope, proofs: Results) -> None:
        self.scope, self.proofs = scope, proofs
        # By order: how many classes have no record, since the checker finds them covered
        self.left_to_theorem: dict[int, int] = {}

    @staticmethod
    @abstractmethod
    def stored(n: int, m: int) -> ClassResult | None:
        """The shipped result of this method, if there is one."""

    @staticmethod
    @abstractmethod
    def kernels(n: int, m: int | None) -> list[ModuleType]:
        """The modules whose kernels are worth compiling ahead for this order or class."""

    @classmethod
    def is_worth_trying(cls, n: int, m: int | None, insisting: bool) -> bool:
        """Whether a catalog with no method named should turn to this one."""
        return True

    @classmethod
    def is_quick(cls, n: int, m: int) -> bool:
        """Whether such a catalog need not try any other method first."""
        return False

    @abstractmethod
    def pieces(self) -> Sequence[Any]:
        """The units that are stored on their own, in an order that every machine agrees on."""

    @abstractmethod
    def batch(self, pieces: Sequence[Any]) -> Batch:
        """The tasks that these pieces still need."""

    def commit(self) -> None:  # noqa: B027  (most methods have nothing to do here)
        """Called before a run that will go on to merge: the last chance to refuse it."""

    @abstractmethod
    def absorb(self, task: Any, outcome: Any) -> None:
        """Takes a task's outcome, in any order of arrival."""

    def follow_up(self) -> Task | None:
        """A task that the outcomes so far call for. It is asked again after each outcome."""
        return None

    @abstractmethod
    def merge(self) -> Iterator[list[ClassResult]]:
        """The results, an order at a time."""

    def minimizers(self, result: ClassResult) -> Iterator[str]:
        """All of a class's minimizers, including those that its record only counts; or, where
        its list was cut off, those that were found."""
        return iter(result.minimizers)

    def removed(self) -> tuple[tuple[str, int], ...]:
        """How many graphs each rule of a filter removed."""
        return ()
