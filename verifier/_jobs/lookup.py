"""A catalog for the asking: shipped if we have it, otherwise computed."""

import contextlib
from collections.abc import Iterator
from dataclasses import replace

from verifier._core.classes import sizes_of
from verifier._core.errors import InputError, UnfinishedError
from verifier._core.quotients import quotient_of, quotients_of
from verifier._core.records import ClassResult
from verifier._jobs.request import DEFAULT_LIMIT, Request
from verifier._jobs.verification import Listener, run_verification
from verifier._methods.method import Method
from verifier._methods.table import AUTO, catalog_methods, method_named
from verifier._runs.executor import Executor
from verifier._store import shipped

Classes = tuple[ClassResult, ...]
_LAST_LISTED_ORDER = 12  # a whole order beyond it is listed only on request
# What a catalog that names no method and no limit on time gives a class, to settle and to list.
_LAST_PATIENT_ORDER, _SECONDS_IF_SMALL, _SECONDS_IF_LARGE, _SECONDS_IN_AN_ORDER = 20, 40, 8, 1


def look_up(
    request: Request,
    executor: Executor,
    recompute: bool = False,
    each_minimizer: Listener | None = None,
) -> Classes:
    """The classes of one order, or one class. The method "auto" takes the most that is at hand."""
    lookup = _Lookup(request, executor, recompute or request.out is not None, each_minimizer)
    classes = lookup.counted()
    if not classes:
        classes = lookup.automatic() if request.method == AUTO else lookup.by_named_method()
    return tuple(_with_structure(result, request.size is not None) for result in classes)


class _Lookup:
    def __init__(
        self, request: Request, executor: Executor, afresh: bool, each_minimizer: Listener | None
    ) -> None:
        self._request, self._executor, self._afresh = request, executor, afresh
        self._each_minimizer, self._n, self._m = each_minimizer, request.max_n, request.size
        self._listing = bool(
            self._m is not None or self._n <= _LAST_LISTED_ORDER or each_minimizer or request.limit
        )

    def counted(self) -> Classes:
        """A regular class whose list is too long to show, if geng's count of it is shipped."""
        if self._m is None or self._afresh or self._each_minimizer or self._request.limit:
            return ()
        count, found = shipped.regular_count(self._n, self._m), shipped.refined(self._n, self._m)
        if found and (count or 0) > DEFAULT_LIMIT and self._request.method in (AUTO, "pruned"):
            return (replace(found, method="pruned", generated=count),)
        return ()

    def by_named_method(self) -> Classes:
        method = method_named(self._request.method)
        if self._each_minimizer and not method.exact:
            raise InputError(
                "a certificate lists no minimizers: name a single class N M with n <= 100, "
                "or take a best known graph from `minimizers search`"
            )
        stored = self._stored(method)
        lacks_lists = self._listing and method.lists_on_request
        unsettled = self._request.seconds and any(result.rho is None for result in stored)
        if stored and not (lacks_lists or unsettled):
            return self._told(stored)
        return self._computed(method, self._request.seconds)

    def automatic(self) -> Classes:
        """Enumeration where it is shipped or quick; else refinement; else the proven intervals."""
        enumeration, refinement, certificates = catalog_methods()
        request, n, m = self._request, self._n, self._m
        if (stored := self._stored(enumeration)) and not self._exceeds_limit(stored):
            return self._told(stored)
        can_enumerate = (
            not request.limit
            and not request.seconds
            and request.is_within(enumeration)
            and enumeration.is_worth_trying(n, m, request.allow_long or request.out is not None)
        )
        if can_enumerate and (m is None or request.part or enumeration.is_quick(n, m)):
            return self._computed(enumeration)
        if not (request.is_within(refinement) and refinement.is_worth_trying(n, m, False)):
            self._request = replace(request, method=certificates.name, seconds=None, limit=None)
            return self.by_named_method()
        stored = self._stored(refinement)
        patient = request.allow_long or request.seconds
        settled = bool(stored) and all(result.rho is not None for result in stored)
        if stored and not (self._listing and (settled or patient)):
            return self._told(tuple(enumeration.stored(n, each.m) or each for each in stored))
        if can_enumerate:
            return self._refined_or_enumerated(refinement, enumeration, stored)
        computed = self._computed(refinement, self._seconds())
        return stored if settled and computed and computed[0].rho is None else computed

    def _refined_or_enumerated(
        self, refinement: type[Method], enumeration: type[Method], known: Classes
    ) -> Classes:
        """For one class. geng has no limit on its list, so it takes over where ours is cut off,
        unless it refuses the class as too long."""
        huge = any(result.count_at_least for result in known)
        refined = () if huge else self._run(refinement, self._seconds(), None)
        if huge or refined[0].count is None:
            with contextlib.suppress(InputError):
                return self._computed(enumeration)
        return self._told(refined or self._run(refinement, self._seconds(), None))

    def _seconds(self) -> float | None:
        if self._request.seconds or self._request.allow_long:
            return self._request.seconds
        if not self._listing:
            return _SECONDS_IN_AN_ORDER
        return _SECONDS_IF_SMALL if self._n <= _LAST_PATIENT_ORDER else _SECONDS_IF_LARGE

    def _stored(self, method: type[Method]) -> Classes:
        """Empty unless every class is shipped, and may be taken from there."""
        sizes = sizes_of(self._n) if self._m is None else [self._m]
        found = [method.stored(self._n, m) for m in sizes if not self._afresh]
        return tuple(filter(None, found)) if all(found) else ()

    def _exceeds_limit(self, classes: Classes) -> bool:
        limit = self._request.limit
        return bool(limit and any((result.count or 0) > limit for result in classes))

    def _computed(self, method: type[Method], seconds: float | None = None) -> Classes:
        if not method.lists_on_request:
            return self._run(method, seconds, self._each_minimizer)
        return self._told(self._run(method, seconds, None))

    def _run(self, method: type[Method], seconds: float | None, each: Listener | None) -> Classes:
        listing = self._listing and method.lists_on_request
        limit = (self._request.limit or DEFAULT_LIMIT) if listing else None
        request = replace(self._request, method=method.name, seconds=seconds, limit=limit)
        return run_verification(request, self._executor, each).classes

    def _told(self, classes: Classes) -> Classes:
        if self._each_minimizer:
            for graph in _whole_lists(classes):
                self._each_minimizer(graph)
        return classes


def _whole_lists(classes: Classes) -> Iterator[str]:
    """A bare list cannot say that it is partial, so it is given whole or not at all."""
    for result in classes:
        if not result.minimizers:
            name, known = f"H({result.n},{result.m})", result.count_at_least or result.count
            cause = f"has at least {known:,} minimizers" if known else "is not settled"
            advice = "raise --limit, or add --allow-long for more time"
            raise UnfinishedError(f"{name} {cause}, and its list is not whole; {advice}")
    return (graph for result in classes for graph in result.minimizers)


def _with_structure(result: ClassResult, alone: bool) -> ClassResult:
    """Shipped results and geng's hold no quotients."""
    witness = result.witness or next(iter(result.minimizers), None)
    if witness and result.rho is not None and not result.quotient:
        result = replace(result, witness=witness, quotient=quotient_of(witness))
    if result.minimizers and alone and not result.quotients:
        result = replace(result, quotients=quotients_of(result.minimizers))
    return result
