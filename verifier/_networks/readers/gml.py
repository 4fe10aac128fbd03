"""GML, parsed by networkx."""

import re
from collections.abc import Iterator
from typing import Any

from verifier._core.errors import InputError
from verifier._networks.network import Network
from verifier._networks.readers import Reading
from verifier._networks.readers.collect import (
    ENTRIES_AN_EDGE,
    Collector,
    named_by_labels,
    note_values,
    require_within_limits,
    weight_in,
    with_graph_attributes,
)
from verifier._networks.readers.source import Source, bad_line, shown

_START = re.compile(r'\s*(\w+\s+("[^"]*"|[-+.\d]+)\s+)*graph\s*\[')
# What networkx would refuse or misread: it takes `weight 1e-05` for `weight 1 e -05`.
_UNUSUAL = re.compile(
    r"""(?P<text>"[^"]*") | (?P<comment>\#.*)
    | (?<![\w.])(?P<mantissa>\d+)(?=[eE][-+]?\d)
    | (?<=[\w"]\ )(?P<special>[-+]?(?:NaN|nan|Inf|inf))\b(?=\s*(?:\n|\]|[A-Za-z]))
    | (?<!\w)(?P<key>_\w*)""",
    re.VERBOSE,
)
_STRUCTURE = ("node", "edge", "directed", "multigraph")


def looks_like_gml(source: Source) -> bool:
    return _START.match("\n".join(line[:1000] for line in source.head)) is not None


def read_gml(source: Source, reading: Reading) -> Iterator[Network]:
    for graph in _records(_parsed(source.document()), "graph"):
        edges, links = Collector(reading), _records(graph, "edge")
        for node in _records(graph, "node"):
            if (name := _required(node, "node", "id")) in edges.index:
                raise InputError(f"two nodes have the id {shown(name)}")
            if node.get("label") in ((), []):  # what networkx makes of the texts "()" and "[]"
                node["label"] = str(node["label"])
            edges.vertex(0, name, node)
        for link in links:
            u, v = _required(link, "edge", "source"), _required(link, "edge", "target")
            edges.require_declared(0, u, v)
            directed = link.pop("directed", graph.get("directed", 0)) not in (0, "0")
            edges.edge(0, u, v, directed=directed, weight=weight_in(link), attributes=link)
        note_values(links, reading)
        network = named_by_labels(edges.graph(), ["label", "name"])
        own = {key: value for key, value in graph.items() if key not in _STRUCTURE}
        yield with_graph_attributes(network, own, reading)


def _parsed(text: str) -> dict[str, Any]:
    """The file's keys and values.

    They are wrapped as one attribute of an empty graph, because the graphs that networkx builds
    allow no repeated edge or label, no direction for a single edge, and no second graph.
    """
    import networkx as nx

    text = _UNUSUAL.sub(_usual, text)
    graphs, nodes, links = (_count(key, text) for key in ("graph", "node", "edge"))
    require_within_limits(0, nodes // max(graphs, 1), links // ENTRIES_AN_EDGE)
    # Without their indents, on which networkx would spend a third of its time.
    lines = (line[1] for line in re.finditer(r"(?m)^[ \t]*(.*)$", f"graph [ file [ {text}\n] ]"))
    try:
        return nx.parse_gml(lines).graph["file"]
    except (nx.NetworkXError, ValueError, IndexError, RecursionError) as error:
        place = re.search(r" at \((\d+), \d+\)$", cause := str(error))
        number = min(int(place[1]), text.count("\n") + 1) if place else 0
        cause = ascii(cause[: place.start() if place else None][:80])[1:-1]
        raise bad_line(number, f"the GML is cut or damaged ({cause})") from None


def _count(key: str, text: str) -> int:
    return sum(1 for _ in re.finditer(rf"{key}\s*\[", text))


def _usual(token: re.Match[str]) -> str:
    if token["text"]:  # over several lines, which still count
        return token[0].replace("\n", "&#10;") + "\n" * token[0].count("\n")
    if token["special"]:
        return "NAN" if "a" in token[0] else token[0].upper()
    if token["key"]:
        return "x" + token[0]
    return token[0] + ".0" if token["mantissa"] else ""


def _records(parent: dict[str, Any], key: str) -> list[dict[str, Any]]:
    found = parent.get(key, [])
    records = found if isinstance(found, list) else [found]
    if not all(isinstance(record, dict) for record in records):
        raise InputError(f"the GML is damaged: a {key} is not a list in brackets")
    return records


def _required(record: dict[str, Any], kind: str, key: str) -> str:
    if not isinstance(value := record.pop(key, None), int | float | str):
        raise InputError(f"the GML is damaged: a {kind} lacks its single {key!r}")
    return str(value)
