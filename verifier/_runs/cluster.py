"""The connection to a dask.distributed scheduler."""

import contextlib
import logging
import time
from collections.abc import Callable, Iterator
from concurrent import futures
from typing import Any

from verifier._core.errors import InputError, UnfinishedError
from verifier._runs.task import Task

_CONNECT_SECONDS = 4
_RECOUNT_SECONDS = 5


def _call(task: Task) -> Any:
    return task()


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError("a scheduler needs Dask: install the extra 'cluster'") from None
        if not address.strip():
            raise InputError("the scheduler's address is empty")
        self._address, self._threads, self._counted_at = address, 0, -float("inf")
        # The client logs a traceback for each failure that we report in one line.
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
        try:
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except ValueError as error:
            raise InputError(f"bad scheduler address {address!r}: {error}") from error
        except OSError as error:
            raise UnfinishedError(f"cannot reach a Dask scheduler at {address}") from error

    def __enter__(self) -> "Cluster":
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(OSError):
            self._client.close()

    def threads(self) -> int:
        """Recounted now and then, because workers come and go."""
        if self._client.status != "running":
            raise self._lost()
        if time.monotonic() > self._counted_at + _RECOUNT_SECONDS or not self._threads:
            try:
                self._threads = sum(self._client.nthreads().values())
            except (OSError, RuntimeError) as error:
                raise self._lost() from error
            self._counted_at = time.monotonic()
        return self._threads

    @contextlib.contextmanager
    def submitter(self) -> Iterator[Callable[[Task], futures.Future[Any]]]:
        from distributed import KilledWorker

        pool = self._client.get_executor(pure=False)
        try:
            yield lambda task: pool.submit(_call, task)
        except KilledWorker as error:
            raise UnfinishedError("several workers died on one task") from error
        except (ImportError, RuntimeError) as error:
            advice = "is this release installed on the scheduler and on every worker?"
            raise UnfinishedError(f"the cluster cannot run a task ({error}); {advice}") from error
        except (futures.CancelledError, OSError) as error:
            raise self._lost() from error

    def _lost(self) -> UnfinishedError:
        return UnfinishedError(f"lost the Dask scheduler at {self._address}")
