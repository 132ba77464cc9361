// The course as data for the page: the list of lessons, and the screen that is open.
#include "lessons/progress.h"
#include "lessons/screens.h"
#include "session/output.h"
#include "syntax/tokens.h"
#include "web/gallery.h"
#include "web/request.h"

void answer_course(const Request *request) {
    const Achievements *achievements = progress_recall(request->session);
    Lessons order = lessons_in_order();
    Json *lessons = json_new_list();
    for (size_t i = 0; i < order.count; i++) {
        const Lesson *lesson = order.items[i];
        Standing standing = progress_standing(achievements, lesson);
        Json *object = json_new_object();
        json_put_number(object, "number", lesson->number);
        json_put_text(object, "label", lesson->label);
        json_put_text(object, "title", lesson->title);
        json_put_text(object, "part", lesson->part ? lesson->part : "");
        json_put_number(object, "exercises", standing.exercises);
        json_put_number(object, "done", standing.done);
        json_append(lessons, object);
    }
    json_put(request->answer, "lessons", lessons);
    size_t screen;
    const Lesson *last = progress_place(achievements, &screen);
    json_put_text(request->answer, "place", last ? lesson_full_title(last) : "");
}

static Json *items_json(const Screen *screen) {
    static const char *const kinds[] = {
        [ITEM_HEADING] = "heading", [ITEM_PROSE] = "prose",
        [ITEM_POINT] = "point",     [ITEM_VERBATIM] = "verbatim",
        [ITEM_EXAMPLE] = "example", [ITEM_REFUSED_EXAMPLE] = "refused"};
    Json *items = json_new_list();
    FOR_EACH (Item, item, screen->items.items, screen->items.count) {
        const char *text = span_text(item->text);
        size_t mark = item->kind == ITEM_POINT ? lesson_list_mark(text) : 0;
        Json *object = json_new_object();
        json_put_text(object, "kind", kinds[item->kind]);
        json_put_flag(object, "adjoins",
                      item > screen->items.items && item[-1].text.end + 1 == item->text.start);
        json_put_text(object, "mark", string_slice(text, mark));
        json_put(object, "text", json_new_verbatim(text + mark));
        json_append(items, object);
    }
    return items;
}

static Json *outline_json(const Achievements *achievements, const Lesson *lesson) {
    Json *outline = json_new_list();
    FOR_EACH (Screen, screen, lesson->screens.items, lesson->screens.count) {
        const Item *first = screen->items.count ? screen->items.items : NULL;
        Json *object = json_new_object();
        json_put_text(object, "heading",
                      first && first->kind == ITEM_HEADING ? span_text(first->text) : "");
        json_put_flag(object, "exercise", screen->checks.count);
        json_put_flag(object, "done", progress_is_done(achievements, lesson, screen));
        json_append(outline, object);
    }
    return outline;
}

// What was entered at the prompt or at a terminal, for a box that has no text of its own yet.
static const char *answer_so_far(const Session *session, const Achievements *achievements,
                                 const Lesson *lesson, const Screen *screen) {
    Session restored = *session;
    progress_restore(&restored, achievements, lesson);
    const Environment *environment = restored.state.environment;
    Table asked = screen_answer_names(screen);
    Changes visible = environment_visible(environment);
    Lines entries = {0};
    for (size_t i = 0; i < visible.count; i++) {
        const Change *change = visible.items[i];
        if (change->origin != ORIGIN_PRELUDE && change->space != NAMESPACE_PROOF &&
            table_get(&asked, change->name) &&
            (change->space == NAMESPACE_TYPE ||
             change == environment_answer(environment, change->name)))
            PUSH(entries, span_text(change->text));
    }
    return lines_join(entries, "\n");
}

// The names that the claims ask for. A solution's own helpers would give it away.
static Json *names_json(const Screen *screen) {
    Table asked = screen_answer_names(screen);
    Json *names = json_new_list();
    FOR_EACH (Requirement, check, screen->checks.items, screen->checks.count) {
        Span rest = check->claim;
        for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END;)
            if (token.kind == TOKEN_NAME && table_get(&asked, token.name))
                json_append(names, json_new_text(token.name->text));
    }
    return names;
}

