"""KONECT's edge lists, whose first comment says what kind of graph they hold."""

import re
from collections.abc import Iterator
from itertools import chain

from verifier._core.errors import InputError
from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.fields import dialect_of, first_rows, is_number, split_rows
from verifier._networks.readers.header import heading_rows
from verifier._networks.readers.source import HEAD_LINES, Source
from verifier._networks.readers.table_notes import note_skipped

_KIND = re.compile(
    r"%\s*(sym|asym|bip)([\s,;]+(\w*weighted|positive|\w*signed|dynamic)\b.*|[\s,;]*)",
    re.IGNORECASE,
)
_SIZES = re.compile(r"%\s*(\d{1,18})\s+(\d{1,18})\s+(\d{1,18})")


def looks_like_konect(source: Source) -> bool:
    return any(map(_KIND.fullmatch, source.comments))


def read_konect(source: Source, reading: Reading) -> Iterator[Network]:
    """A row is two ends, then perhaps a weight and a time."""
    if reading.header or reading.columns not in (None, ("1", "2")):
        raise InputError("this is KONECT's format: it has no header row, and its ends are 1,2")
    source.count_ahead()
    kind = next(filter(None, map(_KIND.fullmatch, source.comments)))[1].lower()
    left, right = ("L", "R") if kind == "bip" else ("", "")  # each side counts from 1
    edges, count = Collector(reading), 0
    rows = split_rows(source.every_line(), dialect_of(source), reading.notify)
    head = first_rows(rows, HEAD_LINES)
    titles = 0 if reading.header is False else heading_rows(head)
    note_skipped(head[:titles], (), reading)
    for row in chain(head[titles:], rows):
        fields = " ".join(row.fields).split()
        if not 2 <= len(fields) <= 4 or not all(map(is_number, fields[2:])):
            raise bad_line(row.number, f"{shown(' '.join(fields))} is not a KONECT edge")
        u, v = left + fields[0], right + fields[1]
        weight = fields[2] if fields[2:] and not reading.columns else None
        edges.edge(row.number, u, v, directed=kind == "asym", weight=weight)
        count += 1
    graph = edges.graph("KONECT's header says that the graph is directed")
    if kind == "bip":
        reading.notify("the graph is bipartite: its sides are named L1, L2, ... and R1, R2, ...")
    if sizes := next(filter(None, map(_SIZES.fullmatch, source.comments)), None):
        m, n = int(sizes[1]), int(sizes[2]) + (int(sizes[3]) if kind == "bip" else 0)
        if m > count or n > graph.n:
            found = f"the rows hold {graph.n} and {count}"
            reading.notify(f"the header gives {n} vertices and {m} edges, but {found}; is it cut?")
    yield graph
