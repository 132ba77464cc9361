#!/usr/bin/env bash
# Work up to each limit, a refusal beyond it, and faults of the system.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
# The sanitizers reserve more address space than any limit allows.
[ -n "${STAB_SANITIZED-}" ] || ulimit -v $((6 << 20))

repeated() { head -c "$2" /dev/zero | tr '\0' x | sed "s/x/$1/g"; }

# refuses TEXT ARGUMENT...: an error of class limit has the text, and the next entry runs.
refuses() {
    local text=$1 output
    shift
    output=$("$STAB" --json "$@" -e 'not 0' </dev/null | cut -c 1-400)
    holds "$text" "$(grep '"class": "limit"' <<<"$output")" && holds '"value": 1' "$(tail -n 1 <<<"$output")"
}

check 'a numeral of 23 digits' refuses 1,000,000 -e '#12345678901234567890123'
check 'a numeral just too large' refuses 1,000,000 -e ':type #1000000'
check 'a large numeral' gives 0 '0 : B' -e '#100000 not 0'
check 'a large normal form' gives 0 '#90000' -e ':normalize mul #300 #300'
check 'many !' refuses 1,000,000 -e ':type \(x : !^4000000000 B). x'
check 'a long tuple type' refuses 1,000,000 -e ':type \(x : B^4000000000). x'
check 'a high index' refuses 1,000,000 -e ':type #1 : N[4000000000]'
check 'a polynomial of huge degree' refuses 256 -e ':poly p n^4000000000'
check 'a huge coefficient' refuses 1,000,000 -e ':poly p 4000000000n'
check 'a normal form of exponential size' refuses 1,000,000 -e ':normalize #60 (\x. if x then x else x)'
check 'a divergent term' gives 0 'limit' -e ':reduce (\x. x x x) (\x. x x x)'
check 'a huge configuration in JSON' refuses 20,000,000 -e ':step #20000 not 0' -e ':goto 40000'
check 'a long number stays in one piece' gives 0 \
    "$("$STAB" --json -e '#1000 (\x. if x then x else x) 0' | grep -o '[0-9]\{302\}') transitions" \
    -e '#1000 (\x. if x then x else x) 0'
check 'a long string is cut' lacks "$(repeated 0 1100)" \
    "$("$STAB" --width=2000 -e ":type \"$(repeated 0 3000)\"")"
check 'closing brackets are cut' lacks "$(repeated ')' 1000)" "$("$STAB" --width=4000 \
    -e ':set reduce-steps 1' -e ":reduce innermost: $(repeated 'not (' 2000)0$(repeated ')' 2000)")"
check 'max-memory' refuses '40 MB' --max-memory=40 -e '#400000 not 0'

repeated '(' 2000000 >open.stab
check 'two million open brackets' refuses 100,000 open.stab
{ repeated '(' 1000000; printf 0; repeated ')' 1000000; } >brackets.stab
check 'two million brackets' refuses 100,000 brackets.stab
{ repeated '\\x. ' 100001; echo x; } >binders.stab
check 'too many binders' refuses 100,000 binders.stab

{ echo 't0 = 0'; for i in {1..60}; do echo "t$i = if 0 then t$((i - 1)) else t$((i - 1))"; done; } >terms.stab
check 'sixty doublings of a term' refuses 1,000,000 terms.stab
{ echo 'type T0 = B'; for i in {1..60}; do echo "type T$i = T$((i - 1)) -o T$((i - 1))"; done; } >types.stab
check 'sixty doublings of a type' refuses 1,000,000 types.stab
{ echo 'd0 = \x. <x, x>'; for i in {1..60}; do echo "d$i = \\x. d$((i - 1)) (d$((i - 1)) x)"; done; } >inferred.stab
check 'sixty doublings of an inferred type' refuses 1,000,000 inferred.stab

printf 'p cnf 2000000000 2000000000\n1 -2000000000 0\n' >header.cnf
check 'a header that claims two billion variables' gives 0 '0 : B' -e ':qbf f header.cnf' -e f
{ echo 'big = 0'; repeated ' ' $(((16 << 20) - 8)); } >full.stab
check 'a file of 16 MB' gives 0 '0 : B' full.stab -e big
echo >>full.stab
check 'a file of more' refuses '16 MB' -e ':load full.stab'

