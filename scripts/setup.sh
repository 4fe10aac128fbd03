#!/usr/bin/env bash
# Makes .venv and installs the project into it, unless that is already done.
# Usage: scripts/setup.sh [EXTRAS], for example `plot,cluster` or `dev`.
set -euo pipefail
# Status 1 would reach the caller of verify.sh, where it means a counterexample.
trap 'exit $(( $? == 2 ? 2 : 3 ))' ERR
cd -P "$(dirname "$0")/.."

extras=${1:-}
stamp=".venv/installed-${extras:-base}"
# An environment names its folder in many places, so that of a copy runs the original's code.
home=$(cat .venv/project-folder 2> /dev/null || true)
if [ "$home" = "$PWD" ] && [ -x .venv/bin/python ] && [ "$stamp" -nt pyproject.toml ]; then
    exit 0
fi

python=${PYTHON:-python3}
if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
    echo "error: Python 3.11 or later is needed; name it in \$PYTHON" >&2
    exit 2
fi
echo "Installing into .venv ..." >&2
if [ -L .venv ] && [ -n "$home" ] && [ "$home" != "$PWD" ]; then
    rm .venv  # a link to another checkout's environment, which must stay as it is
fi
if ! .venv/bin/python -c 'import pip' 2> /dev/null; then
    rm -f .venv/installed-* .venv/bin/python*  # links to a Python that is gone
    mkdir -p .venv
    "$python" -m venv "$(cd -P .venv && pwd)" >&2
fi
if [ "$home" != "$PWD" ]; then
    .venv/bin/python scripts/rehome.py >&2
fi
.venv/bin/python scripts/install.py --editable "$extras" >&2
.venv/bin/python -m compileall -q verifier enumerate >&2
printf '%s\n' "$PWD" > .venv/project-folder
touch "$stamp"
