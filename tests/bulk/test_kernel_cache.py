"""Whatever has happened to the cache, a kernel gives its result."""

import importlib.util
import os
import sys
import tempfile

import pytest
from numba import config

from enumerate import kernel_cache

SOURCE = """
from enumerate.compiled import kernel

@kernel(cache=True)
def triple(x):
    return 3 * x
"""


@pytest.fixture
def compiles(tmp_path, monkeypatch):
    """Calls a kernel as a new process would, and says whether that took a compilation."""
    for name in ("package", "home", "temporary"):
        (tmp_path / name).mkdir(mode=0o700)
    (tmp_path / "package" / "tiny.py").write_text(SOURCE)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(config, "CACHE_DIR", "")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home" / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))

    def call(argument=14):
        kernel_cache.folder_for.cache_clear()
        spec = importlib.util.spec_from_file_location("tiny", tmp_path / "package" / "tiny.py")
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, "tiny", module)
        spec.loader.exec_module(module)
        assert module.triple(argument) == 3 * argument
        return bool(module.triple.stats.cache_misses)

    yield call
    kernel_cache.folder_for.cache_clear()


def block(tmp_path, *names):
    """A file in a folder's place stops root too, as permissions would not."""
    for name in names:
        (tmp_path / name).touch()


def flip_a_bit(content):
    middle = len(content) // 4  # in the machine code
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [lambda _: b"", lambda old: old[:-20], flip_a_bit])
def test_a_damaged_file_is_replaced(compiles, tmp_path, suffix, damage):
    assert compiles()
    (path,) = tmp_path.rglob(f"*.{suffix}")
    path.write_bytes(damage(path.read_bytes()))
    assert compiles() and not compiles()


def test_code_for_other_types_or_another_source_is_not_run(compiles, tmp_path):
    assert compiles(14) and compiles(0.5)
    first, second = sorted(tmp_path.rglob("*.nbc"))
    second.write_bytes(first.read_bytes())
    assert compiles(0.5) and not compiles(14)
    (tmp_path / "package" / "tiny.py").write_text(SOURCE.replace("3 * x", "x * 3"))
    assert compiles(14)


def test_the_cache_falls_back_on_the_home_and_then_the_temporary_folder(compiles, tmp_path):
    block(tmp_path, "package/__pycache__")
    assert compiles() and not compiles() and list(tmp_path.glob("home/**/*.nbc"))
    (tmp_path / "home" / "cache").rename(tmp_path / "gone")
    block(tmp_path, "home/cache")
    assert compiles() and not compiles() and list(tmp_path.glob("temporary/**/*.nbc"))


def give_away(folder):
    if os.geteuid() != 0:
        pytest.skip("only root can give a folder away")
    os.chown(folder, 54321, 54321)


def link_elsewhere(folder):
    folder.symlink_to(folder.rename(folder.with_name("elsewhere")))


@pytest.mark.parametrize(
    "expose", [give_away, link_elsewhere, lambda f: f.chmod(0o777), lambda f: f.parent.chmod(0o777)]
)
def test_a_folder_that_another_user_could_fill_is_not_used(compiles, tmp_path, expose):
    block(tmp_path, "package/__pycache__", "home/cache")
    assert compiles()
    expose(next((tmp_path / "temporary").iterdir()))
    assert compiles() and compiles()


def test_a_failed_save_costs_only_time(compiles, tmp_path):
    assert compiles()
    (index,) = tmp_path.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    assert compiles()
