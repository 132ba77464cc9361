#include "session/output.h"

#include "print/problem.h"

#include <string.h>

static bool has_color(const Session *session, Channel channel) {
    const Host *host = session->host;
    uint64_t choice = session->state.options.value[OPTION_COLOR];
    return choice == COLOR_AUTO ? host->has_color && host->has_color(host->context, channel)
                                : choice == COLOR_ALWAYS;
}

static size_t line_width(const Session *session) {
    enum { USUAL = 80, WIDEST = 1 << 20 };
    const Host *host = session->host;
    uint64_t width = session->state.options.value[OPTION_WIDTH];
    width = width ? width : host->width ? host->width(host->context) : USUAL;
    return (size_t)MIN(MAX(width, OPTIONS[OPTION_WIDTH].least), WIDEST);
}

View session_view(const Session *session) {
    const uint64_t *value = session->state.options.value;
    return (View){value[OPTION_UNICODE] && !session->json,
                  has_color(session, CHANNEL_RESULTS) && !session->json, line_width(session),
                  (size_t)MIN(value[OPTION_CUT], INT32_MAX / 2),
                  &session->state.environment->scope};
}

View session_view_for_many(const Session *session, size_t how_many) {
    View view = session_view(session);
    view.cut = (view.cut + how_many - 1) / how_many;
    return view;
}

static void write_bytes(const Session *session, Channel channel, const char *bytes) {
    if (!session->collected)
        session->host->write(session->host->context, channel, bytes);
}

static void write_styled(const Session *session, Channel channel, const char *text) {
    if (!session->collected)
        write_bytes(session, channel,
                    has_color(session, channel) ? style_ansi(text) : style_plain(text));
}

void emit(Session *session, const Json *object) {
    if (!session->collected)
        write_bytes(session, CHANNEL_RESULTS, string_format("%s\n", json_text(object)));
}

static void emit_message(Session *session, const char *text) {
    Json *object = json_result("message");
    json_put_text(object, "text", text);
    emit(session, object);
}

void show(Session *session, const char *lines) {
    if (session->json)
        emit_message(session, lines);
    else
        write_styled(session, CHANNEL_RESULTS, lines);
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
        if (*before && ascii_is_digit(before[strlen(before) - 1]) &&
            ascii_is_digit(*lines.items[i]))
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
    write_styled(session, CHANNEL_ERRORS, render_problem(&view, problem, severity));
}

typedef struct {
    Session *session;
    const Problem *problem;
} Report;

static void deliver(void *argument) {
    const Report *report = argument;
    if (report->session->collected)
        PUSH(*report->session->collected, report->problem);
    else
        complain(report->session, report->problem, "error");
}

void report(Session *session, const Problem *problem) {
    session->failures += problem->class != PROBLEM_INTERRUPT;
    limit_lift();
    if (!protect(deliver, &(Report){session, problem}))
        return;
    // Only a want of memory stops a report, so this one is ready made.
    session->has_lost_error = true;
    if (session->json)
        write_bytes(session, CHANNEL_RESULTS,
                    "{\"kind\": \"error\", \"class\": \"limit\", \"message\": \"" LIMIT_NO_MEMORY
                    "\", \"hints\": []}\n");
    else
        write_bytes(session, CHANNEL_ERRORS, "error: " LIMIT_NO_MEMORY "\n");
}

void warn(Session *session, const Problem *problem) {
    complain(session, problem, "warning");
}

void output_flush(Session *session) {
    if (session->host->flush)
        session->host->flush(session->host->context);
}
