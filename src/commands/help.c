// :help and :quit. Commands explain themselves from the table, and other topics are files in the
// data folder.
#include "base/memory.h"
#include "base/nearest.h"
#include "commands/commands.h"
#include "explain/schemas.h"
#include "lessons/screens.h"
#include "session/arguments.h"
#include "session/data.h"
#include "session/files.h"
#include "session/output.h"

#include <string.h>

static const char *const HELP_TOPICS[] = {"commands", "syntax", "types",  "rules",
                                          "machine",  "terms",  "errata", NULL};

static const char *usage(const Command *command) {
    return string_format("%s%s%s", styled(STYLE_STRONG, string_format(":%s", command->name)),
                         *command->argument ? " " : "", command->argument);
}

static bool starts_title(CommandTable table, CommandTable group) {
    return group == table || !string_equal((*group)->title, group[-1]->title);
}

static void list_commands(Session *session) {
    enum { USAGE_WIDTH = 32 };
    View view = session_view(session);
    Text text = {0};
    for (CommandTable group = session->commands; *group; group++) {
        if (starts_title(session->commands, group))
            text_format(&text, "%s\n", styled(STYLE_RULE, (*group)->title));
        FOR_EACH (Command, command, (*group)->commands, (*group)->count)
            view_add_wrapped(
                &text, &view,
                style_pad(string_format("  %s ", usage(command)), MIN(USAGE_WIDTH, view.width / 2)),
                command->summary);
    }
    show(session, text_string(&text));
}

// It must fit a screen of 24 rows, so the commands have only their arguments.
static void give_overview(Session *session) {
    enum { TITLE_WIDTH = 12, GAP = 2 };
    View view = session_view(session);
    Text text = {0};
    view_add_wrapped(
        &text, &view, "",
        "Type a term for its value, or NAME = TERM to define one. 0 is true, 1 false.");
    size_t indent = MIN(TITLE_WIDTH, view.width / 8 + 2);
    size_t used = 0;
    for (CommandTable group = session->commands; *group; group++) {
        if (starts_title(session->commands, group)) {
            const char *title = style_pad(styled(STYLE_RULE, (*group)->title), indent - 1);
            text_format(&text, "%s%s", used ? "\n" : "", title);
            used = style_width(title);
        }
        FOR_EACH (Command, command, (*group)->commands, (*group)->count) {
            const char *shown = style_width(usage(command)) + indent < view.width
                                    ? usage(command)
                                    : string_format(":%s", command->name);
            if (used + GAP + style_width(shown) > view.width) {
                text_format(&text, "\n%*s", (int)indent - 1, "");
                used = indent - 1;
            }
            text_format(&text, "%*s%s", GAP, "", shown);
            used += GAP + style_width(shown);
        }
    }
    Lines topics = {0};
    for (const char *const *topic = HELP_TOPICS + 1; *topic; topic++)
        PUSH(topics, *topic);
    text_add(&text, "\n");
    view_add_wrapped(&text, &view, "",
                     string_format(":help COMMAND has an example, and :help commands a line for "
                                   "each; a unique prefix is enough. "
                                   "The other topics are %s.",
                                   lines_join(topics, ", ")));
    show(session, text_string(&text));
}

static void explain_command(Session *session, const Command *command) {
    View view = session_view(session);
    Text text = {0};
    view_add_wrapped(&text, &view, "", string_format("%s   %s", usage(command), command->summary));
    view_add_wrapped(&text, &view, "  ", command->details);
    text_add(&text, "  For example:\n");
    view_add_wrapped(&text, &view, "    ", command->example);
    show(session, text_string(&text));
}

// Each of its screens starts with a line of the names of one term.
static const Lesson *glossary(void) {
    return lesson_read_file(data_path("help/terms.lesson"), NOWHERE);
}

static Lines names_of_term(const Screen *screen) {
    Lines names = {0};
    Span rest = screen->items.count ? screen->items.items[0].text : NOWHERE;
    for (Span word; rest.source && span_next_word(&rest, &word);)
        PUSH(names, span_text(word));
    return names;
}

static Lines all_terms(void) {
    Lines names = {0};
    const Lesson *terms = glossary();
    FOR_EACH (Screen, screen, terms->screens.items, terms->screens.count)
        if (screen->items.count)
            PUSH(names, names_of_term(screen).items[0]);
    return names;
}

