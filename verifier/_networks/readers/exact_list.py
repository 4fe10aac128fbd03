"""Our own edge lists, where their names would mislead the guesses about a table."""

import csv
from collections.abc import Iterator

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.source import Source

EXACT_MARK = "# edge list, format 1: no header; names are split at a space and quoted as in CSV"


def is_exact_edge_list(source: Source) -> bool:
    return source.comments[:1] == [EXACT_MARK]


def read_exact_edge_list(source: Source, reading: Reading) -> Iterator[Network]:
    edges = Collector(reading)
    for number, line in source.lines():
        if line.startswith("#"):
            continue
        try:
            u, v = next(csv.reader([line.strip(" \t")], delimiter=" ", strict=True))
        except (csv.Error, ValueError):
            raise bad_line(number, f"{shown(line)} is not two names; is it cut?") from None
        edges.edge(number, u, v)
    yield edges.graph()
