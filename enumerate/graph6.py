"""graph6 for trusted strings, singly and in batches. Users' files go through the readers."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

Bytes = NDArray[np.uint8]
OFFSET = 63
_SHORT_ORDERS = 62


@lru_cache(maxsize=8)
def vertex_pairs(n: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The two ends of each vertex pair, in the order of graph6's bits."""
    later, earlier = np.tril_indices(n, -1)
    return earlier, later


def body_length(n: int) -> int:
    """How many characters follow the order."""
    return (n * (n - 1) // 2 + 5) // 6


def decode_bodies(bodies: Bytes, n: int) -> Bytes:
    """Adjacency matrices for rows of graph6 characters, the order's prefix left out."""
    earlier, later = vertex_pairs(n)
    bits = np.unpackbits((bodies - OFFSET)[:, :, None], axis=2)[:, :, 2:]
    bits = bits.reshape(len(bodies), 6 * bodies.shape[1])[:, : len(earlier)]
    matrices = np.zeros((len(bodies), n, n), np.uint8)
    matrices[:, earlier, later] = bits
    matrices[:, later, earlier] = bits
    return matrices


def decode_all(texts: Sequence[str], n: int) -> Bytes:
    """The stacked adjacency matrices of graphs of one order."""
    rows = np.frombuffer("".join(texts).encode("ascii"), np.uint8)
    start = len(_order_digits(n))
    return decode_bodies(rows.reshape(len(texts), start + body_length(n))[:, start:], n)


def decode(text: str) -> Bytes:
    """The adjacency matrix of one graph."""
    raw = np.frombuffer(text.encode("ascii"), np.uint8)
    if text[0] != "~":
        return decode_bodies(raw[None, 1:], int(raw[0]) - OFFSET)[0]
    high, middle, low = (int(digit) - OFFSET for digit in raw[1:4])
    return decode_bodies(raw[None, 4:], high << 12 | middle << 6 | low)[0]


def encode(adjacency: Bytes) -> str:
    """The graph6 string of an adjacency matrix, with its vertices in the given order."""
    return encode_lines(adjacency[None])[:-1].decode("ascii")


def encode_lines(matrices: Bytes) -> bytes:
    """A graph6 line for each of a stack of adjacency matrices."""
    count, n, _ = matrices.shape
    (earlier, later), order, length = vertex_pairs(n), _order_digits(n), body_length(n)
    bits = np.zeros((count, 6 * length), np.uint8)
    bits[:, : len(earlier)] = matrices[:, earlier, later]
    lines = np.empty((count, len(order) + length + 1), np.uint8)
    lines[:, : len(order)] = order
    lines[:, len(order) : -1] = np.packbits(bits.reshape(count, length, 6), axis=2)[:, :, 0] >> 2
    lines += OFFSET
    lines[:, -1] = ord("\n")
    return lines.tobytes()


def _order_digits(n: int) -> list[int]:
    return [n] if n <= _SHORT_ORDERS else [63, n >> 12, n >> 6 & 63, n & 63]
