"""The connection to a dask.distributed scheduler. No call waits for it without a limit."""

import asyncio
import contextlib
import logging
import pickle
import threading
import time
import warnings
from collections.abc import Callable, Coroutine
from concurrent import futures
from typing import Any

from verifier._core.errors import InputError, UnfinishedError, VerifierError
from verifier._core.release import release
from verifier._runs import parcel
from verifier._runs.task import Task

try:
    import distributed
except ImportError:
    raise InputError("a scheduler needs Dask: install the extra 'cluster'") from None

_CONNECT_SECONDS = 4
_RECOUNT_SECONDS = 5
_SILENCE_REPORTED_SECONDS = 10
_SILENCE_FATAL_SECONDS = 60
_TLS_SETTINGS = (
    "set DASK_DISTRIBUTED__COMM__TLS__CA_FILE, and likewise ...__TLS__CLIENT__CERT and "
    "...__TLS__CLIENT__KEY (see docs/long-runs.md)"
)


class Cluster:
    def __init__(self, address: str, say: Callable[[str], None]) -> None:
        if not address.strip():
            raise InputError("the scheduler's address is empty")
        self._address, self._say = address, say
        # Dask logs a traceback, or a table, for each failure that we report in one line.
        for talker in ("distributed", "distributed.client", "tornado", "asyncio"):
            logging.getLogger(talker).setLevel(logging.CRITICAL)
        warnings.simplefilter("ignore", distributed.versions.VersionMismatchWarning)
        self._tls = _tls_arguments(address)
        self._client = self._connect()
        self._threads, self._silence_reported = 0, False
        self._ask_for_threads()
        futures.wait([self._answer], _CONNECT_SECONDS)

    def __enter__(self) -> "Cluster":
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(OSError):
            self._client.close(timeout=_CONNECT_SECONDS)
        self._client.status = "closed"  # or Dask would wait for a frozen scheduler again at exit

    def threads(self) -> int:
        """Recounted now and then, because workers come and go. That also notices a scheduler
        that keeps its connections open and answers nothing."""
        if self._client.status != "running":
            raise self._lost()
        waited = time.monotonic() - self._asked_at
        if self._answer.done():
            if self._answer.cancelled() or self._answer.exception():
                raise self._lost()
            self._threads = self._answer.result()
            if waited > _RECOUNT_SECONDS or not self._threads:
                self._ask_for_threads()
        elif waited > _SILENCE_FATAL_SECONDS:
            raise self._silent(waited)
        elif waited > _SILENCE_REPORTED_SECONDS and not self._silence_reported:
            self._silence_reported = True
            self._say(f"The scheduler does not answer; waiting up to {_SILENCE_FATAL_SECONDS} s.")
        return self._threads

    def submit(self, task: Task) -> futures.Future[Any]:
        return self._start(self._compute(parcel.pack(task)))

    def _connect(self) -> Any:
        connection: futures.Future[Any] = futures.Future()

        def connect() -> None:
            options = {"timeout": _CONNECT_SECONDS, "set_as_default": False}
            try:
                connection.set_result(distributed.Client(self._address, **options))
            except Exception as error:
                connection.set_exception(error)

        # Dask's timeout does not cover the greeting, which a frozen scheduler never answers.
        threading.Thread(target=connect, daemon=True).start()
        if not futures.wait([connection], _SILENCE_REPORTED_SECONDS).done:
            raise self._silent(_SILENCE_REPORTED_SECONDS)
        try:
            return connection.result()
        except ValueError as error:
            raise InputError(f"bad scheduler address {self._address!r}: {error}") from error
        except OSError as error:
            failure = f"cannot reach a Dask scheduler at {self._address}"
            cause = error.__cause__ or error
            if self._tls:
                failure += f" ({cause}); do both sides use TLS, with the same authority?"
            raise UnfinishedError(failure) from error
        except Exception as error:
            failure = f"cannot talk to the Dask scheduler at {self._address}"
            raise UnfinishedError(f"{failure}: {self._mismatch() or repr(error)}") from error

    def _start(self, work: Coroutine[Any, Any, Any]) -> futures.Future[Any]:
        """On the client's own thread, so that even cancelling it does not wait."""
        return asyncio.run_coroutine_threadsafe(work, self._client.loop.asyncio_loop)

    def _ask_for_threads(self) -> None:
        async def count() -> int:
            return sum((await self._client.scheduler.ncores()).values())

        self._answer = self._start(count())
        self._asked_at, self._silence_reported = time.monotonic(), False

    async def _compute(self, packed: bytes) -> Any:
        try:
            reply = await self._client.submit(pickle.loads, packed, pure=False)
        except VerifierError:
            raise
        except Exception as error:
            raise await asyncio.to_thread(self._explain, error) from error
        return parcel.unpack(reply)

    def _explain(self, error: Exception) -> UnfinishedError:
        """For a failure outside the task itself."""
        if mismatch := self._mismatch():
            return UnfinishedError(f"the cluster cannot run a task: {mismatch}")
        if isinstance(error, distributed.KilledWorker):
            return UnfinishedError("several workers died on one task")
        if isinstance(error, futures.CancelledError | OSError) or self._client.status != "running":
            return UnfinishedError(f"lost the Dask scheduler at {self._address}")
        advice = f"install release {release()} on every worker"
        return UnfinishedError(f"a worker cannot load a task ({error}); {advice}")

    def _silent(self, seconds: float) -> UnfinishedError:
        scheduler = f"the Dask scheduler at {self._address}"
        return UnfinishedError(f"{scheduler} has not answered for {seconds:.0f} s")

    def _lost(self) -> UnfinishedError:
        return self._explain(ConnectionError())

    def _mismatch(self) -> str | None:
        """Other versions of Dask or Python often work, so they are looked for after a failure."""

        async def versions() -> dict[str, Any]:
            async with distributed.rpc(self._address, connection_args=self._tls) as scheduler:
                found = {"the scheduler": await scheduler.versions()}
                workers = await scheduler.broadcast(msg={"op": "versions"}, on_error="ignore")
                return found | {f"the worker {name}": theirs for name, theirs in workers.items()}

        ours = distributed.versions.get_versions()["packages"]
        with contextlib.suppress(Exception):  # then it is lost indeed
            found = asyncio.run(asyncio.wait_for(versions(), _CONNECT_SECONDS))
            for machine, theirs in found.items():
                for name in ("distributed", "dask", "python"):
                    there, here = theirs["packages"][name], ours[name]
                    if there.split(".")[:2] != here.split(".")[:2]:
                        return f"version mismatch: {machine} has {name} {there}, this client {here}"
        return None


def _tls_arguments(address: str) -> dict[str, Any]:
    """Dask's own settings for a client. Empty for an address without TLS."""
    if not address.startswith(("tls://", "wss://")):
        return {}
    try:
        arguments = distributed.Security().get_connection_args("client")
    except (OSError, ValueError) as error:
        raise InputError(f"cannot load Dask's TLS files ({error}): {_TLS_SETTINGS}") from error
    if arguments["ssl_context"] is None:
        raise InputError(f"{address} needs certificates for TLS: {_TLS_SETTINGS}")
    return arguments
