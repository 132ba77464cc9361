#!/usr/bin/env bash
# Files as people save them give the clean file's result, in each of the three formats.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"

cat >clean.stab <<'END'
-- café
twice : !(a -o a) -o a -o a = \f x.
  f (f x)
twice' = \s. len s not 0
:type x |- twice x -- a remark
twice' "011"
END
cp "$STAB_DATADIR/examples/game.qdimacs" clean.qdimacs
cp "$STAB_DATADIR/examples/followed.tm" clean.tm

result_of() {
    case $1 in
    *.stab) "$STAB" "$1" ;;
    *.qdimacs) "$STAB" -e ":qbf f $1" -e f ;;
    *.tm) "$STAB" -e ":atm m $1" -e 'm "011"' -e 'm "010"' ;;
    esac 2>&1
}

saved_as() {
    case $1 in
    byte-order-mark) printf '\357\273\277' && cat ;;
    UTF-16 | UTF-16BE | UTF-16LE | UTF-32 | WINDOWS-1252) iconv -f UTF-8 -t "$1" ;;
    CRLF) sed 's/$/\r/' ;;
    CR) tr '\n' '\r' ;;
    Notepad) sed 's/$/\r/' | iconv -f UTF-8 -t UTF-16 ;;
    tabs) tr ' ' '\t' ;;
    no-last-newline) head -c -1 ;;
    indented) sed 's/^/    /' ;;
    no-break-spaces) sed $'s/ /\u00a0/g' ;;
    curly-quotes) sed -E $'s/"([01]*)"/\u201c\\1\u201d/g; s/\'/\u2019/g' ;;
    italic-lambda) sed $'s/\\\\/\U0001d706/g' ;;
    en-dashes) sed -E $'s/--? ?([a-np-z0-9])/\u2013\\1/g; s/-o/\u2013o/g' ;;
    en-dashes-and-spaces) sed $'s/-- /\u2013\u00a0/; s/|-/|\u2013/' ;;
    minus) sed $'s/-/\u2212/g' ;;
    esac
}

for format in stab qdimacs tm; do
    expected=$(result_of "clean.$format")
    check "the clean .$format runs" lacks error "$expected"
    for way in byte-order-mark UTF-16{,BE,LE} UTF-32 WINDOWS-1252 CRLF CR Notepad tabs no-last-newline \
        indented no-break-spaces curly-quotes italic-lambda minus en-dashes{,-and-spaces}; do
        saved_as "$way" <"clean.$format" >"saved.$format"
        check ".$format with $way" same "$expected" "$(result_of "saved.$format")"
    done
    for name in 'two words' 'élève' 'old~' '~tilde'; do
        cp "clean.$format" "$name.$format"
        check ".$format named $name" same "$expected" "$(result_of "$name.$format")"
    done
done
typographic=$'it\u2019s \u2013 mine'
mkdir "$typographic"
cp clean.stab "$typographic/$typographic.stab"
check 'a name with a curly quote and a dash' gives 0 '2 definitions' -e ":load $typographic/$typographic.stab"
check 'no name' gives 1 'expected the name of a file' -e ':load ""'
printf '%s\n' 'mine = 0' ':undo' ':undo' >undoes.stab
check 'a file takes back only its own entries' gives 1 '1 : B' -e 'kept = 0' -e ':load undoes' -e 'not kept'
check ':undo names a load' gives 0 'undid loading clean.stab' -e ':load clean' -e ':undo'
printf ':answer steps = 7\n' >earlier.stab
check ':load says what it covers' gives 0 ':forget answer steps uncovers yours' -e ':answer steps = 8' -e ':load earlier'
check 'also where a typable answer is covered' gives 0 ':forget answer steps uncovers yours' -e 'steps = #8' -e ':load earlier'
check 'but not where the text is the same' same 0 "$("$STAB" -e ':answer steps = 7' -e ':load earlier' 2>&1 | grep -c covers)"
printf 'steps = #6\nsteps = #7\n' >earlier.stab
check 'a :forget is offered only if one is enough' gives 0 'to keep yours, enter it again' -e 'steps = #8' -e ':load earlier'
check ':reload says what it covers' gives 0 "twice covers your definition" -e ':load clean' -e 'twice = 0' -e ':reload'
check ':load from the home folder' gives 0 '1 : B' -e ':load ~/two words.stab'

mkdir folder
head -c 4096 "$STAB" >binary
for command in :load ':qbf f' ':atm m'; do
    check "$command on a folder" gives 1 'is a folder' -e "$command folder"
    check "$command on a binary file" gives 1 'binary' -e "$command ./binary"
done
printf '%s\n' '{\rtf1\ansi f = not}' >rich.stab
check 'rich text' gives 2 'Rich Text Format' rich.stab
echo ':load ./self.stab' >self.stab
check 'a file that loads itself' gives 1 'loads itself' self.stab
echo ':load pong' >ping.stab
echo ':load ping' >pong.stab
check 'two files that load each other' gives 1 'loads itself, by way of' ping.stab

escape=$'\033]0;title\a'
printf '%s\n' "x = 0 -- $escape" ':info x' "y$escape" ":exercise $escape" ":load $escape" ":set $escape" \
    ":assert 0 = 0 -- $escape" ":by $escape" ":help $escape" >"control$escape.stab"
printf '1 %s 0\n' "$escape" >control.cnf
printf '; time: n\n0 0 0 r %s\n0 1 1 %s 0\n' "$escape" "$escape" >control.tm
output=$("$STAB" control*.stab -e ':qbf f control.cnf' -e ':atm m control.tm' 2>&1
    "$STAB" --grade=control"$escape".stab control*.stab 2>&1)
check 'control characters are reported' holds 'U+001B' "$output"
check 'control characters never arrive raw' same "$output" "$(tr -d '\033\a' <<<"$output")"

check 'an export that passes over a refusal says so' gives 1 'use :why first' -e ':derive not' -e '0 0' -e ':export older.txt'
check 'also if it writes an earlier refusal' gives 1 'use :why first' -e '0 0' -e :why -e '1 1' -e ':export older.txt'
check '16:9 is a style' gives 0 'to wide.tex' -e ':derive not' -e ':export 16:9 wide.tex'

finish files
