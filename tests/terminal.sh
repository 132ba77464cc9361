#!/usr/bin/env bash
# The prompt, in a real terminal.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
needs tmux 'the tests in a terminal'
# shellcheck source=tests/support/tmux.sh
. "$source_folder/tests/support/tmux.sh"

endless='#40 (\h b. h b and h (not b)) (\b. b or 0) 0'

open_prompt
check 'the first screen says that 0 is true' on_screen '0 is true'
enter 'not 0'
check 'the prompt gives what -e does' shows "$("$STAB" -e 'not 0')"
check 'colour' holds $'\033[36m' "$(screen_in_color)"

enter 'twice = \f x.'
check 'an unfinished entry goes on' eventually last_line_is '  ..>'
enter 'f (f x)'
check 'an entry of two lines' shows 'twice : N'

keys -l ':der'
keys Tab
keys -l 'twi'
keys Tab
check 'commands and names complete' eventually last_line_is 'stab> :derive twice'
keys C-c
check 'Ctrl-C abandons a line' at_prompt

echo 'from_file = 1' >'two words.stab'
keys -l ':load two'
keys Tab Enter
check 'files complete' shows 'loaded two words.stab: 1 definition'

keys -l ':load ex'
keys Tab
keys -l 'fol'
keys Tab
check 'files of the data folder complete' eventually last_line_is 'stab> :load examples/followed.tm'
keys C-c
at_prompt
keys -l ':break be'
keys Tab Enter
check 'rules complete' shows 'stops after (β)'

paste_text "$(for i in $(seq 10); do echo "p$i = #$i"; done)"
keys Enter
enter 'add p1 p10'
check 'every pasted line arrives' shows '#11 : N₂'

terminal set-buffer -- $'k = \\x y.\n\n\tif x\n  then y\n  else 1\n-- more\nk\n  0 0\n'
terminal paste-buffer -t "$window"
check 'a paste without brackets reads as a file' shows '0 : B   -- true; degree 0, rank 1; 6 transitions'
terminal set-buffer -- $'stab> #5 not 0\n1 : B   -- false\nstab> suc #40\n#41 : N2\n'
terminal paste-buffer -t "$window"
shows '#41 : N₂'
check 'and so does a session, whose output is skipped' off_screen error

enter ':step not 0'
keys Enter Enter
check 'an empty line repeats the move' shows 'step 2, by (if)'

enter "$endless"
check 'a long run shows its progress' shows 'a second, space'
keys C-c
check 'Ctrl-C stops a run' shows 'interrupted'
at_prompt
enter ':next'
check 'the run of the machine is kept' shows 'step 3, by (h)'
enter 'twice not from_file'
check 'the definitions are kept' shows '1 : B   -- false; degree 1'

printf '%s\n' 'half = 0' "$endless" >endless.stab
enter ':load endless'
shows 'a second, space'
keys C-c
check 'Ctrl-C takes back a whole load' shows 'so nothing has changed'
at_prompt
enter half
check 'also what it had defined' shows 'half is not defined'

enter '{\rtf1 x'
check 'rich text at the prompt is an error' shows 'Rich Text Format'
enter 'not from_file'
check 'and the session goes on' shows '0 : B   -- true; degree 0'

keys C-r t w
shows 'search'
keys C-c
at_prompt
enter '(\x.'
eventually last_line_is '  ..>'
keys C-d
check 'Ctrl-D in an unfinished entry' shows 'expected a term, but the entry ends here'
at_prompt
keys C-d
check 'Ctrl-D leaves' shows 'exit status 1'

open_prompt 'env LC_ALL=C NO_COLOR=1'
first=$window
enter 'λx. x'
check 'λ is read under LANG=C' shows '\x. x : forall a. a -o a'
check 'NO_COLOR' lacks $'\033[' "$(screen_in_color)"
open_prompt
enter '#7'
shows '#7 : N'
enter :quit
check 'leaving after no failure' shows 'exit status 0'
window=$first
enter '#8'
shows '#8 : N'

open_prompt
keys Up Up Up
check 'two prompts keep both histories' eventually last_line_is 'stab> #7'
keys C-c
at_prompt
keys C-r
keys -l 'f (f'
keys Enter
check 'an entry of two lines comes back whole' shows 'twice : N'

mkdir -p state/stab
cp "$source_folder/tests/release-1/history" state/stab
open_prompt "env XDG_STATE_HOME='$scratch/state'"
keys Up Up
check "the first release's history: a backslash before n" eventually last_line_is 'stab> next = λn. (\not. not) n'
keys Up Enter
check 'its entry of two lines' shows 'twice : N'
keys Up Up Up Up Up
check 'its numeral' eventually last_line_is 'stab> #7'

open_prompt
enter ':lesson 1'
for _ in 1 2 3 4 5; do keys Enter; done
check 'an empty line turns to the next screen' shows '(6 of 11), an exercise'
enter :check
check 'an exercise without an answer' shows 'define it as the exercise asks'
enter 'xor = \a b. if b then not a else a'
enter :check
keys Enter
check 'a right answer leads on' shows '(7 of 11), an exercise'
enter ':prove |- 0 : B'
check 'a proof has its own prompt' eventually last_line_is 'goal>'

printf 'first = 1\n:prove |- 0 : B\n:by B0I\n' | tee work.stab >before.stab
open_prompt
enter 'first = 1'
enter ':save work.stab'
check ':save warns of a proof that it would lose' shows 'had lines that this session lacks'
check 'and keeps the old text' cmp before.stab 'work.stab.~1~'
enter ':answer guess = 4'
enter ':save work.stab'
enter ':answer guess = 5'
enter ':save work.stab'
enter 'not 1'
shows '0 : B'
check 'but not of an answer that was changed' test ! -e 'work.stab.~2~'

finish terminal
