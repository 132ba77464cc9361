#include "repl/completion.h"

#include "base/memory.h"
#include "render/configuration.h"
#include "repl/commands.h"
#include "repl/files.h"
#include "repl/help.h"

#include <stdlib.h>
#include <string.h>

#include <readline/readline.h>

static const Session *completing;
static Lines candidates;

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " \t");
}

// The start of the line that the cursor is on; a paste may have put several in the buffer.
static const char *current_line(void) {
    const char *start = rl_line_buffer + rl_point;
    while (start > rl_line_buffer && start[-1] != '\n')
        start--;
    return skip_spaces(start);
}

static const Command *current_command(void) {
    const char *line = current_line();
    size_t length = strcspn(line, " \t");
    bool is_complete = *line == ':' && line + length < rl_line_buffer + rl_point;
    return is_complete ? command_find(string_slice(line + 1, length - 1)) : NULL;
}

static bool wants_file(void) {
    const Command *command = current_command();
    return command && command->takes == TAKES_FILE;
}

// A file's name may hold what would end a name in a term.
static char *word_breaks(void) {
    static char in_files[] = " \t\n\"";
    static char in_words[] = " \t\n";
    static char in_terms[] = " \t\n\\()<>[],.:=@!*^#|-\"";
    const Command *command = current_command();
    if (wants_file())
        return in_files;
    return command && (command->takes == TAKES_OPTION || command->takes == TAKES_TOPIC) ? in_words
                                                                                        : in_terms;
}

static void offer_commands(void) {
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        PUSH(candidates, COMMANDS[i].name);
}

static void offer_names(void) {
    static const char *const keywords[] = {"if", "then", "else", "let", "and", "forall"};
    Changes visible = environment_visible(completing->state.environment);
    for (size_t i = 0; i < visible.count; i++)
        PUSH(candidates, visible.items[i]->name->text);
    for (size_t i = 0; i < LENGTH(keywords); i++)
        PUSH(candidates, keywords[i]);
}

static void offer_options(const char *word) {
    const char *line = current_line();
    const char *first = skip_spaces(line + strcspn(line, " \t"));
    FOR_EACH (OptionInfo, option, OPTIONS, OPTION_COUNT) {
        if (first == word)
            PUSH(candidates, option->name);
        for (size_t i = 0; first != word && option->words[i] && string_starts(first, option->name);
             i++)
            PUSH(candidates, option->words[i]);
    }
}

// Only the libraries and the examples: the rest of the data folder is for the program itself.
static void offer_data_files(const char *text) {
    const char *folder = string_format("%s/", data_folder());
    const char *start = string_format("%s%s", folder, text);
    char *path;
    for (int state = 0; (path = rl_filename_completion_function(start, state)); state++) {
        const char *name = path + strlen(folder);
        bool is_folder = string_equal(name, "examples");
        if (is_folder || string_starts(name, "examples/") || string_ends(name, ".stab"))
            PUSH(candidates, string_format("%s%s", name, is_folder ? "/" : ""));
        rl_completion_suppress_append |= is_folder;
        free(path);
    }
}

// Readline frees what this returns.
static char *next_match(const char *text, int state) {
    static size_t next;
    next = state ? next : 0;
    while (next < candidates.count)
        if (string_starts(candidates.items[next++], text))
            return strdup(candidates.items[next - 1]);
    return NULL;
}

static char **complete(const char *text, int start, int end) {
    (void)end;
    rl_attempted_completion_over = 1;
    char **files =
        wants_file() ? rl_completion_matches(text, rl_filename_completion_function) : NULL;
    if (files)
        return files;
    const char *word = rl_line_buffer + start;
    const Command *command = current_command();
    candidates = (Lines){0};
    if (wants_file()) {
        offer_data_files(text);
    } else if (*current_line() == ':' && word == current_line() + 1) {
        offer_commands();
    } else if (command && command->takes == TAKES_OPTION) {
        offer_options(word);
    } else if (command && command->takes == TAKES_TOPIC) {
        offer_commands();
        for (const char *const *topic = HELP_TOPICS; *topic; topic++)
            PUSH(candidates, *topic);
    } else {
        offer_names();
    }
    for (Transition rule = TRANSITION_BETA;
         command && command->run == command_break && rule <= TRANSITION_R1; rule++)
        PUSH(candidates, transition_name(&VIEW_BARE, rule));
    return rl_completion_matches(text, next_match);
}

void completion_start(const Session *session) {
    completing = session;
    rl_attempted_completion_function = complete;
    rl_completion_word_break_hook = word_breaks;
    rl_completer_quote_characters = "\"";
    rl_filename_quote_characters = " ";
}
