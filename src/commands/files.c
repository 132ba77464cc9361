// The commands that load and save files.
#include "session/files.h"
#include "base/memory.h"
#include "commands/commands.h"
#include "session/loading.h"
#include "session/output.h"
#include "session/writing.h"
#include "syntax/tokens.h"

static void load_in_order(Session *session, const LoadedFile *file) {
    if (!file)
        return;
    load_in_order(session, file->earlier);
    session_load_quietly(session, file->path, NOWHERE);
}

// A file that :save wrote repeats what was typed, and covering that with itself loses nothing.
static void warn_of_own_names(Session *session, const Environment *before) {
    Changes visible = environment_visible(before);
    for (size_t i = 0; i < visible.count; i++) {
        const Change *own = visible.items[i];
        const Change *rival = environment_rival(session->state.environment, own);
        if (own->origin == ORIGIN_USER && own->space != NAMESPACE_PROOF &&
            own == environment_rival(before, own) && rival && rival->origin == ORIGIN_FILE &&
            !change_has_text_of(rival, own))
            warn_of_covered(session, own, "the loaded definition of", NOWHERE);
    }
}

static void command_load(Session *session, Span argument) {
    const Environment *before = session->state.environment;
    session_load_named(session, argument);
    if (!session->loading)
        warn_of_own_names(session, before);
}

static void command_reload(Session *session, Span argument) {
    const Environment *before = session->state.environment;
    if (session->loading)
        fail(PROBLEM_USAGE, argument, "a file cannot :reload, since it would load itself");
    if (!before->files)
        problem_raise(problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "no file has been loaded"),
                                   ":load FILE loads one"));
    const Undo *undo = session->state.undo;
    session->state.environment = environment_without_files(before);
    load_in_order(session, before->files);
    session->state.undo =
        MAKE(Undo, before, session->state.environment->latest, undo, "the reload");
    warn_of_own_names(session, before);
}

// An answer that has been given anew is the one line that :save drops on purpose.
static bool is_replaced_answer(const Session *session, Span line) {
    Tokens tokens = tokens_of(line);
    return tokens_accept(&tokens, TOKEN_COLON) && tokens_accept_word(&tokens, "answer") &&
           tokens.next.kind == TOKEN_NAME &&
           environment_answer(session->state.environment, tokens.next.name);
}

typedef struct {
    const Session *session;
    const char *path;
    const char *text;  // that is to be written
    const Source *old; // what the file holds, if that has a line which the text lacks
    Span lost;
} Replacement;

static void find_lost_line(void *argument) {
    Replacement *replacement = argument;
    Table kept = {0};
    Span rest = source_whole(source_new(NULL, replacement->text));
    for (Span line; span_next_line(&rest, &line);)
        table_put(&kept, symbol(span_text(span_trim(line))), replacement);
    const Source *old = file_read_symbols(replacement->path, NOWHERE);
    rest = source_whole(old);
    while (!replacement->old && span_next_line(&rest, &replacement->lost)) {
        Span line = span_trim(replacement->lost);
        if (!span_is_empty(line) && !table_get(&kept, symbol(span_text(line))) &&
            !is_replaced_answer(replacement->session, line))
            replacement->old = old;
    }
}

// A student who comes back, and saves without having loaded, must not lose the earlier work.
static void keep_earlier_work(Session *session, const char *path, const char *text, Span place) {
    enum { MOST_COPIES = 1000 };
    Replacement replacement = {session, path, .text = text};
    if (file_exists(path) && file_kind(file_full_path(path)) == FILE_PLAIN)
        protect(find_lost_line, &replacement); // a file that is no text holds no work
    if (!replacement.old)
        return;
    const char *copy;
    unsigned number = 0;
    do
        copy = string_format("%s.~%u~", path, ++number);
    while (file_exists(copy) && number < MOST_COPIES);
    file_write(copy, replacement.old->text, place);
    Problem *problem = problem_new(
        PROBLEM_USAGE, source_whole(source_new(NULL, span_text(replacement.lost))),
        "%s had lines that this session lacks, such as this one, so the old file is kept as %s",
        path, copy);
    warn(session,
         problem_hint(problem, "to go on with earlier work, :load its file before you add to it"));
}

static void command_save(Session *session, Span argument) {
    limit_lift(); // a session that has filled its memory must still be saved
    const char *path = file_name_in(argument);
    const char *text = session_saved_text(session);
    if (session->printout) // it was typed at a screen, and is no step of a script
        keep_earlier_work(session, path, text, argument);
    file_write(path, text, argument);
    say(session, "saved %s", path);
}

static const Command ROWS[] = {
    {"load", "l", command_load, TAKES_FILE, EFFECT_OUTSIDE, "FILE", "run the entries of a file",
     "The file is looked for beside the one that asks, then in the data folder; .stab may be left "
     "out. An entry that fails is reported, and the others still run.",
     .example = ":load prelude"},
    {"reload", "rel", command_reload, TAKES_NOTHING, EFFECT_OUTSIDE, "",
     "load the same files again",
     "What the files defined is forgotten first, so a definition that was deleted is gone. "
     "Definitions made at the prompt stay, with the meanings they had.",
     .example = ":load prelude\n:reload"},
    {"save", "sa", command_save, TAKES_FILE, EFFECT_OUTSIDE, "FILE", "write your work to a file",
     "The file has your definitions, answers and proofs, so it is the one to hand in. Loading it "
     "gives the same environment again. The prelude is left out.",
     .example = "twice = \\f x. f (f x)\n:save mine.stab"},
};

const CommandGroup FILES_COMMANDS = {"environment", ROWS, LENGTH(ROWS)};
