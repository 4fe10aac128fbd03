"""Pajek's networks and projects.

networkx's reader will not do: it merges vertices that share a label, passes over *Edgeslist
and every section after the first one of edges, and fails where the vertices are not listed.
"""

import re
from collections.abc import Iterator

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown, whole_number
from verifier._networks.readers.collect import (
    Collector,
    named_by_labels,
    number_in,
    require_within_limits,
)
from verifier._networks.readers.fields import is_number
from verifier._networks.readers.matrix import nonzero_places
from verifier._networks.readers.source import Source

_FIELD = re.compile(r'"((?:[^"\\]|\\.)*+)"|(\S+)')
_START = re.compile(r"\*(vertices\s+\d|network\b)", re.IGNORECASE)
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def looks_like_pajek(source: Source) -> bool:
    return any(map(_START.match, source.head[:3])) and source.first.startswith(("*", "/*"))


def read_pajek(source: Source, reading: Reading) -> Iterator[Network]:
    network, passing = None, False
    for number, line in source.content():
        word, *sizes = line.lower().split() or [""]
        if word == "*network" or word in _OTHER_OBJECTS:
            passing = word != "*network"
        elif passing or word.startswith(("/*", "*description")):
            continue
        elif word == "*vertices":
            if network:
                yield network.graph()
            network = _Network(number, sizes, reading)
        elif network is None or (word.startswith("*") and word not in _EDGE_SECTIONS):
            raise bad_line(number, f"{shown(line)} is not expected here in a Pajek file")
        elif word in _EDGE_SECTIONS:
            network.begin(word)
        else:
            network.add(number, _fields(line))
    if network:
        yield network.graph()


def _fields(line: str) -> list[str]:
    if '"' not in line:
        return line.split()
    return [quoted or bare for quoted, bare in _FIELD.findall(line)]


class _Network:
    def __init__(self, line: int, sizes: list[str], reading: Reading) -> None:
        n, first_side = (whole_number(size) or 0 for size in [*sizes, "", ""][:2])
        require_within_limits(line, n)
        self._line, self._n, self._first_side = line, n, first_side  # of a two-mode network
        self._edges, self._section = Collector(reading), "*vertices"
        self._listed: dict[str, dict[str, object]] = {}
        self._cells = 0

    def begin(self, section: str) -> None:
        if self._section == "*vertices":
            self._declare_vertices()
        self._require_whole_matrix()
        self._section, self._cells = section, 0

    def add(self, line: int, fields: list[str]) -> None:
        if self._section == "*vertices":
            self._add_vertex(line, fields)
        elif self._section == "*matrix":
            self._add_cells(line, fields)
        elif self._section.endswith("list"):
            self._edges.expect(line, len(fields) - 1)
            for v in fields[1:]:
                self._add_edge(line, fields[0], v, None)
        elif len(fields) < 2:
            raise bad_line(line, f"an edge needs two vertices, not {shown(fields[0])}; is it cut?")
        else:
            fields = fields[1:] if fields[0].endswith(":") else fields  # a relation's number
            u, v, weight = [*fields, "", ""][:3]
            self._add_edge(line, u, v, weight if number_in(weight) is not None else None)

    def graph(self) -> Network:
        if self._section == "*vertices" and 0 < len(self._listed) < self._n:
            raise bad_line(self._line, f"{len(self._listed)} vertices follow; is the file cut?")
        self.begin("")
        return named_by_labels(self._edges.graph(), ["label"])

    def _add_vertex(self, line: int, fields: list[str]) -> None:
        if fields[0] in self._listed or len(self._listed) == self._n:
            raise bad_line(line, f"this is not one of the {self._n} vertices")
        attributes: dict[str, object] = {"label": fields[1]} if fields[1:] else {}
        if len(fields) > 3 and is_number(fields[2]) and is_number(fields[3]):
            attributes |= {"x": number_in(fields[2]), "y": number_in(fields[3])}
        self._listed[fields[0]] = attributes

    def _declare_vertices(self) -> None:
        if len(self._listed) < self._n:
            self._edges.numbered_vertices(self._line, self._n)
        for name, attributes in self._listed.items():
            self._edges.vertex(self._line, name, attributes)
        if len(self._edges.index) > self._n:
            raise bad_line(self._line, f"the vertices are not numbered from 1 to {self._n}")

    def _add_edge(self, line: int, u: str, v: str, weight: str | None) -> None:
        self._edges.require_declared(line, u, v)
        two_modes = self._section == "*matrix" and self._first_side > 0
        directed = not self._section.startswith("*edges") and not two_modes
        self._edges.edge(line, u, v, directed=directed, weight=weight)

    def _add_cells(self, line: int, cells: list[str]) -> None:
        """A two-mode matrix has a row for each vertex of one side, and a column for the other's."""
        places = nonzero_places(line, cells)
        self._edges.expect(line, len(places))
        for place in places:
            row, column = divmod(self._cells + place, max(self._n - self._first_side, 1))
            self._add_edge(line, str(row + 1), str(self._first_side + column + 1), cells[place])
        self._cells += len(cells)

    def _require_whole_matrix(self) -> None:
        size = (self._first_side or self._n) * (self._n - self._first_side)
        if self._section == "*matrix" and self._cells != size:
            raise bad_line(self._line, f"the matrix has {self._cells} entries, not {size}")
