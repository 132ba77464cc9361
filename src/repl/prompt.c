#include "repl/prompt.h"

#include "repl/commands.h"
#include "repl/completion.h"
#include "repl/history.h"
#include "repl/output.h"
#include "syntax/decode.h"
#include "syntax/entries.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <readline/readline.h>

static sigjmp_buf line_abandoned;

// Readline calls this after a signal, outside the handler, where it is safe to leave.
static int leave_if_interrupted(void) {
    if (!limit_interrupted)
        return 0;
    rl_free_line_state();
    rl_cleanup_after_signal();
    rl_readline_state &= ~(unsigned long)(RL_STATE_ISEARCH | RL_STATE_NSEARCH | RL_STATE_VIMOTION |
                                          RL_STATE_NUMERICARG | RL_STATE_MULTIKEY);
    siglongjmp(line_abandoned, 1);
}

typedef enum { LINE_READ, LINE_ABANDONED, LINE_END_OF_INPUT } LineResult;

static LineResult read_line(const char *prompt, const char **line) {
    if (sigsetjmp(line_abandoned, 1))
        return LINE_ABANDONED;
    limit_interrupted = 0;
    rl_reset_screen_size(); // a resize during a run was not seen
    char *typed = readline(prompt);
    if (!typed)
        return LINE_END_OF_INPUT;
    *line = string_slice(typed, strlen(typed));
    free(typed);
    return LINE_READ;
}

static const char *prompt_text(const Session *session, bool continues) {
    const char *word = continues ? "  ..>" : session_is_proving(session) ? "goal>" : "stab>";
    return string_format(
        session_view(session).color ? "\001\033[1;34m\002%s\001\033[0m\002 " : "%s ", word);
}

static bool is_unfinished(Span span) {
    Entries entries = entries_of(span, command_takes_term);
    bool unfinished = false;
    for (Span entry; entries_next(&entries, &entry);)
        unfinished = entries.unfinished;
    return unfinished;
}

static bool is_blank(const char *text) {
    return !text[strspn(text, " \t\n")];
}

// Lines are gathered while the last entry is plainly unfinished. An empty line or Ctrl-D ends it
// anyway.
static LineResult read_entries(const Session *session, Span *entries) {
    Text typed = {0};
    for (;;) {
        const char *line = "";
        LineResult result = read_line(prompt_text(session, typed.length > 0), &line);
        if (result != LINE_READ)
            fputc('\n', rl_outstream);
        if (!is_blank(line))
            text_format(&typed, "%s%s", typed.length ? "\n" : "", line);
        *entries = source_whole(decode_source(NULL, text_string(&typed), typed.length));
        if (!is_blank(line) && is_unfinished(*entries))
            continue;
        if (typed.length)
            history_record(text_string(&typed)); // also when abandoned, so that it can be had back
        return result == LINE_END_OF_INPUT && typed.length ? LINE_READ : result;
    }
}

static void greet(Session *session) {
    say(session, "%s %s, for STA_B: the lambda calculus of polynomial space.",
        styled(STYLE_STRONG, "stab"), PACKAGE_VERSION);
    say(session, "0 is true and 1 is false. Try   not 0   or   :derive \\f x. f (f x)");
    say(session, ":lesson 1 starts the course, :help lists the commands, and :quit leaves.");
}

void prompt_run(Session *session) {
    rl_readline_name = "stab";
    rl_change_environment = 0; // with LINES and COLUMNS set, the explorer would not follow a resize
    rl_outstream = session->json ? stderr : stdout;
    rl_signal_event_hook = leave_if_interrupted;
    completion_start(session);
    rl_initialize();
    history_load();
    if (!session->json)
        greet(session);
    while (!session->finished) {
        Span entries;
        output_flush(session);
        LineResult result = read_entries(session, &entries);
        if (result == LINE_END_OF_INPUT)
            break;
        const char *move = session->state.move ? session->state.move : lesson_move(session);
        if (span_is_empty(entries) && move)
            entries = source_whole(source_new(NULL, move));
        if (result == LINE_READ)
            session_run(session, entries);
        session->interrupted = false;
    }
}
