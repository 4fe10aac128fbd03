"""GEXF. networkx's reader would hold the whole tree, and refuses much that Gephi accepts."""

from collections.abc import Iterator

from verifier._networks.network import Network
from verifier._networks.readers import Reading
from verifier._networks.readers.source import Source
from verifier._networks.readers.xml_elements import DeclaredGraph, Element, elements, typed

_DRAWING = ("color", "position", "size", "thickness", "shape")


def read_gexf(source: Source, reading: Reading) -> Iterator[Network]:
    columns: dict[tuple[str, str], Element] = {}  # each <attribute>, by its class and id
    defaults: dict[str, dict[str, object]] = {"graph": {}, "node": {}, "edge": {}}
    graph = DeclaredGraph(reading, defaults)
    for element in elements(source, "GEXF"):
        tag, given, parent = element.tag, element.attributes, element.ancestors[-1]
        owner = element.ancestors[-2:][
            0
        ]  # a node or an edge holds its lists' items two levels down
        if tag == "edge":
            element.data |= _picked(given, "label", "start", "end")
            if "weight" in given:
                element.data["weight"] = typed(given["weight"], "double")
            element.data.pop("networkx_key", None)  # which only tells repeated edges apart
            direction = given.get("type") or owner.attributes.get("defaultedgetype")
            graph.add_edge(element, direction == "directed")
        elif tag == "node":
            if owner.tag == "node":
                element.data["pid"] = owner.required("id")
            element.data |= _picked(given, "label", "start", "end", "pid")
            graph.add_node(element)
        elif tag == "attribute":
            columns[parent.attributes.get("class", ""), given.get("id", "")] = element
        elif tag == "default" and owner.attributes.get("class") in ("node", "edge"):
            title = parent.attributes.get("title", "")
            value = typed("".join(element.text or ()), parent.attributes.get("type", ""))
            defaults[owner.attributes["class"]][title] = value
        elif tag == "attvalue" and "value" in given:
            name = given.get("for", given.get("id", ""))
            _add_value(owner, element, name, columns.get((owner.tag, name)))
        elif tag == "spell":
            _append(owner, "spells", (given.get("start"), given.get("end")))
        elif tag == "parent":
            _append(owner, "parents", given.get("for"))
        elif tag in _DRAWING and isinstance(parent.data.setdefault("viz", {}), dict):
            parent.data["viz"][tag] = _drawn(given)
        elif tag == "graph":
            element.data = _picked(given, "name") if given.get("name") else {}
            yield graph.finished(element)
            graph = DeclaredGraph(reading, defaults)


def _picked(given: dict[str, str], *names: str) -> dict[str, object]:
    return {name: given[name] for name in names if name in given}


def _add_value(owner: Element, cell: Element, name: str, column: Element | None) -> None:
    """A value whose column is not declared is kept as text."""
    text = cell.attributes["value"]
    if column is None:
        owner.data[name] = typed(text, "double") if name == "weight" else text
        return
    title = column.attributes.get("title", name)
    value = typed(text, column.attributes.get("type", ""))
    if column.ancestors[-1].attributes.get("mode") == "dynamic":
        _append(owner, title, (value, cell.attributes.get("start"), cell.attributes.get("end")))
    else:
        owner.data[title] = value


def _append(owner: Element, name: str, item: object) -> None:
    if not isinstance(owner.data.get(name), list):
        owner.data[name] = []
    owner.data[name].append(item)


def _drawn(given: dict[str, str]) -> object:
    """A size or a shape as one value; a colour or a position as a record."""
    values = {
        name: typed(text, "integer" if name in ("r", "g", "b") else "double")
        for name, text in given.items()
        if not name.startswith("xmlns")
    }
    return values.get("uri", values.get("value", values))
