#include "session/loading.h"

#include "base/memory.h"
#include "encode/atm.h"
#include "encode/qbf.h"
#include "session/data.h"
#include "session/files.h"
#include "session/output.h"

// A machine or a formula would give an error for each of its lines.
static void refuse_other_format(const Source *source, Span place) {
    const char *path = source->name;
    bool is_formula = qdimacs_looks_like(source);
    if (!is_formula && !atm_looks_like(source))
        return;
    problem_raise(
        problem_hint(problem_new(PROBLEM_USAGE, place, "%s holds a %s, not entries",
                                 file_base_name(path), is_formula ? "formula" : "Turing machine"),
                     "%s %s makes a term of it", is_formula ? ":qbf NAME" : ":atm NAME",
                     place.source ? span_text(place) : path));
}

void session_load(Session *session, const char *path, Span place) {
    for (const Loading *loading = session->loading; loading; loading = loading->outer)
        if (file_is_same(loading->path, path))
            fail(PROBLEM_IO, place, "%s loads itself%s", path,
                 loading == session->loading
                     ? ""
                     : string_format(", by way of %s", session->loading->path));
    const Source *source = file_read(path, place);
    refuse_other_format(source, place);
    limit_lift(); // each entry has the limits to itself
    const Environment *before = session->state.environment;
    const Undo *undo = session->state.undo;
    const Proof *proof = session->state.proof;
    Origin origin = session->origin;
    Loading loading = {path, session->loading};
    session->loading = &loading;
    session->state.undo = NULL; // a file takes back only its own changes
    session->origin = origin == ORIGIN_USER ? ORIGIN_FILE : origin;
    session_run(session, source);
    if (session_is_proving(session) && session->state.proof != proof)
        warn(session, problem_new(PROBLEM_USAGE, place,
                                  "%s ends in an unfinished proof; :prove shows its goals", path));
    session->loading = loading.outer;
    session->origin = origin;
    session->state.undo = MAKE(Undo, before, session->state.environment->latest, undo,
                               string_format("loading %s", file_base_name(path)));
    if (origin == ORIGIN_USER || origin == ORIGIN_LESSON)
        session->state.environment = environment_with_file(session->state.environment, path);
}

static void load_prelude(void *session) {
    session_load(session, data_path("prelude.stab"), NOWHERE);
}

void session_load_prelude(Session *session) {
    limit_lift();
    Options chosen = session->state.options;
    session->state.options = options_initial(); // the user's limits are for the user's entries
    session->origin = ORIGIN_PRELUDE;
    session->quiet = true;
    const Problem *problem = protect(load_prelude, session);
    if (problem && problem->class == PROBLEM_IO)
        problem =
            problem_hint(memory_copy(problem, sizeof *problem),
                         "STAB_DATADIR names the data folder, and --no-prelude starts without it");
    if (problem)
        problem_raise(problem);
    session->origin = ORIGIN_USER;
    session->quiet = false;
    session->state.undo = NULL;
    session->state.options = chosen;
}

void session_load_quietly(Session *session, const char *path, Span place) {
    const Change *before = session->state.environment->latest;
    size_t failures = session->failures;
    bool was_quiet = session->quiet;
    session->quiet = true;
    session_load(session, path, place);
    session->quiet = was_quiet;
    if (session->interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "loading %s was interrupted, so nothing has changed",
             file_base_name(path));
    size_t defined = 0;
    size_t drafts = 0;
    for (const Change *change = session->state.environment->latest;
         change && (!before || change->number > before->number); change = change->earlier) {
        defined += change->meaning && change->space <= NAMESPACE_TYPE;
        drafts += change->meaning && change->space == NAMESPACE_DRAFT;
    }
    failures = session->failures - failures;
    if (!was_quiet && !session->finished)
        say(session, "loaded %s: %s%s", file_base_name(path), counted(defined, "definition"),
            failures ? string_format(", %s", counted(failures, "error"))
            : drafts ? string_format(", and %s kept as written", counted(drafts, "answer"))
                     : "");
}

void session_load_named(Session *session, Span argument) {
    session_load_quietly(session, file_find(file_name_in(argument), argument.source, ".stab"),
                         argument);
}
