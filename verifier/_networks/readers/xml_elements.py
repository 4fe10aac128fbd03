"""What GraphML and GEXF share: XML's elements one by one, typed values, and declared nodes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from verifier._networks.network import Attributes, Network
from verifier._networks.readers import Reading, bad_line, limits, shown
from verifier._networks.readers.collect import Collector, with_graph_attributes
from verifier._networks.readers.source import Source
from verifier._networks.readers.weights import weight_in

BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
TYPES: dict[str, Callable[[str], object]] = {
    "boolean": lambda text: BOOLEANS[text.strip().lower()],
    "int": int,
    "integer": int,
    "long": int,
    "float": float,
    "double": float,
}
_BLOCK = 2**16


@dataclass(slots=True)
class Element:
    """An element knows its ancestors and not its children, so no tree is held."""

    tag: str  # without its namespace
    line: int
    attributes: dict[str, str]
    ancestors: tuple["Element", ...]  # from the root down
    text: list[str] | None  # in pieces; None if the element has children
    data: dict[str, Any] = field(default_factory=dict)  # for a reader to gather its children in

    def required(self, name: str) -> str:
        if name not in self.attributes:
            raise bad_line(self.line, f"<{self.tag}> lacks its attribute {name!r}")
        return self.attributes[name]


def typed(text: str, type_name: str) -> object:
    """The value, or the text itself where it does not fit the type."""
    try:
        return TYPES.get(type_name, str)(text)
    except (ValueError, KeyError):
        return text


def elements(source: Source, root: str) -> Iterator[Element]:
    """Each element below the root, as it closes. No entity is expanded."""
    document = source.document(lambda text: text.count(b"<") - text.count(b"</"), b"<edge ")
    start = len(document) - len(document.lstrip())  # expat allows nothing above a declaration
    parser = _Parser(root, lines_above=document.count(b"\n", 0, start))
    for at in range(start, len(document), _BLOCK):
        yield from parser.closed_in(document[at : at + _BLOCK])
    yield from parser.closed_in(b"")


class _Parser:
    def __init__(self, root: str, lines_above: int) -> None:
        self._root = root
        self._lines_above = lines_above
        self._size = 0
        self._open: tuple[Element, ...] = ()
        self._closed: list[Element] = []
        self._expat = expat.ParserCreate("utf-8")
        self._expat.buffer_text = True
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._text
        self._expat.EntityDeclHandler = self._refuse_declaration
        self._expat.AttlistDeclHandler = self._refuse_declaration

    def closed_in(self, block: bytes) -> list[Element]:
        """The elements that close in the next block. An empty block ends the text."""
        self._closed = []
        try:
            self._expat.Parse(block, not block)
        except expat.ExpatError as error:
            cause = expat.errors.messages[error.code]
            raise bad_line(self._line(), f"the XML is cut or damaged ({cause})") from None
        self._size += len(block)
        unfinished = self._size - self._expat.CurrentByteIndex
        limits.require_bytes_at_most(self._line(), unfinished, limits.MAX_TAG_BYTES, "in one tag")
        return self._closed

    def _line(self) -> int:
        return self._lines_above + self._expat.CurrentLineNumber

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], self._line(), attributes, self._open, [])
        if self._open:
            self._open[-1].text = None
        elif element.tag != self._root.lower():
            cause = f"XML that is not {self._root}: its root is {shown(element.tag)}"
            raise bad_line(element.line, cause)
        self._open += (element,)
        limits.require_depth(element.line, len(self._open))

    def _end(self, _: str) -> None:
        element = self._open[-1]
        self._open = element.ancestors
        if self._open:
            self._closed.append(element)

    def _text(self, text: str) -> None:
        if (pieces := self._open[-1].text) is not None:
            pieces.append(text)

    def _refuse_declaration(self, *_: object) -> None:
        raise bad_line(self._line(), "XML entity and attribute declarations are not supported")


class DeclaredGraph:
    """A graph whose nodes are all declared, before or after their edges."""

    def __init__(self, reading: Reading, defaults: dict[str, dict[str, object]]) -> None:
        self._reading = reading
        self._defaults = defaults  # for each of "graph", "node" and "edge"
        self._edges = Collector(reading)
        self._declared: set[str] = set()
        self._values = 0

    def add_node(self, node: Element) -> None:
        name = node.required("id")
        self._declared.add(name)
        self._edges.vertex(node.line, name, self._data(node))

    def add_edge(self, edge: Element, directed: bool) -> None:
        u, v, data = edge.required("source"), edge.required("target"), self._data(edge)
        self._edges.edge(
            edge.line, u, v, directed=directed, weight=weight_in(data), attributes=data
        )

    def finished(self, graph: Element) -> Network:
        if unknown := [name for name in self._edges.index if name not in self._declared]:
            cause = f"this graph has an edge to {shown(unknown[0])}, but no such node"
            raise bad_line(graph.line, cause)
        return with_graph_attributes(self._edges.graph(), self._data(graph), self._reading)

    def _data(self, element: Element) -> Attributes:
        data = self._defaults[element.tag] | element.data
        self._values += len(data)  # a default counts each time, or a few lines could fill memory
        limits.require_values(element.line, self._values)
        return data
