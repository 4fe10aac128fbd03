"""Repairs the environment that runs this script, after it was copied or moved.

Its packages stay. Its commands name the Python of the old place, so they get a new first line.
"""

import re
import shlex
import sys
import venv
from pathlib import Path

# pip writes the first form for a long path or one with a space, and otherwise the second.
LAUNCHER = re.compile(rb"#!/bin/sh\n'''exec' .*/bin/python.*\n' '''\n|#!.*/bin/python[\d.]*\n")


def repoint_commands(folder: Path, python: str) -> None:
    """Has each Python script in the folder run by this Python."""
    launcher = f"#!/bin/sh\n'''exec' {shlex.quote(python)} \"$0\" \"$@\"\n' '''\n".encode()
    for command in folder.iterdir():
        if command.is_symlink() or not command.is_file():
            continue
        content = command.read_bytes()
        if old := LAUNCHER.match(content):
            # A new file, because the old one may be a hard link into the original.
            partial = command.with_name(f".{command.name}.partial")
            partial.write_bytes(launcher + content[old.end() :])
            partial.chmod(command.stat().st_mode)
            partial.replace(command)


def rewrite_activation(environment: Path) -> None:
    builder = venv.EnvBuilder(symlinks=True)
    for script in (environment / "bin").glob("[aA]ctivate*"):
        script.unlink()
    builder.setup_scripts(builder.ensure_directories(str(environment)))


if __name__ == "__main__":
    repoint_commands(Path(sys.executable).parent, sys.executable)
    rewrite_activation(Path(sys.prefix).resolve())
