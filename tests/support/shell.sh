# shellcheck shell=bash
# What the shell tests share. They run in an empty folder, with a home of their own.
set -u

source_folder=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
STAB=${STAB:-$source_folder/build/stab}
scratch=$(mktemp -d)
cd "$scratch" || exit 1
export HOME=$scratch LC_ALL=C.UTF-8 STAB_DATADIR=$source_folder/share
unset XDG_STATE_HOME NO_COLOR TMUX

clean_up() {
    [ ! -S "$scratch/tmux" ] || tmux -S "$scratch/tmux" kill-server 2>/dev/null
    rm -rf "$scratch"
}
trap clean_up EXIT

passed=0
failed=0

# check DESCRIPTION COMMAND...
check() {
    local description=$1
    shift
    if "$@"; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAILED: $description"
    fi
}

same() {
    [ "$1" = "$2" ] || { printf 'expected: %.600s\nfound:    %.600s\n' "$1" "$2"; return 1; }
}

# Where a message is wrapped depends on the length of the paths in it.
holds() {
    [[ $2 == *"$1"* || $(tr -s ' \n' ' ' <<<"$2") == *"$1"* ]] ||
        { printf 'expected: %.600s\nwithin:   %.600s\n' "$1" "$2"; return 1; }
}

lacks() {
    [[ $2 != *"$1"* ]] || { printf 'unexpected: %.600s\nwithin:     %.600s\n' "$1" "$2"; return 1; }
}

# gives STATUS TEXT ARGUMENT...: stab exits with the status, and prints the text somewhere.
gives() {
    local status=$1 text=$2 output
    shift 2
    output=$("$STAB" "$@" 2>&1 </dev/null)
    same "$status" $? && holds "$text" "$output"
}

needs() {
    [ -e "$1" ] || command -v "$1" >/dev/null 2>&1 || { echo "skipped: $2, for want of $1"; exit 77; }
}

finish() {
    echo "$1: $passed passed, $failed failed"
    [ "$failed" -eq 0 ]
}
