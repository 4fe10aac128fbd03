"""Notes on what was passed over in a table of edges, and on what may have been taken wrongly."""

import re
from collections.abc import Container

from verifier._networks.network import Network
from verifier._networks.readers import Reading, listed, whole_number
from verifier._networks.readers.columns import Columns
from verifier._networks.readers.fields import Dialect, Row
from verifier._networks.readers.header import USUAL_ENDS, counts_rows


def note_skipped(skipped: list[Row], vertices: Container[str], reading: Reading) -> None:
    advice = "; --header no reads it as an edge" if len(skipped) == 1 else ""
    for row in skipped[:-1] if reading.header else skipped:
        may_be_edge = len(row.fields) <= 3 and row.fields[0]
        named = may_be_edge and any(name in vertices for name in row.fields[:2])
        doubt = " names a vertex, yet" if named else ""
        reading.notify(f"line {row.number}{doubt} is skipped as a title or header{advice}")


def note_other_columns(columns: Columns, reading: Reading) -> None:
    if others := [name for place, name in columns.names.items() if place != columns.weight]:
        fate = "kept as attributes only" if reading.attributes else "ignored"
        reading.notify(f"columns {fate}: {listed(others)}")


def doubt_about_first_row(row: Row, count: int, graph: Network, dialect: Dialect) -> str | None:
    """Why the first of `count` rows may be a header."""
    fields = row.fields
    if count < 2:
        return None
    n, m = whole_number(fields[0]) or 0, whole_number(fields[-1]) or 0
    # Read as an edge, the row may have added two vertices.
    leaves = graph.degrees()[:2].tolist().count(1)
    if len(fields) <= 3 and n >= graph.n - max(leaves, 1) and count - 1 in (m, 2 * m):
        return "; if it gives n and m"
    if graph.n > 2 and leaves == 2 and graph.edges[0, 1] == 1:
        return " on its own; if it is a header"
    by_pandas = dialect.separator != " " and fields[0] == "0" and counts_rows(fields)
    by_name = (
        fields[:2] in (["V1", "V2"], ["X1", "X2"])
        or tuple(map(str.lower, fields[:2])) in USUAL_ENDS
    )
    return "; if it is a header" if by_pandas or by_name else None


def note_sizes(header: Row, count: int, graph: Network, reading: Reading) -> None:
    """A header `n m` may promise more than the rows hold."""
    sizes = [whole_number(cell) or 0 for cell in header.fields[:2]]
    if len(sizes) == 2 and all(sizes) and (sizes[0] > graph.n or sizes[1] > count):
        found = f"the rows hold {graph.n} vertices and {graph.m} edges"
        reading.notify(f"line {header.number} may give n and m, but {found}")


def note_directed(comments: list[str], count: int, graph: Network, reading: Reading) -> None:
    """SNAP says "Directed graph" of undirected ones too, so this is no reason to refuse."""
    if any(re.match(r"\W+directed graph", text, re.I) for text in comments) and count < 2 * graph.m:
        reading.notify("a comment calls the graph directed; each row is read as an undirected edge")
