#include "session/session.h"

#include "base/memory.h"
#include "base/stack.h"
#include "explain/habits.h"
#include "session/definitions.h"
#include "session/drafts.h"
#include "session/loading.h"
#include "session/output.h"
#include "session/values.h"
#include "syntax/decode.h"
#include "syntax/parse.h"
#include "syntax/paste.h"

#include <string.h>

static void watch_from(const Host *host) {
    watch_with((Watcher){host->context, host->interrupted, host->progress});
}

static void make_session(void *made) {
    *(Session **)made = MAKE(Session, .state = {environment_empty(), .options = options_initial()});
}

Session *session_new(const Host *host, CommandTable commands) {
    Session *session = NULL;
    watch_from(host);
    if (protect(make_session, &session))
        return NULL;
    session->host = host;
    session->commands = commands;
    return session;
}

static void load_prelude(Session *session, const void *nothing) {
    (void)nothing;
    session_load_prelude(session);
}

bool session_start(Session *session) {
    const Problem *problem = session_attempt(session, load_prelude, NULL);
    if (problem)
        report(session, problem);
    return !problem;
}

bool session_is_proving(const Session *session) {
    return session->state.proof && session->state.proof->root->open;
}

void session_change(Session *session, const Environment *environment) {
    session->state.undo =
        MAKE(Undo, session->state.environment, environment->latest, session->state.undo, NULL);
    session->state.environment = environment;
}

void session_perform(Session *session, Span span) {
    Entry entry = parse_entry(span);
    const Command *command = command_of(session->commands, span);
    if (!command || !command->keeps_move)
        session->state.move = NULL;
    if (!command || !command->keeps_refusal)
        session->state.refusal = NULL;
    switch (entry.kind) {
    case ENTRY_TERM:
        enter_term(session, &entry.judgement);
        break;
    case ENTRY_DEFINITION:
    case ENTRY_ABBREVIATION:
        enter_definition(session, &entry);
        break;
    case ENTRY_COMMAND:
        command_run(session, &entry);
        break;
    }
    explain_cuts(session);
    if (session->host->entered)
        session->host->entered(session->host->context, session, span);
}

typedef struct {
    Session *session;
    void (*body)(Session *, const void *);
    const void *argument;
    bool has_overflowed;
} Attempt;

static void run_body(void *argument) {
    const Attempt *attempt = argument;
    attempt->body(attempt->session, attempt->argument);
}

static void run_attempt(void *argument) {
    const Session *session = ((const Attempt *)argument)->session;
    const Host *host = session->host;
    watch_from(host);
    limit_impose(options_limits(&session->state.options));
    if (!host->guard)
        run_body(argument);
    else if (!host->guard(host->context, run_body, argument))
        ((Attempt *)argument)->has_overflowed = true;
}

static void overflow(void *nothing) {
    (void)nothing;
    limit_out_of_stack();
}

const Problem *session_attempt(Session *session, void (*body)(Session *, const void *),
                               const void *argument) {
    Session before = *session;
    Attempt attempt = {session, body, argument, false};
    const Problem *problem = protect(run_attempt, &attempt);
    if (attempt.has_overflowed) // only now, since the handlers that it passed are gone
        problem = protect(overflow, NULL);
    limit_lift();
    if (problem) {
        if (problem->class == PROBLEM_LIMIT)
            stack_wipe();
        before.failures = session->failures;
        before.interrupted = session->interrupted || problem->class == PROBLEM_INTERRUPT;
        *session = before;
    }
    return problem;
}

static void perform(Session *session, const void *entry) {
    session_perform(session, *(const Span *)entry);
}

typedef struct {
    Session *session;
    Span entry;
    const Problem *problem;
    bool is_answer;
} Failure;

static void place_and_hint(void *argument) {
    Failure *failure = argument;
    Span entry = failure->entry;
    Problem *placed = memory_copy(failure->problem, sizeof *placed);
    if (!placed->marks.count && (placed->class != PROBLEM_INTERRUPT || entry.source->name))
        problem_mark(placed, span_trim(entry), NULL);
    CommandTable table = failure->session->commands;
    const Command *command = command_of(table, entry);
    Token first = tokens_of(entry).next;
    const Command *meant = first.kind == TOKEN_NAME ? command_find(table, first.name->text) : NULL;
    failure->problem = placed;
    hint_at_habit((Occasion){session_is_proving(failure->session),
                             failure->session->state.studying.lesson != NULL,
                             command ? command->name : "",
                             meant && string_equal(meant->name, first.name->text)},
                  placed, entry);
    drafts_hint(failure->session, placed, entry);
}

