"""Matrix Market, parsed by scipy once its size is known to be within the limits."""

import io
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, limits, shown
from verifier._networks.readers.collect import Collector, require_within_limits
from verifier._networks.readers.fields import is_number
from verifier._networks.readers.source import Line, Source

_BANNER = re.compile(r"%+\s*MatrixMarket\b(.*)", re.IGNORECASE)
_SIZES = re.compile(r"(\d{1,18})\s+(\d{1,18})(?:\s+(\d{1,18}))?")
_FIELD_OF_WIDTH = {2: "pattern", 3: "real", 4: "complex"}
_ONE_WAY = "the matrix is not symmetric"


def looks_like_matrix_market(source: Source) -> bool:
    """Some collections write the banner with one %, or leave it out."""
    if any(map(_BANNER.match, source.comments)):
        return True
    sizes = _SIZES.fullmatch(source.first)
    if not sizes or not sizes[3] or sizes[1] != sizes[2] or sizes[1] in ("0", "1"):
        return False
    pairs = len(source.head) > 1 and all(len(line.split()) == 2 for line in source.head[1:])
    return source.suffix == ".mtx" or (pairs and int(sizes[3]) >= len(source.head) - 1)


def read_matrix_market(source: Source, reading: Reading) -> Iterator[Network]:
    banner = next(filter(None, map(_BANNER.match, source.comments)), None)
    words = banner[1].lower().split() if banner else ["symmetric"]
    symmetry = next(
        (word for word in words if word.endswith(("symmetric", "hermitian"))), "general"
    )
    lines = source.content()
    number, sizes = _size_line(source, lines, "array" in words)
    n = int(sizes[1])
    if int(sizes[2]) != n:
        raise bad_line(number, f"a {n} by {sizes[2]} matrix is not an adjacency matrix")
    edges = Collector(reading)
    edges.numbered_vertices(number, n)
    if "array" in words:
        if n * n > limits.MAX_LISTED:
            raise bad_line(number, "too large for Matrix Market's array form; use coordinates")
        count = {"general": n * n, "skew-symmetric": n * (n - 1) // 2}.get(
            symmetry, n * (n + 1) // 2
        )
        body, width = _entries(lines, count)
        head = f"array {_FIELD_OF_WIDTH.get(width + 2)} {symmetry}\n{n} {n}"
    else:
        count = int(sizes[3])
        require_within_limits(number, n, count // 4)  # each edge in both directions, and repeats
        body, width = _entries(lines, count)
        # Read as "general", so that scipy does not add the mirror image of each entry.
        head = f"coordinate {_FIELD_OF_WIDTH.get(width or 2)} general\n{n} {n} {count}"
    directed = symmetry == "general" or "array" in words
    for u, v, value in _nonzero(f"%%MatrixMarket matrix {head}\n".encode() + body):
        weight = value.real if value.imag == 0 else value
        edges.edge(0, str(u + 1), str(v + 1), directed=directed, weight=weight)
    yield edges.graph(_ONE_WAY)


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


def _entries(lines: Iterator[Line], count: int) -> tuple[bytes, int]:
    """The entries and their width. scipy would pass over whatever ends a line."""
    first = list(islice(lines, 1))
    width = len(first[0][1].split()) if first else 0
    body, found, number = io.BytesIO(), 0, 0
    for found, (number, line) in enumerate(chain(first, lines), 1):
        fields = line.split()
        numbers = all(
            field.isascii() and (field.isdecimal() or is_number(field)) for field in fields
        )
        if found > count or len(fields) != width or not numbers:
            raise bad_line(number, f"{shown(line)} is not one of the matrix's {count} entries")
        body.write(" ".join(fields).replace(",", ".").encode() + b"\n")
    if found < count:
        raise bad_line(number, f"the matrix is cut: it has {found} of its {count} entries")
    return body.getvalue(), width


def _nonzero(text: bytes) -> Iterator[tuple[int, int, Any]]:
    from scipy.io import mmread
    from scipy.sparse import coo_array

    try:
        matrix = coo_array(mmread(io.BytesIO(text)))
    except (ValueError, OverflowError, IndexError, RuntimeError) as error:
        cause = re.sub(r"^Line \d+: ", "", str(error))  # scipy did not see the file's own lines
        raise bad_line(0, f"the Matrix Market data is damaged ({cause})") from None
    kept = matrix.data != 0
    rows, columns, values = matrix.row[kept], matrix.col[kept], matrix.data[kept]
    for start in range(0, len(rows), 10_000):
        part = slice(start, start + 10_000)
        yield from zip(
            rows[part].tolist(), columns[part].tolist(), values[part].tolist(), strict=True
        )
