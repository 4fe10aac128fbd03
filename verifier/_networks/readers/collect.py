"""Gathering a graph's edges, with the limits and the checks that all formats share."""

from array import array
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from verifier._core.errors import InputError
from verifier._networks.network import (
    LABEL_KEYS,
    MAX_EDGES,
    MAX_VERTICES,
    NO_ATTRIBUTES,
    Attributes,
    Indices,
    Network,
    amount,
    counted,
    edge_keys,
    label_in,
    picked,
)
from verifier._networks.readers import Reading, bad_line, limits, shown
from verifier._networks.readers.weights import number_in, weight_refusal, with_weights

_DIRECTED, _WEIGHTED = 1, 2


def require_within_limits(line: int, n: int, m: int = 0) -> None:
    limits.require_at_most(line, n, MAX_VERTICES, "vertices")
    limits.require_at_most(line, m, MAX_EDGES, "edges")


class Collector:
    """Edges between named vertices, which are numbered as they first appear.

    An edge listed again counts once. Weights, loops and arcs without their reverse are refused,
    or dropped and counted if the reading is to simplify. That refusal waits for the graph's end,
    so that it never advises --simplify for a file that has a worse fault.
    """

    def __init__(self, reading: Reading, weight_key: str = "weight") -> None:
        self.index: dict[str, int] = {}
        self._reading = reading
        self._entries = array("q")  # u, v, line
        self._kinds = bytearray()
        self._vertex_attributes: dict[int, Attributes] = {}
        self._edge_attributes: list[Attributes] = []
        self._weights: list[object] = []  # beside the attributes, to be written again
        self._weight_key = weight_key
        self._weights_differ = False
        self._refusal: InputError | None = None
        self._room = MAX_EDGES  # for entries, until the repeats among them are forgotten
        self._listed = 0
        self._loops = self._zero_weights = self._repeats = self._first_repeat = 0

    def vertex(self, line: int, name: str, attributes: Attributes = NO_ATTRIBUTES) -> int:
        if name not in self.index:
            require_within_limits(line, len(self.index) + 1)
        index = self.index.setdefault(name, len(self.index))
        if attributes:
            if not self._reading.attributes:
                attributes = {key: attributes[key] for key in LABEL_KEYS if key in attributes}
            self._vertex_attributes[index] = attributes
        return index

    def numbered_vertices(self, line: int, n: int, first: int = 1) -> None:
        require_within_limits(line, n)
        for number in range(first, first + n):
            self.vertex(line, str(number))

    def require_declared(self, line: int, *names: str) -> None:
        for name in names:
            if name not in self.index:
                raise bad_line(line, f"an edge to {shown(name)}, but no such node")

    def edge(
        self,
        line: int,
        u: str,
        v: str,
        *,
        directed: bool = False,
        weight: object = None,
        attributes: Attributes = NO_ATTRIBUTES,
    ) -> None:
        kind = _DIRECTED if directed else 0
        if weight not in (None, "1") and self._drops_weight(line, weight):
            kind |= _WEIGHTED
        index = self.index
        tail = index[u] if u in index else self.vertex(line, u)
        head = index[v] if v in index else self.vertex(line, v)
        if tail == head:
            self._drop_loops(line, tail, 1)
            return
        self._entries.extend((tail, head, line))
        self._kinds.append(kind)
        if self._reading.attributes:
            self._edge_attributes.append(attributes or NO_ATTRIBUTES)
            self._weights.append(weight)
        if len(self._kinds) > self._room:
            self._forget_repeats()
            self._room = len(self._kinds) + MAX_EDGES

    def expect(self, line: int, count: int) -> None:
        """Counts the edges of a row that lists many, which the limit on lines does not bound."""
        self._listed += count
        limits.require_listed(line, self._listed)

    def joins_all_pairs(self) -> bool:
        """Whether the graph is complete, or joins every first end to every second end."""
        pairs = self._arrays()[0]
        if not np.isin(pairs[:1], pairs[1:]).any():  # a header that was taken for an edge
            pairs = pairs[1:]
        n, m = len(np.unique(pairs)), len(np.unique(edge_keys(pairs)))
        tails, heads = (len(np.unique(ends)) for ends in pairs.T)
        two_sides = tails + heads == n and min(tails, heads) > 1
        return m > 2 and m == (tails * heads if two_sides else n * (n - 1) // 2)

    def graph(self, one_way: str = "the graph is directed", *, repeats: bool = True) -> Network:
        """`one_way` explains an arc without its reverse; `repeats` asks for a note on them."""
        if not self.index:
            raise bad_line(0, "a graph without vertices")
        return self._network(list(self.index), one_way, repeats)

    def graph_of_pairs(self, line: int, n: int, pairs: Indices, directed: bool = False) -> Network:
        """For a line that holds a whole graph on the vertices 0 to n - 1."""
        is_loop = pairs[:, 0] == pairs[:, 1]
        if is_loop.any():
            self._drop_loops(line, int(pairs[is_loop][0, 0]), int(is_loop.sum()))
        entries = np.column_stack([pairs, np.full(len(pairs), line)])[~is_loop]
        self._entries.frombytes(entries.astype(np.int64).tobytes())
        self._kinds += bytes([_DIRECTED if directed else 0]) * len(entries)
        return self._network(range(n), "the digraph6 graph is directed", True)

    def _drops_weight(self, line: int, weight: object) -> bool:
        if (value := number_in(weight)) == 1:
            return False
        if not (self._reading.simplify or self._refusal):
            self._refusal = weight_refusal(line, weight)
        self._zero_weights += value == 0
        return True

    def _drop_loops(self, line: int, vertex: int, count: int) -> None:
        if not (self._reading.simplify or self._refusal):
            cause = f"a loop at {self._described(vertex)}"
            self._refusal = bad_line(line, f"{cause}; --simplify drops loops")
        self._loops += count

    def _described(self, index: int) -> str:
        if not self.index:
            return f"vertex {index}"
        name = list(self.index)[index]
        label = label_in(self._vertex_attributes.get(index, NO_ATTRIBUTES), name)
        return shown(name) if label is None else f"{shown(name)} ({shown(label)})"

    def _arrays(self) -> tuple[Indices, Indices, NDArray[np.uint8]]:
        """Views of the pairs, their lines and their kinds."""
        entries = np.frombuffer(self._entries, np.int64).reshape(-1, 3)
        return entries[:, :2], entries[:, 2], np.frombuffer(self._kinds, np.uint8)

    def _forget_repeats(self) -> None:
        """A contact list can be many times as long as its graph is large."""
        pairs, lines, kinds = self._arrays()
        keys = edge_keys(pairs)
        _distinct_edges(keys, lines)
        if self._weights and (kinds & _WEIGHTED).any():
            spellings = set(zip(keys.tolist(), map(str, self._weights), strict=True))
            self._weights_differ |= len(spellings) > len(np.unique(keys))
        backwards = (kinds & _DIRECTED).astype(bool) & (pairs[:, 0] > pairs[:, 1])
        first = np.sort(np.unique(2 * keys + backwards, return_index=True)[1])
        if repeats := len(keys) - len(first):
            self._first_repeat = self._first_repeat or int(np.delete(lines, first)[0])
            self._repeats += repeats
            self._entries = array("q", np.column_stack([pairs[first], lines[first]]).tobytes())
            self._kinds = bytearray(kinds[first].tobytes())
            self._edge_attributes = picked(self._edge_attributes, first)
            self._weights = picked(self._weights, first)

    def _network(self, names: Sequence[Hashable], one_way: str, repeats: bool) -> Network:
        if self._refusal:
            raise self._refusal
        pairs, lines, kinds = self._arrays()
        keys = edge_keys(pairs)
        first = _distinct_edges(keys, lines)
        if len(first) < len(keys):
            self._forget_repeats()
            pairs, lines, kinds = self._arrays()
            keys = edge_keys(pairs)
            first = _distinct_edges(keys, lines)
        lone = _arcs_without_reverse(keys, kinds)
        if len(lone) and not self._reading.simplify:
            tail, head = map(self._described, pairs[lone[0]].tolist())
            cause = f"{tail} is joined to {head}, but not back: {one_way}"
            raise bad_line(int(lines[lone[0]]), f"{cause}; --simplify drops directions")
        self._note(repeats)
        weights = len(np.unique(keys[(kinds & _WEIGHTED).astype(bool)]))
        found = self._vertex_attributes
        network = Network(
            names,
            np.sort(pairs[first], axis=1),
            vertex_attributes=[found.get(v, NO_ATTRIBUTES) for v in range(len(names)) if found],
            edge_attributes=picked(self._edge_attributes, first),
            dropped=counted({"weight": weights, "loop": self._loops, "direction": len(lone)}),
        )
        if weights and self._weights:
            return with_weights(network, picked(self._weights, first), self._weight_key)
        return network

    def _note(self, repeats: bool) -> None:
        if repeats and self._repeats:
            place = f"line {self._first_repeat}" if self._first_repeat else "the file"
            total = f"{self._repeats} repeated in all"
            self._reading.notify(f"{place} repeats an edge, which counts once ({total})")
        if self._weights_differ:
            self._reading.notify("an edge that is listed with several weights keeps the first")
        if self._zero_weights:
            listed = amount(self._zero_weights, "time")
            self._reading.notify(f"an edge of weight 0 is still an edge (listed {listed})")


def _distinct_edges(keys: Indices, lines: Indices) -> Indices:
    """Where each edge is first listed."""
    first = np.unique(keys, return_index=True)[1]
    if len(first) > MAX_EDGES:
        require_within_limits(int(lines[np.sort(first)[MAX_EDGES]]), 0, len(first))
    return first


def _arcs_without_reverse(keys: Indices, kinds: NDArray[np.uint8]) -> Indices:
    """With the repeats gone, a pair that is listed twice is listed in both directions."""
    arcs = np.flatnonzero(kinds & _DIRECTED)
    if len(arcs) == 0:
        return arcs
    _, places, counts = np.unique(keys, return_inverse=True, return_counts=True)
    return arcs[counts[places[arcs]] == 1]


def named_by_labels(graph: Network, keys: Iterable[str]) -> Network:
    """For formats whose ids are serial numbers: labels that tell the vertices apart name them."""
    for key in keys:
        labels = [attributes.get(key) for attributes in graph.vertex_attributes]
        names = [str(label) for label in labels if isinstance(label, str | int | float)]
        if len(set(names)) == graph.n:
            others = [
                {name: value for name, value in attributes.items() if name != key}
                for attributes in graph.vertex_attributes
            ]
            return replace(graph, names=names, vertex_attributes=others)
    return graph


def with_graph_attributes(graph: Network, attributes: Attributes, reading: Reading) -> Network:
    return replace(graph, graph_attributes=attributes) if reading.attributes else graph