Scope session_scope_with_drafts(const Session *session) {
    return environment_scope_with_drafts(session->state.environment);
}

const char *session_saved_text(const Session *session) {
    Changes saved = environment_saved(environment_with_own_uncovered(session->state.environment));
    Text text = {0};
    for (size_t i = 0; i < saved.count; i++)
        text_format(&text, "%s\n", change_entry(saved.items[i]));
    if (session_is_proving(session))
        text_format(&text, "%s\n", proof_script(session->state.proof));
    return text_string(&text);
}

static void handle_failure(void *argument) {
    Failure *failure = argument;
    failure->is_answer = drafts_take_failure(failure->session, failure->entry, failure->problem);
}

static void note_answer(void *argument) {
    Session *session = argument;
    session->state.studying.note_answer(session);
}

void session_run_entry(Session *session, Span entry) {
    memory_rest();
    const Environment *environment = session->state.environment;
    Failure failure = {session, entry, session_attempt(session, perform, &entry), false};
    if (failure.problem) {
        protect(place_and_hint, &failure); // short of memory, it is reported as it is
        protect(handle_failure, &failure);
        if (!failure.is_answer)
            report(session, failure.problem);
        if (failure.problem->cause)
            session->state.refusal = failure.problem;
    }
    if (session->state.studying.note_answer && !session->loading &&
        environment != session->state.environment)
        protect(note_answer, session);
    session->interrupted |= watch_interrupted();
    output_flush(session);
}
static CommandReach reach_of(const void *table, Span line) {
    const Command *command = command_of(table, line);
    return !command                           ? REACH_UNKNOWN
           : command->takes == TAKES_TERM     ? REACH_TERM
           : command->takes == TAKES_RELATION ? REACH_RELATION
                                              : REACH_LINE;
}

Entries session_entries(const Session *session, const Source *source) {
    return entries_of(source_whole(paste_tidy(source)), reach_of, session->commands);
}

void session_run(Session *session, const Source *source) {
    Entries entries = session_entries(session, source);
    for (Span entry; !session->finished && !session->interrupted && entries_next(&entries, &entry);)
        session_run_entry(session, entry);
}

typedef struct {
    Session *session;
    const char *name;
    const char *bytes;
    size_t length;
} Input;

static void run_input(void *argument) {
    const Input *input = argument;
    const State *state = &input->session->state;
    const char *move = state->move ? state->move : state->studying.move;
    if (!input->name)
        printout_begin(input->session);
    session_run(input->session,
                !input->length && !input->name && move
                    ? source_new(NULL, move)
                    : decode_source(input->name, input->bytes, input->length, FOLD_TYPOGRAPHY));
    printout_end(input->session);
}

bool session_run_text(Session *session, const char *name, const char *bytes, size_t length) {
    session->interrupted = false;
    const Problem *problem = protect(run_input, &(Input){session, name, bytes, length});
    if (problem) {
        report(session, problem);
        output_flush(session);
    }
    return !problem;
}

typedef struct {
    const Session *session;
    const char *text;
    bool is_unfinished;
} Typed;

// As in `:answer t4 = if`, which names a rule and opens no conditional.
static bool is_word_answer(const Session *session, Span entry) {
    bool is_explicit = command_is(command_of(session->commands, entry), "answer");
    Tokens tokens = tokens_of(is_explicit ? parse_entry(entry).argument : entry);
    Token name = tokens_take(&tokens);
    return name.kind == TOKEN_NAME && (is_explicit || drafts_are_asked_for(session, name.name)) &&
           tokens_accept(&tokens, TOKEN_EQUALS) &&
           lexer_is_keyword(span_text(tokens_take(&tokens).span)) && tokens.next.kind == TOKEN_END;
}

static void find_last_entry(void *argument) {
    Typed *typed = argument;
    Entries entries = session_entries(
        typed->session, decode_source(NULL, typed->text, strlen(typed->text), FOLD_TYPOGRAPHY));
    for (Span entry; entries_next(&entries, &entry);)
        typed->is_unfinished = entries.unfinished && !is_word_answer(typed->session, entry);
}

bool session_is_unfinished(const Session *session, const char *text) {
    Typed typed = {session, text, false};
    return !protect(find_last_entry, &typed) && typed.is_unfinished;
}
