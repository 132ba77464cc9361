// The commands that load and save files.
#include "session/files.h"
#include "base/memory.h"
#include "commands/commands.h"
#include "session/loading.h"
#include "session/output.h"
#include "session/writing.h"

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

static void command_save(Session *session, Span argument) {
    limit_lift(); // a session that has filled its memory must still be saved
    const char *path = file_name_in(argument);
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
