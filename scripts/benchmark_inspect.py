"""`minimizers inspect` on large edge lists, and on the other formats."""

import json
import sys
import tempfile
from pathlib import Path

import networkx as nx
import scipy.io
from measure import MINIMIZERS, measure, run_parts, show

PEER = """
import sys, networkx as nx, scipy.sparse.linalg as la
la.eigsh(nx.to_scipy_sparse_array(nx.read_edgelist(sys.argv[1]), dtype=float), 1, which="LA")
"""


def edge_lists() -> None:
    """Against networkx's reader and ARPACK on the largest graph."""
    graphs = {
        "random, 100,000 vertices, 1,000,000 edges": nx.gnm_random_graph(100_000, 10**6, seed=0),
        "random, 10,000 vertices, 100,000 edges": nx.gnm_random_graph(10_000, 10**5, seed=0),
        "path, 100,000 vertices": nx.path_graph(100_000),
    }
    with tempfile.TemporaryDirectory() as folder:
        file, peer = Path(folder, "edges.txt"), None
        for name, graph in graphs.items():
            nx.write_edgelist(graph, file, data=False)
            if peer is None:
                peer = measure(sys.executable, "-c", PEER, file)
                show("networkx and ARPACK", peer, peer)
            show(name, measure(MINIMIZERS, "inspect", file), peer)


def formats() -> None:
    """10,000 vertices and 100,000 edges in each format, against the same as an edge list."""
    graph = nx.relabel_nodes(nx.gnm_random_graph(10_000, 10**5, seed=0), str)
    writers = {
        "edge list": lambda file: nx.write_edgelist(graph, file, data=False),
        "GraphML": lambda file: nx.write_graphml(graph, file),
        "GML": lambda file: nx.write_gml(graph, file),
        "GEXF": lambda file: nx.write_gexf(graph, file),
        "Pajek": lambda file: nx.write_pajek(graph, file),
        "node-link JSON": lambda file: file.write(json.dumps(nx.node_link_data(graph)).encode()),
        "Matrix Market": lambda file: scipy.io.mmwrite(file, nx.adjacency_matrix(graph)),
    }
    with tempfile.TemporaryDirectory() as folder:
        path, peer = Path(folder, "network"), None
        for name, write in writers.items():
            with path.open("wb") as file:
                write(file)
            cost = measure(MINIMIZERS, "inspect", path)
            show(name, cost, peer := peer or cost)


if __name__ == "__main__":
    run_parts(__doc__, edge_lists, formats)
