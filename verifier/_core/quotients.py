"""Colour refinement of a graph, and the quotient that it ends in."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from enumerate import graph6
from enumerate.graph6 import Bytes
from verifier._core.records import Quotient


def refinement_cells(adjacency: NDArray[np.integer]) -> list[int]:
    """Each vertex's cell in the coarsest equitable partition. Cells are numbered by their cell of
    the round before and then by their neighbour counts, so isomorphic graphs number them alike.

    >>> refinement_cells(graph6.decode("DhC"))  # a path
    [0, 2, 1, 2, 0]
    """
    cells, count = [0] * len(adjacency), 1
    while True:
        counts = adjacency @ np.eye(count, dtype=np.uint16)[cells]
        marks = list(zip(cells, map(tuple, counts.tolist()), strict=True))
        numbers = {mark: number for number, mark in enumerate(sorted(set(marks)))}
        if len(numbers) == count:
            return cells
        cells, count = [numbers[mark] for mark in marks], len(numbers)


def quotient_by(adjacency: Bytes, cells: list[int], order: Iterable[int]) -> Quotient:
    """Of an equitable partition, with its cells in this order."""
    members = np.equal.outer(cells, list(order)).astype(np.uint16)
    matrix = adjacency[members.argmax(axis=0)] @ members
    return Quotient(tuple(members.sum(axis=0).tolist()), tuple(map(tuple, matrix.tolist())))


def coarsest(quotient: Quotient) -> Quotient:
    """The quotient that colour refinement gives for the graphs with this equitable partition."""
    matrix = np.array(quotient.matrix)
    cells = refinement_cells(matrix)
    members = np.equal.outer(cells, range(max(cells) + 1)).astype(np.int64)
    rows = (matrix[members.argmax(axis=0)] @ members).tolist()
    return Quotient(tuple((quotient.sizes @ members).tolist()), tuple(map(tuple, rows)))


def quotient_of(graph: str) -> Quotient:
    """With the cells in the order of their first vertices."""
    return quotients_of([graph])[0]


def quotients_of(graphs: Iterable[str]) -> tuple[Quotient, ...]:
    """The different ones among these graphs', each as its first graph has it."""
    found: dict[Quotient, Quotient] = {}
    for adjacency in map(graph6.decode, graphs):
        cells = refinement_cells(adjacency)
        key = quotient_by(adjacency, cells, range(max(cells) + 1))
        if key not in found:
            found[key] = quotient_by(adjacency, cells, dict.fromkeys(cells))
        if len(key.sizes) == 1:
            break  # the graphs are of one class, so all are regular if one is a minimizer
    return tuple(found.values())
