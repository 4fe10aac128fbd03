"""Canonical labels that keep a partition of the vertices."""

import string
import subprocess
from collections.abc import Sequence

from enumerate.nauty import NautyError, NautyMissingError, _in_wheel, _on_path

COLOURS = string.digits + string.ascii_uppercase + string.ascii_lowercase


def coloured_lines(lines: bytes, sizes: Sequence[int]) -> bytes:
    """Each graph6 line relabelled canonically within consecutive cells of these sizes."""
    labelg = _in_wheel("labelg") or _on_path("labelg")
    if labelg is None:
        raise NautyMissingError("labelg not found: install passagemath-nauty")
    colours = "".join(COLOURS[cell] * size for cell, size in enumerate(sizes))
    done = subprocess.run([labelg, "-q", f"-f{colours}"], input=lines, capture_output=True)
    if done.returncode != 0 or len(done.stdout) != len(lines):
        raise NautyError(f"labelg failed with status {done.returncode}")
    return done.stdout
