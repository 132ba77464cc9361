// The commands that generate definitions. What they generate is text, which then takes the path
// of any other entry: it is inferred, checked by the kernel, and saved.
#include "base/memory.h"
#include "commands/commands.h"
#include "encode/atm.h"
#include "encode/qbf.h"
#include "session/arguments.h"
#include "session/definitions.h"
#include "session/files.h"
#include "session/output.h"
#include "syntax/parse.h"

#include <string.h>

// Takes NAME off the argument, which must then hold `wanted`.
static Generator generator_for(const Session *session, Span *argument, const char *wanted) {
    Span word;
    span_next_word(argument, &word);
    *argument = span_trim(*argument);
    Tokens tokens = tokens_of(word);
    Generator generator = {.name = tokens_expect_name(&tokens, "a name to define").symbol->text};
    if (tokens.next.kind != TOKEN_END || span_is_empty(*argument))
        fail(PROBLEM_USAGE, word, "expected a name to define, and then %s", wanted);
    const Environment *environment = session->state.environment;
    for (Word each = 0; each < WORD_COUNT; each++) {
        const Change *change =
            environment_find(environment, word_is_type(each) ? NAMESPACE_TYPE : NAMESPACE_TERM,
                             symbol(word_spelling(each)));
        generator.is_standard[each] =
            change ? change->origin == ORIGIN_PRELUDE : word_is_type(each);
    }
    return generator;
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
        warn(session,
             problem_hint(problem_new(PROBLEM_SCOPE, place,
                                      "the generated part %s covers a definition of that name",
                                      part->name->text),
                          ":forget %s%s uncovers it, and what was generated keeps working",
                          part->space == NAMESPACE_TYPE ? "type " : "", part->name->text));
}

// All of it is defined, or none.
static void define_generated(Session *session, const Generator *generator, const char *command,
                             Span place) {
    State before = session->state;
    bool was_quiet = session->quiet;
    session->quiet = true;
    const Problem *problem = protect(
        perform_all, &(Generated){session, source_new(command, text_string(&generator->text))});
    session->quiet = was_quiet;
    if (problem) // its place is in text that the user has not seen
        fail(problem->class, place, "%s", problem->message);
    session->state.undo = MAKE(Undo, before.environment, before.undo,
                               string_format("%s %s", command, generator->name));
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

static void command_poly(Session *session, Span argument) {
    Generator generator = generator_for(session, &argument, "a polynomial");
    polynomial_generate(&generator, generator.name, polynomial_parse(argument));
    define_generated(session, &generator, ":poly", argument);
}

static void command_qbf(Session *session, Span argument) {
    Generator generator = generator_for(session, &argument, "a file");
    Qbf formula =
        qdimacs_read(file_read(file_find(file_name_in(argument), argument.source, ""), argument));
    for (size_t i = 0; i < formula.warnings.count; i++)
        warn(session, formula.warnings.items[i]);
    qbf_generate(&generator, &formula);
    define_generated(session, &generator, ":qbf", argument);
}

// A name without quotes may hold spaces, so it is the longest run of words that names a file.
static Span take_file(Span *argument) {
    const char *text = span_text(*argument);
    const char *closing = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
    Span file = *argument;
    file.end =
        file.start + (uint32_t)(closing ? (size_t)(closing - text) + 1 : strcspn(text, " \t"));
    Span rest = argument_words(*argument);
    for (Span word; !closing && span_next_word(&rest, &word);)
        if (file_exists(file_find(file_name_in(span_join(file, word)), file.source, "")))
            file.end = word.end;
    argument->start = file.end;
    *argument = argument_words(*argument);
    return file;
}

static void command_atm(Session *session, Span argument) {
    Generator generator = generator_for(session, &argument, "a file");
    Span file = take_file(&argument);
    Atm machine = atm_read(file_read(file_find(file_name_in(file), file.source, ""), file));
    if (span_is_empty(argument) && !machine.time.source)
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, file, "the machine needs a polynomial that bounds its time"),
            "give one after the file's name, or in the file as a line such as `; time: n^2 + 2n + "
            "6`"));
    const Polynomial *time = polynomial_parse(span_is_empty(argument) ? machine.time : argument);
    for (size_t i = 0; i < machine.warnings.count; i++)
        warn(session, machine.warnings.items[i]);
    atm_generate(&generator, &machine, time);
    define_generated(session, &generator, ":atm", file);
}

static const Command ROWS[] = {
    {"poly", "po", command_poly, TAKES_WORDS, EFFECT_DEFINES, "NAME POLYNOMIAL",
     "define a polynomial on numerals",
     "For a polynomial of degree d, NAME has type !^d N -o N[2d+1].",
     .example = ":poly p 3n^2 + n + 4\np #2", .generates = true},
    {"qbf", "qb", command_qbf, TAKES_FILE, EFFECT_OUTSIDE, "NAME FILE",
     "define a quantified boolean formula",
     "FILE is in QDIMACS or DIMACS CNF. NAME is a program of degree 0, which gives 0 if the "
     "formula is true.",
     .example = ":qbf game examples/game.qdimacs\ngame", .generates = true},
    {"atm", "at", command_atm, TAKES_FILE, EFFECT_OUTSIDE, "NAME FILE [POLYNOMIAL]",
     "define an alternating Turing machine",
     "FILE has a rule `state symbol new-symbol l|r|* new-state` a line, and may have the lines `; "
     "universal: STATES` and `; time: POLYNOMIAL`. NAME \"0110\" gives 0 if the machine accepts.",
     .example = ":atm followed examples/followed.tm\nfollowed \"0011\"", .generates = true},
};

const CommandGroup ENCODINGS_COMMANDS = {"encodings", ROWS, LENGTH(ROWS)};
