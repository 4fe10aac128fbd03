"""Sparse matrices, an entry a line: Matrix Market, and what MATLAB, Octave and SciPy print.

scipy's reader of Matrix Market refuses `+1.0`, and passes over whatever ends a line.
"""

import re
from collections.abc import Iterable, Iterator

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, limits, shown, whole_number
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.fields import is_number
from verifier._networks.readers.source import Line, Source, occurrences
from verifier._networks.readers.weights import number_in

_BANNER = re.compile(r"%+\s*MatrixMarket\b(.*)", re.IGNORECASE)
_SIZES = re.compile(r"(\d{1,18})\s+(\d{1,18})(?:\s+(\d{1,18}))?")
_ENTRY = re.compile(r"\((\d{1,9}), ?(\d{1,9})\)\s++(?:->\s++)?([-+]?\d[\d.eE+-]*+|True)")
_HEADING = re.compile(r">>.*|\w++ ?=|Coords\s++Values|(?i:.*\bsparse\b.*)|with \d+ stored .*")
_SHAPE = re.compile(r"(?m)(?:^|rows = |shape \()(\d{1,9})(?: ?[×x] ?|, cols = |, )(\d{1,9})")
_COUNT = re.compile(r"nnz = (\d{1,9})|\b(\d{1,9}) (?:nonzero|stored)")
_ONE_WAY = "the matrix is not symmetric"


def looks_like_market(source: Source) -> bool:
    """Some collections write the banner with one %, or leave it out."""
    if any(map(_BANNER.match, source.comments)):
        return True
    sizes = _SIZES.fullmatch(source.first)
    if not sizes or not sizes[3] or sizes[1] != sizes[2] or sizes[1] in ("0", "1"):
        return False
    pairs = len(source.head) > 1 and all(len(line.split()) == 2 for line in source.head[1:])
    return source.suffix == ".mtx" or (pairs and int(sizes[3]) >= len(source.head) - 1)


def read_market(source: Source, reading: Reading) -> Iterator[Network]:
    banner = next(filter(None, map(_BANNER.match, source.comments)), None)
    words = banner[1].lower().split() if banner else ["symmetric"]
    skew, dense = "skew-symmetric" in words, "array" in words
    general = not (skew or "symmetric" in words or "hermitian" in words)
    lines = source.content()
    number, sizes = _size_line(source, lines, dense)
    edges = Collector.numbered(reading, number, n := _order(number, sizes))
    if dense:
        if n * n > limits.LISTED.most:
            raise bad_line(number, "too large for the array form, whose limit is order 2,000")
        count = n * n if general else n * (n - 1 if skew else n + 1) // 2
        lines = _with_places(lines, n, general, skew)
    else:
        count = int(sizes[3])
        limits.EDGES.check(count // 4, number)  # each edge in both directions, and repeats
    for number, u, v, weight in _nonzero_entries(lines, edges, count):
        if skew and not reading.simplify:
            cause = "the matrix is skew-symmetric, and an adjacency matrix is symmetric"
            raise bad_line(number, f"{cause}; --simplify reads each entry but 0 as an edge")
        edges.edge(number, u, v, directed=general, weight=weight)
    yield edges.graph(_ONE_WAY)


def looks_printed(source: Source) -> bool:
    first = next((line for line in source.head if not _HEADING.fullmatch(line)), "")
    return _ENTRY.fullmatch(first) is not None


def read_printed(source: Source, reading: Reading) -> Iterator[Network]:
    """Without a heading that gives the size, the last vertex is the last that has an entry."""
    source.count_ahead(limits.LISTED, occurrences(b"("))
    heading = "\n".join(filter(_HEADING.fullmatch, source.head))
    lines: list[Line] = []
    used: set[int] = set()
    for number, line in source.content():
        if entry := _ENTRY.fullmatch(line):
            lines.append((number, " ".join(entry.groups()).replace("True", "1")))
            used.update(map(int, entry.group(1, 2)))
        elif line != ">>" and (lines or not _HEADING.fullmatch(line)):
            cause = f"{shown(line)} is not an entry of one sparse matrix"
            raise bad_line(number, f"{cause}; was it shortened when it was printed?")
    first = 0 if 0 in used or "stored" in heading else 1  # SciPy counts from 0
    shape, stated = _SHAPE.search(heading), _COUNT.search(heading)
    n = _order(0, shape) if shape else max(used, default=0) + 1 - first
    count = int(stated[1] or stated[2]) if stated else len(lines)
    edges = Collector.numbered(reading, 0, n, first)
    for number, u, v, weight in _nonzero_entries(lines, edges, count):
        edges.edge(number, u, v, directed=True, weight=weight)
    yield edges.graph(_ONE_WAY)


def _order(line: int, sizes: re.Match[str]) -> int:
    if int(sizes[1]) != int(sizes[2]):
        raise bad_line(line, f"a {sizes[1]} by {sizes[2]} matrix is not an adjacency matrix")
    return int(sizes[1])


def _size_line(source: Source, lines: Iterator[Line], dense: bool) -> tuple[int, re.Match[str]]:
    """Network Repository sometimes has it as a comment."""
    commented = _SIZES.fullmatch(source.comments[-1].lstrip("% \t")) if source.comments else None
    found = _SIZES.fullmatch(source.first)
    if commented and commented[3] and not (found and found[3] and found[1] == found[2]):
        return 0, commented
    number, line = next(lines, (0, ""))
    if not found or bool(found[3]) == dense:
        raise bad_line(number, f"Matrix Market gives the matrix's size here, not {shown(line)}")
    return number, found


def _with_places(lines: Iterator[Line], n: int, general: bool, skew: bool) -> Iterator[Line]:
    """An array's lines as coordinates. It lists its columns, or their parts below the diagonal."""
    row, column = (2 if skew else 1), 1
    for number, line in lines:
        yield number, f"{row} {column} {line}"
        row += 1
        if row > n:
            column += 1
            row = 1 if general else column + 1 if skew else column


def _nonzero_entries(
    lines: Iterable[Line], edges: Collector, count: int
) -> Iterator[tuple[int, str, str, str | None]]:
    """The line, row, column and value of each. A complex value has two fields."""
    found = number = width = 0
    for found, (number, line) in enumerate(lines, 1):
        fields = line.split()
        width = width or len(fields)
        ends = [str(whole_number(field.lstrip("+"))) for field in fields[:2]]
        values = fields[2:]
        fits = 2 <= len(fields) == width <= 4 and all(map(is_number, values))
        if found > count or not fits or not all(end in edges.index for end in ends):
            cause = f"{shown(line)} is not one of the matrix's {count} entries"
            raise bad_line(number, f"{cause}; the file is damaged")
        if len(values) == 2 and number_in(values[1]) == 0:
            values.pop()
        if len(values) != 1 or number_in(values[0]) != 0:
            yield number, ends[0], ends[1], " ".join(values) or None
    if found < count:
        raise bad_line(number, f"the matrix is cut: it has {found} of its {count} entries")
