#include "terminal/host.h"

#include "commands/commands.h"
#include "session/files.h"
#include "session/writing.h"
#include "terminal/device.h"
#include "terminal/encoding.h"
#include "terminal/explorer.h"
#include "terminal/screen.h"
#include "terminal/signals.h"
#include "terminal/state_folder.h"

#include <errno.h>
#include <string.h>

typedef struct {
    const Session *session;
    bool has_lost_results;
    bool shows_progress;
    double progress_seconds; // when it was last shown
    bool has_passed_echo;
} Terminal;

static Terminal the_terminal;

static FILE *stream_of(Channel channel) {
    return channel == CHANNEL_RESULTS ? stdout : stderr;
}

// Ctrl-C may cut a write short, which is no fault of the stream.
static void note_outcome(Terminal *terminal, int outcome) {
    if (outcome != EOF || errno == EINTR || terminal->has_lost_results)
        return;
    terminal->has_lost_results = true;
    fprintf(stderr, "error: cannot write the results: %s\n", strerror(errno));
}

// Takes the progress off the line, or moves past the ^C that a terminal has echoed.
static void start_line(Terminal *terminal) {
    bool is_interrupted = signals_interrupted;
    if (terminal->shows_progress)
        fputs("\r\033[K", stderr);
    else if (is_interrupted && !terminal->has_passed_echo && terminal_is(stderr))
        fputc('\n', stderr);
    terminal->shows_progress = false;
    terminal->has_passed_echo = is_interrupted;
}

static void flush(void *terminal) {
    start_line(terminal);
    note_outcome(terminal, fflush(stdout));
}

static void write_text(void *context, Channel channel, const char *text) {
    Terminal *terminal = context;
    FILE *stream = stream_of(channel);
    // Whoever asks for the paper's symbols has a terminal that shows them, whatever the locale.
    if (terminal_is(stream) && !terminal->session->state.options.value[OPTION_UNICODE])
        text = encoding_for_terminal(text);
    start_line(terminal);
    if (channel == CHANNEL_RESULTS) {
        note_outcome(terminal, fputs(text, stream));
    } else {
        note_outcome(terminal, fflush(stdout));
        fputs(text, stream);
    }
}

static size_t width(void *terminal) {
    (void)terminal;
    return terminal_width(stdout);
}

static bool has_color(void *terminal, Channel channel) {
    (void)terminal;
    return terminal_has_color(stream_of(channel));
}

static bool interrupted(void *terminal) {
    (void)terminal;
    return signals_interrupted;
}

static void show_progress(void *context, Progress progress) {
    Terminal *terminal = context;
    const char *text = progress_text_if_due(progress, &terminal->progress_seconds);
    if (!text || screen_is_open() || !terminal_understands_escapes(stderr))
        return;
    const char *line = string_format("%s; Ctrl-C stops", text);
    fprintf(stderr, "\r%.*s\033[K", (int)terminal_width(stderr) - 1, line);
    terminal->shows_progress = true;
}

static size_t height(void *terminal) {
    (void)terminal;
    return terminal_is(stdin) && terminal_understands_escapes(stdout) ? terminal_height(stdout) : 0;
}

static void page(void *context, Session *session, const char *text) {
    flush(context);
    explore_text(session, text);
}

static bool explore(void *context, Session *session, Tree *tree) {
    if (!terminal_is(stdin) || !terminal_understands_escapes(stdout))
        return false;
    flush(context);
    if (tree)
        explore_tree(session, tree);
    else
        explore_run(session);
    return true;
}

static const char *recall(void *terminal) {
    (void)terminal;
    const char *path = state_path("progress");
    return path && file_exists(path) ? file_read_symbols(path, NOWHERE)->text : "";
}

static void remember(void *terminal, const char *text) {
    (void)terminal;
    const char *path = state_path("progress");
    if (!path)
        return;
    state_make_folders_for(path);
    file_write(path, text, NOWHERE);
}

static void hold_progress(void *terminal, bool is_held) {
    (void)terminal;
    if (is_held)
        state_lock();
    else
        state_unlock();
}

Session *terminal_session(void) {
    static const Host host = {&the_terminal,
                              write_text,
                              flush,
                              width,
                              has_color,
                              interrupted,
                              show_progress,
                              .explore = explore,
                              .height = height,
                              .page = page,
                              .recall = recall,
                              .remember = remember,
                              .hold_progress = hold_progress};
    Session *session = session_new(&host, ALL_COMMANDS);
    the_terminal.session = session;
    return session;
}

bool terminal_finish(void) {
    note_outcome(&the_terminal, fflush(stdout));
    return !the_terminal.has_lost_results;
}
