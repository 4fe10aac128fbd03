"""The set-up script, with an installer that needs no network."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parent.parent
# Like pip, it writes the project's folder into the environment.
INSTALLER = """
import pathlib, sysconfig
site = pathlib.Path(sysconfig.get_path("purelib"))
(site / "project.pth").write_text(str(pathlib.Path.cwd() / "verifier"))
"""
COMMAND = "import sys, marker; print(sys.prefix, marker.__file__, sep='\\n')"


def set_up(checkout):
    environment = os.environ | {"PYTHON": sys.executable}
    command = [checkout / "scripts" / "setup.sh"]
    return subprocess.run(command, env=environment, check=True, capture_output=True).stderr


def places_used(checkout):
    output = subprocess.run([checkout / ".venv/bin/command"], check=True, capture_output=True)
    return [Path(line) for line in output.stdout.decode().splitlines()]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    checkout = tmp_path_factory.mktemp("original").resolve()
    shutil.copytree(ROOT / "scripts", checkout / "scripts")
    (checkout / "scripts" / "install.py").write_text(INSTALLER)
    (checkout / "pyproject.toml").touch()
    for package in ("verifier", "enumerate"):
        (checkout / package).mkdir()
        (checkout / package / "marker.py").touch()
    assert set_up(checkout)
    command = checkout / ".venv/bin/command"
    command.write_text(f"#!{checkout}/.venv/bin/python\n{COMMAND}\n")
    command.chmod(0o755)
    return checkout


def test_a_copied_and_then_moved_checkout_runs_its_own_code(original, tmp_path):
    copy = shutil.copytree(original, tmp_path.resolve() / "it's a copy", symlinks=True)
    assert set_up(copy) and not set_up(copy)
    assert all(place.is_relative_to(copy) for place in places_used(copy))
    moved = copy.rename(copy.with_name("moved"))
    assert set_up(moved)
    assert all(place.is_relative_to(moved) for place in places_used(moved))
    assert str(moved) in (moved / ".venv/bin/activate").read_text()
    assert not set_up(original)
    assert all(place.is_relative_to(original) for place in places_used(original))


@pytest.mark.parametrize("machine, allowed", [("x86_64", False), ("arm64", True)])
def test_an_intel_mac_gets_a_numba_that_has_a_wheel(machine, allowed):
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    mac = {"sys_platform": "darwin", "platform_machine": machine}
    numba = [each for each in map(Requirement, listed) if each.name == "numba"]
    applying = [each for each in numba if not each.marker or each.marker.evaluate(mac)]
    assert all("0.63.0" in each.specifier for each in applying) == allowed
