"""A task on its way to another machine, which may have another release or none.

Dask sees `pickle.loads` and bytes only. So the scheduler needs nothing of ours, and a worker
that cannot load the task reports that as an ordinary error, where it would otherwise drop out.
"""

import pickle
import traceback
from dataclasses import dataclass
from typing import Any, NamedTuple

import cloudpickle

from verifier._core.errors import UnfinishedError
from verifier._core.release import release
from verifier._runs.task import Task


class _Reply(NamedTuple):
    value: Any = None
    error: BaseException | None = None


@dataclass(frozen=True)
class _Parcel:
    release: str
    task: bytes

    def __reduce__(self) -> tuple[Any, ...]:
        return run_if_same_release, (self.release, self.task)


def pack(task: Task) -> bytes:
    """Bytes for which `pickle.loads` runs the task, and returns what `unpack` takes."""
    return pickle.dumps(_Parcel(release(), cloudpickle.dumps(task)))


def unpack(reply: bytes) -> Any:
    """The task's result. What the task raised is raised here."""
    value, error = pickle.loads(reply)
    if error is not None:
        raise error
    return value


def run_if_same_release(wanted: str, task: bytes) -> bytes:
    """Other releases call this by name: keep its place and its arguments.

    It checks for every task, because a worker can join at any time.
    """
    if release() != wanted:
        raise UnfinishedError(
            f"a worker has release {release()} and this client has {wanted}; "
            "install the same release on every worker"
        )
    try:
        return cloudpickle.dumps(_Reply(value=pickle.loads(task)()))
    except (Exception, SystemExit) as error:
        error.add_note(f"On the worker: {traceback.format_exc()}")
        failure = RuntimeError(f"exit({error})") if isinstance(error, SystemExit) else error
        return cloudpickle.dumps(_Reply(error=failure))
