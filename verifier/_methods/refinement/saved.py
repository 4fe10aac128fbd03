"""A search's progress as a checkpoint holds it."""

from fractions import Fraction
from typing import Any

import numpy as np

from verifier._core.exact import Radius
from verifier._methods.refinement.best import Best
from verifier._methods.refinement.branch import Branch
from verifier._methods.refinement.children import Portion, Share
from verifier._methods.refinement.merging import Grain
from verifier._methods.refinement.node import Node
from verifier._methods.refinement.slices import Progress


def to_json(progress: Progress) -> dict[str, Any]:
    radius, graph, is_start = progress.best
    return {
        "polynomial": radius.polynomial,
        "rho": float(radius),
        "is_start": is_start,
        "best": graph if isinstance(graph, str) else _node_to_json(graph),
        "nodes": progress.nodes,
        "work": progress.work,
        "branches": [
            {
                "node": _node_to_json(branch.node),
                "floor": str(branch.floor),
                "portion": branch.portion,
                "target": branch.target and str(branch.target),
                "allowance": branch.allowance,
            }
            for branch in progress.branches
        ],
    }


def from_json(stored: dict[str, Any]) -> Progress:
    radius, graph = Radius(tuple(stored["polynomial"]), stored["rho"]), stored["best"]
    graph = graph if isinstance(graph, str) else _node_from_json(graph)
    branches = [
        Branch(
            _node_from_json(entry["node"]),
            Fraction(entry["floor"]),
            _portion_from_json(*entry["portion"]),
            entry["target"] and Fraction(entry["target"]),
            allowance=entry["allowance"],
        )
        for entry in stored["branches"]
    ]
    best = Best(radius, graph, stored["is_start"])
    return Progress(best, branches, stored["nodes"], stored["work"])


def _portion_from_json(splits: list[int], counts: list[int], grain: list[Any] | None) -> Portion:
    rule = Grain(tuple(grain[0]), *grain[1:]) if grain else None
    return Portion(Share(*splits), Share(*counts), rule)


def _node_to_json(node: Node) -> list[Any]:
    return [node.sizes, node.parents, node.edges.astype(">i2").tobytes().hex()]


def _node_from_json(stored: list[Any]) -> Node:
    sizes, parents, edges = stored
    return Node.of(np.array(sizes), np.array(parents), np.frombuffer(bytes.fromhex(edges), ">i2"))
