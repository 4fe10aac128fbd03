"""graph6, sparse6 and digraph6, a graph a line, decoded without a dense matrix."""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from enumerate.graph6 import OFFSET, Bytes, body_length
from verifier._core.errors import InputError
from verifier._networks.network import MAX_EDGES, MAX_VERTICES, Indices, Network, edge_keys
from verifier._networks.readers import Reading, bad_line, limits, shown
from verifier._networks.readers.collect import Collector, require_within_limits
from verifier._networks.readers.source import Source

HEADERS = (">>graph6<<", ">>sparse6<<", ">>digraph6<<")
_STRAY = re.compile(r"[^?-~]")


def read_nauty_lines(source: Source, reading: Reading) -> Iterator[Network]:
    n, pairs = 0, np.empty((0, 2), np.int64)
    for number, line in source.long_content():
        for header in HEADERS:
            line = line.removeprefix(header)
        if line.startswith("&"):
            order, arcs = _digraph6(number, line[1:])
            yield Collector(reading).graph_of_pairs(number, order, arcs, directed=True)
        elif line.startswith(":"):
            n, body = _header_and_body(number, line[1:])
            pairs = _sparse6(number, n, body)
            yield Collector(reading).graph_of_pairs(number, n, pairs)
        elif line.startswith(";"):  # incremental sparse6: what differs from the graph before
            if n == 0:
                raise bad_line(number, "incremental sparse6 without a graph before it")
            changes = _sparse6(number, n, _digits(number, line[1:]))
            keys = np.setxor1d(edge_keys(pairs), edge_keys(changes))
            pairs = np.column_stack(np.divmod(keys, MAX_VERTICES))
            yield Collector(reading).graph_of_pairs(number, n, pairs)
        elif line:
            n, pairs = _graph6(number, line)
            yield Network(range(n), pairs)


def looks_like_nauty_lines(source: Source) -> bool:
    """One line decides, so that a slow producer's first graph is answered at once."""
    return is_nauty_line(source.first)


def is_damaged_graph6(source: Source) -> bool:
    """So that a first line that is cut, or holds a space, is not taken for something else."""
    first, texts = source.first, source.head
    if 2 * sum(map(is_nauty_line, texts)) >= len(texts) or source.suffix in (".g6", ".s6"):
        return 2 * sum(len(text.split()) == 1 for text in texts) >= len(texts)
    if has_graph6_length(first) and re.search(r"[?@\[\\\]^`|~]", first):
        all_split = len(texts) > 1 and all(re.search(r"[\s,;]", text) for text in texts)
        return len(_STRAY.findall(first)) <= 2 and not all_split
    if any(re.search(r"[\s,;]|.:", text[1:]) for text in texts):
        return False
    is_table = len(texts) > 1 and all(re.fullmatch(r"\w+(\|\w+)+|.*-.*", text) for text in texts)
    unlike_words = re.search(r"[?@\[\\\]^`{|}~]|[a-z][A-Z]|^[:&;]", first) is not None
    return unlike_words and not is_table and not _STRAY.search(first, 1, 3)


def has_graph6_length(line: str) -> bool:
    """Whether the line is as long as its first characters say, whatever else it holds."""
    try:
        n, start = _order(0, _digits(0, line[:8] if line[0] == "~" else line[0]))
    except InputError:
        return False
    return len(line) == start + body_length(n)


def is_nauty_line(line: str) -> bool:
    if line.startswith(HEADERS):
        return True
    if line.startswith((":", "&")) or len(line) > limits.MB:  # the end may not have been seen
        return not _STRAY.search(line, 1)
    return has_graph6_length(line) and not _STRAY.search(line)


def _digits(number: int, text: str) -> Bytes:
    if stray := _STRAY.search(text):
        raise bad_line(number, f"the character {shown(stray[0])} is outside graph6's range ? to ~")
    return np.frombuffer(text.encode(), np.uint8) - OFFSET


def _order(number: int, digits: Bytes) -> tuple[int, int]:
    """n, and the index at which the edges start."""
    head = digits[:8].tolist()
    first, end = (2, 8) if head[:2] == [63, 63] else (1, 4) if head[:1] == [63] else (0, 1)
    if len(head) < end:
        raise bad_line(number, "the line is cut within its number of vertices")
    return sum(digit << 6 * place for place, digit in enumerate(head[first:end][::-1])), end


def _header_and_body(number: int, text: str) -> tuple[int, Bytes]:
    digits = _digits(number, text)
    n, start = _order(number, digits)
    require_within_limits(number, n)
    if n == 0:
        raise bad_line(number, "a graph without vertices")
    return n, digits[start:]


def _six_bits(digits: Bytes) -> Bytes:
    return np.unpackbits(digits[:, None], axis=1)[:, 2:]


def _set_bits(digits: Bytes) -> Indices:
    used = np.flatnonzero(digits)
    rows, bits = np.nonzero(_six_bits(digits[used]))
    return 6 * used[rows] + bits


def _digraph6(number: int, text: str) -> tuple[int, Indices]:
    n, body = _header_and_body(number, text)
    require_within_limits(number, n, int(np.bitwise_count(body).sum()) // 2)
    places = _set_bits(body)
    if len(body) != (n * n + 5) // 6 or (places >= n * n).any():
        raise bad_line(number, "the digraph6 line is cut or damaged")
    return n, np.column_stack(np.divmod(places, n))


def _graph6(number: int, text: str) -> tuple[int, Indices]:
    n, body = _header_and_body(number, text)
    if len(body) != body_length(n):
        fault = "cut" if len(body) < body_length(n) else "too long"
        needs = f"graph6 for {n} vertices has {body_length(n)} characters of edges, not {len(body)}"
        raise bad_line(number, f"the line is {fault}: {needs}")
    require_within_limits(number, n, int(np.bitwise_count(body).sum()))
    places = _set_bits(body)
    later = ((1 + np.sqrt(1 + 8 * places)) // 2).astype(np.int64)
    if len(later) and later[-1] >= n:
        raise bad_line(number, "the last character's padding bits are set; the line is damaged")
    return n, np.column_stack([places - later * (later - 1) // 2, later])


def _sparse6(number: int, n: int, body: Bytes) -> Indices:
    width = max((n - 1).bit_length(), 1) + 1
    if 6 * len(body) // width > 3 * MAX_EDGES:
        require_within_limits(number, n, 3 * MAX_EDGES)
    bits = _six_bits(body).ravel()
    records = bits[: len(bits) // width * width].reshape(-1, width)
    x: NDArray[np.int64] = np.zeros(len(records), np.int64)
    for column in range(1, width):
        x = 2 * x + records[:, column]
    # Each record adds its first bit to v, then either jumps v up to x or gives the edge xv.
    steps = np.cumsum(records[:, 0], dtype=np.int64)
    v = steps + np.maximum.accumulate(np.concatenate([[0], (x - steps)[:-1]]))[: len(x)]
    past_end = np.flatnonzero((v >= n) | (x >= n))
    count = past_end[0] if len(past_end) else len(x)
    padding = bits[count * width :]
    if len(padding) >= 6 or not padding[1:].all():
        raise bad_line(number, "the sparse6 line is cut or damaged")
    return np.column_stack([x, v])[:count][(x <= v)[:count]]
