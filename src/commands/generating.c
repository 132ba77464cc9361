#include "commands/generating.h"

#include "base/memory.h"
#include "session/definitions.h"
#include "syntax/tokens.h"

Generator generator_named(const Session *session, const char *name) {
    Generator generator = {.name = name};
    for (Word each = 0; each < WORD_COUNT; each++) {
        const Change *change = environment_find(
            session->state.environment, word_is_type(each) ? NAMESPACE_TYPE : NAMESPACE_TERM,
            symbol(word_spelling(each)));
        generator.is_standard[each] =
            change ? change->origin == ORIGIN_PRELUDE : word_is_type(each);
    }
    return generator;
}

Generator generator_for(const Session *session, Span *argument, const char *wanted) {
    Span word;
    span_next_word(argument, &word);
    *argument = span_trim(*argument);
    Tokens tokens = tokens_of(word);
    const char *name = tokens_expect_name(&tokens, "a name to define").symbol->text;
    if (tokens.next.kind != TOKEN_END || span_is_empty(*argument))
        fail(PROBLEM_USAGE, word, "expected a name to define, and then %s", wanted);
    return generator_named(session, name);
}

typedef struct {
    Session *session;
    const Source *source;
} Generated;

static void perform_all(void *argument) {
    const Generated *generated = argument;
    Entries entries = session_entries(generated->session, generated->source);
    for (Span entry; entries_next(&entries, &entry);)
        session_perform(generated->session, entry);
}

static void warn_if_covering(Session *session, const Change *part, Span place) {
    const char *file = part->covers ? part->covers->text.source->name : NULL;
    if (part->covers && (!file || *file != ':'))
        warn_of_covered(session, part->covers, "the generated part", place);
}

static void perform_generated(Session *session, const Generator *generator, const char *command,
                              Span place) {
    bool was_quiet = session->quiet;
    session->quiet = true;
    const Problem *problem = protect(
        perform_all, &(Generated){session, source_new(command, text_string(&generator->text))});
    session->quiet = was_quiet;
    if (problem) // its place is in text that the user has not seen
        fail(problem->class, place, "%s", problem->message);
}

const Derivation *derive_generated(Session *session, const Generator *generator,
                                   const char *command, Span place) {
    State before = session->state;
    perform_generated(session, generator, command, place);
    const Definition *definition =
        scope_definition(&session->state.environment->scope, symbol(generator->name));
    session->state = before;
    return definition->derivation;
}

void define_generated(Session *session, const Generator *generator, const char *command,
                      Span place) {
    State before = session->state;
    bool was_quiet = session->quiet;
    perform_generated(session, generator, command, place);
    session->state.undo = MAKE(Undo, before.environment, session->state.environment->latest,
                               before.undo, string_format("%s %s", command, generator->name));
    const Change *last = session->state.environment->latest;
    size_t parts = 0;
    for (const Change *part = last->earlier; part != before.environment->latest;
         part = part->earlier, parts++)
        warn_if_covering(session, part, place);
    announce_definition(session, last);
    if (parts == 1 && !was_quiet)
        advise(session, "its one part is called %s", last->earlier->name->text);
    else if (parts && !was_quiet)
        advise(session, "its %s are called %s_*; :list shows them", counted(parts, "part"),
               generator->name);
}
