"""Edge lists, and CSV or TSV with a column for each attribute of the edges."""

import io
import re
from collections.abc import Hashable, Iterator
from itertools import count, islice

from verifier._core.errors import InputError
from verifier._networks.network import Network, amount
from verifier._networks.readers import Notify, Reading
from verifier._networks.readers.detect import graphs_in
from verifier._networks.readers.exact_list import EXACT_MARK
from verifier._networks.readers.header import USUAL_ENDS, WEIGHT
from verifier._networks.readers.source import SAMPLE_LINES
from verifier._networks.spreadsheet import guarded
from verifier._networks.writers.attributes import as_text, each_edge, note_left_out, types_by_key

# Reading passes over blank lines, and over marks at a line's ends.
UNFIT_FOR_TABLE = re.compile(r"[\0\r\x1a\ud800-\udfff]|\n[ \t\x0c\xa0]+\n|\n\ufeff|\n```")
UNFIT_FOR_EDGE_LIST = re.compile(r"[\0\r\n\x1a\ud800-\udfff]")
_UNREADABLE = re.compile(r"[\0\ud800-\udfff]")
_PLAIN_CELL = re.compile(r"[\w.@'-]+( [\w.@'-]+)*")
_PLAIN_NAME = re.compile(r"0|[1-9][0-9]*|(?![-\d.eE]+$)\w[\w.@-]*")


def edge_list(network: Network, notify: Notify) -> Iterator[str]:
    """Bare pairs, as every tool reads them; under a comment where they could be misread."""
    _note_losses(network, "an edge list", notify, edges_too=True)
    names = list(map(str, network.names))
    if not all(map(_PLAIN_NAME.fullmatch, names)) or not _reads_back(network, names):
        yield EXACT_MARK + "\n"
        names = [
            _quoted(name) if re.search(r'[\s"]|^[#\ufeff]|^$', name) else name for name in names
        ]
    yield from (f"{names[u]} {names[v]}\n" for u, v, _ in each_edge(network))


def _reads_back(network: Network, names: list[str]) -> bool:
    """The reader decides on the first rows: they may pass for a header, or for another format."""
    pairs = [(names[u], names[v]) for u, v, _ in islice(each_edge(network), SAMPLE_LINES)]
    text = "".join(f"{u} {v}\n" for u, v in pairs)
    try:
        (found,) = graphs_in(io.BytesIO(text.encode()), Reading(notify=lambda _: None))
    except (InputError, ValueError):
        return False
    read = {frozenset((found.names[u], found.names[v])) for u, v, _ in each_edge(found)}
    return read == set(map(frozenset, pairs))


def table(network: Network, notify: Notify, separator: str) -> Iterator[str]:
    _note_losses(network, "a table of edges", notify, edges_too=False)
    names = [_cell(str(name)) for name in network.names]
    columns = {key: _column_name(key, network) for key in types_by_key(network.edge_attributes)}
    # Without this column, a length or a cost would be read back as the weight.
    if any(map(WEIGHT.fullmatch, columns.values())) and "weight" not in map(
        str.lower, columns.values()
    ):
        columns["weight"] = "weight"
    missing = {key: 1 for key, name in columns.items() if name.lower() == "weight"}
    yield separator.join([*_end_names(set(names)), *map(_cell, columns.values())]) + "\n"
    for u, v, attributes in each_edge(network):
        values = (attributes.get(key, missing.get(key)) for key in columns)
        yield separator.join([names[u], names[v], *map(_value, values)]) + "\n"


def _end_names(vertices: set[str]) -> tuple[str, str]:
    """A header that names a vertex would be read as an edge."""
    choices = (pair for pair in USUAL_ENDS if vertices.isdisjoint(pair))
    if usual := next(choices, None):
        return usual
    stems = (f"end{number}_" for number in count())
    stem = next(stem for stem in stems if not any(name.startswith(stem) for name in vertices))
    return stem + "a", stem + "b"


def _column_name(key: Hashable, network: Network) -> str:
    """One that a reader takes neither for an end nor for a direction."""
    name = str(key)
    values = (str(attributes.get(key)).lower() for attributes in network.edge_attributes)
    is_end = any(name.lower() in pair for pair in USUAL_ENDS)
    return "edge_" + name if is_end or (name.lower() == "type" and "directed" in values) else name


def _value(value: object) -> str:
    if value is None or isinstance(value, int | float):
        return "" if value is None else "'-inf" if value == float("-inf") else str(value)
    return _cell(_UNREADABLE.sub("\ufffd", as_text(value)))


def _cell(text: str) -> str:
    text = guarded(text)
    return text if _PLAIN_CELL.fullmatch(text) else _quoted(text)


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _note_losses(network: Network, format_name: str, notify: Notify, edges_too: bool) -> None:
    groups = [[network.graph_attributes], network.vertex_attributes]
    note_left_out(notify, format_name, *groups, network.edge_attributes if edges_too else ())
    if isolated := int((network.degrees() == 0).sum()):
        notify(f"{format_name} leaves out {amount(isolated, 'vertex')} without edges")
