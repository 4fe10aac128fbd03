"""The Trivial Graph Format: `id label` lines, a line `#`, then `id id label` lines."""

from itertools import islice

from verifier._networks.network import MAX_VERTICES
from verifier._networks.readers import Reading, bad_line, shown
from verifier._networks.readers.collect import Collector, Graphs, named_by_labels
from verifier._networks.readers.source import HEAD_LINES, Source


def looks_like_tgf(source: Source) -> bool:
    """An edge list may have an empty comment too; its second column names vertices again."""
    labels = vertex_table(source)
    neighbours = sum(label != name and label in labels for name, label in labels.items())
    return bool(labels) and (source.suffix == ".tgf" or 2 * neighbours < len(labels))


def vertex_table(source: Source) -> dict[str, str]:
    """Each vertex's label; none unless the lines after the `#` join these vertices."""
    labels: dict[str, str] = {}
    lines = islice(source.ahead(), len(source.comments), None)
    for _, line in lines:
        if line.strip() == "#":
            break
        name, *label = line.strip().split(None, 1) or [""]
        if name in labels or name.startswith("#") or len(labels) > MAX_VERTICES:
            return {}
        labels[name] = "".join(label)
    else:
        return {}
    edges = [line.split()[:2] for _, line in islice(lines, HEAD_LINES)]
    known = sum(len(ends) == 2 and all(end in labels for end in ends) for ends in edges)
    unlabelled = not any(labels.values()) and not edges and all(map(str.isdecimal, labels))
    certain = source.suffix == ".tgf" or unlabelled
    return labels if certain or (edges and known >= max(len(edges) - len(edges) // 5, 1)) else {}


def read_tgf(source: Source, reading: Reading) -> Graphs:
    edges = Collector(reading, declared=True)
    lines = islice(source.lines(), len(source.comments), None)
    for number, line in lines:
        if line.strip() == "#":
            break
        name, *label = line.strip().split(None, 1) or [""]
        edges.vertex(number, name, {"label": label[0]} if label else {})
    else:
        raise bad_line(0, "TGF has a line `#` between its vertices and its edges")
    for number, line in lines:
        if len(fields := line.strip().split(None, 2)) < 2:
            raise bad_line(number, f"an edge needs two vertices, not {shown(line)}; is it cut?")
        u, v, *rest = fields
        edges.edge(number, u, v, attributes={"label": rest[0]} if rest else {})
    yield named_by_labels(edges.graph(), ["label"])
