// What "Download my work" gives: the session as :save writes it, together with whatever the
// editor's files would add to it if they were run now.
#include "base/memory.h"
#include "marking/answers.h"
#include "session/files.h"
#include "syntax/tokens.h"
#include "web/request.h"

#include <stdlib.h>

static bool run_command(AnswerReader *reader, const Command *command, Span entry) {
    if (command->generates || command_is(command, "load"))
        session_run_entry(reader->student, entry);
    return true;
}

static bool has_text_of(const Change *a, const Change *b) {
    return a->space == b->space && string_equal(written_text(a->text), written_text(b->text));
}

typedef struct {
    const Environment *session;
    Table later; // the changes that the session has made since the file was last edited
} Rivalry;

static const Change *in_force(const Environment *environment, const Change *like) {
    return like->space == NAMESPACE_TERM || like->space == NAMESPACE_DRAFT
               ? environment_answer(environment, like->name)
               : environment_find(environment, like->space, like->name);
}

// The student's latest word on a name counts. A definition in the editor is not the latest if the
// session has another since the last edit, or if it has been run and then replaced at the prompt.
static bool is_outdated(const Rivalry *rivalry, const Change *edited) {
    const Change *own = in_force(rivalry->session, edited);
    if (!own || has_text_of(own, edited))
        return false;
    const Change *run = environment_find(rivalry->session, edited->space, edited->name);
    while (run && !has_text_of(run, edited))
        run = run->covers;
    return table_get(&rivalry->later, own) || (run && own->origin == ORIGIN_USER);
}

// Forgets what the file made of the name, or repeats the session's draft above it.
static const Environment *with_restored(const Environment *environment, const Change *own) {
    if (own->space == NAMESPACE_DRAFT)
        for (const Change *change;
             (change = environment_find(environment, NAMESPACE_TERM, own->name)) &&
             change->meaning != ((const Draft *)own->meaning)->covers;)
            environment = environment_forget(environment, change);
    for (const Change *change;
         (change = in_force(environment, own)) && change->number > own->number;)
        environment = environment_forget(environment, change);
    return environment;
}

static void add_file(Session *session, const char *name, const Table *later, Json *replaced) {
    Rivalry rivalry = {session->state.environment, *later};
    session->state.undo = NULL;
    answers_read(&(AnswerReader){session, .follow = run_command},
                 answers_tidied(file_read(name, NOWHERE)));
    const Environment *after = session->state.environment;
    Changes made = environment_since(after, rivalry.session->latest);
    bool has_news = false;
    for (size_t i = 0; i < made.count; i++) {
        const Change *edited = made.items[i];
        const Change *own = in_force(rivalry.session, edited);
        if (in_force(after, edited) != edited || (own && has_text_of(own, edited)))
            continue;
        if (is_outdated(&rivalry, edited)) {
            session->state.environment = with_restored(session->state.environment, own);
            continue;
        }
        has_news = true;
        if (own && own->origin == ORIGIN_USER)
            json_append(replaced, json_new_text(edited->name->text));
    }
    if (!has_news)
        session->state.environment = rivalry.session;
}

// Each line of the request names a file, after the number of the session's entries at its last
// edit.
void answer_hand_in(const Request *request) {
    enum { MILLISECONDS_AN_ENTRY = 10000 };
    Session session = *request->session;
    session.collected = NEW(Problems);
    session.quiet = true;
    session.interrupted = false;
    session.origin = ORIGIN_FILE;
    session.state.proof = NULL;
    session.state.studying = (Studying){0};
    session.state.options.value[OPTION_TIMEOUT] = MILLISECONDS_AN_ENTRY;
    Changes saved = environment_saved(session.state.environment);
    Json *replaced = json_new_list();
    Span rest = source_whole(source_new(NULL, request->text));
    for (Span line; span_next_line(&rest, &line);) {
        char *name;
        Table later = {0};
        for (size_t i = strtoul(span_text(line), &name, 10); i < saved.count; i++)
            table_put(&later, saved.items[i], saved.items[i]);
        add_file(&session, name + 1, &later, replaced);
    }
    if (session.interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    session.state.proof = request->session->state.proof;
    json_put(request->answer, "text", json_new_verbatim(session_saved_text(&session)));
    json_put(request->answer, "replaced", replaced);
}
