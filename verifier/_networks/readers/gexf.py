"""GEXF, parsed by networkx once its size is known to be within the limits."""

import io
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import ParseError

from verifier._core.errors import InputError
from verifier._networks.network import Network
from verifier._networks.readers import Reading
from verifier._networks.readers.collect import (
    ENTRIES_AN_EDGE,
    Collector,
    require_within_limits,
    weight_in,
    with_graph_attributes,
)
from verifier._networks.readers.source import Source, bad_line

_TAG = re.compile(r"""<(gexf|graph|node|edge|attribute)(?=[\s/>])((?:"[^"]*"|'[^']*'|[^>"'])*+)>""")
_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')""")
_NAMESPACE = "http://www.gexf.net/1.2draft"  # every networkx reads it, and 1.1 and 1.3 as it
_TYPES = ("integer", "long", "float", "double", "boolean")


def read_gexf(source: Source, reading: Reading) -> Iterator[Network]:
    import networkx as nx

    text, tags = source.document(), _Tags()
    if "<!ENTITY" in text:
        raise InputError("XML entity declarations are not supported")
    text = _TAG.sub(tags.rewritten, re.sub(r"^\s*<\?xml[^>]*>", "", text))
    try:
        graph = nx.read_gexf(io.BytesIO(text.encode()))
    except ParseError as error:
        cause = str(error).partition(":")[0]
        raise bad_line(error.position[0], f"the XML is cut or damaged ({cause})") from None
    except (nx.NetworkXError, ValueError, KeyError, TypeError, RuntimeError) as error:
        raise InputError(f"the GEXF is damaged ({str(error)[:80]!a})") from None
    edges = Collector(reading)
    for name, attributes in graph.nodes(data=True):
        if attributes:  # a node that is declared has a label, if only None
            defaults = graph.graph.get("node_default", {})
            edges.vertex(0, name, {**defaults, **_given(attributes)})
    for u, v, attributes in graph.edges(data=True):
        edges.require_declared(0, u, v)
        directed = attributes.pop("id", "").startswith("arc")
        attributes = {**graph.graph["edge_default"], **attributes}
        edges.edge(0, u, v, directed=directed, weight=weight_in(attributes), attributes=attributes)
    own = {"name": graph.graph["name"]} if "name" in graph.graph else {}
    yield with_graph_attributes(edges.graph(), own, reading)


def _given(attributes: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in attributes.items() if value is not None}


class _Tags:
    """Counts nodes and edges, and puts the tags as networkx needs them.

    It refuses a graph with both edges and arcs, so all become arcs, and their ids tell them apart.
    """

    def __init__(self) -> None:
        self._nodes = self._edges = 0
        self._default = "undirected"

    def rewritten(self, tag: re.Match[str]) -> str:
        kind = tag[1]
        if kind == "node":
            self._nodes += 1
            require_within_limits(0, self._nodes)
            return tag[0]
        values = dict(_ATTRIBUTE.findall(tag[2]))
        if kind == "gexf":
            values["xmlns"] = f'"{_NAMESPACE}"'
        elif kind == "graph":
            self._default = values.get("defaultedgetype", "")[1:-1]
            values["defaultedgetype"] = '"directed"'
            values["timeformat"] = '"string"'
        elif kind == "attribute" and values.get("type", "")[1:-1] not in _TYPES:
            values["type"] = '"string"'
        elif kind == "edge":
            self._edges += 1
            require_within_limits(0, 0, self._edges // ENTRIES_AN_EDGE)
            directed = (values.pop("type", "")[1:-1] or self._default) == "directed"
            values["id"] = f'"{"arc" if directed else "edge"}{self._edges}"'
        pairs = "".join(f" {key}={value}" for key, value in values.items())
        line_ends = "\n" * (tag[0].count("\n") - pairs.count("\n"))
        return f"<{kind}{pairs}{line_ends}{'/' if tag[2].endswith('/') else ''}>"
