import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_help_loads_nothing_heavy():
    script = "import sys, verifier._cli.main; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "verifier" in loaded.split()
    assert not {"numpy", "numba", "networkx", "scipy", "flint"} & set(loaded.split())


def test_a_wheel_works_from_anywhere_with_its_data_and_no_geng_on_path(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    site = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    assert (site / "verifier/py.typed").exists()
    assert (site / "verifier/_report/atlas_site/index.html").exists()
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
