#include "repl/commands.h"

#include "base/memory.h"
#include "base/nearest.h"
#include "syntax/parse.h"

const Command *command_find(const char *name) {
    // These keep their meanings however many commands come to share the letter.
    static const char *const short_names[][2] = {{"t", "type"}, {"d", "derive"}, {"s", "step"},
                                                 {"n", "next"}, {"b", "back"},   {"l", "load"},
                                                 {"h", "help"}, {"q", "quit"},   {"?", "help"}};
    for (size_t i = 0; i < LENGTH(short_names); i++)
        if (string_equal(name, short_names[i][0]))
            name = short_names[i][1];
    const Command *found = NULL;
    size_t matches = 0;
    FOR_EACH (Command, command, COMMANDS, COMMAND_COUNT) {
        if (string_equal(command->name, name))
            return command;
        if (string_starts(command->name, name)) {
            found = command;
            matches++;
        }
    }
    return matches == 1 ? found : NULL;
}

_Noreturn void command_unknown(Name name) {
    const char *written = name.symbol->text;
    Nearest nearest = {.written = written};
    Text candidates = {0};
    FOR_EACH (Command, command, COMMANDS, COMMAND_COUNT) {
        nearest_consider(&nearest, command->name);
        if (string_starts(command->name, written))
            text_format(&candidates, "%s:%s", candidates.length ? ", " : "", command->name);
    }
    if (!*written)
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, name.span, "a command's name follows the colon at once"),
            ":help lists the commands"));
    if (candidates.length)
        fail(PROBLEM_USAGE, name.span, ":%s could be any of %s", written, text_string(&candidates));
    Problem *problem = problem_new(PROBLEM_USAGE, name.span, "there is no command :%s", written);
    if (string_equal(written, "exit"))
        nearest.best = "quit";
    problem_raise(nearest.best ? problem_hint(problem, "did you mean :%s?", nearest.best)
                               : problem_hint(problem, ":help lists the commands"));
}

void command_run(Session *session, const Entry *entry) {
    const Command *command = command_find(entry->name.symbol->text);
    if (!command)
        command_unknown(entry->name);
    Span argument = entry->argument;
    if (tokens_of(argument).next.kind == TOKEN_END) // only a comment
        argument.end = argument.start;
    if (command->takes == TAKES_NOTHING && !span_is_empty(argument))
        fail(PROBLEM_USAGE, argument, ":%s takes no argument", command->name);
    if (command->takes != TAKES_NOTHING && command->argument[0] != '[' && span_is_empty(argument))
        problem_raise(problem_hint(problem_new(PROBLEM_USAGE, entry->name.span,
                                               "this needs an argument: :%s %s", command->name,
                                               command->argument),
                                   ":help %s has an example", command->name));
    command->run(session, argument);
}

bool command_takes_term(Span line) {
    const Command *command = command_find(parse_entry(line).name.symbol->text);
    return !command || command->takes == TAKES_TERM;
}
