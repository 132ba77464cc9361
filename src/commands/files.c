// The commands that load and save files.
#include "session/files.h"
#include "base/memory.h"
#include "commands/commands.h"
#include "prove/proof.h"
#include "session/loading.h"
#include "session/output.h"
#include "session/writing.h"

static void load_in_order(Session *session, const LoadedFile *file) {
    if (!file)
        return;
    load_in_order(session, file->earlier);
    session_load_quietly(session, file->path, NOWHERE);
}

static void warn_of_covered(Session *session, const Environment *before) {
    Changes visible = environment_visible(before);
    for (size_t i = 0; i < visible.count; i++) {
        const Change *own = visible.items[i];
        if (own->origin == ORIGIN_USER && own->space != NAMESPACE_PROOF &&
            environment_find(session->state.environment, own->space, own->name) != own)
            warn(session,
                 problem_hint(problem_new(PROBLEM_SCOPE, NOWHERE,
                                          "a file's %s now covers the one from the prompt",
                                          own->name->text),
                              ":forget %s%s uncovers it",
                              own->space == NAMESPACE_TYPE ? "type " : "", own->name->text));
    }
}

static void command_reload(Session *session, Span argument) {
    const Environment *before = session->state.environment;
    if (session->loading)
        fail(PROBLEM_USAGE, argument, "a file cannot :reload, since it would load itself");
    if (!before->files)
        problem_raise(problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "no file has been loaded"),
                                   ":load FILE loads one"));
    const Undo *undo = MAKE(Undo, before, session->state.undo, "the reload");
    session->state.environment = environment_without_files(before);
    load_in_order(session, before->files);
    session->state.undo = undo;
    warn_of_covered(session, before);
}

static void command_save(Session *session, Span argument) {
    limit_lift(); // a session that has filled its memory must still be saved
    const char *path = file_name_in(argument);
    Changes saved = environment_saved(session->state.environment);
    Text text = {0};
    for (size_t i = 0; i < saved.count; i++)
        text_format(&text, "%s\n", change_entry(saved.items[i]));
    if (session_is_proving(session))
        text_format(&text, "%s\n", proof_script(session->state.proof));
    file_write(path, text_string(&text), argument);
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
    {"save", "sa", command_save, TAKES_FILE, EFFECT_OUTSIDE, "FILE",
     "write the definitions to a file",
     "Loading the file gives the same environment, with the definitions that were redefined since. "
     "The prelude is left out.",
     .example = "twice = \\f x. f (f x)\n:save mine.stab"},
};

const CommandGroup FILES_COMMANDS = {"environment", ROWS, LENGTH(ROWS)};
