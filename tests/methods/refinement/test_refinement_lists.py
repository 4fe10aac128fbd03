"""Lists from quotients, against geng's and against an independent count."""

import importlib
import json
import math
import os
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement

import networkx as nx
import numpy as np
import plain
import pytest

import verifier
from verifier._core.records import Quotient
from verifier._methods.refinement.even_graph import one_realization
from verifier._methods.refinement.lists import listing, realizations
from verifier._store import shipped


@pytest.fixture
def pynauty():
    """It may need a compiler, so users may lack it; CI may not."""
    return (importlib.import_module if os.environ.get("CI") else pytest.importorskip)("pynauty")


def nauty_graph(pynauty, adjacency, sizes=()):
    lists = {v: np.flatnonzero(row).tolist() for v, row in enumerate(adjacency)}
    ends = np.cumsum([0, *sizes]).tolist()
    colours = [set(range(a, b)) for a, b in zip(ends, ends[1:], strict=False)]
    return pynauty.Graph(len(adjacency), adjacency_dict=lists, vertex_coloring=colours)


@cache
def labelled_blocks(rows, columns):
    """How many bipartite graphs have these degrees; or graphs, if `columns` is None."""
    if not rows:
        return int(not any(columns or ()))
    others, total = rows[1:] if columns is None else columns, 0
    for chosen in combinations([i for i, degree in enumerate(others) if degree], rows[0]):
        left = tuple(sorted(degree - (i in chosen) for i, degree in enumerate(others)))
        total += labelled_blocks(left, None) if columns is None else labelled_blocks(rows[1:], left)
    return total


def assert_all_realizations_are_built(pynauty, quotient):
    sizes, matrix = quotient
    stack = realizations.matrices(list(realizations.realizations(quotient, lambda: None)))
    cells = np.arange(len(sizes)).repeat(sizes)
    assert (stack @ np.eye(len(sizes), dtype=int)[cells] == np.array(matrix)[cells]).all()
    graphs = [nauty_graph(pynauty, adjacency, sizes) for adjacency in stack]
    groups = map(pynauty.autgrp, {pynauty.certificate(graph): graph for graph in graphs}.values())
    weight = sum(Fraction(1, round(group[1] * 10 ** group[2])) for group in groups)
    labelled = math.prod(
        labelled_blocks((matrix[i][j],) * sizes[i], None if i == j else (matrix[j][i],) * sizes[j])
        for i, j in combinations_with_replacement(range(len(sizes)), 2)
    )
    assert weight * math.prod(map(math.factorial, sizes)) == labelled


@pytest.mark.parametrize(
    "n, m", [(10, 16), (10, 20), (10, 24), (12, 20), (12, 41), (13, 36), (15, 24)]
)
def test_realizations_weighted_by_symmetry_are_the_labelled_graphs(pynauty, n, m):
    for quotient in verifier.catalog(n, m).quotients:
        assert_all_realizations_are_built(pynauty, quotient)


def test_a_quotient_whose_realizations_are_mostly_disconnected(pynauty):
    quotient = Quotient((6, 12), ((0, 4), (2, 0)))
    assert_all_realizations_are_built(pynauty, quotient)
    for quotient in (Quotient((12,), ((2,),)), Quotient((6, 6), ((1, 2), (2, 0)))):
        assert nx.is_connected(nx.from_numpy_array(one_realization(quotient)))


def test_listed_graphs_are_pairwise_not_isomorphic(pynauty):
    graphs = verifier.minimizers(14, 30)
    forms = {pynauty.certificate(nauty_graph(pynauty, plain.matrix(graph))) for graph in graphs}
    assert len(forms) == len(graphs) == shipped.minimum(14, 30).count > 1


@pytest.mark.parametrize("n", range(2, 11))
def test_whole_orders_equal_gengs_byte_for_byte(cli, n):
    status, out, _ = cli("minimizers catalog --method refine --format graph6", n)
    assert (status, out) == (0, (shipped.DATA / "catalogs" / f"n{n:03}.g6").read_text())


