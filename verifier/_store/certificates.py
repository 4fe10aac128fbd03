"""Certificate files and their manifest. The checker owns the format's reading side."""

import contextlib
import gzip
import hashlib
import json
from collections import Counter
from pathlib import Path
from typing import Any

from verifier import checker
from verifier._core.records import ClassResult
from verifier._runs.files import atomic_file, write_atomically


def file_stem(n: int, m: int | None = None) -> str:
    """The name of an order's files, or a single class's."""
    return f"n{n:03}" if m is None else f"n{n:03}-m{m:04}"


def certificate_path(folder: Path, n: int, m: int | None = None) -> Path:
    return folder / "certificates" / f"{file_stem(n, m)}.jsonl.gz"


def to_line(value: Any) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()


def summarize(certificate: dict[str, Any], keep_witness: bool = True) -> ClassResult:
    label, lower, upper = certificate["rule"], certificate["lower"], certificate["upper"]
    return ClassResult(
        n=certificate["n"],
        m=certificate["m"],
        method="certificate",
        status=label if label in ("open", "counterexample") else "holds",
        rho_lower=lower[0] / lower[1],
        rho_upper=upper[0] / upper[1],
        rule=label,
        witness=certificate["witness"] if keep_witness or certificate["open"] else None,
        open_sequences=tuple(tuple(map(tuple, sequence)) for sequence in certificate["open"]),
        counterexample=certificate["witness"] if label == "counterexample" else None,
    )


def stored_file(path: Path, n: int) -> checker.File | None:
    """The unchecked certificates in a file, or None unless it is a readable one of this order."""
    try:
        file = checker.guarded(path.name, checker.read_file, path)
    except checker.Rejected:
        return None
    return file if file.n == n else None


def write_certificates(
    path: Path, version: int, n: int, sizes: range, lines: dict[int, bytes]
) -> str:
    """Returns the digest of the text, which unlike gzip's bytes is the same with every zlib."""
    header = to_line({"format": version, "n": n, "sizes": [sizes[0], sizes[-1]]})
    text = b"\n".join([header, *(lines[m] for m in sorted(lines)), b""])
    with atomic_file(path) as file:
        file.write(gzip.compress(text, compresslevel=3, mtime=0))
    return hashlib.sha256(text).hexdigest()


def manifest_entry(n: int, labels: Counter[str], digest: str) -> dict[str, Any]:
    return {"n": n, "classes": dict(sorted(labels.items())), "sha256": digest}


def manifest_head(method: str, orders: list[int], allow_long: bool) -> dict[str, Any]:
    """What a manifest says of the run as a whole."""
    first, last = min(orders), max(orders)
    flags = f"--method {method} --min-n {first} --max-n {last}"
    if allow_long:
        flags += " --allow-long"
    version = 1 if method == "certificate" else 2
    command = f"verify-conjecture {flags} --out DIR"
    return {"format": version, "min_n": first, "max_n": last, "command": command}


def claim_orders(folder: Path, head: dict[str, Any]) -> None:
    """Written before the work, so that a check of a stopped run names what is missing. The
    manifest of a finished run over the same orders stays."""
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
        stored = json.loads(_manifest_path(folder).read_bytes())
        if (stored["min_n"], stored["max_n"]) == (head["min_n"], head["max_n"]):
            return
    write_manifest(folder, head, [])


def _manifest_path(folder: Path) -> Path:
    return folder / "certificates" / "manifest.json"


def write_manifest(folder: Path, head: dict[str, Any], entries: list[dict[str, Any]]) -> None:
    rows = ",\n".join(json.dumps(entry) for entry in sorted(entries, key=lambda e: e["n"]))
    text = f'{json.dumps(head)[:-1]}, "orders": [\n{rows}\n]}}\n'
    write_atomically(_manifest_path(folder), text)
