#!/usr/bin/env bash
# The locale may change how results are spelt, and never what an entry means.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
needs tmux 'the tests of locales'
needs /usr/share/i18n/locales/tr_TR 'the tests of locales'
# shellcheck source=tests/support/tmux.sh
. "$source_folder/tests/support/tmux.sh"

mkdir locales
for locale in fr_FR.ISO-8859-1 ru_RU.KOI8-R tr_TR.UTF-8 tr_TR.ISO-8859-9; do
    localedef -i "${locale%.*}" -f "${locale#*.}" "locales/$locale" &
done
wait
in_locale() { LOCPATH=$scratch/locales LC_ALL=$1 "$STAB" --unicode "${@:2}" 2>&1; }

printf '%s\n' '; UNIVERSAL: 0' '; TIME: n + 2' '0 * * * HALT-ACCEPT' '0 * * * halt-reject' >shouted.tm
printf '%s\n' ':atm m shouted.tm' 'm "0"' ':prove |- \x. x : B -o B' ':by -oi' ':by AX' ':type 0 : Ibool' \
    'ID' ':derive 0' ':export tree.HTML' ':set timeout 10.5' ':set timeout' 'é = 0' >entries.stab
expected=$(in_locale C.UTF-8 entries.stab)
check 'the universal machine rejects' holds '1 : B' "$expected"
for locale in locales/* C; do
    check "the same under ${locale#*/}" same "$expected" "$(in_locale "${locale#*/}" entries.stab)"
done
check "-e in the locale's encoding" holds 'да : B' "$(in_locale ru_RU.KOI8-R -e $'\xc4\xc1 = 0')"

# Tmux sends and shows the bytes as they are, so what the program writes is read from a copy.
type_bytes() {
    # shellcheck disable=SC2046 # a word for each byte
    keys -H $(printf %s "$1" | od -An -tx1)
}
has_written() { LC_ALL=C grep -qaF "$1" written; }

# types LOCALE BYTES NAME: the name is typed as those bytes.
types() {
    open_prompt "env LOCPATH='$scratch/locales' LC_ALL=$1"
    terminal pipe-pane -t "$window" "cat >'$scratch/written'"
    type_bytes "$2 = 0"$'\r'"λx. x"$'\r:save typed.stab\r'
    shows 'saved typed.stab'
    check "$3 under $1" same "$3 = 0" "$(cat typed.stab)"
    check "λ in UTF-8 under $1" on_screen '\x. x : forall a. a -o a'
    check 'the history is in UTF-8' grep -qx "$3 = 0" .local/state/stab/history
}
types fr_FR.ISO-8859-1 $'caf\xe9' café
type_bytes $':info caf\t\r'
check 'it completes, and is shown in that encoding' eventually has_written $'\ncaf\xe9 = 0'
types ru_RU.KOI8-R $'\xc4\xc1' да
rm .local/state/stab/history
types en_US.ISO-8859-1 $'th\xe9' thé # not installed

finish locales
