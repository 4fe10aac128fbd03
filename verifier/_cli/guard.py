"""The one place where errors become messages and exit statuses.

Status 1 means a counterexample or a failed check, so nothing else may end with it.
"""

import contextlib
import io
import os
import signal
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TextIO

TRACEBACK_VARIABLE = "MINIMIZERS_TRACEBACK"
_UNFINISHED = 3


class _ReaderLeft(BaseException):
    """Nobody reads stdout any more. Unlike an OSError, no handler on the way mistakes it."""


class _Stream:
    """A standard stream that goes quiet when it fails, and hands the failure to `on_failure`."""

    def __init__(self, stream: TextIO, on_failure: Callable[[OSError], None]) -> None:
        self._stream, self._on_failure = stream, on_failure

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
        except OSError as error:
            self._fail(error)
        return len(text)

    def writelines(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.write(line)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as error:
            self._fail(error)

    def _fail(self, error: OSError) -> None:
        # Python would otherwise fail again, loudly, when it flushes at exit.
        with contextlib.suppress(OSError), io.FileIO(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())
        self._on_failure(error)


def run(command: Callable[[], int], status_so_far: Callable[[], int], owns_process: bool) -> int:
    """The command's status. `status_so_far` counts if the reader of stdout leaves early."""
    if owns_process:
        _force_exit_status(_UNFINISHED)
    with _watched_streams():
        try:
            status = _finish(command, status_so_far)
        except BaseException as error:
            status = _report(error)
    if owns_process:
        _force_exit_status(status)
    return status


def _finish(command: Callable[[], int], status_so_far: Callable[[], int]) -> int:
    earlier_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        status = command()
    except _ReaderLeft:
        return status_so_far()
    finally:
        signal.signal(signal.SIGTERM, earlier_handler)
    with contextlib.suppress(_ReaderLeft):
        sys.stdout.flush()
    return status


def _report(error: BaseException) -> int:
    with contextlib.suppress(_ReaderLeft, OSError):
        sys.stdout.flush()
    if os.environ.get(TRACEBACK_VARIABLE, "0") not in ("", "0"):
        traceback.print_exception(error)
    message, status = _explain(error)
    print("error:", " ".join(message.splitlines()), file=sys.stderr)
    return status


def _explain(error: BaseException) -> tuple[str, int]:
    # Looked up and not imported, because importing may be what failed.
    errors = sys.modules.get("verifier._core.errors")
    if errors and isinstance(error, errors.InputError):
        return str(error), 2
    if errors and isinstance(error, errors.CheckFailedError):
        return str(error), 1
    if isinstance(error, OSError) or (errors and isinstance(error, errors.VerifierError)):
        return str(error), _UNFINISHED
    if isinstance(error, KeyboardInterrupt):
        return "interrupted", _UNFINISHED
    if isinstance(error, MemoryError):
        return "out of memory", _UNFINISHED
    cause = f"{type(error).__name__}: {' '.join(str(error).split())[:300]}"
    return f"unexpected {cause} (set {TRACEBACK_VARIABLE}=1 for the traceback)", _UNFINISHED


@contextlib.contextmanager
def _watched_streams() -> Iterator[None]:
    """A lost message changes nothing. Lost results stop the command."""

    def stop(error: OSError) -> None:
        if isinstance(error, BrokenPipeError):
            raise _ReaderLeft
        raise OSError(f"cannot write to stdout: {error.strerror or error}")

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    # A stream that was closed before the start is None.
    results: Any = _Stream(sys.stdout or io.StringIO(), stop)
    messages: Any = _Stream(sys.stderr or io.StringIO(), lambda _: None)
    with contextlib.redirect_stdout(results), contextlib.redirect_stderr(messages):
        yield


def _force_exit_status(status: int) -> None:
    """OpenBLAS and LLVM call C's exit(1) when memory runs out, and Python never hears of it.

    C runs the last exit handler first, so this one overrides that status and any earlier call.
    """
    with contextlib.suppress(ImportError, OSError, AttributeError, MemoryError):
        import ctypes

        libc = ctypes.CDLL(None)
        libc["__cxa_atexit"](libc["_exit"], ctypes.c_void_p(status), None)
