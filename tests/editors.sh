#!/usr/bin/env bash
# The colouring for Vim and Emacs, and the completion for bash.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
needs vim 'the editors'
needs emacs 'the editors'

cat >sample.stab <<'END'
f' : B -o B = \x. if x then #2 else "01" -- note
:assert f' 0
END
# A line and a column, Vim's group there, and Emacs's face.
places='1 1 Definition function-name
1 6 Type type
1 9 Operator builtin
1 19 Keyword keyword
1 29 Numeral constant
1 38 String string
1 46 Comment comment
2 2 Command preprocessor
2 12 Boolean constant'
while read -r line column group face; do
    vim -es -N -u NONE -i NONE --cmd "set runtimepath+=$STAB_DATADIR/vim | syntax on" sample.stab \
        -c "call writefile([synIDattr(synID($line, $column, 1), 'name')], 'group')" -c quit </dev/null
    check "Vim colours a $group" same "stab$group" "$(cat group)"
    check "Emacs colours a $group" same "font-lock-$face-face" "$(
        emacs -Q --batch -l "$STAB_DATADIR/emacs/stab-mode.el" sample.stab --eval "(progn (font-lock-ensure)
            (forward-line $((line - 1))) (princ (get-text-property (+ (point) $column -1) 'face)))" </dev/null
    )"
done <<<"$places"

# shellcheck source=share/bash/stab
. "$STAB_DATADIR/bash/stab"
completions() {
    COMP_WORDS=(stab "$@")
    COMP_CWORD=$#
    _stab "$STAB"
    echo "${COMPREPLY[*]}"
}
touch sample.txt
check 'bash completes a flag' same '--max-memory= --max-steps=' "$(completions --max)"
check 'bash completes a value' same 'auto always' "$(completions --color = a)"
check 'bash completes a file' same sample.stab "$(completions sam)"

finish editors
