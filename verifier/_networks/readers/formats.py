"""The formats that are not tables: how each is recognised, and what reads it."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from verifier._networks.network import Network
from verifier._networks.readers import (
    Reading,
    adjacency_list,
    brackets,
    dimacs,
    gexf,
    gml,
    graphml,
    lgl,
    mathematica,
    matrix_market,
    metis,
    nauty_lines,
    node_link,
    pajek,
    printed_sparse,
    showg,
    sif,
    tgf,
)
from verifier._networks.readers.source import Source


class Format(NamedTuple):
    read: Callable[[Source, Reading], Iterator[Network]]
    marked: Callable[[Source], bool] | None = None  # whether the text says that it is this
    shaped: Callable[[Source], bool] | None = None  # whether its shape tells it from a table


# They are tried in this order, by marks and then by shapes. XML is told by its root.
# The first marks need few lines, which suits a slow producer.
FORMAT_TABLE = {
    "matlab": Format(printed_sparse.read_entries, shaped=printed_sparse.looks_like_entries),
    "tgf": Format(tgf.read_tgf, shaped=tgf.looks_like_tgf),
    "lgl": Format(lgl.read_lgl, lgl.looks_like_lgl),
    "graph6": Format(
        nauty_lines.read_nauty_lines,
        nauty_lines.looks_like_nauty_lines,
        nauty_lines.is_damaged_graph6,
    ),
    "sparse6": Format(nauty_lines.read_nauty_lines),
    "showg": Format(showg.read_showg, showg.looks_like_showg),
    "mtx": Format(matrix_market.read_matrix_market, matrix_market.looks_like_matrix_market),
    "pajek": Format(pajek.read_pajek, pajek.looks_like_pajek),
    "gml": Format(gml.read_gml, gml.looks_like_gml),
    "dict": Format(brackets.read_dictionaries, brackets.looks_like_dictionary),
    "mathematica": Format(mathematica.read_mathematica, mathematica.looks_like_mathematica),
    "json": Format(node_link.read_json, node_link.looks_like_json),
    "dimacs": Format(dimacs.read_dimacs, dimacs.looks_like_dimacs),
    "adjlist": Format(adjacency_list.read_lists, shaped=adjacency_list.looks_like_lists),
    "nx-adjlist": Format(
        adjacency_list.read_bare_lists, shaped=adjacency_list.looks_like_bare_lists
    ),
    "sif": Format(sif.read_sif, shaped=sif.looks_like_sif),
    "metis": Format(metis.read_metis, shaped=metis.looks_like_metis),
    "graphml": Format(graphml.read_graphml),
    "gexf": Format(gexf.read_gexf),
}
STREAMS = ("graph6", "sparse6", "showg", "adjlist")  # any number of graphs, as in matrices
NESTED = ("graphml", "gexf", "gml", "json", "dict", "mathematica")  # limited in values, not lines
