#!/usr/bin/env bash
# Signals and redirections, under a shell with job control in a real terminal.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
needs tmux 'the tests of signals'
needs pkill 'the tests of signals'
# shellcheck source=tests/support/tmux.sh
. "$source_folder/tests/support/tmux.sh"

printf '%s\n' '#40 (\h b. h b and h (not b)) (\b. b or 0) 0' >endless.stab
ln -s "$STAB" stab
open_shell() {
    open_terminal "ulimit -c 0; env --default-signal HISTFILE= PS1='shell$ ' bash --norc --noprofile"
    at_shell
}
at_shell() { eventually last_line_is 'shell$'; }

open_shell
# shellcheck disable=SC2016 # it is for the other shell
enter 'bash -c "for i in 1 2; do ./stab endless.stab; echo went\ on; done"; echo "status $?"'
shows 'a second, space'
keys C-c
at_shell
check 'Ctrl-C stops a loop of the shell' off_screen 'went on'
enter 'echo "status $?"'
check 'which sees 130' shows 'status 130'

open_shell
enter "(trap '' INT; ./stab --timeout=3 endless.stab)"
shows 'a second, space'
keys C-c
check 'an ignored Ctrl-C stays ignored' shows 'time limit of 3 s'

open_shell
enter ./stab
at_prompt
keys -l 'not 0'
eventually last_line_is 'stab> not 0'
keys C-z
at_shell
enter 'clear; fg'
eventually off_screen Stopped
check 'the line is drawn again after fg' eventually last_line_is 'stab> not 0'
keys Enter
check 'and can be entered' shows '1 : B'

# The entry waits for a file, so it takes no time of its own however slow the machine is.
mkfifo slow.cnf
open_shell
enter "./stab --timeout=3 -e ':qbf f slow.cnf' -e f"
exec 3>slow.cnf
keys C-z
at_shell
sleep 3.2
for _ in {1..300}; do echo '1 2 0'; done | sed '1i p cnf 2 300' >&3
exec 3>&-
enter fg
check 'the time that it was stopped is not counted' shows '0 : B'

for signal in QUIT TERM HUP; do
    open_shell
    # Under sh, nothing but stab puts the terminal back.
    enter "clear; sh -c 'trap : $signal; stty -g >before; ./stab -e \":derive suc\" -e :explore; echo \"status \$?\"; stty -g >after'"
    shows 'q leave'
    if [ $signal = QUIT ]; then keys "C-\\"; else pkill -$signal -t "$(terminal display -p -t "$window" '#{pane_tty}' | cut -c 6-)" -x stab; fi
    check "SIG$signal ends the explorer" shows "status $((128 + $(kill -l $signal)))"
    at_shell
    check 'and gives back the screen' same '0 1' "$(terminal display -p -t "$window" '#{alternate_on} #{cursor_flag}')"
    check 'and the modes' cmp before after
done

for redirection in '>log' '>log 2>&1' '| cat >log'; do
    open_shell
    enter "./stab $redirection"
    check "the prompt is seen with $redirection" at_prompt
    enter 'not 0'
    enter :quit
    at_shell
    check 'and the file has only results' same "$("$STAB" -e 'not 0')" "$(cat log)"
done

open_shell
enter './stab | cat'
at_prompt
enter 'not 0'
shows '1 : B'
check 'the prompt follows what a pipe passes on' at_prompt
open_prompt env
keys -l abc
eventually last_line_is 'stab> abc'
keys C-c '#' 7 Enter
check 'Ctrl-C drops a line even if more keys come with it' shows '#7 : N'

finish signals