# every_command TERM: no command fails, except at a limit that it states.
every_command() {
    printf '%s\n' "deep = $1" "$1" ":type $1" ':info deep' :list ':save deep.stab' ':load deep.stab' \
        ':derive deep' ':unfold all' ':focus 1' :why :parent ':why degree' ':why rank' \
        ':export deep.'{txt,json,tex,svg,html} ':step deep' :next :back :why ':goto end' ':eval deep' \
        ':normalize deep' ':systemf deep' ':bounds deep' ':space deep' ':bigstep deep' \
        ':growth n = 1..1 : #n id deep' ':set reduce-steps 2' ':reduce deep' ':assert deep = deep' \
        ':prove deep' :hint ':by def' ':set max-steps 4' ':trace deep' 'not 0' >commands.stab
    local output
    output=$("$STAB" commands.stab 2>&1 | cut -c 1-200)
    same '' "$(grep 'error:' <<<"$output" | grep -v limit)" && holds '1 : B' "$(tail -n 1 <<<"$output")"
}
check '90,000 nested brackets' every_command "$(repeated '(' 90000)not 0$(repeated ')' 90000)"
check '50,000 nested applications' every_command "$(repeated 'id (' 50000)0$(repeated ')' 50000)"

# under_cap FLAG MEGABYTES: each entry ends in its result or in an error of class limit, and what was
# defined can be saved.
printf '%s\n' 'kept = 1' '#30000 not 0'{,,} '#400000 not 0' ':type 0 : !^300000 B' ':load binders' \
    ':bounds #3 (\(x : !^30000 B). 0) 0' ':derive #3000' ':export big.html' ':save capped.stab' kept >heavy.stab
under_cap() {
    local output
    rm -f capped.stab
    output=$(ulimit "$1" $(($2 << 10)); "$STAB" --json heavy.stab 2>&1 | cut -c 1-200; echo "status ${PIPESTATUS[0]}")
    same '' "$(grep -vE '^\{"kind": "([a-df-z]|evaluation|error", "class": "(limit|usage|modal))|^status [01]$' <<<"$output")" &&
        holds '"value": 1' "$(tail -n 2 <<<"$output")" && same 'kept = 1' "$(cat capped.stab)"
}
if [ -z "${STAB_SANITIZED-}" ]; then
    for megabytes in 30 45 70 100 150 270 530 1074; do
        check "$megabytes MB of address space" under_cap -v $megabytes
    done
    check '40 MB of data' under_cap -d 40
    check 'more memory is no worse than less' lacks error "$(ulimit -v 1100000; "$STAB" -e'#30000 not 0'{,,,,,,,} 2>&1)"
    for i in {1..3000}; do echo "d$i = #200"; done >many.stab
    output=$(ulimit -v 40000; "$STAB" many.stab -e ':save some.stab' 2>&1)
    check 'definitions that fill the memory' holds "the system's limit" "$output"
    check 'can still be saved' same 'd1 = #200' "$(head -n 1 some.stab)"
fi

# A limit on the size of files stands in for a full disk; past it, a write fails or kills.
echo old >kept.stab
echo old >kept.tex
long="long = $(repeated 'id ' 600)0"
# shellcheck disable=SC2064 # the action is - or empty
with_small_disk() { (trap "$1" XFSZ; ulimit -c 0 -f 1; "$STAB" -e "$long" -e ':derive #9' -e "$2" 2>&1) 2>&1 | cat; }
check ':save on a full disk' holds 'cannot write' "$(with_small_disk '' ':save kept.stab')"
check ':export on a full disk' holds 'cannot write' "$(with_small_disk '' ':export kept.tex')"
check 'no part of a file is left' same '' "$(find . -name '*kept*' ! -name kept.stab ! -name kept.tex)"
with_small_disk - ':save kept.stab' >/dev/null
with_small_disk - ':export kept.tex' >/dev/null
check 'the old files outlive that and a kill' same $'old\nold' "$(cat kept.stab kept.tex)"
check 'results that cannot be written' same 2 "$("$STAB" -e 0 >/dev/full 2>/dev/null; echo $?)"

# shellcheck disable=SC2064 # likewise
for disposition in - ''; do
    check 'a closed pipe' same '' "$({ (trap "$disposition" PIPE; "$STAB" -e ':trace #40 (\x. if x then x else x) 0') | head -n 1 >/dev/null; } 2>&1)"
done

interrupted() { same 130 "$(timeout --preserve-status -k 60 -s INT 0.5 "$STAB" "$@" >/dev/null 2>&1; echo $?)"; }
for _ in {1..2000}; do echo ':type #200000 not 0'; done >inference.stab
check 'Ctrl-C during inference' interrupted inference.stab
check 'Ctrl-C during printing' interrupted -e ':trace #40 (\x. if x then x else x) 0'

finish limits
