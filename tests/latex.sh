#!/usr/bin/env bash
# Every LaTeX export compiles as it is, and stays on its pages.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
needs pdflatex 'compiling the LaTeX exports'
needs pdftotext 'compiling the LaTeX exports'
for package in ebproof bussproofs tikz; do
    kpsewhich "$package.sty" >/dev/null || needs "$package.sty" 'compiling the LaTeX exports'
done

compiles() {
    pdflatex -interaction=nonstopmode -halt-on-error "$1.tex" >/dev/null </dev/null ||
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
check 'a long trace breaks over pages' test "$(pdftotext longrun.pdf - | grep -c 'm-stack')" -gt 10
check 'ebproof is the default' grep -q ebproof suc.tex

check 'they are written for bussproofs' export_all bussproofs
for file in suc dec sixty names computation; do
    check "$file with bussproofs" compiles "$file"
done

check 'they are written as fragments' export_all fragment
check 'a fragment has no preamble' lacks documentclass "$(cat dec.tex)"
{
    printf '%s\n' '\documentclass{article}'
    sed -sn '1s/^% Needs //p' suc.tex run.tex space.tex
    printf '%s\n' '\begin{document}'
    printf '\\input{%s}\n' suc dec sixty names long run computation wide space growth
    printf '%s\n' '\end{document}'
} >article.tex
check 'fragments fit an article' compiles article

finish latex
