"""The output folder: who may use it, and the checkpoints that let a run resume."""

import contextlib
import fcntl
import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from verifier._core.errors import InputError
from verifier._runs.files import PARTIAL_FILES, write_atomically, write_error

CHECKPOINT_FORMAT = 1


@contextlib.contextmanager
def claimed(folder: Path, shared: bool = False) -> Iterator[None]:
    """Holds the folder for one run, or for any number of parts of a job array.

    The kernel drops the lock when its holder dies, so a killed run leaves nothing to clear.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock = (folder / ".lock").open("a+")
    except FileExistsError:
        raise InputError(f"cannot write to {folder}: it is not a folder") from None
    except OSError as error:
        raise write_error(folder, error) from error
    with lock:
        try:
            fcntl.flock(lock, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"another run is using {folder}; let it finish first") from None
        except OSError:
            pass  # a file system without locks: atomic writes alone keep every file whole
        else:
            if not shared:
                for place in (folder, folder / "shards", folder / "certificates"):
                    for leftover in place.glob(PARTIAL_FILES):
                        leftover.unlink(missing_ok=True)
        yield


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


class Checkpoints:
    """Results of tasks, each filed under everything that it depends on."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder / "shards"

    def path(self, key: Any, suffix: str = ".json") -> Path:
        return self._folder / (digest(key)[:24] + suffix)

    def save(self, key: Any, result: Any) -> None:
        stored = {"format": CHECKPOINT_FORMAT, "key": key, "result": result}
        write_atomically(self.path(key), json.dumps(stored | {"sha256": digest([key, result])}))

    def load(self, key: Any) -> Any:
        """None when the result is absent, damaged, or another task's."""
        try:
            stored = json.loads(self.path(key).read_bytes())
            whole = stored["sha256"] == digest([key, stored["result"]])
            return stored["result"] if whole and stored["format"] == CHECKPOINT_FORMAT else None
        except (OSError, ValueError, LookupError, TypeError):
            return None
