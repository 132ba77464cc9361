#!/usr/bin/env bash
# Flags, exit statuses, and the ways that entries reach the program.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"

check 'version' gives 0 'stab 0.' --version
check 'help' gives 0 'Usage: stab' --help
check 'an unknown flag' gives 2 'there is no option --jsno' --jsno
check 'a flag without its value' gives 2 '-e needs a value' -e
check 'a bad value' gives 2 'width takes COLUMNS|auto' --width=wide
check 'bad usage in JSON' gives 2 '"class": "usage"' --max-steps=-1 --json
check 'a failed entry' gives 1 '-e:1:1: error: x is not defined' -e x
check 'the entry after a failure' gives 1 '1 : B' -e x -e 'not 0'
check 'an unreadable file' gives 2 'cannot read missing.stab' missing.stab
check 'a file that :load cannot read' gives 1 '"class": "io"' --json -e ':load missing'
check 'no prelude' gives 1 'not is not defined' --no-prelude -e 'not 0'
check 'N without the prelude' gives 0 '#2 : N' --no-prelude -e '#2'
check 'ASCII' gives 0 '\x. x : forall a. a -o a' --ascii -e 'λx. x'
check 'ASCII by the locale' holds '\x. x : forall a. a -o a' "$(LC_ALL=C "$STAB" -e 'λx. x')"
check 'Unicode on request' holds 'λx. x : ∀α. α ⊸ α' "$(LC_ALL=C "$STAB" --unicode -e id)"
check 'colour on request' gives 0 $'\033[36mB' --color=always -e 0
check 'no colour on a pipe' lacks $'\033' "$("$STAB" -e 0 -e x 2>&1)"
check 'a missing data folder' holds STAB_DATADIR "$(STAB_DATADIR=nowhere "$STAB" -e 0 2>&1)"
mkdir -p own/lessons
echo 'title: The only one of my own' >own/lessons/2.lesson
with_own() { STAB_DATADIR=own "$STAB" "$@" 2>&1; }
check "a teacher's folder comes first" holds '2  The only one of my own' "$(with_own -e :lesson)"
check 'what it lacks is the installed one' lacks error "$(with_own -e 'not 0' -e ':load paper' \
    -e ':lesson 11' -e ':help syntax' -e ':derive 0' -e ':export own.html')"
ln -s nowhere own/prelude.stab
check 'but not what it has and cannot give' holds 'cannot read own/prelude.stab' "$(with_own -e 0)"
check 'results go to standard output' same '' "$("$STAB" -e 0 2>&1 >/dev/null)"
check 'errors go to standard error' same '' "$("$STAB" -e x 2>/dev/null)"
check 'JSON errors go to standard output' same '' "$("$STAB" --json -e x 2>&1 >/dev/null)"
check ':quit ends the run' lacks 'not defined' "$("$STAB" -e :quit -e x 2>&1)"

doubling='(\x. if x then x else x)'
endless="#40 (\\h b. h b and h (not b)) (\\b. b or 0) 0"
check 'exactly max-steps' gives 0 '4 transitions' --max-steps=4 -e 'not 0'
check 'max-steps' gives 1 'limit of 3 transitions' --max-steps=3 -e 'not 0'
check 'max-steps counts the steps not taken' gives 1 'limit of 1,000' --max-steps=1000 -e "#99 $doubling 0"
check 'max-steps on the stepper' gives 1 'limit of 3' --max-steps=3 -e ':step not 0' -e :continue
check 'timeout' gives 1 'time limit of 0.1 s' --timeout=0.1 -e "$endless"
check 'interruption' same 130 "$(timeout --preserve-status -s INT 1 "$STAB" -e "$endless" 2>/dev/null; echo $?)"

printf '%s\n' 'twice = \f x.' '  f (f x)' 'twice not 0' ':derive twice' ':step twice not 1' ':next 3' >entries.stab
expected=$("$STAB" entries.stab)
check 'a file runs' holds 'step 3' "$expected"
check 'a pipe gives what a file does' same "$expected" "$("$STAB" <entries.stab)"
check '-e gives what a file does' same "$expected" "$("$STAB" -e "$(cat entries.stab)")"
check 'files and -e run in order' gives 0 '1 : B' -e 'twice = 0' entries.stab -e 'twice not 1'
check '-i goes on to standard input' holds '1 : B' "$(echo 'twice not 1' | "$STAB" -i entries.stab | tail -n 1)"

printf '%s\n' 'a = (0' 'b = 1' '' 'c = nto b' 'b' >faults.stab
output=$("$STAB" faults.stab 2>&1)
check 'a missing bracket is placed' holds 'faults.stab:1:7: error' "$output"
check 'a later fault is placed' holds 'faults.stab:4:5: error' "$output"
check 'a missing bracket costs one entry' holds '1 : B' "$output"
check 'JSON gives the place' gives 1 '"file": "faults.stab", "line": 4, "column": 5' --json faults.stab

mkdir course
echo ':load part' >course/main.stab
echo 'beside = 1' >course/part.stab
echo 'beside = 0' >part.stab
check ':load looks beside the file that asks' gives 0 '1 : B' course/main.stab -e beside

check 'a variable with two sliced occurrences is fetched ten times' same 10 \
    "$("$STAB" --json -e ':trace (\f. f (f (\y. y)) 0) #9' | grep -c '"term": "f_1 ')"

finish command-line
