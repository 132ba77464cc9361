#include "terminal/prompt.h"

#include "lessons/progress.h"
#include "session/output.h"
#include "syntax/paste.h"
#include "terminal/completion.h"
#include "terminal/device.h"
#include "terminal/history.h"
#include "terminal/line.h"
#include "terminal/signals.h"

#include <string.h>
#include <unistd.h>

#include <poll.h>
#include <readline/readline.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

// The results may be going to a file, and the errors too.
static FILE *stream_for_prompt(const Session *session) {
    if (!session->json && terminal_is(stdout))
        return stdout;
    const char *name = terminal_is(stderr) ? NULL : ttyname(STDIN_FILENO);
    FILE *own = name ? fopen(name, "w") : NULL;
    return own ? own : stderr;
}

static bool has_color(const Session *session) {
    uint64_t choice = session->state.options.value[OPTION_COLOR];
    return !session->json &&
           (choice == COLOR_AUTO ? terminal_has_color(rl_outstream) : choice == COLOR_ALWAYS);
}

#define PROMPT(word) \
    { word " ", "\001\033[1;34m\002" word "\001\033[0m\002 " }

static const char *prompt_text(const Session *session, bool continues) {
    static const char *const texts[][2] = {PROMPT("stab>"), PROMPT("goal>"), PROMPT("  ..>")};
    return texts[continues ? 2 : session_is_proving(session)][has_color(session)];
}

static bool is_blank(const char *text) {
    return !text[strspn(text, " \t\n")];
}

static bool opens_explorer(const char *line) {
    return string_starts(line + strspn(line, " \t"), ":expl");
}

// Lines are gathered while the last entry is plainly unfinished; an empty line or Ctrl-D ends it
// anyway. Those of a paste are gathered wherever a file would read them together.
static bool goes_on(const Session *session, const char *typed, const char *line) {
    Sequel sequel = *typed ? line_sequel() : SEQUEL_NONE;
    bool is_filler = is_blank(line) || string_starts(line + strspn(line, " \t"), "--");
    if (sequel == SEQUEL_APART || (sequel && (is_filler || paste_has_prompt(typed))))
        return true;
    return !is_blank(line) && session_is_unfinished(session, typed);
}

static void record(void *typed) {
    history_record(text_string(typed));
}

static void take_turn(void *argument) {
    Session *session = argument;
    Text typed = {0};
    const char *line;
    LineResult result;
    do {
        line = "";
        result = line_read(prompt_text(session, typed.length > 0), &line);
        if (result != LINE_READ)
            fputc('\n', rl_outstream);
        if (!is_blank(line) || (typed.length && line_sequel()))
            text_format(&typed, "%s%s", typed.length ? "\n" : "", line);
    } while (result == LINE_READ && goes_on(session, text_string(&typed), line));
    if (typed.length)
        protect(record, &typed); // also when abandoned, so that it can be had back
    if (result == LINE_END_OF_INPUT && !typed.length)
        session->finished = true;
    else if (result != LINE_ABANDONED)
        session_run_text(session, NULL, text_string(&typed), typed.length);
}

static void greet(const Session *session) {
    View view = session_view(session);
    Text text = {0};
    view_add_wrapped(
        &text, &view, "",
        string_format(
            "%s " PACKAGE_VERSION ", for STA_B: the lambda calculus of polynomial space.\n"
            "0 is true and 1 is false. Try   not 0   or   :derive \\f x. f (f x)\n"
            "%s, :help lists the commands, and :quit leaves.",
            styled(STYLE_STRONG, "stab"),
            progress_has_place(progress_recall(session)) ? ":lesson resume goes on"
                                                         : ":lesson 1.1 starts the course"));
    fputs((has_color(session) ? style_ansi : style_plain)(text_string(&text)), rl_outstream);
}

static void welcome(void *argument) {
    const Session *session = argument;
    if (!session->json)
        greet(session);
    history_load();
}

// After `stab | tee log`, the results should reach the screen before the next prompt does.
static void let_pipe_drain(void) {
    enum { MILLISECONDS = 10, MOST_WAITS = 30 };
    struct stat status;
    int unread = fstat(STDOUT_FILENO, &status) == 0 && S_ISFIFO(status.st_mode);
    for (int waits = 0; unread && waits < MOST_WAITS; waits++) {
        if (ioctl(STDOUT_FILENO, FIONREAD, &unread) != 0)
            unread = 0;
        poll(NULL, 0, MILLISECONDS);
    }
}

void prompt_run(Session *session) {
    completion_start(session);
    line_start(stream_for_prompt(session), opens_explorer);
    protect(welcome, session); // short of memory, the prompt does without
    while (!session->finished) {
        const Problem *problem = protect(take_turn, session);
        if (problem)
            report(session, problem);
        signals_interrupted = 0;
        session->interrupted = false;
        output_flush(session);
        let_pipe_drain();
    }
}
