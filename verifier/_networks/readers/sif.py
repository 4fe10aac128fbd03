"""Cytoscape's SIF: a vertex, a kind of interaction, and the vertices that it has it with."""

import re
from collections.abc import Iterator

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.fields import is_number
from verifier._networks.readers.source import Source

_USUAL_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with"}
_INNER_TAB = re.compile(rb"^[ \t]*+(?![#%]|//)[^\t\n]++\t[ \t]*+\S", re.MULTILINE)


def looks_like_sif(source: Source) -> bool:
    """A table of two ends and a label has the same shape, so the kinds must be the usual ones."""
    tabs = any("\t" in line for line in source.head)
    edges = [row for row in (_fields(line, tabs) for line in source.head) if len(row) > 1]
    if not edges or any(len(row) == 2 for row in edges):
        return not edges and source.suffix == ".sif"
    if source.suffix == ".sif":
        return not all(is_number(row[1]) for row in edges)
    return all(row[1] in _USUAL_KINDS for row in edges) and any(row[2] != "1" for row in edges)


def read_sif(source: Source, reading: Reading) -> Iterator[Network]:
    """If any line is split at tabs then all are, and names may hold spaces."""
    edges, tabs = Collector(reading), source.holds(_INNER_TAB)
    for number, line in source.content():
        vertex, *rest = _fields(line, tabs)
        if len(rest) == 1:
            raise bad_line(number, f"{shown(line)} lacks the interaction or its partner")
        if not rest and _USUAL_KINDS.intersection(vertex.split()[1:-1]):
            raise bad_line(number, f"{shown(line)} is split at spaces, but other lines at tabs")
        edges.vertex(number, vertex)
        edges.expect(number, len(rest[1:]))
        for partner in rest[1:]:
            edges.edge(number, vertex, partner, attributes={"interaction": rest[0]})
    yield edges.graph()


def _fields(line: str, tabs: bool) -> list[str]:
    fields = map(str.strip, line.split("\t" if tabs else None))
    return list(filter(None, fields)) or [line]
