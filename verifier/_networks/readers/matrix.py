"""0/1 adjacency matrices, one after another, with or without labels."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from verifier._networks.network import Network
from verifier._networks.readers.collect import Collector, require_unit_weight, require_within_limits
from verifier._networks.readers.fields import Row, is_number
from verifier._networks.readers.source import Notify, bad_line, shown

_PACKED = re.compile(r"[01]+")


def looks_like_matrix(sample: list[Row]) -> bool:
    """Rows of two or three numbers could be edges; they are a matrix only if they could not
    be the edges of a simple unweighted graph, or mean the same either way."""
    rows = [_cells(row) for row in sample]
    rows = [row for row in rows if all(map(is_number, row[1:])) and is_number(row[-1])]
    if not rows or 2 * len(rows) < len(sample) - 2:
        return False
    if all(len(row.fields) == 1 for row in sample[len(sample) // 2 :]):
        return True
    width = max(map(len, rows[-2:]))
    if width > 3:
        return not any(field.lower() in ("source", "from", "target") for field in sample[0].fields)
    binary = all(is_number(cell) and _value(cell) in (0, 1) for row in rows for cell in row)
    if width == 3:
        square = len(rows) == 3 and all(row[i : i + 1] == ["0"] for i, row in enumerate(rows))
        return square or (binary and len(rows) > 1)
    return binary and len(rows) == 2


def read_matrices(sample: list[Row], rest: Iterable[Row], notify: Notify) -> Iterator[Network]:
    rows, heading = chain(sample, rest), None
    for row in rows:
        cells = _cells(row)
        if heading and _is_labelled_by(cells, heading.fields):
            yield _matrix(row, rows, heading.fields[1 - len(cells) :], True, notify)
        elif _is_heading(cells):
            if heading:
                notify(f"line {heading.number} is skipped as a title")
            heading = row
            continue
        elif heading and len(heading.fields) == len(cells):
            yield _matrix(row, rows, heading.fields, False, notify)
        else:
            if heading:
                notify(f"line {heading.number} is skipped as a title")
            yield _matrix(row, rows, [str(v) for v in range(len(cells))], False, notify)
        heading = None
    if heading:
        raise bad_line(heading.number, "this is not a row of a 0/1 matrix")


def _cells(row: Row) -> list[str]:
    packed = len(row.fields) == 1 and _PACKED.fullmatch(row.fields[0])
    return list(row.fields[0]) if packed else row.fields


def _value(cell: str) -> float:
    return float(cell.replace(",", "."))


def _is_heading(cells: list[str]) -> bool:
    counts_up = cells[0] in ("0", "1") and cells == [
        str(int(cells[0]) + i) for i in range(len(cells))
    ]
    damaged_row = len(cells) > 2 and set(cells[1:]) <= {"0", "1"}
    return (not is_number(cells[0]) and not damaged_row) or (counts_up and len(cells) > 2)


def _is_labelled_by(cells: list[str], header: list[str]) -> bool:
    """The header may or may not have a corner cell."""
    return (
        len(cells) > 1
        and len(header) - len(cells) in (-1, 0)
        and (cells[0] == header[1 - len(cells)])
    )


def _matrix(
    first: Row, rows: Iterator[Row], names: list[str], labelled: bool, notify: Notify
) -> Network:
    n, edges = len(names), Collector()
    require_within_limits(first.number, n)
    for name in names:
        edges.vertex(first.number, name)
    if len(edges.index) < n:
        raise bad_line(first.number, "two columns of the matrix have the same name")
    for index, row in enumerate(chain([first], islice(rows, n - 1))):
        cells = row.fields[1:] if labelled else _cells(row)
        if labelled and row.fields[0] != names[index]:
            raise bad_line(row.number, f"this row should be labelled {shown(names[index])}")
        if len(cells) != n:
            raise bad_line(
                row.number, f"{len(cells)} entries in a matrix of {n} columns; is it cut?"
            )
        for column, cell in enumerate(cells):
            if cell != "0" and not (is_number(cell) and _value(cell) == 0):
                require_unit_weight(row.number, cell)
                edges.edge(row.number, names[index], names[column])
    if index < n - 1:
        raise bad_line(row.number, f"the matrix is cut: it has {n} columns but {index + 1} rows")
    return edges.graph_of_arcs(notify, "the matrix is not symmetric")
