#!/usr/bin/env bash
# Every LaTeX export compiles as it is, and stays on its pages.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
needs pdflatex 'compiling the LaTeX exports'
needs pdftotext 'compiling the LaTeX exports'
for file in ebproof.sty bussproofs.sty tikz.sty beamer.cls luaotfload.sty lmodern.sty; do
    kpsewhich "$file" >/dev/null || needs "$file" 'compiling the LaTeX exports'
done

# compiles NAME [ENGINE]
compiles() {
    "${2:-pdflatex}" -interaction=nonstopmode -halt-on-error "$1.tex" >/dev/null </dev/null ||
        { grep -A 4 '^!' "$1.log"; return 1; }
    ! grep -E 'Overfull|Missing character' "$1.log"
}

# export_all STYLE
export_all() {
    sed "s/^:export \(.*\)EXT/:export $1 \1tex/" "$source_folder/tests/cases/exports.stab" >exports.stab
    "$STAB" exports.stab >/dev/null
}

cp "$source_folder/tests/cases/turing.stab" .
check 'the exports are written' export_all ''
for file in *.tex; do
    check "$file" compiles "${file%.tex}"
done
check 'every leaf of a big tree is on a page' same 251 "$(pdftotext big.pdf - | grep -o Ax | wc -l)"
check 'a long trace breaks over pages' test "$(pdftotext longrun.pdf - | grep -c subject)" -gt 10
check 'a context is spelt out once' same 1 "$(grep -c 'stabterm{.lbrack f_1}' run.tex)"
check 'a stretch starts at its step' holds 1,000,005 "$(pdftotext stretch.pdf -)"
check 'accents under LuaLaTeX' compiles names lualatex
check 'come out as they are' holds 'łąka' "$(pdftotext names.pdf -)"
"$STAB" -e ':derive \Δ. Δ' -e ':export slides greek.tex' >/dev/null
check 'Greek capitals on slides under LuaLaTeX' compiles greek lualatex
check 'ebproof is the default' grep -q ebproof suc.tex

check 'they are written for bussproofs' export_all bussproofs
for file in suc dec sixty names computation; do
    check "$file with bussproofs" compiles "$file"
done

check 'they are written as fragments' export_all fragment
check 'a fragment has no preamble' lacks documentclass "$(cat dec.tex)"
{
    printf '%s\n' '\documentclass{article}'
    sed -sn '1s/^% Needs //p' ./*.tex | sort -u
    printf '%s\n' '\begin{document}'
    printf '\\input{%s}\n' suc dec sixty names long run computation wide space growth stretch \
        reduction longreduction bounds hugebounds certificate rules machines sheet
    printf '%s\n' '\end{document}'
} >article
mv article article.tex
check 'fragments fit an article' compiles article

# In tenths of a point: the smallest typewriter type of the full size, as against that of subscripts.
smallest_type() {
    pdftohtml -xml -zoom 3 -noroundcoord -fontfullname -stdout -i "$1.pdf" |
        sed -n 's/.*<fontspec.* size="\([0-9]*\).*CMTT10.*/\1/p' | sort -n | head -n 1 | { read -r size; echo $((size * 10 / 3)); }
}
is_readable() { [ "$(smallest_type "$1")" -ge 63 ] || { echo "type of $(smallest_type "$1") tenths of a point"; return 1; }; }
pages() { pdfinfo "$1.pdf" | sed -n 's/^Pages: *//p'; }

check 'they are written as slides' export_all slides
for file in conditional suc dec sixty names run stretch computation wide space growth bounded reduction \
    longreduction bounds hugebounds certificate rules machines sheet; do
    check "$file on slides" compiles "$file"
    check "$file can be read" is_readable "$file"
done
check 'a name longer than a frame' compiles long
check 'a small tree stays whole' lacks 'Pi_1' "$(cat conditional.tex)"
check 'and keeps its conditional' holds 'if\ x\ then\ f\ x\ else' "$(cat conditional.tex)"
check 'a run has an overlay for each step' same 25 "$(pages run)"
check 'the pieces of a tree have one scale' same 1 "$(grep -o '^.stabpage{[0-9]*}' dec.tex | sort -u | wc -l)"

"$STAB" -e ':derive #2 (#2 not)' -e ':export slides whole no-figures whole.tex' >/dev/null
check 'a tree that may not be divided' compiles whole
check 'is not' lacks 'Pi_1' "$(cat whole.tex)"
check 'and may go without its figures' lacks degree "$(cat whole.tex)"

check 'they are written as frames with overlays' export_all 'fragment overlays'
{
    printf '%s\n' '\documentclass[aspectratio=169]{beamer}' '\usetheme{Madrid}' '\newcommand\stabrule[1]{\mbox{rule}~#1}'
    sed -sn '1s/^% Needs //p' suc.tex reduction.tex space.tex
    printf '%s\n' '\begin{document}'
    printf '\\input{%s}\n' conditional run reduction bounded certificate sheet
    printf '%s\n' '\end{document}'
} >talk.tex
check "frames fit a lecturer's own talk" compiles talk
check 'whose macros win' holds 'rule' "$(pdftotext -l 2 talk.pdf -)"
check 'a tree grows by rules' same '1 2 3' "$(for page in 1 2 3; do
    pdftotext -f $((page + 1)) -l $((page + 1)) talk.pdf - | grep -o rule | wc -l
done | xargs)"

for number in 2 9 13 16 19; do
    "$STAB" -e ":lesson $number" -e ":export solutions handout$number.tex" >/dev/null 2>&1
    check "the handout of lesson $number" compiles "handout$number"
done

finish latex
