"""Our own edge lists, where their names would mislead the guesses about a table."""

import csv
from collections.abc import Iterator

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.source import Source

EXACT_MARK = "# edge list, format 1: no header; names are split at a space and quoted as in CSV"
WEIGHTED_MARK = EXACT_MARK.replace("format 1", "format 2") + "; a weight may follow"


def is_exact_edge_list(source: Source) -> bool:
    return source.comments[:1] in ([EXACT_MARK], [WEIGHTED_MARK])


def read_exact_edge_list(source: Source, reading: Reading) -> Iterator[Network]:
    source.count_ahead()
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
