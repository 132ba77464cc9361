#!/bin/sh
# tools.sh BUILD ARGUMENT...: runs node on the page and the program of that build folder, with the
# browsers' drivers and axe-core installed there.
set -eu
STAB_BUILD=$(cd "$1" && pwd)
shift
NODE_PATH=$STAB_BUILD/web/node_modules
export STAB_BUILD NODE_PATH
[ -d "$NODE_PATH/axe-core" ] ||
    npm install --silent --no-save --no-audit --no-fund --prefix "$STAB_BUILD/web" \
        playwright-core@1.56.1 puppeteer-core@24.26.1 axe-core@4.10.3 >&2
exec node "$@"
