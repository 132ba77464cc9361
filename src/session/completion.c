#include "session/completion.h"

#include "base/memory.h"
#include "session/data.h"
#include "session/files.h"

#include <string.h>

// A file's name or an option may hold what would end a name in a term.
static const char BREAKS_IN_FILES[] = " \t\n\"";
static const char BREAKS_IN_CHOICES[] = " \t\n";
static const char BREAKS_IN_TERMS[] = " \t\n\\()<>[],.:=@!*^#|-\"";

static void offer_commands(const Session *session, Lines *words) {
    const Command *command;
    for (size_t i = 0; (command = command_at(session->commands, i)); i++)
        PUSH(*words, command->name);
}

static void offer_names(const Session *session, Lines *words) {
    static const char *const keywords[] = {"if", "then", "else", "let", "and", "forall"};
    Changes visible = environment_visible(session->state.environment);
    for (size_t i = 0; i < visible.count; i++)
        PUSH(*words, visible.items[i]->name->text);
    for (size_t i = 0; i < LENGTH(keywords); i++)
        PUSH(*words, keywords[i]);
}

// Only the libraries and the examples: the rest of the data folder is for the program itself.
static void offer_data_files(const char *data, const char *word, Lines *words) {
    static const char examples[] = "examples/";
    const char *folder = string_starts(word, examples) ? examples : "";
    FileNames names = file_names_in(string_format("%s/%s", data, folder));
    for (size_t i = 0; i < names.count; i++)
        if (*folder ? *names.items[i] != '.' : string_ends(names.items[i], ".stab"))
            PUSH(*words, string_format("%s%s", folder, names.items[i]));
    if (!*folder)
        PUSH(*words, examples);
}

typedef struct {
    const Session *session;
    const char *text;
    Completion found;
} Request;

static void complete(void *argument) {
    Request *request = argument;
    const Session *session = request->session;
    const char *newline = strrchr(request->text, '\n');
    const char *line = newline ? newline + 1 : request->text;
    line += strspn(line, " \t");
    size_t length = strcspn(line, " \t");
    const Command *command =
        *line == ':' && line[length]
            ? command_find(session->commands, string_slice(line + 1, length - 1))
            : NULL;
    Takes takes = command ? command->takes : TAKES_TERM;

    Completion found = {.is_file = takes == TAKES_FILE};
    found.breaks = found.is_file           ? BREAKS_IN_FILES
                   : takes == TAKES_CHOICE ? BREAKS_IN_CHOICES
                                           : BREAKS_IN_TERMS;
    const char *word = line + strlen(line);
    while (word > line && !strchr(found.breaks, word[-1]))
        word--;
    found.start = (size_t)(word - request->text);

    Lines words = {0};
    if (command && command->offer) {
        const char *first = line + length + strspn(line + length, " \t");
        words = command->offer(session, string_slice(first, (size_t)(word - first)));
    }
    if (found.is_file) {
        offer_data_files(data_chosen_folder(), word, &words);
        offer_data_files(data_installed_folder(), word, &words);
    } else if (*line == ':' && word == line + 1) {
        offer_commands(session, &words);
    } else if (takes != TAKES_CHOICE) {
        offer_names(session, &words);
    }
    Table offered = {0};
    for (size_t i = 0; i < words.count; i++) {
        if (string_starts(words.items[i], word) && !table_get(&offered, symbol(words.items[i]))) {
            table_put(&offered, symbol(words.items[i]), word);
            PUSH(found.words, words.items[i]);
        }
    }
    request->found = found;
}

Completion session_complete(const Session *session, const char *text) {
    Request request = {session, text, {BREAKS_IN_TERMS, .start = strlen(text)}};
    protect(complete, &request);
    return request.found;
}
