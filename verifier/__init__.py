"""Connected graphs of given order and size with the smallest spectral radius.

The names in `__all__` are the public API; everything with a leading underscore is private.
"""

from verifier._api import catalog, inspect, minimizers, search, verify
from verifier._core.errors import CheckFailedError, InputError, UnfinishedError, VerifierError
from verifier._core.records import ClassResult, Inspection, SearchResult, Verification

__all__ = [
    "CheckFailedError",
    "ClassResult",
    "InputError",
    "Inspection",
    "SearchResult",
    "UnfinishedError",
    "Verification",
    "VerifierError",
    "catalog",
    "inspect",
    "minimizers",
    "search",
    "verify",
]
