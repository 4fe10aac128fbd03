"""Status 1 means a counterexample or a failed check, whatever else goes wrong."""

import os
import subprocess
import sys

import plain
import pytest

import verifier


def run_command(tmp_path, words, sabotage="", **streams):
    """The installed command, in a Python that first runs `sabotage`."""
    (tmp_path / "sitecustomize.py").write_text(sabotage)
    paths = os.pathsep.join([str(tmp_path), *filter(None, [os.environ.get("PYTHONPATH")])])
    environment = os.environ | {"PYTHONPATH": paths, "PYTHONUNBUFFERED": ""}
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    done = subprocess.run(words.split(), env=environment, text=True, **streams)
    return done.returncode, done.stdout, done.stderr


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


def raising(error):
    def fail(*_):
        raise error

    return fail


@pytest.mark.parametrize(
    "error", [KeyError("a\nb"), SystemExit(1), GeneratorExit(), BrokenPipeError(32, "not stdout")]
)
def test_an_unexpected_exception_is_one_line(cli, monkeypatch, error):
    monkeypatch.setattr("verifier._cli.check.run", raising(error))
    plain.assert_one_line_error(cli("minimizers check ."), 3)
    monkeypatch.setenv("MINIMIZERS_TRACEBACK", "1")
    status, _, err = cli("minimizers check .")
    assert status == 3 and "Traceback" in err and "in fail" in err


def test_a_failure_while_parsing(cli, monkeypatch):
    monkeypatch.setattr("verifier._cli.shared._part", raising(KeyError("bug")))
    plain.assert_one_line_error(cli("verify-conjecture --max-n 4 --shard 0/2"), 3, "KeyError")


@pytest.mark.parametrize(
    "module", ["numpy", "verifier._cli.shared", "verifier._core.errors", "verifier._core.records"]
)
def test_a_failure_while_importing(tmp_path, module):
    sabotage = f"import sys; sys.modules[{module!r}] = None"
    outcome = run_command(tmp_path, "verify-conjecture --max-n 4", sabotage)
    plain.assert_one_line_error(outcome, 3, module)


def test_a_library_that_exits_in_c(tmp_path):
    sabotage = "import argparse, ctypes\n"
    sabotage += "argparse.ArgumentParser.parse_args = lambda *_: ctypes.CDLL(None).exit(1)"
    assert run_command(tmp_path, "minimizers catalog 4", sabotage)[0] == 3


@pytest.mark.parametrize(
    "words, status", [("minimizers --help", 0), ("minimizers catalog 1", 2), ("minimizers", 2)]
)
def test_closed_pipes_leave_the_status(tmp_path, closed_pipe, words, status):
    assert run_command(tmp_path, words, stdout=closed_pipe, stderr=closed_pipe)[0] == status


def test_a_closed_stderr_loses_no_result(tmp_path, closed_pipe):
    sabotage = """
import sys
from verifier._cli import check
def run(_):
    print("note", file=sys.stderr, flush=True)
    print("result")
    return 1
check.run = run
"""
    outcome = run_command(tmp_path, "minimizers check .", sabotage, stderr=closed_pipe)
    assert outcome[:2] == (1, "result\n")
    assert run_command(tmp_path, "minimizers check .", sabotage, stdout=closed_pipe)[0] == 1


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_stdout_is_unfinished(tmp_path):
    with open("/dev/full", "w") as full:  # noqa: PTH123
        status, _, err = run_command(tmp_path, "minimizers --version", stdout=full)
    plain.assert_one_line_error((status, "", err), 3, "cannot write to stdout")


@pytest.mark.parametrize("program", ["verify-conjecture", "minimizers"])
def test_version(cli, program):
    assert cli(program, "--version") == (0, f"{program} {verifier.__version__}\n", "")
