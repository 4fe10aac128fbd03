"""Adjacency lists: House of Graphs' (`1: 2 3`), and networkx's and Gephi's (`1 2 3`)."""

import re
from collections.abc import Iterator
from itertools import islice

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.fields import dialect_of, split_rows
from verifier._networks.readers.source import HEAD_LINES, Source
from verifier._networks.readers.spelling import check_spelling

# A name needs a space after its colon, or "host:80 host:81" would pass for a list.
_ENTRY = re.compile(r"(\d+)\s*:([\d\s,;]*)|(?!\{)([^\s:,;]+)\s*:((?:\s.*)?)")
_INVARIANT = re.compile(r"([A-Za-z][^:]{2,}):\s+\S.*")  # as House of Graphs adds below the lists
_ONE_WAY = "the lists are cut or not symmetric"


def looks_like_lists(source: Source) -> bool:
    lines = source.head
    if re.match(r"\d+\s*:", source.first):
        lines = [line for line in lines if not _INVARIANT.fullmatch(line)]
    return 2 * sum(_entry(line) is not None for line in lines) > len(lines)


def read_lists(source: Source, reading: Reading) -> Iterator[Network]:
    """A graph ends where its first vertex comes again."""
    edges, first = Collector(reading), None
    listed: set[str] = set()
    titles, numbered, told = 0, True, False
    for number, line in source.content():
        invariant = _INVARIANT.fullmatch(line)
        below_lists = numbered and listed and (told or line[0].isupper())
        if invariant and below_lists and invariant[1] not in edges.index:
            if not told:
                reading.notify(f"line {number} and others like it are skipped as invariants")
            told = True
            continue
        if (entry := _entry(line)) is None:
            if first is not None or line[0].isdigit() or titles == HEAD_LINES:
                raise bad_line(number, f"{shown(line)} is not of the form 'vertex: neighbours'")
            reading.notify(f"line {number} is skipped as a title")
            titles += 1
            continue
        vertex, neighbours = entry
        if vertex == first:
            yield edges.graph(_ONE_WAY)
            edges, listed = Collector(reading), set()
        if vertex in listed:
            raise bad_line(number, f"a second list for the vertex {shown(vertex)}")
        first = vertex if first is None else first
        listed.add(vertex)
        numbered = numbered and vertex.isdecimal()
        edges.vertex(number, vertex)
        edges.expect(number, len(neighbours))
        for neighbour in neighbours:
            edges.edge(number, vertex, neighbour, directed=True)
    if listed:
        yield edges.graph(_ONE_WAY)


def _entry(line: str) -> tuple[str, list[str]] | None:
    found = _ENTRY.fullmatch(line.partition(" #")[0])
    if found is None:
        return None
    neighbours = found[2] or found[4] or ""
    if listing := re.fullmatch(r"\s*[\[{(](.*)[\]})],?\s*", neighbours):  # as Python prints a list
        neighbours = listing[1].replace("'", "") if "'" not in (found[3] or "") else listing[1]
    return found[1] or found[3], re.findall(r"[^\s,;]+", neighbours)


def looks_like_bare_lists(source: Source) -> bool:
    """Their rows alone could be a table's, so it takes networkx's time stamp or the extension."""
    stamped = any(comment.startswith("# GMT ") for comment in source.comments)
    if not stamped and source.suffix != ".adjlist":
        return False
    vertices = [
        re.split(r"[\t,;]" if re.search(r"[\t,;]", line) else " ", line)[0] for line in source.head
    ]
    binary = all(re.fullmatch(r"[01\s,;]{3,}", line) for line in source.head)
    return len(set(vertices)) == len(vertices) and not binary


def read_bare_lists(source: Source, reading: Reading) -> Iterator[Network]:
    """An edge may be listed from one end or from both."""
    edges = Collector(reading)
    rows = split_rows(source.every_line(), dialect_of(source, ragged=True), reading.notify)
    for row in islice(rows, 1 if reading.header else 0, None):
        vertex, *neighbours = row.fields
        if not vertex or row.attributes or vertex.count("(") != vertex.count(")"):
            raise bad_line(row.number, "this is not a vertex followed by its neighbours")
        edges.vertex(row.number, vertex)
        edges.expect(row.number, len(neighbours))
        for neighbour in filter(None, neighbours):
            edges.edge(row.number, vertex, neighbour)
    check_spelling(edges.index, reading.notify)
    yield edges.graph(repeats=False)
