# shellcheck shell=bash
# Drives a real terminal. Source shell.sh first.

terminal() {
    tmux -u -S "${scratch:?}/tmux" -f /dev/null "$@"
}

sessions=0

# open_terminal COMMAND: a new 80x24 terminal, which later calls act on. It outlives the command.
open_terminal() {
    sessions=$((sessions + 1))
    window=test$sessions
    terminal new-session -d -s "$window" -x 80 -y 24 "$1; echo \"exit status \$?\"; exec cat"
}

keys() {
    terminal send-keys -t "$window" "$@"
}

enter() {
    keys -l -- "$1"
    keys Enter
}

paste_text() {
    terminal set-buffer -- "$1"
    terminal paste-buffer -p -t "$window"
}

screen() {
    terminal capture-pane -p -t "$window"
}

screen_in_color() {
    terminal capture-pane -p -e -t "$window"
}

# eventually COMMAND...: waits for it to succeed. If it never does, what follows is moot.
eventually() {
    for _ in $(seq "${STAB_TEST_PATIENCE:-1200}"); do
        "$@" >/dev/null && return 0
        sleep 0.05
    done
    echo "FAILED: gave up on $*"
    screen
    exit 1
}

on_screen() {
    holds "$1" "$(screen)"
}

off_screen() {
    lacks "$1" "$(screen)"
}

shows() {
    eventually on_screen "$1"
}

last_line_is() {
    same "$1" "$(screen | grep . | tail -n 1)"
}

at_prompt() {
    eventually last_line_is 'stab>'
}

open_prompt() {
    open_terminal "${1-} '$STAB'"
    at_prompt
}
