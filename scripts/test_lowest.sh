#!/usr/bin/env bash
# Runs the tests on the lowest versions that pyproject.toml allows. Arguments go to pytest.
# Those versions need Python 3.11; name it in $PYTHON. They go into $VENV, or .venv-lowest.
set -euo pipefail
cd "$(dirname "$0")/.."

venv=${VENV:-.venv-lowest}
[ -x "$venv/bin/pip" ] || "${PYTHON:-python3}" -m venv "$venv"
"$venv/bin/python" scripts/rehome.py
"$venv/bin/python" scripts/install.py --editable --lowest ci
# A cache of its own, or the two versions of numba would overwrite each other's kernels.
NUMBA_CACHE_DIR=$(cd "$venv" && pwd)/kernels exec "$venv/bin/python" -m pytest "$@"
