"""JSON: networkx's node-link and adjacency forms, and their kin in D3, Cytoscape and pandas."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from verifier._core.errors import InputError
from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, limits, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.doubts import require_only_edges
from verifier._networks.readers.header import USUAL_ENDS
from verifier._networks.readers.source import SAMPLE_LINES, Source, occurrences
from verifier._networks.readers.weights import note_values

Record = dict[str, Any]
_START = re.compile(r'\[?\s*\{\s*"(?:[^"\\]|\\.)*"\s*:')
_PARTS = ("nodes", "links", "edges", "elements")
_NO_GRAPH = "no format fits: this JSON has no list of `links` or `edges`; save it as an edge list"


def looks_like_json(source: Source) -> bool:
    return _START.match("".join(line[:1000] for line in source.head[:3])) is not None


def read_json(source: Source, reading: Reading) -> Iterator[Network]:
    source.count_ahead(limits.VALUES, occurrences(*b",[{"))
    source.count_ahead(limits.RECORDS, occurrences(*b"[{"))
    text = source.text()
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise bad_line(error.lineno, f"the JSON is cut or damaged ({error.msg})") from None
    except ValueError:
        raise InputError("the JSON holds too long a number") from None
    except RecursionError:
        raise limits.DEPTH.refusal() from None
    del text
    _require_shallow([document])
    if isinstance(document, list) and not all(map(_is_graph, document)):
        document = {"edges": document}  # pandas' records
    for graph in document if isinstance(document, list) else [document]:
        yield _graph(graph, reading)


def _require_shallow(values: Iterable[Any], depth: int = 1) -> None:
    for value in values:
        if type(value) in (list, dict):
            limits.DEPTH.check(depth)
            _require_shallow(value.values() if type(value) is dict else value, depth + 1)


def _is_graph(value: object) -> bool:
    return isinstance(value, dict) and "nodes" in value


def _graph(document: Any, reading: Reading) -> Network:
    if not isinstance(document, dict):
        raise InputError(_NO_GRAPH)
    if _is_graph(document.get("graph")) and "nodes" not in document:  # the JSON Graph Format
        document = {"directed": True, **document["graph"]}
    elif isinstance(inner := document.get("graph"), dict) and document.keys().isdisjoint(_PARTS):
        document = {**document, **inner, "graph": None}
    parts = document.get("elements", document)  # Cytoscape's
    if not isinstance(parts, dict):
        raise InputError(_NO_GRAPH)
    nodes = _records(parts.get("nodes", []))
    edges = Collector(reading, declared=bool(nodes))
    anonymous = not any("id" in node or "key" in node for node in nodes)
    names = [_declare(edges, place, node) for place, node in enumerate(nodes)]
    links = _links(parts, names)
    ends = [_ends(link) for link in links]
    # D3 points to nodes by their places, where networkx and the rest give their ids.
    places = all(type(end) is int and 0 <= end < len(names) for pair in ends for end in pair)
    unknown = (_name(end) not in edges.index for pair in ends for end in pair)
    if places and (anonymous or any(unknown)):
        ends = [(names[u], names[v]) for u, v in ends]
    options = document.get("options")  # graphology's, which Gephi exports
    by_type = isinstance(options, dict) and options.get("type") in ("directed", "mixed")
    for link, (u, v) in zip(links, ends, strict=True):
        directed = link.pop("directed", document.get("directed", by_type)) in (True, "true")
        directed = directed and not link.pop("undirected", False)
        edges.edge(0, _name(u), _name(v), directed, attributes=link)
    if links and not names:  # a table, in records
        sample = [link for link, (u, v) in zip(links[:SAMPLE_LINES], ends, strict=False) if u != v]
        for key in links[0]:
            require_only_edges(key, [str(link.get(key, "")) for link in sample], edges, False)
    note_values(links, reading)
    if not names and len(parts) > 1:
        reading.notify("the JSON has no list of `nodes`, so a vertex without edges is not seen")
    own = document.get("graph")
    return edges.graph(attributes=own if isinstance(own, dict) else {})


def _records(items: Any) -> list[Record]:
    """Each node or link as one flat record."""
    if isinstance(items, dict) and all(isinstance(item, dict) for item in items.values()):
        items = [{**item, "id": name} for name, item in items.items()]
    if not isinstance(items, list):
        raise InputError(_NO_GRAPH)
    limits.LISTED.check(len(items))
    records = [item if isinstance(item, dict) else {"id": item} for item in items]
    for record in records:
        for inner in ("data", "attributes"):
            if isinstance(record.get(inner), dict):
                record.update({**record.pop(inner), **record})
    return records


def _declare(edges: Collector, place: int, node: Record) -> str:
    key = next((key for key in ("id", "key") if key in node), None)
    name = _name(node.pop(key)) if key else _name(node.get("name", place))
    if name in edges.index and not key:  # D3's names need not differ
        name = f"{name} ({place})"
    if name in edges.index:
        raise InputError(f"two nodes have the id {shown(name)}")
    edges.vertex(0, name, node)
    return name


def _links(parts: Record, names: list[str]) -> list[Record]:
    lists = parts.get("adjacency")
    if isinstance(lists, list) and len(lists) == len(names):
        # An undirected graph's lists give each edge twice.
        links, done = [], set()
        for name, neighbours in zip(names, lists, strict=True):
            for link in _records(neighbours):
                other = _name(link.pop("id", None))
                if other not in done or parts.get("directed"):
                    links.append({**link, "source": name, "target": other})
            limits.LISTED.check(len(links))
            done.add(name)
        return links
    for key in ("links", "edges"):
        if key in parts:
            return _records(parts[key])
    raise InputError(_NO_GRAPH)


def _ends(link: Record) -> tuple[Any, Any]:
    for first, second in (*USUAL_ENDS, ("Source", "Target")):
        if link.get(first) is not None and link.get(second) is not None:
            return link.pop(first), link.pop(second)
    if list(link) == ["id"] and isinstance(link["id"], list) and len(link["id"]) == 2:
        u, v = link.pop("id")
        return u, v
    found = json.dumps(link["id"] if list(link) == ["id"] else link)
    raise InputError(f"no format fits: {shown(found)} is no pair, and has no `source` and `target`")


def _name(value: Any) -> str:
    """networkx writes a tuple as a list, and D3 a link's end as the whole node."""
    if isinstance(value, dict) and "id" in value:
        value = value["id"]
    return str(tuple(value) if isinstance(value, list) else value)
