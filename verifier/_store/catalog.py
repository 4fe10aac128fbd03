"""Catalogs as JSON."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import fields
from pathlib import Path
from typing import Any

from enumerate.graph6 import decode_all
from verifier._core.classes import hofmeister_bound, hong_nikiforov_bound
from verifier._core.errors import InputError
from verifier._core.records import ClassResult, overall_verdict

FORMAT = 1
_FIELDS = [field.name for field in fields(ClassResult)]


def class_to_json(result: ClassResult) -> dict[str, Any]:
    entry = {name: value for name in _FIELDS if (value := getattr(result, name)) not in (None, ())}
    entry["lower_bound"] = hofmeister_bound(result.n, result.m)
    entry["upper_bound"] = hong_nikiforov_bound(result.n, result.m)
    if result.count is not None:
        degrees = decode_all(result.minimizers, result.n).sum(axis=2)
        degrees.sort(axis=1)
        entry["minimizers"], entry["degrees"] = result.minimizers, degrees[:, ::-1].tolist()
        entry["listed"] = len(result.minimizers) == result.count
    return entry


def json_lines(classes: tuple[ClassResult, ...], **extra: Any) -> Iterator[str]:
    """The document, a class a line, so that it streams and diffs well."""
    head = {"format": FORMAT, "verdict": overall_verdict(classes), **extra}
    yield json.dumps(head)[:-1] + ', "classes": [\n'
    for index, result in enumerate(classes, 1):
        text = json.dumps(class_to_json(result), separators=(",", ":"))
        yield text + (",\n" if index < len(classes) else "\n")
    yield "]}\n"


def read(path: Path) -> Iterable[ClassResult]:
    document = json.loads(path.read_bytes())
    if document["format"] != FORMAT:
        raise InputError(f"{path} has format {document['format']}; this release reads {FORMAT}")
    return [
        ClassResult(**{name: _frozen(entry[name]) for name in _FIELDS if name in entry})
        for entry in document["classes"]
    ]


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
