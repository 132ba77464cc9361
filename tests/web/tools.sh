#!/bin/sh
# tools.sh BUILD ARGUMENT...: runs node on the page and the program of that build folder, with the
# browser's driver installed there.
set -eu
STAB_BUILD=$(cd "$1" && pwd)
shift
NODE_PATH=$STAB_BUILD/web/node_modules
export STAB_BUILD NODE_PATH
[ -d "$NODE_PATH/playwright-core" ] ||
    npm install --silent --no-save --no-audit --no-fund --prefix "$STAB_BUILD/web" playwright-core@1.56.1 >&2
exec node "$@"
