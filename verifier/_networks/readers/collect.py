"""Gathering a graph's edges, with the limits and the checks that all formats share."""

from array import array
from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from verifier._networks.network import MAX_EDGES, MAX_VERTICES, Network
from verifier._networks.readers.source import Notify, bad_line, shown

# Twice the limit, for lists that give both directions, and as much again for repeats.
_MOST_ENTRIES = 4 * MAX_EDGES


def require_within_limits(line: int, n: int, m: int = 0) -> None:
    if n > MAX_VERTICES:
        raise bad_line(line, f"more than {MAX_VERTICES:,} vertices, which is the limit")
    if m > MAX_EDGES:
        raise bad_line(line, f"more than {MAX_EDGES:,} edges, which is the limit")


def require_unit_weight(line: int, weight: str) -> None:
    try:
        unit = float(weight.replace(",", ".")) == 1
    except ValueError:
        unit = False
    if not unit:
        raise bad_line(line, f"the weight {shown(weight)} is not 1; graphs must be unweighted")


def simple_graph(
    names: Sequence[Hashable], arcs: NDArray[np.int64], lines: NDArray[np.int64], notify: Notify
) -> Network:
    """An edge listed again counts once. `lines` has each arc's line number."""
    arcs = np.sort(arcs, axis=1)
    _, first = np.unique(arcs[:, 0] * MAX_VERTICES + arcs[:, 1], return_index=True)
    if len(first) > MAX_EDGES:
        require_within_limits(int(lines[np.sort(first)[MAX_EDGES]]), 0, len(first))
    if repeats := len(arcs) - len(first):
        line = np.delete(lines, first)[0]
        notify(f"line {line} repeats an edge, which counts once ({repeats} repeated in all)")
    return Network(names, arcs[first])


class Collector:
    """Edges between named vertices, which are numbered as they first appear."""

    def __init__(self) -> None:
        self.index: dict[str, int] = {}
        self._entries = array("q")  # u, v, line

    def vertex(self, line: int, name: str) -> int:
        if name not in self.index:
            require_within_limits(line, len(self.index) + 1)
        return self.index.setdefault(name, len(self.index))

    def edge(self, line: int, u: str, v: str) -> None:
        if u == v:
            raise bad_line(line, f"a loop at {shown(u)}; graphs must be simple")
        self._entries.extend((self.vertex(line, u), self.vertex(line, v), line))
        if len(self._entries) > 3 * _MOST_ENTRIES:
            require_within_limits(line, 0, _MOST_ENTRIES)

    def graph(self, notify: Notify) -> Network:
        entries = self._table()
        return simple_graph(list(self.index), entries[:, :2], entries[:, 2], notify)

    def graph_of_arcs(self, notify: Notify, complaint: str) -> Network:
        """For formats that list each edge in both directions."""
        entries, names = self._table(), list(self.index)
        u, v, lines = entries.T
        one_way = np.flatnonzero(~np.isin(u * MAX_VERTICES + v, v * MAX_VERTICES + u))
        if len(one_way):
            tail, head, line = entries[one_way[0]].tolist()
            arc = f"{shown(names[tail])} is joined to {shown(names[head])}, but not back"
            raise bad_line(line, f"{arc}: {complaint}")
        return simple_graph(names, entries[u < v, :2], lines[u < v], notify)

    def _table(self) -> NDArray[np.int64]:
        return np.array(self._entries, np.int64).reshape(-1, 3)
