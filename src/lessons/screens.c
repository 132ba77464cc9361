#include "lessons/screens.h"

#include "base/memory.h"
#include "claims/check.h"
#include "session/output.h"
#include "syntax/parse.h"

#include <string.h>

// An error then shows no place in the lesson's file. But other files are found beside that.
static Span as_typed(const Session *session, Span entry) {
    const Command *command = command_of(session->commands, entry);
    return command && command->effect == EFFECT_OUTSIDE
               ? entry
               : source_whole(source_new(NULL, span_text(entry)));
}

void lesson_run_entry(Session *session, Span entry) {
    session_run_entry(session, as_typed(session, entry));
}

void lesson_run_example(Session *session, Span entry) {
    Origin origin = session->origin;
    session->origin = ORIGIN_LESSON;
    lesson_run_entry(session, entry);
    session->origin = origin;
}

static void show_example(Session *session, Item item) {
    View view = session_view(session);
    Text text = {0};
    view_add_wrapped(&text, &view,
                     styled(STYLE_FAINT, session_is_proving(session) ? "goal> " : "stab> "),
                     styled(STYLE_STRONG, span_text(item.text)));
    show(session, text_string(&text));
    size_t failures = session->failures;
    lesson_run_example(session, item.text);
    if (item.kind == ITEM_REFUSED_EXAMPLE) // here it is the absence of an error that is a failure
        session->failures = failures + (session->failures == failures);
}

// Code between backquotes stays on one line: its spaces are hidden while the text is wrapped.
static void show_prose(Session *session, Item item) {
    static const char hidden_space[] = "\u00a0";
    const char *prose = span_text(item.text);
    size_t mark = item.kind == ITEM_POINT ? lesson_list_mark(prose) : 0;
    Text joined = {0};
    bool in_code = false;
    for (const char *c = prose + mark; *c; c++) {
        in_code ^= *c == '`';
        if (*c == ' ' || *c == '\n')
            text_add(&joined, in_code ? hidden_space : " ");
        else
            text_add_bytes(&joined, c, 1);
        c += *c == '\n' ? strspn(c + 1, " ") : 0;
    }
    View view = session_view(session);
    Text wrapped = {0};
    view_add_wrapped(&wrapped, &view, string_slice(prose, mark), text_string(&joined));
    Text shown = {0};
    for (const char *c = text_string(&wrapped); *c; c++) {
        bool is_hidden = string_starts(c, hidden_space);
        text_add_bytes(&shown, is_hidden ? " " : c, 1);
        c += is_hidden ? strlen(hidden_space) - 1 : 0;
    }
    show(session, text_string(&shown));
}

void screen_show_items(Session *session, const Screen *screen, size_t first_item) {
    for (size_t i = first_item; i < screen->items.count && !session->interrupted; i++) {
        Item item = screen->items.items[i];
        if (item.kind == ITEM_PROSE && i > first_item &&
            screen->items.items[i - 1].kind != ITEM_HEADING)
            show(session, "\n");
        if (item.kind == ITEM_HEADING)
            say(session, "%s", styled(STYLE_STRONG, span_text(item.text)));
        else if (item.kind == ITEM_PROSE || item.kind == ITEM_POINT)
            show_prose(session, item);
        else if (item.kind == ITEM_VERBATIM)
            show(session, string_format("%s\n", span_text(item.text)));
        else
            show_example(session, item);
    }
}

static bool defines(const Session *session, Span entry) {
    const Command *command = command_of(session->commands, entry);
    return command ? command->generates || command_is(command, "load") ||
                         command_is(command, "given") || command_is(command, "forget")
                   : line_is_definition(entry) && span_has_token(entry, TOKEN_EQUALS);
}

// Gives the session that has run them, and leaves this one alone.
static Session replayed(const Session *session, const Lesson *lesson, size_t screen,
                        bool with_shown) {
    Session silent = *session;
    silent.collected = NEW(Problems);
    silent.quiet = true;
    silent.state.proof = NULL;
    FOR_EACH (Screen, earlier, lesson->screens.items, screen) {
        FOR_EACH (Item, item, earlier->items.items, earlier->items.count) {
            const Command *command = command_of(session->commands, item->text);
            bool shows =
                command && command->effect == EFFECT_SHOWS && !command_is(command, "lesson");
            if (item->kind == ITEM_EXAMPLE &&
                (defines(session, item->text) || (with_shown && shows)))
                lesson_run_example(&silent, item->text);
        }
    }
    return silent;
}

void lesson_replay(Session *session, const Lesson *lesson, size_t screen) {
    Session silent = replayed(session, lesson, screen, true);
    silent.state.proof = session->state.proof;
    silent.state.undo = session->state.undo;
    session->state = silent.state;
    session->interrupted = silent.interrupted;
}

