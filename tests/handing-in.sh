#!/usr/bin/env bash
# From the student's keyboard to the gradebook. The page's two routes are in web/page.test.js.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"

problems=$source_folder/share/problems
grade=(--grade="$problems/tests.stab")
cp "$problems/solution.stab" calm.stab
sed 's/^:answer //' calm.stab >plain.stab

# points ARGUMENT...: the name and the points of each row.
points() {
    "$STAB" "${grade[@]}" --marks=csv "$@" 2>/dev/null | awk -F , 'NR > 1 { print $1, $(NF - 1) }'
}

check 'the solution loads without an error' gives 0 'kept as written' -e ':load calm.stab'
for form in calm plain; do
    check "$form: the file" gives 0 '20 of 20 points' "${grade[@]}" $form.stab
    "$STAB" $form.stab -e ":save $form-saved.stab" >/dev/null 2>&1
    check "$form: what :save writes" gives 0 '20 of 20 points' "${grade[@]}" $form-saved.stab
    check "$form: which loads cleanly" gives 0 'loaded' -e ":load $form-saved.stab"
done

latin_1=$'Ren\xe9e'
mkdir -p class/{José,divided/work,loads,nothing,scan} "class/$latin_1"
cp calm.stab class/José/answers.stab
cp plain.stab "class/$latin_1/answers.txt"
grep -v '^xor' calm.stab >class/divided/work/most.stab
echo 'xor = \x y. if x then flip y else y' >class/divided/a.stab
echo 'flip = not' >class/divided/z.stab
printf '# My answers\n\nThey are in work/, and I enjoyed them.\n' >class/divided/README.md
{ printf '%s\n' ':load C:\Users\me\first.stab' ':load ../José/answers.stab' 'xor = mine'; } >class/loads/main.stab
echo 'mine = \x y. if x then not y else y' >class/loads/first.stab
printf '%%PDF-1.4\n\0\377' >class/scan/answers.pdf
check 'each folder has one row' same 'class/José 20
class/Renée 20
class/divided 20
class/loads 1
class/nothing 0
class/scan 0' "$(points --each=folder class)"
check 'folders may be named one by one' same $'class/divided 20\nclass/scan 0' \
    "$(points --each=folder class/divided class/scan/)"
check 'the student is told what was not read' gives 1 'answers.pdf was not read' "${grade[@]}" --each=folder class/scan
echo 'xor = \x y. 0' >class/José/draft.txt
check 'and which of two answers was marked' gives 0 'this xor is marked, and not the one in draft.txt' \
    "${grade[@]}" --each=folder class/José
mkdir versions
echo 'xor = 0' | tee versions/hw9.stab >versions/old.stab
grep '^xor' calm.stab >versions/hw10.stab
grep '^cube' calm.stab >versions/saved
check 'the latest version counts, and so does a file with no extension' same 'versions 4' "$(points --each=folder versions)"
check 'Excel gets the same table after a byte-order mark' same \
    $'\xef\xbb\xbf'"$("$STAB" "${grade[@]}" --each=folder --marks=csv class 2>/dev/null)" \
    "$("$STAB" "${grade[@]}" --each=folder --marks=excel class 2>/dev/null | tr -d '\r')"
check 'an unknown grouping' gives 2 'file or folder' "${grade[@]}" --each=student class

# gradescope FOLDER: the results of the shipped autograder, in the folders that Gradescope makes.
gradescope() {
    rm -rf autograder
    mkdir -p autograder/source/installed/bin
    ln -s "$STAB" autograder/source/installed/bin/stab
    cp "${2:-$problems/tests.stab}" autograder/source/tests.stab
    cp "$problems/run_autograder" autograder
    cp -R "$1" autograder/submission
    autograder/run_autograder 2>/dev/null
    cat autograder/results/results.json
}
results=$(gradescope class/divided)
check 'Gradescope: several files' holds '{"score": 20,' "$results"
check 'with a README' holds 'README.md was read, and has no answers' "$results"
check 'as text, so that <M, N> survives' holds '"output_format": "text"' "$results"
check 'a PDF' holds '{"score": 0, "output": "answers.pdf was not read' "$(gradescope class/scan)"
check 'nothing' holds '"max_score": 3, "status": "failed"' "$(gradescope class/nothing)"
echo ':assert (' >broken.stab
check "a fault of the teacher's" holds 'tell your teacher' "$(gradescope class/José broken.stab)"

