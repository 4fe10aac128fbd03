"""Opening a file of graphs and telling its format from its content."""

import contextlib
import io
import re
import sys
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import cast

from verifier._core.errors import InputError
from verifier._networks.network import Network
from verifier._networks.readers.adjacency_list import (
    looks_like_adjacency_list,
    read_adjacency_lists,
)
from verifier._networks.readers.edge_list import read_edge_list
from verifier._networks.readers.fields import split_rows
from verifier._networks.readers.graphml import read_graphml
from verifier._networks.readers.matrix import looks_like_matrix, read_matrices
from verifier._networks.readers.nauty_lines import (
    has_graph6_length,
    is_nauty_line,
    read_nauty_lines,
)
from verifier._networks.readers.source import Line, Notify, bad_line, text_lines, without_comments

_SAMPLE_LINES = 40


def read_graphs(source: str, forced: str | None, notify: Notify) -> Iterator[Network]:
    """The graphs in a file, or on standard input for "-", as they arrive."""
    name = "standard input" if source == "-" else source
    try:
        with contextlib.ExitStack() as stack:
            stream = (
                sys.stdin.buffer if source == "-" else stack.enter_context(Path(source).open("rb"))
            )
            lines, found = text_lines(cast(io.BufferedIOBase, stream), notify), False
            for graph in _graphs(lines, forced, notify):
                found = True
                yield graph
            if not found:
                raise InputError("no graph found")
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None


def _graphs(lines: Iterator[Line], forced: str | None, notify: Notify) -> Iterator[Network]:
    head = list(islice(lines, 1))
    lines = chain(head, lines)
    if forced == "graphml" or (not forced and head and re.match(r"\s*<[?!\w]", head[0][1])):
        return read_graphml(lines, notify)
    lines = without_comments(lines)
    if not (sample := list(islice(lines, 1))):
        return iter(())
    # One line decides for graph6, so that a slow producer's first graph is answered at once.
    if forced in ("graph6", "sparse6") or (not forced and is_nauty_line(sample[0][1])):
        return read_nauty_lines(chain(sample, lines), notify)
    sample += islice(lines, _SAMPLE_LINES - 1)
    lines = chain(sample, lines)
    if not forced and _is_damaged_graph6(sample):
        return read_nauty_lines(lines, notify)
    if forced == "adjlist" or (not forced and looks_like_adjacency_list(sample)):
        return read_adjacency_lists(lines, notify)
    if not forced and re.match(
        r"\*vertices|\[|\{|graph\s*[\[{]|p (edge|tw) ", sample[0][1].lower()
    ):
        raise bad_line(sample[0][0], "this format is not supported; save the graph as an edge list")
    rows = split_rows(sample, lines)
    first_rows = list(islice(rows, _SAMPLE_LINES))
    if forced == "matrix" or (not forced and looks_like_matrix(first_rows)):
        return read_matrices(first_rows, rows, notify)
    return read_edge_list(first_rows, rows, notify)


def _is_damaged_graph6(sample: list[Line]) -> bool:
    """So that a first line that is cut, or holds a space, is not taken for something else."""
    first, texts = sample[0][1], [line for _, line in sample]
    if 2 * sum(map(is_nauty_line, texts)) >= len(texts):
        return True
    if has_graph6_length(first) and re.search(r"[?@\[\\\]^`|~]", first):
        return True
    return first[0] in ":&" or (
        "?" <= first[0] <= "~" and not any(re.search(r"[\s,;:]", text) for text in texts)
    )
