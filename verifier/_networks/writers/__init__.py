"""Writing a network in the format that a file's extension names."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path

from verifier._core.errors import InputError
from verifier._networks.network import Network
from verifier._networks.readers import Notify


def require_target(path: Path, source: str | None) -> None:
    """Refuses, before any work, a path that cannot be written or that is the input."""
    if path.suffix.lower() not in (".txt", ".csv", ".graphml", ".gml", ".g6", ".s6"):
        raise InputError(f"cannot tell a format from the name {path}")
    if source is not None and _is_input(path, source):
        raise InputError(f"{path} is the input, which is never overwritten; choose another name")


def require_writable(network: Network, path: Path) -> None:
    """Refuses, before any work, a network whose names would not read back from this format."""
    if len(set(map(str, network.names))) < network.n:
        raise InputError(f"cannot write {path}: two vertices have the same name as text")


def encode(network: Network, path: Path, notify: Notify) -> Iterable[bytes]:
    import networkx as nx

    require_writable(network, path)
    graph, suffix = network.to_networkx(), path.suffix.lower()
    if suffix in (".g6", ".s6"):
        return [(nx.to_graph6_bytes if suffix == ".g6" else nx.to_sparse6_bytes)(graph)]
    if suffix in (".txt", ".csv"):
        lines = nx.generate_edgelist(graph, "," if suffix == ".csv" else " ", data=False)
    else:
        lines = nx.generate_gml(graph) if suffix == ".gml" else nx.generate_graphml(graph)
    return (f"{line}\n".encode() for line in lines)


def _is_input(path: Path, source: str) -> bool:
    try:
        read = os.fstat(sys.stdin.fileno()) if source == "-" else Path(source).stat()
        return os.path.samestat(read, path.stat())
    except (OSError, ValueError):
        return False
