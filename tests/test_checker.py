"""Tampered certificates are rejected."""

import ast
import copy
import gzip
import json
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import plain
import pytest

import verifier
from verifier import checker
from verifier._methods.certificates.prover import prove_class


@pytest.fixture(scope="module")
def certificate():
    found = plain.frozen_certificate()
    assert checker.check_class(found, 97, 140) == "vertex-types"
    return found


def rewired(c):
    graph = plain.parse(c["witness"])
    nx.connected_double_edge_swap(graph, 5, seed=0)
    c["witness"] = plain.graph6_of(graph)


def type_rule(c):
    return next(rule for rule in c["rules"] if rule["kind"] == "vertex-types")


def set_all(values, function):
    values[:] = map(function, values)


TAMPERING = {
    "changed witness": (rewired, "A·w"),
    "cut witness": (lambda c: c.update(witness=c["witness"][:-1]), "length"),
    "witness of another size": (
        lambda c: c.update(witness=plain.graph6_of(nx.path_graph(97))),
        "size",
    ),
    "witness of another order": (lambda c: c.update(witness="Bw"), "order"),
    "lowered U": (lambda c: c.update(upper=[c["upper"][0] - 2, c["upper"][1]]), "A·w"),
    "raised U": (lambda c: c.update(upper=[3, 1]), "no rule excludes"),
    "negative U": (lambda c: c.update(upper=[-3, 1]), "positive"),
    "raised lower bound": (lambda c: c.update(lower=c["upper"]), "lower bound"),
    "dropped lower rule": (lambda c: c.update(lower_rule=None), "lower bound"),
    "zero vector": (lambda c: set_all(c["vector"], lambda _: 0), "positive"),
    "negative vector": (lambda c: set_all(c["vector"], lambda w: -w), "positive"),
    "short vector": (lambda c: c["vector"].pop(), "entries"),
    "float": (lambda c: set_all(c["vector"], float), "not an integer"),
    "boolean": (lambda c: set_all(c["vector"], bool), "integers"),
    "zero x": (lambda c: set_all(type_rule(c)["x"], lambda _: 0), "positive"),
    "raised y": (lambda c: set_all(type_rule(c)["y"][0], lambda y: y + 10**12), "y exceeds"),
    "dropped type": (lambda c: (type_rule(c)["x"].pop(), type_rule(c)["y"].pop()), "each type"),
    "repeated degree": (lambda c: type_rule(c).update(degrees=[2, 3, 3]), "rise"),
    "unknown rule": (lambda c: type_rule(c).update(kind="leaf"), "unknown"),
    "wrong rule label": (lambda c: c.update(rule="hofmeister"), "label"),
    "tree label": (lambda c: c.update(rule="tree"), "label"),
    "wrong class label": (lambda c: c.update(m=141), "another class"),
    "false open sequence": (lambda c: c.update(open=[[[2, 97]]]), "open"),
    "missing key": (lambda c: c.pop("upper"), "key is missing"),
    "junk for a list": (lambda c: c.update(open=""), "lists"),
    "junk for a rule": (lambda c: c.update(rules=[7]), "malformed"),
    "billions of types": (
        lambda c: type_rule(c).update(kind="types-of-types", degrees=[20, 21], x=[1] * 43),
        "each type",
    ),
}


@pytest.mark.parametrize("name", TAMPERING)
def test_tampering_with_a_class(certificate, name):
    tamper, complaint = TAMPERING[name]
    forged = copy.deepcopy(certificate)
    tamper(forged)
    with pytest.raises(checker.Rejected, match=complaint):
        checker.check_line(json.dumps(forged), 97, 140)


def test_every_stored_rule_is_needed(certificate):
    for found in (certificate, prove_class(40, 166), prove_class(60, 821)):
        assert found["rules"]
        for index in range(len(found["rules"])):
            rules = found["rules"][:index] + found["rules"][index + 1 :]
            with pytest.raises(checker.Rejected, match="no rule excludes"):
                checker.check_class(found | {"rules": rules}, found["n"], found["m"])


def test_a_loose_upper_bound_is_rejected_in_the_end(monkeypatch):
    monkeypatch.setattr(checker, "MOST_SEQUENCES", 1000)
    with pytest.raises(checker.Rejected, match="too loose"):
        checker.check_class(prove_class(30, 200) | {"upper": [29, 1]}, 30, 200)


def test_an_open_certificate_never_hides_another_files_result():
    for label, status in (("hofmeister", 0), ("counterexample", 1)):
        reports = [checker.FileReport(5, {6: name}, "") for name in ("open", label)]
        assert checker.conclusion(reports)[1] == checker.conclusion(reports[::-1])[1] == status


