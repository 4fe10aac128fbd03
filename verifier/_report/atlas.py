"""The atlas: a static site over the shipped data."""

import json
from pathlib import Path
from typing import Any

from verifier._core.classes import sizes_of
from verifier._jobs.knowledge import knowledge_of
from verifier._report.text import interval_text, polynomial_text
from verifier._runs.files import write_atomically
from verifier._store import shipped

_SITE = Path(__file__).parent / "atlas_site"


def write_atlas(folder: Path) -> Path:
    """Returns the page to open. The data is a script, because browsers refuse to fetch files
    for a page that was opened from disk."""
    orders = shipped.full_run_manifest()["orders"]
    certified = [o["n"] for o in orders if not {"open", "counterexample"} & o["classes"].keys()]
    last = max(order["n"] for order in orders)
    classes = {
        f"{n},{m}": entry
        for n in range(2, last + 1)
        for m in sizes_of(n)
        if (entry := _entry(n, m))
    }
    data = {"format": 1, "lastOrder": last, "certifiedOrders": certified, "classes": classes}
    write_atomically(
        folder / "data.js", f"const ATLAS = {json.dumps(data, separators=(',', ':'))};\n"
    )
    for source in sorted(_SITE.iterdir()):
        write_atomically(folder / source.name, source.read_bytes())
    return folder / "index.html"


def _entry(n: int, m: int) -> dict[str, Any] | None:
    if listed := shipped.enumerated(n, m):
        return {
            "kind": "catalog",
            "rho": listed.rho,
            "polynomial": polynomial_text(listed.polynomial or ()),
            "count": listed.count,
            "graphs": listed.minimizers,
        }
    if found := shipped.minimum(n, m):
        return {
            "kind": "exact",
            "rho": found.rho,
            "polynomial": polynomial_text(found.polynomial or ()),
            "count": found.count,
            "atLeast": found.count_at_least,
            "graphs": [found.witness],
        }
    if shipped.refined(n, m):
        known = knowledge_of(n, m)
        interval = interval_text(known.lower, known.upper)
        return {
            "kind": "record",
            "rho": known.best,
            "interval": interval,
            "graphs": [known.best_graph],
        }
    return None
