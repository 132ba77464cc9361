#!/usr/bin/env bash
# Lessons as files: checking them, keeping progress, and handouts.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"

check 'the course has no surprise' gives 0 'no surprise' --check-lesson --timeout=600 "$source_folder"/share/lessons/*
check 'nor has the glossary' gives 0 'no surprise' --check-lesson "$source_folder/share/help/terms.lesson"
for word in degree rank weight sliced m-stack multiplexor; do
    check ":help $word has an example" gives 0 'stab> :' -e ":help $word"
done
check ':help N is the type' gives 0 'type of numerals' -e ':help N'
check ':help n is the command' lacks 'type of numerals' "$("$STAB" -e ':help n')"
check 'the list goes by week and place' same "$(echo 1.{1..9} 2.{1..7} 3.{1..4})" \
    "$("$STAB" --width=70 -e :lesson | awk '$1 ~ /^[0-9.]+$/ { print $1 }' | xargs)"
check 'a lesson opens by its place' gives 0 'Lesson 2.1: Why exponentiation' -e ':lesson 2.1'
check 'and by its number' gives 0 'Lesson 2.1: Why exponentiation' -e ':lesson 7'
check 'a place that does not exist' gives 1 'there is no lesson 2.9' -e ':lesson 2.9'
for word in next :skip :solution; do
    check "$word in a lesson leads to the command" gives 1 'hint: :lesson ' -e ':lesson 1' -e $word
done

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
advice: That changes nothing.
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
check 'a known mistake gets its advice' gives 1 'hint: That changes nothing.' "${exercise[@]}" -e 'flip = \y. y' -e :check
check 'and another that fails alike does not' lacks 'changes nothing' \
    "$("$STAB" "${exercise[@]}" -e 'flip = \y. 0' -e :check 2>&1)"
check 'a failing case can be typed' gives 1 ' flip 0 ' "${exercise[@]}" -e 'flip = id' -e :check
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
# screens LESSON COUNT: the entries that open it and go on so often.
screens() {
    echo ":lesson $1"
    yes ':lesson next' | head -n "$2"
}
{ screens 1 5; printf '%s\n' 'helper = \y. not y' 'xor = \x y. if x then helper y else y' :check; } | "$STAB" >/dev/null
check 'the list shows what is done' gives 0 '(1 of 3 done)' -e :lesson
check 'the place is kept' gives 0 'Exclusive or' -e ':lesson resume'
mkdir -p edited/lessons
sed '1s/.*/title: Renamed/; s/^## The plan/---\n&/; s/^check: for x y in B/check: for y x in B/' \
    "$source_folder/share/lessons/1.lesson" >edited/lessons/1.lesson
check 'both survive an edit of the lesson' holds 'You have done this one' "$(STAB_DATADIR=edited "$STAB" -e ':lesson resume')"
check 'and the answer, with what it uses' gives 0 'holds: xor 0 1 = 0' -e ':lesson 1' -e ':assert xor 0 1 = 0'
printf 'later\tkind\tof record\n' >>"$progress"
"$STAB" -e ':lesson 2' >/dev/null 2>&1
check 'resuming brings back the answers to earlier lessons' gives 0 'holds: xor' -e ':lesson resume' -e ':assert xor 0 1 = 0'
check 'an unknown record is kept' grep -q '^later' "$progress"
"$STAB" -e ':lesson 12' -e ':lesson next' >/dev/null
check 'a resumed screen has the tree of the one before' gives 0 'at 1.1' -e ':lesson resume'

# The released course knew an exercise by its title and first claim, and a place by its number.
awk -F '\t' 'NF == 4 { print "answer\t" $4 "\tdone" }' "$source_folder/share/released.tsv" >released
cp released "$progress"
check 'all 86 released exercises stay done' same '86 18' "$(wc -l <released) $("$STAB" -e :lesson | grep -c '(done)')"
check 'and only the two new ones are open' same '(3 of 4 done) (4 of 5 done)' \
    "$("$STAB" -e :lesson | grep -o '([0-9]* of [0-9]* done)' | xargs)"
for place in $'1\t3 Exclusive or' $'1\t2 Can a type system' $'16\t3 Measure a configuration' $'16\t5 A worked tree'; do
    printf 'place\t%s\n' "${place%% *}" >"$progress"
    check "the released place ${place%% *}" gives 0 "${place#* }" -e ':lesson resume'
done
touch plain
check 'a lesson goes on where nothing can be kept' holds 'Lesson 1' \
    "$(XDG_STATE_HOME=$scratch/plain "$STAB" -e ':lesson 1' 2>&1)"

"$STAB" -e ':lesson own.lesson' -e ':export lesson bare.html' -e ':export solutions whole.html' >/dev/null
check 'a handout has the real output' holds '1 : B' "$(sed 's/<[^>]*>//g' bare.html)"
check 'and no solution' lacks 'then 1' "$(cat bare.html)"
check 'unless it is asked for' holds 'then 1' "$(cat whole.html)"
check 'a handout needs a lesson' gives 1 'no lesson is open' -e ':export lesson x.tex'

finish lessons
