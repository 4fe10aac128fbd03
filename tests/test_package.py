import json
import os
import runpy
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import verifier

ROOT = Path(__file__).parent.parent


def test_help_loads_nothing_heavy():
    script = "import sys; from verifier._cli import main; main.minimizers([]); "
    script += "main.verify_conjecture([]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "verifier" in loaded.split()
    assert not {"numpy", "numba", "networkx", "scipy", "flint"} & set(loaded.split())


def test_a_wheel_works_from_anywhere_with_its_data_and_no_geng_on_path(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    site = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    assert (site / f"spectral_minimizers-{verifier.__version__}.dist-info").exists()
    assert (site / "verifier/py.typed").exists()
    assert (site / "verifier/_report/atlas_site/index.html").exists()
    for kernel in [*ROOT.glob("enumerate/**/*.nb[ic]"), *ROOT.glob("verifier/**/*.nb[ic]")]:
        place = site / kernel.relative_to(ROOT)  # which saves compiling it again
        place.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(kernel, place)
    script = """
import json, verifier
from verifier._store.shipped import DATA
print(json.dumps([str(DATA), verifier.catalog(12, 41).count > 0, verifier.verify(5).verdict]))
"""
    environment = {k: v for k, v in os.environ.items() if k != "GENG"} | {
        "PATH": "",
        "PYTHONPATH": str(site),
    }
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True
    )
    assert json.loads(done.stdout) == [str(site / "verifier" / "_data"), True, "holds"]


def test_every_public_name_loads():
    assert all(getattr(verifier, name).__name__ == name for name in verifier.__all__)
    assert set(verifier.__all__) <= set(dir(verifier)) and not hasattr(verifier, "absent")


def test_the_installer_takes_every_dependency_from_the_one_list():
    installer = runpy.run_path(ROOT / "scripts" / "install.py")
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    resolved, (flag, nauty, project) = installer["pip_commands"]([], False, False)
    assert sorted([*resolved, nauty]) == sorted(listed)
    assert (flag, project) == ("--no-deps", str(ROOT.resolve())) and "nauty" in nauty

    resolved, bare = installer["pip_commands"](["ci"], True, True)
    assert {each.replace(">=", "==") for each in listed} <= {*resolved, *bare}
    assert all(">=" in each for each in listed), "a dependency has no lowest version to test"
    assert {"pynauty", "pytest"} <= set(resolved) and any("dask" in each for each in resolved)
    assert "pynauty" not in installer["requirements_of"](["dev"])
