// The commands for files and options, and :quit.
#include "base/memory.h"
#include "repl/arguments.h"
#include "repl/commands.h"
#include "repl/files.h"
#include "repl/output.h"
#include "repl/proof.h"

static void load_quietly(Session *session, const char *path, Span place) {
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
    for (const Change *change = session->state.environment->latest;
         change && (!before || change->number > before->number); change = change->earlier)
        defined += change->meaning && change->space != NAMESPACE_PROOF;
    failures = session->failures - failures;
    if (!was_quiet && !session->finished)
        say(session, "loaded %s: %s%s", file_base_name(path), counted(defined, "definition"),
            failures ? string_format(", %s", counted(failures, "error")) : "");
}

void command_load(Session *session, Span argument) {
    load_quietly(session, file_find(file_name_in(argument), argument.source, ".stab"), argument);
}

static void load_in_order(Session *session, const LoadedFile *file) {
    if (!file)
        return;
    load_in_order(session, file->earlier);
    load_quietly(session, file->path, NOWHERE);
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

void command_reload(Session *session, Span argument) {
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

void command_save(Session *session, Span argument) {
    const char *path = file_name_in(argument);
    const char *text = environment_as_source(session->state.environment);
    if (session_is_proving(session))
        text = string_format("%s%s\n", text, proof_script(session->state.proof));
    file_write(path, text, argument);
    say(session, "saved %s", path);
}

static void list_options(Session *session, Option first, Option end) {
    enum { SETTING_WIDTH = 24 };
    View view = session_view(session);
    Text text = {0};
    for (Option option = first; option < end; option++) {
        const char *setting = string_format("%s %s ", styled(STYLE_STRONG, OPTIONS[option].name),
                                            option_text(&session->state.options, option));
        view_add_wrapped(&text, &view, style_pad(setting, SETTING_WIDTH),
                         string_format("%s: %s", OPTIONS[option].summary,
                                       styled(STYLE_FAINT, option_choices(option))));
    }
    show(session, text_string(&text));
}

void command_set(Session *session, Span argument) {
    Span rest = argument_words(argument);
    Span name;
    Span value;
    if (!span_next_word(&rest, &name)) {
        list_options(session, 0, OPTION_COUNT);
        return;
    }
    Option option = option_named(span_text(name), name);
    if (span_next_word(&rest, &value) && string_equal(span_text(value), "="))
        span_next_word(&rest, &value);
    argument_end(rest);
    if (span_is_empty(value))
        list_options(session, option, option + 1);
    else
        option_set(&session->state.options, option, span_text(value), value);
}

void command_quit(Session *session, Span argument) {
    (void)argument;
    session->finished = true;
}
