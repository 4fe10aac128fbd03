"""Formats that are known, but not read."""

import re

from verifier._core.errors import InputError
from verifier._networks.readers.source import Source

_BY_START = {
    "Graphviz's DOT": (
        r'(?is)(?>/\*.*?\*/\s*)*(strict\s+)?(di)?graph\b\s*("[^"]*"|\w+)?\s*'
        r"\{(?!\}|'[^']*':)"  # not the attributes of an edge from a vertex called graph
    ),
    "DIMACS CNF": r"(c\b.*\n)*p\s+w?cnf\s+\d",
    "LEDA": r"LEDA\.GRAPH",
    "UCINET's DL": r"(?i)dl[\s,]+(n|nr|nm)\s*=",
    "GUESS's GDF": r"(?i)nodedef\s*>",
    "Netdraw's VNA": r"(?i)\*(node|tie) (data|properties)",
    "Tulip's TLP": r"\(tlp\b",
    "TSPLIB": r"NAME\s*:.*\n(.*\n){0,3}TYPE\s*:",
    "SteinLib's STP": r"(?i)33D32945|SECTION (graph|comment)\n",
    "Harwell-Boeing": r".*\n[\d ]+\n[RCPIrcpi][SUHZRsuhzr][AEae] +\d+ +\d+",
    "Magma, Maple or GAP code": r"\w+ := (Graph|Digraph|Matrix|\[)",
    "Mathematica code other than one list of edges": (
        r"(\w+ ?= ?)?(Graph|SparseArray)\[|(.*\n){0,3}(\{+\w+ <?-> |\{*\w+(Edge|Rule)\[)"
    ),
    "a MATPOWER case": r"function (mpc|\[baseMVA\b.*\]) ?=|mpc\.\w+ ?=",
    "a directed graph of Graphs.jl": r"\d+,\d+,d,",
    "Mermaid": r"(graph|flowchart) (TD|TB|LR|RL|BT)\n.*--",
    "plantri's binary code": r">>(planar|edge|multi)_code",
    "igraph's printed summary": r"IGRAPH \w* ?[UD][N-][W-][B-]",
    "networkx's multi-line adjacency list": (
        r"(\S+[ ,;\t]0\n)*\S+[ ,;\t]\d+\n[^\s,;]+[ ,;\t]\{.*\}(\n|$)"
    ),
    "YAML": r"---\n\w+:|!!python/",
    "RDF": r"@prefix |<https?://\S+> <https?://\S+> \S.* \.(\n|$)",
}
_BY_ROOT = {"graph": "XGMML", "gxl": "GXL", "DynamicNetwork": "DyNetML", "html": "HTML"}


def refuse_known_format(source: Source, xml_root: str | None) -> None:
    start = "\n".join(line[:200] for line in source.head)
    names = (name for name, pattern in _BY_START.items() if re.match(pattern, start))
    if name := next(names, None) if xml_root is None else _BY_ROOT.get(xml_root):
        advice = "save the graph as GraphML, GML or an edge list"
        raise InputError(f"this is {name}, a format that is not read; {advice}")
