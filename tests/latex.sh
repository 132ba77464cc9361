#!/usr/bin/env bash
# Every LaTeX export compiles as it is and stays on its pages, and slides have type that can be read
# in a hall. With STAB_FULL set this takes every case and every lesson, and otherwise a sample.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
needs pdflatex 'compiling the LaTeX exports'
needs pdftotext 'compiling the LaTeX exports'
for file in ebproof.sty bussproofs.sty tikz.sty beamer.cls luaotfload.sty lmodern.sty; do
    kpsewhich "$file" >/dev/null || needs "$file" 'compiling the LaTeX exports'
done

is_full() { [ -n "${STAB_FULL:-}" ]; }

# compiles NAME [ENGINE]
compiles() {
    "${2:-pdflatex}" -interaction=nonstopmode -halt-on-error "$1.tex" >/dev/null </dev/null ||
        { grep -A 4 '^!' "$1.log"; return 1; }
    ! grep -E 'Overfull|Missing character' "$1.log"
}

# export_all STYLE: the sample leaves out the largest cases, which take longest to write.
export_all() {
    sed "s/^:export \(.*\)EXT/:export $1 \1tex/" "$source_folder/tests/cases/exports.stab" |
        if is_full; then cat; else grep -vE ' (big|unfolded|longrun|longreduction|sixty|names|growth|hugebounds)\.tex$'; fi >exports.stab
    "$STAB" exports.stab >/dev/null 2>&1 &&
        "$STAB" -e 'dup : B -o B * B = \x. <x, x>' -e :why -e ":export $1 refusal.tex" 2>&1 | grep -q '^wrote the refusal'
}

# gather NAME CLASS FRAGMENT...: writes a document of a lecturer's own, which has those fragments.
gather() {
    local name=$1 class=$2
    shift 2
    {
        printf '%s\n' "$class"
        sed -sn '1s/^% Needs //p' "${@/%/.tex}" | sort -u
        printf '%s\n' '\begin{document}'
        printf '\\input{%s}\n' "$@"
        printf '%s\n' '\end{document}'
    } >"$name.tex"
}

pages() { pdfinfo "$1.pdf" | sed -n 's/^Pages: *//p'; }
text_of() { pdftotext "$1.pdf" - | tr -s ' \n' ' '; }

# The smallest main type, and the smallest type of all, in tenths of a point. Computer Modern has
# its design size in its name, and in these faces only labels and scripts have less than 10.
# pdftohtml rounds sizes to whole points, so it is given the pages at ten times their size.
type_sizes() {
    local side
    side=$(pdfinfo "$1.pdf" | awk '/^Page size/ { print int($3 * 10 + 0.5) }')
    pdftocairo -pdf -expand -paperw "$side" -paperh "$side" "$1.pdf" enlarged.pdf
    pdftohtml -xml -zoom 1 -fontfullname -stdout -i enlarged.pdf |
        sed -n 's/.*<fontspec.* size="\([0-9]*\)" family="\([^"]*\)".*/\1 \2/p' | sort -n |
        awk 'NR == 1 { least = $1 } !main && $2 ~ /CM(TT|SS|SSI|R|MI|BX)1[027]$/ { main = $1 } END { print main + 0, least + 0 }'
}

# has_type NAME MAIN LEAST
has_type() {
    local main least
    read -r main least < <(type_sizes "$1")
    echo "$1: $(pages "$1") pages, main type from $main and scripts from $least tenths of a point"
    [ "$main" -ge "$2" ] && [ "$least" -ge "$3" ]
}
is_readable() { compiles "$1" && has_type "$1" 90 70; }

cp "$source_folder/tests/cases/turing.stab" .
kinds=(paper conditional grades sheet computation run stretch reduction space bounded bounds polynomials refusal)
is_full && kinds+=(small suc dec sixty unfolded names long boxes wide growth widegrowth longreduction hugebounds certificate rules machines)

check 'the exports are written as fragments' export_all fragment
check 'a fragment has no preamble' lacks documentclass "$(cat dec.tex)"
gather article '\documentclass{article}' "${kinds[@]}"
check 'fragments fit an article' compiles article

check 'they are written as documents' export_all ''
check 'ebproof is the default' grep -q ebproof suc.tex
check 'a context is spelt out once' same 1 "$(grep -c 'stabterm{.lbrack f_1}' run.tex)"
check 'a stretch of a run compiles' compiles stretch
check 'and starts at its step' holds 1,000,005 "$(text_of stretch)"
if is_full; then
    for file in "${kinds[@]}" big longrun; do
        check "$file.tex" compiles "$file"
    done
    check 'every leaf of a big tree is on a page' same 251 "$(text_of big | grep -o Ax | wc -l)"
    check 'a long trace breaks over pages' test "$(pdftotext longrun.pdf - | grep -c subject)" -gt 10
    check 'accents under LuaLaTeX' compiles names lualatex
    check 'come out as they are' holds 'łąka' "$(text_of names)"
    "$STAB" -e ':derive \Δ. Δ' -e ':export slides greek.tex' >/dev/null
    check 'Greek capitals on slides under LuaLaTeX' compiles greek lualatex
    check 'they are written for bussproofs' export_all bussproofs
    for file in suc dec sixty names computation; do
        check "$file with bussproofs" compiles "$file"
    done
