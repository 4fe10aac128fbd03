"""XML's elements one by one, within the limits. No tree is held, and no entity is expanded."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from verifier._networks.readers import bad_line, limits, shown
from verifier._networks.readers.source import Source, occurrences

_BLOCK = 2**16


@dataclass(slots=True)
class Element:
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


def elements(source: Source, root: str) -> Iterator[Element]:
    """Each element below the root, as it closes."""
    source.count_ahead(limits.VALUES, lambda block: block.count(b"<") - block.count(b"</"))
    source.count_ahead(limits.LISTED, occurrences(b"<edge "))
    document = source.document()
    offset = len(document) - len(document.lstrip())  # expat allows nothing above a declaration
    lines_above = document.count(b"\n", 0, offset)
    opened: list[Element] = []
    closed: list[Element] = []

    def line() -> int:
        return lines_above + parser.CurrentLineNumber

    def start(name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], line(), attributes, tuple(opened), [])
        if opened:
            opened[-1].text = None
        elif element.tag != root.lower():
            raise bad_line(line(), f"XML that is not {root}: its root is {shown(element.tag)}")
        opened.append(element)
        limits.DEPTH.check(len(opened), element.line)

    def add_text(text: str) -> None:
        if (pieces := opened[-1].text) is not None:
            pieces.append(text)

    def refuse_declaration(*_: object) -> None:
        raise bad_line(line(), "XML entity and attribute declarations are not supported")

    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: closed.append(opened.pop())
    parser.CharacterDataHandler = add_text
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse_declaration
    for at in [*range(offset, len(document), _BLOCK), len(document)]:
        block = document[at : at + _BLOCK]
        try:
            parser.Parse(block, not block)
        except expat.ExpatError as error:
            cause = expat.errors.messages[error.code]
            raise bad_line(line(), f"the XML is cut or damaged ({cause})") from None
        limits.TAG_BYTES.check(at + len(block) - offset - parser.CurrentByteIndex, line())
        yield from (element for element in closed if element.ancestors)
        closed.clear()
