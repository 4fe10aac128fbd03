"""One verification from request to results: certificates, then shards, then the merge."""

import contextlib
import tempfile
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path

from enumerate.nauty import NautyError, NautyMissingError, build_fingerprint, find_geng
from verifier._classes import sizes_of
from verifier._errors import InputError, UnfinishedError
from verifier._exhaustive import plan
from verifier._exhaustive.cross_checks import CrossChecks, search_task
from verifier._exhaustive.enumeration import Enumeration
from verifier._exhaustive.estimate import duration, estimate_time
from verifier._exhaustive.scan import ScanTask
from verifier._formats import catalog
from verifier._formats.certificates import file_stem
from verifier._graphs import is_almost_regular, is_bipartite
from verifier._proof.certify import certify
from verifier._records import ClassResult, Verification, overall_verdict
from verifier._request import Request
from verifier._runs.executor import Executor
from verifier._runs.files import write_lines
from verifier._runs.folder import claimed
from verifier._search.run import RunOutcome, SearchRun

Key = tuple[int, int]
_CLAIMS = {"almost-regular": is_almost_regular, "bipartite": is_bipartite}
_LONG_SECONDS = 60


def run_verification(
    request: Request, executor: Executor, each_minimizer: Callable[[str], object] | None = None
) -> Verification:
    """`each_minimizer` hears of every enumerated minimizer, however many there are.

    A part of a job array returns no classes, and the verdict "open".
    """
    with contextlib.ExitStack() as stack:
        stack.enter_context(_nauty_errors_translated())
        if request.out:
            stack.enter_context(claimed(request.out, shared=request.part is not None))
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        return _Run(request, executor, scratch, each_minimizer).verification()


@contextlib.contextmanager
def _nauty_errors_translated() -> Iterator[None]:
    try:
        yield
    except NautyMissingError as error:
        raise InputError(str(error)) from error
    except NautyError as error:
        raise UnfinishedError(str(error)) from error


