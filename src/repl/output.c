#include "repl/output.h"

#include "render/problem.h"
#include "repl/terminal.h"

#include <ctype.h>
#include <string.h>

static bool has_color(const Session *session, FILE *stream) {
    uint64_t choice = session->state.options.value[OPTION_COLOR];
    return choice == COLOR_AUTO ? terminal_has_color(stream) : choice == COLOR_ALWAYS;
}

View session_view(const Session *session) {
    enum { WIDEST = 1 << 20 };
    const uint64_t *value = session->state.options.value;
    size_t width =
        value[OPTION_WIDTH] ? MIN(value[OPTION_WIDTH], WIDEST) : terminal_width(session->out);
    return (View){value[OPTION_UNICODE] && !session->json,
                  has_color(session, session->out) && !session->json, width,
                  MIN(value[OPTION_CUT], UINT32_MAX), &session->state.environment->scope};
}

View session_view_for_many(const Session *session, size_t how_many) {
    View view = session_view(session);
    view.cut = (view.cut + how_many - 1) / how_many;
    return view;
}

static void write_styled(const Session *session, FILE *stream, const char *text) {
    if (session->collected)
        return;
    const char *bytes = has_color(session, stream) ? style_ansi(text) : style_plain(text);
    terminal_clear_progress();
    fputs(bytes, stream);
}

void emit(Session *session, const json_t *object) {
    if (session->collected)
        return;
    const char *line = json_text(object);
    terminal_clear_progress();
    fprintf(session->out, "%s\n", line);
}

static void emit_message(Session *session, const char *text) {
    json_t *object = json_result("message");
    json_put_text(object, "text", text);
    emit(session, object);
}

void show(Session *session, const char *lines) {
    if (session->json)
        emit_message(session, lines);
    else
        write_styled(session, session->out, lines);
}

static void show_wrapped(Session *session, const char *sentence) {
    View view = session_view(session);
    Text text = {0};
    view_add_wrapped(&text, &view, "", sentence);
    show(session, session->json ? sentence : text_string(&text));
}

void say(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *sentence = string_format_list(format, arguments);
    va_end(arguments);
    show_wrapped(session, sentence);
}

void advise(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *sentence = string_format_list(format, arguments);
    va_end(arguments);
    if (!session->json)
        show_wrapped(session, styled(STYLE_FAINT, sentence));
}

void show_terms(Session *session, const char *lines) {
    View view = session_view(session);
    show(session, lines);
    session->cut_shown |= view.cut && strstr(lines, view_ellipsis(&view));
}

void explain_cuts(Session *session) {
    if (!session->cut_shown)
        return;
    View view = session_view(session);
    session->cut_shown = false;
    advise(session, "%s marks a cut; :set cut off shows everything", view_ellipsis(&view));
}

// The end of a long number would read as a number of its own, so the terminal is left to wrap it.
static Lines with_whole_numbers(Lines lines) {
    Lines joined = {0};
    for (size_t i = 0; i < lines.count; i++) {
        const char *before = i ? lines.items[i - 1] : "";
        if (*before && isdigit((unsigned char)before[strlen(before) - 1]) &&
            isdigit((unsigned char)*lines.items[i]))
            LAST(joined) = string_format("%s%s", LAST(joined), lines.items[i]);
        else
            PUSH(joined, lines.items[i]);
    }
    return joined;
}

const char *commented(const View *view, const char *body, const char *comment) {
    enum { GAP = 6, INDENT = 2 };
    if (style_width(body) + GAP + style_width(comment) <= view->width)
        return string_format("%s   %s\n", body,
                             styled(STYLE_FAINT, string_format("-- %s", comment)));
    Text text = {0};
    Lines lines =
        style_wrap(body, style_width(body) <= view->width ? view->width : view->width - INDENT);
    for (size_t i = 0; i < lines.count; i++)
        text_format(&text, "%*s%s\n", i ? INDENT : 0, "", lines.items[i]);
    lines = with_whole_numbers(style_wrap(comment, view->width - INDENT - 3));
    for (size_t i = 0; i < lines.count; i++)
        text_format(&text, "%*s%s\n", INDENT, "",
                    styled(STYLE_FAINT, string_format("-- %s", lines.items[i])));
    return text_string(&text);
}

static void complain(Session *session, const Problem *problem, const char *severity) {
    if (session->json) {
        emit(session, json_problem(severity, problem));
        return;
    }
    View view = session_view(session);
    fflush(session->out);
    write_styled(session, session->err, render_problem(&view, problem, severity));
    fflush(session->err);
}

void report(Session *session, const Problem *problem) {
    if (problem->class == PROBLEM_INTERRUPT) {
        clearerr(session->out); // the signal may have cut a write short
        terminal_pass_interrupt_echo(session->err);
    }
    if (session->collected)
        PUSH(*session->collected, problem);
    session->failures += problem->class != PROBLEM_INTERRUPT;
    complain(session, problem, "error");
}

void warn(Session *session, const Problem *problem) {
    complain(session, problem, "warning");
}

void output_flush(Session *session) {
    terminal_clear_progress();
    fflush(session->out);
}
