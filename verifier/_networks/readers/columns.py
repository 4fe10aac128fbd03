"""Which columns of a table hold an edge's ends, its weight and its attributes."""

import re
from dataclasses import dataclass, field

from verifier._core.errors import InputError
from verifier._networks.readers import Reading, listed, shown, whole_number
from verifier._networks.readers.fields import Row, is_number
from verifier._networks.readers.header import (
    WEIGHT,
    column,
    counted_from,
    counts_rows,
    has_row_names,
    named_ends,
)
from verifier._networks.readers.refusals import odd_row, unclear_table
from verifier._networks.readers.weights import number_in

DIRECTIONS = {"directed": True, "undirected": False, "mutual": False}  # in Gephi's column Type
PICK = "--columns A,B picks the two ends"
_INDEX = re.compile(r"|Unnamed: \d+(\.\d+)?|\.\.\.\d+")  # as pandas and R call a nameless column


@dataclass(frozen=True)
class Columns:
    ends: tuple[int, int] = (0, 1)
    weight: int | None = 2
    direction: int | None = None
    width: int | None = 3  # the most cells that a row may have
    names: dict[int, str] = field(default_factory=dict)  # of the columns that are attributes


def choose_columns(header: list[str], body: list[Row], margin: int, reading: Reading) -> Columns:
    """`margin` counts the empty columns that were cut from the left of the table."""
    width = max(len(row.fields) for row in body)
    if len(header) + 1 == width and _may_be_names(header) and has_row_names(header, body):
        header = ["", *header]
    if reading.columns:
        return _around(_chosen(reading.columns, header, width, margin, reading), header, width)
    if len(header) > 2 and (ends := named_ends(header)):
        _require_no_better_ends(ends, header, body)
        return _around(ends, header, len(header))
    if len(header) < width:  # a title, then
        header = []
    start = _index_columns(header, body, width)
    rest = header[start:]
    if start and WEIGHT.fullmatch("".join(rest[1:2])):
        raise unclear_table(header, body)
    if len(rest) == 3 and WEIGHT.fullmatch(rest[2]):
        return _around((start, start + 1), header, len(header))
    _require_edges(header, [row._replace(fields=row.fields[start:]) for row in body], reading)
    if start and not header:
        reading.notify(f"column 1 is read as the rows' numbers; {PICK}")
    return Columns((start, start + 1), start + 2, width=start + 3)


def _may_be_names(header: list[str]) -> bool:
    """Other numbers are the graph's order and size."""
    return not any(map(is_number, header)) or (header[0] == "0" and counts_rows(header))


def _around(ends: tuple[int, int], header: list[str], width: int) -> Columns:
    if not header or len(header) < width:
        others = {place: f"column{place + 1}" for place in range(width) if place not in ends}
        return Columns(ends, None, None, None, others)
    others = {
        place: name
        for place, name in enumerate(header)
        if place not in ends and not _INDEX.fullmatch(name)
    }
    weights = [place for place, name in others.items() if WEIGHT.fullmatch(name)]
    weights.sort(key=lambda place: others[place].lower() != "weight")
    direction = next((place for place, name in others.items() if name.lower() == "type"), None)
    return Columns(ends, next(iter(weights), None), direction, len(header), others)


def _chosen(
    wanted: tuple[str, str], header: list[str], width: int, margin: int, reading: Reading
) -> tuple[int, int]:
    """Numbers are positions, unless one of them cannot be and the header has both."""
    named = [place_of(name, header) for name in wanted]
    counted = [(whole_number(name) or 0) - 1 - margin for name in wanted]
    fitting = [place if 0 <= place < max(width, len(header)) else None for place in counted]
    if None not in fitting and None not in named and named != fitting:
        reading.notify("--columns is read as positions from 1, not as the header's numbers")
    if None not in fitting or None in named:
        named = [name if at is None else at for name, at in zip(named, fitting, strict=True)]
    u, v = named
    if u is None or v is None:
        missing = shown(wanted[0] if u is None else wanted[1])
        known = f", or {listed(header)}" if header else ", and no header"
        raise InputError(f"--columns: no column {missing}; there are 1 to {width + margin}{known}")
    if u == v:
        raise InputError("--columns names one column twice")
    return u, v


