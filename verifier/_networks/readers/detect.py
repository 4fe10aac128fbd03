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
from verifier._networks.readers import (
    Reading,
    brackets,
    edge_list,
    exact_list,
    konect,
    lgl,
    tgf,
    unread,
)
from verifier._networks.readers.decoding import text_blocks
from verifier._networks.readers.fields import Dialect, dialect_of, first_rows, split_rows
from verifier._networks.readers.formats import FORMAT_TABLE, NESTED, STREAMS
from verifier._networks.readers.header import USUAL_ENDS
from verifier._networks.readers.matrix import looks_like_matrix, read_matrices, with_zeros
from verifier._networks.readers.source import HEAD_LINES, Source

_LIKE_EDGE_LISTS = {"tgf": tgf.may_be_tgf, "lgl": lgl.may_be_lgl}
_COMPRESSED = (".gz", ".bz2", ".xz")
_USUAL_HEADER = re.compile("|".join(rf'"?{u}"?[,;\t]"?{v}\b' for u, v in USUAL_ENDS), re.IGNORECASE)


def read_file(path: str, reading: Reading) -> Iterator[Network]:
    """The graphs in a file, or on standard input for "-", as they arrive."""
    name = "standard input" if path == "-" else path
    try:
        with contextlib.ExitStack() as stack:
            stream = sys.stdin.buffer if path == "-" else stack.enter_context(Path(path).open("rb"))
            yield from graphs_in(cast(io.BufferedIOBase, stream), reading, plain_suffix(Path(path)))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None


def plain_suffix(path: Path) -> str:
    """
    >>> plain_suffix(Path("net.CSV.gz"))
    '.csv'
    """
    return (path.with_suffix("") if path.suffix.lower() in _COMPRESSED else path).suffix.lower()


def graphs_in(stream: io.BufferedIOBase, reading: Reading, suffix: str = "") -> Iterator[Network]:
    source, found = Source(text_blocks(stream, reading.notify), suffix), False
    for graph in _graphs(source, reading) if source.first or reading.format == "lgl" else ():
        found = True
        yield graph.largest_component() if reading.largest_component else graph
        source.begin_graph()
    if not found:
        raise InputError("no graph found")


def _graphs(source: Source, reading: Reading) -> Iterator[Network]:
    name = reading.format or _format_of(source, reading)
    if name not in FORMAT_TABLE:
        return _table(source, reading)
    if reading.columns or (reading.header and name != "nx-adjlist"):
        advice = ", or use --format edgelist if it is one" if FORMAT_TABLE[name].shaped else ""
        cause = f"--columns and --header are for tables, and this is read as {name}"
        raise InputError(f"{cause}; leave them out{advice}")
    if name not in STREAMS + NESTED:
        source.count_ahead()
    return FORMAT_TABLE[name].read(source, reading)


def _format_of(source: Source, reading: Reading) -> str | None:
    """The format's name, or None if the text is a table."""
    if (root := _xml_root(source)) is not None:
        unread.refuse_known_root(root)
        return "gexf" if root == "gexf" else "graphml"
    if exact_list.is_exact_edge_list(source) or _USUAL_HEADER.match(source.first):
        return None
    for name, form in FORMAT_TABLE.items():
        if form.marked and form.marked(source):
            return name
    unread.refuse_known_format(source)
    if reading.columns or konect.looks_like_konect(source):
        return None
    for name, form in FORMAT_TABLE.items():
        if form.shaped and form.shaped(source):
            return name
    return None


def _xml_root(source: Source) -> str | None:
    """The root's name, or "" if it is far in; None if this is not XML."""
    if source.comments or not re.match(r"<[?!\w]", source.first):
        return None
    start = "\n".join(line[:10_000] for _, line in islice(source.ahead(), 10 * HEAD_LINES))
    if re.match(r"\s*<(\w+://|[\w ]+ sparse \w+ of )", start):  # an address, or SciPy's heading
        return None
    root = re.search(r"<(?:\w+:)?(\w+)", re.sub(r"(?s)<!--.*?(-->|$)", "", start))
    return root[1] if root else ""


def _table(source: Source, reading: Reading) -> Iterator[Network]:
    if reading.format != "matrix":
        if konect.looks_like_konect(source):
            return konect.read_konect(source, reading)
        if exact_list.is_exact_edge_list(source) and not (reading.columns or reading.header):
            return exact_list.read_exact_edge_list(source, reading)
    if reading.format is None:
        for name, may_be in _LIKE_EDGE_LISTS.items():
            if may_be(source):
                reading.notify(
                    f"this is read as a table; if it is {name.upper()}, use --format {name}"
                )
    if reading.format == "matrix" and reading.columns:
        raise InputError("--columns is for tables of edges, and not for a matrix")
    comments, dialect = source.comments, dialect_of(source)
    if not dialect.tuples and brackets.looks_like_brackets(source):
        dialect, rows = Dialect(), brackets.bracketed_rows(source, reading.notify)
        head = first_rows(rows, HEAD_LINES)
        rows = chain(head, rows)
    else:
        head = first_rows(split_rows(source.ahead(), dialect, lambda _: None), HEAD_LINES)
        rows = split_rows(source.every_line(), dialect, reading.notify)
    guessing = reading.format is None and reading.columns is None
    if reading.format == "matrix" or (guessing and looks_like_matrix(list(with_zeros(head, head)))):
        return read_matrices(with_zeros(rows, head), reading)
    source.count_ahead()
    return edge_list.read_edge_list(rows, comments, dialect, reading)
