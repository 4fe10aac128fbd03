"""Pictures of graphs, by cell and degree: SVG, PNG and PDF through matplotlib, and TikZ."""

import io
import math
from pathlib import Path

import numpy as np

from enumerate.graph6 import Bytes
from verifier._core.errors import InputError
from verifier._report.layout import SHAPELESS_FROM, layout
from verifier._report.text import cell_name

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
        return _tikz(graphs, title, colours).encode()
    return _figure(graphs, title, colours, columns, suffix.lower()[1:])


def _tikz(graphs: list[Bytes], title: str, colours: dict[int, str]) -> str:
    """A picture a graph, so that they fill lines and pages as words do."""
    lines = [f"% {title}. Needs \\usepackage{{tikz}}."]
    lines += [f"\\definecolor{{degree{d}}}{{HTML}}{{{colour}}}" for d, colour in colours.items()]
    unit = 0.3 if len(graphs) == 1 else 0.15 if len(graphs[0]) <= 12 else 0.21
    lines.append("{\\par\\raggedright")
    for graph in graphs:
        points, _, discs, spacing, faint = layout(graph)
        units = f"x={unit}\\linewidth, y={unit}\\linewidth"
        size = f"minimum size={unit * min(0.45 * spacing, 0.14):.4f}\\linewidth"
        vertex = f"vertex/.style={{circle, inner sep=0, {size}}}"
        lines.append(f"\\begin{{tikzpicture}}[{units}, very thin, {vertex}]")
        lines.append("  \\useasboundingbox (-1.06,-1.06) rectangle (1.06,1.06);")
        lines += [f"  \\fill[black!8] ({x:.3f},{y:.3f}) circle ({r:.3f});" for x, y, r in discs]
        for v, ((x, y), degree) in enumerate(zip(points, graph.sum(axis=1), strict=True)):
            lines.append(f"  \\node[vertex, fill=degree{degree}] (v{v}) at ({x:.3f},{y:.3f}) {{}};")
        for u, v in np.argwhere(np.triu(graph)):
            lines.append(f"  \\draw (v{u}) -- (v{v}){' [opacity=0.3]' if faint[u, v] else ''};")
        lines.append("\\end{tikzpicture}")
    return "\n".join([*lines, "\\par}", ""])


def _figure(
    graphs: list[Bytes], title: str, colours: dict[int, str], columns: int, kind: str
) -> bytes:
    try:
        from matplotlib.collections import LineCollection
        from matplotlib.figure import Figure
        from matplotlib.lines import Line2D
        from matplotlib.patches import Circle
    except ImportError:
        raise InputError(
            "pictures need matplotlib: install the extra 'plot', or write .tex"
        ) from None
    n, rows = len(graphs[0]), -(-len(graphs) // columns)
    side = max(2.2 if n <= 12 else 3.2, 7 / columns)
    figure = Figure(figsize=(side * columns, side * rows + 0.8), layout="constrained")
    figure.suptitle(title)
    for index, graph in enumerate(graphs, 1):
        axes = figure.add_subplot(rows, columns, index)
        points, cells, discs, spacing, faint = layout(graph)
        for x, y, radius in discs:
            axes.add_patch(Circle((x, y), radius, color="#e4e9f0", zorder=0))
        ends = np.argwhere(np.triu(graph))
        shades = np.where(faint[tuple(ends.T)], "#66778860", "#333333")
        width = min(1, 0.2 * side, 3 * side / math.sqrt(len(ends)) / 2)
        axes.add_collection(LineCollection(list(points[ends]), colors=shades, linewidths=width))
        fills = [f"#{colours[degree]}" for degree in graph.sum(axis=1)]
        diameter = min((0.48 if discs else 0.62) * spacing, 0.17) * side * 31  # in points
        axes.scatter(
            points[:, 0], points[:, 1], c=fills, s=diameter**2, edgecolors="white", zorder=3
        )
        if max(cells) and not discs:
            for (x, y), cell in zip(points, cells, strict=True):
                font = {"size": 0.6 * diameter, "color": "white", "weight": "bold"}
                axes.text(x, y, cell_name(cell), ha="center", va="center_baseline", fontdict=font)
        axes.set(xlim=(-1.1, 1.1), ylim=(-1.1, 1.1), aspect="equal")
        axes.set_axis_off()
    keys = [
        Line2D([], [], marker="o", ls="", color=f"#{c}", label=f"degree {d}")
        for d, c in colours.items()
    ]
    if len(colours) > 1 and graphs[0].sum() >= SHAPELESS_FROM * n:
        keys.append(Line2D([], [], marker="o", ms=13, ls="", color="#e4e9f0", label="a cell"))
        keys.append(Line2D([], [], color="#66778860", label="all edges between two cells"))
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)
    content = io.BytesIO()
    figure.savefig(content, format=kind, dpi=130)
    return content.getvalue()
