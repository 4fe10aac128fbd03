"""LGL, as igraph writes it: `# vertex`, then a neighbour a line, perhaps with a weight."""

import re
from collections.abc import Iterator
from itertools import islice

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.fields import is_number
from verifier._networks.readers.nauty_lines import is_nauty_line
from verifier._networks.readers.source import SAMPLE_LINES, Source

_VERTEX = re.compile(r"\s*#\s+(\S+)\s*")


def looks_like_lgl(source: Source) -> bool:
    """Its vertices look like comments, and its weighted lines like edges."""
    lists = _lists(source)
    if not lists:
        return False
    rows = [row for neighbours in lists.values() for row in neighbours]
    names = {row[0] for row in rows}
    if source.suffix == ".lgl":
        return True
    if all(len(row) == 1 for row in rows):
        other = all(is_nauty_line(name) or re.fullmatch("[01]{2,}|0", name) for name in names)
        return len(lists) > 1 and not other and not any(re.search("[,;]", name) for name in names)
    own = any(row[0] == vertex for vertex, neighbours in lists.items() for row in neighbours)
    return not own and 2 * len(names & set(lists)) >= len(lists) > 1


def may_be_lgl(source: Source) -> bool:
    return sum(map(bool, _lists(source).values())) > 2


def _lists(source: Source) -> dict[str, list[list[str]]]:
    """The first lists; none if a line does not fit."""
    lists: dict[str, list[list[str]]] = {}
    vertex = None
    for _, line in islice(source.ahead(), SAMPLE_LINES):
        if found := _VERTEX.fullmatch(line):
            lists.setdefault(vertex := found[1], [])
        elif vertex is not None and _is_neighbour(fields := line.split()):
            lists[vertex].append(fields)
        else:
            return {}
    return lists


def _is_neighbour(fields: list[str]) -> bool:
    return len(fields) == 1 or (len(fields) == 2 and is_number(fields[1]))


def read_lgl(source: Source, reading: Reading) -> Iterator[Network]:
    edges, vertex = Collector(reading), None
    for number, line in source.lines():
        if found := _VERTEX.fullmatch(line):
            edges.vertex(number, vertex := found[1])
        elif vertex is not None and _is_neighbour(fields := line.split()):
            edges.edge(number, vertex, fields[0], weight=fields[1] if fields[1:] else None)
        else:
            raise bad_line(number, f"{shown(line)} is not a line of LGL")
    yield edges.graph()
