"""House of Graphs adjacency lists (`1: 2 3`). A graph ends where its first vertex comes again."""

import re
from collections.abc import Iterable, Iterator

from verifier._networks.network import Network
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.source import Line, Notify, bad_line, shown

# A name needs a space after its colon, or "host:80 host:81" would pass for a list.
_ENTRY = re.compile(r"(\d+)\s*:([\d\s,;]*)|([^\s:,;]+)\s*:((?:\s.*)?)")


def looks_like_adjacency_list(sample: list[Line]) -> bool:
    return 2 * sum(_entry(line) is not None for _, line in sample) > len(sample)


def read_adjacency_lists(lines: Iterable[Line], notify: Notify) -> Iterator[Network]:
    edges, first = Collector(), None
    listed: set[str] = set()
    for number, line in lines:
        if (entry := _entry(line)) is None:
            if first is not None or line[0].isdigit():
                raise bad_line(number, f"{shown(line)} is not of the form 'vertex: neighbours'")
            notify(f"line {number} is skipped as a title")
            continue
        vertex, neighbours = entry
        if vertex == first:
            yield _finished(edges, notify)
            edges, listed = Collector(), set()
        if vertex in listed:
            raise bad_line(number, f"a second list for the vertex {shown(vertex)}")
        first = vertex if first is None else first
        listed.add(vertex)
        edges.vertex(number, vertex)
        for neighbour in neighbours:
            edges.edge(number, vertex, neighbour)
    if listed:
        yield _finished(edges, notify)


def _entry(line: str) -> tuple[str, list[str]] | None:
    found = _ENTRY.fullmatch(line.partition(" #")[0])
    if found is None:
        return None
    return found[1] or found[3], re.findall(r"[^\s,;]+", found[2] or found[4] or "")


def _finished(edges: Collector, notify: Notify) -> Network:
    return edges.graph_of_arcs(notify, "the lists are cut or not symmetric")
