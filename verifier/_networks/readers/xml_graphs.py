"""GraphML and GEXF. networkx's readers would hold the whole tree, and refuse edges beside arcs."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from verifier._networks.readers import Reading, bad_line, limits, shown, whole_number
from verifier._networks.readers.collect import Collector, Graphs
from verifier._networks.readers.source import Source
from verifier._networks.readers.xml_elements import Element, elements

_Defaults = dict[str, dict[str, object]]  # the values for each of the parts
_Parts = Iterator[tuple[Element, bool]]  # each with its data, and whether it is directed
_PARTS = ("graph", "node", "edge")
_DRAWING = ("color", "position", "size", "thickness", "shape")
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_TYPES: dict[str, Callable[[str], object]] = {
    "boolean": lambda text: _BOOLEANS[text.strip().lower()],
    **dict.fromkeys(["int", "integer", "long"], int),
    **dict.fromkeys(["float", "double"], float),
}


def read_graphml(source: Source, reading: Reading) -> Graphs:
    return _graphs(_graphml_parts, source, reading)


def read_gexf(source: Source, reading: Reading) -> Graphs:
    return _graphs(_gexf_parts, source, reading)


def _graphs(
    parts: Callable[[Source, _Defaults], _Parts], source: Source, reading: Reading
) -> Graphs:
    """A node may be declared before or after its edges."""
    defaults: _Defaults = defaultdict(dict)
    edges, declared, values = Collector(reading), set(), 0
    for part, directed in parts(source, defaults):
        data = defaults[part.tag] | part.data
        values += len(data)  # a default counts each time, or a few lines could fill memory
        limits.VALUES.check(values, part.line)
        if part.tag == "node":
            declared.add(name := part.required("id"))
            edges.vertex(part.line, name, data)
        elif part.tag == "edge":
            u, v = part.required("source"), part.required("target")
            edges.edge(part.line, u, v, directed, attributes=data)
        elif unknown := [name for name in edges.index if name not in declared]:
            raise bad_line(part.line, f"an edge to {shown(unknown[0])}, but no such node")
        else:
            yield edges.graph(attributes=data)
            edges, declared = Collector(reading), set()


def _typed(text: str, type_name: str) -> object:
    """The value, or the text itself where it does not fit the type."""
    try:
        return _TYPES.get(type_name, str)(text)
    except (ValueError, KeyError):
        return text


def _graphml_parts(source: Source, defaults: _Defaults) -> _Parts:
    keys: dict[str, dict[str, str]] = {}
    for element in elements(source, "GraphML"):
        tag, given, parent = element.tag, element.attributes, element.ancestors[-1]
        if len(element.ancestors) > 2 and any(above.tag == "data" for above in element.ancestors):
            # Of yEd's drawing, only a node's label is kept.
            if tag == "NodeLabel" and (label := "".join(element.text or ()).strip()):
                element.ancestors[2].data.setdefault("label", label)
        elif tag == "data":
            name = given.get("key", "")
            parent.data |= _entry(element, keys.get(name, {"id": name}))
        elif tag in ("node", "edge") and parent.tag == "graph":
            yield element, tag == "edge" and _is_directed(element, parent)
        elif tag == "key":
            keys[given.get("id", "")] = given
        elif tag == "default":
            owner = parent.attributes.get("for", "all")
            for part in _PARTS if owner == "all" else [owner]:
                defaults[part] |= _entry(element, parent.attributes)
        elif tag == "hyperedge" or (tag == "graph" and parent.tag in _PARTS):
            raise bad_line(element.line, "hyperedges and nested graphs are not supported")
        elif tag == "graph":
            limits.VERTICES.check(whole_number(given.get("parse.nodes", "")) or 0, element.line)
            yield element, False


def _entry(element: Element, key: dict[str, str]) -> dict[str, object]:
    """The name and value in a <data> or <default>; nothing if it holds no value."""
    name = key.get("attr.name", key.get("id", ""))
    name = "weight" if name.lower() == "weight" else name
    type_name = key.get("attr.type", "string")
    text = "".join(element.text or ())
    no_number = not text.strip() and (type_name in _TYPES or name == "weight")
    return {} if element.text is None or no_number else {name: _typed(text, type_name)}


def _is_directed(edge: Element, graph: Element) -> bool:
    own = edge.attributes.get("directed")
    if own is None:
        return graph.attributes.get("edgedefault", "").strip().lower() == "directed"
    if not isinstance(directed := _typed(own, "boolean"), bool):
        raise bad_line(edge.line, f"directed={shown(own)} is neither true nor false")
    return directed


def _gexf_parts(source: Source, defaults: _Defaults) -> _Parts:
    columns: dict[tuple[str, str], Element] = {}  # each <attribute>, by its class and id
    for element in elements(source, "GEXF"):
        tag, given, parent = element.tag, element.attributes, element.ancestors[-1]
        owner = (parent.ancestors or [parent])[-1]  # GEXF wraps what a part owns in a list
        if tag in ("node", "edge"):
            element.data.pop("networkx_key", None)  # which only tells repeated edges apart
            if owner.tag == "node":
                element.data["pid"] = owner.required("id")
            element.data |= {k: given[k] for k in ("label", "start", "end", "pid") if k in given}
            if "weight" in given:
                element.data["weight"] = _typed(given["weight"], "double")
            direction = given.get("type") or owner.attributes.get("defaultedgetype")
            yield element, direction == "directed"
        elif tag == "attribute":
            columns[parent.attributes.get("class", ""), given.get("id", "")] = element
        elif tag == "default" and owner.attributes.get("class") in ("node", "edge"):
            value = _typed("".join(element.text or ()), parent.attributes.get("type", ""))
            defaults[owner.attributes["class"]][parent.attributes.get("title", "")] = value
        elif tag == "attvalue" and "value" in given:
            name = given.get("for", given.get("id", ""))
            _add_value(owner, given, name, columns.get((owner.tag, name)))
        elif tag == "spell":
            _append(owner, "spells", (given.get("start"), given.get("end")))
        elif tag == "parent":
            _append(owner, "parents", given.get("for"))
        elif tag in _DRAWING and isinstance(parent.data.setdefault("viz", {}), dict):
            parent.data["viz"][tag] = _drawn(given)
        elif tag == "graph":
            element.data = {"name": given["name"]} if given.get("name") else {}
            yield element, False


def _add_value(owner: Element, cell: dict[str, str], name: str, column: Element | None) -> None:
    """A value whose column is not declared is kept as text."""
    declared = column.attributes if column else {"type": "double" if name == "weight" else ""}
    title = declared.get("title", name)
    value = _typed(cell["value"], declared.get("type", ""))
    if column and column.ancestors[-1].attributes.get("mode") == "dynamic":
        _append(owner, title, (value, cell.get("start"), cell.get("end")))
    else:
        owner.data[title] = value


def _append(owner: Element, name: str, item: object) -> None:
    if not isinstance(owner.data.get(name), list):
        owner.data[name] = []
    owner.data[name].append(item)


def _drawn(given: dict[str, str]) -> object:
    """A size or a shape as one value; a colour or a position as a record."""
    values = {
        name: _typed(text, "integer" if name in ("r", "g", "b") else "double")
        for name, text in given.items()
        if not name.startswith("xmlns")
    }
    return values.get("uri", values.get("value", values))
