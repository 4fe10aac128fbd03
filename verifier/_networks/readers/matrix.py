"""Adjacency matrices, one after another, with or without labels."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, limits, shown
from verifier._networks.readers.collect import Collector, require_within_limits
from verifier._networks.readers.fields import Row, filled, is_number
from verifier._networks.readers.header import MOST_TITLES, counts_rows, named_ends, numbers_columns
from verifier._networks.readers.refusals import TWO_MODE
from verifier._networks.readers.source import HEAD_LINES
from verifier._networks.readers.weights import number_in

_PACKED = re.compile(r"[01]+")
_TRUTH = {"TRUE": "1", "True": "1", "true": "1", "FALSE": "0", "False": "0", "false": "0"}
_ONE_WAY = "the matrix is not symmetric"


class _Labels(NamedTuple):
    columns: list[str] | None = None
    rows: bool = False


def with_zeros(rows: Iterable[Row], head: list[Row]) -> Iterator[Row]:
    """The rows, with 0 in the blank cells if they are named as the columns are."""
    labels = [_key(row.fields[0]) for row in head]
    for at, top in enumerate(head[:MOST_TITLES]):
        if len(set(labels[at + 1 : at + 4]).intersection(map(_key, top.fields[1:]))) == 3:
            return (
                _zero_filled(row, len(top.fields)) if row.number > top.number else row
                for row in rows
            )
    return iter(rows)


def _zero_filled(row: Row, width: int) -> Row:
    missing = min(row.blanks, width - len(row.fields))
    entries = [cell or "0" for cell in row.fields[1:]] + ["0"] * missing
    return row._replace(fields=[row.fields[0], *entries])


def looks_like_matrix(sample: list[Row]) -> bool:
    """Rows of two or three numbers could be edges; they are a matrix only if they could not
    be the edges of a simple unweighted graph, or mean the same either way."""
    rows = [_cells(row) for row in sample]
    if any(_names_its_rows(top, rows[at + 1 :]) for at, top in enumerate(rows[:MOST_TITLES])):
        return True
    if _is_headed_by_words(sample):
        return True
    rows = [row for row in rows if all(map(is_number, row[1:])) and is_number(row[-1])]
    if not rows or 2 * len(rows) < len(sample) - 2:
        return False
    if all(len(filled(row.fields)) == 1 for row in sample[len(sample) // 2 :]):
        last = [row.fields[-1] for row in sample[-2:]]
        return any(_PACKED.fullmatch(cell) and cell != "1" for cell in last)
    width = max(map(len, rows[-2:]))
    binary = all(number_in(cell) in (0, 1) for row in rows for cell in row)
    if width > 3:
        return binary or _is_wide_matrix(rows, width, filled(sample[0].fields))
    if width == 3:
        return (binary and len(rows) > 1) or _is_matrix_of_three(rows, sample[0].fields)
    return binary and len(rows) == 2


def _is_headed_by_words(sample: list[Row]) -> bool:
    """Whether rows with names of their own hold nothing but 0 and 1, as in a two-mode matrix."""
    names = [row.fields[0] for row in sample[1:]]
    entries = {cell for row in sample[1:] for cell in row.fields[1:]}
    named = len(set(names)) == len(names) > 1 and not any(map(is_number, names))
    headed = (
        bool(sample) and len(sample[0].fields) > 2 and not any(map(is_number, sample[0].fields))
    )
    return named and headed and entries <= {"0", "1", ""} and len(entries) > 1


def _names_its_rows(header: list[str], rows: list[list[str]]) -> bool:
    """Whether the rows are named as the columns are. A table's index 0, 1, 2 does not count."""
    n = len(rows[0]) - 1 if rows else 0
    if n < 2 or len(header) not in (n, n + 1) or len(rows) < 2 or counts_rows(header[-n:]):
        return False
    keys = set(map(_key, header[-n:]))
    named = all(_key(row[0]) in keys and all(map(is_number, row[1:])) for row in rows[:n])
    distinct = len({row[0] for row in rows[:n]}) == len(rows[:n])
    return named and distinct and (n > 3 or (len(rows) == n and not is_number(header[-1])))


