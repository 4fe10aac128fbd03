"""GraphML. networkx's reader would hold the whole tree, and refuses edges beside arcs."""

from collections.abc import Iterator

from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, shown, whole_number
from verifier._networks.readers.collect import require_within_limits
from verifier._networks.readers.source import Source
from verifier._networks.readers.xml_elements import (
    BOOLEANS,
    TYPES,
    DeclaredGraph,
    Element,
    elements,
    typed,
)

_DOMAINS = ("graph", "node", "edge")


def read_graphml(source: Source, reading: Reading) -> Iterator[Network]:
    keys: dict[str, dict[str, str]] = {}
    defaults: dict[str, dict[str, object]] = {domain: {} for domain in _DOMAINS}
    graph = DeclaredGraph(reading, defaults)
    for element in elements(source, "GraphML"):
        tag, parent = element.tag, element.ancestors[-1]
        if len(element.ancestors) > 2 and any(above.tag == "data" for above in element.ancestors):
            _keep_drawn_label(element)
        elif tag == "data":
            name = element.attributes.get("key", "")
            parent.data |= _entry(element, keys.get(name, {"id": name}))
        elif tag == "edge" and parent.tag == "graph":
            graph.add_edge(element, _is_directed(element, parent))
        elif tag == "node" and parent.tag == "graph":
            graph.add_node(element)
        elif tag == "key":
            keys[element.attributes.get("id", "")] = element.attributes
        elif tag == "default":
            for domain in _DOMAINS:
                if parent.attributes.get("for", "all") in (domain, "all"):
                    defaults[domain] |= _entry(element, parent.attributes)
        elif tag == "hyperedge" or (tag == "graph" and parent.tag in _DOMAINS):
            raise bad_line(element.line, "hyperedges and nested graphs are not supported")
        elif tag == "graph":
            n = whole_number(element.attributes.get("parse.nodes", "")) or 0
            m = whole_number(element.attributes.get("parse.edges", "")) or 0
            require_within_limits(element.line, n, m)
            yield graph.finished(element)
            graph = DeclaredGraph(reading, defaults)


def _entry(element: Element, key: dict[str, str]) -> dict[str, object]:
    """The name and value in a <data> or <default>; nothing if it holds no value."""
    name = key.get("attr.name", key.get("id", ""))
    name = "weight" if name.lower() == "weight" else name
    type_name = key.get("attr.type", "string")
    if element.text is None:
        return {}
    text = "".join(element.text)
    if not text.strip() and (type_name in TYPES or name == "weight"):
        return {}
    return {name: typed(text, type_name)}


def _keep_drawn_label(element: Element) -> None:
    """Of yEd's drawing, which lies within <data>, only a node's label is kept."""
    label = "".join(element.text or ()).strip()
    if element.tag == "NodeLabel" and label:
        element.ancestors[2].data.setdefault("label", label)


def _is_directed(edge: Element, graph: Element) -> bool:
    own = edge.attributes.get("directed")
    if own is None:
        return graph.attributes.get("edgedefault", "").strip().lower() == "directed"
    if own.strip().lower() not in BOOLEANS:
        raise bad_line(edge.line, f"directed={shown(own)} is neither true nor false")
    return BOOLEANS[own.strip().lower()]
