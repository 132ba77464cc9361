#!/usr/bin/env bash
# The full-screen explorer, in a real terminal.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
check 'without a terminal it says so' gives 1 ':explore needs a terminal' -e ':derive 0' -e :explore
check 'with nothing to explore' gives 1 'nothing to explore' -e :explore
needs tmux 'the tests of the explorer'
# shellcheck source=tests/support/tmux.sh
. "$source_folder/tests/support/tmux.sh"

focus_is() {
    holds "$1" "$(screen | grep '^>')"
}

in_reverse() {
    holds $'\033[7m' "$(screen_in_color | sed -n 2p)"
}

divider_fills() {
    same "$1" "$(screen | head -n 1 | tr -d '\n' | wc -m)"
}

explore() {
    enter "$1"
    at_prompt
    enter :explore
    shows 'q leave'
}

open_terminal "stty -g >before; '$STAB'; stty -g >after"
at_prompt
explore ':derive mul #2 (suc #1)'
check 'it opens at the root' eventually focus_is '⊢ mul #2 (suc #1) : N₃'
keys j Down
check 'j and the arrow move down' eventually focus_is 'def [+]  ⊢ mul'
check 'the subterm is lit' in_reverse
keys l
check 'l unfolds' shows 'n : N ⊢ λm s. n (m s)'
keys Left
check 'the arrow folds' eventually off_screen 'λm s. n (m s)'
keys h k
check 'h goes to the conclusion, and k up' shows 'at root'
keys / s p Enter
check 'a search finds a rule, in a folded definition too' eventually focus_is 'sp  '
keys n n n
check 'n searches again' eventually focus_is 'sp  ⊢ suc #1 : !N₂'
keys j
check 'the depth of boxes is shown' eventually focus_is '> 1 '
keys k
eventually focus_is 'sp  '
check 'boxes are coloured' holds $'\033[32m 1' "$(screen_in_color)"
keys / z z z Enter
check 'a search that fails says so' shows 'no node has zzz'
keys w
check 'w explains' shows 'puts a term in a box'
keys x '?'
check '? lists the keys' shows 'search again'
keys x
shows 'q leave'
terminal resize-window -t "$window" -x 120 -y 40
check 'it follows a resize' eventually divider_fills 120
terminal resize-window -t "$window" -x 20 -y 5
check 'a tiny window' shows 'too small'
terminal resize-window -t "$window" -x 80 -y 24
eventually divider_fills 80
keys q
check 'q gives the prompt back' at_prompt
check 'with what was on the screen' on_screen 'stab> :explore'
enter :why
check 'the focus stays where it was left' shows 'Here, at 2:'

explore ':derive #50000 not 0'
keys / s 4 9 BSpace BSpace _ 7 Space : Enter
check 'a search for text' eventually focus_is 'Ax  s₇'
keys / s _ 4 9 9 9 9 Enter
check 'a search for a name among 100,000 nodes' eventually focus_is 'Ax  s₄₉₉₉₉'
keys PageDown C-c
check 'Ctrl-C leaves' at_prompt

explore ':step (\f z. f (f z)) (\x. if x then x else x) 0'
keys j Left
check 'a run steps on and back' shows 'step 9, by (if); size 21'
check 'the parts are in panes' on_screen 'if (if ◦ then x₂ else x₂) then x₁ else x₁'
check 'over a plot of space' on_screen 'space 21 in all 24 steps'
keys / r 0 Enter
check 'a search in a run' shows 'step 12, by (r₀)'
keys G
check 'to the end' shows 'step 24, by (h); size 15; the end'
keys h Escape
at_prompt
enter :back
check 'the run stays where it was left' shows 'step 22, by (r₀)'

explore ':step #100 (\x. if x then x else x) 0'
check 'the plot has all of a run that repeats itself' shows 'in all 8.87e30 steps'
keys G
check 'and its end is near' shows 'step 8873554201597605810476922437628'
keys q
at_prompt
explore ':step #40 (\h b. h b and h (not b)) (\b. b or 0) 0'
keys G
shows 'running'
keys C-c
check 'Ctrl-C stops a long move, and stays' shows 'interrupted'
keys q
at_prompt
explore ':bigstep not 0'
keys j j
check 'a computation' eventually focus_is 'C₀, A₀ ⊨ x₁ ⇓ 0'
keys q
at_prompt
enter :quit
shows 'exit status'
check 'the terminal is given back as it was' cmp before after

open_prompt 'env LC_ALL=C NO_COLOR=1'
explore ':derive not 0'
keys j
check 'without colour or Unicode' shows '[[not]] 0'
check 'no colour is used' lacks $'\033[3' "$(screen_in_color | sed 's/\x1b\[39m//g')"

open_terminal "stty -g >before; sh -c 'echo \$\$ >pid; exec \"$STAB\"'; stty -g >after"
at_prompt
explore ':derive not 0'
kill "$(cat pid)"
shows 'exit status'
check 'it is given back after a kill too' cmp before after
check 'and the screen with it' on_screen 'stab> :explore'

open_prompt
enter :help
check ':help fits the screen' shows 'errata'
check 'from its first line' on_screen 'stab> :help'
enter ':help rules'
check 'tall output offers the pager' shows ':explore pages through them'
enter :explore
check 'which starts at the top' shows 'A is a linear type'
keys G
check 'and goes to the end' shows 'the deepest nest of (sp)'
keys q
at_prompt
enter ':trace #2 not 0'
check 'a tall run offers the explorer' shows ':explore shows it a screen at a time'
enter :explore
check 'which has the run' shows 'left and right step'

finish explorer