Session *lesson_session(const Session *like) {
    Session *session = session_new(like->host, like->commands);
    if (!session)
        limit_out_of_memory();
    session->collected = NEW(Problems);
    session->state.options = like->state.options;
    if (!session_start(session))
        problem_raise(session->collected->items[0]);
    return session;
}

Table screen_answer_names(const Screen *screen) {
    Table names = {0};
    FOR_EACH (Span, entry, screen->solution.items, screen->solution.count) {
        Tokens tokens = tokens_of(*entry);
        // As in `type T = …`, `:poly p …` and `:answer v = …`.
        if (tokens_accept(&tokens, TOKEN_COLON) || tokens_after_next(&tokens) == TOKEN_NAME)
            tokens_take(&tokens);
        if (tokens.next.kind == TOKEN_NAME &&
            (!line_is_command(*entry) || tokens_after_next(&tokens) != TOKEN_COLON ||
             span_has_token(*entry, TOKEN_EQUALS)))
            table_put(&names, tokens.next.name, screen);
    }
    return names;
}

typedef struct {
    Span claim;
    Table *names;
} Survey;

static void note_text_names(void *argument) {
    const Survey *survey = argument;
    Claim claim = claim_parse(&(Scope){0}, survey->claim);
    claim_note_names(&claim, claim_takes_text, survey->names);
    claim_note_names(&claim, claim_takes_number, survey->names);
}

const Table *screen_text_names(const Screen *screen) {
    Table *names = NEW(Table);
    // :check reports what is wrong with a claim.
    FOR_EACH (Requirement, check, screen->checks.items, screen->checks.count)
        protect(note_text_names, &(Survey){check->claim, names});
    return names;
}

// Without a solution there is no telling which names are asked for, so all are the student's.
Session lesson_with_own_meanings(const Session *session, const Lesson *lesson, size_t number) {
    const Screen *screen = &lesson->screens.items[number];
    Session *teacher = lesson_session(session);
    teacher->state.environment = replayed(teacher, lesson, number + 1, false).state.environment;
    const Change *before_models =
        screen->solution.count ? NULL : teacher->state.environment->latest;
    FOR_EACH (Span, model, screen->models.items, screen->models.count) {
        session_run_entry(teacher, *model);
        if (teacher->collected->count)
            problem_raise(teacher->collected->items[0]);
    }
    Session result = *session;
    Table asked = screen_answer_names(screen);
    Environment *environment = memory_copy(session->state.environment, sizeof *environment);
    Scope scope = session_scope_with_drafts(session);
    Changes own = environment_visible(session->state.environment);
    for (size_t i = 0; i < own.count && screen->solution.count; i++)
        if (claim_has_word(own.items[i]->name->text) && !table_get(&asked, own.items[i]->name))
            scope = scope_with_definition(scope, own.items[i]->name, NULL);
    Changes taught = environment_visible(teacher->state.environment);
    for (size_t i = 0; i < taught.count; i++) {
        const Change *change = taught.items[i];
        if (table_get(&asked, change->name) ||
            (before_models && change->number <= before_models->number))
            continue;
        if (change->space == NAMESPACE_TERM)
            scope = scope_with_draft(scope_with_definition(scope, change->name, change->meaning),
                                     change->name, NULL);
        else if (change->space == NAMESPACE_TYPE)
            scope = scope_with_abbreviation(scope, change->name, change->meaning);
    }
    Scope initial = scope_initial();
    for (size_t i = 0; i < map_count(initial.abbreviations) && screen->solution.count; i++) {
        const Symbol *name = ((const Abbreviation *)map_at(initial.abbreviations, i))->name;
        if (!table_get(&asked, name))
            scope = scope_with_abbreviation(
                scope, name, scope_abbreviation(&teacher->state.environment->scope, name));
    }
    environment->drafts = scope.drafts;
    scope.drafts = NULL;
    environment->scope = scope;
    result.state.environment = environment;
    return result;
}

Lines screen_superseded(const Session *session, const Screen *screen) {
    Table asked = screen_answer_names(screen);
    const Table *as_written = screen_text_names(screen);
    Scope scope = session_scope_with_drafts(session);
    Lines names = {0};
    for (size_t i = 0; i < map_count(scope.drafts); i++) {
        const Draft *draft = map_at(scope.drafts, i);
        if (draft->covers && scope_draft(&scope, draft->name) && table_get(&asked, draft->name) &&
            !table_get(as_written, draft->name))
            PUSH(names, draft->name->text);
    }
    return names;
}
