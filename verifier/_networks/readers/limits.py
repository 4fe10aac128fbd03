"""How much text one graph may take, so that a small packed file cannot cost minutes or gigabytes.

Parsing is a hundred times slower than counting. So a file is counted to its end before it is
parsed, unless its format is one in which graphs arrive as an endless stream.
"""

from verifier._networks.readers import bad_line

MB = 2**20
MAX_BYTES = 300 * MB  # unpacked, as UTF-8
MAX_LINES = 10_000_000  # in a file of rows
MAX_STREAM_LINES = 1_000_000  # of one graph in a stream, which are parsed as they come
MAX_ROW_BYTES = 16 * MB
MAX_LINE_BYTES = 128 * MB  # where a line holds a whole graph: graph6 of about 40,000 vertices
MAX_FIELDS = 500_000  # in one row, which may list every vertex with a weight
MAX_LISTED = 4_000_000  # edges outside tables: each in both directions, and as many repeats
MAX_VALUES = 15_000_000  # in the formats that nest
MAX_DEPTH = 100
MAX_TAG_BYTES = 2 * MB  # expat reads an unfinished tag again with each block

_PUNCTUATION = bytes.maketrans(b"[](){}\"',;:", b" " * 11)


def require_at_most(line: int, count: int, limit: int, things: str) -> None:
    if count > limit:
        raise bad_line(line, f"more than {limit:,} {things}, which is the limit")


def require_bytes_at_most(line: int, size: int, limit: int, where: str) -> None:
    if size > limit:
        raise bad_line(line, f"more than {limit // MB} MB {where}, which is the limit")


def require_size(line: int, size: int) -> None:
    require_bytes_at_most(line, size, MAX_BYTES, "of unpacked text for one graph")


def require_fields(line: int, count: int) -> None:
    require_at_most(line, count, MAX_FIELDS, "fields in a row")


def require_depth(line: int, depth: int) -> None:
    require_at_most(line, depth, MAX_DEPTH, "levels of nesting")


def require_listed(line: int, count: int) -> None:
    require_at_most(line, count, MAX_LISTED, "edges with their repeats")


def require_values(line: int, count: int) -> None:
    require_at_most(line, count, MAX_VALUES, "values")


def word_count(text: bytes) -> int:
    """
    >>> word_count(b'edge[source 1 label"a"]')
    5
    """
    return len(text.translate(_PUNCTUATION).decode().split())
