#!/usr/bin/env bash
# stab --grade: right answers in any spelling pass, and an answer file reaches nothing else.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"

cat >tests.stab <<'END'
type Test = B -o B -o B
reference : Test = \x y. if x then not y else y
:exercise xor
:assert xor : Test
:assert xor 0 0 = reference 0 0
:assert xor 0 1 = not 1
:exercise swap
:assert swap = \p. let p be x, y in <y, x>
:exercise proof
:assert proved x : B |- x : B
END
cat >right.stab <<'END'
xor = λa b. if a then (if b then 1 else 0) else b
swap = \q. q (\u v k. k v u)
:prove x : B |- x : B
:by Ax
END

# with LINE...: the right answers, and then the lines.
with() { { cat right.stab; printf '%s\n' "$@"; } >answers.stab; }
grades() { gives "$1" "$2" --grade=tests.stab "${@:3}" answers.stab; }

with
check 'other names and other sugar' grades 0 '3 of 3 exercises passed'
check 'JSON' grades 0 '"kind": "grade", "file": "answers.stab", "passed": 3, "total": 3' --json
with 'xor = \x y. x or y'
check 'a wrong answer' grades 1 'expected 1, but found 0'
check 'a wrong answer in JSON' grades 1 '{"name": "xor", "passed": false' --json
with 'xor = \x y. 1' 'not = \x. 1'
check "the prelude's names stay" grades 1 'FAIL  xor'
with 'xor = \x y. 0' 'reference = xor'
check "the teacher's names stay" grades 1 'FAIL  xor'
with 'xor = \x y. (\z. if z then (if x then not y else y) else y) x' 'type Test = !B -o B -o B'
check "the teacher's types stay" grades 1 'FAIL  xor'
with 'xor = reference'
check "the teacher's names are hidden" grades 0 'reference is not defined'
with ':quit' 'xor = 0'
check 'the run cannot be ended' grades 1 '2 of 3'

echo 'swap = 0' >other.stab
with ':load other.stab' ':lo other.stab' ':save written.stab' ':derive 0' ':export written.tex' ':qbf swap other.stab'
check 'no file is read' grades 0 'cannot use :load'
check 'no file is written' same 'written.*' "$(echo written.*)"

endless='xor = \x y. if #60 (\h b. h b and h (not b)) (\b. b or 0) 0 then (if x then not y else y) else 0'
with ':set timeout off' "$endless"
check "the limits are the teacher's" grades 1 'time limit' --timeout=0.3
check 'an endless answer costs only itself' grades 1 '2 of 3' --timeout=0.3
{ echo 'broken = (\x.'; cat right.stab; } >answers.stab
check 'a syntax error costs only itself' grades 0 '3 of 3'
{ printf 'broken = (not\nxor\n  : B -o B -o B\n '; sed '1s/^xor//' right.stab; } >answers.stab
check 'also before a name that stands alone on its line' grades 0 '3 of 3'
with 'broken = 2' 'not 0' ':undo' ':undo'
check 'an :undo of a broken answer costs nothing' grades 0 '3 of 3'
with ':load other.stab' ':undo'
check 'nor one of an ignored command' grades 0 '3 of 3'
with 'broken = 2' 'xor = 0' ':undo'
check 'an :undo of a good answer holds' grades 0 '3 of 3'
with 'steps = 18; depth = 0'
check 'a second answer on a line is pointed out' grades 0 'this line does not define depth'
sed 's/^:prove .*/:prove y : B |- y : B/' right.stab >answers.stab
check 'other names in a judgement' grades 0 '3 of 3'
head -3 right.stab >answers.stab
check 'an unfinished proof' grades 1 'FAIL  proof'

check 'an unfinished proof is pointed out' grades 1 'the last proof is unfinished'
with 'not = \x. x'
check 'a name that is taken is pointed out' grades 0 'use their own not'
sed 's/^/stab> /; a what it printed' right.stab >answers.stab
check 'a pasted session' grades 0 '3 of 3'
with 'Exercise 1' '  xor = 0'
check 'an answer indented under a heading counts' grades 1 'FAIL  xor'
printf ':forget not\n:assert not 0 = 1\n' >forgets.stab
check 'a name of the prelude as an exercise' gives 1 'not is not defined' --grade=forgets.stab right.stab
with 'not = \x. if x then 1 else 0'
check 'and its answer' gives 0 '1 of 1' --grade=forgets.stab answers.stab
with 'not = not'
check 'the answers have forgotten it too' gives 1 'FAIL' --grade=forgets.stab answers.stab
printf ':assert xor 0 1 = 0\n:asert xor 0 0 = 1\n' >faulty.stab
check 'an unknown command in the tests' gives 2 'did you mean :assert' --grade=faulty.stab right.stab
echo ':assert xor 0 1 = = 0' >faulty.stab
check 'a syntax error in the tests' gives 2 'faulty.stab:1:19' --grade=faulty.stab right.stab
echo ':exercise empty' >faulty.stab
check 'an exercise without assertions' gives 2 'has no :assert' --grade=faulty.stab right.stab

with 'xor = 0'
check 'several files' gives 1 'right.stab: 3 of 3' --grade=tests.stab answers.stab right.stab
check 'a missing file' gives 2 'cannot read missing.stab' --grade=tests.stab missing.stab
check 'tests without exercises' gives 2 'has no :exercise' --grade=other.stab right.stab
printf ':given paper\n:assert f 0 1 = 0\n' >given.stab
echo 'f = xor' >answers.stab
check 'a given library' gives 0 '1 of 1' --grade=given.stab answers.stab

finish grading
