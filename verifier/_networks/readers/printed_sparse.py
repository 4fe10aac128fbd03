"""A sparse matrix as MATLAB, Octave and SciPy print it: `(row,column) value`, an entry a line."""

import re
from collections.abc import Iterator

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, limits, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.source import Source
from verifier._networks.readers.weights import number_in

_ENTRY = re.compile(r"\((\d{1,9}), ?(\d{1,9})\)\s++(?:->\s++)?([-+]?\d[\d.eE+-]*+|True)")
_HEADING = re.compile(r">>.*|\w++ ?=|Coords\s++Values|(?i:.*\bsparse\b.*)|with \d+ stored .*")
_SHAPE = re.compile(r"(?:^|rows = |shape \()(\d{1,9})(?: ?[×x] ?|, cols = |, )(\d{1,9})")
_COUNT = re.compile(r"nnz = (\d{1,9})|\b(\d{1,9}) (?:nonzero|stored)")


def looks_like_entries(source: Source) -> bool:
    first = next((line for line in source.head if not _HEADING.fullmatch(line)), "")
    return _ENTRY.fullmatch(first) is not None


def read_entries(source: Source, reading: Reading) -> Iterator[Network]:
    """Without a heading that gives the size, the last vertex is the last that has an entry."""
    limits.require_listed(0, source.occurrences(b"("))
    entries: list[tuple[int, int, int, str]] = []
    n, count = 0, None
    for number, line in source.content():
        if entry := _ENTRY.fullmatch(line):
            entries.append((number, int(entry[1]), int(entry[2]), entry[3].replace("True", "1")))
        elif _HEADING.fullmatch(line) and not entries:
            if shape := _SHAPE.search(line):
                n = int(shape[1])
                if int(shape[2]) != n:
                    raise bad_line(number, f"a {n} by {shape[2]} matrix is not an adjacency matrix")
            if stated := _COUNT.search(line):
                count = int(stated[1] or stated[2])
        elif line != ">>":
            cause = f"{shown(line)} is not an entry of one sparse matrix"
            raise bad_line(number, f"{cause}; was it shortened when it was printed?")
    if count not in (None, len(entries)):
        raise bad_line(0, f"the matrix is cut: it has {len(entries)} of its {count} entries")
    used = {end for _, u, v, _ in entries for end in (u, v)}
    first = 0 if 0 in used or any("stored" in line for line in source.head) else 1  # SciPy's is 0
    edges = Collector(reading)
    edges.numbered_vertices(0, n or max(used, default=0) + 1 - first, first)
    for number, u, v, value in entries:
        edges.require_declared(number, str(u), str(v))
        if number_in(value) != 0:
            edges.edge(number, str(u), str(v), directed=True, weight=value)
    yield edges.graph("the matrix is not symmetric")
