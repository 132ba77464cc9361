#include "repl/terminal.h"

#include "base/limit.h"
#include "base/text.h"
#include "machine/progress.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

bool terminal_start_locale(void) {
    if (setlocale(LC_CTYPE, "") && string_equal(nl_langinfo(CODESET), "UTF-8"))
        return true;
    // Readline looks at the environment again, and would take λ for a meta key.
    setenv(is_set("LC_ALL") ? "LC_ALL" : "LC_CTYPE", "C.UTF-8", 1);
    setlocale(LC_CTYPE, "");
    return false;
}

static void note_interrupt(int signal_number) {
    (void)signal_number;
    limit_interrupted = 1;
}

void terminal_start_signals(void) {
    // Without SA_RESTART, so that a read that is waiting ends too.
    struct sigaction action = {.sa_handler = note_interrupt};
    sigaction(SIGINT, &action, NULL);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN); // the write fails instead, and the old file is kept
}

bool terminal_is(FILE *stream) {
    // Every result asks, and a file never turns into a terminal. A terminal can hang up.
    static bool is_known_not_to_be[STDERR_FILENO + 1];
    int descriptor = fileno(stream);
    if (descriptor < 0 || descriptor > STDERR_FILENO || is_known_not_to_be[descriptor])
        return false;
    is_known_not_to_be[descriptor] = !isatty(descriptor);
    return !is_known_not_to_be[descriptor];
}

bool terminal_understands_escapes(FILE *stream) {
    const char *name = getenv("TERM");
    return name && !string_equal(name, "dumb") && terminal_is(stream);
}

bool terminal_has_color(FILE *stream) {
    return !is_set("NO_COLOR") && terminal_understands_escapes(stream);
}

static struct winsize size_of(FILE *stream) {
    struct winsize size;
    bool known = terminal_is(stream) && ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 &&
                 size.ws_col && size.ws_row;
    return known ? size : (struct winsize){.ws_row = 24, .ws_col = 80};
}

size_t terminal_width(FILE *stream) {
    enum { NARROWEST = 10 };
    size_t width = size_of(stream).ws_col;
    return MAX(width, NARROWEST);
}

size_t terminal_height(FILE *stream) {
    return size_of(stream).ws_row;
}

static bool progress_is_shown;

static const char *rounded(double number) {
    return number < 1e15 ? with_commas((uint64_t)number) : string_format("%.3g", number);
}

static void show_progress(ProgressUnit unit, double count, uint64_t size) {
    static const char *const units[] = {[PROGRESS_TRANSITIONS] = "transitions",
                                        [PROGRESS_REDUCTIONS] = "steps",
                                        [PROGRESS_ROWS] = "rows"};
    static const double SECONDS_BETWEEN_UPDATES = 0.2;
    static double last_shown;
    double seconds = limit_seconds_elapsed();
    if (seconds < 1 || (seconds >= last_shown && seconds < last_shown + SECONDS_BETWEEN_UPDATES))
        return;
    last_shown = seconds;
    const char *line =
        string_format("%s %s, %s a second, %s %s; Ctrl-C stops", rounded(count), units[unit],
                      rounded(count / seconds), unit == PROGRESS_TRANSITIONS ? "space" : "size",
                      with_commas(size));
    fprintf(stderr, "\r%.*s\033[K", (int)terminal_width(stderr) - 1, line);
    progress_is_shown = true;
}

void terminal_start_progress(void) {
    if (terminal_understands_escapes(stderr))
        progress_watch(show_progress);
}

void terminal_stop_progress(void) {
    progress_watch(NULL);
}

void terminal_clear_progress(void) {
    if (progress_is_shown)
        fputs("\r\033[K", stderr);
    progress_is_shown = false;
}

void terminal_pass_interrupt_echo(FILE *stream) {
    if (terminal_is(stream) && !progress_is_shown)
        fputc('\n', stream);
}
