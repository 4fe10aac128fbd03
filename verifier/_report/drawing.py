"""Pictures of graphs, coloured by degree: SVG, PNG and PDF through matplotlib, and TikZ."""

import io
import math
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from enumerate.graph6 import Bytes
from verifier._core.errors import InputError

# Okabe and Ito's palette, which readers with colour blindness can tell apart.
_COLOURS = ("0072B2", "E69F00", "009E73", "CC79A7", "56B4E9", "D55E00")
_TIKZ_SUFFIXES = (".tex", ".tikz")
_SUFFIXES = (".svg", ".png", ".pdf", *_TIKZ_SUFFIXES)


def require_known_suffix(path: Path) -> None:
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"cannot tell the format of {path}: use {', '.join(_SUFFIXES)}")


def picture(graphs: list[Bytes], title: str, suffix: str) -> bytes:
    degrees = sorted({int(degree) for graph in graphs for degree in graph.sum(axis=1)})
    colours = {degree: _COLOURS[i % len(_COLOURS)] for i, degree in enumerate(degrees)}
    columns = len(graphs) if len(graphs) <= 4 else math.ceil(math.sqrt(1.5 * len(graphs)))
    if suffix.lower() in _TIKZ_SUFFIXES:
        return _tikz(graphs, title, colours, min(columns, 4)).encode()
    return _figure(graphs, title, colours, columns, suffix.lower()[1:])


def _layout(graph: Bytes) -> NDArray[np.float64]:
    """Points within the unit circle. A dense graph has no shape to show, so it goes on the
    circle, sorted by degree."""
    n = len(graph)
    if graph.sum() > min(n * (n - 1) // 2, 12 * n) or n > 300:
        angles = 2 * np.pi * np.argsort(np.argsort(graph.sum(axis=1), kind="stable")) / n
        return np.column_stack([np.sin(angles), np.cos(angles)])
    import networkx as nx

    network = nx.from_numpy_array(graph)
    placed = nx.kamada_kawai_layout(network, pos=nx.spring_layout(network, seed=0))
    points = np.array([placed[v] for v in range(n)])
    return points / np.linalg.norm(points, axis=1).max()


def _tikz(graphs: list[Bytes], title: str, colours: dict[int, str], columns: int) -> str:
    lines = [f"% {title}. Needs \\usepackage{{tikz}}."]
    lines += [f"\\definecolor{{degree{d}}}{{HTML}}{{{colour}}}" for d, colour in colours.items()]
    lines.append("\\begin{tikzpicture}[scale=1.2, vertex/.style={circle, inner sep=1.6pt}]")
    for index, graph in enumerate(graphs):
        row, column = divmod(index, columns)
        points = _layout(graph) + (2.5 * column, -2.5 * row)
        for v, ((x, y), degree) in enumerate(zip(points, graph.sum(axis=1), strict=True)):
            lines.append(f"  \\node[vertex, fill=degree{degree}] (v{v}) at ({x:.3f},{y:.3f}) {{}};")
        lines += [f"  \\draw (v{u}) -- (v{v});" for u, v in np.argwhere(np.triu(graph))]
    return "\n".join([*lines, "\\end{tikzpicture}", ""])


def _figure(
    graphs: list[Bytes], title: str, colours: dict[int, str], columns: int, kind: str
) -> bytes:
    try:
        from matplotlib.collections import LineCollection
        from matplotlib.figure import Figure
        from matplotlib.lines import Line2D
    except ImportError:
        raise InputError(
            "pictures need matplotlib: install the extra 'plot', or write .tex"
        ) from None
    n, rows = len(graphs[0]), -(-len(graphs) // columns)
    side = max(2.0 if n <= 20 else 3.0, 6 / columns)
    figure = Figure(figsize=(side * columns, side * rows + 0.8), layout="constrained")
    figure.suptitle(title)
    for index, graph in enumerate(graphs, 1):
        axes, points = figure.add_subplot(rows, columns, index), _layout(graph)
        edges = list(points[np.argwhere(np.triu(graph))])
        width = min(1, 12 / math.sqrt(len(edges)))
        axes.add_collection(LineCollection(edges, colors="#777777", linewidths=width, zorder=1))
        fills = [f"#{colours[degree]}" for degree in graph.sum(axis=1)]
        axes.scatter(
            points[:, 0], points[:, 1], c=fills, s=min(70, 2500 / n), edgecolors="white", zorder=2
        )
        axes.set(xlim=(-1.1, 1.1), ylim=(-1.1, 1.1), aspect="equal")
        axes.set_axis_off()
    keys = [
        Line2D([], [], marker="o", ls="", color=f"#{c}", label=f"degree {d}")
        for d, c in colours.items()
    ]
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)
    content = io.BytesIO()
    figure.savefig(content, format=kind, dpi=130)
    return content.getvalue()
