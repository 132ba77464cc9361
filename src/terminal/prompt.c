#include "terminal/prompt.h"

#include "base/unicode.h"
#include "session/output.h"
#include "syntax/decode.h"
#include "terminal/completion.h"
#include "terminal/device.h"
#include "terminal/encoding.h"
#include "terminal/history.h"
#include "terminal/signals.h"

#include <poll.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <readline/readline.h>

static sigjmp_buf line_abandoned;

// Readline calls this after a signal, outside the handler, where it is safe to draw and to leave.
static int follow_signal(void) {
    if (signals_resumed) {
        signals_resumed = 0;
        fputs("\r", rl_outstream);
        rl_forced_update_display();
    }
    if (!signals_interrupted)
        return 0;
    rl_free_line_state();
    rl_cleanup_after_signal();
    rl_readline_state &= ~(unsigned long)(RL_STATE_ISEARCH | RL_STATE_NSEARCH | RL_STATE_VIMOTION |
                                          RL_STATE_NUMERICARG | RL_STATE_MULTIKEY);
    siglongjmp(line_abandoned, 1);
}

static void respell(void *bytes) {
    *(const char **)bytes = decode_windows_1252(*(const char **)bytes);
}

// Where readline expects UTF-8, it silently drops a byte of Latin-1. So it is given whole
// characters only, and any other byte is read as it would be in a file.
static int next_byte(FILE *stream) {
    enum { MILLISECONDS_WITHIN_A_CHARACTER = 200 };
    static char bytes[5];
    static const char *pending = "";
    if (*pending)
        return (unsigned char)*pending++;
    int byte = rl_getc(stream);
    if (byte < 0x80 || encoding_is_legacy())
        return byte;
    size_t wanted = byte < 0xC0 ? 1 : byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
    size_t count = 1;
    bytes[0] = (char)byte;
    struct pollfd input = {fileno(stream), .events = POLLIN};
    while (count < wanted && (count == 1 || unicode_is_continuation(bytes[count - 1])) &&
           poll(&input, 1, MILLISECONDS_WITHIN_A_CHARACTER) > 0 && (byte = rl_getc(stream)) > 0)
        bytes[count++] = (char)byte;
    bytes[count] = '\0';
    pending = bytes;
    protect(respell, &pending);
    return (unsigned char)*pending++;
}

typedef enum { LINE_READ, LINE_ABANDONED, LINE_END_OF_INPUT } LineResult;

static LineResult read_line(const char *prompt, const char **line) {
    static char *typed; // freed at the next call, since copying it may fail
    free(typed);
    typed = NULL;
    if (sigsetjmp(line_abandoned, 1)) {
        signals_interrupted = 0;
        return LINE_ABANDONED;
    }
    signals_resumed = 0;
    rl_reset_screen_size(); // a resize during a run was not seen
    if (!(typed = readline(prompt)))
        return LINE_END_OF_INPUT;
    *line = encoding_from_terminal(typed);
    return LINE_READ;
}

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

static void record(void *typed) {
    history_record(text_string(typed));
}

// Lines are gathered while the last entry is plainly unfinished. An empty line or Ctrl-D ends it
// anyway.
static void take_turn(void *argument) {
    Session *session = argument;
    Text typed = {0};
    const char *line;
    LineResult result;
    do {
        line = "";
        result = read_line(prompt_text(session, typed.length > 0), &line);
        if (result != LINE_READ)
            fputc('\n', rl_outstream);
        if (!is_blank(line))
            text_format(&typed, "%s%s", typed.length ? "\n" : "", line);
    } while (!is_blank(line) && session_is_unfinished(session, text_string(&typed)));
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
        string_format("%s " PACKAGE_VERSION
                      ", for STA_B: the lambda calculus of polynomial space.\n"
                      "0 is true and 1 is false. Try   not 0   or   :derive \\f x. f (f x)\n"
                      ":lesson 1 starts the course, :help lists the commands, and :quit leaves.",
                      styled(STYLE_STRONG, "stab")));
    fputs((has_color(session) ? style_ansi : style_plain)(text_string(&text)), rl_outstream);
}

static void welcome(void *argument) {
    const Session *session = argument;
    if (!session->json)
        greet(session);
    history_load();
}

void prompt_run(Session *session) {
    rl_readline_name = "stab";
    rl_change_environment = 0; // with LINES and COLUMNS set, the explorer would not follow a resize
    rl_outstream = stream_for_prompt(session);
    rl_signal_event_hook = follow_signal;
    rl_getc_function = next_byte;
    completion_start(session);
    rl_initialize();
    protect(welcome, session); // short of memory, the prompt does without
    while (!session->finished) {
        const Problem *problem = protect(take_turn, session);
        if (problem)
            report(session, problem);
        signals_interrupted = 0;
        session->interrupted = false;
        output_flush(session);
    }
}
