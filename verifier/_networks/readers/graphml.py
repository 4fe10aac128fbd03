"""GraphML, streamed through expat: no tree is built, and no entity is expanded."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from verifier._networks.network import Network
from verifier._networks.readers import Reading
from verifier._networks.readers.collect import (
    Collector,
    require_within_limits,
    weight_in,
    with_graph_attributes,
)
from verifier._networks.readers.source import Source, bad_line, shown

_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_TYPES: dict[str, Callable[[str], object]] = {
    "boolean": lambda text: _BOOLEANS[text.strip().lower()],
    "int": int,
    "integer": int,
    "long": int,
    "float": float,
    "double": float,
}


@dataclass
class _Key:
    name: str
    type: str = "string"
    domain: str = "all"

    def value(self, text: str) -> object:
        try:
            return _TYPES.get(self.type, str)(text)
        except (ValueError, KeyError):
            return text


@dataclass
class _Element:
    """A graph, a node or an edge that is still open."""

    line: int
    tag: dict[str, str]
    data: dict[str, Any] = field(default_factory=dict)


def read_graphml(source: Source, reading: Reading) -> Iterator[Network]:
    handler, parser = _Handler(reading), expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler, parser.EndElementHandler = handler.start, handler.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = handler.text, handler.refuse_entity
    try:
        for number, line in source.lines():
            text = "\n" * (number - handler.line) + line if handler.line else line.lstrip()
            handler.line = number
            parser.Parse(text)
            yield from handler.take_graphs()
        parser.Parse("", True)
    except expat.ExpatError as error:
        cause = expat.errors.messages[error.code]
        raise bad_line(handler.line, f"the XML is cut or damaged ({cause})") from None
    yield from handler.take_graphs()


class _Handler:
    def __init__(self, reading: Reading) -> None:
        self.line, self._reading = 0, reading
        self._open: list[str] = []
        self._elements: list[_Element] = []
        self._graphs: list[Network] = []
        self._keys: dict[str, _Key] = {}
        self._defaults: dict[str, dict[str, object]] = {"graph": {}, "node": {}, "edge": {}}
        self._key = _Key("")  # of the <key> or <data> that is open
        self._text: list[str] | None = None
        self._data_depth = 0  # of the <data> or <default> that is open; below it is no GraphML
        self._edges = Collector(reading)
        self._declared: set[str] = set()

    def take_graphs(self) -> list[Network]:
        graphs, self._graphs = self._graphs, []
        return graphs

    def refuse_entity(self, *_: object) -> None:
        raise bad_line(self.line, "XML entity declarations are not supported")

    def text(self, data: str) -> None:
        if self._text is not None:
            self._text.append(data)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, parent = tag.rpartition(" ")[2], self._open[-1] if self._open else None
        self._open.append(tag)
        if parent is None and tag != "graphml":
            raise bad_line(self.line, f"XML that is not GraphML: its root is {shown(tag)}")
        if self._data_depth:  # of yEd's drawing, only a node's label is kept
            self._text = [] if tag == "NodeLabel" else None
        elif tag == "hyperedge" or (tag == "graph" and self._elements):
            raise bad_line(self.line, "hyperedges and nested graphs are not supported")
        elif tag == "key":
            name = attributes.get("id", "")
            self._key = self._keys[name] = _Key(
                attributes.get("attr.name", name),
                attributes.get("attr.type", "string"),
                attributes.get("for", "all"),
            )
        elif tag in ("data", "default"):
            if tag == "data":
                name = attributes.get("key", "")
                self._key = self._keys.get(name) or _Key(name)
            self._text, self._data_depth = [], len(self._open)
        elif tag == "graph":
            self._begin_graph(attributes)
        elif parent == "graph" and tag in ("node", "edge"):
            self._elements.append(_Element(self.line, attributes))

    def end(self, _: str) -> None:
        tag = self._open.pop()
        parent = self._open[-1] if self._open else None
        if self._data_depth:
            self._end_within_data(tag, parent)
        elif tag == "graph":
            self._graphs.append(self._finished(self._elements.pop()))
        elif parent == "graph" and tag == "node":
            node = self._elements.pop()
            self._declared.add(name := _required(node, tag, "id"))
            self._edges.vertex(node.line, name, self._defaults[tag] | node.data)
        elif parent == "graph" and tag == "edge":
            self._add_edge(self._elements.pop())

    def _end_within_data(self, tag: str, parent: str | None) -> None:
        text, self._text = None if self._text is None else "".join(self._text), None
        if len(self._open) >= self._data_depth:
            if text and text.strip() and self._elements:
                self._elements[-1].data.setdefault("label", text.strip())
            return
        self._data_depth, key = 0, self._key
        if text is None or (not text.strip() and (key.type in _TYPES or key.name == "weight")):
            return
        name = "weight" if key.name.lower() == "weight" else key.name
        if tag == "default":
            for domain, defaults in self._defaults.items():
                if key.domain in (domain, "all"):
                    defaults[name] = key.value(text)
        elif parent in self._defaults and self._elements:
            self._elements[-1].data[name] = key.value(text)

    def _begin_graph(self, attributes: dict[str, str]) -> None:
        claims = (attributes.get(key, "") for key in ("parse.nodes", "parse.edges"))
        require_within_limits(self.line, *(int(c[:20]) if c.isdecimal() else 0 for c in claims))
        self._edges, self._declared = Collector(self._reading), set()
        self._elements.append(_Element(self.line, attributes))

    def _add_edge(self, edge: _Element) -> None:
        u, v = _required(edge, "edge", "source"), _required(edge, "edge", "target")
        directed = self._elements[0].tag.get("edgedefault", "").strip().lower() == "directed"
        if (own := edge.tag.get("directed")) is not None:
            if own.strip().lower() not in _BOOLEANS:
                raise bad_line(edge.line, f"directed={shown(own)} is neither true nor false")
            directed = _BOOLEANS[own.strip().lower()]
        data = self._defaults["edge"] | edge.data
        self._edges.edge(
            edge.line, u, v, directed=directed, weight=weight_in(data), attributes=data
        )

    def _finished(self, graph: _Element) -> Network:
        if not self._edges.index:
            raise bad_line(self.line, "a graph without vertices")
        if unknown := [name for name in self._edges.index if name not in self._declared]:
            cause = f"this graph has an edge to {shown(unknown[0])}, but no such node"
            raise bad_line(self.line, cause)
        own = self._defaults["graph"] | graph.data
        return with_graph_attributes(self._edges.graph(), own, self._reading)


def _required(element: _Element, tag: str, name: str) -> str:
    if name not in element.tag:
        raise bad_line(element.line, f"<{tag}> lacks its attribute {name!r}")
    return element.tag[name]
