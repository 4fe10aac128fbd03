"""graph6 and sparse6, a graph a line, decoded without a dense matrix."""

import re
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from enumerate.graph6 import OFFSET, Bytes, body_length
from verifier._core.errors import InputError
from verifier._networks.network import MAX_EDGES, Network
from verifier._networks.readers.collect import require_within_limits, simple_graph
from verifier._networks.readers.source import Line, Notify, bad_line, shown

HEADERS = (">>graph6<<", ">>sparse6<<")
_STRAY = re.compile(r"[^?-~]")


def read_nauty_lines(lines: Iterable[Line], notify: Notify) -> Iterator[Network]:
    for number, line in lines:
        for header in HEADERS:
            line = line.removeprefix(header)
        if line.startswith(("&", ";", ">>digraph6<<")):
            raise bad_line(number, "digraph6 and incremental sparse6 are not supported")
        if line.startswith(":"):
            yield _sparse6(number, line[1:], notify)
        elif line:
            yield _graph6(number, line)


def has_graph6_length(line: str) -> bool:
    """Whether the line is as long as its first characters say, whatever else it holds."""
    try:
        n, start = _order(0, _digits(0, line[:8] if line[0] == "~" else line[0]))
    except InputError:
        return False
    return len(line) == start + body_length(n)


def is_nauty_line(line: str) -> bool:
    if line.startswith((*HEADERS, ">>digraph6<<")):
        return True
    if line.startswith((":", "&")):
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


def _graph6(number: int, text: str) -> Network:
    n, body = _header_and_body(number, text)
    if len(body) != body_length(n):
        fault = "cut" if len(body) < body_length(n) else "too long"
        needs = f"graph6 for {n} vertices has {body_length(n)} characters of edges, not {len(body)}"
        raise bad_line(number, f"the line is {fault}: {needs}")
    require_within_limits(number, n, int(np.bitwise_count(body).sum()))
    used = np.flatnonzero(body)
    rows, bits = np.nonzero(_six_bits(body[used]))
    places = 6 * used[rows] + bits
    later = ((1 + np.sqrt(1 + 8 * places)) // 2).astype(np.int64)
    if len(later) and later[-1] >= n:
        raise bad_line(number, "the last character's padding bits are set; the line is damaged")
    return Network(range(n), np.column_stack([places - later * (later - 1) // 2, later]))


def _sparse6(number: int, text: str, notify: Notify) -> Network:
    n, body = _header_and_body(number, text)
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
    arcs = np.column_stack([x, v])[:count][(x <= v)[:count]]
    if (loops := arcs[arcs[:, 0] == arcs[:, 1]]).size:
        raise bad_line(number, f"a loop at vertex {loops[0, 0]}; graphs must be simple")
    return simple_graph(range(n), arcs, np.full(len(arcs), number), notify)
