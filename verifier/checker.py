"""Checks certificates of Hong's conjecture. Usage: python checker.py DIR_OR_FILE

This file stands alone, uses the standard library only and computes with integers only.
docs/certificates.md gives the file format and a proof of each rule. Its command line is
public; its functions are not.

Exit status: 0 proven, 1 rejected or a counterexample, 2 bad usage or an unreadable file,
3 an open class or an unexpected error, whose traceback MINIMIZERS_TRACEBACK=1 shows.
"""

import os
import sys


def crash(kind: type[BaseException], error: BaseException, _trace: object) -> None:
    try:
        if os.environ.get("MINIMIZERS_TRACEBACK", "0") not in ("", "0"):
            sys.__excepthook__(kind, error, error.__traceback__)
        print("error: unfinished:", *repr(error).splitlines(), file=sys.stderr, flush=True)
    finally:
        os._exit(3)  # Python's own status would be 1


if __name__ == "__main__":
    sys.excepthook = crash  # before the other imports, which can fail too

import gzip
import hashlib
import json
import math
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import chain, combinations_with_replacement, compress, pairwise, product
from pathlib import Path
from typing import Any, NamedTuple

FORMAT = 1
LABELS = ["hofmeister", "leaf", "spider", "degree-classes", "vertex-types", "types-of-types"]
KEYS = {"n", "m", "rule", "witness", "upper", "vector", "rules", "open", "lower", "lower_rule"}
MOST_STEPS = 50_000_000  # for one class; a step is about one multiplication
THEOREMS = """This rests on the Perron-Frobenius theorem, with the bounds of Rayleigh, of
Collatz-Wielandt, of Hofmeister (1988) and from the universal cover (the spider rule); on
Erdos-Gallai (1960); on Hoffman-Smith (1975) for leaves; and on Lovasz-Pelikan (1973) for trees."""

Degrees = list[tuple[int, int]]  # a degree sequence, as (degree, count) with count > 0
Test = Callable[[Degrees], bool]  # True: every graph with these degrees has ρ above the level
Mapper = Callable[..., Iterable[Any]]  # like `map`, but in any order
Check = Callable[[Path, Mapper, float], tuple[str, int]]  # its third argument is the last order
_SIX_BITS = {63 + value: bytes(map(int, f"{value:06b}")) for value in range(64)}


class Rejected(Exception):
    """The certificate does not prove what it claims."""


class Unreadable(Rejected):
    """The system refused the file, which says nothing against the certificate."""