// Its example leaves the session as it was. False if there is no such term.
static bool explain_term(Session *session, const char *wanted) {
    const Lesson *terms = glossary();
    FOR_EACH (Screen, screen, terms->screens.items, terms->screens.count) {
        Lines names = names_of_term(screen);
        for (size_t i = 0; i < names.count; i++) {
            // The type N is not the command :n.
            if (!(wanted[1] ? string_equal_in_any_case : string_equal)(names.items[i], wanted))
                continue;
            Session apart = *session;
            apart.state = lesson_session(session)->state;
            screen_show_items(&apart, screen, 1);
            if (session->printout)
                session->printout->is_explorable = false;
            return true;
        }
    }
    return false;
}

static void show_topic(Session *session, const char *topic, Span place) {
    View view = session_view(session);
    if (string_equal(topic, "commands")) {
        list_commands(session);
    } else if (string_equal(topic, "terms")) {
        say(session, ":help WORD defines each of these, with an example: %s.",
            lines_join(all_terms(), ", "));
    } else if (string_equal(topic, "rules")) {
        show(session, render_typing_rules(&view));
        session->state.report = (Report){.kind = REPORT_TYPING_RULES};
    } else if (string_equal(topic, "machine")) {
        show(session, render_machine_rules(&view));
        session->state.report = (Report){.kind = REPORT_MACHINE_RULES};
    } else {
        show(session, file_read(data_path(string_format("help/%s.txt", topic)), place)->text);
    }
}
static void command_help(Session *session, Span argument) {
    argument = argument_words(argument);
    const char *wanted = span_text(argument);
    if (!*wanted) {
        give_overview(session);
        return;
    }
    Nearest nearest = {.written = wanted};
    for (const char *const *topic = HELP_TOPICS; *topic; topic++) {
        nearest_consider(&nearest, *topic);
        if (string_equal(*topic, wanted)) {
            show_topic(session, wanted, argument);
            return;
        }
    }
    const Command *command = command_find(session->commands, wanted + (*wanted == ':'));
    if (command)
        explain_command(session, command);
    // A program that reads JSON expects one message about a command.
    if (((!command || !session->json) && explain_term(session, wanted)) || command)
        return;
    if (lexer_is_keyword(wanted)) {
        show_topic(session, string_equal(wanted, "forall") ? "types" : "syntax", argument);
        return;
    }
    Lines terms = all_terms();
    for (size_t i = 0; i < terms.count; i++)
        nearest_consider(&nearest, terms.items[i]);
    for (size_t i = 0; (command = command_at(session->commands, i)); i++)
        nearest_consider(&nearest, command->name);
    Problem *problem = problem_new(PROBLEM_USAGE, argument, "there is no help on %s", wanted);
    if (scope_definition(&session->state.environment->scope, symbol(wanted)))
        problem_raise(problem_hint(problem, ":info %s shows that definition", wanted));
    problem_raise(nearest.best
                      ? problem_hint(problem, "did you mean %s?", nearest.best)
                      : problem_hint(problem, ":help alone lists the commands and topics"));
}

static void command_quit(Session *session, Span argument) {
    (void)argument;
    session->finished = true;
}

static Lines offer_topics(const Session *session, const char *earlier_words) {
    (void)earlier_words;
    Lines words = {0};
    const Command *command;
    for (size_t i = 0; (command = command_at(session->commands, i)); i++)
        PUSH(words, command->name);
    for (const char *const *topic = HELP_TOPICS; *topic; topic++)
        PUSH(words, *topic);
    Lines terms = all_terms();
    for (size_t i = 0; i < terms.count; i++)
        if (!command_is(command_find(session->commands, terms.items[i]), terms.items[i]))
            PUSH(words, terms.items[i]);
    return words;
}

static const Command ROWS[] = {
    {"help", "h", command_help, TAKES_CHOICE, EFFECT_SHOWS, "[TOPIC]",
     "explain a command or a topic", "Alone, it lists the commands and the topics.",
     .example = ":help derive", .keeps_refusal = true, .keeps_move = true, .offer = offer_topics},
    {"quit", "q", command_quit, TAKES_NOTHING, EFFECT_OUTSIDE, "", "leave",
     "Ctrl-D on an empty line does the same.", .example = ":quit"},
};

const CommandGroup HELP_COMMANDS = {"environment", ROWS, LENGTH(ROWS)};
