"""Edge lists whose first comment says how to read them: KONECT's, and our own with odd names."""

import csv
import re
from collections.abc import Iterator
from itertools import chain

from verifier._core.errors import InputError
from verifier._networks.readers import Reading, bad_line, limits, shown
from verifier._networks.readers.collect import Collector, Graphs
from verifier._networks.readers.doubts import note_skipped
from verifier._networks.readers.fields import Row, first_rows, is_number
from verifier._networks.readers.header import heading_rows
from verifier._networks.readers.source import HEAD_LINES, Source, occurrences

_KIND = re.compile(
    r"%\s*(sym|asym|bip)([\s,;]+(\w*weighted|positive|\w*signed|dynamic)\b.*|[\s,;]*)",
    re.IGNORECASE,
)
_SIZES = re.compile(r"%\s*(\d{1,18})\s+(\d{1,18})\s+(\d{1,18})")
EXACT_MARK = "# edge list, format 1: no header; names are split at a space and quoted as in CSV"
WEIGHTED_MARK = EXACT_MARK.replace("format 1", "format 2") + "; a weight may follow"


def looks_like_konect(source: Source) -> bool:
    return any(map(_KIND.fullmatch, source.comments))


def read_konect(rows: Iterator[Row], comments: list[str], reading: Reading) -> Graphs:
    """A row is two ends, then perhaps a weight and a time."""
    if reading.header or reading.columns not in (None, ("1", "2")):
        raise InputError("this is KONECT's format: it has no header row, and its ends are 1,2")
    kind = next(filter(None, map(_KIND.fullmatch, comments)))[1].lower()
    left, right = ("L", "R") if kind == "bip" else ("", "")  # each side counts from 1
    edges, count = Collector(reading), 0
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
    if sizes := next(filter(None, map(_SIZES.fullmatch, comments)), None):
        m, n = int(sizes[1]), int(sizes[2]) + (int(sizes[3]) if kind == "bip" else 0)
        if m > count or n > graph.n:
            found = f"the rows hold {graph.n} and {count}"
            reading.notify(f"the header gives {n} vertices and {m} edges, but {found}; is it cut?")
    yield graph


def is_exact(source: Source) -> bool:
    return source.comments[:1] in ([EXACT_MARK], [WEIGHTED_MARK])


def read_exact_edge_list(source: Source, reading: Reading) -> Graphs:
    source.count_ahead(limits.LINES, occurrences(b"\n"))
    edges = Collector(reading)
    widest = 3 if source.comments[0] == WEIGHTED_MARK else 2
    for number, line in source.lines():
        if line.startswith("#"):
            continue
        try:
            cells = next(csv.reader([line.strip(" \t")], delimiter=" ", strict=True))
        except csv.Error:
            cells = []
        if not 2 <= len(cells) <= widest:
            raise bad_line(number, f"{shown(line)} is not two names; is it cut?")
        edges.edge(number, cells[0], cells[1], weight=cells[2] if cells[2:] else None)
    yield edges.graph()
