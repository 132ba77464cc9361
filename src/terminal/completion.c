#include "terminal/completion.h"

#include "session/completion.h"
#include "terminal/encoding.h"

#include <stdio.h>
#include <string.h>

#include <readline/readline.h>

static const Session *completing;
static Completion found;

static void ask_session(void *nothing) {
    (void)nothing;
    Completion answer = session_complete(
        completing, encoding_from_terminal(string_slice(rl_line_buffer, (size_t)rl_point)));
    for (size_t i = 0; i < answer.words.count; i++)
        answer.words.items[i] = encoding_for_editing(answer.words.items[i]);
    found = answer;
}

// Readline asks this first, at each completion. No failure may unwind through it.
static char *word_breaks(void) {
    found = (Completion){0};
    protect(ask_session, NULL);
    return (char *)found.breaks;
}

// Readline frees what this returns.
static char *next_match(const char *text, int state) {
    static size_t next;
    for (next = state ? next : 0; next < found.words.count;) {
        const char *word = found.words.items[next++];
        rl_completion_suppress_append |= string_ends(word, "/");
        if (string_starts(word, text))
            return strdup(word);
    }
    return NULL;
}

static char **complete(const char *text, int start, int end) {
    (void)start;
    (void)end;
    rl_attempted_completion_over = 1;
    char **files =
        found.is_file ? rl_completion_matches(text, rl_filename_completion_function) : NULL;
    return files ? files : rl_completion_matches(text, next_match);
}

void completion_start(const Session *session) {
    completing = session;
    rl_attempted_completion_function = complete;
    rl_completion_word_break_hook = word_breaks;
    rl_completer_quote_characters = "\"";
    rl_filename_quote_characters = " ";
}
