"""Finding and checking certificates, against the stand-alone checker's time on the same files."""

import sys
import tempfile

from measure import MINIMIZERS, VERIFY, measure, run_parts, show

from verifier import checker


def _to_order(n: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        proving = measure(VERIFY, "--max-n", n, "--out", folder)
        checking = measure(sys.executable, checker.__file__, folder)
    show("checker.py alone, one core", checking, checking)
    show(f"verify-conjecture --max-n {n} --out DIR", proving, checking)


def order_30() -> None:
    """4,089 classes."""
    measure(VERIFY, "--max-n", 11)  # warms the caches
    _to_order(30)


def order_100() -> None:
    """161,799 classes."""
    _to_order(100)


def theorem_97_to_100() -> None:
    """`--method theorem` against `--method certificate`."""
    measure(VERIFY, "--max-n", 11)  # warms the caches
    orders = [VERIFY, "--min-n", 97, "--max-n", 100, "--method"]
    peer = measure(*orders, "certificate")
    show("certificate", peer, peer)
    show("theorem", measure(*orders, "theorem"), peer)


def theorem_200() -> None:
    """1,313,599 classes, against `minimizers check` on the same files."""
    with tempfile.TemporaryDirectory() as folder:
        proving = measure(VERIFY, "--max-n", 200, "--method", "theorem", "--out", folder)
        checking = measure(MINIMIZERS, "check", folder)
    show("minimizers check DIR", checking, checking)
    show("verify-conjecture --max-n 200 --method theorem --out DIR", proving, checking)


if __name__ == "__main__":
    run_parts(__doc__, order_30, order_100, theorem_97_to_100, theorem_200)
