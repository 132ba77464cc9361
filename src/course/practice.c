#include "course/practice.h"

#include "base/memory.h"
#include "course/claims.h"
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

void practice_run(Session *session, Span entry) {
    session_run_entry(session, as_typed(session, entry));
}

static void show_example(Session *session, Item item) {
    View view = session_view(session);
    Text text = {0};
    view_add_wrapped(&text, &view,
                     styled(STYLE_FAINT, session_is_proving(session) ? "goal> " : "stab> "),
                     styled(STYLE_STRONG, span_text(item.text)));
    show(session, text_string(&text));
    size_t failures = session->failures;
    practice_run(session, item.text);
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

void practice_show_items(Session *session, const Screen *screen, size_t first_item) {
    for (size_t i = first_item; i < screen->items.count && !session->interrupted; i++) {
        Item item = screen->items.items[i];
        if (item.kind == ITEM_PROSE || item.kind == ITEM_POINT)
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

void practice_replay(Session *session, const Lesson *lesson, size_t screen) {
    Session silent = *session;
    silent.collected = NEW(Problems);
    silent.quiet = true;
    FOR_EACH (Screen, earlier, lesson->screens.items, screen)
        FOR_EACH (Item, item, earlier->items.items, earlier->items.count)
            if (item->kind == ITEM_EXAMPLE && defines(session, item->text))
                practice_run(&silent, item->text);
    session->state.environment = silent.state.environment;
    session->interrupted = silent.interrupted;
}

void practice_replay_shown(Session *session, const Lesson *lesson, size_t screen) {
    Session silent = *session;
    silent.collected = NEW(Problems);
    silent.state.proof = NULL;
    FOR_EACH (Screen, earlier, lesson->screens.items, screen) {
        FOR_EACH (Item, item, earlier->items.items, earlier->items.count) {
            const Command *command =
                item->kind == ITEM_EXAMPLE ? command_of(session->commands, item->text) : NULL;
            if (command && command->effect == EFFECT_SHOWS && !command_is(command, "lesson"))
                practice_run(&silent, item->text);
        }
    }
    silent.state.proof = session->state.proof;
    silent.state.environment = session->state.environment;
    session->state = silent.state;
    session->interrupted = silent.interrupted;
}

Session *practice_session(const Session *like) {
    Session *session = session_new(like->host, like->commands);
    if (!session)
        limit_out_of_memory();
    session->collected = NEW(Problems);
    session->state.options = like->state.options;
    if (!session_start(session))
        problem_raise(session->collected->items[0]);
    return session;
}

Table practice_answer_names(const Screen *screen) {
    Table names = {0};
    FOR_EACH (Span, entry, screen->solution.items, screen->solution.count) {
        Tokens tokens = tokens_of(*entry);
        // As in `type T = …` and `:poly p …`.
        if (tokens_accept(&tokens, TOKEN_COLON) || tokens_after_next(&tokens) == TOKEN_NAME)
            tokens_take(&tokens);
        if (tokens.next.kind == TOKEN_NAME &&
            (!line_is_command(*entry) || tokens_after_next(&tokens) != TOKEN_COLON))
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
    claim_note_names(&claim, true, survey->names);
}

const Table *practice_text_names(const Screen *screen) {
    Table *names = NEW(Table);
    FOR_EACH (Span, check, screen->checks.items, screen->checks.count)
        protect(note_text_names, &(Survey){*check, names}); // :check reports what is wrong with it
    return names;
}

// Without a solution there is no telling which names are asked for, so all are the student's.
static Session with_own_meanings(const Session *session, const Lesson *lesson, size_t number) {
    const Screen *screen = &lesson->screens.items[number];
    Session *teacher = practice_session(session);
    practice_replay(teacher, lesson, number + 1);
    const Change *before_models =
        screen->solution.count ? NULL : teacher->state.environment->latest;
    FOR_EACH (Span, model, screen->models.items, screen->models.count) {
        session_run_entry(teacher, *model);
        if (teacher->collected->count)
            problem_raise(teacher->collected->items[0]);
    }
    Session result = *session;
    Table asked = practice_answer_names(screen);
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
    result.state.drafts = scope.drafts;
    scope.drafts = NULL;
    environment->scope = scope;
    result.state.environment = environment;
    return result;
}

typedef struct {
    Session *session;
    Span claim;
} Checking;

static void check_claim(void *argument) {
    const Checking *checking = argument;
    claim_check(checking->session, source_whole(source_new(NULL, span_text(checking->claim))));
}

// Names the answer, and not what it should have been.
static const Problem *wrong_guess(const Screen *screen, Span claim) {
    Table asked = practice_answer_names(screen);
    const char *name = "your answer";
    size_t mentioned = 0;
    for (Token token; (token = lexer_next(&claim)).kind != TOKEN_END;)
        if (token.kind == TOKEN_NAME && table_get(&asked, token.name))
            name = mentioned++ ? "one of your answers" : token.name->text;
    return problem_new(PROBLEM_ASSERTION, NOWHERE, "the assertion fails: %s is not right yet",
                       name);
}

void practice_check(const Session *session, const Lesson *lesson, size_t screen) {
    Session marking = with_own_meanings(session, lesson, screen);
    limit_impose(options_limits(&session->state.options));
    const Screen *exercise = &lesson->screens.items[screen];
    FOR_EACH (Span, check, exercise->checks.items, exercise->checks.count) {
        const Problem *problem = protect(check_claim, &(Checking){&marking, *check});
        if (!problem)
            continue;
        for (size_t i = 0; i < exercise->guesses.count && problem->class == PROBLEM_ASSERTION; i++)
            if (exercise->guesses.items[i].start == check->start)
                problem_raise(wrong_guess(exercise, *check));
        problem_raise(problem);
    }
}