def place_of(name: str, header: list[str]) -> int | None:
    folded = [cell.casefold() for cell in header]
    if name in header:
        return header.index(name)
    return folded.index(name.casefold()) if name.casefold() in folded else None


def _index_columns(header: list[str], body: list[Row], width: int) -> int:
    """How many columns at the left only number or name the rows."""
    if header:
        start = next((at for at, name in enumerate(header) if not _INDEX.fullmatch(name)), 0)
        return counted_from(header) or (start if len(header) - start >= 2 else 0)
    first, second, third = (column(body, place) for place in range(3))
    if width < 3 or len(body) < 2 or not counts_rows(first):
        return 0
    words = not any(map(is_number, second + third)) and set(second) & set(third)
    return 1 if words or all(row.named for row in body) else 0


def _require_no_better_ends(ends: tuple[int, int], header: list[str], body: list[Row]) -> None:
    """In `caller,callee,start,end` and `u,w,x1,x2`, the pair of names is not the edge."""
    if ends[0] < 2 or re.match("source|from|src", header[ends[0]], re.IGNORECASE):
        return
    for place in range(ends[0] - 1):
        first, second = column(body, place), column(body, place + 1)
        if _overlap(first, second) >= 0.2 and all(map(str.__ne__, first, second)):
            raise unclear_table(header, body)


def _require_edges(header: list[str], body: list[Row], reading: Reading) -> None:
    """Refuses what is not rows of two ends and perhaps a weight, before a weight is blamed."""
    odd = [row for row in body if not _is_edge(row.fields)]
    widths = {len(row.fields) for row in body}
    first, third = column(body, 0), column(body, 2)
    weighted = any(cell and number_in(cell) != 1 for cell in third)
    other_ends = min(widths) > 2 and weighted and _later_columns_pair(body)
    one_row_a_vertex = len(set(first)) == len(first) > 2 and weighted
    ragged = len(widths) > 1 and (odd or set(third) <= {"", *first})
    arcs = {(row.fields[0], other) for row in body for other in row.fields[1:]}
    lists = one_row_a_vertex and (ragged or all((v, u) in arcs for u, v in arcs))
    if odd == body[:1] and len(body) > 1 and max(len(row.fields) for row in body[1:]) == 2:
        lists = False  # a header of another width
    if other_ends or lists or len(odd) > max(1, len(body) // 20) or len(odd) == len(body):
        raise unclear_table(header, body)
    if odd:
        raise odd_row(odd[0], header, body)
    if weighted and reading.simplify:
        reading.notify(f"the column after the ends is read as weights; if it is not, {PICK}")


def _is_edge(fields: list[str]) -> bool:
    return len(fields) == 2 or (len(fields) == 3 and is_number(fields[2]))


def _later_columns_pair(body: list[Row]) -> bool:
    """Whether rows of three numbers may be `time i j` or `row i j`, rather than `i j weight`."""
    first, second, third = (column(body, place) for place in range(3))
    earlier, later = _overlap(first, second), _overlap(second, third)
    loops = sum(map(str.__eq__, second, third))
    if len(set(first)) == 1 or later == 0 or 10 * loops > len(body):
        return False
    if earlier == 0 and loops == 0:
        return True
    is_index = len(set(first)) == len(first) > 3
    better = later > earlier or any(map(str.__eq__, first, second))
    return later >= 0.2 and (later > 2 * earlier or (is_index and better))


def _overlap(first: list[str], second: list[str]) -> float:
    """Two columns of ends draw on the same names."""
    return len(set(first) & set(second)) / len({*first, *second})
