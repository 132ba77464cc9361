// The host in a browser's worker.
#include "base/limit.h"
#include "base/memory.h"
#include "base/stack.h"
#include "commands/commands.h"
#include "web/gallery.h"
#include "web/request.h"

#include <stdlib.h>
#include <string.h>

// In share/web/imports.js:
void page_write(const char *text, Passage passage);
void page_tell(const char *news);
size_t page_width(void);
bool page_interrupted(void);
bool page_guard(void (*body)(void *), void *argument);
char *page_recall(void); // for the caller to free
void page_remember(const char *text);

enum {
    STACK_BYTES = 15 << 20, // within the linker's TOTAL_STACK
    MEGABYTES = 1024,       // half of what WebAssembly can address
};

static Session *the_session;
static Passage next_passage;

void tell_page(const char *kind, Json *news) {
    json_put_text(news, "kind", kind);
    page_tell(json_text(news));
}

static void write_text(void *context, Channel channel, const char *text) {
    (void)context;
    (void)channel;
    page_write(text, next_passage);
    next_passage = PASSAGE_PLAIN;
}

static void announce(void *context, Passage passage) {
    (void)context;
    next_passage = passage;
    if (passage == PASSAGE_PICTURE)
        gallery_expect();
}

static void entered(void *context, const Session *session, Span entry) {
    (void)context;
    gallery_collect(session, entry);
}

static void flush(void *context) {
    (void)context;
    gallery_pass_over(the_session);
}

static void show_screen(void *context) {
    (void)context;
    screen_show(the_session);
}

static size_t width(void *context) {
    (void)context;
    return page_width();
}

static bool has_color(void *context, Channel channel) {
    (void)context;
    (void)channel;
    return true;
}

static bool interrupted(void *context) {
    (void)context;
    return page_interrupted();
}

static void show_progress(void *context, Progress progress) {
    (void)context;
    static double shown_at;
    const char *text = progress_text_if_due(progress, &shown_at);
    if (!text)
        return;
    Json *news = json_new_object();
    json_put_text(news, "text", text);
    tell_page("reached", news);
}

static bool guard(void *context, void (*body)(void *), void *argument) {
    (void)context;
    return page_guard(body, argument);
}

static bool explore(void *context, Session *session, Tree *tree) {
    (void)context;
    session->state.current = tree ? CURRENT_TREE : CURRENT_RUN;
    gallery_expect();
    tell_page("explore", json_new_object());
    return true;
}

static const char *recall(void *context) {
    (void)context;
    char *text = page_recall();
    if (!text)
        limit_out_of_memory();
    const char *copy = string_format("%s", text);
    free(text);
    return copy;
}

static void remember(void *context, const char *text) {
    (void)context;
    page_remember(text);
}

static Json *position_json(Span span) {
    Position position = span_position(span);
    Json *object = json_new_object();
    json_put_number(object, "line", position.line);
    json_put_number(object, "column", position.column);
    return object;
}

static void mark(void *context, const Problem *problem, const char *severity) {
    (void)context;
    FOR_EACH (Mark, each, problem->marks.items, problem->marks.count) {
        Span span = each->span;
        if (!span.source->name)
            continue;
        Lines words = {0};
        bool is_first = each == problem->marks.items;
        if (is_first)
            PUSH(words, problem->message);
        for (size_t i = 0; is_first && i < problem->hints.count; i++)
            PUSH(words, string_format("hint: %s", problem->hints.items[i]));
        Json *object = json_new_object();
        json_put_text(object, "file", span.source->name);
        json_put_text(object, "severity", severity);
        json_put_text(object, "message", lines_join(words, "\n"));
        json_put(object, "from", position_json(span));
        json_put(object, "to", position_json((Span){span.source, span.end, span.end}));
        tell_page("mark", object);
    }
}