fi

check 'they are written as slides' export_all slides
is_full && alone=("${kinds[@]}" big longrun) || alone=(paper small run refusal)
for file in "${alone[@]}"; do
    check "$file on slides" is_readable "$file"
done
check 'a small tree is enlarged' has_type small 140 110
check 'a conditional keeps its text' holds 'if\ x\ then\ f\ x\ else' "$(cat conditional.tex)"
check 'the pieces of a tree have one scale' same 1 "$(grep -o '^.stabpage{[0-9]*}' dec.tex | sort -u | wc -l)"
check 'a run has an overlay for each step' same 25 "$(pages run)"
check 'each names the program' same 25 "$(text_of run | grep -o program | wc -l)"
check 'and has its contexts written out' holds 'x2:=z1' "$(pdftotext -f 11 -l 11 run.pdf - | tr -d ' \n')"
check 'a refusal has its two marks' same 2 "$(grep -o blacktriangle refusal.tex | wc -l)"
check 'with their label' holds 'the second use' "$(text_of refusal)"
check 'its hint' holds 'Hint: dup has type' "$(text_of refusal)"
check 'and its explanation' holds 'merges copies' "$(text_of refusal)"

check 'they are written as frames' export_all 'fragment slides'
gather narrow '\documentclass{beamer}' "${kinds[@]}"
check "frames adapt to a lecturer's deck of 4:3" is_readable narrow
if is_full; then
    gather broad '\documentclass[aspectratio=169,14pt]{beamer}' "${kinds[@]}"
    check 'and to one of 16:9 with larger type' is_readable broad
    check 'they are written as frames for bussproofs' export_all 'fragment slides bussproofs'
    gather buss '\documentclass[aspectratio=169]{beamer}' paper conditional suc dec computation rules
    check 'which can be read too' is_readable buss
fi

"$STAB" -e ':derive \f x. f (f x)' -e ':export fragment overlays title "Twice & λ" grown.tex' \
    -e ':derive #2 (#2 not)' -e ':export fragment slides whole no-figures whole.tex' >/dev/null
gather talk '\documentclass[aspectratio=169]{beamer}\usetheme{Madrid}\newcommand\stabrule[1]{\mbox{rule}~#1}' grown whole
check "frames with overlays fit a theme" compiles talk
check "a tree grows by rules, in the lecturer's own macro" same '1 2 3' "$(for page in 2 3 4; do
    pdftotext -f "$page" -l "$page" talk.pdf - | grep -o rule | wc -l
done | xargs)"
check 'a frame has the title that it was given' holds 'Twice &' "$(pdftotext -l 1 talk.pdf -)"
check 'a tree that may not be divided is not' lacks 'Pi_1' "$(cat whole.tex)"
check 'and may go without its figures' lacks degree "$(cat whole.tex)"

# A lesson with what TeX would trip over, and with more on a screen than a frame holds.
{
    cat <<'LESSON'
title: 100% of `a_b` & {more}
## Signs #1 with `\x. x` ⊸ §
So ¬p ≡ ∃x. x ∈ ℕ, by §3 and "Gödel", costs $5 < 6|M|^(3d+3) ~ n² → ⟦x₁⟧.
- [a point] with `~^_{}\#$%&"`
  ┌─┬─┐ ¬ ≡ ∃ § ▍
>! dup : B -o B * B = \x. <x, x>
> :space #2 not 0
> :trace not 0
---
## A heading with nothing under it, which is so long that it would take two lines of a frame, and even three of a narrow one
---
LESSON
    for _ in {1..60}; do echo "One paragraph may be \`far too long\` for a frame."; done
    printf '  line %s\n' {1..80}
} >signs.lesson
check 'every sign of this lesson can be set' lacks warning \
    "$("$STAB" -e ':lesson signs.lesson' -e ':export lesson signs.tex' -e ':export slides deck.tex' 2>&1)"
check 'in a handout' compiles signs
check 'which shows them' holds '¬p≡∃x.x∈N,by§3' "$(text_of signs | tr -d ' ')"
check 'and in a deck' is_readable deck
if is_full; then
    "$STAB" -e ':lesson signs.lesson' -e ':export overlays 4:3 growing.tex' >/dev/null 2>&1
    check 'also of 4:3 and with overlays' is_readable growing
    check 'and under LuaLaTeX' compiles deck lualatex
fi
check 'which loses no line' same '60 80' "$(text_of deck | grep -o paragraph | wc -l) $(text_of deck | grep -o 'line [0-9]' | wc -l)"

lessons=(2 9)
is_full && mapfile -t lessons < <(basename -s .lesson "$source_folder"/share/lessons/*.lesson)
for number in "${lessons[@]}"; do
    check "lesson $number lacks no character" lacks 'fonts of pdflatex' "$("$STAB" -e ":lesson $number" \
        -e ":export slides solutions deck$number.tex" -e ":export solutions handout$number.tex" \
        -e ":export fragment slides frames$number.tex" 2>&1)"
    check "the deck of lesson $number" is_readable "deck$number"
    is_full || continue
    check "the handout of lesson $number" compiles "handout$number"
    gather "narrow$number" '\documentclass{beamer}' "frames$number"
    check "lesson $number in a deck of 4:3" is_readable "narrow$number"
done

finish latex
