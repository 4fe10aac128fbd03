"""What nauty's showg and listg print: lists, matrices, edges, and dreadnaut's form."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown
from verifier._networks.readers.collect import Collector, require_within_limits
from verifier._networks.readers.source import Line, Source

_TITLE = re.compile(r"(?:Graph|Digraph) \d+, order (\d{1,9})\.")
_DREADNAUT = re.compile(r";?n=?(\d{1,9}) ?(?:\$=(\d{1,9}))? ?(d?) ?g(.*)")
_ORDER = re.compile(r"[1-9]\d{0,8}")
_SIZES = re.compile(r"(\d{1,9}) (\d{1,9})")
_PAIRS = re.compile(r"\d+ \d+(  \d+ \d+)*+")
_LIST = re.compile(r"\d+ :( \d+)*+ ?;?")
_TOKEN = re.compile(r"(\d{1,9}) *:|(\d{1,9})|([;.])|(\S)")


@dataclass
class _Lines:
    """The lines that are left, and the number of the last one taken."""

    rest: Iterator[Line]
    number: int = 0
    back: list[Line] = field(default_factory=list)

    def following(self) -> str | None:
        line = self.back.pop() if self.back else next(self.rest, None)
        if line is None:
            return None
        self.number = line[0]
        return line[1]

    def take(self) -> str:
        line = self.following()
        if line is None or _TITLE.fullmatch(line):
            raise bad_line(self.number, "the graph is cut short here")
        return line

    def put_back(self, line: str) -> None:
        self.back.append((self.number, line))


def looks_like_showg(source: Source) -> bool:
    first = source.first
    if _TITLE.fullmatch(first) or re.fullmatch(
        r"!Graph \d+\.|;n\d+d?g[\d ;.]*|n=\d+ \$=\d+ d? ?g", first
    ):
        return True
    if _SIZES.fullmatch(first):  # -e -q
        return all(map(_PAIRS.fullmatch, source.head)) and any("  " in line for line in source.head)
    if _ORDER.fullmatch(first) and len(source.head) > 1:  # -q
        second = source.head[1]
        row = second.replace(" ", "")
        is_row = set(row) <= {"0", "1"} and len(row) in (int(first), int(first) - 1)
        return _LIST.fullmatch(second) is not None or (is_row and (len(row) > 2 or row == second))
    return False


def read_showg(source: Source, reading: Reading) -> Iterator[Network]:
    lines = _Lines(source.content())
    while (line := lines.following()) is not None:
        if line.startswith(("!", "$$")):
            continue
        if found := _DREADNAUT.fullmatch(line):
            lines.put_back(found[4])
            arcs = _lists(lines, n := _order(lines, found[1]), int(found[2] or 0))
            yield _graph(n, arcs, reading, directed=bool(found[3]))
        elif found := _TITLE.fullmatch(line):
            n = _order(lines, found[1])
            yield _graph(n, _body(lines, n), reading, directed=line.startswith("Di"))
        elif _ORDER.fullmatch(line):
            yield _graph(n := _order(lines, line), _body(lines, n), reading)
        elif found := _SIZES.fullmatch(line):
            yield _graph(_order(lines, found[1]), _edges(lines, int(found[2])), reading)
        else:
            raise bad_line(lines.number, f"{shown(line)} does not start a graph as showg does")


@dataclass
class _Arcs:
    entries: list[tuple[int, int, int]] = field(default_factory=list)  # line, u, v
    first: int | None = 0  # the number of the first vertex, where the text shows it

    def add(self, line: int, u: int, v: int) -> None:
        self.entries.append((line, u, v))
        require_within_limits(line, 0, len(self.entries) // 2)


def _order(lines: _Lines, text: str) -> int:
    require_within_limits(lines.number, int(text))
    return int(text)


def _body(lines: _Lines, n: int) -> _Arcs:
    if n == 1:  # the upper triangle of one vertex is blank
        if (line := lines.following()) is None:
            return _Arcs()
        lines.put_back(line)
        if _TITLE.fullmatch(line):
            return _Arcs()
    line = lines.take()
    if (sizes := _SIZES.fullmatch(line)) and int(sizes[1]) == n:
        return _edges(lines, int(sizes[2]))
    lines.put_back(line)
    if first := re.match(r"(\d{1,9}) *:", line):
        return _lists(lines, n, int(first[1]))
    return _matrix(lines, n)


def _lists(lines: _Lines, n: int, first: int) -> _Arcs:
    """`v :` starts a vertex's list, `;` moves on to the next vertex, and `.` ends the graph."""
    arcs, vertex, started = _Arcs(first=first), first, None
    while vertex < first + n:
        for start, neighbour, mark, stray in _TOKEN.findall(line := lines.take()):
            if stray or (start and (int(start) != vertex or started == vertex)):
                raise bad_line(lines.number, f"{shown(line)} is not the list of vertex {vertex}")
            if start:
                started = vertex
            elif neighbour:
                arcs.add(lines.number, vertex, int(neighbour))
            elif mark:
                vertex = first + n if mark == "." else vertex + 1
    return arcs


def _matrix(lines: _Lines, n: int) -> _Arcs:
    """A whole matrix, or the part above its diagonal."""
    arcs, row = _Arcs(), lines.take().replace(" ", "")
    triangle = len(row) == n - 1
    for u in range(n - 1 if triangle else n):
        row = lines.take().replace(" ", "") if u else row
        start = u + 1 if triangle else 0
        if len(row) != n - start or not set(row) <= {"0", "1"}:
            raise bad_line(lines.number, f"this is not a row of a 0/1 matrix of order {n}")
        for one in re.finditer("1", row):
            arcs.add(lines.number, u, start + one.start())
    return arcs


def _edges(lines: _Lines, m: int) -> _Arcs:
    arcs = _Arcs(first=None)
    while len(arcs.entries) < m:
        ends = (line := lines.take()).split()
        fits = len(ends) % 2 == 0 and len(arcs.entries) + len(ends) // 2 <= m
        if not fits or not re.fullmatch(r"(\d{1,9}\b\s*)++", line):
            raise bad_line(lines.number, f"{shown(line)} does not fit a list of {m} edges")
        for u, v in zip(ends[::2], ends[1::2], strict=True):
            arcs.add(lines.number, int(u), int(v))
    return arcs


def _graph(n: int, arcs: _Arcs, reading: Reading, directed: bool = False) -> Network:
    first = arcs.first
    if first is None:  # -o moves the numbers, and a list of edges does not say by how much
        first = max(0, max((max(u, v) for _, u, v in arcs.entries), default=0) - n + 1)
    edges = Collector(reading)
    edges.numbered_vertices(0, n, first)
    # -e and -t give each edge once, from its lower end.
    both_ways = directed or any(u > v for _, u, v in arcs.entries)
    for line, u, v in arcs.entries:
        edges.require_declared(line, str(u), str(v))
        edges.edge(line, str(u), str(v), directed=both_ways)
    return edges.graph("the graph is directed, or its text is damaged")
