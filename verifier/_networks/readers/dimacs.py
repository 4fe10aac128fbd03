"""DIMACS: `p edge n m`, then `e u v` for an edge or `a u v` for an arc. PACE leaves out the `e`."""

import re
from collections.abc import Iterator
from itertools import islice

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.source import SAMPLE_LINES, Source, without_comments
from verifier._networks.readers.weights import number_in

_PROBLEM = re.compile(r"p\s+(?!w?cnf)[a-z]\w*\s+(\d{1,18})\s+(\d{1,18})(\s.*)?", re.IGNORECASE)
_COMMENT = re.compile(r"c(\W|$)", re.IGNORECASE)


def looks_like_dimacs(source: Source) -> bool:
    return _PROBLEM.fullmatch(problem_line(source)) is not None


def problem_line(source: Source) -> str:
    lines = islice(without_comments(source.ahead()), SAMPLE_LINES)
    return next((line for _, line in lines if not _COMMENT.match(line)), "")


def read_dimacs(source: Source, reading: Reading) -> Iterator[Network]:
    problem = None
    for number, line in source.content():
        if found := _PROBLEM.fullmatch(line):
            if problem:
                yield problem.graph()
            problem = _Problem(number, int(found[1]), int(found[2]), reading)
        elif _COMMENT.match(line):
            continue
        elif problem is None:
            raise bad_line(number, "DIMACS starts with a line `p edge N M`")
        else:
            problem.add(number, line)
    if problem:
        yield problem.graph()


class _Problem:
    def __init__(self, line: int, n: int, m: int, reading: Reading) -> None:
        self._line, self._m, self._count, self._reading = line, m, 0, reading
        self._edges = Collector(reading)
        self._edges.numbered_vertices(line, n)

    def add(self, number: int, line: str) -> None:
        kind, *fields = ("e " + line if line[0].isdecimal() else line).lower().split()
        if kind in ("n", "v", "d", "x"):  # about the vertices, or the problem
            return
        if kind not in ("e", "a") or len(fields) < 2:
            raise bad_line(number, f"{shown(line)} is not a DIMACS edge; is it cut?")
        u, v, *values = fields
        self._edges.require_declared(number, u, v)
        weight = next((value for value in values if number_in(value) != 1), None)
        self._edges.edge(number, u, v, directed=kind == "a", weight=weight)
        self._count += 1

    def graph(self) -> Network:
        """Some files count each edge in both directions, and some list it so."""
        counts = f"gives {self._m} edges, but {self._count} follow"
        if self._count < self._m != 2 * self._count:
            raise bad_line(self._line, f"this line {counts}; is the file cut?")
        if self._count not in (self._m, 2 * self._m):
            self._reading.notify(f"line {self._line} {counts}")
        return self._edges.graph()
