"""The two entry points, and the one place where errors become messages and exit statuses."""

import argparse
import atexit
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

from verifier._cli import atlas, catalog, check, draw, inspect, paper, search, verify
from verifier._core.errors import CheckFailedError, InputError, VerifierError
from verifier._runs import ONE_BLAS_THREAD


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: object) -> None:
        # An abbreviation that works today could break when a flag is added.
        super().__init__(allow_abbrev=False, **options)  # type: ignore[arg-type]

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"error: {message} (see `{self.prog} --help`)\n")


def verify_conjecture(argv: Sequence[str] | None = None) -> int:
    parser = _Parser(prog="verify-conjecture", description=verify.__doc__)
    verify.add_arguments(parser)
    parser.set_defaults(run=verify.run)
    return _run(parser.parse_args(argv))


def minimizers(argv: Sequence[str] | None = None) -> int:
    parser = _Parser(prog="minimizers", description="Graphs of least spectral radius in H(n,m).")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (catalog, search, paper, check, inspect, draw, atlas):
        name = module.__name__.rpartition(".")[2]
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return _run(parser.parse_args(argv))


def _run(arguments: argparse.Namespace) -> int:
    for variable, value in ONE_BLAS_THREAD.items():
        os.environ.setdefault(variable, value)
    # Importing numba makes very many lasting objects; collecting among them, on the way and
    # again at exit, would add a third of a second.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    earlier_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        status = arguments.run(arguments)
        sys.stdout.flush()
        return status
    except InputError as error:
        return _fail(str(error), 2)
    except CheckFailedError as error:
        return _fail(str(error), 1)
    except VerifierError as error:
        return _fail(str(error), 3)
    except KeyboardInterrupt:
        return _fail("interrupted", 3)
    except MemoryError:
        return _fail("out of memory", 3)
    except OSError as error:
        _discard_stdout()
        if isinstance(error, BrokenPipeError):
            return getattr(arguments, "status", 0)
        return _fail(str(error), 3)
    finally:
        signal.signal(signal.SIGTERM, earlier_handler)


def _fail(message: str, status: int) -> int:
    print("error:", " ".join(message.splitlines()), file=sys.stderr)
    return status


def _discard_stdout() -> None:
    """Python would otherwise fail again, loudly, when it flushes at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