static void answer_start(const Request *request) {
    (void)request;
    static const Host host = {.write = write_text,
                              .width = width,
                              .has_color = has_color,
                              .interrupted = interrupted,
                              .progress = show_progress,
                              .guard = guard,
                              .explore = explore,
                              .recall = recall,
                              .remember = remember,
                              .keeps_brackets = true, // for text that is copied, or read aloud
                              .flush = flush,
                              .mark = mark,
                              .announce = announce,
                              .entered = entered,
                              .show_screen = show_screen};
    the_session = session_new(&host, ALL_COMMANDS);
    if (!the_session || !session_start(the_session))
        fail(PROBLEM_IO, NOWHERE, "the prelude cannot be loaded");
    the_session->state.options.value[OPTION_UNICODE] = true;
    the_session->state.options.value[OPTION_MAX_MEMORY] = MEGABYTES;
    work_start(the_session);
}

static void answer_run_in_lesson(const Request *request) {
    request->session->origin = ORIGIN_LESSON;
    answer_run(request);
    request->session->origin = ORIGIN_USER;
}

static const struct {
    const char *name;
    void (*answer)(const Request *request);
    bool is_entry; // it is run as one: under the limits, and so that Stop ends it
} ANSWERS[] = {{"start", answer_start, false},
               {"run", answer_run, false},
               {"run in lesson", answer_run_in_lesson, false},
               {"unfinished", answer_unfinished, false},
               {"complete", answer_complete, false},
               {"decode", answer_decode, false},
               {"course", answer_course, false},
               {"work", answer_work, false},
               {"hand in", answer_hand_in, false},
               {"forget", answer_forget, false},
               {"replay typed", answer_replay_typed, false},
               {"replay loaded", answer_replay_loaded, false},
               {"replay lesson", answer_replay_lesson, false},
               {"note loaded", answer_note_loaded, false},
               {"screen", answer_screen, true},
               {"help", answer_help, false},
               {"take progress", answer_take_progress, false},
               {"revive", answer_revive, false},
               {"view", answer_view, true},
               {"turn to view", answer_turn_to_view, false},
               {"premises", answer_premises, true},
               {"why", answer_why, true},
               {"seek", answer_seek, true}};

typedef struct {
    const char *name;
    Request request;
    void (*answer)(const Request *request);
    const Problem *problem;
    const char *json;
} Turn;

static void answer_as_entry(Session *session, const void *argument) {
    (void)session;
    const Turn *turn = argument;
    turn->answer(&turn->request);
}

static void take_turn(void *argument) {
    Turn *turn = argument;
    size_t row = 0;
    while (row < LENGTH(ANSWERS) && !string_equal(ANSWERS[row].name, turn->name))
        row++;
    if (row == LENGTH(ANSWERS))
        fail(PROBLEM_INTERNAL, NOWHERE, "there is no request %s", turn->name);
    turn->request.answer = json_new_object();
    turn->answer = ANSWERS[row].answer;
    if (!ANSWERS[row].is_entry)
        turn->answer(&turn->request);
    else if ((turn->problem = session_attempt(the_session, answer_as_entry, turn)))
        problem_raise(turn->problem);
    turn->json = json_text(turn->request.answer);
}

// An overflow passes the handlers within, so it cannot be raised from here.
static void take_guarded_turn(void *argument) {
    static const Problem overflow = {.class = PROBLEM_LIMIT, .message = LIMIT_NO_STACK};
    if (!page_guard(take_turn, argument))
        ((Turn *)argument)->problem = &overflow;
}

static void word_failure(void *argument) {
    Turn *turn = argument;
    Json *answer = json_new_object();
    json_put_text(answer, "error", turn->problem->message);
    turn->json = json_text(answer);
}

const char *web_request(const char *name, const char *text, size_t length) {
    if (!the_session)
        memory_start();
    stack_declare(STACK_BYTES);
    memory_rest();
    Turn turn = {
        name, {the_session, text, length, NULL}, .json = "{\"error\": \"" LIMIT_NO_MEMORY "\"}"};
    const Problem *problem = protect(take_guarded_turn, &turn);
    limit_lift();
    turn.problem = problem ? problem : turn.problem;
    if (turn.problem)
        protect(word_failure, &turn);
    return turn.json;
}
