"""Finding nauty's programs, and canonical labels from its labelg."""

import hashlib
import os
import shutil
import string
import subprocess
from collections.abc import Sequence
from functools import cache
from importlib import metadata
from pathlib import Path

COLOURS = string.digits + string.ascii_uppercase + string.ascii_lowercase


class NautyError(Exception):
    """A nauty program failed, or its output cannot be trusted."""


class NautyMissingError(NautyError):
    """A nauty program was not found."""


@cache
def _in_wheel(program: str) -> str | None:
    try:
        wheel = metadata.distribution("passagemath-nauty")
    except metadata.PackageNotFoundError:
        return None
    return shutil.which(str(wheel.locate_file(f"sage_wheels/bin/{program}")))


def _on_path(program: str) -> str | None:
    return shutil.which(program) or shutil.which(f"nauty-{program}")


def find_geng(chosen: str | None = None) -> str:
    """The path of geng: `chosen` or $GENG, else the one on PATH, else the wheel's."""
    chosen = chosen or os.environ.get("GENG")
    path = shutil.which(chosen) if chosen else _on_path("geng") or _in_wheel("geng")
    if path:
        return str(Path(path).absolute())
    if chosen:
        raise NautyMissingError(f"geng not found: {chosen!r} is not an executable file")
    raise NautyMissingError("geng not found: install passagemath-nauty, or give --geng PATH")


def build_fingerprint(geng: str) -> str:
    """Tells builds apart, because nothing promises that two of them split a class alike."""
    try:
        # The version also covers a wrapper script that stays while the geng behind it changes.
        version = subprocess.run(
            [geng, "--version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=20
        )
        return hashlib.sha256(Path(geng).read_bytes() + version.stdout).hexdigest()
    except (OSError, subprocess.TimeoutExpired) as error:
        raise NautyError(f"cannot run geng: {error}") from error


def canonical_lines(lines: bytes, cells: Sequence[int] = ()) -> bytes:
    """Each graph6 line relabelled canonically, in the same order. `cells` are the sizes of
    consecutive sets of vertices that stay in place, at most one for each of `COLOURS`."""
    # The wheel comes first, so that labels do not follow the user's choice of geng.
    labelg = _in_wheel("labelg") or _on_path("labelg")
    if labelg is None:
        raise NautyMissingError("labelg not found: install passagemath-nauty")
    colours = "".join(COLOURS[cell] * size for cell, size in enumerate(cells))
    flags = ["-q", f"-f{colours}"] if cells else ["-q"]
    done = subprocess.run([labelg, *flags], input=lines, capture_output=True)
    if done.returncode != 0 or len(done.stdout) != len(lines):
        raise NautyError(f"labelg failed with status {done.returncode}")
    return done.stdout


def canonical_forms(graphs: Sequence[str]) -> list[str]:
    """graph6 strings that are equal exactly when the graphs are isomorphic."""
    return canonical_lines("".join(f"{graph}\n" for graph in graphs).encode()).decode().split()
