"""Edge lists and wider tables: an edge a row."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import chain

from verifier._networks.network import NO_ATTRIBUTES, Attributes
from verifier._networks.readers import Reading, bad_line, doubts, first_only, listed, shown
from verifier._networks.readers.collect import Collector, Graphs
from verifier._networks.readers.columns import Columns, bad_row, choose_columns, header_of
from verifier._networks.readers.fields import Dialect, Row, filled, first_rows, is_number
from verifier._networks.readers.header import named_ends
from verifier._networks.readers.source import SAMPLE_LINES
from verifier._networks.spreadsheet import unguarded

_NUMPY_SCALAR = re.compile(r"\bnp\.\w+\(([^()]*)\)")
_DIRECTIONS = {"directed": True, "undirected": False, "mutual": False}  # in Gephi's column Type


def read_edge_list(
    rows: Iterator[Row], comments: list[str], dialect: Dialect, reading: Reading
) -> Graphs:
    sample = first_rows(rows, SAMPLE_LINES)
    # The table may start in a later column of its sheet.
    margin = min((row.indent() for row in sample if len(filled(row.fields)) > 1), default=0)
    sample = [row.shifted(margin) for row in sample]
    skipped, header = header_of(sample, comments, reading)
    width = _width(header, sample[len(skipped) :], reading)
    body = [row.shifted(len(row.fields) - width) for row in sample[len(skipped) :]]
    columns = choose_columns(header, body, margin, reading)
    version = dialect.guard_version
    names = {place: unguarded(name, version) for place, name in columns.names.items()}
    columns = replace(columns, names=names)
    # Joined files repeat their header.
    repeatable = reading.header is None and not any(map(is_number, header))
    edges, count = Collector(reading), 0
    notify = first_only(reading.notify)
    for row in chain(body, (row.shifted(margin) for row in rows)):
        if repeatable and row.fields == header:
            notify(f"line {row.number} repeats the header; such lines are skipped")
        else:
            _add(edges, row.shifted(len(row.fields) - width), columns, version, reading)
            count += 1
    if reading.header is None and not skipped:
        doubts.require_edge_first(body, columns.ends, reading)
    u, v = columns.ends
    others = {} if columns.weight is None else {columns.weight: str(columns.weight + 1)}
    for place, name in (others | names).items():
        cells = [row.cell(place) for row in body if row.cell(u) != row.cell(v)]
        doubts.require_only_edges(name, cells, edges, is_weight=place == columns.weight)
    weight_key = "weight" if columns.weight is None else names.get(columns.weight, "weight")
    graph = edges.graph(weight_key=weight_key)
    doubts.note_skipped(skipped, edges.index, reading)
    if unused := [name for place, name in names.items() if place != columns.weight]:
        fate = "kept as attributes only" if reading.attributes else "ignored"
        reading.notify(f"columns {fate}: {listed(unused)}")
    doubts.check_spelling(edges.index, reading.notify)
    headed = skipped and len(header) > 1 and width - len(header) in (0, 1)
    if not headed and count > 1 and reading.header is not False:
        doubts.note_first_row(body[0], count, graph, dialect, bool(skipped), reading)
    doubts.note_promises(skipped, comments, count, graph, reading)
    plain_names = [unguarded(name, version) for name in edges.index]
    guarded = header and dialect.separator != " " and len(set(plain_names)) == graph.n
    yield replace(graph, names=plain_names) if guarded else graph


def _width(header: list[str], body: list[Row], reading: Reading) -> int:
    """An empty first cell keeps its place, unless its row is wider than this: that is an indent."""
    if reading.columns and not header:
        return max(len(row.fields) for row in body)
    width = max(len(filled(row.fields)) for row in body)
    is_header = named_ends(header) or header[:1] == [""] or reading.columns
    return max(width, len(header)) if is_header else width


def _add(edges: Collector, row: Row, columns: Columns, version: int, reading: Reading) -> None:
    u, v = row.cell(columns.ends[0]), row.cell(columns.ends[1])
    if not (u and v):
        raise bad_row(row._replace(fields=[u, v]) if row.fields[1:] else row)
    weight = row.cell(columns.weight)
    unnamed_word = weight and columns.weight not in columns.names and not is_number(weight)
    if unnamed_word or (columns.width and len(row.fields) > columns.width):
        raise bad_row(row)
    direction = row.cell(columns.direction).lower()
    attributes = _literal(row.attributes) if row.attributes else NO_ATTRIBUTES
    if attributes is None:
        raise bad_line(row.number, f"cannot read the attributes {shown(row.attributes)}")
    if reading.attributes and columns.names:
        cells = {name: row.cell(place) for place, name in columns.names.items()}
        if direction == "directed":  # no longer true of the graph that is read
            cells.pop(columns.names[columns.direction or 0])
        typed = {name: _typed(cell, version) for name, cell in cells.items() if cell}
        attributes = {**typed, **attributes}
    directed = _DIRECTIONS.get(direction, row.directed)
    edges.edge(row.number, u, v, directed, weight or None, attributes)


@lru_cache(maxsize=1024)
def _literal(text: str) -> Attributes | None:
    """The dictionary that networkx wrote, or None if the text is not one."""
    try:
        attributes = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", text))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None
    return attributes if isinstance(attributes, dict) else None


@lru_cache(maxsize=1024)
def _typed(cell: str, guard_version: int) -> object:
    """A number, where it would be written the same way again."""
    for kind in (int, float) if is_number(cell) else ():
        with suppress(ValueError):
            if str(kind(cell)) == cell:
                return kind(cell)
    return unguarded(cell, guard_version)
