"""Users' graph files, one format a module. `detect.read_file` is the way in."""

from collections.abc import Callable
from dataclasses import dataclass

FORMATS = (
    *("graph6", "sparse6", "showg", "edgelist", "matrix", "adjlist", "nx-adjlist", "graphml"),
    *("gml", "gexf", "json", "pajek", "mtx", "dimacs", "metis", "sif", "lgl", "tgf"),
)

Notify = Callable[[str], None]


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How to read a file. What is None is told from the content."""

    notify: Notify
    format: str | None = None
    columns: tuple[str, str] | None = None  # names, or positions from 1
    header: bool | None = None
    simplify: bool = False
    largest_component: bool = False
    attributes: bool = False  # False keeps only the vertices' labels
