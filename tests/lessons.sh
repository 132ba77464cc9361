#!/usr/bin/env bash
# Lessons as files: checking them, keeping progress, and handouts.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"

check 'the course has no surprise' gives 0 'no surprise' --check-lesson --timeout=600 "$source_folder"/share/lessons/*
check 'nor has the glossary' gives 0 'no surprise' --check-lesson "$source_folder/share/help/terms.lesson"
for word in degree rank weight sliced m-stack multiplexor; do
    check ":help $word has an example" gives 0 'stab> :' -e ":help $word"
done
check 'the list has the order to take them in' same '1 2 3 4 5 12 6 13 14 7 15 8 16 17 18 9 10 19 11 20' \
    "$("$STAB" --width=70 -e :lesson | awk '$1 ~ /^[0-9]+$/ { print $1 }' | xargs)"

cat >own.lesson <<'END'
title: Mine
Two points:
- one
- two
> not 0
---
Define flip.
A hint: this line is prose.
model: opposite = \x. not x
check: for x in B : flip x = opposite x
check: flip 0 = not 0
solution: flip = \x. if x then 1 else 0
wrong: flip = id
END
check 'a list stays a list' same $'- one\n- two' "$("$STAB" -e ':lesson own.lesson' | grep '^- ')"
check 'a sound lesson' gives 0 '1 example and 1 exercise; no surprise' --check-lesson own.lesson

# surprising TEXT EDIT: the lesson fails its check once sed has made the edit.
surprising() {
    sed "$2" own.lesson >edited.lesson
    gives 1 "$1" --check-lesson edited.lesson
}
check 'a misspelt keyword' surprising chek 's/^check: flip/chek: flip/'
check 'a failing example' surprising 'this example fails' 's/^> not 0/> 0 0/'
check 'an example that should fail' surprising 'should fail' 's/^> />! /'
check 'a failing solution' surprising 'does not pass' 's/then 1 else 0/then 0 else 1/'
check 'a wrong answer that passes' surprising 'wrong answer passes' 's/flip = id/flip = not/'
check 'a missing file' gives 2 'cannot read' --check-lesson none.lesson

exercise=(-e ':lesson own.lesson' -e ':lesson next')
check 'a redefined name gains nothing' gives 1 'not right yet' \
    "${exercise[@]}" -e 'not = id' -e 'opposite = id' -e 'flip = id' -e :check
sed 's/^check: /check quietly: /' own.lesson >quiet.lesson
check 'a quiet check keeps its secret' holds 'error: flip is not right yet' \
    "$("$STAB" -e ':lesson quiet.lesson' -e ':lesson next' -e 'flip = id' -e :check 2>&1 >/dev/null)"
check 'a failure shows no claim' lacks 'for x in B' "$("$STAB" "${exercise[@]}" -e 'flip = id' -e :check 2>&1 >/dev/null)"
sed 's/^check: /check quitely: /' own.lesson >misspelt.lesson
check 'a misspelt quiet check' gives 1 'check quietly: ' --check-lesson misspelt.lesson
check 'Enter passes no open exercise' gives 0 'This exercise is open' "${exercise[@]}" -e ':lesson on'
check 'and drops no proof' gives 0 proved "${exercise[@]}" -e ':prove |- 0 : B' -e ':lesson on' -e ':by B0I'
check 'a refused redefinition is named' gives 1 'your last definition of flip was refused' \
    "${exercise[@]}" -e 'flip = not' -e 'flip = 0 0' -e :check
check ':check names an open goal' gives 1 'it has 1 open goal' -e ':prove |- 0 : B' -e :check

progress=$HOME/.local/state/stab/progress
rm "$progress"
"$STAB" -e ':lesson 1' -e ':lesson next' -e ':lesson next' -e ':lesson next' \
    -e 'helper = \y. not y' -e 'xor = \x y. if x then helper y else y' -e :check >/dev/null
check 'the list shows what is done' gives 0 '(1 of 3 done)' -e :lesson
check 'the place is kept' gives 0 '(4 of 6)' -e ':lesson resume'
check 'and the answer, with what it uses' gives 0 'holds: xor 0 1 = 0' -e ':lesson 1' -e ':assert xor 0 1 = 0'
printf 'later\tkind\tof record\n' >>"$progress"
"$STAB" -e ':lesson 2' >/dev/null 2>&1
check 'resuming brings back the answers to earlier lessons' gives 0 'holds: xor' -e ':lesson resume' -e ':assert xor 0 1 = 0'
check 'an unknown record is kept' grep -q '^later' "$progress"
"$STAB" -e ':lesson 12' -e ':lesson next' >/dev/null
check 'a resumed screen has the tree of the one before' gives 0 'the focus is now at 2' -e ':lesson resume'
touch plain
check 'a lesson goes on where nothing can be kept' holds 'Lesson 1' \
    "$(XDG_STATE_HOME=$scratch/plain "$STAB" -e ':lesson 1' 2>&1)"

"$STAB" -e ':lesson own.lesson' -e ':export lesson bare.html' -e ':export solutions whole.html' >/dev/null
check 'a handout has the real output' holds '1 : B' "$(sed 's/<[^>]*>//g' bare.html)"
check 'and no solution' lacks 'then 1' "$(cat bare.html)"
check 'unless it is asked for' holds 'then 1' "$(cat whole.html)"
check 'a handout needs a lesson' gives 1 'no lesson is open' -e ':export lesson x.tex'

finish lessons