# earns POINTS TESTS LINE...
earns() {
    printf '%s\n' "$2" >tests.stab
    printf '%s\n' "${@:3}" >lines.stab
    same "$1" "$("$STAB" --grade=tests.stab --marks=csv lines.stab 2>/dev/null | tail -n 1 | cut -d , -f 2)"
}
check 'digits are a number' earns 1 ':assert transitions not (not 0) = guess' 'guess = 8'
check 'also with a remark' earns 1 ':assert transitions not (not 0) = guess' '(ii) guess = 8 (I counted)'
check 'but a sum is none' earns 0 ':assert transitions not (not 0) = guess' 'guess = 8 + 1'
check 'junk has no class at all' earns 0 ':assert class f = none' 'f = 0 0'
check 'and 0 is zero' earns 1 ':assert degree not = d' 'd = 0'
check 'and 1 is one' earns 1 ':assert degree #2 not 0 = d' 'd = 1'
check 'a numeral still is' earns 1 ':assert transitions not 0 = guess' 'guess = #4'
check 'the last number counts' earns 0 ':assert transitions not 0 = guess' 'guess = #4' 'guess = 5'
check 'also beside a numeral' earns 0 ':assert guess = #4' 'guess = #4' 'guess = 5'
check 'a signature' earns 1 ':assert signature t == N' 't : forall b. !(b -o b) -o b -o b = \f x. f (f x)'
check 'that is missing' earns 0 ':assert signature t == N' 't = \f x. f (f x)'
check 'that is another' earns 0 ':assert signature t == N' 't : N[2] = \f x. f (f x)'
check 'that is false' earns 0 ':assert signature q == B' 'q : B = \f x. f x x'
check "a student's type" earns 1 ':assert \x. <x, x> : Mine' 'type Mine = !B -o B * B'
check 'that is wrong' earns 0 ':assert \x. <x, x> : Mine' 'type Mine = B -o B * B'
check 'a choice' earns 1 ':assert halts = yes among yes, no' ':answer halts = Yes'
check 'the other choice' earns 0 ':assert halts = yes among yes, no' 'halts = yes' 'halts = no'
check 'no single type' earns 1 ':assert class \n. n (mul #2) #1 = v' ':answer v = none'
check 'which is no class' earns 0 ':assert class \n. n (mul #2) #1 = v' ':answer v = PSPACE'
check 'a size without a type' earns 1 ':assert size bad >= 3' 'bad = \x. x x'
check 'an indented step' earns 1 ':assert proved |- \x. x : B -o B' ':prove |- \x. x : B -o B' '  :by -oI' '  :by Ax'
three=$':assert a = 0\n:assert b = 0\n:assert c = 0'
check 'split points' earns 2 $':exercise 1 (3 points, split)\n'"$three" 'a = 0' 'b = 1' 'c = 0'
check 'add up to the whole' earns 1 $':exercise 1 (1 point, split)\n'"$three" 'a = 0' 'b = 0' 'c = 0'
check 'an unknown word costs no points' earns 2 $':exercise 1 (bonus, 2 points)\n:assert a = 0' 'a = 0'
check 'and gets a warning' gives 0 'does not change how' --grade=tests.stab lines.stab
check 'a quiet exercise' earns 0 $':exercise 1 (1 point, quiet)\n:assert transitions #99 not 0 = guess' 'guess = 7'
secret=$("$STAB" --json -e '#99 not 0' | sed 's/.*"transitions": "\([0-9]*\)".*/\1/')
for format in --width=80 --json --marks=gradescope; do
    check "keeps its secret with $format" lacks "$secret" "$("$STAB" --grade=tests.stab $format lines.stab 2>&1)"