@pytest.mark.parametrize("n, m", [(12, 41), (12, 26), (13, 36), (15, 24), (16, 21), (19, 150)])
def test_larger_classes_equal_gengs(cli, tmp_path, n, m):
    assert cli("minimizers catalog --method refine --out", tmp_path, n, m)[0] == 0
    graphs = (tmp_path / f"n{n:03}-m{m:04}.g6").read_text()
    assert graphs == "".join(f"{graph}\n" for graph in shipped.enumerated(n, m).minimizers)


def test_regular_classes_beyond_geng_are_built_too(monkeypatch):
    monkeypatch.setattr(listing, "_LAST_GENG_ORDER", 0)
    for m in (15, 20, 30, 35, 40):
        assert (
            verifier.catalog(10, m, method="refine").minimizers
            == shipped.enumerated(10, m).minimizers
        )


@pytest.mark.parametrize("m, count", [(24, 46), (20, 59)])
def test_a_list_past_its_limit_is_never_shown_as_whole(cli, tmp_path, m, count):
    command = ("minimizers catalog 10", m, "--limit", count - 1)
    (entry,) = json.loads(cli(*command, "--format", "json")[1])["classes"]
    assert (entry["count_at_least"], entry["listed"]) == (count, False)
    assert not {"count", "minimizers"} & entry.keys() and entry["quotients"]
    assert set(entry["examples"]) < set(shipped.enumerated(10, m).minimizers)
    assert f"at least {count}" in cli(*command)[1] and "quotient 1 of" in cli(*command)[1]
    assert rf"\geq {count}" in cli(*command, "--format", "latex")[1]
    plain.assert_one_line_error(cli(*command, "--format", "graph6"), 3, "at least", "--limit")
    assert cli(*command, "--out", tmp_path)[0] == 0 and not list(tmp_path.glob("*.g6"))
    with pytest.raises(verifier.InputError, match="at least"):
        verifier.minimizers(10, m, limit=count - 1)
    assert verifier.catalog(10, m, method="refine", limit=count).count == count


@pytest.mark.parametrize("n, m, count", [(70, 69, 1), (70, 70, 1), (66, 2112, 1), (24, 252, 110)])
def test_the_ends_of_large_orders(n, m, count):
    """The last is the complements of the 2-regular graphs, OEIS A008483."""
    assert verifier.catalog(n, m, method="refine").count == count


def test_more_quotients_than_the_limit():
    result = verifier.catalog(13, 36, method="refine", limit=1)
    assert (result.count, result.count_at_least, result.quotients) == (None, 2, ())


def test_the_table_shows_the_quotients(cli):
    out = cli("minimizers catalog 10 12")[1]
    rows = [line.split() for line in out.splitlines()]
    assert "quotient 1 of 1" in out
    assert ["A", "6", "2", ".", "2"] in rows and ["B", "4", "3", "3", "."] in rows


def test_a_shipped_count_answers_without_geng(cli, monkeypatch):
    """The counts of connected regular graphs are those of OEIS A006822 and A006820."""
    monkeypatch.setenv("GENG", "/nonexistent")
    (entry,) = json.loads(cli("minimizers catalog 13 39 --format json")[1])["classes"]
    assert (entry["count"], entry["generated"], entry["listed"]) == (367_860, 367_860, False)
    assert "count_at_least" not in entry
    assert verifier.catalog(14, 28).count == 88_168
    assert "367,860" in cli("minimizers catalog 13")[1]


def test_a_shipped_count_is_gengs():
    assert shipped.regular_count(13, 26) == len(plain.geng("-c", "-d4", "-D4", 13))


@pytest.mark.parametrize("n", [12, 16, 25, 30, 40])
def test_an_orders_table_fits_a_terminal(cli, n):
    status, out, err = cli("minimizers catalog", n)
    assert status == 0 and max(map(len, (out + err).splitlines())) <= 80


def test_a_long_polynomial_is_whole_wherever_there_is_room(cli):
    assert "degree 25" in cli("minimizers catalog 25")[1]
    assert "x^25 - 34x^23" in cli("minimizers catalog 25 --format csv")[1]
    assert "x^{25} - 34x^{23}" in cli("minimizers catalog 25 --format latex")[1]
    assert "x^25 - 34x^23" in cli("minimizers catalog 25 34")[1]
