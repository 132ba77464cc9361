#include "session/output.h"

#include "base/memory.h"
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
                  has_color(session, CHANNEL_RESULTS) && !session->json &&
                      !session->host->keeps_brackets,
                  line_width(session), (size_t)MIN(value[OPTION_CUT], INT32_MAX / 2),
                  &session->state.environment->scope};
}

View session_view_for_many(const Session *session, size_t how_many) {
    View view = session_view(session);
    view.cut = (view.cut + how_many - 1) / how_many;
    return view;
}

bool session_is_watched(const Session *session) {
    return !session->collected && !session->is_silent;
}

static void write_bytes(const Session *session, Channel channel, const char *bytes) {
    if (session_is_watched(session))
        session->host->write(session->host->context, channel, bytes);
}

static void write_styled(const Session *session, Channel channel, const char *text) {
    enum { MOST_KEPT = 4 << 20 };
    if (session->collected)
        return;
    write_bytes(session, channel,
                has_color(session, channel) ? style_ansi(text) : style_plain(text));
    Printout *printout = session->printout;
    for (const char *end = text; printout && (end = strchr(end, '\n')); end++)
        printout->lines++;
    if (printout && printout->text.length < MOST_KEPT)
        text_add(&printout->text, text);
}

static size_t screen_rows(const Session *session) {
    const Host *host = session->host;
    return host->height && !session->json ? host->height(host->context) : 0;
}

void printout_begin(Session *session) {
    const Printout *last = session->printout;
    bool was_offered = last && last->lines >= screen_rows(session) && !last->is_explorable;
    session->printout =
        screen_rows(session)
            ? MAKE(Printout, .offered = was_offered ? text_string(&last->text) : NULL)
            : NULL;
}

// The prompt takes a row too.
void printout_end(Session *session) {
    Printout *printout = session->printout;
    if (!printout || printout->lines < screen_rows(session) || session->interrupted)
        return;
    session->printout = NULL;
    advise(session, "that was %s; :explore %s", counted(printout->lines, "line"),
           printout->is_explorable ? "shows it a screen at a time" : "pages through them");
    session->printout = printout;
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

static void announce(const Session *session, Passage passage) {
    if (session->host->announce && !session->collected && !session->is_silent)
        session->host->announce(session->host->context, passage);
}

void advise(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *sentence = string_format_list(format, arguments);
    va_end(arguments);
    if (session->json)
        return;
    announce(session, PASSAGE_ADVICE);
    show_wrapped(session, styled(STYLE_FAINT, sentence));
}

void show_terms(Session *session, const char *lines) {
    View view = session_view(session);
    show(session, lines);
    session->cut_shown |= view.cut && strstr(lines, view_ellipsis(&view));
}

void show_picture(Session *session, const char *lines) {
    announce(session, PASSAGE_PICTURE);
    show_terms(session, lines);
}

void explain_cuts(Session *session) {
    if (!session->cut_shown)
        return;
    View view = session_view(session);
    session->cut_shown = false;
    advise(session, "%s marks a cut; :set cut off shows everything", view_ellipsis(&view));
}

static void complain(Session *session, const Problem *problem, const char *severity) {
    if (session->json) {
        emit(session, json_problem(severity, problem));
        return;
    }
    View view = session_view(session);
    write_styled(session, CHANNEL_ERRORS, render_problem(&view, problem, severity));
    if (session->host->mark && session_is_watched(session))
        session->host->mark(session->host->context, problem, severity);
}

typedef struct {
    Session *session;
    const Problem *problem;
} Delivery;

static void deliver(void *argument) {
    const Delivery *report = argument;
    if (report->session->collected)
        PUSH(*report->session->collected, report->problem);
    else
        complain(report->session, report->problem, "error");
}

void report(Session *session, const Problem *problem) {
    session->failures += problem->class != PROBLEM_INTERRUPT;
    limit_lift();
    if (!protect(deliver, &(Delivery){session, problem}))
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

void warn_of_covered(Session *session, const Change *covered, const char *by_what, Span place) {
    const char *name = covered->name->text;
    Problem *problem = problem_new(PROBLEM_SCOPE, place,
                                   "%s %s covers your definition of that name", by_what, name);
    const Environment *environment = session->state.environment;
    const Change *rival = environment_rival(environment, covered);
    if (rival && environment_rival(environment_forget(environment, rival), covered) == covered)
        problem_hint(problem, ":forget %s%s uncovers yours", namespace_word(rival->space), name);
    else
        problem_hint(problem, "to keep yours, enter it again");
    warn(session, problem);
}
