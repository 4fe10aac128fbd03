"""Reading a file of protected edges or of candidates, by the vertex names of a network."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from verifier._core.errors import InputError
from verifier._core.search_result import Edge
from verifier._networks.network import Network
from verifier._networks.readers import Reading
from verifier._networks.readers.detect import read_file

_ADVICE = "the header source,target says which columns are the ends"
_EMPTY = ("no graph found", "no edges found")  # a network may not be empty, but a list may


class _Attempt(NamedTuple):
    edges: list[Edge]
    notes: list[str]
    has_loops: bool


def read_list(path: str, network: Network, flags: Reading) -> list[Edge]:
    """The edges in a file. Names that the network lacks stay as they are, for the caller to refuse.

    `flags` describe the network's file, and a list may or may not be laid out like it.
    """
    names = {str(name): name for name in network.names}
    attempt = _first_that_fits(path, _readings(path, flags), names)
    if attempt.has_loops and not flags.simplify:
        raise InputError(f"{path} joins a vertex to itself; --simplify drops loops")
    for note in attempt.notes if attempt.edges else ["it lists no edges"]:
        flags.notify(f"{path}: {_without_flags(note)}")
    return [(names.get(str(u), u), names.get(str(v), v)) for u, v in attempt.edges]


def _readings(path: str, flags: Reading) -> list[Reading]:
    """The ways to try, in order. Weights and directions mean nothing in a list."""
    by_content = Reading(notify=flags.notify, simplify=True)
    by_flags = replace(flags, simplify=True)
    ways = [by_flags, by_content] if flags.columns else [by_content, by_flags]
    if not Path(path).is_file():  # a pipe can be read only once
        return ways[:1]
    return [*dict.fromkeys(ways), replace(by_content, columns=("1", "2"))]


def _first_that_fits(path: str, readings: list[Reading], names: Mapping[str, Hashable]) -> _Attempt:
    """The first attempt whose first edge names a vertex; failing that, what the first one gave."""
    outcomes: list[_Attempt | InputError] = []
    for reading in readings:
        try:
            attempt = _attempt(path, reading)
        except InputError as error:
            if not outcomes and any(words in str(error) for words in _EMPTY):
                return _Attempt([], [], False)
            outcomes.append(error)
            continue
        if not attempt.edges or any(str(name) in names for name in attempt.edges[0]):
            return attempt
        outcomes.append(attempt)
    if isinstance(outcomes[0], InputError):
        message = str(outcomes[0])
        raise InputError(f"{_without_flags(message)}; {_ADVICE}" if " --" in message else message)
    may_have_header = len(outcomes[0].edges) > 1
    return outcomes[0]._replace(notes=[f"if it is a table, {_ADVICE}"] if may_have_header else [])


def _attempt(path: str, reading: Reading) -> _Attempt:
    notes = []
    if reading.columns:
        notes.append(f"the ends are read from the columns {' and '.join(reading.columns)}")
    graph, *others = islice(read_file(path, replace(reading, notify=notes.append)), 2)
    if others:
        raise InputError(f"{path} holds several graphs; a list of edges is one")
    edges = [(graph.names[u], graph.names[v]) for u, v in graph.edges.tolist()]
    return _Attempt(edges, notes, any("loop" in lost for lost in graph.dropped))


def _without_flags(message: str) -> str:
    """The message without its advice on flags, which would change how the network is read too."""
    cause, *advice = message.split("; ")
    return "; ".join([cause, *(clause for clause in advice if "--" not in clause)])
