#!/usr/bin/env bash
# Usage: tests/fuzz/run.sh SECONDS [syntax|inference|formula|machine]...
# Builds the fuzzer with clang in build-fuzz/, and runs each target. A finding is left in the
# target's folder as crash-* or timeout-*.
set -euo pipefail
top=$(cd "$(dirname "$0")/../.." && pwd)
seconds=${1:?give the number of seconds for each target}
shift
[ $# -gt 0 ] || set -- syntax inference formula machine

mkdir -p "$top/build-fuzz"
cd "$top/build-fuzz"
[ -f Makefile ] || ../configure --quiet --disable-collector CC=clang \
    CFLAGS='-O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all'
make -s -j"$(nproc)" tests/fuzzer \
    FUZZER_LIBS="$(clang -print-runtime-dir)/libclang_rt.fuzzer_no_main-$(uname -m).a -lstdc++"

seed() {
    case $1 in
    formula) cp "$top"/share/examples/*.{cnf,qdimacs} corpus ;;
    machine) cp "$top"/share/examples/*.tm corpus ;;
    *) grep -hv '^-->' "$top"/tests/scripts/*.stab "$top"/share/*.stab |
        awk -v RS= '{ file = "corpus/" NR; print >file; close(file) }' ;;
    esac
}

export STAB_DATADIR=$top/share ASAN_OPTIONS=detect_leaks=0 LC_ALL=C.UTF-8
for target; do
    mkdir -p "$target/corpus"
    (
        cd "$target"
        seed "$target"
        # Nothing is freed, so each process is replaced when it has grown too large.
        STAB_FUZZ_TARGET=$target ../tests/fuzzer -fork=1 -ignore_ooms=1 -ignore_timeouts=0 \
            -rss_limit_mb=1500 -timeout=60 -max_len=700 -max_total_time="$seconds" corpus
    )
done
