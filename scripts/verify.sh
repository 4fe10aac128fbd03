#!/usr/bin/env bash
# Installs if needed, then runs verify-conjecture with the given arguments.
set -euo pipefail
root=$(dirname "$0")/..
"$root/scripts/setup.sh"
exec "$root/.venv/bin/verify-conjecture" "$@"
