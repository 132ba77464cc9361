#!/usr/bin/env bash
# stab --grade for a class: points, folders, the formats of marks, and the teacher's mistakes.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"

problems=$source_folder/share/problems
set_of_ten=(--grade="$problems/tests.stab" --solution="$problems/solution.stab")
cp -R "$source_folder/tests/class" .
chmod -R u+w class

# The limit on steps stops the answer that loops, however slow this machine is.
check 'each file of the class gets its marks' same "$(cat "$source_folder/tests/cases/marks.csv")" \
    "$("$STAB" "${set_of_ten[@]}" --max-steps=1000000 --timeout=600 --marks=csv class)"
rm class/looping.stab
check 'the questions alone earn nothing' gives 1 '0 of 20 points' "${set_of_ten[@]}" "$problems/questions.stab"
check 'the solution can be checked alone' gives 0 'gets full marks' "${set_of_ten[@]}"
check 'a summary by exercise' gives 1 '6 of 8 passed  1 exclusive or' "${set_of_ten[@]}" class/
check 'the summary in JSON' gives 1 '{"kind": "summary", "files": 8, "unreadable": 0, "mean_points": 6.13' \
    --json "${set_of_ten[@]}" class
check 'the claim, the input, expected and found' gives 1 \
    '"expected": "#1", "found": "#27", "claim": "for n in 0..12 : cube #n = model_cube #n", "input": "n = 1"' \
    --json "${set_of_ten[@]}" class/cheating.stab
check 'an answer that is wanted refused is no error' gives 0 '}], "errors": []}' \
    --json "${set_of_ten[@]}" "$problems/solution.stab"

cat >tests.stab <<'END'
:exercise =first (1.5 points)
:assert a = 0
:exercise second, "harder" (0.25 point)
:assert b = 0
:exercise third (bonus points)
:assert c = 0
END
printf 'a = 0\nb = 1\nc = 0\n' >one.stab
check 'points in JSON' gives 1 '"points": 2.5, "max_points": 2.75, "exercises": [{"name": "=first", "passed": true, "points": 1.5, "max_points": 1.5' \
    --json --grade=tests.stab one.stab
check 'only grades in the JSON of files' lacks summary "$("$STAB" --json --grade=tests.stab one.stab one.stab)"
check "Gradescope's results" gives 1 \
    '{"score": 2.5, "output": "", "tests": [{"name": "=first", "score": 1.5, "max_score": 1.5, "status": "passed", "output": ""}' \
    --grade=tests.stab --marks=gradescope one.stab
check 'with the feedback' gives 1 '"status": "failed", "output": "tests.stab:4: b = 0\n' --grade=tests.stab --marks=gradescope one.stab
check 'and for a missing file' gives 2 '{"score": 0, "output": "cannot read none.stab' --grade=tests.stab --marks=gradescope none.stab

for name in '=1+1' '@sum' '+a' ' -b' 'c;=d' $'e\n=f'; do cp one.stab "./$name"; done
check 'no cell is a formula' same "file,\"'=first\",\"second, \"\"harder\"\"\",\"third (bonus points)\",points,max_points
\"'=1+1\",1.5,0,1,2.5,2.75
\"'@sum\",1.5,0,1,2.5,2.75
\"'+a\",1.5,0,1,2.5,2.75
\"' -b\",1.5,0,1,2.5,2.75
\"c;'=d\",1.5,0,1,2.5,2.75
e?=f,1.5,0,1,2.5,2.75
none,,,,,2.75" "$("$STAB" --grade=tests.stab --marks=csv '=1+1' @sum +a ' -b' 'c;=d' $'e\n=f' none 2>/dev/null)"

mkdir folder bare
cp one.stab tests.stab folder
touch folder/.hidden.stab folder/scan.pdf
ln -s ../one.stab folder/link.stab
output=$("$STAB" --grade=folder/tests.stab folder 2>&1)
check 'a folder has only its answers marked' holds 'summary: 1 file,' "$output"
check 'another kind of file is named' holds 'scan.pdf is not marked' "$output"
check 'and so is a link' holds 'link.stab is not marked' "$output"
check 'a folder without answers' gives 2 'has no file of answers' --grade=tests.stab bare
check 'an unknown format' gives 2 'csv or gradescope' --grade=tests.stab --marks=xls one.stab
check 'marks without tests' gives 2 'go with --grade' --marks=csv one.stab

