from fractions import Fraction

import networkx as nx
import plain
import pytest

from verifier._core.classes import has_semiregular_member
from verifier._core.exact import Radius, exact_radius


def test_equal_radii_of_graphs_with_different_spectra():
    graphs = nx.cycle_graph(5), nx.cycle_graph(8), nx.star_graph(4)
    assert {exact_radius(plain.matrix(graph)).polynomial for graph in graphs} == {(1, -2)}


def test_radii_too_close_for_floats_are_ordered():
    def two_claws(length):  # ρ tends to 3/√2 exponentially fast
        graph = nx.disjoint_union(nx.cycle_graph(length), nx.cycle_graph(length))
        nx.add_path(graph, [0, *range(2 * length, 3 * length), length])
        return plain.matrix(graph)

    big = 10**20
    assert Radius((1, 0, -(big**2) - 1), 1e20) < Radius((1, 0, -(big**2) - 2), 1e20)
    assert exact_radius(two_claws(31)) < exact_radius(two_claws(30))


def test_a_wrong_guess_costs_only_time():
    root_two = Radius((1, 0, -2), guess=-5.0)
    assert float(root_two) == 2**0.5
    assert root_two.is_below(Fraction(1415, 1000)) and not root_two.is_below(Fraction(-2))


def test_exact_and_float_radii_agree():
    for graphs in plain.connected_graphs(6).values():
        for rho, graph in graphs:
            assert float(exact_radius(plain.matrix(graph))) == pytest.approx(rho, abs=1e-13)


def test_proposition_5_applies_exactly_where_a_semiregular_graph_exists():
    for n, m in plain.classes(3, 8):
        d = 2 * m // n
        exists = any(
            all({g.degree[u], g.degree[v]} == {d, d + 1} for u, v in g.edges)
            for _, g in plain.connected_graphs(n)[m]
        )
        assert has_semiregular_member(n, m) == exists
