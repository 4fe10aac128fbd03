#!/usr/bin/env bash
# Installs if needed, then runs the tests. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."
# With $CI set, pynauty is installed too. It may need a compiler.
if [ -n "${CI:-}" ]; then scripts/setup.sh ci; else scripts/setup.sh dev; fi
exec .venv/bin/python -m pytest "$@"
