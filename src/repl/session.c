#include "repl/session.h"

#include "base/memory.h"
#include "repl/commands.h"
#include "repl/files.h"
#include "repl/habits.h"
#include "repl/output.h"
#include "syntax/entries.h"
#include "syntax/parse.h"

Session *session_new(FILE *out, FILE *err) {
    return MAKE(Session,
                .state = {.environment = environment_empty(), .options = options_initial()},
                .out = out, .err = err);
}

void session_change(Session *session, const Environment *environment) {
    session->state.undo = MAKE(Undo, session->state.environment, session->state.undo, NULL);
    session->state.environment = environment;
}

void session_perform(Session *session, Span span) {
    Entry entry = parse_entry(span);
    session->state.move = NULL;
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
}

typedef struct {
    Session *session;
    void (*body)(Session *, const void *);
    const void *argument;
} Attempt;

static void run_attempt(void *argument) {
    const Attempt *attempt = argument;
    limit_impose(options_limits(&attempt->session->state.options));
    attempt->body(attempt->session, attempt->argument);
}

const Problem *session_attempt(Session *session, void (*body)(Session *, const void *),
                               const void *argument) {
    Session before = *session;
    const Problem *problem = protect(run_attempt, &(Attempt){session, body, argument});
    limit_lift();
    if (problem) {
        before.failures = session->failures;
        before.interrupted = session->interrupted || problem->class == PROBLEM_INTERRUPT;
        *session = before;
    }
    return problem;
}

static void perform(Session *session, const void *entry) {
    session_perform(session, *(const Span *)entry);
}

void session_run_entry(Session *session, Span entry) {
    memory_rest();
    const Problem *problem = session_attempt(session, perform, &entry);
    if (problem) {
        Problem *placed = memory_copy(problem, sizeof *placed);
        if (!placed->marks.count && (problem->class != PROBLEM_INTERRUPT || entry.source->name))
            problem_mark(placed, span_trim(entry), NULL);
        hint_at_habit(session, placed, entry);
        report(session, placed);
    }
    session->interrupted |= limit_interrupted != 0;
    output_flush(session);
}

void session_run(Session *session, Span span) {
    Entries entries = entries_of(span, command_takes_term);
    for (Span entry; !session->finished && !session->interrupted && entries_next(&entries, &entry);)
        session_run_entry(session, entry);
}

void session_load(Session *session, const char *path, Span place) {
    for (const Loading *loading = session->loading; loading; loading = loading->outer)
        if (file_is_same(loading->path, path))
            fail(PROBLEM_IO, place, "%s loads itself%s", path,
                 loading == session->loading
                     ? ""
                     : string_format(", by way of %s", session->loading->path));
    const Source *source = file_read(path, place);
    limit_lift(); // each entry has the limits to itself
    const Environment *before = session->state.environment;
    const Undo *undo = session->state.undo;
    const Proof *proof = session->state.proof;
    Origin origin = session->origin;
    Loading loading = {path, session->loading};
    session->loading = &loading;
    session->state.undo = NULL; // a file takes back only its own changes
    session->origin = origin == ORIGIN_USER ? ORIGIN_FILE : origin;
    session_run(session, source_whole(source));
    if (session_is_proving(session) && session->state.proof != proof)
        warn(session, problem_new(PROBLEM_USAGE, place,
                                  "%s ends in an unfinished proof; :prove shows its goals", path));
    session->loading = loading.outer;
    session->origin = origin;
    session->state.undo =
        MAKE(Undo, before, undo, string_format("loading %s", file_base_name(path)));
    if (origin == ORIGIN_USER)
        session->state.environment = environment_with_file(session->state.environment, path);
}

void session_load_prelude(Session *session) {
    Options chosen = session->state.options;
    session->state.options = options_initial(); // the user's limits are for the user's entries
    session->origin = ORIGIN_PRELUDE;
    session->quiet = true;
    session_load(session, string_format("%s/prelude.stab", data_folder()), NOWHERE);
    session->origin = ORIGIN_USER;
    session->quiet = false;
    session->state.undo = NULL;
    session->state.options = chosen;
}
