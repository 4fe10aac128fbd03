"""Edge lists and wider tables: an edge a row."""

import ast
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import chain

from verifier._core.errors import InputError
from verifier._networks.network import NO_ATTRIBUTES, Attributes, Network
from verifier._networks.readers import Reading, bad_line, shown, whole_number
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.columns import (
    DIRECTIONS,
    Columns,
    choose_columns,
    place_of,
)
from verifier._networks.readers.fields import Dialect, Row, filled, first_rows, is_number
from verifier._networks.readers.header import (
    MOST_TITLES,
    column,
    heading_rows,
    named_ends,
)
from verifier._networks.readers.refusals import bad_row, require_only_edges, require_whole_brackets
from verifier._networks.readers.source import SAMPLE_LINES
from verifier._networks.readers.spelling import check_spelling
from verifier._networks.readers.table_notes import (
    doubt_about_first_row,
    note_directed,
    note_other_columns,
    note_sizes,
    note_skipped,
)
from verifier._networks.readers.weights import weight_in
from verifier._networks.spreadsheet import unguarded

_NUMPY_SCALAR = re.compile(r"\bnp\.\w+\(([^()]*)\)")


def read_edge_list(
    rows: Iterator[Row], comments: list[str], dialect: Dialect, reading: Reading
) -> Iterator[Network]:
    sample = first_rows(rows, SAMPLE_LINES)
    margin = min((_indent(row) for row in sample if len(filled(row.fields)) > 1), default=0)
    if margin:  # the table starts in a later column of its sheet
        sample = [_shifted(row, margin) for row in sample]
        rows = (_shifted(row, margin) for row in rows)
    skipped = sample[: _rows_to_skip(sample, reading)]
    if not (body := sample[len(skipped) :]):
        raise InputError("no edges found" + ("; is --header no needed?" if skipped else ""))
    header = skipped[-1].fields if skipped else _commented_header(comments, body, reading)
    if not (reading.format or named_ends(header)):
        require_whole_brackets(body)
    width = _width(header, body, reading)
    body = [_shifted(row, len(row.fields) - width) for row in body]
    columns = choose_columns(header, body, margin, reading)
    _require_no_loop_first(body[0], columns, bool(skipped), reading)
    names = {at: unguarded(name, dialect.guard_version) for at, name in columns.names.items()}
    columns = replace(columns, names=names)
    table = _Table(columns, header if reading.header is None else [], width, dialect, reading)
    count = table.add(chain(body, rows))
    _require_no_absent_pairs(columns, body, table.edges.joins_all_pairs())
    graph = table.edges.graph()
    note_skipped(skipped, table.edges.index, reading)
    note_other_columns(columns, reading)
    check_spelling(table.edges.index, reading.notify)
    if skipped:
        note_sizes(skipped[-1], count, graph, reading)
    headed = skipped and len(header) > 1 and width - len(header) in (0, 1)
    doubt = None if headed else doubt_about_first_row(body[0], count, graph, dialect)
    if doubt and reading.header is not False:
        advice = "start it with #" if skipped else "use --header yes"
        reading.notify(f"line {body[0].number} is read as an edge{doubt}, {advice}")
    note_directed(comments, count, graph, reading)
    yield _unguarded(graph, dialect.guard_version) if header and dialect.separator != " " else graph


def _width(header: list[str], body: list[Row], reading: Reading) -> int:
    """An empty first cell keeps its place, unless its row is wider than this: that is an indent."""
    if reading.columns and not header:
        return max(len(row.fields) for row in body)
    width = max(len(filled(row.fields)) for row in body)
    is_header = named_ends(header) or header[:1] == [""] or reading.columns
    return max(width, len(header)) if is_header else width


class _Table:
    """Turns rows into edges."""

    def __init__(
        self, columns: Columns, header: list[str], width: int, dialect: Dialect, reading: Reading
    ) -> None:
        self._columns, self._guard_version = columns, dialect.guard_version
        weight_key = None if columns.weight is None else columns.names.get(columns.weight)
        self.edges = Collector(reading, weight_key or "weight")
        # Joined files repeat their header.
        self._header = header if not any(map(is_number, header)) else []
        self._width, self._reading = width, reading

    def add(self, rows: Iterable[Row]) -> int:
        """Adds the rows as edges, and returns their number."""
        count = headers = 0
        u, v = self._columns.ends
        plain_widths = self._plain_widths()
        for row in rows:
            fields = row.fields
            if fields == self._header:
                headers += 1
                if headers <= MOST_TITLES:
                    self._reading.notify(f"line {row.number} repeats the header, and is skipped")
                continue
            if len(fields) in plain_widths and all(fields) and row.attributes in ("", "{}"):
                self.edges.edge(row.number, fields[u], fields[v], directed=row.directed)
            else:
                self._add_wide(row if fields[0] else _shifted(row, len(fields) - self._width))
            count += 1
        return count

    def _plain_widths(self) -> range:
        """The widths at which only a row's ends matter. There may be millions of such rows."""
        columns = self._columns
        needed = [columns.weight, columns.direction, columns.width]
        needed += columns.names if self._reading.attributes else ()
        widest = min((place for place in needed if place is not None), default=self._width)
        return range(max(columns.ends) + 1, widest + 1)

    def _add_wide(self, row: Row) -> None:
        fields, columns = row.fields, self._columns
        u, v = _cell(fields, columns.ends[0]), _cell(fields, columns.ends[1])
        if not (u and v):
            raise bad_row(row._replace(fields=[u, v]) if fields[1:] else row)
        weight = _cell(fields, columns.weight)
        unnamed_word = weight and columns.weight not in columns.names and not is_number(weight)
        if unnamed_word or len(fields) > (columns.width or len(fields)):
            raise bad_row(row)
        direction = _cell(fields, columns.direction).lower()
        attributes = _literal(row) if row.attributes else NO_ATTRIBUTES
        written = weight_in(attributes) if attributes else None
        if self._reading.attributes:
            cells = {name: _cell(fields, place) for place, name in columns.names.items()}
            if direction == "directed":  # no longer true of the graph that is read
                cells.pop(columns.names[columns.direction or 0])
            typed = {
                name: _typed(cell, self._guard_version) for name, cell in cells.items() if cell
            }
            attributes = {**typed, **attributes}
        self.edges.edge(
            row.number,
            u,
            v,
            directed=DIRECTIONS.get(direction, row.directed),
            weight=(weight or None) if written is None else written,
            attributes=attributes,
        )


