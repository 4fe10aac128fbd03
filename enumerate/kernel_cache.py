"""Compiled kernels on disk. Whatever is wrong with the disk costs a compilation, and no more.

numba's own cache raises where it finds no writable folder, and runs whatever its files hold.
"""

import contextlib
import hashlib
import os
import pickle
import stat
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from numba import config
from numba.core.caching import IndexDataCacheFile, NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys
from numba.core.serialize import dumps


class KernelCache(NullCache):
    """Takes the place of a dispatcher's cache, and keeps numba's index and data files."""

    def __init__(self, function: Callable[..., Any], folder: Path, options: dict[str, Any]) -> None:
        source = Path(function.__code__.co_filename)
        self._stamp = hashlib.sha256(source.read_bytes()).hexdigest(), sorted(options.items())
        self._name = f"{source.stem}.{function.__qualname__}.{sys.implementation.cache_tag}"
        self._files = IndexDataCacheFile(str(folder), self._name, self._stamp)

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            key = self._key(signature, context.codegen())
            seal, payload = self._files.load(key)
            if seal != self._seal(key, payload):
                return None
            # Compiled code needs the runtime only. numba would also load all of its
            # compiler's tables here, which takes longer than importing it.
            rtsys.initialize(context)
            return CompileResult._rebuild(context, *pickle.loads(payload))
        except Exception:  # absent or damaged, and a damaged pickle can raise anything
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:  # addresses that hold in this process only
            return
        *parts, environments = compiled._reduce()
        # The helpers that numba links in each have an environment. Those that hold no constant
        # are never read, and loading one would import its module, and scipy.linalg with it.
        payload = dumps((*parts, tuple(each for each in environments if each.consts)))
        key = self._key(signature, compiled.codegen)
        entry = self._seal(key, payload), payload
        with contextlib.suppress(OSError):
            try:
                self._files.save(key, entry)
            except Exception:  # saving reads the index first
                self._files.flush()
                self._files.save(key, entry)

    @staticmethod
    def _key(signature: Any, codegen: Any) -> str:
        return repr((signature, codegen.magic_tuple()))

    def _seal(self, key: str, payload: bytes) -> str:
        """Covers the key too: two processes that save at once can mix up index and data."""
        return hashlib.sha256(repr((self._name, self._stamp, key)).encode() + payload).hexdigest()


@cache
def folder_for(package: Path) -> Path | None:
    """The first place that can hold the kernels of this package, if there is one."""
    for folder, must_be_private in _places(package):
        with contextlib.suppress(OSError):
            if must_be_private:
                _make_private(folder)
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    return None


def _places(package: Path) -> Iterator[tuple[Path, bool]]:
    """Each with whether it must be private: the user did not choose it, and it holds code."""
    name = f"{package.name}-{hashlib.sha256(os.fsencode(package)).hexdigest()[:16]}"
    if config.CACHE_DIR:
        yield Path(config.CACHE_DIR, name), False
    yield package / "__pycache__", False
    ours = f"spectral-minimizers-{os.geteuid()}"
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    if Path(home).is_absolute():  # not so for a user who has no home
        yield Path(os.path.realpath(home), ours, name), True
    with contextlib.suppress(OSError):
        yield Path(os.path.realpath(tempfile.gettempdir()), ours, name), True


def _make_private(folder: Path) -> None:
    """Makes the folder, and raises if another user could have filled it or could swap it."""
    trusted = {os.geteuid(), 0, Path("/").stat().st_uid}
    for step in [*reversed(folder.parents), folder]:
        with contextlib.suppress(OSError):
            step.mkdir(mode=0o700)
        status = step.lstat()
        writable = status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
        # In a sticky folder such as /tmp, others can add entries but cannot replace ours.
        guarded = status.st_mode & stat.S_ISVTX and step != folder
        exposed = writable and not guarded
        if exposed or status.st_uid not in trusted or not stat.S_ISDIR(status.st_mode):
            raise PermissionError(f"{step} is not private")
