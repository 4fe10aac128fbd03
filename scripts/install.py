"""Installs the project into the environment of the Python that runs this script.

Unlike a plain `pip install`, it leaves out what passagemath-nauty depends on: several hundred
megabytes of Sage, which the programs geng and labelg do not use.
"""

import argparse
import re
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
PROGRAMS_ONLY = "passagemath-nauty"


def requirements_of(extras: list[str]) -> list[str]:
    """An extra may name others, as `project[first,second]`."""
    found = []
    for extra in extras:
        for requirement in EXTRAS[extra]:
            others = re.fullmatch(rf"{PROJECT['name']}\[(.*)\]", requirement)
            found += requirements_of(others[1].split(",")) if others else [requirement]
    return found


def pip_commands(extras: list[str], lowest: bool, editable: bool) -> list[list[str]]:
    """The arguments of each `pip install`."""
    wanted = list(dict.fromkeys(PROJECT["dependencies"] + requirements_of(extras)))
    if lowest:
        wanted = [requirement.replace(">=", "==") for requirement in wanted]
    bare = [requirement for requirement in wanted if requirement.startswith(PROGRAMS_ONLY)]
    project = ["--editable", str(ROOT)] if editable else [str(ROOT)]
    resolved = [each for each in wanted if each not in bare]
    return [resolved, ["--no-deps", *bare, *project]]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extras", nargs="?", default="", help=f"any of {','.join(EXTRAS)}")
    parser.add_argument("--editable", action="store_true", help="run the code in this folder")
    parser.add_argument("--lowest", action="store_true", help="the lowest allowed versions")
    arguments = parser.parse_args()
    extras = arguments.extras.replace(",", " ").split()
    for extra in extras:
        if extra not in EXTRAS:
            parser.error(f"there is no extra {extra!r}; choose from {', '.join(EXTRAS)}")
    # On a second run pip would list what was left out as conflicts.
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-warn-conflicts"]
    # numba's newest releases have no wheel for Intel Macs, and building one needs LLVM.
    pip.append("--prefer-binary")
    for command in pip_commands(extras, arguments.lowest, arguments.editable):
        if subprocess.run([*pip, *command]).returncode != 0:
            print("error: pip could not install the project", file=sys.stderr)
            return 3
    return 0


if __name__ == "__main__":
    sys.exit(main())
