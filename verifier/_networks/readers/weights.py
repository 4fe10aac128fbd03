"""Edges' weights, which ρ ignores: finding them, refusing them, and keeping them for writing."""

import re
from collections.abc import Iterable
from dataclasses import replace

from verifier._core.errors import InputError
from verifier._networks.network import Attributes, Network
from verifier._networks.readers import Reading, bad_line, shown, whole_number

_THOUSANDS = re.compile(r"\s*[-+]?[1-9]\d{0,2},\d{3}\s*")


def number_in(value: object) -> float | None:
    """The number, with a decimal point or comma; None for text, and for the ambiguous 1,000."""
    text = str(value)
    if "," in text and _THOUSANDS.fullmatch(text):
        return None
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def weight_in(attributes: Attributes, default: object) -> object:
    """The attribute called weight, in any case, or the default if there is none but 1."""
    weights = (value for key, value in attributes.items() if _is_weight(key))
    return next((weight for weight in weights if number_in(weight) != 1), default)


def weight_refusal(line: int, weight: object) -> InputError:
    doubt = "may not be 1" if _THOUSANDS.fullmatch(str(weight)) else "is not 1"
    advice = "--simplify drops weights"
    if number_in(weight) == 0:
        advice = f"delete the line if it is no edge, or else {advice}"
    return bad_line(line, f"the weight {shown(str(weight))} {doubt}; {advice}")


def with_weights(graph: Network, weights: list[object], usual_key: str) -> Network:
    """The graph with each weight among its edge's attributes, as a number if it is one."""
    names = (name for attributes in graph.edge_attributes for name in attributes)
    key = next(filter(_is_weight, names), usual_key)
    attributes = [
        data if weight is None else {**data, key: _as_number(weight)}
        for data, weight in zip(graph.edge_attributes, weights, strict=True)
    ]
    return replace(graph, edge_attributes=attributes, weight_key=key)


def note_values(edges: Iterable[Attributes], reading: Reading) -> None:
    """Newman's GML files and D3's JSON call their weights "value"."""
    if any(number_in(attributes.get("value", 1)) not in (1, None) for attributes in edges):
        reading.notify("the edges' attribute 'value' is not taken for a weight")


def _as_number(weight: object) -> object:
    if not isinstance(weight, str) or (number := number_in(weight)) is None:
        return weight
    whole = whole_number(weight)
    return number if whole is None else whole


def _is_weight(key: object) -> bool:
    return str(key).lower() == "weight"
