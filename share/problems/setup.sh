#!/usr/bin/env bash
# Gradescope runs this once, as root, to build the autograder. It installs stab from the source
# archive that lies beside it, and checks the problem set against its solution.
# stab-course(7) lists the files to upload.
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)

archives=("$source"/stab-*.tar.gz)
if [ ! -f "${archives[0]}" ]; then
    echo "setup.sh: the zip file has no stab-VERSION.tar.gz; \`make -C build dist\` writes one" >&2
    exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tar -xzf "${archives[-1]}" -C "$work" --strip-components=1
cd "$work"
./bootstrap install-packages
./configure --quiet --prefix="$source/installed"
make -s -j"$(nproc)" install

cd "$source"
installed/bin/stab --grade=tests.stab --solution=solution.stab
