"""Opening a file of graphs and telling its format from its content."""

import io
import re
import sys
from collections.abc import Callable
from contextlib import nullcontext
from itertools import islice
from pathlib import Path
from typing import NamedTuple, cast

from verifier._core.errors import InputError
from verifier._networks.readers import (
    Reading,
    brackets,
    limits,
    lists,
    marked_lists,
    nauty_lines,
    numbered,
    pajek,
    records,
    showg,
    tgf,
    unread,
    xml_graphs,
)
from verifier._networks.readers.collect import Graphs
from verifier._networks.readers.decoding import text_blocks
from verifier._networks.readers.edge_list import read_edge_list
from verifier._networks.readers.fields import Dialect, dialect_of, first_rows, split_rows
from verifier._networks.readers.header import USUAL_ENDS
from verifier._networks.readers.matrix import looks_like_matrix, read_matrices, with_zeros
from verifier._networks.readers.source import HEAD_LINES, Source, occurrences


class _Format(NamedTuple):
    read: Callable[[Source, Reading], Graphs]
    marked: Callable[[Source], bool] | None = None  # whether the text says that it is this
    shaped: Callable[[Source], bool] | None = None  # whether its shape tells it from a table


# They are tried in this order, by marks and then by shapes. XML is told by its root.
# The first marks need few lines, which suits a slow producer.
_FORMATS = {
    "matlab": _Format(numbered.read_printed, shaped=numbered.looks_printed),
    "tgf": _Format(tgf.read_tgf, shaped=tgf.looks_like_tgf),
    "lgl": _Format(lists.read_lgl, lists.looks_like_lgl),
    "graph6": _Format(nauty_lines.read_lines, nauty_lines.looks_like_lines, nauty_lines.is_damaged),
    "sparse6": _Format(nauty_lines.read_lines),
    "showg": _Format(showg.read_showg, showg.looks_like_showg),
    "mtx": _Format(numbered.read_market, numbered.looks_like_market),
    "pajek": _Format(pajek.read_pajek, pajek.looks_like_pajek),
    "gml": _Format(records.read_gml, records.looks_like_gml),
    "dict": _Format(brackets.read_dictionaries, brackets.looks_like_dictionary),
    "mathematica": _Format(brackets.read_mathematica, brackets.looks_like_mathematica),
    "json": _Format(records.read_json, records.looks_like_json),
    "dimacs": _Format(numbered.read_dimacs, numbered.looks_like_dimacs),
    "adjlist": _Format(lists.read_lists, shaped=lists.looks_like_lists),
    "nx-adjlist": _Format(lists.read_bare_lists, shaped=lists.looks_bare),
    "sif": _Format(lists.read_sif, shaped=lists.looks_like_sif),
    "metis": _Format(lists.read_metis, shaped=lists.looks_like_metis),
    "graphml": _Format(xml_graphs.read_graphml),
    "gexf": _Format(xml_graphs.read_gexf),
}
# The others are streams of any number of graphs, or nest and are limited in values.
_LIMITED_IN_LINES = ("matlab", "tgf", "lgl", "mtx", "pajek", "dimacs", "nx-adjlist", "sif", "metis")
_COMPRESSED = (".gz", ".bz2", ".xz")
_USUAL_HEADER = re.compile("|".join(rf'"?{u}"?[,;\t]"?{v}\b' for u, v in USUAL_ENDS), re.IGNORECASE)


def read_file(path: str, reading: Reading) -> Graphs:
    """The graphs in a file, or on standard input for "-", as they arrive."""
    name = "standard input" if path == "-" else path
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else Path(path).open("rb") as stream:
            yield from graphs_in(cast(io.BufferedIOBase, stream), reading, plain_suffix(Path(path)))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None


def plain_suffix(path: Path) -> str:
    """The extension in lower case, without that of a compression: .csv for net.CSV.gz."""
    return (path.with_suffix("") if path.suffix.lower() in _COMPRESSED else path).suffix.lower()


def graphs_in(stream: io.BufferedIOBase, reading: Reading, suffix: str = "") -> Graphs:
    buffered = stream if isinstance(stream, io.BufferedReader) else io.BufferedReader(stream)
    source, found = Source(text_blocks(buffered, reading.notify), suffix), False
    for graph in _graphs(source, reading) if source.first or reading.format == "lgl" else ():
        found = True
        yield graph.largest_component() if reading.largest_component else graph
        source.begin_graph()
    if not found:
        raise InputError("no graph found")


def _graphs(source: Source, reading: Reading) -> Graphs:
    is_table = reading.format in (None, "edgelist")
    if is_table and marked_lists.is_exact(source) and not (reading.columns or reading.header):
        return marked_lists.read_exact_edge_list(source, reading)
    name = reading.format or _format_of(source, reading)
    if name not in _FORMATS:
        return _table(source, reading)
    if reading.columns or (reading.header and name != "nx-adjlist"):
        advice = ", or use --format edgelist if it is one" if _FORMATS[name].shaped else ""
        cause = f"--columns and --header are for tables, and this is read as {name}"
        raise InputError(f"{cause}; leave them out{advice}")
    if name in _LIMITED_IN_LINES:
        source.count_ahead(limits.LINES, occurrences(b"\n"))
    return _FORMATS[name].read(source, reading)


def _format_of(source: Source, reading: Reading) -> str | None:
    """The format's name, or None if the text is a table."""
    if (root := _xml_root(source)) is not None:
        unread.refuse_known_format(source, root)
        return "gexf" if root == "gexf" else "graphml"
    if marked_lists.is_exact(source) or _USUAL_HEADER.match(source.first):
        return None
    for name, form in _FORMATS.items():
        if form.marked and form.marked(source):
            return name
    unread.refuse_known_format(source, None)
    if reading.columns or marked_lists.looks_like_konect(source):
        return None
    for name, form in _FORMATS.items():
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


def _table(source: Source, reading: Reading) -> Graphs:
    if reading.format == "matrix" and reading.columns:
        raise InputError("--columns is for tables of edges, and not for a matrix")
    if reading.format is None:
        if tgf.vertex_table(source):
            reading.notify("this is read as a table; if it is TGF, use --format tgf")
        lists.doubt_if_lgl(source, reading)
    comments, dialect = source.comments, dialect_of(source)
    if not dialect.tuples and brackets.looks_like_brackets(source):
        table = brackets.bracketed_rows(source, reading.notify)
        dialect, rows = Dialect(), iter(table)
        head = first_rows(iter(table), HEAD_LINES)
    else:
        head = first_rows(split_rows(source.ahead(), dialect, lambda _: None), HEAD_LINES)
        rows = split_rows(source.every_line(), dialect, reading.notify)
    is_konect = marked_lists.looks_like_konect(source)
    guessing = not (reading.format or reading.columns or is_konect)
    if reading.format == "matrix" or (guessing and looks_like_matrix(list(with_zeros(head, head)))):
        return read_matrices(with_zeros(rows, head), reading)
    source.count_ahead(limits.LINES, occurrences(b"\n"))
    if is_konect:
        return marked_lists.read_konect(rows, comments, reading)
    return read_edge_list(rows, comments, dialect, reading)