static Json *exercise_json(const Session *session, const Achievements *achievements,
                           const Lesson *lesson, const Screen *screen) {
    const char *claim = span_text(screen->checks.items[0].claim);
    const char *first = screen->solution.count ? span_text(screen->solution.items[0]) : "";
    bool is_proof = string_starts(claim, "proved") && string_starts(first, ":prove");
    Json *object = json_new_object();
    json_put_text(object, "key",
                  string_format("%s: %s",
                                lesson->number ? with_commas(lesson->number) : lesson->title,
                                screen->id ? screen->id : claim));
    json_put(object, "names", names_json(screen));
    json_put_number(object, "hints", screen->hints.count);
    json_put_flag(object, "solvable", screen->solution.count);
    json_put_text(object, "opening", is_proof ? first : "");
    json_put(object, "answer",
             json_new_verbatim(answer_so_far(session, achievements, lesson, screen)));
    return object;
}

void screen_show(Session *session) {
    const Lesson *lesson = session->state.studying.lesson;
    const Screen *screen = &lesson->screens.items[session->state.studying.screen];
    const Achievements *achievements = progress_recall(session);
    Json *news = json_new_object();
    json_put_text(news, "title", lesson->title);
    json_put_text(news, "label", lesson->label ? lesson->label : "");
    json_put_number(news, "screen", session->state.studying.screen);
    json_put(news, "outline", outline_json(achievements, lesson));
    json_put(news, "items", items_json(screen));
    json_put(news, "exercise",
             screen->checks.count ? exercise_json(session, achievements, lesson, screen)
                                  : json_new_null());
    tell_page("screen", news);
    gallery_pass_over(session); // what the earlier screens' examples have left
    FOR_EACH (Item, item, screen->items.items, screen->items.count) {
        if ((item->kind != ITEM_EXAMPLE && item->kind != ITEM_REFUSED_EXAMPLE) ||
            session->interrupted)
            continue;
        tell_page("example", json_new_object());
        lesson_run_example(session, item->text);
    }
    tell_page("screen ends", json_new_object());
}

// Turns to a screen of the open lesson, for `:lesson again` to show.
void answer_screen(const Request *request) {
    Session *session = request->session;
    const Lesson *lesson = session->state.studying.lesson;
    uint64_t screen;
    if (!lesson || !string_to_number(request->text, &screen) || screen >= lesson->screens.count)
        fail(PROBLEM_USAGE, NOWHERE, "the open lesson has no such screen");
    if (screen != session->state.studying.screen) {
        if (session_is_proving(session))
            advise(session, "the open proof is given up");
        session->state.proof = NULL;
    }
    session->state.studying = (Studying){0};
    lesson_replay(session, lesson, (size_t)screen);
    session->state.studying = (Studying){.lesson = lesson, .screen = (size_t)screen};
    gallery_pass_over(session);
}

// The open exercise's hint of that number, or with no number its solution. It is not :hint, which
// in a proof suggests a step instead.
void answer_help(const Request *request) {
    const Studying *studying = &request->session->state.studying;
    if (!studying->lesson)
        fail(PROBLEM_USAGE, NOWHERE, "no exercise is open");
    const Screen *screen = &studying->lesson->screens.items[studying->screen];
    Lines words = {0};
    uint64_t hint;
    if (string_to_number(request->text, &hint) && hint < screen->hints.count)
        PUSH(words, span_text(screen->hints.items[hint]));
    for (size_t i = 0; i < screen->solution.count && !request->length; i++)
        PUSH(words, span_text(screen->solution.items[i]));
    json_put(request->answer, "words", json_new_verbatim(lines_join(words, "\n")));
}

void answer_take_progress(const Request *request) {
    progress_take(request->session, source_new(NULL, request->text));
}
