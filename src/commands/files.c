// The commands that load and save files.
#include "session/files.h"
#include "base/memory.h"
#include "commands/commands.h"
#include "session/loading.h"
#include "session/output.h"
#include "session/writing.h"
#include "syntax/parse.h"

static void load_in_order(Session *session, const LoadedFile *file) {
    if (!file)
        return;
    load_in_order(session, file->earlier);
    session_load_quietly(session, file->path, NOWHERE);
}

static void warn_of_own_names(Session *session, const Environment *before) {
    Changes visible = environment_visible(before);
    for (size_t i = 0; i < visible.count; i++) {
        const Change *own = visible.items[i];
        if (own->origin == ORIGIN_USER && own->space != NAMESPACE_PROOF &&
            environment_find(session->state.environment, own->space, own->name) != own)
            warn_of_covered(session, own, "a file's", NOWHERE);
    }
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

// The names that the entries of a file define, with :answer or without.
static Lines names_defined_in(const Session *session, const Source *file) {
    Lines names = {0};
    Entries entries = session_entries(session, file);
    for (Span entry; entries_next(&entries, &entry);) {
        const Command *command = command_of(session->commands, entry);
        const Symbol *name = command_is(command, "answer")
                                 ? command_defined_name(NULL, parse_entry(entry).argument)
                                 : command_defined_name(command, entry);
        if (name)
            PUSH(names, name->text);
    }
    return names;
}

typedef struct {
    const Session *session;
    const char *path;
    const Source *old; // what the file holds, if the session lacks a name of it
    const char *lacked;
} Replacement;

static void find_lacked_name(void *argument) {
    Replacement *replacement = argument;
    const Environment *environment = replacement->session->state.environment;
    const Source *old = file_read_symbols(replacement->path, NOWHERE);
    Lines names = names_defined_in(replacement->session, old);
    for (size_t i = 0; i < names.count && !replacement->old; i++) {
        const Symbol *name = symbol(names.items[i]);
        if (!environment_answer(environment, name) &&
            !environment_find(environment, NAMESPACE_TYPE, name))
            *replacement = (Replacement){replacement->session, replacement->path, old, name->text};
    }
}

// A student who comes back, and saves without having loaded, must not lose the earlier work.
static void keep_earlier_work(Session *session, const char *path, Span place) {
    enum { MOST_COPIES = 1000 };
    Replacement replacement = {session, .path = path};
    if (file_exists(path) && file_kind(file_full_path(path)) == FILE_PLAIN)
        protect(find_lacked_name, &replacement); // a file that is no text holds no work
    if (!replacement.old)
        return;
    const char *copy;
    unsigned number = 0;
    do
        copy = string_format("%s.~%u~", path, ++number);
    while (file_exists(copy) && number < MOST_COPIES);
    file_write(copy, replacement.old->text, place);
    warn(
        session,
        problem_hint(
            problem_new(PROBLEM_USAGE, NOWHERE,
                        "%s defined %s, which this session does not, so its old text is kept in %s",
                        path, replacement.lacked, copy),
            "to go on with earlier work, :load its file before you add to it"));
}

static void command_save(Session *session, Span argument) {
    limit_lift(); // a session that has filled its memory must still be saved
    const char *path = file_name_in(argument);
    if (session->printout) // it was typed at a screen, and is no step of a script
        keep_earlier_work(session, path, argument);
    file_write(path, session_saved_text(session), argument);
    say(session, "saved %s", path);
}

static const Command ROWS[] = {
    {"load", "l", session_load_named, TAKES_FILE, EFFECT_OUTSIDE, "FILE",
     "run the entries of a file",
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