def _is_matrix_of_three(rows: list[list[str]], top: list[str]) -> bool:
    """As opposed to three edges with weights: its diagonal is 0."""
    if len(rows) == 4 and counts_rows(rows[0]):
        rows = rows[1:]
    if list(map(len, rows)) != [3, 3, 3] or any(number_in(rows[i][i]) != 0 for i in range(3)):
        return False
    return not named_ends(top) or rows == [list(cells) for cells in zip(*rows, strict=True)]


def _is_wide_matrix(rows: list[list[str]], width: int, top: list[str]) -> bool:
    """As opposed to edges with weights and times, or to lists of neighbours."""
    if len(rows) > 1 and is_number(rows[0][0]) and _is_heading(rows[0], rows[1]):
        rows = rows[1:]
    ends = named_ends(top)
    if ends and len(top) < 6 and top[ends[0]].lower() != "v1":
        return False
    inner = [number_in(cell) for row in rows for cell in row[1:]]
    if sum(value in (0, 1) for value in inner) >= 0.85 * len(inner) and 0 in inner:
        return True
    return any(_is_square([row[start:] for row in rows], width - start) for start in (0, 1))


def _is_square(rows: list[list[str]], n: int) -> bool:
    """And symmetric or without loops, as far as the sample goes."""
    whole = len(rows) % n == 0 or n > len(rows) >= HEAD_LINES - 2
    if not whole or any(len(row) != n for row in rows):
        return False
    seen = range(min(n, len(rows)))
    symmetric = all(rows[i][j] == rows[j][i] for i in seen for j in seen)
    return symmetric or all(number_in(rows[i][i]) == 0 for i in seen)


def read_matrices(rows: Iterator[Row], reading: Reading) -> Iterator[Network]:
    heading, forced, titles = None, reading.header, 0
    row = next(rows, None)
    while row is not None:
        following = next(rows, None)
        cells, below = _cells(row), _cells(following) if following else []
        labels = _labels(cells, below, filled(heading.fields) if heading else [])
        is_heading = _is_heading(cells, below) and not labels.rows and reading.header is not False
        if heading and (is_heading or labels.columns is None):
            reading.notify(f"line {heading.number} is skipped as a title")
        if is_heading or forced:
            heading, row, forced = row, following, False
            titles += 1
            limits.require_at_most(heading.number, titles, HEAD_LINES, "titles above a matrix")
            continue
        rest = chain([following] if following else [], rows)
        yield _matrix(row, rest, labels, reading)
        heading, row, titles = None, next(rest, None), 0
    if heading:
        raise bad_line(heading.number, f"this is not a row of a 0/1 matrix; {TWO_MODE}")


def _cells(row: Row) -> list[str]:
    fields = filled(row.fields)
    if len(fields) == 1 and _PACKED.fullmatch(fields[0]):
        return list(fields[0])
    return [_TRUTH.get(cell, cell) for cell in fields] if fields[-1] in _TRUTH else fields


def _is_heading(cells: list[str], below: list[str]) -> bool:
    damaged_row = len(cells) > 2 and set(cells[1:]) <= {"0", "1"}
    if not is_number(cells[0]):
        return not damaged_row
    names_rows = len(below) == len(cells) + 1 and below[0] in cells
    # A first row starts with 0, the diagonal's entry, and a row of names need not.
    same_width = len(below) == len(cells) > 3
    above_diagonal = same_width and number_in(below[0]) == 0 and number_in(cells[0]) != 0
    distinct = len(set(cells)) == len(cells)
    return len(cells) > 2 and (counts_rows(cells) or (distinct and (names_rows or above_diagonal)))


