#!/usr/bin/env bash
# Usage: tests/public.sh FOLDER
# Runs other people's files, which are not part of the project. FOLDER has formulas.tsv, with a
# file in the first column and `true` or `false` in the last, and Morphett's palindrome machine.
folder=$(cd "${1:?a folder is needed}" && pwd) || exit 2
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"

while IFS=$'\t' read -r file _ _ _ _ verdict; do
    check "$file" gives 0 "-- $verdict; degree 0" -e ":qbf formula $folder/$file" -e formula
done < <(tail -n +2 "$folder/formulas.tsv")
check 'there are formulas' test "$passed" -gt 0

machine=":atm palindrome $folder/awmorp+turing/palindrome.txt n^2 + 2n + 6"
for string in '' {0,1}{,{0,1}{,{0,1}{,{0,1}{,{0,1}{,0,1}}}}}; do
    reversed=
    for ((i = 0; i < ${#string}; i++)); do reversed=${string:i:1}$reversed; done
    verdict=$([ "$string" = "$reversed" ] && echo true || echo false)
    check "palindrome \"$string\"" gives 0 "-- $verdict;" -e "$machine" -e "palindrome \"$string\""
done

machine=${machine/:atm/:tm}
half=0110100110010110
check 'the deterministic term is in P' gives 0 'in P:' -e "$machine" -e ':complexity palindrome'
check 'a palindrome of 32 symbols' gives 0 '-- true;' -e "$machine" -e "palindrome \"$half$half\""
check 'and a near miss' gives 0 '-- false;' -e "$machine" -e "palindrome \"${half}1${half#0}\""

finish public
