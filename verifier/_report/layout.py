"""Where to draw a graph's vertices: grouped by the cells of colour refinement."""

from typing import NamedTuple

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from enumerate.graph6 import Bytes
from verifier._core.quotients import refinement_cells

Floats = NDArray[np.float64]
SHAPELESS_FROM = 3  # average degree; sparser graphs are mostly paths, and keep their shape
_ROOM = 0.7  # around a cell's ring, in distances between its vertices


class Disc(NamedTuple):
    x: float
    y: float
    radius: float


class Layout(NamedTuple):
    """Within the unit circle."""

    points: Floats
    cells: list[int]
    discs: list[Disc]  # behind each cell; none where the graph's own shape says more
    spacing: float  # between neighbouring points, roughly
    faint: NDArray[np.bool_]  # the edges that join all of one cell to all of another


def layout(graph: Bytes) -> Layout:
    refined, n = refinement_cells(graph), len(graph)
    cells = list(map(list(dict.fromkeys(refined)).index, refined))  # as a catalog names them
    sizes = np.bincount(cells)
    if len(sizes) == 1 or graph.sum() < SHAPELESS_FROM * n:
        return Layout(_by_shape(graph), cells, [], min(0.5, 5 / n), np.zeros((n, n), np.bool_))
    rings = np.where(sizes > 1, 0.5 / np.sin(np.pi / np.maximum(sizes, 2)), 0)
    radii = rings + _ROOM
    turns = 2 * np.pi * (radii.cumsum() - radii / 2) / radii.sum()
    centres = _on_circle(turns)
    apart = np.linalg.norm(centres[:, None] - centres, axis=2) + 9 * np.eye(len(sizes))
    centres *= (1.35 if 2 < len(sizes) < 8 else 1.05) * ((radii[:, None] + radii) / apart).max()
    points = np.zeros((n, 2))
    for cell, size in enumerate(sizes):
        # Turned a little, so that no edge runs through a third vertex.
        around = turns[cell] + 2 * np.pi * (np.arange(size) + 0.42) / size
        points[np.equal(cells, cell)] = centres[cell] + rings[cell] * _on_circle(around)
    low, high = (centres - radii[:, None]).min(axis=0), (centres + radii[:, None]).max(axis=0)
    middle, scale = (low + high) / 2, 2 / (high - low).max()
    discs = np.column_stack([centres - middle, radii - 0.15]) * scale
    members = np.equal.outer(cells, range(len(sizes))).astype(np.int64)
    whole = members.T @ graph @ members == np.outer(sizes, sizes) - np.diag(sizes)
    faint = (whole & (np.outer(sizes, sizes) > 1))[np.ix_(cells, cells)]
    return Layout((points - middle) * scale, cells, [Disc(*d) for d in discs], scale, faint)


def _on_circle(angles: Floats) -> Floats:
    return np.column_stack([np.sin(angles), np.cos(angles)])


def _by_shape(graph: Bytes) -> Floats:
    """A dense regular graph has no shape to show, so it goes on the circle."""
    n = len(graph)
    if graph.sum() > min(n * (n - 1) // 2, 12 * n):
        return _on_circle(2 * np.pi * np.arange(n) / n)
    network = nx.from_numpy_array(graph)
    placed = nx.kamada_kawai_layout(network, pos=nx.spring_layout(network, seed=0))
    points = np.array([placed[v] for v in range(n)])
    return points / np.linalg.norm(points, axis=1).max()
