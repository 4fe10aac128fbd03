"""GraphML, streamed through expat: no tree is built, and no entity is expanded."""

from collections.abc import Iterable, Iterator
from xml.parsers import expat

from verifier._networks.network import Network
from verifier._networks.readers.collect import Collector, require_unit_weight, require_within_limits
from verifier._networks.readers.source import Line, Notify, bad_line, shown


def read_graphml(lines: Iterable[Line], notify: Notify) -> Iterator[Network]:
    handler, parser = _Handler(notify), expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler, parser.EndElementHandler = handler.start, handler.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = handler.text, handler.refuse_entity
    try:
        for index, (handler.line, line) in enumerate(lines):
            parser.Parse((line if index else line.lstrip()) + "\n")
            yield from handler.take_graphs()
        parser.Parse("", True)
    except expat.ExpatError as error:
        cause = expat.errors.messages[error.code]
        raise bad_line(handler.line, f"the XML is cut or damaged ({cause})") from None
    yield from handler.take_graphs()


class _Handler:
    def __init__(self, notify: Notify) -> None:
        self.line, self._notify = 0, notify
        self._open: list[str] = []
        self._graphs: list[Network] = []
        self._weight_keys = {"weight"}
        self._in_weight_key = False
        self._weight: list[str] | None = None
        self._edges: Collector | None = None
        self._declared: set[str] = set()
        self._directed = False

    def take_graphs(self) -> list[Network]:
        graphs, self._graphs = self._graphs, []
        return graphs

    def refuse_entity(self, *_: object) -> None:
        raise bad_line(self.line, "XML entity declarations are not supported")

    def text(self, data: str) -> None:
        if self._weight is not None:
            self._weight.append(data)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, parent = tag.rpartition(" ")[2], self._open[-1] if self._open else None
        self._open.append(tag)
        if parent is None and tag != "graphml":
            raise bad_line(self.line, f"XML that is not GraphML: its root is {shown(tag)}")
        if tag == "hyperedge" or (tag == "graph" and self._edges is not None):
            raise bad_line(self.line, "hyperedges and nested graphs are not supported")
        if tag == "key":
            named = attributes.get("attr.name", "").lower() == "weight"
            self._in_weight_key = named and attributes.get("for") in (None, "edge", "all")
            if self._in_weight_key:
                self._weight_keys.add(self._required(attributes, "id"))
        elif (tag == "default" and self._in_weight_key) or (
            (tag, parent) == ("data", "edge") and attributes.get("key") in self._weight_keys
        ):
            self._weight = []
        elif tag == "graph":
            self._begin_graph(attributes)
        elif parent == "graph" and self._edges is not None and tag == "node":
            self._declared.add(name := self._required(attributes, "id"))
            self._edges.vertex(self.line, name)
        elif parent == "graph" and self._edges is not None and tag == "edge":
            if attributes.get("directed") == "true" and not self._directed:
                raise bad_line(self.line, "a directed edge; graphs must be undirected")
            ends = self._required(attributes, "source"), self._required(attributes, "target")
            self._edges.edge(self.line, *ends)

    def end(self, _: str) -> None:
        tag = self._open.pop()
        if self._weight is not None:
            require_unit_weight(self.line, "".join(self._weight).strip())
            self._weight = None
        if tag == "graph" and self._edges is not None:
            self._graphs.append(self._finished(self._edges))
            self._edges = None

    def _begin_graph(self, attributes: dict[str, str]) -> None:
        claims = (attributes.get(key, "") for key in ("parse.nodes", "parse.edges"))
        require_within_limits(self.line, *(int(c[:20]) if c.isdecimal() else 0 for c in claims))
        self._edges, self._declared = Collector(), set()
        self._directed = attributes.get("edgedefault") == "directed"

    def _finished(self, edges: Collector) -> Network:
        if not edges.index:
            raise bad_line(self.line, "a graph without vertices")
        if unknown := [name for name in edges.index if name not in self._declared]:
            raise bad_line(
                self.line, f"this graph has an edge to {shown(unknown[0])}, but no such node"
            )
        if self._directed:
            return edges.graph_of_arcs(
                self._notify, "the graph is directed, and must be undirected"
            )
        return edges.graph(self._notify)

    def _required(self, attributes: dict[str, str], name: str) -> str:
        if name not in attributes:
            raise bad_line(self.line, f"<{self._open[-1]}> lacks its attribute {name!r}")
        return attributes[name]
