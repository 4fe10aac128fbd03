"""GML. networkx's reader takes minutes at the size limit, and misreads `weight 1e-05`."""

import re
import sys
from collections.abc import Iterator
from html.entities import name2codepoint
from typing import Any

from verifier._core.errors import InputError
from verifier._networks.network import Network
from verifier._networks.readers import Reading, bad_line, limits, shown
from verifier._networks.readers.collect import Collector, named_by_labels
from verifier._networks.readers.source import Source, occurrences, word_count
from verifier._networks.readers.weights import note_values

_START = re.compile(r'\s*(\w+\s+("[^"]*"|[-+.\d]+)\s+)*graph\s*\[')
_GAP = r"(?:\s++|\#.*+)*+"
_ENTRY = re.compile(
    rf"""{_GAP} (?: (?P<key>\w++) {_GAP} (?: (?P<opening>\[) | "(?P<text>[^"]*+)"
                                           | (?P<bare>[^\s\[\]"\#]++) )
                  | (?P<closing>\]) | (?P<end>\Z) | (?P<stray>.) )""",
    re.VERBOSE,
)
_ENTITY = re.compile(r"&(?:#(\d{1,7})|#x([0-9A-Fa-f]{1,6})|(\w+));")
_NAMING_KEYS = ("id", "label", "source", "target")  # whose text needs no quotes
_LIST_START = "_networkx_list_start"  # makes a list of a single value
_STRUCTURE = ("node", "edge", "directed", "multigraph")


def looks_like_gml(source: Source) -> bool:
    return _START.match("\n".join(line[:1000] for line in source.head)) is not None


def read_gml(source: Source, reading: Reading) -> Iterator[Network]:
    # Each value follows its key.
    source.count_ahead(limits.VALUES, lambda block: (word_count(block) + block.count(b"[")) // 2)
    source.count_ahead(limits.LISTED, occurrences(b"target"))
    for graph in _records(_parsed(source.text()), "graph"):
        edges, links = Collector(reading, declared=True), _records(graph, "edge")
        for node in _records(graph, "node"):
            if (name := _required(node, "node", "id")) in edges.index:
                raise InputError(f"two nodes have the id {shown(name)}")
            edges.vertex(0, name, node)
        for link in links:
            u, v = _required(link, "edge", "source"), _required(link, "edge", "target")
            directed = link.pop("directed", graph.get("directed", 0)) not in (0, "0")
            edges.edge(0, u, v, directed, attributes=link)
        note_values(links, reading)
        own = {key: value for key, value in graph.items() if key not in _STRUCTURE}
        yield named_by_labels(edges.graph(attributes=own), ["label", "name"])


def _parsed(text: str) -> dict[str, Any]:
    """The file's keys and values. A key that is repeated has a list of values."""
    stack: list[dict[str, Any]] = [{}]
    for entry in _ENTRY.finditer(text):
        kind = entry.lastgroup
        if kind == "opening":
            record: dict[str, Any] = {}
            _add(stack[-1], entry["key"], record)
            stack.append(record)
            limits.DEPTH.check(len(stack) - 1)
        elif kind == "text":
            _add(stack[-1], entry["key"], _ENTITY.sub(_character, entry["text"]))
        elif kind == "bare" and (value := _bare_value(entry["key"], entry["bare"])) is not None:
            _add(stack[-1], entry["key"], value)
        elif kind == "closing" and len(stack) > 1:
            stack.pop()
        elif kind != "end" or len(stack) > 1:
            found = "a bracket is open" if kind == "end" else f"at {shown(entry[0].strip())}"
            line = text.count("\n", 0, entry.end()) + 1
            raise bad_line(line, f"the GML is cut or damaged ({found})")
    return stack[0]


def _add(record: dict[str, Any], key: str, value: object) -> None:
    if key not in record:
        record[sys.intern(key)] = [] if value == _LIST_START else value
    elif isinstance(record[key], list):
        record[key].append(value)
    else:
        record[key] = [record[key], value]


def _bare_value(key: str, word: str) -> object:
    """The number or the name that stands without quotes, or None if it is neither."""
    if key in _NAMING_KEYS and word[0].isalpha():
        return word
    try:
        return int(word) if word.lstrip("+-").isdecimal() else float(word)
    except ValueError:
        return None


def _character(entity: re.Match[str]) -> str:
    """The character that an entity stands for; an unknown entity stays as it is."""
    decimal, hexadecimal, name = entity.groups()
    if name:
        return chr(name2codepoint[name]) if name in name2codepoint else entity[0]
    code = int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if code <= sys.maxunicode else entity[0]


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