def _labels(cells: list[str], below: list[str], header: list[str]) -> _Labels:
    """Of a matrix whose first two rows these would be. A header may have a corner cell."""
    n = len(cells) - 1
    if _is_labelled_by(cells, header):
        return _Labels(header[-n:], rows=True)
    entries = n > 1 and all(map(is_number, cells[1:]))
    two_rows = entries and len(below) == len(cells)
    named_rows = two_rows and not is_number(cells[0]) and not is_number(below[0])
    fits = len(header) == n or (named_rows and len(header) == n + 1)
    # A title may have one word fewer than a matrix has columns.
    telling = named_rows or number_in(cells[0]) not in (0, 1) or numbers_columns(header)
    if entries and fits and telling:
        return _Labels(header[-n:], rows=True)
    if named_rows:
        return _Labels(None, rows=True)
    return _Labels(header if len(header) == len(cells) else None)


def _is_labelled_by(cells: list[str], header: list[str]) -> bool:
    n = len(cells) - 1
    return n > 0 and len(header) in (n, n + 1) and _key(cells[0]) == _key(header[-n])


def _key(name: str) -> str:
    """What is left of a name after a change of case, or after R's make.names."""
    return re.sub(r"^x(?=[\d.])", "", re.sub(r"\W", ".", name.casefold()))


def _matrix(first: Row, rows: Iterator[Row], labels: _Labels, reading: Reading) -> Network:
    start = 1 if labels.rows else 0
    n, edges = len(_cells(first)) - start, Collector(reading)
    require_within_limits(first.number, n)
    limits.require_size(first.number, n * len(" ".join(first.fields[start:])))
    names = labels.columns or [str(v) for v in range(n)]
    for name in names:
        edges.vertex(first.number, name)
    if len(edges.index) < n:
        raise bad_line(first.number, "two columns of the matrix have the same name")
    places = _RowPlaces(names)
    for index, row in enumerate(chain([first], islice(rows, n - 1))):
        cells = _cells(row)[start:]
        if len(cells) != n:
            cause = f"{len(cells)} entries in a matrix of {n} columns; is it cut?"
            raise bad_line(row.number, cause)
        u = names[places.of(row, index) if labels.rows else index]
        for place in nonzero_places(row.number, cells):
            edges.edge(row.number, u, names[place], directed=True, weight=cells[place])
    if index < n - 1:
        cause = f"the matrix is cut: it has {n} columns but {index + 1} rows"
        raise bad_line(row.number, f"{cause}; {TWO_MODE}")
    graph = edges.graph(_ONE_WAY)
    return replace(graph, names=places.names()) if labels.rows else graph


def nonzero_places(line: int, cells: list[str]) -> list[int]:
    """Where a row of numbers is not 0. Each spelling is parsed once, as most cells are alike."""
    spellings = set(cells)
    if words := sorted(cell for cell in spellings if not is_number(cell)):
        raise bad_line(line, f"the weight {shown(words[0])} is not a number")
    nonzero = {cell for cell in spellings if number_in(cell) != 0}
    return [place for place, cell in enumerate(cells) if cell in nonzero] if nonzero else []


class _RowPlaces:
    """Matches each row's name to a column. Where either side is only numbered, order decides."""

    def __init__(self, columns: list[str]) -> None:
        self._columns, self._numbered = columns, numbers_columns(columns)
        self._exact = {name: place for place, name in enumerate(columns)}
        self._loose = {_key(name): place for place, name in enumerate(columns)}
        self._labels: dict[int, str] = {}
        self._by_order: bool | None = None

    def of(self, row: Row, index: int) -> int:
        label = filled(row.fields)[0]
        place = self._exact.get(label, self._loose.get(_key(label)))
        if self._by_order is None:
            self._by_order = place is None and (self._numbered or label in ("0", "1"))
        if self._by_order:
            counting = not index or label == str(index + (self._labels[0] == "1"))
            place = index if self._numbered or counting else None
        if place is None or place in self._labels:
            cause = f"the row {shown(label)} has no column of its own"
            raise bad_line(row.number, f"{cause}: both need the same names; {TWO_MODE}")
        self._labels[place] = label
        return place

    def names(self) -> list[str]:
        labels = [self._labels[place] for place in range(len(self._columns))]
        telling = len(set(labels)) == len(labels) and (self._numbered or not self._by_order)
        return labels if telling else self._columns
