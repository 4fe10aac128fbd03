#!/usr/bin/env bash
# Makes .venv and installs the project into it, unless that is already done.
# Usage: scripts/setup.sh [EXTRAS], for example `plot,cluster` or `dev`.
set -euo pipefail
# Status 1 would reach the caller of verify.sh, where it means a counterexample.
trap 'exit $(( $? == 2 ? 2 : 3 ))' ERR
cd "$(dirname "$0")/.."

extras=${1:-}
stamp=".venv/installed-${extras:-base}"
[ "$stamp" -nt pyproject.toml ] && exit 0

python=${PYTHON:-python3}
if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
    echo "error: Python 3.11 or later is needed; name it in \$PYTHON" >&2
    exit 2
fi
echo "Installing into .venv ..." >&2
[ -x .venv/bin/pip ] || "$python" -m venv .venv >&2
.venv/bin/python scripts/install.py --editable "$extras" >&2
.venv/bin/python -m compileall -q verifier enumerate >&2
touch "$stamp"