def test_a_disconnected_witness():
    triangles = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))
    with pytest.raises(checker.Rejected, match="not connected"):
        checker.check_class(prove_class(6, 6) | {"witness": plain.graph6_of(triangles)}, 6, 6)


def test_a_tree_needs_the_path_and_a_true_lower_bound():
    star = {"witness": "CF", "upper": [3, 1], "vector": [1] * 4}
    for change, complaint in ((star, "not the path"), ({"lower": [162, 100]}, "lower bound")):
        with pytest.raises(checker.Rejected, match=complaint):
            checker.check_class(prove_class(4, 3) | change, 4, 3)


@pytest.fixture(scope="module")
def intact(tmp_path_factory):
    folder = tmp_path_factory.mktemp("intact")
    verifier.verify(7, method="certificate", out=folder)
    return folder / "certificates"


def edit_lines(path, edit):
    lines = gzip.decompress(path.read_bytes()).splitlines(keepends=True)
    path.write_bytes(gzip.compress(b"".join(edit(lines))))


DAMAGE = {
    "dropped class": lambda d: edit_lines(d / "n006.jsonl.gz", lambda ls: ls[:3] + ls[4:]),
    "repeated class": lambda d: edit_lines(
        d / "n006.jsonl.gz", lambda ls: ls[:3] + ls[2:3] + ls[4:]
    ),
    "narrowed range": lambda d: edit_lines(
        d / "n006.jsonl.gz", lambda ls: [ls[0].replace(b"15]", b"14]"), *ls[1:-1]]
    ),
    "later format": lambda d: edit_lines(
        d / "n006.jsonl.gz", lambda ls: [ls[0].replace(b":1,", b":2,"), *ls[1:]]
    ),
    "dropped first order": lambda d: (d / "n002.jsonl.gz").unlink(),
    "dropped middle order": lambda d: (d / "n005.jsonl.gz").unlink(),
    "dropped last order": lambda d: (d / "n007.jsonl.gz").unlink(),
    "order under another name": lambda d: shutil.copy(d / "n006.jsonl.gz", d / "n007.jsonl.gz"),
    "dropped manifest": lambda d: (d / "manifest.json").unlink(),
    "wider claim": lambda d: (d / "manifest.json").write_text(
        (d / "manifest.json").read_text().replace('"max_n": 7', '"max_n": 8')
    ),
    "wrong digest": lambda d: (d / "manifest.json").write_text(
        (d / "manifest.json").read_text().replace('"sha256": "', '"sha256": "0')
    ),
    "repeated key": lambda d: edit_lines(
        d / "n002.jsonl.gz", lambda ls: [ls[0], b'{"lower":[4,1],' + ls[1][1:]]
    ),
    "unfinished manifest": lambda d: (d / "manifest.json").write_text(
        '{"format": 1, "min_n": 2, "max_n": 7, "orders": []}'
    ),
    "false file beside the folder": lambda d: (d.parent / "a\nb.jsonl").write_text("{}"),
    "cut file": lambda d: (d / "n007.jsonl.gz").write_bytes(
        (d / "n007.jsonl.gz").read_bytes()[:-9]
    ),
    "empty file": lambda d: (d / "n007.jsonl.gz").write_bytes(b""),
}


@pytest.mark.parametrize("name", DAMAGE)
def test_tampering_with_a_folder(cli, intact, tmp_path, name):
    folder = shutil.copytree(intact, tmp_path / "certificates")
    DAMAGE[name](folder)
    plain.assert_one_line_error(cli("minimizers check", tmp_path), 1, "rejected")


def test_the_checker_stands_alone(intact, tmp_path):
    source = Path(checker.__file__).read_text()
    nodes = list(ast.walk(ast.parse(source)))
    modules = {alias.name for n in nodes if isinstance(n, ast.Import) for alias in n.names}
    modules |= {n.module for n in nodes if isinstance(n, ast.ImportFrom)}
    assert {module.split(".")[0] for module in modules} <= sys.stdlib_module_names
    script = shutil.copy(checker.__file__, tmp_path)
    done = subprocess.run(
        [sys.executable, "-I", "-S", script, intact], capture_output=True, text=True
    )
    assert done.returncode == 0
    assert "Proven for n = 2..7 and every m" in done.stdout and "Hoffman-Smith" in done.stdout


def test_nothing_to_check_is_no_proof(cli, tmp_path):
    plain.assert_one_line_error(cli("minimizers check", tmp_path), 1, "no certificates")
    plain.assert_one_line_error(cli("minimizers check", tmp_path / "absent"), 2, "does not exist")
