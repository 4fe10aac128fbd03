"""Finding and checking certificates, against the stand-alone checker's time on the same files."""

import sys
import tempfile

from measure import VERIFY, measure, run_parts, show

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


if __name__ == "__main__":
    run_parts(__doc__, order_30, order_100)
