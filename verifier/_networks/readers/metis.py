"""METIS and Chaco: `n m`, then the neighbours of vertex 1, of vertex 2, and so on, a line each."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from verifier._core.errors import InputError
from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.source import SAMPLE_LINES, Line, Source

_HEADER = re.compile(r"(\d{1,18})\s+(\d{1,18})(?:\s+([01]{1,3})(?:\s+(\d{1,3}))?)?")
_NUMBERS = re.compile(r"[0-9\s]+")


class _Header(NamedTuple):
    line: int
    n: int
    m: int
    leading: int  # numbers that describe the vertex, before its neighbours
    weighted: bool


class _List(NamedTuple):
    line: int
    vertex: int
    neighbours: list[str]
    weights: list[str]


def looks_like_metis(source: Source) -> bool:
    """Only if the lists are symmetric as far as they are seen, which an edge list's are not."""
    if not _HEADER.fullmatch(source.first):
        return False
    lines = list(islice(source.ahead(), SAMPLE_LINES))
    try:
        header = _header(iter(lines))
        lists = list(_lists(header, (line for line in lines if line[0] > header.line)))
    except InputError:
        return False
    arcs = {(str(row.vertex), v) for row in lists for v in row.neighbours}
    seen = {str(row.vertex) for row in lists}
    inner = [(u, v) for u, v in arcs if v in seen]
    if not inner or any((v, u) not in arcs for u, v in inner):
        return False
    pairs = all(len(line.split()) == 2 for _, line in lines if line[0] != "%")
    if pairs and header.n != header.m:
        return False
    cut = not pairs and len(inner) > 2
    return len(lines) == SAMPLE_LINES or len(arcs) == 2 * header.m or cut


def read_metis(source: Source, reading: Reading) -> Iterator[Network]:
    lines = source.lines()
    header, edges, count = _header(lines), Collector(reading), 0
    edges.numbered_vertices(header.line, header.n)
    for row in _lists(header, lines):
        edges.expect(row.line, len(row.neighbours))
        for place, v in enumerate(row.neighbours):
            edges.require_declared(row.line, v)
            weight = row.weights[place] if header.weighted else None
            edges.edge(row.line, str(row.vertex), v, directed=True, weight=weight)
        count += len(row.neighbours)
    if count != 2 * header.m:
        cause = f"METIS lists of {header.m} edges have {2 * header.m} entries, not {count}"
        raise bad_line(header.line, f"{cause}; is the file cut?")
    yield edges.graph("the lists are not symmetric")


def _header(lines: Iterator[Line]) -> _Header:
    number, line = next((row for row in lines if not row[1].lstrip().startswith("%")), (1, ""))
    if not (found := _HEADER.fullmatch(line.strip())):
        raise bad_line(number, "METIS starts with a line `N M`")
    sizes, vertex_weights, edge_weights = (digit == "1" for digit in (found[3] or "").zfill(3))
    leading = sizes + vertex_weights * int(found[4] or 1)
    return _Header(number, int(found[1]), int(found[2]), leading, edge_weights)


def _lists(header: _Header, lines: Iterable[Line]) -> Iterator[_List]:
    """A blank line is a vertex without neighbours."""
    above = header.line
    for number, line in lines:
        if line.lstrip().startswith("%"):
            above += 1
            continue
        fields = line.split()[header.leading :]
        unpaired = header.weighted and len(fields) % 2
        if number - above > header.n or unpaired or not _NUMBERS.fullmatch(line):
            raise bad_line(number, f"this is not one of the {header.n} lists of a METIS graph")
        if header.weighted:
            yield _List(number, number - above, fields[::2], fields[1::2])
        else:
            yield _List(number, number - above, fields, [])