# faulty TEXT LINE...: the teacher's file is refused with the text, and no mark is given.
faulty() {
    printf '%s\n' "${@:2}" >faulty.stab
    gives 2 "$1" --grade=faulty.stab one.stab && same '' "$("$STAB" --grade=faulty.stab one.stab 2>/dev/null)"
}
check 'half a bound' faulty 'expected a number' ':assert degree xor <' ':assert a = 0'
check 'a bound without a relation' faulty 'a bound is written' ':assert degree a'
check 'a claim that says nothing' faulty 'nothing that could be checked' ':assert a'
check 'a type with an unknown name' faulty 'there is no type' ':assert a : Vector[2]'
check 'a refused term beside an answer' faulty 'no simple type' ':assert a = not not'
check 'a false claim' faulty 'expected 0, but found 1' ':assert not 0 = 0'
check 'a measure of no program' faulty 'the machine runs programs' ':assert space not <= guess'
check 'a numeral without its range' faulty '#m needs a range' ':assert for n in 0..3 : f #m = 0'
check 'a range that goes down' faulty 'does not go upwards' ':assert for n in 3..0 : f #n = 0'
check 'a step beyond the run' faulty 'ends at step 4' ':assert rule not 0 at 5 = guess'
check 'an unknown kind of refusal' faulty 'a kind of refusal' ':assert refused as odd a'
check 'a refused definition in an exercise' faulty 'no simple type' ':exercise 1' 'm = 0 0' ':assert a = m'
check 'points below zero' faulty 'expected points' ':exercise 1 (-1 points)' ':assert a = 0'
check 'a size beyond the run' faulty 'ends at step 4' ':assert size not 0 at 99 = guess'
check 'a model that fails at a later input' faulty 'for n = 2' ':assert for n in 0..3 : f #n = #n suc #0'
check 'a judgement without a derivation' faulty 'has no derivation' ':assert proved f : B -o B -o B, x : B |- f x x : B'
check 'a bad setting in an exercise' faulty 'timeout' ':exercise 1' ':set timeout x' ':assert a = 0'
check 'a misspelt measure' faulty 'a bound is written' ':assert sise a < 10'
check 'a solution that fails' gives 2 'fails second, "harder"' --grade=tests.stab --solution=one.stab class
check 'says why' gives 2 'expected 0, but found 1' --grade=tests.stab --solution=one.stab class

printf ':exercise huge\n:assert for w in S 0..60 : a = 0\n:exercise small\n:assert a = 0\n' >huge.stab
check 'a huge range costs only its exercise' gives 1 '1 of 2 exercises' --grade=huge.stab one.stab
echo ':assert size "01" = #2' >size.stab
echo 'size = len' >one.stab
check 'an exercise may define the name of a measure' gives 0 '1 of 1' --grade=size.stab one.stab
check 'but the teacher is told' gives 0 'an answer may define size' --grade=size.stab one.stab

# earns POINTS CLAIM LINE...: the answers get that for the one claim.
earns() {
    printf '%s\n' "$2" >claim.stab
    printf '%s\n' "${@:3}" >lines.stab
    same "$1" "$("$STAB" --grade=claim.stab --marks=csv lines.stab 2>/dev/null | tail -n 1 | cut -d , -f 2)"
}
check 'only the last of two guesses counts' earns 0 ':assert class not = v' 'P = 0' 'v = P' 'v = PSPACE'
check 'also of two lines' earns 0 ':assert not 0 -> a' 'a = if 0 then 1 else 0' 'a = 0 0'
for rule in r0 r₀ r_0 '(r₀)' R0. ; do
    check "the rule as $rule" earns 1 ':assert rule not 0 at 4 = r' "r = $rule"
done
check 'the rule (if)' earns 1 ':assert rule not 0 at 2 = r' 'r = h' 'r = if'
check 'a sentence under an open answer' earns 1 ':assert f, x |- (\y. f y) x -> s' 's = f x' '' '  by one beta step'
for line in 'f = not.' '• f = not' '**f = not**'; do
    check "$line" earns 1 ':assert f 0 = 1' "$line"
done
check "a teacher's term without a type" earns 1 $'m = (\\x. x x) 0\n:assert m -> a' 'a = 0 0'
check 'points in the middle of a title' earns 2.5 $':exercise 1 [2,5 points] hard\n:assert a = 0' 'a = 0'
check 'and a title that only looks like them' earns 1 $':exercise 1 (2 fixed points)\n:assert a = 0' 'a = 0'
check 'an exercise that needs no answer' earns 1 $'f = not\n:assert f 0 = 1' ''
check 'is pointed out' gives 0 'passed with no answers' --grade=claim.stab lines.stab

finish marking
