"""Connected graphs of given order and size with the smallest spectral radius.

The names in `__all__` are the public API; everything with a leading underscore is private.
"""

from verifier._api.inspecting import inspect
from verifier._api.minima import catalog, minimizers, verify
from verifier._api.searching import search
from verifier._core.errors import CheckFailedError, InputError, UnfinishedError, VerifierError
from verifier._core.inspection import Inspection
from verifier._core.records import ClassResult, Verification
from verifier._core.search_result import SearchResult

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
