"""Pajek's networks and projects.

networkx's reader will not do: it merges vertices that share a label, passes over *Edgeslist
and every section after the first one of edges, and fails where the vertices are not listed.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown, whole_number
from verifier._networks.readers.collect import Collector, named_by_labels, require_within_limits
from verifier._networks.readers.fields import is_number
from verifier._networks.readers.matrix import nonzero_places
from verifier._networks.readers.source import Source
from verifier._networks.readers.weights import number_in

_FIELD = re.compile(r'"((?:[^"\\]|\\.)*+)"|(\S+)')
_START = re.compile(r"\*(vertices\s+\d|network\b)", re.IGNORECASE)
_EDGE_SECTION = re.compile(r"(\*(?:(?:edges|arcs)(?:list)?|matrix))\b(?:\s*:\s*(\d+))?", re.I)
_REMARK = re.compile(r"\*(?!edge|arc|matri|vert)\w+:?\s+\S", re.I)  # as *Date "..."
_OWN_NAMES = ("label", "x", "y", "z", "shape")
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def looks_like_pajek(source: Source) -> bool:
    return any(map(_START.match, source.head[:10])) and source.first.startswith(("*", "/*"))


def read_pajek(source: Source, reading: Reading) -> Iterator[Network]:
    network, passing, passed = None, False, False
    for number, line in source.content():
        word, *sizes = line.lower().split() or [""]
        if word == "*network" or word in _OTHER_OBJECTS:
            passing = word != "*network"
            passed |= passing
        elif passing or word.startswith(("/*", "*description")):
            continue
        elif word == "*vertices":
            if network:
                yield network.graph()
            network = _Network(number, sizes, reading)
        elif network and (section := _EDGE_SECTION.match(line)):
            network.begin(section[1].lower(), section[2])
        elif network and not word.startswith("*"):
            network.add(number, _fields(line))
        elif _REMARK.match(line):
            if network:
                network.begin("*remark")
        else:
            raise bad_line(number, f"{shown(line)} is not expected here in a Pajek file")
    if passed and reading.attributes:
        reading.notify("Pajek's partitions, vectors and other objects are left out")
    if network:
        yield network.graph()


def _fields(line: str) -> list[str]:
    if '"' not in line:
        return line.split()
    return [quoted or bare for quoted, bare in _FIELD.findall(line)]


def _vertex_attributes(fields: list[str]) -> dict[str, object]:
    """What follows a vertex's number: its label, up to three coordinates, a shape, and options."""
    attributes: dict[str, object] = {"label": fields[0]} if fields else {}
    coordinates = list(takewhile(is_number, fields[1:4]))
    attributes |= zip("xyz", map(number_in, coordinates), strict=False)
    rest = fields[1 + len(coordinates) :]
    if len(rest) % 2 and rest[0].isalpha():
        attributes["shape"] = rest.pop(0)
    return _options(rest) | attributes


def _options(fields: list[str]) -> dict[str, object]:
    """Pairs of a name and a value. What is not such pairs is kept whole, as text."""
    options: dict[str, object] = dict(zip(fields[::2], fields[1::2], strict=False))
    named = all(name[:1].isalpha() and name not in _OWN_NAMES for name in options)
    return options if named and 2 * len(options) == len(fields) else {"pajek": " ".join(fields)}


class _Network:
    def __init__(self, line: int, sizes: list[str], reading: Reading) -> None:
        n, first_side = (whole_number(size) or 0 for size in [*sizes, "", ""][:2])
        require_within_limits(line, n)
        self._line, self._n, self._first_side = line, n, first_side  # of a two-mode network
        self._edges, self._section = Collector(reading), "*vertices"
        self._listed: dict[str, dict[str, object]] = {}
        self._cells = 0
        self._relation: str | None = None  # of the section
        self._relations: set[str | None] = set()  # of the edges so far

    def begin(self, section: str, relation: str | None = None) -> None:
        if self._section == "*vertices":
            self._declare_vertices()
        self._require_whole_matrix()
        self._section, self._relation, self._cells = section, relation, 0

    def add(self, line: int, fields: list[str]) -> None:
        if self._section == "*vertices":
            self._add_vertex(line, fields)
        elif self._section == "*remark":
            raise bad_line(line, "this row belongs to a section of Pajek that is not read")
        elif self._section == "*matrix":
            self._add_cells(line, fields)
        elif self._section.endswith("list"):
            self._edges.expect(line, len(fields) - 1)
            for v in fields[1:]:
                self._add_edge(line, self._relation, fields[0], v)
        elif len(fields) < 2:
            raise bad_line(line, f"an edge needs two vertices, not {shown(fields[0])}; is it cut?")
        else:
            relation = fields.pop(0)[:-1] if fields[0].endswith(":") else self._relation
            self._add_edge(line, relation, *fields)

    def graph(self) -> Network:
        if self._section == "*vertices" and 0 < len(self._listed) < self._n:
            raise bad_line(self._line, f"{len(self._listed)} vertices follow; is the file cut?")
        self.begin("")
        return named_by_labels(self._edges.graph(), ["label"])

    def _add_vertex(self, line: int, fields: list[str]) -> None:
        if fields[0] in self._listed or len(self._listed) == self._n:
            raise bad_line(line, f"this is not one of the {self._n} vertices")
        self._listed[fields[0]] = _vertex_attributes(fields[1:])

    def _declare_vertices(self) -> None:
        if len(self._listed) < self._n:
            self._edges.numbered_vertices(self._line, self._n)
        for name, attributes in self._listed.items():
            self._edges.vertex(self._line, name, attributes)
        if len(self._edges.index) > self._n:
            raise bad_line(self._line, f"the vertices are not numbered from 1 to {self._n}")

    def _add_edge(self, line: int, relation: str | None, u: str, v: str = "", *rest: str) -> None:
        """The rest may start with a weight."""
        self._relations.add(relation)
        if len(self._relations) > 1:
            cause = "a second relation starts here, and they may not belong in one graph"
            raise bad_line(line, f"{cause}; keep one relation, or take their numbers off")
        self._edges.require_declared(line, u, v)
        two_modes = self._section == "*matrix" and self._first_side > 0
        directed = not self._section.startswith("*edges") and not two_modes
        weighted = bool(rest) and (is_number(rest[0]) or number_in(rest[0]) is not None)
        options = _options(list(rest[weighted:]))
        weight = rest[0] if weighted else None
        self._edges.edge(line, u, v, directed=directed, weight=weight, attributes=options)

    def _add_cells(self, line: int, cells: list[str]) -> None:
        """A two-mode matrix has a row for each vertex of one side, and a column for the other's."""
        places = nonzero_places(line, cells)
        self._edges.expect(line, len(places))
        for place in places:
            row, column = divmod(self._cells + place, max(self._n - self._first_side, 1))
            u, v = str(row + 1), str(self._first_side + column + 1)
            self._add_edge(line, self._relation, u, v, cells[place])
        self._cells += len(cells)

    def _require_whole_matrix(self) -> None:
        size = (self._first_side or self._n) * (self._n - self._first_side)
        if self._section == "*matrix" and self._cells != size:
            raise bad_line(self._line, f"the matrix has {self._cells} entries, not {size}")
