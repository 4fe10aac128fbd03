"""Mathematica's edges: in a list, in `Graph[...]`, or one a line as `Export` writes them."""

import re
from collections.abc import Iterator

from verifier._core.errors import InputError
from verifier._networks.network import Network
from verifier._networks.readers import Reading, limits, shown
from verifier._networks.readers.collect import Collector
from verifier._networks.readers.source import Source

_NAME = r'"(?:[^"\\]|\\.)*+"|\{[\w\s,-]*+\}|-?[\w.]++(?:\[[\w\s,]*+\])?'
_ARROWS = ("->", "→", r"\[DirectedEdge]", "\uf3d5", "DirectedEdge")
_LINK = r"<?->|[↔→\uf3d4\uf3d5]|\\\[(?:Und|D)irectedEdge\]"  # U+F3D4 and U+F3D5 are its own signs
_EDGE = re.compile(
    rf"""\s*+(?: (?P<head>(?:Und|D)irectedEdge)\[\s*+({_NAME})\s*+,\s*+({_NAME})\s*+\]
               | ({_NAME})\s*+(?P<link>{_LINK})\s*+({_NAME}) )\s*+,?""",
    re.VERBOSE,
)
_START = re.compile(
    rf"""(?:\(\*.*\*\)\s*)?  # a comment
    (?:In\[\d+\]:=.*\n(?=Out))? (?:In\[\d+\]:=|Out\[\d+\][/\w]*=)? \s*+ (?:\w++\s*+=\s*+)?
    (?P<graph>Graph\[\s*+ (?:\{{(?P<vertices>(?:\s*+(?:{_NAME})\s*+,?)*+)\}}\s*+,\s*+(?=\{{))? )?
    (?P<list>\{{(?![\w\s,-]*+\}}))?""",
    re.VERBOSE,
)
_OPTIONS_AND_END = re.compile(r"\s*\}\s*(,(?!.*Weight).*)?\]\s*;?", re.DOTALL)


def looks_like_mathematica(source: Source) -> bool:
    """Bare lines of `a -> b` are left to the tables."""
    start, edge = _first_edge("\n".join(source.head))
    if edge is None:
        return False
    more_on_its_line = re.match(r" *\w+ *<?->", source.first[edge.end() :])
    return bool(start["list"] or more_on_its_line) or _kind(edge) not in ("<->", "->", "↔", "→")


def read_mathematica(source: Source, reading: Reading) -> Iterator[Network]:
    source.count_values_ahead(limits.word_count)
    links = source.occurrences(b"->", b"Edge", *map(str.encode, "↔→\uf3d4\uf3d5"))
    limits.require_listed(0, links)
    text = "\n".join(line for _, line in source.long_content()).replace("\\\n", "")
    start, edge = _first_edge(text)
    edges, place = Collector(reading), start.end()
    for name in re.finditer(_NAME, start["vertices"] or ""):
        edges.vertex(0, _plain(name[0]))
    while edge:
        u, v = edge.group(2, 3) if edge["head"] else edge.group(4, 6)
        edges.edge(0, _plain(u), _plain(v), directed=_kind(edge) in _ARROWS)
        place = edge.end()
        edge = _EDGE.match(text, place)
    end = _OPTIONS_AND_END if start["graph"] else r"\s*\}\s*;?" if start["list"] else ""
    if not re.fullmatch(end, rest := text[place:]):
        cause = f"Mathematica's list of edges is cut, or goes on with {shown(rest.strip())}"
        raise InputError(f"{cause}; paste the whole of EdgeList[g] for one graph")
    yield edges.graph()


def _first_edge(text: str) -> tuple[re.Match[str], re.Match[str] | None]:
    """What stands before the edges, and the first of them if there is one."""
    start = _START.match(text)
    assert start  # every part of it is optional
    return start, _EDGE.match(text, start.end())


def _kind(edge: re.Match[str]) -> str:
    return edge["head"] or edge["link"]


def _plain(name: str) -> str:
    """A string without its quotes; anything else on one line."""
    return name[1:-1] if name[0] == '"' else " ".join(name.split())
