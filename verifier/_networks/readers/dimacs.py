"""DIMACS: `p edge n m`, then `e u v` for an edge or `a u v` for an arc. PACE leaves out the `e`."""

import re
from collections.abc import Iterator
from itertools import islice

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.source import SAMPLE_LINES, Source, sections, without_comments
from verifier._networks.readers.weights import number_in

_PROBLEM = re.compile(r"p\s+(?!w?cnf)[a-z]\w*\s+(\d{1,18})\s+(\d{1,18})(\s.*)?", re.IGNORECASE)
_COMMENT = re.compile(r"c(\W|$)", re.IGNORECASE)


def looks_like_dimacs(source: Source) -> bool:
    lines = islice(without_comments(source.ahead()), SAMPLE_LINES)
    first = next((line for _, line in lines if not _COMMENT.match(line)), "")
    return _PROBLEM.fullmatch(first) is not None


def read_dimacs(source: Source, reading: Reading) -> Iterator[Network]:
    lines = (row for row in source.content() if not _COMMENT.match(row[1]))
    for (number, title), rows in sections(lines, _PROBLEM.fullmatch):
        if not (sizes := _PROBLEM.fullmatch(title)):
            raise bad_line(number, "DIMACS starts with a line `p edge N M`")
        edges = Collector.numbered(reading, number, int(sizes[1]))
        count = sum(_add(edges, *row) for row in rows)
        m = int(sizes[2])
        counts = f"gives {m} edges, but {count} follow"
        # Some files count each edge in both directions, and some list it so.
        if count < m != 2 * count:
            raise bad_line(number, f"this line {counts}; is the file cut?")
        if count not in (m, 2 * m):
            reading.notify(f"line {number} {counts}")
        yield edges.graph()


def _add(edges: Collector, number: int, line: str) -> bool:
    """Whether the line was an edge, and not about the vertices or the problem."""
    kind, *fields = ("e " + line if line[0].isdecimal() else line).lower().split()
    if kind in ("n", "v", "d", "x"):
        return False
    if kind not in ("e", "a") or len(fields) < 2:
        raise bad_line(number, f"{shown(line)} is not a DIMACS edge; is it cut?")
    u, v, *values = fields
    weight = next((value for value in values if number_in(value) != 1), None)
    edges.edge(number, u, v, directed=kind == "a", weight=weight)
    return True