class Budget:
    """Counts work before it is done, since a short line can ask for years of it."""

    steps = 0

    def spend(self, steps: int, largest_factor: int = 0) -> None:
        self.steps += steps * (1 + largest_factor.bit_length() ** 2 // 2**16)
        if self.steps > MOST_STEPS:
            raise Rejected("too much work: the upper bound is too loose, or the rules too large")


class FileReport(NamedTuple):
    n: int
    labels: dict[int, str]  # by size m
    sha256: str


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


def integers(values: Any, length: int, name: str, positive: bool = False) -> list[int]:
    require(type(values) is list and len(values) == length, f"{name} needs {length} entries")
    require(all(type(value) is int for value in values), f"{name} must hold integers")
    require(not positive or all(value > 0 for value in values), f"{name} must be positive")
    return values


def neighbour_lists(graph6: Any, n: int, m: int) -> list[list[int]]:
    """The witness, which must be a connected graph with n vertices and m edges."""
    require(type(graph6) is str and all("?" <= c <= "~" for c in graph6), "witness is not graph6")
    order = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
    text, pairs = graph6.encode(), n * (n - 1) // 2
    require([c - 63 for c in text[: len(order)]] == order, "the witness has another order")
    require(len(text) == len(order) + (pairs + 5) // 6, "the witness has the wrong length")
    bits = b"".join(_SIX_BITS[c] for c in text[len(order) :])
    require(bits.count(1) == m and not any(bits[pairs:]), "the witness has another size")
    below = [bits[v * (v - 1) // 2 : v * (v + 1) // 2].ljust(n, b"\0") for v in range(n)]
    neighbours = [
        [*compress(range(n), row), *compress(range(n), column)]
        for row, column in zip(below, zip(*below, strict=True), strict=True)
    ]
    seen, frontier = {0}, {0}
    while frontier and len(seen) < n:
        frontier = set().union(*(neighbours[v] for v in frontier)) - seen
        seen |= frontier
    require(len(seen) == n, "the witness is not connected")
    return neighbours


def square_sum(sequence: Degrees) -> int:
    return sum(count * degree * degree for degree, count in sequence)


def almost_regular(n: int, m: int) -> Degrees:
    d, k = divmod(2 * m, n)
    return [(d, n - k), (d + 1, k)] if k else [(d, n)]


def competing_sequences(n: int, m: int, upper: Fraction, budget: Budget) -> Iterator[Degrees]:
    """Every degree sequence that is not almost regular and has Σdeg² <= n·upper².

    With t = degree - d, Σdeg² exceeds the almost regular sum by Σ t(t-1). Choose the vertices
    with t outside {0, 1}; the order and the size then fix how many have t = 0 and t = 1.
    """
    d, k = divmod(2 * m, n)
    slack = math.floor(n * upper * upper) - square_sum(almost_regular(n, m))
    # The smallest first, so that a loose bound soon meets a sequence that nothing excludes.
    offsets = sorted((t for t in range(1 - d, n - d) if 0 < t * (t - 1) <= slack), key=abs)

    def extend(chosen: Degrees, start: int, room: int, left: int, ones: int) -> Iterator[Degrees]:
        budget.spend(20 + 5 * (len(offsets) - start))
        if chosen and 0 <= ones <= left:
            yield chosen + [pair for pair in ((d, left - ones), (d + 1, ones)) if pair[1]]
        for index in range(start, len(offsets)):
            t = offsets[index]
            for count in range(1, min(left, room // (t * (t - 1))) + 1):
                rest = room - count * t * (t - 1), left - count, ones - count * t
                yield from extend([*chosen, (d + t, count)], index + 1, *rest)

    return extend([], 0, slack, n, k)


def violates_erdos_gallai(sequence: Degrees) -> bool:
    """Whether the vertices of some degree or more want more edge ends than there can be."""
    for least, _ in sequence:
        top = sum(count for degree, count in sequence if degree >= least)
        wanted = sum(count * degree for degree, count in sequence if degree >= least)
        offered = sum(count * min(degree, top) for degree, count in sequence if degree < least)
        if wanted > top * (top - 1) + offered:
            return True
    return False


def degree_class_test(rule: Any, degrees: list[int], level: Fraction, budget: Budget) -> Test:
    """Tests 2L > level · Σ n_i x_i², both sides times the level's denominator."""
    x = dict(zip(degrees, integers(rule["x"], len(degrees), "x", positive=True), strict=True))
    y = dict(zip(degrees, integers(rule["y"], len(degrees), "y"), strict=True))
    p, q = level.numerator, level.denominator
    budget.spend(5 * len(degrees) ** 2, max([p, q, *x.values()]))
    loss = {i: {j: q * min(0, x[i] * x[j] - y[i] - y[j]) for j in degrees} for i in degrees}
    # The double sum below counts n_i² ordered pairs in a class, which is n_i too many.
    own = {i: 2 * q * i * y[i] - p * x[i] ** 2 - loss[i][i] for i in degrees}

    def test(sequence: Degrees) -> bool:
        total = 0
        for i, _ in sequence:
            if i not in own:
                return False
        for i, count in sequence:
            row, share = loss[i], own[i]
            for j, others in sequence:
                share += others * row[j]
            total += count * share
        return total > 0

    return test


def vertex_types(degrees: list[int], depth: int) -> Iterator[tuple[Any, tuple[Any, ...]]]:
    """Every type, as (own colour, neighbours' colours). At depth 1 a colour is a degree; at
    depth 2 it is a type of depth 1."""
    shallow = ((i, around) for i in degrees for around in combinations_with_replacement(degrees, i))
    if depth == 1:
        yield from shallow
        return
    colours = list(shallow)
    for i, around in colours:
        # A neighbour of a vertex of degree i has i among its own neighbours' degrees.
        choices = [
            combinations_with_replacement([c for c in colours if c[0] == j and i in c[1]], count)
            for j, count in Counter(around).items()
        ]
        for choice in product(*choices):
            yield (i, around), tuple(chain.from_iterable(choice))


def vertex_type_test(rule: Any, degrees: list[int], level: Fraction, budget: Budget) -> Test:
    """Tests Σ n_i min cost > 0, the minimum taken over the types of degree i."""
    x = integers(rule["x"], len(rule["x"]), "x", positive=True)
    require(type(rule["y"]) is list, "y must be a list")
    # Count before listing: a short file must not be able to ask for billions of types.
    colours, depth = len(degrees), 1 if rule["kind"] == "vertex-types" else 2
    if depth == 2:
        colours = sum(math.comb(colours + j - 2, j - 1) for j in degrees)
    require(colours <= len(x), "x and y need one entry for each type")
    budget.spend(len(x) * max(degrees, default=0), largest := max(x, default=0))
    expected = sum(math.comb(colours + i - 1, i) for i in degrees)
    require(expected == len(x) == len(rule["y"]), "x and y need one entry for each type")
    types = vertex_types(degrees, depth)
    cheapest: dict[int, int] = {}
    edge_ends = defaultdict(set)
    for (own, around), weight, shares in zip(types, x, rule["y"], strict=True):
        counts, cost = Counter(around), -level.numerator * weight * weight
        for colour, share in zip(counts, integers(shares, len(counts), "y"), strict=True):
            edge_ends[own, colour].add((weight, share))
            cost += 2 * level.denominator * counts[colour] * share
        cheapest[len(around)] = min(cost, cheapest.get(len(around), cost))
    for (own, colour), ends in edge_ends.items():
        facing = edge_ends.get((colour, own), set())
        budget.spend(len(facing) * len(ends), largest)
        pairs = product(ends, facing)
        require(all(a * b >= s + t for (a, s), (b, t) in pairs), "y exceeds x·x on an edge")

    def test(sequence: Degrees) -> bool:
        covered = all(i in cheapest for i, _ in sequence)
        return covered and sum(count * cheapest[i] for i, count in sequence) > 0

    return test


def rule_test(rule: Any, n: int, level: Fraction, budget: Budget) -> Test:
    require(set(rule) == {"kind", "degrees", "x", "y"}, "a rule's key is missing or unknown")
    degrees = integers(rule["degrees"], len(rule["degrees"]), "degrees")
    require(all(a < b for a, b in pairwise([0, *degrees, n])), "degrees must rise within 1..n-1")
    if rule["kind"] == "degree-classes":
        return degree_class_test(rule, degrees, level, budget)
    require(rule["kind"] in ("vertex-types", "types-of-types"), "a rule is of an unknown kind")
    return vertex_type_test(rule, degrees, level, budget)


def exclusions(rules: Any, n: int, m: int, upper: Fraction, budget: Budget) -> list[Any]:
    """The ways to show that no minimizer has a sequence, by label, cheapest first."""
    tests: list[tuple[str, Test]] = []
    if m > n:
        tests.append(("leaf", lambda sequence: min(sequence)[0] == 1))
        if 3 * upper * upper < 16:  # sound because the leaf rule takes the sequences with leaves
            tests.append(("spider", lambda sequence: max(sequence)[0] >= 4))
    tests += [(rule["kind"], rule_test(rule, n, upper, budget)) for rule in rules]
    tests.append(("degree-classes", violates_erdos_gallai))
    return sorted(tests, key=lambda pair: LABELS.index(pair[0]))


def check_class(record: Any, n: int, m: int) -> str:
    """Checks one class's certificate, interval included, and returns its label."""
    require(set(record) == KEYS, "a key is missing or unknown")
    require(type(record["rules"]) is type(record["open"]) is list, "rules and open must be lists")
    require(integers([record["n"], record["m"]], 2, "n, m") == [n, m], "it names another class")
    require(2 <= n < 2**18 and n - 1 <= m <= n * (n - 1) // 2, "there is no such class")
    neighbours = neighbour_lists(record["witness"], n, m)
    upper = Fraction(*integers(record["upper"], 2, "upper", positive=True))
    lower = Fraction(*integers(record["lower"], 2, "lower", positive=True))
    w = integers(record["vector"], n, "the vector", positive=True)
    aw = [sum(map(w.__getitem__, around)) for around in neighbours]
    p, q = upper.numerator, upper.denominator
    require(all(q * a <= p * b for a, b in zip(aw, w, strict=True)), "A·w <= upper·w fails")

    if m == n - 1:  # the path is the only minimizer, and a Rayleigh quotient is below its ρ
        require(max(map(len, neighbours)) <= 2, "the witness is not the path")
        rayleigh = Fraction(sum(a * b for a, b in zip(aw, w, strict=True)), sum(b * b for b in w))
        require(record["rules"] == [] and record["lower_rule"] is None, "a tree takes no rules")
        require(lower <= rayleigh, "the lower bound is not proven")
        require(record["rule"] == "tree" and record["open"] == [], "the label should be 'tree'")
        return "tree"

    declared_open = {tuple(tuple(integers(p, 2, "open")) for p in s) for s in record["open"]}
    budget = Budget()
    tests = exclusions(record["rules"], n, m, upper, budget)
    used, survivors = {"hofmeister"}, []
    for sequence in competing_sequences(n, m, upper, budget):
        for label, test in tests:
            budget.steps += len(sequence) ** 2  # the next sequence's `spend` sees it
            if test(sequence):
                used.add(label)
                break
        else:
            survivors.append(tuple(sorted(sequence)))
            require(survivors[-1] in declared_open, f"no rule excludes the degrees {survivors[-1]}")
    require(len(survivors) == len(record["open"]), "it lists as open a sequence that is not")

    # A minimizer is almost regular or has a surviving sequence.
    rule, needed = record["lower_rule"], n * lower * lower
    above = None if rule is None else rule_test(rule, n, lower, budget)
    for sequence in [almost_regular(n, m), *map(list, survivors)]:
        proven = square_sum(sequence) >= needed or (above and above(sequence))
        require(proven, "the lower bound is not proven")

    label = "regular" if 2 * m % n == 0 else max(used, key=LABELS.index)
    if survivors:
        refuted = any(test(almost_regular(n, m)) for _, test in tests)
        label = "counterexample" if refuted else "open"
    require(record["rule"] == label, f"the label should be {label!r}")
    return label


def parse(text: str | bytes, parse_float: Callable[[str], Any] | None = None) -> Any:
    def refuse(number: str) -> None:
        raise Rejected(f"{number} is not an integer")

    def unambiguous(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a key is repeated")
        return dict(pairs)

    return json.loads(
        text,
        parse_float=parse_float or refuse,
        parse_constant=refuse,
        object_pairs_hook=unambiguous,
    )


def guarded(place: str, action: Callable[..., Any], *arguments: Any) -> Any:
    """Runs a check. Whatever is wrong with the data becomes a rejection that names the place."""
    try:
        return action(*arguments)
    except Rejected as error:
        raise type(error)(f"{place}: {error}") from None
    except (LookupError, TypeError, ValueError, ArithmeticError, RecursionError) as error:
        raise Rejected(f"{place}: malformed ({type(error).__name__}: {error})") from None
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise Rejected(f"{place}: cut or unreadable ({error})") from None
    except OSError as error:
        raise Unreadable(f"{place}: cannot be read ({error.strerror})") from None


def check_line(line: str | bytes, n: int, m: int) -> str:
    return guarded(f"H({n},{m})", lambda: check_class(parse(line), n, m))


def parse_versioned(text: bytes, *keys: str) -> Any:
    document = parse(text)
    known = integers([document["format"]], 1, "format") == [FORMAT]
    require(known, f"format {document['format']} is not known to this checker")
    require(set(document) <= {"format", *keys}, "a key is unknown")
    return document


def read_file(path: Path) -> tuple[int, dict[int, bytes], str]:
    """A file's order, its unchecked certificates by size, and the digest of its text."""
    text = path.read_bytes()
    text = gzip.decompress(text) if text.startswith(b"\x1f\x8b") else text
    require(text.strip() and b"\0" not in text, "it is empty, or is not UTF-8 text")
    first_line, *lines = filter(bytes.strip, text.splitlines())
    header = parse_versioned(first_line, "n", "sizes")
    n, first, last = integers([header["n"], *header["sizes"]], 3, "the header")
    require(0 < len(lines) == last - first + 1, f"{len(lines)} classes for sizes {first}..{last}")
    return n, dict(enumerate(lines, first)), hashlib.sha256(text).hexdigest()


def check_file(path: Path) -> FileReport:
    n, lines, digest = guarded(path.name, read_file, path)
    labels = {m: guarded(path.name, check_line, line, n, m) for m, line in lines.items()}
    return FileReport(n, labels, digest)


def class_count(n: int) -> int:
    return n * (n - 1) // 2 - n + 2


def is_whole_order(report: FileReport) -> bool:
    # Each size in a report has been checked to belong to the order, so counting is enough.
    return len(report.labels) == class_count(report.n)


def check_manifest(path: Path, reports: list[FileReport], up_to: float) -> None:
    """Every order that the manifest claims must be there, whole, as the manifest describes it."""
    manifest = parse_versioned(path.read_bytes(), "min_n", "max_n", "command", "orders")
    first, last = integers([manifest["min_n"], manifest["max_n"]], 2, "the range")
    require(first <= last, "the range is empty")
    whole = {report.n: report for report in reports if is_whole_order(report)}
    entries = sorted(manifest["orders"], key=lambda entry: entry["n"])
    for n in range(first, last + 1):
        if n > up_to:
            break
        require(n in whole, f"order {n} is claimed, but is missing or incomplete")
    require(len(entries) == last - first + 1, "its run did not finish, or an order is repeated")
    for n, entry in enumerate(entries, first):
        if n > up_to:
            break
        found = {"n": n, "classes": Counter(whole[n].labels.values()), "sha256": whole[n].sha256}
        same = json.dumps(entry, sort_keys=True) == json.dumps(found, sort_keys=True)
        require(same, f"order {n} is not as described")


def held_in(places: list[Path]) -> list[Path]:
    """What is in those of the folders that exist."""
    folders = filter(os.path.isdir, places)
    return sorted(p / name for p in folders for name in guarded(p.name, os.listdir, p))


def is_up_to(last: float, path: Path) -> bool:
    return last == math.inf or guarded(path.name, read_file, path)[0] <= last


def check_folder(folder: Path, mapper: Mapper, last: float) -> list[FileReport]:
    """The reports of its certificates up to the last order, if it has any."""
    held = held_in([folder, folder / "certificates"])
    files = [file for file in held if file.name.endswith((".jsonl", ".jsonl.gz"))]
    if not files:
        return []
    reports = list(mapper(check_file, [file for file in files if is_up_to(last, file)]))
    manifests = [file for file in held if file.name == "manifest.json"]
    for manifest in manifests:
        guarded(manifest.name, check_manifest, manifest, reports, last)
    # Without the claimed range, a lost first or last order would go unnoticed.
    require(manifests or sum(map(is_whole_order, reports)) < 2, "manifest.json is missing")
    return reports


def check_path(path: Path, mapper: Mapper, last: float) -> tuple[str, int]:
    """The conclusion from a file or a folder."""
    if path.is_dir():
        reports = check_folder(path, mapper, last)
    else:
        reports = [check_file(path)] if is_up_to(last, path) else []
    if not reports and last < math.inf:
        raise Unreadable(f"it holds no certificates up to order {last}")
    require(reports, "it holds no certificates")
    return conclusion(reports)


def spans(numbers: Iterable[int]) -> str:
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(f"{a}..{b}" if a < b else str(a) for a, b in runs)


def scopes(classes: Iterable[tuple[int, int]]) -> list[str]:
    """Distinct classes, in words."""
    sizes = defaultdict(list)
    for n, m in sorted(classes):
        sizes[n].append(m)
    whole = [n for n in sizes if len(sizes[n]) == class_count(n)]
    partial = [f"n = {n} and m = {spans(sizes[n])}" for n in sizes if n not in whole]
    return [f"n = {spans(whole)} and every m", *partial] if whole else partial


def labels_of(reports: list[FileReport]) -> dict[tuple[int, int], str]:
    labels: dict[tuple[int, int], str] = {}
    for report in reports:
        for m, label in report.labels.items():
            if labels.get((report.n, m), "open") == "open":  # another file may settle it
                labels[report.n, m] = label
    return labels


def conclusion(reports: list[FileReport]) -> tuple[str, int]:
    """Exactly what the accepted certificates prove, and the exit status."""
    labels = labels_of(reports)
    unsettled = {key: label for key, label in labels.items() if label in ("open", "counterexample")}
    meaning = "Each class's least spectral radius lies in its certificate's interval."
    lines = [f"Accepted certificates: {len(labels)}. {meaning}"]
    for scope in scopes(labels.keys() - unsettled.keys()):
        lines.append(f"Proven for {scope}: the degrees of every minimizer differ by at most 1.")
    for (n, m), label in sorted(unsettled.items()):
        opening = "NOT proven" if label == "open" else "Disproven"
        ending = "is open" if label == "open" else "has no almost regular minimizer"
        lines.append(f"{opening}: H({n},{m}) {ending}.")
    status = 1 if "counterexample" in unsettled.values() else 3 if unsettled else 0
    return "\n".join([*lines, THEOREMS, ""]), status


def outcome(
    path: Path, check: Check = check_path, mapper: Mapper = map, last: float = math.inf
) -> tuple[str, int]:
    """The text for stdout and the exit status. A complaint goes to stderr."""
    try:
        if not os.path.exists(path):  # noqa: PTH110  (Path.exists raises on an overlong name)
            raise Unreadable("it does not exist")
        return check(path, mapper, last)
    except Rejected as error:
        with suppress(OSError):
            print("rejected:", *f"{path}: {error}".splitlines(), file=sys.stderr)
        return "", 2 if isinstance(error, Unreadable) else 1


def main(usage: str | None, check: Check) -> None:
    if len(sys.argv) != 2 or sys.argv[1] in ("-h", "--help"):
        statement, exit_status, stream = usage, 2, sys.stderr
    else:
        (statement, exit_status), stream = outcome(Path(sys.argv[1]), check), sys.stdout
    with suppress(BrokenPipeError):
        print(statement, end="", file=stream, flush=True)
    sys.stdout = sys.stderr = None  # Python would flush a broken one again, and exit with 120
    sys.exit(exit_status)


if __name__ == "__main__":
    main(__doc__, check_path)
