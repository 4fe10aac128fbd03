import random
from functools import cache

import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

from enumerate import graph6, nauty
from enumerate.counting import connected_census
from enumerate.geng import Shard, _larger_writes, stream
from enumerate.mirror import MirroredShard, unfolded
from enumerate.sieve import RULES, Sieve, _degree_statistics, _ends
from verifier._methods.enumeration.scan import _limits


def rows_of(texts):
    return np.array([list(f"{text}\n".encode()) for text in texts], np.uint8)


@cache
def connected_rows(n):
    return rows_of(
        plain.graph6_of(g) for size in plain.connected_graphs(n).values() for _, g in size
    )


def test_census_totals_are_oeis_a001349():
    totals = [sum(count for count, _ in connected_census(n).values()) for n in range(2, 13)]
    assert totals == [1, 2, 6, 21, 112, 853, 11117, 261080, 11716571, 1006700565, 164059830476]


@pytest.mark.parametrize("n", range(2, 9))
def test_census_matches_the_graphs(n):
    expected = {
        m: (len(graphs), sum(d * d for _, graph in graphs for d in plain.degrees(graph)))
        for m, graphs in plain.connected_graphs(n).items()
    }
    assert connected_census(n) == expected


@given(st.integers(2, 80), st.floats(0, 1), st.integers(0, 999))
def test_graph6_agrees_with_networkx(n, density, seed):
    graph = nx.gnp_random_graph(n, density, seed)
    assert graph6.encode(plain.matrix(graph)) == plain.graph6_of(graph)
    assert (graph6.decode(plain.graph6_of(graph)) == plain.matrix(graph)).all()


def test_canonical_forms_ignore_labels_and_separate_graphs():
    rng, originals = random.Random(1), plain.geng("-c", 7) + plain.geng("-c", "-d3", "-D3", 12)
    shuffled = []
    for text in originals:
        adjacency = graph6.decode(text)
        order = rng.sample(range(len(adjacency)), len(adjacency))
        shuffled.append(graph6.encode(adjacency[order][:, order]))
    forms = nauty.canonical_forms(originals)
    assert forms == nauty.canonical_forms(shuffled)
    assert len(set(forms)) == len(originals)


@given(st.integers(2, 32), st.integers(0, 999))
def test_degree_kernel_matches_networkx(n, seed):
    graphs = [nx.gnp_random_graph(n, density / 4, seed) for density in range(5)]
    found = _degree_statistics(rows_of(map(plain.graph6_of, graphs)), n, *_ends(n))
    sequences = map(plain.degrees, graphs)
    assert found.T.tolist() == [[sum(s), sum(d * d for d in s), min(s), max(s)] for s in sequences]


@pytest.mark.parametrize("rule", ["none", "leaf", "semiregular", "upper_bound"])
@pytest.mark.parametrize("n", [7, 8])
def test_each_pruning_rule_keeps_the_unpruned_minimizers(rule, n):
    upper, squares, leaves = _limits(n)
    sieve = Sieve(
        Shard(n, (n - 1, n * (n - 1) // 2), (1, n - 1)),
        upper if rule == "upper_bound" else np.full_like(upper, n),
        squares if rule == "semiregular" else np.full_like(squares, n**3),
        leaves & (rule == "leaf"),
        np.inf,
    )
    graphs = connected_rows(n)
    rows, _ = sieve.shortlist(*sieve.feed(graphs))
    wanted = [plain.graph6_of(g) for _, m in plain.classes(n, n) for g in plain.minimizers(n, m)[1]]
    assert sorted(rows.tobytes().decode().split()) == sorted(wanted)
    removed = dict(zip(RULES, sieve.removed.sum(axis=0), strict=True))
    assert sum(removed.values()) + len(wanted) == len(graphs)
    if (rule, n) not in (("none", 7), ("none", 8), ("semiregular", 8)):
        assert removed[rule] > 0


@pytest.mark.parametrize(
    "n, m, low, high", [(8, 15, 3, 4), (8, 28, 7, 7), (9, 25, 5, 6), (6, 9, 3, 3)]
)
def test_complements_give_the_same_graphs(n, m, low, high):
    shard = Shard(n, (m, m), (low, high))
    assert shard.complemented
    found = b"".join(map(np.ndarray.tobytes, stream(nauty.find_geng(), shard, lambda: None)))
    direct = plain.geng("-c", f"-d{low}", f"-D{high}", n, f"{m}:{m}")
    assert sorted(nauty.canonical_forms(found.decode().split())) == sorted(
        nauty.canonical_forms(direct)
    )


@pytest.mark.parametrize("batch_bytes", [6, 100, 853 * 6, 1 << 20])
def test_batches_hold_the_whole_stream_in_order(monkeypatch, batch_bytes):
    monkeypatch.setattr("enumerate.geng._enlarge", lambda _: False)
    monkeypatch.setattr("enumerate.geng._BATCH_BYTES", batch_bytes)
    batches = list(stream(nauty.find_geng(), Shard(7, (6, 21), (1, 6)), lambda: None))
    assert np.concatenate(batches).tobytes().decode().split() == plain.geng("-c", 7)


@pytest.mark.parametrize("stdbuf", ["usual", "broken", "absent"])
def test_parts_add_up_whatever_the_state_of_stdbuf(stdbuf, monkeypatch, fake_geng, tmp_path):
    geng, wanted = nauty.find_geng(), sorted(plain.geng("-c", 7))
    if stdbuf != "usual":
        monkeypatch.setenv("PATH", str(tmp_path))
    if stdbuf == "broken":
        fake_geng("exit 125", "stdbuf")
    monkeypatch.setattr("enumerate.geng._larger_writes", _larger_writes.__wrapped__)
    parts = [Shard(7, (6, 21), (1, 6), residue, 2) for residue in range(2)]
    batches = [batch for part in parts for batch in stream(geng, part, lambda: None)]
    assert sorted(np.concatenate(batches).tobytes().decode().split()) == wanted


@pytest.mark.parametrize("n", range(2, 9))
def test_the_sparse_half_unfolds_into_every_connected_graph_once(n):
    shards = [MirroredShard(n, (n - 1, n * (n - 1) // 2), (1, n - 1), i, 3) for i in range(3)]
    batches = (rows for shard in shards for rows in stream(nauty.find_geng(), shard, lambda: None))
    found = b"".join(map(np.ndarray.tobytes, unfolded(batches, n))).decode().split()
    assert sorted(nauty.canonical_forms(found)) == sorted(
        nauty.canonical_forms(plain.geng("-c", n))
    )


def test_complements_are_not_used_where_they_could_be_disconnected():
    assert not Shard(8, (15, 15), (2, 5)).complemented  # K3 + K5 has 13 edges, K2 + K6 has 16
    assert not Shard(8, (12, 12), (3, 3)).complemented  # K4 + K4


def test_geng_is_found_in_the_documented_order(monkeypatch, fake_geng, tmp_path):
    flag, variable, on_path = (fake_geng("real", name) for name in ("a", "b", "nauty-geng"))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("GENG", str(variable))
    assert nauty.find_geng(str(flag)) == str(flag)
    assert nauty.find_geng() == str(variable)
    monkeypatch.delenv("GENG")
    assert nauty.find_geng() == str(on_path)
    on_path.unlink()
    assert nauty.find_geng().endswith("sage_wheels/bin/geng")