done

printf '; Accept: 0\n; time: n + 1\n0 * * r halt-reject\n' >prose.tm
check 'prose that makes the start accept' gives 0 'accepts every input' -e ':run prose.tm 0'
printf 'p cnf 1 2\n1 0\n-1\n' >open.cnf
check 'a last clause without its 0 gets a warning' gives 0 'does not end with 0' -e ':qbf f open.cnf'
check 'and counts' gives 0 '1 : B' -e ':qbf f open.cnf' -e f

# Each of 40 copies of stab finishes an exercise of its own, all at once.
for copy in $(seq 40); do
    printf 'title: Copy %s\nDefine a.\ncheck: a = 0\nsolution: a = 0\n' "$copy" >"$copy.lesson"
    "$STAB" -e ":lesson $copy.lesson" -e 'a = 0' -e ':check' >/dev/null &
done
wait
progress=$HOME/.local/state/stab/progress
check 'no progress is lost' same 40 "$(grep -c $'^answer\tCopy.*\tdone' "$progress")"

cp "$source_folder/tests/release-2/progress" "$progress"
check "the second release's progress" gives 0 '1 : B' -e ':lesson resume' -e 'xor 0 (helper 1)'
check 'and its table of marks' same "$(cat "$source_folder/tests/release-2/marks.csv")" \
    "$(cd "$source_folder/tests/release-2" && "$STAB" --grade=problems/tests.stab --marks=csv class)"

printf ':exercise 1\n:assert transitions not 0 = guess\n' >guess.stab
printf 'guess = 4\nguess = 5\n:undo\n' >undone.stab
check 'a second guess that is undone is not marked' gives 0 '1 of 1' --grade=guess.stab undone.stab

"$STAB" calm.stab -e ':lesson 1.9' -e ':lesson next' -e ':lesson next' -e ':lesson again' -e ':lesson again' \
    -e ':info ones' -e ':save browsed.stab' >browsed.txt 2>&1
check "a lesson's example covers an answer" holds 'ones : S[i] -o S[i]' "$(cat browsed.txt)"
check 'which is handed in all the same' gives 0 '20 of 20 points' "${grade[@]}" browsed.stab
check 'in a file that loads cleanly' gives 0 'loaded' -e ':load browsed.stab'
"$STAB" calm.stab <(printf '%s\n' ':lesson 1.9' ':lesson next' ':lesson next' 'ones = \x. x x' ':save retried.stab') >/dev/null 2>&1
check 'also after a failed second try' gives 0 '20 of 20 points' "${grade[@]}" retried.stab
check 'which is saved too' holds ':answer ones = \x. x x' "$(cat retried.stab)"
printf ':exercise hedge\n:assert halts = yes among yes, no\n' >choice.stab
printf 'halts = yes/no\n' >hedged.stab
check 'a choice of two words earns nothing' gives 1 'but found yes/no' --grade=choice.stab hedged.stab
"$STAB" -e ':lesson 1.4' -e ':lesson again' -e ':lesson again' -e ':save again.stab' >/dev/null
check 'an example that is shown again is saved once' same 1 "$(grep -c '^twice' again.stab)"

check 'an exercise that asks for the name of an answer says so' gives 0 'You have defined xor already' \
    calm.stab <(printf ':lesson 1.1\n'; printf ':lesson next\n%.0s' 1 2 3 4 5)
check 'a download without progress is loaded all the same' gives 0 '1 : B' -e ':lesson resume calm.stab' -e 'xor 0 0'

mkdir -p forgot/ann forgot/bo
echo 'xor = 0' >forgot/ann/a.stab
echo '%PDF' >forgot/bo/a.pdf
check 'a class of folders, marked by files, gets advice' gives 1 'add --each=folder' \
    --grade="$source_folder/share/problems/tests.stab" forgot

finish handing-in
