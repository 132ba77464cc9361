#include "session/command.h"

#include "base/nearest.h"
#include "session/session.h"
#include "syntax/parse.h"

const Command *command_at(CommandTable table, size_t position) {
    for (; *table && position >= (*table)->count; table++)
        position -= (*table)->count;
    return *table ? &(*table)->commands[position] : NULL;
}

const Command *command_find(CommandTable table, const char *name) {
    name = string_equal(name, "?") ? "help" : name;
    const Command *found = NULL;
    size_t matches = 0;
    const Command *command;
    for (size_t i = 0; (command = command_at(table, i)); i++) {
        if (!string_starts(command->name, name))
            continue;
        if (string_starts(name, command->shortest))
            return command;
        found = command;
        matches++;
    }
    return matches == 1 ? found : NULL;
}

const Command *command_named(CommandTable table, Name name) {
    const char *written = name.symbol->text;
    const Command *command = command_find(table, written);
    if (command)
        return command;
    Nearest nearest = {.written = written};
    Text candidates = {0};
    for (size_t i = 0; (command = command_at(table, i)); i++) {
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

bool command_is(const Command *command, const char *name) {
    return command && string_equal(command->name, name);
}

const Symbol *command_defined_name(const Command *command, Span entry) {
    Tokens tokens = tokens_of(command ? parse_entry(entry).argument : entry);
    bool is_type =
        !command && tokens_after_next(&tokens) == TOKEN_NAME && tokens_accept_word(&tokens, "type");
    TokenKind second = tokens_after_next(&tokens);
    bool defines =
        command ? command->generates : is_type || second == TOKEN_EQUALS || second == TOKEN_COLON;
    return defines && tokens.next.kind == TOKEN_NAME ? tokens.next.name : NULL;
}

void command_run(Session *session, const Entry *entry) {
    const Command *command = command_named(session->commands, entry->name);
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

const Command *command_of(CommandTable table, Span entry) {
    return tokens_of(entry).next.kind == TOKEN_COLON
               ? command_find(table, parse_entry(entry).name.symbol->text)
               : NULL;
}
