// What "Download my work" gives: the session as :save writes it, together with whatever the
// editor's files would add to it if they were run now.
#include "base/memory.h"
#include "marking/answers.h"
#include "session/drafts.h"
#include "session/files.h"
#include "syntax/tokens.h"
#include "web/request.h"

#include <stdlib.h>

static bool run_command(AnswerReader *reader, const Command *command, Span entry) {
    if (command->generates || command_is(command, "load"))
        session_run_entry(reader->student, entry);
    return true;
}

static bool is_same_entry(const Change *a, const Change *b) {
    return a->space == b->space && change_has_text_of(a, b);
}

typedef VECTOR(double) Times; // in milliseconds, which a size_t here cannot hold

// Takes numbers off the front of the text, up to a tab.
static Times take_times(const char **text) {
    Times times = {0};
    for (char *end; ascii_is_digit(**text); *text = end + (*end == ' '))
        PUSH(times, strtod(*text, &end));
    *text += **text == '\t';
    return times;
}

typedef struct {
    const Environment *session;
    const Table *entered; // the time of each change of the session
    const Source *file;
    Times of_lines;
} Rivalry;

// A definition has the time of its newest line. One that the file has loaded or generated has the
// time of the file's newest line.
static double time_of_edit(const Rivalry *rivalry, const Change *edited) {
    bool is_here =
        edited->text.source->name && string_equal(edited->text.source->name, rivalry->file->name);
    uint32_t start = tokens_of(edited->text).next.span.start; // after its comments
    Span rest = source_whole(is_here ? edited->text.source : rivalry->file);
    Span line;
    double newest = 0;
    for (size_t i = 0; i < rivalry->of_lines.count && span_next_line(&rest, &line); i++)
        if (!is_here || (line.end > start && line.start < span_trim(edited->text).end))
            newest = MAX(newest, rivalry->of_lines.items[i]);
    return newest;
}

// The student's latest word on a name counts. A definition in the editor is not the latest if the
// session has another that was entered later. Where the times are not known, it is enough that it
// has been run and then replaced at the prompt.
static bool is_outdated(const Rivalry *rivalry, const Change *edited) {
    const Change *own = environment_rival(rivalry->session, edited);
    const double *entered = own ? table_get(rivalry->entered, own) : NULL;
    if (!entered || own->origin == ORIGIN_LESSON)
        return false;
    double written = time_of_edit(rivalry, edited);
    // The file that a definition was loaded from may be gone by now. So such a definition wins only
    // against a file that was never edited.
    if (own->origin == ORIGIN_FILE)
        return written == 0;
    const Change *run = environment_find(rivalry->session, edited->space, edited->name);
    while (run && !is_same_entry(run, edited))
        run = run->covers;
    return *entered > written || (*entered >= written && run);
}

// Forgets what the file made of the name, or repeats the session's draft above it.
static const Environment *with_restored(const Environment *environment, const Change *own) {
    if (own->space == NAMESPACE_DRAFT)
        for (const Change *change;
             (change = environment_find(environment, NAMESPACE_TERM, own->name)) &&
             change->meaning != ((const Draft *)own->meaning)->covers;)
            environment = environment_forget(environment, change);
    for (const Change *change;
         (change = environment_rival(environment, own)) && change->number > own->number;)
        environment = environment_forget(environment, change);
    return environment;
}

typedef struct {
    Json *replaced;   // the names whose definitions at the prompt give way to the editor's
    Json *unfinished; // the files that end in an open proof
} Findings;

// `line` has the time of each line of a file, a tab, and the file's name.
static void add_file(Session *session, const char *line, const Table *entered,
                     const Findings *findings) {
    Rivalry rivalry = {session->state.environment, entered, .of_lines = take_times(&line)};
    rivalry.file = answers_tidied(file_read(line, NOWHERE));
    session->state.undo = NULL;
    AnswerReader reader = {session, .follow = run_command};
    answers_read(&reader, rivalry.file);
    if (reader.ends_in_proof)
        json_append(findings->unfinished, json_new_text(line));
    const Environment *after = session->state.environment;
    Changes made = environment_since(after, rivalry.session->latest);
    bool has_news = false;
    for (size_t i = 0; i < made.count; i++) {
        const Change *edited = made.items[i];
        const Change *own = environment_rival(rivalry.session, edited);
        if (environment_rival(after, edited) != edited || (own && is_same_entry(own, edited)))
            continue;
        if (is_outdated(&rivalry, edited)) {
            session->state.environment = with_restored(session->state.environment, own);
            continue;
        }
        has_news = true;
        if (own && own->origin == ORIGIN_USER)
            json_append(findings->replaced, json_new_text(edited->name->text));
    }
    if (!has_news)
        session->state.environment = rivalry.session;
}

static Json *unreadable_answers(const Environment *environment) {
    Json *names = json_new_list();
    Changes visible = environment_visible(environment);
    for (size_t i = 0; i < visible.count; i++) {
        const Change *change = visible.items[i];
        if (change->space == NAMESPACE_DRAFT && change->origin != ORIGIN_LESSON &&
            draft_is_malformed(change->meaning))
            json_append(names, json_new_text(change->name->text));
    }
    return names;
}

// The first line of the request has the time of each stored step, and each further line is of a
// file.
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
    Span rest = source_whole(source_new(NULL, request->text));
    Span line;
    const char *of_steps = span_next_line(&rest, &line) ? span_text(line) : "";
    Times times = take_times(&of_steps);
    Table entered = {0};
    for (size_t i = 0; i < MIN(saved.count, times.count); i++)
        table_put(&entered, saved.items[i], &times.items[i]);
    session.state.environment = environment_with_own_uncovered(session.state.environment);
    Findings findings = {json_new_list(), json_new_list()};
    while (span_next_line(&rest, &line))
        add_file(&session, span_text(line), &entered, &findings);
    if (session.interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    session.state.proof = request->session->state.proof;
    json_put(request->answer, "text", json_new_verbatim(session_saved_text(&session)));
    json_put(request->answer, "replaced", findings.replaced);
    json_put(request->answer, "unfinished", findings.unfinished);
    json_put(request->answer, "unreadable", unreadable_answers(session.state.environment));
}