class _Run:
    def __init__(
        self,
        request: Request,
        executor: Executor,
        scratch: Path,
        each_minimizer: Callable[[str], object] | None,
    ) -> None:
        self._request, self._executor, self._scratch = request, executor, scratch
        self._each_minimizer = each_minimizer
        self._enumerated = [n for n in request.orders if request.method_for(n) != "certificate"]
        self._geng = find_geng(request.geng) if self._enumerated else ""

    def verification(self) -> Verification:
        request = self._request
        results = self._certificates()
        tasks = self._scan_tasks(results)
        if request.part:
            tasks = tasks[request.part[0] :: request.part[1]]
        enumeration = Enumeration(tasks, request.out, self._scratch)
        listing = bool(request.out or self._each_minimizer) and not self._executor.remote
        scans = enumeration.pending(spool=listing)
        one_class = request.method == "pruned" and request.size is not None
        if one_class and scans and not (request.allow_long or request.part):
            self._require_short(scans, results)
        found = self._scan_and_search(enumeration, scans)
        if request.part:
            return Verification(verdict="open", classes=())
        checks = CrossChecks()
        for n in self._enumerated:
            order = self._merged(enumeration, n, checks, found)
            checks.against_intervals(order, results)
            self._deliver(enumeration, n, order)
            results |= {(n, result.m): result for result in order}
        classes = tuple(results[key] for key in sorted(results))
        return Verification(
            verdict=overall_verdict(classes),
            classes=classes,
            removed=enumeration.removed(),
            cross_checks=tuple(sorted(checks.passed.items())),
            known_differences=tuple(checks.known_differences),
            search_misses=tuple(checks.search_misses),
        )

    def _certificates(self) -> dict[Key, ClassResult]:
        """When any order needs them, all get them, so that one check covers the whole range."""
        request = self._request
        orders, out = request.orders, request.out
        if request.method_for(request.max_n) == "exhaustive":
            return {}
        if request.part and request.method == "pruned":
            out = None  # every part needs every bound; the merging run stores them
        elif request.part:
            orders = orders[request.part[0] :: request.part[1]]
        # Degree bounds for geng need no tight interval, unless the user will see it.
        tight = request.method != "pruned" or out is not None or request.size is not None
        return certify(orders, request.size, self._executor, out, tight, not request.part)

    def _scan_tasks(self, proofs: dict[Key, ClassResult]) -> list[ScanTask]:
        request = self._request
        if not self._enumerated:
            return []
        build = build_fingerprint(self._geng) if request.out or self._executor.remote else None
        if request.method != "pruned":
            return [
                task
                for n in self._enumerated
                for task in plan.exhaustive_tasks(n, request.size, self._geng, build)
            ]
        if request.size is not None and plan.is_hopeless(request.max_n, request.size):
            raise self._refusal(proofs, "is out of reach, even with --allow-long")
        ordered = (proofs[key] for key in sorted(proofs))
        return [task for proof in ordered for task in plan.pruned_tasks(proof, self._geng, build)]

    def _require_short(self, scans: list[ScanTask], proofs: dict[Key, ClassResult]) -> None:
        estimate, cores = estimate_time(scans, self._executor.jobs), self._executor.width()
        seconds = estimate.core_seconds / min(cores, len(scans))
        outlook = (
            f"{'about' if estimate.measured else 'at least'} {duration(seconds)} on {cores} cores"
        )
        if seconds > _LONG_SECONDS or not estimate.measured:
            raise self._refusal(proofs, f"would take {outlook}: add --allow-long to run it")
        self._executor.say(f"Enumerating this class should take {outlook}.")

    def _refusal(self, proofs: dict[Key, ClassResult], reason: str) -> InputError:
        (proof,) = proofs.values()
        instead = f"--method certificate proves {proof.rho_lower} <= rho <= {proof.rho_upper}"
        return InputError(f"enumerating H({proof.n},{proof.m}) {reason}; {instead}")

    def _scan_and_search(
        self, enumeration: Enumeration, scans: list[ScanTask]
    ) -> dict[Key, RunOutcome]:
        request = self._request
        searches = [
            search_task(n, m, request.cross_check)
            for n in self._enumerated
            for m in (sizes_of(n) if request.size is None else [request.size])
            if request.cross_check != "off" and not request.part
        ]
        # The searches mostly hold the GIL, so they take turns with the scans, which do not.
        # The first scans go alone: only they can use the time in which the kernels load.
        tasks: list[ScanTask | SearchRun] = [*scans[:4]]
        for index in range(turns := max(len(scans) // 4, 1)):
            tasks += [*searches[index::turns], *scans[4 + index : 5 + index]]
        tasks += scans[4 + turns :]
        found = {}
        for task, result in self._executor.run(tasks, "enumerating", sum(t.weight for t in tasks)):
            if isinstance(task, ScanTask):
                enumeration.finish(task, result)
            else:
                found[task.n, task.m] = result
        return found

    def _merged(
        self, enumeration: Enumeration, n: int, checks: CrossChecks, found: dict[Key, RunOutcome]
    ) -> tuple[ClassResult, ...]:
        from verifier._exhaustive.merge import with_verdict

        results = enumeration.results(n, self._request.method_for(n), self._executor)
        checks.against_theory(results)
        for result in results:
            checks.against_paper(result)
            if (n, result.m) in found:
                checks.against_search(result, found[n, result.m])
        return tuple(with_verdict(result, _CLAIMS[self._request.claim]) for result in results)

    def _deliver(self, enumeration: Enumeration, n: int, order: tuple[ClassResult, ...]) -> None:
        def graphs() -> Iterable[str]:
            return chain.from_iterable(enumeration.minimizers(r, self._executor) for r in order)

        if self._request.out:
            stem = self._request.out / file_stem(n, self._request.size)
            write_lines(stem.with_suffix(".g6"), (f"{graph}\n" for graph in graphs()))
            write_lines(stem.with_suffix(".json"), catalog.json_lines(order))
        if self._each_minimizer:
            for graph in graphs():
                self._each_minimizer(graph)