def _cell(fields: list[str], place: int | None) -> str:
    return fields[place] if place is not None and place < len(fields) else ""


def _indent(row: Row) -> int:
    return len(row.fields) - len(filled(row.fields))


def _shifted(row: Row, most: int) -> Row:
    """Without up to `most` empty cells at its start."""
    if most <= 0 or row.fields[0]:
        return row
    return row._replace(fields=row.fields[min(most, _indent(row)) :])


def _rows_to_skip(sample: list[Row], reading: Reading) -> int:
    if reading.header is False:
        return 0
    names = [name for name in reading.columns or () if whole_number(name) is None]
    for index, row in enumerate(sample[:MOST_TITLES]):
        if names and all(place_of(name, row.fields) is not None for name in names):
            return index + 1
    if reading.columns and not names and _words_above_numbers(sample, reading.columns):
        return 1
    return max(heading_rows(sample), 1 if reading.header else 0)


def _words_above_numbers(sample: list[Row], positions: tuple[str, str]) -> bool:
    ends = [[_cell(row.fields, max(int(at) - 1, 0)) for at in positions] for row in sample]
    if len(ends) < 2 or not all(ends[0]) or any(map(is_number, ends[0])):
        return False
    return all(is_number(name) for pair in ends[1:] for name in pair)


def _commented_header(comments: list[str], body: list[Row], reading: Reading) -> list[str]:
    """The names of a wide table's columns, where they stand in the last comment above it."""
    text = comments[-1].lstrip("#%/ \t") if comments else ""
    separator = next((mark for mark in "\t;," if mark in text), None)
    names = [name.strip().strip('"') for name in text.split(separator)]
    if len(names) != max(len(row.fields) for row in body):
        return []
    wanted = reading.columns and all(place_of(name, names) is not None for name in reading.columns)
    return names if wanted or (len(names) > 2 and named_ends(names)) else []


def _literal(row: Row) -> Attributes:
    try:
        return _evaluated(row.attributes)
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        raise bad_line(row.number, f"cannot read the attributes {shown(row.attributes)}") from None


@lru_cache(maxsize=1024)
def _evaluated(text: str) -> Attributes:
    attributes = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", text))
    if not isinstance(attributes, dict):
        raise TypeError(text)
    return attributes


@lru_cache(maxsize=1024)
def _typed(cell: str, guard_version: int) -> object:
    """A number, where it would be written the same way again."""
    for kind in (int, float) if is_number(cell) else ():
        try:
            if str(kind(cell)) == cell:
                return kind(cell)
        except ValueError:
            continue
    return unguarded(cell, guard_version)


def _unguarded(graph: Network, guard_version: int) -> Network:
    names = [unguarded(str(name), guard_version) for name in graph.names]
    return replace(graph, names=names) if len(set(names)) == graph.n else graph


def _require_no_absent_pairs(columns: Columns, body: list[Row], all_pairs: bool) -> None:
    u, v = columns.ends
    pairs = [row for row in body if _cell(row.fields, u) != _cell(row.fields, v)]
    others = dict(columns.names)
    if columns.weight is not None:
        others.setdefault(columns.weight, str(columns.weight + 1))
    for place, name in others.items():
        require_only_edges(name, column(pairs, place), all_pairs, place == columns.weight)


def _require_no_loop_first(row: Row, columns: Columns, headed: bool, reading: Reading) -> None:
    """A first row such as `5 5` more likely gives n and m."""
    u, v = (_cell(row.fields, place) for place in columns.ends)
    sizes = u == v and (whole_number(u) or 0) > 1
    if sizes and not (headed or reading.simplify) and reading.header is None:
        advice = "if the row gives n and m, use --header yes; if not, --simplify drops loops"
        raise bad_line(row.number, f"a loop at {shown(u)}; {advice}")
